//! COBOL copybooks, with the sizes that IBM's compilers give.
//!
//! A copybook goes through these steps:
//!
//! 1. `form` finds the code in each line, and `words` cuts that into words.
//! 2. `statement` reads the words as entries and COPY statements, and `entry` reads one entry.
//! 3. `copy` does the same for each copybook that is copied, which gives one list of entries.
//! 4. `decimal_point` settles how edited pictures are read.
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

use crate::unload::image::{DecimalPoint, LayoutNote, Node};

/// The most positions that the pictures of all records may have together. Each picture is spelled
/// out in memory, so a small file could otherwise ask for many gigabytes.
const MAX_POSITIONS: usize = 64 << 20;

/// What a copybook's own text does not say.
#[derive(Clone, Copy, Default)]
pub struct Context<'a> {
    /// The copybook's file, in whose folder COPY finds others.
    pub path: Option<&'a Path>,
    pub decimal_point: Option<DecimalPoint>,
}

/// Gives the records, and the notes about how they were read.
pub fn parse(lines: &[&str], context: Context) -> Result<(Vec<Node>, Vec<LayoutNote>), String> {
    let mut source = copy::read_all(lines, context.path)?;
    check_total_size(&source.entries)?;
    let stated = context.decimal_point.or(source.decimal_point);
    let convention = decimal_point::settle(&source.entries, stated, source.mentions_decimal_comma);
    source.notes.extend(decimal_point::note(&source.entries, convention));
    let tree = tree::build(source.entries, convention)?;
    if !tree.assumed_national.is_empty() {
        source.notes.push(format!(
            "PIC N is read as UTF-16 in {}, though a compiler may be set to store it in a double-byte code page; add USAGE NATIONAL if that is right",
            tree.assumed_national.join(", ")
        ));
    }
    let mut notes: Vec<_> = source.notes.into_iter().map(LayoutNote::Always).collect();
    let records = placement::place_records(tree.loose_items, tree.records, &mut notes)?;
    Ok((records, notes))
}

fn check_total_size(entries: &[Entry]) -> Result<(), String> {
    let mut positions = 0;
    for entry in entries {
        let symbols = entry.picture.as_deref().and_then(picture::symbols);
        positions += symbols.map_or(0, |symbols| symbols.positions());
        if positions > MAX_POSITIONS {
            return Err(format!(
                "{}: with {}, the records pass 64 MiB together; a record may have 1 MiB, so shorten them",
                entry.origin,
                entry.label()
            ));
        }
    }
    Ok(())
}
