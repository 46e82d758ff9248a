//! The tree of a record's items, into which both layout languages are parsed.
//!
//! An item is either a *field*, which holds one value, or a *group* of other items. Either kind can
//! be a *table*, which means that it is repeated. Each repetition is an *occurrence*. An item with
//! no name is called *FILLER*.

use std::fmt;
use std::sync::Arc;

use super::Field;
use crate::text::same_name;

/// One item of a layout.
#[derive(Debug)]
pub struct Node {
    /// The item's name, or `None` for FILLER.
    pub name: Option<String>,
    pub origin: Origin,
    /// The number of columns (bytes, or characters if the user says so) from the start of the
    /// item's group to the item, if every table is full.
    pub offset: usize,
    /// The number of columns that one occurrence of the item takes, if every table within it is
    /// full.
    pub size: usize,
    pub shape: Shape,
    /// How often the item is repeated. This is `None` unless the item is a table.
    pub occurs: Option<Occurs>,
    /// Whether the item is another view of the storage of the item before it. The two start at the
    /// same column, however short the earlier item is in a particular record.
    pub redefines: bool,
    pub(in crate::unload) derived: DerivedProperties,
}

/// Where in a layout's source something is written, for errors and notes.
#[derive(Clone, Debug, PartialEq)]
pub struct Origin {
    pub line: usize,
    /// The name of the included file, if a COPY statement (COBOL's include) brought the line in.
    pub file: Option<Arc<str>>,
}

/// Whether an item holds one value or other items.
#[derive(Debug)]
pub enum Shape {
    Field(Field),
    Group(Vec<Node>),
}

/// How many occurrences a table has, as its OCCURS clause says.
#[derive(Debug)]
pub struct Occurs {
    /// The smallest number of occurrences that a record may have.
    pub min_count: usize,
    /// The number of occurrences in a full table.
    pub max_count: usize,
    /// The table's *counter*, which is the item that holds the number of occurrences, as the
    /// DEPENDING ON clause names it. The last name is the item's own, and any before it are groups
    /// that hold the item, outermost first. This is empty if the table is always full.
    pub counter_path: Vec<String>,
}

/// The properties of an item that are worked out once the whole tree has been parsed.
#[derive(Debug, Default)]
pub struct DerivedProperties {
    /// The item's number. Items are numbered in the order of the layout, and the root is 0.
    pub id: usize,
    /// The item's name in a row of output, which is unique within its JSON object. This is `None`
    /// for FILLER that does not appear in a row.
    pub key: Option<String>,
    /// The key as a JSON string, followed by a colon.
    pub json_key: String,
    /// Whether another item covers some of the same columns as this item or a group that holds it.
    pub shares_storage: bool,
    /// Whether the item is, or holds, a table whose number of occurrences varies.
    pub has_variable_size: bool,
    /// Whether the item is, or holds, the counter of a table.
    pub contains_counter: bool,
    /// The item's own counter, if the item is a table whose number of occurrences varies.
    pub counter: Option<Counter>,
}

/// A field that holds the number of occurrences of a table. This is a copy of those parts of the
/// field's [`Node`] that are needed to read the number.
#[derive(Clone, Debug)]
pub struct Counter {
    pub id: usize,
    pub name: String,
    pub field: Field,
    pub size: usize,
}

impl Origin {
    /// Returns the origin of a line in the layout's own file.
    pub fn line(line: usize) -> Self {
        Self { line, file: None }
    }
}

impl fmt::Display for Origin {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        match &self.file {
            Some(file) => write!(out, "line {} of {file}", self.line),
            None => write!(out, "line {}", self.line),
        }
    }
}

impl Node {
    /// Returns an item that is at the start of its group, and is not a table.
    pub fn new(name: Option<&str>, origin: Origin, size: usize, shape: Shape) -> Self {
        Self {
            name: name.map(Into::into),
            origin,
            offset: 0,
            size,
            shape,
            occurs: None,
            redefines: false,
            derived: DerivedProperties::default(),
        }
    }

    /// Returns a group that is just large enough to hold `children`.
    pub fn group(name: Option<&str>, origin: Origin, children: Vec<Self>) -> Self {
        let size = children.iter().map(Self::end).max().unwrap_or(0);
        Self::new(name, origin, size, Shape::Group(children))
    }

    /// Returns the item's name, or `FILLER` if it has none.
    pub fn label(&self) -> &str {
        self.name.as_deref().unwrap_or("FILLER")
    }

    /// Returns the largest number of occurrences, which is 1 if the item is not a table.
    pub fn max_occurrences(&self) -> usize {
        self.occurs.as_ref().map_or(1, |occurs| occurs.max_count)
    }

    /// Returns the offset in its group at which the item ends, if every table is full.
    pub fn end(&self) -> usize {
        self.offset.saturating_add(self.size.saturating_mul(self.max_occurrences()))
    }

    /// Returns the items of a group. A field has none.
    pub fn children(&self) -> &[Self] {
        if let Shape::Group(children) = &self.shape { children } else { &[] }
    }

    /// Returns the type of a field, or `None` for a group.
    pub fn field(&self) -> Option<&Field> {
        if let Shape::Field(field) = &self.shape { Some(field) } else { None }
    }

    /// Returns whether `predicate` is true of this item or of any item within it.
    pub fn any_in_subtree(&self, predicate: &impl Fn(&Self) -> bool) -> bool {
        predicate(self) || self.children().iter().any(|child| child.any_in_subtree(predicate))
    }

    /// Returns whether this item, or any item within it, has a name.
    pub fn contains_named_item(&self) -> bool {
        self.any_in_subtree(&|node| node.name.is_some())
    }

    /// Returns whether the item is a table whose number of occurrences is given by a counter.
    pub fn is_variable_table(&self) -> bool {
        self.occurs.as_ref().is_some_and(|occurs| !occurs.counter_path.is_empty())
    }
}

/// Returns whether an item whose groups are `enclosing_groups` is within all of `wanted_groups`, in
/// that order. Both lists start with the outermost group, and `wanted_groups` may skip some.
pub fn is_within_groups<'a>(
    mut enclosing_groups: impl Iterator<Item = &'a str>,
    wanted_groups: &[impl AsRef<str>],
) -> bool {
    // Each search continues from where the one before it stopped, which enforces the order.
    wanted_groups
        .iter()
        .all(|wanted| enclosing_groups.any(|group| same_name(group, wanted.as_ref())))
}
