//! Finds out which fonts are installed.
//!
//! A full scan opens every font file, and with some hundreds of them that takes longer than all the
//! rest of showing a box. So each desk writes the paths of the default family's files to a cache
//! file, and the next desk starts with only those fonts.

use std::collections::BTreeSet;
use std::path::PathBuf;

use cosmic_text::fontdb::{Database, Source};

use crate::files::{self, Durability};
use crate::text::same_name;

/// The first of these that is installed is the default family. It also stands in for any family
/// that is asked for but not installed.
const PREFERRED_FAMILIES: [&str; 7] =
    ["Segoe UI", "Noto Sans", "DejaVu Sans", "Liberation Sans", "Cantarell", "Arial", "Tahoma"];

const MAX_CACHE_BYTES: u64 = 1 << 20;

/// A set of installed fonts.
#[derive(Default)]
pub struct FontCatalogue {
    pub(super) database: Database,
}

impl FontCatalogue {
    /// Returns all of the system's fonts, or `None` if it has none.
    pub fn scan() -> Option<Self> {
        let mut database = Database::default();
        database.load_system_fonts();
        if database.is_empty() { None } else { Some(Self { database }) }
    }

    pub fn has_family(&self, family: &str) -> bool {
        find_family(&self.database, family).is_some()
    }

    /// Does the same as [`Self::scan`], and writes the cache file for the next desk.
    pub(super) fn scan_and_cache() -> Option<Self> {
        let catalogue = Self::scan();
        let font_files = catalogue.as_ref().map(Self::default_family_files).unwrap_or_default();
        if let (Some(path), Ok(json)) = (cache_path(), serde_json::to_vec(&font_files)) {
            // If the cache cannot be written, the next desk is only slower to start.
            let _ = files::replace(&path, &json, Durability::SurvivesKill);
        }
        catalogue
    }

    /// Returns only the fonts of the default family, or `None` if the cache file is missing,
    /// damaged or out of date.
    pub(super) fn from_cache() -> Option<Self> {
        let json = files::read_at_most(&cache_path()?, MAX_CACHE_BYTES).ok()?;
        let font_files: Vec<PathBuf> = serde_json::from_slice(&json).ok()?;
        let mut catalogue = Self::default();
        for file in font_files {
            catalogue.database.load_font_file(file).ok()?;
        }
        let has_a_family = catalogue.default_family().is_some();
        has_a_family.then_some(catalogue)
    }

    /// Returns the first preferred family that is installed, or else any family.
    pub(super) fn default_family(&self) -> Option<&str> {
        let preferred =
            PREFERRED_FAMILIES.into_iter().find_map(|family| find_family(&self.database, family));
        preferred.or(family_names(&self.database).next())
    }

    fn default_family_files(&self) -> BTreeSet<&PathBuf> {
        let default_family = self.default_family();
        let mut paths = BTreeSet::new();
        for face in self.database.faces() {
            let is_in_family =
                face.families.iter().any(|(name, _)| Some(name.as_str()) == default_family);
            if is_in_family && let Source::File(path) = &face.source {
                paths.insert(path);
            }
        }
        paths
    }
}

/// Looks for `family` without regard to case, and returns its name as the font itself spells it.
pub(super) fn find_family<'a>(database: &'a Database, family: &str) -> Option<&'a str> {
    family_names(database).find(|name| same_name(name, family))
}

fn family_names(database: &Database) -> impl Iterator<Item = &str> {
    database.faces().flat_map(|face| &face.families).map(|(name, _)| name.as_str())
}

fn cache_path() -> Option<PathBuf> {
    Some(files::state_folder().ok()?.join("usual-font.json"))
}
