//! Native paths on Windows.
//!
//! Win32 accepts several spellings of a path, and silently changes some of them. For example, it
//! drops a dot at the end of a name, and treats `NUL` as a device. gx converts every path to the
//! one spelling that Win32 leaves unchanged, and refuses a path that has no such spelling.

use std::path::{self, Component, Path, PathBuf, Prefix};

use windows_sys::Win32::System::SystemInformation::GetSystemWindowsDirectoryW;

use super::MAX_PART_LENGTH;
use crate::outcome::{Cres, Fault};
use crate::path::{FullPath, RealPath, Resolver, path_from_system};
use crate::settings::Entry;
use crate::win32::system_folder;

/// The "shares" through which Windows offers named pipes and mailslots instead of files.
const DEVICE_SHARES: [&str; 3] = ["pipe", "mailslot", "ipc$"];

/// The names that Win32 treats as devices, apart from the numbered ports such as `COM1`.
const DEVICE_NAMES: [&str; 6] = ["CON", "PRN", "AUX", "NUL", "CONIN$", "CONOUT$"];

/// The characters that Win32 accepts as the number of a `COM` or `LPT` port.
const PORT_DIGITS: &str = "123456789¹²³";

/// The printable characters that no file name may contain, apart from the colon and the separators.
const FORBIDDEN_CHARACTERS: &str = r#"<>"|?*"#;

/// Returns the folder that `%WINDOWS` stands for.
pub fn windows_folder() -> Result<FullPath, Fault> {
    let description = "the Windows folder";
    let folder = system_folder(GetSystemWindowsDirectoryW)
        .map_err(|error| Fault::file("find", Path::new(description), &error))?;
    path_from_system(folder.as_os_str(), description)
}

/// Removes the prefix `\\?\` or `\\.\` from a path on a drive or a share. Any other path is
/// returned unchanged.
pub fn without_verbatim_prefix(path: &Path) -> PathBuf {
    let Some(text) = path.to_str() else { return path.into() };
    let Some(rest) = text.strip_prefix(r"\\?\").or(text.strip_prefix(r"\\.\")) else {
        return path.into();
    };
    let is_on_drive = rest.get(1..3) == Some(r":\");
    let is_on_share = rest.get(..4).is_some_and(|start| start.eq_ignore_ascii_case(r"UNC\"));
    if is_on_drive {
        rest.into()
    } else if is_on_share {
        format!(r"\\{}", &rest[4..]).into()
    } else {
        path.into()
    }
}

/// Returns the absolute `path` with no prefix `\\?\` or `\\.\`, and with no dot or space at the end
/// of any part. Fails if the path cannot name an ordinary file or folder.
pub fn normalise_spelling(path: &Path) -> Result<PathBuf, Fault> {
    let refusal = |cres, reason: &str| Fault::system(cres, format!("{} {reason}", path.display()));
    let mut normalised = PathBuf::new();
    for component in without_verbatim_prefix(path).components() {
        match component {
            Component::Prefix(prefix) if is_drive_or_file_share(prefix.kind()) => {
                normalised.push(component);
            }
            Component::RootDir => normalised.push(component),
            Component::Normal(part) => {
                let part = part
                    .to_str()
                    .ok_or_else(|| refusal(Cres::INVALID_NAME, "is not Unicode; rename it"))?;
                let part = part.trim_end_matches(['.', ' ']);
                if part.encode_utf16().count() > MAX_PART_LENGTH {
                    return Err(refusal(Cres::NAME_TOO_LONG, "has too long a part; shorten it"));
                }
                check_part(part).map_err(|reason| refusal(Cres::INVALID_NAME, reason))?;
                normalised.push(part);
            }
            _ => return Err(refusal(Cres::INVALID_NAME, "is on no drive or share; name a file")),
        }
    }
    Ok(normalised)
}

fn is_drive_or_file_share(prefix: Prefix) -> bool {
    match prefix {
        Prefix::Disk(_) => true,
        Prefix::UNC(_, share) => {
            !DEVICE_SHARES.iter().any(|device_share| share.eq_ignore_ascii_case(device_share))
        }
        _ => false,
    }
}

/// Fails if `part` cannot be the name of a file. The error completes a sentence that starts with
/// the path.
fn check_part(part: &str) -> Result<(), &'static str> {
    let is_forbidden = |character| character < ' ' || FORBIDDEN_CHARACTERS.contains(character);
    if is_device_name(part) {
        Err("has the name of a Windows device; choose another")
    } else if part.contains(':') {
        Err("would be a hidden stream of another file; leave out the colon")
    } else if part.is_empty() || part.contains(is_forbidden) {
        Err(r#"is no name that Windows can hold; leave out < > " | ? * and control characters"#)
    } else {
        Ok(())
    }
}

/// Whether Win32 treats `part` as a device. It does so even if the name has an extension.
fn is_device_name(part: &str) -> bool {
    let stem = part.split('.').next().unwrap_or(part).trim_end().to_ascii_uppercase();
    let port_number = stem.strip_prefix("COM").or(stem.strip_prefix("LPT"));
    let is_port = port_number
        .is_some_and(|number| number.chars().count() == 1 && PORT_DIGITS.contains(number));
    is_port || DEVICE_NAMES.contains(&stem.as_str())
}

impl Resolver {
    /// Whether `path` is on a network share.
    pub fn is_on_a_share(&self, path: &RealPath) -> bool {
        path.to_string().starts_with(r"\\")
    }

    /// Returns the path that this system opens for `path`.
    pub fn native_path(&self, path: &FullPath) -> Result<PathBuf, Fault> {
        let text = FullPath { has_trailing_separator: false, ..path.clone() }.to_string();
        let path = without_verbatim_prefix(Path::new(&text));
        // An invalid path is returned as it is, so that the later error names what was typed.
        // `path::absolute` would turn a device's name into the path of that device.
        if normalise_spelling(&path).is_err() {
            return Ok(path);
        }
        path::absolute(&path).map_err(|error| Fault::file("use", &path, &error))
    }

    /// Returns `None`, because `[drives]` applies only on Unix.
    pub fn drive_mapping(&self, _: &FullPath) -> Option<Entry<'_>> {
        None
    }
}
