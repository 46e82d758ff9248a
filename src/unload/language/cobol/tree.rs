//! Nests the entries of a copybook by their levels, and works out the type and size of each
//! *elementary* item, which is one that contains no other items.
//!
//! An *entry* declares one item. It belongs to the nearest earlier entry with a lower level number.

use std::iter::Peekable;
use std::vec::IntoIter;

use super::decimal_point::Convention;
use super::entry::Entry;
use super::picture::{Picture, SizedField};
use super::usage::Usage;
use crate::unload::image::{Field, Kind, Sign};

/// The level of an entry that describes a whole record.
const RECORD_LEVEL: usize = 1;

/// The size of an item whose usage is INDEX.
const INDEX_BYTES: usize = 4;

/// The size that GnuCOBOL gives a pointer on a 64-bit machine.
const GNUCOBOL_POINTER_BYTES: usize = 8;

/// An entry together with what it contains. It does not yet have a place in the record.
pub struct UnplacedItem {
    pub entry: Entry,
    pub content: Content,
}

pub enum Content {
    Elementary(Elementary),
    Group(Vec<UnplacedItem>),
}

/// The content of an item that has a single value.
pub struct Elementary {
    pub field: Field,
    /// The size in bytes that IBM's compilers give the item.
    pub size: usize,
    /// The size in bytes that GnuCOBOL gives the item by default on a 64-bit machine.
    pub size_in_gnucobol: usize,
    /// Whether the entry, or a group around it, has SYNC, which aligns a binary item.
    pub is_synchronized: bool,
}

/// The nested items of a copybook.
pub struct Tree {
    /// The items that come before the first level 01.
    pub leading_items: Vec<UnplacedItem>,
    pub records: Vec<UnplacedItem>,
    /// The names of the items that have `PIC N` and no usage. Their usage is assumed to be
    /// NATIONAL, which means UTF-16.
    pub assumed_national_names: Vec<String>,
}

/// The clauses of a group that also apply to the items in it.
#[derive(Clone, Copy, Default)]
struct InheritedClauses {
    usage: Option<Usage>,
    sign: Option<Sign>,
    is_synchronized: bool,
}

struct TreeBuilder {
    /// The entries that are not yet in the tree.
    entries: Peekable<IntoIter<Entry>>,
    convention: Convention,
    assumed_national_names: Vec<String>,
}

/// Nests `entries`. `convention` says how to read the decimal point in their pictures.
pub fn build(entries: Vec<Entry>, convention: Convention) -> Result<Tree, String> {
    let entries = entries.into_iter().peekable();
    let mut builder = TreeBuilder { entries, convention, assumed_national_names: Vec::new() };
    let leading_items = builder.take_children(RECORD_LEVEL, InheritedClauses::default())?;
    // The records are taken as if they were the children of a group one level above them.
    let records = builder.take_children(RECORD_LEVEL - 1, InheritedClauses::default())?;
    Ok(Tree { leading_items, records, assumed_national_names: builder.assumed_national_names })
}

impl TreeBuilder {
    /// Takes the entries that belong to a group with this level and these clauses.
    fn take_children(
        &mut self,
        group_level: usize,
        group_clauses: InheritedClauses,
    ) -> Result<Vec<UnplacedItem>, String> {
        let mut items = Vec::new();
        while let Some(entry) = self.entries.next_if(|entry| entry.level > group_level) {
            let clauses = InheritedClauses {
                usage: entry.usage.or(group_clauses.usage),
                sign: entry.sign.or(group_clauses.sign),
                is_synchronized: entry.is_synchronized || group_clauses.is_synchronized,
            };
            let children = self.take_children(entry.level, clauses)?;
            let content = self
                .build_content(&entry, clauses, children)
                .map_err(|problem| format!("{}: {problem}", entry.origin))?;
            items.push(UnplacedItem { entry, content });
        }
        Ok(items)
    }

    fn build_content(
        &mut self,
        entry: &Entry,
        clauses: InheritedClauses,
        children: Vec<UnplacedItem>,
    ) -> Result<Content, String> {
        let label = entry.label();
        if let Some(occurs) = &entry.occurs
            && occurs.min_count > 0
            && occurs.counter_path.is_empty()
        {
            return Err(format!("the OCCURS of {label} has TO but no DEPENDING ON; add it"));
        }
        if children.is_empty() {
            return self.build_elementary(entry, clauses).map(Content::Elementary);
        }
        if entry.picture.is_some() {
            return Err(format!("{label} has both a picture and items; check the levels below it"));
        }
        Ok(Content::Group(children))
    }

    fn build_elementary(
        &mut self,
        entry: &Entry,
        clauses: InheritedClauses,
    ) -> Result<Elementary, String> {
        let (field, size) = match (&entry.picture, clauses.usage) {
            (Some(picture), _) => self.field_from_picture(picture, clauses)?,
            (None, Some(Usage::Float { size })) => {
                (Field::without_decimal_places(Kind::Float), size)
            }
            (None, Some(Usage::Pointer { size })) => {
                (Field::without_decimal_places(Kind::Pointer), size)
            }
            (None, Some(Usage::Index)) => (
                Field::without_decimal_places(Kind::Binary { is_signed: true, is_native: true }),
                INDEX_BYTES,
            ),
            (None, _) => {
                return Err(format!(
                    "{} has neither a picture nor items; give it one",
                    entry.label()
                ));
            }
        };
        if field.kind == Kind::National
            && clauses.usage.is_none()
            && let Some(name) = &entry.name
        {
            self.assumed_national_names.push(name.clone());
        }
        let size_in_gnucobol = match field.kind {
            Kind::Pointer => GNUCOBOL_POINTER_BYTES,
            // GnuCOBOL stores a binary number of one or two digits in a single byte.
            Kind::Binary { .. } if matches!(digit_count(entry), Some(1 | 2)) => 1,
            _ => size,
        };
        Ok(Elementary { field, size, size_in_gnucobol, is_synchronized: clauses.is_synchronized })
    }

    fn field_from_picture(
        &self,
        text: &str,
        clauses: InheritedClauses,
    ) -> Result<SizedField, String> {
        let field = match Picture::parse(text) {
            Some(picture) => {
                let decimal_point = self.convention.decimal_point_of(&picture);
                picture.to_field(clauses.usage, clauses.sign, decimal_point)
            }
            None => Err("cannot be read; write it as in S9(7)V99 or X(20)"),
        };
        field.map_err(|problem| format!("the picture {text} {problem}"))
    }
}

/// Returns the number of digits in the picture of `entry`, if it has a valid picture.
fn digit_count(entry: &Entry) -> Option<usize> {
    let picture = Picture::parse(entry.picture.as_deref()?)?;
    Some(picture.count(b'9'))
}
