//! The layout language, which is the core of an IMAGE block.

use std::collections::HashMap;
use std::ops::RangeInclusive;
use std::path::Path;

use super::item::Kind;
use super::{Encoding, Item};
use crate::files;
use crate::outcome::Fault;
use crate::text::{decode, folded, push_json_string, same_name};
use crate::unload::{self, MAX_RECORD};

const MAX_FILE: u64 = 4 << 20;
const MAX_DIGITS: usize = 31;

#[derive(Debug, Default)]
pub struct Layout {
    name: Option<String>,
    items: Vec<Item>,
    /// Each item's place in `items`, by its folded name.
    index: HashMap<String, usize>,
    /// Each item's name as JSON, with its colon.
    keys: Vec<String>,
    length: usize,
}

/// What follows an item's type, in any order.
#[derive(Default)]
struct Clauses<'a> {
    len: Option<&'a str>,
    digits: Option<&'a str>,
    dp: Option<&'a str>,
    at: Option<&'a str>,
    sign: Option<&'a str>,
}

impl Layout {
    pub fn read(path: &Path) -> unload::Result<Self> {
        let bytes = files::read_at_most(path, MAX_FILE)
            .map_err(|error| Fault::file("read the layout", path, &error))?;
        let layout = decode(bytes, || Ok(encoding_rs::WINDOWS_1252))
            .and_then(|decoded| Self::parse(&decoded.text));
        Ok(layout.map_err(|why| format!("in the layout {}, {why}", path.display()))?)
    }

    pub fn parse(text: &str) -> Result<Self, String> {
        let (mut layout, mut ended) = (Self::default(), false);
        for (line, number) in text.replace("\r\n", "\n").split(['\r', '\n']).zip(1..) {
            let words: Vec<_> = line.split_whitespace().collect();
            let parsed = match words[..] {
                [] => Ok(()),
                [first, ..] if first.starts_with('*') => Ok(()),
                _ if ended => {
                    Err("there is more after END IMAGE; keep each image in a file of its own"
                        .into())
                }
                [image, name] if same_name(image, "IMAGE") && layout.items.is_empty() => {
                    layout.name = Some(name.into());
                    Ok(())
                }
                [end, image] | [end, image, _]
                    if same_name(end, "END") && same_name(image, "IMAGE") =>
                {
                    ended = true;
                    Ok(())
                }
                [name, is, kind, ref clauses @ ..] if same_name(is, "IS") => {
                    layout.add(name, kind, clauses)
                }
                _ => {
                    Err("this is no item; write NAME IS STRING LEN 8, or start a comment with *"
                        .into())
                }
            };
            parsed.map_err(|why: String| format!("line {number}: {why}"))?;
        }
        if layout.items.is_empty() {
            Err("there is no item; write one, as NAME IS STRING LEN 8".into())
        } else {
            Ok(layout)
        }
    }

    fn add(&mut self, name: &str, kind: &str, clauses: &[&str]) -> Result<(), String> {
        if self.item(name).is_some() || name.starts_with(|c: char| c.is_ascii_digit()) {
            return Err(format!("{name} is taken, or starts with a digit; choose another name"));
        }
        let clauses = Clauses::parse(clauses)?;
        let (kind, length) = clauses.measure(kind)?;
        let places = clauses.dp.map_or(Ok(0), |dp| number("DP", dp, 0..=MAX_DIGITS))?;
        let start = match clauses.at {
            None => self.items.last().map_or(0, |last| last.span.end),
            Some(at) if at.starts_with(|c: char| c.is_ascii_digit()) => {
                number("AT", at, 1..=MAX_RECORD)? - 1
            }
            Some(at) => {
                self.item(at)
                    .ok_or(format!("AT {at} is no item above; name one, or a position from 1"))?
                    .span
                    .start
            }
        };
        self.length = self.length.max(start + length);
        if self.length > MAX_RECORD {
            return Err("the image passes 1 MiB; shorten it".into());
        }
        let mut key = String::new();
        push_json_string(&mut key, name);
        self.keys.push(key + ":");
        self.index.insert(folded(name), self.items.len());
        self.items.push(Item { name: name.into(), span: start..start + length, kind, places });
        Ok(())
    }

    /// By its name, alone or as `IMAGE:ITEM`.
    pub fn item(&self, name: &str) -> Option<&Item> {
        let is_ours = |image| self.name.as_ref().is_some_and(|own| same_name(own, image));
        let name =
            name.split_once(':').filter(|(image, _)| is_ours(image)).map_or(name, |(_, item)| item);
        self.index.get(&folded(name)).map(|&at| &self.items[at])
    }

    pub fn length(&self) -> usize {
        self.length
    }

    /// Blanks and zeros. Where items overlap, the first has its way.
    pub fn blank(&self, encoding: Encoding) -> Vec<u8> {
        let mut image = vec![encoding.space(); self.length];
        self.items.iter().rev().for_each(|item| item.blank(&mut image, encoding));
        image
    }

    /// Appends every item as one JSON object, or on an error appends nothing.
    pub fn push_json(
        &self,
        image: &[u8],
        encoding: Encoding,
        json: &mut String,
    ) -> Result<(), String> {
        let before = json.len();
        for (item, key) in self.items.iter().zip(&self.keys) {
            json.push(if json.len() == before { '{' } else { ',' });
            json.push_str(key);
            item.read(image, encoding).inspect_err(|_| json.truncate(before))?.push_json(json);
        }
        json.push('}');
        Ok(())
    }
}

impl<'a> Clauses<'a> {
    fn parse(words: &[&'a str]) -> Result<Self, String> {
        let (mut clauses, mut words) = (Self::default(), words.iter().copied());
        while let Some(word) = words.next() {
            let (clause, value) = match &*folded(word) {
                "LEN" => (&mut clauses.len, words.next()),
                "DIGITS" => (&mut clauses.digits, words.next()),
                "DP" => (&mut clauses.dp, words.next()),
                "AT" => (&mut clauses.at, words.next()),
                "SIGNED" | "UNSIGNED" => (&mut clauses.sign, Some(word)),
                _ => return Err(format!("{word} is unknown; use LEN, DIGITS, DP, UNSIGNED or AT")),
            };
            if clause.replace(value.ok_or(format!("{word} has no value; add one"))?).is_some() {
                return Err(format!("{word} is given twice; remove one"));
            }
        }
        Ok(clauses)
    }

    /// The type, and its length in bytes.
    fn measure(&self, kind: &str) -> Result<(Kind, usize), String> {
        let kind = folded(kind);
        let len = |most| {
            number("LEN", self.len.ok_or(format!("{kind} has no length; add LEN"))?, 1..=most)
        };
        let is_plain = self.dp.is_none() && self.sign.is_none();
        Ok(match (&*kind, self.digits) {
            ("PACKED", Some(digits)) if self.len.is_none() => {
                (Kind::Packed, number("DIGITS", digits, 1..=MAX_DIGITS)? / 2 + 1)
            }
            (_, Some(_)) => {
                return Err("DIGITS is only for PACKED, in place of LEN; remove it".into());
            }
            ("PACKED", _) => (Kind::Packed, len(MAX_DIGITS / 2 + 1)?),
            ("ZONED", _) => (Kind::Zoned, len(MAX_DIGITS)?),
            ("BINARY", _) => (
                Kind::Binary { signed: self.sign.is_none_or(|sign| same_name(sign, "SIGNED")) },
                len(8)?,
            ),
            ("STRING" | "FLOAT", _) if !is_plain => {
                return Err(format!("{kind} takes neither DP nor a sign; remove it"));
            }
            ("STRING", _) => (Kind::String, len(MAX_RECORD)?),
            ("FLOAT", _) => (
                Kind::Float,
                len(8).ok().filter(|len| len % 4 == 0).ok_or("FLOAT needs LEN 4 or LEN 8")?,
            ),
            _ => {
                return Err(format!(
                    "{kind} is no type; use STRING, BINARY, PACKED, ZONED or FLOAT"
                ));
            }
        })
    }
}

fn number(clause: &str, word: &str, range: RangeInclusive<usize>) -> Result<usize, String> {
    let number = word.parse().ok().filter(|number| range.contains(number));
    number.ok_or_else(|| {
        format!("{clause} {word} is out of range; use {} to {}", range.start(), range.end())
    })
}
