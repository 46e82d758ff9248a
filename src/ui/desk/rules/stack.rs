//! Where each box stands, so that none covers another or the question.

use crate::block::Position;
use crate::ui::Party;
use crate::ui::desk::geometry::{Rect, Size};

pub struct Wish<'a> {
    pub party: &'a Party,
    pub position: Position,
    pub size: Size,
    /// Its size when it is set narrow enough to stand beside the question.
    pub narrow_size: Option<Size>,
    /// No job has chosen its position, so it takes any free side rather than be counted.
    pub may_change_sides: bool,
}

pub struct Arrangement {
    /// For each wish, unless it does not fit.
    pub places: Vec<Option<Rect>>,
    /// Where those that do not fit are counted, if there are any.
    pub counter: Option<Rect>,
}

/// `wishes` come oldest first, so a new box moves no other until the screen is full.
///
/// `kept_clear` has the question and the like. Only to make way for those does a job's box move
/// sideways.
pub fn arrange(
    wishes: &[Wish],
    room: Rect,
    gap: i32,
    kept_clear: &[Rect],
    counter: Size,
) -> Arrangement {
    let place = |order: &[usize], mut taken: Vec<Rect>| {
        let mut places = vec![None; wishes.len()];
        for &index in order {
            let homes = wishes[index].homes(room, kept_clear);
            places[index] =
                homes.into_iter().find_map(|home| nearest_free(home, room, gap, &taken));
            taken.extend(places[index]);
        }
        places
    };
    let mut order = Vec::from_iter(0..wishes.len());
    let mut taken = kept_clear.to_vec();
    let places = place(&order, taken.clone());
    if places.iter().all(Option::is_some) {
        return Arrangement { places, counter: None };
    }
    // Every party's first box goes before any party's second.
    order.sort_by_cached_key(|&index| {
        wishes[..index].iter().filter(|older| older.party.is(wishes[index].party)).count()
    });
    let home = Rect { y: room.y, ..room.centred(counter) };
    let in_the_corner = Rect { x: room.right() - home.width, ..home };
    let counter = nearest_free(home, room, gap, &taken).unwrap_or(in_the_corner);
    taken.push(counter);
    let places = place(&order, taken);
    Arrangement { counter: places.contains(&None).then_some(counter), places }
}

/// How wide a box can be that stands to the left or the right of all that is kept clear.
pub fn width_beside(kept_clear: &[Rect], room: Rect, gap: i32) -> Option<i32> {
    let all = kept_clear.iter().copied().reduce(Rect::union)?;
    Some((all.x - room.x).max(room.right() - all.right()) - gap)
}

impl Wish<'_> {
    /// The places from which it looks up and down for room, the best first.
    fn homes(&self, room: Rect, kept_clear: &[Rect]) -> Vec<Rect> {
        let mut homes = vec![self.home(self.size, room)];
        if kept_clear.is_empty() && !self.may_change_sides {
            return homes;
        }
        for size in [self.size].into_iter().chain(self.narrow_size) {
            let mut home = self.home(size, room);
            // In the middle of a side, it would leave two gaps that are too small for other boxes.
            if self.position == Position::Centre {
                home.y = room.y;
            }
            let left = Rect { x: room.x, ..home };
            let right = Rect { x: room.right() - home.width, ..home };
            let prefers_left = matches!(self.position, Position::TopLeft | Position::BottomLeft);
            homes.extend(if prefers_left { [left, right] } else { [right, left] });
        }
        homes
    }

    fn home(&self, size: Size, room: Rect) -> Rect {
        let (right, bottom) = (room.right() - size.0, room.bottom() - size.1);
        match self.position {
            Position::Centre => room.centred(size),
            Position::TopLeft => Rect::new((room.x, room.y), size),
            Position::TopRight => Rect::new((right, room.y), size),
            Position::BottomLeft => Rect::new((room.x, bottom), size),
            Position::BottomRight => Rect::new((right, bottom), size),
        }
    }
}

/// `home`, moved up or down by as little as it takes.
fn nearest_free(home: Rect, room: Rect, gap: i32, taken: &[Rect]) -> Option<Rect> {
    let beside = taken.iter().flat_map(|it| [it.bottom() + gap, it.y - gap - home.height]);
    let beside = beside.filter(|&y| y >= room.y && y + home.height <= room.bottom());
    let is_free = |place: &Rect| taken.iter().all(|it| it.inset(-gap).overlap(*place).is_none());
    let places = [home.y].into_iter().chain(beside).map(|y| Rect { y, ..home });
    places.filter(is_free).min_by_key(|place| (place.y - home.y).abs())
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;
    use proptest::test_runner::{Config, RngSeed};

    use super::super::party;
    use super::*;
    use Position::*;

    const ROOM: Rect = Rect { x: 10, y: 50, width: 1000, height: 700 };

    fn wish(party: &Party, position: Position) -> Wish<'_> {
        Wish { party, position, size: (200, 100), narrow_size: None, may_change_sides: false }
    }

    #[test]
    fn boxes_stack_away_from_their_place() {
        let party = party("a");
        for (position, tops) in
            [(TopLeft, [50, 160, 270]), (BottomRight, [650, 540, 430]), (Centre, [350, 460, 240])]
        {
            let places = arrange(&[position; 3].map(|it| wish(&party, it)), ROOM, 10, &[], (9, 9));
            assert!(places.places.iter().map(|place| place.unwrap().y).eq(tops));
        }
    }

    #[test]
    fn a_flood_leaves_room_for_another_party_and_is_counted() {
        let (flood, other) = (party("flood"), party("other"));
        let mut wishes: Vec<_> = (0..32).map(|_| wish(&flood, TopRight)).collect();
        wishes.push(wish(&other, TopRight));
        let Arrangement { places, counter } = arrange(&wishes, ROOM, 10, &[], (100, 30));
        assert!(places[32].is_some() && counter.is_some());
        assert_eq!(places.iter().flatten().count(), 6);
    }

    #[test]
    fn a_box_of_gxs_own_takes_the_other_side_when_its_own_is_full() {
        let party = party("a");
        let tall = Wish { size: (200, 650), ..wish(&party, TopRight) };
        let own = Wish { may_change_sides: true, ..wish(&party, BottomRight) };
        assert_eq!(arrange(&[tall, own], ROOM, 10, &[], (100, 30)).places[1].unwrap().x, ROOM.x);
    }

    #[test]
    fn boxes_move_aside_for_a_dialog_and_become_narrow_if_they_must() {
        let party = party("a");
        let wishes = [Wish { narrow_size: Some((120, 150)), ..wish(&party, Centre) }];
        for (dialog_width, box_width) in [(500, 200), (700, 120)] {
            let dialog = ROOM.centred((dialog_width, 650));
            let place = arrange(&wishes, ROOM, 10, &[dialog], (100, 30)).places[0].unwrap();
            assert_eq!((place.right(), place.width), (ROOM.right(), box_width));
        }
    }

    proptest! {
        #![proptest_config(Config { rng_seed: RngSeed::Fixed(14_205), ..Config::default() })]
        #[test]
        fn nothing_covers_anything(
            boxes in prop::collection::vec((0..5_usize, 50..900, 40..400), 0..40),
            question in prop::option::of((200..700, 100..600)),
        ) {
            let (party, positions) = (party("a"), [Centre, TopLeft, TopRight, BottomLeft, BottomRight]);
            let wishes: Vec<_> = boxes
                .iter()
                .map(|&(at, width, height)| Wish { size: (width, height), narrow_size: Some((45, height)), ..wish(&party, positions[at]) })
                .collect();
            let question = question.map(|size| ROOM.centred(size));
            let Arrangement { places, counter } = arrange(&wishes, ROOM, 10, question.as_slice(), (100, 30));
            prop_assert_eq!(counter.is_some(), places.contains(&None));
            let all: Vec<_> = places.into_iter().chain([question, counter]).flatten().collect();
            for (index, rect) in all.iter().enumerate() {
                prop_assert_eq!(ROOM.overlap(*rect), Some(*rect));
                prop_assert!(all[..index].iter().all(|other| other.overlap(*rect).is_none()));
            }
        }
    }
}
