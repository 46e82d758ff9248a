//! Layouts, numbers, code pages and framing.

use gx::unload::{
    Deframer, Dialect, Encoding, Framing, Layout, LineEnd, MAX_RECORD_BYTES, OnInvalidValue,
    Record, RecordFormat, RowFormat, RowWriter, ValueFormat,
};
use proptest::collection::vec;
use proptest::prelude::*;

use crate::support::seeded;

fn read(kind: &str, bytes: &[u8]) -> Result<String, String> {
    let layout = Layout::parse(&format!("x is {kind} len {}", bytes.len()))?;
    let mut rows =
        RowWriter::new(&layout, Dialect::default(), RowFormat::JsonLines, OnInvalidValue::Stop);
    rows.format_item(
        &layout.find_item("X")?,
        &Record::new(bytes, Dialect::default()),
        ValueFormat::Plain,
    )
}

fn descriptor(body: &[u8]) -> Vec<u8> {
    [&(body.len() as u16 + 4).to_be_bytes(), &[0, 0], body].concat()
}

#[test]
fn a_layout_error_names_its_line() {
    for bad in [
        "B IS STRING",
        "B IS STRING LEN 0",
        "B IS STRING LEN 1 DP 1",
        "B IS TEXT LEN 1",
        "a IS ZONED LEN 1",
        "B IS BINARY LEN 9",
        "B IS PACKED DIGITS 32",
        "B IS PACKED LEN 2 DIGITS 3",
        "B IS FLOAT LEN 6",
        "B IS ZONED LEN 1 AT C",
        "B IS ZONED LEN 1 AT 0",
        "B IS ZONED LEN 1 LEN 2",
        "B IS STRING LEN 1048576",
        "B STRING LEN 1",
    ] {
        let error =
            Layout::parse(&format!("* note\r\nA IS STRING LEN 1\r\n{bad}\r\n")).unwrap_err();
        assert!(error.starts_with("line 3: "), "{bad}: {error}");
    }
}

#[test]
fn an_overlay_starts_at_its_item_or_position() {
    let layout = Layout::parse(
        "A IS STRING LEN 4\nB IS ZONED LEN 1 AT a\nC IS PACKED DIGITS 4\nD IS FLOAT LEN 4 AT 7",
    )
    .unwrap();
    assert_eq!(
        ["A", "B", "C", "D"].map(|name| layout.find_item(name).unwrap().start_if_tables_full()),
        [0, 0, 1, 6]
    );
    assert_eq!(layout.blank_image(Encoding::Cp037), b"\x40\x40\x40\x40\x40\x40\0\0\0\0");
}

#[test]
fn known_values() {
    for (kind, bytes, value) in [
        ("float", &b"\xc2\x76\xa0\x00"[..], "-118.625"),
        ("float", b"\x41\x10\0\0\0\0\0\0", "1.0"),
        ("float", b"\x7f\xff\xff\xff", "7.2370051459731155e75"),
        ("packed dp 2", b"\x00\x5d", "-0.05"),
        ("packed dp 2", b"\x00\x0d", "0.00"),
        ("zoned", b"12}", "-120"),
        ("zoned", b"12C", "123"),
        ("zoned", b"12s", "-123"),
    ] {
        assert_eq!(read(kind, bytes).as_deref(), Ok(value));
    }
    for (kind, bytes) in [
        ("packed", &b"\x1a\x2c"[..]),
        ("packed", b"\x12\x34"),
        ("zoned", b"1 "),
        ("zoned", b"1\xf1"),
        ("string", b"\xe9"),
    ] {
        assert!(read(kind, bytes).unwrap_err().starts_with("x "), "{bytes:?}");
    }
    let pages = [
        Encoding::Cp037,
        Encoding::Cp500,
        Encoding::Cp1047,
        Encoding::Cp1140,
        Encoding::Windows1252,
    ];
    assert_eq!(
        pages.map(|page| page.decode(b"\xc1\x5a\xba\x9f").unwrap()),
        ["A![¤", "A]¬¤", "A!Ý¤", "A![€", "ÁZºŸ"]
    );
}

proptest! {
    #![proptest_config(seeded(500))]

    #[test]
    fn decimals_round_trip(digits in "[1-9][0-9]{2,30}", negative: bool) {
        let (sign, minus) = if negative { ("d", "-") } else { ("c", "") };
        let (whole, cents) = digits.split_at(digits.len() - 2);
        let expected = Ok(format!("{minus}{whole}.{cents}"));
        let packed = format!("{}{digits}{sign}", "0".repeat(1 - digits.len() % 2));
        prop_assert_eq!(&read("packed dp 2", &hex::decode(packed).unwrap()), &expected);
        let mut zoned: Vec<_> = digits.bytes().map(|digit| digit | 0xf0).collect();
        *zoned.last_mut().unwrap() &= if negative { 0xdf } else { 0xcf };
        prop_assert_eq!(&read("zoned dp 2", &zoned), &expected);
    }

    #[test]
    fn binary_round_trips(number: i64, dropped in 0..8_usize) {
        let (signed, unsigned) = (number >> (8 * dropped), number.cast_unsigned() >> (8 * dropped));
        prop_assert_eq!(read("binary", &signed.to_be_bytes()[dropped..]), Ok(signed.to_string()));
        prop_assert_eq!(read("binary unsigned", &unsigned.to_be_bytes()[dropped..]), Ok(unsigned.to_string()));
    }

    #[test]
    fn floats_round_trip(fraction in 0.0625..1.0_f64, power in -60..60_i32, negative: bool) {
        let first = (power + 64) as u8 | u8::from(negative) << 7;
        let scale = 16_f64.powi(power) * if negative { -1.0 } else { 1.0 };
        let short = (fraction * 2_f64.powi(24)).floor() / 2_f64.powi(24);
        for (fraction, length) in [(fraction, 8), (short, 4)] {
            let mut bytes = ((fraction * 2_f64.powi(56)) as u64).to_be_bytes();
            bytes[0] = first;
            prop_assert_eq!(read("float", &bytes[..length]).unwrap().parse(), Ok(fraction * scale));
        }
    }

    #[test]
    fn framing_round_trips_however_it_arrives(blocks in vec(vec(vec(33..0xef_u8, 0..9), 0..4), 0..4), piece in 1..20_usize) {
        let records = blocks.concat();
        let variable = |records: &[Vec<u8>]| records.iter().flat_map(|record| descriptor(record)).collect::<Vec<_>>();
        let fixed: Vec<_> = records.iter().map(|record| [record, &[0; 9][record.len()..]].concat()).collect();
        for (format, lrecl, stream, expected) in [
            (RecordFormat::Text, MAX_RECORD_BYTES, records.join(&b"\r\n"[..]), &records),
            (RecordFormat::Fixed, 9, fixed.concat(), &fixed),
            (RecordFormat::Variable, 12, variable(&records), &records),
            (RecordFormat::VariableBlocked, 12, blocks.iter().flat_map(|block| descriptor(&variable(block))).collect(), &records),
        ] {
            let (mut deframer, mut found) = (Deframer::new(Framing::new(format, lrecl, Encoding::Utf8)), Vec::new());
            for piece in stream.chunks(piece) {
                deframer.feed(piece, |record| found.push(record.to_vec())).unwrap();
            }
            deframer.finish(|record| found.push(record.to_vec())).unwrap();
            prop_assert!(found.iter().eq(expected.iter().filter(|record| !record.is_empty())), "{:?}", format);
        }
    }
}

#[test]
fn utf_32_is_refused_even_if_it_arrives_byte_by_byte() {
    for stream in [b"\xff\xfe\0\0A\0\0\0", b"\0\0\xfe\xff\0\0\0A"] {
        for line_end in [None, Some(LineEnd::Crlf), Some(LineEnd::Nl)] {
            let text = Framing::new(RecordFormat::Text, MAX_RECORD_BYTES, Encoding::Utf8);
            let mut deframer = Deframer::new(Framing { line_end, ..text });
            let fed = stream.chunks(1).try_for_each(|byte| deframer.feed(byte, |_| ()));
            assert!(fed.unwrap_err().contains("UTF-32"));
        }
    }
}
