//! The labelled rows under a question, which tell the operator exactly what is being asked for.

use std::path::Path;

use indicatif::{HumanBytes, HumanCount};
use serde::{Deserialize, Serialize};

use crate::path::RealPath;
use crate::text::{escape_file_name, escape_look_alikes, wrap_exactly};

/// Rows that each have a label and a value. The operator cannot agree to a question before all of
/// its rows have been shown.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Details(Vec<(String, String)>);

/// Where the file that is to be copied comes from.
#[derive(Clone, Copy)]
pub enum Origin<'a> {
    /// The file is already on the PC.
    Pc(&'a RealPath),
    /// The job sends the file. Its size is not known if it is the job's standard input.
    Job { name: &'a Path, bytes: Option<u64> },
}

impl Details {
    /// Adds a row. If the value has characters that could be mistaken for others, a second row
    /// repeats it with their Unicode numbers in their place.
    ///
    /// `value` must be gx's own text, or the result of one of the `text::escape_` functions.
    pub fn add(&mut self, label: &str, value: String) {
        let escaped_value = escape_look_alikes(&value);
        self.0.push((label.into(), value));
        if let Some(escaped_value) = escaped_value {
            self.0.push(("In codes".into(), escaped_value));
        }
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub(super) fn rows(&self) -> &[(String, String)] {
        &self.0
    }

    /// Returns the rows as lines that fit in `columns` of a fixed-width font.
    ///
    /// A value's later lines are indented, so that no part of it can pass for another row.
    pub(super) fn wrapped_lines(&self, columns: usize) -> Vec<String> {
        let indent = self.0.iter().map(|(label, _)| label.len() + ": ".len()).max().unwrap_or(0);
        let mut lines = Vec::new();
        for (label, value) in &self.0 {
            let mut prefix = format!("{label}:");
            for piece in wrap_exactly(value, columns.saturating_sub(indent)) {
                lines.push(format!("{prefix:indent$}{piece}"));
                prefix.clear();
            }
        }
        lines
    }
}

impl<'a> Origin<'a> {
    /// Returns the file's path, if the file is on the PC.
    pub fn path_on_pc(self) -> Option<&'a RealPath> {
        match self {
            Self::Pc(source) => Some(source),
            Self::Job { .. } => None,
        }
    }

    /// Adds rows with the file's name and size to `details`.
    pub fn describe(self, details: &mut Details) {
        let bytes = match self {
            Self::Pc(source) => {
                details.add("File", escape_file_name(source.as_os_str()));
                source.metadata().ok().map(|metadata| metadata.len())
            }
            Self::Job { name, bytes } => {
                details.add("File", escape_file_name(name));
                details.add("From", "sent by the job".into());
                bytes
            }
        };
        let size = match bytes {
            None => "not known".into(),
            Some(bytes @ ..1024) => HumanBytes(bytes).to_string(),
            Some(bytes) => format!("{} ({} bytes)", HumanBytes(bytes), HumanCount(bytes)),
        };
        details.add("Size", size);
    }
}
