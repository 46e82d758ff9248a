//! Cuts a stream into records. It is fed whatever has arrived, so it never waits for more than the
//! next record needs.

use serde::{Deserialize, Serialize};

use super::Encoding;

pub const MAX_RECORD: usize = 1 << 20;

/// A record or block descriptor word.
const WORD: usize = 4;

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum RecordFormat {
    Text,
    Fixed,
    Variable,
    VariableBlocked,
}

#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub struct Framing {
    pub format: RecordFormat,
    /// Every fixed record's length, or the most that another may have, its descriptor included.
    pub lrecl: usize,
    pub encoding: Encoding,
}

pub struct Deframer {
    framing: Framing,
    pending: Vec<u8>,
    /// Where `pending` starts in the stream.
    offset: u64,
    records: u64,
    block_left: usize,
    /// For text with a UTF-16 mark: how to read a unit.
    utf16: Option<fn([u8; 2]) -> u16>,
}

/// The next piece of the stream.
enum Piece<'a> {
    /// It has not all arrived.
    Partial,
    /// So many bytes, which hold this record. An empty record is passed over.
    Whole(usize, &'a [u8]),
}

impl Deframer {
    pub fn new(framing: Framing) -> Self {
        Self { framing, pending: Vec::new(), offset: 0, records: 0, block_left: 0, utf16: None }
    }

    /// Delivers each record that `bytes` complete, up to any damage.
    pub fn feed(&mut self, bytes: &[u8], mut deliver: impl FnMut(&[u8])) -> Result<(), String> {
        let mut pending = std::mem::take(&mut self.pending);
        pending.extend_from_slice(bytes);
        let mut rest = &pending[..];
        while let Piece::Whole(length, record) = self.next(rest).map_err(|why| self.damage(&why))? {
            self.deliver(record, &mut deliver)?;
            rest = &rest[length..];
            self.offset += length as u64;
        }
        pending.drain(..pending.len() - rest.len());
        self.pending = pending;
        Ok(())
    }

    /// The stream has ended: only a line of text may be left over.
    pub fn finish(mut self, mut deliver: impl FnMut(&[u8])) -> Result<(), String> {
        let rest = std::mem::take(&mut self.pending);
        match self.framing.format {
            // DOS programs end a file with Ctrl-Z.
            RecordFormat::Text if rest == b"\x1a" => Ok(()),
            RecordFormat::Text => self.deliver(&rest, &mut deliver),
            _ if rest.is_empty() && self.block_left == 0 => Ok(()),
            _ => Err(self.damage(&format!("the data ends {} bytes into it", rest.len()))),
        }
    }

    fn deliver(&mut self, record: &[u8], deliver: &mut impl FnMut(&[u8])) -> Result<(), String> {
        let text = self.utf16.map(|unit| {
            let (units, odd) = record.as_chunks();
            let text = char::decode_utf16(units.iter().map(|&pair| unit(pair)))
                .collect::<Result<String, _>>();
            text.ok()
                .filter(|_| odd.is_empty())
                .ok_or_else(|| self.damage("it is not valid UTF-16"))
        });
        let text = text.transpose()?;
        let record = text.as_ref().map_or(record, String::as_bytes);
        if record.len() > self.framing.lrecl {
            return Err(self.damage(&self.too_long()));
        }
        if !record.is_empty() {
            self.records += 1;
            deliver(record);
        }
        Ok(())
    }

    fn next<'a>(&mut self, bytes: &'a [u8]) -> Result<Piece<'a>, String> {
        match self.framing.format {
            RecordFormat::Text => self.line(bytes),
            RecordFormat::Fixed => Ok(bytes
                .get(..self.framing.lrecl)
                .map_or(Piece::Partial, |it| Piece::Whole(it.len(), it))),
            RecordFormat::VariableBlocked if self.block_left == 0 => self.block(bytes),
            RecordFormat::Variable | RecordFormat::VariableBlocked => self.variable(bytes),
        }
    }

    /// CRLF needs no care: between its halves is an empty record.
    fn line<'a>(&mut self, bytes: &'a [u8]) -> Result<Piece<'a>, String> {
        if self.offset == 0 && !self.framing.encoding.is_ebcdic() {
            match bytes {
                [0xef, 0xbb, 0xbf, ..] => return Ok(Piece::Whole(3, &[])),
                [0xff, 0xfe, ..] => self.utf16 = Some(u16::from_le_bytes),
                [0xfe, 0xff, ..] => self.utf16 = Some(u16::from_be_bytes),
                _ => {}
            }
            if self.utf16.is_some() {
                return Ok(Piece::Whole(2, &[]));
            }
        }
        let (end, width) = match self.utf16 {
            Some(unit) => {
                (bytes.as_chunks().0.iter().position(|&pair| matches!(unit(pair), 10 | 13)), 2)
            }
            None if self.framing.encoding.is_ebcdic() => {
                (memchr::memchr3(0x0d, 0x15, 0x25, bytes), 1)
            }
            None => (memchr::memchr2(b'\r', b'\n', bytes), 1),
        };
        match end {
            Some(end) => Ok(Piece::Whole((end + 1) * width, &bytes[..end * width])),
            None if bytes.len() > (self.framing.lrecl + WORD) * width => Err(self.too_long()),
            None => Ok(Piece::Partial),
        }
    }

    fn block<'a>(&mut self, bytes: &[u8]) -> Result<Piece<'a>, String> {
        let Some(&word) = bytes.first_chunk::<WORD>() else { return Ok(Piece::Partial) };
        let length = match word {
            // The extended form, for large blocks on tape.
            [0x80..=0xff, ..] => u32::from_be_bytes(word) as usize & 0x7fff_ffff,
            [high, low, 0, 0] => u16::from_be_bytes([high, low]).into(),
            _ => 0,
        };
        self.block_left = length
            .checked_sub(WORD)
            .ok_or_else(|| format!("{} is no block descriptor", hex::encode(word)))?;
        Ok(Piece::Whole(WORD, &[]))
    }

    fn variable<'a>(&mut self, bytes: &'a [u8]) -> Result<Piece<'a>, String> {
        let Some(&word @ [high, low, segment, zero]) = bytes.first_chunk::<WORD>() else {
            return Ok(Piece::Partial);
        };
        let length = usize::from(u16::from_be_bytes([high, low]));
        let is_blocked = self.framing.format == RecordFormat::VariableBlocked;
        if length < WORD || segment > 3 || zero != 0 {
            return Err(format!("{} is no record descriptor", hex::encode(word)));
        } else if segment != 0 {
            return Err(
                "it is spanned, and gx reads only records that are not (RECFM V or VB)".into()
            );
        } else if is_blocked && length > self.block_left {
            return Err(format!(
                "it has {length} bytes and its block has {} left",
                self.block_left
            ));
        } else if length > self.framing.lrecl {
            return Err(self.too_long());
        }
        let Some(record) = bytes.get(WORD..length) else { return Ok(Piece::Partial) };
        self.block_left = self.block_left.saturating_sub(length);
        Ok(Piece::Whole(length, record))
    }

    fn too_long(&self) -> String {
        match self.framing.lrecl {
            MAX_RECORD => "it is longer than 1 MiB, the most that gx reads".into(),
            lrecl => format!("it is longer than --lrecl {lrecl}"),
        }
    }

    fn damage(&self, why: &str) -> String {
        let (record, offset) = (self.records + 1, self.offset);
        format!(
            "record {record} at byte offset {offset}: {why}; check --recfm, --lrecl and how the data was transferred"
        )
    }
}
