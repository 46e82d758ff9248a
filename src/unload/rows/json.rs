//! A group is an object, and a table an array.

use super::Cells;
use crate::unload::image::{Item, Layout, Node, Record, Visitor, Walk};

struct Json<'a> {
    cells: &'a mut Cells,
    record: &'a Record<'a>,
    out: &'a mut String,
}

pub fn push(
    layout: &Layout,
    walk: &mut Walk,
    cells: &mut Cells,
    record: &Record,
    out: &mut String,
) -> Result<(), String> {
    out.push('{');
    walk.through(layout, record, &mut Json { cells, record, out })?;
    out.push_str("}\n");
    Ok(())
}

impl Json<'_> {
    fn separate(&mut self) {
        if !matches!(self.out.as_bytes().last(), None | Some(b'{' | b'[')) {
            self.out.push(',');
        }
    }
}

impl Visitor for Json<'_> {
    fn begin(&mut self, node: &Node) -> bool {
        if self.cells.has(node) && node.facts.key.is_some() {
            self.separate();
            self.out.push_str(&node.facts.json_key);
            if node.occurs.is_some() {
                self.out.push('[');
            }
        }
        self.cells.has(node)
    }

    #[inline(always)]
    fn enter(&mut self, node: &Node, index: usize, start: usize) -> Result<(), String> {
        if index > 0 {
            self.separate();
        }
        match node.field() {
            Some(field) => self
                .cells
                .read(node, field, self.record, start, |value| value.push_json(self.out))?,
            None => self.out.extend(node.facts.key.as_ref().map(|_| '{')),
        }
        Ok(())
    }

    fn leave(&mut self, node: &Node) {
        self.out.extend(node.facts.key.as_ref().map(|_| '}'));
    }

    fn end(&mut self, node: &Node, _: usize) {
        self.out.extend(node.occurs.as_ref().map(|_| ']'));
    }

    fn invalid_count(&mut self, table: usize) {
        self.cells.invalid_count(table);
    }
}

/// Writes only what is within one group or table, in the occurrences that its subscripts name.
struct Within<'a> {
    json: Json<'a>,
    item: &'a Item<'a>,
    /// For each table on the item's path that the walk is in, whether this is the occurrence.
    is_it: Vec<bool>,
}

pub fn push_item(
    layout: &Layout,
    walk: &mut Walk,
    cells: &mut Cells,
    item: &Item,
    record: &Record,
    out: &mut String,
) -> Result<(), String> {
    let (open, close) = match item.path() {
        [] => ("{", "}"),
        _ if item.open_tables() > 0 => ("[", "]"),
        _ => ("", ""),
    };
    out.push_str(open);
    walk.through(
        layout,
        record,
        &mut Within { json: Json { cells, record, out }, item, is_it: Vec::new() },
    )?;
    out.push_str(if out.is_empty() { "null" } else { close });
    Ok(())
}

impl Within<'_> {
    fn is_on_the_path(&self, node: &Node) -> bool {
        self.item.path().iter().any(|it| it.facts.id == node.facts.id)
    }

    fn writes(&self, node: &Node) -> bool {
        self.json.cells.has(node) && self.is_it.iter().all(|&is_it| is_it)
    }
}

impl Visitor for Within<'_> {
    fn begin(&mut self, node: &Node) -> bool {
        if self.is_on_the_path(node) {
            self.is_it.extend(node.occurs.as_ref().map(|_| true));
            return true;
        }
        self.writes(node) && self.json.begin(node)
    }

    fn enter(&mut self, node: &Node, index: usize, start: usize) -> Result<(), String> {
        if node.occurs.is_some() && self.is_on_the_path(node) {
            self.is_it.pop();
            self.is_it.push(
                self.item.subscripts().get(self.is_it.len()).is_none_or(|&wanted| wanted == index),
            );
        }
        if self.writes(node) { self.json.enter(node, index, start) } else { Ok(()) }
    }

    fn leave(&mut self, node: &Node) {
        if self.writes(node) {
            self.json.leave(node);
        }
    }

    fn end(&mut self, node: &Node, count: usize) {
        match self.is_on_the_path(node) {
            true => _ = self.is_it.pop_if(|_| node.occurs.is_some()),
            false => self.json.end(node, count),
        }
    }

    fn invalid_count(&mut self, table: usize) {
        self.json.invalid_count(table);
    }
}
