//! GXMSG$: shows, replaces and removes a partition's box.

use std::time::SystemTime;

use super::Call;
use crate::block::{MsgBlock, Partition, Showing};
use crate::outcome::{Cause, Code, Failure, Fault, Routine};
use crate::ui::{NotShown, Notice, Slot};

impl Call<'_> {
    pub(super) fn show(
        &self,
        partition: &Partition,
        block: &MsgBlock,
    ) -> Result<Option<Showing>, Failure> {
        let notice = Notice {
            title: block.title.clone(),
            text: block.text.clone(),
            flash: block.flash,
            position: block.position,
            expires: block.timeout.and_then(|timeout| SystemTime::now().checked_add(timeout)),
        };
        let slot = self.slot(partition).map_err(|fault| fault.of(Routine::Msg))?;
        self.pc.operator.show(&slot, &notice).map_err(|why| failure(&slot, why))?;
        Ok(Some(Showing { title: notice.title, text: notice.text }))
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
