//! Calls over an installed link, which must behave as they do over TCP.

use std::fs;
use std::process::Stdio;
use std::thread;

use serde_json::Value;

use crate::desktop::CONSENT;
use crate::support::{Desktop, LinkedPc, Run, Sshd, child, is_held, noise, proc, wait_until};

fn log(pc: &LinkedPc) -> Vec<Value> {
    let text = pc.read("../state/agent.log");
    text.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
}

#[test]
#[ignore = "needs sshd"]
fn grants_pause_and_the_log_work_as_over_tcp() {
    let sshd = Sshd::start();
    let pc = LinkedPc::installed(&sshd, "desk");
    let fetch = || sshd.job("desk", &["fetch", "GX.INI", "--to", "fetched", "--overwrite"]).run();
    pc.write("out/a", "");
    let fetch_a = || sshd.job("desk", &["fetch", "out/a", "--overwrite"]).run();
    fetch_a().cres(5).says("gx agent allow server");
    pc.control(&["allow", "server", "read=out"]).ok();
    fetch_a().ok();
    fetch().cres(5);
    pc.control(&["pause"]).ok();
    fetch_a().fails("EXIT 23914").says("has paused");
    sshd.owner_of("desk").prints("desk");
    assert!(sshd.pcs(&[]).ok().stdout().contains("paused"));
    pc.control(&["resume"]).ok();
    pc.control(&["disallow", "server", "read=out"]).ok();
    fetch_a().cres(5);

    let lines = log(&pc);
    assert_eq!(lines.iter().filter(|line| line["routine"] == "fetch").count(), 5);
    assert!(lines.iter().all(|line| line["pairing"] == "server" && line["peer"].is_null()));
    pc.control(&["revoke", "server"]).ok();
    sshd.owner_of("desk").fails("STOP 23933");
}

#[test]
#[ignore = "needs sshd and Xvfb"]
fn the_operator_is_asked_and_sees_boxes() {
    let sshd = Sshd::start();
    let desktop = Desktop::start();
    let mut pc = LinkedPc::of("Ann");
    pc.set("DISPLAY", &desktop.display);
    pc.install(&sshd.ssh, "desk").ok();
    let run_when_pressing = |button_from_right| {
        let mut job = sshd.job("desk", &["cmd", "--wait", &child()]);
        let job = thread::spawn(move || job.run());
        desktop.press(CONSENT, button_from_right);
        job.join().unwrap()
    };
    run_when_pressing(0).cres(5).says("the operator refused");
    run_when_pressing(1).prints("no arguments");
    let answers: Vec<_> = log(&pc).iter().map(|line| line["operator"].clone()).collect();
    assert_eq!(answers, ["refused", "allowed"]);
    sshd.job("desk", &["msg", "--title", "over the link", "text"]).run().ok();
    desktop.window("over the link");
}

#[test]
#[ignore = "needs sshd"]
fn past_the_agents_limit_a_caller_is_refused_and_a_killed_job_frees_its_place() {
    let sshd = Sshd::start();
    let pc = LinkedPc::installed(&sshd, "desk");
    pc.control(&["allow", "server", "cmd"]).ok();
    let mut jobs = Vec::new();
    let refused = loop {
        let probe = sshd.job("desk", &["cmd", "--wait", &child()]).run();
        if !probe.0.status.success() {
            break probe;
        }
        assert!(jobs.len() < 1000);
        let mut job = sshd.job("desk", &["cmd", "--wait", "--stdin", &child(), "cat"]);
        jobs.extend((0..16).map(|_| job.stdin(Stdio::piped()).stderr(Stdio::null()).start()));
    };
    refused.fails("EXIT 23901").says("--max-requests").says("(started: no)");
    drop(jobs);
    wait_until("a free place", || sshd.owner_of("desk").0.status.success());
}

#[test]
#[ignore = "needs sshd"]
fn a_call_takes_one_round_trip() {
    let sshd = Sshd::start();
    let (relay, ssh) = sshd.relay();
    let pc = LinkedPc::of("Ann");
    pc.install(&ssh, "desk").ok();
    pc.control(&["allow", "server", "all"]).ok();
    sshd.server.write("small", noise(10_000));
    let child = child();
    for args in
        [&["cmd", "--wait", &child, "append", "0"][..], &["arc", "--send", "small", "--to", "1"]]
    {
        sshd.owner_of("desk").prints("Ann");
        // The work is done while the server hears nothing, and reported while the PC hears nothing.
        relay.hold_up_dialler();
        let mut job = sshd.job("desk", args).stdout(Stdio::null()).start();
        wait_until("the work", || pc.has(args[args.len() - 1]));
        relay.hold_up_listener();
        assert!(job.wait().success());
        relay.hold_up_nobody();
    }
}

#[test]
#[ignore = "needs sshd"]
fn neither_a_job_that_stops_reading_nor_an_endless_copy_holds_up_another() {
    let sshd = Sshd::start();
    let (relay, ssh) = sshd.relay();
    let pc = LinkedPc::of("Ann");
    pc.install(&ssh, "desk").ok();
    pc.control(&["allow", "server", "all"]).ok();
    let run =
        |args: &[&str]| sshd.job("desk", &[&["cmd", "--wait", "--stdin", &child()], args].concat());
    let zeros = || fs::File::open("/dev/zero").unwrap();

    let unread = |_| run(&["endless"]).stdin(Stdio::null()).stdout(Stdio::piped()).start();
    let _unread_by_jobs: Vec<_> = (0..8).map(unread).collect();
    let _unread_on_the_pc = run(&["hold", "alive"]).stdin(zeros()).start();
    let mut both_ways = run(&["cat"]).stdin(zeros()).stdout(Stdio::null()).start();
    wait_until("the programs", || is_held(pc.path("alive")));
    for _ in 0..20 {
        let before = relay.carried();
        wait_until("the copy to go on", || relay.carried() > before + (4 << 20));
        sshd.owner_of("desk").prints("Ann");
    }
    assert!(both_ways.0.try_wait().unwrap().is_none());
    for process in [sshd.helpers()[0], pc.pid()] {
        assert!(proc::peak_kib(process) < 64 << 10, "{}", proc::peak_kib(process));
    }
}

#[test]
#[ignore = "needs sshd"]
fn large_copies_cross_whole_in_both_directions_at_once() {
    let sshd = Sshd::start();
    let pc = LinkedPc::installed(&sshd, "desk");
    pc.control(&["allow", "server", "all"]).ok();
    let bytes = noise(40 << 20);
    sshd.server.write("up", &bytes[1..]);
    pc.write("down", &bytes);
    let calls = [&["arc", "--send", "up", "--to", "up"][..], &["fetch", "down"]];
    let jobs = calls.map(|args| sshd.job("desk", args).stdout(Stdio::null()).start());
    for mut job in jobs {
        assert!(job.wait().success());
    }
    assert!(fs::read(pc.path("up")).unwrap() == bytes[1..]);
    assert!(fs::read(sshd.server.path("down")).unwrap() == bytes);
}
