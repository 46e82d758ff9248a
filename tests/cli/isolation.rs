//! `agent run --isolate` reaches no real PC and stores nothing.

use crate::support::{Outcome, Pc, Run, child, gx, is_held, wait_until};

fn isolated(tester: &Pc, job: &str) -> Outcome {
    tester.gx(&["agent", "run", "--isolate", "--ui", "terminal", "--", "sh", "-c", job])
}

#[test]
fn neither_pcs_nor_a_started_program_reaches_a_real_pc() {
    let real = Pc::remote();
    let mut tester = Pc::local();
    let ticket = tester.write("ticket", real.ticket_for(&real.agent().address));
    tester.gx(&["pcs", "add", "real", &ticket]).ok();
    tester.set("GX_AGENT", "real");
    for call in ["msg x", "--agent real msg x", "--local msg x", "pcs", "pcs --names --up"] {
        isolated(&tester, &format!("gx {call}")).ok();
        isolated(&tester, &format!("gx cmd --wait '{}' {call}", gx())).ok();
    }
    isolated(&tester, "gx pcs --here").prints("throwaway");
    isolated(&tester, "gx agent run --fail msg=14206 -- gx --agent real msg x").fails("EXIT 14206");
    assert_eq!(real.read("../state/agent.log"), "");
    assert!(!tester.has("../state"));
}

#[test]
fn a_command_that_would_change_a_real_pc_is_refused() {
    let tester = Pc::local();
    for command in
        ["agent pause", "agent pair x", "agent stop", "pcs remove real", "connect server"]
    {
        isolated(&tester, &format!("gx {command}")).status(2).says("--isolate");
    }
    assert!(!tester.has("../state") && !tester.has("../config"));
}

#[test]
fn a_sent_document_lasts_as_long_as_the_job() {
    let tester = Pc::local();
    tester.write("payslip.txt", "secret");
    let job = r#"gx open --send payslip.txt && cat "$TMPDIR"/gx-*/opened/*/*/payslip.txt"#;
    assert_eq!(isolated(&tester, job).ok().stdout(), "secret");
    assert!(!tester.has("../state") && tester.list("../temp").is_empty());
}

#[test]
fn the_next_run_clears_away_one_that_was_killed_and_no_other() {
    let tester = Pc::local();
    let start = |mark| {
        let run = tester.command(&["agent", "run", "--", &child(), "hold", mark]).start();
        wait_until("the job", || is_held(tester.path(mark)));
        run
    };
    let _running = start("running");
    let of_running = tester.list("../temp");
    drop(start("killed"));
    assert_eq!(tester.list("../temp").len(), 2);
    isolated(&tester, "true").ok();
    assert_eq!(tester.list("../temp"), of_running);
}
