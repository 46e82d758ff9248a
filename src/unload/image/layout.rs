//! A complete layout, which gives the names, positions and types of the items in a record.
//!
//! The parsers of the layout languages produce a tree of [`Node`]s. A [`Layout`] is such a tree
//! after it has been checked and prepared for decoding.

use std::collections::HashMap;

use super::{Encoding, Node, Origin, Shape, tree_analysis};
use crate::text::upper_case;

/// The number of levels to which the items of a record may be nested.
pub const MAX_DEPTH: usize = 49;

/// The checked tree of a record's items, and the notes that were made while it was parsed.
#[derive(Debug)]
pub struct Layout {
    /// The group that holds the whole record. Its name, if it has one, is left out of the output.
    pub(in crate::unload) root: Node,
    /// The number of items in the tree, including the root. Every item's id is below this number.
    pub(in crate::unload) node_count: usize,
    notes: Vec<LayoutNote>,
}

/// A choice that gx had to make in reading a layout, and that the user should know of.
#[derive(Debug)]
pub enum LayoutNote {
    /// The note applies to any data.
    Always(String),
    /// The note says that gx follows IBM's compilers. EBCDIC data comes from a mainframe, where
    /// that is certain to be right, so the note applies only to other data.
    UnlessEbcdic(String),
    /// The note applies only if a record has this `length`, which is what a COBOL compiler other
    /// than IBM's would make of the layout. `text` explains the difference.
    AtOtherLength { length: usize, text: &'static str },
}

/// The name of an item, and the names of the groups that hold it.
struct QualifiedName<'a> {
    /// The names of the groups, outermost first, each followed by a period.
    prefix: String,
    name: &'a str,
}

impl Layout {
    /// Builds a layout from its top-level items. If there are several `records`, they are different
    /// views of the same storage. An error message starts with the line that is at fault.
    pub(in crate::unload) fn new(
        records: Vec<Node>,
        notes: Vec<LayoutNote>,
    ) -> Result<Self, String> {
        let mut root = root_of(records);
        let node_count = tree_analysis::analyse(&mut root)?;
        Ok(Self { root, node_count, notes })
    }

    /// Returns the notes for a user who reads data in `encoding` with this layout.
    pub fn notes(&self, encoding: Encoding) -> Vec<String> {
        let relevant_texts = self.notes.iter().filter_map(|note| match note {
            LayoutNote::AtOtherLength { .. } => None,
            LayoutNote::UnlessEbcdic(_) if encoding.is_ebcdic() => None,
            LayoutNote::Always(text) | LayoutNote::UnlessEbcdic(text) => Some(text),
        });
        relevant_texts.map(|text| format!("in the layout, {text}")).collect()
    }

    /// Returns the reason why a COBOL compiler other than IBM's would give a record `record_length`
    /// bytes, or `None` if gx knows of none that would.
    pub(in crate::unload) fn reason_for_length(
        &self,
        record_length: usize,
    ) -> Option<&'static str> {
        self.notes.iter().find_map(|note| match note {
            LayoutNote::AtOtherLength { length, text } if *length == record_length => Some(*text),
            _ => None,
        })
    }

    /// Returns the name by which notes refer to each item, indexed by the item's id. If several
    /// items have the same name, each is prefixed with the names of its groups.
    pub(in crate::unload) fn names_by_id(&self) -> Vec<String> {
        let mut names = vec![QualifiedName { prefix: String::new(), name: self.root.label() }];
        collect_names(&self.root, "", &mut names);
        let mut use_counts = HashMap::<_, usize>::new();
        // The first name is the root's, which is not counted.
        for qualified in &names[1..] {
            *use_counts.entry(upper_case(qualified.name)).or_default() += 1;
        }
        let is_ambiguous =
            |name: &str| use_counts.get(&upper_case(name)).is_some_and(|&count| count > 1);
        let unambiguous_name = |QualifiedName { prefix, name }| {
            if is_ambiguous(name) { prefix + name } else { name.into() }
        };
        names.into_iter().map(unambiguous_name).collect()
    }

    /// Returns the length of a record in columns, if every table (array) in it is full.
    pub fn length(&self) -> usize {
        self.root.size
    }

    /// Returns whether the layout has a table whose number of entries varies from record to record.
    pub fn has_variable_size(&self) -> bool {
        self.root.derived.has_variable_size
    }

    /// Returns a record in which the texts are blank and the numbers are zero. Where items overlap,
    /// the first of them decides the bytes.
    pub fn blank_image(&self, encoding: Encoding) -> Vec<u8> {
        let mut image = vec![encoding.space(); self.length()];
        clear_item(&self.root, &mut image, encoding);
        image
    }
}

/// Returns the root of the tree. A single record is the root itself if it is a group that starts at
/// offset 0 and is not repeated. Otherwise the root is a new group with no name, which holds the
/// `records`.
fn root_of(mut records: Vec<Node>) -> Node {
    for record in records.iter_mut().skip(1) {
        record.redefines = true;
    }
    let is_plain_group = |record: &mut Node| {
        record.field().is_none() && record.occurs.is_none() && record.offset == 0
    };
    let only_record = if records.len() == 1 { records.pop_if(is_plain_group) } else { None };
    only_record.unwrap_or_else(|| Node::group(None, Origin::line(1), records))
}

/// Appends the name of each item within `group` to `names`, in the order of the items' ids.
/// `prefix` is the [`QualifiedName::prefix`] of the group's own items.
fn collect_names<'a>(group: &'a Node, prefix: &str, names: &mut Vec<QualifiedName<'a>>) {
    for node in group.children() {
        let name = node.derived.key.as_deref().unwrap_or(node.label());
        names.push(QualifiedName { prefix: prefix.into(), name });
        match &node.name {
            Some(name) => collect_names(node, &format!("{prefix}{name}."), names),
            None => collect_names(node, prefix, names),
        }
    }
}

/// Sets every occurrence of `node` to blanks and zeros. `group_bytes` are the bytes of the group
/// that holds it.
fn clear_item(node: &Node, group_bytes: &mut [u8], encoding: Encoding) {
    let bytes = &mut group_bytes[node.offset..node.end()];
    match &node.shape {
        Shape::Field(field) => field.clear(&mut bytes[..node.size], encoding),
        Shape::Group(children) => {
            // The first of several overlapping items decides the bytes, so it is written last.
            for child in children.iter().rev() {
                clear_item(child, bytes, encoding);
            }
        }
    }
    for index in 1..node.max_occurrences() {
        bytes.copy_within(..node.size, index * node.size);
    }
}
