//! Converts records into rows of JSON or CSV.

mod cells;
mod csv;
mod filter;
mod json;
mod problem_counts;

pub use filter::Filter;

use cells::CellReader;

use super::image::{Dialect, Item, Layout, OnInvalidValue, Record, Value, Walk};

/// The format in which records are printed.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum RowFormat {
    /// Each record is a JSON object on a line of its own.
    JsonLines,
    /// This is CSV in which a `'` comes before any text that a spreadsheet would take for a
    /// formula.
    Csv,
    /// This is CSV with no guard against formulas.
    VerbatimCsv,
}

/// The format in which a single value is printed.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum ValueFormat {
    /// The value is printed as it is, with no quotes around text.
    Plain,
    Json,
}

/// Converts the records of one layout into rows, and counts the values that it cannot convert.
pub struct RowWriter<'a> {
    layout: &'a Layout,
    format: RowFormat,
    walk: Walk,
    cells: CellReader,
}

impl<'a> RowWriter<'a> {
    /// Returns a writer whose rows have every named item of `layout`.
    pub fn new(
        layout: &'a Layout,
        dialect: Dialect,
        format: RowFormat,
        on_invalid: OnInvalidValue,
    ) -> Self {
        let cells = CellReader::new(layout, dialect, on_invalid);
        Self { layout, format, walk: Walk::new(layout, dialect), cells }
    }

    /// Limits the rows to these items and groups. An empty list keeps every item.
    pub fn with_only_items(mut self, items: &[Item]) -> Result<Self, String> {
        if let Some(item) = items.iter().find(|item| !item.subscripts().is_empty()) {
            return Err(format!(
                "--items takes all of {}; leave out its subscript",
                item.node().label()
            ));
        }
        if !items.is_empty() {
            self.cells.deselect_all();
        }
        for item in items {
            self.cells.select_path(item.path());
            self.cells.select_subtree(item.node());
        }
        Ok(self)
    }

    /// Returns notes that say which values of the rows so far were lost, or are in doubt.
    pub fn notes(&self) -> Vec<String> {
        self.cells.problems.notes(self.layout)
    }

    /// Returns the line with the names of the columns, if the format has one.
    pub fn header(&self) -> Option<String> {
        match self.format {
            RowFormat::JsonLines => None,
            RowFormat::Csv | RowFormat::VerbatimCsv => {
                Some(csv::header(self.layout, &self.cells, self.format))
            }
        }
    }

    /// Appends `record` to `out` as one line. After an error, `out` is as it was before.
    /// `record_number` is used in the notes, and is `None` for an image, which is a single record
    /// in a file of its own.
    pub fn push_row(
        &mut self,
        record: &Record,
        record_number: Option<u64>,
        out: &mut String,
    ) -> Result<(), String> {
        let length_before = out.len();
        let Self { layout, format, walk, cells } = self;
        let result = match format {
            RowFormat::JsonLines => json::push_row(layout, walk, cells, record, out),
            RowFormat::Csv | RowFormat::VerbatimCsv => {
                csv::push_row(layout, walk, cells, record, *format, out)
            }
        };
        if result.is_ok() {
            cells.problems.commit(record_number);
        } else {
            cells.problems.discard();
            out.truncate(length_before);
        }
        result
    }

    /// Returns the value of one `item` in `record`. A group or a table is always written as JSON,
    /// and a single value is written in `value_format`.
    ///
    /// For a group or a table, this also changes which items any later rows have.
    pub fn format_item(
        &mut self,
        item: &Item,
        record: &Record,
        value_format: ValueFormat,
    ) -> Result<String, String> {
        let node = item.node();
        let mut out = String::new();
        // Only the item's own subscript may be left out, which asks for the whole table.
        let max_missing_subscripts = usize::from(node.occurs.is_some());
        if item.missing_subscript_count() > max_missing_subscripts {
            return Err(format!(
                "{0} is in a table; give its subscript, as in {0}(1)",
                node.label()
            ));
        }
        if let Some(field) = node.field()
            && item.missing_subscript_count() == 0
        {
            let location = item.locate(record, self.cells.dialect)?;
            if let Some(table_id) = location.table_with_invalid_count {
                self.cells.report_invalid_count(table_id);
            }
            let mut write = |value: &Value| match value_format {
                ValueFormat::Plain => value.push_plain(&mut out),
                ValueFormat::Json => value.push_json(&mut out),
            };
            match location.start {
                Some(start) => self.cells.read(node, field, record, start, write)?,
                None => write(&Value::Null),
            }
        } else {
            self.cells.deselect_all();
            self.cells.select_subtree(node);
            json::push_item(self.layout, &mut self.walk, &mut self.cells, item, record, &mut out)?;
        }
        self.cells.problems.commit(None);
        Ok(out)
    }
}
