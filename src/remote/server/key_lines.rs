//! The lines of `authorized_keys` that gx writes, and how it finds them among the others.
//!
//! This works on bytes and does no I/O. Every line that is not gx's own stays exactly as it is.

use std::ops::Range;

use memchr::memmem;

use crate::remote::{Name, PublicKey};

/// The command is a plain `gx`, which the login shell finds on its PATH. A whole path might lead
/// into the folder of one version, and so not survive an upgrade.
const COMMAND: &str = "command=\"gx helper link ";

/// A line that confines `key` to the link of the PC called `name`.
pub struct PcLine {
    pub name: Name,
    pub key: PublicKey,
    /// Where the line lies in the file, with its line end.
    span: Range<usize>,
    /// Where the name lies in the file.
    name_span: Range<usize>,
}

/// The whole line for a PC. Neither a [`Name`] nor a [`PublicKey`] can hold a quote or a line end.
pub fn line_for(name: &Name, key: &PublicKey) -> String {
    format!("restrict,{COMMAND}{name} {}\" {key} gx", key.id())
}

/// An administrator may have added options to such a line, such as `from=`.
pub fn pc_lines(file: &[u8]) -> impl Iterator<Item = PcLine> {
    key_lines(file).filter_map(|span| parse(file, span))
}

/// The number of a line that has `key` but is not one of gx's.
pub fn foreign_line_with(file: &[u8], key: &PublicKey) -> Option<usize> {
    let word = key.base64();
    let has_key =
        |span: &Range<usize>| memmem::find(&file[span.clone()], word.as_bytes()).is_some();
    let is_foreign =
        |span: &Range<usize>| parse(file, span.clone()).is_none_or(|line| line.key != *key);
    let line = key_lines(file).filter(has_key).find(is_foreign)?;
    Some(memchr::memchr_iter(b'\n', &file[..line.start]).count() + 1)
}

/// Gives the key's line this name, or adds a line if the key has none.
pub fn with_pc(file: &[u8], name: &Name, key: &PublicKey) -> Vec<u8> {
    let mut edited = file.to_vec();
    let lines: Vec<_> = pc_lines(file).filter(|line| line.key == *key).collect();
    // From the last, so that a change moves none of the lines that are still to be changed.
    for line in lines.iter().rev() {
        edited.splice(line.name_span.clone(), name.as_str().bytes());
    }
    if lines.is_empty() {
        if !edited.is_empty() && !edited.ends_with(b"\n") {
            edited.push(b'\n');
        }
        edited.extend(line_for(name, key).bytes());
        edited.push(b'\n');
    }
    edited
}

pub fn without_pc(file: &[u8], name: &Name) -> Vec<u8> {
    let mut edited = file.to_vec();
    let lines: Vec<_> = pc_lines(file).filter(|line| line.name == *name).collect();
    for line in lines.into_iter().rev() {
        edited.drain(line.span);
    }
    edited
}

/// Where each line lies that is not a comment.
fn key_lines(file: &[u8]) -> impl Iterator<Item = Range<usize>> {
    let mut start = 0;
    file.split_inclusive(|&byte| byte == b'\n').filter_map(move |line| {
        let span = start..start + line.len();
        start = span.end;
        (!line.trim_ascii_start().starts_with(b"#")).then_some(span)
    })
}

fn parse(file: &[u8], span: Range<usize>) -> Option<PcLine> {
    let line = &file[span.clone()];
    let (options, rest) = split_options(line.trim_ascii_start());
    let indent = line.len() - line.trim_ascii_start().len();

    let name_start = memmem::find(options, COMMAND.as_bytes())? + COMMAND.len();
    let arguments = options[name_start..].split(|&byte| byte == b'"').next()?;
    let (name, key_id) = str::from_utf8(arguments).ok()?.split_once(' ')?;

    let rest = String::from_utf8_lossy(rest);
    let key_words: Vec<_> = rest.split_ascii_whitespace().take(2).collect();
    let key: PublicKey = key_words.join(" ").parse().ok()?;
    if key.id() != key_id {
        return None;
    }
    let name_start = span.start + indent + name_start;
    Some(PcLine {
        name: name.parse().ok()?,
        key,
        span,
        name_span: name_start..name_start + name.len(),
    })
}

/// As for sshd, the options end at the first blank that is not between quotes.
fn split_options(line: &[u8]) -> (&[u8], &[u8]) {
    let mut is_quoted = false;
    let mut index = 0;
    while let Some(&byte) = line.get(index) {
        match byte {
            b' ' | b'\t' if !is_quoted => break,
            b'\\' if line.get(index + 1) == Some(&b'"') => index += 1,
            b'"' => is_quoted = !is_quoted,
            _ => {}
        }
        index += 1;
    }
    line.split_at(index)
}
