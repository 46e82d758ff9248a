//! Decodes a text file in whichever encoding it was saved.
//!
//! Damaged text is reported as an error. gx never guesses what it should have been.

use std::ops::Range;

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

/// The text of a file, and how it was encoded.
pub struct Decoded {
    pub text: String,
    pub encoding: &'static Encoding,
    /// The parts that were in a code page such as Windows-1252, or `None` if the whole file was
    /// UTF-8 or UTF-16.
    pub legacy: Option<LegacyParts>,
}

/// The parts of a text that were in a legacy code page. They are either the whole text, or stray
/// lines in a file that is otherwise UTF-8.
#[derive(Debug)]
pub struct LegacyParts {
    pub code_page: &'static Encoding,
    /// The byte ranges of those parts in the decoded text.
    pub spans: Vec<Range<usize>>,
}

/// Decodes UTF-8 or UTF-16, with or without a byte order mark. For any other text, calls
/// `choose_code_page` to learn its code page.
pub fn decode(
    mut bytes: Vec<u8>,
    choose_code_page: impl FnOnce() -> Result<&'static Encoding, String>,
) -> Result<Decoded, String> {
    // These are the two byte order marks of UTF-32.
    if bytes.starts_with(b"\xff\xfe\0\0") || bytes.starts_with(b"\0\0\xfe\xff") {
        return Err("it is UTF-32; save it as UTF-8".into());
    }
    let bom_encoding = remove_bom(&mut bytes);
    let has_bom = bom_encoding.is_some();
    let mut decoded = match bom_encoding.or_else(|| detect_utf16(&bytes)) {
        Some(encoding) if encoding != UTF_8 => {
            Decoded { text: decode_strictly(&bytes, encoding)?, encoding, legacy: None }
        }
        _ => match String::from_utf8(bytes) {
            Ok(text) => Decoded { text, encoding: UTF_8, legacy: None },
            Err(error) => decode_with_code_page(error.as_bytes(), choose_code_page()?, has_bom)?,
        },
    };
    // DOS editors end a file with Ctrl-Z, and some tools pad it with zeros.
    let unpadded_length = decoded.text.trim_end_matches(['\0', '\x1a']).len();
    decoded.text.truncate(unpadded_length);
    if let Some(offset) = decoded.text.find('\0') {
        let line = line_number(&decoded.text, offset);
        return Err(format!(
            "line {line} holds zero bytes, as when UTF-16 is appended to other text; \
             save the whole file as UTF-8"
        ));
    }
    Ok(decoded)
}

/// If `bytes` start with a byte order mark, removes it and returns the encoding that it names.
fn remove_bom(bytes: &mut Vec<u8>) -> Option<&'static Encoding> {
    let (encoding, bom_length) = Encoding::for_bom(bytes)?;
    bytes.drain(..bom_length);
    Some(encoding)
}

/// Recognises UTF-16 that has no byte order mark. Every file that gx reads starts with an ASCII
/// character, and in UTF-16 one of that character's two bytes is zero.
fn detect_utf16(bytes: &[u8]) -> Option<&'static Encoding> {
    match bytes {
        [1..=255, 0, ..] => Some(UTF_16LE),
        [0, 1..=255, ..] => Some(UTF_16BE),
        _ => None,
    }
}

/// Decodes a file that is not valid UTF-8. Either all of it is in `code_page`, or it is a UTF-8
/// file in which an older editor has changed some lines.
fn decode_with_code_page(
    bytes: &[u8],
    code_page: &'static Encoding,
    has_utf8_bom: bool,
) -> Result<Decoded, String> {
    if !has_utf8_bom && is_wholly_in_code_page(bytes, code_page) {
        let text = decode_strictly(bytes, code_page)?;
        let spans = std::iter::once(0..text.len()).collect();
        let legacy = Some(LegacyParts { code_page, spans });
        return Ok(Decoded { text, encoding: code_page, legacy });
    }
    let mut text = String::with_capacity(bytes.len());
    let mut spans = Vec::new();
    for line in split_lines(bytes) {
        let start = text.len();
        match str::from_utf8(line) {
            Ok(line) => text += line,
            Err(_) => {
                text += &decode_mixed(line, code_page);
                spans.push(start..text.len());
            }
        }
    }
    Ok(Decoded { text, encoding: UTF_8, legacy: Some(LegacyParts { code_page, spans }) })
}

/// Returns whether the whole file seems to be in `code_page`, judging by the lines that are not
/// plain ASCII. A line in a code page is hardly ever valid UTF-8, so each line that is valid is
/// evidence of a UTF-8 file. The kind of line that is in the majority decides.
fn is_wholly_in_code_page(bytes: &[u8], code_page: &'static Encoding) -> bool {
    let mut utf8_lines = 0_usize;
    let mut other_lines = 0_usize;
    for line in split_lines(bytes).filter(|line| !line.is_ascii()) {
        if str::from_utf8(line).is_ok() {
            utf8_lines += 1;
        } else {
            other_lines += 1;
        }
    }
    // A line in an East Asian code page can be valid UTF-8 by chance, because its letters are pairs
    // of high bytes too. So such a code page also wins a tie.
    if code_page.is_single_byte() { utf8_lines < other_lines } else { utf8_lines <= other_lines }
}

fn split_lines(bytes: &[u8]) -> impl Iterator<Item = &[u8]> {
    bytes.split_inclusive(|byte| b"\r\n".contains(byte))
}

/// Decodes UTF-8, and takes any invalid byte for Windows-1252. Use this where it is better to get a
/// letter wrong than to lose the whole text.
pub fn decode_leniently(bytes: &[u8]) -> String {
    decode_mixed(bytes, WINDOWS_1252)
}

/// Keeps what is valid UTF-8, and decodes the other bytes in `code_page`. A code page with several
/// bytes to a letter cannot be mixed in that way, so it is applied to all of `bytes`.
fn decode_mixed(bytes: &[u8], code_page: &'static Encoding) -> String {
    if !code_page.is_single_byte() {
        let (text, _) = code_page.decode_without_bom_handling(bytes);
        return text.into_owned();
    }
    let mut text = String::with_capacity(bytes.len());
    for chunk in bytes.utf8_chunks() {
        let (stray_text, _) = code_page.decode_without_bom_handling(chunk.invalid());
        text += chunk.valid();
        text += &stray_text;
    }
    text
}

/// Decodes `bytes`, or fails with the number of the first line that is not valid in `encoding`.
fn decode_strictly(bytes: &[u8], encoding: &'static Encoding) -> Result<String, String> {
    let (text, is_damaged) = encoding.decode_without_bom_handling(bytes);
    if is_damaged {
        let line = line_number(&text, text.find(char::REPLACEMENT_CHARACTER).unwrap_or(0));
        let name = encoding.name();
        return Err(format!("line {line} is not valid {name}; correct it, and save it as UTF-8"));
    }
    Ok(text.into_owned())
}

/// Returns the number of the line that holds the byte at `offset`, counted from 1. Lines may end in
/// CRLF, LF or CR.
pub fn line_number(text: &str, offset: usize) -> usize {
    let bytes = text.as_bytes();
    let break_offsets = memchr::memchr2_iter(b'\r', b'\n', &bytes[..offset]);
    // A CRLF is counted once, at its LF.
    let line_ends = break_offsets.filter(|&index| !bytes[index..].starts_with(b"\r\n"));
    1 + line_ends.count()
}
