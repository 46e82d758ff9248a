//! What the server knows of the PCs that dial in: their names, and whether they are on.

use std::process::Stdio;

use crate::support::{AUTHORIZED_KEYS, LinkedPc, Pc, Run, Running, Sshd, child, wait_until};

/// A link through the operator's own login, which is not enrolled.
fn visit(sshd: &Sshd, pc: &LinkedPc, name: &str) -> Running {
    let mut connect =
        pc.admin(&["connect", "--stay", "--name", name, "--ssh", &sshd.ssh, "server"]);
    let running = connect.stdin(Stdio::null()).stderr(Stdio::null()).start();
    sshd.owner_within_a_minute(name).ok();
    running
}

#[test]
#[ignore = "needs sshd"]
fn a_name_stays_with_its_pc_while_that_is_on_and_while_it_is_off() {
    let sshd = Sshd::start();
    let payroll = LinkedPc::installed(&sshd, "payroll");
    let second = LinkedPc::of("somebody else");
    let with_ticket = Pc::remote();
    with_ticket.agent();
    let is_refused_to_others = || {
        let route = ["--name", "Payroll", "--ssh", &sshd.ssh];
        let refusals = [
            second.install(&sshd.ssh, "payroll"),
            second.admin(&["connect"]).args(route).args(["server", "--", "true"]).run(),
            with_ticket.admin(&["agent", "pair", "a", "--deliver", "server"]).args(route).run(),
        ];
        for refusal in refusals {
            refusal.status(1).says("gx pcs remove");
        }
        assert!(
            second.status().is_null() && !second.control(&["list"]).stdout().contains("server")
        );
        assert_eq!(sshd.authorized_keys().lines().count(), 1);
    };
    is_refused_to_others();
    payroll.switch_off(&sshd);
    is_refused_to_others();
    payroll.control(&["start"]).ok();
    sshd.owner_within_a_minute("payroll").prints("payroll");

    sshd.pcs(&["remove", "payroll"]).ok();
    second.install(&sshd.ssh, "payroll").ok();
    sshd.owner_of("payroll").prints("somebody else");
}

#[test]
#[ignore = "needs sshd"]
fn a_removed_pc_loses_its_line_and_its_link_and_does_not_enrol_itself_again() {
    let sshd = Sshd::start();
    let pc = LinkedPc::installed(&sshd, "desk");
    let line = sshd.authorized_keys();
    assert_eq!(sshd.pcs(&["remove", "desk"]).ok().stderr(), "");
    sshd.owner_of("desk").fails("STOP 23933").says("no PC of that name");
    wait_until("the link to end", || sshd.helpers().is_empty());
    // The operator's own login still works, and the PC's next try falls through to it.
    pc.wait_until_down("other_login");
    assert_eq!(sshd.authorized_keys(), "");

    // Not even a file that is restored from a backup lets it in.
    sshd.server.write(AUTHORIZED_KEYS, line);
    assert!(pc.wait_until_down("not_enrolled").contains("gx agent install"));
    assert_eq!(sshd.pcs(&["--names"]).ok().stdout(), "");

    pc.control(&["install"]).ok();
    sshd.owner_of("desk").prints("desk");
    assert_eq!(sshd.authorized_keys().lines().count(), 1);
}

#[test]
#[ignore = "needs sshd"]
fn a_pc_that_is_off_is_listed_as_down_and_a_call_says_since_when() {
    let mut sshd = Sshd::start();
    let _desk = LinkedPc::installed(&sshd, "desk");
    let payroll = LinkedPc::installed(&sshd, "payroll");
    let before = jiff::Timestamp::now().as_second();
    sshd.owner_of("payroll").ok();
    payroll.switch_off(&sshd);

    let rows = sshd.pcs(&["--json"]).status(1).says("1 of 2 down").json()["pcs"].clone();
    assert!(rows[0]["reachable"] == true && rows[0]["confined"] == true);
    assert!(rows[1]["reachable"] == false && rows[1]["enrolled"] == true);
    let last_seen: jiff::Timestamp = rows[1]["last_seen"].as_str().unwrap().parse().unwrap();
    assert!((before..=jiff::Timestamp::now().as_second()).contains(&last_seen.as_second()));
    sshd.pcs(&["--names"]).prints("desk\npayroll");
    sshd.pcs(&["--names", "--up"]).prints("desk");

    sshd.server.set("TZ", "UTC");
    let since = format!("last seen {}", last_seen.strftime("%F %T"));
    assert!(sshd.pcs(&[]).stdout().contains(&since));
    for (args, code) in crate::agent_faults::CALLS {
        sshd.job("payroll", args).run().fails(code).says("payroll is off").says(&since);
        let unknown = sshd.job("payrol", args).run();
        unknown.fails(code).says("no PC of that name").says("payroll as its nearest name");
    }

    sshd.crash();
    sshd.pcs(&[]).status(1).says("2 of 2 down");
}

#[test]
#[ignore = "needs sshd"]
fn a_frozen_link_is_off_or_asleep_and_started_is_true() {
    let sshd = Sshd::start();
    let (relay, ssh) = sshd.relay();
    let pc = LinkedPc::of("Ann");
    pc.install(&ssh, "desk").ok();
    pc.control(&["allow", "server", "cmd"]).ok();
    relay.hold_up_listener();
    let append = |file| sshd.job("desk", &["cmd", "--wait", &child(), "append", file]).run();
    append("first").fails("STOP 23901").says("off or asleep").says("(started: unknown)");
    append("second").fails("STOP 23901").says("off or asleep").says("(started: no)");
    assert!(sshd.pcs(&[]).status(1).stdout().contains("off or asleep"));

    relay.hold_up_nobody();
    sshd.owner_within_a_minute("desk").prints("Ann");
    assert!(!pc.has("second"));
}

#[test]
#[ignore = "needs sshd"]
fn a_link_that_is_not_enrolled_is_marked_and_leaves_no_record() {
    let mut sshd = Sshd::start();
    let pc = LinkedPc::of("Ann");
    let link = visit(&sshd, &pc, "guest");
    assert!(sshd.pcs(&[]).ok().stdout().trim_end().ends_with("not confined"));
    sshd.pcs(&["remove", "guest"]).ok().says("its login still works");
    sshd.owner_within_a_minute("guest").prints("Ann");

    // A crash gives the helper no time to take its record away.
    sshd.crash();
    drop(link);
    assert_eq!(sshd.pcs(&["--names"]).ok().stdout(), "");
    assert_eq!(sshd.pcs(&[]).ok().stdout(), "");
    assert_eq!(sshd.authorized_keys(), "");
}

#[test]
#[ignore = "needs sshd"]
fn here_is_the_one_pc_whose_link_is_up_from_the_logins_address() {
    let sshd = Sshd::start();
    let install = |name, address| {
        let pc = LinkedPc::of(name);
        pc.install(&format!("{} -b {address}", sshd.ssh), name).ok();
        pc
    };
    let _desk = install("desk", "127.0.0.2");
    let attic = install("attic", "127.0.0.3");
    let manual = include_str!("../../docs/managing-pcs.md");
    let profile = manual.lines().find(|line| line.starts_with("export GX_AGENT=$(")).unwrap();
    let login = |address, command: &str| {
        let mut ssh = sshd.server.program("ssh");
        ssh.args(["-F", "ssh_config", "-b", address, "server", command]).run()
    };
    let job = format!("{profile}; gx gis pc owner");
    login("127.0.0.2", &job).prints("desk");
    login("127.0.0.3", &job).prints("attic");
    login("127.0.0.4", &job).fails("STOP 23933").says("no PC has a link up from 127.0.0.4");

    let _twin = install("twin", "127.0.0.3");
    assert_eq!(login("127.0.0.3", "gx pcs --here").status(1).says("attic, twin").stdout(), "");
    attic.switch_off(&sshd);
    login("127.0.0.3", "gx pcs --here").prints("twin");
    let mut from_cron = sshd.server.command(&["pcs", "--here"]);
    from_cron.env_remove("SSH_CONNECTION").run().status(1).says("no ssh login");
}

#[test]
#[ignore = "needs sshd"]
fn a_name_moves_to_a_new_pc_with_its_grants() {
    let sshd = Sshd::start();
    let old = LinkedPc::installed(&sshd, "desk");
    old.control(&["allow", "server", "cmd"]).ok();
    let new = LinkedPc::of("the new PC");
    new.write("../config/pairings.ini", old.read("../config/pairings.ini"));
    new.write("../config/identity.ini", old.read("../config/identity.ini"));
    sshd.pcs(&["remove", "desk"]).ok();
    new.install(&sshd.ssh, "desk").ok();
    sshd.owner_of("desk").prints("the new PC");
    sshd.job("desk", &["cmd", "--wait", &child()]).run().prints("no arguments");
}

#[test]
#[ignore = "needs sshd"]
fn a_rename_holds_on_both_servers_or_on_neither() {
    let first = Sshd::start();
    // Here the link is not confined, so it learns only by dialling that a name is taken.
    let mut second = Sshd::start();
    second.reconfigure(&second.server.path(AUTHORIZED_KEYS), "/nowhere");
    second.pcs(&["add", "taken", "--key", &crate::authorized_keys::key(1)]).ok();
    let pc = LinkedPc::installed(&first, "desk");
    pc.control(&["install", "--connect", "second", "--name", "desk", "--ssh", &second.ssh]).ok();

    pc.control(&["install", "--name", "taken"]).status(1).says("is taken");
    for server in [&first, &second] {
        server.owner_within_a_minute("desk").prints("desk");
    }
    first.pcs(&["--names"]).prints("desk");
    pc.control(&["install", "--name", "hall"]).ok();
    for server in [&first, &second] {
        server.owner_of("hall").prints("desk");
    }

    pc.control(&["revoke", "server"]).ok();
    wait_until("the first link to end", || first.helpers().is_empty());
    second.owner_of("hall").prints("desk");
}
