//! A PC's key opens that PC's link and nothing else, and a confined link stays confined.

use std::net::TcpListener;
use std::process::{Command, Stdio};

use serde_json::{Value, json};

use crate::authorized_keys::key;
use crate::support::{AUTHORIZED_KEYS, LinkedPc, Pc, Run, Sshd, gx, wait_until};

/// ssh with the PC's key, where no other login works.
fn ssh_with_key(sshd: &Sshd, pc: &LinkedPc, args: &[&str]) -> Command {
    sshd.take_the_operators_login_away();
    let mut ssh = Command::new("ssh");
    ssh.args(["-F", &sshd.server.path("ssh_config"), "-i", &pc.key_file()]).args(args);
    ssh
}

fn request(request: Value) -> String {
    format!("{}\n", json!({"link_version": 1, "request": request}))
}

#[test]
#[ignore = "needs sshd"]
fn the_key_runs_no_command_and_reaches_no_other_pc() {
    let sshd = Sshd::with("Subsystem sftp internal-sftp");
    let pc = LinkedPc::installed(&sshd, "desk");
    let other = LinkedPc::installed(&sshd, "payroll");
    let touch = format!("touch {}", sshd.server.path("ran"));
    let job = json!({"ticket_file": "payroll", "job": ["touch", sshd.server.path("ran")]});
    let job = format!("gx helper job {}", hex::encode(job.to_string()));
    let greeting = format!("gx {}\n", env!("CARGO_PKG_VERSION"));
    for args in [
        &["server", &touch][..],
        &["server"],
        &["server", &job],
        &["-s", "server", "sftp"],
        &["server", "gx --agent payroll gis pc owner"],
        &["server", "gx pcs remove payroll"],
    ] {
        let outcome = ssh_with_key(&sshd, &pc, args).feed(format!("{touch}\n"));
        assert_eq!(outcome.status(1).stdout(), greeting, "{args:?}");
    }
    ssh_with_key(&sshd, &pc, &["-tt", "server"]).run().says("PTY allocation request failed");
    assert!(!sshd.server.has("ran"));
    assert!(!other.has("../state/agent.log") || other.read("../state/agent.log").is_empty());
    sshd.owner_of("payroll").prints("payroll");
}

#[test]
#[ignore = "needs sshd"]
fn the_key_forwards_nothing() {
    let sshd = Sshd::start();
    let pc = LinkedPc::installed(&sshd, "desk");
    let _other = LinkedPc::installed(&sshd, "payroll");
    let service = TcpListener::bind("127.0.0.1:0").unwrap();
    let service = service.local_addr().unwrap().to_string();
    let record: Value =
        serde_json::from_str(&sshd.server.read("../config/agents/payroll")).unwrap();

    ssh_with_key(&sshd, &pc, &["-W", &service, "server"]).run().status(255).says("prohibited");
    for listener in ["0", &sshd.server.path("socket")] {
        let forward = format!("{listener}:{service}");
        let args = ["-oExitOnForwardFailure=yes", "-N", "-R", &forward, "server"];
        ssh_with_key(&sshd, &pc, &args).run().status(255).says("forwarding failed");
    }
    let near_end = pc.path("socket");
    let forward = format!("{near_end}:{}", record["socket"].as_str().unwrap());
    let _ssh =
        ssh_with_key(&sshd, &pc, &["-N", "-L", &forward, "server"]).stderr(Stdio::null()).start();
    let connect = || std::os::unix::net::UnixStream::connect(&near_end).ok();
    let socket = crate::support::wait_for("ssh to listen", connect);
    assert_eq!(std::io::read_to_string(socket).unwrap_or_default(), "");
}

#[test]
#[ignore = "needs sshd"]
fn the_key_stores_no_ticket_enrols_nobody_and_uses_no_other_name() {
    let sshd = Sshd::start();
    let pc = LinkedPc::installed(&sshd, "desk");
    pc.switch_off(&sshd);
    let before = sshd.authorized_keys();
    let send = |command, line: String| ssh_with_key(&sshd, &pc, &["server", command]).feed(line);

    let other = Pc::remote();
    let ticket = other.ticket_for(&other.agent().address);
    for (command, name) in [("gx helper deliver", "other"), ("gx helper link", "desk")] {
        let offer = format!("{}\n", json!({"name": name, "ticket": ticket}));
        send(command, offer).status(1).says("cannot store a ticket");
    }
    for key in [key(1), pc.key()] {
        let enrol = json!({"enrol": {"name": "other", "key": key, "replaces_own_link": true}});
        let reply = send("gx helper enrol", request(enrol) + "keep\n").stdout();
        assert!(reply.contains("cannot_enrol"), "{reply}");
    }
    let link = json!({"name": "other", "key": null, "stays": true, "must_be_confined": false});
    let reply = send("gx helper link", request(json!({"link": link}))).stdout();
    assert!(reply.contains("can use no other name"), "{reply}");

    assert_eq!(sshd.authorized_keys(), before);
    assert_eq!(sshd.server.list("../config/agents"), ["desk"]);
}

#[test]
#[ignore = "needs sshd"]
fn a_pc_whose_ssh_falls_through_to_another_login_hangs_up() {
    let mut sshd = Sshd::start();
    let pc = LinkedPc::installed(&sshd, "desk");
    let line = sshd.authorized_keys();
    sshd.server.write(AUTHORIZED_KEYS, "");
    sshd.crash();
    sshd.boot();
    pc.wait_until_down("other_login");
    let status = pc.control(&["status"]).stdout();
    assert!(status.contains("fell through to another login"), "{status}");
    sshd.owner_of("desk").fails("STOP 23933").says("is off");
    assert_eq!(sshd.authorized_keys(), "");

    sshd.server.write(AUTHORIZED_KEYS, line);
    sshd.owner_within_a_minute("desk").prints("desk");
    assert_eq!(sshd.pcs(&["--json"]).json()["pcs"][0]["confined"], true);
}

#[test]
#[ignore = "needs sshd"]
fn the_operators_own_key_agent_and_certificate_do_not_win() {
    let mut sshd = Sshd::start();
    let [own_key, authority, socket] = ["key", "host", "agent"].map(|name| sshd.server.path(name));
    let sign = ["-q", "-s", &authority, "-I", "operator", "-n", "root", &format!("{own_key}.pub")];
    Command::new("ssh-keygen").args(sign).run().ok();
    sshd.reconfigure("PidFile", &format!("TrustedUserCAKeys {authority}.pub\nPidFile"));
    let _agent =
        Command::new("ssh-agent").args(["-D", "-a", &socket]).stdout(Stdio::null()).start();
    let mut pc = LinkedPc::of("Ann");
    pc.set("SSH_AUTH_SOCK", &socket);
    wait_until("ssh-agent", || pc.program("ssh-add").arg(&own_key).run().0.status.success());

    let options = format!(
        "-i {own_key} -oCertificateFile={own_key}-cert.pub -oIdentityAgent={socket} -oIdentitiesOnly=no"
    );
    pc.install(&format!("{} {options}", sshd.ssh), "desk").ok();
    assert_eq!(sshd.pcs(&["--json"]).json()["pcs"][0]["confined"], true);
}

#[test]
#[ignore = "needs sshd"]
fn an_install_while_the_server_is_away_leaves_the_link_confined() {
    let mut sshd = Sshd::start();
    let pc = LinkedPc::installed(&sshd, "desk");
    sshd.crash();
    pc.install(&sshd.ssh, "desk").status(1).says("keeps dialling");
    pc.install(&sshd.ssh, "other").status(1);
    sshd.boot();
    sshd.owner_within_a_minute("desk").prints("desk");
    assert_eq!(sshd.pcs(&["--json"]).json()["pcs"][0]["confined"], true);
}

#[test]
#[ignore = "needs sshd, and root to play another machine"]
fn a_copy_of_the_disk_does_not_dial_and_gets_a_key_of_its_own() {
    for change in ["hostname clone", "mount --bind ../machine-id /etc/machine-id"] {
        let sshd = Sshd::start();
        let original = LinkedPc::installed(&sshd, "desk");
        original.switch_off(&sshd);
        let mut clone = LinkedPc::of("the clone");
        let folders = ["../config", "../state"].map(|folder| original.path(folder));
        Command::new("cp").arg("-a").args(folders).arg(clone.path("../.")).run().ok();
        clone.write("../machine-id", "0123456789abcdef0123456789abcdef\n");
        let script = format!(r#"{change} && exec "$0" "$@""#);
        clone.run_gx_as(&["unshare", "--uts", "--mount", "sh", "-c", &script, gx()]);

        let logins = sshd.times_logged("Accepted");
        clone.control(&["start"]);
        assert!(clone.wait_until_down("no_key").contains("gx agent install"));
        assert_eq!(sshd.times_logged("Accepted"), logins);

        clone.install(&sshd.ssh, "desk").status(1).says("is taken");
        clone.control(&["install", "--name", "clone", "--home", "."]).ok();
        assert_ne!(clone.key(), original.key());
        original.control(&["start"]).ok();
        sshd.owner_within_a_minute("desk").prints("desk");
        sshd.owner_of("clone").prints("the clone");
    }
}

#[test]
#[ignore = "needs sshd"]
fn a_login_with_a_forced_command_neither_enrols_nor_poses_as_a_pc() {
    let sshd = Sshd::start();
    let pc = LinkedPc::installed(&sshd, "desk");
    let own_key = sshd.server.read("key.pub");
    sshd.server.write("key.pub", format!("command=\"gx helper link\" {own_key}"));
    pc.control(&["install", "--name", "hall"]).status(1).says("--rename");
    assert_eq!(sshd.pcs(&["--json"]).ok().json()["pcs"][0]["confined"], true);

    pc.switch_off(&sshd);
    let link = json!({"name": "desk", "key": pc.key(), "stays": false, "must_be_confined": false});
    let mut ssh = sshd.server.program("ssh");
    let reply = ssh.args(["-F", "ssh_config", "server", "gx"]).feed(request(json!({"link": link})));
    assert!(reply.stdout().contains("name_taken"), "{reply:?}");
}
