//! Keeps the default log small, at the cost of whoever filled it.
//!
//! A plain rotation would let one caller erase the record by flooding it. Here the old lines are
//! grouped, and the largest group gives up its oldest until all fit.

use std::collections::{HashMap, VecDeque};
use std::path::{Path, PathBuf};
use std::{fs, io};

use serde::Deserialize;

use crate::files::{self, Lock, Survives};

pub const MAX_BYTES: u64 = 8 << 20;

/// A pairing's deeds are apart from its other calls, so that it cannot bury them either.
#[derive(Default, Deserialize, Hash, PartialEq, Eq)]
struct Group {
    pairing: String,
    #[serde(default, rename = "resolved", deserialize_with = "is_there")]
    is_deed: bool,
}

fn is_there<'de, D: serde::Deserializer<'de>>(field: D) -> Result<bool, D::Error> {
    serde::de::IgnoredAny::deserialize(field).map(|_| true)
}

/// The log while it is being set aside, and the lines from before that.
pub fn older_files(log: &Path) -> [PathBuf; 2] {
    [log.with_extension("log.0"), log.with_extension("log.1")]
}

/// Does nothing unless the log is too large, or an earlier call was cut short.
pub fn set_aside(log: &Path) -> io::Result<()> {
    let [moved, old] = older_files(log);
    let is_too_large = || log.metadata().is_ok_and(|log| log.len() > MAX_BYTES);
    if !moved.exists() && !is_too_large() {
        return Ok(());
    }
    // Each `gx connect` has an agent of its own, and they share the log.
    let _turn = Lock::wait(&log.with_extension("lock"))?;
    if !moved.exists() {
        if !is_too_large() {
            return Ok(());
        }
        fs::rename(log, &moved)?;
    }
    let old_lines = fs::read(&old).unwrap_or_default();
    let new_lines = fs::read(&moved)?;
    // The call that was cut short may have got as far as joining the two.
    let last_line =
        new_lines.split_inclusive(|&byte| byte == b'\n').next_back().unwrap_or_default();
    if !old_lines.ends_with(last_line) {
        let all = [old_lines, new_lines].concat();
        files::replace(&old, &fairly(&all, MAX_BYTES as usize), Survives::PowerCut)?;
    }
    fs::remove_file(moved)
}

fn fairly(log: &[u8], limit: usize) -> Vec<u8> {
    let mut lines: Vec<_> = log.split_inclusive(|&byte| byte == b'\n').collect();
    let mut groups = HashMap::<Group, (usize, VecDeque<usize>)>::new();
    for (index, line) in lines.iter().enumerate() {
        let (bytes, members) =
            groups.entry(serde_json::from_slice(line).unwrap_or_default()).or_default();
        *bytes += line.len();
        members.push_back(index);
    }
    let mut total = log.len();
    while total > limit
        && let Some((bytes, members)) = groups.values_mut().max_by_key(|(bytes, _)| *bytes)
        && let Some(oldest) = members.pop_front()
    {
        let length = std::mem::take(&mut lines[oldest]).len();
        (*bytes, total) = (*bytes - length, total - length);
    }
    lines.concat()
}
