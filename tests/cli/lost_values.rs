//! A value is right, or `dump` stops, or a note names its item and its first record.

use crate::extracts::{dump, load, quiet};
use crate::support::Pc;

/// The second record can hold anything, which must not switch off the checks of the first.
const WITH_CATCH_ALL: &str = "01 ROW. 5 KIND PIC X. 5 AMOUNT PIC 999. 5 N PIC 9.
    5 G. 9 CODES PIC X OCCURS 0 TO 2 DEPENDING N. 5 TAIL PIC X. 01 RAW PIC X(8).";

#[test]
fn invalid_values_in_shared_storage_are_counted_by_item_in_one_note() {
    let pc = Pc::local();
    let copybook = "01 R. 5 A. 9 N PIC 99. 9 M PIC 9. 5 B REDEFINES A. 9 N PIC 9. 9 T PIC XX.";
    let data = b"123\n1x3\nxxx\n1x3\n";
    let counted = "5 invalid values in shared storage became null: \
        A.N (3 times, first in record 2), M (in record 3), B.N (in record 3);";
    for flags in ["", "--format csv", "--invalid null"] {
        let rows = dump(&pc, data, "", copybook, flags);
        assert_eq!(rows.ok().says(counted).stderr().lines().count(), 1);
    }
    quiet(dump(&pc, data, "", copybook, "--items T").ok());
    quiet(dump(&pc, data, "", copybook, "--where T=23").ok());
}

#[test]
fn an_invalid_count_in_shared_storage_is_counted_wherever_it_matters() {
    let rows = |flags: &str| {
        dump(
            &Pc::local(),
            b"P0012abz\nP0027abz\n",
            "",
            WITH_CATCH_ALL,
            &format!("--tables counted {flags}"),
        )
    };
    for flags in ["", "--format csv", "--items CODES", "--items TAIL"] {
        rows(flags).ok().says("had an invalid count and became empty: CODES (in record 2)");
    }
    quiet(rows("--items AMOUNT,RAW").ok());
    rows("--where TAIL=z --items KIND").ok().says("passed over its record: TAIL (in record 2)");
}

#[test]
fn values_that_were_made_null_on_request_are_named() {
    let rows =
        dump(&Pc::local(), b"11\n1x\nxx\n", "", "01 R. 5 A PIC 9. 5 B PIC 9.", "--invalid null");
    rows.ok().says("3 invalid values became null: A (in record 3), B (2 times, first in record 2)");
}

#[test]
fn a_record_that_stops_the_dump_adds_nothing_to_the_counts() {
    let copybook = "01 R. 5 A PIC 9. 5 T REDEFINES A PIC X. 5 B PIC 9.";
    let rows = dump(&Pc::local(), b"x1\nxx\n", "", copybook, "");
    rows.status(3).says("became null: A (in record 1);").says("B has invalid digits");
}

#[test]
fn a_record_that_where_cannot_read_is_counted() {
    let pc = Pc::local();
    let rows = |flags| dump(&pc, b"P12\nP1x\nRxx\n", "", "01 R. 5 KIND PIC X. 5 N PIC 99.", flags);
    rows("--where N=12").prints(r#"{"KIND":"P","N":12}"#).says("N (2 times, first in record 2)");
    rows("--where N=12 --where KIND=P").ok().says("passed over its record: N (in record 2)");
}

#[test]
fn show_names_what_it_made_null() {
    let pc = Pc::local();
    pc.write("layout", WITH_CATCH_ALL);
    pc.write("image", "P0x17abz");
    let show = |item: &[&str]| {
        pc.gx(&[&["fun", "show", "--layout", "layout", "--image", "image"], item].concat())
    };
    for item in [&[][..], &["ROW"], &["AMOUNT"], &["AMOUNT", "--json"]] {
        show(item).ok().says("became null: AMOUNT;");
    }
    show(&["TAIL"]).ok().says("became empty: CODES;");
    quiet(show(&["KIND"]).prints("P"));
}

#[test]
fn a_letter_in_a_number_is_invalid_or_counted() {
    let pc = Pc::local();
    let rows = |picture: &str, data: &[u8], encoding: &str| {
        let flags = format!("--recfm f --lrecl {} --encoding {encoding}", data.len());
        dump(&pc, data, &flags, format!("01 N PIC {picture}."), "")
    };
    let counted = "a letter was read as a digit with a sign: N (in record 1)";
    rows("99", b"1A", "utf-8").prints(r#"{"N":11}"#).says(counted);
    rows("99", b"1{", "utf-8").prints(r#"{"N":10}"#).says(counted);
    rows("99", b"\xf1\xc1", "cp037").prints(r#"{"N":11}"#).says(counted);
    rows("S99", b"\xf1\xa2", "cp037").prints(r#"{"N":12}"#).says(counted);
    rows("S99", b"\xf1\xb2", "cp037").prints(r#"{"N":-12}"#).says(counted);
    rows("S99", b"\xf1\xe2", "cp037").prints(r#"{"N":12}"#).says(counted);
    for (picture, data, encoding) in [
        ("99", &b"1J"[..], "utf-8"),
        ("99", b"1s", "utf-8"),
        ("99", b"\xf1\xe2", "cp037"),
        ("99", b"\xf1\xa2", "cp037"),
        ("9", b"\xf6", "windows-1252"),
        ("ZZ9", b"***", "utf-8"),
    ] {
        rows(picture, data, encoding).status(3).says("N has invalid digits");
    }
    quiet(rows("S99", b"1A", "utf-8").prints(r#"{"N":11}"#));
    quiet(rows("S99", b"\xf1\xc1", "cp037").prints(r#"{"N":11}"#));
    quiet(rows("***", b"***", "utf-8").prints(r#"{"N":0}"#));
}

#[test]
fn blanks_before_digits_are_zeros_unless_they_are_in_ebcdic() {
    let pc = Pc::local();
    let rows = |picture: &str, data: &[u8], flags: &str| {
        dump(&pc, data, "", format!("01 N PIC {picture}."), flags)
    };
    for (picture, data, number) in [
        ("9(5)", "   25", "25"),
        ("999V99", "    5", "0.05"),
        ("S999", " 2N", "-25"),
        ("S999 LEADING", " 25", "25"),
        ("S999 LEADING SEPARATE", "- 25", "-25"),
        ("S999 TRAILING SEPARATE", " 25-", "-25"),
    ] {
        quiet(rows(picture, data.as_bytes(), "").prints(&format!(r#"{{"N":{number}}}"#)));
    }
    for data in ["2 5", "25 ", "-25", "2.5"] {
        rows("S999", data.as_bytes(), "").status(3).says(&format!("which is \"{data}\""));
    }
    rows("S999", b"-25", "").says("edited picture");
    rows("S999 LEADING SEPARATE", b"+   ", "").status(3);
    rows("S999 LEADING", b"1 5", "").status(3);
    rows("-----", b" -1", "").status(3).says("ends within N");
    rows("99", b" 5", "--leading-blanks invalid").status(3).says("N has blanks before its digits");
    rows("99", b"\x40\xf5", "--encoding cp037").status(3).says("--leading-blanks zero");
    quiet(rows("99", b"\x40\xf5", "--encoding cp037 --leading-blanks zero").prints(r#"{"N":5}"#));
}

#[test]
fn a_number_that_a_long_character_may_have_shifted_is_not_read_unasked() {
    let pc = Pc::local();
    let copybook = "01 R. 5 WHO PIC X(3). 5 QTY PIC 999. 5 FLAG PIC X.";
    let rows = |data: &str, flags| dump(&pc, data.as_bytes(), "", copybook, flags);
    rows("Jü 123\n", "").status(3).says("--columns characters or --columns bytes");
    rows("Jü 123\n", "--columns characters").prints(r#"{"WHO":"Jü","QTY":123,"FLAG":""}"#);
    quiet(rows("Jü 123\n", "--columns bytes").prints(r#"{"WHO":"Jü","QTY":12,"FLAG":"3"}"#));
    // This line has the layout's length in bytes. Only a short line shows that it may be by chance.
    quiet(rows("Jü123Y\nAl 123Y\n", "").ok());
    rows("Jü123Y\nAl 123\n", "").says("record 1 has a character of several bytes");
}

const ORDER: &str =
    "01 O. 5 N PIC 9. 5 QTY PIC 99 OCCURS 0 TO 3 DEPENDING N. 5 TOTAL PIC 9. 5 WHO PIC X(6).";

#[test]
fn a_table_at_its_full_size_is_read_with_its_option_and_otherwise_gets_a_note() {
    let pc = Pc::local();
    let row = r#"{"N":1,"QTY":[7],"TOTAL":5,"WHO":"a"}"#;
    for (data, framing) in [
        (&b"\0\x12\0\x0010700005a     "[..], "--recfm v"),
        (b"10700005a     ", "--recfm f --lrecl 14"),
        (b"10700005a\n", ""),
        (b"107xxxx5a\n", ""),
    ] {
        quiet(dump(&pc, data, framing, ORDER, "--tables full").prints(row));
        dump(&pc, data, framing, ORDER, "")
            .says("TOTAL and the items after it may be misread; give --tables full");
    }
    dump(&pc, b"10700005a\n", "", ORDER, "--where TOTAL=5").ok().says("--tables full");
    quiet(dump(&pc, b"1075a     \n", "", ORDER, "").prints(row));
    quiet(dump(&pc, b"1075a\n", "", ORDER, "--tables counted").prints(row));
    dump(&pc, b"\0\x0e\0\x001075a     ", "--recfm v", ORDER, "--tables full")
        .says("check the layout and --tables");

    let mainframe = |tail: &[u8]| {
        let data = [b"\xf1\xf0\xf7\xf5\x81\x40\x40\x40\x40\x40", tail].concat();
        dump(&pc, &data, "--recfm f --lrecl 14 --encoding cp037", ORDER, "")
    };
    quiet(mainframe(b"\x40\x40\0\0").prints(row));
    mainframe(b"\x40\x40\x40\x81").says("--tables full");
}

#[test]
fn full_tables_may_be_nested_and_shown() {
    let pc = Pc::local();
    let copybook = "01 O. 5 N PIC 9. 5 T OCCURS 0 TO 3 DEPENDING N. 9 M PIC 9.
        9 C PIC X OCCURS 0 TO 2 DEPENDING M. 9 E PIC X. 5 Z PIC X.";
    let data = b"21a.e2bcf....z";
    let row = r#"{"N":2,"T":[{"M":1,"C":["a"],"E":"e"},{"M":2,"C":["b","c"],"E":"f"}],"Z":"z"}"#;
    quiet(dump(&pc, data, "", copybook, "--tables full").prints(row));
    let files = ["--layout", "layout", "--image", "image"];
    pc.gx(&[&["fun", "img", &load(&pc, data, ""), "N"][..], &files].concat()).says("--tables full");
    pc.gx(&[&["fun", "show", "E(2)", "--tables", "full"][..], &files].concat()).prints("f");
}

#[test]
fn a_record_that_ends_before_its_numbers_or_entries_gets_a_note() {
    let pc = Pc::local();
    let copybook = "01 R. 5 A PIC X. 5 N PIC 9. 5 T PIC XX.";
    dump(&pc, b"\0\x05\0\0a", "--recfm v", copybook, "")
        .ok()
        .says("record 1 has 1 bytes and the layout has 4");
    quiet(dump(&pc, b"\0\x06\0\0a1", "--recfm v", copybook, "").ok());
    dump(&pc, b"\0\x0a\0\0P0012a", "--recfm v", WITH_CATCH_ALL, "")
        .ok()
        .says("has 6 bytes and its counts need 7");
}
