//! COBOL copybooks, with the sizes that IBM's compilers give.
//!
//! A copybook goes through these steps:
//!
//! 1. `form` finds the code in each line, and `words` cuts that into words.
//! 2. `statement` reads the words as entries and COPY statements, and `entry` reads one entry.
//! 3. `copy` does the same for each copybook that is copied, which gives one list of entries.
//! 4. `decimal_point` settles how edited pictures are read.
//! 5. `tree` nests the entries by their levels and places them, with the sizes from `picture`.

mod copy;
mod decimal_point;
mod entry;
mod form;
mod keywords;
mod picture;
mod statement;
mod tree;
mod usage;
mod words;

use std::path::Path;

pub use keywords::starts_an_entry;

use crate::unload::image::{DecimalPoint, LayoutNote, Node};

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
    let stated = context.decimal_point.or(source.decimal_point);
    let convention = decimal_point::settle(&source.entries, stated, source.mentions_decimal_comma);
    source.notes.extend(decimal_point::note(&source.entries, convention));
    let mut notes: Vec<_> = source.notes.into_iter().map(LayoutNote::Always).collect();
    let records = tree::build(source.entries, convention, &mut notes)?;
    Ok((records, notes))
}
