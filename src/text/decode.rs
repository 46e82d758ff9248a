//! Reads a text file in whatever encoding it was saved. Damage is an error, never a guess.

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE};

pub struct Decoded {
    pub text: String,
    pub encoding: &'static Encoding,
}

/// Decodes UTF-8 or UTF-16, marked or not. `legacy` is asked for the code page of anything else.
pub fn decode(
    mut bytes: Vec<u8>,
    legacy: impl FnOnce() -> Result<&'static Encoding, String>,
) -> Result<Decoded, String> {
    if bytes.starts_with(b"\xff\xfe\0\0") || bytes.starts_with(b"\0\0\xfe\xff") {
        return Err("it is UTF-32; save it as UTF-8".into());
    }
    let marked = Encoding::for_bom(&bytes).map(|(encoding, length)| {
        bytes.drain(..length);
        encoding
    });
    // Every file that gx reads starts with an ASCII character, which gives UTF-16 away.
    let known = marked.or(match bytes[..] {
        [1..=255, 0, ..] => Some(UTF_16LE),
        [0, 1..=255, ..] => Some(UTF_16BE),
        _ => None,
    });
    let (mut text, encoding) = match known {
        Some(encoding) => (strictly(&bytes, encoding)?, encoding),
        None => match String::from_utf8(bytes) {
            Ok(text) => (text, UTF_8),
            Err(error) => {
                let encoding = legacy()?;
                (strictly(error.as_bytes(), encoding)?, encoding)
            }
        },
    };
    // DOS editors end a file with Ctrl-Z, and some tools pad it with zeros.
    text.truncate(text.trim_end_matches(['\0', '\x1a']).len());
    if let Some(offset) = memchr::memchr(0, text.as_bytes()) {
        let line = line_number(&text, offset);
        return Err(format!(
            "line {line} holds zero bytes, as when UTF-16 is appended to other text; \
             save the whole file as UTF-8"
        ));
    }
    Ok(Decoded { text, encoding })
}

fn strictly(bytes: &[u8], encoding: &'static Encoding) -> Result<String, String> {
    let (text, damaged) = encoding.decode_without_bom_handling(bytes);
    if damaged {
        let line = line_number(&text, text.find('\u{fffd}').unwrap_or(0));
        let name = encoding.name();
        return Err(format!("line {line} is not valid {name}; correct it and save it as UTF-8"));
    }
    Ok(text.into_owned())
}

/// The line, from 1, that holds the byte at `offset`. Lines end in CRLF, LF or CR.
pub fn line_number(text: &str, offset: usize) -> usize {
    let bytes = text.as_bytes();
    let ends = memchr::memchr2_iter(b'\r', b'\n', &bytes[..offset]);
    1 + ends.filter(|&at| !bytes[at..].starts_with(b"\r\n")).count()
}
