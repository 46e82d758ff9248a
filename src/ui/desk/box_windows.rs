//! All the boxes on the screen.
//!
//! Each box that fits has a window. One more small window, the counter, says how many do not fit.

use std::time::{Duration, Instant};

use super::Result;
use super::box_view::{BoxView, Dismissal};
use super::geometry::{Rect, Size};
use super::gesture::{Gesture, WindowId};
use super::look::{BandText, Painter, counter};
use super::missed::MissedCount;
use super::os::{Pane, Screen};
use super::protocol::{CallerId, DeskReply};
use super::rules::{Arrangement, BoxToPlace, Boxes, StoredBox, TooMany, arrange, width_beside};
use crate::block::Showing;
use crate::ui::{BoxContents, BoxSlot, MissedQuestion, Requester};

/// A flashing box is highlighted for this long and then plain for as long, so it flashes once a
/// second.
const FLASH_PHASE: Duration = Duration::from_millis(500);

pub struct BoxWindows {
    boxes: Boxes<BoxView>,
    counter: Option<CounterWindow>,
    /// All boxes time their flashes from this instant, so many boxes flash no faster than one.
    flash_epoch: Instant,
}

/// The window that says how many boxes have no room.
struct CounterWindow {
    pane: Pane,
    count: usize,
    rect: Rect,
}

impl Default for BoxWindows {
    fn default() -> Self {
        Self { boxes: Boxes::default(), counter: None, flash_epoch: Instant::now() }
    }
}

impl BoxWindows {
    /// Adds a box, or replaces the one in `slot`. The next refresh shows it.
    ///
    /// `follower` is the caller that will keep updating the box, as `gx msg --follow` does.
    pub fn put(
        &mut self,
        slot: BoxSlot,
        box_contents: BoxContents,
        follower: Option<CallerId>,
    ) -> std::result::Result<(), TooMany> {
        let band_text = BandText::now(slot.requester.name());
        let view = self.boxes.put(slot, box_contents, Instant::now())?;
        view.reset(band_text);
        view.follower = follower;
        Ok(())
    }

    /// Adds the requester's "Missed question" box, or adds one to the count in it.
    pub fn count_missed(&mut self, missed: &MissedQuestion) {
        let slot = missed.slot();
        let earlier = self.boxes.get(&slot).and_then(|stored| stored.view.missed.as_ref());
        let count = earlier.map_or(0, |earlier| earlier.count) + 1;
        // This slot belongs to a special requester that has only this one box, so the limit on a
        // requester's boxes is never reached.
        if let Ok(view) = self.boxes.put(slot, missed.box_contents(count), Instant::now()) {
            view.reset(missed.band_text());
            view.missed = Some(MissedCount { count, log: missed.log.clone().map(Into::into) });
        }
    }

    pub fn remove(&mut self, slot: &BoxSlot) {
        self.boxes.remove_if(|stored| stored.slot == *slot);
    }

    /// Removes the requester's own boxes, and the one about its missed questions.
    pub fn remove_all_of(&mut self, requester: &Requester) {
        let owner_of_missed_box = requester.for_missed_questions();
        self.boxes.remove_if(|stored| {
            let owner = &stored.slot.requester;
            owner.is_same_as(requester) || owner.is_same_as(&owner_of_missed_box)
        });
    }

    /// Returns the slot of the box whose follower is `caller`, if there is such a box.
    pub fn slot_followed_by(&self, caller: CallerId) -> Option<BoxSlot> {
        let followed = self.boxes.0.iter().find(|stored| stored.view.follower == Some(caller))?;
        Some(followed.slot.clone())
    }

    pub fn remove_followed_by(&mut self, caller: CallerId) {
        self.boxes.remove_if(|stored| stored.view.follower == Some(caller));
    }

    pub fn remove_expired(&mut self, now: Instant) {
        self.boxes.remove_expired(now);
    }

    pub fn is_empty(&self) -> bool {
        self.boxes.0.is_empty()
    }

    /// Returns what the box in `slot` shows, if there is one.
    pub fn showing(&self, slot: &BoxSlot) -> Option<Showing> {
        self.boxes.get(slot).map(|stored| stored.box_contents.showing())
    }

    /// Waits until a new box, or the counter that stands for it, is really on the screen. If that
    /// never happens, the box is removed. Returns the reply for the box's caller.
    pub fn wait_until_visible(&mut self, slot: &BoxSlot) -> Result<DeskReply> {
        let Some(stored) = self.boxes.get(slot) else { return Ok(DeskReply::Done) };
        let (pane, reply) = match stored.view.pane() {
            Some(pane) => (Some(pane), DeskReply::Done),
            None => (self.counter.as_ref().map(|counter| &counter.pane), DeskReply::Counted),
        };
        if let Some(pane) = pane
            && pane.wait_until_visible()?
        {
            return Ok(reply);
        }
        self.remove(slot);
        Ok(DeskReply::Unseen)
    }

    /// Returns when a box next expires or flashes.
    pub fn next_change(&self, now: Instant) -> Option<Instant> {
        let is_flashing =
            |stored: &StoredBox<BoxView>| stored.box_contents.flash && stored.view.pane().is_some();
        let next_flash_phase = if self.boxes.0.iter().any(is_flashing) {
            Some(self.flash_epoch + FLASH_PHASE * (self.flash_phase_number(now) + 1))
        } else {
            None
        };
        let expiry_times = self.boxes.0.iter().filter_map(|stored| stored.expires);
        expiry_times.chain(next_flash_phase).min()
    }

    /// Returns how many times [`FLASH_PHASE`] has passed. Flashing boxes are highlighted while this
    /// is even.
    fn flash_phase_number(&self, now: Instant) -> u32 {
        ((now - self.flash_epoch).as_millis() / FLASH_PHASE.as_millis()) as u32
    }

    /// Closes all the windows but keeps the boxes, so that the next refresh makes new windows.
    pub fn close_windows(&mut self) {
        self.counter = None;
        for stored in &mut self.boxes.0 {
            stored.view.close_window();
        }
    }

    /// Brings all the windows up to date. No box is put over a rectangle in `kept_clear`.
    pub fn refresh(
        &mut self,
        screen: &Screen,
        painter: &mut Painter,
        kept_clear: &[Rect],
    ) -> Result<()> {
        let mut new_layouts = Vec::new();
        for StoredBox { box_contents, view, .. } in &mut self.boxes.0 {
            new_layouts.push(view.lay_out_if_changed(box_contents, painter));
        }
        let arrangement = self.find_places(kept_clear, painter);
        let is_bright_phase = self.flash_phase_number(Instant::now()).is_multiple_of(2);
        let boxes_and_layouts = self.boxes.0.iter_mut().zip(new_layouts);
        for ((stored, new_layout), place) in boxes_and_layouts.zip(&arrangement.places) {
            let StoredBox { box_contents, view, .. } = stored;
            let is_highlighted = is_bright_phase && box_contents.flash;
            match *place {
                Some(rect) => {
                    view.show(box_contents, new_layout, rect, is_highlighted, screen, painter)?;
                }
                None => view.close_window(),
            }
        }
        self.refresh_counter(&arrangement, screen, painter)
    }

    /// Decides where each box stands. Boxes can be made narrower to fit beside `kept_clear`, but
    /// laying them out again takes time, so that is done only if some box would otherwise be
    /// hidden.
    fn find_places(&mut self, kept_clear: &[Rect], painter: &mut Painter) -> Arrangement {
        let area = painter.area;
        let usual_arrangement = self.arrange_with(&[], kept_clear, painter);
        let free_width = width_beside(kept_clear, area.usable_rect(), area.gap());
        let Some(free_width) = free_width.filter(|&width| width >= area.min_box_width()) else {
            return usual_arrangement;
        };
        let all_boxes_fit = usual_arrangement.counter.is_none();
        if all_boxes_fit {
            return usual_arrangement;
        }
        let mut narrow_sizes = Vec::new();
        for StoredBox { box_contents, view, .. } in &mut self.boxes.0 {
            narrow_sizes.push(view.narrow_size(box_contents, free_width, painter));
        }
        self.arrange_with(&narrow_sizes, kept_clear, painter)
    }

    /// Arranges the boxes. `narrow_sizes` has an entry for each box, or is empty if all of them
    /// must keep their usual size.
    fn arrange_with(
        &self,
        narrow_sizes: &[Option<Size>],
        kept_clear: &[Rect],
        painter: &Painter,
    ) -> Arrangement {
        let boxes = self.boxes.0.iter().enumerate().map(|(index, stored)| BoxToPlace {
            requester: &stored.slot.requester,
            position: stored.box_contents.position,
            size: stored.view.usual_size(),
            narrow_size: narrow_sizes.get(index).copied().flatten(),
            may_change_sides: stored.view.missed.is_some(),
        });
        let boxes: Vec<_> = boxes.collect();
        let area = painter.area;
        let mut arrangement =
            arrange(&boxes, area.usable_rect(), area.gap(), kept_clear, counter::size(area));
        // On a small screen the counter may have to overlap the question. It then moves into the
        // very corner, without the usual margin, to cover as little as it can.
        if let Some(counter) = &mut arrangement.counter
            && kept_clear.iter().any(|rect| rect.overlap(*counter).is_some())
        {
            counter.x = area.rect.right() - counter.width;
            counter.y = area.rect.y;
        }
        arrangement
    }

    /// Opens, updates or closes the counter's window.
    fn refresh_counter(
        &mut self,
        arrangement: &Arrangement,
        screen: &Screen,
        painter: &mut Painter,
    ) -> Result<()> {
        let Some(rect) = arrangement.counter else {
            self.counter = None;
            return Ok(());
        };
        let count = arrangement.places.iter().filter(|place| place.is_none()).count();
        if self.counter.as_ref().is_some_and(|shown| shown.count == count && shown.rect == rect) {
            return Ok(());
        }
        let mut pane = match self.counter.take() {
            Some(outdated) => outdated.pane,
            None => Pane::for_box(screen)?,
        };
        pane.paint(counter::paint(count, painter))?;
        pane.show_at(rect, &format!("gx: {}", counter::text(count)))?;
        self.counter = Some(CounterWindow { pane, count, rect });
        Ok(())
    }

    /// Handles a gesture if it is for a box, and removes the box if the gesture dismisses it.
    ///
    /// If the operator has clicked a "Missed question" box to see more, this returns the box's
    /// count and log. In every other case it returns `None`.
    pub fn handle_gesture(
        &mut self,
        window: WindowId,
        gesture: Gesture,
        painter: &Painter,
    ) -> Option<MissedCount> {
        let stored = self.boxes.0.iter_mut().find(|stored| stored.view.has_window(window))?;
        let dismissal = stored.view.handle_gesture(gesture, painter)?;
        let missed = match dismissal {
            Dismissal::Clicked => stored.view.missed.clone(),
            Dismissal::Closed => None,
        };
        self.boxes.remove_if(|stored| stored.view.has_window(window));
        missed
    }
}
