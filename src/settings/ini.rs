//! Reads INI text by the rules of the Win32 function GetPrivateProfileString.
//!
//! gx has its own reader because the general INI crates follow other rules. They join a line that
//! ends in `\` to the next line, and let a malformed line swallow the setting after it.
//!
//! This reader builds no tree, so a lookup is a single scan that allocates nothing. It does not use
//! the memchr crate. That crate first asks the processor for its features, and in a virtual machine
//! this takes longer than scanning a small file.

use std::collections::HashSet;
use std::iter;

use crate::text::{line_number, same_name, upper_case};

/// The text of an INI file. The names of its sections and settings match in any letter case.
#[derive(Debug, Default)]
pub struct Ini {
    text: String,
}

/// One setting, written as `name=value`. Both parts are borrowed from the text of the [`Ini`].
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Entry<'a> {
    pub name: &'a str,
    /// The value, without the spaces and the pair of quotes around it.
    pub value: &'a str,
}

/// The meaning of one line.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum IniLine<'a> {
    BlankOrComment,
    /// The header of the section with this name.
    Section(&'a str),
    Setting(Entry<'a>),
    /// Any other line. A lookup ignores it.
    Malformed(&'a str),
}

impl<'a> IniLine<'a> {
    fn parse(line: &'a str) -> Self {
        let line = trim(line);
        match line.as_bytes().first() {
            None | Some(b';') => Self::BlankOrComment,
            Some(b'[') => {
                // If the `]` is missing, the name extends to the end of the line.
                let name = line[1..].split(']').next().unwrap_or_default();
                Self::Section(trim(name))
            }
            Some(_) => match line.split_once('=') {
                None | Some(("", _)) => Self::Malformed(line),
                Some((name, value)) => {
                    Self::Setting(Entry { name: trim(name), value: unquote(trim(value)) })
                }
            },
        }
    }
}

impl Ini {
    pub fn new(text: String) -> Self {
        Self { text }
    }

    pub fn text(&self) -> &str {
        &self.text
    }

    /// Returns the byte offset of `slice`, which must be borrowed from this file's text.
    pub fn offset_of(&self, slice: &str) -> usize {
        slice.as_ptr().addr() - self.text.as_ptr().addr()
    }

    /// Returns the first setting called `name` in the first section called `section`.
    pub fn get(&self, section: &str, name: &str) -> Option<Entry<'_>> {
        let name = trim(name);
        self.entries_with_duplicates(section).find(|entry| same_name(entry.name, name))
    }

    /// Returns the settings of `section`. If several have the same name, only the first is
    /// returned, which is the one that [`Self::get`] finds.
    pub fn settings(&self, section: &str) -> impl Iterator<Item = Entry<'_>> {
        let mut seen_names = HashSet::new();
        self.entries_with_duplicates(section)
            .filter(move |entry| seen_names.insert(upper_case(entry.name)))
    }

    /// Returns the name of each section, and leaves out duplicates.
    pub fn sections(&self) -> impl Iterator<Item = &str> {
        let mut seen_names = HashSet::new();
        let names = self.section_headers().map(|(name, _)| name);
        names.filter(move |name| seen_names.insert(upper_case(name)))
    }

    /// Returns the text and the meaning of every line, in order.
    pub fn lines(&self) -> impl Iterator<Item = (&str, IniLine<'_>)> {
        split_lines(&self.text).map(|line| (line, IniLine::parse(line)))
    }

    /// Returns the number of the line that holds `entry`, counted from 1. `entry` must come from
    /// this file.
    pub fn line_of(&self, entry: Entry) -> usize {
        line_number(&self.text, self.offset_of(entry.name))
    }

    /// Returns every setting of the first section called `section`.
    fn entries_with_duplicates(&self, section: &str) -> impl Iterator<Item = Entry<'_>> + use<'_> {
        let section = trim(section);
        let header = self.section_headers().find(|(name, _)| same_name(name, section));
        let text_after_header = header.map_or("", |(_, rest)| rest);
        split_lines(text_after_header)
            .map(IniLine::parse)
            .take_while(|line| !matches!(line, IniLine::Section(_)))
            .filter_map(|line| match line {
                IniLine::Setting(entry) => Some(entry),
                _ => None,
            })
    }

    /// Returns the name in each section header, together with all the text after that header.
    ///
    /// This jumps from one `[` to the next, so most lines of the file are never parsed.
    fn section_headers(&self) -> impl Iterator<Item = (&str, &str)> {
        self.text.match_indices('[').filter_map(|(bracket_offset, _)| {
            let text_before = self.text[..bracket_offset].trim_end_matches(is_space);
            let starts_a_line = text_before.is_empty() || text_before.ends_with(['\r', '\n']);
            if !starts_a_line {
                return None;
            }
            let (line, rest) = split_first_line(&self.text[bracket_offset..]);
            match IniLine::parse(line) {
                IniLine::Section(name) => Some((name, rest)),
                _ => None,
            }
        })
    }
}

/// Returns the lines of `text`. Unlike [`str::lines`], this also ends a line at a lone CR.
fn split_lines(mut text: &str) -> impl Iterator<Item = &str> {
    iter::from_fn(move || {
        if text.is_empty() {
            return None;
        }
        let (line, rest) = split_first_line(text);
        text = rest;
        Some(line)
    })
}

/// Returns the first line of `text` without its line ending, and the text after that ending.
fn split_first_line(text: &str) -> (&str, &str) {
    let Some(line_end) = text.bytes().position(|byte| matches!(byte, b'\r' | b'\n')) else {
        return (text, "");
    };
    let ending_length = if text[line_end..].starts_with("\r\n") { 2 } else { 1 };
    (&text[..line_end], &text[line_end + ending_length..])
}

/// Whether `character` is ignored around a name or a value.
///
/// Ctrl-Z, which ends a DOS text file, and the byte-order mark count as spaces. When two files are
/// concatenated, the first one's Ctrl-Z or the second one's byte-order mark ends up in the middle
/// of the text.
fn is_space(character: char) -> bool {
    matches!(character, ' ' | '\t' | '\x0b' | '\x0c' | '\x1a' | '\u{feff}')
}

fn trim(text: &str) -> &str {
    text.trim_matches(is_space)
}

/// Removes one pair of matching double or single quotes from around `value`.
fn unquote(value: &str) -> &str {
    let text_between = |quote| value.strip_prefix(quote)?.strip_suffix(quote);
    text_between('"').or_else(|| text_between('\'')).unwrap_or(value)
}
