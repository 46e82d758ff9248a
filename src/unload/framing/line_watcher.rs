//! Watches the ends of lines and of the data for signs that the records are not as they were
//! written.
//!
//! None of these signs is proof. A file with two kinds of line end may be two files that were
//! joined, or it may have a line break inside a text. So the lines are delivered as they are, and
//! the reader gets a [`RecordWarning`].

use serde::{Deserialize, Serialize};

use super::LineEnd;

/// A warning that a record may have been cut at the wrong place. It is stored for the readers of a
/// request, which print it as a note.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct RecordWarning {
    /// The number of the next record to be delivered when this was first noticed. A loop that reads
    /// one record at a time gets the warning with this record, and so gets it once.
    pub record: u64,
    pub text: String,
    /// Whether the warning is that records may be too short. A reader can leave such a warning out
    /// if no record is shorter than its layout.
    pub is_about_short_records: bool,
}

/// A line whose line end has been found.
#[derive(Clone, Copy)]
pub struct EndedLine {
    /// The number of the line's record. A blank line has the number of the record after it.
    pub record_number: u64,
    /// The number of bytes before the line end.
    pub length: usize,
    pub is_blank: bool,
}

/// What has been observed in one stream so far.
#[derive(Default)]
pub struct LineWatcher {
    line_end_counts: LineEndCounts,
    /// The line ends of the blank lines since the last record. They are counted only once another
    /// record follows, because otherwise they cannot have split a record.
    pending_blank_lines: Option<LineEndCounts>,
    /// The latest line, if it ended in a CR, which may yet prove to be the first half of a CRLF.
    line_with_pending_cr: Option<EndedLine>,
    /// The number of the record that was to be delivered next when a second kind of line end came.
    /// This is `None` until then.
    mixed_since_record: Option<u64>,
    record_lengths: RecordLengths,
    has_seen_ctrl_z: bool,
    /// The warning that a record follows a Ctrl-Z.
    ctrl_z_warning: Option<RecordWarning>,
    /// The warning that the last record may be incomplete.
    truncation_warning: Option<RecordWarning>,
}

/// A count for each kind of line end, in the order of [`LineEnd::NAMES`].
type LineEndCounts = [LineEndCount; 4];

/// How often one kind of line end has occurred, and at which record it first did.
#[derive(Clone, Copy, Default)]
struct LineEndCount {
    lines: u64,
    first_record: u64,
}

/// Whether the records so far all have the same length.
#[derive(Clone, Copy, Default)]
enum RecordLengths {
    #[default]
    NoRecordYet,
    AllEqual(usize),
    Various,
}

impl LineWatcher {
    /// Takes note of a line that starts with a Ctrl-Z.
    pub fn observe_ctrl_z(&mut self) {
        self.has_seen_ctrl_z = true;
    }

    /// Takes note of a record that had a line end.
    pub fn observe_record(&mut self, number: u64, length: usize) {
        self.warn_if_after_ctrl_z(number);
        self.record_lengths = match self.record_lengths {
            RecordLengths::NoRecordYet => RecordLengths::AllEqual(length),
            RecordLengths::AllEqual(usual_length) if usual_length == length => {
                RecordLengths::AllEqual(length)
            }
            _ => RecordLengths::Various,
        };
    }

    /// Takes note of a record at the end of the data that had no line end.
    pub fn observe_unterminated_record(&mut self, number: u64, length: usize) {
        self.warn_if_after_ctrl_z(number);
        self.count_pending_cr(number);
        self.count_pending_blank_lines(number);
        // It takes at least two earlier records to show that the records have a usual length.
        if let RecordLengths::AllEqual(usual_length) = self.record_lengths
            && length < usual_length
            && number > 2
        {
            let text = format!(
                "record {number} is the last, and has {length} bytes and no line end, where each of the others has {usual_length}; check that the data is whole"
            );
            self.truncation_warning =
                Some(RecordWarning { record: number, text, is_about_short_records: true });
        }
    }

    /// Takes note of a last fixed-length record that ends in a Ctrl-Z and is followed by more
    /// Ctrl-Zs. Its own last bytes may then be padding too.
    pub fn observe_record_that_ends_in_padding(&mut self, number: u64) {
        let text = format!(
            "record {number} is the last, and ends in the Ctrl-Zs that pad the data; check that the data is whole"
        );
        // The record has been delivered already. So the warning gets the next number, and a reader
        // sees it on reaching the end of the data.
        self.truncation_warning =
            Some(RecordWarning { record: number + 1, text, is_about_short_records: false });
    }

    /// Takes note of the `end` of `line`. Each call reports a single character, so a CRLF comes as
    /// two calls: a line that ends in CR, and then an empty line that ends in LF.
    pub fn observe_line_end(&mut self, end: LineEnd, line: EndedLine) {
        let next_record = line.record_number;
        if line.length == 0 && self.line_with_pending_cr.is_some() {
            // A text that was converted to CRLF twice has CR CR LF, which is one line end too.
            if end != LineEnd::Cr
                && let Some(earlier_line) = self.line_with_pending_cr.take()
            {
                self.count_line_end(LineEnd::Crlf, earlier_line, next_record);
            }
            return;
        }
        self.count_pending_cr(next_record);
        if end == LineEnd::Cr {
            self.line_with_pending_cr = Some(line);
        } else {
            self.count_line_end(end, line, next_record);
        }
    }

    /// Counts the pending CR, if there is one, now that it is known that no LF follows it.
    pub fn count_pending_cr(&mut self, next_record: u64) {
        if let Some(line) = self.line_with_pending_cr.take() {
            self.count_line_end(LineEnd::Cr, line, next_record);
        }
    }

    /// Returns a warning for each kind of sign that has been observed so far.
    pub fn warnings(&self) -> Vec<RecordWarning> {
        let mixed_ends_warning = self.mixed_since_record.map(|record| RecordWarning {
            record,
            text: self.describe_mixed_line_ends(),
            is_about_short_records: true,
        });
        let warnings =
            [mixed_ends_warning, self.ctrl_z_warning.clone(), self.truncation_warning.clone()];
        warnings.into_iter().flatten().collect()
    }

    /// Counts the `end` of `line`. The count for a blank line is put off until a record follows.
    fn count_line_end(&mut self, end: LineEnd, line: EndedLine, next_record: u64) {
        let kind_index = end as usize;
        let one_line = LineEndCount { lines: 1, first_record: line.record_number };
        if line.is_blank {
            let pending_counts = self.pending_blank_lines.get_or_insert_default();
            pending_counts[kind_index].add(one_line);
        } else {
            self.count_pending_blank_lines(next_record);
            self.add_to_counts(kind_index, one_line, next_record);
        }
    }

    fn count_pending_blank_lines(&mut self, next_record: u64) {
        let Some(counts) = self.pending_blank_lines.take() else { return };
        for (kind_index, count) in counts.into_iter().enumerate() {
            if count.lines > 0 {
                self.add_to_counts(kind_index, count, next_record);
            }
        }
    }

    /// Adds `count` to one kind of line end, and notices if that is the second kind to occur.
    fn add_to_counts(&mut self, kind_index: usize, count: LineEndCount, next_record: u64) {
        let is_new_kind = self.line_end_counts[kind_index].lines == 0;
        if is_new_kind && self.line_end_counts.iter().any(|other| other.lines > 0) {
            self.mixed_since_record.get_or_insert(next_record);
        }
        self.line_end_counts[kind_index].add(count);
    }

    /// Adds a warning if the record with this `number` is the first to come after a Ctrl-Z.
    fn warn_if_after_ctrl_z(&mut self, number: u64) {
        if self.has_seen_ctrl_z && self.ctrl_z_warning.is_none() {
            let text = format!(
                "a Ctrl-Z, at which DOS programs stop reading, is at the start of record {number}, and is read as data; if two files were joined there, remove it, and if what follows is no data, pass over that with --skip-tail"
            );
            self.ctrl_z_warning =
                Some(RecordWarning { record: number, text, is_about_short_records: false });
        }
    }

    fn describe_mixed_line_ends(&self) -> String {
        let mut descriptions = Vec::new();
        let mut options = Vec::new();
        for ((_, names), count) in LineEnd::NAMES.iter().zip(self.line_end_counts) {
            if count.lines > 0 {
                let name = names[0].to_uppercase();
                descriptions.push(format!(
                    "{name} ({}, first at record {})",
                    count.lines, count.first_record
                ));
                options.push(format!("--line-end {}", names[0]));
            }
        }
        format!(
            "the lines end in {}, and each of these ends a record; if one kind is a line break inside a text, name the other by loading with {}",
            descriptions.join(" and in "),
            options.join(" or ")
        )
    }
}

impl LineEndCount {
    /// Adds a count that was made later in the stream.
    fn add(&mut self, later: Self) {
        if self.lines == 0 {
            self.first_record = later.first_record;
        }
        self.lines += later.lines;
    }
}
