//! Finds the lines in a stream of text, whether that is in bytes, in EBCDIC or in UTF-16.

use std::borrow::Cow;

use super::{Framing, LineEnd};
use crate::unload::image::{ByteOrder, CTRL_Z, Encoding};

/// What a character is made of.
#[derive(Clone, Copy, PartialEq)]
enum Units {
    /// UTF-8 and Windows-1252 write line ends as ASCII does.
    Ascii,
    Ebcdic,
    Utf16(ByteOrder),
}

pub struct LineFinder {
    encoding: Encoding,
    only_line_end: Option<LineEnd>,
    /// This is `None` until enough of the stream has arrived to show whether it is UTF-16.
    units: Option<Units>,
}

/// What a text starts with.
pub enum Found {
    /// The first line has not all arrived.
    Nothing,
    ByteOrderMark {
        length: usize,
    },
    Line {
        /// This leaves out the line end.
        length: usize,
        end: LineEnd,
        end_length: usize,
    },
}

impl LineFinder {
    pub fn new(framing: Framing) -> Self {
        Self {
            encoding: framing.encoding,
            only_line_end: framing.line_end,
            units: framing.encoding.is_ebcdic().then_some(Units::Ebcdic),
        }
    }

    /// The most bytes that a character of ASCII may take in this stream.
    pub fn unit_length(&self) -> usize {
        self.units.map_or(2, Units::length)
    }

    /// `text` starts where a line does. A byte-order mark may come before any line, because files
    /// that were joined keep theirs.
    pub fn find(&mut self, text: &[u8]) -> Result<Found, String> {
        if self.units.is_none() {
            self.units = detect_units(text, self.only_line_end)?;
        }
        let Some(units) = self.units else { return Ok(Found::Nothing) };
        let found = match (units, text) {
            (Units::Ascii, [0xef, 0xbb, 0xbf, ..]) => Found::ByteOrderMark { length: 3 },
            (Units::Utf16(ByteOrder::Little), [0xff, 0xfe, ..])
            | (Units::Utf16(ByteOrder::Big), [0xfe, 0xff, ..]) => {
                Found::ByteOrderMark { length: 2 }
            }
            _ => match self.only_line_end {
                None => first_line(units, text),
                Some(wanted) => self.first_line_that_ends_in(wanted, units, text),
            },
        };
        Ok(found)
    }

    /// The record that a line holds. UTF-16 becomes UTF-8.
    pub fn record<'a>(&self, line: &'a [u8]) -> Result<Cow<'a, [u8]>, &'static str> {
        let Some(Units::Utf16(order)) = self.units else { return Ok(line.into()) };
        let (pairs, odd_byte) = line.as_chunks();
        let units = pairs.iter().map(|&pair| order.unit(pair));
        match char::decode_utf16(units).collect::<Result<String, _>>() {
            Ok(text) if odd_byte.is_empty() => Ok(text.into_bytes().into()),
            _ => Err("it is not valid UTF-16"),
        }
    }

    /// The record in the bytes after the last line end, without what only ends the file.
    pub fn last_record(&self, rest: &[u8]) -> Result<Vec<u8>, &'static str> {
        if self.units.is_none() && rest == b"\xff\xfe" {
            return Ok(Vec::new());
        }
        let mut length = rest.len() - rest.iter().rev().take_while(|&&it| it == CTRL_Z).count();
        if matches!(self.units, Some(Units::Utf16(_))) {
            // The first of those bytes may be half of the last character.
            length = length.next_multiple_of(2).min(rest.len());
        }
        // Tapes and some transfers fill the last block with zeros.
        if rest[..length].iter().all(|&byte| byte == 0) {
            return Ok(Vec::new());
        }
        let mut record = self.record(&rest[..length])?.into_owned();
        let ends_the_file =
            |byte: &mut u8| self.encoding.is_ctrl_z(*byte) || self.encoding.is_line_end(*byte);
        while record.pop_if(ends_the_file).is_some() {}
        Ok(record)
    }

    fn first_line_that_ends_in(&self, wanted: LineEnd, units: Units, text: &[u8]) -> Found {
        if wanted == LineEnd::Nl && units != Units::Ebcdic {
            return self.first_line_that_ends_in_converted_nl(units, text);
        }
        let width = units.length();
        let mut start = 0;
        while let Some((offset, mut end)) = units.first_line_end(&text[start..]) {
            let length = start + offset;
            let mut end_length = width;
            if end == LineEnd::Cr {
                // Only the next character shows whether this is the first half of a CRLF.
                let Some(next) = text.get(length + width..length + 2 * width) else { break };
                if matches!(units.first_line_end(next), Some((_, LineEnd::Lf | LineEnd::Nl))) {
                    end = LineEnd::Crlf;
                    end_length = 2 * width;
                }
            }
            if end == wanted {
                return Found::Line { length, end, end_length };
            }
            start = length + end_length;
        }
        Found::Nothing
    }

    fn first_line_that_ends_in_converted_nl(&self, units: Units, text: &[u8]) -> Found {
        let line_end: &[u8] = match units {
            Units::Utf16(ByteOrder::Little) => b"\x85\0",
            Units::Utf16(ByteOrder::Big) => b"\0\x85",
            _ if self.encoding == Encoding::Utf8 => b"\xc2\x85",
            _ => b"\x85",
        };
        let mut offsets = memchr::memmem::find_iter(text, line_end);
        match offsets.find(|offset| offset.is_multiple_of(units.length())) {
            Some(length) => Found::Line { length, end: LineEnd::Nl, end_length: line_end.len() },
            None => Found::Nothing,
        }
    }
}

/// A CR ends the line at once, so that no reader has to wait for the byte after it. The LF of a
/// CRLF then ends an empty line.
fn first_line(units: Units, text: &[u8]) -> Found {
    match units.first_line_end(text) {
        Some((length, end)) => Found::Line { length, end, end_length: units.length() },
        None => Found::Nothing,
    }
}

impl Units {
    fn length(self) -> usize {
        if matches!(self, Self::Utf16(_)) { 2 } else { 1 }
    }

    /// The offset of the first CR, LF or EBCDIC NL, and which of them it is.
    fn first_line_end(self, text: &[u8]) -> Option<(usize, LineEnd)> {
        let (offset, unit) = match self {
            Self::Ascii => memchr::memchr2(b'\r', b'\n', text).map(|at| (at, text[at].into()))?,
            Self::Ebcdic => {
                memchr::memchr3(0x0d, 0x15, 0x25, text).map(|at| (at, text[at].into()))?
            }
            Self::Utf16(order) => {
                let units = text.as_chunks().0.iter().map(|&pair| order.unit(pair));
                let (index, unit) = units.enumerate().find(|(_, unit)| matches!(unit, 10 | 13))?;
                (2 * index, unit)
            }
        };
        let end = match unit {
            0x0d => LineEnd::Cr,
            0x15 => LineEnd::Nl,
            _ => LineEnd::Lf,
        };
        Some((offset, end))
    }
}

/// Tells UTF-16 from other text, by its byte-order mark or else by its first line. The result is
/// `None` while `start` is too short to tell.
fn detect_units(start: &[u8], only_line_end: Option<LineEnd>) -> Result<Option<Units>, String> {
    let units = match start {
        [0xff, 0xfe, 0, 0, ..] | [0, 0, 0xfe, 0xff, ..] => {
            return Err("it is UTF-32, which has to be saved as UTF-8 first".into());
        }
        // These may be the start of UTF-32's byte-order mark.
        [0xff, 0xfe] | [0xff, 0xfe, 0] | [0, 0] | [0, 0, 0xfe] => None,
        [0xff, 0xfe, ..] => Some(Units::Utf16(ByteOrder::Little)),
        [0xfe, 0xff, ..] => Some(Units::Utf16(ByteOrder::Big)),
        [] | [_] => None,
        // The first character of unmarked UTF-16 would have a zero byte.
        [1..=255, 1..=255, ..] => Some(Units::Ascii),
        // The test of the first line needs a CR or an LF.
        _ if only_line_end == Some(LineEnd::Nl) => Some(Units::Ascii),
        _ => detect_unmarked_units(start),
    };
    Ok(units)
}

fn detect_unmarked_units(start: &[u8]) -> Option<Units> {
    let line_end = memchr::memchr2(b'\r', b'\n', start)?;
    let order = if line_end.is_multiple_of(2) { ByteOrder::Little } else { ByteOrder::Big };
    let pairs = start[..line_end].as_chunks().0;
    let is_latin = |pair: &&[u8; 2]| (0x20..=0xff).contains(&order.unit(**pair));
    let is_mostly_latin = 4 * pairs.iter().filter(is_latin).count() >= 3 * pairs.len();
    if pairs.len() < 2 || !is_mostly_latin {
        return Some(Units::Ascii);
    }
    let other_half_of_line_end = *start.get(line_end ^ 1)?;
    Some(if other_half_of_line_end == 0 { Units::Utf16(order) } else { Units::Ascii })
}
