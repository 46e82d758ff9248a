//! A whole layout: its tree, checked and made ready to be walked.

use std::collections::{HashMap, HashSet};

use super::node::{Counter, is_within};
use super::{Encoding, Kind, Node, Origin, Shape};
use crate::text::{folded, push_json_string};
use crate::unload::MAX_RECORD;

pub const MAX_DEPTH: usize = 49;

#[derive(Debug)]
pub struct Layout {
    /// Its name, if it has one, is in no row.
    pub(in crate::unload) root: Node,
    pub(in crate::unload) nodes: usize,
    notes: Vec<LayoutNote>,
}

/// A choice that gx had to make in reading a layout, and that the user should know of.
#[derive(Debug)]
pub enum LayoutNote {
    Always(String),
    /// gx follows IBM's compilers, which is a choice only if the data is not from a mainframe.
    UnlessEbcdic(String),
    /// Another compiler would make records of this length, for the reason in `text`.
    AtOtherLength {
        length: usize,
        text: &'static str,
    },
}

#[derive(Default)]
struct Survey {
    nodes: usize,
    groups: Vec<String>,
    /// By folded name, each item so far that could count a table, and the groups around it.
    numbers: HashMap<String, Vec<(Vec<String>, Counter)>>,
    counters: HashSet<usize>,
}

impl Layout {
    /// Several `records` are views of the same storage. An error starts with its line.
    pub(in crate::unload) fn new(
        mut records: Vec<Node>,
        notes: Vec<LayoutNote>,
    ) -> Result<Self, String> {
        records.iter_mut().skip(1).for_each(|record| record.redefines = true);
        let is_plain = |record: &mut Node| {
            record.field().is_none() && record.occurs.is_none() && record.offset == 0
        };
        let mut root = match records.len() {
            1 => records.pop_if(is_plain),
            _ => None,
        }
        .unwrap_or_else(|| Node::group(None, Origin::line(1), records));
        let mut survey = Survey::default();
        survey.visit(&mut root, true)?;
        mark(&mut root, &survey.counters, false);
        name_children(&mut root, &mut HashMap::new());
        Ok(Self { root, nodes: survey.nodes, notes })
    }

    /// What to tell the user who reads data in `encoding` by this layout.
    pub fn notes(&self, encoding: Encoding) -> Vec<String> {
        let applying = self.notes.iter().filter_map(|note| match note {
            LayoutNote::AtOtherLength { .. } => None,
            LayoutNote::UnlessEbcdic(_) if encoding.is_ebcdic() => None,
            LayoutNote::Always(text) | LayoutNote::UnlessEbcdic(text) => Some(text),
        });
        applying.map(|text| format!("in the layout, {text}")).collect()
    }

    /// Why another compiler would make a record of `length` bytes, if one would.
    pub(in crate::unload) fn reason_for_length(&self, length: usize) -> Option<&'static str> {
        self.notes.iter().find_map(|note| match note {
            LayoutNote::AtOtherLength { length: other, text } if *other == length => Some(*text),
            _ => None,
        })
    }

    /// By id, a name for each item in a note. A name that two items have is given with its groups.
    pub(in crate::unload) fn names(&self) -> Vec<String> {
        let mut names = vec![(String::new(), self.root.label())];
        list_names(&self.root, "", &mut names);
        let mut uses = HashMap::<_, usize>::new();
        for (_, name) in &names[1..] {
            *uses.entry(folded(name)).or_default() += 1;
        }
        let is_ambiguous = |name: &str| uses.get(&folded(name)).is_some_and(|&uses| uses > 1);
        let unambiguous = |(groups, name): (String, &str)| {
            if is_ambiguous(name) { groups + name } else { name.into() }
        };
        names.into_iter().map(unambiguous).collect()
    }

    /// In columns, with every table at its largest.
    pub fn length(&self) -> usize {
        self.root.size
    }

    /// Whether it has a table with DEPENDING ON.
    pub fn varies(&self) -> bool {
        self.root.facts.varies
    }

    /// Blanks and zeros. Where items overlap, the first has its way.
    pub fn blank(&self, encoding: Encoding) -> Vec<u8> {
        let mut image = vec![encoding.space(); self.length()];
        blank(&self.root, &mut image, encoding);
        image
    }
}

impl Survey {
    /// `is_last` if nothing in the record has to be placed after it.
    fn visit(&mut self, node: &mut Node, is_last: bool) -> Result<(), String> {
        let origin = node.origin.clone();
        let name = node.label().to_owned();
        node.facts.id = self.nodes;
        self.nodes += 1;
        if let Some([groups @ .., counter]) =
            node.occurs.as_ref().map(|occurs| &occurs.depending[..])
        {
            let mut known = self.numbers.get(&folded(counter)).into_iter().flatten().rev();
            let found =
                known.find(|(around, _)| is_within(around.iter().map(String::as_str), groups));
            let missing =
                || format!("{origin}: {counter} is no whole number above {name}; name one that is");
            node.facts.counter = Some(found.ok_or_else(missing)?.1.clone());
            self.counters.extend(node.facts.counter.as_ref().map(|counter| counter.id));
        }
        let is_last = is_last && node.most() == 1;
        match &mut node.shape {
            Shape::Field(field) => {
                if node.occurs.is_none()
                    && field.places == 0
                    && field.is_number()
                    && field.kind != Kind::Float
                {
                    let counter = Counter {
                        id: node.facts.id,
                        name: name.clone(),
                        field: field.clone(),
                        size: node.size,
                    };
                    self.numbers
                        .entry(folded(&name))
                        .or_default()
                        .push((self.groups.clone(), counter));
                }
            }
            Shape::Group(children) => {
                self.groups.push(name.clone());
                let last = children.iter().rposition(|child| !child.redefines).unwrap_or(0);
                for index in 0..children.len() {
                    let is_shared = children[index..].iter().take(2).any(|it| it.redefines);
                    let (child, is_last) = (&mut children[index], is_last && index >= last);
                    self.visit(child, is_last)?;
                    if is_shared && child.facts.varies && !is_last {
                        let origin = &child.origin;
                        let name = child.label();
                        return Err(format!(
                            "{origin}: {name} varies in size and shares its storage, so what follows has no sure place; move it to the end"
                        ));
                    }
                }
                self.groups.pop();
            }
        }
        node.facts.varies =
            node.depends() || node.children().iter().any(|child| child.facts.varies);
        if node.end() > MAX_RECORD {
            return Err(format!("{origin}: with {name}, the record passes 1 MiB; shorten it"));
        }
        Ok(())
    }
}

/// Adds each item within `group`, in the order of their ids, with the groups around it.
fn list_names<'a>(group: &'a Node, groups: &str, names: &mut Vec<(String, &'a str)>) {
    for node in group.children() {
        names.push((groups.into(), node.facts.key.as_deref().unwrap_or(node.label())));
        match &node.name {
            Some(name) => list_names(node, &format!("{groups}{name}."), names),
            None => list_names(node, groups, names),
        }
    }
}

fn mark(node: &mut Node, counters: &HashSet<usize>, is_overlaid: bool) {
    if let Shape::Group(children) = &mut node.shape {
        let mut order: Vec<_> = children.iter_mut().collect();
        order.sort_by_key(|child| child.offset);
        let mut reach = 0;
        for index in 0..order.len() {
            let (start, end) = (order[index].offset, order[index].end());
            let overlaps =
                start < reach || order.get(index + 1).is_some_and(|next| next.offset < end);
            mark(order[index], counters, is_overlaid || overlaps);
            reach = reach.max(end);
        }
    }
    node.facts.is_overlaid = is_overlaid;
    node.facts.counts =
        counters.contains(&node.facts.id) || node.children().iter().any(|it| it.facts.counts);
}

/// The items of a FILLER group stand in the object around it. Only as a table does it need a name.
fn name_children(group: &mut Node, taken: &mut HashMap<String, usize>) {
    let Shape::Group(children) = &mut group.shape else { return };
    for child in children {
        if child.name.is_none() && (child.occurs.is_none() || !child.any(&|it| it.name.is_some())) {
            name_children(child, taken);
            continue;
        }
        let key =
            match taken.entry(folded(child.label())).and_modify(|count| *count += 1).or_insert(1) {
                1 => child.label().into(),
                count => format!("{}#{count}", child.label()),
            };
        push_json_string(&mut child.facts.json_key, &key);
        child.facts.json_key.push(':');
        child.facts.key = Some(key);
        name_children(child, &mut HashMap::new());
    }
}

/// `storage` is that of the group around it.
fn blank(node: &Node, storage: &mut [u8], encoding: Encoding) {
    let storage = &mut storage[node.offset..node.end()];
    match &node.shape {
        Shape::Field(field) => field.blank(&mut storage[..node.size], encoding),
        Shape::Group(children) => children.iter().rev().for_each(|it| blank(it, storage, encoding)),
    }
    (1..node.most()).for_each(|index| storage.copy_within(..node.size, index * node.size));
}
