//! The first four bytes of the input choose a framing. The rest is cut into the same records,
//! whether it arrives at once or in small pieces.

#![no_main]

use gx::unload::{
    Deframer, DescriptorFormat, Encoding, Framing, LineEnd, RecordFormat, RecordWarning,
};

fn cut(framing: Framing, bytes: &[u8], piece: usize) -> (Vec<Vec<u8>>, Option<Vec<RecordWarning>>) {
    let mut deframer = Deframer::new(framing);
    let mut records = Vec::new();
    let fed = bytes
        .chunks(piece)
        .try_for_each(|piece| deframer.feed(piece, |record| records.push(record.into())));
    let ended = fed.and_then(|()| deframer.finish(|record| records.push(record.into())));
    (records, ended.ok().map(|()| deframer.warnings()))
}

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    use RecordFormat::*;
    let [kind, line_end, lrecl, piece, bytes @ ..] = input else { return };
    let format = [Text, Fixed, Variable, VariableBlocked][usize::from(kind % 4)];
    let encoding = if *kind < 128 { Encoding::Utf8 } else { Encoding::Cp037 };
    let framing = Framing {
        rdw: DescriptorFormat::NAMES[usize::from(kind >> 2 & 3)].0,
        skip_head: (kind >> 4 & 1).into(),
        skip_tail: (kind >> 5 & 3).into(),
        line_end: LineEnd::NAMES.get(usize::from(line_end % 8)).map(|(end, _)| *end),
        ..Framing::new(format, usize::from(*lrecl) + 1, encoding)
    };
    // How the bytes arrive must make no difference.
    assert_eq!(cut(framing, bytes, usize::from(*piece) + 1), cut(framing, bytes, usize::MAX));
});
