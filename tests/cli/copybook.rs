//! COBOL copybooks, and the fuller forms of an IMAGE.

use gx::unload::Layout;

use crate::extracts::dump;
use crate::support::Pc;

const EVERY: &str = include_str!("../cobol/every.cpy");

#[cfg(unix)]
#[test]
#[ignore = "needs GnuCOBOL"]
fn gx_reads_what_gnucobol_wrote() {
    use crate::support::{Run, source};
    let pc = Pc::local();
    let flags =
        ["-x", "-fbinary-size=2-4-8", "-fodoslide", "-o", "writer", "-I", &source("tests/cobol")];
    pc.program("cobc").args(flags).arg(source("tests/cobol/writer.cob")).run().ok();
    pc.program("./writer").run().ok();
    let first = concat!(
        r#"{"PHRASE":"A. \"B","LETTERS":"  Z","DISPLAYED":{"PLAIN":7,"TRAIL":-123.45,"LEAD":-512,"#,
        r#""WIDE":-123456789012345678901234567890123456.78,"SMALL":-0.0042,"LARGE":42000},"#,
        r#""APART":{"BEHIND":-1.5,"AHEAD":12},"#,
        r#""PACKS":{"ODD":-123.45,"EVEN":12,"HUGE":-99999999999999999999999999999999999999},"#,
        r#""HALF":-512,"TINY":7,"WHOLE":1234567.89,"TWICE":-123456789012345678,"OWN":-512,"#,
        r#""SINGLE":-1.5,"DOUBLED":1024.25,"EDITS":{"PRINTED":-1234.50,"FLOATS":-123.45,"#,
        r#""SIGNS":-512,"PLUSSED":-1.5,"STARS":12,"HIDDEN":null,"DATED":"26/12/21"},"#,
    );
    let second = first.replace(r#"-1234.50,"FLOATS":-123.45"#, r#"0.05,"FLOATS":0.05"#);
    let shelf = r#""SHELF":[{"SKU":"a","SIZES":[1,-2]},{"SKU":"b","SIZES":[-2,1]}]"#;
    let data = std::fs::read(pc.path("extract")).unwrap();
    let rows =
        dump(&pc, &data, "--rdw be-net --encoding windows-1252", EVERY, "--float ieee --native le");
    rows.prints(&format!(
        "{first}{shelf},\"HELD\":2,\"LINE-ITEM\":[56,56],\"LAST-ONE\":\"end\",\"EITHER\":{{\"CODED\":\"1234\",\"HALVES\":[12,34]}}}}\n\
         {second}{shelf},\"HELD\":0,\"LINE-ITEM\":[],\"LAST-ONE\":\"end\",\"EITHER\":{{\"CODED\":\"12ab\",\"HALVES\":[12,null]}}}}"
    ));
    assert_eq!(
        rows.says("shared storage became null: HALVES (in record 2)").stderr().lines().count(),
        1
    );
}

#[test]
fn a_copybook_reads_alike_however_saved() {
    let pc = Pc::local();
    let lines = |change: fn(usize, &str) -> String| -> String {
        EVERY.lines().zip(1..).map(|(line, number)| change(number, line) + "\n").collect()
    };
    let utf16: Vec<u8> =
        format!("\u{feff}{EVERY}").encode_utf16().flat_map(u16::to_le_bytes).collect();
    let texts = [
        EVERY.to_lowercase(),
        EVERY.replace('\n', "\r\n") + "\x1a",
        EVERY.replace('\n', "\r"),
        lines(|number, line| format!("{number:06}{:66}EVERY{number:03}", &line[6..])),
        lines(|number, line| {
            format!("CH{number:04}{}", &line[6..].replace("PIC", &format!("{:60}PIC", "")))
        }),
        lines(|_, line| line.trim().replace("* ", "*> ") + " *> note"),
        lines(|_, line| line.replacen("       ", "\t", 1)),
        EVERY.replace("       01  EVERY.\n", ""),
        EVERY
            .replace("'A. \"B'", "'A. \n      -    '\"B'")
            .replace("PACKED-DECIMAL", "PACKED-\n      -    DECIMAL"),
    ];
    let latin = [b"      * M\xfcller\n", EVERY.as_bytes()].concat();
    let row = |layout: &[u8]| {
        let record = Layout::parse(EVERY).unwrap().blank_image(gx::unload::Encoding::Cp037);
        let load = format!("--recfm f --lrecl {} --encoding cp037", record.len());
        dump(&pc, &record, &load, layout, "").ok().stdout().to_uppercase()
    };
    let clean = row(EVERY.as_bytes());
    assert!(clean.contains("\"HELD\":0,\"LINE-ITEM\":[],"));
    for (index, text) in texts.map(String::into_bytes).into_iter().chain([utf16, latin]).enumerate()
    {
        assert_eq!(row(&text), clean, "variant {index}");
    }
}

#[test]
fn what_cannot_be_placed_is_refused_by_line_and_word() {
    for (bad, word) in [
        ("05 B PIC X(0).", "X(0)"),
        ("05 B PIC 9(39).", "38 digits"),
        ("05 B PIC 9(19) COMP.", "18 digits"),
        ("05 B PIC 9V9V9.", "9V9V9"),
        ("05 B PIC X COMP-3.", "usage"),
        ("05 B PIC G(4).", "G(4)"),
        ("05 B PIC 9.9E+99.", "9.9E+99"),
        ("05 B PIC 9(4) NATIONAL.", "national"),
        ("05 B PIC N(4) DISPLAY-1.", "DISPLAY-1"),
        ("05 B PIC X(4) POINTER.", "pointer"),
        ("05 B PIC 9 COMP-X.", "COMP-X"),
        ("05 B PIC XX. 05 C REDEFINES B PIC 9 COMP SYNC.", "SYNC"),
        ("05 B PIC X 05 C PIC X.", "05"),
        ("05 B PIC X OCURS 2.", "OCURS"),
        ("05 B.", "B"),
        ("50 B PIC X.", "50"),
        ("COPY OTHER.", "COPY"),
        ("05 B REDEFINES Z PIC X.", "Z"),
        ("05 B PIC X OCCURS 2 DEPENDING ON A.", "A is no whole number"),
        ("05 B PIC X OCCURS 1 TO 2.", "DEPENDING"),
        ("05 B PIC X VALUE 'open.", "not closed"),
        ("05 B OCCURS 99999. 10 C PIC X(99999) OCCURS 9.", "1 MiB"),
        (
            "05 N PIC 9. 05 B PIC X(9). 05 C REDEFINES B PIC X OCCURS 9 DEPENDING N. 05 D PIC X.",
            "no sure place",
        ),
    ] {
        let error = Layout::parse(&format!("01 R.\n05 A PIC X.\n{bad}\n")).unwrap_err();
        assert!(error.starts_with("line 3: ") && error.contains(word), "{bad}: {error}");
    }
    let numbered = "000100 01 R.\n000200   05 A PIC X.\n000300   05 B PIC Q.\n";
    assert!(Layout::parse(numbered).unwrap_err().starts_with("line 3: the picture Q"));
    let deep = "ARRAY OCCURS 1\n".repeat(100_000);
    assert!(Layout::parse(&deep).unwrap_err().starts_with("line 49: "));
}

#[test]
fn filler_is_left_out_and_no_name_hides_another() {
    let layout = "01 A. 5 PIC X. 5 FILLER. 9 X PIC X. 5 X PIC X. 5 OCCURS 2. 9 PIC X. 01 B PIC XX.";
    dump(&Pc::local(), b"abcde", "", layout, "").prints(r#"{"A":{"X":"b","X#2":"c"},"B":"ab"}"#);
}

#[test]
fn an_image_has_the_forms_of_model_204() {
    let layout = "DECLARE IMAGE HEAD GLOBAL NAMESAVE
        KIND IS TYPE STRING LEN 2 NOSTRIP INITIAL 'H '
        N IS ZONED -
            LEN 1
        ARRAY PARTS OCCURS 3 DEPENDING ON N
            CODE IS STRING LEN 1
        END ARRAY
        SKIP 1 POSITIONS
        REST IS ZONED LEN 2 SIGNED LEADING SEPARATE OCCURS 2
        IMAGE VIEW AT N COMMON
        FIRST IS STRING LEN 1
        SECOND IS STRING LEN 1 AFTER FIRST
        END IMAGE";
    dump(&Pc::local(), b"H 2ab.-1+2", "", layout, "").prints(concat!(
        r#"{"HEAD":{"KIND":"H ","N":2,"PARTS":[{"CODE":"a"},{"CODE":"b"}],"REST":[-1,2]},"#,
        r#""VIEW":{"FIRST":"2","SECOND":"a"}}"#
    ));
}
