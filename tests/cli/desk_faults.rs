//! The desk's life, and what is left when it or its desktop dies.

use std::fs;

use rustix::process::Signal;

use crate::desktop::{CONSENT, attended, on_linux};
use crate::support::{Desktop, Pc, Run, wait_until};

fn owner(desktop: &Desktop, title: &str) -> String {
    desktop.tool("xdotool", &["getwindowpid", &desktop.window(title)]).ok().stdout().trim().into()
}

fn local(desktop: &Desktop) -> Pc {
    let mut pc = Pc::local();
    pc.set("DISPLAY", &desktop.display);
    pc
}

#[test]
#[ignore = "needs Xvfb"]
fn first_calls_at_once_share_one_desk_which_ends_after_its_last_box() {
    let desktop = Desktop::start();
    let mut pc = local(&desktop);
    pc.set("GX_STATE_DIR", pc.path(&"a long way down/".repeat(9)));
    let names = ["a", "b", "c", "d"];
    let show = |name| {
        pc.command(&["msg", "--need-window", "--partition", name, "--title", name, ""]).start()
    };
    assert!(names.map(show).iter_mut().all(|call| call.wait().success()));
    let desk = owner(&desktop, "a");
    assert!(names.iter().all(|name| owner(&desktop, name) == desk));
    for name in names {
        // As under cron.
        pc.command(&["msg", "--partition", name]).env_remove("DISPLAY").run().ok();
    }
    desktop.wait_until_gone("[a-d]");
    wait_until("the desk to end", || fs::read_link(format!("/proc/{desk}/exe")).is_err());
}

#[test]
#[ignore = "needs Xvfb"]
fn stopping_the_agent_ends_an_idle_desk_and_takes_no_box_away() {
    let desktop = Desktop::start();
    let pc = local(&desktop);
    let has_desk = || pc.list("../state/desks").iter().any(|name| !name.contains('.'));
    pc.gx(&["msg", "x"]).ok();
    pc.gx(&["msg", "--clear"]).ok();
    pc.gx(&["agent", "stop"]).ok();
    assert!(!has_desk());

    pc.gx(&["msg", "--title", "FAILED", "x"]).ok();
    pc.gx(&["agent", "stop"]).ok();
    assert!(has_desk() && desktop.windows("FAILED").len() == 1);
}

#[test]
#[ignore = "needs Xvfb"]
fn a_killed_desk_answers_nothing_and_is_replaced() {
    on_linux(|pc, desktop| {
        pc.gx(&["msg", "--title", "box", "text"]).ok();
        let kill = || {
            _ = desktop.tool("sh", &["-c", &format!("kill -9 {}", owner(desktop, CONSENT))]).ok()
        };
        attended(pc, &["cmd", "touch", "ran"], kill).cres(5).says("has ended");
        assert_eq!(pc.gx(&["msg", "--status", "--json"]).json()["visible"], false);
        pc.gx(&["msg", "--title", "again", "text"]).ok();
        desktop.window("again");
        assert!(!pc.has("ran"));
    });
}

#[test]
#[ignore = "needs Xvfb"]
fn a_followed_box_that_was_dismissed_does_not_come_back_with_a_new_desk() {
    use std::io::Write;

    on_linux(|pc, desktop| {
        let mut job = crate::follow::start(pc, "first\n");
        wait_until("the box", || crate::follow::status(pc)["text"] == "first");
        let desk = owner(desktop, "Import");
        desktop.click_at(&desktop.window("Import"), 20, 20);
        wait_until("the box to go", || pc.gx(&["msg", "--status"]).stdout().is_empty());
        desktop.tool("sh", &["-c", &format!("kill -9 {desk}")]).ok();
        let lock = pc.list("../state/desks").into_iter().find(|name| name.ends_with(".lock"));
        let has_desk = || {
            crate::support::is_held(pc.path(&format!("../state/desks/{}", lock.as_ref().unwrap())))
        };
        wait_until("the desk to end", || !has_desk());
        job.0.stdin.take().unwrap().write_all(b"second\n").unwrap();
        assert!(job.wait().success() && !has_desk());
    });
}

#[test]
#[ignore = "needs Xvfb"]
fn with_the_x_server_gone_nothing_is_visible_or_allowed() {
    let (desktop, mut pc) = (Desktop::start(), Pc::granting(&[]));
    pc.set("DISPLAY", &desktop.display);
    pc.gx(&["msg", "text"]).ok();
    let call = attended(&pc, &["cmd", "true"], || {
        desktop.window(CONSENT);
        drop(desktop);
    });
    call.cres(5).says("nobody to ask");
    assert_eq!(pc.gx(&["msg", "--status", "--json"]).json()["visible"], false);
    pc.gx(&["msg", "--need-window", "text"]).fails("STOP 14208");
    assert_eq!(
        pc.gx(&["msg", "--json", "text"]).says("agent's terminal").json()["surface"],
        "terminal"
    );
}

#[test]
#[ignore = "needs Xvfb"]
fn a_window_that_is_never_shown_is_no_success() {
    let desktop = Desktop::start();
    let pc = local(&desktop);
    pc.write("GX.INI", "");
    pc.gx(&["doctor"]).ok();
    Desktop::signal(&desktop.manager, Signal::STOP);
    assert!(pc.gx(&["doctor"]).status(1).stdout().contains("does not show"));
    pc.gx(&["msg", "--need-window", "text"]).fails("STOP 14208").says("does not show");
    assert_eq!(pc.gx(&["msg", "--status"]).ok().stdout(), "");
}

#[test]
#[ignore = "needs Xvfb"]
fn a_throwaway_agents_boxes_go_with_it() {
    let desktop = Desktop::start();
    let job = "gx msg --title job text && xdotool search --onlyvisible --name ^job$";
    local(&desktop).gx(&["agent", "run", "--", "sh", "-c", job]).ok();
    desktop.wait_until_gone("job");

    let killed = format!("{job} && kill -9 $PPID");
    assert_eq!(
        local(&desktop).gx(&["agent", "run", "--", "sh", "-c", &killed]).0.status.code(),
        None
    );
    desktop.wait_until_gone("job");
}

#[test]
#[ignore = "needs Xvfb"]
fn a_box_looks_the_same_whatever_the_last_desk_noted_of_the_fonts() {
    const NOTE: &str = "../state/usual-font.json";
    let desktop = Desktop::start();
    let mut pc = local(&desktop);
    let dejavu = "<fontconfig><dir>/usr/share/fonts/truetype/dejavu</dir></fontconfig>";
    pc.set("FONTCONFIG_FILE", pc.write("fonts.conf", dejavu));
    pc.write("GX.INI", "[fonts]\nFont1=DejaVu Serif,12");
    let on_a_new_desk = |font, text| {
        pc.gx(&["msg", "--need-window", "--title", "box", "--font", font, text]).ok();
        let mut picture = desktop.picture(&desktop.window("box"));
        pc.gx(&["msg", "--clear"]).ok();
        pc.gx(&["agent", "stop"]).ok();
        // The top has the time.
        picture.split_off(picture.len() / 2)
    };
    let mut seen = vec![on_a_new_desk("0", "\u{10fffd}")];
    let note = pc.read(NOTE);
    assert!(note.contains("DejaVuSans.ttf") && !note.contains("Serif") && !note.contains("Mono"));

    // Of these fonts, only the monospaced has the last character.
    for (font, text) in [("0", "text"), ("1", "text"), ("0", "⍝")] {
        let quick = on_a_new_desk(font, text);
        for useless in ["", "[]", r#"["/no/such.ttf"]"#] {
            pc.write(NOTE, useless);
            assert!(on_a_new_desk(font, text) == quick, "{text} in font {font}");
            assert_eq!(pc.read(NOTE), note);
        }
        assert!(!seen.contains(&quick), "{text} in font {font}");
        seen.push(quick);
    }

    pc.write(NOTE, r#"["/usr/share/fonts/truetype/dejavu/DejaVuSerif.ttf"]"#);
    pc.gx(&["msg", "--need-window", "text"]).ok();
    wait_until("a note of the preferred family", || pc.read(NOTE) == note);
}
