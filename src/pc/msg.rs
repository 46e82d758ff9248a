//! GXMSG$: shows, replaces and removes a partition's box.

use std::time::SystemTime;

use super::{Call, Event};
use crate::block::{Font, MsgBlock, Partition, Showing};
use crate::outcome::{Cause, Code, Failure, Fault, Routine};
use crate::settings::Typeface;
use crate::ui::{NotShown, Notice, Slot};

impl Call<'_> {
    pub(super) fn show(
        &self,
        partition: &Partition,
        block: &MsgBlock,
    ) -> Result<Option<Showing>, Failure> {
        let made = SystemTime::now();
        let notice = Notice {
            title: block.title.clone(),
            text: block.text.clone(),
            flash: block.flash,
            position: block.position,
            typeface: self.typeface(block.font),
            made,
            expires: block.timeout.and_then(|timeout| made.checked_add(timeout)),
            desktop: None,
        };
        let slot = self.slot(partition).map_err(|fault| fault.of(Routine::Msg))?;
        self.pc.operator.show(&slot, notice).map_err(|why| failure(&slot, why))?;
        Ok(Some(Showing { title: block.title.clone(), text: block.text.clone() }))
    }

    pub(super) fn clear(&self, partition: &Partition) -> Result<Option<Showing>, Failure> {
        let slot = self.slot(partition).map_err(|fault| fault.of(Routine::Msg))?;
        slot.clear().map_err(|error| failure(&slot, NotShown::Stuck(error)))?;
        Ok(None)
    }

    pub(super) fn status(&self, partition: &Partition) -> Result<Option<Showing>, Fault> {
        let notice = self.slot(partition)?.showing();
        Ok(notice.map(|notice| Showing { title: notice.title, text: notice.text }))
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
        let folder =
            self.caller.boxes().map_err(|fault| Fault { cause: Cause::NoRoom, ..fault })?;
        Ok(Slot::new(&folder, partition))
    }
}

fn failure(slot: &Slot, why: NotShown) -> Failure {
    let unwritable =
        |code, verb, error| Failure::new(code, Fault::file(verb, slot.path(), &error).message);
    match why {
        NotShown::NoDesktop(why) => Failure::new(
            Code::MsgNotOnGx,
            format!("no window can be shown ({why}); mend that, or use --ui auto"),
        ),
        NotShown::NoRoom(error) => unwritable(Code::MsgNoPage, "record the box in", error),
        NotShown::Stuck(error) => unwritable(Code::MsgNotUpdated, "change the box in", error),
    }
}
