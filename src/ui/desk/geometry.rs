//! Points, sizes and rectangles on the screen.
//!
//! They are measured in the screen's own pixels. Constant lengths are in *logical
//! pixels*, of which an inch has 96, and [`WorkArea::pixels`] converts those.

/// The space that windows leave free along the edges of the work area.
const SCREEN_MARGIN: i32 = 16;

const WINDOW_GAP: i32 = 10;
const MIN_BOX_WIDTH: i32 = 170;
const MIN_DIALOG_WIDTH: i32 = 480;
const MAX_DIALOG_WIDTH: i32 = 820;
const DIALOG_HEIGHT: i32 = 580;

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Rect {
    pub x: i32,
    pub y: i32,
    pub width: i32,
    pub height: i32,
}

/// A position as `(x, y)`, where `y` grows downwards.
pub type Point = (i32, i32);

/// A size as `(width, height)`.
pub type Size = (i32, i32);

/// The part of the main monitor that no panel or taskbar covers.
#[derive(Clone, Copy, PartialEq)]
pub struct WorkArea {
    pub rect: Rect,
    /// The bounds of all monitors together. They change when any monitor comes or goes.
    pub all_monitors: Rect,
    /// The number of the screen's pixels in one logical pixel.
    pub scale: f32,
}

impl Rect {
    pub fn new((x, y): Point, (width, height): Size) -> Self {
        Self { x, y, width, height }
    }

    pub fn right(self) -> i32 {
        self.x + self.width
    }

    pub fn bottom(self) -> i32 {
        self.y + self.height
    }

    /// Returns this rectangle with every side moved in by `margin`, or out if that is negative.
    pub fn inset(self, margin: i32) -> Self {
        let corner = (self.x + margin, self.y + margin);
        Self::new(corner, (self.width - 2 * margin, self.height - 2 * margin))
    }

    /// Returns a rectangle of the given size that has the same centre as this one.
    pub fn centred(self, (width, height): Size) -> Self {
        let corner = (self.x + (self.width - width) / 2, self.y + (self.height - height) / 2);
        Self::new(corner, (width, height))
    }

    pub fn contains(self, (x, y): Point) -> bool {
        (self.x..self.right()).contains(&x) && (self.y..self.bottom()).contains(&y)
    }

    /// Returns the smallest rectangle that holds both.
    pub fn union(self, other: Self) -> Self {
        let x = self.x.min(other.x);
        let y = self.y.min(other.y);
        let width = self.right().max(other.right()) - x;
        let height = self.bottom().max(other.bottom()) - y;
        Self::new((x, y), (width, height))
    }

    /// Returns this rectangle, shrunk and moved by as little as it takes to lie within `bounds`.
    pub fn fitted_into(self, bounds: Self) -> Self {
        let width = self.width.min(bounds.width);
        let height = self.height.min(bounds.height);
        let x = self.x.min(bounds.right() - width).max(bounds.x);
        let y = self.y.min(bounds.bottom() - height).max(bounds.y);
        Self::new((x, y), (width, height))
    }

    /// Returns the part that the two rectangles have in common, if there is one.
    pub fn overlap(self, other: Self) -> Option<Self> {
        let x = self.x.max(other.x);
        let y = self.y.max(other.y);
        let width = self.right().min(other.right()) - x;
        let height = self.bottom().min(other.bottom()) - y;
        (width > 0 && height > 0).then_some(Self { x, y, width, height })
    }
}

impl WorkArea {
    /// Converts a length in logical pixels to the screen's pixels.
    pub fn pixels(self, logical_pixels: i32) -> i32 {
        (logical_pixels as f32 * self.scale).round() as i32
    }

    /// Returns the rectangle in which windows may stand, which leaves a margin on every side.
    pub fn usable_rect(self) -> Rect {
        self.rect.inset(self.pixels(SCREEN_MARGIN))
    }

    /// Returns the space between two windows.
    pub fn gap(self) -> i32 {
        self.pixels(WINDOW_GAP)
    }

    /// Returns how narrow a box may become to stand beside a question or a dialog.
    pub fn min_box_width(self) -> i32 {
        self.pixels(MIN_BOX_WIDTH)
    }

    /// Returns the largest rectangle that a system dialog, such as a file chooser, should take.
    /// Boxes keep clear of it until the desk has found the dialog's window.
    pub fn dialog_rect(self) -> Rect {
        // This width leaves room for a narrow box if the dialog stands at the screen's left edge.
        let width_left_by_boxes =
            self.usable_rect().right() - self.rect.x - self.min_box_width() - self.gap();
        let width =
            width_left_by_boxes.clamp(self.pixels(MIN_DIALOG_WIDTH), self.pixels(MAX_DIALOG_WIDTH));
        self.rect.centred((width, self.pixels(DIALOG_HEIGHT))).fitted_into(self.rect)
    }
}

/// Divides `total` among several parts, and returns each part's share. A part that needs little
/// gets all that it needs, and the others share the rest equally.
pub fn share_out<const PARTS: usize>(needs: [i32; PARTS], total: i32) -> [i32; PARTS] {
    let mut smallest_first: Vec<_> = (0..PARTS).collect();
    smallest_first.sort_by_key(|&part| needs[part]);
    let mut shares = [0; PARTS];
    let mut remaining = total.max(0);
    for (parts_done, part) in smallest_first.into_iter().enumerate() {
        let equal_share = remaining / (PARTS - parts_done) as i32;
        shares[part] = needs[part].min(equal_share);
        remaining -= shares[part];
    }
    shares
}
