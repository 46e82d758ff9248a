//! The tree that both layout languages parse into.

use std::fmt;
use std::sync::Arc;

use super::Field;

#[derive(Debug)]
pub struct Node {
    /// `None` for FILLER.
    pub name: Option<String>,
    pub origin: Origin,
    /// From the start of its group, with every table at its largest.
    pub offset: usize,
    /// Of one occurrence, at its largest.
    pub size: usize,
    pub shape: Shape,
    pub occurs: Option<Occurs>,
    /// It starts where the item before it does, however short that turns out.
    pub redefines: bool,
    pub(in crate::unload) facts: Facts,
}

/// Where in a layout something is written, for errors and notes.
#[derive(Clone, Debug, PartialEq)]
pub struct Origin {
    pub line: usize,
    /// The name of the copybook, if a COPY brought the line in.
    pub file: Option<Arc<str>>,
}

#[derive(Debug)]
pub enum Shape {
    Field(Field),
    Group(Vec<Node>),
}

#[derive(Debug)]
pub struct Occurs {
    pub least: usize,
    pub most: usize,
    /// The name of the item that counts it, after those of any groups around that.
    pub depending: Vec<String>,
}

/// What the layout works out once the tree is whole.
#[derive(Debug, Default)]
pub struct Facts {
    /// Its number in the layout's order.
    pub id: usize,
    /// Its name in a row, which no other in its object has. `None` if it has no place of its own.
    pub key: Option<String>,
    pub json_key: String,
    /// Some other item has its storage too.
    pub is_overlaid: bool,
    /// It is or holds a table of varying size.
    pub varies: bool,
    /// It is or holds an item that counts a table.
    pub counts: bool,
    pub counter: Option<Counter>,
}

#[derive(Clone, Debug)]
pub struct Counter {
    pub id: usize,
    pub name: String,
    pub field: Field,
    pub size: usize,
}

impl Origin {
    /// A line of the layout's own file.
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
    pub fn new(name: Option<&str>, origin: Origin, size: usize, shape: Shape) -> Self {
        Self {
            name: name.map(Into::into),
            origin,
            offset: 0,
            size,
            shape,
            occurs: None,
            redefines: false,
            facts: Facts::default(),
        }
    }

    /// As large as its children reach.
    pub fn group(name: Option<&str>, origin: Origin, children: Vec<Self>) -> Self {
        let size = children.iter().map(Self::end).max().unwrap_or(0);
        Self::new(name, origin, size, Shape::Group(children))
    }

    pub fn label(&self) -> &str {
        self.name.as_deref().unwrap_or("FILLER")
    }

    pub fn most(&self) -> usize {
        self.occurs.as_ref().map_or(1, |occurs| occurs.most)
    }

    pub fn end(&self) -> usize {
        self.offset.saturating_add(self.size.saturating_mul(self.most()))
    }

    pub fn children(&self) -> &[Self] {
        if let Shape::Group(children) = &self.shape { children } else { &[] }
    }

    pub fn field(&self) -> Option<&Field> {
        if let Shape::Field(field) = &self.shape { Some(field) } else { None }
    }

    /// Whether it or anything within it passes `test`.
    pub fn any(&self, test: &impl Fn(&Self) -> bool) -> bool {
        test(self) || self.children().iter().any(|child| child.any(test))
    }

    pub fn depends(&self) -> bool {
        self.occurs.as_ref().is_some_and(|occurs| !occurs.depending.is_empty())
    }
}

/// Whether `wanted` are among `groups`, in that order. Both run from the outermost.
pub fn is_within<'a>(
    mut groups: impl Iterator<Item = &'a str>,
    wanted: &[impl AsRef<str>],
) -> bool {
    wanted.iter().all(|wanted| groups.any(|group| crate::text::same_name(group, wanted.as_ref())))
}
