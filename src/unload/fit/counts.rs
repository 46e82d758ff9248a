//! Whether a record is as long as its layout and the counts of its tables say.

use crate::unload::RecordFormat;
use crate::unload::image::{Dialect, Extent, Field, Layout, Node, Record, TableSize};

const CHOOSE_TABLES: &str = "give --tables full if its writer keeps each table at its full size, and otherwise --tables counted";

/// What is known of a layout that these checks need.
pub struct LengthRules<'a> {
    layout: &'a Layout,
    dialect: Dialect,
    /// `None` if the framing is not known.
    format: Option<RecordFormat>,
    has_shared_storage: bool,
    /// The column after the last number, with every table at its largest.
    end_of_numbers: usize,
}

impl<'a> LengthRules<'a> {
    pub fn new(layout: &'a Layout, dialect: Dialect, format: Option<RecordFormat>) -> Self {
        Self {
            layout,
            dialect,
            format,
            has_shared_storage: layout.root.any(&|node| node.facts.is_overlaid),
            end_of_numbers: end_of_numbers(&layout.root).unwrap_or(0),
        }
    }

    /// A note, if a record that carries its own length ends before some of the layout's numbers.
    /// This is for a layout with no table of varying size.
    pub fn missing_numbers(&self, record: &Record, number: u64) -> Option<String> {
        let length = record.columns();
        // With shared storage, a short record is most likely one of another type.
        if length >= self.end_of_numbers || !self.has_own_length() || self.has_shared_storage {
            return None;
        }
        let layout_length = self.layout.length();
        Some(format!(
            "record {number} has {length} bytes and the layout has {layout_length}, so the numbers that it does not reach are null; check the layout and --rdw"
        ))
    }

    /// A note, if the record ends before the entries that its counts promise.
    pub fn missing_entries(&self, record: &Record, number: u64, extent: &Extent) -> Option<String> {
        // A line may have lost blank entries with the other blanks at its end.
        if !self.has_own_length() && self.format != Some(RecordFormat::Fixed) {
            return None;
        }
        let length = record.columns();
        // Another view of the storage may be longer than the one that this record has.
        let needed = if self.has_shared_storage { extent.end_of_entries } else { extent.columns };
        let option =
            if self.dialect.tables == Some(TableSize::Full) { "--tables" } else { "--rdw" };
        (length < needed).then(|| format!(
            "record {number} has {length} bytes and its counts need {needed}; check the layout and {option}"
        ))
    }

    /// A note, if items were read from right after a table's counted entries, and the record's
    /// length leaves it open whether they are there.
    pub fn table_may_be_full(
        &self,
        record: &Record,
        number: u64,
        extent: &Extent,
    ) -> Option<String> {
        let first_moved = extent.first_moved.filter(|_| self.dialect.tables.is_none())?;
        let length = record.columns();
        let needed = extent.end_of_moved;
        let encoding = self.dialect.encoding;
        let is_in_doubt = if self.has_own_length() {
            length > needed
        } else if encoding.is_ebcdic() {
            // A mainframe moves the items up, and pads a fixed record after them.
            let excess = record.get(needed..self.layout.length());
            excess.iter().any(|&byte| byte != 0 && byte != encoding.space())
        } else {
            // A line that is shorter may have had room for every entry, and lost its last blanks.
            length != needed
        };
        is_in_doubt.then(|| format!(
            "record {number} has {length} bytes and its counts need {needed}, so {} and the items after it may be misread; {CHOOSE_TABLES}",
            self.layout.names()[first_moved]
        ))
    }

    /// A note, if a record's invalid count comes after items that moved up.
    pub fn count_may_have_moved(&self, number: u64, so_far: &Extent) -> Option<String> {
        (so_far.first_moved.is_some() && self.dialect.tables.is_none()).then(|| format!(
            "record {number} has an invalid count after a table that is not full; {CHOOSE_TABLES}"
        ))
    }

    fn has_own_length(&self) -> bool {
        matches!(self.format, Some(RecordFormat::Variable | RecordFormat::VariableBlocked))
    }
}

/// From the start of the group around `node`. It is `None` if `node` has no number with a name.
fn end_of_numbers(node: &Node) -> Option<usize> {
    if node.field().is_some_and(Field::is_number) && node.name.is_some() {
        return Some(node.end());
    }
    let within = node.children().iter().filter_map(end_of_numbers).max()?;
    Some(node.end() - node.size + within)
}
