//! From the bytes of a layout's file to its lines, whatever a transfer has done to them.
//!
//! A line end that is missed is dangerous here: if the line is a comment, it hides the entries
//! that follow.

use super::cobol::starts_as_code;
use crate::text;
use crate::unload::Encoding;

/// A mainframe keeps source in records of this length, with no line ends.
const CARD_LENGTH: usize = 80;

/// EBCDIC's NL once it is converted, and Unicode's own separators of lines and paragraphs.
const RARE_LINE_ENDS: [char; 3] = ['\u{85}', '\u{2028}', '\u{2029}'];

/// A page break, a byte-order mark and a Ctrl-Z take no column. Files that were joined have the
/// last two in the middle.
const MARKS: [char; 3] = ['\x0c', '\u{feff}', '\x1a'];

pub fn decode(bytes: Vec<u8>) -> Result<String, String> {
    // Every layout has blanks, and a binary transfer from a mainframe leaves them in EBCDIC.
    let has_ebcdic_blanks = bytes.contains(&Encoding::Cp037.space())
        && !bytes.contains(&b' ')
        && !bytes.contains(&b'\t');
    if has_ebcdic_blanks && !bytes.is_ascii() {
        let end = bytes.iter().rposition(|&byte| !Encoding::Cp037.is_ctrl_z(byte) && byte != 0);
        return Ok(Encoding::Cp037.decode(&bytes[..end.map_or(0, |last| last + 1)])?.into());
    }
    let text = text::decode(bytes, || Ok(encoding_rs::WINDOWS_1252))?.text;
    // Windows-1252 has an ellipsis at the byte to which Latin-1 converts EBCDIC's NL.
    Ok(if is_one_line(&text) { text.replace('…', "\u{85}") } else { text })
}

pub fn split(text: &str) -> Vec<&str> {
    let mut lines = Vec::new();
    if is_one_line(text) {
        let text = text.trim_end_matches(['\r', '\n', '\x1a']);
        lines = cards(text).unwrap_or_else(|| text.split(RARE_LINE_ENDS).collect());
    } else {
        // A text that was converted to CRLF twice has two CRs before each LF.
        for line in text.split('\n').flat_map(|line| line.trim_end_matches('\r').split('\r')) {
            split_at_hidden_line_ends(line.trim_start_matches(MARKS), &mut lines);
        }
    }
    lines.into_iter().map(|line| line.trim_matches(MARKS)).collect()
}

fn is_one_line(text: &str) -> bool {
    !text.trim_end_matches(['\r', '\n', '\x1a']).contains(['\r', '\n'])
}

/// Cuts a text with no line ends into lines of 80 columns, if each then has COBOL's fixed form.
fn cards(text: &str) -> Option<Vec<&str>> {
    let columns = text.chars().count();
    if columns <= CARD_LENGTH
        || !columns.is_multiple_of(CARD_LENGTH)
        || text.contains(RARE_LINE_ENDS)
    {
        return None;
    }
    let starts = text.char_indices().step_by(CARD_LENGTH).map(|(start, _)| start);
    let bounds: Vec<_> = starts.chain([text.len()]).collect();
    let cards: Vec<_> = bounds.windows(2).map(|pair| &text[pair[0]..pair[1]]).collect();
    let has_indicator = |card: &&str| card.chars().nth(6).is_some_and(|c| " */-Dd".contains(c));
    cards.iter().all(has_indicator).then_some(cards)
}

/// In a text with ordinary line ends, one of these characters may be a garbled letter in a comment.
/// So it ends a line only where an item follows it.
fn split_at_hidden_line_ends<'a>(line: &'a str, lines: &mut Vec<&'a str>) {
    let may_end_a_line = |c: char| RARE_LINE_ENDS.contains(&c) || MARKS.contains(&c);
    let mut start = 0;
    for (at, separator) in line.match_indices(may_end_a_line) {
        let after = at + separator.len();
        let next = line[after..].split(may_end_a_line).next().unwrap_or_default();
        if starts_an_item(next) {
            lines.push(&line[start..at]);
            start = after;
        }
    }
    lines.push(&line[start..]);
}

fn starts_an_item(line: &str) -> bool {
    let after_sequence_area = line.char_indices().nth(6).map_or("", |(at, _)| &line[at..]);
    let is_of_an_image =
        line.split_whitespace().nth(1).is_some_and(|it| it.eq_ignore_ascii_case("IS"));
    starts_as_code(line) || starts_as_code(after_sequence_area) || is_of_an_image
}
