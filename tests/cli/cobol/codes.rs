//! Each STOP ends the program, and each EXIT lets it go on.

use gx::{Code, Kind};

use super::{Caller, OK};
use crate::support::{Outcome, Pc, Relay, Run, child, is_held, release, wait_until};

/// The call has ended the program with `code`, before the program could print its outcome.
#[track_caller]
fn assert_stops(run: &Outcome, code: &str) {
    assert_eq!(run.fails(code).says("libcob: error: gx ").stdout(), "");
}

#[test]
#[ignore = "needs GnuCOBOL"]
fn every_code_that_a_pc_can_give_reaches_the_program() {
    let pc = Pc::local();
    for caller in Caller::all() {
        for code in Code::ALL {
            let routine = code.routine().name();
            let cres = if code.has_cres() { ",cres=112" } else { "" };
            let fail = format!("{routine}={}:{}{cres}", code.kind(), code.number());
            let run =
                caller.run_with_test_agent(&pc, &["--fail", &fail], &["A=a~", "B=b~", routine]);
            run.says(&format!("gx {routine}: {code}"));
            if code.kind() == Kind::Stop {
                assert_stops(&run, &code.to_string());
            } else {
                let cres = if code.has_cres() { 112 } else { 0 };
                let (number, cond) = (code.number(), code.number() % 100);
                run.prints(&format!("exception {number} {cond} {cres}"));
            }
        }
    }
}

#[test]
#[ignore = "needs GnuCOBOL"]
fn stops_have_their_real_causes() {
    let too_long = format!("A={}~", "x".repeat(8193));
    for (caller, pc) in Caller::all_with_each_pc() {
        assert_stops(&caller.run(&pc, &["gis"]), "STOP 23933");
        pc.write("GX.INI", format!("[a]\nb={}\n", "x".repeat(257)));
        pc.write("file", "");
        for (steps, code) in [
            (&["A=a~", "B=b~", "gis"][..], "STOP 23934"),
            (&[&too_long, "gis"], "STOP 23934"),
            (&["VERSION=2", "NULL-A", "cmd"], "STOP 23902"),
            (&["A=file~", "arc"], "STOP 23906"),
            (&["VERSION=0", "arc"], "STOP 23907"),
            (&["A=file", "A-LENGTH=8180", "arc"], "STOP 23908"),
            (&[&too_long, "arc"], "STOP 23908"),
            (&["arc"], "STOP 23910"),
            (&["NULL-A", "arc"], "STOP 23910"),
            (&["A=", "A-LENGTH=20", "arc"], "STOP 23910"),
            (&["A=text", "A-LENGTH=8177", "msg"], "STOP 14211"),
            (&["A=text~", "ask"], "STOP 14201"),
            (&["MBBTN=0", "ask"], "STOP 14202"),
            (&["MBBTN=8", "ask"], "STOP 14202"),
            (&["MBICON=5", "ask"], "STOP 14202"),
            (&["MBDEF=3", "ask"], "STOP 14202"),
            (&["A-LENGTH=8001", "ask"], "STOP 14202"),
            (&["A-LENGTH=-1", "ask"], "STOP 14202"),
            (&["A-LENGTH=6", "ask-short-text"], "STOP 14202"),
            (&["MBBTN=7", "ask-within=-1"], "STOP 14202"),
        ] {
            assert_stops(&caller.run(&pc, steps), code);
        }
        caller.run(&pc, &["A=text", "A-LENGTH=8176", "msg"]).prints(OK);
        pc.write("GX.INI", b"\xff\xfe\x00\xd8");
        assert_stops(&caller.run(&pc, &["gis"]), "STOP 23936");
    }
}

#[test]
#[ignore = "needs GnuCOBOL"]
fn a_pc_that_is_off_or_old_stops_each_routine() {
    let pc = Pc::remote();
    let address = pc.serve(&[]).address;
    for caller in Caller::all() {
        for (call, code) in [
            ("gis", "STOP 23933"),
            ("cmd", "STOP 23901"),
            ("arc", "STOP 23906"),
            ("msg", "STOP 14208"),
            ("clear", "STOP 14208"),
            ("ask", "STOP 14201"),
        ] {
            let mut command = caller.command(&Pc::local(), &["A=a~", call]);
            command.current_dir(pc.path("")).env("GX_AGENT", pc.ticket_for(&address));
            assert_stops(&command.run(), code);
        }
        for (call, code) in [("gis", "STOP 23935"), ("arc", "STOP 23909")] {
            let run = caller.run_with_test_agent(&pc, &["--gx-version", "2.6"], &["A=a~", call]);
            assert_stops(&run, code);
        }
    }
}

#[test]
#[ignore = "needs GnuCOBOL"]
fn exits_have_their_real_causes_and_a_success_clears_them() {
    let too_long = format!("A={}~", "x".repeat(40_000));
    for (caller, mut pc) in Caller::all_with_each_pc() {
        pc.write("file", "");
        pc.answer("");
        for (steps, outcome) in [
            (&[too_long.as_str(), "cmd"][..], "exception 23901 1 0"),
            (&["A=missing~", "cmd"], "exception 23902 2 2"),
            (&["A=missing~", "cmd-unhandled"], "ok 23902 2 2"),
            (&["A=missing~", "cmd-in-subprogram"], "ok 23902 2 2"),
            (&["A=missing~", "arc"], "exception 23915 15 2"),
            (&["A=%Nowhere/file~", "arc"], "exception 23916 16 0"),
            (&["A=file~", "arc"], "exception 23917 17 0"),
            (&[&too_long, "ask"], "exception 14202 2 0"),
        ] {
            caller.run(&pc, &[steps, &["clear"]].concat()).prints(&format!("{outcome}\n{OK}"));
        }
    }
    let pc = Pc::local();
    for caller in Caller::all() {
        let steps = ["A=a~", "gis", "cmd", "arc", "msg", "ask"];
        caller.run_with_test_agent(&pc, &["--max-requests", "0"], &steps).prints(
            "exception 23923 23 0\nexception 23901 1 0\nexception 23914 14 0\nexception 14205 5 0\nexception 14202 2 0",
        );
    }
}

#[test]
#[ignore = "needs GnuCOBOL"]
fn an_exit_leaves_no_earlier_answer_in_mbrtn() {
    let pc = Pc::local();
    let flags = ["--answers", &pc.write("answers", "yes\n"), "--fail", "ask=EXIT:14202,call=2"];
    for caller in Caller::all() {
        let run = caller.run_with_test_agent(&pc, &flags, &["A=a~", "ask", "ask", "SHOW-MBRTN"]);
        run.prints(&format!("{OK}\nexception 14202 2 0\n0"));
    }
}

#[test]
#[ignore = "needs GnuCOBOL"]
fn a_stop_closes_the_programs_files_whole() {
    for caller in Caller::all() {
        let pc = Pc::local();
        let outliving = format!("A={} hold held~", child());
        let run = caller.run(&pc, &["WRITE-LEDGER", &outliving, "cmd", "gis"]);
        run.fails("STOP 23933");
        caller.run(&pc, &["COUNT-LEDGER"]).prints("0500");
        wait_until("the program", || is_held(pc.path("held")));
        release(pc.path("held"));
    }
}

#[test]
#[ignore = "needs GnuCOBOL"]
fn an_exit_procedure_can_clear_the_box_after_a_stop() {
    for caller in Caller::all() {
        let pc = Pc::local();
        let steps = ["CLEAR-AT-EXIT", "A=text~", "msg", "gis"];
        let run = caller.run(&pc, &steps);
        assert_eq!(run.fails("STOP 23933").stdout(), format!("{OK}\nthe box has gone\n"));
        assert_eq!(pc.gx(&["msg", "--status"]).stdout(), "");

        // If the procedure's own call is a STOP too, the first one's status stands.
        let run = caller.command(&pc, &["CLEAR-AT-EXIT", "gis"]).env("GX_AGENT", "nowhere").run();
        run.fails("STOP 23933").says("STOP 14208");
        assert_eq!(run.stdout(), "the box stays\n");
    }
}

#[test]
#[ignore = "needs GnuCOBOL"]
fn a_stop_in_an_exit_procedure_lets_the_program_finish_its_ordinary_end() {
    for caller in Caller::all() {
        let pc = Pc::local();
        let mut command = caller.command(&pc, &["WRITE-LEDGER", "CLEAR-AT-EXIT"]);
        command.env("GX_AGENT", "nowhere").run().prints("the box stays").says("STOP 14208");
        caller.run(&pc, &["COUNT-LEDGER"]).prints("0500");
    }
}

#[test]
#[ignore = "needs GnuCOBOL"]
fn an_exit_after_a_lost_link_says_that_the_program_has_started() {
    for caller in Caller::all() {
        let pc = Pc::remote();
        let relay = Relay::breaking_after(&pc.agent().address, 1 << 20);
        let endless = format!("A={} endless~", child());
        let mut command =
            caller.command(&pc, &[&endless, "CMWAIT=1", "cmd", "SHOW-PROGRAM-STATUS"]);
        let run = command.env("GX_AGENT", pc.ticket_for(&relay.address)).run();
        assert_eq!(
            run.ok().stdout().trim_start_matches('y'),
            "exception 23902 2 64\n0 started 1\n"
        );
    }
}

#[test]
#[ignore = "needs GnuCOBOL"]
fn an_error_line_that_is_too_long_for_libcob_is_printed_whole() {
    let pc = Pc::local();
    let ini = "é%s/".repeat(400);
    let caller = Caller::all().next().unwrap();
    let run = caller.command(&pc, &["gis"]).env("GX_INI", &ini).run();
    assert_stops(run.says(&ini), "STOP 23936");
}
