//! Cuts a stream into records. It is fed whatever has arrived, so it never waits for more than the
//! next record needs.

use super::lines::{Found, LineFinder};
use super::remarks::{EndedLine, LineWatcher};
use super::{Framing, MAX_RECORD, RecordFormat, Remark, WORD};
use crate::unload::image::CTRL_Z;

/// The most line ends and Ctrl-Zs that may follow the last record. XMODEM pads with fewer than 1024.
const MAX_END_MARKS: usize = 4096;

/// A fixed record of at most this length may be one binary number, which can have any bytes.
const LONGEST_NUMBER: usize = 8;

pub struct Deframer {
    framing: Framing,
    pending: Vec<u8>,
    /// Where `pending` starts in the stream.
    offset: u64,
    records: u64,
    /// The bytes that the current block has yet to give.
    block_left: usize,
    /// The length of the fixed records since the last one that had a byte other than zero.
    bytes_of_zero_records: usize,
    last_fixed_record_ends_in_ctrl_z: bool,
    lines: LineFinder,
    watcher: LineWatcher,
}

/// How many bytes a step has used. It is `None` if the next piece has not all arrived.
type Used = Option<usize>;

impl Deframer {
    pub fn new(framing: Framing) -> Self {
        Self {
            framing,
            pending: Vec::new(),
            offset: 0,
            records: 0,
            block_left: 0,
            bytes_of_zero_records: 0,
            last_fixed_record_ends_in_ctrl_z: false,
            lines: LineFinder::new(framing),
            watcher: LineWatcher::default(),
        }
    }

    /// Delivers each record that `bytes` complete, up to any damage.
    pub fn feed(&mut self, bytes: &[u8], mut deliver: impl FnMut(&[u8])) -> Result<(), String> {
        let mut pending = std::mem::take(&mut self.pending);
        let skipped = self.framing.skip_head.saturating_sub(self.offset).min(bytes.len() as u64);
        self.offset += skipped;
        pending.extend_from_slice(&bytes[skipped as usize..]);
        // Any bytes may turn out to be the last, which --skip-tail passes over.
        let usable = pending.len().saturating_sub(self.framing.skip_tail);
        let mut rest = &pending[..usable];
        while let Some(used) = self.step(rest, &mut deliver).map_err(|why| self.damage(&why))? {
            rest = &rest[used..];
            self.offset += used as u64;
        }
        pending.drain(..usable - rest.len());
        self.pending = pending;
        Ok(())
    }

    /// The stream has ended. Only a line of text may be left over, or what marks the end of a file.
    pub fn finish(&mut self, mut deliver: impl FnMut(&[u8])) -> Result<(), String> {
        let pending = std::mem::take(&mut self.pending);
        if self.offset < self.framing.skip_head || pending.len() < self.framing.skip_tail {
            return Err("the data is shorter than --skip-head and --skip-tail; lower them".into());
        }
        let rest = &pending[..pending.len() - self.framing.skip_tail];
        if self.framing.format == RecordFormat::Text {
            return self.last_line(rest, &mut deliver).map_err(|why| self.damage(&why));
        }
        // An EBCDIC file of nothing but numbers may have been loaded with no encoding.
        let is_ebcdic_line_end = matches!(rest, [0x15 | 0x25] | [0x0d, 0x15 | 0x25]);
        if self.block_left == 0 && (self.is_all_end_marks(rest) || is_ebcdic_line_end) {
            if self.last_fixed_record_ends_in_ctrl_z && rest.first() == Some(&CTRL_Z) {
                self.watcher.saw_record_that_runs_into_padding(self.records);
            }
            return Ok(());
        }
        let why = format!("the data ends {} bytes into it", rest.len());
        let is_all = |filler: u8| !rest.is_empty() && rest.iter().all(|&byte| byte == filler);
        let padding = if is_all(0) {
            rest.len() + self.bytes_of_zero_records
        } else if is_all(self.framing.encoding.space()) {
            rest.len()
        } else {
            return Err(self.damage(&why));
        };
        Err(format!(
            "{}: {why}; if its last {padding} bytes are only padding, load with --skip-tail {}",
            self.position(),
            padding + self.framing.skip_tail
        ))
    }

    /// What has been noticed about the records so far.
    pub fn remarks(&self) -> Vec<Remark> {
        self.watcher.remarks()
    }

    /// Takes the piece that `bytes` start with, and delivers its record if it has one.
    fn step(&mut self, bytes: &[u8], deliver: &mut impl FnMut(&[u8])) -> Result<Used, String> {
        match self.framing.format {
            RecordFormat::Text => self.line(bytes, deliver),
            _ if self.may_be_the_end_of_the_file(bytes) => Ok(None),
            RecordFormat::Fixed => Ok(self.fixed(bytes, deliver)),
            RecordFormat::VariableBlocked if self.block_left == 0 => self.block(bytes),
            RecordFormat::Variable | RecordFormat::VariableBlocked => self.variable(bytes, deliver),
        }
    }

    /// Line ends and Ctrl-Zs are held back until other bytes show that the file goes on.
    fn may_be_the_end_of_the_file(&self, bytes: &[u8]) -> bool {
        let may_be_a_number =
            self.framing.format == RecordFormat::Fixed && self.framing.lrecl <= LONGEST_NUMBER;
        bytes.len() <= MAX_END_MARKS
            && self.block_left == 0
            && !may_be_a_number
            && self.is_all_end_marks(bytes)
    }

    fn is_all_end_marks(&self, bytes: &[u8]) -> bool {
        let encoding = self.framing.encoding;
        // An editor adds ASCII's LF even to a file in EBCDIC.
        bytes.iter().all(|&it| it == b'\n' || encoding.is_line_end(it) || encoding.is_ctrl_z(it))
    }

    fn line(&mut self, bytes: &[u8], deliver: &mut impl FnMut(&[u8])) -> Result<Used, String> {
        match self.lines.find(bytes)? {
            Found::Nothing => {
                // The margin is for the line end and the Ctrl-Z that may be among these bytes.
                let longest = (self.framing.lrecl + 4) * self.lines.unit_length();
                if bytes.len() > longest { Err(self.too_long()) } else { Ok(None) }
            }
            Found::ByteOrderMark { length } => Ok(Some(length)),
            Found::Line { length, end, end_length } => {
                let record = self.lines.record(&bytes[..length])?;
                let number = self.records + 1;
                let is_blank = self.is_blank_line(&record)?;
                self.look_for_ctrl_z(&record);
                if self.framing.line_end.is_none() {
                    self.watcher.saw_line_end(end, EndedLine { record: number, length, is_blank });
                }
                if !is_blank {
                    self.watcher.saw_record(number, record.len());
                    self.records += 1;
                    deliver(&record);
                }
                Ok(Some(length + end_length))
            }
        }
    }

    fn last_line(&mut self, rest: &[u8], deliver: &mut impl FnMut(&[u8])) -> Result<(), String> {
        let record = self.lines.last_record(rest)?;
        let number = self.records + 1;
        if self.is_blank_line(&record)? {
            self.watcher.count_waiting_cr(number);
        } else {
            self.look_for_ctrl_z(&record);
            self.watcher.saw_unended_record(number, record.len());
            self.records += 1;
            deliver(&record);
        }
        Ok(())
    }

    /// A line that is too long is an error, even if it is blank.
    fn is_blank_line(&self, line: &[u8]) -> Result<bool, String> {
        if line.len() > self.framing.lrecl {
            return Err(self.too_long());
        }
        let encoding = self.framing.encoding;
        let is_space = |byte| encoding.ascii(byte).is_some_and(|c| c.is_ascii_whitespace());
        Ok(line.iter().all(|&byte| is_space(byte) || encoding.is_ctrl_z(byte)))
    }

    /// A Ctrl-Z before a record may have ended a file that another was joined to. It is kept all
    /// the same, because a conversion writes the same byte for a character that it cannot convert.
    fn look_for_ctrl_z(&mut self, line: &[u8]) {
        if line.first().is_some_and(|&first| self.framing.encoding.is_ctrl_z(first)) {
            self.watcher.saw_ctrl_z();
        }
    }

    fn fixed(&mut self, bytes: &[u8], deliver: &mut impl FnMut(&[u8])) -> Used {
        let record = bytes.get(..self.framing.lrecl)?;
        if record.iter().all(|&byte| byte == 0) {
            self.bytes_of_zero_records = self.bytes_of_zero_records.saturating_add(record.len());
        } else {
            self.bytes_of_zero_records = 0;
        }
        self.last_fixed_record_ends_in_ctrl_z = record.last() == Some(&CTRL_Z);
        self.records += 1;
        deliver(record);
        Some(record.len())
    }

    fn block(&mut self, bytes: &[u8]) -> Result<Used, String> {
        let Some(&word) = bytes.first_chunk::<WORD>() else { return Ok(None) };
        self.block_left = self.framing.rdw.block(word).map_err(|why| self.with_hint(why, word))?;
        Ok(Some(WORD))
    }

    fn variable(&mut self, bytes: &[u8], deliver: &mut impl FnMut(&[u8])) -> Result<Used, String> {
        let Some(&word) = bytes.first_chunk::<WORD>() else { return Ok(None) };
        let length = self.framing.rdw.record(word).map_err(|why| self.with_hint(why, word))?;
        if self.framing.format == RecordFormat::VariableBlocked && length > self.block_left {
            let left = self.block_left;
            return Err(format!("it has {length} bytes and its block has {left} left"));
        }
        if length > self.framing.lrecl {
            return Err(self.too_long());
        }
        let Some(record) = bytes.get(WORD..length) else { return Ok(None) };
        self.block_left = self.block_left.saturating_sub(length);
        if !record.is_empty() {
            self.records += 1;
            deliver(record);
        }
        Ok(Some(length))
    }

    /// Adds the usual cause to the reason why `word` is no descriptor.
    fn with_hint(&self, why: String, word: [u8; WORD]) -> String {
        if self.offset == self.framing.skip_head {
            why + " (FTP from z/OS leaves the descriptors out, unless it is told QUOTE SITE RDW)"
        } else if word == [0; WORD] {
            why + " (if zeros pad the data from here on, --skip-tail passes over them)"
        } else {
            why
        }
    }

    fn too_long(&self) -> String {
        match self.framing.lrecl {
            MAX_RECORD => "it is longer than 1 MiB, the most that gx reads".into(),
            lrecl => format!("it is longer than --lrecl {lrecl}"),
        }
    }

    fn position(&self) -> String {
        format!("record {} at byte offset {}", self.records + 1, self.offset)
    }

    fn damage(&self, why: &str) -> String {
        let position = self.position();
        format!("{position}: {why}; check --recfm, --lrecl and how the data was transferred")
    }
}
