//! Looks for signs that a line of text does not have its items in their columns.

use crate::unload::image::Encoding;

/// The last byte of U+0085 in UTF-8, and its only byte in Latin-1. The mainframes' line end, NL,
/// becomes that character when a text is converted from EBCDIC.
pub const CONVERTED_NL_BYTE: u8 = 0x85;

/// The most line breaks that may have split one record, for the watcher to recognise its pieces.
const MAX_BREAKS_IN_RECORD: usize = 3;

/// Watches for a short line in a text whose lines have the layout's length.
///
/// Many texts have lost the blanks at the ends of their lines, and there a short line means
/// nothing. So the watcher stops after the first short lines, whether or not they get a note.
pub struct ShortLineWatcher {
    layout_length: usize,
    state: State,
}

#[derive(Clone, Copy)]
enum State {
    /// Every line so far has had the layout's length.
    AllFull {
        /// Whether any of the lines ended in a blank, which shows that their writer pads them.
        has_seen_padding: bool,
    },
    /// The lines from `first_record` on have been short, and have `total_length` columns together.
    Short { first_record: u64, total_length: usize },
    /// The lines from the very first to `last_record` add up to one record. That may be chance, so
    /// it gets a note only if the next line has the layout's length.
    MayBeSplit { last_record: u64 },
    /// The watcher makes no more notes.
    Stopped,
}

impl ShortLineWatcher {
    pub fn new(layout_length: usize) -> Self {
        Self { layout_length, state: State::AllFull { has_seen_padding: false } }
    }

    /// Takes the next line, which is record `number` and has `length` columns. Returns a note if
    /// the lines so far suggest that a record was cut short or split.
    pub fn observe_line(
        &mut self,
        number: u64,
        length: usize,
        ends_in_blank: bool,
    ) -> Option<String> {
        let is_full = length == self.layout_length;
        // The watcher stops unless one of the cases below sets another state.
        match std::mem::replace(&mut self.state, State::Stopped) {
            State::AllFull { has_seen_padding } if is_full => {
                self.state = State::AllFull { has_seen_padding: has_seen_padding || ends_in_blank };
                None
            }
            State::AllFull { has_seen_padding } if length < self.layout_length => {
                self.state = State::Short { first_record: number, total_length: length };
                if !has_seen_padding {
                    return None;
                }
                Some(format!(
                    "record {number} has {length} bytes, and those before it are padded to the layout's {}; check that it is whole",
                    self.layout_length
                ))
            }
            State::Short { first_record, total_length } => {
                self.check_for_split_record(first_record, number, total_length + length)
            }
            State::MayBeSplit { last_record } if is_full => Some(split_record_note(1, last_record)),
            _ => None,
        }
    }

    /// Checks whether some consecutive lines, which have `total_length` columns together, add up to
    /// one whole record. A line break inside a text field leaves such lines. Returns the note, or
    /// else sets the next state.
    fn check_for_split_record(
        &mut self,
        first_record: u64,
        last_record: u64,
        total_length: usize,
    ) -> Option<String> {
        let break_count = (last_record - first_record) as usize;
        // Each line break took one or two of the record's columns, or none if an editor wrapped it.
        let possible_losses = [0, break_count, 2 * break_count];
        let is_one_record =
            possible_losses.iter().any(|lost| total_length + lost == self.layout_length);
        if is_one_record && first_record > 1 {
            return Some(split_record_note(first_record, last_record));
        }
        if is_one_record {
            self.state = State::MayBeSplit { last_record };
        } else if total_length < self.layout_length && break_count < MAX_BREAKS_IN_RECORD {
            self.state = State::Short { first_record, total_length };
        }
        None
    }
}

fn split_record_note(first_record: u64, last_record: u64) -> String {
    format!(
        "records {first_record} to {last_record} are short, and together have the layout's length; if a line break inside a text has split one record, remove it, or name the records' own line end with --line-end"
    )
}

/// Returns the offset of the first control character in `line`. Editors put tabs in place of runs
/// of blanks, and files for printers start each page with a form feed.
pub fn find_control_character(line: &[u8], encoding: Encoding) -> Option<usize> {
    // A line end can be within a line only if `--line-end` says that it is data.
    let is_control = |byte: u8| byte < encoding.space() && !encoding.is_line_end(byte);
    // COBOL programs fill an empty text with zero bytes, so a run of those shifts nothing.
    let is_in_run_of_zeros = |offset: usize| {
        line[offset] == 0 && (line.get(offset + 1) == Some(&0) || line[..offset].last() == Some(&0))
    };
    (0..line.len()).find(|&offset| is_control(line[offset]) && !is_in_run_of_zeros(offset))
}

/// Returns the note about the control character at `offset` in `line`.
pub fn control_character_note(
    number: u64,
    line: &[u8],
    offset: usize,
    encoding: Encoding,
) -> String {
    let byte = line[offset];
    let (character, remedy) = match encoding.to_ascii(byte) {
        Some(b'\t') => ("a tab".into(), "if it stands for blanks, put them back with expand"),
        _ => (format!("the control character X'{byte:02X}'"), "remove it if it is no data"),
    };
    let position = offset + 1;
    format!(
        "record {number} has {character} at byte {position}, which may shift the columns after it; {remedy}"
    )
}
