//! A PC that is set up once against a real sshd, and comes back by itself.

use std::process::{Command, Stdio};

use crate::installed_agent::installed::{Installed, kill};
use crate::installed_agent::{agent, status};
use crate::support::{Outcome, Pc, Run, Sshd, descendants, gx, wait_until};

fn pc() -> Pc {
    let pc = Pc::local();
    pc.write("GX.INI", "[s]\nk=v");
    pc
}

fn install(pc: &Pc, sshd: &Sshd) -> Outcome {
    agent(pc, &["install", "--connect", "server", "--name", "desk", "--ssh", &sshd.ssh])
}

#[track_caller]
fn is_reached_within_a_minute(sshd: &Sshd) {
    sshd.server.gx(&["--agent", "desk", "--wait-for", "59", "gis", "s", "k"]).prints("v");
}

#[test]
#[ignore = "needs sshd"]
fn one_command_outlasts_a_reboot_a_crash_and_a_second_install() {
    let (pc, mut sshd) = (pc(), Sshd::start());
    let _installed = Installed(&pc);
    assert!(install(&pc, &sshd).ok().stdout().contains("where this PC is desk: up"));
    sshd.server.gx(&["--agent", "desk", "gis", "s", "k"]).prints("v");

    sshd.crash();
    wait_until("the link to be missed", || status(&pc)["links"][0]["state"] == "down");
    pc.gx(&["doctor"]).status(1);
    sshd.boot();
    is_reached_within_a_minute(&sshd);

    kill(&status(&pc)["pid"]);
    is_reached_within_a_minute(&sshd);
    agent(&pc, &["allow", "server", "read=."]).ok();
    agent(&pc, &["install", "--connect", "server"]).ok();
    sshd.server.gx(&["--agent", "desk", "fetch", "GX.INI"]).ok();
    wait_until("one link", || sshd.helpers().len() == 1);
    assert_eq!(descendants(status(&pc)["pid"].as_u64().unwrap() as u32).len(), 1);

    agent(&pc, &["revoke", "server"]).ok();
    wait_until("the login to end", || sshd.logins().is_empty());
}

#[test]
#[ignore = "needs sshd"]
fn a_refused_login_names_the_remedy_and_is_not_hurried() {
    let (pc, sshd) = (pc(), Sshd::start());
    let _installed = Installed(&pc);
    install(&pc, &sshd).ok();
    sshd.take_the_operators_login_away();
    sshd.pcs(&["remove", "desk"]).ok();
    wait_until("a long pause", || status(&pc)["links"][0]["pause"] == 20 * 60);
    assert!(agent(&pc, &["status"]).stdout().contains("refuses this PC's key"));
    agent(&pc, &["install"]).status(1).says("gx pcs add desk --key");
}

#[test]
#[ignore = "needs sshd"]
fn connect_stays_with_no_terminal_and_leaves_nothing() {
    let (pc, mut sshd) = (pc(), Sshd::start());
    let mut stay = pc.admin(&["connect", "--stay", "--name", "desk", "--ssh", &sshd.ssh, "server"]);
    let stay = stay.stdin(Stdio::null()).start();
    is_reached_within_a_minute(&sshd);
    sshd.crash();
    sshd.boot();
    is_reached_within_a_minute(&sshd);
    drop(stay);
    wait_until("the server to tidy up", || {
        sshd.logins().is_empty() && sshd.server.list("../config/agents").is_empty()
    });
}

#[test]
#[ignore = "needs sshd"]
fn a_ticket_is_delivered_only_if_it_works_from_there() {
    let (pc, sshd) = (Pc::remote(), Sshd::start());
    pc.write("GX.INI", "[s]\nk=v");
    let deliver = |more: &[&str]| {
        agent(
            &pc,
            &[
                &["pair", "accounts", "--deliver", "server", "--name", "desk", "--ssh", &sshd.ssh],
                more,
            ]
            .concat(),
        )
    };
    deliver(&["--address", "127.0.0.1:1"]).status(1).says("refused");
    assert!(!sshd.server.has("../config/agents/desk"));
    pc.agent();
    assert_eq!(deliver(&[]).ok().says("--agent desk").stdout(), "");
    sshd.server.gx(&["--agent", "desk", "gis", "s", "k"]).prints("v");
}

/// Two network namespaces, joined by a cable.
struct Network([String; 2]);

impl Network {
    fn new() -> Self {
        let network = Self(["pc", "server"].map(|end| format!("gx-{end}-{}", std::process::id())));
        let [pc, server] = &network.0;
        ip(&format!("netns add {pc}"));
        ip(&format!("netns add {server}"));
        ip(&format!("link add cable netns {pc} type veth peer name cable netns {server}"));
        for (end, host) in [(server, 1), (pc, 2)] {
            ip(&format!("-n {end} address add 10.239.0.{host}/24 dev cable"));
            ["lo", "cable"].iter().for_each(|link| ip(&format!("-n {end} link set {link} up")));
        }
        network
    }
}

impl Drop for Network {
    fn drop(&mut self) {
        self.0.iter().for_each(|end| _ = Command::new("ip").args(["netns", "delete", end]).run());
    }
}

fn ip(line: &str) {
    Command::new("ip").args(line.split(' ')).run().ok();
}

#[test]
#[ignore = "needs sshd, and root for network namespaces"]
fn it_is_back_after_a_new_address_and_after_a_frozen_link() {
    let network = Network::new();
    let [at_pc, at_server] = &network.0;
    let sshd = Sshd::on(&["ip", "netns", "exec", at_server], "10.239.0.1", "");
    let pc = pc().running(&["ip", "netns", "exec", at_pc, gx()]);
    let _installed = Installed(&pc);
    install(&pc, &sshd).ok();
    let one_login = sshd.logins().len();

    ip(&format!("-n {at_pc} address flush dev cable"));
    ip(&format!("-n {at_pc} address add 10.239.0.3/24 dev cable"));
    is_reached_within_a_minute(&sshd);
    wait_until("the old login to go", || sshd.logins().len() == one_login);

    ip(&format!("-n {at_server} link set cable down"));
    wait_until("the server to end the login", || sshd.logins().is_empty());
    ip(&format!("-n {at_server} link set cable up"));
    is_reached_within_a_minute(&sshd);
    assert_eq!(sshd.helpers().len(), 1);
}
