//! Where a fetched file lands on the job's machine. The PC chooses nothing but a plain name.

use std::io;
use std::path::{self, Path, PathBuf};

use super::output::Outputs;
use crate::block::{FetchBlock, Offer};
use crate::copy::{self, Contents, Landing, Watcher};
use crate::files;
use crate::outcome::{Cres, Fault};
use crate::path::{is_base_name, spells_a_folder};
use crate::text::same_name;

pub struct Download {
    /// `None` for standard output.
    to: Option<PathBuf>,
    is_folder: bool,
    /// The base name that the job itself gave.
    name: Option<String>,
    overwrite: bool,
}

impl Download {
    /// Refuses what it can before the operator is troubled.
    pub fn plan(block: &FetchBlock) -> Result<Self, Fault> {
        let to = block.to.as_deref().unwrap_or(".".as_ref());
        let is_folder = to.is_dir() || to.to_string_lossy().ends_with(path::is_separator);
        let absolute = || path::absolute(to).map_err(|error| Fault::file("write", to, &error));
        let file = block.file.as_deref().filter(|file| !spells_a_folder(file));
        let name = file.and_then(|file| file.rsplit(['/', '\\']).next()).map(Into::into);
        let to = (to != "-").then(absolute).transpose()?;
        let download = Self { to, is_folder, name, overwrite: block.overwrite };
        if let Some(to) = download.to.as_ref().filter(|_| !is_folder || download.name.is_some()) {
            download.landing(to, download.name.as_deref().unwrap_or_default())?;
        }
        Ok(download)
    }

    /// Gives the destination and the size.
    pub fn receive(
        &self,
        offer: &Offer,
        contents: Contents,
        watcher: &dyn Watcher,
        outputs: &Outputs,
    ) -> Result<(PathBuf, u64), Fault> {
        let Some(to) = &self.to else {
            return Ok(("-".into(), print(offer, contents, watcher, outputs)?));
        };
        let (shown, landing) = self.landing(to, &offer.name)?;
        if let Contents::File(original) = &contents {
            landing.check_apart(&shown, original.path())?;
        }
        landing.check_room(offer.facts.bytes.unwrap_or(0))?;
        let bytes = landing.receive(&offer.name, contents, offer.facts, watcher)?;
        Ok((shown, bytes))
    }

    fn landing(&self, to: &Path, offered: &str) -> Result<(PathBuf, Landing), Fault> {
        let shown = if self.is_folder { to.join(self.trusted(offered)?) } else { to.into() };
        let landing = Landing::at(&shown, self.is_folder)?;
        landing.check_free(&shown, self.overwrite).map(|()| (shown, landing))
    }

    fn trusted<'a>(&'a self, offered: &'a str) -> Result<&'a str, Fault> {
        let name = match &self.name {
            Some(given) => same_name(given, offered).then_some(given.as_str()),
            None => {
                Some(offered).filter(|it| !it.starts_with('.') && !it.contains(char::is_control))
            }
        };
        name.filter(|name| is_base_name(name)).ok_or_else(|| {
            let message = format!("the PC calls the file {offered:?}, which is not a name to take from it; name the copy with --to");
            Fault::system(Cres::INVALID_NAME, message)
        })
    }
}

/// By way of a file, so that the reader gets nothing unless it gets all.
fn print(
    offer: &Offer,
    contents: Contents,
    watcher: &dyn Watcher,
    outputs: &Outputs,
) -> Result<u64, Fault> {
    let temp = files::temp_folder();
    let mut file = copy::to_unnamed_file(&temp, &offer.name, contents, offer.facts, watcher)?;
    match outputs.print_file(&mut file) {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
            Err(Fault::file("write", "standard output".as_ref(), &error))
        }
        _ => Ok(offer.facts.bytes.unwrap_or(0)),
    }
}
