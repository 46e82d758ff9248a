//! Lists every request that a job can send to a PC, and the kind of reply that each one gets.

use serde::{Deserialize, Serialize};

use super::{
    Answered, ArcBlock, Archived, AskBlock, CmdBlock, ControlBlock, FetchBlock, Fetched, GisBlock,
    OpenBlock, Opened, Ran, Showing, arc, check_total_text_size,
};
use crate::outcome::{Code, Failure, Finding, Routine};

/// The contents of those requests that have no control block, or have more than a block.
pub mod call {
    use serde::{Deserialize, Serialize};

    use crate::block::{ArcBlock, FileMetadata, MsgBlock, OpenBlock, Partition, Reply, Request};

    /// Ties the contents of a request to the type of its reply.
    pub trait Call: Into<Request> {
        type Reply;

        /// Takes the contents out of `reply`. Returns `None` if it is the reply to another kind of
        /// request.
        fn reply(reply: Reply) -> Option<Self::Reply>;
    }

    /// Defines each struct with public fields, and has it refuse fields that it does not know.
    macro_rules! structs {
        ($($(#[$doc:meta])* $name:ident { $($field:ident: $type:ty),* })*) => {$(
            $(#[$doc])*
            #[derive(Clone, Debug, Serialize, Deserialize)]
            #[serde(deny_unknown_fields)]
            pub struct $name { $(pub $field: $type),* }
        )*};
    }

    structs! {
        /// Lists the sections of GX.INI.
        Sections {}
        /// Lists the settings of one section.
        Settings { section: String }
        /// Resolves a file name. With `native`, the result is the path that the PC's system opens.
        Path { name: String, native: bool }
        /// Archives a file that the job sends. The block names the file without its folder, and
        /// the contents follow as the job's input.
        Send { block: ArcBlock, upload: FileMetadata }
        /// Shows a box.
        Msg { partition: Partition, block: MsgBlock }
        /// Shows a box that each line of the job's input updates, and removes it when the input
        /// ends.
        Follow { partition: Partition, block: MsgBlock }
        /// Opens a document that the job sends. The block names the document without its folder,
        /// and the contents follow as the job's input.
        OpenSent { block: OpenBlock, upload: FileMetadata }
        /// Removes a partition's box.
        Clear { partition: Partition }
        /// Asks which box a partition shows.
        Status { partition: Partition }
        /// Runs the checks of `gx doctor` on the PC.
        Doctor {}
        /// Asks for the summary that `gx pcs` prints.
        Ping {}
    }
}

/// Defines [`Request`] from a table. Each row has the variant with its contents, the variant of
/// [`Reply`] that answers it, the subcommand that sends it, and the routine whose codes it uses.
/// The variants' names are sent to the agent, so a variant that is renamed must keep its old name
/// there with `serde(rename)`.
macro_rules! requests {
    ($($(#[$attribute:meta])* $name:ident($call:ty) -> $reply:ident($type:ty), $command:literal, $routine:ident;)*) => {
        /// One thing that a job asks of a PC. Every request refuses fields that it does not know,
        /// so that an older agent never does only half of what a newer gx asks.
        #[derive(Clone, Debug, Serialize, Deserialize)]
        #[serde(rename_all = "lowercase")]
        pub enum Request {
            $(#[doc = concat!("A request of `gx ", $command, "`.")] $(#[$attribute])* $name($call),)*
        }

        impl Request {
            /// The name of the subcommand that sends this request.
            pub fn name(&self) -> &'static str {
                match self { $(Self::$name(_) => $command,)* }
            }

            /// The routine whose codes are used if this request fails.
            pub fn routine(&self) -> Routine {
                match self { $(Self::$name(_) => Routine::$routine,)* }
            }
        }

        $(impl From<$call> for Request {
            fn from(call: $call) -> Self {
                Self::$name(call)
            }
        }

        impl call::Call for $call {
            type Reply = $type;

            fn reply(reply: Reply) -> Option<$type> {
                if let Reply::$reply(reply) = reply { Some(reply) } else { None }
            }
        })*
    };
}

requests! {
    Gis(GisBlock) -> Value(Option<String>), "gis", Gis;
    Sections(call::Sections) -> Sections(Vec<String>), "gis", Gis;
    Settings(call::Settings) -> Settings(Vec<(String, String)>), "gis", Gis;
    Path(call::Path) -> Path(Resolved), "path", Arc;
    Cmd(CmdBlock) -> Ran(Ran), "cmd", Cmd;
    Arc(ArcBlock) -> Archived(Archived), "arc", Arc;
    Send(call::Send) -> Archived(Archived), "arc", Arc;
    Msg(call::Msg) -> Showing(Option<Showing>), "msg", Msg;
    Follow(call::Follow) -> Showing(Option<Showing>), "msg", Msg;
    Clear(call::Clear) -> Showing(Option<Showing>), "msg", Msg;
    Status(call::Status) -> Showing(Option<Showing>), "msg", Msg;
    Ask(AskBlock) -> Answered(Answered), "ask", Ask;
    Fetch(FetchBlock) -> Fetched(Fetched), "fetch", Arc;
    Open(OpenBlock) -> Opened(Opened), "open", Cmd;
    #[serde(rename = "present")]
    OpenSent(call::OpenSent) -> Opened(Opened), "open", Cmd;
    Ping(call::Ping) -> PcSummary(PcSummary), "pcs", Gis;
    Doctor(call::Doctor) -> Findings(Vec<Finding>), "doctor", Gis;
}

/// The PC's answer to a request that has succeeded.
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
    Answered(Answered),
    Fetched(Fetched),
    Opened(Opened),
    Findings(Vec<Finding>),
    #[serde(rename = "presence")]
    PcSummary(PcSummary),
}

/// A PC's description of itself, which `gx pcs` prints.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct PcSummary {
    pub version: String,
    pub has_desktop: bool,
    pub is_paused: bool,
}

/// What a file name means on the PC.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Resolved {
    /// The whole path.
    pub path: String,
    /// Each rule that was applied to reach that path, in words. The wording may change.
    pub steps: Vec<String>,
}

impl Request {
    /// Whether the PC may read the job's input.
    pub fn has_input(&self) -> bool {
        match self {
            Self::Cmd(block) => block.wait.is_some_and(|wait| wait.stdin),
            _ => matches!(self, Self::Send(_) | Self::Follow(_) | Self::OpenSent(_)),
        }
    }

    /// Checks the request's block, as both the job and the PC do.
    pub fn check(&self) -> Result<(), Failure> {
        match self {
            Self::Gis(block) => block.check(),
            Self::Settings(call::Settings { section }) => {
                check_total_text_size(Code::GisTooLarge, "section and setting", section.len())
            }
            Self::Path(call::Path { name, .. }) => arc::check_file_name(name, None),
            Self::Cmd(block) => block.check(),
            Self::Arc(block) | Self::Send(call::Send { block, .. }) => block.check(),
            Self::Msg(call::Msg { block, .. }) | Self::Follow(call::Follow { block, .. }) => {
                block.check()
            }
            Self::Ask(block) => block.check(),
            Self::Fetch(block) => block.check(),
            Self::Open(block) | Self::OpenSent(call::OpenSent { block, .. }) => block.check(),
            Self::Sections(_)
            | Self::Clear(_)
            | Self::Status(_)
            | Self::Doctor(_)
            | Self::Ping(_) => Ok(()),
        }
    }
}
