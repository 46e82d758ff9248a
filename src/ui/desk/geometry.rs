//! Places on the screen, in dots.

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Rect {
    pub x: i32,
    pub y: i32,
    pub width: i32,
    pub height: i32,
}

/// Across, then down.
pub type Point = (i32, i32);

/// Width, then height.
pub type Size = (i32, i32);

/// The main screen, less its panels.
#[derive(Clone, Copy, PartialEq)]
pub struct WorkArea {
    pub rect: Rect,
    /// The bounds of all monitors together. They change when any monitor comes or goes.
    pub all_monitors: Rect,
    /// Dots for each dot at 96 an inch.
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

    pub fn inset(self, by: i32) -> Self {
        Self::new((self.x + by, self.y + by), (self.width - 2 * by, self.height - 2 * by))
    }

    pub fn centred(self, (width, height): Size) -> Self {
        let corner = (self.x + (self.width - width) / 2, self.y + (self.height - height) / 2);
        Self::new(corner, (width, height))
    }

    pub fn contains(self, (x, y): Point) -> bool {
        (self.x..self.right()).contains(&x) && (self.y..self.bottom()).contains(&y)
    }

    /// The smallest rectangle that holds both.
    pub fn union(self, other: Self) -> Self {
        let (x, y) = (self.x.min(other.x), self.y.min(other.y));
        let width = self.right().max(other.right()) - x;
        let height = self.bottom().max(other.bottom()) - y;
        Self::new((x, y), (width, height))
    }

    /// This rectangle, shrunk and moved by as little as it takes to lie within `bounds`.
    pub fn fitted_into(self, bounds: Self) -> Self {
        let width = self.width.min(bounds.width);
        let height = self.height.min(bounds.height);
        let x = self.x.min(bounds.right() - width).max(bounds.x);
        let y = self.y.min(bounds.bottom() - height).max(bounds.y);
        Self::new((x, y), (width, height))
    }

    pub fn overlap(self, other: Self) -> Option<Self> {
        let (x, y) = (self.x.max(other.x), self.y.max(other.y));
        let size = (self.right().min(other.right()) - x, self.bottom().min(other.bottom()) - y);
        (size.0 > 0 && size.1 > 0).then(|| Self::new((x, y), size))
    }
}

impl WorkArea {
    /// A length that is given at 96 dots an inch.
    pub fn dots(self, length: i32) -> i32 {
        (length as f32 * self.scale).round() as i32
    }

    /// Where windows may stand.
    pub fn room(self) -> Rect {
        self.rect.inset(self.dots(16))
    }

    /// The space between two windows.
    pub fn gap(self) -> i32 {
        self.dots(10)
    }

    /// A box may become this narrow to stand beside a question or a dialog.
    pub fn narrowest_box(self) -> i32 {
        self.dots(170)
    }

    /// The most that a dialog of the system's should take. It is kept free until the desk has found
    /// the dialog's window.
    pub fn dialog(self) -> Rect {
        let beside_boxes = self.room().right() - self.rect.x - self.narrowest_box() - self.gap();
        let width = beside_boxes.clamp(self.dots(480), self.dots(820));
        self.rect.centred((width, self.dots(580))).fitted_into(self.rect)
    }
}

/// Divides `total` among parts that each need so much. A part that needs little gets all of it, and
/// the others share the rest equally.
pub fn share_out<const PARTS: usize>(needs: [i32; PARTS], total: i32) -> [i32; PARTS] {
    let mut smallest_first: Vec<_> = (0..PARTS).collect();
    smallest_first.sort_by_key(|&part| needs[part]);
    let mut shares = [0; PARTS];
    let mut left = total.max(0);
    for (served, part) in smallest_first.into_iter().enumerate() {
        shares[part] = needs[part].min(left / (PARTS - served) as i32);
        left -= shares[part];
    }
    shares
}
