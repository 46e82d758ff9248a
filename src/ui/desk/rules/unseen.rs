//! Tracks the parts of a long question that have not been on the screen yet.

use std::ops::Range;

/// The part of its text that a window shows. The window chooses the unit, such as pixels or lines.
pub struct VisiblePart {
    pub range: Range<i32>,
    /// The length of the whole text.
    pub length: i32,
}

/// The ranges of a text that have not been shown. There may be several, because a scroll bar can
/// jump over the middle.
pub struct UnseenParts(Vec<Range<i32>>);

impl UnseenParts {
    pub fn nothing() -> Self {
        Self(Vec::new())
    }

    /// Returns the state in which all of the text is unseen. The text's length is not known yet, so
    /// the range is as long as it can be.
    pub fn all() -> Self {
        Self(Vec::from_iter(std::iter::once(0..i32::MAX)))
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// Removes the visible range, and anything beyond the end of the text.
    pub fn remove(&mut self, visible: VisiblePart) {
        let mut remaining = Vec::new();
        for part in &self.0 {
            let end = part.end.min(visible.length);
            let before_visible = part.start..end.min(visible.range.start);
            let after_visible = part.start.max(visible.range.end)..end;
            remaining.push(before_visible);
            remaining.push(after_visible);
        }
        remaining.retain(|part| !part.is_empty());
        self.0 = remaining;
    }
}

#[test]
fn a_jump_to_the_end_leaves_the_middle_unseen() {
    let mut unseen = UnseenParts::all();
    for range in [0..40, 60..100, 50..90] {
        unseen.remove(VisiblePart { range, length: 100 });
        assert!(!unseen.is_empty());
    }
    unseen.remove(VisiblePart { range: 15..55, length: 100 });
    assert!(unseen.is_empty());
}
