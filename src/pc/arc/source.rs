//! The file being archived.

use std::path::Path;

use crate::block::Upload;
use crate::copy::{Input, Landing, Original};
use crate::outcome::{Cause, Cres, Fault};
use crate::path::{RealPath, is_base_name};
use crate::pc::{Call, Job};
use crate::text::spelled_name;
use crate::ui::Origin;

pub struct Source {
    /// As the job named it.
    pub label: String,
    name: String,
    pub place: Place,
}

pub enum Place {
    OnPc(RealPath),
    Sent(Upload, Input),
}

impl Call<'_> {
    pub(super) fn source(&self, path: &Path) -> Result<Source, Fault> {
        let real = self.readable(path).map_err(|mut fault| {
            if fault.cause == Cause::System(Cres::FILE_NOT_FOUND) {
                fault.message += ", or add --send for a file beside the job";
            }
            fault
        })?;
        let name = path.file_name().unwrap_or_default().to_string_lossy().into_owned();
        Ok(Source { label: spelled_name(path), name, place: Place::OnPc(real) })
    }
}

impl Source {
    pub fn sent(name: &str, facts: Upload, input: Input) -> Self {
        Self { label: name.into(), name: name.into(), place: Place::Sent(facts, input) }
    }

    /// The name for a copy that is given none. Only then is it judged.
    pub fn name(&self) -> Result<&str, Fault> {
        let name = &self.name;
        let is_nameless = matches!(self.place, Place::Sent(Upload { bytes: None, .. }, _));
        let why = if is_nameless {
            "standard input has no name".into()
        } else if !is_base_name(name) {
            format!("{name} is not a plain file name on the PC")
        } else {
            return Ok(name);
        };
        Err(Fault::system(Cres::INVALID_NAME, format!("{why}; name the copy itself with --to")))
    }

    /// Where it is, if that is on this machine.
    pub fn path(&self) -> Option<&Path> {
        match &self.place {
            Place::OnPc(real) => Some(real),
            Place::Sent(_, Input::File(original)) => Some(original.path()),
            Place::Sent(_, Input::Stream(_)) => None,
        }
    }

    pub fn origin(&self) -> Origin<'_> {
        match &self.place {
            Place::OnPc(real) => Origin::Pc(real),
            Place::Sent(facts, _) => Origin::Job { name: self.name.as_ref(), bytes: facts.bytes },
        }
    }

    /// The size of a file that has yet to travel.
    pub fn declared_bytes(&self) -> Option<u64> {
        if let Place::Sent(facts, Input::Stream(_)) = &self.place { facts.bytes } else { None }
    }

    pub fn copy_to(self, landing: &Landing, job: &dyn Job) -> Result<u64, Fault> {
        let (facts, mut input) = match self.place {
            Place::Sent(facts, input) => (facts, input),
            // Opened afresh, since the operator may have taken minutes.
            Place::OnPc(real) => {
                let original = Original::open(&real)?;
                real.confirm()?;
                (original.facts(), Input::File(original.into()))
            }
        };
        landing.receive(&self.label, input.contents(), facts, &job)
    }
}
