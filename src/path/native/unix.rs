//! A Unix PC maps drives and shares through `[drives]`, and forgives letter case.

use std::path::PathBuf;

use crate::files;
use crate::outcome::{Cres, Fault};
use crate::path::{FullPath, Resolver, Root};
use crate::settings::Entry;

pub fn windows_folder() -> Result<FullPath, Fault> {
    Ok(FullPath::at(Root::Drive('C')).under("Windows"))
}

impl Resolver {
    /// The path to open for `path`.
    pub fn native(&self, path: &FullPath) -> Result<PathBuf, Fault> {
        let mount = self.mount(path)?;
        let parts = mount.parts.iter().chain(&path.parts);
        let mut native = PathBuf::from("/");
        for part in parts {
            let exact = native.join(part);
            native = if files::is_present(&exact) {
                exact
            } else {
                let others = <[PathBuf; 1]>::try_from(files::in_any_case(&native, part));
                others.map_or(exact, |[only]| only)
            };
        }
        Ok(native)
    }

    /// The line of `[drives]` that maps the root of `path`.
    pub fn mapping(&self, path: &FullPath) -> Option<Entry<'_>> {
        let spellings = match &path.root {
            Root::Unix => return None,
            Root::Drive(drive) => [drive.to_string(), format!("{drive}:"), format!("{drive}:\\")],
            Root::Share(share) => [share.clone(), format!("{share}\\"), share.replace('\\', "/")],
        };
        spellings.iter().find_map(|name| self.setting("drives", name))
    }

    fn mount(&self, path: &FullPath) -> Result<FullPath, Fault> {
        let (root, cres) = match &path.root {
            Root::Unix => return Ok(FullPath::at(Root::Unix)),
            Root::Drive(drive) => (drive.to_ascii_uppercase().to_string(), Cres::INVALID_DRIVE),
            Root::Share(share) => (share.clone(), Cres::NETWORK_PATH),
        };
        let mount = self.mapping(path).map(|entry| self.home.join(entry.value));
        mount.filter(|mount| mount.root == Root::Unix).ok_or_else(|| {
            let ini = self.ini_name();
            let remedy = format!("put {root}=/its/folder under [drives] in {ini}");
            Fault::system(cres, format!("this PC has no Unix folder for {path}; {remedy}"))
        })
    }
}
