//! `gx connect`, through a real sshd.

use std::net::TcpListener;
use std::os::unix::process::CommandExt;
use std::process::{Command, Stdio};

use rustix::process::{Pid, Signal, kill_process, kill_process_group};
use serde_json::json;

use crate::support::{
    LinkedPc, Pc, Run, Running, Sshd, child, gx, gx_folder, is_held, public_gx, release, wait_until,
};

fn connect(pc: &Pc, sshd: &Sshd, job: &[&str]) -> Command {
    pc.admin(&[&["connect", "--ssh", &sshd.ssh, "--name", "desk", "server", "--"], job].concat())
}

/// A connection that lasts, in a process group of its own.
fn stay_connected(pc: &Pc, sshd: &Sshd, mark: &str) -> Running {
    let running = connect(pc, sshd, &[&child(), "hold", &pc.path(mark)])
        .stdin(Stdio::null())
        .process_group(0)
        .start();
    wait_until("the job", || is_held(pc.path(mark)));
    running
}

fn pc() -> Pc {
    let pc = Pc::local();
    pc.write("GX.INI", "[s]\nk=from the PC");
    pc
}

const CRON: &[&str] = &["--agent", "desk", "gis", "s", "k"];

#[test]
#[ignore = "needs sshd"]
fn a_job_reaches_the_pc_and_keeps_its_words_input_and_status() {
    let (pc, sshd) = (pc(), Sshd::start());
    connect(&pc, &sshd, &["gx", "gis", "s", "k"]).run().prints("from the PC");
    let words = ["a b", "$HOME;'\"", "", "\n"];
    assert_eq!(connect(&pc, &sshd, &[&child(), "args"]).args(words).run().json(), json!(words));
    assert_eq!(
        connect(&pc, &sshd, &["sh", "-c", "cat; exit 3"]).feed("input").status(3).stdout(),
        "input"
    );
    connect(&pc, &sshd, &["gx", "cmd", "true"])
        .run()
        .fails("EXIT 23902")
        .cres(5)
        .says("nobody to ask");
    let shell = connect(&pc, &sshd, &[]).feed(format!("{} gis s k\n", gx()));
    assert!(shell.ok().stdout().ends_with("from the PC\n"));
    assert!(sshd.server.list("../config/agents").is_empty());
}

#[test]
#[ignore = "needs sshd, and root"]
fn the_users_other_jobs_reach_the_pc_and_other_users_do_not() {
    let (pc, sshd) = (pc(), Sshd::start());
    let mut connection = stay_connected(&pc, &sshd, "alive");
    sshd.server.gx(CRON).prints("from the PC");
    connect(&pc, &sshd, &["true"]).run().status(1).says("still running");

    let record = sshd.server.path("../config/agents/desk");
    let (public, gx) = public_gx();
    // Not even with a copy of the record in hand.
    let copy = public.path().join("desk");
    std::fs::write(&copy, sshd.server.read("../config/agents/desk")).unwrap();
    for agent in [record.as_ref(), copy.as_path()] {
        let mut other = Command::new(&gx);
        other.uid(65534).gid(65534).current_dir("/").env("GX_AGENT", agent);
        other.args(["gis", "s", "k"]).run().fails("STOP 23933");
    }

    release(pc.path("alive"));
    assert!(connection.wait().success());
    sshd.server.gx(CRON).fails("STOP 23933");
    assert!(sshd.server.list("../state/links").is_empty());
}

#[test]
#[ignore = "needs sshd"]
fn no_kind_of_crash_blocks_the_next_connection() {
    let (pc, sshd) = (pc(), Sshd::start());
    let pid = |running: &Running| Pid::from_child(&running.0);

    let first = stay_connected(&pc, &sshd, "1");
    let stale = sshd.server.read("../config/agents/desk");
    kill_process(pid(&first), Signal::KILL).unwrap();
    let second = stay_connected(&pc, &sshd, "2");
    // As when the PC loses power: the server hears nothing at all.
    kill_process_group(pid(&second), Signal::STOP).unwrap();
    let third = stay_connected(&pc, &sshd, "3");
    kill_process_group(pid(&second), Signal::KILL).unwrap();
    sshd.server.gx(CRON).prints("from the PC");
    kill_process_group(pid(&third), Signal::KILL).unwrap();

    // As when the server loses power: its record stays behind.
    wait_until("the server to tidy up", || sshd.server.list("../config/agents").is_empty());
    sshd.server.write("../config/agents/desk", stale);
    sshd.server.gx(CRON).fails("STOP 23933").says("has no link");
    connect(&pc, &sshd, &[&["gx"], CRON].concat()).run().prints("from the PC");
}

#[test]
#[ignore = "needs sshd"]
fn the_users_ssh_config_does_not_get_in_the_way() {
    let (pc, sshd) = (pc(), Sshd::start());
    let (stock, taken) =
        (sshd.server.read("ssh_config"), TcpListener::bind("127.0.0.1:0").unwrap());
    let taken = format!("LocalForward {0} {0}", taken.local_addr().unwrap());
    for line in [
        "ClearAllForwardings yes",
        "SessionType none",
        "StdinNull yes",
        "ForkAfterAuthentication yes",
        "RemoteCommand tmux",
        "RequestTTY force",
        "ControlPersist 10m",
        &taken,
    ] {
        sshd.server.write("ssh_config", format!("{stock}{line}\n"));
        let job = connect(&pc, &sshd, &["gx", "gis", "s", "k"]).run();
        assert_eq!(job.ok().stdout().trim_end(), "from the PC", "{line}");
    }
}

#[test]
#[ignore = "needs sshd"]
fn each_obstacle_on_the_server_is_named() {
    let pc = pc();
    let fails = |sshd: &Sshd, why| {
        connect(&pc, sshd, &["true"]).run().status(1).says(why);
    };
    let mut without_gx = Sshd::start();
    without_gx.reconfigure(gx_folder().to_str().unwrap(), "/nowhere");
    fails(&without_gx, "no gx on the PATH");
    let heard = pc.path("heard");
    fails(&Sshd::with(&format!("ForceCommand cat >{heard}")), "no gx answered");
    assert_eq!(pc.read("heard"), "");
    fails(&Sshd::with("ForceCommand echo $SSH_ORIGINAL_COMMAND"), "other than gx");
    let (sshd, stored) = (Sshd::start(), Pc::remote().ticket_for("127.0.0.1:1"));
    sshd.server.write("../config/agents/desk", &stored);
    fails(&sshd, "stored ticket");
    assert_eq!(sshd.server.read("../config/agents/desk"), stored);
}

#[test]
#[ignore = "needs sshd"]
fn under_the_installed_name_it_uses_the_installed_agent_while_that_link_is_up() {
    let sshd = Sshd::start();
    let pc = LinkedPc::installed(&sshd, "desk");
    pc.control(&["allow", "server", "cmd"]).ok();
    pc.write("other/GX.INI", "[pc]\nowner=another folder");
    let owner = |name, flags: &[&str]| {
        let mut connect = pc.admin(&["connect", "--ssh", &sshd.ssh, "--name", name, "server"]);
        connect.args(flags).args(["--", "gx", "gis", "pc", "owner"]).run()
    };
    let helpers = sshd.helpers();
    connect(&pc, &sshd, &["gx", "cmd", "--wait", &child()]).run().prints("no arguments");
    owner("desk", &["--home", &pc.path("")]).prints("desk");
    for flags in [["--allow", "all"], ["--home", "other"], ["--ini", "other/GX.INI"]] {
        owner("desk", &flags).status(1).says(flags[0]).says("--name");
    }
    owner("second", &["--home", "other"]).prints("another folder");
    wait_until("only the installed link", || sshd.helpers() == helpers);

    pc.switch_off(&sshd);
    owner("desk", &["--home", "other"]).prints("another folder");
    sshd.pcs(&["--names"]).prints("desk");
    pc.control(&["start"]).ok();
    sshd.owner_within_a_minute("desk").prints("desk");
    assert_eq!(sshd.pcs(&["--json"]).json()["pcs"][0]["confined"], true);
}

#[test]
#[ignore = "needs sshd"]
fn the_installed_link_is_known_by_where_it_leads_and_not_by_its_spelling() {
    let mut sshd = Sshd::start();
    sshd.reconfigure(&sshd.server.path(crate::support::AUTHORIZED_KEYS), "/nowhere");
    let pc = LinkedPc::installed(&sshd, "desk");
    let job = ["--", "gx", "gis", "pc", "owner"];
    let mut respelled = pc.admin(&["connect", "--ssh", &sshd.ssh, "--name", "desk", "root@alias"]);
    respelled.args(job).run().prints("desk");

    let other = Sshd::start();
    connect(&pc, &other, &["gx", "pcs", "--names"]).run().prints("desk");
}
