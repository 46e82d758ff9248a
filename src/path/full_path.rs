//! Parses and joins absolute paths in the style of Windows or of Unix, on either system.
//!
//! This module works only on text, and never looks at a disk.

use std::fmt;

const SEPARATORS: [char; 2] = ['\\', '/'];

/// The start of an absolute path.
#[derive(Clone, Debug, PartialEq)]
pub enum Root {
    /// The `/` of Unix.
    Unix,
    /// A Windows drive, such as `C:`.
    Drive(char),
    /// A network share, `\\SERVER\SHARE`, in the letter case in which it was written.
    Share(String),
}

/// An absolute path that contains no `.` or `..`.
#[derive(Clone, Debug, PartialEq)]
pub struct FullPath {
    pub root: Root,
    /// The names between the separators, from the root downwards.
    pub parts: Vec<String>,
    /// Whether the path was written with a separator at its end, and so names a folder.
    pub has_trailing_separator: bool,
}

impl FullPath {
    /// Parses `name`, or returns `None` if it is not absolute. A name is absolute if it starts with
    /// a drive and a separator, with a share or, on Unix, with `/`.
    pub fn absolute(name: &str) -> Option<Self> {
        let (root, rest) = if let Some((share, rest)) = split_share(name) {
            (Root::Share(share), rest)
        } else if let Some((drive, rest)) = split_drive(name) {
            if !rest.starts_with(SEPARATORS) {
                return None;
            }
            (Root::Drive(drive), rest)
        } else if cfg!(unix) && name.starts_with('/') {
            (Root::Unix, name)
        } else {
            return None;
        };
        Some(Self::from_root(root).append(rest))
    }

    /// Parses an absolute path that came from the system, and not from a job. If it is a Unix path,
    /// a `\` in it is part of a name and not a separator. Returns `None` if the path is relative.
    pub fn from_system(path: &str) -> Option<Self> {
        if cfg!(unix) && path.starts_with('/') {
            return Some(Self::from_root(Root::Unix).append_parts(path.split('/')));
        }
        Self::absolute(path).map(Self::without_trailing_separator)
    }

    /// Returns the path that `name` stands for if this path is the current folder.
    pub fn join(&self, name: &str) -> Self {
        if let Some(path) = Self::absolute(name) {
            return path;
        }
        match (split_drive(name), &self.root) {
            // `C:name` is relative to the current folder of drive C. gx knows the current folder of
            // only one drive, and uses the root of any other.
            (Some((drive, rest)), Root::Drive(own_drive))
                if drive.eq_ignore_ascii_case(own_drive) =>
            {
                self.clone().append(rest)
            }
            (Some((drive, rest)), _) => Self::from_root(Root::Drive(drive)).append(rest),
            (None, root) if name.starts_with(SEPARATORS) => {
                Self::from_root(root.clone()).append(name)
            }
            (None, _) => self.clone().append(name),
        }
    }

    /// Appends `rest` to this path. Unlike [`Self::join`], this treats `rest` as relative, whatever
    /// it starts with.
    pub fn append(self, rest: &str) -> Self {
        Self {
            has_trailing_separator: rest.ends_with(SEPARATORS),
            ..self.append_parts(rest.split(SEPARATORS))
        }
    }

    /// Returns the path that consists only of `root`.
    pub fn from_root(root: Root) -> Self {
        Self { root, parts: Vec::new(), has_trailing_separator: false }
    }

    fn without_trailing_separator(self) -> Self {
        Self { has_trailing_separator: false, ..self }
    }

    /// Appends each of `parts`. A `..` removes the last part instead, and does nothing at the root.
    fn append_parts<'a>(mut self, parts: impl Iterator<Item = &'a str>) -> Self {
        for part in parts {
            match part {
                "" | "." => {}
                ".." => {
                    self.parts.pop();
                }
                _ => self.parts.push(part.into()),
            }
        }
        self
    }
}

/// Splits `%NAME\rest` or `%NAME%\rest` into `NAME` and `\rest`. Returns `None` if `name` does not
/// start with `%`.
pub fn split_variable(name: &str) -> Option<(&str, &str)> {
    let (variable, rest) = split_before_separator(name.strip_prefix('%')?);
    Some((variable.strip_suffix('%').unwrap_or(variable), rest))
}

/// Whether `name` can only mean a folder, because it is just a `%NAME`, or because its last part is
/// `.` or `..`.
pub fn can_only_name_a_folder(name: &str) -> bool {
    let is_only_a_variable = split_variable(name).is_some_and(|(_, rest)| rest.is_empty());
    let last_part = name.rsplit(SEPARATORS).next();
    is_only_a_variable || matches!(last_part, Some("." | ".."))
}

/// Splits `text` before its first separator. If it has none, the second half is empty.
fn split_before_separator(text: &str) -> (&str, &str) {
    text.split_at(text.find(SEPARATORS).unwrap_or(text.len()))
}

/// Splits `C:rest` into the drive letter and `rest`.
fn split_drive(name: &str) -> Option<(char, &str)> {
    match name.as_bytes() {
        [drive, b':', ..] if drive.is_ascii_alphabetic() => Some((char::from(*drive), &name[2..])),
        _ => None,
    }
}

/// Splits `\\SERVER\SHARE\rest` into `\\SERVER\SHARE` and `\rest`. `name` may use either separator,
/// but the share is returned with backslashes.
fn split_share(name: &str) -> Option<(String, &str)> {
    let mut rest = name.strip_prefix(SEPARATORS)?.strip_prefix(SEPARATORS)?;
    if rest.is_empty() || rest.starts_with(SEPARATORS) {
        return None;
    }
    let mut share = String::from('\\');
    // The first pass takes the server's name, and the second takes the share's.
    for _ in 0..2 {
        let (part, after_part) = split_before_separator(rest.trim_start_matches(SEPARATORS));
        if !part.is_empty() {
            share.extend(["\\", part]);
            rest = after_part;
        }
    }
    Some((share, rest))
}

impl fmt::Display for FullPath {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let separator = if self.root == Root::Unix { '/' } else { '\\' };
        match &self.root {
            Root::Unix => {}
            Root::Drive(drive) => write!(f, "{drive}:")?,
            Root::Share(share) => f.write_str(share)?,
        }
        for part in &self.parts {
            write!(f, "{separator}{part}")?;
        }
        // The roots `/` and `C:\` are incomplete without their separator, but a share is not.
        let root_needs_separator = self.parts.is_empty() && !matches!(self.root, Root::Share(_));
        if self.has_trailing_separator || root_needs_separator {
            write!(f, "{separator}")?;
        }
        Ok(())
    }
}

/// Whether `name` is a plain file name, which cannot lead out of the folder that it is joined to.
/// On Windows it must not contain a colon, which could name a drive.
pub fn is_base_name(name: &str) -> bool {
    let is_path = name.contains(SEPARATORS) || (cfg!(windows) && name.contains(':'));
    let is_only_dots_and_spaces = name.trim_matches(['.', ' ']).is_empty();
    !is_path && !is_only_dots_and_spaces
}
