//! gx's own versioned INI files. One that is damaged, or from a later gx, is refused and never
//! overwritten.

use std::fs::File;
use std::io::{self, Write};
use std::path::PathBuf;

use ini::{EscapePolicy, Ini, ParseOption};

use crate::files::{self, Lock, Survives};
use crate::outcome::{Cres, Fault};
use crate::text::decode;

const VERSION: &str = "1";
const MAX_BYTES: u64 = 16 << 20;

pub struct Store {
    path: PathBuf,
    /// What to do once a damaged one has been removed.
    afresh: &'static str,
}

impl Store {
    pub fn named(name: &str, afresh: &'static str) -> Result<Self, Fault> {
        Ok(Self::at(files::config_folder()?.join(name), afresh))
    }

    pub fn at(path: PathBuf, afresh: &'static str) -> Self {
        Self { path, afresh }
    }

    /// A file that does not exist yet reads as empty.
    pub fn read(&self) -> Result<Ini, Fault> {
        self.parse(self.bytes()?)
    }

    /// `None` if there is no file.
    pub fn bytes(&self) -> Result<Option<Vec<u8>>, Fault> {
        match files::read_at_most(&self.path, MAX_BYTES) {
            Err(error) if error.kind() == io::ErrorKind::NotFound => Ok(None),
            bytes => bytes.map(Some).map_err(|error| Fault::file("read", &self.path, &error)),
        }
    }

    pub fn remove(&self) -> Result<(), Fault> {
        files::remove(&self.path)
    }

    pub fn parse(&self, bytes: Option<Vec<u8>>) -> Result<Ini, Fault> {
        let Some(bytes) = bytes else { return Ok(Ini::new()) };
        let text = decode(bytes, || Ok(encoding_rs::WINDOWS_1252))
            .map_err(|_| self.damaged("it is not text"))?
            .text;
        let verbatim =
            ParseOption { enabled_quote: false, enabled_escape: false, ..ParseOption::default() };
        let ini = Ini::load_from_str_opt(&text, verbatim)
            .map_err(|error| self.damaged(&error.to_string()))?;
        match ini.get_from(None::<&str>, "version") {
            Some(VERSION) => Ok(ini),
            Some(version) => Err(self.written_by_later_gx(version)),
            None => Err(self.damaged("it has no version")),
        }
    }

    /// Reads, changes and replaces the file, with other writers shut out meanwhile.
    pub fn update<T>(&self, change: impl FnOnce(&mut Ini) -> Result<T, Fault>) -> Result<T, Fault> {
        let unwritable = |error| Fault::file("write", &self.path, &error);
        files::create_private_folder(self.path.parent().unwrap_or(&self.path))
            .map_err(unwritable)?;
        let _turn = Lock::wait(&self.path.with_extension("lock")).map_err(unwritable)?;
        let mut ini = self.read()?;
        let changed = change(&mut ini)?;
        ini.with_general_section().set("version", VERSION);
        let mut bytes = Vec::new();
        ini.write_to_policy(&mut bytes, EscapePolicy::Nothing).map_err(unwritable)?;
        match files::replace(&self.path, &bytes, Survives::PowerCut) {
            Err(error) if Cres::from(&error) == Cres::DISK_FULL => {
                self.overwrite(bytes).map_err(|_| unwritable(error))?;
            }
            replaced => replaced.map_err(unwritable)?,
        }
        Ok(changed)
    }

    /// A revoke must work on a full disk too. It makes the file shorter, so the new contents fit
    /// where the old ones are. They are filled up with empty lines, so that one write does it all.
    fn overwrite(&self, mut bytes: Vec<u8>) -> io::Result<()> {
        let mut file = File::options().write(true).open(&self.path)?;
        let length = file.metadata()?.len() as usize;
        if bytes.len() > length {
            return Err(io::ErrorKind::StorageFull.into());
        }
        bytes.resize(length, b'\n');
        file.write_all(&bytes)?;
        files::flush_data(&file)
    }

    pub fn written_by_later_gx(&self, version: &str) -> Fault {
        self.refuse(&format!("has format version {version}; upgrade gx"))
    }

    pub fn damaged(&self, how: &str) -> Fault {
        self.refuse(&format!("is damaged ({how}); restore it, or remove it and {}", self.afresh))
    }

    fn refuse(&self, why: &str) -> Fault {
        Fault::system(Cres::INVALID_DATA, format!("{} {why}", self.path.display()))
    }
}
