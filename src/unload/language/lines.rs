//! Turns the bytes of a layout's file into lines, whatever a file transfer has done to them.
//!
//! It is dangerous to miss a line end. If the line is a comment, the declarations that follow it
//! would become part of that comment.

use super::INDICATOR_INDEX;
use super::cobol::starts_as_code;
use crate::text;
use crate::unload::Encoding;

/// A mainframe stores source code as *cards*, which are lines of this length with no line ends.
const CARD_COLUMNS: usize = 80;

/// The line ends other than CR and LF. The first is what NL, the line end of the mainframes'
/// EBCDIC, becomes in Unicode. The others are Unicode's separators of lines and of paragraphs.
const RARE_LINE_ENDS: [char; 3] = ['\u{85}', '\u{2028}', '\u{2029}'];

/// A page break, a byte-order mark and a Ctrl-Z take up no column. A file that was made by joining
/// other files has the last two in its middle.
const ZERO_WIDTH_CHARS: [char; 3] = ['\x0c', '\u{feff}', '\x1a'];

/// Decodes a layout's file, after finding out its encoding from its bytes.
pub fn decode(bytes: Vec<u8>) -> Result<String, String> {
    // Every layout has blanks, and a binary transfer from a mainframe leaves them in EBCDIC.
    let has_only_ebcdic_blanks = bytes.contains(&Encoding::Cp037.space())
        && !bytes.contains(&b' ')
        && !bytes.contains(&b'\t');
    if has_only_ebcdic_blanks && !bytes.is_ascii() {
        return decode_ebcdic(&bytes);
    }
    let text = text::decode(bytes, || Ok(encoding_rs::WINDOWS_1252))?.text;
    // A conversion to Latin-1 turns EBCDIC's NL into the byte that is an ellipsis in Windows-1252.
    // So in a text that has no ordinary line ends, each ellipsis is taken for an NL.
    Ok(if is_one_line(&text) { text.replace('…', "\u{85}") } else { text })
}

/// Decodes EBCDIC text, and leaves out any Ctrl-Z and zero bytes at its end.
fn decode_ebcdic(bytes: &[u8]) -> Result<String, String> {
    let is_text = |&byte: &u8| !Encoding::Cp037.is_ctrl_z(byte) && byte != 0;
    let length = bytes.iter().rposition(is_text).map_or(0, |last_index| last_index + 1);
    Ok(Encoding::Cp037.decode(&bytes[..length])?.into())
}

/// Splits `text` into lines, without their line ends.
pub fn split(text: &str) -> Vec<&str> {
    let mut lines = Vec::new();
    if is_one_line(text) {
        let text = without_final_line_ends(text);
        lines = split_into_cards(text).unwrap_or_else(|| text.split(RARE_LINE_ENDS).collect());
    } else {
        for up_to_line_feed in text.split('\n') {
            // A text that was converted to CRLF twice has two CRs before each LF.
            for line in up_to_line_feed.trim_end_matches('\r').split('\r') {
                split_at_hidden_line_ends(line.trim_start_matches(ZERO_WIDTH_CHARS), &mut lines);
            }
        }
    }
    lines.into_iter().map(|line| line.trim_matches(ZERO_WIDTH_CHARS)).collect()
}

/// Whether `text` has no CR or LF, except at its end.
fn is_one_line(text: &str) -> bool {
    !without_final_line_ends(text).contains(['\r', '\n'])
}

/// Removes any CR, LF and Ctrl-Z from the end of `text`.
fn without_final_line_ends(text: &str) -> &str {
    text.trim_end_matches(['\r', '\n', '\x1a'])
}

/// Cuts a text that has no line ends into lines of 80 columns. Returns `None` unless each of those
/// lines looks like COBOL's fixed form, in which column 7 holds a blank or one of a few marks.
fn split_into_cards(text: &str) -> Option<Vec<&str>> {
    let char_count = text.chars().count();
    if char_count <= CARD_COLUMNS
        || !char_count.is_multiple_of(CARD_COLUMNS)
        || text.contains(RARE_LINE_ENDS)
    {
        return None;
    }
    let starts = text.char_indices().step_by(CARD_COLUMNS).map(|(start, _)| start);
    let bounds: Vec<_> = starts.chain([text.len()]).collect();
    let cards: Vec<_> = bounds.windows(2).map(|pair| &text[pair[0]..pair[1]]).collect();
    let has_valid_indicator = |card: &&str| {
        card.chars().nth(INDICATOR_INDEX).is_some_and(|indicator| " */-Dd".contains(indicator))
    };
    cards.iter().all(has_valid_indicator).then_some(cards)
}

/// Adds `line` to `lines`, as several lines if it has rare line ends or zero-width characters.
///
/// In a text that has ordinary line ends, such a character may be only a garbled letter in a
/// comment. So it ends a line only where the declaration of an item follows it.
fn split_at_hidden_line_ends<'a>(line: &'a str, lines: &mut Vec<&'a str>) {
    let may_end_a_line = |c: char| RARE_LINE_ENDS.contains(&c) || ZERO_WIDTH_CHARS.contains(&c);
    let mut line_start = 0;
    for (separator_start, separator) in line.match_indices(may_end_a_line) {
        let separator_end = separator_start + separator.len();
        let following_text = line[separator_end..].split(may_end_a_line).next().unwrap_or_default();
        if starts_an_item(following_text) {
            lines.push(&line[line_start..separator_start]);
            line_start = separator_end;
        }
    }
    lines.push(&line[line_start..]);
}

/// Whether `line` looks like code that describes an item, in either of the two languages.
fn starts_an_item(line: &str) -> bool {
    // In COBOL's fixed form, the first six columns are for a line number.
    let after_sequence_area =
        line.char_indices().nth(INDICATOR_INDEX).map_or("", |(start, _)| &line[start..]);
    let second_word = line.split_whitespace().nth(1);
    let is_image_item = second_word.is_some_and(|word| word.eq_ignore_ascii_case("IS"));
    starts_as_code(line) || starts_as_code(after_sequence_area) || is_image_item
}
