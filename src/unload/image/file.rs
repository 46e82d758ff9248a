//! The file in which an image is kept between calls of `gx fun`.
//!
//! An *image* is a buffer that holds one record. `gx fun img` copies a record into the file, and
//! `gx fun show` reads items from it.

use std::fs::{self, File};
use std::io::{self, Seek, SeekFrom, Write};
use std::path::{Path, PathBuf};

use serde::{Deserialize, Serialize};

use super::{Dialect, Encoding, Item, Layout, Record};
use crate::files::{self, Durability};
use crate::outcome::Fault;
use crate::unload::{MAX_RECORD_BYTES, Result};

/// The size of the largest possible image. A layout may count characters instead of bytes, and a
/// character has up to 4 bytes in UTF-8.
const MAX_IMAGE_BYTES: u64 = 4 * MAX_RECORD_BYTES as u64;

/// An image's raw bytes, in a file of exactly the layout's length.
pub struct ImageFile<'a> {
    path: &'a Path,
    /// The contents of the file at the time when it was opened.
    pub bytes: Vec<u8>,
    dialect: Dialect,
}

/// The encoding of the last record that was written to an image. An image's file has no header
/// that could hold it, so it is saved in a small JSON file in the state folder.
#[derive(Serialize, Deserialize)]
struct SavedEncoding {
    version: u32,
    /// The canonical path of the image's file.
    image: PathBuf,
    encoding: Encoding,
}

impl<'a> ImageFile<'a> {
    /// Reads the image at `path`. A file that does not have the layout's length is refused, because
    /// it may be somebody's data that was named by mistake.
    pub fn open(path: &'a Path, layout: &Layout, dialect: Dialect) -> Result<Self> {
        let read_fault = |error| Fault::file("read the image", path, &error);
        let metadata = path.metadata().map_err(read_fault)?;
        let may_be_image = metadata.is_file() && metadata.len() <= MAX_IMAGE_BYTES;
        let bytes = if may_be_image { fs::read(path).map_err(read_fault)? } else { Vec::new() };
        let layout_length = layout.length();
        if Record::new(&bytes, dialect).column_count() != layout_length {
            let name = path.display();
            let file_length = metadata.len();
            return Err(format!("the image {name} has {file_length} bytes and the layout has {layout_length}; remove it, or name another").into());
        }
        Ok(Self { path, bytes, dialect })
    }

    /// Reads the image at `path`, and first creates a blank one if the file is missing. An empty
    /// file, such as mktemp makes, counts as missing.
    pub fn open_or_create(path: &'a Path, layout: &Layout, dialect: Dialect) -> Result<Self> {
        let is_missing = match path.metadata() {
            Ok(metadata) => metadata.is_file() && metadata.len() == 0,
            Err(_) => true,
        };
        if is_missing {
            write_blank_image(path, layout, dialect.encoding)
                .map_err(|error| Fault::file("create the image", path, &error))?;
        }
        Self::open(path, layout, dialect)
    }

    /// Copies `record` into the image's file, starting at `item`. A record that is too long is
    /// truncated, and a short one leaves the rest of the image as it was.
    pub fn write_record(&self, record: &Record, item: &Item) -> Result<()> {
        let image = Record::new(&self.bytes, self.dialect);
        let location = item.locate(&image, self.dialect)?;
        let start = location.start.unwrap_or_else(|| item.start_if_tables_full());
        let end = image.column_count().min(start + record.column_count());
        let start_in_bytes = image.get(0..start).len();
        let bytes_after_record = image.get(end..usize::MAX);
        let new_tail = [record.get(0..end - start), bytes_after_record].concat();
        replace_tail(self.path, start_in_bytes, &new_tail)
            .map_err(|error| Fault::file("write the image", self.path, &error))?;
        if Self::encoding_of(self.path) != self.dialect.encoding {
            self.save_encoding();
        }
        Ok(())
    }

    /// Returns the encoding of the last record that was written to the image at `path`, or the
    /// default encoding if none was saved.
    pub fn encoding_of(path: &Path) -> Encoding {
        SavedEncoding::locate(path)
            .and_then(|(_, saved_path)| SavedEncoding::read(&saved_path))
            .map(|saved| saved.encoding)
            .unwrap_or_default()
    }

    /// Saves the image's encoding for [`Self::encoding_of`]. A failure returns `None` and is not
    /// reported: `gx fun show` then needs its own `--encoding`, and tells the user so.
    fn save_encoding(&self) -> Option<()> {
        let (image, saved_path) = SavedEncoding::locate(self.path)?;
        let folder = saved_path.parent()?;
        files::create_private_folder(folder).ok()?;
        SavedEncoding::remove_for_deleted_images(folder).ok()?;
        let encoding = self.dialect.encoding;
        let saved = SavedEncoding { version: SavedEncoding::VERSION, image, encoding };
        let json = serde_json::to_vec(&saved).ok()?;
        files::replace(&saved_path, &json, Durability::SurvivesKill).ok()
    }
}

impl SavedEncoding {
    /// The version of the file's format.
    const VERSION: u32 = 1;

    /// Returns the canonical path of `image`, and the path at which its encoding is saved. The
    /// result is `None` if the image or the state folder cannot be found.
    fn locate(image: &Path) -> Option<(PathBuf, PathBuf)> {
        let image = image.canonicalize().ok()?;
        let hash = twox_hash::XxHash3_128::oneshot(image.as_os_str().as_encoded_bytes());
        let saved_path = files::state_folder().ok()?.join("images").join(format!("{hash:x}"));
        Some((image, saved_path))
    }

    /// Reads the file at `path`. Returns `None` if it cannot be read, is damaged, or has another
    /// version.
    fn read(path: &Path) -> Option<Self> {
        let json = fs::read(path).ok()?;
        let saved: Self = serde_json::from_slice(&json).ok()?;
        (saved.version == Self::VERSION).then_some(saved)
    }

    /// Removes from `folder` each saved encoding whose image no longer exists.
    fn remove_for_deleted_images(folder: &Path) -> io::Result<()> {
        for entry in fs::read_dir(folder)?.flatten() {
            let path = entry.path();
            if Self::read(&path).is_some_and(|saved| !saved.image.exists()) {
                // A stale file does no harm, and the next call tries again.
                let _ = fs::remove_file(path);
            }
        }
        Ok(())
    }
}

/// Writes an image of blanks and zeros to `path`. If the write fails, the file is emptied, so that
/// it still counts as missing.
fn write_blank_image(path: &Path, layout: &Layout, encoding: Encoding) -> io::Result<()> {
    let mut file = File::options().write(true).create(true).truncate(false).open(path)?;
    let write_result = file.write_all(&layout.blank_image(encoding));
    if write_result.is_err() {
        // The error of the write is the one to report, so an error here is ignored.
        let _ = file.set_len(0);
    }
    write_result
}

/// Replaces everything in the file from the byte `offset` on with `new_tail`.
fn replace_tail(path: &Path, offset: usize, new_tail: &[u8]) -> io::Result<()> {
    let mut file = File::options().write(true).open(path)?;
    file.seek(SeekFrom::Start(offset as u64))?;
    file.write_all(new_tail)?;
    // If columns are characters, the new tail may have fewer bytes than the old one.
    file.set_len((offset + new_tail.len()) as u64)
}
