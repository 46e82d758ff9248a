//! Checks the tree of a layout that has just been parsed, and works out the
//! [`DerivedProperties`](super::node::DerivedProperties) of each item.
//!
//! A *table* is a repeated item, and its *counter* is an earlier field that says how many entries
//! it has in a particular record. Items *share storage* if they cover the same columns, like the
//! members of a union. *FILLER* is an item with no name.

use std::collections::{HashMap, HashSet};

use super::node::{Counter, is_within_groups};
use super::{Kind, Node, Shape};
use crate::text::{push_json_string, upper_case};
use crate::unload::MAX_RECORD_BYTES;

/// The state of the first pass over the tree. That pass gives each item its id, finds each table's
/// counter, and refuses a layout that cannot be decoded.
#[derive(Default)]
struct TreeChecker {
    /// The number of items visited so far, which is also the next id.
    node_count: usize,
    /// The names of the groups that hold the current item, outermost first.
    enclosing_groups: Vec<String>,
    /// The fields so far that could be a counter, by their names in capitals.
    candidates: HashMap<String, Vec<CounterCandidate>>,
    /// The ids of the fields that some table uses as its counter.
    counter_ids: HashSet<usize>,
}

/// An integer field, which a later table may name as its counter.
struct CounterCandidate {
    /// The names of the groups that hold the field, outermost first.
    enclosing_groups: Vec<String>,
    counter: Counter,
}

/// Whether the position of anything else in the record depends on where an item ends.
#[derive(Clone, Copy, PartialEq)]
enum Position {
    /// Nothing has to be placed after the item.
    AtEnd,
    /// Another item follows, or another occurrence of a table that holds the item.
    BeforeOtherItems,
}

/// Checks the tree and fills in each item's derived properties. Returns the number of items.
pub fn analyse(root: &mut Node) -> Result<usize, String> {
    let mut checker = TreeChecker::default();
    checker.visit(root, Position::AtEnd)?;
    mark_shared_storage(root);
    mark_counters(root, &checker.counter_ids);
    assign_keys(root, &mut HashMap::new());
    Ok(checker.node_count)
}

impl TreeChecker {
    /// Checks `node` and every item within it.
    fn visit(&mut self, node: &mut Node, position: Position) -> Result<(), String> {
        let name = node.label().to_owned();
        node.derived.id = self.node_count;
        self.node_count += 1;
        self.resolve_counter(node)?;
        self.add_if_candidate(node);
        // Within a table, even the last item is followed by the next occurrence.
        let position =
            if node.max_occurrences() == 1 { position } else { Position::BeforeOtherItems };
        if let Shape::Group(children) = &mut node.shape {
            self.enclosing_groups.push(name.clone());
            self.visit_children(children, position)?;
            self.enclosing_groups.pop();
        }
        node.derived.has_variable_size = node.is_variable_table()
            || node.children().iter().any(|child| child.derived.has_variable_size);
        if node.end() > MAX_RECORD_BYTES {
            let origin = &node.origin;
            return Err(format!("{origin}: with {name}, the record passes 1 MiB; shorten it"));
        }
        Ok(())
    }

    /// Checks the items of one group.
    fn visit_children(
        &mut self,
        children: &mut [Node],
        group_position: Position,
    ) -> Result<(), String> {
        // The group ends with the item at `last_index`, and any later items that share its storage.
        let last_index = children.iter().rposition(|child| !child.redefines).unwrap_or(0);
        for index in 0..children.len() {
            let is_redefined = children.get(index + 1).is_some_and(|next| next.redefines);
            let child = &mut children[index];
            let shares_storage = child.redefines || is_redefined;
            let position =
                if index >= last_index { group_position } else { Position::BeforeOtherItems };
            self.visit(child, position)?;
            if shares_storage && child.derived.has_variable_size && position != Position::AtEnd {
                let origin = &child.origin;
                let name = child.label();
                return Err(format!(
                    "{origin}: {name} varies in size and shares its storage, so what follows has no sure place; move it to the end"
                ));
            }
        }
        Ok(())
    }

    /// If `node` is a table that names a counter, gives it the nearest earlier field of that name.
    fn resolve_counter(&mut self, node: &mut Node) -> Result<(), String> {
        let Some(occurs) = &node.occurs else { return Ok(()) };
        let Some((counter_name, groups)) = occurs.counter_path.split_last() else { return Ok(()) };
        let candidates = self.candidates.get(&upper_case(counter_name)).into_iter().flatten();
        let nearest = candidates.rev().find(|candidate| {
            is_within_groups(candidate.enclosing_groups.iter().map(String::as_str), groups)
        });
        let Some(CounterCandidate { counter, .. }) = nearest else {
            let origin = &node.origin;
            let name = node.label();
            return Err(format!(
                "{origin}: {counter_name} is no whole number above {name}; name one that is"
            ));
        };
        self.counter_ids.insert(counter.id);
        node.derived.counter = Some(counter.clone());
        Ok(())
    }

    /// Records `node` as a possible counter, if it is an integer field and not a table.
    fn add_if_candidate(&mut self, node: &Node) {
        let Some(field) = node.field() else { return };
        let is_integer =
            field.decimal_places == 0 && field.is_number() && field.kind != Kind::Float;
        if !is_integer || node.occurs.is_some() {
            return;
        }
        let name = node.label();
        let id = node.derived.id;
        let counter = Counter { id, name: name.into(), field: field.clone(), size: node.size };
        let enclosing_groups = self.enclosing_groups.clone();
        let candidates_with_name = self.candidates.entry(upper_case(name)).or_default();
        candidates_with_name.push(CounterCandidate { enclosing_groups, counter });
    }
}

/// Sets `shares_storage` on each item within `group`. The group's own flag must be set already,
/// because its items inherit it.
fn mark_shared_storage(group: &mut Node) {
    let Shape::Group(children) = &mut group.shape else { return };
    let mut by_offset: Vec<_> = children.iter_mut().collect();
    by_offset.sort_by_key(|child| child.offset);
    let mut end_of_earlier_items = 0;
    for index in 0..by_offset.len() {
        let start = by_offset[index].offset;
        let end = by_offset[index].end();
        let overlaps_earlier = start < end_of_earlier_items;
        let overlaps_next = by_offset.get(index + 1).is_some_and(|next| next.offset < end);
        by_offset[index].derived.shares_storage =
            group.derived.shares_storage || overlaps_earlier || overlaps_next;
        mark_shared_storage(by_offset[index]);
        end_of_earlier_items = end_of_earlier_items.max(end);
    }
}

/// Sets `contains_counter` on `node` and on each item within it.
fn mark_counters(node: &mut Node, counter_ids: &HashSet<usize>) {
    if let Shape::Group(children) = &mut node.shape {
        for child in children {
            mark_counters(child, counter_ids);
        }
    }
    node.derived.contains_counter = counter_ids.contains(&node.derived.id)
        || node.children().iter().any(|child| child.derived.contains_counter);
}

/// Gives each item within `group` its key, which is its name in a row of output.
///
/// `use_counts` says how often each name has been used in the current JSON object. The second use
/// of a name gets the suffix `#2`, and so on.
fn assign_keys(group: &mut Node, use_counts: &mut HashMap<String, usize>) {
    let Shape::Group(children) = &mut group.shape else { return };
    for child in children {
        // The items of a FILLER group appear directly in the object around it. FILLER needs a key
        // only if it is a table of named items, since that table becomes an array.
        let needs_key =
            child.name.is_some() || (child.occurs.is_some() && child.contains_named_item());
        if !needs_key {
            assign_keys(child, use_counts);
            continue;
        }
        let use_count = use_counts.entry(upper_case(child.label())).or_default();
        *use_count += 1;
        let key = match *use_count {
            1 => child.label().into(),
            count => format!("{}#{count}", child.label()),
        };
        push_json_string(&mut child.derived.json_key, &key);
        child.derived.json_key.push(':');
        child.derived.key = Some(key);
        assign_keys(child, &mut HashMap::new());
    }
}
