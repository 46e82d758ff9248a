//! What editors, DOS programs and transfers do to the ends of records and files. Each case gives
//! the right rows, or advice that leads to them.

use crate::extracts::{dump, load, quiet};
use crate::support::{Outcome, Pc};

const LAYOUT: &str = "01 R. 5 REF PIC XX. 5 REMARK PIC X(8).";
const ROWS: &str =
    "{\"REF\":\"A1\",\"REMARK\":\"door one\"}\n{\"REF\":\"A2\",\"REMARK\":\"door two\"}";

fn read(data: impl AsRef<[u8]>, flags: &str) -> Outcome {
    dump(&Pc::local(), data.as_ref(), flags, LAYOUT, "")
}

fn utf16(text: &str, unit: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(unit).collect()
}

/// The data gets `advice` when it is loaded with `flags`, and has the right rows once that is taken.
#[track_caller]
fn advises(data: impl AsRef<[u8]>, flags: &str, advice: &str, corrected: &str) {
    read(&data, flags).says(advice);
    quiet(read(&data, corrected).prints(ROWS));
}

#[test]
fn marks_between_and_after_lines_are_no_data() {
    let texts = [
        "A1door one\r\r\nA2door two\r\r\n",
        "A1door one\n\rA2door two\n\r",
        "A1door one\r\nA2door two\n",
        "\u{feff}A1door one\r\n\u{feff}A2door two\r\n",
        "A1door one\r\nA2door two\r\n\x1a\r\n",
        "A1door one\r\nA2door two\x1a\x1a\x1a",
        "A1door one\r\nA2door two\r\n\x1a\x1a\x1a",
        "A1door one\nA2door two\n\0\0\0\0",
        "A1door one\n\x0c\nA2door two\n",
    ];
    for text in texts {
        quiet(read(text, "").prints(ROWS));
        for unit in [u16::to_le_bytes, u16::to_be_bytes] {
            quiet(read(utf16(text, unit), "").prints(ROWS));
        }
    }
    let marked = utf16("\u{feff}A1door one\nA2door two", u16::to_le_bytes);
    quiet(read([&marked[..], b"\x1a"].concat(), "").prints(ROWS));
    let ebcdic = dump(&Pc::local(), b"\xc1\x0d\x25\x3f\x1a", "--encoding cp037", "01 T PIC X.", "");
    quiet(ebcdic.prints(r#"{"T":"A"}"#));
}

#[test]
fn a_line_break_inside_a_text_is_named_and_can_be_kept() {
    for (record_end, option) in [("\r\n", "crlf"), ("\n", "lf"), ("\r", "cr")] {
        for line_break in ["\r\n", "\n", "\r"].into_iter().filter(|&other| other != record_end) {
            for (before, after) in [("A1", "b"), ("A1ring", ""), ("", "A1b")] {
                let record = format!("{:10}", format!("{before}{line_break}{after}"));
                let data =
                    format!("A0door one{record_end}{record}{record_end}A2door two{record_end}");
                // A CR or an LF that touches the line end before it makes that another kind.
                if before.is_empty() && record_end == "\r" {
                    continue;
                }
                read(&data, "").ok().says(&format!("--line-end {option}"));
                let kept = read(&data, &format!("--line-end {option}"));
                assert_eq!(quiet(kept.ok()).stdout().lines().count(), 3, "{data:?}");
            }
        }
    }
    read("A1ring\nbel\r\nA2\r\n", "")
        .says("CRLF (2, first at record 2) and in LF (1, first at record 1)");
    read("A1ring\nbel\r\n", "--line-end crlf").prints(r#"{"REF":"A1","REMARK":"ring\nbel"}"#);
    read(utf16("\u{feff}A1a\nb\r\n", u16::to_be_bytes), "--line-end crlf")
        .prints(r#"{"REF":"A1","REMARK":"a\nb"}"#);
    let ebcdic = dump(
        &Pc::local(),
        b"\x81\x25\x82\x15",
        "--encoding cp037 --line-end nl",
        "01 T PIC XXX.",
        "",
    );
    quiet(ebcdic.prints(r#"{"T":"a\nb"}"#));
    read("A1door one\r\nA2door two\r\n", "--line-end lf").says("check --line-end");
    let pc = Pc::local();
    pc.gx(&["fun", "load", "--recfm", "v", "--line-end", "lf", "--file", "none"])
        .status(3)
        .says("leave out --line-end");
}

#[test]
fn mixed_line_ends_are_named_even_if_the_dump_stops() {
    let rows = dump(&Pc::local(), b"ab\nc12\r\n", "", "01 R. 5 T PIC X. 5 N PIC 9(5).", "");
    rows.status(3).says("--line-end crlf").says("in record 1");
}

#[test]
fn a_loop_of_calls_hears_of_mixed_line_ends_once() {
    let pc = Pc::local();
    let request = load(&pc, b"one\r\ntw\no\r\nthree\r\n", "");
    let notes: Vec<_> = (0..5).map(|_| pc.gx(&["fun", "skip", &request]).stderr()).collect();
    let has_note: Vec<_> = notes.iter().map(|note| note.contains("--line-end")).collect();
    assert_eq!(has_note, [false, true, false, false, false]);
}

#[test]
fn a_line_that_was_split_joined_shifted_or_cut_off_is_named() {
    for (data, note) in [
        ("A0door one\nA1ring\nbel\nA2door two\n", "records 2 to 3 are short"),
        ("A1door\r\n one\r\nA2door two\r\n", "records 1 to 2 are short"),
        ("A0door    \nA1do\nA2door two\n", "record 2 has 4 bytes, and those before it are padded"),
        ("A0door one\nA1door oneA2door two\n", "no two records were joined"),
        ("A1\tone\n", "record 1 has a tab at byte 3"),
        ("A0door one\n\x0cA1door\n", "record 2 has the control character X'0C' at byte 1"),
        ("A1do\0\x01r\n", "the control character X'00'"),
        ("A0door one\nA1door one\nA2do", "record 3 is the last, and has 4 bytes and no line end"),
        (
            "A1door one\r\n\x1aA2door two\r\n",
            "a Ctrl-Z, at which DOS programs stop reading, is at the start of record 2",
        ),
    ] {
        read(data, "").ok().says(note);
    }
    for data in ["A1door\tone\n", "A1a\nA2door two\nA3ab", "A1door\nA2ab\n", "A1a\0\0b\n"] {
        assert!(!read(data, "").ok().stderr().contains("note: record"), "{data:?}");
    }
    // A conversion writes Ctrl-Z for a character that it cannot convert, so that one keeps its column.
    read("\x1a1door one\n", "").prints(r#"{"REF":"\u001a1","REMARK":"door one"}"#).says("Ctrl-Z");
    let late = format!("{}A2für\n", "A1door one\n".repeat(60));
    read(late, "--encoding windows-1252").says("record 61 looks like UTF-8");
    read(b"\xff\xfe\0\0A\0\0\0", "").status(3).says("UTF-32");
}

#[test]
fn converted_ebcdic_line_ends_are_named() {
    advises("A1door one\u{85}A2door two\u{85}", "", "--line-end nl", "--line-end nl");
    let latin = "--encoding windows-1252";
    advises(
        b"A1door one\x85A2door two\x85",
        latin,
        "--line-end nl",
        &format!("{latin} --line-end nl"),
    );
    let in_utf16 = utf16("\u{feff}A1door one\u{85}A2door two", u16::to_le_bytes);
    advises(in_utf16, "", "--line-end nl", "--line-end nl");
    read("A1door one\u{85}".repeat(100_000), "").status(3).says("--line-end nl");
}

const FIXED: &str = "--recfm f --lrecl 10";

#[test]
fn line_ends_and_ctrl_z_after_the_last_record_are_no_record() {
    for tail in ["\r\n\r\n", "\r\n\x1a\r\n", &"\x1a".repeat(108), &"\x1a".repeat(20)] {
        quiet(read(format!("A1door oneA2door two{tail}"), FIXED).prints(ROWS));
        quiet(
            read(format!("\0\x0e\0\0A1door one\0\x0e\0\0A2door two{tail}"), "--recfm v")
                .prints(ROWS),
        );
    }
    let padded = |count| read(format!("A1door oneA2door two{}", "\x1a".repeat(count)), FIXED);
    quiet(padded(4096).prints(ROWS));
    padded(4097).says("record 3 has nothing but Ctrl-Z");
    read(format!("A1door oneA2do{}", "\x1a".repeat(8)), FIXED)
        .says("record 2 is the last, and ends in the Ctrl-Zs");
    dump(&Pc::local(), b"abcd\r\n\x1a\x1a", "--recfm f --lrecl 4", "01 T PIC X(4).", "")
        .says("record 2 has nothing but");
    let in_the_middle = format!("A1door one{}A2door two", "\x1a".repeat(10));
    assert_eq!(
        read(in_the_middle, FIXED).says("record 2 has nothing but Ctrl-Z").stdout().lines().count(),
        3
    );
    // A short record can be one binary number, which is kept whatever its bytes are.
    let number = dump(&Pc::local(), b"\x1a\x1a", "--recfm f --lrecl 2", "01 N PIC 9(4) COMP.", "");
    number.prints(r#"{"N":6682}"#);
}

#[test]
fn advice_about_fixed_records_leads_to_the_right_rows() {
    let with = |option: &str| format!("{FIXED} {option}");
    advises("\u{feff}A1door oneA2door two", FIXED, "--skip-head 3", &with("--skip-head 3"));
    advises(
        format!("A1door oneA2door two{}", "\0".repeat(12)),
        FIXED,
        "--skip-tail 12",
        &with("--skip-tail 12"),
    );
    advises(
        format!("A1door oneA2door two{}", "\0".repeat(10)),
        FIXED,
        "nothing but zero bytes",
        &with("--skip-tail 10"),
    );
    advises("A1door oneA2door two   ", FIXED, "--skip-tail 3", &with("--skip-tail 3"));
    advises("A1door one\r\nA2door two\r\n", FIXED, "--recfm text", "");
    advises(
        utf16("\u{feff}A1door one\r\nA2door two\r\n", u16::to_le_bytes),
        FIXED,
        "--recfm text",
        "",
    );
    advises("A1door oneA2door two", "", FIXED, FIXED);
    advises("A1door oneA2door two", "--recfm v", "QUOTE SITE RDW", FIXED);
    read("\0\x0e\0\0A1door one\0\0\0\0\0", "--recfm v").status(3).says("--skip-tail");

    let packed =
        |flags| dump(&Pc::local(), b"\x00\x0d\r\n\x01\x0c\r\n", flags, "01 N PIC S999 COMP-3.", "");
    packed("--recfm f --lrecl 2").says("--lrecl 4");
    quiet(packed("--recfm f --lrecl 4").prints("{\"N\":0}\n{\"N\":10}"));
}
