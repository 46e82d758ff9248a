//! Everything that a job can ask of a PC, and every answer.

use serde::{Deserialize, Serialize};

use super::{ArcBlock, Archived, CmdBlock, Fields, GisBlock, MsgBlock, Partition, Ran, Showing};
use super::{Finding, Upload, arc, check_page};
use crate::outcome::{Code, Failure, Routine};

/// Unknown fields are refused here and in every block, so that an agent never does half of what
/// a later gx asks.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(rename_all = "lowercase", deny_unknown_fields)]
pub enum Request {
    Gis(GisBlock),
    Sections {},
    Settings {
        section: String,
    },
    Path {
        name: String,
        native: bool,
    },
    Cmd(CmdBlock),
    Arc(ArcBlock),
    /// `arc --send`: the block's file is a base name, and the contents are the job's input.
    Send {
        block: ArcBlock,
        upload: Upload,
    },
    Msg {
        partition: Partition,
        block: MsgBlock,
    },
    Clear {
        partition: Partition,
    },
    Status {
        partition: Partition,
    },
    Doctor {},
}

#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Reply {
    Value(Option<String>),
    Sections(Vec<String>),
    Settings(Vec<(String, String)>),
    Path(Resolved),
    Ran(Ran),
    Archived(Archived),
    Showing(Option<Showing>),
    Findings(Vec<Finding>),
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Resolved {
    pub path: String,
    /// In words, each rule that led there.
    pub steps: Vec<String>,
}

impl Request {
    /// The routine whose codes a failure takes.
    pub fn routine(&self) -> Routine {
        match self {
            Self::Gis(_) | Self::Sections {} | Self::Settings { .. } | Self::Doctor {} => {
                Routine::Gis
            }
            Self::Cmd(_) => Routine::Cmd,
            Self::Path { .. } | Self::Arc(_) | Self::Send { .. } => Routine::Arc,
            Self::Msg { .. } | Self::Clear { .. } | Self::Status { .. } => Routine::Msg,
        }
    }

    /// The subcommand that asks for it.
    pub fn name(&self) -> &'static str {
        match self {
            Self::Path { .. } => "path",
            Self::Doctor {} => "doctor",
            _ => self.routine().name(),
        }
    }

    /// Whether the PC may read the job's input.
    pub fn has_input(&self) -> bool {
        match self {
            Self::Cmd(block) => block.wait.is_some_and(|wait| wait.stdin),
            _ => matches!(self, Self::Send { .. }),
        }
    }

    pub fn check(&self) -> Result<(), Failure> {
        match self {
            Self::Gis(block) => block.check(),
            Self::Settings { section } => {
                check_page(Code::GisTooLarge, "section and setting", section.len())
            }
            Self::Path { name, .. } => arc::check_name(name, None),
            Self::Cmd(block) => block.check(),
            Self::Arc(block) | Self::Send { block, .. } => block.check(),
            Self::Msg { block, .. } => block.check(),
            _ => Ok(()),
        }
    }

    /// The control block, which is empty for a call that has none.
    pub fn fields(&self) -> Fields {
        match self {
            Self::Gis(block) => block.fields(),
            Self::Cmd(block) => block.fields(),
            Self::Arc(block) | Self::Send { block, .. } => block.fields(),
            Self::Msg { block, .. } => block.fields(),
            _ => Fields::new(),
        }
    }
}
