//! Counts the values that were lost or are in doubt, so that none of them passes without a word.
//!
//! A large file may have millions, so they are not reported one by one. There is one closing note
//! for each reason, which names each item and the first record in which it happened.

use std::collections::BTreeMap;

use crate::unload::image::{Doubt, Layout};

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Reason {
    /// `--invalid null` made an invalid value null.
    NullOnRequest,
    /// A value was invalid in storage that another item shares.
    NullInSharedStorage,
    /// The count of a table in shared storage was invalid.
    EmptyTable,
    Doubt(Doubt),
    /// `--where` passed over a record because it could not read the item that it tests.
    UnreadableCondition,
}

#[derive(Default)]
pub struct Tally {
    /// By the reason, and then by the id of the item.
    counts: BTreeMap<Reason, BTreeMap<usize, Count>>,
    /// What the current record has added. It counts only once the record has become a row.
    pending: Vec<(Reason, usize)>,
}

struct Count {
    times: u64,
    /// This is `None` for an image, which has no number.
    first_record: Option<u64>,
}

impl Tally {
    pub fn add(&mut self, reason: Reason, item: usize) {
        self.pending.push((reason, item));
    }

    /// Counts what has been added since the last record.
    pub fn commit(&mut self, record: Option<u64>) {
        while let Some((reason, item)) = self.pending.pop() {
            let items = self.counts.entry(reason).or_default();
            items.entry(item).or_insert(Count { times: 0, first_record: record }).times += 1;
        }
    }

    /// Forgets what has been added since the last record.
    pub fn discard(&mut self) {
        self.pending.clear();
    }

    pub fn notes(&self, layout: &Layout) -> Vec<String> {
        if self.counts.is_empty() {
            return Vec::new();
        }
        let names = layout.names();
        let mut notes = Vec::new();
        for (reason, items) in &self.counts {
            let total = items.values().map(|count| count.times).sum();
            let list: Vec<_> =
                items.iter().map(|(&id, count)| count.describe(&names[id])).collect();
            notes.push(reason.note(total, &list.join(", ")));
        }
        notes
    }
}

impl Count {
    fn describe(&self, name: &str) -> String {
        match (self.times, self.first_record) {
            (1, None) => name.into(),
            (times, None) => format!("{name} ({times} times)"),
            (1, Some(record)) => format!("{name} (in record {record})"),
            (times, Some(record)) => format!("{name} ({times} times, first in record {record})"),
        }
    }
}

impl Reason {
    fn note(self, total: u64, items: &str) -> String {
        let counted = |one: &str, several: &str| match total {
            1 => format!("1 {one}"),
            _ => format!("{total} {several}"),
        };
        let values = counted("invalid value", "invalid values");
        let of_another_type =
            "a record of another type explains that, and otherwise the data or the layout is wrong";
        match self {
            Self::NullOnRequest => format!("{values} became null: {items}"),
            Self::NullInSharedStorage => {
                format!("{values} in shared storage became null: {items}; {of_another_type}")
            }
            Self::EmptyTable => format!(
                "{} in shared storage had an invalid count and became empty: {items}; {of_another_type}",
                counted("table", "tables")
            ),
            Self::Doubt(Doubt::UnexpectedSign) => format!(
                "in {}, a letter was read as a digit with a sign: {items}; if the numbers are signed, say so in the layout, and otherwise correct the data",
                counted("number", "numbers")
            ),
            Self::Doubt(Doubt::NotNationalText) => format!(
                "{} may not be big-endian UTF-16: {items}; if the text is wrong, describe its bytes with PIC X",
                counted("national text", "national texts")
            ),
            Self::UnreadableCondition => format!(
                "--where met {values}, and passed over {}: {items}; {of_another_type}",
                if total == 1 { "its record" } else { "their records" }
            ),
        }
    }
}
