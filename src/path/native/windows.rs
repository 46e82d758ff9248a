//! Win32 reads a name in several ways. gx brings each to the one spelling that it leaves alone.

use std::path::{self, Component, Path, PathBuf, Prefix};

use windows_sys::Win32::System::SystemInformation::GetSystemWindowsDirectoryW;

use super::MAX_PART;
use crate::outcome::{Cres, Fault};
use crate::path::{FullPath, RealPath, Resolver, system_path};
use crate::settings::Entry;
use crate::win32::system_folder;

pub fn windows_folder() -> Result<FullPath, Fault> {
    let what = "the Windows folder";
    let folder = system_folder(GetSystemWindowsDirectoryW)
        .map_err(|error| Fault::file("find", Path::new(what), &error))?;
    system_path(folder.as_os_str(), what)
}

/// A drive's or a share's path without `\\?\` or `\\.\`.
pub fn plain_spelling(path: &Path) -> PathBuf {
    let rest = path.to_str().and_then(|it| it.strip_prefix(r"\\?\").or(it.strip_prefix(r"\\.\")));
    match rest {
        Some(rest) if rest.get(1..3) == Some(r":\") => rest.into(),
        Some(rest) if rest.get(..4).is_some_and(|it| it.eq_ignore_ascii_case(r"UNC\")) => {
            format!(r"\\{}", &rest[4..]).into()
        }
        _ => path.into(),
    }
}

/// The absolute `path` with no prefix, and no dot or space at the end of any part.
pub fn settled_spelling(path: &Path) -> Result<PathBuf, Fault> {
    let refuse = |cres, why: &str| Fault::system(cres, format!("{} {why}", path.display()));
    let mut settled = PathBuf::new();
    for component in plain_spelling(path).components() {
        match component {
            Component::Prefix(prefix) if is_a_disk(prefix.kind()) => settled.push(component),
            Component::RootDir => settled.push(component),
            Component::Normal(part) => {
                let part = part
                    .to_str()
                    .ok_or_else(|| refuse(Cres::INVALID_NAME, "is not Unicode; rename it"))?;
                let part = part.trim_end_matches(['.', ' ']);
                if part.encode_utf16().count() > MAX_PART {
                    return Err(refuse(Cres::NAME_TOO_LONG, "has too long a part; shorten it"));
                }
                check_part(part).map_err(|why| refuse(Cres::INVALID_NAME, why))?;
                settled.push(part);
            }
            _ => return Err(refuse(Cres::INVALID_NAME, "is on no drive or share; name a file")),
        }
    }
    Ok(settled)
}

fn is_a_disk(prefix: Prefix) -> bool {
    match prefix {
        Prefix::UNC(_, share) => {
            !["pipe", "mailslot", "ipc$"].iter().any(|it| share.eq_ignore_ascii_case(it))
        }
        other => matches!(other, Prefix::Disk(_)),
    }
}

fn check_part(part: &str) -> Result<(), &'static str> {
    let stem = part.split('.').next().unwrap_or(part).trim_end().to_ascii_uppercase();
    let port = stem.strip_prefix("COM").or(stem.strip_prefix("LPT"));
    let is_port = port.is_some_and(|it| it.chars().count() == 1 && "123456789¹²³".contains(it));
    if is_port || ["CON", "PRN", "AUX", "NUL", "CONIN$", "CONOUT$"].contains(&&*stem) {
        Err("has the name of a Windows device; choose another")
    } else if part.contains(':') {
        Err("would be a hidden stream of another file; leave out the colon")
    } else if part.is_empty() || part.contains(|c| c < ' ' || r#"<>"|?*"#.contains(c)) {
        Err(r#"is no name that Windows can hold; leave out < > " | ? * and control characters"#)
    } else {
        Ok(())
    }
}

impl Resolver {
    pub fn is_on_a_share(&self, real: &RealPath) -> bool {
        real.to_string().starts_with(r"\\")
    }

    /// The path to open for `path`.
    pub fn native(&self, path: &FullPath) -> Result<PathBuf, Fault> {
        let path = FullPath { trailing: false, ..path.clone() }.to_string();
        let path = plain_spelling(Path::new(&path));
        // This would turn a device's name into its path, and the error should name what was typed.
        if settled_spelling(&path).is_err() {
            return Ok(path);
        }
        path::absolute(&path).map_err(|error| Fault::file("use", &path, &error))
    }

    /// `[drives]` is for Unix.
    pub fn mapping(&self, _: &FullPath) -> Option<Entry<'_>> {
        None
    }
}
