//! Who is calling, and what needs their permission. The PC asks at the last moment, about fully
//! resolved names, so that what was allowed is what happens.

use std::path::{Path, PathBuf};
use std::time::Duration;

use super::Call;
use crate::block::Finding;
use crate::files;
use crate::outcome::{Cres, Fault};
use crate::path::Resolver;
use crate::process::Launch;
use crate::text::printable;
use crate::text::words::join_windows;
use crate::ui::{NoAnswer, Patience};

const ANSWER_WITHIN: Duration = Duration::from_secs(60);

/// More than this would not fit a dialog, and nobody should approve what they cannot see.
const MAX_QUESTION_CHARS: usize = 1500;

pub enum Act<'a> {
    Run {
        launch: &'a Launch,
        with_input: bool,
    },
    /// Both paths are free of links. A file that is sent has no source on the PC.
    Write {
        source: Option<&'a Path>,
        destination: &'a Path,
        replaces: bool,
    },
}

pub trait Caller {
    /// What the operator knows the caller by.
    fn name(&self) -> &str;

    /// The folder that holds the boxes of this caller's partitions.
    fn boxes(&self) -> Result<PathBuf, Fault>;

    /// The grant that `act` needs and the caller lacks, if any.
    fn missing_grant(&self, act: &Act, names: &Resolver) -> Option<String>;

    /// What `doctor` should say of this caller.
    fn describe(&self, _: &Resolver) -> Vec<Finding> {
        Vec::new()
    }
}

/// The PC's own user, who may do anything.
pub struct Owner;

impl Caller for Owner {
    fn name(&self) -> &str {
        "this PC"
    }

    fn boxes(&self) -> Result<PathBuf, Fault> {
        Ok(files::state_folder()?.join("boxes").join("local"))
    }

    fn missing_grant(&self, _: &Act, _: &Resolver) -> Option<String> {
        None
    }
}

impl Call<'_> {
    /// Lets `act` go ahead if a grant or the operator allows it.
    pub(super) fn permit(
        &self,
        act: &Act,
        names: &Resolver,
        limit: Option<Duration>,
    ) -> Result<(), Fault> {
        let Some(grant) = self.caller.missing_grant(act, names) else { return Ok(()) };
        let caller = self.caller.name();
        let question = format!("{caller} asks to {}\n\nAllow it this once?", act.describe());
        let gone = || self.job.is_gone();
        let patience =
            Patience::new(Some(limit.unwrap_or(ANSWER_WITHIN).min(ANSWER_WITHIN)), &gone);
        let why = if question.chars().count() > MAX_QUESTION_CHARS {
            "the request is too long to show the operator".into()
        } else {
            match self.pc.operator.confirm("gx: allow this request?", &question, &patience) {
                Ok(true) if !gone() => return Ok(()),
                Ok(_) | Err(NoAnswer::Cancelled) => "the operator refused".into(),
                Err(NoAnswer::TimedOut | NoAnswer::Abandoned) => {
                    "the operator did not answer".into()
                }
                Err(NoAnswer::Unavailable(why)) => format!("there is nobody to ask ({why})"),
            }
        };
        let message = format!(
            "{caller} lacks the grant {grant}, and {why}; give it with --allow on the PC, where a pairing must be revoked and made again"
        );
        Err(Fault::system(Cres::ACCESS_DENIED, message))
    }
}

impl Act<'_> {
    fn describe(&self) -> String {
        let shown = |path: &Path| printable(&path.to_string_lossy()).into_owned();
        match *self {
            Self::Run { launch, with_input } => {
                let mut text = format!("run a program.\n\nProgram: {}", shown(&launch.program));
                let words = || join_windows(launch.args.iter().map(String::as_str));
                match &launch.line {
                    Some(line) => text += &format!("\nCommand line: {}", printable(line)),
                    None if launch.args.is_empty() => {}
                    None => text += &format!("\nArguments: {}", printable(&words())),
                }
                if let Some(dir) = &launch.dir {
                    text += &format!("\nIn folder: {}", shown(dir));
                }
                if with_input {
                    text += "\nInput: sent by the job, and not shown here";
                }
                text
            }
            Self::Write { source, destination, replaces } => format!(
                "{} a file.\n\nFrom: {}\nTo: {}",
                if replaces { "replace" } else { "write" },
                source.map_or("a file sent by the job".into(), shown),
                shown(destination)
            ),
        }
    }
}
