//! The labelled facts of a question, by which the operator knows exactly what is asked.

use std::path::Path;

use indicatif::{HumanBytes, HumanCount};
use serde::{Deserialize, Serialize};

use crate::path::RealPath;
use crate::text::{exact_name, in_codes, wrap_exactly};

/// Pairs of a label and a value. A question that has any cannot be agreed to before all were shown.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Details(Vec<(String, String)>);

/// Where the file of a copy comes from.
#[derive(Clone, Copy)]
pub enum Origin<'a> {
    Pc(&'a RealPath),
    /// The job sends it. Its size is not known if it is the job's standard input.
    Job {
        name: &'a Path,
        bytes: Option<u64>,
    },
}

impl Details {
    /// `value` is gx's own text, or has been spelled by one of the `text::exact_` functions.
    pub fn add(&mut self, label: &str, value: String) {
        let codes = in_codes(&value);
        self.0.push((label.into(), value));
        if let Some(codes) = codes {
            self.0.push(("In codes".into(), codes));
        }
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub(super) fn rows(&self) -> &[(String, String)] {
        &self.0
    }

    /// Sets the rows in lines of `columns`, for a font whose characters are all of one width.
    ///
    /// A value's further lines are indented, so that no part of it can pass for another row.
    pub(super) fn in_columns(&self, columns: usize) -> Vec<String> {
        let indent = self.0.iter().map(|(label, _)| label.len() + ": ".len()).max().unwrap_or(0);
        let mut lines = Vec::new();
        for (label, value) in &self.0 {
            let mut start = format!("{label}:");
            for piece in wrap_exactly(value, columns.saturating_sub(indent)) {
                lines.push(format!("{start:indent$}{piece}"));
                start.clear();
            }
        }
        lines
    }
}

impl<'a> Origin<'a> {
    pub fn on_pc(self) -> Option<&'a RealPath> {
        match self {
            Self::Pc(source) => Some(source),
            Self::Job { .. } => None,
        }
    }

    pub fn describe(self, details: &mut Details) {
        let bytes = match self {
            Self::Pc(source) => {
                details.add("File", exact_name(source.as_os_str()));
                source.metadata().ok().map(|facts| facts.len())
            }
            Self::Job { name, bytes } => {
                details.add("File", exact_name(name));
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
