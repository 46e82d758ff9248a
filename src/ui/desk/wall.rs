//! The boxes on the screen: a window for each that fits, and a count of the rest.

use std::time::{Duration, Instant};

use super::Result;
use super::box_view::{BoxView, Dismissal};
use super::geometry::{Rect, Size};
use super::gesture::{Gesture, WindowId};
use super::look::{Pen, Stamp, counter};
use super::missed::MissedCount;
use super::orders::{CallerId, Receipt};
use super::os::{Pane, Screen};
use super::rules::{Arrangement, Boxes, Held, TooMany, Wish, arrange, width_beside};
use crate::block::Showing;
use crate::ui::{MissedQuestion, Notice, Party, Slot};

/// Lit for this long, then plain for as long: one flash a second.
const FLASH: Duration = Duration::from_millis(500);

pub struct Wall {
    boxes: Boxes<BoxView>,
    counter: Option<(Pane, usize, Rect)>,
    /// All boxes flash in step from here, so that many are no faster than one.
    epoch: Instant,
}

impl Default for Wall {
    fn default() -> Self {
        Self { boxes: Boxes::default(), counter: None, epoch: Instant::now() }
    }
}

impl Wall {
    pub fn put(
        &mut self,
        slot: Slot,
        notice: Notice,
        follower: Option<CallerId>,
    ) -> std::result::Result<(), TooMany> {
        let stamp = Stamp::now(slot.party.name());
        let view = self.boxes.put(slot, notice, Instant::now())?;
        view.renew(stamp);
        view.follower = follower;
        Ok(())
    }

    pub fn count_missed(&mut self, missed: &MissedQuestion) {
        let slot = missed.slot();
        let earlier = self.boxes.get(&slot).and_then(|held| held.view.missed.as_ref());
        let count = earlier.map_or(0, |earlier| earlier.count) + 1;
        // The box is the only one of its party, so it is never one too many.
        if let Ok(view) = self.boxes.put(slot, missed.notice(count), Instant::now()) {
            view.renew(missed.stamp());
            view.missed = Some(MissedCount { count, log: missed.log.clone().map(Into::into) });
        }
    }

    pub fn remove(&mut self, slot: &Slot) {
        self.boxes.remove(|held| held.slot == *slot);
    }

    /// Takes down the party's own boxes, and the one about its missed questions.
    pub fn remove_all_of(&mut self, party: &Party) {
        let missed = party.for_missed_questions();
        self.boxes.remove(|held| held.slot.party.is(party) || held.slot.party.is(&missed));
    }

    pub fn followed_by(&self, caller: CallerId) -> Option<Slot> {
        self.boxes.0.iter().find(|it| it.view.follower == Some(caller)).map(|it| it.slot.clone())
    }

    pub fn release(&mut self, caller: CallerId) {
        self.boxes.remove(|held| held.view.follower == Some(caller));
    }

    pub fn expire(&mut self, now: Instant) {
        self.boxes.expire(now);
    }

    pub fn is_empty(&self) -> bool {
        self.boxes.0.is_empty()
    }

    pub fn showing(&self, slot: &Slot) -> Option<Showing> {
        self.boxes.get(slot).map(|held| held.notice.showing())
    }

    /// Waits until a new box is really on the screen, and gives it up if it never is.
    pub fn confirm(&mut self, slot: &Slot) -> Result<Receipt> {
        let Some(held) = self.boxes.get(slot) else { return Ok(Receipt::Done) };
        let (pane, receipt) = match held.view.pane() {
            Some(pane) => (Some(pane), Receipt::Done),
            None => (self.counter.as_ref().map(|(pane, ..)| pane), Receipt::Counted),
        };
        if pane.map(Pane::is_seen).transpose()? == Some(true) {
            return Ok(receipt);
        }
        self.remove(slot);
        Ok(Receipt::Unseen)
    }

    pub fn next_change(&self, now: Instant) -> Option<Instant> {
        let flashes = self.boxes.0.iter().any(|it| it.notice.flash && it.view.pane().is_some());
        let flash = flashes.then(|| self.epoch + FLASH * (self.beat(now) + 1));
        self.boxes.0.iter().filter_map(|held| held.expires).chain(flash).min()
    }

    fn beat(&self, now: Instant) -> u32 {
        ((now - self.epoch).as_millis() / FLASH.as_millis()) as u32
    }

    /// The next refresh makes new windows.
    pub fn close_windows(&mut self) {
        self.counter = None;
        for held in &mut self.boxes.0 {
            held.view.close_window();
        }
    }

    /// No box is put over any of `kept_clear`.
    pub fn refresh(&mut self, screen: &Screen, pen: &mut Pen, kept_clear: &[Rect]) -> Result<()> {
        let mut cards = Vec::new();
        for Held { notice, view, .. } in &mut self.boxes.0 {
            cards.push(view.measure(notice, pen));
        }
        let arranged = self.find_places(kept_clear, pen);
        let is_lit = self.beat(Instant::now()).is_multiple_of(2);
        for ((held, card), place) in self.boxes.0.iter_mut().zip(cards).zip(&arranged.places) {
            let Held { notice, view, .. } = held;
            match *place {
                Some(place) => {
                    view.show(notice, card, place, is_lit && notice.flash, screen, pen)?
                }
                None => view.close_window(),
            }
        }
        self.refresh_counter(&arranged, screen, pen)
    }

    /// Boxes are set narrow only if some would otherwise have no place, because that takes time.
    fn find_places(&mut self, kept_clear: &[Rect], pen: &mut Pen) -> Arrangement {
        let area = pen.area;
        let usual = self.arrange_with(&[], kept_clear, pen);
        let width = width_beside(kept_clear, area.room(), area.gap());
        let Some(width) = width.filter(|&width| width >= area.narrowest_box()) else {
            return usual;
        };
        if usual.counter.is_none() {
            return usual;
        }
        let mut narrow_sizes = Vec::new();
        for Held { notice, view, .. } in &mut self.boxes.0 {
            narrow_sizes.push(view.narrow_size(notice, width, pen));
        }
        self.arrange_with(&narrow_sizes, kept_clear, pen)
    }

    fn arrange_with(
        &self,
        narrow_sizes: &[Option<Size>],
        kept_clear: &[Rect],
        pen: &Pen,
    ) -> Arrangement {
        let wishes = self.boxes.0.iter().enumerate().map(|(index, held)| Wish {
            party: &held.slot.party,
            position: held.notice.position,
            size: held.view.usual_size(),
            narrow_size: narrow_sizes.get(index).copied().flatten(),
            may_change_sides: held.view.missed.is_some(),
        });
        let wishes: Vec<_> = wishes.collect();
        let area = pen.area;
        let mut arranged =
            arrange(&wishes, area.room(), area.gap(), kept_clear, counter::size(area));
        // On a screen that is too small for both, the counter gives up its margin to cover less.
        if let Some(counter) = &mut arranged.counter
            && kept_clear.iter().any(|place| place.overlap(*counter).is_some())
        {
            counter.x = area.rect.right() - counter.width;
            counter.y = area.rect.y;
        }
        arranged
    }

    fn refresh_counter(
        &mut self,
        arranged: &Arrangement,
        screen: &Screen,
        pen: &mut Pen,
    ) -> Result<()> {
        let count = arranged.places.iter().filter(|place| place.is_none()).count();
        self.counter = match (self.counter.take(), arranged.counter) {
            (_, None) => None,
            (Some(old), Some(place)) if (old.1, old.2) == (count, place) => Some(old),
            (old, Some(place)) => {
                let mut pane =
                    old.map_or_else(|| Pane::for_a_box(screen), |(pane, ..)| Ok(pane))?;
                pane.paint(counter::paint(count, pen))?;
                pane.place(place, &format!("gx: {}", counter::words(count)))?;
                Some((pane, count, place))
            }
        };
        Ok(())
    }

    /// Gives what a "Missed question" box stood for, if the operator has clicked one to see more.
    pub fn feel(&mut self, window: WindowId, gesture: Gesture, pen: &Pen) -> Option<MissedCount> {
        let held = self.boxes.0.iter_mut().find(|held| held.view.has_window(window))?;
        let wanted = match held.view.feel(gesture, pen)? {
            Dismissal::Clicked => held.view.missed.clone(),
            Dismissal::Closed => None,
        };
        self.boxes.remove(|held| held.view.has_window(window));
        wanted
    }
}
