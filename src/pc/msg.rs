//! GXMSG$: shows, replaces and removes a partition's box.

use super::{Call, Event};
use crate::block::{Font, MsgBlock, Partition, Showing, Surface};
use crate::outcome::{Cause, Code, Failure, Fault, Routine};
use crate::settings::Typeface;
use crate::ui::desk::MAX_BOXES;
use crate::ui::{self, NotShown, Notice, Shown, Slot};

impl Call<'_> {
    pub(super) fn show(
        &self,
        partition: &Partition,
        block: &MsgBlock,
    ) -> Result<Option<Showing>, Failure> {
        let (slot, notice) = self.notice(partition, block)?;
        let shown = self.pc.operator.show(&slot, &notice).map_err(failure)?;
        // A revoke takes the pairing's boxes down, and this one may have gone up just afterwards.
        if let Err(fault) = self.check_standing() {
            let _ = ui::clear(&slot);
            return Err(fault.of(Routine::Msg));
        }
        Ok(self.report(&notice, shown))
    }

    pub(super) fn follow(
        &self,
        partition: &Partition,
        block: &MsgBlock,
    ) -> Result<Option<Showing>, Failure> {
        let (slot, notice) = self.notice(partition, block)?;
        let (shown, following) = self.pc.operator.follow(slot, &notice).map_err(failure)?;
        let showing = self.report(&notice, shown);
        self.keep_in_step(notice, following).map_err(|fault| fault.of(Routine::Msg))?;
        Ok(showing)
    }

    fn notice(&self, partition: &Partition, block: &MsgBlock) -> Result<(Slot, Notice), Failure> {
        let notice = Notice {
            title: block.title.clone(),
            text: block.text.clone(),
            icon: block.icon,
            flash: block.flash,
            position: block.position,
            typeface: self.typeface(block.font),
            timeout: block.timeout,
            progress: block.progress,
            needs_window: block.need_window,
        };
        Ok((self.slot(partition).map_err(|fault| fault.of(Routine::Msg))?, notice))
    }

    fn report(&self, notice: &Notice, shown: Shown) -> Option<Showing> {
        let (surface, note) = match shown {
            Shown::InAWindow => (Surface::Window, None),
            Shown::Counted => (
                Surface::Window,
                Some(
                    "the PC's screen is full, so the box is counted there and waits for room"
                        .into(),
                ),
            ),
            Shown::OnTheTerminal(why) if !self.job.is_local() => {
                let note = format!(
                    "the box went to the agent's terminal, where it may not be seen ({why})"
                );
                (Surface::Terminal, Some(note))
            }
            Shown::OnTheTerminal(why) if self.pc.operator.lacks_gx_program() => {
                (Surface::Terminal, Some(format!("the box went to the terminal ({why})")))
            }
            Shown::OnTheTerminal(_) => (Surface::Terminal, None),
        };
        note.into_iter().for_each(|note| self.job.tell(Event::Note(note)));
        Some(Showing { surface: Some(surface), ..notice.showing() })
    }

    pub(super) fn clear(&self, partition: &Partition) -> Result<Option<Showing>, Failure> {
        let slot = self.slot(partition).map_err(|fault| fault.of(Routine::Msg))?;
        ui::clear(&slot).map(|()| None).map_err(failure)
    }

    pub(super) fn status(&self, partition: &Partition) -> Result<Option<Showing>, Fault> {
        Ok(ui::showing(&self.slot(partition)?))
    }

    /// A message matters more than its font, so a fault here is only a note.
    fn typeface(&self, font: Option<Font>) -> Typeface {
        let note = |note| self.job.tell(Event::Note(format!("{note}; the box uses another font")));
        let file = self.pc.settings().unwrap_or_else(|fault| {
            note(fault.message);
            None
        });
        let find = |font: Font| {
            let entry = file.as_ref()?.ini.get("fonts", &font.setting())?;
            entry
                .value
                .parse()
                .map_err(|why| note(format!("{} in [fonts] is wrong: {why}", entry.name)))
                .ok()
        };
        font.filter(|&font| font != Font::LABEL)
            .and_then(find)
            .or_else(|| find(Font::LABEL))
            .unwrap_or_default()
    }

    fn slot(&self, partition: &Partition) -> Result<Slot, Fault> {
        let party = self.caller.party().map_err(|fault| Fault { cause: Cause::NoRoom, ..fault })?;
        Ok(Slot { party, partition: partition.clone() })
    }
}

fn failure(why: NotShown) -> Failure {
    let (code, message) = match why {
        NotShown::NoWindow(why) => (
            Code::MsgNotOnGx,
            format!("no window can be shown ({why}); run gx doctor with the same options"),
        ),
        NotShown::TooMany => (
            Code::MsgNoPage,
            format!("this pairing has {MAX_BOXES} boxes already; clear one, or use its partition"),
        ),
        NotShown::NoRoom(path, error) => {
            (Code::MsgNoPage, Fault::file("record the box in", &path, &error).message)
        }
        NotShown::Stuck(path, error) => {
            (Code::MsgNotUpdated, Fault::file("change the box in", &path, &error).message)
        }
    };
    Failure::new(code, message)
}
