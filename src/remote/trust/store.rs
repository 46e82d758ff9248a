//! Reads and writes gx's own INI files, each of which states its format version.
//!
//! A file that is damaged, or that a later gx has written, is refused and is never overwritten.

use std::fs::File;
use std::io::{self, Write};
use std::path::PathBuf;

use ini::{EscapePolicy, Ini, ParseOption};

use crate::files::{self, Durability, Lock};
use crate::outcome::{Cres, Fault};
use crate::text::decode;

const FORMAT_VERSION: &str = "1";
const MAX_FILE_BYTES: u64 = 16 << 20;

/// One of gx's own INI files, which need not exist yet.
pub struct Store {
    path: PathBuf,
    /// What the user has to do to create the file again after removing a damaged one, such as "pair
    /// again".
    recreate_hint: &'static str,
}

impl Store {
    /// Returns the store for the file `name` in gx's configuration folder.
    pub fn in_config_folder(name: &str, recreate_hint: &'static str) -> Result<Self, Fault> {
        Ok(Self::at(files::config_folder()?.join(name), recreate_hint))
    }

    pub fn at(path: PathBuf, recreate_hint: &'static str) -> Self {
        Self { path, recreate_hint }
    }

    /// Reads and parses the file. A file that does not exist yet counts as empty.
    pub fn read(&self) -> Result<Ini, Fault> {
        self.parse(self.bytes()?)
    }

    /// Returns the bytes of the file, or `None` if there is no file.
    pub fn bytes(&self) -> Result<Option<Vec<u8>>, Fault> {
        match files::read_at_most(&self.path, MAX_FILE_BYTES) {
            Err(error) if error.kind() == io::ErrorKind::NotFound => Ok(None),
            Err(error) => Err(Fault::file("read", &self.path, &error)),
            Ok(bytes) => Ok(Some(bytes)),
        }
    }

    pub fn remove(&self) -> Result<(), Fault> {
        files::remove(&self.path)
    }

    /// Parses what [`Self::bytes`] has returned, and checks the format version.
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
            Some(FORMAT_VERSION) => Ok(ini),
            Some(version) => Err(self.written_by_later_gx(version)),
            None => Err(self.damaged("it has no version")),
        }
    }

    /// Reads the file, applies `change`, replaces the file and returns the result of `change`. A
    /// lock keeps other writers out for all of that time.
    pub fn update<T>(&self, change: impl FnOnce(&mut Ini) -> Result<T, Fault>) -> Result<T, Fault> {
        let write_fault = |error| Fault::file("write", &self.path, &error);
        files::create_private_folder(self.path.parent().unwrap_or(&self.path))
            .map_err(write_fault)?;
        let _lock = Lock::acquire(&self.path.with_extension("lock")).map_err(write_fault)?;
        let mut ini = self.read()?;
        let result = change(&mut ini)?;
        ini.with_general_section().set("version", FORMAT_VERSION);
        let mut bytes = Vec::new();
        ini.write_to_policy(&mut bytes, EscapePolicy::Nothing).map_err(write_fault)?;
        match files::replace(&self.path, &bytes, Durability::SurvivesPowerCut) {
            Err(error) if Cres::from(&error) == Cres::DISK_FULL => {
                self.overwrite_in_place(bytes).map_err(|_| write_fault(error))?;
            }
            Err(error) => return Err(write_fault(error)),
            Ok(()) => {}
        }
        Ok(result)
    }

    /// Writes `bytes` over the existing file, for when the disk has no room for a new file.
    ///
    /// `gx agent revoke` must work on a full disk too. It makes the contents shorter, so they fit
    /// in the space of the old contents. They are padded with empty lines to the old length, so
    /// that a single write replaces everything.
    fn overwrite_in_place(&self, mut bytes: Vec<u8>) -> io::Result<()> {
        let mut file = File::options().write(true).open(&self.path)?;
        let old_length = file.metadata()?.len() as usize;
        if bytes.len() > old_length {
            return Err(io::ErrorKind::StorageFull.into());
        }
        bytes.resize(old_length, b'\n');
        file.write_all(&bytes)?;
        files::flush_data(&file)
    }

    /// Returns the error for a file, or a section of it, that has the unknown format `version`.
    pub fn written_by_later_gx(&self, version: &str) -> Fault {
        self.invalid_file(&format!("has format version {version}; upgrade gx"))
    }

    /// Returns the error for a damaged file. `detail` says what is wrong with it.
    pub fn damaged(&self, detail: &str) -> Fault {
        self.invalid_file(&format!(
            "is damaged ({detail}); restore it, or remove it and {}",
            self.recreate_hint
        ))
    }

    fn invalid_file(&self, problem: &str) -> Fault {
        Fault::system(Cres::INVALID_DATA, format!("{} {problem}", self.path.display()))
    }
}
