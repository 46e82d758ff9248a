//! A mistake in a call gets an error that names it, and never a crash.

use super::Caller;
use crate::support::{Pc, Run};

const USAGE: u32 = 2;

#[test]
#[ignore = "needs GnuCOBOL"]
fn each_mistake_is_named_and_nothing_is_done() {
    let pc = Pc::local();
    pc.write("GX.INI", "");
    let mistakes: &[(&[&str], &str)] = &[
        (&["gis-too-few"], "too few parameters (2); write CALL \"GXGIS$\" USING section"),
        (&["cmd-too-few"], "too few parameters (0)"),
        (&["arc-too-few"], "too few parameters (0)"),
        (&["ask-too-few"], "too few parameters (1)"),
        (&["msg-too-many"], "too many parameters (2)"),
        (&["gis-short"], "the result has 255 bytes and must have 256"),
        (&["cmd-short"], "CM has 23 bytes and must have 24; declare it with COPY GXCM"),
        (&["arc-short"], "AR has 20 bytes and must have 21"),
        (&["msg-short"], "MS has 23 bytes and must have 24"),
        (&["ask-short"], "MB has 137 bytes and must have 138"),
        (&["gis-literal"], "the result must be a data item"),
        (&["ask-by-content"], "MB must be a data item that is passed BY REFERENCE"),
        (&["gis-pointer"], "the section is a pointer or a binary number"),
        (&["ask-pointer"], "the text is a pointer or a binary number"),
        (
            &["A=text~more", "A-LENGTH=20", "msg"],
            "MSMLN is 20, but a zero byte ends the text after 4",
        ),
        (&["gis-omitted"], "the result is omitted"),
        (&["gis-no-storage"], "the result is omitted, or has no storage"),
        (&["msg-omitted"], "MS is omitted"),
        (&["NULL-A", "cmd"], "CMFILP is NULL"),
        (&["NULL-A", "msg"], "MSMPTR is NULL"),
        (&["NULL-B", "B-LENGTH=3", "msg"], "MSTPTR is NULL"),
        (&["NULL-B", "B-LENGTH=0", "cmd"], "CMDIRP is NULL; name a directory, or set CMDIRL to -1"),
        (&["NULL-B", "B-LENGTH=3", "arc"], "ARDIRP is NULL"),
        (&["B=", "B-LENGTH=9", "cmd"], "the text at CMDIRP is blank"),
        (&["WILD-A", "cmd"], "CMFILP points outside the program's storage"),
        (&["WILD-A", "A-LENGTH=5", "arc"], "ARFILP points outside the program's storage"),
        (&["A-LENGTH=-1", "cmd"], "CMFILL is -1"),
        (&["B-LENGTH=-2", "arc"], "ARDIRL is -2"),
        (&["B-LENGTH=-1", "msg"], "MSTLEN is -1"),
        (&["CMSHOW=4", "cmd"], "CMSHOW is 4"),
        (&["CMWAIT=2", "cmd"], "CMWAIT is 2"),
        (&["MSOPT=2", "msg"], "MSOPT is 2"),
        (&["MSPOS=5", "msg"], "MSPOS is 5"),
        (&["MSPOS=69", "msg"], "MSPOS is 69"),
        (&["MSPOS=64", "MSFONT=9", "msg"], "MSFONT is 9"),
        (&["gis-unterminated"], "the section has no zero byte"),
        (&["B=setting", "gis"], "the setting has no zero byte"),
        (&["ask-short-text"], "the text has no zero byte"),
        (&["A=touch ran", "cmd"], "the text at CMFILP has no zero byte"),
        (&["ask-text-timeout"], "the timeout must be numeric"),
        (&["ask-fraction"], "the timeout must be numeric, with no decimals"),
    ];
    for caller in Caller::all() {
        for (steps, words) in mistakes {
            let run = caller.run(&pc, &[&["A=touch ran~"], *steps].concat());
            assert_eq!(run.status(USAGE).says(words).stdout(), "");
        }
        assert_eq!(pc.list(""), ["GX.INI"]);
        assert_eq!(pc.gx(&["msg", "--status"]).stdout(), "");
    }
}

#[test]
#[ignore = "needs GnuCOBOL"]
fn a_bad_variable_is_named() {
    let pc = Pc::local();
    let caller = Caller::all().next().unwrap();
    let too_long = "p".repeat(65);
    for (name, value) in [
        ("GX_UI", "screen"),
        ("GX_WAIT_FOR", "soon"),
        ("GX_HOME", " "),
        ("GX_PARTITION", &too_long),
    ] {
        let run = caller.command(&pc, &["clear"]).env(name, value).run();
        run.status(USAGE).says(&format!("gx msg: {name} "));
    }
}

#[test]
#[ignore = "needs GnuCOBOL"]
fn a_caller_that_is_no_cobol_program_is_told_so() {
    let pc = Pc::local();
    pc.write("main.c", "int GXMSG_24(void);\nint main(void) { return GXMSG_24() + 1; }\n");
    pc.program("cc").args(["main.c", &super::library()]).run().ok();
    pc.program(&pc.path("a.out")).run().status(USAGE + 1).says("no running program of GnuCOBOL");
}
