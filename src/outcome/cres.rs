//! CRES is the Windows error number that gives the reason for some EXITs.
//!
//! A Unix PC translates its own errors into the same numbers, so that a job needs only one list.

use std::io;

use serde::{Deserialize, Serialize};

/// A Windows error number.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Cres(pub u32);

/// Defines a constant of [`Cres`] for each row, and the lookup of the row's words and remedy.
macro_rules! errors {
    ($($name:ident = $number:literal, $words:literal, $remedy:literal;)*) => {
        impl Cres {
            $(pub const $name: Self = Self($number);)*

            /// Returns the error in words and its usual remedy. Returns `None` for a number that
            /// is not in the table, which has only those that jobs meet most often.
            pub fn meaning(self) -> Option<(&'static str, &'static str)> {
                match self.0 {
                    $($number => Some(($words, $remedy)),)*
                    _ => None,
                }
            }
        }
    };
}

errors! {
    FILE_NOT_FOUND = 2, "file not found", "check the name";
    PATH_NOT_FOUND = 3, "path not found", "check the name, or create the folder";
    TOO_MANY_FILES = 4, "too many open files", "close some, or raise the limit";
    ACCESS_DENIED = 5, "access denied", "check the permissions";
    OUT_OF_MEMORY = 8, "not enough memory", "close some programs and try again";
    INVALID_DATA = 13, "invalid data", "repair or replace the file";
    INVALID_DRIVE = 15, "invalid drive", "check the drive letter, and on Unix [drives] in GX.INI";
    WRITE_PROTECTED = 19, "write-protected disk", "choose another disk";
    NOT_READY = 21, "drive not ready", "insert or connect the disk";
    CHECKSUM = 23, "checksum mismatch", "try again";
    GENERAL = 31, "general failure", "check the PC and try again";
    IN_USE = 32, "file in use", "close the program that has it open";
    NETWORK_PATH = 53, "network path not found", "check the share, and on Unix [drives] in GX.INI";
    CONNECTION_LOST = 64, "connection lost", "check the network and the agent";
    SHARE_NAME = 67, "share not found", "check the share's name";
    FILE_EXISTS = 80, "file exists", "choose another name, or add --overwrite";
    INVALID_PARAMETER = 87, "invalid parameter", "check the arguments";
    DISK_FULL = 112, "disk full", "free some space";
    INVALID_NAME = 123, "invalid name", "check the name for characters that the PC forbids";
    NOT_A_PROGRAM = 193, "not a program", "name a program, or a script that starts with #!";
    NAME_TOO_LONG = 206, "name too long", "shorten it";
    WRONG_MACHINE = 216, "program for another kind of Windows", "use a build for this PC";
    FILE_TOO_LARGE = 223, "file too large", "check the file and the size limit";
    INVALID_DIRECTORY = 267, "invalid directory", "name an existing folder";
    ELEVATION = 740, "the program needs an administrator", "start it by hand, or as a scheduled task";
    DEVICE = 1117, "device error", "check the disk";
    NO_PROGRAM = 1155, "no program opens this kind of file", "choose one on the PC";
    CANCELLED = 1223, "cancelled", "try again if it is still wanted";
    POLICY = 1260, "blocked by group policy", "ask the PC's administrator";
    LOGON = 1326, "logon failure", "connect to the share as the operator first";
    TIMEOUT = 1460, "timeout", "allow more time";
    LINK_LOOP = 1921, "too many links", "remove the loop of links";
}

impl From<&io::Error> for Cres {
    fn from(error: &io::Error) -> Self {
        use io::ErrorKind::*;
        if let Some(cres) = error.raw_os_error().and_then(from_os_error) {
            return cres;
        }
        match error.kind() {
            NotFound => Self::FILE_NOT_FOUND,
            NotADirectory => Self::PATH_NOT_FOUND,
            PermissionDenied | IsADirectory => Self::ACCESS_DENIED,
            OutOfMemory | WouldBlock => Self::OUT_OF_MEMORY,
            InvalidData => Self::CHECKSUM,
            ReadOnlyFilesystem => Self::WRITE_PROTECTED,
            ResourceBusy | ExecutableFileBusy => Self::IN_USE,
            HostUnreachable | NetworkUnreachable | NetworkDown => Self::NETWORK_PATH,
            ConnectionAborted | ConnectionReset | StaleNetworkFileHandle => Self::CONNECTION_LOST,
            AlreadyExists => Self::FILE_EXISTS,
            InvalidInput => Self::INVALID_PARAMETER,
            StorageFull | QuotaExceeded => Self::DISK_FULL,
            InvalidFilename | ArgumentListTooLong => Self::NAME_TOO_LONG,
            FileTooLarge => Self::FILE_TOO_LARGE,
            TimedOut => Self::TIMEOUT,
            _ => Self::GENERAL,
        }
    }
}

/// Returns `number` unchanged, because on Windows the system's error number is the CRES.
#[cfg(windows)]
fn from_os_error(number: i32) -> Option<Cres> {
    Some(Cres(number.cast_unsigned()))
}

/// Translates the Unix errors that have no `ErrorKind` of their own. Returns `None` for the others.
#[cfg(unix)]
fn from_os_error(errno: i32) -> Option<Cres> {
    match errno {
        libc::EMFILE | libc::ENFILE => Some(Cres::TOO_MANY_FILES),
        libc::ENOEXEC => Some(Cres::NOT_A_PROGRAM),
        libc::EIO => Some(Cres::DEVICE),
        libc::ELOOP => Some(Cres::LINK_LOOP),
        _ => None,
    }
}
