//! Model 204's IMAGE blocks.

mod clauses;

use std::collections::HashMap;

use clauses::Clauses;

use super::number;
use crate::text::folded;
use crate::unload::MAX_RECORD;
use crate::unload::image::{Field, MAX_DEPTH, Node, Origin, Shape};

/// An image or an array whose items are still being read.
struct Open {
    node: Node,
    items: Vec<Node>,
    /// Each item's place in `items`, by its folded name.
    index: HashMap<String, usize>,
    /// The last of `items` that varies in size.
    varying: Option<usize>,
}

#[derive(Default)]
struct Parser {
    images: Vec<Node>,
    /// The image, then its arrays.
    open: Vec<Open>,
}

pub fn parse(lines: &[&str]) -> Result<Vec<Node>, String> {
    let (mut parser, mut lines) = (Parser::default(), lines.iter().zip(1..));
    while let Some((line, number)) = lines.next() {
        if line.trim_start().starts_with('*') {
            continue;
        }
        let mut statement = line.trim().to_owned();
        while statement.ends_with('-')
            && let Some((next, _)) = lines.next()
        {
            statement.pop();
            statement += next.trim();
        }
        parser.take(&words(&statement), number).map_err(|why| format!("line {number}: {why}"))?;
    }
    if let Some(array) = parser.open.get(1) {
        return Err(format!("{}: this ARRAY has no END ARRAY; add one", array.node.origin));
    }
    parser.end_image()?;
    Ok(parser.images)
}

/// A quoted value is one word.
fn words(statement: &str) -> Vec<&str> {
    let (mut is_quoted, mut last) = (false, ' ');
    let is_gap = |c: char| {
        is_quoted ^= c == '\'' && (is_quoted || last == '\'' || last.is_whitespace());
        last = c;
        c.is_whitespace() && !is_quoted
    };
    statement.split(is_gap).filter(|word| !word.is_empty()).collect()
}

impl Parser {
    fn take(&mut self, words: &[&str], line: usize) -> Result<(), String> {
        let keywords: Vec<_> = words.iter().map(|word| folded(word)).collect();
        match keywords.iter().map(String::as_str).collect::<Vec<_>>()[..] {
            [] => Ok(()),
            [_, "IS", "TYPE", _, ..] => self.item(words[0], words[3], &words[4..], line),
            [_, "IS", _, ..] => self.item(words[0], words[2], &words[3..], line),
            ["IMAGE", _, ..] => self.image(words[1], &words[2..], line),
            ["DECLARE", "IMAGE", _, ..] => self.image(words[2], &words[3..], line),
            ["END", "IMAGE"] | ["END", "IMAGE", _] => self.end_image(),
            ["ARRAY", "OCCURS", ..] => self.array(None, &words[1..], line),
            ["ARRAY", _, ..] => self.array(Some(words[1]), &words[2..], line),
            ["END", "ARRAY"] | ["END", "ARRAY", _] => self.end_array(),
            ["SKIP", _] | ["SKIP", _, "POSITION" | "POSITIONS"] => {
                let gap = Node::new(
                    None,
                    Origin::line(line),
                    number("SKIP", words[1], 1..=MAX_RECORD)?,
                    Shape::Field(Field::TEXT),
                );
                self.placed(gap, &Clauses::default()).and_then(|gap| self.add(gap))
            }
            _ => Err(format!(
                "{} starts no item; write NAME IS STRING LEN 8, or start a comment with *",
                words[0]
            )),
        }
    }

    fn image(&mut self, name: &str, options: &[&str], line: usize) -> Result<(), String> {
        self.end_image()?;
        let (mut node, mut options) =
            (Node::group(Some(name), Origin::line(line), Vec::new()), options.iter());
        while let Some(option) = options.next() {
            match &*folded(option) {
                "GLOBAL" | "PERMANENT" | "TEMPORARY" | "COMMON" | "NAMESAVE" => {}
                "AT" => {
                    let target = options.next().ok_or("AT has no value; add one")?;
                    let start = self
                        .images
                        .iter()
                        .rev()
                        .find_map(|image| fixed_start(image, &folded(target)));
                    node.offset = start.ok_or(format!(
                        "AT {target} is nothing with a fixed place above; name an item"
                    ))?;
                }
                _ => {
                    return Err(format!("{option} is unknown; use AT, GLOBAL, COMMON or NAMESAVE"));
                }
            }
        }
        self.open.push(Open::new(node));
        Ok(())
    }

    fn end_image(&mut self) -> Result<(), String> {
        if self.open.len() > 1 {
            return Err("an ARRAY above has no END ARRAY; add one".into());
        }
        self.images.extend(self.open.pop().map(Open::close).filter(|image| image.size > 0));
        Ok(())
    }

    fn array(&mut self, name: Option<&str>, clauses: &[&str], line: usize) -> Result<(), String> {
        let array = self
            .placed(Node::group(name, Origin::line(line), Vec::new()), &Clauses::parse(clauses)?)?;
        array.occurs.as_ref().ok_or("ARRAY has no OCCURS; add one")?;
        if self.open.len() >= MAX_DEPTH {
            return Err(format!("ARRAY is more than {MAX_DEPTH} levels deep; flatten it"));
        }
        self.open.push(Open::new(array));
        Ok(())
    }

    fn end_array(&mut self) -> Result<(), String> {
        let array = (self.open.len() > 1)
            .then(|| self.open.pop())
            .flatten()
            .ok_or("END ARRAY has no ARRAY; remove it")?;
        Some(array.close())
            .filter(|array| array.size > 0)
            .map_or(Err("this ARRAY has no item; add one".into()), |it| self.add(it))
    }

    fn item(
        &mut self,
        name: &str,
        kind: &str,
        clauses: &[&str],
        line: usize,
    ) -> Result<(), String> {
        let clauses = Clauses::parse(clauses)?;
        let (field, length) = clauses.field(kind)?;
        self.placed(
            Node::new(Some(name), Origin::line(line), length, Shape::Field(field)),
            &clauses,
        )
        .and_then(|item| self.add(item))
    }

    fn placed(&mut self, mut node: Node, clauses: &Clauses) -> Result<Node, String> {
        if self.open.is_empty() {
            if !self.images.is_empty() {
                return Err(format!("{} follows END IMAGE; put it in an IMAGE", node.label()));
            }
            self.open.push(Open::new(Node::group(None, node.origin.clone(), Vec::new())));
        }
        let open = &self.open[self.open.len() - 1];
        if let Some(name) = &node.name
            && (open.index.contains_key(&folded(name))
                || name.starts_with(|c: char| c.is_ascii_digit()))
        {
            return Err(format!("{name} is taken, or starts with a digit; choose another name"));
        }
        (node.offset, node.occurs) = (open.start(clauses)?, clauses.occurs()?);
        Ok(node)
    }

    fn add(&mut self, node: Node) -> Result<(), String> {
        if node.end() > MAX_RECORD {
            return Err(format!("with {}, the image passes 1 MiB; shorten it", node.label()));
        }
        let Some(open) = self.open.last_mut() else { return Ok(()) };
        open.index.extend(node.name.as_deref().map(|name| (folded(name), open.items.len())));
        open.varying = node.any(&Node::depends).then_some(open.items.len()).or(open.varying);
        open.items.push(node);
        Ok(())
    }
}

impl Open {
    fn new(node: Node) -> Self {
        Self { node, items: Vec::new(), index: HashMap::new(), varying: None }
    }

    fn start(&self, clauses: &Clauses) -> Result<usize, String> {
        let (clause, target) = match (clauses.at, clauses.after) {
            (None, None) => return Ok(self.items.last().map_or(0, Node::end)),
            (Some(at), None) => ("AT", at),
            (None, Some(after)) => ("AFTER", after),
            (Some(_), Some(_)) => return Err("AT contradicts AFTER; remove one".into()),
        };
        let (start, needs_fixed_up_to) = match self.index.get(&folded(target)) {
            Some(&index) if clause == "AT" => (self.items[index].offset, index),
            Some(&index) => (self.items[index].end(), index + 1),
            None if clause == "AT" && target.starts_with(|c: char| c.is_ascii_digit()) => {
                (number("AT", target, 1..=MAX_RECORD)? - 1, 0)
            }
            None => {
                return Err(format!(
                    "{clause} {target} is no item above; name one, or a position from 1"
                ));
            }
        };
        if self.varying.is_some_and(|varying| varying >= needs_fixed_up_to) {
            return Err(format!(
                "{clause} {target} reaches back across an array of varying size; move this item above that"
            ));
        }
        Ok(start)
    }

    fn close(self) -> Node {
        let Node { name, origin, offset, occurs, .. } = self.node;
        Node { offset, occurs, ..Node::group(name.as_deref(), origin, self.items) }
    }
}

/// Where the image or item called `name` starts, if no array before it varies.
fn fixed_start(image: &Node, name: &str) -> Option<usize> {
    let is_it = |node: &Node| node.name.as_deref().is_some_and(|own| folded(own) == name);
    let item = image.children().iter().find(|item| is_it(item) || item.any(&Node::depends));
    let start = if is_it(image) { 0 } else { item.filter(|item| is_it(item))?.offset };
    Some(image.offset + start)
}
