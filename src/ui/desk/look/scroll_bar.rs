//! How far something is scrolled, and the bar beside it that shows and changes that.

use super::{Canvas, Palette, Pen};
use crate::ui::desk::geometry::{Point, Rect};

/// The width that a bar takes to the right of what it scrolls. All of it can be grabbed.
pub const SCROLL_BAR: i32 = 18;

/// Positions are in the unit of whatever is scrolled, such as dots or rows.
#[derive(Clone, Copy, Default)]
pub struct ScrollBar {
    pub position: i32,
    /// The largest position. If it is 0, everything fits and there is no bar.
    pub limit: i32,
    /// Where a press belongs to the bar.
    zone: Rect,
    thumb_height: i32,
    /// While the thumb is dragged, how far below its top it is held.
    grip: Option<i32>,
}

impl ScrollBar {
    /// `view` shows `visible` units at a time.
    pub fn beside(view: Rect, visible: i32, limit: i32, pen: &Pen) -> Self {
        let zone = Rect { x: view.right(), width: pen.dots(SCROLL_BAR), ..view };
        let in_proportion = share(view.height, visible, visible + limit);
        let thumb_height = in_proportion.max(pen.dots(24)).min(view.height);
        Self { position: 0, limit, zone, thumb_height, grip: None }
    }

    pub fn contains(&self, point: Point) -> bool {
        self.limit > 0 && self.zone.contains(point)
    }

    pub fn is_at_end(&self) -> bool {
        self.position >= self.limit
    }

    pub fn scroll_by(&mut self, units: i32) {
        self.position = self.position.saturating_add(units).clamp(0, self.limit);
    }

    /// Scrolls as far through the text as `other` has, for the same text in another shape.
    pub fn scroll_like(&mut self, other: &Self) {
        self.position = share(self.limit, other.position, other.limit);
    }

    /// A press on the thumb takes hold of it. One elsewhere on the bar brings the thumb there first.
    pub fn press(&mut self, point: Point) {
        let thumb = self.thumb();
        if !self.contains(point) {
            self.grip = None;
        } else if thumb.contains(point) {
            self.grip = Some(point.1 - thumb.y);
        } else {
            self.grip = Some(thumb.height / 2);
            self.drag(point);
        }
    }

    pub fn drag(&mut self, (_, y): Point) {
        if let Some(grip) = self.grip {
            let position = share(self.limit, y - grip - self.zone.y, self.travel());
            self.position = position.clamp(0, self.limit);
        }
    }

    pub fn release(&mut self) {
        self.grip = None;
    }

    pub fn paint(&self, canvas: &mut Canvas, pen: &Pen) {
        if self.limit > 0 {
            let track = self.zone.centred((pen.dots(7), self.zone.height));
            let Rect { y, height, .. } = self.thumb();
            canvas.rounded(track, track.width, Palette::RULE);
            canvas.rounded(Rect { y, height, ..track }, track.width, Palette::FAINT_INK);
        }
    }

    fn thumb(&self) -> Rect {
        let y = self.zone.y + share(self.travel(), self.position, self.limit);
        Rect { y, height: self.thumb_height, ..self.zone }
    }

    fn travel(&self) -> i32 {
        self.zone.height - self.thumb_height
    }
}

/// So much of `amount` as `part` is of `whole`.
fn share(amount: i32, part: i32, whole: i32) -> i32 {
    (i64::from(amount) * i64::from(part) / i64::from(whole.max(1))) as i32
}
