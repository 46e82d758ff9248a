//! Checks that the start of a stream fits its [`Framing`], the options that cut it into records.
//!
//! A *descriptor word* is the length that comes before a variable-length record, or before a block
//! of such records. `lrecl` is the record length that the user gave.

use super::lines::CONVERTED_NL_BYTE;
use crate::unload::framing::DESCRIPTOR_BYTES;
use crate::unload::{
    Deframer, DescriptorFormat, Encoding, Framing, MAX_RECORD_BYTES, RecordFormat,
};

/// How much of the start of a stream is checked. This holds at least two of the longest blocks.
pub const FRAMING_SAMPLE_BYTES: usize = 128 << 10;

/// Data is taken to be binary if more than one in this many bytes is an unusual control character.
const TEXT_BYTES_PER_CONTROL_CHARACTER: usize = 50;

/// This many descriptor words, each of which leads to the next, do not occur by chance.
const MIN_CHAINED_DESCRIPTORS: usize = 3;

const UTF8_BYTE_ORDER_MARK: &[u8] = b"\xef\xbb\xbf";

const LINES_OF_TEXT_NOTE: &str =
    "the data looks like lines of text; if each line is a record, load it with --recfm text";

/// Returns a note if other options would fit the data better than `framing` does. `sample` is the
/// start of the stream, and `is_whole_stream` says whether the stream ends with it.
pub fn framing_note(sample: &[u8], is_whole_stream: bool, framing: Framing) -> Option<String> {
    let head_length = usize::try_from(framing.skip_head).ok()?;
    let tail_length = if is_whole_stream { framing.skip_tail } else { 0 };
    let sample = sample.get(head_length..)?;
    let sample = &sample[..sample.len().saturating_sub(tail_length)];
    if let Some(detected) = detect_descriptors(sample, is_whole_stream, framing) {
        if detected.format == framing.format && detected.rdw == framing.rdw {
            return None;
        }
        return Some(format!("the data has descriptor words; load it with {}", detected.options));
    }
    match framing.format {
        RecordFormat::Text => note_for_text(sample, framing),
        RecordFormat::Fixed => note_for_fixed_records(sample, framing),
        RecordFormat::Variable | RecordFormat::VariableBlocked => {
            looks_like_lines(sample, framing.encoding).then(|| LINES_OF_TEXT_NOTE.into())
        }
    }
}

/// Returns a note if data that is read as lines has another line end, or is not text.
fn note_for_text(sample: &[u8], framing: Framing) -> Option<String> {
    let encoding = framing.encoding;
    // Shorter data with no line end becomes one record, about which `MismatchDetector` gives the
    // same advice.
    let is_long_sample = sample.len() > FRAMING_SAMPLE_BYTES / 2;
    let has_no_line_end = !sample.iter().any(|&byte| encoding.is_line_end(byte));
    let has_ignored_nl =
        framing.line_end.is_none() && !encoding.is_ebcdic() && sample.contains(&CONVERTED_NL_BYTE);
    if is_long_sample && has_no_line_end && has_ignored_nl {
        return Some("the data has no CR or LF; if its lines end in a converted EBCDIC NL, load it with --line-end nl".into());
    }
    // Zeros at the end are padding, which does not make the rest binary.
    let last_nonzero = sample.iter().rposition(|&byte| byte != 0)?;
    let text = &sample[..=last_nonzero];
    let max_controls = text.len() / TEXT_BYTES_PER_CONTROL_CHARACTER;
    if count_unusual_controls(text, encoding) <= max_controls || looks_like_utf16(sample, encoding)
    {
        return None;
    }
    Some(
        "the data is not all text; if its records are not lines, load it with --recfm f and --lrecl"
            .into(),
    )
}

/// Returns a note if data that is read as fixed records has line ends or a byte-order mark that the
/// options do not allow for.
fn note_for_fixed_records(sample: &[u8], framing: Framing) -> Option<String> {
    let Framing { lrecl, encoding, .. } = framing;
    if looks_like_utf16(sample, encoding) && has_utf16_line_end(sample) {
        return Some("the data looks like lines of UTF-16; load it with --recfm text".into());
    }
    let has_byte_order_mark = sample.starts_with(UTF8_BYTE_ORDER_MARK) && !encoding.is_ebcdic();
    if !has_byte_order_mark && every_record_ends_in_line_end(sample, lrecl, encoding) {
        return None;
    }
    if looks_like_lines(sample, encoding) {
        return Some(LINES_OF_TEXT_NOTE.into());
    }
    if has_byte_order_mark {
        let skip_head = framing.skip_head.saturating_add(UTF8_BYTE_ORDER_MARK.len() as u64);
        return Some(format!(
            "the data starts with a byte-order mark; load it with --skip-head {skip_head}"
        ));
    }
    // Records with binary numbers cannot be read as lines. So if a line end of one or two bytes
    // follows each of them, the remedy is to make it a part of the record.
    let fits_sample = |&length: &usize| {
        sample.len() >= 2 * length && every_record_ends_in_line_end(sample, length, encoding)
    };
    let better_lrecl = [lrecl + 1, lrecl + 2].into_iter().find(fits_sample)?;
    Some(format!("a line end follows each record; load the data with --lrecl {better_lrecl}"))
}

/// Returns whether every record ends in a line end, if `sample` is cut into records of `length`.
fn every_record_ends_in_line_end(sample: &[u8], length: usize, encoding: Encoding) -> bool {
    // A file transfer adds ASCII's LF even to EBCDIC.
    let is_line_end = |byte: u8| byte == b'\n' || encoding.is_line_end(byte);
    sample.chunks_exact(length).all(|record| is_line_end(record[length - 1]))
}

/// Returns whether `sample` has at least two lines with content, and no unusual control character.
fn looks_like_lines(sample: &[u8], encoding: Encoding) -> bool {
    let lines = sample.split(|&byte| encoding.is_line_end(byte));
    let has_content = |line: &&[u8]| line.iter().any(|&byte| !encoding.is_ctrl_z(byte));
    let has_two_lines = lines.filter(has_content).nth(1).is_some();
    has_two_lines && count_unusual_controls(sample, encoding) == 0
}

/// Counts the control characters other than those that are usual in text: tab, LF, CR, form feed
/// and Ctrl-Z.
fn count_unusual_controls(sample: &[u8], encoding: Encoding) -> usize {
    let is_unusual_control =
        |character: &u8| character.is_ascii_control() && !b"\t\n\r\x0c\x1a".contains(character);
    let characters = sample.iter().filter_map(|&byte| encoding.to_ascii(byte));
    characters.filter(is_unusual_control).count()
}

fn looks_like_utf16(sample: &[u8], encoding: Encoding) -> bool {
    let has_byte_order_mark = sample.starts_with(b"\xff\xfe") || sample.starts_with(b"\xfe\xff");
    let starts_with_two_latin_characters =
        matches!(sample, [32..=255, 0, 32..=255, 0, ..] | [0, 32..=255, 0, 32..=255, ..]);
    !encoding.is_ebcdic()
        && (has_byte_order_mark || (starts_with_two_latin_characters && has_utf16_line_end(sample)))
}

fn has_utf16_line_end(sample: &[u8]) -> bool {
    let pairs = sample.as_chunks().0;
    pairs.iter().any(|pair| matches!(pair, b"\n\0" | b"\0\n" | b"\r\0" | b"\0\r"))
}

/// A framing with descriptor words, and the options of `gx fun load` that give it.
struct FramingWithDescriptors {
    format: RecordFormat,
    rdw: DescriptorFormat,
    options: String,
}

/// Tries each framing that has descriptor words, and returns the first that fits `sample`.
fn detect_descriptors(
    sample: &[u8],
    is_whole_stream: bool,
    framing: Framing,
) -> Option<FramingWithDescriptors> {
    // Blocks are tried first, because each block also reads as one long record.
    for (format, recfm) in [(RecordFormat::VariableBlocked, "vb"), (RecordFormat::Variable, "v")] {
        // Several formats of word may fit, so the one that the user gave is tried first.
        let given_rdw = DescriptorFormat::NAMES.iter().filter(|(rdw, _)| *rdw == framing.rdw);
        for &(rdw, names) in given_rdw.chain(DescriptorFormat::NAMES) {
            let candidate =
                Framing { rdw, ..Framing::new(format, MAX_RECORD_BYTES, framing.encoding) };
            if has_valid_descriptors(sample, is_whole_stream, candidate) {
                let options = match rdw {
                    DescriptorFormat::Be => format!("--recfm {recfm}"),
                    _ => format!("--recfm {recfm} --rdw {}", names[0]),
                };
                return Some(FramingWithDescriptors { format, rdw, options });
            }
        }
    }
    None
}

/// Returns whether `framing` cuts `sample` into records so well that it cannot be chance.
fn has_valid_descriptors(sample: &[u8], is_whole_stream: bool, framing: Framing) -> bool {
    let mut deframer = Deframer::new(framing);
    let mut record_count = 0;
    let mut bytes_in_records = 0;
    let feed_result = deframer.feed(sample, |record| {
        record_count += 1;
        bytes_in_records += record.len() + DESCRIPTOR_BYTES;
    });
    if feed_result.is_err() {
        return false;
    }
    let is_convincing = if is_whole_stream {
        deframer.finish(|_| ()).is_ok()
    } else {
        record_count >= MIN_CHAINED_DESCRIPTORS
    };
    // A run of zeros reads as empty records, so the other records must also fill over a quarter of
    // the sample.
    is_convincing && record_count > 0 && bytes_in_records > sample.len() / 4
}
