//! gx.exe in an operator's Windows session, as far as Wine can play one: an elevated terminal, a
//! sign-out, an upgrade and a screen reader.

use std::process::{Command, Stdio};

use serde_json::Value;

use crate::installed_agent;
use crate::support::{Pc, Run, wait_until};
use crate::wine::{TARGET, WINE, under_wine};

fn child_exe() -> String {
    format!("{TARGET}/windows/x86_64-pc-windows-gnu/debug/examples/test-child.exe")
}

fn windows_child(pc: &Pc, args: &[&str]) -> Command {
    let mut command = pc.program(WINE);
    command.arg(child_exe()).args(args);
    command
}

/// Wine's own processes would keep a pipe open.
fn succeeds(mut command: Command) -> bool {
    command.stdout(Stdio::null()).start().wait().success()
}

fn installed_agent(pc: &Pc) -> Value {
    installed_agent::status(pc)
}

fn call_installed_agent(pc: &Pc, args: &[&str]) -> Command {
    pc.job(&pc.ticket_for(installed_agent(pc)["listening"].as_str().unwrap()), args)
}

#[test]
#[ignore = "needs Wine and Xvfb"]
fn an_elevated_terminal_starts_an_ordinary_agent_and_doctor_reports_an_elevated_one() {
    under_wine(&["all"], |pc, _| {
        pc.write("GX.INI", "");
        assert!(succeeds(windows_child(pc, &["start-ordinary-shell"])));
        wait_until("the shell", || pc.has("shell"));
        let probe = ["cmd", "--wait", "--text", &format!("Z:{}", child_exe()), "is-elevated"];

        // An agent in the terminal itself keeps that terminal's rights.
        pc.gx(&probe).prints("true");
        assert!(pc.gx(&["doctor"]).status(1).stdout().contains("the agent is elevated"));
        assert!(installed_agent::agent(pc, &["status"]).stdout().contains("the agent is elevated"));

        let taken = &pc.agent().address;
        installed_agent::agent(pc, &["install", "--listen", taken])
            .status(1)
            .says("cannot listen on");
        assert!(succeeds(pc.admin(&["agent", "install", "--listen", "0"])));
        call_installed_agent(pc, &probe).run().prints("false");
        call_installed_agent(pc, &["doctor"]).run().ok();
        assert!(succeeds(pc.admin(&["agent", "uninstall"])));
    });
}

#[test]
#[ignore = "needs Wine and Xvfb"]
fn a_sign_out_closes_gx_only_if_it_goes_ahead_and_an_upgrade_starts_it_again() {
    under_wine(&["all"], |pc, desktop| {
        assert!(succeeds(pc.admin(&["agent", "install", "--listen", "0"])));
        call_installed_agent(pc, &["msg", "--title", "Posting", "text"]).run().ok();
        let first = installed_agent(pc)["pid"].clone();
        let ask = |outcome| windows_child(pc, &["ask-to-close", "gx", outcome]).run().ok().stdout();
        wait_until("the agent, its watcher and the desk", || ask("is-cancelled") == "3\n");
        assert_eq!(installed_agent(pc)["pid"], first);
        desktop.window("Posting");

        let mut asker = call_installed_agent(pc, &["ask", "--title", "Post", "Now?"]).start();
        desktop.window("Post");
        ask("goes-ahead");
        desktop.wait_until_gone("Posting");
        let status = || installed_agent::agent(pc, &["status", "--json"]).json();
        wait_until("the end", || status()["running"] == false && status()["watched"] == false);
        assert!(!matches!(asker.wait().code(), Some(0 | 1)), "nobody has answered");

        // Windows runs this once for the agent, and once for its watcher.
        assert!(succeeds(pc.admin(&["helper", "restart"])));
        let second = installed_agent(pc)["pid"].clone();
        assert!(succeeds(pc.admin(&["helper", "restart"])));
        assert!(second.is_u64() && installed_agent(pc)["pid"] == second);
        assert!(succeeds(pc.admin(&["agent", "uninstall"])));
        assert!(succeeds(pc.admin(&["helper", "restart"])) && installed_agent(pc).is_null());
    });
}

#[test]
#[ignore = "needs Wine and Xvfb"]
fn a_screen_reader_hears_of_each_new_box_and_question() {
    under_wine(&[], |pc, _| {
        let _reader = windows_child(pc, &["hear-alerts"]).stdout(Stdio::null()).start();
        wait_until("the reader", || pc.has("alerts"));
        for (title, text) in [("First", "a"), ("First", "a"), ("Second", "b")] {
            pc.gx(&["msg", "--title", title, text]).ok();
            wait_until(title, || pc.read("alerts").contains(title));
        }
        let _asker = pc.command(&["ask", "--title", "Post", "Now?"]).start();
        wait_until("the question", || pc.read("alerts").contains("Post"));
        assert_eq!(pc.read("alerts"), "First\nSecond\nPost\n");
    });
}
