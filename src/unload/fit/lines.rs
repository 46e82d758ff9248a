//! Signs that a line of text does not have its items in their columns.

use crate::unload::image::Encoding;

/// A text with more line breaks than this is not recognised by the lengths of its pieces.
const MAX_BREAKS: usize = 3;

/// Watches for a short line in a text whose lines have the layout's length.
///
/// Many texts have lost the blanks at the ends of their lines, and there a short line means
/// nothing. So the watch ends at the first short lines, whether or not they get a note.
pub struct ShortLineWatch {
    layout_length: usize,
    state: State,
}

#[derive(Clone, Copy)]
enum State {
    /// Every line so far has had the layout's length.
    AllFull {
        has_seen_padding: bool,
    },
    /// The lines from `first_record` on have been short, and have so many `columns` together.
    Short {
        first_record: u64,
        columns: usize,
    },
    /// The first lines add up to one record. That may be chance, unless a full line follows.
    MayBeSplit {
        last_record: u64,
    },
    Ended,
}

impl ShortLineWatch {
    pub fn new(layout_length: usize) -> Self {
        Self { layout_length, state: State::AllFull { has_seen_padding: false } }
    }

    /// Takes the next line, and may give a note about it. `is_padded` if it ends in a blank.
    pub fn add(&mut self, number: u64, length: usize, is_padded: bool) -> Option<String> {
        let is_full = length == self.layout_length;
        match std::mem::replace(&mut self.state, State::Ended) {
            State::AllFull { has_seen_padding } if is_full => {
                self.state = State::AllFull { has_seen_padding: has_seen_padding || is_padded };
                None
            }
            State::AllFull { has_seen_padding } if length < self.layout_length => {
                self.state = State::Short { first_record: number, columns: length };
                has_seen_padding.then(|| format!(
                    "record {number} has {length} bytes, and those before it are padded to the layout's {}; check that it is whole",
                    self.layout_length
                ))
            }
            State::Short { first_record, columns } => {
                self.add_to_short_lines(first_record, number, columns + length)
            }
            State::MayBeSplit { last_record } if is_full => Some(split_note(1, last_record)),
            _ => None,
        }
    }

    /// A line break inside a text leaves short lines that add up to one whole record.
    fn add_to_short_lines(
        &mut self,
        first_record: u64,
        last_record: u64,
        columns: usize,
    ) -> Option<String> {
        // Each line break took one or two of the record's columns, or none if an editor wrapped it.
        let breaks = (last_record - first_record) as usize;
        let adds_up =
            [0, breaks, 2 * breaks].iter().any(|lost| columns + lost == self.layout_length);
        if adds_up && first_record > 1 {
            return Some(split_note(first_record, last_record));
        }
        if adds_up {
            self.state = State::MayBeSplit { last_record };
        } else if columns < self.layout_length && breaks < MAX_BREAKS {
            self.state = State::Short { first_record, columns };
        }
        None
    }
}

fn split_note(first_record: u64, last_record: u64) -> String {
    format!(
        "records {first_record} to {last_record} are short, and together have the layout's length; if a line break inside a text has split one record, remove it, or name the records' own line end with --line-end"
    )
}

/// The offset of the first control character in `line`. Editors put tabs for runs of blanks, and
/// printers' files start a page with a form feed.
pub fn find_control_character(line: &[u8], encoding: Encoding) -> Option<usize> {
    // A line end is here only if --line-end says that it is data.
    let is_control = |byte: u8| byte < encoding.space() && !encoding.is_line_end(byte);
    // A run of low-values is how COBOL leaves a text empty.
    let is_in_a_run_of_zeros = |at: usize| {
        line[at] == 0 && (line.get(at + 1) == Some(&0) || line[..at].last() == Some(&0))
    };
    (0..line.len()).find(|&at| is_control(line[at]) && !is_in_a_run_of_zeros(at))
}

pub fn control_character_note(number: u64, line: &[u8], at: usize, encoding: Encoding) -> String {
    let (what, remedy) = match encoding.ascii(line[at]) {
        Some(b'\t') => ("a tab".into(), "if it stands for blanks, put them back with expand"),
        _ => (format!("the control character X'{:02X}'", line[at]), "remove it if it is no data"),
    };
    let byte = at + 1;
    format!(
        "record {number} has {what} at byte {byte}, which may shift the columns after it; {remedy}"
    )
}
