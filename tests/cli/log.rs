//! Every request has its line, and no caller can take one away.

use serde_json::Value;

use crate::support::{Pc, Run, child, is_held, wait_until};

fn lines(pc: &Pc) -> Vec<Value> {
    let files = ["../state/agent.log.1", "../state/agent.log"].into_iter().filter(|it| pc.has(it));
    let text: String = files.map(|file| pc.read(file)).collect();
    text.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
}

#[test]
fn a_long_request_is_cut_and_says_so() {
    let pc = Pc::remote();
    pc.gx(&["cmd", "--wait", &child(), "say", &"\u{1}".repeat(9000), ""]).ok();
    let line = &lines(&pc)[0];
    assert!(line["cut"] == true && line["request"].to_string().len() <= 4100, "{line}");
    assert_eq!(line["resolved"]["program"], child());
}

#[test]
fn a_flood_pushes_out_only_its_own_lines() {
    let pc = Pc::remote();
    let line = |pairing, rest| format!("{{\"pairing\":\"{pairing}\",{rest}}}\n");
    let flood = line("job", format!("\"request\":\"{}\"", "x".repeat(4000))).repeat(2100);
    let early =
        line("other", "\"routine\":\"gis\"".into()) + &line("job", "\"resolved\":{}".into());
    pc.write("../state/agent.log.1", early + &flood);
    pc.write("../state/agent.log", &flood);
    pc.gx(&["path", "a"]).ok();
    let lines = lines(&pc);
    assert!(lines[0]["pairing"] == "other" && lines[1]["resolved"].is_object());
    assert!(lines.len() < 2200 && lines.last().unwrap()["routine"] == "path");
}

#[test]
fn a_request_that_outlives_its_agent_is_logged_as_interrupted() {
    let pc = Pc::remote();
    let agent = pc.serve(&[]);
    let call = ["cmd", "--wait", &child(), "hold", "alive"];
    let _call = pc.job(&pc.ticket_for(&agent.address), &call).start();
    wait_until("the program", || is_held(pc.path("alive")));
    drop(pc.serve(&[]));
    assert!(lines(&pc).is_empty());
    drop(agent);
    for _restart in 0..2 {
        drop(pc.serve(&[]));
    }
    let [line] = &lines(&pc)[..] else { panic!("{:?}", lines(&pc)) };
    assert!(line["outcome"]["interrupted"] == true && line["resolved"]["program"] == child());
}

#[cfg(unix)]
#[test]
fn no_program_runs_that_could_leave_no_line() {
    let mut pc = Pc::remote();
    pc.fill_disk();
    pc.gx(&["cmd", &child(), "append", "ran"])
        .fails("EXIT 23902")
        .says("the log")
        .says("started: no");
}

#[test]
fn the_line_has_the_operators_answer() {
    let mut pc = Pc::granting(&[]);
    pc.answer("y\nn\n");
    pc.write("a", "");
    let call = |to| pc.gx(&["arc", "a", "--to", to]);
    call("b").ok();
    call("c").cres(5);
    pc.gx(&["path", "a"]).ok();
    let answers: Vec<_> = lines(&pc).iter().map(|line| line["operator"].clone()).collect();
    assert_eq!(answers, ["allowed".into(), "refused".into(), Value::Null]);
    pc.admin(&["agent", "run", "--allow", "cmd", "--log", "log", "--", crate::support::gx()])
        .args(["arc", "a", "--to", "d"])
        .run()
        .cres(5);
    assert!(pc.read("log").contains(r#""operator":"no answer""#));
}

#[test]
fn a_torn_line_does_not_spoil_the_next() {
    let pc = Pc::remote();
    pc.write("../state/agent.log", r#"{"time":"2026-"#);
    pc.gx(&["path", "a"]).ok();
    let log = pc.read("../state/agent.log");
    let last: Value = serde_json::from_str(log.lines().nth(1).unwrap()).unwrap();
    assert_eq!(last["routine"], "path");
}

#[test]
fn a_crash_just_after_a_line_or_in_a_rotation_doubles_no_line() {
    let pc = Pc::remote();
    pc.gx(&["path", "a"]).ok();
    let line = pc.read("../state/agent.log");
    let journal = &pc.list("../state/under-way")[0];
    // This is what an agent leaves that dies before it has emptied the line's slot.
    pc.write(&format!("../state/under-way/{journal}-dead"), &line);
    drop(pc.serve(&[]));
    assert_eq!(lines(&pc).len(), 1);

    // And this is what one leaves that dies before it has removed the lines that it set aside.
    std::fs::rename(pc.path("../state/agent.log"), pc.path("../state/agent.log.0")).unwrap();
    pc.write("../state/agent.log.1", &line);
    drop(pc.serve(&[]));
    assert!(lines(&pc).len() == 1 && !pc.has("../state/agent.log.0"));
}

#[test]
fn a_typed_text_that_fits_no_button_reaches_neither_the_job_nor_the_log() {
    let mut pc = Pc::granting(&[]);
    pc.answer("hunter2\n");
    let asked = pc.gx(&["ask", "Now?"]);
    assert!(!asked.says("no answer").stderr().contains("hunter2"));
    assert!(!pc.read("../state/agent.log").contains("hunter2"));
}

#[cfg(target_os = "linux")]
#[test]
#[ignore = "needs root"]
fn on_a_disk_that_fills_up_every_request_still_gets_one_line() {
    use crate::support::{PendingCall, SmallDisk, release};

    for agent_is_killed in [false, true] {
        let pc = Pc::remote();
        let disk = SmallDisk::at(pc.path("../state"), "256k");
        let agent = pc.serve(&[]);
        let job = |args: &[&str]| pc.job(&pc.ticket_for(&agent.address), args);
        // This line is too long for what is left of the log's last block.
        let long = ["cmd", "--wait", &child(), "say-hold-say", &"x".repeat(5000), "alive", ""];
        let begun = PendingCall::start(job(&long));
        wait_until("the program", || is_held(pc.path("alive")));
        job(&["path", "a"]).run().ok();
        disk.fill();
        job(&["cmd", &child(), "append", "ran"]).run().cres(112).says("started: no");
        release(pc.path("alive"));
        begun.outcome().ok();
        job(&["path", "b"]).run().ok();
        job(&["cmd", &child(), "append", "ran"]).run().cres(112).says("started: no");

        let expected = if agent_is_killed {
            drop(agent);
            // The first of these cannot write the log either, and must lose nothing.
            drop(pc.serve(&[]));
            disk.make_room();
            drop(pc.serve(&[]));
            // The last request found no room in the journal, and it started nothing.
            ["path", "cmd", "cmd", "path"].to_vec()
        } else {
            disk.make_room();
            job(&["gis", "s", "k"]).run();
            ["path", "cmd", "cmd", "path", "cmd", "gis"].to_vec()
        };
        let lines = lines(&pc);
        assert_eq!(lines.iter().map(|line| &line["routine"]).collect::<Vec<_>>(), expected);
        assert!(lines[2]["outcome"]["status"] == 0 && !pc.has("ran"));
    }
}

/// Puts a folder in the log's place, so that no line can be added.
fn block_the_log(pc: &Pc) {
    pc.agent();
    std::fs::remove_file(pc.path("../state/agent.log")).unwrap();
    std::fs::create_dir(pc.path("../state/agent.log")).unwrap();
}

#[test]
fn while_the_log_cannot_be_written_nothing_runs_opens_or_leaves_the_pc() {
    let pc = Pc::remote();
    pc.write("a.txt", "");
    block_the_log(&pc);
    for call in [&["cmd", &child()][..], &["open", "a.txt"], &["fetch", "a.txt"]] {
        assert!(!pc.gx(call).says("cannot write the log").0.status.success());
    }
    pc.gx(&["arc", "a.txt", "--to", "b.txt"]).ok();
    assert!(pc.list("../job").is_empty());
}

#[cfg(unix)]
#[test]
#[ignore = "load"]
fn a_thousand_lines_wait_for_a_log_that_cannot_be_written() {
    use gx::remote::protocol::Tag;

    let pc = Pc::remote();
    let ping = || crate::wire::exchange(&pc, 1, &[(Tag::Request, br#"{"ping":{}}"#)]).unwrap();
    block_the_log(&pc);
    for _ in 0..1010 {
        ping();
    }
    std::fs::remove_dir(pc.path("../state/agent.log")).unwrap();
    ping();
    assert_eq!(lines(&pc).len(), 1001);
}

#[cfg(target_os = "linux")]
#[test]
fn a_caller_that_is_revoked_while_the_log_is_slow_starts_nothing() {
    use crate::support::PendingCall;

    let pc = Pc::remote();
    pc.agent();
    // Opening a named pipe waits for its reader, as a slow disk would.
    let log = pc.path("../state/agent.log");
    std::fs::remove_file(&log).unwrap();
    rustix::fs::mkfifoat(rustix::fs::CWD, &*log, rustix::fs::Mode::RWXU).unwrap();
    let call = PendingCall::start(pc.command(&["cmd", "--wait", &child(), "append", "ran"]));
    wait_until("the line to be in the journal", || {
        let journals =
            if pc.has("../state/under-way") { pc.list("../state/under-way") } else { vec![] };
        journals
            .iter()
            .any(|name| pc.read(&format!("../state/under-way/{name}")).contains("resolved"))
    });
    pc.admin(&["agent", "revoke", "job"]).run().ok();
    let _reader = std::fs::File::options().read(true).write(true).open(&log).unwrap();
    call.outcome().says("revoked");
    assert!(!pc.has("ran"));
}

#[cfg(unix)]
#[test]
fn a_test_agent_that_was_killed_gets_its_line_at_the_next_run() {
    let pc = Pc::local();
    let job = [crate::support::gx(), "cmd", "--wait", &child(), "hold", "alive"];
    let run = pc.command(&["agent", "run", "--log", "log", "--"]).args(job).start();
    wait_until("the program", || is_held(pc.path("alive")));
    drop(run);
    pc.gx(&["agent", "run", "--", "true"]).ok();
    assert!(pc.read("log").contains(r#""interrupted":true"#));
}

#[cfg(target_os = "linux")]
#[test]
#[ignore = "needs root"]
fn doctor_and_status_report_a_full_disk() {
    let pc = Pc::remote();
    let disk = crate::support::SmallDisk::at(pc.path("../state"), "256k");
    pc.agent();
    disk.fill();
    for mut asking in
        [pc.command(&["doctor"]), pc.admin(&["doctor"]), pc.admin(&["agent", "status"])]
    {
        assert!(asking.run().stdout().contains("agent.log is full"));
    }
}
