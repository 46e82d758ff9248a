//! A question, where gx draws it itself: an icon, the text, and a row of buttons.

use super::page::Page;
use super::palette::rgb;
use super::{BAND, Canvas, Palette, Pen, SMALL, Stamp, State, Text, icon};
use crate::settings::Typeface;
use crate::text::wrap_exactly;
use crate::ui::desk::geometry::{Point, Rect, Size};
use crate::ui::desk::rules::VisiblePart;
use crate::ui::{Question, Tone};

const WIDTH: i32 = 520;
const WIDTH_WITH_DETAILS: i32 = 660;
const MARGIN: i32 = 22;
const ICON: i32 = 40;
const BUTTON: Size = (92, 34);
const GAP: i32 = 10;
const FOOT: i32 = 62;

/// Keeps a path's parts in order, even if it starts in a script that runs from the right.
const LEFT_TO_RIGHT: char = '\u{200e}';

pub struct Form {
    pub size: Size,
    pub band: Rect,
    tone: Tone,
    stamp: Stamp,
    page: Page,
    body: Rect,
    /// The strip below the text that says when there is more.
    hint: Rect,
    buttons: Vec<(&'static str, Rect)>,
    scroll: i32,
}

impl Form {
    pub fn lay_out(question: &Question, stamp: &Stamp, pen: &mut Pen) -> Self {
        let (room, margin) = (pen.area.room(), pen.dots(MARGIN));
        let (left, top) = (pen.dots(MARGIN + ICON + 16), pen.dots(BAND + 20));
        let width = if question.details.is_empty() { WIDTH } else { WIDTH_WITH_DETAILS };
        let width = pen.dots(width).max(pen.band_width(stamp)).min(room.width).max(2 * left);
        let page = page(question, width - left - margin, pen);
        let tallest = (room.height * 9 / 10 - top - margin - pen.dots(FOOT)).max(margin);
        let body =
            Rect::new((left, top), (page.width, page.height.max(pen.dots(ICON)).min(tallest)));
        let height = body.bottom() + margin + pen.dots(FOOT);

        let (mut right, y) = (width - margin, height - pen.dots(FOOT + BUTTON.1 + 4) / 2);
        let mut buttons = Vec::new();
        for label in question.buttons.iter().rev().map(|button| button.label()) {
            let width =
                (pen.label(label, 10.5, false).width + pen.dots(28)).max(pen.dots(BUTTON.0));
            buttons.insert(0, (label, Rect::new((right - width, y), (width, pen.dots(BUTTON.1)))));
            right -= width + pen.dots(GAP);
        }
        let (tone, band) = (question.tone, Rect::new((0, 0), (width, pen.dots(BAND))));
        Self {
            size: (width, height),
            band,
            tone,
            stamp: stamp.clone(),
            page,
            body,
            hint: Rect { y: body.bottom(), height: margin, ..body },
            buttons,
            scroll: 0,
        }
    }

    pub fn button_at(&self, point: Point) -> Option<usize> {
        self.buttons.iter().position(|(_, place)| place.contains(point))
    }

    /// No step is longer than most of a page, so that none passes over a line.
    pub fn scroll_by(&mut self, dots: i32) {
        let step = dots.clamp(-self.page_step(), self.page_step());
        self.scroll = (self.scroll + step).min(self.page.height - self.body.height).max(0);
    }

    /// A click on the hint below the text turns the page, for a mouse that has no wheel.
    pub fn turn_page_if_on_hint(&mut self, point: Point) {
        if self.hint.contains(point) {
            self.scroll_by(self.page_step());
        }
    }

    fn page_step(&self) -> i32 {
        self.body.height * 4 / 5
    }

    pub fn visible_part(&self) -> VisiblePart {
        VisiblePart { range: self.scroll..self.scroll + self.body.height, length: self.page.height }
    }

    pub fn paint(&self, state: &State, pen: &mut Pen) -> Canvas {
        let (palette, margin) = (Palette::of(self.tone), pen.dots(MARGIN));
        let mut canvas = pen.frame(self.size, &self.stamp, &palette, 0);
        let square = (pen.dots(ICON), pen.dots(ICON));
        icon::paint(&mut canvas, Rect::new((margin, self.body.y), square), self.tone, pen);
        self.page.paint(&mut canvas, self.body, self.scroll, pen);

        let inside = Rect::new((0, 0), self.size).inset(pen.dots(palette.edge));
        let y = self.body.bottom() + margin;
        canvas.fill(Rect { y, height: pen.dots(1), ..inside }, Palette::RULE);
        if self.scroll < self.page.height - self.body.height {
            let hint = pen.label("There is more: scroll, or click here", SMALL, true);
            let corner = (self.body.x, y - hint.height - pen.dots(2));
            canvas.write(&hint, &mut pen.fonts, corner, palette.band);
        }
        for (index, &(label, place)) in self.buttons.iter().enumerate() {
            button(&mut canvas, index, label, place, state, &palette, pen);
        }
        let remark = pen.label(&state.remark, SMALL, false);
        let row = self.buttons.first().map(|(_, place)| place.centred((0, remark.height)));
        canvas.write(
            &remark,
            &mut pen.fonts,
            (margin, row.unwrap_or_default().y),
            Palette::FAINT_INK,
        );
        canvas
    }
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
        State { enabled, .. } if !enabled[index] => (Palette::RULE, palette.paper, rgb(0x9aa3ad)),
        State { held, .. } if *held == Some(index) => {
            (Palette::INK, Palette::FAINT_INK, Palette::WHITE)
        }
        _ if is_selected => (palette.band, palette.band, Palette::WHITE),
        _ => (rgb(0x9aa3ad), Palette::WHITE, Palette::INK),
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
