//! Checks that the text in records is in the encoding with which it is read.

use crate::unload::image::{Encoding, Node, Record};

/// The most bytes that are sampled from one field.
const MAX_SAMPLE_BYTES_PER_FIELD: usize = 256;

/// Appends to `sample` the bytes of those fields within `group` that should be characters.
///
/// This takes only the first occurrence of each table. It stops after an item of variable size,
/// because the items after that may have moved.
pub fn sample_text(group: &Node, group_start: usize, record: &Record, sample: &mut Vec<u8>) {
    for node in group.children().iter().filter(|node| !node.redefines) {
        let start = group_start + node.offset;
        match node.field() {
            Some(field) if field.is_stored_as_characters() => {
                let length = node.size.min(MAX_SAMPLE_BYTES_PER_FIELD);
                sample.extend(record.get(start..start + length));
            }
            Some(_) => {}
            None => sample_text(node, start, record, sample),
        }
        if node.derived.has_variable_size {
            break;
        }
    }
}

/// Returns a note if `text` seems to be in another encoding than `encoding`.
///
/// Letters, digits and blanks have different bytes in ASCII and in the mainframes' EBCDIC, so they
/// are counted in both. An encoding wins if its count is over half of the non-zero bytes, and over
/// twice the other's count.
pub fn other_encoding_note(text: &[u8], encoding: Encoding) -> Option<String> {
    let ascii_count = count_plain_characters(text, Encoding::Utf8);
    let ebcdic_count = count_plain_characters(text, Encoding::Cp037);
    let half_of_text = text.iter().filter(|&&byte| byte != 0).count() / 2;
    let looks_like_ascii = ascii_count > half_of_text.max(2 * ebcdic_count);
    let looks_like_ebcdic = ebcdic_count > half_of_text.max(2 * ascii_count);
    let looks_like_utf8 = !text.is_ascii() && str::from_utf8(text).is_ok();
    let (likely_encoding, option_value) = match encoding {
        Encoding::Windows1252 if looks_like_utf8 => ("UTF-8", "utf-8"),
        _ if encoding.is_ebcdic() && looks_like_ascii => ("ASCII", "utf-8 or windows-1252"),
        _ if !encoding.is_ebcdic() && !looks_like_utf8 && looks_like_ebcdic => {
            ("EBCDIC", "cp037, or its own code page")
        }
        _ => return None,
    };
    Some(format!("the text looks like {likely_encoding}; give --encoding {option_value}"))
}

/// Counts the bytes that are ASCII letters, digits or blanks if `text` is read in `encoding`.
fn count_plain_characters(text: &[u8], encoding: Encoding) -> usize {
    let characters = text.iter().filter_map(|&byte| encoding.to_ascii(byte));
    characters.filter(|&character| character.is_ascii_alphanumeric() || character == b' ').count()
}
