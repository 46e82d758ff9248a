//! What source libraries leave in and around a copybook's columns, and what transfers do to it.
//! An entry is read, or gx says which line it has not read.

use gx::unload::Encoding;

use crate::extracts::{dump, quiet};
use crate::support::{Outcome, Pc};

const ROW: &str = r#"{"A":"a","DUE":"d","Z":"z"}"#;
const LINES: [&str; 5] = [
    "      * A comment, which must not hide what follows.",
    "       01  R.",
    "           05  A    PIC X.",
    "           05  DUE  PIC X.",
    "           05  Z    PIC X.",
];

fn read(copybook: impl AsRef<[u8]>) -> Outcome {
    dump(&Pc::local(), b"adz", "", copybook, "")
}

/// The copybook with `line` for its fourth. It comes with and without text in its margins.
fn with_fourth(line: &str) -> [String; 2] {
    let plain = [LINES[0], LINES[1], LINES[2], line, LINES[4]].join("\n");
    let numbered = |index: usize| format!("{index:06}{:66}MEMBER01", &LINES[index][6..]);
    [plain, [numbered(0), numbered(1), numbered(2), line.into(), numbered(4)].join("\n")]
}

fn in_ebcdic(text: &str) -> Vec<u8> {
    let byte_of =
        |c: char| (0..=255).find(|&byte| Encoding::Cp037.decode(&[byte]).unwrap().starts_with(c));
    text.chars().map(|c| byte_of(c).unwrap()).collect()
}

#[test]
fn a_transfer_loses_no_entry() {
    let cards: String = LINES.iter().map(|line| format!("{line:72}00001000")).collect();
    let joined = |between: &str| {
        format!("{}\n{}{between}{}\n{}\n{}\n", LINES[1], LINES[0], LINES[2], LINES[3], LINES[4])
    };
    let texts = [
        LINES.join("\r\r\n"),
        LINES.join("\u{85}"),
        LINES.join("\u{2028}"),
        LINES.join("\n\x0c"),
        LINES.join("\n").replace(' ', "\u{a0}"),
        cards.clone(),
        cards.clone() + "\r\n\x1a",
        joined("\u{85}"),
        joined("\x1a"),
        joined("\r\n\x1a\u{feff}"),
        joined(" A garbled letter: Ã\u{85}se\n"),
    ];
    let latin_1 = LINES.map(str::as_bytes).join(&0x85);
    let others = [
        latin_1,
        in_ebcdic(&cards),
        in_ebcdic(&LINES.join("\u{85}")),
        in_ebcdic(&LINES.join("\r\n")),
    ];
    for copybook in texts.map(String::into_bytes).into_iter().chain(others) {
        quiet(read(copybook).prints(ROW));
    }
}

#[test]
fn an_entry_that_strays_from_its_columns_is_read() {
    for line in [
        "   05 DUE PIC X.",
        "5 DUE PIC X.",
        "SD         05  DUE\nFD             PIC X.",
        "           05  DUE  PIC X.\n       78  K VALUE 2.\n           88 OK VALUES 1 K.",
        "           05  DUE  PIC X.\n           /* A comment. */",
        "CH0042     05  DUE  PIC X.",
        "10         05  DUE  PIC X.",
        "\t05\tDUE\tPIC\tX.",
        "           05  DUE\n           EJECT\n               PIC X. SKIP2",
        "       TITLE 'A listing'.\n           05  DUE  PIC X.",
        "      $SET SOURCEFORMAT\"FIXED\"\n           05  DUE  PIC X.",
        "000350 >>SOURCE FORMAT IS FIXED\n           05  DUE  PIC X.",
        "           05  DUE  PIC X.\n       78  MOST VALUE 5.\n           88 LOW VALUE 1 THRU 5 7 ZERO.",
        "*NOTE: 10 digits at most\n*> 05 OLD PIC X.\n           05  DUE  PIC X.",
    ] {
        for copybook in with_fourth(line) {
            quiet(read(copybook).prints(ROW));
        }
    }
    for copybook in with_fourth("05 G.\n           10  DUE  PIC X.") {
        quiet(read(copybook).prints(r#"{"A":"a","G":{"DUE":"d"},"Z":"z"}"#));
    }
    for copybook in with_fourth("SD         05  G OCCURS 1.\n           10  DUE  PIC X.") {
        quiet(read(copybook).prints(r#"{"A":"a","G":[{"DUE":"d"}],"Z":"z"}"#));
    }
    quiet(read("01 VOLATILE PIC XXX VOLATILE.").prints(r#"{"VOLATILE":"adz"}"#));
    quiet(read("*@é\n01\tA\tPIC\tXXX.").prints(r#"{"A":"adz"}"#));
    quiet(read("\x0c".repeat(1 << 20) + &LINES.join("\n")).prints(ROW));
    quiet(read("01 R. 5 A PIC X. 5 SKIP1 PIC XX.").prints(r#"{"A":"a","SKIP1":"dz"}"#));
}

#[test]
fn a_clause_after_column_72_is_read_where_no_line_has_other_text_there() {
    let copybook = format!("{:72}OCCURS 3\n000200     VALUE 'x'.", "000100 01  T PIC X");
    quiet(read(copybook).prints(r#"{"T":["a","d","z"]}"#));
}

#[test]
fn a_line_that_may_be_an_entry_is_named() {
    let without = r#"{"A":"a","Z":"d"}"#;
    for (line, row, note) in [
        (
            "*CR123     05  DUE  PIC X.",
            ROW,
            "line 4 has *CR123 before column 7, and is read as code",
        ),
        (
            "/*JB*/     05  DUE  PIC X.",
            ROW,
            "line 4 has /*JB*/ before column 7, and is read as code",
        ),
        (
            "*          05  DUE  PIC X.",
            without,
            "line 4 has * before column 7, and is read as a comment",
        ),
        ("*CR123     05  DUE  PIC X\n*CR123         VALUE SPACE.", ROW, "line 5 has *CR123"),
        (
            "*>CR1      05  DUE  PIC X.",
            without,
            "line 4 has *>CR1 before column 7, and is read as a comment",
        ),
        (
            "*Note: copy this.",
            without,
            "line 4 has *Note: before column 7, and is read as a comment",
        ),
        (
            "           05  SIGN PIC X.",
            r#"{"A":"a","Z":"z"}"#,
            "line 4 has COBOL's word SIGN in place of a name",
        ),
        ("      D    05  DUE  PIC X.", without, "line 4 has a D in column 7"),
    ] {
        for copybook in with_fourth(line) {
            read(copybook).prints(row).says(note);
        }
    }
    for (kept, ignored) in [
        ("           05  DUE  PIC X.", "05 MORE PIC X."),
        (&format!("{:>72}", "05 DUE PIC X."), "X."),
    ] {
        let [_, numbered] = with_fourth(&format!("{kept:72}{ignored}"));
        read(numbered).prints(ROW).says(&format!("line 4 has {ignored} after column 72"));
    }
    read("01 R.\n*CR123 05 B PIC X.\n05 A PIC XXX.")
        .prints(r#"{"A":"adz"}"#)
        .says("line 2 has *CR123");
    read(LINES.join("\n").trim_end_matches('.'))
        .prints(ROW)
        .says("line 5 has no full stop after X");
}

#[test]
fn what_would_hide_an_entry_is_refused_by_line() {
    for (line, error) in [
        ("-INC  DUE", "line 4: -INC is not followed"),
        ("       ++INCLUDE DUE", "line 4: ++INCLUDE is not followed"),
        ("COPY AD.", "line 4: COPY AD finds no file"),
        ("       REPLACE ==Z== BY ==Y==.", "line 4: REPLACE is not followed"),
        ("           88 ON VALUE 'Y'\n           05 G.", "level 88 runs into G; add its full stop"),
        ("           88 ON VALUE 'Y'\n           05 F COMP-1.", "level 88 runs into F"),
        ("           88 ON VALUE 'Y'\n           COPY DUE.", "level 88 runs into COPY"),
        ("           66 B RENAMES A", "level 66 runs into Z"),
        ("       FD  ORDERS\n       01  S.", "FD runs into S"),
        ("       FD  ORDERS\n           05  G OCCURS 2.", "FD runs into G"),
        (
            "       SPECIAL-NAMES.\n           05  G OCCURS MOST.",
            "line 5: OCCURS MOST is out of range",
        ),
        ("       SPECIAL-NAMES.\n       CURRENCY 'E' PICTURE SYMBOL 'E'", "CURRENCY runs into Z"),
        ("       PROCEDURE DIVISION.\n       DATA DIVISION.", "line 5: a second program"),
    ] {
        for copybook in with_fourth(line) {
            read(copybook).status(3).says(error);
        }
    }
    let [_, numbered] = with_fourth("05 DUE PIC X.");
    read(numbered).status(3).says("line 4: PIC is no level");
    let [_, numbered] = with_fourth("000400X    05  DUE  PIC X.");
    read(numbered).status(3).says("line 4: column 7 has X");
}

#[test]
fn a_comment_in_an_image_hides_no_item() {
    for line_end in ["\u{85}", "\u{2028}", "\x1a"] {
        let image = format!(
            "SKIP 1 POSITIONS\n* A comment.{line_end}B IS STRING LEN 1\nC IS STRING LEN 1\n"
        );
        quiet(read(image).prints(r#"{"B":"d","C":"z"}"#));
    }
}
