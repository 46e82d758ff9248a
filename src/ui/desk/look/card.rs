//! A box, as large as its text needs.

use super::page::Page;
use super::{BAND, CROSS, Canvas, PADDING, Palette, Pen, SMALL, ScrollBar, Stamp, icon};
use crate::block::{Icon, Percent};
use crate::ui::desk::geometry::{Rect, Size};
use crate::ui::{Notice, Tone};

const MIN_WIDTH: i32 = 280;

/// With a progress bar, a box is as wide as a line, or it would jump with every new text.
const MIN_WIDTH_WITH_PROGRESS: i32 = 420;

const ABOVE_TEXT: i32 = 12;
const BELOW_TEXT: i32 = 14;
const FOOT: i32 = 28;
const PROGRESS_ROW: i32 = 26;
const ICON: i32 = 36;
const BESIDE_ICON: i32 = 12;

/// A line that reads easily, and the longest that is tried, in multiples of the text's size.
const MEASURES: [f32; 2] = [26.0, 46.0];

pub struct Card {
    pub shape: Shape,
    page: Page,
    stamp: Stamp,
    icon: Option<(Icon, Rect)>,
    progress: Option<Percent>,
}

#[derive(Clone, Copy)]
pub struct Shape {
    /// The width that it was not allowed to pass.
    pub max_width: i32,
    pub size: Size,
    pub body: Rect,
    /// Says that the text is cut. It is empty if none is.
    pub foot: Rect,
    /// The bar of its text, before any scrolling.
    pub bar: ScrollBar,
}

impl Card {
    /// No box takes more than half the screen's height, so that it leaves room for another.
    pub fn lay_out(notice: &Notice, stamp: &Stamp, max_width: i32, pen: &mut Pen) -> Self {
        let padding = pen.dots(PADDING);
        let top = pen.dots(BAND + ABOVE_TEXT);
        // A narrow box has a smaller icon, to leave room for the words.
        let icon_size = pen.dots(ICON).min(max_width / 9);
        let icon = notice.icon.map(|it| (it, Rect::new((padding, top), (icon_size, icon_size))));
        let left = icon.map_or(padding, |(_, place)| place.right() + pen.dots(BESIDE_ICON));
        let widest = (max_width - left - padding).max(padding);
        let tallest = (pen.area.room().height / 2 - top - pen.dots(BELOW_TEXT + FOOT)).max(padding);
        let mut page = Page::default();
        for measure in MEASURES {
            let width = widest.min((measure * pen.size_of(&notice.typeface)) as i32);
            page = Page::new(&notice.title, &notice.text, &notice.typeface, width, pen);
            if page.height <= tallest || width == widest {
                break;
            }
        }
        let least = if notice.progress.is_some() { MIN_WIDTH_WITH_PROGRESS } else { MIN_WIDTH };
        let least = pen.dots(least).max(pen.band_width(stamp) + pen.dots(CROSS));
        page.widen(widest.min(least - left - padding), pen);

        let least_height = icon.map_or(0, |(_, place)| place.height);
        let size = (page.width.min(widest), page.height.min(tallest).max(least_height));
        let body = Rect::new((left, top), size);
        let overflow = (page.height - body.height).max(0);
        let below = pen.dots(BELOW_TEXT + notice.progress.map_or(0, |_| PROGRESS_ROW));
        let foot = Rect::new(
            (0, body.bottom() + below),
            (body.right() + padding, if overflow > 0 { pen.dots(FOOT) } else { 0 }),
        );
        let bar = ScrollBar::beside(body, body.height, overflow, pen);
        let shape = Shape { max_width, size: (foot.width, foot.bottom()), body, foot, bar };
        Self { shape, page, stamp: stamp.clone(), icon, progress: notice.progress }
    }

    pub fn paint(&self, palette: &Palette, bar: &ScrollBar, pen: &mut Pen) -> Canvas {
        let mut canvas = pen.frame_with_cross(self.shape.size, &self.stamp, palette);
        if let Some((icon, place)) = self.icon {
            icon::paint(&mut canvas, place, Tone::Plain(icon), pen);
        }
        self.page.paint(&mut canvas, self.shape.body, bar, pen);
        if let Some(percent) = self.progress {
            self.paint_progress(&mut canvas, percent.into(), palette, pen);
        }
        if bar.limit > 0 {
            self.paint_foot(&mut canvas, bar, palette, pen);
        }
        canvas
    }

    fn paint_progress(&self, canvas: &mut Canvas, percent: u8, palette: &Palette, pen: &mut Pen) {
        let body = self.shape.body;
        let label = pen.label(&format!("{percent}%"), SMALL, false);
        let height = pen.dots(PROGRESS_ROW - 6);
        let row = Rect { y: body.bottom() + pen.dots(6), height, ..body };
        let track = Rect { x: row.x, ..row.centred((row.width - pen.dots(48), pen.dots(10))) };
        canvas.rounded(track, track.height, Palette::RULE);
        let width = track.width * i32::from(percent) / 100;
        canvas.within(Rect { width, ..track }, |it| it.rounded(track, track.height, palette.band));
        let corner = (row.right() - label.width, row.centred((0, label.height)).y);
        canvas.write(&label, &mut pen.fonts, corner, Palette::INK);
    }

    fn paint_foot(&self, canvas: &mut Canvas, bar: &ScrollBar, palette: &Palette, pen: &mut Pen) {
        let foot = self.shape.foot;
        let words = if bar.is_at_end() {
            "Back to the start"
        } else if foot.width < pen.dots(220) {
            "Click here for more"
        } else {
            "Scroll, or click here for more"
        };
        let hint = pen.label(words, SMALL, false);
        let place = foot.centred((hint.width, hint.height));
        canvas.fill(foot.inset(pen.dots(palette.edge)), Palette::RULE);
        canvas.write(&hint, &mut pen.fonts, (place.x, place.y), Palette::INK);
    }
}
