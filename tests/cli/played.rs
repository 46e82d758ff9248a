//! `agent run --answers`, `--isolate` and the finer `--fail`.

use crate::agent_run::run;
use crate::support::{Outcome, Pc};

pub fn answering(pc: &Pc, answers: impl AsRef<[u8]>, call: &[&str]) -> Outcome {
    run(pc, &["--allow", "open", "--answers", &pc.write("answers", answers)], call)
}

#[test]
fn each_question_takes_the_next_line() {
    let pc = Pc::local();
    pc.write("in/a", "text");
    answering(&pc, "\u{feff}Yes\r\n", &["ask", "Post?"]).prints("yes");
    answering(&pc, "1999-06", &["ask", "--input", "Month?"]).prints("1999-06");
    answering(&pc, "\n", &["arc", "in/a"]).ok();
    answering(&pc, "\nno\nb\n", &["arc", "in/a"]).ok();
    answering(&pc, "yes\n", &["arc", "in/a", "--to", "c"]).ok();
    answering(&pc, "no\n", &["arc", "in/a", "--to", "d"]).cres(5);
    assert_eq!(pc.list(""), ["a", "answers", "b", "c", "in"]);
}

#[test]
fn cancel_and_timeout_act_at_once() {
    let pc = Pc::local();
    answering(&pc, ":cancel", &["fetch"]).fails("EXIT 23917");
    answering(&pc, ":timeout", &["fetch"]).cres(1460);
    assert_eq!(answering(&pc, ":timeout", &["ask", "Post?"]).status(1).stdout(), "timeout\n");
    let late = answering(&pc, ":timeout", &["ask", "--json", "--default", "yes", "Post?"]);
    assert!(late.ok().json()["timed_out"] == true && late.json()["reply"] == "yes");
}

#[test]
fn answers_that_do_not_match_the_questions_fail_the_run() {
    let pc = Pc::local();
    answering(&pc, "", &["ask", "Post?"])
        .status(1)
        .says("has no line for the question")
        .says("Post?");
    answering(&pc, "yes\nno\n", &["ask", "Post?"]).status(1).says("line 2").says("never asked for");
    assert!(!answering(&pc, "yes\nhunter2\n", &["ask", "Post?"]).stderr().contains("hunter2"));
    answering(&pc, "maybe\n", &["ask", "Post?"]).status(1).says("line 1");
    pc.write("a", "");
    answering(&pc, "a.txt\n", &["arc", "a", "--to", "b"]).status(1).says("give yes or no");
}

#[test]
fn an_isolated_job_reaches_no_other_pc() {
    let (pc, real) = (Pc::local(), Pc::remote());
    let ticket = pc.write("real", real.ticket_for(&real.agent().address));
    for flags in [&["--agent", &ticket][..], &["--local"]] {
        run(&pc, &["--isolate", "--fail", "msg=14206"], &[flags, &["msg", "text"]].concat())
            .fails("EXIT 14206");
    }
    assert_eq!(real.gx(&["msg", "--status"]).ok().stdout(), "");
}

#[test]
fn a_failure_may_have_its_cres_and_its_call() {
    let pc = Pc::local();
    run(&pc, &["--fail", "fetch=23915,cres=112"], &["fetch", "a"]).fails("EXIT 23915").cres(112);
    run(&pc, &["--fail", "cmd=23902"], &["open", "."]).ok();
    run(&pc, &["--fail", "msg=14205,cres=5"], &[]).status(2).says("no CRES");
    #[cfg(unix)]
    {
        let job = "for i in 1 2 3; do gx msg x; echo $?; done";
        pc.gx(&["agent", "run", "--fail", "msg=14205,call=2", "--", "sh", "-c", job])
            .prints("0\n125\n0");
    }
}

#[test]
fn a_buttons_word_presses_that_button() {
    let pc = Pc::local();
    pc.write("in/a", "text");
    for cancel in ["cancel\n", " Cancel \n", "save as\ncancel\n"] {
        answering(&pc, cancel, &["arc", "in/a"]).fails("EXIT 23917");
    }
    answering(&pc, "cancel\n", &["fetch"]).fails("EXIT 23917");
    answering(&pc, "refuse\n", &["arc", "in/a", "--to", "refused"]).cres(5);
    assert_eq!(pc.list(""), ["answers", "in"]);

    answering(&pc, "Save\n", &["arc", "in/a"]).ok();
    answering(&pc, "Save as…\nsave\n", &["arc", "in/a"]).ok();
    answering(&pc, "./cancel\n", &["arc", "in/a"]).ok();
    answering(&pc, "allow once\n", &["arc", "in/a", "--to", "allowed"]).ok();
    answering(&pc, "choose\nin/a\n", &["fetch", "--to", "fetched"]).ok();
    assert_eq!(pc.list(""), ["a", "allowed", "answers", "cancel", "fetched", "in", "save"]);
}
