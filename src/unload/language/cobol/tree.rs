//! From entries to the tree: levels, inherited clauses, and each item's place.
//!
//! SYNC puts a binary item on a boundary, which is a multiple of 2, 4 or 8 bytes from the start of
//! the record. The unused bytes are called slack. IBM's rule, which gx follows, has two parts. Slack
//! follows the elementary item before, so a group that starts with such an item starts on its
//! boundary too. And each entry of a table is padded to a multiple of its largest boundary.

use std::iter::Peekable;
use std::vec::IntoIter;

use super::decimal_point::Convention;
use super::entry::Entry;
use super::picture::{self, SizedField};
use super::usage::Usage;
use crate::text::same_name;
use crate::unload::MAX_RECORD;
use crate::unload::image::{Field, Kind, LayoutNote, Node, Origin, Shape, Sign};

/// The clauses that a group hands down to its items.
#[derive(Clone, Copy, Default)]
struct Inherited {
    usage: Option<Usage>,
    sign: Option<Sign>,
    is_synchronized: bool,
}

/// An entry with what it holds, before it has a place.
struct Item {
    entry: Entry,
    content: Content,
}

enum Content {
    /// The boundary is 1 if the item may start anywhere.
    Field {
        field: SizedField,
        boundary: usize,
    },
    Group(Vec<Item>),
}

struct Builder {
    entries: Peekable<IntoIter<Entry>>,
    convention: Convention,
    /// The names of the items with `PIC N` and no usage.
    assumed_national: Vec<String>,
    /// The first item whose slack other compilers put elsewhere, with its origin.
    disputed_slack: Option<(String, Origin)>,
}

/// What comes before the first level 01 is a record of its own, with no name.
pub fn build(
    entries: Vec<Entry>,
    convention: Convention,
    notes: &mut Vec<LayoutNote>,
) -> Result<Vec<Node>, String> {
    let mut builder = Builder {
        entries: entries.into_iter().peekable(),
        convention,
        assumed_national: Vec::new(),
        disputed_slack: None,
    };
    let mut records = Vec::new();
    let loose = builder.items_below(1, Inherited::default())?;
    if let Some(first) = loose.first() {
        let origin = first.entry.origin.clone();
        records.push(Node::group(None, origin, builder.place_all(loose, 0)?));
    }
    for record in builder.items_below(0, Inherited::default())? {
        records.push(builder.place(record, 0)?);
    }
    notes.extend(builder.notes());
    Ok(records)
}

impl Builder {
    /// Takes the entries that belong to a group of this level.
    fn items_below(&mut self, level: usize, group: Inherited) -> Result<Vec<Item>, String> {
        let mut items = Vec::new();
        while let Some(entry) = self.entries.next_if(|entry| entry.level > level) {
            let clauses = Inherited {
                usage: entry.usage.or(group.usage),
                sign: entry.sign.or(group.sign),
                is_synchronized: entry.is_synchronized || group.is_synchronized,
            };
            let children = self.items_below(entry.level, clauses)?;
            let content = self.content(&entry, clauses, children);
            let content = content.map_err(|why| format!("{}: {why}", entry.origin))?;
            items.push(Item { entry, content });
        }
        Ok(items)
    }

    fn content(
        &mut self,
        entry: &Entry,
        clauses: Inherited,
        children: Vec<Item>,
    ) -> Result<Content, String> {
        let label = entry.label();
        if entry.occurs.as_ref().is_some_and(|it| it.least > 0 && it.depending.is_empty()) {
            return Err(format!("the OCCURS of {label} has TO but no DEPENDING ON; add it"));
        }
        if !children.is_empty() {
            return match entry.picture {
                Some(_) => {
                    Err(format!("{label} has both a picture and items; check the levels below it"))
                }
                None => Ok(Content::Group(children)),
            };
        }
        let field = match (&entry.picture, clauses.usage) {
            (Some(picture), _) => self.field_with_picture(picture, clauses)?,
            (None, Some(Usage::Float { size })) => (Field::whole(Kind::Float), size),
            (None, Some(Usage::Pointer { size })) => (Field::whole(Kind::Pointer), size),
            (None, Some(Usage::Index)) => {
                (Field::whole(Kind::Binary { is_signed: true, is_native: true }), 4)
            }
            (None, _) => {
                return Err(format!("{label} has neither a picture nor items; give it one"));
            }
        };
        if field.0.kind == Kind::National && clauses.usage.is_none() && entry.name.is_some() {
            self.assumed_national.push(label.into());
        }
        let boundary = if clauses.is_synchronized { boundary_of(&field) } else { 1 };
        Ok(Content::Field { field, boundary })
    }

    fn field_with_picture(&self, picture: &str, clauses: Inherited) -> Result<SizedField, String> {
        let field = match picture::symbols(picture) {
            Some(symbols) => {
                let decimal_point = self.convention.decimal_point_of(&symbols);
                symbols.field(clauses.usage, clauses.sign, decimal_point)
            }
            None => Err("cannot be read; write it as in S9(7)V99 or X(20)"),
        };
        field.map_err(|why| format!("the picture {picture} {why}"))
    }

    /// Places the items of a group that is `group_start` bytes into its record.
    fn place_all(&mut self, items: Vec<Item>, group_start: usize) -> Result<Vec<Node>, String> {
        let mut nodes = Vec::new();
        let mut end = 0;
        for item in items {
            let origin = item.entry.origin.clone();
            let offset = self.offset_of(&item, &nodes, group_start, end);
            let offset = offset.map_err(|why| format!("{origin}: {why}"))?;
            let redefines = item.entry.redefines.is_some();
            let node = Node { offset, redefines, ..self.place(item, group_start + offset)? };
            end = end.max(node.end());
            if end > MAX_RECORD {
                let label = node.label();
                return Err(format!("{origin}: with {label}, the record passes 1 MiB; shorten it"));
            }
            nodes.push(node);
        }
        Ok(nodes)
    }

    /// Where `item` starts in its group. `before` are the items above it, which reach to `end`.
    fn offset_of(
        &mut self,
        item: &Item,
        before: &[Node],
        group_start: usize,
        end: usize,
    ) -> Result<usize, String> {
        let boundary = item.first_boundary();
        let Some(name) = &item.entry.redefines else {
            let offset = (group_start + end).next_multiple_of(boundary) - group_start;
            if offset > end && item.starts_with_a_table_of_groups() {
                self.dispute_slack(&item.entry);
            }
            return Ok(offset);
        };
        let last_offset = before.last().map(|last| last.offset);
        let mut same_storage = before.iter().rev().take_while(|it| Some(it.offset) == last_offset);
        let redefined =
            same_storage.find(|other| same_name(other.label(), name)).ok_or_else(|| {
                format!("REDEFINES {name} is not the item just above at this level; name that one")
            })?;
        if !(group_start + redefined.offset).is_multiple_of(boundary) {
            return Err(format!(
                "SYNC would move {} away from {name}, which it redefines; remove the SYNC",
                item.entry.label()
            ));
        }
        Ok(redefined.offset)
    }

    /// Makes the node of an item that is `start` bytes into its record.
    fn place(&mut self, item: Item, start: usize) -> Result<Node, String> {
        let largest_boundary = item.largest_boundary();
        let Item { entry, content } = item;
        let name = entry.name.as_deref();
        let origin = entry.origin.clone();
        let mut node = match content {
            Content::Field { field: (field, size), boundary } => {
                // Other compilers put every item of 8 bytes on a boundary of 8.
                if boundary > 1 && !start.is_multiple_of(size) {
                    self.dispute_slack(&entry);
                }
                Node::new(name, origin, size, Shape::Field(field))
            }
            Content::Group(children) => Node::group(name, origin, self.place_all(children, start)?),
        };
        if entry.occurs.is_some() && !node.size.is_multiple_of(largest_boundary) {
            node.size = node.size.next_multiple_of(largest_boundary);
            self.dispute_slack(&entry);
        }
        Ok(Node { occurs: entry.occurs, ..node })
    }

    fn dispute_slack(&mut self, entry: &Entry) {
        self.disputed_slack.get_or_insert_with(|| (entry.label().into(), entry.origin.clone()));
    }

    fn notes(self) -> Vec<LayoutNote> {
        let mut notes = Vec::new();
        if !self.assumed_national.is_empty() {
            notes.push(LayoutNote::Always(format!(
                "PIC N is read as UTF-16 in {}, though a compiler may be set to store it in a double-byte code page; add USAGE NATIONAL if that is right",
                self.assumed_national.join(", ")
            )));
        }
        if let Some((label, origin)) = self.disputed_slack {
            notes.push(LayoutNote::UnlessEbcdic(format!(
                "{origin} has {label}, whose slack bytes are placed as by IBM's compilers and not as by others; if another wrote the data, replace SYNC with FILLER items"
            )));
        }
        notes
    }
}

impl Item {
    /// The boundary of its first elementary item.
    fn first_boundary(&self) -> usize {
        match &self.content {
            Content::Field { boundary, .. } => *boundary,
            Content::Group(items) => items.first().map_or(1, Self::first_boundary),
        }
    }

    fn largest_boundary(&self) -> usize {
        match &self.content {
            Content::Field { boundary, .. } => *boundary,
            Content::Group(items) => items.iter().map(Self::largest_boundary).max().unwrap_or(1),
        }
    }

    /// GnuCOBOL puts the slack before such a table into each of its entries.
    fn starts_with_a_table_of_groups(&self) -> bool {
        let Content::Group(items) = &self.content else { return false };
        self.entry.occurs.is_some()
            || items.first().is_some_and(Self::starts_with_a_table_of_groups)
    }
}

/// The boundary on which SYNC puts a field. IBM's compilers put only COMP-2 on a boundary of 8.
fn boundary_of((field, size): &SizedField) -> usize {
    match field.kind {
        Kind::Float => *size,
        Kind::Binary { .. } | Kind::Pointer => 4.min(*size),
        _ => 1,
    }
}
