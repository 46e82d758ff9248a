//! Finds the lines in a stream of text, whose encoding may be based on ASCII, or be UTF-16 or the
//! mainframes' EBCDIC.
//!
//! No option says that a text is UTF-16. That is detected from the start of the stream, and each
//! line is then converted to UTF-8.

use std::borrow::Cow;

use super::{Framing, LineEnd};
use crate::unload::image::{ByteOrder, CTRL_Z, EBCDIC_CR, EBCDIC_LF, EBCDIC_NL, Encoding};

const UTF16_UNIT_BYTES: usize = 2;

/// The kind of code units that a text is made of, which decides how its line ends are written.
#[derive(Clone, Copy, PartialEq)]
enum CodeUnits {
    /// The text is UTF-8 or Windows-1252, which write line ends as ASCII does.
    Ascii,
    Ebcdic,
    Utf16(ByteOrder),
}

/// Finds the lines of one stream, one after another.
pub struct LineFinder {
    encoding: Encoding,
    /// The line end that `--line-end` names. Any other line end is then data.
    only_line_end: Option<LineEnd>,
    /// This is `None` until enough of the stream has arrived to show whether it is UTF-16.
    units: Option<CodeUnits>,
}

/// What a text starts with. The lengths are in bytes.
pub enum Found {
    /// The first line has not all arrived.
    Nothing,
    ByteOrderMark {
        length: usize,
    },
    Line {
        /// The length of the line without its line end.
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
            units: framing.encoding.is_ebcdic().then_some(CodeUnits::Ebcdic),
        }
    }

    /// Returns the most bytes that a code unit, such as an ASCII character, may take in this
    /// stream.
    pub fn bytes_per_unit(&self) -> usize {
        self.units.map_or(UTF16_UNIT_BYTES, CodeUnits::bytes_per_unit)
    }

    /// Returns what `text` starts with. The text must start where a line does. A byte-order mark
    /// may come before any line, because files that were joined keep theirs.
    pub fn find(&mut self, text: &[u8]) -> Result<Found, String> {
        if self.units.is_none() {
            self.units = detect_units(text, self.only_line_end)?;
        }
        let Some(units) = self.units else { return Ok(Found::Nothing) };
        let found = match (units, text) {
            (CodeUnits::Ascii, [0xef, 0xbb, 0xbf, ..]) => Found::ByteOrderMark { length: 3 },
            (CodeUnits::Utf16(ByteOrder::Little), [0xff, 0xfe, ..])
            | (CodeUnits::Utf16(ByteOrder::Big), [0xfe, 0xff, ..]) => {
                Found::ByteOrderMark { length: UTF16_UNIT_BYTES }
            }
            _ => match self.only_line_end {
                None => first_line(units, text),
                Some(wanted_end) => self.first_line_that_ends_in(wanted_end, units, text),
            },
        };
        Ok(found)
    }

    /// Returns the record that `line` holds. UTF-16 is converted to UTF-8.
    pub fn to_record<'a>(&self, line: &'a [u8]) -> Result<Cow<'a, [u8]>, &'static str> {
        let Some(CodeUnits::Utf16(order)) = self.units else { return Ok(line.into()) };
        let (pairs, odd_byte) = line.as_chunks();
        let units = pairs.iter().map(|&pair| order.code_unit(pair));
        match char::decode_utf16(units).collect::<Result<String, _>>() {
            Ok(text) if odd_byte.is_empty() => Ok(text.into_bytes().into()),
            _ => Err("it is not valid UTF-16"),
        }
    }

    /// Returns the record in `rest`, the bytes after the last line end. Ctrl-Zs, line ends and
    /// padding that only mark the end of the file are left out, so the record may be empty.
    pub fn to_last_record(&self, rest: &[u8]) -> Result<Vec<u8>, &'static str> {
        let is_only_byte_order_mark = self.units.is_none() && rest == b"\xff\xfe";
        if is_only_byte_order_mark {
            return Ok(Vec::new());
        }
        let ctrl_z_count = rest.iter().rev().take_while(|&&byte| byte == CTRL_Z).count();
        let mut length = rest.len() - ctrl_z_count;
        if matches!(self.units, Some(CodeUnits::Utf16(_))) {
            // The first of the bytes that look like Ctrl-Zs may be half of the last character.
            length = length.next_multiple_of(UTF16_UNIT_BYTES).min(rest.len());
        }
        // Tapes and some transfers fill the last block with zeros.
        if rest[..length].iter().all(|&byte| byte == 0) {
            return Ok(Vec::new());
        }
        let mut record = self.to_record(&rest[..length])?.into_owned();
        while let Some(&last_byte) = record.last()
            && (self.encoding.is_ctrl_z(last_byte) || self.encoding.is_line_end(last_byte))
        {
            record.pop();
        }
        Ok(record)
    }

    /// Finds the first line that ends in `wanted_end`. Any other line end is a part of the line.
    fn first_line_that_ends_in(&self, wanted_end: LineEnd, units: CodeUnits, text: &[u8]) -> Found {
        if wanted_end == LineEnd::Nl && units != CodeUnits::Ebcdic {
            return self.first_line_that_ends_in_converted_nl(units, text);
        }
        let unit_bytes = units.bytes_per_unit();
        let mut search_start = 0;
        while let Some((offset, mut end)) = units.first_line_end(&text[search_start..]) {
            let length = search_start + offset;
            let mut end_length = unit_bytes;
            if end == LineEnd::Cr {
                // Only the next character shows whether this is the first half of a CRLF.
                let next_start = length + unit_bytes;
                let Some(next_unit) = text.get(next_start..next_start + unit_bytes) else { break };
                if matches!(units.first_line_end(next_unit), Some((_, LineEnd::Lf | LineEnd::Nl))) {
                    end = LineEnd::Crlf;
                    end_length = 2 * unit_bytes;
                }
            }
            if end == wanted_end {
                return Found::Line { length, end, end_length };
            }
            search_start = length + end_length;
        }
        Found::Nothing
    }

    /// Finds the first line that ends in U+0085, which is what EBCDIC's own line end, NL, becomes
    /// when the text is converted to another encoding.
    fn first_line_that_ends_in_converted_nl(&self, units: CodeUnits, text: &[u8]) -> Found {
        let line_end: &[u8] = match units {
            CodeUnits::Utf16(ByteOrder::Little) => b"\x85\0",
            CodeUnits::Utf16(ByteOrder::Big) => b"\0\x85",
            _ if self.encoding == Encoding::Utf8 => b"\xc2\x85",
            _ => b"\x85",
        };
        let mut offsets = memchr::memmem::find_iter(text, line_end);
        match offsets.find(|offset| offset.is_multiple_of(units.bytes_per_unit())) {
            Some(length) => Found::Line { length, end: LineEnd::Nl, end_length: line_end.len() },
            None => Found::Nothing,
        }
    }
}

/// Finds the first line, whichever line end it has.
///
/// A CR ends the line at once, so that no reader has to wait for the byte after it. The LF of a
/// CRLF then ends an empty line.
fn first_line(units: CodeUnits, text: &[u8]) -> Found {
    match units.first_line_end(text) {
        Some((length, end)) => Found::Line { length, end, end_length: units.bytes_per_unit() },
        None => Found::Nothing,
    }
}

impl CodeUnits {
    fn bytes_per_unit(self) -> usize {
        if matches!(self, Self::Utf16(_)) { UTF16_UNIT_BYTES } else { 1 }
    }

    /// Returns the byte offset of the first CR, LF or EBCDIC NL, and which of them it is.
    fn first_line_end(self, text: &[u8]) -> Option<(usize, LineEnd)> {
        let (offset, character) = match self {
            Self::Ascii => {
                let offset = memchr::memchr2(b'\r', b'\n', text)?;
                (offset, text[offset])
            }
            Self::Ebcdic => {
                let offset = memchr::memchr3(EBCDIC_CR, EBCDIC_NL, EBCDIC_LF, text)?;
                (offset, text[offset])
            }
            Self::Utf16(order) => {
                let is_cr_or_lf = |unit| unit == u16::from(b'\r') || unit == u16::from(b'\n');
                let units = text.as_chunks().0.iter().map(|&pair| order.code_unit(pair));
                let (index, unit) = units.enumerate().find(|&(_, unit)| is_cr_or_lf(unit))?;
                (UTF16_UNIT_BYTES * index, unit as u8)
            }
        };
        let end = match character {
            // A CR has the same byte in ASCII and in EBCDIC.
            b'\r' => LineEnd::Cr,
            EBCDIC_NL => LineEnd::Nl,
            _ => LineEnd::Lf,
        };
        Some((offset, end))
    }
}

/// Tells UTF-16 from other text, by its byte-order mark or else by its first line. The result is
/// `None` while the `start` of the stream is too short to tell.
fn detect_units(start: &[u8], only_line_end: Option<LineEnd>) -> Result<Option<CodeUnits>, String> {
    let units = match start {
        [0xff, 0xfe, 0, 0, ..] | [0, 0, 0xfe, 0xff, ..] => {
            return Err("it is UTF-32, which has to be saved as UTF-8 first".into());
        }
        // These may be the start of UTF-32's byte-order mark.
        [0xff, 0xfe] | [0xff, 0xfe, 0] | [0, 0] | [0, 0, 0xfe] => None,
        [0xff, 0xfe, ..] => Some(CodeUnits::Utf16(ByteOrder::Little)),
        [0xfe, 0xff, ..] => Some(CodeUnits::Utf16(ByteOrder::Big)),
        [] | [_] => None,
        // In UTF-16 with no byte-order mark, a Latin first character would have a zero byte.
        [1..=255, 1..=255, ..] => Some(CodeUnits::Ascii),
        // The last arm waits for a CR or an LF, which a text whose lines end in NL may never have.
        _ if only_line_end == Some(LineEnd::Nl) => Some(CodeUnits::Ascii),
        _ => detect_units_from_first_line(start),
    };
    Ok(units)
}

/// Detects UTF-16 that has no byte-order mark. Its first line must have at least two characters, of
/// which at least three quarters are Latin-1, and must end in a CR or LF of two bytes. Returns
/// `None` until that line and its end have arrived.
fn detect_units_from_first_line(start: &[u8]) -> Option<CodeUnits> {
    let end_offset = memchr::memchr2(b'\r', b'\n', start)?;
    // In UTF-16, the byte that was found would be the low byte of its code unit.
    let order = if end_offset.is_multiple_of(2) { ByteOrder::Little } else { ByteOrder::Big };
    let pairs = start[..end_offset].as_chunks().0;
    let is_latin = |pair: &&[u8; 2]| (0x20..=0xff).contains(&order.code_unit(**pair));
    let is_mostly_latin = 4 * pairs.iter().filter(is_latin).count() >= 3 * pairs.len();
    if pairs.len() < 2 || !is_mostly_latin {
        return Some(CodeUnits::Ascii);
    }
    // Flipping the lowest bit of an offset gives the other byte of the same code unit.
    let high_byte_of_line_end = *start.get(end_offset ^ 1)?;
    Some(if high_byte_of_line_end == 0 { CodeUnits::Utf16(order) } else { CodeUnits::Ascii })
}
