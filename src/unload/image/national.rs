//! National text, `PIC N`, which is big-endian UTF-16 whatever the encoding of the other text.

/// Two blanks of ASCII and of EBCDIC. A move to the group around a national item leaves them there.
const NARROW_BLANKS: [[u8; 2]; 2] = [[0x20, 0x20], [0x40, 0x40]];

const BLANK: [u8; 2] = [0, b' '];
const LOW_VALUE: [u8; 2] = [0, 0];
const BLANK_WITH_LOW_BYTE_FIRST: [u8; 2] = [b' ', 0];

/// The text without the blanks and low-values at its end. It is `None` if it is not valid UTF-16.
pub fn text(bytes: &[u8]) -> Option<String> {
    let (mut pairs, []) = bytes.as_chunks() else { return None };
    while let [before @ .., last] = pairs
        && (*last == BLANK || *last == LOW_VALUE || NARROW_BLANKS.contains(last))
    {
        pairs = before;
    }
    char::decode_utf16(pairs.iter().copied().map(u16::from_be_bytes)).collect::<Result<_, _>>().ok()
}

/// Whether the bytes look like another kind of text, which would be read as Chinese characters.
/// Some compilers put the low byte first, and GnuCOBOL 3.1 may store one byte for each character.
pub fn looks_like_other_text(bytes: &[u8]) -> bool {
    let pairs = bytes.as_chunks().0;
    let Some(last) = pairs.last() else { return false };
    let ends_in_narrow_blanks = NARROW_BLANKS.contains(last) && pairs.iter().any(|it| it != last);
    let is_ascii_with_low_byte_first = |pair: &[u8; 2]| pair[0].is_ascii_graphic() && pair[1] == 0;
    // Two Chinese characters can have such bytes by chance, but a longer text hardly ever does.
    let is_narrow_text = bytes.len() > 8 && bytes.iter().all(u8::is_ascii_alphanumeric);
    ends_in_narrow_blanks
        || is_narrow_text
        || *last == BLANK_WITH_LOW_BYTE_FIRST
        || pairs.len() > 1 && pairs.iter().all(is_ascii_with_low_byte_first)
}
