//! `gx agent install --connect` against a real sshd: each way of getting in, and each fall-back.

use std::io::{Read, Write};
use std::process::{Command, Stdio};
use std::sync::{Arc, Mutex};
use std::thread;

use crate::support::{AUTHORIZED_KEYS, LinkedPc, PASSWORD, Run, Sshd, gx, gx_folder, wait_until};

/// `install`, `agent status` and `doctor` all have to say so.
#[track_caller]
fn is_said_not_to_be_confined(pc: &LinkedPc, installed: &str, remedy: &str) {
    let status = pc.control(&["status"]).stdout();
    let doctor = pc.gx(&["doctor"]).stdout();
    for words in [installed, &status, &doctor] {
        assert!(words.contains("is not confined") && words.contains(remedy), "{words}");
    }
    assert_eq!(pc.link()["confined"], false);
}

#[test]
#[ignore = "needs sshd, and root to give it a password"]
fn one_command_and_one_password_set_up_a_pc_that_has_no_key() {
    let sshd = Sshd::with_password();
    sshd.server.write("known_hosts", "");
    let pc = LinkedPc::of("Ann");
    let install =
        format!("{} agent install --connect server --name desk --ssh '{}'", gx(), sshd.ssh);
    let mut terminal = pc.program("script");
    terminal.args(["--quiet", "--return", "--command", &install, "/dev/null"]);
    let mut terminal = terminal.stdin(Stdio::piped()).stdout(Stdio::piped()).start();
    let screen = Arc::new(Mutex::new(String::new()));
    let mut output = terminal.0.stdout.take().unwrap();
    let shown = Arc::clone(&screen);
    thread::spawn(move || {
        let mut buffer = [0; 1024];
        while let Ok(length @ 1..) = output.read(&mut buffer) {
            *shown.lock().unwrap() += &String::from_utf8_lossy(&buffer[..length]);
        }
    });
    for (prompt, answer) in [("continue connecting", "yes"), ("assword:", PASSWORD)] {
        wait_until(prompt, || screen.lock().unwrap().contains(prompt));
        writeln!(terminal.0.stdin.as_ref().unwrap(), "{answer}").unwrap();
    }
    assert!(terminal.wait().success(), "{}", screen.lock().unwrap());

    sshd.owner_of("desk").prints("Ann");
    assert_eq!(pc.link()["confined"], true);
    pc.control(&["install"]).ok();
    sshd.owner_of("desk").prints("Ann");
    assert_eq!(screen.lock().unwrap().matches("assword:").count(), 1);
    assert_eq!(sshd.times_logged("Accepted") - sshd.times_logged("Accepted publickey"), 1);
    assert_eq!(sshd.times_logged("Failed"), 0);
}

#[test]
#[ignore = "needs sshd and sshpass, and root to give it a password"]
fn a_wrapper_may_give_the_password() {
    let sshd = Sshd::with_password();
    let mut pc = LinkedPc::of("Ann");
    pc.set("SSHPASS", PASSWORD);
    pc.install(&format!("sshpass -e {}", sshd.ssh), "desk").ok();
    sshd.owner_of("desk").prints("Ann");
    assert_eq!(pc.link()["confined"], true);
}

#[test]
#[ignore = "needs sshd"]
fn the_pc_then_needs_only_its_own_key_and_a_second_install_adds_no_line() {
    let sshd = Sshd::with("DisableForwarding yes\nMaxSessions 1");
    let mut pc = LinkedPc::of("Ann");
    // ssh expands a % in the path of a key.
    let state = pc.path("../100% of \"it\"");
    pc.set("GX_STATE_DIR", &state);
    pc.install(&sshd.ssh, "desk").ok();
    let line = sshd.authorized_keys();
    assert!(line.starts_with("restrict,command=\"gx helper link desk "), "{line}");
    let key_file = format!("{state}/key/id_ed25519");
    let public = Command::new("ssh-keygen").args(["-y", "-f", &key_file]).run();
    assert!(line.ends_with(&public.ok().stdout()), "{line}");

    sshd.take_the_operators_login_away();
    pc.control(&["stop"]).ok();
    pc.control(&["start"]).ok();
    sshd.owner_within_a_minute("desk").prints("Ann");
    assert!(!pc.install(&sshd.ssh, "desk").ok().stdout().contains("not confined"));
    assert_eq!(sshd.authorized_keys(), line);
    sshd.owner_of("desk").prints("Ann");
}

#[test]
#[ignore = "needs sshd"]
fn the_line_outlasts_a_gx_that_moves_to_another_folder() {
    let mut sshd = Sshd::start();
    let bin = gx_folder().to_str().unwrap();
    let [old, new] = ["gx-1", "gx-2"].map(|folder| sshd.server.path(folder));
    Command::new("install").args(["-D", gx(), &format!("{old}/gx")]).run().ok();
    sshd.reconfigure(bin, &old);
    let _pc = LinkedPc::installed(&sshd, "desk");
    std::fs::rename(&old, &new).unwrap();
    sshd.reconfigure(&old, &new);
    sshd.owner_within_a_minute("desk").prints("desk");
}

#[test]
#[ignore = "needs sshd"]
fn twenty_pcs_install_at_once() {
    let sshd = Sshd::start();
    sshd.server.write(AUTHORIZED_KEYS, "# The administrator's");
    let names: Vec<_> = (10..30).map(|number| format!("pc{number}")).collect();
    let install = |name: &String| {
        let pc = LinkedPc::of(name);
        let mut install = pc.admin(&["agent", "install", "--connect", "server", "--name", name]);
        let install = install.args(["--ssh", &sshd.ssh]).stdout(Stdio::null()).start();
        (pc, install)
    };
    let mut pcs: Vec<_> = names.iter().map(install).collect();
    for (_, install) in &mut pcs {
        assert!(install.wait().success());
    }
    let file = sshd.authorized_keys();
    assert!(file.starts_with("# The administrator's\n") && file.lines().count() == 21, "{file}");
    for name in &names {
        sshd.owner_of(name).prints(name);
    }
    assert!(!sshd.pcs(&[]).ok().stdout().contains("not confined"));
}

#[test]
#[ignore = "needs sshd"]
fn an_operator_with_no_login_gets_a_command_for_the_administrator() {
    let sshd = Sshd::start();
    sshd.take_the_operators_login_away();
    let pc = LinkedPc::of("Ann");
    let refused = pc.install(&sshd.ssh, "desk");
    let words = refused.status(1).says("as the account root").stderr();
    let command = words[words.find("gx pcs add").unwrap()..].lines().next().unwrap();
    assert_eq!(command, format!("gx pcs add desk --key '{}'", pc.key()));
    assert!(pc.status().is_null() && !pc.has("../config/agent.ini"));
    assert!(!pc.control(&["list"]).stdout().contains("server"));
    // The key outlasts a failure, or the command would be of no use.
    pc.install(&sshd.ssh, "desk").status(1).says(command);
    pc.install(&format!("{} -q", sshd.ssh), "desk").status(1).says(command);

    let script = format!("PATH={}; {command}", gx_folder().display());
    sshd.server.program("sh").args(["-c", &script]).run().ok();
    sshd.owner_of("desk").fails("STOP 23933").says("never seen");
    pc.install(&sshd.ssh, "desk").ok();
    sshd.owner_of("desk").prints("Ann");
}

#[test]
#[ignore = "needs sshd"]
fn where_sshd_ignores_the_file_the_operators_login_is_used_and_said_to_be() {
    let mut sshd = Sshd::start();
    let file = sshd.server.write(AUTHORIZED_KEYS, "# Unread\n");
    sshd.reconfigure(&format!(" {file}"), " /nowhere");
    let pc = LinkedPc::of("Ann");
    let installed = pc.install(&sshd.ssh, "desk").ok().stdout();
    is_said_not_to_be_confined(&pc, &installed, "AuthorizedKeysFile");
    sshd.owner_of("desk").prints("Ann");
    assert_eq!(sshd.authorized_keys(), "# Unread\n");
    assert!(sshd.pcs(&[]).ok().stdout().contains("not confined"));

    sshd.reconfigure(" /nowhere", &format!(" {file}"));
    sshd.owner_within_a_minute("desk").prints("Ann");
    assert!(!pc.control(&["install"]).ok().stdout().contains("not confined"));
    assert_eq!(sshd.pcs(&["--json"]).json()["pcs"][0]["confined"], true);
}

#[test]
#[ignore = "needs sshd"]
fn a_first_install_that_cannot_reach_the_server_keeps_dialling_and_is_not_confined() {
    let mut sshd = Sshd::start();
    sshd.crash();
    let pc = LinkedPc::of("Ann");
    let installed = pc.install(&sshd.ssh, "desk");
    installed.status(1).says("keeps dialling");
    is_said_not_to_be_confined(&pc, &installed.stdout(), "until the server answers");
    sshd.boot();
    sshd.owner_within_a_minute("desk").prints("Ann");
    assert_eq!(sshd.authorized_keys(), "");
}

#[test]
#[ignore = "needs sshd"]
fn a_host_key_that_nobody_has_checked_stops_the_install() {
    let sshd = Sshd::start();
    sshd.server.write("known_hosts", "");
    let pc = LinkedPc::of("Ann");
    pc.install(&sshd.ssh, "desk").status(1).says("host key");
    assert!(pc.status().is_null() && sshd.server.read("known_hosts").is_empty());
}

#[test]
#[ignore = "needs sshd"]
fn a_name_alone_renames_the_pc_given_a_login() {
    let sshd = Sshd::start();
    let pc = LinkedPc::installed(&sshd, "desk");
    let _other = LinkedPc::installed(&sshd, "attic");
    pc.control(&["install", "--name", "attic"]).status(1).says("gx pcs remove attic");
    sshd.owner_within_a_minute("desk").prints("desk");

    pc.control(&["install", "--name", "reception"]).ok();
    sshd.pcs(&["--names"]).prints("attic\nreception");
    sshd.owner_of("reception").prints("desk");
    assert_eq!(sshd.authorized_keys().lines().count(), 2);

    sshd.take_the_operators_login_away();
    let command = format!("gx pcs add hall --key '{}' --rename\n", pc.key());
    pc.control(&["install", "--name", "hall"]).status(1).says(&command);
    sshd.pcs(&["add", "attic", "--key", &pc.key(), "--rename"]).status(1).says("another PC");
    sshd.owner_of("reception").prints("desk");
    sshd.pcs(&["add", "hall", "--key", &pc.key(), "--rename"]).ok();
    pc.control(&["install", "--name", "hall"]).ok();
    sshd.pcs(&["--names", "--up"]).prints("attic\nhall");
    assert_eq!(sshd.authorized_keys().lines().count(), 2);
}

#[test]
#[ignore = "needs sshd"]
fn an_install_that_fails_on_the_pc_leaves_the_server_as_it_was() {
    let sshd = Sshd::start();
    let pc = LinkedPc::of("Ann");
    let taken = std::net::TcpListener::bind("127.0.0.1:0").unwrap();
    let taken = taken.local_addr().unwrap().to_string();
    let install = ["install", "--connect", "server", "--ssh", &sshd.ssh, "--listen", &taken];
    pc.control(&install).status(1).says("--listen");
    assert_eq!(sshd.authorized_keys(), "");
    assert_eq!(sshd.pcs(&["--names"]).ok().stdout(), "");
}

#[test]
#[ignore = "needs sshd, and root to mount a file"]
fn where_no_key_can_be_made_or_added_the_operators_login_is_used() {
    let file = tempfile::NamedTempFile::new().unwrap();
    let mut sshd = Sshd::start();
    let authorized_keys = sshd.server.write(AUTHORIZED_KEYS, "");
    let mount = format!(r#"mount --bind {:?} {authorized_keys:?} && exec "$@""#, file.path());
    sshd.restart_under(&["unshare", "--mount", "sh", "-c", &mount, "sh"]);
    let pc = LinkedPc::of("Ann");
    let installed = pc.install(&sshd.ssh, "desk").ok().stdout();
    is_said_not_to_be_confined(&pc, &installed, "let the account replace that file");
    sshd.owner_of("desk").prints("Ann");

    let sshd = Sshd::start();
    let pc = LinkedPc::of("Ben");
    let refusal = "#!/bin/sh\necho ED25519 keys are not allowed in FIPS mode >&2; exit 255\n";
    let keygen = pc.write("refusal", refusal);
    Command::new("install").args(["-D", &keygen, &pc.path("bin/ssh-keygen")]).run().ok();
    std::os::unix::fs::symlink("/usr/bin/ssh", pc.path("bin/ssh")).unwrap();
    let installed = pc.install(&pc.path(&format!("bin/{}", sshd.ssh)), "desk").ok().stdout();
    is_said_not_to_be_confined(&pc, &installed, "ssh-keygen");
    sshd.owner_of("desk").prints("Ben");
}

#[test]
#[ignore = "needs sshd"]
fn a_jump_host_takes_the_operators_own_key() {
    let sshd = Sshd::start();
    let ssh_config = sshd.server.read("ssh_config");
    sshd.server.write("ssh_config", format!("{ssh_config}Host server\nProxyJump gateway\n"));
    let _pc = LinkedPc::installed(&sshd, "desk");
    assert_eq!(sshd.pcs(&["--json"]).ok().json()["pcs"][0]["confined"], true);
}

#[test]
#[ignore = "needs sshd and sshpass, and root to give it a password"]
fn a_password_is_no_fall_back_and_each_failure_says_what_to_do() {
    let mut sshd = Sshd::with_password();
    sshd.reconfigure(&sshd.server.path(AUTHORIZED_KEYS), "/nowhere");
    let mut pc = LinkedPc::of("Ann");
    pc.install(&sshd.ssh, "desk").status(1).says("no terminal").says("gx pcs add");
    pc.set("SSHPASS", PASSWORD);
    let failed = pc.install(&format!("sshpass -e {}", sshd.ssh), "desk");
    failed.status(1).says("AuthorizedKeysFile").says("repeat this install");
    assert!(pc.status().is_null() && sshd.authorized_keys().is_empty());
}

#[test]
#[ignore = "needs sshd"]
fn an_install_that_fails_restores_the_grants_and_the_servers() {
    let sshd = Sshd::start();
    let pc = LinkedPc::installed(&sshd, "desk");
    pc.control(&["allow", "server", "open"]).ok();
    let pairings = pc.control(&["list", "--json"]).json();
    let taken = std::net::TcpListener::bind("127.0.0.1:0").unwrap();
    let taken = taken.local_addr().unwrap().to_string();
    let install = ["install", "--listen", &taken, "--allow", "all", "--ssh", &sshd.ssh];
    for (server, name) in [("server", "renamed"), ("root@server", "desk")] {
        let failed = pc.control(&[&install[..], &["--connect", server, "--name", name]].concat());
        failed.status(1).says("cannot listen");
        assert_eq!(pc.control(&["list", "--json"]).json(), pairings);
        sshd.owner_within_a_minute("desk").prints("desk");
        sshd.job("desk", &["cmd", "true"]).run().cres(5);
    }
}
