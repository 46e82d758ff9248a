//! The PC's end of a link, as `docs/protocol.md` gives it. The test plays ssh and the server, and
//! these exchanges must work in every later release.

use std::net::TcpListener;
use std::process::Stdio;

use serde_json::{Value, json};

use crate::support::{
    LinkEnd, PATIENCE, Pc, Run, Running, call_frame, child, link_frame, wait_for,
};

/// Starts an agent that dials this test, and accepts its link.
fn link(pc: &Pc) -> (Running, LinkEnd) {
    pc.write("GX.INI", "[s]\nk=v");
    let door = TcpListener::bind("127.0.0.1:0").unwrap();
    let ssh = format!("'{}' bridge {}", child(), door.local_addr().unwrap());
    let flags = ["--stay", "--name", "desk", "--allow", "all", "--ssh", &ssh, "server"];
    let agent =
        pc.admin(&["connect"]).args(flags).stdin(Stdio::null()).stderr(Stdio::null()).start();

    door.set_nonblocking(true).unwrap();
    let (socket, _) = wait_for("the PC to dial", || door.accept().ok());
    socket.set_nonblocking(false).unwrap();
    socket.set_read_timeout(Some(PATIENCE)).unwrap();
    let mut server = LinkEnd::new(socket.try_clone().unwrap(), socket);
    let arguments: Vec<String> = serde_json::from_str(&server.read_line()).unwrap();
    assert_eq!(arguments.last().unwrap(), "gx --version && gx helper link");
    server.write("a start-up file that leaves its line unfinished: gx 0.3.0\n");
    let request: Value = serde_json::from_str(&server.read_line()).unwrap();
    let link = json!({"name": "desk", "key": null, "stays": true, "must_be_confined": false});
    assert_eq!(request, json!({"link_version": 1, "request": {"link": link}}));
    server.write("gx-link-reply {\"linked\":{\"file\":\"/agents/desk\",\"confined\":false}}\n");
    (agent, server)
}

fn read_a_setting(server: &mut LinkEnd, call: u32) {
    let request = call_frame(b'R', &json!({"gis": {"section": "s", "setting": "k"}}));
    server.write(link_frame(b'O', call, &request));
    let answer = call_frame(b'A', &json!({"done": {"value": "v"}}));
    // On a busy machine a sign of life may come first.
    let mut heard = Vec::new();
    while !heard.ends_with(&answer) {
        let data = server.wait_for_frame(b'D');
        if data.number == call {
            heard.extend(data.payload);
        }
    }
    server.write(link_frame(b'C', call, b""));
}

#[test]
fn version_1_carries_calls_and_answers_pings() {
    let pc = Pc::local();
    let (_agent, mut server) = link(&pc);
    read_a_setting(&mut server, 1);
    server.wait_until_heard();
    read_a_setting(&mut server, u32::MAX);
}

#[test]
fn a_call_sends_only_what_it_has_credit_for_and_holds_up_no_other() {
    let pc = Pc::local();
    let (_agent, mut server) = link(&pc);
    let wait = json!({"timeout": null, "stdin": false});
    let words = [&child(), "endless"];
    let cmd =
        json!({"version": 1, "show": "normal", "wait": wait, "words": words, "literal": true});
    server.write(link_frame(b'O', 1, &call_frame(b'R', &json!({"cmd": cmd}))));
    for credit in [256 << 10, 1000] {
        let mut left: usize = credit;
        while left > 0 {
            left = left.checked_sub(server.wait_for_frame(b'D').payload.len()).unwrap();
        }
        server.write(link_frame(b'P', 5, b""));
        assert_eq!(server.read_frame().unwrap().kind, b'Q');
        server.write(link_frame(b'W', 1, &1000_u32.to_be_bytes()));
    }
    read_a_setting(&mut server, 2);
}

#[test]
fn a_server_that_breaks_the_rules_loses_its_link() {
    let half_a_request = link_frame(b'O', 1, b"R");
    for frames in [
        half_a_request.repeat(2),
        link_frame(b'Z', 1, b""),
        link_frame(b'G', 0, &[b' '; 4097]),
        b"O\0\0\0\x01\xff\xff\xff\xff".into(),
    ] {
        let pc = Pc::local();
        let (_agent, mut server) = link(&pc);
        server.write(frames);
        server.wait_until_hung_up();
    }
}

#[cfg(target_os = "linux")]
#[test]
fn nothing_that_a_server_sends_fills_the_pcs_memory() {
    use crate::support::proc;

    let pc = Pc::local();
    let (agent, mut server) = link(&pc);
    let pings = link_frame(b'P', 1, b"").repeat(2000);
    let data = link_frame(b'D', 7, &vec![0; 128 << 10]);
    for _ in 0..400 {
        assert!(server.write(&pings) && server.write(&data));
    }
    // None of these requests is ever finished, so each one past 512 closes an older one.
    let pid = agent.0.id();
    for call in 0..3000 {
        server.write(link_frame(b'O', call, b"R\0\x0f\0\0{"));
        if call >= 512 {
            server.wait_for_frame(b'C');
        }
    }
    read_a_setting(&mut server, 5000);
    assert!(proc::peak_kib(pid) < 100 << 10, "{}", proc::peak_kib(pid));
}
