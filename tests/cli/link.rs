//! An installed link among the things that real servers and PCs do to it.

use std::fs;
use std::net::TcpListener;
use std::os::unix::fs::PermissionsExt;
use std::os::unix::process::CommandExt;
use std::process::{Command, Stdio};

use crate::support::{LinkedPc, Run, Sshd, gx, public_gx, wait_until};

#[test]
#[ignore = "needs sshd"]
fn every_kind_of_link_works_with_forwarding_disabled() {
    let sshd = Sshd::with("DisableForwarding yes");
    let pc = LinkedPc::of("Ann");
    let connect = |name| pc.admin(&["connect", "--ssh", &sshd.ssh, "--name", name, "server"]);
    connect("sitting").args(["--", "gx", "gis", "pc", "owner"]).run().prints("Ann");
    let _staying = connect("staying").arg("--stay").stdin(Stdio::null()).start();
    sshd.owner_within_a_minute("staying").prints("Ann");
    pc.install(&sshd.ssh, "desk").ok();
    sshd.owner_of("desk").prints("Ann");
}

#[test]
#[ignore = "needs sshd"]
fn the_forwardings_of_ssh_config_reach_neither_the_link_nor_the_enrolment() {
    let sshd = Sshd::with("X11Forwarding yes\nLogLevel DEBUG1");
    let taken = TcpListener::bind("127.0.0.1:0").unwrap();
    let taken = taken.local_addr().unwrap();
    let mut pc = LinkedPc::of("Ann");
    let socket = pc.path("agent");
    let _agent =
        Command::new("ssh-agent").args(["-D", "-a", &socket]).stdout(Stdio::null()).start();
    wait_until("ssh-agent", || pc.has("agent"));
    let display = pc.path("no-display:0");
    pc.set("DISPLAY", display);
    pc.set("GX_UI", "terminal");
    let ssh_config = sshd.server.read("ssh_config").replace("IdentityAgent none", "");
    sshd.server.write("ssh_config", ssh_config);
    sshd.add_to_ssh_config(&format!(
        "LocalForward {taken} {taken}\nRemoteForward {taken} {taken}\nExitOnForwardFailure yes\n\
         IdentityAgent {socket}\nForwardAgent yes\nForwardX11 yes\nForwardX11Trusted yes\n\
         RequestTTY force\nRemoteCommand tmux\nControlMaster auto\nControlPersist 10m\n\
         ControlPath {}\nPermitLocalCommand yes\nLocalCommand echo noise",
        pc.path("control")
    ));
    let _staying = pc
        .admin(&["connect", "--stay", "--ssh", &sshd.ssh, "--name", "staying", "server"])
        .stdin(Stdio::null())
        .start();
    pc.install(&sshd.ssh, "desk").ok();
    for name in ["staying", "desk"] {
        sshd.owner_within_a_minute(name).prints("Ann");
    }
    assert_ne!(sshd.times_logged("request exec"), 0);
    for request in ["tcpip-forward", "auth-agent-req", "x11-req", "pty-req"] {
        assert_eq!(sshd.times_logged(request), 0, "{request}");
    }
    assert!(!pc.has("control"));
}

#[test]
#[ignore = "needs sshd"]
fn start_up_files_may_print_and_need_not_end_their_line() {
    let sshd = Sshd::start();
    let noise =
        r"printf 'Welcome to gx 1.0 \377\n\033[1mLast login: '; echo 'Permission denied' >&2";
    sshd.server.write("../user/.bashrc", format!("touch ~/was-read; {noise}"));
    let _pc = LinkedPc::installed(&sshd, "desk");
    assert!(sshd.server.has("../user/was-read"), "the account's shell has to be bash");
    sshd.owner_of("desk").prints("desk");
    assert_eq!(sshd.pcs(&["--json"]).json()["pcs"][0]["confined"], true);
}

#[test]
#[ignore = "needs sshd, and root for a private /tmp"]
fn a_job_from_cron_with_a_private_tmp_and_a_long_home_reaches_the_link() {
    let mut sshd = Sshd::start();
    let scratch = tempfile::tempdir_in(env!("CARGO_TARGET_TMPDIR")).unwrap();
    let home = scratch.path().join("a long name ".repeat(15)).join("accounts");
    fs::create_dir_all(&home).unwrap();
    let home = home.to_str().unwrap();
    let settings = sshd.server.read("sshd_config");
    let variables = settings[settings.find("HOME=").unwrap()..].trim_end();
    sshd.reconfigure(variables, &format!("\"HOME={home}\""));
    let keys = sshd.server.path(crate::support::AUTHORIZED_KEYS);
    sshd.reconfigure(&keys, &format!("\"{home}/.ssh/authorized_keys\""));
    let pc = LinkedPc::installed(&sshd, "desk");
    assert_eq!(pc.link()["confined"], true);

    // The project itself may be under /tmp, so the job keeps hold of it from outside.
    let script = r#"exec 3<"$0" 4<"$HOME" && mount -t tmpfs private /tmp && mkdir -p "$HOME" &&
        mount --no-canonicalize --bind /proc/self/fd/4 "$HOME" &&
        exec /proc/self/fd/3 --agent desk gis pc owner"#;
    let mut job = Command::new("unshare");
    job.env_clear().env("HOME", home).env("PATH", "/usr/bin:/bin").current_dir("/");
    job.args(["--mount", "sh", "-c", script, gx()]).run().prints("desk");
}

#[test]
#[ignore = "needs sshd"]
fn it_recovers_from_housekeeping_on_either_machine() {
    let sshd = Sshd::start();
    let pc = LinkedPc::installed(&sshd, "desk");
    let is_reached = || {
        sshd.owner_within_a_minute("desk").prints("desk");
    };
    fs::remove_dir_all(sshd.server.path("../state")).unwrap();
    is_reached();
    for helper in sshd.helpers() {
        Command::new("kill").arg(helper.to_string()).run().ok();
    }
    is_reached();

    // A restore from a backup has made the key readable, and a cleaner has emptied the rest.
    fs::set_permissions(pc.key_file(), PermissionsExt::from_mode(0o644)).unwrap();
    fs::remove_dir_all(pc.path("../temp")).unwrap();
    let before = sshd.helpers();
    for ssh in crate::support::descendants(pc.pid()) {
        Command::new("kill").arg(ssh.to_string()).run().ok();
    }
    wait_until("a new link", || sshd.helpers().iter().any(|helper| !before.contains(helper)));
    is_reached();
    assert_eq!(sshd.pcs(&["--json"]).json()["pcs"][0]["confined"], true);
}

#[test]
#[ignore = "needs sshd, and root to play another user"]
fn no_other_user_reaches_it_even_after_a_careless_chmod() {
    let sshd = Sshd::start();
    let pc = LinkedPc::installed(&sshd, "desk");
    let (_folder, gx) = public_gx();
    let is_out_of_reach = || {
        let mut other = Command::new(&gx);
        other.uid(65534).gid(65534).current_dir("/");
        other.env("GX_AGENT", sshd.server.path("../config/agents/desk"));
        other.args(["gis", "pc", "owner"]).run().fails("STOP 23933");
    };
    Command::new("chmod").args(["a+rx", &sshd.server.path("../.")]).run().ok();
    is_out_of_reach();
    let folders = ["../config", "../state"].map(|folder| sshd.server.path(folder));
    Command::new("chmod").args(["-R", "a+rwX"]).args(folders).run().ok();
    is_out_of_reach();
    sshd.owner_of("desk").prints("desk");
    assert_eq!(pc.read("../state/agent.log").lines().count(), 1);
}

#[test]
#[ignore = "needs sshd, and waits for silent links to be given up"]
fn each_end_gives_up_on_the_other_when_only_ssh_still_answers() {
    let sshd = Sshd::start();
    let signal = |name: &str, pid: u32| Command::new("kill").args([name, &pid.to_string()]).run();
    let _pc = LinkedPc::installed(&sshd, "desk");
    let stopped_helper = sshd.helpers()[0];
    let stopped_pc = LinkedPc::installed(&sshd, "attic");
    let stopped_agent = stopped_pc.pid();
    let its_helper = *sshd.helpers().iter().find(|&&helper| helper != stopped_helper).unwrap();
    let logins = sshd.times_logged("Accepted");
    signal("-STOP", stopped_helper).ok();
    signal("-STOP", stopped_agent).ok();

    wait_until("the first PC to dial again", || sshd.times_logged("Accepted") > logins);
    sshd.owner_within_a_minute("desk").prints("desk");
    signal("-CONT", stopped_helper).ok();
    wait_until("the server to end the other link", || !sshd.helpers().contains(&its_helper));
    signal("-CONT", stopped_agent).ok();
    for name in ["desk", "attic"] {
        sshd.owner_within_a_minute(name).prints(name);
    }
}
