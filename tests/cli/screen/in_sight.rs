//! What is shown can be seen, whole.

use crate::desktop::{attended, on_linux, under};
use crate::support::{Desktop, Manager, Pc, PendingCall, Rect, wait_until};

#[track_caller]
fn wait_until_on_top(desktop: &Desktop, title: &str) {
    // A window is made anew when a fullscreen program comes or goes, so it is looked up each time.
    wait_until(title, || {
        desktop.windows(title).iter().any(|window| desktop.is_above(window, "Event Tester"))
    });
}

fn every_window_is_above_a_fullscreen_program(pc: &Pc, desktop: &Desktop) {
    let (_xev, work) = desktop.work();
    let return_to_work = || wait_until("the operator's program", || desktop.turn_to(&work));
    let stays_when_work_is_minimised = |title: &str| {
        desktop.tool("xdotool", &["windowminimize", "--sync", &work]).ok();
        let is_its_own = |window: &String| {
            desktop
                .tool("xprop", &["-id", window, "WM_TRANSIENT_FOR"])
                .stdout()
                .contains("not found")
        };
        wait_until(title, || desktop.windows(title).iter().any(is_its_own));
    };
    pc.gx(&["msg", "--title", "before", "--pos", "top-left", "text"]).ok();
    desktop.tool("wmctrl", &["-i", "-r", &work, "-b", "add,fullscreen"]).ok();
    wait_until("a fullscreen program", || desktop.rect(&work).width == 1280);
    wait_until_on_top(desktop, "before");

    let asked = attended(pc, &["ask", "--title", "Text", "--input", "Which?"], || {
        wait_until_on_top(desktop, "Text");
        assert_eq!(desktop.focus(), work);
        stays_when_work_is_minimised("Text");
        return_to_work();
        wait_until("the field", || {
            if let Some(question) = desktop.windows("Text").pop() {
                desktop.click_at(&question, 345, 150);
            }
            !desktop.windows("job: Text").is_empty()
        });
        return_to_work();
        wait_until_on_top(desktop, "job: Text");
        stays_when_work_is_minimised("job: Text");
        return_to_work();
        wait_until("the field to close", || {
            for field in desktop.windows("job: Text") {
                desktop.tool("wmctrl", &["-i", "-c", &field]);
            }
            desktop.windows("job: Text").is_empty()
        });
    });
    assert_eq!(asked.stdout(), "cancel\n");

    return_to_work();
    pc.gx(&["ask", "--timeout", "0.1", "Post?"]).status(1);
    wait_until_on_top(desktop, "Missed question");
    desktop.click_at(&desktop.window("Missed question"), 100, 80);
    desktop.window("Recent activity");
    return_to_work();
    wait_until_on_top(desktop, "Recent activity");
}

#[test]
#[ignore = "needs Xvfb, Openbox, xfwm4, wmctrl and zenity"]
fn under_each_manager_no_fullscreen_program_hides_a_window() {
    for manager in [Manager::Openbox, Manager::Xfwm4] {
        println!("{manager:?}");
        under(manager, every_window_is_above_a_fullscreen_program);
    }
}

#[test]
#[ignore = "needs Xvfb, xrandr and zenity"]
fn every_window_follows_a_change_of_monitors_however_long_its_text() {
    on_linux(|pc, desktop| {
        let long = "a_long_word_".repeat(300);
        let move_to = |monitor: Rect| {
            let Rect { x, y, width, height } = monitor;
            let geometry = format!("{width}/200x{height}/150+{x}+{y}");
            desktop.tool("xrandr", &["--delmonitor", "only"]);
            desktop.tool("xrandr", &["--setmonitor", "*only", &geometry, "none"]).ok();
        };
        let lies_on = |monitor: Rect, title: &str| {
            let is_within =
                |window: &String| desktop.try_rect(window).is_some_and(|it| monitor.holds(it));
            wait_until(title, || desktop.windows(title).iter().any(is_within));
        };
        let left = Rect { x: 0, y: 300, width: 640, height: 480 };
        let right = Rect { x: 640, y: 40, width: 640, height: 400 };

        pc.gx(&["msg", "--title", "box", &long]).ok();
        move_to(left);
        lies_on(left, "box");
        let _list = PendingCall::start(pc.command(&["ask", "--title", "Text", "--input", &long]));
        lies_on(left, "Text");
        move_to(right);
        lies_on(right, "Text");
        desktop.press("Text", 1);
        lies_on(right, "job: Text");
        move_to(left);
        lies_on(left, "job: Text");
    });
}

pub fn dragging_the_scroll_bar_scrolls_a_box(pc: &Pc, desktop: &Desktop) {
    let text: String = (0..200).map(|line| format!("line {line}\n")).collect();
    pc.gx(&["msg", "--title", "long", &text]).ok();
    let window = desktop.window("long");
    let bar = desktop.rect(&window).width - 9;
    let first = desktop.picture(&window);
    desktop.drag_down(&window, bar, 50, 200);
    wait_until("another page", || desktop.picture(&window) != first);
    desktop.drag_down(&window, bar, 200, 10);
    wait_until("the first page", || desktop.picture(&window) == first);
    assert!(pc.gx(&["msg", "--status"]).stdout().starts_with("long\n"));
    pc.gx(&["msg", "--clear"]).ok();
}

#[test]
#[ignore = "needs Xvfb"]
fn a_box_is_scrolled_and_not_closed_by_its_scroll_bar() {
    on_linux(dragging_the_scroll_bar_scrolls_a_box);
}

#[test]
#[ignore = "needs Xvfb and zenity"]
fn boxes_stand_beside_the_dialog_of_save_as() {
    on_linux(|pc, desktop| {
        pc.write("../temp/a", "");
        for position in ["centre", "top-left", "bottom-right"] {
            let text = "The backup has failed. Please call the office before you go home.";
            let place = ["--partition", position, "--pos", position];
            pc.gx(&[&["msg", "--title", "news", "--icon", "stop", text], &place[..]].concat()).ok();
        }
        let saved = attended(pc, &["arc", "%TEMP/a"], || {
            desktop.press("File Archive", 1);
            let dialog = desktop.window("File Archive");
            wait_until("the boxes to stand beside the dialog", || {
                let dialog = desktop.rect(&dialog);
                let boxes = desktop.windows("news");
                let is_beside = |window: &String| {
                    desktop.try_rect(window).is_some_and(|it| !it.overlaps(dialog))
                };
                Desktop::WORK_AREA.holds(dialog) && boxes.len() == 3 && boxes.iter().all(is_beside)
            });
            desktop.close_with("File Archive", "Escape");
        });
        saved.fails("EXIT 23917");
    });
}
