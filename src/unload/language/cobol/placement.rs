//! Gives each item its place in the record.
//!
//! COBOL's SYNC clause aligns a binary item: it puts the item on a *boundary*, which is a multiple
//! of 2, 4 or 8 bytes from the start of the record. The bytes that this leaves unused are called
//! *slack*. gx follows IBM's rule, which has two parts. First, slack directly follows the previous
//! elementary item (one that holds a single value), so a group that starts with a synchronized item
//! starts on that item's boundary too. Second, each occurrence in a table (an array) is padded to a
//! multiple of its largest boundary.
//!
//! The GnuCOBOL compiler places some items differently, so this module also makes the notes that
//! say where.

use super::entry::Entry;
use super::tree::{Content, Elementary, UnplacedItem};
use crate::text::same_name;
use crate::unload::MAX_RECORD_BYTES;
use crate::unload::image::{Kind, LayoutNote, Node, Shape};

/// The boundary of an item that may start anywhere.
const NO_BOUNDARY: usize = 1;

/// The largest boundary that IBM's compilers use for anything but a floating-point number.
const MAX_INTEGER_BOUNDARY: usize = 4;

/// The state of placing the records of one copybook.
#[derive(Default)]
struct Placer {
    /// The note about the first item whose slack other compilers put elsewhere.
    slack_note: Option<LayoutNote>,
}

/// Returns a node for each record, and adds to `notes` where GnuCOBOL would differ. The
/// `leading_items` come before the first entry of level 01, which starts a record. They make a
/// record of their own with no name.
pub fn place_records(
    leading_items: Vec<UnplacedItem>,
    records: Vec<UnplacedItem>,
    notes: &mut Vec<LayoutNote>,
) -> Result<Vec<Node>, String> {
    let mut placer = Placer::default();
    let mut nodes = Vec::new();
    if let Some(first_item) = leading_items.first() {
        let origin = first_item.entry.origin.clone();
        let extra_bytes = extra_bytes_in_gnucobol(&leading_items);
        let children = placer.place_children(leading_items, 0)?;
        let record = Node::group(None, origin, children);
        notes.extend(gnucobol_size_note(&record, extra_bytes));
        nodes.push(record);
    }
    for record in records {
        let extra_bytes = record.extra_bytes_in_gnucobol();
        let record = placer.place_item(record, 0)?;
        notes.extend(gnucobol_size_note(&record, extra_bytes));
        nodes.push(record);
    }
    notes.extend(placer.slack_note);
    Ok(nodes)
}

impl Placer {
    /// Places the items of a group that starts `group_start` bytes into its record.
    fn place_children(
        &mut self,
        items: Vec<UnplacedItem>,
        group_start: usize,
    ) -> Result<Vec<Node>, String> {
        let mut nodes = Vec::new();
        let mut used_bytes = 0;
        for item in items {
            let origin = item.entry.origin.clone();
            let offset = match &item.entry.redefines {
                Some(name) => offset_of_redefinition(&item, name, &nodes, group_start)
                    .map_err(|problem| format!("{origin}: {problem}"))?,
                None => self.next_free_offset(&item, group_start, used_bytes),
            };
            let redefines = item.entry.redefines.is_some();
            let node = Node { offset, redefines, ..self.place_item(item, group_start + offset)? };
            used_bytes = used_bytes.max(node.end());
            if used_bytes > MAX_RECORD_BYTES {
                let label = node.label();
                return Err(format!("{origin}: with {label}, the record passes 1 MiB; shorten it"));
            }
            nodes.push(node);
        }
        Ok(nodes)
    }

    /// Returns the offset in its group of an item that has storage of its own. The item follows the
    /// group's first `used_bytes`, and any slack that it needs.
    fn next_free_offset(
        &mut self,
        item: &UnplacedItem,
        group_start: usize,
        used_bytes: usize,
    ) -> usize {
        let start_in_record = (group_start + used_bytes).next_multiple_of(item.first_boundary());
        let offset = start_in_record - group_start;
        let has_slack = offset > used_bytes;
        if has_slack && !item.has_slack_before_it_in_gnucobol() {
            self.note_different_slack(&item.entry);
        }
        offset
    }

    /// Makes the node of an item that starts `start` bytes into its record.
    fn place_item(&mut self, item: UnplacedItem, start: usize) -> Result<Node, String> {
        let largest_boundary = item.largest_boundary(boundary_in_ibm_cobol);
        let largest_boundary_in_gnucobol = item.largest_boundary(boundary_in_gnucobol);
        let UnplacedItem { entry, content } = item;
        let name = entry.name.as_deref();
        let origin = entry.origin.clone();
        let mut node = match content {
            Content::Elementary(Elementary { field, size, .. }) => {
                if !start.is_multiple_of(largest_boundary_in_gnucobol) {
                    self.note_different_slack(&entry);
                }
                Node::new(name, origin, size, Shape::Field(field))
            }
            Content::Group(children) => {
                Node::group(name, origin, self.place_children(children, start)?)
            }
        };
        if entry.occurs.is_some() {
            // GnuCOBOL 3.1 puts this padding before the last item of each occurrence, not after it.
            if !node.size.is_multiple_of(largest_boundary_in_gnucobol) {
                self.note_different_slack(&entry);
            }
            node.size = node.size.next_multiple_of(largest_boundary);
        }
        Ok(Node { occurs: entry.occurs, ..node })
    }

    /// Notes that other compilers put the slack of `entry` elsewhere. Only the first such entry is
    /// noted.
    fn note_different_slack(&mut self, entry: &Entry) {
        if self.slack_note.is_some() {
            return;
        }
        self.slack_note = Some(LayoutNote::UnlessEbcdic(format!(
            "{} has {}, whose slack bytes are placed as by IBM's compilers and not as by others; if another wrote the data, replace SYNC with FILLER items",
            entry.origin,
            entry.label()
        )));
    }
}

/// Returns the offset in its group of `item`, which redefines (shares the bytes of) the item called
/// `name`. That item must be the last of `earlier_items`, or one that shares its storage.
fn offset_of_redefinition(
    item: &UnplacedItem,
    name: &str,
    earlier_items: &[Node],
    group_start: usize,
) -> Result<usize, String> {
    let last_offset = earlier_items.last().map(|last| last.offset);
    let mut with_same_storage =
        earlier_items.iter().rev().take_while(|earlier| Some(earlier.offset) == last_offset);
    let Some(redefined) = with_same_storage.find(|earlier| same_name(earlier.label(), name)) else {
        return Err(format!(
            "REDEFINES {name} is not the item just above at this level; name that one"
        ));
    };
    if !(group_start + redefined.offset).is_multiple_of(item.first_boundary()) {
        return Err(format!(
            "SYNC would move {} away from {name}, which it redefines; remove the SYNC",
            item.entry.label()
        ));
    }
    Ok(redefined.offset)
}

impl UnplacedItem {
    /// Returns the boundary of the first elementary item in this one.
    fn first_boundary(&self) -> usize {
        match &self.content {
            Content::Elementary(elementary) => boundary_in_ibm_cobol(elementary),
            Content::Group(items) => items.first().map_or(NO_BOUNDARY, Self::first_boundary),
        }
    }

    /// Returns the largest boundary that `boundary_of` gives for any elementary item in this one.
    fn largest_boundary(&self, boundary_of: fn(&Elementary) -> usize) -> usize {
        match &self.content {
            Content::Elementary(elementary) => boundary_of(elementary),
            Content::Group(items) => {
                let boundaries = items.iter().map(|item| item.largest_boundary(boundary_of));
                boundaries.max().unwrap_or(NO_BOUNDARY)
            }
        }
    }

    /// Whether GnuCOBOL too would put slack before this item. GnuCOBOL ignores SYNC on a group, and
    /// it puts the slack that belongs before a table into each occurrence of that table.
    fn has_slack_before_it_in_gnucobol(&self) -> bool {
        match &self.content {
            Content::Elementary(_) => self.entry.is_synchronized,
            Content::Group(items) => {
                self.entry.occurs.is_none()
                    && items.first().is_some_and(Self::has_slack_before_it_in_gnucobol)
            }
        }
    }

    /// Returns how many more bytes GnuCOBOL gives this item than IBM's compilers do, which may be a
    /// negative number. Slack is not counted.
    fn extra_bytes_in_gnucobol(&self) -> isize {
        let per_occurrence = match &self.content {
            Content::Elementary(item) => item.size_in_gnucobol as isize - item.size as isize,
            Content::Group(items) => extra_bytes_in_gnucobol(items),
        };
        let occurrences = self.entry.occurs.as_ref().map_or(1, |occurs| occurs.max_count as isize);
        per_occurrence.saturating_mul(occurrences)
    }
}

/// Returns how many more bytes GnuCOBOL gives `items` together than IBM's compilers do.
fn extra_bytes_in_gnucobol(items: &[UnplacedItem]) -> isize {
    let with_own_storage = items.iter().filter(|item| item.entry.redefines.is_none());
    with_own_storage.map(UnplacedItem::extra_bytes_in_gnucobol).fold(0, isize::saturating_add)
}

/// Returns the note for data whose records have the length that GnuCOBOL would give `record`.
/// Returns `None` if GnuCOBOL gives it the same length as gx does.
fn gnucobol_size_note(record: &Node, extra_bytes: isize) -> Option<LayoutNote> {
    if extra_bytes == 0 {
        return None;
    }
    let length = record.end().checked_add_signed(extra_bytes)?;
    let text = "GnuCOBOL gives a pointer 8 bytes, and a binary number of up to 2 digits only 1; if it wrote the data, write each pointer as FILLER PIC X(8), and read such numbers by an IMAGE with BINARY LEN 1";
    Some(LayoutNote::AtOtherLength { length, text })
}

/// Returns the boundary on which IBM's compilers put `item`. They use a boundary of 8 only for an
/// 8-byte floating-point number (COMP-2).
fn boundary_in_ibm_cobol(item: &Elementary) -> usize {
    match item.field.kind {
        Kind::Float => boundary_in_gnucobol(item),
        _ => boundary_in_gnucobol(item).min(MAX_INTEGER_BOUNDARY),
    }
}

/// Returns the boundary on which GnuCOBOL puts `item`.
fn boundary_in_gnucobol(item: &Elementary) -> usize {
    let is_binary = matches!(item.field.kind, Kind::Binary { .. } | Kind::Float | Kind::Pointer);
    if is_binary && item.is_synchronized { item.size } else { NO_BOUNDARY }
}
