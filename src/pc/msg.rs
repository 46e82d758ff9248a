//! `gx msg`, the routine GXMSG$, which shows, replaces and removes a box.
//!
//! A box is a message that needs no answer. Each box stands in a partition, which is a name chosen
//! by the job, and a new box replaces the one that is already in its partition.

use super::{Call, Event};
use crate::block::{Font, MsgBlock, Partition, Showing, Surface};
use crate::outcome::{Cause, Code, Failure, Fault, Routine};
use crate::settings::{IniFile, Typeface};
use crate::ui::desk::MAX_BOXES;
use crate::ui::{self, BoxContents, BoxSlot, NotShown, Shown};

impl Call<'_> {
    /// Shows the box that `block` describes, and returns without waiting.
    pub(super) fn show_box(
        &self,
        partition: &Partition,
        block: &MsgBlock,
    ) -> Result<Option<Showing>, Failure> {
        let contents = self.box_contents(block);
        let slot = self.box_slot(partition).map_err(|fault| fault.into_failure(Routine::Msg))?;
        let shown = self.pc.operator.show(&slot, &contents).map_err(box_failure)?;
        // Revoking a pairing removes its boxes, but this box may have appeared just afterwards.
        if let Err(fault) = self.check_access() {
            // The job is told about the failed access check, even if clearing the box fails too.
            let _ = ui::clear(&slot);
            return Err(fault.into_failure(Routine::Msg));
        }
        Ok(self.report_shown_box(&contents, shown))
    }

    /// Shows a box, updates it with each line of the job's input, and removes it at the end.
    pub(super) fn show_box_and_follow_input(
        &self,
        partition: &Partition,
        block: &MsgBlock,
    ) -> Result<Option<Showing>, Failure> {
        let contents = self.box_contents(block);
        let slot = self.box_slot(partition).map_err(|fault| fault.into_failure(Routine::Msg))?;
        let (shown, followed_box) =
            self.pc.operator.follow(slot, &contents).map_err(box_failure)?;
        let reply = self.report_shown_box(&contents, shown);
        self.update_box_from_input(contents, followed_box)
            .map_err(|fault| fault.into_failure(Routine::Msg))?;
        Ok(reply)
    }

    /// Removes the box in `partition`. The reply is `None`, since no box is showing afterwards.
    pub(super) fn clear_box(&self, partition: &Partition) -> Result<Option<Showing>, Failure> {
        let slot = self.box_slot(partition).map_err(|fault| fault.into_failure(Routine::Msg))?;
        ui::clear(&slot).map_err(box_failure)?;
        Ok(None)
    }

    /// Describes the box in `partition`, if there is one.
    pub(super) fn box_status(&self, partition: &Partition) -> Result<Option<Showing>, Fault> {
        Ok(ui::showing(&self.box_slot(partition)?))
    }

    fn box_contents(&self, block: &MsgBlock) -> BoxContents {
        BoxContents {
            title: block.title.clone(),
            text: block.text.clone(),
            icon: block.icon,
            flash: block.flash,
            position: block.position,
            typeface: self.choose_typeface(block.font),
            timeout: block.timeout,
            progress: block.progress,
            needs_window: block.need_window,
        }
    }

    /// Returns the key that identifies the box in `partition`. It includes the caller, because each
    /// pairing has partitions of its own.
    fn box_slot(&self, partition: &Partition) -> Result<BoxSlot, Fault> {
        // With the cause `OverLimit`, the job gets the EXIT for a box that cannot be made.
        let requester =
            self.caller.requester().map_err(|fault| Fault { cause: Cause::OverLimit, ..fault })?;
        Ok(BoxSlot { requester, partition: partition.clone() })
    }

    /// Returns the reply for a box that has been shown. The job also gets a note if the box is not
    /// where the job would expect it.
    fn report_shown_box(&self, contents: &BoxContents, shown: Shown) -> Option<Showing> {
        let surface = match shown {
            Shown::InAWindow | Shown::WaitingForRoom => Surface::Window,
            Shown::OnTheTerminal(_) => Surface::Terminal,
        };
        let note = match shown {
            Shown::InAWindow => None,
            Shown::WaitingForRoom => Some(
                "the PC's screen is full, so the box is counted there and waits for room".into(),
            ),
            Shown::OnTheTerminal(reason) if !self.job.is_local() => Some(format!(
                "the box went to the agent's terminal, where it may not be seen ({reason})"
            )),
            Shown::OnTheTerminal(reason) if self.pc.operator.lacks_gx_program() => {
                Some(format!("the box went to the terminal ({reason})"))
            }
            Shown::OnTheTerminal(_) => None,
        };
        if let Some(note) = note {
            self.job.send_event(Event::Note(note));
        }
        Some(Showing { surface: Some(surface), ..contents.showing() })
    }

    /// Returns the typeface that `[fonts]` in GX.INI sets for `font`. Failing that, it returns the
    /// typeface of the setting named `Label` there, or else the default.
    ///
    /// A message matters more than its font, so a fault in GX.INI only gives the job a note.
    fn choose_typeface(&self, font: Option<Font>) -> Typeface {
        let file = match self.pc.read_settings() {
            Ok(Some(file)) => file,
            Ok(None) => return Typeface::default(),
            Err(fault) => {
                self.note_font_problem(&fault.message);
                return Typeface::default();
            }
        };
        if let Some(font) = font
            && font != Font::LABEL
            && let Some(typeface) = self.configured_typeface(&file, font)
        {
            return typeface;
        }
        self.configured_typeface(&file, Font::LABEL).unwrap_or_default()
    }

    /// Returns the typeface that `[fonts]` sets for `font`, or `None` if that setting is missing or
    /// wrong. If it is wrong, the job gets a note.
    fn configured_typeface(&self, file: &IniFile, font: Font) -> Option<Typeface> {
        let entry = file.ini.get("fonts", &font.setting_name())?;
        match entry.value.parse() {
            Ok(typeface) => Some(typeface),
            Err(reason) => {
                self.note_font_problem(&format!("{} in [fonts] is wrong: {reason}", entry.name));
                None
            }
        }
    }

    fn note_font_problem(&self, problem: &str) {
        self.job.send_event(Event::Note(format!("{problem}; the box uses another font")));
    }
}

/// Returns the routine's STOP or EXIT for a box that could not be shown or changed.
///
/// The codes are named after the vendor's errors. `MsgNotOnGx` means that no window is available,
/// and `MsgNoPage` means that there is no room for another box.
fn box_failure(reason: NotShown) -> Failure {
    let (code, message) = match reason {
        NotShown::NoWindow(reason) => (
            Code::MsgNotOnGx,
            format!("no window can be shown ({reason}); run gx doctor with the same options"),
        ),
        NotShown::TooMany => (
            Code::MsgNoPage,
            format!("this pairing has {MAX_BOXES} boxes already; clear one, or use its partition"),
        ),
        NotShown::CannotRecord(path, error) => {
            (Code::MsgNoPage, Fault::file("record the box in", &path, &error).message)
        }
        NotShown::CannotChange(path, error) => {
            (Code::MsgNotUpdated, Fault::file("change the box in", &path, &error).message)
        }
    };
    Failure::new(code, message)
}
