//! The lines of `authorized_keys` that gx writes, and how it finds them among the others.
//!
//! This module works on bytes and does no I/O: `file` always means the contents of
//! `authorized_keys`. A *foreign* line is one that is not gx's own, and it stays exactly as it is.

use std::ops::Range;

use memchr::memmem;

use crate::remote::{Name, PublicKey};

/// The start of the option that makes sshd run `gx helper link` for a key, whatever command the
/// client has asked for.
///
/// The command is a plain `gx`, which the login shell finds on its PATH. An absolute path might
/// lead into the folder of one version, and so not survive an upgrade.
const FORCED_COMMAND_PREFIX: &str = "command=\"gx helper link ";

/// A line that confines `key` to the link of the PC called `name`.
pub struct PcLine {
    pub name: Name,
    pub key: PublicKey,
    /// The position of the line in the file, including its line end.
    span: Range<usize>,
    /// The position of the name in the file.
    name_span: Range<usize>,
}

/// Returns the whole line for a PC. Nothing needs escaping, because neither a [`Name`] nor a
/// [`PublicKey`] can hold a quote or a line end.
pub fn line_for(name: &Name, key: &PublicKey) -> String {
    format!("restrict,{FORCED_COMMAND_PREFIX}{name} {}\" {key} gx", key.id())
}

/// Returns gx's own lines, including any to which an administrator has added an option such as
/// `from=`.
pub fn pc_lines(file: &[u8]) -> impl Iterator<Item = PcLine> {
    non_comment_lines(file).filter_map(|span| parse_pc_line(file, span))
}

/// Returns the number of the first foreign line that has `key`, counting from 1.
pub fn foreign_line_with(file: &[u8], key: &PublicKey) -> Option<usize> {
    let encoded_key = key.base64();
    let has_key =
        |span: &Range<usize>| memmem::find(&file[span.clone()], encoded_key.as_bytes()).is_some();
    let is_foreign =
        |span: &Range<usize>| parse_pc_line(file, span.clone()).is_none_or(|line| line.key != *key);
    let line = non_comment_lines(file).filter(has_key).find(is_foreign)?;
    Some(memchr::memchr_iter(b'\n', &file[..line.start]).count() + 1)
}

/// Returns `file` with `name` on the key's line. It adds a line if the key has none.
pub fn with_pc(file: &[u8], name: &Name, key: &PublicKey) -> Vec<u8> {
    let mut edited = file.to_vec();
    let lines: Vec<_> = pc_lines(file).filter(|line| line.key == *key).collect();
    // Start with the last line, so that a change moves none of those that are still to be changed.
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

/// Returns `file` without the lines of the PC called `name`.
pub fn without_pc(file: &[u8], name: &Name) -> Vec<u8> {
    let mut edited = file.to_vec();
    let lines: Vec<_> = pc_lines(file).filter(|line| line.name == *name).collect();
    for line in lines.into_iter().rev() {
        edited.drain(line.span);
    }
    edited
}

/// Returns the position of each line that is not a comment.
fn non_comment_lines(file: &[u8]) -> impl Iterator<Item = Range<usize>> {
    let mut start = 0;
    file.split_inclusive(|&byte| byte == b'\n').filter_map(move |line| {
        let span = start..start + line.len();
        start = span.end;
        let is_comment = line.trim_ascii_start().starts_with(b"#");
        if is_comment { None } else { Some(span) }
    })
}

/// Parses the line at `span`. Returns `None` if it is foreign.
fn parse_pc_line(file: &[u8], span: Range<usize>) -> Option<PcLine> {
    let line = &file[span.clone()];
    let (options, rest) = split_options(line.trim_ascii_start());
    let indent = line.len() - line.trim_ascii_start().len();

    let name_offset =
        memmem::find(options, FORCED_COMMAND_PREFIX.as_bytes())? + FORCED_COMMAND_PREFIX.len();
    let arguments = options[name_offset..].split(|&byte| byte == b'"').next()?;
    let (name, key_id) = str::from_utf8(arguments).ok()?.split_once(' ')?;

    let rest = String::from_utf8_lossy(rest);
    let key_type_and_data: Vec<_> = rest.split_ascii_whitespace().take(2).collect();
    let key: PublicKey = key_type_and_data.join(" ").parse().ok()?;
    if key.id() != key_id {
        return None;
    }
    let name_start = span.start + indent + name_offset;
    Some(PcLine {
        name: name.parse().ok()?,
        key,
        span,
        name_span: name_start..name_start + name.len(),
    })
}

/// Splits a line into its options and the rest. As in sshd, the options end at the first space or
/// tab that is not between quotes.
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
