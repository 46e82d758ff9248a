//! `revoke`, `pause` and `disallow` reach a request that is waiting or under way.

#[cfg(unix)]
pub mod on_the_desk;

use std::io::Write;
use std::process::Stdio;

use gx::remote::protocol::{Frame, MAX_FRAME_BYTES, Tag};
use serde_json::{Value, json};

use crate::installed_agent::agent;
use crate::support::{
    Outcome, Pc, PendingCall, Run, TerminalOperator, child, is_held, release, wait_until,
};
use crate::wire::hello;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Change {
    Revoke,
    Pause,
    /// Takes away the grant `write=out`, on which no question of [`WAITS`] depends.
    Disallow,
}

impl Change {
    const ALL: [Self; 3] = [Self::Revoke, Self::Pause, Self::Disallow];

    fn make(self, pc: &Pc) {
        match self {
            Self::Revoke => agent(pc, &["revoke", "job"]),
            Self::Pause => agent(pc, &["pause"]),
            Self::Disallow => agent(pc, &["disallow", "job", "write=out"]),
        }
        .ok();
    }
}

/// A request that waits for the operator.
#[derive(Debug)]
pub struct Wait {
    args: &'static [&'static str],
    /// The title of its window, as a pattern.
    #[cfg_attr(windows, expect(dead_code, reason = "the desk's scenes are played from Unix"))]
    title: &'static str,
    /// Its prompt on a terminal, and the line that agrees to it.
    prompt: &'static str,
    answer: &'static str,
    /// Its codes for a caller that is not admitted, and for an agent that is busy.
    codes: [&'static str; 2],
    /// A file that appears only if it is carried out.
    result: Option<&'static str>,
}

const ASK: [&str; 2] = ["STOP 14201", "EXIT 14202"];
const ARC: [&str; 2] = ["STOP 23906", "EXIT 23914"];
const CMD: [&str; 2] = ["STOP 23901", "EXIT 23901"];

const fn consent(
    args: &'static [&'static str],
    codes: [&'static str; 2],
    result: Option<&'static str>,
) -> Wait {
    Wait { args, title: "gx: allow this request.", prompt: "[y/N]", answer: "yes", codes, result }
}

pub const WAITS: [Wait; 11] = [
    Wait {
        args: &["ask", "--title", "Post", "Now?"],
        title: "Post",
        prompt: "[yes/no]",
        answer: "yes",
        codes: ASK,
        result: None,
    },
    Wait {
        args: &["ask", "--title", "Password", "--input", "Which?"],
        title: "Password",
        prompt: "> ",
        answer: "hunter2",
        codes: ASK,
        result: None,
    },
    Wait {
        args: &["ask", "--title", "Branch", "--choice", "north", "--value", "north", "Which?"],
        title: "Branch",
        prompt: "> north",
        answer: "",
        codes: ASK,
        result: None,
    },
    Wait {
        args: &["arc", "a.txt", "--dir", "%TEMP"],
        title: "File Archive",
        prompt: "Save as:",
        answer: "",
        codes: ARC,
        result: Some("../temp/a.txt"),
    },
    Wait {
        args: &["fetch"],
        title: "Send a File",
        prompt: "File: ",
        answer: "a.txt",
        codes: ARC,
        result: Some("../job/a.txt"),
    },
    consent(&["cmd", "--wait", "tool", "append", "ran"], CMD, Some("ran")),
    consent(&["arc", "a.txt", "--to", "copy"], ARC, Some("copy")),
    consent(&["arc", "--send", "sent.txt", "--to", "copy"], ARC, Some("copy")),
    consent(&["fetch", "a.txt"], ARC, Some("../job/a.txt")),
    consent(&["open", "a.txt"], CMD, None),
    consent(&["open", "--send", "sent.txt"], CMD, None),
];

fn furnish(pc: &Pc) {
    pc.write("a.txt", "on the PC");
    pc.write("../job/sent.txt", "from the job");
    pc.install_child(&format!("tool{}", std::env::consts::EXE_SUFFIX));
}

impl Wait {
    #[track_caller]
    fn check_ending(&self, pc: &Pc, change: Change, call: &Outcome) {
        match change {
            Change::Revoke => call.fails(self.codes[0]).says("revoked job"),
            Change::Pause => call.fails(self.codes[1]).says("has paused"),
            Change::Disallow => call.ok(),
        };
        let goes_on = change == Change::Disallow;
        assert!(self.result.is_none_or(|file| pc.has(file) == goes_on));
        assert!(goes_on || call.stdout().is_empty(), "{call:?}");
    }
}

#[test]
fn a_change_reaches_every_question_on_a_terminal() {
    for change in Change::ALL {
        for wait in &WAITS {
            println!("{change:?} during {:?}", wait.args);
            let pc = Pc::granting(&["write=out"]);
            furnish(&pc);
            let operator = TerminalOperator::start(&pc);
            let call = operator.call(&pc, wait.args);
            operator.sees(wait.prompt);
            change.make(&pc);
            // This comes before the agent's next look at its pairings, as a rule.
            operator.types(&format!("{}\n", wait.answer));
            wait.check_ending(&pc, change, &call.outcome());
        }
    }
}

#[test]
fn a_question_ends_by_itself_and_the_next_in_line_is_never_put() {
    for change in [Change::Revoke, Change::Pause] {
        let pc = Pc::granting(&[]);
        let operator = TerminalOperator::start(&pc);
        let first = operator.call(&pc, &["ask", "First?"]);
        operator.sees("First?");
        let second = operator.call(&pc, &["ask", "Second?"]);
        wait_for_requests(&pc, 2);
        change.make(&pc);
        for call in [first, second] {
            WAITS[0].check_ending(&pc, change, &call.outcome());
        }
        operator.sees("No longer asked");
        assert!(!operator.shown().contains("Second?"));
        assert_eq!(pc.read("../state/agent.log").matches(r#""operator":"no answer""#).count(), 2);
    }
}

fn wait_for_requests(pc: &Pc, count: usize) {
    wait_until("the requests", || {
        crate::installed_agent::status(pc)["under_way"].as_array().unwrap().len() == count
    });
}

#[test]
fn a_revoked_caller_is_not_told_even_of_a_wrong_answer() {
    let pc = Pc::granting(&[]);
    let operator = TerminalOperator::start(&pc);
    let call = operator.call(&pc, &["fetch"]);
    operator.sees("File: ");
    Change::Revoke.make(&pc);
    operator.types("redundancies.txt\n");
    assert!(!call.outcome().says("revoked").stderr().contains("redundancies"));
}

#[test]
fn a_grant_that_is_taken_away_during_save_no_longer_spares_the_second_question() {
    let pc = Pc::granting(&["write=out"]);
    pc.write("../job/a", "new");
    pc.write("out/a", "old");
    let operator = TerminalOperator::start(&pc);
    let call = operator.call(&pc, &["arc", "--send", "a", "--dir", "out", "--overwrite"]);
    operator.sees("Save as:");
    Change::Disallow.make(&pc);
    operator.types("\n");
    operator.sees("Replace it?");
    operator.types("no\nother\n");
    call.outcome().ok();
    assert_eq!([pc.read("out/a"), pc.read("out/other")], ["old", "new"]);
}

#[test]
fn a_grant_that_is_given_ends_the_wait_for_consent() {
    let pc = Pc::granting(&[]);
    let operator = TerminalOperator::start(&pc);
    let call = operator.call(&pc, &["cmd", "--wait", &child(), "append", "ran"]);
    operator.sees("[y/N]");
    agent(&pc, &["allow", "job", "cmd"]).ok();
    call.outcome().ok();
    operator.sees("a grant covers it now");
    assert_eq!(pc.read("ran"), "x");
}

/// Crosses a followed box with each change. `is_showing` says whether its text is on the screen.
fn a_change_reaches_a_followed_box(new_pc: impl Fn() -> Pc, is_showing: impl Fn(&Pc) -> bool) {
    for change in Change::ALL {
        let pc = new_pc();
        let mut job = crate::follow::start(&pc, "first\n");
        wait_until("the box", || crate::follow::status(&pc)["text"] == "first");
        change.make(&pc);
        if change == Change::Disallow {
            job.0.stdin.as_ref().unwrap().write_all(b"second\n").unwrap();
            wait_until("the next line", || crate::follow::status(&pc)["text"] == "second");
            assert!(is_showing(&pc));
            continue;
        }
        wait_until("the box to go", || !is_showing(&pc));
        job.0.stdin = None;
        let code = if change == Change::Revoke { 14208 } else { 14205 };
        assert_eq!(job.wait().code().unwrap() % 256, code % 256);
    }
}

#[test]
fn a_change_reaches_a_followed_box_on_a_terminal() {
    a_change_reaches_a_followed_box(
        || Pc::granting(&["write=out"]),
        |pc| {
            let folder = format!("../state/boxes/paired-{}", hex::encode("job"));
            pc.has(&folder) && pc.list(&folder).iter().any(|name| name.ends_with(".json"))
        },
    );
}

#[test]
fn a_change_ends_an_upload_that_would_be_opened() {
    for (change, why) in [
        (&["revoke", "job"][..], "revoked"),
        (&["pause"], "has paused"),
        (&["disallow", "job", "open"], "lacks the grant open"),
    ] {
        for finishes_upload in [false, true] {
            let pc = Pc::granting(&["open"]);
            let (link, mut incoming) = hello(&pc, 1);
            let upload = json!({"bytes": 3, "modified": 0, "mode": 420});
            let request = json!({"present": {"block": {"target": "a.txt"}, "upload": upload}});
            link.send(Tag::Request, request.to_string().as_bytes()).unwrap();
            let mut frames =
                std::iter::from_fn(|| Frame::read(&mut incoming, MAX_FRAME_BYTES).ok());
            assert!(frames.any(|frame| frame.payload.starts_with(br#"{"credit""#)));
            agent(&pc, change).ok();
            if finishes_upload {
                let end = br#"{"end":"06b05ab6733a618578af5f94892f3950"}"#;
                let _ = link.send_all(&[(Tag::Input, b"abc"), (Tag::Signal, end)]);
            }
            let answer = frames.find(|frame| frame.tag == Tag::Answer).unwrap();
            let answer: Value = answer.json().unwrap();
            assert!(answer["failed"]["message"].as_str().unwrap().contains(why), "{answer}");
            assert!(crate::limits::documents(&pc).is_empty());
        }
    }
}

/// `job` makes a command that calls the PC, and `change` is what the operator does meanwhile.
pub fn begun_work_finishes(
    pc: &Pc,
    job: impl Fn(&[&str]) -> std::process::Command,
    change: impl FnOnce(),
) {
    let program =
        PendingCall::start(job(&["cmd", "--wait", &child(), "say-hold-say", "a", "alive", "b"]));
    let mut copy = job(&["arc", "--send", "-", "--to", "copy"]);
    let mut copy = copy.stdin(Stdio::piped()).stdout(Stdio::null()).start();
    // The job sends only so much before the PC has begun the copy, and a pipe holds little.
    let bytes = crate::support::noise(3 << 20);
    copy.0.stdin.as_ref().unwrap().write_all(&bytes).unwrap();
    wait_until("the program", || is_held(pc.path("alive")));
    change();
    assert!(!job(&["msg", "x"]).run().0.status.success());
    release(pc.path("alive"));
    assert_eq!(program.outcome().ok().stdout(), "ab");
    copy.0.stdin = None;
    assert!(copy.wait().success() && std::fs::read(pc.path("copy")).unwrap() == bytes);
}

#[test]
fn a_program_and_a_copy_that_have_begun_finish_and_are_reported() {
    for change in [Change::Revoke, Change::Pause] {
        let pc = Pc::remote();
        begun_work_finishes(&pc, |args| pc.command(args), || change.make(&pc));
    }
}

#[cfg(target_os = "linux")]
#[test]
#[ignore = "needs sshd"]
fn a_revoked_servers_link_ends_only_after_the_work_that_has_begun() {
    let sshd = crate::support::Sshd::start();
    let pc = crate::support::LinkedPc::installed(&sshd, "desk");
    pc.control(&["allow", "server", "all"]).ok();
    let revoke = || {
        pc.control(&["revoke", "server"]).ok();
    };
    begun_work_finishes(&pc, |args| sshd.job("desk", args), revoke);
    wait_until("the link to end", || sshd.helpers().is_empty());
}

#[cfg(target_os = "linux")]
#[test]
#[ignore = "needs root"]
fn every_change_can_be_made_on_a_full_disk() {
    let pc = Pc::granting(&["write=out"]);
    let disks =
        ["../config", "../state"].map(|it| crate::support::SmallDisk::at(pc.path(it), "256k"));
    let other = pc.pair("other");
    pc.write("out/a", "");
    for disk in &disks {
        disk.fill();
    }
    Change::Disallow.make(&pc);
    pc.gx(&["arc", "out/a", "--to", "out/b"]).cres(5);
    Change::Revoke.make(&pc);
    pc.gx(&["path", "a"]).says("revoked");
    pc.job(&other, &["path", "a"]).run().ok();
    Change::Pause.make(&pc);
    pc.job(&other, &["ask", "Now?"]).run().says("has paused");
}
