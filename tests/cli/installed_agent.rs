//! The operator's controls, and an agent that is installed.

use std::io::{BufRead, BufReader};
use std::process::Stdio;

use serde_json::{Value, json};

use crate::support::{Outcome, Pc, Run, child, is_held, release, wait_until};

pub fn agent(pc: &Pc, args: &[&str]) -> Outcome {
    pc.admin(&["agent"]).args(args).run()
}

pub fn status(pc: &Pc) -> Value {
    agent(pc, &["status", "--json"]).json()["agents"][0].clone()
}

#[test]
fn status_and_doctor_say_whether_the_agent_runs_and_what_it_does() {
    let pc = Pc::remote();
    pc.write("GX.INI", "");
    agent(&pc, &["status"]).status(1).says("gx agent install");
    pc.ticket_for("127.0.0.1:1");
    assert!(pc.admin(&["doctor"]).run().status(1).stdout().contains("not running"));

    let mut job = pc.command(&["cmd", "--wait", &child(), "hold", "alive"]).start();
    wait_until("the program", || is_held(pc.path("alive")));
    assert_eq!(status(&pc)["listening"], pc.agent().address);
    let words = [agent(&pc, &["status"]), pc.admin(&["doctor"]).run()].map(|it| it.ok().stdout());
    assert!(words.iter().all(|it| it.contains("cmd from job, under way")), "{words:?}");
    release(pc.path("alive"));
    assert!(job.wait().success());
    agent(&pc, &["stop"]).ok();
    agent(&pc, &["status"]).status(1);
}

#[test]
fn a_pause_leaves_only_reading() {
    let pc = Pc::remote();
    pc.write("GX.INI", "[s]\nk=v");
    // The agent starts only after this, so the pause must outlast a restart.
    agent(&pc, &["pause"]).ok();
    pc.gx(&["gis", "s", "k"]).prints("v");
    pc.gx(&["path", "a"]).ok();
    assert!(pc.gx(&["doctor"]).status(1).stdout().contains("paused"));
    for (call, code) in [
        ("msg", "EXIT 14205"),
        ("ask", "EXIT 14202"),
        ("cmd", "EXIT 23901"),
        ("open", "EXIT 23901"),
        ("arc", "EXIT 23914"),
        ("fetch", "EXIT 23914"),
    ] {
        pc.gx(&[call, "x"]).fails(code).says("has paused");
    }
    agent(&pc, &["resume"]).ok();
    pc.gx(&["msg", "x"]).ok();
}

#[test]
fn grants_change_at_once_and_a_doubtful_one_is_pointed_out() {
    let pc = Pc::granting(&[]);
    pc.write("out/a", "");
    let fetch = || pc.gx(&["fetch", "out/a", "--overwrite"]);
    fetch().cres(5).says("gx agent allow job");
    // From another folder, since names are the running agent's.
    let allow =
        |grant| pc.admin(&["agent", "allow", "JOB", grant]).current_dir(pc.path("../job")).run();
    assert_eq!(allow("read=out").ok().stderr(), "");
    fetch().ok();
    allow("read=uot").ok().says("is no folder");
    allow("write=%Nowhere").ok().says("allows nothing");
    allow("cmd=mkae-report").ok().says("there is no program");
    allow("raed=out").status(2);
    agent(&pc, &["disallow", "job", "read=out", "read=Out"]).status(1).says("does not have");
    fetch().ok();
    agent(&pc, &["disallow", "job", "read=out"]).ok();
    fetch().cres(5);
}

#[test]
fn the_log_is_put_into_words_and_followed() {
    let pc = Pc::remote();
    pc.gx(&["gis", "s", "k"]);
    pc.gx(&["msg", "two\n\x1b[2Jlines"]).ok();
    let words = agent(&pc, &["log", "--lines", "1"]).ok().stdout();
    assert!(
        words.ends_with("  job  show \"two\\n\\u{1b}[2Jlines\": done\n")
            && words.lines().count() == 1,
        "{words}"
    );
    assert_eq!(agent(&pc, &["log", "--json"]).stdout(), pc.read("../state/agent.log"));

    let mut follower = pc.admin(&["agent", "log", "--follow"]).stdout(Stdio::piped()).start();
    let mut lines = BufReader::new(follower.0.stdout.take().unwrap()).lines().map(Result::unwrap);
    assert!(lines.next().unwrap().contains("read [s] k: STOP 23933"));
    pc.gx(&["path", "later"]).ok();
    assert!(lines.nth(1).unwrap().contains("resolve later"));
}

#[test]
fn a_pair_that_fails_leaves_no_pairing_and_harms_no_file() {
    let pc = Pc::local();
    pc.write("letter", "dear");
    agent(&pc, &["pair", "a", "--out", "letter"]).status(1).says("is no ticket");
    agent(&pc, &["pair", "a", "--out", "missing/ticket"]).status(1);
    agent(&pc, &["pair", "a", "--deliver", "server", "--ssh", "no-such-ssh"]).status(1);
    assert_eq!(agent(&pc, &["list", "--json"]).json()["pairings"], json!([]));
    assert_eq!(agent(&pc, &["pair", "a", "--out", "ticket"]).ok().stdout(), "");
    let ticket = pc.read("ticket");
    agent(&pc, &["pair", "a", "--out", "ticket"]).status(1).says("paired already");
    assert!(
        ticket.starts_with("gx-ticket:")
            && pc.read("ticket") == ticket
            && pc.read("letter") == "dear"
    );
}

#[test]
fn a_damaged_settings_file_is_refused_and_left_alone() {
    for (contents, why) in
        [("version=2\n", "upgrade gx"), ("version=1\nhome=3\n", "damaged"), ("", "damaged")]
    {
        let pc = Pc::local();
        pc.write("../config/agent.ini", contents);
        for command in ["install", "start", "uninstall"] {
            agent(&pc, &[command]).status(1).says(why);
        }
        assert_eq!(pc.read("../config/agent.ini"), contents);
    }
}

/// On Windows an install would change this user's Run key, so `wine.rs` has that.
#[cfg(unix)]
pub mod installed {
    use std::os::unix::fs::PermissionsExt;
    use std::process::Command;

    use super::*;

    /// Stops the agent, however the test ends.
    pub struct Installed<'a>(pub &'a Pc);

    impl Drop for Installed<'_> {
        fn drop(&mut self) {
            agent(self.0, &["stop"]);
        }
    }

    pub fn kill(pid: &Value) {
        Command::new("sh").args(["-c", &format!("kill -9 {pid}")]).run().ok();
    }

    fn call(pc: &Pc, args: &[&str]) -> Outcome {
        pc.job(&pc.ticket_for(status(pc)["listening"].as_str().unwrap()), args).run()
    }

    #[test]
    fn a_new_pc_gets_its_folder_and_doctor_looks_there() {
        let pc = Pc::local();
        let _installed = Installed(&pc);
        agent(&pc, &["install", "--home", "GX", "--listen", "0"]).ok().says("made the GX folder");
        pc.write("GX/GX.INI", "");
        assert!(pc.gx(&["doctor"]).ok().stdout().contains("a local call needs its --home"));
    }

    #[test]
    fn it_survives_a_crash_a_second_install_and_a_new_login() {
        let pc = Pc::remote();
        let _installed = Installed(&pc);
        pc.write("a folder/GX.INI", "[s]\nk=v");
        agent(&pc, &["install", "--home", "a folder", "--listen", "0"]).ok();
        call(&pc, &["gis", "s", "k"]).prints("v");
        call(&pc, &["msg", "x"]).fails("STOP 14208");

        let first = status(&pc)["pid"].clone();
        kill(&first);
        wait_until("another agent", || ![&first, &Value::Null].contains(&&status(&pc)["pid"]));
        let mut both =
            [(); 2].map(|()| pc.admin(&["agent", "install"]).stdout(Stdio::null()).start());
        both.iter_mut().for_each(|install| _ = install.wait());
        call(&pc, &["gis", "s", "k"]).prints("v");

        let (before, entry) =
            (status(&pc)["pid"].clone(), pc.read("../xdg/autostart/gx-agent.desktop"));
        let exec = entry.lines().find_map(|line| line.strip_prefix("Exec=")).unwrap();
        Command::new("sh").args(["-c", exec]).current_dir("/").env_remove("DISPLAY").run().ok();
        assert!(status(&pc)["pid"] != before);
        assert_eq!(agent(&pc, &["status", "--json"]).json()["agents"].as_array().unwrap().len(), 1);
        call(&pc, &["gis", "s", "k"]).prints("v");
        let mode = std::fs::metadata(pc.path("../state/controls")).unwrap().permissions().mode();
        assert_eq!(mode & 0o077, 0);

        agent(&pc, &["stop"]).ok();
        assert!(agent(&pc, &["status"]).status(1).stdout().contains("installed, but not running"));
        agent(&pc, &["start"]).ok();
        agent(&pc, &["uninstall"]).ok();
        agent(&pc, &["status"]).status(1);
        assert!(pc.list("../xdg/autostart").is_empty() && pc.has("../config/pairings.ini"));
    }

    #[test]
    fn an_install_that_cannot_start_says_why_and_changes_nothing() {
        let (pc, taken) = (Pc::local(), std::net::TcpListener::bind("127.0.0.1:0").unwrap());
        let (_installed, taken) = (Installed(&pc), taken.local_addr().unwrap().to_string());
        agent(&pc, &["install", "--listen", &taken]).status(1).says("--listen");
        agent(&pc, &["install", "--home", "mistyped/GX"]).status(1).says("cannot be made");
        assert!(!pc.has("../config/agent.ini") && !pc.has("../xdg"));
        agent(&pc, &["install", "--listen", "0"]).ok();
        let settings = pc.read("../config/agent.ini");
        agent(&pc, &["install", "--listen", &taken]).status(1);
        agent(&pc, &["status"]).ok();
        assert_eq!(pc.read("../config/agent.ini"), settings);
    }

    #[test]
    fn a_failed_install_leaves_a_stopped_agent_stopped() {
        let pc = Pc::local();
        let _installed = Installed(&pc);
        let taken = std::net::TcpListener::bind("127.0.0.1:0").unwrap();
        agent(&pc, &["install", "--listen", "0"]).ok();
        agent(&pc, &["stop"]).ok();
        agent(&pc, &["install", "--listen", &taken.local_addr().unwrap().to_string()]).status(1);
        agent(&pc, &["status"]).status(1);
        agent(&pc, &["start"]).ok();
    }

    #[test]
    fn an_install_that_fails_at_its_last_step_is_taken_back() {
        let pc = Pc::local();
        let _installed = Installed(&pc);
        pc.write("../xdg/autostart", "a file, where a folder is needed");
        agent(&pc, &["install", "--listen", "0"]).status(1).says("autostart");
        agent(&pc, &["status"]).status(1);
        assert!(!pc.has("../config/agent.ini"));
    }

    #[cfg(target_os = "linux")]
    #[test]
    fn start_restores_a_watcher_and_cuts_no_request_off() {
        let pc = Pc::remote();
        let _installed = Installed(&pc);
        pc.write("GX.INI", "");
        agent(&pc, &["install", "--listen", "0"]).ok();
        let first = status(&pc)["pid"].clone();
        kill(&crate::support::proc::status(first.as_u64().unwrap() as u32, "PPid:").into());
        let is_watched = || agent(&pc, &["status", "--json"]).json()["watched"] == true;
        wait_until("the watcher to end", || !is_watched());
        assert!(agent(&pc, &["status"]).ok().stdout().contains("its watcher has ended"));
        assert!(pc.admin(&["doctor"]).run().status(1).stdout().contains("its watcher has ended"));

        agent(&pc, &["start"]).ok();
        assert!(is_watched() && status(&pc)["pid"] == first);
        kill(&first);
        wait_until("another agent", || ![&first, &Value::Null].contains(&&status(&pc)["pid"]));
        agent(&pc, &["stop"]).ok();
        assert!(!is_watched() && status(&pc).is_null());
    }

    #[cfg(target_os = "linux")]
    #[test]
    fn the_login_entry_and_the_watcher_survive_an_upgrade_into_another_folder() {
        use std::fs;
        use std::os::unix::fs::symlink;

        const ENTRY: &str = "../xdg/autostart/gx-agent.desktop";
        let mut pc = Pc::local();
        let link = pc.path("gx");
        let old = pc.path("old/gx");
        Command::new("install").args(["-D", crate::support::gx(), &old]).run().ok();
        symlink(&old, &link).unwrap();
        pc.run_gx_as(&[&link]);
        let _installed = Installed(&pc);
        agent(&pc, &["install", "--listen", "0"]).ok();
        let entry = pc.read(ENTRY);
        assert!(entry.contains(&format!("\"{link}\" agent start")), "{entry}");

        fs::rename(pc.path("old"), pc.path("new")).unwrap();
        fs::remove_file(&link).unwrap();
        symlink("new/gx", &link).unwrap();
        let first = status(&pc)["pid"].clone();
        kill(&first);
        wait_until("another agent", || ![&first, &Value::Null].contains(&&status(&pc)["pid"]));

        // gx 0.2 wrote the name of the file itself.
        pc.write(ENTRY, entry.replace(&link, &old) + "X-Own=kept\n");
        assert!(agent(&pc, &["status"]).stdout().contains("which is gone"));
        agent(&pc, &["start"]).ok();
        assert_eq!(pc.read(ENTRY), entry + "X-Own=kept\n");
        agent(&pc, &["status"]).ok();
    }

    #[test]
    fn the_login_entry_does_not_depend_on_the_folder_that_install_was_run_in() {
        let pc = Pc::local();
        let _installed = Installed(&pc);
        std::os::unix::fs::symlink(crate::support::gx(), pc.path("../job/gx")).unwrap();
        let install = "exec ../job/gx agent install --listen 0";
        pc.program("sh").args(["-c", install]).run().ok();
        let entry = pc.read("../xdg/autostart/gx-agent.desktop");
        assert!(entry.contains(&format!("\"{}\" agent", pc.path("../job/gx"))), "{entry}");
    }

    #[test]
    fn a_shell_with_no_desktop_is_warned() {
        let mut pc = Pc::local();
        for command in [&["install", "--listen", "0"][..], &["start"]] {
            agent(&pc, command).ok().says("no window can be shown");
        }
        assert!(agent(&pc, &["status"]).stdout().contains("started with no desktop"));
        agent(&pc, &["stop"]).ok();
        pc.set("DISPLAY", pc.path("no-such-socket"));
        let _installed = Installed(&pc);
        agent(&pc, &["start"]).ok().says("cannot be opened");
    }
}
