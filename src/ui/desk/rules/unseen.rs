//! The parts of a long question that have not been on the screen yet.

use std::ops::Range;

/// What a window shows of its text. The unit is the window's own, such as dots or lines.
pub struct VisiblePart {
    pub range: Range<i32>,
    /// The length of the whole text.
    pub length: i32,
}

/// There may be several parts, because a scroll bar can jump over the middle.
pub struct Unseen(Vec<Range<i32>>);

impl Unseen {
    pub fn nothing() -> Self {
        Self(Vec::new())
    }

    pub fn all() -> Self {
        Self(Vec::from_iter(std::iter::once(0..i32::MAX)))
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn remove(&mut self, visible: VisiblePart) {
        let mut left = Vec::new();
        for part in &self.0 {
            let end = part.end.min(visible.length);
            left.push(part.start..end.min(visible.range.start));
            left.push(part.start.max(visible.range.end)..end);
        }
        left.retain(|part| !part.is_empty());
        self.0 = left;
    }
}

#[test]
fn a_jump_to_the_end_leaves_the_middle_unseen() {
    let mut unseen = Unseen::all();
    for range in [0..40, 60..100, 50..90] {
        unseen.remove(VisiblePart { range, length: 100 });
        assert!(!unseen.is_empty());
    }
    unseen.remove(VisiblePart { range: 15..55, length: 100 });
    assert!(unseen.is_empty());
}
