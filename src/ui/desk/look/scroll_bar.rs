//! A scroll position, and the bar that shows it and lets the operator change it.
//!
//! The *thumb* is the part of the bar that slides. Constant lengths are in logical pixels, of which
//! an inch has 96.

use super::{Canvas, Painter, Palette};
use crate::ui::desk::geometry::{Point, Rect};

/// The width that a bar takes to the right of what it scrolls. The bar is drawn narrower than this,
/// but the mouse can grab it anywhere in this width.
pub const SCROLL_BAR_WIDTH: i32 = 18;

const DRAWN_WIDTH: i32 = 7;
const MIN_THUMB_HEIGHT: i32 = 24;

/// A vertical scroll bar. Its positions are in the unit of what it scrolls, such as pixels or rows.
#[derive(Clone, Copy, Default)]
pub struct ScrollBar {
    pub position: i32,
    /// If this is 0, everything fits and no bar is shown.
    pub max_position: i32,
    /// The rectangle in which a mouse press belongs to the bar.
    rect: Rect,
    thumb_height: i32,
    /// While the thumb is dragged, how far below its top the mouse holds it.
    grab_offset: Option<i32>,
}

impl ScrollBar {
    /// Returns a bar to the right of `view`, which shows `visible_units` at a time.
    pub fn beside(view: Rect, visible_units: i32, max_position: i32, painter: &Painter) -> Self {
        let rect = Rect { x: view.right(), width: painter.pixels(SCROLL_BAR_WIDTH), ..view };
        let proportional_height = scale(view.height, visible_units, visible_units + max_position);
        let thumb_height =
            proportional_height.max(painter.pixels(MIN_THUMB_HEIGHT)).min(view.height);
        Self { position: 0, max_position, rect, thumb_height, grab_offset: None }
    }

    /// Returns whether the bar is shown and `point` is on it.
    pub fn contains(&self, point: Point) -> bool {
        self.max_position > 0 && self.rect.contains(point)
    }

    pub fn is_at_end(&self) -> bool {
        self.position >= self.max_position
    }

    pub fn scroll_by(&mut self, units: i32) {
        self.position = self.position.saturating_add(units).clamp(0, self.max_position);
    }

    /// Scrolls to the same relative position as `other`, such as halfway down. This keeps the
    /// operator's place when the same text is laid out at another size.
    pub fn scroll_like(&mut self, other: &Self) {
        self.position = scale(self.max_position, other.position, other.max_position);
    }

    /// Handles a mouse press. A press on the thumb grabs it, and a press elsewhere on the bar first
    /// brings the thumb there.
    pub fn press(&mut self, point: Point) {
        let thumb = self.thumb();
        if !self.contains(point) {
            self.grab_offset = None;
        } else if thumb.contains(point) {
            self.grab_offset = Some(point.1 - thumb.y);
        } else {
            self.grab_offset = Some(thumb.height / 2);
            self.drag(point);
        }
    }

    /// Moves the thumb with the mouse, if it has been grabbed.
    pub fn drag(&mut self, (_, y): Point) {
        if let Some(grab_offset) = self.grab_offset {
            let thumb_offset = y - grab_offset - self.rect.y;
            let position = scale(self.max_position, thumb_offset, self.max_thumb_offset());
            self.position = position.clamp(0, self.max_position);
        }
    }

    pub fn release(&mut self) {
        self.grab_offset = None;
    }

    pub fn paint(&self, canvas: &mut Canvas, painter: &Painter) {
        if self.max_position > 0 {
            let track = self.rect.centred((painter.pixels(DRAWN_WIDTH), self.rect.height));
            let Rect { y, height, .. } = self.thumb();
            canvas.fill_rounded(track, track.width, Palette::LIGHT_GREY);
            canvas.fill_rounded(Rect { y, height, ..track }, track.width, Palette::FAINT_TEXT);
        }
    }

    fn thumb(&self) -> Rect {
        let thumb_offset = scale(self.max_thumb_offset(), self.position, self.max_position);
        Rect { y: self.rect.y + thumb_offset, height: self.thumb_height, ..self.rect }
    }

    /// Returns how many pixels the thumb can move down from the top of the bar.
    fn max_thumb_offset(&self) -> i32 {
        self.rect.height - self.thumb_height
    }
}

/// Returns `value * numerator / denominator`, without overflowing or dividing by zero.
fn scale(value: i32, numerator: i32, denominator: i32) -> i32 {
    (i64::from(value) * i64::from(numerator) / i64::from(denominator.max(1))) as i32
}
