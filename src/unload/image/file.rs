use std::fs::{self, File};
use std::io::{Seek, SeekFrom, Write};
use std::path::{Path, PathBuf};

use serde::{Deserialize, Serialize};

use super::{Dialect, Encoding, Item, Layout, Record};
use crate::files::{self, Survives};
use crate::outcome::Fault;
use crate::unload::{MAX_RECORD, Result};

/// An image's raw bytes, in a file of exactly the layout's length.
pub struct ImageFile<'a> {
    path: &'a Path,
    pub bytes: Vec<u8>,
    dialect: Dialect,
}

/// The file has no header, so the encoding of its last record is kept in the state folder.
#[derive(Serialize, Deserialize)]
struct Memo {
    version: u32,
    image: PathBuf,
    encoding: Encoding,
}

impl<'a> ImageFile<'a> {
    /// A file of another length is refused: it may be somebody's data, named by mistake.
    pub fn open(path: &'a Path, layout: &Layout, dialect: Dialect) -> Result<Self> {
        let unreadable = |error| Fault::file("read the image", path, &error);
        let found = path.metadata().map_err(unreadable)?;
        let may_fit = found.is_file() && found.len() <= 4 * MAX_RECORD as u64;
        let bytes = if may_fit { fs::read(path).map_err(unreadable)? } else { Vec::new() };
        let (name, found, length) = (path.display(), found.len(), layout.length());
        if Record::new(&bytes, dialect).columns() != length {
            return Err(format!("the image {name} has {found} bytes and the layout has {length}; remove it, or name another").into());
        }
        Ok(Self { path, bytes, dialect })
    }

    /// An empty file, as from mktemp, counts as missing.
    pub fn open_or_create(path: &'a Path, layout: &Layout, dialect: Dialect) -> Result<Self> {
        if path.metadata().map_or(true, |found| found.is_file() && found.len() == 0) {
            let file = File::options().write(true).create(true).truncate(false).open(path);
            let blanked = file.and_then(|mut file| {
                file.write_all(&layout.blank(dialect.encoding))
                    .inspect_err(|_| drop(file.set_len(0)))
            });
            blanked.map_err(|error| Fault::file("create the image", path, &error))?;
        }
        Self::open(path, layout, dialect)
    }

    /// Lays `record` over the image from `item` on, as far as either reaches.
    pub fn lay(&self, record: &Record, item: &Item) -> Result<()> {
        let image = Record::new(&self.bytes, self.dialect);
        let start = item.locate(&image, self.dialect)?.start.unwrap_or_else(|| item.place());
        let end = image.columns().min(start + record.columns());
        let (before, after) = (image.get(0..start).len(), image.get(end..usize::MAX));
        let rest = [record.get(0..end - start), after].concat();
        let written = File::options().write(true).open(self.path).and_then(|mut file| {
            file.seek(SeekFrom::Start(before as u64))?;
            file.write_all(&rest)?;
            // Where columns are characters, its size may change.
            file.set_len((before + rest.len()) as u64)
        });
        written.map_err(|error| Fault::file("write the image", self.path, &error))?;
        if Self::encoding_of(self.path) != self.dialect.encoding {
            self.remember();
        }
        Ok(())
    }

    /// That of the last record that was laid over it.
    pub fn encoding_of(path: &Path) -> Encoding {
        memo_of(path)
            .and_then(|(_, memo)| Memo::read(&memo))
            .map(|memo| memo.encoding)
            .unwrap_or_default()
    }

    /// If this fails, `show` needs its own `--encoding`, and says so.
    fn remember(&self) -> Option<()> {
        let (image, memo) = memo_of(self.path)?;
        let folder = memo.parent()?;
        files::create_private_folder(folder).ok()?;
        for other in fs::read_dir(folder).ok()?.flatten().map(|entry| entry.path()) {
            if Memo::read(&other).is_some_and(|memo| !memo.image.exists()) {
                let _ = fs::remove_file(other);
            }
        }
        let json = serde_json::to_vec(&Memo {
            version: Memo::VERSION,
            image,
            encoding: self.dialect.encoding,
        })
        .ok()?;
        files::replace(&memo, &json, Survives::Kill).ok()
    }
}

impl Memo {
    const VERSION: u32 = 1;

    fn read(path: &Path) -> Option<Self> {
        serde_json::from_slice(&fs::read(path).ok()?)
            .ok()
            .filter(|memo: &Self| memo.version == Self::VERSION)
    }
}

/// The image's whole path, and that of its memo.
fn memo_of(image: &Path) -> Option<(PathBuf, PathBuf)> {
    let image = image.canonicalize().ok()?;
    let name = twox_hash::XxHash3_128::oneshot(image.as_os_str().as_encoded_bytes());
    Some((image, files::state_folder().ok()?.join("images").join(format!("{name:x}"))))
}
