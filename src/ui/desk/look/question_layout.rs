//! Lays out and draws a question: an icon, the text, perhaps a list, and a row of buttons.
//!
//! Some questions, such as requests for consent, also have *details* below their text. These are
//! labelled values, such as the program to be run.
//!
//! Only X11 uses this. On Windows, a question is made of the system's own controls.

use cosmic_text::Color;

use super::body_text::BodyText;
use super::palette::rgb;
use super::table::{Column, Highlight, Table};
use super::{
    BAND_HEIGHT, BandText, Canvas, Painter, Palette, QuestionState, SMALL_POINTS, ScrollBar,
    ShapedText, UNLIMITED_WIDTH, icon,
};
use crate::settings::Typeface;
use crate::text::{printable, wrap_exactly};
use crate::ui::desk::geometry::{Point, Rect, Size, share_out};
use crate::ui::desk::gesture::{AnswerAction, Gesture, PIXELS_PER_NOTCH};
use crate::ui::desk::rules::VisiblePart;
use crate::ui::{Choices, Question, Tone};

// Constant lengths are in logical pixels, of which an inch has 96. The constants whose names end in
// `_POINTS` are font sizes.
const WIDTH: i32 = 520;
const WIDTH_WITH_DETAILS: i32 = 660;
const MARGIN: i32 = 22;
const ICON_SIZE: i32 = 40;
const GAP_AFTER_ICON: i32 = 16;
const GAP_ABOVE_TEXT: i32 = 20;

const DETAIL_POINTS: f32 = 10.0;
const GAP_ABOVE_DETAILS: i32 = 12;
const GAP_BETWEEN_DETAILS: i32 = 4;
const GAP_AFTER_DETAIL_LABEL: i32 = 14;

const MAX_VISIBLE_CHOICES: usize = 10;
const CHOICE_POINTS: f32 = 10.5;
/// The space on each side of a choice's text.
const CHOICE_PADDING: i32 = 10;
const GAP_BELOW_LIST: i32 = 16;

/// The height of the strip at the bottom, which holds the buttons and the countdown.
const FOOTER_HEIGHT: i32 = 62;
const BUTTON_POINTS: f32 = 10.5;
const MIN_BUTTON_WIDTH: i32 = 92;
const BUTTON_HEIGHT: i32 = 34;
/// The space on each side of a button's label.
const BUTTON_PADDING: i32 = 14;
const BUTTON_RADIUS: i32 = 5;
const GAP_BETWEEN_BUTTONS: i32 = 10;
/// The space below the buttons is this much larger than the space above them.
const EXTRA_SPACE_BELOW_BUTTONS: i32 = 4;

/// How far the ring that shows the keyboard focus starts and ends outside its button.
const FOCUS_RING_INNER: i32 = 2;
const FOCUS_RING_OUTER: i32 = 4;

/// The colour of the borders of buttons and lists, and of the label of a disabled button.
const GREY: Color = rgb(0x9aa3ad);

/// Unicode's invisible left-to-right mark. At the start of a line, it keeps the parts of a path in
/// order even if the path starts in a right-to-left script.
const LEFT_TO_RIGHT: char = '\u{200e}';

/// All that is needed to paint a question, and to find out what the mouse has hit.
pub struct QuestionLayout {
    pub size: Size,
    tone: Tone,
    /// The text in the band, which is the coloured strip along the top of the window.
    band_text: BandText,
    text: BodyText,
    /// The rectangle in which the text is shown.
    text_rect: Rect,
    scroll_bar: ScrollBar,
    /// The strip below the text that says when there is more to scroll to.
    scroll_hint: Rect,
    list: Option<Table>,
    /// The choice that the list was last scrolled to.
    choice_scrolled_to: Option<usize>,
    /// The buttons, from left to right.
    buttons: Vec<PlacedButton>,
}

struct PlacedButton {
    label: &'static str,
    rect: Rect,
}

impl QuestionLayout {
    pub fn lay_out(question: &Question, band_text: &BandText, painter: &mut Painter) -> Self {
        let usable = painter.area.usable_rect();
        let margin = painter.pixels(MARGIN);
        let text_left = painter.pixels(MARGIN + ICON_SIZE + GAP_AFTER_ICON);
        let text_top = painter.pixels(BAND_HEIGHT + GAP_ABOVE_TEXT);
        let footer_height = painter.pixels(FOOTER_HEIGHT);

        let usual_width = if question.details.is_empty() { WIDTH } else { WIDTH_WITH_DETAILS };
        let wanted_width = painter.pixels(usual_width).max(painter.width_for_band(band_text));
        // Even on a very narrow screen, some room must remain for the text beside the icon.
        let min_width = 2 * text_left;
        let width = wanted_width.min(usable.width).max(min_width);
        let text_width = width - text_left - margin;
        let text = lay_out_text(question, text_width, painter);
        let mut list = new_list(&question.choices, text_width, painter);

        let wanted_text_height = text.height.max(painter.pixels(ICON_SIZE));
        let wanted_list_height = match &mut list {
            Some(list) => list.height_of_rows(MAX_VISIBLE_CHOICES, painter),
            None => 0,
        };
        let gap_below_list = if list.is_some() { painter.pixels(GAP_BELOW_LIST) } else { 0 };
        // A question leaves a tenth of the screen's height for the boxes. One with a list of
        // choices may take it all.
        let max_height = if list.is_some() { usable.height } else { usable.height * 9 / 10 };
        let free_height =
            (max_height - text_top - margin - gap_below_list - footer_height).max(margin);
        let [text_height, list_height] =
            share_out([wanted_text_height, wanted_list_height], free_height);

        let text_rect = Rect::new((text_left, text_top), (text_width, text_height));
        let scroll_hint = Rect { y: text_rect.bottom(), height: margin, ..text_rect };
        if let Some(list) = &mut list {
            let list_rect = Rect { y: scroll_hint.bottom(), height: list_height, ..text_rect };
            list.set_view(list_rect, painter);
        }
        let size = (width, scroll_hint.bottom() + list_height + gap_below_list + footer_height);
        let hidden_height = (text.height - text_rect.height).max(0);
        Self {
            size,
            tone: question.tone,
            band_text: band_text.clone(),
            text,
            text_rect,
            scroll_bar: ScrollBar::beside(text_rect, text_rect.height, hidden_height, painter),
            scroll_hint,
            list,
            choice_scrolled_to: None,
            buttons: lay_out_buttons(question, size, painter),
        }
    }

    /// Returns what `gesture` means for the answer, if anything.
    pub fn answer_action(
        &mut self,
        gesture: Gesture,
        painter: &mut Painter,
    ) -> Option<AnswerAction> {
        match gesture {
            Gesture::MouseDown(point) => {
                let clicked_row = self.list.as_mut().and_then(|list| list.row_at(point, painter));
                match clicked_row {
                    Some(row) => Some(AnswerAction::Choose(row)),
                    None => Some(AnswerAction::MouseDown(self.button_at(point))),
                }
            }
            Gesture::MouseUp(point) => Some(AnswerAction::MouseUp(self.button_at(point))),
            Gesture::Answer(action) => Some(action),
            Gesture::Drag(_) | Gesture::Scroll { .. } => None,
        }
    }

    fn button_at(&self, point: Point) -> Option<usize> {
        self.buttons.iter().position(|button| button.rect.contains(point))
    }

    /// Scrolls the text or the list as `gesture` asks, and returns whether either has moved.
    pub fn scroll(&mut self, gesture: Gesture, painter: &Painter) -> bool {
        if let Gesture::Scroll { pointer: mouse_position, .. } = gesture
            && let Some(list) = &mut self.list
        {
            let is_over_list = mouse_position.is_some_and(|point| list.contains(point));
            let can_text_scroll = self.scroll_bar.max_position > 0;
            if is_over_list || !can_text_scroll {
                return list.scroll(gesture);
            }
        }
        let scroll_bar = &mut self.scroll_bar;
        let old_position = scroll_bar.position;
        // One step scrolls by at most four fifths of the visible height, so that every line is
        // shown on the way.
        let page_step = self.text_rect.height * 4 / 5;
        match gesture {
            // A click on the hint scrolls down, for a mouse that has no wheel.
            Gesture::MouseDown(point) if self.scroll_hint.contains(point) => {
                scroll_bar.scroll_by(page_step)
            }
            Gesture::MouseDown(point) => scroll_bar.press(point),
            Gesture::Drag(point) => scroll_bar.drag(point),
            Gesture::MouseUp(_) => scroll_bar.release(),
            Gesture::Scroll { notches, .. } => {
                let distance = notches * painter.pixels(PIXELS_PER_NOTCH);
                scroll_bar.scroll_by(distance.clamp(-page_step, page_step));
                return scroll_bar.position != old_position;
            }
            Gesture::Answer(_) => {}
        }
        // The list has a scroll bar of its own, which the mouse may be on.
        let has_list_moved = match &mut self.list {
            Some(list) => list.scroll(gesture),
            None => false,
        };
        has_list_moved || scroll_bar.position != old_position
    }

    /// Returns the part of the text that is scrolled into view, in pixels.
    pub fn visible_part(&self) -> VisiblePart {
        let top = self.scroll_bar.position;
        VisiblePart { range: top..top + self.text_rect.height, length: self.text.height }
    }

    pub fn paint(&mut self, state: &QuestionState, painter: &mut Painter) -> Canvas {
        let palette = Palette::for_question(self.tone);
        let close_button_width = 0;
        let mut canvas =
            painter.paint_frame(self.size, &self.band_text, &palette, close_button_width);
        let icon_size = painter.pixels(ICON_SIZE);
        let icon_rect =
            Rect::new((painter.pixels(MARGIN), self.text_rect.y), (icon_size, icon_size));
        icon::paint(&mut canvas, icon_rect, self.tone, painter);
        self.text.paint(&mut canvas, self.text_rect, &self.scroll_bar, painter);
        if !self.scroll_bar.is_at_end() {
            let label = painter.bold_label("There is more: scroll, or click here", SMALL_POINTS);
            let corner =
                (self.text_rect.x, self.scroll_hint.bottom() - label.height - painter.pixels(2));
            canvas.draw_text(&label, &mut painter.fonts, corner, palette.band);
        }
        self.paint_list(&mut canvas, state.marked_choice, &palette, painter);
        self.paint_footer(&mut canvas, state, &palette, painter);
        canvas
    }

    fn paint_list(
        &mut self,
        canvas: &mut Canvas,
        marked_choice: Option<usize>,
        palette: &Palette,
        painter: &mut Painter,
    ) {
        let Some(list) = &mut self.list else { return };
        // The list scrolls to the mark only when the mark has moved. Otherwise each repaint for the
        // countdown would undo the operator's scrolling.
        if let Some(row) = marked_choice
            && marked_choice != self.choice_scrolled_to
        {
            list.scroll_into_view(row, painter);
        }
        self.choice_scrolled_to = marked_choice;
        let with_border = list.view.inset(-painter.pixels(1));
        canvas.fill(with_border, GREY);
        canvas.fill(list.view, Palette::WHITE);
        let highlight = |row| {
            let is_marked = Some(row) == marked_choice;
            is_marked.then_some(Highlight { background: palette.band, text: Palette::WHITE })
        };
        list.paint(canvas, highlight, painter);
    }

    /// Paints a dividing line, the buttons, and to their left a remark such as the countdown.
    fn paint_footer(
        &self,
        canvas: &mut Canvas,
        state: &QuestionState,
        palette: &Palette,
        painter: &mut Painter,
    ) {
        let inside = Rect::new((0, 0), self.size).inset(painter.pixels(palette.border_width));
        let footer_top = self.size.1 - painter.pixels(FOOTER_HEIGHT);
        let dividing_line = Rect { y: footer_top, height: painter.pixels(1), ..inside };
        canvas.fill(dividing_line, Palette::LIGHT_GREY);
        for (index, button) in self.buttons.iter().enumerate() {
            button.paint(canvas, index, state, palette, painter);
        }

        let Some(first_button) = self.buttons.first() else { return };
        let margin = painter.pixels(MARGIN);
        let right = first_button.rect.x - painter.pixels(GAP_BETWEEN_BUTTONS);
        let typeface = Typeface { points: SMALL_POINTS, ..Typeface::default() };
        let remark = painter.shape(&state.remark, &typeface, (right - margin).max(margin));
        let level_with_buttons = first_button.rect.centred((0, remark.height)).y;
        let top = level_with_buttons.max(footer_top + painter.pixels(2));
        canvas.draw_text(&remark, &mut painter.fonts, (margin, top), Palette::FAINT_TEXT);
    }
}

impl PlacedButton {
    /// Paints this button, which is number `index` from the left. The button that Enter would press
    /// is filled, and has a ring around it while the window has the keyboard focus.
    fn paint(
        &self,
        canvas: &mut Canvas,
        index: usize,
        state: &QuestionState,
        palette: &Palette,
        painter: &mut Painter,
    ) {
        let is_selected = state.selected_button == Some(index);
        let (border_colour, fill_colour, label_colour) = if !state.enabled[index] {
            (Palette::LIGHT_GREY, palette.background, GREY)
        } else if state.held_button == Some(index) {
            (Palette::TEXT, Palette::FAINT_TEXT, Palette::WHITE)
        } else if is_selected {
            (palette.band, palette.band, Palette::WHITE)
        } else {
            (GREY, Palette::WHITE, Palette::TEXT)
        };

        // The ring and the border are what remains visible of larger shapes beneath smaller ones.
        let radius = painter.pixels(BUTTON_RADIUS);
        let mut fill_enlarged_by = |pixels: i32, colour| {
            canvas.fill_rounded(self.rect.inset(-pixels), radius + pixels, colour);
        };
        if is_selected && state.has_deliberate_focus {
            fill_enlarged_by(painter.pixels(FOCUS_RING_OUTER), palette.band);
            fill_enlarged_by(painter.pixels(FOCUS_RING_INNER), palette.background);
        }
        fill_enlarged_by(0, border_colour);
        fill_enlarged_by(-painter.pixels(1), fill_colour);

        let label = painter.label(self.label, BUTTON_POINTS);
        let rect = self.rect.centred((label.width, label.height));
        canvas.draw_text(&label, &mut painter.fonts, (rect.x, rect.y), label_colour);
    }
}

/// Places the buttons against the right margin of the footer, and returns them from left to right.
fn lay_out_buttons(
    question: &Question,
    (window_width, window_height): Size,
    painter: &mut Painter,
) -> Vec<PlacedButton> {
    // The buttons are centred in the footer's height, and then raised by half the extra space.
    let y = window_height
        - painter.pixels(FOOTER_HEIGHT + BUTTON_HEIGHT + EXTRA_SPACE_BELOW_BUTTONS) / 2;
    let height = painter.pixels(BUTTON_HEIGHT);
    let mut right = window_width - painter.pixels(MARGIN);
    let mut buttons = Vec::new();
    for button in question.buttons.iter().rev() {
        let label = button.label();
        let label_width = painter.label(label, BUTTON_POINTS).width;
        let padded_width = label_width + painter.pixels(2 * BUTTON_PADDING);
        let width = padded_width.max(painter.pixels(MIN_BUTTON_WIDTH));
        buttons
            .insert(0, PlacedButton { label, rect: Rect { x: right - width, y, width, height } });
        right -= width + painter.pixels(GAP_BETWEEN_BUTTONS);
    }
    buttons
}

/// Returns a table with a row for each choice, or `None` if there are no choices.
fn new_list(choices: &Choices, width: i32, painter: &Painter) -> Option<Table> {
    if choices.is_empty() {
        return None;
    }
    let padding = painter.pixels(CHOICE_PADDING);
    let column = Column { left: padding, width: width - 2 * padding };
    let rows = choices.texts.iter().map(|text| vec![printable(text).into()]).collect();
    Some(Table::new(vec![column], rows, CHOICE_POINTS))
}

/// Lays out the question's title and text, and below them its details as labels and values.
fn lay_out_text(question: &Question, width: i32, painter: &mut Painter) -> BodyText {
    let mut body =
        BodyText::new(&question.title, &question.text, &Typeface::default(), width, painter);

    let details = question.details.rows();
    let typeface = Typeface { points: DETAIL_POINTS, ..Typeface::default() };
    let labels: Vec<_> =
        details.iter().map(|(label, _)| painter.shape(label, &typeface, width)).collect();
    let gap_after_label = painter.pixels(GAP_AFTER_DETAIL_LABEL);
    let label_widths = labels.iter().map(|label| label.width + gap_after_label);
    let value_left = label_widths.max().unwrap_or(0).min(width / 2);

    let mut gap_above = painter.pixels(GAP_ABOVE_DETAILS);
    for (label, (_, value)) in labels.into_iter().zip(details) {
        let top = body.height + gap_above;
        let value = shape_detail_value(value, width - value_left, painter);
        body.add(label, (0, top), Palette::FAINT_TEXT);
        body.add(value, (value_left, top), Palette::TEXT);
        gap_above = painter.pixels(GAP_BETWEEN_DETAILS);
    }
    // This moves any lines in a right-to-left script to the right edge.
    body.widen(width, painter);
    body
}

/// Lays out the value of a detail in a fixed-width font. In such a font `I`, `l` and `1` look
/// different, and every space can be seen.
fn shape_detail_value(value: &str, width: i32, painter: &mut Painter) -> ShapedText {
    let family = painter.fonts.fixed_width_family();
    let typeface = Typeface { family, points: DETAIL_POINTS, ..Typeface::default() };
    // A sample is measured to find how many characters fit on a line. It uses the widest letter, in
    // case no fixed-width font is installed.
    let sample = "W".repeat(20);
    let sample_width = painter.shape(&sample, &typeface, UNLIMITED_WIDTH).width.max(1);
    let columns = width * sample.len() as i32 / sample_width;
    let lines = wrap_exactly(value, columns.max(0) as usize);
    let lines: Vec<_> = lines.iter().map(|line| format!("{LEFT_TO_RIGHT}{line}")).collect();
    painter.shape(&lines.join("\n"), &typeface, width)
}
