//! Calls that are cut off at any moment, over TCP and over a link. `--nocapture` shows the figures.

use std::process::Stdio;
use std::time::Duration;
use std::{fs, thread};

use crate::support::{Pc, Run, Way, child, is_held, noise, release, wait_until};

#[test]
#[ignore = "needs sshd, and makes 240 large copies"]
fn a_copy_that_is_cut_off_leaves_the_old_file_or_the_new() {
    for way in Way::both() {
        let pc = Pc::remote();
        let new = noise(12 << 20);
        let source = pc.write("../job/new", &new);
        let args = ["arc", "--send", &source, "--to", "out/file", "--overwrite"];
        let mut outcomes = [0, 0];
        for round in 0..120 {
            pc.write("out/file", "old");
            let mut connection = way.connect(&pc);
            // The moments run up to the last byte, and then into the flush and the rename.
            let moment = connection.relay.carried() + new.len() * (round / 4).min(20) / 20;
            let more = Duration::from_millis(4 * (round as u64 / 4).saturating_sub(20));
            let is_local = round % 4 == 3;
            let mut call = if is_local { pc.admin(&args) } else { connection.job(&args) };
            let mut call = call.stdout(Stdio::null()).stderr(Stdio::null()).start();
            if is_local {
                thread::sleep(Duration::from_micros(400 * round as u64));
            } else {
                wait_until("the moment", || connection.relay.carried() >= moment);
                thread::sleep(more);
            }
            match round % 4 {
                0 => connection.relay.cut(),
                1 => connection.agent.0.kill().unwrap(),
                _ => call.0.kill().unwrap(),
            }
            let succeeded = call.wait().success();
            drop(connection);
            let found = fs::read(pc.path("out/file")).unwrap();
            assert!(found == new || found == b"old" && !succeeded, "round {round}");
            assert!(pc.list("out").len() <= 2, "{:?}", pc.list("out"));
            outcomes[usize::from(found == new)] += 1;
        }
        println!("{} left the old file, and {} the new", outcomes[0], outcomes[1]);
        pc.write("out/.gx-partial-left", "by a kill, on a disk with no unnamed files");
        way.connect(&pc).job(&args).run().ok();
        assert_eq!(pc.list("out"), ["file"]);
    }
}

#[test]
#[ignore = "needs sshd, and makes 120 large copies"]
fn a_fetch_that_is_cut_off_leaves_the_old_file_or_the_new() {
    for way in Way::both() {
        let pc = Pc::remote();
        let new = noise(12 << 20);
        pc.write("new", &new);
        let mut outcomes = [0, 0];
        for round in 0..60 {
            pc.write("../job/out/file", "old");
            let mut connection = way.connect(&pc);
            let moment = connection.relay.carried() + new.len() * (round / 3).min(16) / 16;
            let mut call = connection.job(&["fetch", "new", "--to", "out/file", "--overwrite"]);
            let mut call = call.stdout(Stdio::null()).stderr(Stdio::null()).start();
            wait_until("the moment", || connection.relay.carried() >= moment);
            match round % 3 {
                0 => connection.relay.cut(),
                1 => connection.agent.0.kill().unwrap(),
                _ => call.0.kill().unwrap(),
            }
            let succeeded = call.wait().success();
            let found = fs::read(pc.path("../job/out/file")).unwrap();
            assert!(found == new || found == b"old" && !succeeded, "round {round}");
            assert!(pc.list("../job/out").len() <= 2, "{:?}", pc.list("../job/out"));
            outcomes[usize::from(found == new)] += 1;
        }
        println!("{} left the old file, and {} the new", outcomes[0], outcomes[1]);
    }
}

#[test]
#[ignore = "needs sshd, and breaks 200 connections"]
fn no_program_starts_twice_and_started_is_true() {
    for way in Way::both() {
        let pc = Pc::remote();
        let mut seen = Vec::new();
        // The agents live on, so that a request which is still on its way has time to do harm.
        let mut connections = Vec::new();
        for step in 0..100 {
            let connection = way.connect_as(&pc, &format!("desk{step}"));
            let mark = step.to_string();
            match (step, &way) {
                (0, Way::Link(sshd)) => {
                    connection.relay.break_after(0);
                    connection.relay.cut();
                    wait_until("the link to end", || sshd.helpers().is_empty());
                }
                (_, Way::Link(_)) => connection.relay.break_after(6 * step),
                (_, Way::Tcp) => connection.relay.break_after(20 * step),
            }
            let call =
                connection.job(&["--json", "cmd", "--wait", &child(), "append", &mark]).run();
            seen.push((mark, call.json()["started"].as_str().unwrap_or("yes").to_owned()));
            connections.push(connection);
        }
        wait_until("every agent to be idle", || {
            let status = pc.admin(&["agent", "status", "--json"]).run().json();
            let agents = status["agents"].as_array().unwrap();
            agents.iter().all(|agent| agent["under_way"].as_array().unwrap().is_empty())
        });
        for (mark, started) in &seen {
            let runs = if pc.has(mark) { pc.read(mark).len() } else { 0 };
            assert!(
                matches!((&**started, runs), ("no", 0) | ("yes", 1) | ("unknown", 0 | 1)),
                "{mark}: {started}, {runs}"
            );
        }
        for kind in ["no", "unknown", "yes"] {
            assert!(seen.iter().any(|(_, started)| started == kind), "{kind}: {seen:?}");
        }
    }
}

#[test]
#[ignore = "needs sshd, and waits for a silent link to be given up"]
fn a_silent_link_is_given_up_and_a_quiet_program_is_not() {
    for way in Way::both() {
        let pc = Pc::remote();
        let [healthy, silent] = ["healthy", "silent"].map(|name| way.connect_as(&pc, name));
        let mut healthy_call = healthy.job(&["cmd", "--wait", &child(), "hold", "healthy"]).start();
        wait_until("the first program", || is_held(pc.path("healthy")));
        let mut silent_call = silent.job(&["cmd", "--wait", &child(), "hold", "silent"]);
        let silent_call = thread::spawn(move || silent_call.run());
        wait_until("the second program", || is_held(pc.path("silent")));
        // One more call shows that the job has been told of its program's start.
        silent.job(&["path", "a"]).run().ok();
        silent.relay.freeze();
        silent_call.join().unwrap().fails("EXIT 23902").says("was silent");
        release(pc.path("healthy"));
        assert!(healthy_call.wait().success());
    }
}
