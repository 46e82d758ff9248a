//! Signs that a line of text does not have its items in their columns.

use crate::unload::image::Encoding;

/// A text with more line breaks than this is not recognised by the lengths of its pieces.
const MAX_BREAKS: usize = 3;

/// What the lengths of the lines so far say about a short one.
#[derive(Clone, Copy, Default)]
pub enum LineLengths {
    /// Each had the layout's length, so a short one stands out.
    #[default]
    AllFull,
    /// So had each before these last lines, which have so many columns together.
    ShortSince { first_record: u64, columns: usize },
    /// Short lines are usual here, as when the blanks at their ends were dropped.
    Various,
}

impl LineLengths {
    /// Takes the record `number`, which has `length` of the layout's `room` columns. A line break
    /// inside a text leaves short lines that add up to one whole record, and those get a note.
    pub fn add(&mut self, number: u64, length: usize, room: usize) -> Option<String> {
        let (first_record, columns) = match *self {
            Self::Various => return None,
            Self::AllFull if length == room => return None,
            Self::AllFull => (number, length),
            Self::ShortSince { first_record, columns } => (first_record, columns + length),
        };
        // Each line break took one or two of the record's columns, or none if an editor wrapped it.
        let breaks = (number - first_record) as usize;
        let is_whole =
            breaks > 0 && [0, breaks, 2 * breaks].iter().any(|lost| columns + lost == room);
        *self = if !is_whole && columns < room && breaks < MAX_BREAKS {
            Self::ShortSince { first_record, columns }
        } else {
            Self::Various
        };
        is_whole.then(|| format!(
            "records {first_record} to {number} are short, and together have the layout's length; if a line break inside a text has split one record, remove it, or name the records' own line end with --line-end"
        ))
    }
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
