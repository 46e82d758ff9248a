//! Notices options that do not fit the data, and names the one that would.
//!
//! These are guesses, so they are notes. Wrong options mostly give rows that only look right.

mod counts;
mod encoding;
mod lines;
mod options;
mod stream;

use counts::LengthRules;
use lines::ShortLineWatch;
pub(super) use stream::{SAMPLE, misfit};

use super::image::{Columns, Dialect, Encoding, Kind, Layout, Record, Walk};
use super::{Framing, LineEnd, RecordFormat, Remark};

/// So many records are looked at for their encoding.
const FIRST_RECORDS: u32 = 50;

pub struct Fit<'a> {
    layout: &'a Layout,
    dialect: Dialect,
    /// `None` for an image, and for a request of the first release.
    framing: Option<Framing>,
    /// The records are lines, and every item of the layout is characters.
    is_plain_text: bool,
    /// A record of nothing but zeros or Ctrl-Zs could be a real one.
    is_all_binary: bool,
    length_rules: LengthRules<'a>,
    walk: Walk,
    /// The bytes of items that should be characters.
    sample: Vec<u8>,
    sampled: u32,
    /// This is `None` unless the records are lines that could all have the same length.
    short_lines: Option<ShortLineWatch>,
    /// The first line that has the layout's length in bytes, and fewer characters.
    first_line_full_only_in_bytes: Option<u64>,
    has_seen_a_short_record: bool,
    /// A bit for each [`Topic`] that has had its note.
    noted_topics: u16,
    notes: Vec<String>,
}

#[derive(Clone, Copy)]
enum Topic {
    Length,
    BlankExcess,
    Shortness,
    ControlCharacter,
    Padding,
    Encoding,
    Columns,
    FullTable,
}

impl<'a> Fit<'a> {
    pub fn new(layout: &'a Layout, dialect: Dialect, framing: Option<Framing>) -> Self {
        let is_text = framing.is_some_and(|framing| framing.format == RecordFormat::Text);
        let is_not_binary = |kind: &Kind| !matches!(kind, Kind::Binary { .. } | Kind::Float);
        let is_plain_text = is_text && !options::has_field(layout, |field| !field.is_display());
        Self {
            layout,
            dialect,
            framing,
            is_plain_text,
            is_all_binary: !options::has_field(layout, |field| is_not_binary(&field.kind)),
            length_rules: LengthRules::new(layout, dialect, framing.map(|framing| framing.format)),
            walk: Walk::new(layout, dialect),
            sample: Vec::new(),
            sampled: 0,
            short_lines: (is_plain_text && !layout.varies())
                .then(|| ShortLineWatch::new(layout.length())),
            first_line_full_only_in_bytes: None,
            has_seen_a_short_record: false,
            noted_topics: 0,
            notes: Vec::new(),
        }
    }

    /// What has been noticed since the last time. Each kind of thing is noted once.
    pub fn notes(&mut self) -> Vec<String> {
        let sample = std::mem::take(&mut self.sample);
        if let Some(note) = encoding::other_encoding(&sample, self.dialect.encoding) {
            self.say(Topic::Encoding, || note);
        }
        // Where lines lose the blanks at their ends, one may have the layout's length by chance.
        if let Some(number) = self.first_line_full_only_in_bytes
            && self.has_seen_a_short_record
        {
            self.note_columns(number, "characters");
        }
        std::mem::take(&mut self.notes)
    }

    /// Whether any of the records so far could have the fault that `remark` warns of.
    pub fn is_relevant(&self, remark: &Remark) -> bool {
        self.has_seen_a_short_record || !remark.is_about_short_records
    }

    /// Makes every check of a record that starts where the layout does. With the first record, it
    /// also checks the options.
    pub fn look(&mut self, record: &Record, number: u64) {
        if self.sampled == 0 {
            self.look_at_the_options(record);
        }
        if self.sampled < FIRST_RECORDS {
            encoding::gather(&self.layout.root, 0, record, &mut self.sample);
            self.sampled += 1;
        }
        let layout_length = self.layout.length();
        self.has_seen_a_short_record |= record.columns() < layout_length;
        self.look_for_padding(record, number);
        if let Some(watch) = &mut self.short_lines {
            let is_padded = record.bytes.last() == Some(&self.dialect.encoding.space());
            self.notes.extend(watch.add(number, record.columns(), is_padded));
        }
        let is_shifted = self.look_for_a_shift(record, number);
        if !is_shifted && record.columns() > layout_length {
            self.explain_excess(record, number);
        }
    }

    /// Checks for characters that push the items after them out of their columns, and says whether
    /// there are any.
    pub fn look_for_a_shift(&mut self, record: &Record, number: u64) -> bool {
        if self.is_plain_text && self.look_for_a_control_character(record, number) {
            return true;
        }
        let encoding = self.dialect.encoding;
        let may_be_utf8 = encoding == Encoding::Utf8 || self.is_plain_text && !encoding.is_ebcdic();
        if !may_be_utf8 || record.bytes.is_ascii() {
            return false;
        }
        let Ok(text) = str::from_utf8(record.bytes) else { return false };
        if encoding != Encoding::Utf8 {
            self.say(Topic::Encoding, || {
                format!("record {number} looks like UTF-8; give --encoding utf-8")
            });
            return true;
        }
        let layout_length = self.layout.length();
        let is_full_in_bytes = text.len() == layout_length;
        match self.dialect.columns {
            None if is_full_in_bytes => {
                if self.is_plain_text {
                    self.first_line_full_only_in_bytes.get_or_insert(number);
                }
                return false;
            }
            None if text.chars().count() <= layout_length => {
                self.note_columns(number, "characters")
            }
            Some(Columns::Characters) if is_full_in_bytes => self.note_columns(number, "bytes"),
            _ => return false,
        }
        true
    }

    /// `other` is the value of `--columns` that may fit better.
    fn note_columns(&mut self, number: u64, other: &str) {
        self.say(Topic::Columns, || {
            format!("record {number} has a character of several bytes, which may shift the columns after it; if the layout counts {other}, give --columns {other}")
        });
    }

    /// Compares the length of a record with what its layout and the counts of its tables need.
    pub fn look_at_the_length(&mut self, record: &Record, number: u64) {
        if !self.layout.varies() {
            self.check(Topic::Shortness, |rules| rules.missing_numbers(record, number));
            return;
        }
        match self.walk.measure(self.layout, record) {
            Ok(extent) => {
                self.check(Topic::Shortness, |rules| {
                    rules.missing_entries(record, number, &extent)
                });
                self.check(Topic::FullTable, |rules| {
                    rules.table_may_be_full(record, number, &extent)
                });
            }
            Err(so_far) => {
                self.check(Topic::FullTable, |rules| rules.count_may_have_moved(number, &so_far))
            }
        }
    }

    /// Applies a rule, unless it has had its note.
    fn check(&mut self, topic: Topic, rule: impl FnOnce(&LengthRules) -> Option<String>) {
        if !self.has_noted(topic)
            && let Some(note) = rule(&self.length_rules)
        {
            self.say(topic, || note);
        }
    }

    fn look_at_the_options(&mut self, first_record: &Record) {
        let layout = self.layout;
        let length = first_record.columns();
        if !self.dialect.encoding.is_ebcdic()
            && self.framing.is_some()
            && length != layout.length()
            && let Some(reason) = layout.reason_for_length(length)
        {
            self.say(Topic::Length, || {
                format!("the first record has {length} bytes and the layout has {}, so items may be misread. {reason}", layout.length())
            });
        }
        match self.framing {
            Some(Framing { format: RecordFormat::Fixed, lrecl, .. })
                if lrecl != layout.length() && !self.only_a_line_end_is_cut(first_record) =>
            {
                self.say(Topic::Length, || options::other_record_length(layout, lrecl));
            }
            Some(Framing { format: RecordFormat::Text, .. }) if !self.is_plain_text => {
                self.say(Topic::Length, || options::binary_in_lines(layout));
            }
            _ => {}
        }
        self.notes.extend(options::assumed_number_formats(layout, self.dialect));
    }

    fn look_for_padding(&mut self, record: &Record, number: u64) {
        let Some(&first) = record.bytes.first() else { return };
        let encoding = self.dialect.encoding;
        let ends_a_file = |&byte: &u8| encoding.is_ctrl_z(byte) || encoding.is_line_end(byte);
        let filler = match first {
            _ if self.is_all_binary => return,
            0 if record.bytes.iter().all(|&byte| byte == 0) => "zero bytes",
            _ if record.bytes.iter().all(ends_a_file) => "Ctrl-Zs and line ends",
            _ => return,
        };
        // The caller of `show` gives an image, which is no part of a file.
        if self.framing.is_some() {
            self.say(Topic::Padding, || {
                format!("record {number} has nothing but {filler}; if it is padding at the end of the data, pass over it with --skip-tail")
            });
        }
    }

    /// A line that has just the layout's length cannot have been shifted, whatever it holds.
    fn look_for_a_control_character(&mut self, record: &Record, number: u64) -> bool {
        if record.columns() == self.layout.length() {
            return false;
        }
        let encoding = self.dialect.encoding;
        let line = self.without_padding(record.get(0..self.layout.length()));
        let Some(at) = lines::find_control_character(line, encoding) else { return false };
        self.say(Topic::ControlCharacter, || {
            lines::control_character_note(number, line, at, encoding)
        });
        true
    }

    /// For a record that is longer than the layout.
    fn explain_excess(&mut self, record: &Record, number: u64) {
        let layout_length = self.layout.length();
        let is_fixed = self.framing.is_some_and(|framing| framing.format == RecordFormat::Fixed);
        if is_fixed && self.only_a_line_end_is_cut(record) {
            return;
        }
        let cut = || {
            let bytes = record.bytes.len();
            format!(
                "record {number} has {bytes} bytes, and like any other is cut at the layout's {layout_length}"
            )
        };
        let excess = record.get(layout_length..usize::MAX);
        if self.is_padding(excess) {
            if !is_fixed {
                self.say(Topic::BlankExcess, || {
                    format!("{}; that loses only blanks, but check that the layout is whole", cut())
                });
            }
            return;
        }
        if !self.has_noted(Topic::Length) {
            let remedy = self.remedy_for_excess(record, number);
            self.say(Topic::Length, || format!("{}; {remedy}", cut()));
        }
    }

    fn remedy_for_excess(&self, record: &Record, number: u64) -> String {
        let check_layout = "check that the layout is whole, and that no two records were joined";
        let Some(Framing { format: RecordFormat::Text, line_end, encoding, .. }) = self.framing
        else {
            return check_layout.into();
        };
        let layout_length = self.layout.length();
        // An NL takes up to two bytes, and would follow the first record.
        let has_converted_nl =
            !encoding.is_ebcdic() && record.get(0..layout_length + 2).contains(&0x85);
        if number == 1 && has_converted_nl && line_end != Some(LineEnd::Nl) {
            "if its lines end in a converted EBCDIC NL, load with --line-end nl".into()
        } else if record.bytes.iter().any(|&byte| encoding.is_line_end(byte)) {
            "it has other line ends in it, so check --line-end".into()
        } else if number == 1 && record.columns() >= 2 * layout_length {
            format!(
                "check that the layout is whole, or if the data has no line ends, load it with --recfm f --lrecl {layout_length}"
            )
        } else {
            check_layout.into()
        }
    }

    fn only_a_line_end_is_cut(&self, record: &Record) -> bool {
        let excess = record.get(self.layout.length()..usize::MAX);
        let is_line_end = |&byte: &u8| byte == b'\n' || self.dialect.encoding.is_line_end(byte);
        (1..=2).contains(&excess.len()) && excess.iter().all(is_line_end)
    }

    fn is_padding(&self, bytes: &[u8]) -> bool {
        self.without_padding(bytes).is_empty()
    }

    /// Leaves out the blanks and zeros at the end.
    fn without_padding<'b>(&self, bytes: &'b [u8]) -> &'b [u8] {
        let encoding = self.dialect.encoding;
        let is_content = |&byte: &u8| byte != 0 && byte != encoding.space();
        &bytes[..bytes.iter().rposition(is_content).map_or(0, |last| last + 1)]
    }

    /// `note` is called only the first time, since most records that have a fault share it.
    fn say(&mut self, topic: Topic, note: impl FnOnce() -> String) {
        if !self.has_noted(topic) {
            self.noted_topics |= 1 << topic as u16;
            self.notes.push(note());
        }
    }

    fn has_noted(&self, topic: Topic) -> bool {
        self.noted_topics & 1 << topic as u16 != 0
    }
}
