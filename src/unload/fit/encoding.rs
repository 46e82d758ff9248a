//! Whether the text of records is in the encoding that it is read with.

use crate::unload::image::{Encoding, Node, Record};

/// At most so many bytes of one item are sampled.
const LONGEST_PIECE: usize = 256;

/// Adds the bytes that should be characters to `sample`. It takes the first occurrence of each
/// table, and nothing that may have moved.
pub fn gather(group: &Node, place: usize, record: &Record, sample: &mut Vec<u8>) {
    for node in group.children().iter().filter(|node| !node.redefines) {
        let start = place + node.offset;
        match node.field() {
            Some(field) if field.is_display() => {
                sample.extend(record.get(start..start + node.size.min(LONGEST_PIECE)))
            }
            Some(_) => {}
            None => gather(node, start, record, sample),
        }
        if node.facts.varies {
            break;
        }
    }
}

/// A note, if `text` is in another encoding than the given one. Letters, digits and blanks have
/// other bytes in EBCDIC than in ASCII.
pub fn other_encoding(text: &[u8], encoding: Encoding) -> Option<String> {
    let count_plain_characters = |family: Encoding| {
        let characters = text.iter().filter_map(|&byte| family.ascii(byte));
        characters.filter(|c| c.is_ascii_alphanumeric() || *c == b' ').count()
    };
    let ascii = count_plain_characters(Encoding::Utf8);
    let ebcdic = count_plain_characters(Encoding::Cp037);
    let half = text.iter().filter(|&&byte| byte != 0).count() / 2;
    let is_utf8 = !text.is_ascii() && str::from_utf8(text).is_ok();
    let (what, option) = match encoding {
        Encoding::Windows1252 if is_utf8 => ("UTF-8", "utf-8"),
        _ if encoding.is_ebcdic() && ascii > half.max(2 * ebcdic) => {
            ("ASCII", "utf-8 or windows-1252")
        }
        _ if !encoding.is_ebcdic() && !is_utf8 && ebcdic > half.max(2 * ascii) => {
            ("EBCDIC", "cp037, or its own code page")
        }
        _ => return None,
    };
    Some(format!("the text looks like {what}; give --encoding {option}"))
}
