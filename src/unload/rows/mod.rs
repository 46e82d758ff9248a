//! Records as rows of JSON or CSV.

mod csv;
mod filter;
mod json;
mod tally;

pub use filter::Filter;

use tally::{Reason, Tally};

use super::image::{Dialect, Field, Flaw, Invalid, Item, Kind, Layout, Node, Record, Value, Walk};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum RowFormat {
    JsonLines,
    Csv,
    /// CSV with no guard against formulas.
    VerbatimCsv,
}

pub struct Rows<'a> {
    layout: &'a Layout,
    format: RowFormat,
    walk: Walk,
    cells: Cells,
}

/// Which items a row has, and how they are read.
struct Cells {
    dialect: Dialect,
    invalid: Invalid,
    /// By id.
    is_kept: Vec<bool>,
    tally: Tally,
    /// Each text that has to be converted is put here in turn.
    buffer: String,
}

impl<'a> Rows<'a> {
    pub fn new(layout: &'a Layout, dialect: Dialect, format: RowFormat, invalid: Invalid) -> Self {
        let mut cells = Cells {
            dialect,
            invalid,
            is_kept: vec![false; layout.nodes],
            tally: Tally::default(),
            buffer: String::new(),
        };
        cells.keep(&layout.root);
        Self { layout, format, walk: Walk::new(layout, dialect), cells }
    }

    /// Keeps only these items and groups, if there are any.
    pub fn only(mut self, items: &[Item]) -> Result<Self, String> {
        if let Some(item) = items.iter().find(|item| !item.subscripts().is_empty()) {
            return Err(format!(
                "--items takes all of {}; leave out its subscript",
                item.node().label()
            ));
        }
        self.cells.is_kept.iter_mut().for_each(|is_kept| *is_kept &= items.is_empty());
        for item in items {
            item.path().iter().for_each(|group| self.cells.is_kept[group.facts.id] = true);
            self.cells.keep(item.node());
        }
        Ok(self)
    }

    /// Says which values of the rows so far were lost, or are in doubt.
    pub fn notes(&self) -> Vec<String> {
        self.cells.tally.notes(self.layout)
    }

    pub fn header(&self) -> Option<String> {
        (self.format != RowFormat::JsonLines)
            .then(|| csv::header(self.layout, &self.cells, self.format))
    }

    /// Appends a line, or on an error nothing. `number` is that of the record, for the notes.
    pub fn push(
        &mut self,
        record: &Record,
        number: Option<u64>,
        out: &mut String,
    ) -> Result<(), String> {
        let length_before = out.len();
        let Self { layout, format, walk, cells } = self;
        let pushed = match format {
            RowFormat::JsonLines => json::push(layout, walk, cells, record, out),
            _ => csv::push(layout, walk, cells, record, *format, out),
        };
        if pushed.is_ok() {
            cells.tally.commit(number);
        } else {
            cells.tally.discard();
            out.truncate(length_before);
        }
        pushed
    }

    /// One value as text, or a group or a table as JSON. It changes which items a row has.
    pub fn show(&mut self, item: &Item, record: &Record, as_json: bool) -> Result<String, String> {
        let node = item.node();
        let mut out = String::new();
        if item.open_tables() > usize::from(node.occurs.is_some()) {
            return Err(format!(
                "{0} is in a table; give its subscript, as in {0}(1)",
                node.label()
            ));
        }
        if let Some(field) = node.field().filter(|_| item.open_tables() == 0) {
            let location = item.locate(record, self.cells.dialect)?;
            if let Some(table) = location.uncounted_table {
                self.cells.invalid_count(table);
            }
            let mut write = |value: &Value| {
                if as_json { value.push_json(&mut out) } else { value.push_plain(&mut out) }
            };
            match location.start {
                Some(start) => self.cells.read(node, field, record, start, write)?,
                None => write(&Value::Null),
            }
        } else {
            self.cells.is_kept.fill(false);
            self.cells.keep(node);
            json::push_item(self.layout, &mut self.walk, &mut self.cells, item, record, &mut out)?;
        }
        self.cells.tally.commit(None);
        Ok(out)
    }
}

impl Cells {
    /// FILLER is kept only as far as it holds something with a name.
    fn keep(&mut self, node: &Node) -> bool {
        let has_any = node.children().iter().filter(|child| self.keep(child)).count() > 0;
        self.is_kept[node.facts.id] = has_any || node.facts.key.is_some();
        self.is_kept[node.facts.id]
    }

    fn has(&self, node: &Node) -> bool {
        self.is_kept[node.facts.id]
    }

    /// Reads the item that starts at the column `start`, and gives its value to `write`.
    ///
    /// This runs for every value. It is inlined, and does not return the value, because to copy one
    /// through memory took a large part of a dump's time.
    #[inline(always)]
    fn read(
        &mut self,
        node: &Node,
        field: &Field,
        record: &Record,
        start: usize,
        write: impl FnOnce(&Value),
    ) -> Result<(), String> {
        let bytes = record.get(start..start + node.size);
        let has_suspect_blanks = self.has_suspect_blanks(field, bytes, record, start);
        let flaw = match &field.read(bytes, node.size, self.dialect, &mut self.buffer) {
            Ok(Value::Decimal { .. }) if has_suspect_blanks => Flaw::MayBeShifted,
            Ok(value) => {
                if let Some(doubt) = field.doubt(bytes, value) {
                    self.tally.add(Reason::Doubt(doubt), node.facts.id);
                }
                write(value);
                return Ok(());
            }
            Err(flaw) => *flaw,
        };
        self.count_or_refuse(node, field, bytes, flaw)?;
        write(&Value::Null);
        Ok(())
    }

    /// A zoned number that has been shifted to the right starts with blanks too, and has lost its
    /// last digits. So blanks are not taken for zeros unasked where a shift is possible.
    #[inline(always)]
    fn has_suspect_blanks(
        &self,
        field: &Field,
        bytes: &[u8],
        record: &Record,
        start: usize,
    ) -> bool {
        matches!(field.kind, Kind::Zoned(_))
            && bytes.first() == Some(&b' ')
            && self.dialect.leading_blanks.is_none()
            && record.may_be_shifted_at(start, self.dialect)
    }

    /// Decides whether an invalid value may become null.
    #[cold]
    fn count_or_refuse(
        &mut self,
        node: &Node,
        field: &Field,
        bytes: &[u8],
        flaw: Flaw,
    ) -> Result<(), String> {
        let reason = match self.invalid {
            // The record may be of another type, so this is no reason to stop.
            _ if node.facts.is_overlaid => Reason::NullInSharedStorage,
            Invalid::Null => Reason::NullOnRequest,
            Invalid::Stop => {
                return Err(flaw.explain(node.label(), field, bytes, self.dialect.encoding));
            }
        };
        self.tally.add(reason, node.facts.id);
        Ok(())
    }

    fn invalid_count(&mut self, table: usize) {
        self.tally.add(Reason::EmptyTable, table);
    }
}
