//! An item as a user names it: `PRICE`, `%SALE:PRICE`, `ORDER.LINE.PRICE` or `PRICE(2)`.

use super::node::is_within;
use super::{Dialect, Layout, Node, Record, Visitor, Walk};
use crate::text::same_name;

pub struct Item<'a> {
    layout: &'a Layout,
    /// From the root's child down to the item itself.
    path: Vec<&'a Node>,
    /// From 0, one for each table on the path, as far as they were given.
    subscripts: Vec<usize>,
    /// Nothing before it varies in size.
    is_fixed: bool,
}

impl Layout {
    pub fn item(&self, text: &str) -> Result<Item<'_>, String> {
        // An IMAGE's names may hold any of the marks.
        let (mut paths, mut subscripts) = (self.paths(&[text]), "");
        if paths.is_empty() {
            let name;
            (name, subscripts) =
                text.strip_suffix(')').and_then(|it| it.split_once('(')).unwrap_or((text, ""));
            let name = name.strip_prefix('%').unwrap_or(name);
            let split = |limit| self.paths(&name.splitn(limit, [':', '.']).collect::<Vec<_>>());
            paths = [1, 2, usize::MAX]
                .into_iter()
                .map(split)
                .find(|it| !it.is_empty())
                .unwrap_or_default();
        }
        let path = match <[_; 1]>::try_from(paths) {
            Ok([path]) => path,
            Err(paths) if paths.is_empty() => {
                return Err(format!("the layout has no item {text}; check its spelling"));
            }
            Err(paths) => {
                let whole = paths[0]
                    .iter()
                    .filter_map(|node| node.name.as_deref())
                    .collect::<Vec<_>>()
                    .join(".");
                return Err(format!(
                    "the layout has several items {text}; name its group too, as in {whole}"
                ));
            }
        };
        let mut tables = path.iter().filter_map(|node| node.occurs.as_ref());
        let subscript = |word: &str| {
            let (number, table) = (word.trim().parse().ok(), tables.next());
            number
                .filter(|number| table.is_some_and(|table| (1..=table.most).contains(number)))
                .map(|it| it - 1)
        };
        let subscripts = subscripts.split_terminator(',').map(subscript).collect::<Option<_>>();
        let subscripts = subscripts
            .ok_or_else(|| format!("{text} is in no table of the layout; count from 1"))?;
        let id = path.last().map_or(0, |node| node.facts.id);
        let is_fixed = !self.root.any(&|node| node.depends() && node.facts.id <= id);
        Ok(Item { layout: self, path, subscripts, is_fixed })
    }

    /// Of each item that has the last of `names`, within groups that have the others.
    fn paths(&self, names: &[&str]) -> Vec<Vec<&Node>> {
        let Some((name, groups)) = names.split_last() else { return Vec::new() };
        let (mut found, mut open) = (Vec::new(), vec![vec![&self.root]]);
        while let Some(path) = open.pop() {
            let (node, around) =
                (path[path.len() - 1], path[..path.len() - 1].iter().map(|it| it.label()));
            if node.name.as_ref().is_some_and(|own| same_name(own, name))
                && is_within(around, groups)
            {
                found.push(path[1..].to_vec());
            }
            open.extend(node.children().iter().rev().map(|child| [&path[..], &[child]].concat()));
        }
        // An item may have the name of its record.
        if found.len() > 1 {
            found.retain(|path| !path.is_empty());
        }
        found
    }
}

impl<'a> Item<'a> {
    pub(in crate::unload) fn node(&self) -> &'a Node {
        self.path.last().unwrap_or(&&self.layout.root)
    }

    pub(in crate::unload) fn path(&self) -> &[&'a Node] {
        &self.path
    }

    pub(in crate::unload) fn subscripts(&self) -> &[usize] {
        &self.subscripts
    }

    pub(in crate::unload) fn has_fixed_place(&self) -> bool {
        self.is_fixed
    }

    /// How many of the tables around it, itself included, have no subscript.
    pub(in crate::unload) fn open_tables(&self) -> usize {
        self.path.iter().filter(|node| node.occurs.is_some()).count() - self.subscripts.len()
    }

    /// Its first column if every table were full. A missing subscript is the first.
    pub fn place(&self) -> usize {
        let tables = self.path.iter().filter(|node| node.occurs.is_some());
        let skipped = tables.zip(&self.subscripts).map(|(table, index)| table.size * index);
        self.path.iter().map(|node| node.offset).chain(skipped).sum()
    }

    /// Where it is in `record`.
    pub(in crate::unload) fn locate(
        &self,
        record: &Record,
        dialect: Dialect,
    ) -> Result<Location, String> {
        if self.is_fixed || self.path.is_empty() {
            return Ok(Location { start: Some(self.place()), uncounted_table: None });
        }
        let mut finder = Finder { item: self, indices: Vec::new(), found: Location::default() };
        let walked = Walk::new(self.layout, dialect).through(self.layout, record, &mut finder);
        match walked {
            // What is wrong after the item does not matter here.
            Err(why) if finder.found.start.is_none() => Err(why),
            _ => Ok(finder.found),
        }
    }
}

#[derive(Default)]
pub struct Location {
    /// The item's first column. It is `None` if a table in the record is too short to have the item.
    pub start: Option<usize>,
    /// The id of a table whose invalid count makes `start` unsure.
    pub uncounted_table: Option<usize>,
}

struct Finder<'a> {
    item: &'a Item<'a>,
    /// Of the tables that the walk is in.
    indices: Vec<usize>,
    found: Location,
}

impl Visitor for Finder<'_> {
    fn begin(&mut self, node: &Node) -> bool {
        let is_on_the_way = self.item.path.iter().any(|it| it.facts.id == node.facts.id);
        self.indices.extend(node.occurs.as_ref().filter(|_| is_on_the_way).map(|_| 0));
        is_on_the_way
    }

    fn enter(&mut self, node: &Node, index: usize, start: usize) -> Result<(), String> {
        if let (Some(_), Some(last)) = (&node.occurs, self.indices.last_mut()) {
            *last = index;
        }
        if node.facts.id == self.item.node().facts.id
            && self.indices.starts_with(&self.item.subscripts)
        {
            self.found.start.get_or_insert(start);
        }
        Ok(())
    }

    fn invalid_count(&mut self, table: usize) {
        if self.found.start.is_none() {
            self.found.uncounted_table = Some(table);
        }
    }

    fn end(&mut self, node: &Node, _: usize) {
        self.indices.pop_if(|_| node.occurs.is_some());
    }
}
