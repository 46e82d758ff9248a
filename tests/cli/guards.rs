//! What a caller cannot get, even by speaking the protocol itself.

use std::io::Read;

use gx::remote::protocol::{Frame, MAX_FRAME_BYTES, Tag};
use serde_json::{Value, json};

use crate::support::{Pc, Run, child, is_held, wait_until};
use crate::wire::{exchange, hello, send};

#[test]
fn a_ticket_that_is_revoked_after_its_hello_runs_nothing() {
    let pc = Pc::remote();
    let (link, mut incoming) = hello(&pc, 1);
    pc.gx(&["path", "a"]).ok();
    pc.admin(&["agent", "revoke", "job"]).run().ok();
    let words = [&child(), "append", "ran"];
    let cmd = json!({"cmd": {"version": 1, "show": "normal", "words": words, "literal": false}});
    link.send(Tag::Request, cmd.to_string().as_bytes()).unwrap();
    let answer: Value = Frame::read(&mut incoming, MAX_FRAME_BYTES).unwrap().json().unwrap();
    assert!(answer["denied"].as_str().unwrap().contains("revoked") && !pc.has("ran"));
}

#[test]
#[ignore = "waits for the agent's patience to end"]
fn a_request_that_never_becomes_whole_is_put_out() {
    let pc = Pc::remote();
    let (link, mut incoming) = hello(&pc, 1);
    incoming.set_deadline(std::time::Instant::now() + crate::support::PATIENCE);
    assert_eq!(incoming.read(&mut [0]).unwrap(), 0);
    drop(link);
}

#[cfg(target_os = "linux")]
#[test]
#[ignore = "load"]
fn connections_that_wait_after_their_hello_are_limited() {
    let pc = Pc::remote();
    let _waiting: Vec<_> = (0..700).map(|_| hello(&pc, 1)).collect();
    pc.gx(&["path", "a"]).ok();
    let threads = std::fs::read_dir(format!("/proc/{}/task", pc.agent().process.0.id())).unwrap();
    assert!(threads.count() < 530);
}

#[test]
fn one_pairing_cannot_take_every_seat() {
    let pc = Pc::remote();
    let agent = pc.serve(&["--max-requests", "4"]);
    let other = pc.admin(&["agent", "pair", "other"]).run().ok().stdout();
    let greedy = pc.ticket_for(&agent.address);
    let _held = ["1", "2", "3"].map(|mark| {
        let call = pc.job(&greedy, &["cmd", "--wait", &child(), "hold", mark]).start();
        wait_until("the program", || is_held(pc.path(mark)));
        call
    });
    pc.job(&greedy, &["path", "a"]).run().fails("EXIT 23914").says("limit of 3");
    pc.job(&other, &["path", "a"]).run().ok();
}

#[test]
fn gxs_own_files_are_no_source_for_a_caller() {
    for grants in [&[][..], &["all"]] {
        let mut pc = Pc::granting(grants);
        pc.answer("\n\n");
        for own in ["../config/identity.ini", "../CONFIG/./pairings.ini", "../state/agent.log"] {
            pc.gx(&["arc", own]).fails("EXIT 23915").cres(5).says("gx's own");
        }
        assert!(pc.list("").is_empty());
    }
}

#[test]
fn a_sent_file_has_exactly_its_declared_size_and_must_fit() {
    let pc = Pc::remote();
    let declaring = |bytes: u64| {
        let (mut request, end) = (send("a"), br#"{"end":"06b05ab6733a618578af5f94892f3950"}"#);
        request["send"]["upload"]["bytes"] = bytes.into();
        let request = request.to_string();
        let frames = [(Tag::Request, request.as_bytes()), (Tag::Input, b"abc"), (Tag::Signal, end)];
        exchange(&pc, 1, &frames).unwrap()["failed"]["cres"].clone()
    };
    assert_eq!([2, 4, 1 << 60].map(declaring), [32, 32, 112]);
    assert!(pc.list("out").is_empty());
}

#[cfg(unix)]
#[test]
fn a_sent_file_is_executable_only_under_a_grant() {
    use std::os::unix::fs::PermissionsExt;
    let mut pc = Pc::granting(&["write=granted"]);
    for file in [pc.write("../job/run", "#!/bin/sh"), pc.write("replaced", "")] {
        std::fs::set_permissions(file, PermissionsExt::from_mode(0o755)).unwrap();
    }
    pc.answer("\ny\ny\n");
    let is_executable = |flags: &[&str]| {
        let copy = pc.gx(&[&["arc", "--send", "run"], flags].concat()).ok().stdout();
        std::fs::metadata(copy.trim_end()).unwrap().permissions().mode() & 0o111 != 0
    };
    let calls = [
        &[][..],
        &["--to", "allowed"],
        &["--to", "replaced", "--overwrite"],
        &["--to", "granted/"],
    ];
    assert_eq!(calls.map(is_executable), [false, false, false, true]);
}

#[cfg(unix)]
#[test]
fn a_share_is_a_share_on_unix_too() {
    let pc = Pc::granting(&[&format!("cmd={}", child())]);
    pc.write("mount/sub/planted", "");
    pc.write("GX.INI", "[drives]\n\\\\server\\share=mount");
    for dir in [r"\\server\share\sub", "mount"] {
        pc.gx(&["cmd", "--dir", dir, &child()]).fails("EXIT 23902").cres(5);
    }
}

#[test]
fn an_address_is_kept_as_typed_or_refused() {
    let pc = Pc::local();
    for (at, address) in
        ["[fe80::1%eth0]:1", "[fe80::1%3]:2", "[0:0::1]:3", "Desk.Example:4"].iter().enumerate()
    {
        let ticket = pc.gx(&["agent", "pair", &format!("p{at}"), "--address", address]);
        assert!(ticket.ok().stdout().ends_with(&format!("@{address}\n")));
    }
    for address in ["010.0.0.1:1", "10.1:1", "0x7f.1:1", "[::1", "1.2.3.4.5:1", "a:b:1"] {
        pc.gx(&["agent", "pair", "wrong", "--address", address]).status(2);
    }
}
