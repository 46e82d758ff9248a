//! What each routine makes of its parameters.

use std::ffi::OsStr;
use std::os::unix::ffi::OsStrExt;
use std::process::Stdio;

use super::{Caller, OK};
use crate::support::{
    Desktop, Outcome, Pc, PendingCall, Run, TerminalOperator, child, is_held, release, wait_until,
};

#[test]
#[ignore = "needs GnuCOBOL"]
fn gxgis_fills_exactly_256_bytes() {
    let longest = "x".repeat(256);
    for (caller, pc) in Caller::all_with_each_pc() {
        pc.write("GX.INI", format!("[general]\nCompany=Café\nLongest={longest}\n"));
        for (setting, value) in [("B=company  ~", "Café"), ("B=Longest~", &longest), ("B=no~", "")]
        {
            let spaces = " ".repeat(256 - value.len());
            let run = caller.run(&pc, &["A=General~ignored", setting, "gis", "SHOW-RESULT"]);
            run.prints(&format!("{OK}\n{value}{spaces}|"));
        }
    }
}

#[test]
#[ignore = "needs GnuCOBOL"]
fn gxcmd_takes_each_kind_of_length_and_gives_the_programs_status() {
    for (caller, pc) in Caller::all_with_each_pc() {
        pc.install_child("child");
        pc.write("sub/file", "");
        let (home, sub) = (pc.path(""), pc.path("sub"));
        for (steps, output) in [
            (&["A=child cwd~ignored"][..], home.as_str()),
            (&["A=child cwd", "A-LENGTH=100", "NULL-B"], &home),
            (&["A=child cwd ignored", "A-LENGTH=9", "B=sub~ignored", "B-LENGTH=0"], &sub),
            (&["A=child cwd~~ ", "A-LENGTH=12", "B=subignored", "B-LENGTH=3"], &sub),
            (&["A=child args \"a b\" $c;~"], r#"["a b","$c;"]"#),
        ] {
            let steps = [steps, &["CMWAIT=1", "SHOW-PROMPT", "cmd"]].concat();
            caller.run(&pc, &steps).prints(&format!("prompt {output}\n{OK}"));
        }

        let status = "SHOW-PROGRAM-STATUS";
        let steps = ["CMWAIT=1", "A=child exit 7~", "cmd", status, "A=missing~", "cmd", status];
        caller
            .run(&pc, &steps)
            .prints(&format!("{OK}\n7 started 1\nexception 23902 2 2\n0 started 0"));

        caller.run(&pc, &["A=child hold held~", "cmd"]).prints(OK);
        wait_until("the program that outlives its job", || is_held(pc.path("held")));
        release(pc.path("held"));
    }
}

#[test]
#[ignore = "needs GnuCOBOL"]
fn gxarc_copies_to_where_the_operator_says() {
    for (caller, mut pc) in Caller::all_with_each_pc() {
        pc.write("ledger.csv", "figures");
        pc.write("sub/file", "");
        let answers = "\ncopy.csv\n";
        pc.answer(answers);
        let steps =
            ["A=ledger.csv", "A-LENGTH=40", "B=sub", "B-LENGTH=40", "arc", "B-LENGTH=-1", "arc"];
        caller.command(&pc, &steps).feed(answers).prints(&format!("{OK}\n{OK}"));
        assert_eq!([pc.read("sub/ledger.csv"), pc.read("copy.csv")], ["figures"; 2]);
    }
}

#[test]
#[ignore = "needs GnuCOBOL"]
fn gxmsg_shows_replaces_and_removes_its_partitions_box() {
    for (caller, pc) in Caller::all_with_each_pc() {
        let showing = |partition| pc.gx(&["msg", "--status", "--partition", partition]).stdout();
        caller.run(&pc, &["A=first~", "B=Title~", "msg"]).prints(OK);
        assert_eq!(showing("1"), "Title\nfirst\n");
        caller.run(&pc, &["A=second", "A-LENGTH=80", "NULL-B", "MSFONT=99", "msg"]).prints(OK);
        assert_eq!(showing("1"), "second\n");

        caller.command(&pc, &["A=other~", "msg"]).env("GX_PARTITION", "two").run().prints(OK);
        caller.run(&pc, &["clear", "clear"]).prints(&format!("{OK}\n{OK}"));
        assert_eq!([showing("1"), showing("two")], ["", "other\n"]);
    }
}

#[test]
#[ignore = "needs GnuCOBOL"]
fn bytes_that_are_not_utf_8_are_read_as_windows_1252() {
    for (caller, pc) in Caller::all_with_each_pc() {
        let steps = [b"A=caf\xe9 \x80 caf\xc3\xa9~".as_slice(), b"msg"].map(OsStr::from_bytes);
        caller.command(&pc, &steps).run().prints(OK);
        pc.gx(&["msg", "--status"]).prints("café € café");
    }
}

#[test]
#[ignore = "needs GnuCOBOL"]
fn mbox_gives_the_number_of_each_button() {
    let pc = Pc::local();
    let questions = [
        ("MBBTN=2", "ok", 1),
        ("MBBTN=5", "yes", 2),
        ("MBBTN=6", "no", 3),
        ("MBBTN=3", "cancel", 4),
        ("MBBTN=1", "abort", 5),
        ("MBBTN=4", "retry", 6),
        ("MBBTN=1", "ignore", 7),
        ("MBDEF=2", "", 6),
    ];
    let answers =
        pc.write("answers", questions.map(|(_, answer, _)| format!("{answer}\n")).concat());
    let steps = questions.map(|(field, ..)| ["A=Go on?~", field, "ask", "SHOW-MBRTN"]).concat();
    let output = questions.map(|(.., number)| format!("{OK}\n{number}")).join("\n");
    for caller in Caller::all() {
        caller.run_with_test_agent(&pc, &["--answers", &answers], &steps).prints(&output);
    }
}

#[test]
#[ignore = "needs GnuCOBOL"]
fn mbox_shows_its_title_and_text_and_only_mbbtn_7_has_a_timeout() {
    let pc = Pc::remote();
    let operator = TerminalOperator::start(&pc);
    let caller = Caller::all().next().unwrap();
    let call = |steps: &[&str]| {
        let mut command = caller.command(&pc, steps);
        command.env("GX_AGENT", &operator.ticket);
        PendingCall::start(command)
    };

    let waiting =
        call(&["MBTIT=Ledger", "A=Post?ignored", "A-LENGTH=5", "ask-within=1", "SHOW-MBRTN"]);
    operator.sees("Ledger");
    operator.sees("Post?\n");
    // This question's longer timeout passes while the first one waits.
    let timed = call(&["MBBTN=7", "A=Soon~", "ask-within=2", "SHOW-MBRTN"]);
    timed.outcome().prints(&format!("{OK}\n1"));
    operator.types("no\n");
    waiting.outcome().prints(&format!("{OK}\n3")).says("a timeout counts only for MBBTN 7");
}

#[test]
#[ignore = "needs GnuCOBOL"]
fn a_program_can_turn_to_another_pc() {
    let (first, second) = (Pc::local(), Pc::remote());
    first.write("GX.INI", "[a]\nb=first\n");
    second.write("GX.INI", "[a]\nb=second\n");
    let turn = format!("GX_AGENT={}", second.ticket_for(&second.agent().address));
    for caller in Caller::all() {
        let steps = ["A=a~", "B=b~", "gis", "SHOW-RESULT", &turn, "gis", "SHOW-RESULT"];
        caller
            .run(&first, &steps)
            .prints(&format!("{OK}\n{:256}|\n{OK}\n{:256}|", "first", "second"));
    }
}

#[test]
#[ignore = "needs GnuCOBOL"]
fn a_closed_standard_error_does_not_end_the_program() {
    for (caller, pc) in Caller::all_with_each_pc() {
        let noisy = format!("A={} say out err~", child());
        let steps = ["A=missing~", "cmd", "msg", "CMWAIT=1", &noisy, "cmd"];
        let closed = std::io::pipe().unwrap().1;
        let mut command = caller.command(&pc, &steps);
        let output = command.stdin(Stdio::null()).stderr(closed).output().unwrap();
        Outcome(output).prints(&format!("exception 23902 2 2\n{OK}\nout{OK}"));
    }
}

#[test]
#[ignore = "needs GnuCOBOL and Xvfb"]
fn a_local_box_is_shown_by_the_gx_beside_the_library() {
    let desktop = Desktop::start();
    let mut pc = Pc::local();
    pc.set("DISPLAY", &desktop.display);
    pc.set("GX_UI", "window");
    pc.set("PATH", pc.path(""));
    let caller = Caller::all().next().unwrap();
    caller.run(&pc, &["A=text~", "B=From COBOL~", "MSPOS=65", "MSFONT=1", "msg"]).prints(OK);
    let window = desktop.window("From COBOL");
    wait_until("the top left corner", || desktop.rect(&window).x < Desktop::WORK_AREA.x + 50);
    caller.run(&pc, &["clear"]).prints(OK);
    desktop.wait_until_gone("From COBOL");
}
