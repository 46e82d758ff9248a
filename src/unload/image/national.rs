//! Decodes national text, which is COBOL's name for Unicode text. A COBOL layout declares it with
//! `PIC N`. It is big-endian UTF-16, whatever the encoding of the other text in the record.

/// Two single-byte blanks, in ASCII and in EBCDIC. A COBOL program leaves them in a national item
/// when it assigns to the group that holds the item.
const SINGLE_BYTE_BLANKS: [[u8; 2]; 2] = [[0x20, 0x20], [0x40, 0x40]];

const BIG_ENDIAN_BLANK: [u8; 2] = [0, b' '];
const LITTLE_ENDIAN_BLANK: [u8; 2] = [b' ', 0];
const NUL: [u8; 2] = [0, 0];

/// A few Chinese characters can by chance consist of bytes that are all ASCII letters and digits.
/// A text of more bytes than this hardly ever does.
const MAX_ALPHANUMERIC_BYTES_BY_CHANCE: usize = 8;

/// Returns the text without the blanks and NULs at its end, or `None` if it is not valid UTF-16.
pub fn decode(bytes: &[u8]) -> Option<String> {
    let (mut pairs, []) = bytes.as_chunks() else { return None };
    while let [before @ .., last] = pairs
        && (*last == BIG_ENDIAN_BLANK || *last == NUL || SINGLE_BYTE_BLANKS.contains(last))
    {
        pairs = before;
    }
    let code_units = pairs.iter().copied().map(u16::from_be_bytes);
    char::decode_utf16(code_units).collect::<Result<_, _>>().ok()
}

/// Returns whether the bytes look like text in another encoding, which [`decode`] would read as
/// Chinese characters. Some compilers write little-endian UTF-16, and GnuCOBOL 3.1 may store one
/// byte for each character.
pub fn looks_like_other_encoding(bytes: &[u8]) -> bool {
    let pairs = bytes.as_chunks().0;
    let Some(last) = pairs.last() else { return false };
    let ends_in_single_byte_blanks =
        SINGLE_BYTE_BLANKS.contains(last) && pairs.iter().any(|pair| pair != last);
    let is_single_byte_text = bytes.len() > MAX_ALPHANUMERIC_BYTES_BY_CHANCE
        && bytes.iter().all(u8::is_ascii_alphanumeric);
    let is_little_endian_ascii = |pair: &[u8; 2]| pair[0].is_ascii_graphic() && pair[1] == 0;
    ends_in_single_byte_blanks
        || is_single_byte_text
        || *last == LITTLE_ENDIAN_BLANK
        || (pairs.len() > 1 && pairs.iter().all(is_little_endian_ascii))
}
