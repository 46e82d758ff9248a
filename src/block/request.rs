//! Everything that a job can ask of a PC, and the one kind of reply that each has.

use serde::{Deserialize, Serialize};

use super::{
    Answered, ArcBlock, Archived, AskBlock, CmdBlock, ControlBlock, FetchBlock, Fetched, GisBlock,
    OpenBlock, Opened, Ran, Showing, arc, check_page,
};
use crate::outcome::{Code, Failure, Finding, Routine};

/// The requests that are more than a control block, or have none.
pub mod call {
    use serde::{Deserialize, Serialize};

    use crate::block::{ArcBlock, MsgBlock, OpenBlock, Partition, Reply, Request, Upload};

    pub trait Call: Into<Request> {
        type Reply;

        /// `None` if the PC answered another question.
        fn reply(reply: Reply) -> Option<Self::Reply>;
    }

    macro_rules! structs {
        ($($(#[$doc:meta])* $name:ident { $($field:ident: $type:ty),* })*) => {$(
            $(#[$doc])*
            #[derive(Clone, Debug, Serialize, Deserialize)]
            #[serde(deny_unknown_fields)]
            pub struct $name { $(pub $field: $type),* }
        )*};
    }

    structs! {
        Sections {}
        Settings { section: String }
        Path { name: String, native: bool }
        /// The block's file is a base name, and the contents are the job's input.
        Send { block: ArcBlock, upload: Upload }
        Msg { partition: Partition, block: MsgBlock }
        /// The box follows the job's input, and goes at its end.
        Follow { partition: Partition, block: MsgBlock }
        /// The block's target is a base name, and the contents are the job's input.
        Present { block: OpenBlock, upload: Upload }
        Clear { partition: Partition }
        Status { partition: Partition }
        Doctor {}
        Ping {}
    }
}

macro_rules! requests {
    ($($name:ident($call:ty) -> $reply:ident($type:ty), $command:literal, $routine:ident;)*) => {
        /// Unknown fields are refused in every one, so that an agent never does half of what a
        /// later gx asks.
        #[derive(Clone, Debug, Serialize, Deserialize)]
        #[serde(rename_all = "lowercase")]
        pub enum Request {
            $(#[doc = concat!("A request of `gx ", $command, "`.")] $name($call),)*
        }

        impl Request {
            /// The subcommand that asks for it.
            pub fn name(&self) -> &'static str {
                match self { $(Self::$name(_) => $command,)* }
            }

            /// The routine whose codes a failure takes.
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
    Present(call::Present) -> Opened(Opened), "open", Cmd;
    Ping(call::Ping) -> Presence(Presence), "pcs", Gis;
    Doctor(call::Doctor) -> Findings(Vec<Finding>), "doctor", Gis;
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
    Answered(Answered),
    Fetched(Fetched),
    Opened(Opened),
    Findings(Vec<Finding>),
    Presence(Presence),
}

/// What a PC says of itself to `gx pcs`.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Presence {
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
    /// In words, each rule that led there. The wording may change.
    pub steps: Vec<String>,
}

impl Request {
    /// Whether the PC may read the job's input.
    pub fn has_input(&self) -> bool {
        match self {
            Self::Cmd(block) => block.wait.is_some_and(|wait| wait.stdin),
            _ => matches!(self, Self::Send(_) | Self::Follow(_) | Self::Present(_)),
        }
    }

    /// Checks the request's block, as both the job and the PC do.
    pub fn check(&self) -> Result<(), Failure> {
        match self {
            Self::Gis(block) => block.check(),
            Self::Settings(call::Settings { section }) => {
                check_page(Code::GisTooLarge, "section and setting", section.len())
            }
            Self::Path(call::Path { name, .. }) => arc::check_name(name, None),
            Self::Cmd(block) => block.check(),
            Self::Arc(block) | Self::Send(call::Send { block, .. }) => block.check(),
            Self::Msg(call::Msg { block, .. }) | Self::Follow(call::Follow { block, .. }) => {
                block.check()
            }
            Self::Ask(block) => block.check(),
            Self::Fetch(block) => block.check(),
            Self::Open(block) | Self::Present(call::Present { block, .. }) => block.check(),
            Self::Sections(_)
            | Self::Clear(_)
            | Self::Status(_)
            | Self::Doctor(_)
            | Self::Ping(_) => Ok(()),
        }
    }
}
