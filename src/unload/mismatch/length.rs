//! Checks that a record is as long as its layout and the counts of its tables say.
//!
//! A *table* is a repeated item. Its *count* is its number of entries, which an earlier field of
//! the record may give. A parameter called `number` is the number of the record.

use crate::unload::RecordFormat;
use crate::unload::image::{Dialect, Extent, Field, Layout, Node, Record, TableSize};

/// The remedy for data that may keep room for the entries that a table does not use.
const TABLES_REMEDY: &str = "give --tables full if its writer keeps each table at its full size, and otherwise --tables counted";

/// The checks of a record's length, with what they need to know about the layout.
pub struct LengthRules<'a> {
    layout: &'a Layout,
    dialect: Dialect,
    /// How the data was cut into records, or `None` if that is not known.
    format: Option<RecordFormat>,
    /// Whether some items of the layout cover the same bytes, like the members of a union.
    has_shared_storage: bool,
    /// The column after the last numeric field that has a name, if every table is full.
    end_of_numbers: usize,
}

impl<'a> LengthRules<'a> {
    pub fn new(layout: &'a Layout, dialect: Dialect, format: Option<RecordFormat>) -> Self {
        Self {
            layout,
            dialect,
            format,
            has_shared_storage: layout.root.any_in_subtree(&|node| node.derived.shares_storage),
            end_of_numbers: end_of_numbers(&layout.root).unwrap_or(0),
        }
    }

    /// Returns a note if a record that has a descriptor word (a length prefix) ends before some of
    /// the layout's numeric fields. This rule is for a layout with no table of variable size.
    pub fn missing_numbers_note(&self, record: &Record, number: u64) -> Option<String> {
        let length = record.column_count();
        // With shared storage, a short record is most likely one of another type.
        if length >= self.end_of_numbers || !self.has_descriptors() || self.has_shared_storage {
            return None;
        }
        let layout_length = self.layout.length();
        Some(format!(
            "record {number} has {length} bytes and the layout has {layout_length}, so the numbers that it does not reach are null; check the layout and --rdw"
        ))
    }

    /// Returns a note if the record ends before the entries that its counts call for.
    pub fn missing_entries_note(
        &self,
        record: &Record,
        number: u64,
        extent: &Extent,
    ) -> Option<String> {
        // Lines are not checked, because a line may have lost blank entries with the other blanks
        // at its end.
        if !self.has_descriptors() && self.format != Some(RecordFormat::Fixed) {
            return None;
        }
        let length = record.column_count();
        // With shared storage, the layout's length may come from a longer type of record than this
        // one. So only the tables' entries have to be present.
        let needed_length =
            if self.has_shared_storage { extent.end_of_entries } else { extent.expected_length };
        if length >= needed_length {
            return None;
        }
        let option =
            if self.dialect.tables == Some(TableSize::Full) { "--tables" } else { "--rdw" };
        Some(format!(
            "record {number} has {length} bytes and its counts need {needed_length}; check the layout and {option}"
        ))
    }

    /// Returns a note if the record may keep room for the entries that a table does not use. The
    /// items after that table have then been read from too far to the left. There is no note if
    /// `--tables` was given.
    pub fn full_table_note(&self, record: &Record, number: u64, extent: &Extent) -> Option<String> {
        if self.dialect.tables.is_some() {
            return None;
        }
        let first_moved_id = extent.first_moved_id?;
        let length = record.column_count();
        let needed_length = extent.end_of_moved_items;
        let encoding = self.dialect.encoding;
        let may_have_full_table = if self.has_descriptors() {
            length > needed_length
        } else if encoding.is_ebcdic() {
            // A mainframe leaves no room for unused entries, and pads a fixed record at its end. So
            // anything but padding there is suspect.
            let excess = record.get(needed_length..self.layout.length());
            excess.iter().any(|&byte| byte != 0 && byte != encoding.space())
        } else {
            // Even a shorter line may have had room for every entry, and lost its last blanks.
            length != needed_length
        };
        if !may_have_full_table {
            return None;
        }
        let first_moved_name = &self.layout.names_by_id()[first_moved_id];
        Some(format!(
            "record {number} has {length} bytes and its counts need {needed_length}, so {first_moved_name} and the items after it may be misread; {TABLES_REMEDY}"
        ))
    }

    /// Returns a note if an invalid count comes after a table that is not full. The count may then
    /// have been read from the wrong place. `partial_extent` was measured up to that count.
    pub fn moved_counter_note(&self, number: u64, partial_extent: &Extent) -> Option<String> {
        if partial_extent.first_moved_id.is_none() || self.dialect.tables.is_some() {
            return None;
        }
        Some(format!(
            "record {number} has an invalid count after a table that is not full; {TABLES_REMEDY}"
        ))
    }

    /// Returns whether each record has a descriptor word, which gives its exact length.
    fn has_descriptors(&self) -> bool {
        matches!(self.format, Some(RecordFormat::Variable | RecordFormat::VariableBlocked))
    }
}

/// Returns the column after the last named number within `node`, or `None` if it has no such
/// number. The column is counted from the start of the group that holds `node`.
fn end_of_numbers(node: &Node) -> Option<usize> {
    if node.field().is_some_and(Field::is_number) && node.name.is_some() {
        return Some(node.end());
    }
    let end_within_occurrence = node.children().iter().filter_map(end_of_numbers).max()?;
    let last_occurrence_start = node.end() - node.size;
    Some(last_occurrence_start + end_within_occurrence)
}
