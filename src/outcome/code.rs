//! The one table of STOP and EXIT codes. Exit statuses, error lines, `gx explain`, the man pages
//! and the docs are all made from it.

use std::fmt;

use serde::{Deserialize, Serialize};

/// A GX routine with codes of its own. Names such as GXGIS$ are those in the vendor's documents.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Routine {
    /// GXGIS$: read a GX.INI setting.
    Gis,
    /// GXCMD$: run a program.
    Cmd,
    /// GXARC$: archive a file.
    Arc,
    /// GXMSG$: show a message box.
    Msg,
    /// MBOX$: ask a question.
    Ask,
}

impl Routine {
    /// The name of its subcommand.
    pub fn name(self) -> &'static str {
        match self {
            Self::Gis => "gis",
            Self::Cmd => "cmd",
            Self::Arc => "arc",
            Self::Msg => "msg",
            Self::Ask => "ask",
        }
    }
}

/// Whether a job is meant to survive a failure.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    /// A fatal error, after which the job is not meant to carry on.
    Stop,
    /// An exception that a job may handle by its COND.
    Exit,
}

impl fmt::Display for Kind {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.pad(match self {
            Self::Stop => "STOP",
            Self::Exit => "EXIT",
        })
    }
}

/// What the table says about one code.
struct Row {
    routine: Routine,
    kind: Kind,
    number: u16,
    /// The cause as the vendor's documents give it.
    documented: &'static str,
    /// The cases in which gx gives this code.
    in_gx: &'static str,
    remedy: &'static str,
}

/// Defines [`Code`] from a table. Each row has the variant's name, and then the fields of [`Row`]
/// in their order.
macro_rules! codes {
    ($($name:ident = $routine:ident $kind:ident $number:literal,
        $documented:literal, $in_gx:literal, $remedy:literal;)*) => {
        /// A documented STOP or EXIT.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
        #[serde(into = "String", try_from = "String")]
        #[non_exhaustive]
        pub enum Code {
            $(#[doc = concat!(stringify!($kind), " ", $number, ": ", $documented, ".")] $name,)*
        }

        impl Code {
            /// Every code, routine by routine.
            pub const ALL: &[Self] = &[$(Self::$name),*];

            fn row(self) -> Row {
                match self {
                    $(Self::$name => Row {
                        routine: Routine::$routine,
                        kind: Kind::$kind,
                        number: $number,
                        documented: $documented,
                        in_gx: $in_gx,
                        remedy: $remedy,
                    },)*
                }
            }
        }
    };
}

// The first text of each row is in the vendor's terms. There, "not on GX" means that the
// application has no PC to talk to, a "page" is the buffer that holds the strings of one call, and
// CMVERS and ARVERS are the version fields of control blocks.
codes! {
    GisNotOnGx = Gis Stop 23933, "not on GX",
        "No agent answers or admits the job, or the PC has no GX.INI at all.",
        "Run gx doctor with the same options.";
    GisTooLarge = Gis Stop 23934, "string too large",
        "Section and setting pass 8192 bytes, or a value passes 256 bytes under --padded.",
        "Shorten the names, or leave out --padded.";
    GisOldGx = Gis Stop 23935, "GX older than V2.7",
        "The agent's GX version or protocol is too old.",
        "Upgrade gx on the PC.";
    GisUnexpected = Gis Stop 23936, "unexpected error",
        "GX.INI is unreadable, --ini names no file, or the link broke.",
        "Run gx doctor with the same options.";
    GisBusy = Gis Exit 23923, "no work buffer",
        "The agent is at its request limit.",
        "Try again. If gx agent serve runs the agent, you can raise its --max-requests.";

    CmdNotOnGx = Cmd Stop 23901, "not on GX",
        "No agent answers, admits or understands the job.",
        "Run gx doctor with the same options.";
    CmdBlockVersion = Cmd Stop 23902, "CMVERS is not 1",
        "--block-version is not 1.",
        "Leave out --block-version.";
    CmdNoBuffer = Cmd Exit 23901, "no command buffer",
        "The command line passes 32,767 characters, or the agent is paused or at one of its limits.",
        "Shorten the command, or try again.";
    CmdNotStarted = Cmd Exit 23902, "CreateProcess failed, with CRES",
        "Any failure to start, an undefined %NAME (CRES 3), a refusal (5), a lost link (64) or a timeout (1460).",
        "Read CRES, and retry only if the program did not start.";

    ArcNotOnGx = Arc Stop 23906, "not on GX",
        "No agent answers or admits the job, or there is nobody to ask and no --to.",
        "Give --to, or run gx doctor with the same options.";
    ArcBlockVersion = Arc Stop 23907, "ARVERS is not 1",
        "--block-version is not 1.",
        "Leave out --block-version.";
    ArcTooLarge = Arc Stop 23908, "names and block pass 8192",
        "The bytes of file and directory, plus 13 for the block, pass 8192.",
        "Shorten the names.";
    ArcOldGx = Arc Stop 23909, "incompatible GX",
        "The agent's GX version or protocol is too old.",
        "Upgrade gx on the PC.";
    ArcNoName = Arc Stop 23910, "no file name",
        "The file name is missing, empty or blank.",
        "Name a file, and look for an unset variable in the job.";
    ArcBusy = Arc Exit 23914, "no work page",
        "The agent is paused, or at its limit of requests or questions.",
        "Try again. If gx agent serve runs the agent, you can raise its --max-requests.";
    ArcFailed = Arc Exit 23915, "other error, with CRES",
        "Any file error, GX.INI's included, a refusal (CRES 5), a lost link (64) or a timeout (1460).",
        "Read CRES and the error line.";
    ArcUndefinedName = Arc Exit 23916, "%NAME not defined",
        "A %NAME in the file, the directory or --to is undefined or part of a cycle.",
        "Define it under [folders] in GX.INI.";
    ArcCancelled = Arc Exit 23917, "operator cancelled",
        "The operator cancelled. A dialog that could not open is never a cancel.",
        "Ask again, or carry on without the copy.";

    MsgNotOnGx = Msg Stop 14208, "not on GX",
        "No agent answers, admits or understands the job, the link broke, or a window was insisted on and none can be shown.",
        "Run gx doctor with the same options.";
    MsgTooLarge = Msg Stop 14211, "texts and block pass 8192",
        "The bytes of title and message, plus 16 for the block, pass 8192.",
        "Shorten the message.";
    MsgNoPage = Msg Exit 14205, "no page for the block",
        "The pairing has 32 boxes, a new one cannot be made, or the agent is paused or at its request limit.",
        "Clear a box or try again, and check that the PC's state folder can be written.";
    MsgNotUpdated = Msg Exit 14206, "page cannot be extended",
        "The existing box cannot be updated.",
        "Clear the box and show it again.";

    AskNotOnGx = Ask Stop 14201, "not on GX",
        "No agent answers, admits or understands the job, the link broke, or there is nobody to ask.",
        "Run gx doctor with the same options.";
    AskOutOfRange = Ask Stop 14202, "a field is out of range",
        "The buttons, the icon or the default have no such number, the default is none of the buttons, or a text, a secret or a choice is asked for wrongly.",
        "Correct the flag that the error line names.";
    AskNoPage = Ask Exit 14202, "no page, or a block above 8 KB",
        "The bytes of title and question, plus 16 for the block, or those of a proposed text, pass 8192, or the agent is paused or busy.",
        "Shorten the question, or try again.";
}

impl Code {
    /// The routine that gives this code.
    pub fn routine(self) -> Routine {
        self.row().routine
    }

    /// Whether this code is a STOP or an EXIT.
    pub fn kind(self) -> Kind {
        self.row().kind
    }

    /// The documented number. A STOP and an EXIT may share one.
    pub fn number(self) -> u16 {
        self.row().number
    }

    /// An EXIT's COND, which is the last two digits of its number. It is `None` for a STOP.
    pub fn cond(self) -> Option<u16> {
        (self.kind() == Kind::Exit).then(|| self.number() % 100)
    }

    /// Whether this code comes with a CRES, which is a Windows error number.
    pub fn has_cres(self) -> bool {
        matches!(self, Self::CmdNotStarted | Self::ArcFailed)
    }

    /// The exit status on Unix, which keeps only the low byte of the number.
    pub fn unix_status(self) -> u8 {
        self.number().to_le_bytes()[0]
    }

    /// The cause as the vendor's documents give it.
    pub fn documented_cause(self) -> &'static str {
        self.row().documented
    }

    /// The cases in which gx gives this code, in words.
    pub fn cause(self) -> &'static str {
        self.row().in_gx
    }

    /// What the user can do about this failure.
    pub fn remedy(self) -> &'static str {
        self.row().remedy
    }
}

impl fmt::Display for Code {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "{} {}", self.kind(), self.number())
    }
}

impl From<Code> for String {
    fn from(code: Code) -> Self {
        code.to_string()
    }
}

impl TryFrom<String> for Code {
    type Error = String;

    fn try_from(text: String) -> Result<Self, String> {
        let found = Self::ALL.iter().find(|code| code.to_string() == text);
        found.copied().ok_or_else(|| format!("{text} is not a documented code"))
    }
}
