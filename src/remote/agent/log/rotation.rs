//! Keeps the default log small, by dropping the lines of the pairing that filled it.
//!
//! With a plain rotation, one caller could erase the whole record by flooding the log. Here the old
//! lines are grouped by pairing, and the largest group loses its oldest line until the rest fit.

use std::collections::{HashMap, VecDeque};
use std::path::{Path, PathBuf};
use std::{fs, io};

use serde::Deserialize;

use crate::files::{self, Durability, Lock};

/// The size above which the log is rotated. It is also the limit for the file of older lines.
pub const MAX_LOG_BYTES: u64 = 8 << 20;

/// The fields of a line that decide which group it belongs to.
#[derive(Default, Deserialize, Hash, PartialEq, Eq)]
struct GroupKey {
    pairing: String,
    /// Whether the request ran, copied or opened something. Such lines are grouped apart from the
    /// pairing's other lines, so that it cannot push them out with a flood of harmless calls.
    #[serde(default, rename = "resolved", deserialize_with = "true_if_present")]
    has_guarded_action: bool,
}

/// The lines that have the same [`GroupKey`], and that have not been dropped.
#[derive(Default)]
struct Group {
    total_bytes: usize,
    /// The index of each line in the log, oldest first.
    line_indices: VecDeque<usize>,
}

/// Deserialises a field as `true`, whatever its value is.
fn true_if_present<'de, D: serde::Deserializer<'de>>(field: D) -> Result<bool, D::Error> {
    serde::de::IgnoredAny::deserialize(field).map(|_| true)
}

/// Returns the paths of two files. The first is the name that the log has during a rotation. The
/// second is the archive, which holds the lines from earlier rotations.
pub fn older_files(log: &Path) -> [PathBuf; 2] {
    [log.with_extension("log.0"), log.with_extension("log.1")]
}

/// Moves the lines of `log` to the end of its archive. Does nothing unless the log is too large, or
/// an earlier rotation was interrupted.
pub fn rotate(log: &Path) -> io::Result<()> {
    let [renamed_log, archive] = older_files(log);
    let is_too_large = || log.metadata().is_ok_and(|metadata| metadata.len() > MAX_LOG_BYTES);
    if !renamed_log.exists() && !is_too_large() {
        return Ok(());
    }
    // Each `gx connect` has an agent of its own, and those agents share the log. So take a lock,
    // and then check again whether there is anything to do.
    let _lock = Lock::acquire(&log.with_extension("lock"))?;
    if !renamed_log.exists() {
        if !is_too_large() {
            return Ok(());
        }
        fs::rename(log, &renamed_log)?;
    }
    let old_lines = fs::read(&archive).unwrap_or_default();
    let new_lines = fs::read(&renamed_log)?;
    // An interrupted rotation may already have added the new lines to the archive.
    let last_line =
        new_lines.split_inclusive(|&byte| byte == b'\n').next_back().unwrap_or_default();
    if !old_lines.ends_with(last_line) {
        let all_lines = [old_lines, new_lines].concat();
        let kept_lines = trim_largest_groups(&all_lines, MAX_LOG_BYTES as usize);
        files::replace(&archive, &kept_lines, Durability::SurvivesPowerCut)?;
    }
    fs::remove_file(renamed_log)
}

/// Drops the oldest line of the largest group until `log` fits in `max_bytes`, and returns the
/// remaining lines in their original order.
fn trim_largest_groups(log: &[u8], max_bytes: usize) -> Vec<u8> {
    let mut lines: Vec<_> = log.split_inclusive(|&byte| byte == b'\n').collect();
    let mut groups = HashMap::<GroupKey, Group>::new();
    for (index, line) in lines.iter().enumerate() {
        let key = serde_json::from_slice(line).unwrap_or_default();
        let group = groups.entry(key).or_default();
        group.total_bytes += line.len();
        group.line_indices.push_back(index);
    }
    let mut total_bytes = log.len();
    while total_bytes > max_bytes {
        let Some(largest) = groups.values_mut().max_by_key(|group| group.total_bytes) else {
            break;
        };
        let Some(oldest_index) = largest.line_indices.pop_front() else { break };
        let line_bytes = lines[oldest_index].len();
        // The line is emptied rather than removed, so that the other indices stay valid.
        lines[oldest_index] = &[];
        largest.total_bytes -= line_bytes;
        total_bytes -= line_bytes;
    }
    lines.concat()
}
