//! Bad tickets, and agents and links that fail.

use std::net::TcpListener;
use std::process::Stdio;

use crate::support::{Pc, Relay, Run, child, is_held, noise, wait_until};

pub const CALLS: [(&[&str], &str); 5] = [
    (&["gis", "s", "k"], "STOP 23933"),
    (&["cmd", "program"], "STOP 23901"),
    (&["arc", "a", "--to", "b"], "STOP 23906"),
    (&["path", "a"], "STOP 23906"),
    (&["msg", "text"], "STOP 14208"),
];

/// Every routine gives its "not on GX", though the job's own machine could have answered.
#[track_caller]
fn is_not_on_gx(pc: &Pc, ticket: &str, why: &str) {
    pc.write("../job/GX.INI", "[s]\nk=local");
    for (args, code) in CALLS {
        let failed = pc.job(ticket, &["--remote"]).args(args).run();
        assert_eq!(failed.fails(code).says(why).stdout(), "");
        assert!(ticket.split(':').nth(3).is_none_or(|secret| !failed.stderr().contains(secret)));
    }
}

#[test]
fn each_bad_ticket_is_told_apart() {
    let pc = Pc::remote();
    let (address, ticket) = (&pc.agent().address, pc.ticket_for(&pc.agent().address));
    is_not_on_gx(&pc, "", "no agent is named");
    is_not_on_gx(&pc, "front-desk", "there is no ticket front-desk");
    pc.write("../job/config/agents/front-desk", &ticket);
    is_not_on_gx(&pc, "frontdesk", "which has front-desk");
    is_not_on_gx(&pc, &ticket[3..], "there is no ticket");
    is_not_on_gx(&pc, &ticket[..150], "damaged");
    let flipped = if ticket.as_bytes()[100] == b'0' { "1" } else { "0" };
    is_not_on_gx(&pc, &[&ticket[..100], flipped, &ticket[101..]].concat(), "damaged");
    is_not_on_gx(&pc, &ticket.replace("ticket:1:", "ticket:2:"), "upgrade gx");
    is_not_on_gx(&pc, &Pc::remote().ticket_for(address), "another certificate");
    pc.admin(&["agent", "revoke", "job"]).run().ok();
    is_not_on_gx(&pc, &ticket, "revoked");
    pc.write("../config/pairings.ini", "version=1\n");
    is_not_on_gx(&pc, &ticket, "does not know this ticket");
}

#[test]
fn a_dead_agent_and_a_silent_one_are_told_apart() {
    let pc = Pc::remote();
    is_not_on_gx(&pc, &pc.ticket_for("127.0.0.1:1"), "refused");
    let mute = TcpListener::bind("127.0.0.1:0").unwrap();
    let ticket = pc.ticket_for(&mute.local_addr().unwrap().to_string());
    pc.job(&ticket, &["cmd", "x"]).run().fails("STOP 23901").says("silent").says("(started: no)");
}

#[test]
fn every_call_takes_one_round_trip_after_those_of_tcp_and_tls() {
    let mut pc = Pc::remote();
    pc.answer("yes\n");
    pc.write("GX.INI", "[s]\nk=v\n");
    pc.write("../job/a.txt", noise(700_000));
    let child = child();
    let calls: [&[&str]; _] = [
        &["gis", "s", "k"],
        &["gis", "--list"],
        &["gis", "--list", "s"],
        &["path", "--native", "a"],
        &["cmd", &child, "exit", "0"],
        &["cmd", "--wait", "--stdin", &child, "cat"],
        &["arc", "GX.INI", "--to", "copy"],
        &["arc", "--send", "a.txt", "--to", "sent"],
        &["arc", "--send", "-", "--to", "piped"],
        &["fetch", "sent"],
        &["open", "--send", "a.txt"],
        &["open", "sent"],
        &["ask", "Now?"],
        &["msg", "text"],
        &["msg", "--follow"],
        &["msg", "--status"],
        &["msg", "--clear"],
        &["doctor"],
    ];
    for args in calls {
        let relay = Relay::stingy(&pc.agent().address);
        pc.job(&pc.ticket_for(&relay.address), args).feed("input\n").ok();
        assert_eq!(relay.connections(), 1, "{args:?}");
    }
}

#[test]
fn a_lost_link_leaves_the_program_running_and_frees_its_seat() {
    let pc = Pc::remote();
    let agent = pc.serve(&["--max-requests", "1"]);
    let (relay, ticket) = (Relay::to(&agent.address), pc.ticket_for(&agent.address));
    let args = ["cmd", "--status-file", "status", "--wait", &child(), "hold", "alive"];
    let mut call = pc.job(&pc.ticket_for(&relay.address), &args).stderr(Stdio::null()).start();
    wait_until("the program", || is_held(pc.path("alive")));
    pc.job(&ticket, &["path", "a"]).run().fails("EXIT 23914");
    relay.cut();
    call.wait();
    assert!(
        pc.read("../job/status")
            .ends_with("GX_CODE=23902\nGX_COND=2\nGX_CRES=64\nGX_STARTED=yes\n")
    );
    wait_until("a free seat", || pc.job(&ticket, &["path", "a"]).run().0.status.success());
    assert!(is_held(pc.path("alive")) && relay.connections() == 1);
}

#[test]
fn a_link_that_breaks_under_the_request_has_each_routines_code() {
    let pc = Pc::remote();
    let long = "x".repeat(4000);
    let broken = |args: &[&str]| {
        let relay = Relay::breaking_after(&pc.agent().address, 2000);
        pc.job(&pc.ticket_for(&relay.address), args).arg(&long).run()
    };
    broken(&["gis", "s"]).fails("STOP 23936").says("broke");
    broken(&["cmd"]).fails("EXIT 23902").cres(64).says("(started: unknown)");
    broken(&["arc"]).fails("EXIT 23915").cres(64);
    broken(&["msg"]).fails("STOP 14208");
}

#[test]
fn half_a_sent_file_never_appears() {
    let pc = Pc::remote();
    let source = pc.write("../job/big", noise(4 << 20));
    pc.write("old", "old");
    let relay = Relay::breaking_after(&pc.agent().address, 3 << 20);
    let args = ["arc", "--send", &source, "--to", "old", "--overwrite"];
    pc.job(&pc.ticket_for(&relay.address), &args).run().fails("EXIT 23915").cres(64);
    wait_until("the log", || !pc.read("../state/agent.log").is_empty());
    assert_eq!((pc.read("old"), pc.list("")), ("old".into(), vec!["old".into()]));
}

#[test]
fn a_slow_request_delays_no_other() {
    let pc = Pc::remote();
    let _unread =
        pc.command(&["cmd", "--wait", &child(), "endless"]).stdout(Stdio::piped()).start();
    let _slow = pc.command(&["cmd", "--wait", &child(), "hold", "alive"]).start();
    wait_until("the program", || is_held(pc.path("alive")));
    pc.gx(&["cmd", "--wait", &child()]).prints("no arguments");
}

#[test]
fn the_pcs_flags_are_not_the_jobs() {
    let pc = Pc::remote();
    pc.gx(&["path", "a", "--home", "x"]).status(2).says("describe the PC");
    pc.command(&["path", "a"])
        .envs([("GX_HOME", "x"), ("GX_UI", "nonsense")])
        .run()
        .prints(&pc.path("a"));
    pc.gx(&["--local", "path", "a"]).prints(&pc.path("../job/a"));
    pc.gx(&["--local", "path", "a", "--remote"]).status(2);
}
