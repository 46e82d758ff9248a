//! Gives each item its place in the record.
//!
//! SYNC puts a binary item on a boundary, which is a multiple of 2, 4 or 8 bytes from the start of
//! the record. The unused bytes are called slack. IBM's rule, which gx follows, has two parts. Slack
//! follows the elementary item before, so a group that starts with such an item starts on its
//! boundary too. And each entry of a table is padded to a multiple of its largest boundary.
//!
//! GnuCOBOL places some items differently, so this module also makes the notes that say where.

use super::entry::Entry;
use super::tree::{Content, Elementary, Item};
use crate::text::same_name;
use crate::unload::MAX_RECORD;
use crate::unload::image::{Kind, LayoutNote, Node, Shape};

#[derive(Default)]
struct Placer {
    /// This is about the first item whose slack other compilers put elsewhere.
    slack_note: Option<LayoutNote>,
}

/// `loose_items` come before the first level 01, and make a record of their own with no name.
pub fn place_records(
    loose_items: Vec<Item>,
    records: Vec<Item>,
    notes: &mut Vec<LayoutNote>,
) -> Result<Vec<Node>, String> {
    let mut placer = Placer::default();
    let mut nodes = Vec::new();
    if let Some(first) = loose_items.first() {
        let origin = first.entry.origin.clone();
        let growth = growth_in_gnucobol(&loose_items);
        let record = Node::group(None, origin, placer.place_all(loose_items, 0)?);
        notes.extend(gnucobol_size_note(&record, growth));
        nodes.push(record);
    }
    for record in records {
        let growth = record.growth_in_gnucobol();
        let record = placer.place(record, 0)?;
        notes.extend(gnucobol_size_note(&record, growth));
        nodes.push(record);
    }
    notes.extend(placer.slack_note);
    Ok(nodes)
}

impl Placer {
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
            if offset > end && !item.has_slack_before_it_in_gnucobol() {
                self.note_other_slack(&item.entry);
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
        let largest_boundary = item.largest(boundary);
        let largest_boundary_in_gnucobol = item.largest(boundary_in_gnucobol);
        let Item { entry, content } = item;
        let name = entry.name.as_deref();
        let origin = entry.origin.clone();
        let mut node = match content {
            Content::Elementary(Elementary { field, size, .. }) => {
                if !start.is_multiple_of(largest_boundary_in_gnucobol) {
                    self.note_other_slack(&entry);
                }
                Node::new(name, origin, size, Shape::Field(field))
            }
            Content::Group(children) => Node::group(name, origin, self.place_all(children, start)?),
        };
        if entry.occurs.is_some() {
            // GnuCOBOL 3.1 puts this padding before the last item of the entry, and not after it.
            if !node.size.is_multiple_of(largest_boundary_in_gnucobol) {
                self.note_other_slack(&entry);
            }
            node.size = node.size.next_multiple_of(largest_boundary);
        }
        Ok(Node { occurs: entry.occurs, ..node })
    }

    fn note_other_slack(&mut self, entry: &Entry) {
        self.slack_note.get_or_insert_with(|| LayoutNote::UnlessEbcdic(format!(
            "{} has {}, whose slack bytes are placed as by IBM's compilers and not as by others; if another wrote the data, replace SYNC with FILLER items",
            entry.origin,
            entry.label()
        )));
    }
}

impl Item {
    /// The boundary of its first elementary item.
    fn first_boundary(&self) -> usize {
        match &self.content {
            Content::Elementary(elementary) => boundary(elementary),
            Content::Group(items) => items.first().map_or(1, Self::first_boundary),
        }
    }

    /// The most that `measure` gives for any of its elementary items.
    fn largest(&self, measure: fn(&Elementary) -> usize) -> usize {
        match &self.content {
            Content::Elementary(elementary) => measure(elementary),
            Content::Group(items) => items.iter().map(|it| it.largest(measure)).max().unwrap_or(1),
        }
    }

    /// GnuCOBOL ignores SYNC on a group, and puts the slack before a table into each of its entries.
    fn has_slack_before_it_in_gnucobol(&self) -> bool {
        match &self.content {
            Content::Elementary(_) => self.entry.is_synchronized,
            Content::Group(items) => {
                self.entry.occurs.is_none()
                    && items.first().is_some_and(Self::has_slack_before_it_in_gnucobol)
            }
        }
    }

    /// How many more bytes GnuCOBOL gives it than IBM's compilers do. This leaves slack aside.
    fn growth_in_gnucobol(&self) -> isize {
        let of_one = match &self.content {
            Content::Elementary(it) => it.size_in_gnucobol as isize - it.size as isize,
            Content::Group(items) => growth_in_gnucobol(items),
        };
        of_one.saturating_mul(self.entry.occurs.as_ref().map_or(1, |occurs| occurs.most as isize))
    }
}

fn growth_in_gnucobol(items: &[Item]) -> isize {
    let with_own_storage = items.iter().filter(|item| item.entry.redefines.is_none());
    with_own_storage.map(Item::growth_in_gnucobol).fold(0, isize::saturating_add)
}

fn gnucobol_size_note(record: &Node, growth: isize) -> Option<LayoutNote> {
    let length = record.end().checked_add_signed(growth).filter(|_| growth != 0)?;
    let text = "GnuCOBOL gives a pointer 8 bytes, and a binary number of up to 2 digits only 1; if it wrote the data, write each pointer as FILLER PIC X(8), and read such numbers by an IMAGE with BINARY LEN 1";
    Some(LayoutNote::AtOtherLength { length, text })
}

/// The boundary of an item, which is 1 if it may start anywhere. IBM's compilers put only COMP-2 on
/// a boundary of 8.
fn boundary(item: &Elementary) -> usize {
    match item.field.kind {
        Kind::Float => boundary_in_gnucobol(item),
        _ => boundary_in_gnucobol(item).min(4),
    }
}

fn boundary_in_gnucobol(item: &Elementary) -> usize {
    let is_binary = matches!(item.field.kind, Kind::Binary { .. } | Kind::Float | Kind::Pointer);
    if is_binary && item.is_synchronized { item.size } else { 1 }
}
