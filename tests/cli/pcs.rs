//! The server's side: its list of PCs, and calls that wait for one.

use std::net::TcpListener;
use std::process::Stdio;

use crate::support::{Pc, Run};

#[test]
fn each_pc_has_a_row_and_any_that_is_down_fails_the_command() {
    let (server, pc) = (Pc::local(), Pc::remote());
    let add = |name, ticket: String| server.command(&["pcs", "add", name]).feed(ticket);
    server.gx(&["pcs"]).ok().says("there are none");
    add("desk", pc.ticket_for(&pc.agent().address)).ok();
    assert!(server.gx(&["doctor"]).stdout().contains("gx doctor --agent desk"));
    assert!(server.gx(&["pcs"]).ok().stdout().starts_with("desk  reachable"));
    add("DESK", Pc::remote().ticket_for("127.0.0.1:1")).status(1).says("gx pcs remove");
    add("cut", "gx-ticket:1:00".into()).status(1).says("damaged");

    let silent = TcpListener::bind("127.0.0.1:0").unwrap();
    let file = server.write("ticket", pc.ticket_for(&silent.local_addr().unwrap().to_string()));
    server.gx(&["pcs", "add", "attic", &file]).ok();
    server.gx(&["pcs", "--names"]).prints("attic\ndesk");
    let rows = server.gx(&["pcs", "--json"]).status(1).says("1 of 2 down").json()["pcs"].clone();
    assert!(rows[0]["reachable"] == false && rows[0]["why"].as_str().unwrap().contains("silent"));
    assert!(rows[1]["version"] == env!("CARGO_PKG_VERSION") && rows[1]["desktop"] == false);

    server.gx(&["pcs", "remove", "attic"]).ok();
    server.gx(&["pcs", "remove", "attic"]).status(1);
    pc.admin(&["agent", "revoke", "job"]).run().ok();
    assert!(server.gx(&["pcs"]).status(1).stdout().contains("revoked"));
}

#[test]
fn a_remote_failure_names_the_pc() {
    let (server, pc) = (Pc::local(), Pc::remote());
    server.write("../config/agents/desk", pc.ticket_for(&pc.agent().address));
    for (name, code) in [("desk", "EXIT 23916"), ("gone", "STOP 23906")] {
        let call = server.gx(&["--agent", name, "--json", "path", "%No"]);
        assert_eq!(call.fails(code).says(&format!("(PC: {name})")).json()["pc"], name);
    }
    assert_eq!(pc.gx(&["--json", "path", "%No"]).json()["pc"], pc.agent().address);
}

#[test]
fn a_call_may_wait_for_a_pc_that_is_not_there_yet() {
    let (server, pc) = (Pc::local(), Pc::remote());
    server.gx(&["--agent", "desk", "--wait-for", "0.2", "path", "a"]).fails("STOP 23906");
    let door = TcpListener::bind("127.0.0.1:0").unwrap();
    let store =
        |address: &str| server.command(&["pcs", "add", "desk"]).feed(pc.ticket_for(address));
    let mut call = server.command(&[
        "--agent",
        "desk",
        "cmd",
        "--wait",
        &crate::support::child(),
        "append",
        "ran",
    ]);
    let mut call = call.env("GX_WAIT_FOR", "60").stdout(Stdio::null()).start();
    store(&door.local_addr().unwrap().to_string()).ok();
    drop(door.accept());
    store(&pc.agent().address).ok();
    assert!(call.wait().success() && pc.read("ran") == "x");
}

#[cfg(unix)]
#[test]
fn bash_completes_the_names() {
    let pc = Pc::remote();
    pc.write("../config/agents/front-desk", pc.ticket_for("127.0.0.1:1"));
    let script = r#"PATH=${0%/*}:$PATH; source <(gx completions bash)
        _gx_names gx fr --agent; echo "$COMPREPLY"; _gx_names gx '' revoke; echo "$COMPREPLY""#;
    pc.program("bash").args(["-c", script, crate::support::gx()]).run().prints("front-desk\njob");
}

#[cfg(unix)]
#[test]
#[ignore = "needs ClusterShell and GNU parallel, and starts 50 agents"]
fn the_manuals_lines_reach_fifty_pcs_of_which_some_are_down() {
    let server = Pc::local();
    let start = |number: usize| {
        let pc = Pc::remote();
        pc.write("GX.INI", format!("[general]\nCompany=firm{number}"));
        let address = if number.is_multiple_of(10) { "127.0.0.1:1" } else { &pc.agent().address };
        server.write(&format!("../config/agents/pc{number}"), pc.ticket_for(address));
        pc
    };
    let _pcs: Vec<_> = (10..60).map(start).collect();
    let lines = include_str!("../../docs/managing-pcs.md")
        .lines()
        .filter_map(|line| line.strip_prefix("server$ "));
    let lines: Vec<_> = lines.filter(|line| line.contains("gx pcs --names")).collect();
    assert_eq!(lines.len(), 3);
    for line in lines {
        let mut shell = server.program("sh");
        let script = format!("PATH=${{0%/*}}:/usr/bin:/bin; {line}");
        let outcome =
            shell.args(["-c", &script, crate::support::gx()]).env("HOME", server.path("")).run();
        assert!(!outcome.0.status.success(), "{line}");
        assert_eq!(outcome.stdout().matches("firm").count(), 45, "{line}: {outcome:?}");
        assert_eq!(outcome.stderr().matches("(PC: pc").count(), 5, "{line}: {outcome:?}");
    }
}
