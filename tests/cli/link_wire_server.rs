//! The server's end of a link, as `docs/protocol.md` gives it. The test plays the PC, and these
//! exchanges must work in every later release.

use std::process::Stdio;
use std::thread;

use serde_json::{Value, json};

use crate::authorized_keys::key;
use crate::support::{
    AUTHORIZED_KEYS, LinkEnd, Outcome, Pc, Run, Running, call_frame, link_frame, proc,
};

/// Starts a helper as sshd would, and makes a request of it. Gives its reply too.
fn ask(server: &Pc, helper: &[&str], version: u32, request: Value) -> (Running, LinkEnd, Value) {
    let mut command = server.command(&["helper"]);
    let mut helper = command.args(helper).stdin(Stdio::piped()).stdout(Stdio::piped()).start();
    let mut pc = LinkEnd::new(helper.0.stdout.take().unwrap(), helper.0.stdin.take().unwrap());
    assert_eq!(pc.read_line(), format!("gx {}\n", env!("CARGO_PKG_VERSION")));
    pc.write(format!("{}\n", json!({"link_version": version, "request": request})));
    let reply = read_reply(&mut pc);
    (helper, pc, reply)
}

fn read_reply(pc: &mut LinkEnd) -> Value {
    serde_json::from_str(pc.read_line().strip_prefix("gx-link-reply ").unwrap()).unwrap()
}

fn link_request() -> Value {
    json!({"link": {"name": "desk", "key": null, "stays": false, "must_be_confined": false}})
}

fn link(server: &Pc) -> (Running, LinkEnd) {
    let (helper, pc, reply) = ask(server, &["link"], 1, link_request());
    let file = server.path("../config/agents/desk");
    assert_eq!(reply, json!({"linked": {"file": file, "confined": false}}));
    (helper, pc)
}

fn answer_a_call(server: &Pc, pc: &mut LinkEnd) {
    let mut job = server.command(&["--agent", "desk", "gis", "s", "k"]);
    let job = thread::spawn(move || job.run());
    let open = pc.wait_for_frame(b'O');
    assert_eq!(open.payload, call_frame(b'R', &json!({"gis": {"section": "s", "setting": "k"}})));
    pc.write(link_frame(b'D', open.number, &call_frame(b'A', &json!({"done": {"value": "v"}}))));
    job.join().unwrap().prints("v");
    assert_eq!(pc.wait_for_frame(b'C').number, open.number);
}

#[test]
fn version_1_enrols_a_pc_holds_its_link_and_says_goodbye() {
    let server = Pc::local();
    let enrol = json!({"enrol": {"name": "desk", "key": key(1), "replaces_own_link": false}});
    let (_helper, mut pc, reply) = ask(&server, &["enrol"], 1, enrol);
    assert_eq!(reply, "enrolled");
    pc.write("keep\n");
    assert_eq!(read_reply(&mut pc), "kept");

    let line = server.read(AUTHORIZED_KEYS);
    let forced: Vec<_> = line.split('"').nth(1).unwrap().split(' ').skip(2).collect();
    let (_, _, reply) = ask(&server, &forced, 1, json!("identify"));
    assert_eq!(reply, json!({"identity": {"confined_to": "desk"}}));
    let (mut helper, mut pc, reply) = ask(&server, &forced, 1, link_request());
    assert_eq!(reply["linked"]["confined"], true);
    answer_a_call(&server, &mut pc);

    server.gx(&["pcs", "remove", "desk"]).ok();
    let goodbye: Value = serde_json::from_slice(&pc.wait_for_frame(b'G').payload).unwrap();
    assert_eq!(goodbye["kind"], "not_enrolled");
    assert!(helper.wait().success());
}

#[test]
fn an_enrolment_that_is_not_kept_is_undone() {
    let server = Pc::local();
    let enrol = json!({"enrol": {"name": "desk", "key": key(1), "replaces_own_link": false}});
    let (mut helper, pc, _) = ask(&server, &["enrol"], 1, enrol);
    assert_ne!(server.read(AUTHORIZED_KEYS), "");
    drop(pc);
    helper.wait();
    assert!(server.read(AUTHORIZED_KEYS).is_empty() && server.list("../config/agents").is_empty());
}

#[test]
fn a_later_version_and_a_bad_name_or_key_are_refused() {
    let server = Pc::local();
    let (_, _, reply) = ask(&server, &["link"], 2, link_request());
    assert!(reply["refused"]["message"].as_str().unwrap().contains("upgrade gx on the server"));
    let two_lines = format!("{}\n{}", key(1), key(2));
    for (name, key) in [("a\"b", key(1)), ("../a", key(1)), ("desk", two_lines)] {
        let enrol = json!({"enrol": {"name": name, "key": key, "replaces_own_link": false}});
        assert!(ask(&server, &["enrol"], 1, enrol).2["refused"].is_object(), "{name}");
    }
    assert!(!server.has(AUTHORIZED_KEYS));
    server.command(&["helper", "link"]).feed(vec![b'x'; 1 << 20]).status(1).says("not understood");
}

#[test]
fn a_pc_that_breaks_the_rules_loses_its_link() {
    let server = Pc::local();
    for frame in [
        link_frame(b'O', 1, b"a PC opens no call"),
        link_frame(b'G', 0, b"{}"),
        link_frame(b'Z', 1, b""),
        link_frame(b'D', 1, &vec![0; (128 << 10) + 1]),
        b"D\0\0\0\x01\xff\xff\xff\xff".into(),
    ] {
        let (mut helper, mut pc) = link(&server);
        pc.write(frame);
        assert!(helper.wait().success());
        assert!(server.list("../config/agents").is_empty());
    }
}

#[test]
fn nothing_that_a_pc_sends_fills_the_servers_memory() {
    let server = Pc::local();
    let (mut helper, mut pc) = link(&server);
    // The pongs are not read meanwhile, and no job has these calls.
    let pings = link_frame(b'P', 1, b"").repeat(2000);
    let data = link_frame(b'D', 7, &vec![0; 128 << 10]);
    for _ in 0..400 {
        assert!(pc.write(&pings) && pc.write(&data));
    }
    pc.wait_until_heard();
    assert!(proc::peak_kib(helper.0.id()) < 32 << 10);
    answer_a_call(&server, &mut pc);

    // This job stops reading, so the PC gets no more credit for its call.
    let mut job = server.command(&["--agent", "desk", "cmd", "--wait", "program"]);
    let _job = job.stdout(Stdio::piped()).stderr(Stdio::null()).start();
    let call = pc.wait_for_frame(b'O').number;
    let output = [&b"1"[..], &(100_000_u32).to_be_bytes(), &[b'y'; 100_000]].concat();
    let taken = (0..300).take_while(|_| pc.write(link_frame(b'D', call, &output))).count();
    assert!(taken < 60, "{taken}");
    assert!(helper.wait().success());
}

#[test]
fn a_link_carries_at_most_1024_calls_and_then_has_room_again() {
    use std::io::{BufRead, BufReader, Write};

    proc::allow_every_descriptor();
    let server = Pc::local();
    let (_helper, mut pc) = link(&server);
    let record: Value = serde_json::from_str(&server.read("../config/agents/desk")).unwrap();
    let open = |_| {
        let job = std::os::unix::net::UnixStream::connect(record["socket"].as_str().unwrap());
        let mut job = BufReader::new(job.unwrap());
        job.read_line(&mut String::new()).unwrap();
        job.get_ref().write_all(&call_frame(b'R', &json!({"ping": {}}))).unwrap();
        pc.wait_for_frame(b'O');
        job
    };
    let jobs: Vec<_> = (0..1024).map(open).collect();
    let refused = server.gx(&["--agent", "desk", "cmd", "program"]);
    refused.fails("EXIT 23901").says("1024 calls").says("(started: no)");
    drop(jobs);
    for _ in 0..1024 {
        pc.wait_for_frame(b'C');
    }
    answer_a_call(&server, &mut pc);
}

/// Runs a job, and answers its call with these frames for as long as they are taken.
fn answer_with(job: &[&str], frames: impl IntoIterator<Item = Vec<u8>>) -> Outcome {
    let server = Pc::local();
    let (_helper, mut pc) = link(&server);
    let mut command = server.command(&["--agent", "desk"]);
    command.args(job);
    let job = thread::spawn(move || command.run());
    let call = pc.wait_for_frame(b'O').number;
    let mut credit = 256 << 10;
    for frame in frames {
        while credit < frame.len() {
            let news = pc.read_frame().unwrap();
            match news.kind {
                b'W' => credit += u32::from_be_bytes(news.payload.try_into().unwrap()) as usize,
                b'C' => return job.join().unwrap(),
                _ => {}
            }
        }
        credit -= frame.len();
        pc.write(link_frame(b'D', call, &frame));
    }
    job.join().unwrap()
}

#[test]
fn a_pc_can_send_a_job_only_what_the_job_has_asked_for() {
    let output = call_frame(b'1', &json!("FAKE=1"));
    let facts = json!({"bytes": 1, "modified": 0, "mode": 420});
    let file = call_frame(b'S', &json!({"file": {"name": "a", "facts": facts}}));
    for job in [&["gis", "s", "k"][..], &["msg", "text"], &["cmd", "program"]] {
        for frame in [&output, &file] {
            let outcome = answer_with(job, [frame.clone()]);
            assert_eq!(outcome.says("broke the protocol").stdout(), "", "{job:?}");
        }
    }

    let part =
        |text: &str| [&b"M"[..], &(text.len() as u32).to_be_bytes(), text.as_bytes()].concat();
    for job in [&["gis", "s", "k"][..], &["msg", "text"]] {
        let names = std::iter::repeat_n(part(&"\"a\",".repeat(25_000)), 200);
        let parts = [part(r#"{"done":{"sections":["#)].into_iter().chain(names);
        answer_with(job, parts).says("broke the protocol");
    }
}

#[test]
fn a_start_that_was_reported_is_never_taken_back() {
    let started = call_frame(b'S', &json!({"started": {"pid": 7}}));
    let denied = call_frame(b'A', &json!({"denied": "has changed its mind"}));
    answer_with(&["cmd", "--wait", "program"], [started, denied]).says("(started: yes)");
}

#[test]
fn a_job_is_only_ever_given_one_of_its_own_choices() {
    let job = ["ask", "--choice", "north", "--choice", "south", "Which?"];
    let answer = |result: Value| {
        answer_with(&job, [call_frame(b'A', &json!({"done": {"answered": result}}))])
    };

    answer(json!({"reply": "ok", "timed_out": false, "text": "south"})).prints("south");
    for result in [
        json!({"reply": "ok", "timed_out": false, "text": "../east"}),
        json!({"reply": "ok", "timed_out": false}),
    ] {
        let refused = answer(result);
        assert_eq!(refused.fails("STOP 14201").says("none of the choices").stdout(), "");
    }
}
