//! Parses the IMAGE blocks of the database system Model 204.
//!
//! An *image* describes one record, with a statement such as `NAME IS STRING LEN 8` for each item.
//! An *array* is a group of items that repeats, and may contain further arrays.

mod clauses;

use std::collections::HashMap;

use clauses::Clauses;

use super::parse_number;
use crate::text::upper_case;
use crate::unload::MAX_RECORD_BYTES;
use crate::unload::image::{Field, MAX_DEPTH, Node, Origin, Shape};

/// An image or an array whose items are still being read.
struct OpenGroup {
    /// The group's own node, which has no children yet.
    node: Node,
    items: Vec<Node>,
    /// The index of each named item in `items`, by its name in capitals.
    index_by_name: HashMap<String, usize>,
    /// The index of the last of `items` that varies in size.
    last_variable_index: Option<usize>,
}

#[derive(Default)]
struct Parser {
    /// The images that are complete.
    images: Vec<Node>,
    /// The image that is being read, and then its open arrays from the outermost to the innermost.
    open_groups: Vec<OpenGroup>,
}

/// Returns a node for each image in `lines`.
pub fn parse(lines: &[&str]) -> Result<Vec<Node>, String> {
    let mut parser = Parser::default();
    let mut numbered_lines = lines.iter().zip(1..);
    while let Some((line, line_number)) = numbered_lines.next() {
        let is_comment = line.trim_start().starts_with('*');
        if is_comment {
            continue;
        }
        // A hyphen at the end of a line continues the statement on the next line.
        let mut statement = line.trim().to_owned();
        while statement.ends_with('-')
            && let Some((next_line, _)) = numbered_lines.next()
        {
            statement.pop();
            statement += next_line.trim();
        }
        parser
            .read_statement(&split_words(&statement), line_number)
            .map_err(|problem| format!("line {line_number}: {problem}"))?;
    }
    if let Some(array) = parser.open_groups.get(1) {
        return Err(format!("{}: this ARRAY has no END ARRAY; add one", array.node.origin));
    }
    parser.end_image()?;
    Ok(parser.images)
}

/// Splits a statement at white space. A quoted value is one word.
fn split_words(statement: &str) -> Vec<&str> {
    let mut is_quoted = false;
    let mut previous = ' ';
    let is_separator = |c: char| {
        // A quote opens a value only at the start of a word, or as the second of a doubled quote.
        let may_open_a_value = previous == '\'' || previous.is_whitespace();
        if c == '\'' && (is_quoted || may_open_a_value) {
            is_quoted = !is_quoted;
        }
        previous = c;
        c.is_whitespace() && !is_quoted
    };
    statement.split(is_separator).filter(|word| !word.is_empty()).collect()
}

impl Parser {
    fn read_statement(&mut self, words: &[&str], line_number: usize) -> Result<(), String> {
        let origin = Origin::line(line_number);
        let capitalised: Vec<_> = words.iter().map(|word| upper_case(word)).collect();
        let capitalised: Vec<_> = capitalised.iter().map(String::as_str).collect();
        match capitalised[..] {
            [] => Ok(()),
            [_, "IS", "TYPE", _, ..] => self.add_item(words[0], words[3], &words[4..], origin),
            [_, "IS", _, ..] => self.add_item(words[0], words[2], &words[3..], origin),
            ["IMAGE", _, ..] => self.begin_image(words[1], &words[2..], origin),
            ["DECLARE", "IMAGE", _, ..] => self.begin_image(words[2], &words[3..], origin),
            ["END", "IMAGE"] | ["END", "IMAGE", _] => self.end_image(),
            ["ARRAY", "OCCURS", ..] => self.begin_array(None, &words[1..], origin),
            ["ARRAY", _, ..] => self.begin_array(Some(words[1]), &words[2..], origin),
            ["END", "ARRAY"] | ["END", "ARRAY", _] => self.end_array(),
            ["SKIP", _] | ["SKIP", _, "POSITION" | "POSITIONS"] => self.add_gap(words[1], origin),
            _ => Err(format!(
                "{} starts no item; write NAME IS STRING LEN 8, or start a comment with *",
                words[0]
            )),
        }
    }

    /// Starts a new image, after ending any image that is still open.
    fn begin_image(&mut self, name: &str, options: &[&str], origin: Origin) -> Result<(), String> {
        self.end_image()?;
        let mut image = Node::group(Some(name), origin, Vec::new());
        let mut options = options.iter();
        while let Some(option) = options.next() {
            match &*upper_case(option) {
                // These options have no effect on the bytes of the record.
                "GLOBAL" | "PERMANENT" | "TEMPORARY" | "COMMON" | "NAMESAVE" => {}
                "AT" => {
                    let target = options.next().ok_or("AT has no value; add one")?;
                    image.offset = self.offset_in_earlier_image(target)?;
                }
                _ => {
                    return Err(format!("{option} is unknown; use AT, GLOBAL, COMMON or NAMESAVE"));
                }
            }
        }
        self.open_groups.push(OpenGroup::new(image));
        Ok(())
    }

    /// Returns the offset in the record of the earlier image or item called `target`. The latest
    /// image is searched first.
    fn offset_in_earlier_image(&self, target: &str) -> Result<usize, String> {
        let name = upper_case(target);
        let offset = self.images.iter().rev().find_map(|image| fixed_offset_of(image, &name));
        offset.ok_or(format!("AT {target} is nothing with a fixed place above; name an item"))
    }

    /// Ends the open image, if there is one. An image that has no items is left out.
    fn end_image(&mut self) -> Result<(), String> {
        if self.is_in_array() {
            return Err("an ARRAY above has no END ARRAY; add one".into());
        }
        if let Some(open_image) = self.open_groups.pop() {
            let image = open_image.into_node();
            if image.size > 0 {
                self.images.push(image);
            }
        }
        Ok(())
    }

    fn begin_array(
        &mut self,
        name: Option<&str>,
        clause_words: &[&str],
        origin: Origin,
    ) -> Result<(), String> {
        let clauses = Clauses::parse(clause_words)?;
        let array = self.place(Node::group(name, origin, Vec::new()), &clauses)?;
        if array.occurs.is_none() {
            return Err("ARRAY has no OCCURS; add one".into());
        }
        if self.open_groups.len() >= MAX_DEPTH {
            return Err(format!("ARRAY is more than {MAX_DEPTH} levels deep; flatten it"));
        }
        self.open_groups.push(OpenGroup::new(array));
        Ok(())
    }

    fn end_array(&mut self) -> Result<(), String> {
        let open_array = if self.is_in_array() { self.open_groups.pop() } else { None };
        let array = open_array.ok_or("END ARRAY has no ARRAY; remove it")?.into_node();
        if array.size == 0 {
            return Err("this ARRAY has no item; add one".into());
        }
        self.add_to_open_group(array)
    }

    fn is_in_array(&self) -> bool {
        self.open_groups.len() > 1
    }

    fn add_item(
        &mut self,
        name: &str,
        type_name: &str,
        clause_words: &[&str],
        origin: Origin,
    ) -> Result<(), String> {
        let clauses = Clauses::parse(clause_words)?;
        let (field, size) = clauses.field_and_size(type_name)?;
        let item = Node::new(Some(name), origin, size, Shape::Field(field));
        let item = self.place(item, &clauses)?;
        self.add_to_open_group(item)
    }

    /// Adds the bytes that a SKIP passes over, as an item with no name.
    fn add_gap(&mut self, size: &str, origin: Origin) -> Result<(), String> {
        let size = parse_number("SKIP", size, 1..=MAX_RECORD_BYTES)?;
        let gap = Node::new(None, origin, size, Shape::Field(Field::TEXT));
        let gap = self.place(gap, &Clauses::default())?;
        self.add_to_open_group(gap)
    }

    /// Checks the name of `node`, and gives it its offset in the open group and its OCCURS.
    fn place(&mut self, mut node: Node, clauses: &Clauses) -> Result<Node, String> {
        if self.open_groups.is_empty() {
            if !self.images.is_empty() {
                return Err(format!("{} follows END IMAGE; put it in an IMAGE", node.label()));
            }
            // A layout may start with its items, which then make an image with no name.
            let image = Node::group(None, node.origin.clone(), Vec::new());
            self.open_groups.push(OpenGroup::new(image));
        }
        let group = &self.open_groups[self.open_groups.len() - 1];
        if let Some(name) = &node.name
            && (group.index_by_name.contains_key(&upper_case(name)) || starts_with_digit(name))
        {
            return Err(format!("{name} is taken, or starts with a digit; choose another name"));
        }
        node.offset = group.offset_for(clauses)?;
        node.occurs = clauses.occurs()?;
        Ok(node)
    }

    /// Adds `node`, which already has its offset, to the innermost open group.
    fn add_to_open_group(&mut self, node: Node) -> Result<(), String> {
        if node.end() > MAX_RECORD_BYTES {
            return Err(format!("with {}, the image passes 1 MiB; shorten it", node.label()));
        }
        if let Some(group) = self.open_groups.last_mut() {
            group.push(node);
        }
        Ok(())
    }
}

impl OpenGroup {
    fn new(node: Node) -> Self {
        Self { node, items: Vec::new(), index_by_name: HashMap::new(), last_variable_index: None }
    }

    fn push(&mut self, item: Node) {
        let index = self.items.len();
        if let Some(name) = &item.name {
            self.index_by_name.insert(upper_case(name), index);
        }
        if item.any_in_subtree(&Node::is_variable_table) {
            self.last_variable_index = Some(index);
        }
        self.items.push(item);
    }

    /// Returns the offset in this group of a new item that has `clauses`. Without AT or AFTER, the
    /// item follows the previous one.
    fn offset_for(&self, clauses: &Clauses) -> Result<usize, String> {
        let (clause, target) = match (clauses.start_at, clauses.start_after) {
            (None, None) => return Ok(self.items.last().map_or(0, Node::end)),
            (Some(target), None) => ("AT", target),
            (None, Some(target)) => ("AFTER", target),
            (Some(_), Some(_)) => return Err("AT contradicts AFTER; remove one".into()),
        };
        // The items from `first_crossed_index` on lie between the target and the end of the group
        // so far. Each of them must have a fixed size.
        let (offset, first_crossed_index) = match self.index_by_name.get(&upper_case(target)) {
            Some(&index) if clause == "AT" => (self.items[index].offset, index),
            Some(&index) => (self.items[index].end(), index + 1),
            None if clause == "AT" && starts_with_digit(target) => {
                let position = parse_number("AT", target, 1..=MAX_RECORD_BYTES)?;
                (position - 1, 0)
            }
            None => {
                return Err(format!(
                    "{clause} {target} is no item above; name one, or a position from 1"
                ));
            }
        };
        if self.last_variable_index.is_some_and(|index| index >= first_crossed_index) {
            return Err(format!(
                "{clause} {target} reaches back across an array of varying size; move this item above that"
            ));
        }
        Ok(offset)
    }

    /// Returns the finished group, with its items as its children.
    fn into_node(self) -> Node {
        let Node { name, origin, offset, occurs, .. } = self.node;
        Node { offset, occurs, ..Node::group(name.as_deref(), origin, self.items) }
    }
}

/// Returns the offset in the record of `image` or of one of its items, whichever is called `name`.
/// Returns `None` if none is, or if an array before that item varies in size. `name` must be in
/// capitals.
fn fixed_offset_of(image: &Node, name: &str) -> Option<usize> {
    let has_the_name =
        |node: &Node| node.name.as_deref().is_some_and(|own| upper_case(own) == name);
    if has_the_name(image) {
        return Some(image.offset);
    }
    for item in image.children() {
        if has_the_name(item) {
            return Some(image.offset + item.offset);
        }
        if item.any_in_subtree(&Node::is_variable_table) {
            return None;
        }
    }
    None
}

fn starts_with_digit(word: &str) -> bool {
    word.starts_with(|c: char| c.is_ascii_digit())
}
