//! All that a caller can leave on the PC has a limit, and is cleared away.

use std::fs::{self, File};
use std::path::{Path, PathBuf};

use gx::remote::protocol::{Frame, MAX_FRAME_BYTES, Tag};
use serde_json::json;

use crate::installed_agent::agent;
use crate::support::{Pc, Run, TerminalOperator, wait_until};
use crate::wire::exchange;

fn files_under(folder: &Path) -> Vec<PathBuf> {
    let entries = fs::read_dir(folder).into_iter().flatten().map(|entry| entry.unwrap().path());
    entries.flat_map(|path| if path.is_dir() { files_under(&path) } else { vec![path] }).collect()
}

/// Wine keeps a document's Mark of the Web as a file of its own, whose name ends so.
const MARK: &str = ":Zone.Identifier";

/// Every document that has been sent to be opened, by anybody.
pub fn documents(pc: &Pc) -> Vec<PathBuf> {
    let mut files = files_under(pc.path("../state/opened").as_ref());
    files.retain(|file| !file.to_string_lossy().ends_with(MARK));
    files
}

fn send_document(pc: &Pc) -> PathBuf {
    let sent = pc.gx(&["open", "--json", "--send", &pc.write("../job/a.txt", "sent")]);
    let document = sent.ok().json()["target"].as_str().unwrap().to_owned();
    // Under Wine, the mark's own file would count towards the limit of bytes.
    let _ = fs::remove_file(format!("{document}{MARK}"));
    document.into()
}

#[cfg(unix)]
fn an_hour_ago() -> std::time::SystemTime {
    std::time::SystemTime::now() - std::time::Duration::from_secs(3600)
}

#[cfg(unix)]
fn make_old(path: &Path) {
    File::open(path).unwrap().set_modified(std::time::UNIX_EPOCH).unwrap();
}

#[test]
fn a_pairing_keeps_only_its_hundred_latest_documents() {
    let pc = Pc::granting(&["open"]);
    let first = send_document(&pc);
    #[cfg(unix)]
    File::open(first.parent().unwrap()).unwrap().set_modified(an_hour_ago()).unwrap();
    let inbox = first.ancestors().nth(2).unwrap();
    for number in 0..99 {
        let folder = inbox.join(format!("gx-{number}"));
        fs::create_dir(&folder).unwrap();
        fs::write(folder.join("b.txt"), "later").unwrap();
    }
    let last = send_document(&pc);
    assert!(documents(&pc).len() == 100 && last.exists());
    #[cfg(unix)]
    assert!(!first.exists());
}

#[test]
fn a_pairings_documents_have_a_gibibyte_in_all() {
    let pc = Pc::granting(&["open"]);
    let small = send_document(&pc);
    let large = send_document(&pc);
    File::options().write(true).open(&large).unwrap().set_len((1 << 30) - 8).unwrap();
    let third = send_document(&pc);
    assert!(small.exists() && large.exists());
    send_document(&pc);
    assert!(!small.exists() && third.exists());

    for (bytes, why) in [(json!((1 << 30) + 1), "limit of 1.00 GiB"), (json!(null), "no size")] {
        let upload = json!({"bytes": bytes, "modified": 0, "mode": 420});
        let request = json!({"present": {"block": {"target": "a.txt"}, "upload": upload}});
        let answer = exchange(&pc, 1, &[(Tag::Request, request.to_string().as_bytes())]).unwrap();
        assert!(answer["failed"]["message"].as_str().unwrap().contains(why), "{answer}");
    }
}

#[test]
fn documents_that_are_arriving_count_and_never_make_way() {
    let pc = Pc::granting(&["open"]);
    let kept = send_document(&pc);
    let announce = |bytes: u64| {
        let (link, mut incoming) = crate::wire::hello(&pc, 1);
        let upload = json!({"bytes": bytes, "modified": 0, "mode": 420});
        let request = json!({"present": {"block": {"target": "a.txt"}, "upload": upload}});
        link.send(Tag::Request, request.to_string().as_bytes()).unwrap();
        let first = Frame::read(&mut incoming, MAX_FRAME_BYTES).unwrap();
        (String::from_utf8(first.payload).unwrap(), link, incoming)
    };
    let arriving: Vec<_> = (0..100).map(|_| announce(1)).collect();
    assert!(arriving.iter().all(|(first, ..)| first.contains("credit")));
    assert!(announce(1).0.contains("too much at once"));
    let inbox = kept.ancestors().nth(2).unwrap();
    assert!(!kept.exists() && fs::read_dir(inbox).unwrap().count() == 100);
}

#[cfg(unix)]
#[test]
#[ignore = "load"]
fn a_pairing_may_have_two_hundred_things_opened_in_a_row() {
    let mut pc = Pc::granting(&["open"]);
    std::os::unix::fs::symlink("/bin/true", pc.path("xdg-open")).unwrap();
    pc.set("PATH", pc.path(""));
    pc.set("WAYLAND_DISPLAY", "none");
    for _ in 0..200 {
        pc.gx(&["open", "."]).ok();
    }
    pc.gx(&["open", "."]).fails("EXIT 23901").says("within 10 minutes");
}

#[test]
fn documents_go_with_their_pairing() {
    let pc = Pc::granting(&["open"]);
    send_document(&pc);
    pc.admin(&["open", "--send", &pc.write("own.txt", "")]).run().ok();
    agent(&pc, &["revoke", "JOB"]).ok();
    let [left] = &documents(&pc)[..] else { panic!("{:?}", documents(&pc)) };
    assert!(left.ends_with("own.txt"));

    // On Windows this would change the user's Run key.
    #[cfg(unix)]
    {
        agent(&pc, &["uninstall"]).ok();
        assert!(documents(&pc).is_empty());
    }
}

#[cfg(unix)]
#[test]
fn an_agent_clears_away_what_is_old_also_of_a_caller_that_is_gone() {
    let pc = Pc::granting(&["open"]);
    let old = send_document(&pc);
    let recent = send_document(&pc);
    pc.gx(&["msg", "text"]).ok();
    make_old(old.parent().unwrap());
    let records = || files_under(pc.path("../state/boxes").as_ref());
    make_old(&records()[0]);
    fs::remove_file(pc.path("../config/pairings.ini")).unwrap();
    drop(pc.serve(&[]));
    assert_eq!((documents(&pc), records()), (vec![recent], vec![]));
}

/// Both of these take a minute, so they share one.
#[cfg(unix)]
#[test]
#[ignore = "waits for a minute"]
fn within_a_minute_consent_ends_and_a_running_agent_clears_away_what_is_old() {
    let pc = Pc::granting(&["open"]);
    let operator = TerminalOperator::start(&pc);
    pc.write("../job/a.txt", "sent");
    operator.call(&pc, &["open", "--send", "a.txt"]).outcome().ok();
    make_old(documents(&pc)[0].parent().unwrap());
    let mut call =
        pc.job(&operator.ticket, &["arc", "--send", "a.txt", "--to", "b", "--timeout", "3600"]);
    let mut call = call.stderr(std::process::Stdio::null()).start();
    // Consent takes all of a test's patience, so the wait for it is in two parts.
    wait_until("a part of the minute to pass", || {
        crate::installed_agent::status(&pc)["under_way"][0]["seconds"].as_u64() >= Some(10)
    });
    assert!(!call.wait().success());
    operator.sees("the time is up");
    wait_until("the document to go", || documents(&pc).is_empty());
}

#[test]
fn a_pairing_has_thirty_two_boxes_on_a_terminal_too() {
    let pc = Pc::granting(&[]);
    let show = |partition: usize, flags: &[&str]| {
        pc.gx(&[&["msg", "--partition", &partition.to_string()], flags, &["text"]].concat())
    };
    for partition in 0..32 {
        show(partition, &[]).ok();
    }
    show(32, &[]).fails("EXIT 14205").says("32 boxes");
    show(7, &["--timeout", "0.001"]).ok();
    wait_until("room for another box", || show(32, &[]).0.status.success());
    let records = || files_under(pc.path("../state/boxes").as_ref());
    assert_eq!(records().len(), 32);

    #[cfg(unix)]
    {
        let oldest = records().remove(0);
        File::open(&oldest).unwrap().set_modified(an_hour_ago()).unwrap();
        show(33, &[]).ok();
        assert!(records().len() == 32 && !oldest.exists());
    }
}

#[test]
fn a_pairing_has_sixteen_questions_waiting_on_a_terminal_too() {
    let pc = Pc::granting(&[]);
    let operator = TerminalOperator::start(&pc);
    let mut calls: Vec<_> = (0..17).map(|_| operator.call(&pc, &["ask", "Now?"])).collect();
    let refused =
        crate::support::wait_for("a refusal", || calls.iter().position(|it| it.has_ended()));
    calls.remove(refused).outcome().fails("EXIT 14202").says("16 questions");
    operator.types(&"yes\n".repeat(16));
    for call in calls {
        call.outcome().prints("yes");
    }
}

#[cfg(unix)]
#[test]
fn openers_are_limited_while_they_run() {
    let mut pc = Pc::granting(&["open"]);
    // The shell takes its first argument for a script, so each document here is its own opener.
    fs::create_dir(pc.path("bin")).unwrap();
    std::os::unix::fs::symlink("/bin/sh", pc.path("bin/xdg-open")).unwrap();
    pc.set("PATH", pc.path("bin"));
    pc.set("WAYLAND_DISPLAY", "none");
    let serving = pc.serve(&["--max-requests", "2"]);
    let open = |name: &str| {
        let script = format!("exec '{}' hold '{}'", crate::support::child(), pc.path(name));
        let document = pc.write(&format!("{name}.txt"), script);
        pc.job(&pc.ticket_for(&serving.address), &["open", &document]).run()
    };
    for name in ["first", "second"] {
        open(name).ok();
        wait_until("the opener", || crate::support::is_held(pc.path(name)));
    }
    open("third").fails("EXIT 23901").says("limit of 2 things").says("started: no");
    crate::support::release(pc.path("first"));
    wait_until("room for another opener", || open("third").0.status.success());
}

#[cfg(unix)]
#[test]
#[ignore = "load"]
fn programs_are_limited_while_they_run_and_only_for_their_own_pairing() {
    use rustix::process::{Pid, Signal, kill_process};

    let pc = Pc::remote();
    let start = || pc.gx(&["cmd", "--json", "sleep", "120"]);
    let pid = |started: &crate::support::Outcome| {
        Pid::from_raw(started.ok().json()["pid"].as_i64().unwrap() as i32).unwrap()
    };
    let pids: Vec<_> = (0..256).map(|_| pid(&start())).collect();
    let refusals = [start(), pc.gx(&["cmd", "--wait", "true"])];
    let other = pc.pair("other");
    agent(&pc, &["allow", "other", "cmd"]).ok();
    let others = pc.job(&other, &["cmd", "--wait", "true"]).run();
    for pid in pids {
        kill_process(pid, Signal::KILL).unwrap();
    }
    for refusal in refusals {
        refusal.fails("EXIT 23901").says("limit of 256 programs").says("started: no");
    }
    others.ok();
    wait_until("room for a program", || pc.gx(&["cmd", "--wait", "true"]).0.status.success());
}

#[cfg(target_os = "linux")]
#[test]
#[ignore = "needs root"]
fn no_document_or_copy_takes_the_last_of_the_logs_disk() {
    let pc = Pc::granting(&["open", "write=../disk/out", "cmd=true"]);
    let disk = crate::support::SmallDisk::at(pc.path("../disk"), "4m");
    fs::create_dir(pc.path("../disk/state")).unwrap();
    std::os::unix::fs::symlink("disk/state", pc.path("../state")).unwrap();
    pc.gx(&["path", "a"]).ok();
    let nearly_all = crate::support::noise(disk.free_bytes() as usize - (32 << 10));
    pc.write("../job/big.txt", &nearly_all);
    pc.write("../temp/big.txt", &nearly_all);
    for args in [
        &["open", "--send", "big.txt"][..],
        &["arc", "--send", "big.txt", "--to", "../disk/out/"],
        &["arc", "--send", "-", "--to", "../disk/out/stream"],
        &["arc", "%TEMP/big.txt", "--to", "../disk/out/"],
    ] {
        fs::create_dir_all(pc.path("../disk/out")).unwrap();
        pc.command(args).feed(nearly_all.clone()).cres(112).says("for its log");
    }
    pc.write("../job/fits.txt", &nearly_all[..3 << 20]);
    pc.gx(&["open", "--send", "fits.txt"]).ok();
    pc.gx(&["cmd", "--wait", "true"]).ok();
}

#[cfg(unix)]
#[test]
fn a_fetch_to_a_pipe_that_is_killed_leaves_no_copy() {
    use std::io::Read;

    for pc in Pc::both() {
        pc.write("payroll", crate::support::noise(1 << 20));
        let mut fetch = pc.command(&["fetch", "payroll", "--to", "-"]);
        let mut fetch = fetch.stdout(std::process::Stdio::piped()).start();
        fetch.0.stdout.as_mut().unwrap().read_exact(&mut [0]).unwrap();
        drop(fetch);
        assert!(pc.list("../temp").is_empty());
    }
}
