//! The same changes, with the questions and boxes in real windows.

use super::*;
use crate::support::{Desktop, wait_for};

fn pc_on(desktop: &Desktop) -> Pc {
    let mut pc = Pc::granting(&["write=out"]);
    pc.set("DISPLAY", &desktop.display);
    pc.set("GX_UI", "window");
    pc.set("PATH", format!("{}:{}", pc.path("bin"), std::env::var("PATH").unwrap()));
    std::fs::create_dir(pc.path("bin")).unwrap();
    std::os::unix::fs::symlink("/bin/true", pc.path("bin/xdg-open")).unwrap();
    furnish(&pc);
    pc
}

fn cross(change: Change) {
    let desktop = Desktop::start();
    for wait in &WAITS {
        println!("{change:?} during {:?}", wait.args);
        let pc = pc_on(&desktop);
        let call = PendingCall::start(pc.command(wait.args));
        desktop.window(wait.title);
        change.make(&pc);
        if change == Change::Disallow {
            agree(&desktop, wait);
        }
        wait.check_ending(&pc, change, &call.outcome());
        desktop.wait_until_gone(wait.title);
    }
}

fn agree(desktop: &Desktop, wait: &Wait) {
    desktop.press(wait.title, if wait.title == "File Archive" { 2 } else { 1 });
    match wait.title {
        "Password" => desktop.close_with("job: Password", "x Return"),
        "Send a File" => {
            desktop.close_with("job: Send a File", "ctrl+l ctrl+a a period t x t Return");
        }
        _ => {}
    }
}

#[test]
#[ignore = "needs Xvfb and zenity"]
fn revoke_ends_every_question() {
    cross(Change::Revoke);
}

#[test]
#[ignore = "needs Xvfb and zenity"]
fn pause_ends_every_question() {
    cross(Change::Pause);
}

#[test]
#[ignore = "needs Xvfb and zenity"]
fn disallow_leaves_a_question_that_needs_no_grant() {
    cross(Change::Disallow);
}

#[test]
#[ignore = "needs Xvfb"]
fn a_change_reaches_a_followed_box() {
    let desktop = Desktop::start();
    let is_showing = |_: &Pc| !desktop.windows("Import").is_empty();
    super::a_change_reaches_a_followed_box(|| pc_on(&desktop), is_showing);
}

pub fn a_revoke_closes_a_dialog_and_makes_way_for_others(pc: &Pc, desktop: &Desktop) {
    let other = pc.pair("other");
    let typing = PendingCall::start(pc.command(WAITS[1].args));
    desktop.press("Password", 1);
    desktop.window("job: Password");
    let queued = PendingCall::start(pc.command(WAITS[0].args));
    let others = PendingCall::start(pc.job(&other, &["ask", "--title", "Mine", "Now?"]));
    wait_for_requests(pc, 3);
    Change::Revoke.make(pc);
    wait_for("the other pairing's question", || {
        assert!(desktop.windows("Post").is_empty());
        desktop.windows("Mine").pop()
    });
    desktop.wait_until_gone("job: Password");
    WAITS[1].check_ending(pc, Change::Revoke, &typing.outcome());
    WAITS[0].check_ending(pc, Change::Revoke, &queued.outcome());
    desktop.press("Mine", 1);
    others.outcome().prints("yes");
}

#[test]
#[ignore = "needs Xvfb and zenity"]
fn a_revoke_closes_a_dialog_of_the_systems() {
    crate::desktop::on_linux(a_revoke_closes_a_dialog_and_makes_way_for_others);
}
