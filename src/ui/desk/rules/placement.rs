//! Decides where each box stands, so that none covers another box or the question.

use crate::block::Position;
use crate::ui::Requester;
use crate::ui::desk::geometry::{Rect, Size};

/// What [`arrange`] needs to know about one box.
pub struct BoxToPlace<'a> {
    pub requester: &'a Requester,
    pub position: Position,
    pub size: Size,
    /// The box's size when it is laid out narrow enough to stand beside the question, or `None` if
    /// it is to keep its usual size.
    pub narrow_size: Option<Size>,
    /// Whether the box may move to the other side of the screen when its own side is full. This is
    /// for gx's own boxes, whose position no job chose.
    pub may_change_sides: bool,
}

pub struct Arrangement {
    /// The place of each box, or `None` for one that does not fit.
    pub places: Vec<Option<Rect>>,
    /// The place of the small window that says how many boxes do not fit, or `None` if they all
    /// fit.
    pub counter: Option<Rect>,
}

/// Places the boxes within `bounds`, at least `gap` apart.
///
/// `boxes` must be oldest first, so that the older boxes keep their places when a new one arrives.
/// That holds until the screen is full.
///
/// `kept_clear` holds the rectangles that no box may cover, such as the question's. A job's box
/// leaves the side of the screen that the job chose only while there is such a rectangle.
pub fn arrange(
    boxes: &[BoxToPlace],
    bounds: Rect,
    gap: i32,
    kept_clear: &[Rect],
    counter_size: Size,
) -> Arrangement {
    let place_in_order = |order: &[usize], mut taken: Vec<Rect>| {
        let mut places = vec![None; boxes.len()];
        for &index in order {
            let candidates = boxes[index].preferred_places(bounds, kept_clear);
            places[index] = candidates
                .into_iter()
                .find_map(|preferred| nearest_free(preferred, bounds, gap, &taken));
            taken.extend(places[index]);
        }
        places
    };
    let mut order = Vec::from_iter(0..boxes.len());
    let mut taken = kept_clear.to_vec();
    let places = place_in_order(&order, taken.clone());
    if places.iter().all(Option::is_some) {
        return Arrangement { places, counter: None };
    }
    // Not all boxes fit. To be fair, place every requester's first box before anybody's second.
    order.sort_by_cached_key(|&index| {
        boxes[..index]
            .iter()
            .filter(|older| older.requester.is_same_as(boxes[index].requester))
            .count()
    });
    // The window that counts the hidden boxes gets its place before any box does.
    let top_centre = Rect { y: bounds.y, ..bounds.centred(counter_size) };
    let top_right = Rect { x: bounds.right() - top_centre.width, ..top_centre };
    let counter = nearest_free(top_centre, bounds, gap, &taken).unwrap_or(top_right);
    taken.push(counter);
    let places = place_in_order(&order, taken);
    Arrangement { counter: places.contains(&None).then_some(counter), places }
}

/// Returns how wide a box can be if it stands to the left or the right of all of `kept_clear`, or
/// `None` if that is empty.
pub fn width_beside(kept_clear: &[Rect], bounds: Rect, gap: i32) -> Option<i32> {
    let all = kept_clear.iter().copied().reduce(Rect::union)?;
    let width_on_left = all.x - bounds.x;
    let width_on_right = bounds.right() - all.right();
    Some(width_on_left.max(width_on_right) - gap)
}

impl BoxToPlace<'_> {
    /// Returns the places that the box would like, the best first. If one of them is taken, the box
    /// may also stand above or below it.
    fn preferred_places(&self, bounds: Rect, kept_clear: &[Rect]) -> Vec<Rect> {
        let mut candidates = vec![self.place_at_position(self.size, bounds)];
        if kept_clear.is_empty() && !self.may_change_sides {
            return candidates;
        }
        for size in [self.size].into_iter().chain(self.narrow_size) {
            let mut preferred = self.place_at_position(size, bounds);
            // A centred box that moves to a side goes to the top. Halfway down, it would leave two
            // gaps that are too small for other boxes.
            if self.position == Position::Centre {
                preferred.y = bounds.y;
            }
            let left = Rect { x: bounds.x, ..preferred };
            let right = Rect { x: bounds.right() - preferred.width, ..preferred };
            let prefers_left = matches!(self.position, Position::TopLeft | Position::BottomLeft);
            candidates.extend(if prefers_left { [left, right] } else { [right, left] });
        }
        candidates
    }

    /// Returns the place that the box's position names, for a box of this size.
    fn place_at_position(&self, size: Size, bounds: Rect) -> Rect {
        let right = bounds.right() - size.0;
        let bottom = bounds.bottom() - size.1;
        match self.position {
            Position::Centre => bounds.centred(size),
            Position::TopLeft => Rect::new((bounds.x, bounds.y), size),
            Position::TopRight => Rect::new((right, bounds.y), size),
            Position::BottomLeft => Rect::new((bounds.x, bottom), size),
            Position::BottomRight => Rect::new((right, bottom), size),
        }
    }
}

/// Returns `preferred`, moved up or down by as little as it takes to keep clear of `taken`. Returns
/// `None` if there is no such place within `bounds`.
fn nearest_free(preferred: Rect, bounds: Rect, gap: i32, taken: &[Rect]) -> Option<Rect> {
    // These are the y coordinates that put the rectangle just below or just above a taken one.
    let adjacent_tops =
        taken.iter().flat_map(|other| [other.bottom() + gap, other.y - gap - preferred.height]);
    let adjacent_tops =
        adjacent_tops.filter(|&y| y >= bounds.y && y + preferred.height <= bounds.bottom());
    let is_free =
        |place: &Rect| taken.iter().all(|other| other.inset(-gap).overlap(*place).is_none());
    let places = [preferred.y].into_iter().chain(adjacent_tops).map(|y| Rect { y, ..preferred });
    places.filter(is_free).min_by_key(|place| (place.y - preferred.y).abs())
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;
    use proptest::test_runner::{Config, RngSeed};

    use super::super::requester;
    use super::*;
    use Position::*;

    const ROOM: Rect = Rect { x: 10, y: 50, width: 1000, height: 700 };

    fn box_at(requester: &Requester, position: Position) -> BoxToPlace<'_> {
        BoxToPlace {
            requester,
            position,
            size: (200, 100),
            narrow_size: None,
            may_change_sides: false,
        }
    }

    #[test]
    fn boxes_stack_away_from_their_place() {
        let requester = requester("a");
        for (position, tops) in
            [(TopLeft, [50, 160, 270]), (BottomRight, [650, 540, 430]), (Centre, [350, 460, 240])]
        {
            let places = arrange(
                &[position; 3].map(|position| box_at(&requester, position)),
                ROOM,
                10,
                &[],
                (9, 9),
            );
            assert!(places.places.iter().map(|place| place.unwrap().y).eq(tops));
        }
    }

    #[test]
    fn a_flood_of_boxes_leaves_room_for_another_requester_and_is_counted() {
        let (flood, other) = (requester("flood"), requester("other"));
        let mut boxes: Vec<_> = (0..32).map(|_| box_at(&flood, TopRight)).collect();
        boxes.push(box_at(&other, TopRight));
        let Arrangement { places, counter } = arrange(&boxes, ROOM, 10, &[], (100, 30));
        assert!(places[32].is_some() && counter.is_some());
        assert_eq!(places.iter().flatten().count(), 6);
    }

    #[test]
    fn a_box_of_gxs_own_takes_the_other_side_when_its_own_is_full() {
        let requester = requester("a");
        let tall = BoxToPlace { size: (200, 650), ..box_at(&requester, TopRight) };
        let own = BoxToPlace { may_change_sides: true, ..box_at(&requester, BottomRight) };
        assert_eq!(arrange(&[tall, own], ROOM, 10, &[], (100, 30)).places[1].unwrap().x, ROOM.x);
    }

    #[test]
    fn boxes_move_aside_for_a_dialog_and_become_narrow_if_they_must() {
        let requester = requester("a");
        let boxes = [BoxToPlace { narrow_size: Some((120, 150)), ..box_at(&requester, Centre) }];
        for (dialog_width, box_width) in [(500, 200), (700, 120)] {
            let dialog = ROOM.centred((dialog_width, 650));
            let place = arrange(&boxes, ROOM, 10, &[dialog], (100, 30)).places[0].unwrap();
            assert_eq!((place.right(), place.width), (ROOM.right(), box_width));
        }
    }

    proptest! {
        #![proptest_config(Config { rng_seed: RngSeed::Fixed(14_205), ..Config::default() })]
        #[test]
        fn nothing_covers_anything(
            specs in prop::collection::vec((0..5_usize, 50..900, 40..400), 0..40),
            question in prop::option::of((200..700, 100..600)),
        ) {
            let (requester, positions) = (requester("a"), [Centre, TopLeft, TopRight, BottomLeft, BottomRight]);
            let boxes: Vec<_> = specs
                .iter()
                .map(|&(index, width, height)| BoxToPlace { size: (width, height), narrow_size: Some((45, height)), ..box_at(&requester, positions[index]) })
                .collect();
            let question = question.map(|size| ROOM.centred(size));
            let Arrangement { places, counter } = arrange(&boxes, ROOM, 10, question.as_slice(), (100, 30));
            prop_assert_eq!(counter.is_some(), places.contains(&None));
            let all: Vec<_> = places.into_iter().chain([question, counter]).flatten().collect();
            for (index, rect) in all.iter().enumerate() {
                prop_assert_eq!(ROOM.overlap(*rect), Some(*rect));
                prop_assert!(all[..index].iter().all(|other| other.overlap(*rect).is_none()));
            }
        }
    }
}
