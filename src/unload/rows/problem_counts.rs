//! Counts the values that were lost or are in doubt, so that the user hears of all of them.
//!
//! A large file may have millions, so they are not reported one by one. There is one closing note
//! for each kind of problem, which names each item and the first record in which it happened.

use std::collections::BTreeMap;

use crate::unload::image::{Doubt, Layout};

/// Why a value was lost or is in doubt. The notes come in the order of these variants.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Problem {
    /// `--invalid null` made an invalid value null.
    NullOnRequest,
    /// A value became null because it was invalid, in *shared storage*: bytes that another item
    /// covers too, as in a union.
    NullInSharedStorage,
    /// A table (an array) in shared storage became empty because its count of entries was invalid.
    InvalidTableCount,
    /// A value was decoded, but may not be the one that was meant.
    Doubt(Doubt),
    /// `--where` skipped a record because it could not read the item that it tests.
    UnreadableCondition,
}

/// How often each item has had each problem.
#[derive(Default)]
pub struct ProblemCounts {
    /// The key of each inner map is the id of an item.
    counts: BTreeMap<Problem, BTreeMap<usize, Count>>,
    /// The problems of the current record, each with the id of its item. They are counted only by
    /// [`Self::commit`], because the record may yet be rejected for another reason.
    pending: Vec<(Problem, usize)>,
}

/// How often one item has had one problem.
struct Count {
    times: u64,
    /// The number of the first record with the problem. This is `None` for an image, which is a
    /// single record in a file of its own.
    first_record: Option<u64>,
}

impl ProblemCounts {
    /// Adds a problem of the current record.
    pub fn add(&mut self, problem: Problem, item_id: usize) {
        self.pending.push((problem, item_id));
    }

    /// Counts the problems that have been added since the last record.
    pub fn commit(&mut self, record_number: Option<u64>) {
        while let Some((problem, item_id)) = self.pending.pop() {
            let counts_by_item = self.counts.entry(problem).or_default();
            let no_count_yet = Count { times: 0, first_record: record_number };
            let count = counts_by_item.entry(item_id).or_insert(no_count_yet);
            count.times += 1;
        }
    }

    /// Forgets the problems that have been added since the last record.
    pub fn discard(&mut self) {
        self.pending.clear();
    }

    /// Returns one note for each kind of problem that has been counted.
    pub fn notes(&self, layout: &Layout) -> Vec<String> {
        if self.counts.is_empty() {
            return Vec::new();
        }
        let names = layout.names_by_id();
        let mut notes = Vec::new();
        for (problem, counts_by_item) in &self.counts {
            let total = counts_by_item.values().map(|count| count.times).sum();
            let descriptions: Vec<_> =
                counts_by_item.iter().map(|(&id, count)| count.describe(&names[id])).collect();
            notes.push(problem.note(total, &descriptions.join(", ")));
        }
        notes
    }
}

impl Count {
    /// Returns the item's `name`, followed by how often and where it had the problem.
    fn describe(&self, name: &str) -> String {
        match (self.times, self.first_record) {
            (1, None) => name.into(),
            (times, None) => format!("{name} ({times} times)"),
            (1, Some(record)) => format!("{name} (in record {record})"),
            (times, Some(record)) => format!("{name} ({times} times, first in record {record})"),
        }
    }
}

impl Problem {
    /// Returns the note for a problem that the listed `items` have had `total` times.
    fn note(self, total: u64, items: &str) -> String {
        let total_with_noun = |singular: &str, plural: &str| match total {
            1 => format!("1 {singular}"),
            _ => format!("{total} {plural}"),
        };
        let values = total_with_noun("invalid value", "invalid values");
        let possible_causes =
            "a record of another type explains that, and otherwise the data or the layout is wrong";
        match self {
            Self::NullOnRequest => format!("{values} became null: {items}"),
            Self::NullInSharedStorage => {
                format!("{values} in shared storage became null: {items}; {possible_causes}")
            }
            Self::InvalidTableCount => format!(
                "{} in shared storage had an invalid count and became empty: {items}; {possible_causes}",
                total_with_noun("table", "tables")
            ),
            Self::Doubt(Doubt::UnexpectedSign) => format!(
                "in {}, a letter was read as a digit with a sign: {items}; if the numbers are signed, say so in the layout, and otherwise correct the data",
                total_with_noun("number", "numbers")
            ),
            Self::Doubt(Doubt::NotNationalText) => format!(
                "{} may not be big-endian UTF-16: {items}; if the text is wrong, describe its bytes with PIC X",
                total_with_noun("national text", "national texts")
            ),
            Self::UnreadableCondition => format!(
                "--where met {values}, and passed over {}: {items}; {possible_causes}",
                if total == 1 { "its record" } else { "their records" }
            ),
        }
    }
}
