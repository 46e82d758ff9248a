//! The agent under load. `--nocapture` shows the figures.

use std::io::Write;
use std::net::TcpStream;
use std::process::Command;
use std::sync::mpsc::{self, TryRecvError};
use std::thread;
use std::time::{Duration, Instant};

use crate::support::proc::{allow_every_descriptor, holdings, peak_kib};
use crate::support::{Desktop, Pc, Run, Sshd, Way, child, gx, is_held, noise, wait_until};

/// One takes callers, one takes the operator's controls, and one clears away what is old.
const IDLE_THREADS: usize = 3;

/// Has 64 callers make 10,048 calls, and checks each answer. `ask` is only for an agent whose
/// operator has answers ready.
fn make_many_calls(pc: &Pc, job: impl Fn(&[&str]) -> Command, ask: Option<&[&str]>) {
    let settings: String = (0..64).map(|caller| format!("k{caller}=v{caller}\n")).collect();
    pc.write("GX.INI", format!("[s]\n{settings}"));
    let calls = |caller: usize| -> Vec<_> {
        let own = format!("{caller}.txt");
        let line = format!("v{caller}\n");
        pc.write(&own, &line);
        pc.write(&format!("../job/{own}"), &line);
        let call = |turn: usize| match (turn % 20, ask) {
            (0 | 10, _) => (
                job(&["cmd", "--wait", "echo", &format!("{caller}.{turn}")]),
                format!("{caller}.{turn}\n"),
            ),
            (1 | 11, _) => (job(&["cmd", "true"]), String::new()),
            (2, _) => (job(&["fetch", &own, "--to", "-"]), line.clone()),
            (3, _) => (job(&["open", "--send", &own]), String::new()),
            // No more than a pairing may have boxes.
            (4, _) if caller < 32 => {
                (job(&["msg", "--follow", "--partition", &caller.to_string()]), String::new())
            }
            // No more than may wait for the operator at once.
            (5, Some(ask)) if caller < 16 => (job(ask), "yes\n".into()),
            _ => (job(&["gis", "s", &format!("k{caller}")]), line.clone()),
        };
        (0..10_000_usize.div_ceil(64)).map(call).collect()
    };
    let callers: Vec<_> = (0..64).map(calls).collect();
    let began = Instant::now();
    thread::scope(|scope| {
        for calls in callers {
            scope.spawn(|| {
                for (mut call, answer) in calls {
                    assert_eq!(call.run().ok().stdout(), answer);
                }
            });
        }
    });
    println!("{:.1?}", began.elapsed());
}

#[test]
#[ignore = "makes 10,000 calls"]
fn many_callers_among_idle_and_junk_connections() {
    let mut pc = Pc::remote();
    pc.answer(&"yes\n".repeat(1000));
    let address = pc.agent().address.clone();
    let pid = pc.agent().process.0.id();
    // The first request opens the log's journal, which stays open.
    pc.gx(&["path", "a"]).ok();
    wait_until("the agent to finish starting", || holdings(pid).threads == IDLE_THREADS);
    let before = holdings(pid);

    let (calling, has_ended) = mpsc::channel::<()>();
    // The agent drops these in time, so they are made again and again.
    let junk = thread::spawn(move || {
        let mut open: Vec<Option<TcpStream>> = (0..300).map(|_| None).collect();
        for turn in (0..).take_while(|_| has_ended.try_recv() == Err(TryRecvError::Empty)) {
            let mut socket = TcpStream::connect(&address).unwrap();
            let _ = socket.write_all(
                [&b""[..], b"\x16\x03\x01\x3f\xff", b"GET / HTTP/1.1\r\n\r\n"][turn % 3],
            );
            open[turn % 300] = Some(socket);
            thread::sleep(Duration::from_millis(if turn < 300 { 0 } else { 10 }));
        }
    });
    make_many_calls(&pc, |args| pc.command(args), Some(&["ask", "Now?"]));
    drop(calling);
    junk.join().unwrap();

    let peak = peak_kib(pid);
    println!("the agent's peak was {peak} KiB");
    assert!(peak < 50 << 10);
    wait_until("the agent to hold what it held before", || holdings(pid) == before);
}

#[test]
#[ignore = "needs sshd, and makes 10,000 calls"]
fn many_callers_over_one_link() {
    let pc = Pc::remote();
    let way = Way::Link(Sshd::start().into());
    let link = way.connect(&pc);
    let Way::Link(sshd) = &way else { unreachable!() };
    let ends = [link.agent.0.id(), sshd.helpers()[0]];
    let before = ends.map(holdings);
    make_many_calls(&pc, |args| link.job(args), None);

    let peaks = ends.map(peak_kib);
    println!("the peaks of the agent and the helper were {peaks:?} KiB");
    assert!(peaks.iter().all(|&peak| peak < 50 << 10));
    for (pid, before) in ends.into_iter().zip(before) {
        // The call that showed the link to be up may not have ended when these were counted.
        wait_until("each end to hold no more than it held before", || {
            let now = holdings(pid);
            now.threads <= before.threads
                && now.descriptors <= before.descriptors
                && now.children == before.children
        });
    }
    assert_eq!(link.relay.connections(), 1);
}

#[test]
#[ignore = "opens 1,500 connections"]
fn a_flood_of_idle_connections_keeps_no_caller_out() {
    let pc = Pc::remote();
    allow_every_descriptor();
    let _idle: Vec<_> =
        (0..1500).map(|_| TcpStream::connect(&pc.agent().address).unwrap()).collect();
    pc.gx(&["path", "a"]).ok();
}

#[test]
fn past_the_limit_a_caller_is_not_queued() {
    let pc = Pc::remote();
    let agent = pc.serve(&["--max-requests", "3"]);
    let ticket = pc.ticket_for(&agent.address);
    let names = ["a", "b", "c"];
    let _holding =
        names.map(|name| pc.job(&ticket, &["cmd", "--wait", &child(), "hold", name]).start());
    wait_until("three programs", || names.iter().all(|name| is_held(pc.path(name))));
    pc.job(&ticket, &["cmd", "true"]).run().fails("EXIT 23901").says("(started: no)");
}

#[test]
#[ignore = "needs Xvfb"]
fn jobs_that_race_for_a_partition_leave_at_most_one_box() {
    let (desktop, mut pc) = (Desktop::start(), Pc::local());
    pc.set("DISPLAY", &desktop.display);
    for round in 0..4 {
        let call = |turn: usize| match turn % 5 {
            0 | 3 => pc.command(&["msg", "--clear"]),
            1 => pc.command(&[
                "msg",
                "--ui",
                "window",
                "--title",
                "race",
                "--timeout",
                "0.05",
                "brief",
            ]),
            _ => pc.command(&["msg", "--ui", "window", "--title", "race", "text"]),
        };
        thread::scope(|scope| {
            for job in 0..8 {
                let calls: Vec<_> = (0..8).map(|turn| call(round + job * turn)).collect();
                scope.spawn(|| calls.into_iter().for_each(|mut call| _ = call.run().ok()));
            }
        });
        let boxes = || pc.gx(&["msg", "--status"]).stdout().matches("race").count();
        wait_until("the screen to agree with the status", || {
            desktop.windows("race").len() == boxes()
        });
    }
    pc.gx(&["msg"]).ok();
    desktop.wait_until_gone("race");
}

#[test]
#[ignore = "needs root, to mount a small disk"]
fn a_full_disk_keeps_the_old_file_and_no_partial_one() {
    let pc = Pc::local();
    pc.write("new", noise(3 << 20));
    let script = r#"mkdir disk && mount -t tmpfs -o size=1m small disk && echo old >disk/file || exit
        "$0" arc new --to disk/file --overwrite
        "$0" agent run -- "$0" arc --send new --to disk/file --overwrite
        ls -A disk && cat disk/file"#;
    let outcome = pc.program("unshare").args(["--mount", "sh", "-c", script, gx()]).run();
    assert_eq!(
        outcome.prints("file\nold").stderr().matches("EXIT 23915 (COND 15, CRES 112)").count(),
        2
    );
}
