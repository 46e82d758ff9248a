//! Compares records with their layout and with the user's options, and collects notes about
//! whatever does not match.
//!
//! A parameter called `number` is the number of the record, by which a note refers to it.

use super::length::LengthRules;
use super::lines::ShortLineWatcher;
use super::{encoding, lines, options};
use crate::unload::image::{ColumnUnit, Dialect, Encoding, Field, Kind, Layout, Record, Walk};
use crate::unload::{Framing, LineEnd, RecordFormat, RecordWarning};

/// The encoding is checked in this many records at the start.
const MAX_SAMPLED_RECORDS: u32 = 50;

/// The state of the checks for the records of one layout.
pub struct MismatchDetector<'a> {
    layout: &'a Layout,
    dialect: Dialect,
    /// How the data was cut into records. This is `None` for an image (a single record in a file of
    /// its own), and for a request of the first release of gx, which did not store it.
    framing: Option<Framing>,
    /// Whether the records are lines, and every field of the layout is stored as characters.
    is_plain_text: bool,
    /// Whether every field is a binary or floating-point number. A record of nothing but zeros or
    /// Ctrl-Zs could then be a real one.
    is_all_binary: bool,
    length_rules: LengthRules<'a>,
    walk: Walk,
    /// The bytes of fields that should be characters, whose encoding has not been checked yet.
    text_sample: Vec<u8>,
    sampled_record_count: u32,
    /// The check for short lines. It is made only if the records are lines that could all have the
    /// same length.
    short_line_watcher: Option<ShortLineWatcher>,
    /// The number of the first line that has the layout's length in bytes, but fewer characters.
    first_line_full_only_in_bytes: Option<u64>,
    has_seen_short_record: bool,
    /// This has a bit for each [`Topic`] that has had its note.
    noted_topics: u16,
    /// The notes that the caller has not taken yet.
    notes: Vec<String>,
}

/// A kind of mismatch. Each kind gets at most one note.
#[derive(Clone, Copy)]
enum Topic {
    /// The records are too long for the layout, or are cut in a way that does not suit it.
    RecordLength,
    /// A record is longer than the layout, but only by blanks.
    BlankExcess,
    /// A record ends before some of its numbers or table entries.
    ShortRecord,
    /// A line has a control character, which may shift the items after it.
    ControlCharacter,
    /// A record looks like padding at the end of the data.
    Padding,
    /// The text seems to be in another encoding.
    Encoding,
    /// `--columns` may have to count bytes instead of characters, or the reverse.
    ColumnUnit,
    /// The data may keep room for the entries that a table does not use.
    FullTable,
}

impl<'a> MismatchDetector<'a> {
    pub fn new(layout: &'a Layout, dialect: Dialect, framing: Option<Framing>) -> Self {
        let format = framing.map(|framing| framing.format);
        let is_plain_text = format == Some(RecordFormat::Text)
            && !options::has_field(layout, |field| !field.is_stored_as_characters());
        let is_binary = |field: &Field| matches!(field.kind, Kind::Binary { .. } | Kind::Float);
        let expects_equal_lines = is_plain_text && !layout.has_variable_size();
        Self {
            layout,
            dialect,
            framing,
            is_plain_text,
            is_all_binary: !options::has_field(layout, |field| !is_binary(field)),
            length_rules: LengthRules::new(layout, dialect, format),
            walk: Walk::new(layout, dialect),
            text_sample: Vec::new(),
            sampled_record_count: 0,
            short_line_watcher: expects_equal_lines.then(|| ShortLineWatcher::new(layout.length())),
            first_line_full_only_in_bytes: None,
            has_seen_short_record: false,
            noted_topics: 0,
            notes: Vec::new(),
        }
    }

    /// Returns the notes that have been made since the last call.
    pub fn take_notes(&mut self) -> Vec<String> {
        let text_sample = std::mem::take(&mut self.text_sample);
        if let Some(note) = encoding::other_encoding_note(&text_sample, self.dialect.encoding) {
            self.note_once(Topic::Encoding, || note);
        }
        // A line with the layout's length in bytes suggests that columns are bytes. But a short
        // record suggests that lines lose the blanks at their ends. That length may then be chance,
        // and columns may be characters after all.
        if let Some(number) = self.first_line_full_only_in_bytes
            && self.has_seen_short_record
        {
            self.suggest_column_unit(number, "characters");
        }
        std::mem::take(&mut self.notes)
    }

    /// Returns whether any of the records so far could have the fault that `warning` warns of.
    pub fn is_relevant(&self, warning: &RecordWarning) -> bool {
        self.has_seen_short_record || !warning.is_about_short_records
    }

    /// Makes every check of a record, except those of `check_length`. The record must start at the
    /// layout's first item. With the first record, this also checks the options.
    pub fn check_record(&mut self, record: &Record, number: u64) {
        if self.sampled_record_count == 0 {
            self.check_options(record);
        }
        if self.sampled_record_count < MAX_SAMPLED_RECORDS {
            encoding::sample_text(&self.layout.root, 0, record, &mut self.text_sample);
            self.sampled_record_count += 1;
        }
        let layout_length = self.layout.length();
        self.has_seen_short_record |= record.column_count() < layout_length;
        self.check_for_padding(record, number);
        if let Some(watcher) = &mut self.short_line_watcher {
            let ends_in_blank = record.bytes.last() == Some(&self.dialect.encoding.space());
            if let Some(note) = watcher.observe_line(number, record.column_count(), ends_in_blank) {
                self.notes.push(note);
            }
        }
        let is_shifted = self.check_for_shift(record, number);
        if !is_shifted && record.column_count() > layout_length {
            self.note_long_record(record, number);
        }
    }

    /// Checks for characters that push the items after them out of their columns. Returns whether
    /// the record has any.
    pub fn check_for_shift(&mut self, record: &Record, number: u64) -> bool {
        if self.is_plain_text {
            let has_control_character = self.check_for_control_character(record, number);
            if has_control_character {
                return true;
            }
        }
        let encoding = self.dialect.encoding;
        let may_be_utf8 =
            encoding == Encoding::Utf8 || (self.is_plain_text && !encoding.is_ebcdic());
        if !may_be_utf8 || record.bytes.is_ascii() {
            return false;
        }
        let Ok(text) = str::from_utf8(record.bytes) else { return false };
        if encoding != Encoding::Utf8 {
            self.note_once(Topic::Encoding, || {
                format!("record {number} looks like UTF-8; give --encoding utf-8")
            });
            return true;
        }
        let layout_length = self.layout.length();
        let is_full_in_bytes = text.len() == layout_length;
        let better_unit = match self.dialect.columns {
            None if is_full_in_bytes => {
                if self.is_plain_text {
                    self.first_line_full_only_in_bytes.get_or_insert(number);
                }
                return false;
            }
            None if text.chars().count() <= layout_length => "characters",
            Some(ColumnUnit::Characters) if is_full_in_bytes => "bytes",
            _ => return false,
        };
        self.suggest_column_unit(number, better_unit);
        true
    }

    /// Compares the length of a record with what its layout and the counts of its tables need.
    pub fn check_length(&mut self, record: &Record, number: u64) {
        if !self.layout.has_variable_size() {
            self.apply_rule(Topic::ShortRecord, |rules| rules.missing_numbers_note(record, number));
            return;
        }
        match self.walk.measure(self.layout, record) {
            Ok(extent) => {
                self.apply_rule(Topic::ShortRecord, |rules| {
                    rules.missing_entries_note(record, number, &extent)
                });
                self.apply_rule(Topic::FullTable, |rules| {
                    rules.full_table_note(record, number, &extent)
                });
            }
            Err(partial_extent) => {
                self.apply_rule(Topic::FullTable, |rules| {
                    rules.moved_counter_note(number, &partial_extent)
                });
            }
        }
    }

    /// Notes that `--columns` may fit better with the value `unit`.
    fn suggest_column_unit(&mut self, number: u64, unit: &str) {
        self.note_once(Topic::ColumnUnit, || {
            format!("record {number} has a character of several bytes, which may shift the columns after it; if the layout counts {unit}, give --columns {unit}")
        });
    }

    /// Applies one of the length rules, unless its topic has had a note already.
    fn apply_rule(&mut self, topic: Topic, rule: impl FnOnce(&LengthRules) -> Option<String>) {
        if !self.has_noted(topic)
            && let Some(note) = rule(&self.length_rules)
        {
            self.note_once(topic, || note);
        }
    }

    /// Adds a note for each way in which the framing or the number formats may not suit the layout.
    fn check_options(&mut self, first_record: &Record) {
        let layout = self.layout;
        let length = first_record.column_count();
        if !self.dialect.encoding.is_ebcdic()
            && self.framing.is_some()
            && length != layout.length()
            && let Some(reason) = layout.reason_for_length(length)
        {
            self.note_once(Topic::RecordLength, || {
                format!("the first record has {length} bytes and the layout has {}, so items may be misread. {reason}", layout.length())
            });
        }
        match self.framing {
            Some(Framing { format: RecordFormat::Fixed, lrecl, .. })
                if lrecl != layout.length() && !self.is_excess_only_line_end(first_record) =>
            {
                self.note_once(Topic::RecordLength, || options::record_length_note(layout, lrecl));
            }
            Some(Framing { format: RecordFormat::Text, .. }) if !self.is_plain_text => {
                self.note_once(Topic::RecordLength, || options::binary_in_lines_note(layout));
            }
            _ => {}
        }
        if let Some(note) = options::assumed_number_formats_note(layout, self.dialect) {
            self.notes.push(note);
        }
    }

    /// Checks for a record that has nothing but the bytes with which the end of a file is padded.
    fn check_for_padding(&mut self, record: &Record, number: u64) {
        // Without a framing, the record may be an image, which is not a part of any file.
        if self.framing.is_none() || self.is_all_binary || record.bytes.is_empty() {
            return;
        }
        let encoding = self.dialect.encoding;
        let is_end_mark = |&byte: &u8| encoding.is_ctrl_z(byte) || encoding.is_line_end(byte);
        let padding = if record.bytes.iter().all(|&byte| byte == 0) {
            "zero bytes"
        } else if record.bytes.iter().all(is_end_mark) {
            "Ctrl-Zs and line ends"
        } else {
            return;
        };
        self.note_once(Topic::Padding, || {
            format!("record {number} has nothing but {padding}; if it is padding at the end of the data, pass over it with --skip-tail")
        });
    }

    /// Checks for a control character that may have shifted a line. Returns whether there is one.
    fn check_for_control_character(&mut self, record: &Record, number: u64) -> bool {
        // A line that has exactly the layout's length cannot have been shifted, whatever it holds.
        if record.column_count() == self.layout.length() {
            return false;
        }
        let encoding = self.dialect.encoding;
        let line = self.trim_padding(record.get(0..self.layout.length()));
        let Some(offset) = lines::find_control_character(line, encoding) else { return false };
        self.note_once(Topic::ControlCharacter, || {
            lines::control_character_note(number, line, offset, encoding)
        });
        true
    }

    /// Makes the note, if one is due, for a record that is longer than the layout.
    fn note_long_record(&mut self, record: &Record, number: u64) {
        let layout_length = self.layout.length();
        let is_fixed = self.framing.is_some_and(|framing| framing.format == RecordFormat::Fixed);
        if is_fixed && self.is_excess_only_line_end(record) {
            return;
        }
        let describe_truncation = || {
            let byte_count = record.bytes.len();
            format!(
                "record {number} has {byte_count} bytes, and like any other is cut at the layout's {layout_length}"
            )
        };
        let excess = record.get(layout_length..usize::MAX);
        if self.trim_padding(excess).is_empty() {
            if !is_fixed {
                self.note_once(Topic::BlankExcess, || {
                    let truncation = describe_truncation();
                    format!(
                        "{truncation}; that loses only blanks, but check that the layout is whole"
                    )
                });
            }
            return;
        }
        if !self.has_noted(Topic::RecordLength) {
            let remedy = self.remedy_for_long_record(record, number);
            self.note_once(Topic::RecordLength, || format!("{}; {remedy}", describe_truncation()));
        }
    }

    fn remedy_for_long_record(&self, record: &Record, number: u64) -> String {
        let general_remedy = "check that the layout is whole, and that no two records were joined";
        let Some(Framing { format: RecordFormat::Text, line_end, encoding, .. }) = self.framing
        else {
            return general_remedy.into();
        };
        let layout_length = self.layout.length();
        // EBCDIC's line end, NL, takes up to two bytes once it has been converted to another
        // encoding. It would come right after the first record.
        let has_converted_nl = !encoding.is_ebcdic()
            && record.get(0..layout_length + 2).contains(&lines::CONVERTED_NL_BYTE);
        if number == 1 && has_converted_nl && line_end != Some(LineEnd::Nl) {
            "if its lines end in a converted EBCDIC NL, load with --line-end nl".into()
        } else if record.bytes.iter().any(|&byte| encoding.is_line_end(byte)) {
            "it has other line ends in it, so check --line-end".into()
        } else if number == 1 && record.column_count() >= 2 * layout_length {
            format!(
                "check that the layout is whole, or if the data has no line ends, load it with --recfm f --lrecl {layout_length}"
            )
        } else {
            general_remedy.into()
        }
    }

    /// Returns whether `record` is longer than the layout by just a line end.
    fn is_excess_only_line_end(&self, record: &Record) -> bool {
        let excess = record.get(self.layout.length()..usize::MAX);
        let is_line_end = |&byte: &u8| byte == b'\n' || self.dialect.encoding.is_line_end(byte);
        (1..=2).contains(&excess.len()) && excess.iter().all(is_line_end)
    }

    /// Returns `bytes` without the blanks and zero bytes at their end.
    fn trim_padding<'b>(&self, bytes: &'b [u8]) -> &'b [u8] {
        let encoding = self.dialect.encoding;
        let is_content = |&byte: &u8| byte != 0 && byte != encoding.space();
        let length = bytes.iter().rposition(is_content).map_or(0, |last| last + 1);
        &bytes[..length]
    }

    /// Adds a note, unless its topic has had one. The text is built lazily, because a fault in one
    /// record is usually in most of them.
    fn note_once(&mut self, topic: Topic, build_note: impl FnOnce() -> String) {
        if !self.has_noted(topic) {
            self.noted_topics |= topic.bit();
            self.notes.push(build_note());
        }
    }

    fn has_noted(&self, topic: Topic) -> bool {
        (self.noted_topics & topic.bit()) != 0
    }
}

impl Topic {
    /// Returns the bit that stands for this topic in `noted_topics`.
    fn bit(self) -> u16 {
        1 << (self as u16)
    }
}
