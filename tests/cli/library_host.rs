//! The library takes over nothing of its host. `tests/support/host.rs` plays that host.

use std::io::{self, Read, Write};
use std::net::TcpListener;
use std::os::unix::fs::symlink;
use std::process::{Command, Stdio};
use std::{fs, thread};

use crate::support::{
    Desktop, Pc, Relay, Run, child, example, gx, is_held, proc, release, wait_until,
};

/// The host, as a job that calls `pc`.
fn host(pc: &Pc, args: &[&str]) -> Command {
    let mut command = pc.job_program(&example("test-host"));
    command.args(args).env("HOST_REPORT", pc.path("../report"));
    command
}

/// The outcome of the host's call. The host has lived to tell it, with its signals as they were.
#[track_caller]
fn outcome(pc: &Pc) -> String {
    wait_until("the host's report", || pc.has("../report"));
    let report = pc.read("../report");
    fs::remove_file(pc.path("../report")).unwrap();
    let (outcome, signals) = report.split_once('\n').unwrap();
    assert_eq!(signals, "signals unchanged\n", "{outcome}");
    outcome.into()
}

fn closed_pipe() -> io::PipeWriter {
    io::pipe().unwrap().1
}

#[test]
fn with_nothing_given_a_session_uses_the_standard_streams() {
    for pc in Pc::both() {
        host(&pc, &["cmd", &child(), "cat"]).feed("in and out\n").prints("in and out");
        assert_eq!(outcome(&pc), "Some(0)");
    }
    let pc = Pc::remote();
    host(&pc, &["msg", "text"]).run().ok().says("gx msg: note: the box went to");
}

#[test]
fn no_handler_is_installed_for_a_program_with_a_timeout() {
    let pc = Pc::local();
    let held = pc.path("held");
    let mut host = host(&pc, &["cmd", &child(), "hold", &held]).stdin(Stdio::null()).start();
    wait_until("the program", || is_held(&held));
    // gx starts the watchdog just after the program, so the program alone does not show that it is there.
    wait_until("the watchdog", || proc::holdings(host.0.id()).children == 2);
    // The host is ended by the signal, as it would be without gx, and takes the program with it.
    Desktop::signal(&host, rustix::process::Signal::TERM);
    assert_eq!(std::os::unix::process::ExitStatusExt::signal(&host.wait()), Some(libc::SIGTERM));
    wait_until("the program to be ended", || !is_held(&held));
}

#[test]
fn no_handler_is_installed_for_a_question_at_the_keyboard() {
    let pc = Pc::local();
    let ask = format!("exec '{}' ask 'Post now?'", example("test-host"));
    let mut script = pc.program("script");
    script.args(["--quiet", "--flush", "--command", &ask, &pc.path("screen")]);
    script.env("SHELL", "/bin/sh").env("HOST_REPORT", pc.path("../report"));
    let mut script =
        script.env("HOST_TIMER", "1").stdin(Stdio::piped()).stdout(Stdio::null()).start();
    wait_until("the question", || pc.has("screen") && pc.read("screen").contains("\x1b[?2004h\r"));
    script.0.stdin.as_mut().unwrap().write_all("éyes\x1b[H\x1b[3~\r".as_bytes()).unwrap();
    assert_eq!(outcome(&pc), "Some(Yes)");
}

#[test]
fn a_closed_output_does_not_end_the_host() {
    for pc in Pc::both() {
        host(&pc, &["cmd", &child(), "endless"])
            .stdout(closed_pipe())
            .stderr(Stdio::null())
            .start()
            .wait();
        assert_eq!(outcome(&pc), "Some(1)");
        host(&pc, &["msg", "text"]).stderr(closed_pipe()).start().wait();
        assert_eq!(outcome(&pc), "Some(Terminal)");
    }
}

#[test]
fn a_program_that_does_not_read_its_input_does_not_end_the_host() {
    for pc in Pc::both() {
        let mut host = host(&pc, &["cmd", "sh", "-c", "exec <&-; sleep 0.1"]);
        host.stdin(fs::File::open("/dev/zero").unwrap()).start().wait();
        assert_eq!(outcome(&pc), "Some(0)");
    }
}

#[test]
fn a_link_that_breaks_during_a_write_does_not_end_the_host() {
    let pc = Pc::remote();
    let relay = Relay::breaking_after(&pc.agent().address, 1 << 20);
    let mut host = host(&pc, &["cmd", "sh", "-c", "cat >/dev/null"]);
    host.env("GX_AGENT", pc.ticket_for(&relay.address));
    host.stdin(fs::File::open("/dev/zero").unwrap()).start().wait();
    assert!(outcome(&pc).contains("CRES 64"));
}

#[test]
fn a_program_does_not_inherit_the_block_of_sigpipe() {
    let pc = Pc::local();
    let words = ["cmd", "grep", "SigBlk", "/proc/self/status"];
    host(&pc, &words).run().prints("SigBlk:\t0000000000000000");
    pc.gx(&[&["cmd", "--wait"], &words[1..]].concat()).prints("SigBlk:\t0000000000000000");
}

#[test]
fn the_hosts_own_signals_neither_break_a_call_nor_keep_it_from_giving_up() {
    for pc in Pc::both() {
        let mut slow = host(&pc, &["cmd", "sh", "-c", "sleep 0.3; cat"]);
        slow.env("HOST_TIMER", "1").feed("whole\n").prints("whole");
        assert_eq!(outcome(&pc), "Some(0)");
    }
    let pc = Pc::remote();
    let silent = TcpListener::bind("127.0.0.1:0").unwrap();
    let ticket = pc.ticket_for(&silent.local_addr().unwrap().to_string());
    thread::spawn(move || silent.accept().unwrap().0.read_to_end(&mut Vec::new()));
    host(&pc, &["gis", "a", "b"]).env("HOST_TIMER", "1").env("GX_AGENT", ticket).run().ok();
    assert!(outcome(&pc).contains("is silent"));
}

#[test]
fn a_call_that_waits_for_standard_input_can_be_cancelled() {
    for mut pc in Pc::both() {
        pc.set("GX_UI", "terminal");
        let mut follow = host(&pc, &["follow"]);
        let _host = follow.env("HOST_CANCELS_AT", pc.path("cancel")).stdin(Stdio::piped()).start();
        let is_showing = || pc.gx(&["msg", "--status", "--json"]).json()["visible"] == true;
        wait_until("the box", is_showing);
        pc.write("cancel", "");
        assert!(outcome(&pc).contains("the job cancelled the call"));
        wait_until("the box to go", || !is_showing());
    }
}

#[test]
fn a_local_question_can_be_cancelled() {
    let pc = Pc::local();
    let mut ask = host(&pc, &["ask", "Post now?"]);
    ask.env("GX_UI", "terminal").env("HOST_CANCELS_AT", pc.path("cancel"));
    let screen = fs::File::create(pc.path("screen")).unwrap();
    let _host = ask.stdin(Stdio::piped()).stderr(screen).start();
    wait_until("the question", || pc.read("screen").contains("Post now?"));
    pc.write("cancel", "");
    assert!(outcome(&pc).contains("the job cancelled the call"));
}

#[test]
fn a_cancellable_program_gets_standard_input() {
    let pc = Pc::local();
    let held = pc.path("held");
    let mut cat = host(&pc, &["cmd", &child(), "cat"]);
    cat.env("HOST_CANCELS_AT", &held).feed("whole\n").prints("whole");
    assert_eq!(outcome(&pc), "Some(0)");

    let mut hold = host(&pc, &["cmd", &child(), "hold", &held]);
    hold.env("HOST_CANCELS_AT", &held).run().ok();
    assert!(outcome(&pc).contains("CRES 1223"));
    release(&held);
}

#[test]
fn a_missing_gx_program_is_named() {
    let mut pc = Pc::local();
    // No display of this number is tried, because there is no program to try it.
    pc.set("DISPLAY", ":9999");
    pc.set("PATH", pc.path(""));
    host(&pc, &["msg", "text"]).run().ok().says("is missing: put it on PATH");
    assert_eq!(outcome(&pc), "Some(Terminal)");
    host(&pc, &["ask", "text"]).run().ok();
    assert!(outcome(&pc).contains("is missing: put it on PATH"));

    host(&pc, &["msg", "text"]).env("GX_UI", "window").env("HOST_GX", pc.path("gone")).run().ok();
    let outcome = outcome(&pc);
    assert!(outcome.starts_with("STOP 14208") && outcome.contains(&pc.path("gone")), "{outcome}");
}

#[test]
#[ignore = "needs Xvfb"]
fn the_gx_program_is_found_on_path_and_beside_the_host() {
    let desktop = Desktop::start();
    for place in ["on-path", "beside"] {
        let mut pc = Pc::local();
        pc.set("DISPLAY", &desktop.display);
        pc.set("PATH", pc.path("on-path"));
        for folder in ["on-path", "beside"] {
            fs::create_dir(pc.path(folder)).unwrap();
        }
        symlink(gx(), pc.path(&format!("{place}/gx"))).unwrap();
        // A link would not do, since the system names the file that it leads to.
        let copy = pc.path("beside/test-host");
        pc.program("/bin/cp").args([&example("test-host"), &copy]).run().ok();
        pc.program(&copy).args(["msg", "text"]).env("HOST_REPORT", pc.path("../report")).run().ok();
        assert_eq!(outcome(&pc), "Some(Window)");
        pc.gx(&["msg", "--clear"]).ok();
    }
}

#[test]
fn a_call_that_has_ended_takes_none_of_the_hosts_later_input() {
    let child = child();
    let calls = [(Pc::local(), true), (Pc::local(), false), (Pc::remote(), false)];
    for (pc, is_question) in calls {
        let args: &[&str] =
            if is_question { &["ask", "Post now?"] } else { &["cmd", &child, "exit", "0"] };
        let mut command = host(&pc, args);
        command.env("GX_UI", "terminal").env("HOST_READS_AFTERWARDS", "1");
        command.env("HOST_CANCELS_AT", pc.path("cancel")).stdin(Stdio::piped());
        command.stdout(fs::File::create(pc.path("echo")).unwrap());
        let mut host = command.stderr(fs::File::create(pc.path("screen")).unwrap()).start();
        if is_question {
            wait_until("the question", || pc.read("screen").contains("Post now?"));
            pc.write("cancel", "");
        }
        outcome(&pc);
        host.0.stdin.take().unwrap().write_all(b"the host's line\n").unwrap();
        assert!(host.wait().success());
        assert_eq!(pc.read("echo"), "the host's line\n");
    }
}

#[test]
#[ignore = "needs strace"]
fn a_host_that_can_start_no_more_threads_gets_a_failure_and_no_panic() {
    // The host starts one thread of its own. The call starts four, which each fail in turn.
    for first_to_fail in 2..=5 {
        let pc = Pc::local();
        let inject = format!("inject=clone3:error=EAGAIN:when={first_to_fail}+");
        let mut strace = pc.program("strace");
        strace.args([
            "-o",
            "/dev/null",
            "-e",
            &inject,
            &example("test-host"),
            "cmd",
            "sleep",
            "59",
        ]);
        strace.env("HOST_REPORT", pc.path("../report")).run().ok();
        let outcome = outcome(&pc);
        assert!(outcome.contains("CRES 8") && outcome.ends_with("(started: yes)"), "{outcome}");
    }
}
