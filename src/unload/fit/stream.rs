//! Whether the start of a stream has the framing that it is read with.

use crate::unload::framing::WORD;
use crate::unload::{Deframer, Encoding, Framing, MAX_RECORD, Rdw, RecordFormat};

/// So much of a stream is looked at. It holds at least two of the longest blocks.
pub const SAMPLE: usize = 128 << 10;

/// A note that names the options which would fit better. `is_whole` if the stream ends with `sample`.
pub fn misfit(sample: &[u8], is_whole: bool, framing: Framing) -> Option<String> {
    let sample = sample.get(usize::try_from(framing.skip_head).ok()?..)?;
    let tail = if is_whole { framing.skip_tail } else { 0 };
    let sample = &sample[..sample.len().saturating_sub(tail)];
    if let Some(found) = find_descriptors(sample, is_whole, framing) {
        let fits = found.format == framing.format && found.rdw == framing.rdw;
        return (!fits)
            .then(|| format!("the data has descriptor words; load it with {}", found.options));
    }
    match framing.format {
        RecordFormat::Text => misfit_of_text(sample, framing),
        RecordFormat::Fixed => misfit_of_fixed_records(sample, framing),
        RecordFormat::Variable | RecordFormat::VariableBlocked => {
            has_lines(sample, framing.encoding).then(|| LINES_OF_TEXT.into())
        }
    }
}

const LINES_OF_TEXT: &str =
    "the data looks like lines of text; if each line is a record, load it with --recfm text";

fn misfit_of_text(sample: &[u8], framing: Framing) -> Option<String> {
    let encoding = framing.encoding;
    // A shorter sample is one record, about which `Fit` gives the same advice.
    let has_no_line_end = !sample.iter().any(|&byte| encoding.is_line_end(byte));
    let has_unread_nl =
        framing.line_end.is_none() && !encoding.is_ebcdic() && sample.contains(&0x85);
    if sample.len() > SAMPLE / 2 && has_no_line_end && has_unread_nl {
        return Some("the data has no CR or LF; if its lines end in a converted EBCDIC NL, load it with --line-end nl".into());
    }
    // Zeros at the end are padding, which does not make the rest binary.
    let text = &sample[..sample.iter().rposition(|&byte| byte != 0)? + 1];
    let is_binary = count_controls(text, encoding) > text.len() / 50 && !is_utf16(sample, encoding);
    is_binary.then(|| {
        "the data is not all text; if its records are not lines, load it with --recfm f and --lrecl"
            .into()
    })
}

fn misfit_of_fixed_records(sample: &[u8], framing: Framing) -> Option<String> {
    let Framing { lrecl, encoding, .. } = framing;
    if is_utf16(sample, encoding) && has_utf16_line_end(sample) {
        return Some("the data looks like lines of UTF-16; load it with --recfm text".into());
    }
    let has_byte_order_mark = sample.starts_with(b"\xef\xbb\xbf") && !encoding.is_ebcdic();
    if !has_byte_order_mark && each_ends_a_line(sample, lrecl, encoding) {
        return None;
    }
    if has_lines(sample, encoding) {
        return Some(LINES_OF_TEXT.into());
    }
    if has_byte_order_mark {
        let head = framing.skip_head.saturating_add(3);
        return Some(format!(
            "the data starts with a byte-order mark; load it with --skip-head {head}"
        ));
    }
    // Records with binary numbers cannot be read as lines, so the line end has to be a part of each.
    let with_line_end = [lrecl + 1, lrecl + 2]
        .into_iter()
        .find(|&length| sample.len() >= 2 * length && each_ends_a_line(sample, length, encoding))?;
    Some(format!("a line end follows each record; load the data with --lrecl {with_line_end}"))
}

/// Whether each piece of `length` bytes ends in a line end.
fn each_ends_a_line(sample: &[u8], length: usize, encoding: Encoding) -> bool {
    // A transfer adds ASCII's LF even to EBCDIC.
    let ends_a_line = |last: u8| last == b'\n' || encoding.is_line_end(last);
    sample.chunks_exact(length).all(|piece| ends_a_line(piece[length - 1]))
}

fn has_lines(sample: &[u8], encoding: Encoding) -> bool {
    let lines = sample.split(|&byte| encoding.is_line_end(byte));
    let has_two_lines = lines.filter(|line| !is_only_ctrl_z(line, encoding)).nth(1).is_some();
    has_two_lines && count_controls(sample, encoding) == 0
}

fn is_only_ctrl_z(line: &[u8], encoding: Encoding) -> bool {
    line.iter().all(|&byte| encoding.is_ctrl_z(byte))
}

/// Counts the control characters that text does not have.
fn count_controls(sample: &[u8], encoding: Encoding) -> usize {
    let characters = sample.iter().filter_map(|&byte| encoding.ascii(byte));
    characters.filter(|c| c.is_ascii_control() && !b"\t\n\r\x0c\x1a".contains(c)).count()
}

fn is_utf16(sample: &[u8], encoding: Encoding) -> bool {
    let is_marked = sample.starts_with(b"\xff\xfe") || sample.starts_with(b"\xfe\xff");
    let starts_as_utf16 =
        matches!(sample, [32..=255, 0, 32..=255, 0, ..] | [0, 32..=255, 0, 32..=255, ..]);
    !encoding.is_ebcdic() && (is_marked || starts_as_utf16 && has_utf16_line_end(sample))
}

fn has_utf16_line_end(sample: &[u8]) -> bool {
    sample.as_chunks().0.iter().any(|pair| matches!(pair, b"\n\0" | b"\0\n" | b"\r\0" | b"\0\r"))
}

/// A framing with descriptor words, and the options of `load` that give it.
struct FramingWithDescriptors {
    format: RecordFormat,
    rdw: Rdw,
    options: String,
}

fn find_descriptors(
    sample: &[u8],
    is_whole: bool,
    framing: Framing,
) -> Option<FramingWithDescriptors> {
    // Blocks are tried first, since each of them also reads as one long record.
    for (format, recfm) in [(RecordFormat::VariableBlocked, "vb"), (RecordFormat::Variable, "v")] {
        // Several kinds of word may fit, so the one that was given is tried first.
        let given = Rdw::NAMES.iter().filter(|(rdw, _)| *rdw == framing.rdw);
        for &(rdw, names) in given.chain(Rdw::NAMES) {
            let trial = Framing { rdw, ..Framing::new(format, MAX_RECORD, framing.encoding) };
            if has_descriptors(sample, is_whole, trial) {
                let options = match rdw {
                    Rdw::Be => format!("--recfm {recfm}"),
                    _ => format!("--recfm {recfm} --rdw {}", names[0]),
                };
                return Some(FramingWithDescriptors { format, rdw, options });
            }
        }
    }
    None
}

/// Chance does not give several words in a row that each lead to the next.
fn has_descriptors(sample: &[u8], is_whole: bool, framing: Framing) -> bool {
    let mut deframer = Deframer::new(framing);
    let mut records = 0;
    let mut bytes = 0;
    let fed = deframer.feed(sample, |record| {
        records += 1;
        bytes += record.len() + WORD;
    });
    let is_sound =
        fed.is_ok() && if is_whole { deframer.finish(|_| ()).is_ok() } else { records >= 3 };
    // A run of zeros reads as empty records, so the records must also fill much of the sample.
    is_sound && records > 0 && bytes > sample.len() / 4
}
