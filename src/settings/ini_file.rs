//! Finds GX.INI on the disk, and decodes its bytes to text.
//!
//! The file may be in UTF-8, in UTF-16 or in a *code page*, which is an older encoding such as
//! Windows-1252. A file does not say which code page it uses. So unless `GX_INI_ENCODING` names
//! one, gx has to assume one.

use std::io;
use std::path::{Path, PathBuf};

use encoding_rs::Encoding;

use super::Ini;
use crate::files;
use crate::outcome::{Cres, Fault};
use crate::system::env_variable;
use crate::text::{Decoded, LegacyParts, decode};

const MAX_FILE_BYTES: u64 = 64 << 20;

/// The environment variable that names the code page of GX.INI.
const ENCODING_VARIABLE: &str = "GX_INI_ENCODING";

/// A GX.INI that has been read from the disk.
#[derive(Debug)]
pub struct IniFile {
    pub path: PathBuf,
    /// The encoding of the file, or of most of it if the file mixes UTF-8 with a code page.
    pub encoding: &'static Encoding,
    pub ini: Ini,
    /// The code page that gx had to assume, and the parts of the text that it decoded with it. This
    /// is `None` if no code page was needed, or if `GX_INI_ENCODING` named it.
    pub assumed_code_page: Option<LegacyParts>,
}

impl IniFile {
    pub const NAME: &str = "GX.INI";

    /// Reads the GX.INI in `folder`, if there is one. Its name may be in any letter case.
    pub fn find(folder: &Path) -> Result<Option<Self>, Fault> {
        let exact_path = folder.join(Self::NAME);
        let path = if files::is_present(&exact_path) {
            Some(exact_path)
        } else {
            files::find_ignoring_case(folder, Self::NAME).into_iter().min()
        };
        match path {
            Some(path) => Self::read(&path).map(Some),
            None => Ok(None),
        }
    }

    /// Reads and decodes the settings file at `path`.
    pub fn read(path: &Path) -> Result<Self, Fault> {
        let read_fault =
            |cres, reason| Fault::system(cres, format!("cannot read {}: {reason}", path.display()));
        let bytes = match files::read_at_most(path, MAX_FILE_BYTES) {
            Ok(bytes) => bytes,
            Err(error) if error.kind() == io::ErrorKind::FileTooLarge => {
                let reason = "it is larger than 64 MiB; check that it is the right file";
                return Err(read_fault(Cres::FILE_TOO_LARGE, reason.into()));
            }
            Err(error) => return Err(Fault::file("read", path, &error)),
        };
        let Decoded { text, encoding, legacy } = decode(bytes, choose_code_page)
            .map_err(|reason| read_fault(Cres::INVALID_DATA, reason))?;
        let assumed_code_page = legacy.filter(|_| env_variable(ENCODING_VARIABLE).is_none());
        Ok(Self { path: path.into(), encoding, ini: Ini::new(text), assumed_code_page })
    }

    /// Returns the code page that gx assumed in decoding `slice`, which must be borrowed from this
    /// file's text. The result is `None` if gx assumed nothing about `slice`, or if `slice` is
    /// ASCII, which is the same in every code page.
    pub fn code_page_assumed_for(&self, slice: &str) -> Option<&'static Encoding> {
        let assumed = self.assumed_code_page.as_ref()?;
        let start = self.ini.offset_of(slice);
        let end = start + slice.len();
        let overlaps = assumed.spans.iter().any(|span| span.start < end && start < span.end);
        (overlaps && !slice.is_ascii()).then_some(assumed.code_page)
    }
}

/// Returns the code page for text that is not Unicode. It is the one that `GX_INI_ENCODING` names,
/// or else the system's.
fn choose_code_page() -> Result<&'static Encoding, String> {
    let Some(label) = env_variable(ENCODING_VARIABLE) else { return Ok(system_code_page()) };
    Encoding::for_label_no_replacement(label.as_encoded_bytes()).ok_or_else(|| {
        format!(
            "GX_INI_ENCODING is {}, which gx does not know; use a name such as windows-1251 or shift_jis",
            label.display()
        )
    })
}

/// Returns Windows-1252, since Unix has no code page of its own.
#[cfg(unix)]
fn system_code_page() -> &'static Encoding {
    encoding_rs::WINDOWS_1252
}

/// Returns the system's ANSI code page, which is the one that older Windows programs write.
/// Returns Windows-1252 if gx cannot use that code page.
#[cfg(windows)]
fn system_code_page() -> &'static Encoding {
    // SAFETY: the function takes no arguments, and cannot fail.
    let page_number = unsafe { windows_sys::Win32::Globalization::GetACP() };
    match page_number.try_into().ok().and_then(codepage::to_encoding) {
        // A system that is set to UTF-8 no longer says which code page its old files are in.
        Some(encoding) if encoding != encoding_rs::UTF_8 => encoding,
        _ => encoding_rs::WINDOWS_1252,
    }
}
