//! A question, where gx draws it itself: an icon, the text, perhaps a list, and a row of buttons.

use cosmic_text::Color;

use super::page::Page;
use super::palette::rgb;
use super::table::{Column, Highlight, Table};
use super::{BAND, Canvas, Palette, Pen, SMALL, ScrollBar, Stamp, State, Text, icon};
use crate::settings::Typeface;
use crate::text::{printable, wrap_exactly};
use crate::ui::desk::geometry::{Point, Rect, Size, share_out};
use crate::ui::desk::gesture::{Act, Gesture, NOTCH};
use crate::ui::desk::rules::VisiblePart;
use crate::ui::{Choices, Question, Tone};

const WIDTH: i32 = 520;
const WIDTH_WITH_DETAILS: i32 = 660;
const MARGIN: i32 = 22;
const ICON: i32 = 40;
const BUTTON: Size = (92, 34);
const GAP: i32 = 10;
const FOOT: i32 = 62;

/// A list shows at most so many choices at a time.
const LIST_ROWS: usize = 10;
const BELOW_LIST: i32 = 16;

/// The colour of an edge, and of the words on a button that cannot be pressed.
const GREY: Color = rgb(0x9aa3ad);

/// Keeps a path's parts in order, even if it starts in a script that runs from the right.
const LEFT_TO_RIGHT: char = '\u{200e}';

pub struct Form {
    pub size: Size,
    tone: Tone,
    stamp: Stamp,
    page: Page,
    body: Rect,
    bar: ScrollBar,
    /// The strip below the text that says when there is more.
    hint: Rect,
    list: Option<Table>,
    /// The choice that the list was last scrolled to.
    revealed: Option<usize>,
    buttons: Vec<(&'static str, Rect)>,
}

impl Form {
    pub fn lay_out(question: &Question, stamp: &Stamp, pen: &mut Pen) -> Self {
        let room = pen.area.room();
        let margin = pen.dots(MARGIN);
        let left = pen.dots(MARGIN + ICON + 16);
        let top = pen.dots(BAND + 20);
        let width = if question.details.is_empty() { WIDTH } else { WIDTH_WITH_DETAILS };
        let width = pen.dots(width).max(pen.band_width(stamp)).min(room.width).max(2 * left);
        let text_width = width - left - margin;
        let page = page(question, text_width, pen);
        let mut list = list(&question.choices, text_width, pen);

        let (list_needs, below_list) = match &mut list {
            Some(list) => (list.height_of_rows(LIST_ROWS, pen), pen.dots(BELOW_LIST)),
            None => (0, 0),
        };
        // A list needs the height more than the boxes around the question do.
        let tallest = if list.is_some() { room.height } else { room.height * 9 / 10 };
        let spare = (tallest - top - margin - below_list - pen.dots(FOOT)).max(margin);
        let [text_height, list_height] =
            share_out([page.height.max(pen.dots(ICON)), list_needs], spare);
        let body = Rect::new((left, top), (text_width, text_height));
        let hint = Rect { y: body.bottom(), height: margin, ..body };
        if let Some(list) = &mut list {
            list.set_view(Rect { y: hint.bottom(), height: list_height, ..body }, pen);
        }
        let size = (width, hint.bottom() + list_height + below_list + pen.dots(FOOT));
        Self {
            size,
            tone: question.tone,
            stamp: stamp.clone(),
            bar: ScrollBar::beside(body, body.height, (page.height - body.height).max(0), pen),
            page,
            body,
            hint,
            list,
            revealed: None,
            buttons: lay_out_buttons(question, size, pen),
        }
    }

    /// What `gesture` means for the answer, if anything.
    pub fn act_of(&mut self, gesture: Gesture, pen: &mut Pen) -> Option<Act> {
        Some(match gesture {
            Gesture::Down(point) => {
                let row = self.list.as_mut().and_then(|list| list.row_at(point, pen));
                row.map_or(Act::Down(self.button_at(point)), Act::Choose)
            }
            Gesture::Up(point) => Act::Up(self.button_at(point)),
            Gesture::Act(act) => act,
            Gesture::Drag(_) | Gesture::Scroll { .. } => return None,
        })
    }

    fn button_at(&self, point: Point) -> Option<usize> {
        self.buttons.iter().position(|(_, place)| place.contains(point))
    }

    /// Scrolls the text or the list as `gesture` asks, and says whether that changes the picture.
    pub fn scroll(&mut self, gesture: Gesture, pen: &Pen) -> bool {
        if let (Gesture::Scroll { at: point, .. }, Some(list)) = (gesture, &mut self.list) {
            let is_for_the_text = self.bar.limit > 0 && !point.is_some_and(|it| list.contains(it));
            if !is_for_the_text {
                return list.scroll(gesture);
            }
        }
        let before = self.bar.position;
        // No step is longer than most of a page, so that none passes over a line.
        let page_step = self.body.height * 4 / 5;
        match gesture {
            // A click on the hint turns the page, for a mouse that has no wheel.
            Gesture::Down(point) if self.hint.contains(point) => self.bar.scroll_by(page_step),
            Gesture::Down(point) => self.bar.press(point),
            Gesture::Drag(point) => self.bar.drag(point),
            Gesture::Up(_) => self.bar.release(),
            Gesture::Scroll { notches, .. } => {
                self.bar.scroll_by((notches * pen.dots(NOTCH)).clamp(-page_step, page_step));
                return self.bar.position != before;
            }
            Gesture::Act(_) => {}
        }
        let list_has_moved = self.list.as_mut().is_some_and(|list| list.scroll(gesture));
        list_has_moved || self.bar.position != before
    }

    pub fn visible_part(&self) -> VisiblePart {
        let top = self.bar.position;
        VisiblePart { range: top..top + self.body.height, length: self.page.height }
    }

    pub fn paint(&mut self, state: &State, pen: &mut Pen) -> Canvas {
        let palette = Palette::of(self.tone);
        let mut canvas = pen.frame(self.size, &self.stamp, &palette, 0);
        let square = (pen.dots(ICON), pen.dots(ICON));
        icon::paint(
            &mut canvas,
            Rect::new((pen.dots(MARGIN), self.body.y), square),
            self.tone,
            pen,
        );
        self.page.paint(&mut canvas, self.body, &self.bar, pen);
        if !self.bar.is_at_end() {
            let hint = pen.label("There is more: scroll, or click here", SMALL, true);
            let corner = (self.body.x, self.hint.bottom() - hint.height - pen.dots(2));
            canvas.write(&hint, &mut pen.fonts, corner, palette.band);
        }
        self.paint_list(&mut canvas, state.marked_choice, &palette, pen);
        self.paint_foot(&mut canvas, state, &palette, pen);
        canvas
    }

    fn paint_list(
        &mut self,
        canvas: &mut Canvas,
        marked: Option<usize>,
        palette: &Palette,
        pen: &mut Pen,
    ) {
        let Some(list) = &mut self.list else { return };
        // Only a new mark scrolls the list, or the countdown would undo the operator's scrolling.
        if let Some(row) = marked.filter(|_| marked != self.revealed) {
            list.reveal(row, pen);
        }
        self.revealed = marked;
        canvas.fill(list.view.inset(-pen.dots(1)), GREY);
        canvas.fill(list.view, Palette::WHITE);
        let highlight = |row| {
            (Some(row) == marked).then_some(Highlight { paper: palette.band, ink: Palette::WHITE })
        };
        list.paint(canvas, highlight, pen);
    }

    fn paint_foot(&self, canvas: &mut Canvas, state: &State, palette: &Palette, pen: &mut Pen) {
        let inside = Rect::new((0, 0), self.size).inset(pen.dots(palette.edge));
        let y = self.size.1 - pen.dots(FOOT);
        canvas.fill(Rect { y, height: pen.dots(1), ..inside }, Palette::RULE);
        for (index, &(label, place)) in self.buttons.iter().enumerate() {
            button(canvas, index, label, place, state, palette, pen);
        }
        let Some(&(_, first_button)) = self.buttons.first() else { return };
        let margin = pen.dots(MARGIN);
        let width = (first_button.x - pen.dots(GAP) - margin).max(margin);
        let remark =
            pen.set(&state.remark, &Typeface { points: SMALL, ..Typeface::default() }, width);
        let top = first_button.centred((0, remark.height)).y.max(y + pen.dots(2));
        canvas.write(&remark, &mut pen.fonts, (margin, top), Palette::FAINT_INK);
    }
}

fn lay_out_buttons(question: &Question, size: Size, pen: &mut Pen) -> Vec<(&'static str, Rect)> {
    let y = size.1 - pen.dots(FOOT + BUTTON.1 + 4) / 2;
    let mut right = size.0 - pen.dots(MARGIN);
    let mut buttons = Vec::new();
    for label in question.buttons.iter().rev().map(|button| button.label()) {
        let width = (pen.label(label, 10.5, false).width + pen.dots(28)).max(pen.dots(BUTTON.0));
        buttons.insert(0, (label, Rect::new((right - width, y), (width, pen.dots(BUTTON.1)))));
        right -= width + pen.dots(GAP);
    }
    buttons
}

fn list(choices: &Choices, width: i32, pen: &Pen) -> Option<Table> {
    if choices.is_empty() {
        return None;
    }
    let column = Column { left: pen.dots(GAP), width: width - 2 * pen.dots(GAP) };
    let rows = choices.texts.iter().map(|text| vec![printable(text).into()]).collect();
    Some(Table::new(vec![column], rows, 10.5))
}

fn page(question: &Question, width: i32, pen: &mut Pen) -> Page {
    let mut page = Page::new(&question.title, &question.text, &Typeface::default(), width, pen);
    let plain = Typeface { points: 10.0, ..Typeface::default() };
    let rows = question.details.rows();
    let labels: Vec<_> = rows.iter().map(|(label, _)| pen.set(label, &plain, width)).collect();
    let indent =
        labels.iter().map(|label| label.width + pen.dots(14)).max().unwrap_or(0).min(width / 2);
    let mut gap = pen.dots(12);
    for (label, (_, value)) in labels.into_iter().zip(rows) {
        let y = page.height + std::mem::replace(&mut gap, pen.dots(4));
        let value = set_value(value, width - indent, pen);
        page.put(label, (0, y), Palette::FAINT_INK);
        page.put(value, (indent, y), Palette::INK);
    }
    page.widen(width, pen);
    page
}

/// In a font of fixed width, `I`, `l` and `1` differ, and every space can be seen.
fn set_value(value: &str, width: i32, pen: &mut Pen) -> Text {
    let family = pen.fonts.fixed_width_family();
    let typeface = Typeface { family, points: 10.0, ..Typeface::default() };
    // The widest letter is measured, in case there is no such font.
    let sample = "W".repeat(20);
    let sample_width = pen.set(&sample, &typeface, i32::MAX).width.max(1);
    let columns = width * sample.len() as i32 / sample_width;
    let lines = wrap_exactly(value, columns.max(0) as usize);
    let lines: Vec<_> = lines.iter().map(|line| format!("{LEFT_TO_RIGHT}{line}")).collect();
    pen.set(&lines.join("\n"), &typeface, width)
}

/// The one that Enter would press is filled, and ringed while the window has the keyboard.
fn button(
    canvas: &mut Canvas,
    index: usize,
    label: &str,
    place: Rect,
    state: &State,
    palette: &Palette,
    pen: &mut Pen,
) {
    let (is_selected, radius) = (state.selected == Some(index), pen.dots(5));
    let (edge, face, ink) = match state {
        State { enabled, .. } if !enabled[index] => (Palette::RULE, palette.paper, GREY),
        State { held, .. } if *held == Some(index) => {
            (Palette::INK, Palette::FAINT_INK, Palette::WHITE)
        }
        _ if is_selected => (palette.band, palette.band, Palette::WHITE),
        _ => (GREY, Palette::WHITE, Palette::INK),
    };
    if is_selected && state.is_turned_to {
        canvas.rounded(place.inset(-pen.dots(4)), radius + pen.dots(4), palette.band);
        canvas.rounded(place.inset(-pen.dots(2)), radius + pen.dots(2), palette.paper);
    }
    canvas.rounded(place, radius, edge);
    canvas.rounded(place.inset(pen.dots(1)), radius - pen.dots(1), face);
    let label = pen.label(label, 10.5, false);
    let corner = place.centred((label.width, label.height));
    canvas.write(&label, &mut pen.fonts, (corner.x, corner.y), ink);
}
