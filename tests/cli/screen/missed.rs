//! What an operator finds who comes back to the PC.

use std::process::Stdio;

use crate::desktop::{CONSENT, attended, on_linux};
use crate::support::{Desktop, Pc, PendingCall, Run, wait_until};

const MISSED: &str = "Missed question";
const ACTIVITY: &str = "Recent activity";

fn dismiss(desktop: &Desktop) {
    let window = desktop.window(MISSED);
    desktop.click_at(&window, desktop.rect(&window).width - 16, 15);
    desktop.wait_until_gone(MISSED);
}

pub fn a_box_stays_and_opens_recent_activity(pc: &Pc, desktop: &Desktop) {
    let time_out = ["ask", "--timeout", "0.1", "--default", "yes", "Post?"];
    pc.gx(&time_out).prints("yes");
    let window = desktop.window(MISSED);
    // The top has the time.
    let text = || {
        let mut picture = desktop.picture(&window);
        picture.split_off(picture.len() / 4)
    };
    let once = text();
    pc.gx(&time_out).ok();
    wait_until("the count", || text() != once);

    pc.gx(&["msg", "--clear"]).ok();
    pc.gx(&["msg", "--title", MISSED, "--pos", "top-left", "text"]).ok();
    assert_eq!(desktop.windows(MISSED).len(), 1);
    pc.gx(&["msg", "--clear"]).ok();
    assert_eq!(pc.gx(&["msg", "--status", "--json"]).json()["visible"], false);
    assert_eq!(desktop.windows(MISSED), [window.as_str()]);

    for _ in 0..30 {
        pc.gx(&["path", "a"]).ok();
    }
    desktop.click_at(&window, 100, 80);
    let list = desktop.window(ACTIVITY);
    desktop.wait_until_gone(MISSED);
    assert!(Desktop::WORK_AREA.holds(desktop.rect(&list)));
    desktop.click_at(&list, 100, 100);
    let newest = desktop.picture(&list);
    desktop.drag_down(&list, desktop.rect(&list).width - 10, 80, 400);
    wait_until("older requests", || desktop.picture(&list) != newest);

    let asked = attended(pc, &["ask", "--title", "Later", "Now?"], || {
        let question = desktop.window("Later");
        desktop.click_at(&list, 30, 100);
        wait_until("the list to have the keyboard", || desktop.focus() == list);
        wait_until("the question to stay on top", || desktop.is_above(&question, ACTIVITY));
        desktop.press("Later", 1);
    });
    asked.prints("yes");
    desktop.close_with(ACTIVITY, "Escape");
}

#[test]
#[ignore = "needs Xvfb"]
fn a_missed_question_leaves_a_box_that_no_job_can_touch() {
    on_linux(a_box_stays_and_opens_recent_activity);
}

#[test]
#[ignore = "needs Xvfb and zenity"]
fn each_way_of_going_unanswered_leaves_one_box_for_its_pairing() {
    on_linux(|pc, desktop| {
        pc.write("../temp/a", "");
        for call in [&["arc", "%TEMP/a"][..], &["fetch"], &["fetch", "%TEMP/a"]] {
            pc.gx(&[call, &["--timeout", "0.1"]].concat()).says("did not answer");
            dismiss(desktop);
        }
        let job = pc.command(&["cmd", "true"]).stderr(Stdio::null()).start();
        desktop.window(CONSENT);
        drop(job);
        dismiss(desktop);
        assert!(desktop.windows(ACTIVITY).is_empty());

        let agent = pc.serve(&[]);
        let call = PendingCall::start(pc.job(&pc.ticket_for(&agent.address), &["ask", "Post?"]));
        desktop.window("gx");
        drop(agent);
        call.outcome().fails("STOP 14201");
        desktop.window(MISSED);

        pc.job(&pc.pair("payroll"), &["ask", "--timeout", "0.1", "Pay?"]).run().status(1);
        wait_until("a box for each pairing", || desktop.windows(MISSED).len() == 2);
        pc.admin(&["agent", "revoke", "payroll"]).run().ok();
        wait_until("the revoked pairing's box to go", || desktop.windows(MISSED).len() == 1);
    });
}

#[test]
#[ignore = "needs Xvfb"]
fn a_question_that_the_operator_has_ended_is_not_missed() {
    on_linux(|pc, desktop| {
        let ask = || PendingCall::start(pc.command(&["ask", "--title", "Post", "Now?"]));
        let call = ask();
        desktop.press("Post", 0);
        call.outcome().status(1);
        let call = ask();
        desktop.window("Post");
        pc.admin(&["agent", "pause"]).run().ok();
        call.outcome().fails("EXIT 14202");
        assert!(desktop.windows(MISSED).is_empty());
    });
}
