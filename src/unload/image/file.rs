use std::fs::{self, File};
use std::io::{Seek, SeekFrom, Write};
use std::path::Path;

use super::{Encoding, Item, Layout};
use crate::outcome::Fault;
use crate::unload::Result;

/// An image's raw bytes, in a file of exactly the layout's length.
pub struct ImageFile<'a> {
    path: &'a Path,
    length: usize,
}

impl<'a> ImageFile<'a> {
    /// A file of another length is refused: it may be somebody's data, named by mistake.
    pub fn open(path: &'a Path, layout: &Layout) -> Result<Self> {
        let found = path.metadata().map_err(|error| Fault::file("read the image", path, &error))?;
        let (name, length) = (path.display(), layout.length());
        if !found.is_file() || found.len() != length as u64 {
            let found = found.len();
            return Err(format!("the image {name} has {found} bytes and the layout has {length}; remove it, or name another").into());
        }
        Ok(Self { path, length })
    }

    /// An empty file, as from mktemp, counts as missing.
    pub fn open_or_create(path: &'a Path, layout: &Layout, encoding: Encoding) -> Result<Self> {
        if path.metadata().map_or(true, |found| found.is_file() && found.len() == 0) {
            let file = File::options().write(true).create(true).truncate(false).open(path);
            let blanked = file.and_then(|mut file| {
                file.write_all(&layout.blank(encoding)).inspect_err(|_| drop(file.set_len(0)))
            });
            blanked.map_err(|error| Fault::file("create the image", path, &error))?;
        }
        Self::open(path, layout)
    }

    pub fn read(&self) -> Result<Vec<u8>> {
        Ok(fs::read(self.path).map_err(|error| Fault::file("read the image", self.path, &error))?)
    }

    /// Lays `record` over the image from `item` on, as far as either reaches.
    pub fn lay(&self, record: &[u8], item: &Item) -> Result<()> {
        let (start, room) = (item.span.start, self.length - item.span.start);
        let written = File::options().write(true).open(self.path).and_then(|mut file| {
            file.seek(SeekFrom::Start(start as u64))?;
            file.write_all(&record[..record.len().min(room)])
        });
        Ok(written.map_err(|error| Fault::file("write the image", self.path, &error))?)
    }
}
