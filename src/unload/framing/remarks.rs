//! Watches the ends of lines and of the data for signs that the records are not as they were written.
//!
//! None of these signs is proof. A file with two kinds of line end may be two files that were
//! joined, or it may have a line break inside a text. So the lines are delivered as they are, and
//! the reader is told.

use serde::{Deserialize, Serialize};

use super::LineEnd;

/// A note for the readers of a request.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Remark {
    /// The next record to be delivered when this was first noticed. A loop that reads one record
    /// at a time gets the note with this record, and so gets it once.
    pub record: u64,
    pub text: String,
    /// It is about records that may be too short. A reader whose layout finds none can leave it out.
    pub is_about_short_records: bool,
}

/// A line that has ended.
#[derive(Clone, Copy)]
pub struct EndedLine {
    /// The number of its record. A blank line has the number of the record after it.
    pub record: u64,
    pub length: usize,
    pub is_blank: bool,
}

#[derive(Default)]
pub struct LineWatcher {
    /// The line ends so far, in the order of [`LineEnd::NAMES`].
    ends: [EndCount; 4],
    /// The ends of the blank lines since the last record. They can have split a record only if
    /// one follows.
    ends_of_blank_lines: Option<[EndCount; 4]>,
    /// A line that ended in CR, which may yet prove to be the first half of a CRLF.
    line_before_cr: Option<EndedLine>,
    /// The number of the record that was to be delivered next when a second kind of line end came.
    mixed_since: Option<u64>,
    lengths: Lengths,
    has_passed_ctrl_z: bool,
    after_ctrl_z: Option<Remark>,
    cut_off: Option<Remark>,
}

#[derive(Clone, Copy, Default)]
struct EndCount {
    lines: u64,
    first_record: u64,
}

#[derive(Clone, Copy, Default)]
enum Lengths {
    #[default]
    NoRecordYet,
    All(usize),
    Various,
}

impl LineWatcher {
    pub fn saw_ctrl_z(&mut self) {
        self.has_passed_ctrl_z = true;
    }

    /// Takes note of a record that had a line end.
    pub fn saw_record(&mut self, number: u64, length: usize) {
        self.check_for_earlier_ctrl_z(number);
        self.lengths = match self.lengths {
            Lengths::NoRecordYet => Lengths::All(length),
            Lengths::All(usual) if usual == length => Lengths::All(length),
            _ => Lengths::Various,
        };
    }

    /// Takes note of a record at the end of the data that had no line end.
    pub fn saw_unended_record(&mut self, number: u64, length: usize) {
        self.check_for_earlier_ctrl_z(number);
        self.count_waiting_cr(number);
        self.count_blank_lines(number);
        if let Lengths::All(usual) = self.lengths
            && length < usual
            && number > 2
        {
            let text = format!(
                "record {number} is the last, and has {length} bytes and no line end, where each of the others has {usual}; check that the data is whole"
            );
            self.cut_off = Some(Remark { record: number, text, is_about_short_records: true });
        }
    }

    /// Takes note of a last fixed record whose own end is a part of the Ctrl-Zs after it.
    pub fn saw_record_that_runs_into_padding(&mut self, number: u64) {
        let text = format!(
            "record {number} is the last, and ends in the Ctrl-Zs that pad the data; check that the data is whole"
        );
        // The record has been delivered, so the note comes with the final result.
        self.cut_off = Some(Remark { record: number + 1, text, is_about_short_records: false });
    }

    /// `end` is a single character, so a CRLF comes as two calls.
    pub fn saw_line_end(&mut self, end: LineEnd, line: EndedLine) {
        let next_record = line.record;
        if line.length == 0 && self.line_before_cr.is_some() {
            // A text that was converted to CRLF twice has CR CR LF, which is one line end too.
            if end != LineEnd::Cr
                && let Some(earlier) = self.line_before_cr.take()
            {
                self.count(LineEnd::Crlf, earlier, next_record);
            }
            return;
        }
        self.count_waiting_cr(next_record);
        if end == LineEnd::Cr {
            self.line_before_cr = Some(line);
        } else {
            self.count(end, line, next_record);
        }
    }

    /// Counts a CR that no LF has followed.
    pub fn count_waiting_cr(&mut self, next_record: u64) {
        if let Some(line) = self.line_before_cr.take() {
            self.count(LineEnd::Cr, line, next_record);
        }
    }

    pub fn remarks(&self) -> Vec<Remark> {
        let mixed = self.mixed_since.map(|record| Remark {
            record,
            text: self.describe_ends(),
            is_about_short_records: true,
        });
        [mixed, self.after_ctrl_z.clone(), self.cut_off.clone()].into_iter().flatten().collect()
    }

    fn count(&mut self, end: LineEnd, line: EndedLine, next_record: u64) {
        let one = EndCount { lines: 1, first_record: line.record };
        if line.is_blank {
            self.ends_of_blank_lines.get_or_insert_default()[end as usize].add(one);
        } else {
            self.count_blank_lines(next_record);
            self.add_ends(end as usize, one, next_record);
        }
    }

    fn count_blank_lines(&mut self, next_record: u64) {
        let Some(counts) = self.ends_of_blank_lines.take() else { return };
        for (kind, count) in counts.into_iter().enumerate().filter(|(_, count)| count.lines > 0) {
            self.add_ends(kind, count, next_record);
        }
    }

    fn add_ends(&mut self, kind: usize, count: EndCount, next_record: u64) {
        let is_new_kind = self.ends[kind].lines == 0;
        if is_new_kind && self.ends.iter().any(|other| other.lines > 0) {
            self.mixed_since.get_or_insert(next_record);
        }
        self.ends[kind].add(count);
    }

    fn check_for_earlier_ctrl_z(&mut self, number: u64) {
        if self.has_passed_ctrl_z && self.after_ctrl_z.is_none() {
            let text = format!(
                "a Ctrl-Z, at which DOS programs stop reading, is at the start of record {number}, and is read as data; if two files were joined there, remove it, and if what follows is no data, pass over that with --skip-tail"
            );
            self.after_ctrl_z =
                Some(Remark { record: number, text, is_about_short_records: false });
        }
    }

    fn describe_ends(&self) -> String {
        let mut counts = Vec::new();
        let mut options = Vec::new();
        for ((_, names), count) in LineEnd::NAMES.iter().zip(self.ends) {
            if count.lines > 0 {
                let name = names[0].to_uppercase();
                counts.push(format!(
                    "{name} ({}, first at record {})",
                    count.lines, count.first_record
                ));
                options.push(format!("--line-end {}", names[0]));
            }
        }
        format!(
            "the lines end in {}, and each of these ends a record; if one kind is a line break inside a text, name the other by loading with {}",
            counts.join(" and in "),
            options.join(" or ")
        )
    }
}

impl EndCount {
    fn add(&mut self, more: Self) {
        if self.lines == 0 {
            self.first_record = more.first_record;
        }
        self.lines += more.lines;
    }
}
