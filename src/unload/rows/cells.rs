//! Decides which items a row has, and reads their values. A *cell* is one value in a row.

use super::problem_counts::{Problem, ProblemCounts};
use crate::unload::image::{
    DecodeError, Dialect, Field, Kind, Layout, Node, OnInvalidValue, Record, Value,
};

/// The part of writing a row that is the same for JSON and for CSV.
pub struct CellReader {
    pub dialect: Dialect,
    on_invalid: OnInvalidValue,
    /// Whether a row has each item, indexed by the item's id.
    is_selected: Vec<bool>,
    pub problems: ProblemCounts,
    /// Each text that has to be converted is put here in turn, which saves an allocation.
    text_buffer: String,
}

impl CellReader {
    /// Returns a reader in which every named item of `layout` is selected.
    pub fn new(layout: &Layout, dialect: Dialect, on_invalid: OnInvalidValue) -> Self {
        let mut reader = Self {
            dialect,
            on_invalid,
            is_selected: vec![false; layout.node_count],
            problems: ProblemCounts::default(),
            text_buffer: String::new(),
        };
        reader.select_subtree(&layout.root);
        reader
    }

    pub fn deselect_all(&mut self) {
        self.is_selected.fill(false);
    }

    /// Selects each node on `path`, but not the other items within those nodes.
    pub fn select_path(&mut self, path: &[&Node]) {
        for node in path {
            self.is_selected[node.derived.id] = true;
        }
    }

    /// Selects `node` and the items within it. An item with no name is selected only if it holds a
    /// named item.
    pub fn select_subtree(&mut self, node: &Node) {
        for child in node.children() {
            self.select_subtree(child);
        }
        let has_selected_child = node.children().iter().any(|child| self.is_selected(child));
        self.is_selected[node.derived.id] = has_selected_child || node.derived.key.is_some();
    }

    /// Returns whether a row has the item `node`.
    pub fn is_selected(&self, node: &Node) -> bool {
        self.is_selected[node.derived.id]
    }

    /// Reads the item that starts at the column `start`, and gives its value to `write`.
    ///
    /// This runs for every value. It is inlined, and does not return the value, because copying
    /// each value through memory would take a large part of a dump's time.
    #[inline(always)]
    pub fn read(
        &mut self,
        node: &Node,
        field: &Field,
        record: &Record,
        start: usize,
        write: impl FnOnce(&Value),
    ) -> Result<(), String> {
        let bytes = record.get(start..start + node.size);
        let has_suspect_blanks = self.has_suspect_blanks(field, bytes, record, start);
        let error = match &field.decode(bytes, node.size, self.dialect, &mut self.text_buffer) {
            Ok(Value::Decimal { .. }) if has_suspect_blanks => DecodeError::MayBeShifted,
            Ok(value) => {
                if let Some(doubt) = field.doubt_about(bytes, value) {
                    self.problems.add(Problem::Doubt(doubt), node.derived.id);
                }
                write(value);
                return Ok(());
            }
            Err(error) => *error,
        };
        self.count_or_refuse_invalid_value(node, field, bytes, error)?;
        write(&Value::Null);
        Ok(())
    }

    /// Counts a table that was taken to be empty because its count is invalid.
    pub fn report_invalid_count(&mut self, table_id: usize) {
        self.problems.add(Problem::InvalidTableCount, table_id);
    }

    /// Returns whether a zoned number (one digit in each byte) starts with blanks that may be
    /// something other than leading zeros.
    ///
    /// An earlier character of several bytes can shift a number to the right. The field then starts
    /// with blanks too, and lacks the number's last digits. So where a shift is possible, blanks
    /// are read as zeros only if the user asks for it.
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

    /// Counts an invalid value if it may become null. Otherwise this fails with an explanation.
    #[cold]
    fn count_or_refuse_invalid_value(
        &mut self,
        node: &Node,
        field: &Field,
        bytes: &[u8],
        error: DecodeError,
    ) -> Result<(), String> {
        let problem = match self.on_invalid {
            // Another item covers the same bytes, and may be the one that this record uses. So the
            // invalid value is no reason to stop.
            _ if node.derived.shares_storage => Problem::NullInSharedStorage,
            OnInvalidValue::Null => Problem::NullOnRequest,
            OnInvalidValue::Stop => {
                return Err(error.explain(node.label(), field, bytes, self.dialect.encoding));
            }
        };
        self.problems.add(problem, node.derived.id);
        Ok(())
    }
}
