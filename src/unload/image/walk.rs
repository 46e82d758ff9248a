//! Walks through the items of a layout, and works out where each one is in a particular record.
//!
//! A *table* is a repeated item. A table with DEPENDING ON has as many entries as an earlier field,
//! its *counter*, says. On a mainframe, the items after such a table *move up* into the room that
//! the table does not use. With [`TableSize::Full`], they stay in place.
//!
//! An item's *nominal start* is the column at which it would start if every table were full. An
//! item *redefines* an earlier one if it is another view of the same storage, as in a union.

use super::{Dialect, Layout, Node, Record, TableSize, Value};

/// Receives the items of a record from a [`Walk`], in the order of the layout.
pub trait Visitor {
    /// Is called before the first occurrence of an item. An item that is not a table has one
    /// occurrence. If this returns false, the visitor gets no more calls for the item or for
    /// anything within it.
    fn begin_item(&mut self, node: &Node) -> bool;

    /// Is called for each occurrence, with its `index` from 0 and the column at which it starts.
    /// For a group, the calls for its items follow. An error ends the walk.
    fn enter_occurrence(&mut self, node: &Node, index: usize, start: usize) -> Result<(), String>;

    /// Is called after the items of each occurrence of a group.
    fn leave_group(&mut self, _node: &Node) {}

    /// Is called after the last occurrence of an item, with the number of its occurrences.
    fn end_item(&mut self, _node: &Node, _count: usize) {}

    /// Is called for a table that was taken to be empty because its count is invalid. That is
    /// tolerated only if another item shares the table's storage. The call comes after `begin_item`
    /// for the first wanted item that is affected: the table itself, or an item after it.
    fn report_invalid_count(&mut self, _table_id: usize) {}
}

/// How far a record's items reach, given the counts of its tables.
#[derive(Clone, Copy, Default)]
pub struct Extent {
    /// The number of columns that the record should have.
    pub expected_length: usize,
    /// The column after the last entry of any table that has a counter.
    pub end_of_entries: usize,
    /// The id of the first item that moved up because a table before it was not full. FILLER that
    /// holds no named item does not count.
    pub first_moved_id: Option<usize>,
    /// The column after the last item that moved up.
    pub end_of_moved_items: usize,
}

/// The state of a walk through a record. It can be reused for every record of one layout.
pub struct Walk {
    dialect: Dialect,
    /// The column at which each counter was last found, indexed by the counter's id.
    counter_starts: Vec<usize>,
    /// The total number of columns so far that tables have left unused, because they were not full.
    unused_columns: usize,
    /// The ids of the tables so far whose invalid count has not been reported to the visitor.
    unreported_invalid_counts: Vec<usize>,
    extent: Extent,
}

/// Whether the visitor is told about an item.
#[derive(Clone, Copy, PartialEq)]
enum Mode {
    /// The visitor wants the item.
    Visit,
    /// The visitor has skipped the item. The walk only looks for counters and variable tables in
    /// it, because they decide where later items are.
    MeasureOnly,
}

/// A visitor that skips every item, for a walk that only measures the record.
struct SkipAllItems;

impl Visitor for SkipAllItems {
    fn begin_item(&mut self, _: &Node) -> bool {
        false
    }

    fn enter_occurrence(&mut self, _: &Node, _: usize, _: usize) -> Result<(), String> {
        Ok(())
    }
}

impl Walk {
    pub fn new(layout: &Layout, dialect: Dialect) -> Self {
        Self {
            dialect,
            counter_starts: vec![0; layout.node_count],
            unused_columns: 0,
            unreported_invalid_counts: Vec::new(),
            extent: Extent::default(),
        }
    }

    /// Passes the items of `record` to `visitor`. This fails if the visitor does, or if a table
    /// that does not share its storage has an invalid count.
    pub fn visit_record(
        &mut self,
        layout: &Layout,
        record: &Record,
        visitor: &mut impl Visitor,
    ) -> Result<(), String> {
        self.unused_columns = 0;
        self.unreported_invalid_counts.clear();
        self.extent = Extent::default();
        self.visit_children(&layout.root, 0, record, visitor, Mode::Visit)
    }

    /// Works out how far the items of `record` reach. If a table's count is invalid, the error
    /// holds what was measured before that table.
    pub fn measure(&mut self, layout: &Layout, record: &Record) -> Result<Extent, Extent> {
        self.visit_record(layout, record, &mut SkipAllItems).map_err(|_| self.extent)?;
        let expected_length = layout.length().saturating_sub(self.unused_columns);
        Ok(Extent { expected_length, ..self.extent })
    }

    /// Walks through the items of one occurrence of `group`.
    fn visit_children(
        &mut self,
        group: &Node,
        nominal_group_start: usize,
        record: &Record,
        visitor: &mut impl Visitor,
        group_mode: Mode,
    ) -> Result<(), String> {
        // The walk's state is saved before each item that has storage of its own, and is restored
        // for each item that redefines it.
        let mut saved_unused_columns = self.unused_columns;
        let mut saved_unreported_length = self.unreported_invalid_counts.len();
        for node in group.children() {
            if self.items_stay_in_place() {
                // Earlier tables do not move this item. Only a table at the very end of the record
                // can make the record shorter.
                self.unused_columns = 0;
                self.unreported_invalid_counts.clear();
            } else if node.redefines {
                // This item starts where the redefined item does, so the tables within that item do
                // not come before it.
                self.unused_columns = saved_unused_columns;
                self.unreported_invalid_counts.truncate(saved_unreported_length);
            } else {
                saved_unused_columns = self.unused_columns;
                saved_unreported_length = self.unreported_invalid_counts.len();
            }
            let has_moved_up = self.unused_columns > 0;
            let nominal_start = nominal_group_start + node.offset;
            let is_wanted = match group_mode {
                Mode::Visit => visitor.begin_item(node),
                Mode::MeasureOnly => false,
            };
            if is_wanted && self.is_simple_field(node) {
                visitor.enter_occurrence(node, 0, self.actual_column(nominal_start))?;
                visitor.end_item(node, 1);
            } else if is_wanted || node.derived.has_variable_size || node.derived.contains_counter {
                let mode = if is_wanted { Mode::Visit } else { Mode::MeasureOnly };
                self.visit_occurrences(node, nominal_start, record, visitor, mode)?;
            }
            if has_moved_up {
                let end = (nominal_group_start + node.end()).saturating_sub(self.unused_columns);
                self.extent.end_of_moved_items = self.extent.end_of_moved_items.max(end);
                if self.extent.first_moved_id.is_none() && node.contains_named_item() {
                    self.extent.first_moved_id = Some(node.derived.id);
                }
            }
        }
        Ok(())
    }

    /// Walks through each occurrence that `node` has in `record`.
    fn visit_occurrences(
        &mut self,
        node: &Node,
        nominal_start: usize,
        record: &Record,
        visitor: &mut impl Visitor,
        mode: Mode,
    ) -> Result<(), String> {
        let is_wanted = mode == Mode::Visit;
        let count = match self.occurrence_count(node, record) {
            Ok(count) => count,
            // The record may be of another type, whose bytes were never meant as this count.
            Err(_) if node.derived.shares_storage => {
                self.unreported_invalid_counts.push(node.derived.id);
                0
            }
            Err(message) => return Err(message),
        };
        if is_wanted {
            while let Some(table_id) = self.unreported_invalid_counts.pop() {
                visitor.report_invalid_count(table_id);
            }
        }
        for index in 0..count {
            let nominal_entry_start = nominal_start + index * node.size;
            let start = self.actual_column(nominal_entry_start);
            if node.derived.contains_counter {
                self.counter_starts[node.derived.id] = start;
            }
            if is_wanted {
                visitor.enter_occurrence(node, index, start)?;
            }
            if node.field().is_none() {
                self.visit_children(node, nominal_entry_start, record, visitor, mode)?;
                if is_wanted {
                    visitor.leave_group(node);
                }
            }
        }
        if node.derived.counter.is_some() && count > 0 {
            let end = self.actual_column(nominal_start + count * node.size);
            self.extent.end_of_entries = self.extent.end_of_entries.max(end);
        }
        self.unused_columns += (node.max_occurrences() - count) * node.size;
        if is_wanted {
            visitor.end_item(node, count);
        }
        Ok(())
    }

    /// Returns whether `node` can take the fast path, as most items do. It must be a field that is
    /// neither a table nor a counter, and every invalid count must have been reported already.
    fn is_simple_field(&self, node: &Node) -> bool {
        node.field().is_some()
            && node.occurs.is_none()
            && !node.derived.contains_counter
            && self.unreported_invalid_counts.is_empty()
    }

    /// Converts a column that assumes full tables into the column in the current record.
    fn actual_column(&self, nominal_column: usize) -> usize {
        if self.items_stay_in_place() {
            nominal_column
        } else {
            nominal_column.saturating_sub(self.unused_columns)
        }
    }

    /// Returns whether the items after a table keep their columns when the table is not full.
    fn items_stay_in_place(&self) -> bool {
        self.dialect.tables == Some(TableSize::Full)
    }

    /// Returns the number of occurrences that `node` has in `record`. This fails if the item's
    /// counter cannot be decoded or is out of range. A null counter is read as 0.
    fn occurrence_count(&self, node: &Node, record: &Record) -> Result<usize, String> {
        let (Some(occurs), Some(counter)) = (&node.occurs, &node.derived.counter) else {
            return Ok(node.max_occurrences());
        };
        let start = self.counter_starts[counter.id];
        let bytes = record.get(start..start + counter.size);
        let mut text_buffer = String::new();
        let count = match counter.field.decode(bytes, counter.size, self.dialect, &mut text_buffer)
        {
            Ok(Value::Decimal { digits, .. }) => digits,
            Ok(_) => 0,
            Err(error) => {
                let encoding = self.dialect.encoding;
                return Err(error.explain(&counter.name, &counter.field, bytes, encoding));
            }
        };
        match usize::try_from(count) {
            Ok(count) if (occurs.min_count..=occurs.max_count).contains(&count) => Ok(count),
            _ => Err(format!(
                "{} is {count}, and {} occurs {} to {} times; check the layout",
                counter.name,
                node.label(),
                occurs.min_count,
                occurs.max_count
            )),
        }
    }
}
