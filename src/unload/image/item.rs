//! Finds the item that a user names, first in the layout and then in a particular record.
//!
//! A user may write `PRICE`, `%SALE:PRICE`, `ORDER.LINE.PRICE` or `PRICE(2)`. The names before the
//! last are those of groups that hold the item. A number in brackets is a *subscript*, which
//! chooses one occurrence of a *table* (a repeated item).

use super::node::is_within_groups;
use super::{Dialect, Layout, Node, Record, Visitor, Walk};
use crate::text::same_name;

/// The nodes from a child of the root down to an item. The *root* is the group that holds the whole
/// record, and its own path is empty.
type ItemPath<'a> = Vec<&'a Node>;

/// An item of a layout that the user has named, with the subscripts that the user gave.
pub struct Item<'a> {
    layout: &'a Layout,
    path: ItemPath<'a>,
    /// The subscript of each table on the path, outermost first and counted from 0. The user may
    /// have left out those of the inner tables, or all of them.
    subscripts: Vec<usize>,
    /// Whether the item starts at the same column in every record. That is false if the item, or
    /// any item before it in the layout, is a table of variable size.
    has_fixed_position: bool,
}

impl Layout {
    /// Returns the item that `text` names, or a message if there is not exactly one such item.
    pub fn find_item(&self, text: &str) -> Result<Item<'_>, String> {
        // In the IMAGE layout language, a name may itself contain any of the punctuation marks. So
        // the whole text is tried as a name first.
        let mut paths = self.find_paths(&[text]);
        let mut subscript_text = "";
        if paths.is_empty() {
            let qualified_name;
            (qualified_name, subscript_text) = split_off_subscripts(text);
            paths = self.find_paths_of_qualified_name(qualified_name);
        }
        let path = only_path(paths, text)?;
        let subscripts = parse_subscripts(subscript_text, &path)
            .ok_or_else(|| format!("{text} is in no table of the layout; count from 1"))?;
        // Ids follow the order of the layout, and the root's is 0.
        let item_id = path.last().map_or(0, |node| node.derived.id);
        let has_fixed_position = !self
            .root
            .any_in_subtree(&|node| node.is_variable_table() && node.derived.id <= item_id);
        Ok(Item { layout: self, path, subscripts, has_fixed_position })
    }

    /// Returns the path of each item that matches a name such as `%SALE:PRICE` or `ORDER.PRICE`.
    fn find_paths_of_qualified_name(&self, qualified_name: &str) -> Vec<ItemPath<'_>> {
        let qualified_name = qualified_name.strip_prefix('%').unwrap_or(qualified_name);
        // A separator may be a part of the item's own name. So the text is first tried whole, then
        // split at its first separator, and only then split at all of them.
        for max_parts in [1, 2, usize::MAX] {
            let names: Vec<_> = qualified_name.splitn(max_parts, [':', '.']).collect();
            let paths = self.find_paths(&names);
            if !paths.is_empty() {
                return paths;
            }
        }
        Vec::new()
    }

    /// Returns the path of each item that has the last of `names`, and is within groups that have
    /// the other names.
    fn find_paths(&self, names: &[&str]) -> Vec<ItemPath<'_>> {
        let Some((name, group_names)) = names.split_last() else { return Vec::new() };
        let mut matching_paths = Vec::new();
        // This is a depth-first search. Unlike an `ItemPath`, each of these paths includes the
        // root.
        let mut paths_to_visit = vec![vec![&self.root]];
        while let Some(path) = paths_to_visit.pop() {
            let node = path[path.len() - 1];
            let enclosing_groups = path[..path.len() - 1].iter().map(|group| group.label());
            let has_name = node.name.as_ref().is_some_and(|node_name| same_name(node_name, name));
            if has_name && is_within_groups(enclosing_groups, group_names) {
                matching_paths.push(path[1..].to_vec());
            }
            for child in node.children().iter().rev() {
                paths_to_visit.push([&path[..], &[child]].concat());
            }
        }
        // If an item has the same name as the whole record, the name means the item.
        if matching_paths.len() > 1 {
            matching_paths.retain(|path| !path.is_empty());
        }
        matching_paths
    }
}

/// Splits `PRICE(2,3)` into `PRICE` and `2,3`. The second part is empty if there are no brackets.
fn split_off_subscripts(text: &str) -> (&str, &str) {
    text.strip_suffix(')').and_then(|rest| rest.split_once('(')).unwrap_or((text, ""))
}

/// Returns the one path that matched the user's `text`, or a message if none or several did.
fn only_path<'a>(paths: Vec<ItemPath<'a>>, text: &str) -> Result<ItemPath<'a>, String> {
    match <[_; 1]>::try_from(paths) {
        Ok([path]) => Ok(path),
        Err(paths) if paths.is_empty() => {
            Err(format!("the layout has no item {text}; check its spelling"))
        }
        Err(paths) => {
            let names: Vec<_> = paths[0].iter().filter_map(|node| node.name.as_deref()).collect();
            let example = names.join(".");
            Err(format!("the layout has several items {text}; name its group too, as in {example}"))
        }
    }
}

/// Parses subscripts that are separated by commas and count from 1, and returns them counted from
/// 0. The result is `None` if one is not a number, is out of range, or has no table on `path`.
fn parse_subscripts(text: &str, path: &[&Node]) -> Option<Vec<usize>> {
    let mut tables = path.iter().filter_map(|node| node.occurs.as_ref());
    let mut subscripts = Vec::new();
    for word in text.split_terminator(',') {
        let subscript: usize = word.trim().parse().ok()?;
        let table = tables.next()?;
        if !(1..=table.max_count).contains(&subscript) {
            return None;
        }
        subscripts.push(subscript - 1);
    }
    Some(subscripts)
}

impl<'a> Item<'a> {
    pub(in crate::unload) fn node(&self) -> &'a Node {
        self.path.last().unwrap_or(&&self.layout.root)
    }

    /// Returns the nodes from a child of the root down to the item. The root's own path is empty.
    pub(in crate::unload) fn path(&self) -> &[&'a Node] {
        &self.path
    }

    /// Returns whether `node` is this item, or a group below the root that holds it.
    pub(in crate::unload) fn has_on_path(&self, node: &Node) -> bool {
        self.path.iter().any(|path_node| path_node.derived.id == node.derived.id)
    }

    /// Returns the subscripts that the user gave, outermost first and counted from 0.
    pub(in crate::unload) fn subscripts(&self) -> &[usize] {
        &self.subscripts
    }

    /// Returns whether the item starts at the same column in every record.
    pub(in crate::unload) fn has_fixed_position(&self) -> bool {
        self.has_fixed_position
    }

    /// Returns the number of tables on the item's path, including the item itself, for which the
    /// user gave no subscript.
    pub(in crate::unload) fn missing_subscript_count(&self) -> usize {
        self.path.iter().filter(|node| node.occurs.is_some()).count() - self.subscripts.len()
    }

    /// Returns the column at which the item starts if every table is full. A missing subscript
    /// means the first occurrence.
    pub fn start_if_tables_full(&self) -> usize {
        let tables = self.path.iter().filter(|node| node.occurs.is_some());
        let skipped_columns = tables.zip(&self.subscripts).map(|(table, index)| table.size * index);
        self.path.iter().map(|node| node.offset).chain(skipped_columns).sum()
    }

    /// Finds the item in `record`. This fails if a table before the item has an invalid count.
    pub(in crate::unload) fn locate(
        &self,
        record: &Record,
        dialect: Dialect,
    ) -> Result<Location, String> {
        if self.has_fixed_position || self.path.is_empty() {
            return Ok(Location {
                start: Some(self.start_if_tables_full()),
                table_with_invalid_count: None,
            });
        }
        let mut finder =
            ItemFinder { item: self, table_indices: Vec::new(), location: Location::default() };
        let walk_result =
            Walk::new(self.layout, dialect).visit_record(self.layout, record, &mut finder);
        match walk_result {
            Err(message) if finder.location.start.is_none() => Err(message),
            // An error that comes after the item has been found does not affect its location.
            _ => Ok(finder.location),
        }
    }
}

/// Where an item is in a particular record.
#[derive(Default)]
pub struct Location {
    /// The item's first column. This is `None` if the record does not have the item, because a
    /// table has too few entries.
    pub start: Option<usize>,
    /// The id of a table whose number of entries is invalid in this record, if that makes `start`
    /// uncertain.
    pub table_with_invalid_count: Option<usize>,
}

/// A visitor that follows the path of one item, and records where that item starts.
struct ItemFinder<'a> {
    item: &'a Item<'a>,
    /// The index of the current occurrence of each table that the walk is in, outermost first.
    table_indices: Vec<usize>,
    location: Location,
}

impl Visitor for ItemFinder<'_> {
    fn begin_item(&mut self, node: &Node) -> bool {
        let is_on_path = self.item.has_on_path(node);
        if is_on_path && node.occurs.is_some() {
            self.table_indices.push(0);
        }
        is_on_path
    }

    fn enter_occurrence(&mut self, node: &Node, index: usize, start: usize) -> Result<(), String> {
        if node.occurs.is_some()
            && let Some(innermost_index) = self.table_indices.last_mut()
        {
            *innermost_index = index;
        }
        if node.derived.id == self.item.node().derived.id
            && self.table_indices.starts_with(&self.item.subscripts)
        {
            self.location.start.get_or_insert(start);
        }
        Ok(())
    }

    fn report_invalid_count(&mut self, table_id: usize) {
        if self.location.start.is_none() {
            self.location.table_with_invalid_count = Some(table_id);
        }
    }

    fn end_item(&mut self, node: &Node, _count: usize) {
        if node.occurs.is_some() {
            self.table_indices.pop();
        }
    }
}
