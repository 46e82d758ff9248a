//! The window of a question. On Windows it is a real dialog, so that a screen reader can read it.
//!
//! From top to bottom, the [`dialog`] holds a coloured [`band`] that names the sender, a [`body`]
//! with the text, and a [`footer`] with the buttons. Its input is handled in [`messages`].

mod band;
mod body;
mod dialog;
mod footer;
mod list_box;
mod messages;
mod style;

use body::Body;
use dialog::Dialog;
use footer::Footer;
pub use messages::intercept_message;
use messages::{Colours, OPEN_QUESTION, OpenQuestion, TOP_LINES, record_top_line};
use style::{FOOTER_HEIGHT, MARGIN, Style};

use super::{Screen, screen_reader};
use crate::text::printable;
use crate::ui::Question;
use crate::ui::desk::geometry::Rect;
use crate::ui::desk::gesture::{AnswerAction, Gesture, WindowId};
use crate::ui::desk::look::{BandText, Painter, Palette, QuestionState};
use crate::ui::desk::rules::VisiblePart;
use crate::ui::desk::{Result, spoken};

// These lengths are in pixels at 96 per inch.
const WIDTH: i32 = 540;
const WIDTH_WITH_DETAILS: i32 = 660;
const BODY_TO_FOOTER: i32 = MARGIN / 2;

/// The window of one question, which closes when this is dropped.
pub struct Prompt {
    // The dialog comes first, so that it is destroyed before the fonts and brushes that it uses.
    dialog: Dialog,
    body: Body,
    footer: Footer,
    style: Style,
}

impl Prompt {
    /// Shows `question` in the middle of the screen, without taking the keyboard focus.
    pub fn open(
        _screen: &Screen,
        question: &Question,
        band_text: &BandText,
        state: &QuestionState,
        painter: &mut Painter,
    ) -> Result<Self> {
        let area = painter.area;
        let palette = Palette::for_question(question.tone);
        // The style is created first, so that it outlives the dialog if a later step fails.
        let style = Style::new(&palette, area);
        let dialog = Dialog::new()?;
        let window = dialog.window;
        window.set_text(&printable(question.window_title()))?;

        let (frame_width, frame_height) = Dialog::frame_size()?;
        let preferred_width = if question.details.is_empty() { WIDTH } else { WIDTH_WITH_DETAILS };
        let width = area.pixels(preferred_width).min(area.usable_rect().width - frame_width);
        let max_height = area.usable_rect().height - frame_height;
        let max_body_bottom = max_height - area.pixels(FOOTER_HEIGHT + BODY_TO_FOOTER);
        band::add_band(window, band_text, width, &style, area)?;
        band::add_icon(window, question.tone, &style, area)?;
        let body = Body::add(window, question, width, max_body_bottom, &style, area)?;
        let footer_top = body.bottom + area.pixels(BODY_TO_FOOTER);
        let footer_rect = Rect::new((0, footer_top), (width, area.pixels(FOOTER_HEIGHT)));
        let footer = Footer::add(window, question, footer_rect, &style, area)?;

        OPEN_QUESTION.set(Some(OpenQuestion {
            window: window.0,
            required_text: body.required_text().control,
            is_ready: false,
            band_colours: Colours {
                brush: style.band_brush.0,
                background: palette.band,
                text: palette.text_on_band,
            },
            body_colours: Colours {
                brush: style.body_brush.0,
                background: palette.background,
                text: Palette::TEXT,
            },
        }));
        // Lines that were recorded for an earlier window must not count as seen in this one.
        TOP_LINES.with_borrow_mut(|lines| lines.clear());

        let mut prompt = Self { dialog, body, footer, style };
        prompt.update(state, painter)?;
        screen_reader::set_description(window.0, &spoken::text_of_question(question, band_text));
        prompt.dialog.show((width, footer_rect.bottom()), area)?;
        screen_reader::alert(window.0);
        Ok(prompt)
    }

    pub fn id(&self) -> WindowId {
        self.dialog.window.0.addr()
    }

    /// Waits until the window has been painted, and returns whether it is visible.
    pub fn wait_until_visible(&self) -> Result<bool> {
        Ok(self.dialog.window.paint_and_check_visible())
    }

    /// Returns the ranges of lines that have been on the screen since the last call. They are lines
    /// of the text that the operator has to scroll through before agreeing.
    pub fn shown_parts(&self) -> Vec<VisiblePart> {
        let text = self.body.required_text();
        record_top_line(text.control);
        let length = text.line_count();
        let top_lines = TOP_LINES.take();
        let part_from =
            |top_line| VisiblePart { range: top_line..top_line + text.visible_lines, length };
        top_lines.into_iter().map(part_from).collect()
    }

    /// Returns where the window is now.
    pub fn current_rect(&self) -> Result<Rect> {
        Ok(self.dialog.window.rect()?)
    }

    /// Puts the window above all others.
    pub fn raise(&self) -> Result<()> {
        let window = self.dialog.window;
        Ok(window.show_on_top(window.rect()?)?)
    }

    /// Changes the controls to show `state`.
    pub fn update(&mut self, state: &QuestionState, _painter: &mut Painter) -> Result<()> {
        if let Some(question) = OPEN_QUESTION.get() {
            OPEN_QUESTION.set(Some(OpenQuestion { is_ready: state.is_ready, ..question }));
        }
        self.footer.update_buttons(state);
        let mut control_to_focus = state.selected_button.map(|index| self.footer.buttons[index]);
        if let Some(list) = &mut self.body.list {
            list.mark(state.marked_choice);
            // While the first button, OK, is selected, the list has the focus. A screen reader
            // follows the focus, so it then reads each choice as it is marked.
            if state.selected_button == Some(0) {
                control_to_focus = Some(list.control);
            }
        }
        if state.has_deliberate_focus
            && let Some(control) = control_to_focus
        {
            self.dialog.move_focus_to(control);
        }
        Ok(self.footer.show_remark(&state.remark, &self.style.text_font)?)
    }

    /// Scrolls the window if `gesture` asks for that. Returns what the gesture means for the
    /// answer, if anything.
    pub fn handle_gesture(
        &mut self,
        gesture: Gesture,
        _state: &QuestionState,
        _painter: &mut Painter,
    ) -> Result<Option<AnswerAction>> {
        match gesture {
            Gesture::Answer(action) => return Ok(Some(action)),
            Gesture::Scroll { notches, .. } => self.body.scroll(notches),
            // The controls handle the mouse themselves.
            Gesture::MouseDown(_) | Gesture::Drag(_) | Gesture::MouseUp(_) => {}
        }
        Ok(None)
    }
}
