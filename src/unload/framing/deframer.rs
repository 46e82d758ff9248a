//! Cuts a stream of bytes into records.
//!
//! The caller feeds in whatever bytes have arrived, so a record is delivered without waiting for
//! more bytes than it needs.
//!
//! An *end mark* is a line end or a Ctrl-Z (DOS's end-of-file byte) after the last record. Editors
//! and file transfers add such bytes even to files that are not text.

use super::line_watcher::{EndedLine, LineWatcher};
use super::lines::{Found, LineFinder};
use super::{DESCRIPTOR_BYTES, Framing, MAX_RECORD_BYTES, RecordFormat, RecordWarning};
use crate::unload::image::{CTRL_Z, EBCDIC_CR, EBCDIC_LF, EBCDIC_NL};

/// The most end marks that may follow the last record. The XMODEM transfer protocol pads a file
/// with fewer than 1024 Ctrl-Zs.
const MAX_END_MARKS: usize = 4096;

/// A fixed record of at most this length may be one binary number, which can have any bytes. So
/// such a record is delivered even if it looks like end marks.
const MAX_BINARY_NUMBER_BYTES: usize = 8;

/// An unfinished line may exceed the record length by this many code units, because a line end and
/// a Ctrl-Z may be among them.
const UNFINISHED_LINE_MARGIN_UNITS: usize = 4;

/// The state of one stream that is being cut into records.
pub struct Deframer {
    framing: Framing,
    /// The bytes that have arrived and are not yet part of a delivered record.
    pending: Vec<u8>,
    /// The offset in the stream at which `pending` starts.
    offset: u64,
    /// The number of records delivered so far.
    record_count: u64,
    /// The number of bytes of the current block that are still to be consumed. This stays 0 unless
    /// the format is [`RecordFormat::VariableBlocked`].
    bytes_left_in_block: usize,
    /// The total length of the latest unbroken run of fixed records whose bytes are all zero. They
    /// may be padding at the end of the data.
    bytes_of_zero_records: usize,
    last_fixed_record_ends_in_ctrl_z: bool,
    line_finder: LineFinder,
    line_watcher: LineWatcher,
}

/// The number of bytes that one step has consumed. This is `None` if the step needs more bytes.
type BytesConsumed = Option<usize>;

impl Deframer {
    pub fn new(framing: Framing) -> Self {
        Self {
            framing,
            pending: Vec::new(),
            offset: 0,
            record_count: 0,
            bytes_left_in_block: 0,
            bytes_of_zero_records: 0,
            last_fixed_record_ends_in_ctrl_z: false,
            line_finder: LineFinder::new(framing),
            line_watcher: LineWatcher::default(),
        }
    }

    /// Takes the next `bytes` of the stream, and delivers each record that they complete. If the
    /// data is damaged, this delivers the records before the damage and then fails.
    pub fn feed(&mut self, bytes: &[u8], mut deliver: impl FnMut(&[u8])) -> Result<(), String> {
        let mut pending = std::mem::take(&mut self.pending);
        let head_left_to_skip = self.framing.skip_head.saturating_sub(self.offset);
        let skipped = head_left_to_skip.min(bytes.len() as u64);
        self.offset += skipped;
        pending.extend_from_slice(&bytes[skipped as usize..]);
        // The newest bytes are held back, because they may be the tail that `--skip-tail` skips.
        let usable_length = pending.len().saturating_sub(self.framing.skip_tail);
        let mut rest = &pending[..usable_length];
        while let Some(consumed) =
            self.take_next(rest, &mut deliver).map_err(|cause| self.damage_message(&cause))?
        {
            rest = &rest[consumed..];
            self.offset += consumed as u64;
        }
        pending.drain(..usable_length - rest.len());
        self.pending = pending;
        Ok(())
    }

    /// Handles the end of the stream. A last line of text is delivered even if it has no line end,
    /// and end marks are dropped. This fails if any other bytes are left over.
    pub fn finish(&mut self, mut deliver: impl FnMut(&[u8])) -> Result<(), String> {
        let pending = std::mem::take(&mut self.pending);
        if self.offset < self.framing.skip_head || pending.len() < self.framing.skip_tail {
            return Err("the data is shorter than --skip-head and --skip-tail; lower them".into());
        }
        let rest = &pending[..pending.len() - self.framing.skip_tail];
        if self.framing.format == RecordFormat::Text {
            return self
                .take_last_line(rest, &mut deliver)
                .map_err(|cause| self.damage_message(&cause));
        }
        // An EBCDIC file of nothing but numbers may have been loaded with no `--encoding`.
        let is_ebcdic_line_end =
            matches!(rest, [EBCDIC_NL | EBCDIC_LF] | [EBCDIC_CR, EBCDIC_NL | EBCDIC_LF]);
        if self.bytes_left_in_block == 0 && (self.is_all_end_marks(rest) || is_ebcdic_line_end) {
            if self.last_fixed_record_ends_in_ctrl_z && rest.first() == Some(&CTRL_Z) {
                self.line_watcher.observe_record_that_ends_in_padding(self.record_count);
            }
            return Ok(());
        }
        Err(self.incomplete_record_message(rest))
    }

    /// Returns what has been noticed about the records so far.
    pub fn warnings(&self) -> Vec<RecordWarning> {
        self.line_watcher.warnings()
    }

    /// Consumes the record, blank line, byte-order mark or block descriptor (the length that comes
    /// before a block of records) that `bytes` start with. If it is a record, this delivers it.
    fn take_next(
        &mut self,
        bytes: &[u8],
        deliver: &mut impl FnMut(&[u8]),
    ) -> Result<BytesConsumed, String> {
        match self.framing.format {
            RecordFormat::Text => self.take_line(bytes, deliver),
            _ if self.may_be_end_of_file(bytes) => Ok(None),
            RecordFormat::Fixed => Ok(self.take_fixed_record(bytes, deliver)),
            RecordFormat::VariableBlocked if self.bytes_left_in_block == 0 => {
                self.take_block_descriptor(bytes)
            }
            RecordFormat::Variable | RecordFormat::VariableBlocked => {
                self.take_variable_record(bytes, deliver)
            }
        }
    }

    /// Returns whether `bytes` may be only end marks. Such bytes are held back until other bytes
    /// show that the file continues.
    fn may_be_end_of_file(&self, bytes: &[u8]) -> bool {
        let may_be_binary_number = self.framing.format == RecordFormat::Fixed
            && self.framing.lrecl <= MAX_BINARY_NUMBER_BYTES;
        bytes.len() <= MAX_END_MARKS
            && self.bytes_left_in_block == 0
            && !may_be_binary_number
            && self.is_all_end_marks(bytes)
    }

    fn is_all_end_marks(&self, bytes: &[u8]) -> bool {
        let encoding = self.framing.encoding;
        // An editor adds ASCII's LF even to a file in EBCDIC.
        let is_end_mark =
            |&byte: &u8| byte == b'\n' || encoding.is_line_end(byte) || encoding.is_ctrl_z(byte);
        bytes.iter().all(is_end_mark)
    }

    /// Consumes one line or byte-order mark. A blank line is not delivered.
    fn take_line(
        &mut self,
        bytes: &[u8],
        deliver: &mut impl FnMut(&[u8]),
    ) -> Result<BytesConsumed, String> {
        match self.line_finder.find(bytes)? {
            Found::Nothing => {
                let max_units = self.framing.lrecl + UNFINISHED_LINE_MARGIN_UNITS;
                let max_bytes = max_units * self.line_finder.bytes_per_unit();
                if bytes.len() > max_bytes { Err(self.too_long_message()) } else { Ok(None) }
            }
            Found::ByteOrderMark { length } => Ok(Some(length)),
            Found::Line { length, end, end_length } => {
                let record = self.line_finder.to_record(&bytes[..length])?;
                let record_number = self.record_count + 1;
                self.check_line_length(&record)?;
                let is_blank = self.is_blank_line(&record);
                self.watch_for_ctrl_z(&record);
                if self.framing.line_end.is_none() {
                    let line = EndedLine { record_number, length, is_blank };
                    self.line_watcher.observe_line_end(end, line);
                }
                if !is_blank {
                    self.line_watcher.observe_record(record_number, record.len());
                    self.record_count += 1;
                    deliver(&record);
                }
                Ok(Some(length + end_length))
            }
        }
    }

    /// Delivers `rest`, the bytes after the last line end, unless they are blank.
    fn take_last_line(
        &mut self,
        rest: &[u8],
        deliver: &mut impl FnMut(&[u8]),
    ) -> Result<(), String> {
        let record = self.line_finder.to_last_record(rest)?;
        let record_number = self.record_count + 1;
        self.check_line_length(&record)?;
        if self.is_blank_line(&record) {
            self.line_watcher.count_pending_cr(record_number);
        } else {
            self.watch_for_ctrl_z(&record);
            self.line_watcher.observe_unterminated_record(record_number, record.len());
            self.record_count += 1;
            deliver(&record);
        }
        Ok(())
    }

    /// Fails if `line` is too long, even if it is blank.
    fn check_line_length(&self, line: &[u8]) -> Result<(), String> {
        if line.len() > self.framing.lrecl { Err(self.too_long_message()) } else { Ok(()) }
    }

    /// Returns whether `line` has nothing but white space and Ctrl-Zs.
    fn is_blank_line(&self, line: &[u8]) -> bool {
        let encoding = self.framing.encoding;
        let is_space =
            |byte| encoding.to_ascii(byte).is_some_and(|ascii| ascii.is_ascii_whitespace());
        line.iter().all(|&byte| is_space(byte) || encoding.is_ctrl_z(byte))
    }

    /// Tells the watcher if `line` starts with a Ctrl-Z.
    ///
    /// That byte may have ended a file to which another was appended. It stays in the record,
    /// because a conversion between encodings writes the same byte for a character that it cannot
    /// convert.
    fn watch_for_ctrl_z(&mut self, line: &[u8]) {
        if line.first().is_some_and(|&first| self.framing.encoding.is_ctrl_z(first)) {
            self.line_watcher.observe_ctrl_z();
        }
    }

    /// Consumes and delivers one record of the fixed length, `lrecl`.
    fn take_fixed_record(
        &mut self,
        bytes: &[u8],
        deliver: &mut impl FnMut(&[u8]),
    ) -> BytesConsumed {
        let record = bytes.get(..self.framing.lrecl)?;
        if record.iter().all(|&byte| byte == 0) {
            self.bytes_of_zero_records = self.bytes_of_zero_records.saturating_add(record.len());
        } else {
            self.bytes_of_zero_records = 0;
        }
        self.last_fixed_record_ends_in_ctrl_z = record.last() == Some(&CTRL_Z);
        self.record_count += 1;
        deliver(record);
        Some(record.len())
    }

    fn take_block_descriptor(&mut self, bytes: &[u8]) -> Result<BytesConsumed, String> {
        let Some(&word) = bytes.first_chunk::<DESCRIPTOR_BYTES>() else { return Ok(None) };
        self.bytes_left_in_block =
            self.framing.rdw.block_length(word).map_err(|error| self.with_hint(error, word))?;
        Ok(Some(DESCRIPTOR_BYTES))
    }

    /// Consumes a record and the descriptor word before it, which gives its length. An empty record
    /// is not delivered.
    fn take_variable_record(
        &mut self,
        bytes: &[u8],
        deliver: &mut impl FnMut(&[u8]),
    ) -> Result<BytesConsumed, String> {
        let Some(&word) = bytes.first_chunk::<DESCRIPTOR_BYTES>() else { return Ok(None) };
        let length =
            self.framing.rdw.record_length(word).map_err(|error| self.with_hint(error, word))?;
        let bytes_left = self.bytes_left_in_block;
        if self.framing.format == RecordFormat::VariableBlocked && length > bytes_left {
            return Err(format!("it has {length} bytes and its block has {bytes_left} left"));
        }
        if length > self.framing.lrecl {
            return Err(self.too_long_message());
        }
        let Some(record) = bytes.get(DESCRIPTOR_BYTES..length) else { return Ok(None) };
        self.bytes_left_in_block = bytes_left.saturating_sub(length);
        if !record.is_empty() {
            self.record_count += 1;
            deliver(record);
        }
        Ok(Some(length))
    }

    /// Adds the likely cause, if there is one, to the `error` about an invalid descriptor `word`.
    fn with_hint(&self, error: String, word: [u8; DESCRIPTOR_BYTES]) -> String {
        let is_first_word = self.offset == self.framing.skip_head;
        if is_first_word {
            error + " (FTP from z/OS leaves the descriptors out, unless it is told QUOTE SITE RDW)"
        } else if word == [0; DESCRIPTOR_BYTES] {
            error + " (if zeros pad the data from here on, --skip-tail passes over them)"
        } else {
            error
        }
    }

    /// Returns the message for a stream that ends in the middle of a record or block, with `rest`
    /// left over. If those bytes look like padding, the message says how to skip them.
    fn incomplete_record_message(&self, rest: &[u8]) -> String {
        let cause = format!("the data ends {} bytes into it", rest.len());
        let is_all = |filler: u8| !rest.is_empty() && rest.iter().all(|&byte| byte == filler);
        let padding_length = if is_all(0) {
            rest.len() + self.bytes_of_zero_records
        } else if is_all(self.framing.encoding.space()) {
            rest.len()
        } else {
            return self.damage_message(&cause);
        };
        format!(
            "{}: {cause}; if its last {padding_length} bytes are only padding, load with --skip-tail {}",
            self.describe_position(),
            padding_length + self.framing.skip_tail
        )
    }

    fn too_long_message(&self) -> String {
        match self.framing.lrecl {
            MAX_RECORD_BYTES => "it is longer than 1 MiB, the most that gx reads".into(),
            lrecl => format!("it is longer than --lrecl {lrecl}"),
        }
    }

    /// Returns the message for damage at the current position, with its `cause` and a remedy.
    fn damage_message(&self, cause: &str) -> String {
        let position = self.describe_position();
        format!("{position}: {cause}; check --recfm, --lrecl and how the data was transferred")
    }

    fn describe_position(&self) -> String {
        format!("record {} at byte offset {}", self.record_count + 1, self.offset)
    }
}
