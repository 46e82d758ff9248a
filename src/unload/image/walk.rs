//! Finds each item in a record.
//!
//! A table with DEPENDING ON has as many entries as its counter says. On a mainframe the items
//! after it move up into the room that it does not use, and [`TableSize::Full`] leaves them in place.

use super::{Dialect, Layout, Node, Record, TableSize, Value};

pub trait Visitor {
    /// Before its first occurrence. False passes over it.
    fn begin(&mut self, node: &Node) -> bool;

    /// An occurrence, from 0, and the column at which it starts. A group's items follow.
    fn enter(&mut self, node: &Node, index: usize, start: usize) -> Result<(), String>;

    fn leave(&mut self, _: &Node) {}

    fn end(&mut self, _: &Node, _count: usize) {}

    /// The table with this id is in shared storage and has no valid count, so it was taken to be
    /// empty. That affects the item which has just begun: it is the table, or it follows the table.
    fn invalid_count(&mut self, _table: usize) {}
}

/// What the counts of a record's tables make of its length.
#[derive(Clone, Copy, Default)]
pub struct Extent {
    /// The columns that the record should have.
    pub columns: usize,
    /// The column after the last entry that a count promises.
    pub end_of_entries: usize,
    /// The id of the first item that moved up because a table before it was not full.
    pub first_moved: Option<usize>,
    /// The column after the last item that moved up.
    pub end_of_moved: usize,
}

pub struct Walk {
    dialect: Dialect,
    /// By id, where each item that counts a table was last seen.
    counters: Vec<usize>,
    /// The columns that short tables have left unused so far.
    unused: usize,
    /// The ids of the tables so far whose invalid count the visitor has not been told of.
    uncounted_tables: Vec<usize>,
    extent: Extent,
}

/// A visitor for a walk that only measures.
struct NoItems;

impl Visitor for NoItems {
    fn begin(&mut self, _: &Node) -> bool {
        false
    }

    fn enter(&mut self, _: &Node, _: usize, _: usize) -> Result<(), String> {
        Ok(())
    }
}

impl Walk {
    pub fn new(layout: &Layout, dialect: Dialect) -> Self {
        Self {
            dialect,
            counters: vec![0; layout.nodes],
            unused: 0,
            uncounted_tables: Vec::new(),
            extent: Extent::default(),
        }
    }

    pub fn through(
        &mut self,
        layout: &Layout,
        record: &Record,
        visitor: &mut impl Visitor,
    ) -> Result<(), String> {
        self.unused = 0;
        self.uncounted_tables.clear();
        self.extent = Extent::default();
        self.children(&layout.root, 0, record, visitor, true)
    }

    /// If a count is invalid, the error has what was measured before it.
    pub fn measure(&mut self, layout: &Layout, record: &Record) -> Result<Extent, Extent> {
        self.through(layout, record, &mut NoItems).map_err(|_| self.extent)?;
        Ok(Extent { columns: layout.length().saturating_sub(self.unused), ..self.extent })
    }

    /// `place` is where `group` would start if every table were full.
    fn children(
        &mut self,
        group: &Node,
        place: usize,
        record: &Record,
        visitor: &mut impl Visitor,
        is_group_wanted: bool,
    ) -> Result<(), String> {
        let mut unused_before = self.unused;
        let mut uncounted_before = self.uncounted_tables.len();
        for node in group.children() {
            if self.items_stay_in_place() {
                // Only the tables at the very end can make such a record shorter.
                self.unused = 0;
                self.uncounted_tables.clear();
            } else if node.redefines {
                // The tables of the item that this one redefines do not come before it.
                self.unused = unused_before;
                self.uncounted_tables.truncate(uncounted_before);
            } else {
                unused_before = self.unused;
                uncounted_before = self.uncounted_tables.len();
            }
            let has_moved = self.unused > 0;
            let is_wanted = is_group_wanted && visitor.begin(node);
            if is_wanted && self.is_single_value(node) {
                visitor.enter(node, 0, self.column_of(place + node.offset))?;
                visitor.end(node, 1);
            } else if is_wanted || node.facts.varies || node.facts.counts {
                self.occurrences(node, place + node.offset, record, visitor, is_wanted)?;
            }
            if has_moved {
                let end = (place + node.end()).saturating_sub(self.unused);
                self.extent.end_of_moved = self.extent.end_of_moved.max(end);
                if self.extent.first_moved.is_none() && node.any(&|it| it.name.is_some()) {
                    self.extent.first_moved = Some(node.facts.id);
                }
            }
        }
        Ok(())
    }

    /// `place` is where `node` would start if every table were full.
    fn occurrences(
        &mut self,
        node: &Node,
        place: usize,
        record: &Record,
        visitor: &mut impl Visitor,
        is_wanted: bool,
    ) -> Result<(), String> {
        let count = match self.count(node, record) {
            Ok(count) => count,
            // The record may be of another type, whose bytes were never meant as this count.
            Err(_) if node.facts.is_overlaid => {
                self.uncounted_tables.push(node.facts.id);
                0
            }
            Err(why) => return Err(why),
        };
        while is_wanted && let Some(table) = self.uncounted_tables.pop() {
            visitor.invalid_count(table);
        }
        for index in 0..count {
            let place = place + index * node.size;
            let start = self.column_of(place);
            if node.facts.counts {
                self.counters[node.facts.id] = start;
            }
            if is_wanted {
                visitor.enter(node, index, start)?;
            }
            if node.field().is_none() {
                self.children(node, place, record, visitor, is_wanted)?;
                if is_wanted {
                    visitor.leave(node);
                }
            }
        }
        if node.facts.counter.is_some() && count > 0 {
            let end = self.column_of(place + count * node.size);
            self.extent.end_of_entries = self.extent.end_of_entries.max(end);
        }
        self.unused += (node.most() - count) * node.size;
        if is_wanted {
            visitor.end(node, count);
        }
        Ok(())
    }

    /// Most items are one value that has nothing to do with a table, and can take a shorter way.
    fn is_single_value(&self, node: &Node) -> bool {
        node.field().is_some()
            && node.occurs.is_none()
            && !node.facts.counts
            && self.uncounted_tables.is_empty()
    }

    /// The column in this record of what would be at `place` if every table were full.
    fn column_of(&self, place: usize) -> usize {
        if self.items_stay_in_place() { place } else { place.saturating_sub(self.unused) }
    }

    fn items_stay_in_place(&self) -> bool {
        self.dialect.tables == Some(TableSize::Full)
    }

    fn count(&self, node: &Node, record: &Record) -> Result<usize, String> {
        let (Some(occurs), Some(counter)) = (&node.occurs, &node.facts.counter) else {
            return Ok(node.most());
        };
        let start = self.counters[counter.id];
        let bytes = record.get(start..start + counter.size);
        let count = match counter.field.read(bytes, counter.size, self.dialect, &mut String::new())
        {
            Ok(Value::Decimal { digits, .. }) => digits,
            Ok(_) => 0,
            Err(flaw) => {
                let encoding = self.dialect.encoding;
                return Err(flaw.explain(&counter.name, &counter.field, bytes, encoding));
            }
        };
        match usize::try_from(count) {
            Ok(count) if (occurs.least..=occurs.most).contains(&count) => Ok(count),
            _ => Err(format!(
                "{} is {count}, and {} occurs {} to {} times; check the layout",
                counter.name,
                node.label(),
                occurs.least,
                occurs.most
            )),
        }
    }
}
