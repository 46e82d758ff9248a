//! The protocol as `docs/protocol.md` gives it, spelled out so that it cannot drift. These frames
//! must get these answers in every later release.

use std::io::{Read, Write};
use std::net::TcpStream;

use gx::remote::protocol::{Frame, MAX_FRAME_BYTES, Tag};
use gx::remote::{CallReader, CallWriter, Ticket, connect_with_ticket};
use serde_json::{Value, json};

use crate::support::{Pc, noise};

pub fn hello(pc: &Pc, protocol: u32) -> (std::sync::Arc<CallWriter>, CallReader) {
    let ticket = pc.ticket_for(&pc.agent().address);
    let (link, mut incoming) = connect_with_ticket(&Ticket::parse(&ticket).unwrap()).unwrap();
    incoming.switch_to_heartbeats().unwrap();
    let hello = json!({"protocol": protocol, "secret": ticket.split(':').nth(3)}).to_string();
    link.send(Tag::Hello, hello.as_bytes()).unwrap();
    (link, incoming)
}

/// Sends a hello and `frames`. The answer is `None` if the agent hangs up instead.
pub fn exchange(pc: &Pc, protocol: u32, frames: &[(Tag, &[u8])]) -> Option<Value> {
    let (link, mut incoming) = hello(pc, protocol);
    let _ = link.send_all(frames);
    let mut frames = std::iter::from_fn(|| Frame::read(&mut incoming, MAX_FRAME_BYTES).ok());
    frames.find(|frame| frame.tag == Tag::Answer).map(|frame| frame.json().unwrap())
}

fn ask(pc: &Pc, request: &Value) -> Value {
    exchange(pc, 1, &[(Tag::Request, request.to_string().as_bytes())]).unwrap()
}

pub fn send(file: &str) -> Value {
    json!({"send": {
        "block": {"version": 1, "file": file, "dir": null, "to": "out/", "overwrite": false, "timeout": null},
        "upload": {"bytes": 3, "modified": 0, "mode": 420},
    }})
}

#[test]
fn version_1_requests_get_version_1_answers() {
    let pc = Pc::remote();
    pc.write("GX.INI", "[s]\nk=v");
    let block = json!({"title": "t", "text": "x", "flash": true, "position": "top-left", "font": 1, "timeout": {"secs": 600, "nanos": 0}});
    for (request, reply) in [
        (json!({"gis": {"section": "s", "setting": "k"}}), json!({"value": "v"})),
        (json!({"sections": {}}), json!({"sections": ["s"]})),
        (json!({"settings": {"section": "s"}}), json!({"settings": [["k", "v"]]})),
        (
            json!({"msg": {"partition": "1", "block": block}}),
            json!({"showing": {"title": "t", "text": "x", "surface": "terminal"}}),
        ),
        (json!({"clear": {"partition": "1"}}), json!({"showing": null})),
        (json!({"status": {"partition": "1"}}), json!({"showing": null})),
    ] {
        assert_eq!(ask(&pc, &request), json!({"done": reply}));
    }
    assert_eq!(
        ask(&pc, &json!({"path": {"name": r"C:\a", "native": false}}))["done"]["path"]["path"],
        r"C:\a"
    );
    let words = [&crate::support::child(), "exit", "3"];
    let wait = json!({"timeout": null, "stdin": false});
    let cmd = json!({"cmd": {"version": 1, "show": "normal", "wait": wait, "dir": null, "words": words, "literal": false}});
    assert_eq!(ask(&pc, &cmd)["done"]["ran"]["status"], 3);
}

#[test]
fn what_is_unknown_gets_an_answer() {
    let pc = Pc::remote();
    for request in [
        json!({"reboot": {}}),
        json!({"gis": {"section": "s", "setting": "k", "new": 1}}),
        json!(7),
    ] {
        assert!(ask(&pc, &request)["unknown"].is_string(), "{request}");
    }
    assert!(exchange(&pc, 2, &[]).unwrap()["unknown"].as_str().unwrap().contains("protocol 1"));
}

#[test]
fn the_agent_checks_each_block_itself() {
    let pc = Pc::remote();
    for (request, code) in [
        (json!({"gis": {"section": "s".repeat(9000), "setting": "k"}}), "STOP 23934"),
        (
            json!({"cmd": {"version": 1, "show": "normal", "words": [], "literal": false}}),
            "EXIT 23902",
        ),
        (json!({"arc": {"version": 2, "file": "a", "overwrite": false}}), "STOP 23907"),
        (send("../escape"), "EXIT 23915"),
        (send(".."), "EXIT 23915"),
    ] {
        assert_eq!(ask(&pc, &request)["failed"]["code"], code, "{request}");
    }
    assert!(pc.list("").is_empty());
}

#[test]
fn a_sent_file_appears_only_with_its_checksum() {
    let pc = Pc::remote();
    let send = |bytes: &[u8]| {
        let (request, end) =
            (send("a").to_string(), br#"{"end":"06b05ab6733a618578af5f94892f3950"}"#);
        exchange(
            &pc,
            1,
            &[(Tag::Request, request.as_bytes()), (Tag::Input, bytes), (Tag::Signal, end)],
        )
        .unwrap()
    };
    assert_eq!(send(b"abd")["failed"]["cres"], 23);
    assert!(pc.list("out").is_empty());
    assert_eq!(send(b"abc")["done"]["archived"]["bytes"], 3);
}

#[test]
fn junk_costs_only_its_sender() {
    let pc = Pc::remote();
    let _idle: Vec<_> = (0..20).map(|_| TcpStream::connect(&pc.agent().address).unwrap()).collect();
    for junk in [b"GET / HTTP/1.1\r\n\r\n".into(), noise(100_000)] {
        let mut socket = TcpStream::connect(&pc.agent().address).unwrap();
        let _ = socket.write_all(&junk);
        let _ = socket.read_to_end(&mut Vec::new());
    }
    assert_eq!(exchange(&pc, 1, &[(Tag::Request, &vec![b' '; MAX_FRAME_BYTES + 1])]), None);
    assert_eq!(exchange(&pc, 1, &[(Tag::Stdout, b"out of turn")]), None);
    pc.gx(&["path", "a"]).ok();
}
