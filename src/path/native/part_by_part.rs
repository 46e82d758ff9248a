//! Works out a final name one part at a time, when Windows refuses to report it.
//!
//! Windows reports a file's final name only to a user who may list every folder above the file. On
//! a network share with a folder for each user, ordinary users lack that right. Windows still
//! reports the name by which the file was opened, but that name may contain a short name such as
//! `ACCOUN~1`, or a symbolic link that the file server follows. Either could disguise one folder as
//! another, so this module checks each part. It misses only a symbolic link that this user has no
//! right to examine.

use std::ffi::{OsStr, OsString};
use std::path::{Component, Path, PathBuf};

use crate::outcome::{Cres, Fault};

/// What gx can find out about the last part of a path.
pub enum Part {
    /// The part's folder lists it under this name, which is its long name.
    Listed(OsString),
    /// The part is a symbolic link.
    Link,
    /// This user may not list the part's folder.
    Unlisted,
}

/// Returns `opened_path` with each part spelled as its folder lists it. Fails if a part might be an
/// alias of something else. `look_up` examines the last part of the path that it is given.
pub fn normalise(opened_path: &Path, look_up: impl Fn(&Path) -> Part) -> Result<PathBuf, Fault> {
    let mut normalised = PathBuf::new();
    for component in opened_path.components() {
        normalised.push(component);
        let Component::Normal(name) = component else { continue };
        let problem = match look_up(&normalised) {
            Part::Listed(long_name) => {
                normalised.set_file_name(long_name);
                continue;
            }
            Part::Unlisted if !may_be_a_short_name(name) => continue,
            Part::Unlisted => {
                "may be a short name, and its folder cannot be listed; use its long name"
            }
            Part::Link => {
                "is a link whose end Windows does not tell; name the place that it leads to"
            }
        };
        let message = format!("{} {problem}", normalised.display());
        return Err(Fault::system(Cres::ACCESS_DENIED, message));
    }
    Ok(normalised)
}

/// Whether `name` looks like a generated short name, which has up to 8 characters before the dot
/// and 3 after it. Windows, Samba and storage appliances all put a `~` into the short names
/// that they generate.
fn may_be_a_short_name(name: &OsStr) -> bool {
    let name = name.to_string_lossy();
    let (stem, extension) = name.rsplit_once('.').unwrap_or((&name, ""));
    stem.contains('~') && stem.chars().count() <= 8 && extension.chars().count() <= 3
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Normalises `opened` on an imaginary share, on which the folder `/homes` cannot be listed.
    fn on_a_share(opened: &str) -> Result<PathBuf, Fault> {
        normalise(opened.as_ref(), |path| match path.file_name().unwrap().to_str().unwrap() {
            "to-bob" => Part::Link,
            _ if path.parent() == Some("/homes".as_ref()) => Part::Unlisted,
            "REPORT~1.XLS" => Part::Listed("report.xlsm".into()),
            "GX" | "SET-BY-HAND" => Part::Listed("gx".into()),
            name => Part::Listed(name.into()),
        })
    }

    #[test]
    fn a_folder_that_cannot_be_listed_is_no_obstacle() {
        for name in ["/homes/ann/june.txt", "/homes/ann~accounts/a", "/homes/ann/~$a.doc"] {
            assert_eq!(on_a_share(name).unwrap(), Path::new(name));
        }
    }

    #[test]
    fn each_part_gets_the_name_that_its_folder_lists() {
        let normal = on_a_share("/homes/ann/SET-BY-HAND/GX/REPORT~1.XLS").unwrap();
        assert_eq!(normal, Path::new("/homes/ann/gx/gx/report.xlsm"));
    }

    #[test]
    fn a_part_that_may_stand_for_another_is_refused() {
        for (name, reason) in [
            ("/homes/ANNSMI~1/june.txt", "use its long name"),
            ("/homes/A1B2C3~D.TXT", "use its long name"),
            ("/homes/ann/to-bob/june.txt", "is a link"),
            ("/homes/to-bob", "is a link"),
        ] {
            assert!(on_a_share(name).unwrap_err().message.contains(reason), "{name}");
        }
    }
}
