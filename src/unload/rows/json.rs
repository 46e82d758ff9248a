//! Writes records as JSON. A group becomes an object, and a table (a repeated item) becomes an
//! array.

use super::CellReader;
use crate::unload::image::{Item, Layout, Node, Record, Visitor, Walk};

/// A visitor that appends the selected items to `out`, as the members of an object.
struct JsonWriter<'a> {
    cells: &'a mut CellReader,
    record: &'a Record<'a>,
    out: &'a mut String,
}

/// Appends `record` to `out` as a JSON object on one line.
pub fn push_row(
    layout: &Layout,
    walk: &mut Walk,
    cells: &mut CellReader,
    record: &Record,
    out: &mut String,
) -> Result<(), String> {
    out.push('{');
    walk.visit_record(layout, record, &mut JsonWriter { cells, record, out })?;
    out.push_str("}\n");
    Ok(())
}

impl JsonWriter<'_> {
    /// Appends a comma, unless the next value is the first of its object or array.
    fn push_comma_if_needed(&mut self) {
        if !matches!(self.out.as_bytes().last(), None | Some(b'{' | b'[')) {
            self.out.push(',');
        }
    }
}

// A group with no key is one that has no name (FILLER). It gets no braces, so its items appear in
// the object around it.
impl Visitor for JsonWriter<'_> {
    fn begin_item(&mut self, node: &Node) -> bool {
        let is_selected = self.cells.is_selected(node);
        if is_selected && node.derived.key.is_some() {
            self.push_comma_if_needed();
            self.out.push_str(&node.derived.json_key);
            if node.occurs.is_some() {
                self.out.push('[');
            }
        }
        is_selected
    }

    #[inline(always)]
    fn enter_occurrence(&mut self, node: &Node, index: usize, start: usize) -> Result<(), String> {
        if index > 0 {
            self.push_comma_if_needed();
        }
        if let Some(field) = node.field() {
            self.cells.read(node, field, self.record, start, |value| value.push_json(self.out))?;
        } else if node.derived.key.is_some() {
            self.out.push('{');
        }
        Ok(())
    }

    fn leave_group(&mut self, node: &Node) {
        if node.derived.key.is_some() {
            self.out.push('}');
        }
    }

    fn end_item(&mut self, node: &Node, _count: usize) {
        if node.occurs.is_some() {
            self.out.push(']');
        }
    }

    fn report_invalid_count(&mut self, table_id: usize) {
        self.cells.report_invalid_count(table_id);
    }
}

/// A visitor that writes only one group or table, in the occurrences that its subscripts name.
struct SingleItemWriter<'a> {
    json: JsonWriter<'a>,
    item: &'a Item<'a>,
    /// For each table on the item's path that the walk is in, outermost first, this says whether
    /// the current occurrence is one that the subscripts ask for.
    is_wanted_occurrence: Vec<bool>,
}

/// Writes the value of the group or table `item` to `out`, which must be empty. The value is null
/// if the record does not have the occurrence that the item's subscripts name.
///
/// Only the item and the items within it may be selected in `cells`.
pub fn push_item(
    layout: &Layout,
    walk: &mut Walk,
    cells: &mut CellReader,
    item: &Item,
    record: &Record,
    out: &mut String,
) -> Result<(), String> {
    // If the item is the whole record or a whole table, the visitor writes only its contents. So
    // the brackets are added here.
    let (opening, closing) = match item.path() {
        [] => ("{", "}"),
        _ if item.missing_subscript_count() > 0 => ("[", "]"),
        _ => ("", ""),
    };
    out.push_str(opening);
    let json = JsonWriter { cells, record, out };
    let mut writer = SingleItemWriter { json, item, is_wanted_occurrence: Vec::new() };
    walk.visit_record(layout, record, &mut writer)?;
    out.push_str(if out.is_empty() { "null" } else { closing });
    Ok(())
}

impl SingleItemWriter<'_> {
    fn should_write(&self, node: &Node) -> bool {
        self.json.cells.is_selected(node) && !self.is_wanted_occurrence.contains(&false)
    }
}

impl Visitor for SingleItemWriter<'_> {
    fn begin_item(&mut self, node: &Node) -> bool {
        if self.item.has_on_path(node) {
            if node.occurs.is_some() {
                self.is_wanted_occurrence.push(true);
            }
            return true;
        }
        if self.should_write(node) { self.json.begin_item(node) } else { false }
    }

    fn enter_occurrence(&mut self, node: &Node, index: usize, start: usize) -> Result<(), String> {
        if node.occurs.is_some() && self.item.has_on_path(node) {
            self.is_wanted_occurrence.pop();
            let outer_table_count = self.is_wanted_occurrence.len();
            let subscript = self.item.subscripts().get(outer_table_count);
            self.is_wanted_occurrence.push(subscript.is_none_or(|&wanted| wanted == index));
        }
        if self.should_write(node) {
            self.json.enter_occurrence(node, index, start)?;
        }
        Ok(())
    }

    fn leave_group(&mut self, node: &Node) {
        if self.should_write(node) {
            self.json.leave_group(node);
        }
    }

    fn end_item(&mut self, node: &Node, count: usize) {
        if !self.item.has_on_path(node) {
            self.json.end_item(node, count);
        } else if node.occurs.is_some() {
            self.is_wanted_occurrence.pop();
        }
    }

    fn report_invalid_count(&mut self, table_id: usize) {
        self.json.report_invalid_count(table_id);
    }
}
