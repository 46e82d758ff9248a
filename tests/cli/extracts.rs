//! Extracts as they really come, and options that do not fit them.

use crate::support::{Outcome, Pc};

pub fn load(pc: &Pc, data: &[u8], flags: &str) -> String {
    let file = pc.write("data", data);
    let load = ["fun", "load", "--file", &file].into_iter().chain(flags.split_whitespace());
    pc.gx(&load.collect::<Vec<_>>()).ok().stdout().trim().into()
}

pub fn dump(
    pc: &Pc,
    data: &[u8],
    load_flags: &str,
    layout: impl AsRef<[u8]>,
    flags: &str,
) -> Outcome {
    let (request, layout) = (load(pc, data, load_flags), pc.write("layout", layout));
    let dump =
        ["fun", "dump", &request, "--layout", &layout].into_iter().chain(flags.split_whitespace());
    pc.gx(&dump.collect::<Vec<_>>())
}

/// Nothing was said on standard error.
#[track_caller]
pub fn quiet(outcome: &Outcome) -> &Outcome {
    assert_eq!(outcome.stderr(), "");
    outcome
}

const PAIR: &str = "A IS STRING LEN 2\nB IS STRING LEN 2";
const ORDER: &str = "01 O. 5 KIND PIC X. 5 N PIC 9. 5 L OCCURS 1 TO 2 DEPENDING N. 9 Q PIC 9V9. 9 T PIC X. 5 G. 9 T PIC XX.";

#[test]
fn blank_numbers_are_null_and_other_invalid_ones_stop_or_are_counted() {
    let (pc, layout) =
        (Pc::local(), "T IS STRING LEN 2\nP IS PACKED LEN 1 UNSIGNED\nZ IS ZONED LEN 1");
    let fixed =
        |data: &[u8], flags| dump(&pc, data, "--recfm f --lrecl 4 --encoding cp037", layout, flags);
    fixed(b"\xc1\0\0\0\x40\x40\x40\x40\r\n\x1a", "")
        .prints("{\"T\":\"A\",\"P\":null,\"Z\":null}\n{\"T\":\"\",\"P\":null,\"Z\":null}");
    fixed(b"\xc1\xc1\x1d\xf1", "").status(3).says("P has invalid digits, X'1D'");
    fixed(b"\xc1\xc1\x1f\x4b", "").status(3).says("Z has invalid digits, X'4B'");
    fixed(b"\xc1\xc1\x1d\x4b", "--invalid null")
        .prints(r#"{"T":"AA","P":null,"Z":null}"#)
        .says("2 invalid values");
}

#[test]
fn an_edited_number_is_read_as_printed() {
    let edited = |data: &[u8]| dump(&Pc::local(), data, "", "1 N PIC Z,ZZ9.99CR.", "--format csv");
    edited(b"1,234.50CR\n   12.30\n7.5       \n").prints("N\n-1234.50\n12.30\n7.50");
    for bad in [b"    1230  ", b"1 234.50  ", b"   1.234  "] {
        edited(bad).status(3).says("invalid digits");
    }
}

#[test]
fn records_and_items_are_chosen() {
    let (pc, data) = (Pc::local(), b"Hxxxxxxx\nD115aok\n   \nD205a10bno\nE120aok\n");
    let rows = |flags| dump(&pc, data, "", ORDER, flags);
    rows("--where KIND=D --items Q,G")
        .prints("{\"L\":[{\"Q\":1.5}],\"G\":{\"T\":\"ok\"}}\n{\"L\":[{\"Q\":0.5},{\"Q\":1.0}],\"G\":{\"T\":\"no\"}}");
    rows("--where kind=D --where KIND=E --where G.T=ok --where Q(1)=+02.00 --items %O:KIND")
        .prints(r#"{"KIND":"E"}"#);
    rows("--where T=ok").status(3).says("result -2").says("as in L.T");
    rows("--where N=two").status(3).says("is a number");
    dump(&pc, b"D115aok\nD3\n", "", ORDER, "")
        .status(3)
        .says("in record 2")
        .says("N is 3, and L occurs 1 to 2");
}

#[test]
fn csv_has_a_column_for_each_item_and_no_formula() {
    let (pc, data) = (Pc::local(), b"D115,=1\n-205\"10bno\n");
    let header = "KIND,N,Q(1),T(1),Q(2),T(2),T";
    dump(&pc, data, "", ORDER, "--format csv")
        .prints(&format!("{header}\nD,1,1.5,\",\",,,'=1\n'-,2,0.5,\"\"\"\",1.0,b,no"));
    dump(&pc, data, "", ORDER, "--format csv --verbatim --items G").prints("T\n=1\nno");
    dump(&pc, b"1r", "", "N IS ZONED LEN 2", "--format csv").prints("N\n-12");
    dump(&pc, b"", "", "1 R. 5 A. 9 T PIC X. 5 B. 9 T PIC X.", "--format csv").prints("A.T,B.T");
}

#[test]
fn each_kind_of_descriptor_and_margin_is_read() {
    let pc = Pc::local();
    for (flags, data) in [
        ("--rdw be", &b"\0\x08\0\0abcd"[..]),
        ("--rdw be-net", b"\0\x04\0\0abcd"),
        ("--rdw le", b"\x08\0\0\0abcd"),
        ("--rdw le-net", b"\0\0\x04\0abcd"),
        ("--recfm vb --rdw le", b"\x0c\0\0\0\x08\0\0\0abcd"),
        ("--recfm f --lrecl 4 --skip-head 3 --skip-tail 5", b"HDRabcdTRAIL"),
    ] {
        assert_eq!(
            dump(&pc, data, flags, PAIR, "").prints(r#"{"A":"ab","B":"cd"}"#).stderr(),
            "",
            "{flags}"
        );
    }
    dump(&pc, b"ab", "--skip-head 3", PAIR, "").status(3).says("shorter than");
    dump(&pc, b"\x4a\x5a\xa1\x9f", "--encoding cp1141", PAIR, "").prints(r#"{"A":"ÄÜ","B":"ß€"}"#);
}

#[test]
fn an_option_that_does_not_fit_is_named() {
    let (pc, described) = (Pc::local(), b"\0\x08\0\0abcd".repeat(3));
    let blocked = [b"\0\x1c\0\0", &described[..]].concat();
    for (data, flags, option) in [
        (&described[..], "", "--recfm v"),
        (&described, "--recfm f --lrecl 4", "--recfm v"),
        (&blocked, "--recfm v", "--recfm vb"),
        (&b"\0\x04\0\0abcd".repeat(3), "--recfm v", "--rdw be-net"),
        (b"abcdefghijkl", "", "--recfm f --lrecl 4"),
        (b"abcdefghijkl", "--recfm f --lrecl 3", "--lrecl 4"),
        (b"abcdefghijkl", "--recfm f --lrecl 6", "--lrecl 4"),
        (b"abcd\nefgh\nijkl\nmnop\n", "--recfm f --lrecl 4", "--recfm text"),
        (b"abcd\n", "--encoding cp037", "--encoding utf-8"),
        (b"\xc1\xc2\xf1\x40", "--encoding windows-1252", "--encoding cp037"),
        (b"\xc1\xc2\xf1\x40", "", "--encoding cp037"),
        ("Üab".as_bytes(), "--encoding windows-1252", "--encoding utf-8"),
        ("Üabc".as_bytes(), "", "--columns characters"),
    ] {
        dump(&pc, data, flags, PAIR, "").says(option);
    }
    let counted = dump(&pc, "Üabc".as_bytes(), "", PAIR, "--columns characters");
    assert_eq!(counted.prints(r#"{"A":"Üa","B":"bc"}"#).stderr(), "");
}

#[test]
fn an_image_is_shown_in_the_encoding_of_its_record() {
    let pc = Pc::local();
    let with = |args: &[&str]| {
        pc.gx(&[&["fun"], args, &["--layout", "layout", "--image", "image"]].concat())
    };
    pc.write("layout", format!("IMAGE SALE\n{PAIR}\nEND IMAGE"));
    with(&["img", &load(&pc, b"\xc1", "--encoding cp037"), "%SALE:B"]).prints("1");
    with(&["show"]).prints(r#"{"A":"","B":"A"}"#);

    pc.write("image", "");
    with(&["img", &load(&pc, "Üabcd".as_bytes(), ""), "A", "--columns", "characters"]).prints("6");
    with(&["show", "%sale:b", "--columns", "characters"]).prints("bc");

    pc.write("layout", ORDER);
    pc.write("image", "D205a10bno");
    for (item, value) in
        [("Q(2)", "1.0"), ("G.T", "no"), ("L(2)", r#"{"Q":1.0,"T":"b"}"#), ("G", r#"{"T":"no"}"#)]
    {
        with(&["show", item]).prints(value);
    }
    pc.write("image", "D105aokxxx");
    with(&["show", "L"]).prints(r#"[{"Q":0.5,"T":"a"}]"#);
    with(&["show", "G.T"]).prints("ok");
    with(&["show", "Q"]).status(3).says("subscript");
}
