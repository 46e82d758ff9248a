//! Parses COBOL copybooks, and gives their items the sizes that IBM's compilers give them.
//!
//! A *copybook* is a file of entries. An *entry*, such as `05 PRICE PIC S9(7)V99 COMP-3.`,
//! describes one item of a record. Its *level*, here 05, says how deeply the item is nested. Its
//! *picture* gives the item's digits or characters, and its *usage*, here COMP-3, says how they are
//! stored. An item that contains no other items is *elementary*.
//!
//! A copybook goes through these steps:
//!
//! 1. `form` finds the code in each line, and `words` cuts that code into words.
//! 2. `statement` reads the words as entries and COPY statements, and `entry` reads one entry.
//! 3. `copy` does the same for each copybook that is copied, which gives one list of entries.
//! 4. `decimal_point` decides whether the decimal point in a picture is a period or a comma.
//! 5. `tree` nests the entries by their levels, and takes their sizes from `picture`.
//! 6. `placement` gives each item its place in the record.

mod copy;
mod decimal_point;
mod entry;
mod form;
mod keywords;
mod picture;
mod placement;
mod statement;
mod tree;
mod usage;
mod words;

use std::path::Path;

pub use keywords::starts_as_code;

use entry::Entry;
use picture::Picture;

use crate::unload::image::{DecimalPoint, LayoutNote, Node};

/// The most character positions that the pictures of all records may have together. Each picture is
/// expanded in memory to a symbol for each position. Without this limit, a small file could ask
/// for many gigabytes.
const MAX_TOTAL_POSITIONS: usize = 64 << 20;

/// What the parser needs to know besides the copybook's own text.
#[derive(Clone, Copy, Default)]
pub struct Context<'a> {
    /// The path of the copybook's file. COPY looks for other copybooks in that file's folder.
    pub path: Option<&'a Path>,
    /// The decimal point that the user has chosen.
    pub decimal_point: Option<DecimalPoint>,
}

/// Returns the records, and the notes that tell the user how they were read.
pub fn parse(lines: &[&str], context: Context) -> Result<(Vec<Node>, Vec<LayoutNote>), String> {
    let mut copybook = copy::expand(lines, context.path)?;
    check_total_size(&copybook.entries)?;

    let stated_point = context.decimal_point.or(copybook.decimal_point);
    let convention = decimal_point::choose_convention(
        &copybook.entries,
        stated_point,
        copybook.mentions_decimal_comma,
    );
    if let Some(note) = decimal_point::note_on_doubtful_items(&copybook.entries, convention) {
        copybook.notes.push(note);
    }

    let tree = tree::build(copybook.entries, convention)?;
    if !tree.assumed_national_names.is_empty() {
        copybook.notes.push(format!(
            "PIC N is read as UTF-16 in {}, though a compiler may be set to store it in a double-byte code page; add USAGE NATIONAL if that is right",
            tree.assumed_national_names.join(", ")
        ));
    }

    let mut notes: Vec<_> = copybook.notes.into_iter().map(LayoutNote::Always).collect();
    let records = placement::place_records(tree.leading_items, tree.records, &mut notes)?;
    Ok((records, notes))
}

/// Fails if the pictures of `entries` together have more than [`MAX_TOTAL_POSITIONS`].
fn check_total_size(entries: &[Entry]) -> Result<(), String> {
    let mut total_positions = 0;
    for entry in entries {
        let picture = entry.picture.as_deref().and_then(Picture::parse);
        total_positions += picture.map_or(0, |picture| picture.position_count());
        if total_positions > MAX_TOTAL_POSITIONS {
            return Err(format!(
                "{}: with {}, the records pass 64 MiB together; a record may have 1 MiB, so shorten them",
                entry.origin,
                entry.label()
            ));
        }
    }
    Ok(())
}
