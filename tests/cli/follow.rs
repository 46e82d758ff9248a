use std::io::Write;
use std::process::Stdio;

use serde_json::{Value, json};

use crate::support::{Pc, Run, Running, wait_until};

pub fn status(pc: &Pc) -> Value {
    pc.gx(&["msg", "--status", "--json"]).json()
}

pub fn start(pc: &Pc, lines: &str) -> Running {
    let mut job = pc.command(&["msg", "--title", "Import", "--follow"]);
    let job = job.stdin(Stdio::piped()).stderr(Stdio::null()).start();
    job.0.stdin.as_ref().unwrap().write_all(lines.as_bytes()).unwrap();
    job
}

pub fn the_last_line_shows_and_the_box_goes_with_its_job(pc: &Pc) {
    let flood: String = (0..100_000).map(|line| format!("row {line}\n")).collect();
    for kills in [false, true] {
        let mut job = start(pc, &(flood.clone() + "7\r42.9\r\n101\r\n"));
        let last =
            json!({"ok": true, "visible": true, "progress": 42, "title": "Import", "text": "101"});
        wait_until("the last line", || status(pc) == last);
        if kills {
            drop(job);
            wait_until("the box to go", || status(pc)["visible"] == false);
        } else {
            job.0.stdin = None;
            assert!(job.wait().success() && status(pc)["visible"] == false);
        }
    }
}

pub fn a_later_box_outlives_it(pc: &Pc) {
    let mut job = start(pc, "working\n");
    wait_until("the box", || status(pc)["text"] == "working");
    pc.gx(&["msg", "FAILED"]).ok();
    job.0.stdin.take().unwrap().write_all(b"still working\n").unwrap();
    assert!(job.wait().success());
    assert_eq!(status(pc)["text"], "FAILED");
}

#[test]
fn a_box_on_a_terminal_follows_its_input() {
    for pc in Pc::both() {
        the_last_line_shows_and_the_box_goes_with_its_job(&pc);
        a_later_box_outlives_it(&pc);
    }
}

#[test]
fn a_bar_is_drawn_and_checked() {
    for pc in Pc::both() {
        pc.gx(&["msg", "--progress", "40", "Posting"]).ok();
        assert_eq!(status(&pc)["progress"], 40);
        pc.gx(&["msg", "--progress", "101", "Posting"]).status(2);
        pc.gx(&["msg", "--progress", "40"]).status(2);
    }
    Pc::local()
        .command(&["msg", "--follow"])
        .feed("Posting\n100")
        .ok()
        .says("gx msg: Posting (100%)\n");
}

#[test]
fn progress_is_read_as_people_write_it() {
    let pc = Pc::local();
    for (line, shown) in [
        ("40%", "Posting (40%)"),
        (" 40 % ", "Posting (40%)"),
        ("33,3", "Posting (33%)"),
        ("33,333%", "Posting (33%)"),
        ("\u{feff}7", "Posting (7%)"),
        ("\x1b[32m99.9%\x1b[0m", "Posting (99%)"),
        ("\n \t\r\n", "Posting (10%)"),
        ("12,345", "12,345 (10%)"),
        ("101%", "101% (10%)"),
        ("40% done", "40% done (10%)"),
    ] {
        let follow = ["msg", "--progress", "10", "--follow", "Posting"];
        let said = pc.command(&follow).feed(format!("{line}\n")).ok().stderr();
        assert_eq!(said.lines().last().unwrap(), format!("gx msg: {shown}"), "{line:?}");
    }
}

/// Checks that `job` has reported `code` while its input is open, and then takes all that is written.
fn reports_at_once_and_reads_to_the_end(pc: &Pc, mut job: Running, code: u32) {
    let has_reported = || pc.has("status") && pc.read("status").contains(&format!("CODE={code}\n"));
    wait_until("the status file", has_reported);
    let mut input = job.0.stdin.take().unwrap();
    input.write_all(&b"more work\n".repeat(200_000)).unwrap();
    assert!(job.0.try_wait().unwrap().is_none());
    drop(input);
    assert_eq!(job.wait().code().unwrap() as u32 % 256, code % 256);
}

#[test]
fn a_failed_call_never_closes_the_pipe_of_the_work() {
    let pc = Pc::remote();
    let start = |agent: &str, flags: &[&str]| {
        let mut job = pc.job(agent, &["msg", "--follow", "--status-file", &pc.path("status")]);
        job.args(flags).stdin(Stdio::piped()).stderr(Stdio::null()).start()
    };
    let agent = pc.serve(&[]);
    let ticket = pc.ticket_for(&agent.address);
    let job = start(&ticket, &["Posting"]);
    wait_until("the box", || status(&pc)["text"] == "Posting");
    drop(agent);
    reports_at_once_and_reads_to_the_end(&pc, job, 14208);

    std::fs::remove_file(pc.path("status")).unwrap();
    reports_at_once_and_reads_to_the_end(&pc, start("nowhere", &[]), 14208);

    for usage_error in [&["--progress", "101"][..], &["--local", "--remote"]] {
        assert_eq!(start(&ticket, usage_error).wait().code(), Some(2));
    }
}

#[cfg(target_os = "linux")]
#[test]
fn a_failed_call_does_not_wait_for_a_terminal() {
    let pc = Pc::local();
    let follow = format!("'{}' --remote msg --follow", crate::support::gx());
    let mut script = pc.program("script");
    script.args(["--quiet", "--return", "--command", &follow, "/dev/null"]);
    let mut job = script.stdin(Stdio::piped()).stdout(Stdio::null()).start();
    assert_eq!(job.wait().code(), Some(14208 % 256));
}
