//! A caller that an agent has admitted, and the rules for what its grants cover.
//!
//! The rules are applied only to *final names*: paths in which every symbolic link has been
//! followed already. See [`RealPath`].

use std::path::{Path, PathBuf};

use super::{Grant, Name};
use crate::files;
use crate::outcome::Finding;
use crate::path::{RealPath, Resolver};
use crate::pc::{Documents, GuardedAction, Options, Pc, find_program};
use crate::ui::{self, Origin, Requester};

/// A caller that an agent has admitted, with its grants.
#[derive(Clone)]
pub struct PairedCaller {
    pub name: Name,
    pub grants: Vec<Grant>,
    /// The folder in which gx records the caller's boxes when it shows them on a terminal.
    boxes_folder: PathBuf,
    /// The store of the documents that callers send to be opened.
    pub(in crate::remote) documents: Documents,
    pub sharing: Sharing,
}

/// Whether a caller has to share the agent with other pairings. If so, it may have fewer requests
/// under way at once.
#[derive(Clone, Copy)]
pub enum Sharing {
    /// The agent has no other pairing.
    Alone,
    WithOtherPairings,
}

/// Whether a caller is stored as a pairing. Callers of different kinds have separate boxes, even if
/// they have the same name.
#[derive(Clone, Copy)]
pub enum PairedCallerKind {
    /// The caller is one of this user's pairings.
    Paired,
    /// The caller is admitted only for as long as one command runs. It is the server of `gx
    /// connect`, or the job of `gx agent run`.
    Temporary,
}

impl PairedCaller {
    /// Creates a caller whose boxes and documents are kept under `state_folder`.
    pub(in crate::remote) fn new(
        kind: PairedCallerKind,
        name: Name,
        grants: Vec<Grant>,
        state_folder: &Path,
    ) -> Self {
        let kind = match kind {
            PairedCallerKind::Paired => "paired",
            PairedCallerKind::Temporary => "connected",
        };
        // The name is written in hexadecimal, because Windows reserves some file names, and ignores
        // a dot at the end of any file name.
        let folder = format!("{kind}-{}", hex::encode(name.as_str().to_ascii_lowercase()));
        Self {
            name,
            grants,
            boxes_folder: Requester::parent_folder(state_folder).join(folder),
            documents: Documents::in_state_folder(state_folder),
            sharing: Sharing::Alone,
        }
    }

    /// Returns the caller as the user interface knows it.
    pub(in crate::remote) fn requester(&self) -> Requester {
        Requester::new(&self.boxes_folder, Some(self.name.as_str()))
    }

    /// Removes the caller's windows and documents. This is for a caller that can no longer call.
    pub(in crate::remote) fn remove_windows_and_documents(&self) {
        ui::dismiss(&self.requester());
        self.documents.remove_all_of(self.name.as_str());
    }

    /// Returns a grant that `action` needs and the caller lacks, or `None` if the caller's grants
    /// cover the action.
    pub fn missing_grant(&self, action: &GuardedAction, resolver: &Resolver) -> Option<Grant> {
        let write_grant_for = |file: &RealPath| Grant::WriteIn(file.folder().to_string());
        match *action {
            GuardedAction::Run { .. } if self.has_grant(&Grant::AnyProgram) => None,
            GuardedAction::Run { program, .. } if !self.may_run(&program.name, resolver) => {
                Some(Grant::Program(program.name.to_string()))
            }
            // Even a granted program could be made to run other code in such a folder.
            GuardedAction::Run { dir, .. } if self.can_put_files_in(dir, resolver) => {
                Some(Grant::AnyProgram)
            }
            GuardedAction::Write { destination, .. }
                if !self.may_write_in(&destination.folder(), resolver) =>
            {
                Some(write_grant_for(destination))
            }
            // The source of a copy needs a grant too, unless it is under `%TEMP`. Otherwise the
            // caller could copy any file into a folder that it can read, and so take that file off
            // the PC.
            GuardedAction::Write { origin: Origin::Pc(source), .. }
                if !self.may_write_in(&source.folder(), resolver)
                    && !self.may_read_in(&source.folder(), resolver)
                    && !is_within(&source.folder(), "%TEMP", resolver) =>
            {
                Some(write_grant_for(source))
            }
            GuardedAction::Read { source } if !self.may_read_in(&source.folder(), resolver) => {
                Some(Grant::ReadIn(source.folder().to_string()))
            }
            GuardedAction::Open { .. } if self.has_grant(&Grant::AnyProgram) => None,
            GuardedAction::Open { is_harmless: false, .. } => Some(Grant::AnyProgram),
            GuardedAction::Open { .. } if !self.has_grant(&Grant::Open) => Some(Grant::Open),
            GuardedAction::Run { .. }
            | GuardedAction::Write { .. }
            | GuardedAction::Read { .. }
            | GuardedAction::Open { .. } => None,
        }
    }

    fn may_read_in(&self, folder: &RealPath, resolver: &Resolver) -> bool {
        let covers =
            |grant: &_| matches!(grant, Grant::ReadIn(name) if is_within(folder, name, resolver));
        self.has_grant(&Grant::ReadAnywhere) || self.grants.iter().any(covers)
    }

    /// Whether the caller has exactly `grant`, or else the grant `all`.
    fn has_grant(&self, grant: &Grant) -> bool {
        self.grants.contains(&Grant::All) || self.grants.contains(grant)
    }

    /// Whether a `cmd=PROGRAM` grant names `program`.
    fn may_run(&self, program: &RealPath, resolver: &Resolver) -> bool {
        let names_program =
            |name| find_program(name, resolver).is_ok_and(|granted| granted.is(program));
        self.grants.iter().any(|grant| matches!(grant, Grant::Program(name) if names_program(name)))
    }

    /// Whether the caller could put files into `dir`. The GX folder itself never counts.
    ///
    /// Programs load libraries and other programs from their working directory. So a caller that
    /// could put files there could run anything.
    fn can_put_files_in(&self, dir: &RealPath, resolver: &Resolver) -> bool {
        let is_gx_folder = resolver.resolve_to_real(".").is_ok_and(|gx_folder| gx_folder.is(dir));
        if is_gx_folder {
            return false;
        }
        let may_contain_dir =
            |name| resolver.resolve_to_real(name).is_ok_and(|folder| dir.may_be_within(&folder));
        resolver.is_on_a_share(dir)
            || self.holds_sent_documents(dir)
            || self.has_grant(&Grant::WriteAnywhere)
            || self
                .grants
                .iter()
                .any(|grant| matches!(grant, Grant::WriteIn(name) if may_contain_dir(name)))
    }

    /// Whether `dir` may be within a folder of documents that were sent to be opened. It makes no
    /// difference who sent them, or whether a grant or the operator allowed it.
    fn holds_sent_documents(&self, dir: &RealPath) -> bool {
        let may_contain_dir = |documents: &Documents| {
            RealPath::of(documents.path(), "use").is_ok_and(|folder| dir.may_be_within(&folder))
        };
        // The temporary agent of `gx agent run` keeps its caller's documents outside gx's usual
        // state folder, so check both places.
        let in_state_folder =
            files::state_folder().map(|folder| Documents::in_state_folder(&folder));
        in_state_folder.as_ref().is_ok_and(may_contain_dir) || may_contain_dir(&self.documents)
    }

    fn may_write_in(&self, folder: &RealPath, resolver: &Resolver) -> bool {
        let covers =
            |grant: &_| matches!(grant, Grant::WriteIn(name) if is_within(folder, name, resolver));
        self.has_grant(&Grant::WriteAnywhere) || self.grants.iter().any(covers)
    }

    /// Returns what `gx doctor` says about the caller and about each of its grants.
    pub fn describe(&self, resolver: &Resolver) -> Vec<Finding> {
        let remark = if self.grants.is_empty() {
            ", with no grants: the operator is asked each time"
        } else {
            ""
        };
        let mut findings =
            vec![Finding::ok("pairing", format!("admitted as {}{remark}", self.name))];
        findings.extend(self.grants.iter().map(|grant| self.describe_grant(grant, resolver)));
        findings
    }

    /// Returns a warning for each of `grants` that names no existing program or folder on the PC
    /// that `options` describe.
    pub fn grant_warnings(grants: &[Grant], options: Options) -> Vec<String> {
        // An unreadable GX.INI needs no warning here, because the calls that need it will report
        // it.
        let Ok(resolver) = Pc::new(options).resolver() else { return Vec::new() };
        grants.iter().filter_map(|grant| grant_warning(grant, &resolver)).collect()
    }

    /// Returns what `gx doctor` says about one of the caller's grants.
    fn describe_grant(&self, grant: &Grant, resolver: &Resolver) -> Finding {
        let gives_away_account = |explanation| {
            Finding::fact(
                "grant",
                format!("{grant}, which{explanation} gives away the operator's account"),
            )
        };
        let resolved = match grant {
            Grant::Program(name) => find_program(name, resolver),
            Grant::WriteIn(name) | Grant::ReadIn(name) => resolver.resolve_to_real(name),
            Grant::Open => {
                return Finding::ok("grant", "open, for addresses, folders and plain documents");
            }
            _ => return gives_away_account(""),
        };
        match resolved {
            Ok(path)
                if matches!(grant, Grant::Program(_))
                    && self.may_write_in(&path.folder(), resolver) =>
            {
                gives_away_account(" the caller may replace, and so")
            }
            Ok(path) => Finding::ok("grant", format!("{grant}, which is {path}")),
            Err(fault) => Finding::from_error("grant", &format!("{grant} allows nothing: {fault}")),
        }
    }
}

/// Returns a warning if `grant` names a program or a folder that does not exist.
fn grant_warning(grant: &Grant, resolver: &Resolver) -> Option<String> {
    let resolved = match grant {
        Grant::Program(name) => find_program(name, resolver),
        Grant::WriteIn(name) | Grant::ReadIn(name) => resolver.resolve_to_real(name),
        _ => return None,
    };
    let path = match resolved {
        Ok(path) => path,
        Err(fault) => return Some(format!("{grant} allows nothing: {fault}")),
    };
    let is_program = matches!(grant, Grant::Program(_));
    let exists = if is_program { path.is_file() } else { path.is_dir() };
    if exists {
        return None;
    }
    let kind = if is_program { "program" } else { "folder" };
    Some(format!("{grant} means {path}, which is no {kind} now; check the name"))
}

/// Whether `path` is the folder that `folder_name` resolves to, or lies below that folder.
fn is_within(path: &RealPath, folder_name: &str, resolver: &Resolver) -> bool {
    resolver.resolve_to_real(folder_name).is_ok_and(|folder| path.is_within(&folder))
}
