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
