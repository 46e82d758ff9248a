//! Pointers, slack bytes, national text, SQL, COPY and decimal commas in a copybook.

use gx::unload::Layout;

use crate::extracts::{dump, load, quiet};
use crate::support::Pc;

/// Where each of `items` starts, and then the length of the record.
fn places(copybook: &str, items: &[&str]) -> Vec<usize> {
    let layout = Layout::parse(copybook).unwrap();
    let starts = items.iter().map(|name| layout.find_item(name).unwrap().start_if_tables_full());
    starts.chain([layout.length()]).collect()
}

/// Compiles and runs a program of `tests/cobol`, and gives the file that it writes.
#[cfg(unix)]
fn written_by(pc: &Pc, program: &str) -> Vec<u8> {
    use crate::support::{Run, source};
    let flags = ["-x", "-fbinary-size=2-4-8", "-fcomplex-odo", "-o", "writer", "-I"];
    pc.program("cobc").args(flags).arg(source("tests/cobol")).arg(program).run().ok();
    pc.program("./writer").run().ok();
    std::fs::read(pc.path("extract")).unwrap()
}

#[cfg(unix)]
#[test]
#[ignore = "needs GnuCOBOL"]
fn gx_reads_the_slack_and_the_decimal_commas_that_gnucobol_wrote() {
    let pc = Pc::local();
    let program = crate::support::source("tests/cobol/aligned.cob");
    let data = written_by(&pc, &program);
    let row = concat!(
        r#"{"KIND":"k","HALF":-512,"GAP-1":"k","WORDED":{"WHOLE":123456789},"GAP-2":"k","#,
        r#""DOUBLED":1024.25,"GAP-3":"k","SLOT":2,"GAP-4":"k","PAYS":["#,
        r#"{"PAY-KIND":"p","PAY":12.50,"PAY-NAME":"first"},"#,
        r#"{"PAY-KIND":"p","PAY":-0.07,"PAY-NAME":"other"}],"#,
        r#""CALLBACK":"0000000000000000","TOWN":"Ål","#,
        r#""RATE":1.2345,"COST":-1234.56,"LITRES":1.500,"MILES":2750}"#,
    );
    // The program says that its decimal point is a comma, and its copybook does not.
    let copybook = program.replace(".cob", ".cpy");
    for layout in
        [&[&program, "--float=ieee"][..], &[&copybook, "--float=ieee", "--decimal-point=comma"]]
    {
        let request = load(&pc, &data, &format!("--recfm f --lrecl {}", data.len()));
        quiet(
            pc.gx(&[&["fun", "dump", &request, "--native=le", "--layout"], layout].concat())
                .prints(row),
        );
    }
}

#[cfg(unix)]
#[test]
#[ignore = "needs GnuCOBOL"]
fn gx_reads_the_full_table_that_gnucobol_wrote() {
    let pc = Pc::local();
    let program = crate::support::source("tests/cobol/orders.cob");
    let data = written_by(&pc, &program);
    let layout = std::fs::read(program).unwrap();
    let rows = |flags| dump(&pc, &data, "--rdw be-net", &layout, flags);
    quiet(
        rows("--items ORDER-ROW --tables full")
            .prints(r#"{"ORDER-ROW":{"HELD":1,"QTY":[7],"TOTAL":25}}"#),
    );
    rows("--items ORDER-ROW")
        .says("TOTAL and the items after it may be misread")
        .says("--tables full");
}

#[test]
fn pointers_and_indexes_have_the_sizes_of_ibms_31_bit_programs() {
    let copybook =
        "01 R. 5 P POINTER VALUE NULL. 5 Q USAGE IS PROCEDURE-POINTER. 5 F FUNCTION-POINTER.
        5 I USAGE INDEX. 5 G USAGE POINTER-32. 9 G1. 9 G2. 5 Z PIC X.";
    assert_eq!(
        places(copybook, &["P", "Q", "F", "I", "G1", "G2", "Z"]),
        [0, 4, 12, 16, 20, 24, 28, 29]
    );
    let copybook = "01 R. 5 P POINTER. 5 I INDEX.";
    let rows = dump(
        &Pc::local(),
        b"\x80\0\xab\x01\0\0\x01\0",
        "--recfm f --lrecl 8 --encoding cp037",
        copybook,
        "--where P=8000AB01",
    );
    quiet(rows.prints(r#"{"P":"8000AB01","I":256}"#));
}

#[test]
fn slack_bytes_follow_ibms_rule() {
    for (entries, items, expected) in [
        // The boundary is 2 for up to 4 digits, and 4 for any more. Only COMP-2 has one of 8.
        ("5 A PIC X. 5 B PIC 9(4) COMP SYNC.", &["B"][..], &[2, 4][..]),
        ("5 A PIC X. 5 B PIC 9(5) COMP-5 SYNC.", &["B"], &[4, 8]),
        ("5 A PIC X. 5 B PIC 9(18) COMP SYNC.", &["B"], &[4, 12]),
        ("5 A PIC X. 5 B COMP-1 SYNC.", &["B"], &[4, 8]),
        ("5 A PIC X. 5 B COMP-2 SYNCHRONIZED RIGHT.", &["B"], &[8, 16]),
        ("5 A PIC X. 5 B POINTER SYNC. 5 C PIC X. 5 D INDEX SYNC.", &["B", "D"], &[4, 12, 16]),
        ("5 A PIC X. 5 B PROCEDURE-POINTER SYNC.", &["B"], &[4, 12]),
        (
            "5 A PIC X. 5 B PIC 999 COMP-3 SYNC. 5 C PIC 9 SYNC. 5 D PIC 9(9) COMP.",
            &["B", "C", "D"],
            &[1, 3, 4, 8],
        ),
        // The boundary counts from the start of the record, and the slack follows the item before.
        ("5 A PIC XXX. 5 G. 9 B PIC XX. 9 C PIC 9(6) COMP SYNC.", &["G", "C"], &[3, 8, 12]),
        ("5 A PIC XXX. 5 G. 9 H. 11 C PIC 9(6) COMP SYNC.", &["G", "C"], &[4, 4, 8]),
        // Each entry of a table is padded to its largest boundary, the last entry too.
        (
            "5 A PIC X. 5 T OCCURS 2. 9 B PIC X. 9 C PIC 9(6) COMP SYNC. 9 D PIC 9 COMP SYNC. 9 E PIC X(5). 5 Z PIC X.",
            &["C(1)", "B(2)", "C(2)", "D(2)", "Z"],
            &[4, 17, 20, 24, 33, 34],
        ),
        (
            "5 A PIC X. 5 T OCCURS 2. 9 U OCCURS 2. 11 C PIC 9 COMP SYNC. 11 D PIC X. 9 E COMP-2 SYNC.",
            &["C(1,1)", "C(1,2)", "E(1)", "C(2,1)", "E(2)"],
            &[2, 6, 16, 26, 40, 50],
        ),
        ("5 A PIC X. 5 T PIC 9 COMP SYNC OCCURS 3.", &["T(1)", "T(3)"], &[2, 6, 8]),
    ] {
        assert_eq!(places(&format!("01 R. {entries}"), items), expected, "{entries}");
    }
    assert_eq!(places("01 R SYNC. 5 A PIC X. 5 B PIC 9 COMP.", &["B"]), [2, 4]);
}

#[test]
fn slack_that_other_compilers_put_elsewhere_gets_a_note_outside_ebcdic() {
    let pc = Pc::local();
    for (entries, length) in [
        ("5 B PIC 9(18) COMP SYNC.", 12),
        ("5 B OCCURS 2. 9 C PIC X. 9 D PIC 9(9) COMP SYNC.", 17),
        ("5 B OCCURS 2. 9 D PIC 9(9) COMP SYNC.", 12),
        ("5 PIC X(7). 5 B OCCURS 2. 9 D PIC 9(18) COMP SYNC. 9 E PIC X(4).", 32),
        ("5 B SYNC. 9 D PIC 9(9) COMP.", 8),
    ] {
        let copybook = format!("01 R. 5 A PIC X.\n{entries}");
        let rows = |blank, encoding| {
            let flags = format!("--recfm f --lrecl {length} --encoding {encoding}");
            dump(&pc, &vec![blank; length], &flags, &copybook, "")
        };
        rows(b' ', "utf-8").ok().says("line 2 has B, whose slack bytes");
        quiet(rows(0x40, "cp037").ok());
    }
}

#[test]
fn a_record_of_the_length_that_gnucobol_would_make_is_explained() {
    let pc = Pc::local();
    for (entries, length) in [("5 B PIC S99 COMP OCCURS 2.", 5), ("5 P POINTER.", 11)] {
        let copybook = format!("01 R. {entries} 5 Z PIC XXX.");
        let record = vec![b'a'; length];
        let variable = [&[0, length as u8 + 4, 0, 0], &record[..]].concat();
        for (data, flags) in
            [(&record, format!("--recfm f --lrecl {length}")), (&variable, "--recfm v".into())]
        {
            let rows = dump(&pc, data, &flags, &copybook, "");
            assert!(!rows.says("GnuCOBOL gives a pointer 8 bytes").stderr().contains("--lrecl"));
        }
    }
}

#[test]
fn img_and_show_give_the_notes_about_a_layout() {
    let pc = Pc::local();
    pc.write("layout", "01 N PIC 9,99.");
    let request = load(&pc, b"1,50\n2,50\n", "");
    let with = |args: &[&str]| {
        pc.gx(&[&["fun"], args, &["--layout", "layout", "--image", "image"]].concat())
    };
    with(&["img", &request, "N"]).says("--decimal-point comma");
    quiet(with(&["img", &request, "N"]).ok());
    with(&["show", "N"]).prints("2,50").says("--decimal-point comma");
    quiet(with(&["show", "N", "--decimal-point", "comma"]).prints("2.50"));
}

#[test]
fn national_text_is_big_endian_utf16_in_any_encoding() {
    let pc = Pc::local();
    let rows = |data: &[u8], clauses: &str, encoding: &str| {
        let flags = format!("--recfm f --lrecl 6 --encoding {encoding}");
        dump(&pc, data, &flags, format!("01 R {clauses}."), "")
    };
    let national = "PIC N(3) USAGE NATIONAL";
    for encoding in ["cp037", "utf-8", "windows-1252"] {
        quiet(rows(b"\x04\x16\xd8\x3d\xde\x00", national, encoding).prints(r#"{"R":"Ж😀"}"#));
    }
    quiet(rows(b"\0a\0 \0\0", "GROUP-USAGE NATIONAL. 5 T PIC NBN", "cp037").prints(r#"{"T":"a"}"#));
    quiet(rows(b"@@@@@@", national, "cp037").prints(r#"{"R":""}"#));
    rows(b"\0a\xd8\x3d\0b", national, "cp037").status(3).says("R is not valid UTF-16");
    rows(b"\0a\0b\0c", "PIC N(3)", "cp037").prints(r#"{"R":"abc"}"#).says("add USAGE NATIONAL");
    for other_text in [b"a\0b\0c\0", b"a\0 \0 \0", b"ab    "] {
        rows(other_text, national, "utf-8")
            .ok()
            .says("may not be big-endian UTF-16: R (in record 1)");
    }
}

#[test]
fn sql_has_no_storage_and_hides_no_entry() {
    let pc = Pc::local();
    let record = "       01  DCLPART.\n           10 NAME.\n              49 NAME-LEN PIC 9.\n              49 NAME-TEXT PIC XX.\n";
    pc.write("PART.cpy", record);
    for copybook in [
        format!(
            "           EXEC SQL DECLARE SHOP.PART TABLE\n           ( NAME VARCHAR(2) NOT NULL,\n             PICTURE BLOB(10) -- The part's own.\n           ) END-EXEC.\n{record}"
        ),
        format!("       exec sql\n       declare p table (n char(1))end-exec\n{record}"),
        "       EXEC SQL INCLUDE SQLCA END-EXEC.\n       EXEC SQL INCLUDE PART END-EXEC.\n".into(),
    ] {
        quiet(
            dump(&pc, b"2ab", "", copybook, "")
                .prints(r#"{"NAME":{"NAME-LEN":2,"NAME-TEXT":"ab"}}"#),
        );
    }
    for after in ["", "       EXEC SQL END DECLARE SECTION END-EXEC.\n"] {
        let unended = format!("       EXEC SQL BEGIN DECLARE SECTION\n{record}{after}");
        dump(&pc, b"2ab", "", unended, "").status(3).says("line 1: EXEC SQL has no END-EXEC");
    }
}

#[test]
fn copy_finds_its_copybook_in_the_layouts_folder() {
    let pc = Pc::local();
    pc.write("books/addr.CPY", "000100     10 TOWN PIC XX.\r\n000200     COPY 'POST'.\r\n");
    pc.write("books/POST", "10 POST-CODE PIC 99.");
    pc.write("books/old/ADDR.cpy", "10 TOWN PIC X(4).");
    // A file of that name in the job's own folder is not the one that is meant.
    pc.write("ADDR", "10 WRONG PIC X.");
    let rows = |copy: &str| {
        let layout = pc.write("books/main.cpy", format!("01 R.\n5 HOME.\n{copy}\n5 Z PIC X.\n"));
        pc.gx(&["fun", "dump", &load(&pc, b"ab12z", ""), "--layout", &layout])
    };
    for copy in ["COPY ADDR.", "copy \"Addr.cpy\" suppress.", "COPY ADDR OF SYSLIB."] {
        quiet(rows(copy).prints(r#"{"HOME":{"TOWN":"ab","POST-CODE":12},"Z":"z"}"#));
    }
    for copy in ["COPY ADDR IN OLD.", "COPY 'old/ADDR.cpy'."] {
        quiet(rows(copy).prints(r#"{"HOME":{"TOWN":"ab12"},"Z":"z"}"#));
    }
    pc.write("books/BAD.cpy", "* A comment.\n10 B PIC Q.");
    let whole_path = format!("COPY '{}'.", pc.path("ADDR"));
    for (copy, error) in [
        ("COPY BAD.", "line 2 of BAD.cpy: the picture Q"),
        ("COPY NONE.", "line 3: COPY NONE finds no file"),
        ("COPY old.", "line 3: COPY old finds no file"),
        ("COPY ADDR REPLACING A BY B.", "line 3: COPY with REPLACING is not followed"),
        ("COPY ADDR", "line 4: 5 follows COPY ADDR"),
        ("9 A COPY ADDR.", "line 3: COPY is within an entry"),
        ("COPY MAIN.", "line 3: COPY MAIN copies a file into itself"),
        ("COPY '../ADDR'.", "leads out of the layout's folder"),
        ("COPY ADDR OF '..'.", "leads out of the layout's folder"),
        (&whole_path, "leads out of the layout's folder"),
    ] {
        rows(copy).status(3).says(error);
    }
}

#[test]
fn copy_takes_the_nearest_file_and_the_first_extension() {
    let pc = Pc::local();
    for extension in ["cob", "cbl", "dcl", "copy", "cpy", ""] {
        pc.write(
            format!("PART.{extension}").trim_end_matches('.'),
            format!("5 IN-{extension}X PIC X."),
        );
        dump(&pc, b"a", "", "COPY PART.", "").prints(&format!(r#"{{"IN-{extension}X":"a"}}"#));
    }
    pc.write("sub/OUTER.cpy", "COPY PART.");
    dump(&pc, b"a", "", "COPY OUTER OF sub.", "").prints(r#"{"IN-X":"a"}"#);
    pc.write("sub/PART.cob", "5 BESIDE PIC X.");
    dump(&pc, b"a", "", "COPY OUTER OF sub.", "").prints(r#"{"BESIDE":"a"}"#);
}

#[cfg(target_os = "linux")]
#[test]
fn copy_does_not_choose_between_names_that_differ_only_in_letter_case() {
    let pc = Pc::local();
    pc.write("part.cpy", "5 A PIC X.");
    pc.write("Part.cpy", "5 B PIC X.");
    dump(&pc, b"a", "", "COPY PART.", "").status(3).says("several files are called PART.cpy");
    dump(&pc, b"a", "", "COPY Part.", "").prints(r#"{"B":"a"}"#);
}

#[test]
fn the_records_of_a_layout_may_have_64_mib_together() {
    let error = Layout::parse(&"01 R PIC X(1048576).\n".repeat(100_000)).unwrap_err();
    assert!(error.starts_with("line 65: ") && error.contains("64 MiB"), "{error}");
}

#[test]
fn copy_is_limited_in_depth_and_in_number() {
    let pc = Pc::local();
    pc.write("C0", "5 A PIC X.");
    for depth in 1..=10 {
        pc.write(&format!("C{depth}"), format!("COPY C{}.", depth - 1));
    }
    dump(&pc, b"a", "", "COPY C9.", "").prints(r#"{"A":"a"}"#);
    dump(&pc, b"a", "", "COPY C10.", "").status(3).says("line 1 of C1: COPY C0 is more than 10");
    dump(&pc, b"a", "", "COPY C0.\n".repeat(1000), "").ok();
    dump(&pc, b"a", "", "COPY C0.\n".repeat(1001), "").status(3).says("line 1001: with COPY C0");
    pc.write("LARGE", "*".repeat(3 << 20));
    dump(&pc, b"a", "", "COPY LARGE.\nCOPY LARGE.", "").status(3).says("line 2").says("4 MiB");
}

const FUEL: &str = "01 F. 5 COST PIC ZZZ.ZZ9,99-. 5 LITRES PIC 999,999. 5 DAY PIC 99.99.9999.";
const FILLED: &[u8] = b"  1.234,56-001,50025.12.2026";

#[test]
fn a_decimal_comma_is_read_where_an_option_or_the_source_says_so() {
    let pc = Pc::local();
    let row = r#"{"COST":-1234.56,"LITRES":1.500,"DAY":"25.12.2026"}"#;
    quiet(dump(&pc, FILLED, "", FUEL, "--decimal-point comma").prints(row));
    for heading in [
        "DECIMAL-POINT IS COMMA.",
        "SPECIAL-NAMES. C01 IS TOP decimal-point\ncomma.",
        "ID DIVISION. PROGRAM-ID. P.\nAUTHOR. O'BRIEN.\nDATE-WRITTEN. 12 MAY 1990.\nENVIRONMENT DIVISION. SPECIAL-NAMES. DECIMAL-POINT IS COMMA.\nDATA DIVISION. FILE SECTION. FD F RECORD CONTAINS 28 CHARACTERS.",
    ] {
        quiet(dump(&pc, FILLED, "", format!("{heading}\n{FUEL}"), "").prints(row));
    }
    let overruled = "DECIMAL-POINT IS COMMA. 01 N PIC 999,999.";
    quiet(dump(&pc, b"001,500", "", overruled, "--decimal-point period").prints(r#"{"N":1500}"#));
}

#[test]
fn a_decimal_comma_that_is_only_suggested_leaves_its_numbers_as_text() {
    let pc = Pc::local();
    dump(&pc, FILLED, "", FUEL, "")
        .prints(r#"{"COST":"  1.234,56-","LITRES":"001,500","DAY":"25.12.2026"}"#)
        .says("left as text: COST, LITRES; give --decimal-point comma");
    for (copybook, data) in [
        ("01 N PIC ZZ9,9999.", "  1,2345"),
        ("01 N PIC ZZ9,99-.", "  1,50-"),
        ("01 N PIC ZZZ.ZZ9.", "  2.750"),
        ("01 N PIC Z.ZZZ.ZZ9.", "    2.750"),
        ("01 N PIC 9.999V99.", "2.75000"),
        ("* Needs DECIMAL-POINT IS COMMA.\n01 N PIC 999,999.", "001,500"),
    ] {
        dump(&pc, data.as_bytes(), "", copybook, "")
            .prints(&format!(r#"{{"N":"{data}"}}"#))
            .says("--decimal-point");
    }
    dump(&pc, b"  1,500", "", "01 N PIC ZZ9,999.", "")
        .prints(r#"{"N":1500}"#)
        .says("--decimal-point");
    for (picture, data, number) in [
        ("ZZZ,ZZ9", "  1,500", "1500"),
        ("999,999", "001,500", "1500"),
        ("ZZ9.999", "  1.500", "1.500"),
        ("$$,$$9.99-", "$1,500.25-", "-1500.25"),
        ("Z,ZZ,ZZ9.99", "1,23,456.00", "123456.00"),
        ("---.--", " -1.25", "-1.25"),
    ] {
        let rows = dump(&pc, data.as_bytes(), "", format!("01 N PIC {picture}."), "");
        quiet(rows.prints(&format!(r#"{{"N":{number}}}"#)));
    }
}

#[test]
fn a_comma_in_the_data_that_separates_no_thousands_is_invalid() {
    for (picture, data) in [("ZZZZ9", "  1,5"), ("Z,ZZ9", "12,34"), ("Z,ZZ9.99", " 1,5.00 ")] {
        let rows = dump(&Pc::local(), data.as_bytes(), "", format!("01 N PIC {picture}."), "");
        rows.status(3).says("invalid digits").says("--decimal-point");
    }
}
