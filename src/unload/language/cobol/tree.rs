//! Nests the entries by their levels, and gives each elementary item its field.

use std::iter::Peekable;
use std::vec::IntoIter;

use super::decimal_point::Convention;
use super::entry::Entry;
use super::picture::{self, SizedField};
use super::usage::Usage;
use crate::unload::image::{Field, Kind, Sign};

/// An entry with what it holds, before it has a place.
pub struct Item {
    pub entry: Entry,
    pub content: Content,
}

pub enum Content {
    Elementary(Elementary),
    Group(Vec<Item>),
}

pub struct Elementary {
    pub field: Field,
    pub size: usize,
    /// The size that GnuCOBOL gives it by default on a 64-bit machine.
    pub size_in_gnucobol: usize,
    /// The entry has SYNC, or a group around it has.
    pub is_synchronized: bool,
}

pub struct Tree {
    /// The items that come before the first level 01.
    pub loose_items: Vec<Item>,
    pub records: Vec<Item>,
    /// The names of the items with `PIC N` and no usage.
    pub assumed_national: Vec<String>,
}

/// The clauses that a group hands down to its items.
#[derive(Clone, Copy, Default)]
struct Inherited {
    usage: Option<Usage>,
    sign: Option<Sign>,
    is_synchronized: bool,
}

struct Builder {
    entries: Peekable<IntoIter<Entry>>,
    convention: Convention,
    assumed_national: Vec<String>,
}

pub fn build(entries: Vec<Entry>, convention: Convention) -> Result<Tree, String> {
    let entries = entries.into_iter().peekable();
    let mut builder = Builder { entries, convention, assumed_national: Vec::new() };
    let loose_items = builder.items_below(1, Inherited::default())?;
    let records = builder.items_below(0, Inherited::default())?;
    Ok(Tree { loose_items, records, assumed_national: builder.assumed_national })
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
        if children.is_empty() {
            return self.elementary(entry, clauses).map(Content::Elementary);
        }
        match entry.picture {
            Some(_) => {
                Err(format!("{label} has both a picture and items; check the levels below it"))
            }
            None => Ok(Content::Group(children)),
        }
    }

    fn elementary(&mut self, entry: &Entry, clauses: Inherited) -> Result<Elementary, String> {
        let (field, size) = match (&entry.picture, clauses.usage) {
            (Some(picture), _) => self.field_with_picture(picture, clauses)?,
            (None, Some(Usage::Float { size })) => (Field::whole(Kind::Float), size),
            (None, Some(Usage::Pointer { size })) => (Field::whole(Kind::Pointer), size),
            (None, Some(Usage::Index)) => {
                (Field::whole(Kind::Binary { is_signed: true, is_native: true }), 4)
            }
            (None, _) => {
                return Err(format!(
                    "{} has neither a picture nor items; give it one",
                    entry.label()
                ));
            }
        };
        if field.kind == Kind::National && clauses.usage.is_none() {
            self.assumed_national.extend(entry.name.clone());
        }
        let digits =
            || entry.picture.as_deref().and_then(picture::symbols).map(|it| it.count(b'9'));
        let size_in_gnucobol = match field.kind {
            Kind::Pointer => 8,
            Kind::Binary { .. } if matches!(digits(), Some(1 | 2)) => 1,
            _ => size,
        };
        Ok(Elementary { field, size, size_in_gnucobol, is_synchronized: clauses.is_synchronized })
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
}
