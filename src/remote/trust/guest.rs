//! A caller that has been admitted, and what its grants cover. It judges only final names.

use std::path::{Path, PathBuf};

use super::{Grant, Name};
use crate::files;
use crate::outcome::Finding;
use crate::path::{RealPath, Resolver};
use crate::pc::{Act, Documents, Options, Pc, find_program};
use crate::ui::{self, Origin, Party};

#[derive(Clone)]
pub struct Guest {
    pub name: Name,
    pub grants: Vec<Grant>,
    /// Where its boxes on a terminal are recorded.
    boxes: PathBuf,
    pub(in crate::remote) documents: Documents,
    /// The agent has other pairings too.
    pub has_company: bool,
}

/// Guests of different kinds have boxes of their own, even under one name.
#[derive(Clone, Copy)]
pub enum GuestKind {
    /// One of this user's pairings.
    Paired,
    /// The server of `gx connect`, or the job of `gx agent run`.
    Connected,
}

impl Guest {
    /// Whatever it leaves on the PC is kept under `state_folder`.
    pub(in crate::remote) fn new(
        kind: GuestKind,
        name: Name,
        grants: Vec<Grant>,
        state_folder: &Path,
    ) -> Self {
        let kind = match kind {
            GuestKind::Paired => "paired",
            GuestKind::Connected => "connected",
        };
        // The name is in hex, because Windows reserves some and ignores a dot at the end of any.
        let folder = format!("{kind}-{}", hex::encode(name.as_str().to_ascii_lowercase()));
        Self {
            name,
            grants,
            boxes: Party::folders_in(state_folder).join(folder),
            documents: Documents::under(state_folder),
            has_company: false,
        }
    }

    pub(in crate::remote) fn party(&self) -> Party {
        Party::new(&self.boxes, Some(self.name.as_str()))
    }

    /// Removes its windows and documents, once it can no longer call.
    pub(in crate::remote) fn clear_away(&self) {
        ui::dismiss(&self.party());
        self.documents.remove_all_of(self.name.as_str());
    }

    pub fn missing_grant(&self, act: &Act, names: &Resolver) -> Option<Grant> {
        let folder_of = |file: &RealPath| Grant::Folder(file.folder().to_string());
        match *act {
            Act::Run { .. } if self.has(&Grant::AnyProgram) => None,
            Act::Run { program, .. } if !self.may_run(&program.name, names) => {
                Some(Grant::Program(program.name.to_string()))
            }
            Act::Run { dir, .. } if self.can_fill(dir, names) => Some(Grant::AnyProgram),
            Act::Write { destination, .. } if !self.may_write_in(&destination.folder(), names) => {
                Some(folder_of(destination))
            }
            // Or a folder that the caller can read would be a way to take any file off the PC.
            Act::Write { origin: Origin::Pc(source), .. }
                if !self.may_write_in(&source.folder(), names)
                    && !self.may_read_in(&source.folder(), names)
                    && !is_within(&source.folder(), "%TEMP", names) =>
            {
                Some(folder_of(source))
            }
            Act::Read { source } if !self.may_read_in(&source.folder(), names) => {
                Some(Grant::Reading(source.folder().to_string()))
            }
            Act::Open { .. } if self.has(&Grant::AnyProgram) => None,
            Act::Open { is_harmless: false, .. } => Some(Grant::AnyProgram),
            Act::Open { .. } => Some(Grant::Open).filter(|open| !self.has(open)),
            Act::Run { .. } | Act::Write { .. } | Act::Read { .. } => None,
        }
    }

    fn may_read_in(&self, folder: &RealPath, names: &Resolver) -> bool {
        let covers =
            |grant: &_| matches!(grant, Grant::Reading(name) if is_within(folder, name, names));
        self.has(&Grant::AnyReading) || self.grants.iter().any(covers)
    }

    fn has(&self, grant: &Grant) -> bool {
        self.grants.contains(&Grant::All) || self.grants.contains(grant)
    }

    fn may_run(&self, program: &RealPath, names: &Resolver) -> bool {
        let is_it = |name| find_program(name, names).is_ok_and(|granted| granted.is(program));
        self.grants.iter().any(|grant| matches!(grant, Grant::Program(name) if is_it(name)))
    }

    /// Programs load libraries and other programs from their working directory, so one that the
    /// caller can fill would let it run anything.
    fn can_fill(&self, dir: &RealPath, names: &Resolver) -> bool {
        if names.real(".").is_ok_and(|home| home.is(dir)) {
            return false;
        }
        let overlaps = |name| names.real(name).is_ok_and(|it| dir.may_be_within(&it));
        names.is_on_a_share(dir)
            || self.holds_sent_documents(dir)
            || self.has(&Grant::AnyFolder)
            || self
                .grants
                .iter()
                .any(|grant| matches!(grant, Grant::Folder(name) if overlaps(name)))
    }

    /// This counts whoever sent them, and whether by a grant or by the operator's consent.
    fn holds_sent_documents(&self, dir: &RealPath) -> bool {
        let usual = files::state_folder().map(|folder| Documents::under(&folder));
        let mut folders = usual.iter().chain([&self.documents]);
        folders.any(|it| RealPath::of(it.path(), "use").is_ok_and(|it| dir.may_be_within(&it)))
    }

    fn may_write_in(&self, folder: &RealPath, names: &Resolver) -> bool {
        self.has(&Grant::AnyFolder)
            || self
                .grants
                .iter()
                .any(|grant| matches!(grant, Grant::Folder(name) if is_within(folder, name, names)))
    }

    /// What `doctor` says of it.
    pub fn describe(&self, names: &Resolver) -> Vec<Finding> {
        let asks = if self.grants.is_empty() {
            ", with no grants: the operator is asked each time"
        } else {
            ""
        };
        let admitted = Finding::ok("pairing", format!("admitted as {}{asks}", self.name));
        [admitted]
            .into_iter()
            .chain(self.grants.iter().map(|grant| self.examine(grant, names)))
            .collect()
    }

    /// What is wrong with any of `grants` on the PC that `options` describe.
    pub fn doubts(grants: &[Grant], options: Options) -> Vec<String> {
        // If GX.INI cannot be read, every call says so.
        let names = Pc::new(options).resolver();
        let doubt = |grant: &Grant| {
            let found = match (grant, names.as_ref().ok()?) {
                (Grant::Program(name), names) => {
                    find_program(name, names).map(|it| (it.is_file(), it, "program"))
                }
                (Grant::Folder(name) | Grant::Reading(name), names) => {
                    names.real(name).map(|it| (it.is_dir(), it, "folder"))
                }
                _ => return None,
            };
            match found {
                Ok((true, ..)) => None,
                Ok((false, path, kind)) => {
                    Some(format!("{grant} means {path}, which is no {kind} now; check the name"))
                }
                Err(fault) => Some(format!("{grant} allows nothing: {fault}")),
            }
        };
        grants.iter().filter_map(doubt).collect()
    }

    fn examine(&self, grant: &Grant, names: &Resolver) -> Finding {
        let gives_away = |how| {
            Finding::fact("grant", format!("{grant}, which{how} gives away the operator's account"))
        };
        let resolved = match grant {
            Grant::Program(name) => find_program(name, names),
            Grant::Folder(name) | Grant::Reading(name) => names.real(name),
            Grant::Open => {
                return Finding::ok("grant", "open, for addresses, folders and plain documents");
            }
            _ => return gives_away(""),
        };
        match resolved {
            Ok(path)
                if matches!(grant, Grant::Program(_))
                    && self.may_write_in(&path.folder(), names) =>
            {
                gives_away(" the caller may replace, and so")
            }
            Ok(path) => Finding::ok("grant", format!("{grant}, which is {path}")),
            Err(fault) => Finding::from_error("grant", &format!("{grant} allows nothing: {fault}")),
        }
    }
}

fn is_within(real: &RealPath, folder: &str, names: &Resolver) -> bool {
    names.real(folder).is_ok_and(|folder| real.is_within(&folder))
}
