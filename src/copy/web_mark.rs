//! The Mark of the Web, by which Windows knows that a file has come from another machine.
//!
//! Office opens a marked document in Protected View, and Explorer warns before it runs a marked
//! program. The mark is stored in an alternate data stream, which is a hidden second part of the
//! file. Other systems have nothing like it.

use std::fs::File;
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use crate::files;

/// The mark of a file from the internet, which is security zone 3 of Windows. The zone of the local
/// network would not protect the operator, because Office trusts that zone.
const INTERNET_ZONE_MARK: &[u8] = b"[ZoneTransfer]\r\nZoneId=3\r\n";

/// The size of the largest mark that gx copies. A browser's mark also holds two URLs, but is
/// still far shorter than this.
const MAX_MARK_BYTES: u64 = 64 << 10;

/// Decides which mark a copy gets.
#[derive(Clone, Copy, PartialEq)]
pub enum WebMarkPolicy {
    /// The copy gets the mark of its source, if that is a file on this machine and has a mark.
    SameAsSource,
    /// The copy is marked as coming from the internet, because a job has sent it. A folder may let
    /// gx create the file but not mark it, and the job then only gets a note.
    TryToMark,
    /// Like `TryToMark`, but the file is about to be opened, so a failure to mark it fails the
    /// copy.
    MustMark,
}

/// The contents of a mark's stream.
pub struct WebMark(Vec<u8>);

impl WebMark {
    /// Returns the mark that a copy should get, if any. `source` is the path of the copied file, if
    /// that file is on this machine.
    pub fn for_copy(policy: WebMarkPolicy, source: Option<&Path>) -> Option<Self> {
        if cfg!(unix) {
            return None;
        }
        let read_source_mark =
            || Some(files::read_at_most(&mark_stream_path(source?), MAX_MARK_BYTES));
        Self::choose(policy, read_source_mark)
    }

    /// Returns the mark that `policy` asks for, or `None` if the copy gets no mark.
    /// `read_source_mark` returns `None` if the source is not a file on this machine.
    fn choose(
        policy: WebMarkPolicy,
        read_source_mark: impl FnOnce() -> Option<io::Result<Vec<u8>>>,
    ) -> Option<Self> {
        if policy != WebMarkPolicy::SameAsSource {
            return Some(Self(INTERNET_ZONE_MARK.into()));
        }
        match read_source_mark()? {
            Ok(mark) => Some(Self(mark)),
            // The source's mark is too large to copy, but the copy must not end up unmarked.
            Err(error) if error.kind() == io::ErrorKind::FileTooLarge => {
                Some(Self(INTERNET_ZONE_MARK.into()))
            }
            Err(_) => None,
        }
    }

    /// Marks `file`. If its disk has no alternate data streams, this does nothing and succeeds.
    pub fn write_to(&self, file: &Path) -> io::Result<()> {
        let mut stream = match File::create(mark_stream_path(file)) {
            Ok(stream) => stream,
            Err(error) if means_no_streams(&error) => return Ok(()),
            Err(error) => return Err(error),
        };
        stream.write_all(&self.0)?;
        files::flush_data(&stream)
    }
}

/// Whether `error`, from creating a stream, means that the disk has no alternate data streams.
///
/// FAT treats the colon in a stream's path as part of an invalid name. A network share without
/// streams reports that it has no such file, or that it does not support the request.
fn means_no_streams(error: &io::Error) -> bool {
    const INVALID_FUNCTION: i32 = 1;
    const FILE_NOT_FOUND: i32 = 2;
    const PATH_NOT_FOUND: i32 = 3;
    const NOT_SUPPORTED: i32 = 50;
    const INVALID_PARAMETER: i32 = 87;
    const INVALID_NAME: i32 = 123;
    let codes = [
        INVALID_FUNCTION,
        FILE_NOT_FOUND,
        PATH_NOT_FOUND,
        NOT_SUPPORTED,
        INVALID_PARAMETER,
        INVALID_NAME,
    ];
    error.raw_os_error().is_some_and(|code| codes.contains(&code))
}

/// Moves the mark of a file that has just been renamed. Only Wine needs this, because it keeps a
/// stream as a separate file, which a rename leaves behind.
#[cfg(windows)]
pub fn move_mark_after_rename(old_path: &Path, new_path: &Path) {
    if !crate::win32::is_wine() {
        return;
    }
    let result = std::fs::rename(mark_stream_path(old_path), mark_stream_path(new_path));
    if result.is_err() {
        // The new file has no mark, so it must not keep the mark of a file that it replaced. The
        // removal fails if there is no such mark, which does no harm.
        let _ = std::fs::remove_file(mark_stream_path(new_path));
    }
}

/// Returns the path of the stream that holds the mark of `file`.
fn mark_stream_path(file: &Path) -> PathBuf {
    let mut path = file.as_os_str().to_owned();
    path.push(":Zone.Identifier");
    path.into()
}

#[test]
fn a_copy_is_marked_if_it_comes_from_outside_or_its_source_is_marked() {
    use WebMarkPolicy::{SameAsSource, TryToMark};
    let mark = |policy, source| WebMark::choose(policy, || source).map(|mark| mark.0);
    let failed = |kind: io::ErrorKind| Some(Err(kind.into()));
    let trusted = b"[ZoneTransfer]\r\nZoneId=1\r\n".to_vec();

    assert_eq!(mark(TryToMark, None).unwrap(), INTERNET_ZONE_MARK);
    assert_eq!(mark(TryToMark, Some(Ok(trusted.clone()))).unwrap(), INTERNET_ZONE_MARK);
    assert_eq!(mark(SameAsSource, Some(Ok(trusted.clone()))), Some(trusted));
    assert_eq!(
        mark(SameAsSource, failed(io::ErrorKind::FileTooLarge)).unwrap(),
        INTERNET_ZONE_MARK
    );
    assert_eq!(mark(SameAsSource, failed(io::ErrorKind::NotFound)), None);
    assert_eq!(mark(SameAsSource, None), None);
}

#[test]
fn a_full_or_forbidden_disk_is_not_one_without_streams() {
    let has_no_streams = |code| means_no_streams(&io::Error::from_raw_os_error(code));
    assert!(has_no_streams(123) && has_no_streams(2));
    assert!(!has_no_streams(112) && !has_no_streams(5));
}
