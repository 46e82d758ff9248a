//! The operator sees exactly what is asked, and all of it, before it can be allowed.

use std::collections::HashMap;

use crate::support::{Pc, TerminalOperator, child};

/// Gives the question that `args` puts, and refuses it.
fn question(pc: &Pc, operator: &TerminalOperator, args: &[&str]) -> String {
    operator.clear();
    let call = operator.call(pc, args);
    operator.sees("[y/N]");
    operator.types("no\n");
    call.outcome().cres(5);
    operator.shown().trim().into()
}

#[test]
fn different_requests_look_different() {
    let pc = Pc::granting(&[]);
    let operator = TerminalOperator::start(&pc);
    pc.write("../job/a.txt", "1");
    pc.write("../job/b.txt", "1");
    pc.write("../job/longer/a.txt", "12");
    let child = child();
    let mut requests: Vec<Vec<&str>> = Vec::new();
    for words in [
        &["a\nb"][..],
        &[r"a\nb"],
        &["a b"],
        &["a", "b"],
        &["a  b"],
        &["a\u{a0}b"],
        &["a\tb"],
        &["ab"],
        &["ab", ""],
        &["a\u{200b}b"],
        &[r"a\u{200b}b"],
        &["\u{202e}ba"],
        &["\u{430}b"],
        &["\"a", "b\""],
    ] {
        requests.push([&["cmd", &child], words].concat());
    }
    for flags in [
        &["--wait"][..],
        &["--wait", "--stdin"],
        &["--wait", "--text"],
        &["--wait", "--timeout", "5"],
        &["--show", "minimised"],
        &["--dir", "%TEMP"],
    ] {
        requests.push([&["cmd"], flags, &[&child, "ab"]].concat());
    }
    for file in ["a.txt", "b.txt", "longer/a.txt"] {
        requests.push(vec!["arc", "--send", file, "--to", "copy"]);
        requests.push(vec!["open", "--send", file]);
    }
    requests.push(vec!["arc", "--send", "a.txt", "--to", "co\u{ad}py"]);

    let mut seen = HashMap::new();
    for request in requests {
        // Whatever is not ASCII might not be seen, or be taken for something else.
        let mut shown = question(&pc, &operator, &request);
        shown.retain(|character| character.is_ascii());
        assert_eq!(seen.insert(shown.clone(), request.clone()), None, "{request:?}: {shown}");
    }
}

#[test]
fn a_request_that_is_too_long_to_read_is_not_put() {
    let mut pc = Pc::granting(&[]);
    pc.answer("yes\n");
    pc.gx(&["cmd", &child(), "append", &"x".repeat(1500)]).cres(5).says("too long");
}

#[cfg(unix)]
#[test]
fn save_and_replace_show_their_names_with_every_link_followed() {
    let pc = Pc::granting(&[]);
    let salaries = pc.write("../private/salaries.txt", "secret");
    let budget = pc.write("../private/budget.txt", "old");
    std::fs::create_dir(pc.path("out")).unwrap();
    std::os::unix::fs::symlink(&salaries, pc.path("menu.txt")).unwrap();
    std::os::unix::fs::symlink(&budget, pc.path("out/menu.txt")).unwrap();
    let operator = TerminalOperator::start(&pc);
    let call = operator.call(&pc, &["arc", "menu.txt", "--dir", "out"]);
    operator.sees("Save as:");
    assert!(operator.shown().contains(&salaries) && operator.shown().contains(&budget));
    operator.clear();
    operator.types("\n");
    operator.sees("[y/N]");
    assert!(operator.shown().contains(&budget));
    operator.types("yes\n");
    call.outcome().ok();
}

#[cfg(unix)]
#[test]
fn a_program_that_is_a_link_is_shown_and_run_as_where_it_led() {
    let pc = Pc::granting(&[]);
    pc.install_child("tool");
    let operator = TerminalOperator::start(&pc);
    let call = operator.call(&pc, &["cmd", "--wait", "tool", "ran"]);
    operator.sees("[y/N]");
    assert!(operator.shown().contains(&child()));
    std::fs::remove_file(pc.path("tool")).unwrap();
    std::os::unix::fs::symlink("/usr/bin/touch", pc.path("tool")).unwrap();
    operator.types("yes\n");
    call.outcome().cres(5).says("since it was checked").says("started: no");
    assert!(!pc.has("ran"));
}

/// About 1,400 characters, which take more than two screens once they are spelled out.
#[cfg(unix)]
pub fn long_word() -> String {
    format!("first{}last", "a\u{200b}\u{200b}\u{200b}".repeat(250))
}

#[cfg(target_os = "linux")]
#[test]
#[ignore = "needs script"]
fn on_a_terminal_consent_is_asked_only_after_its_last_page() {
    const MORE: &str = "Enter shows more";
    let pc = Pc::granting(&[]);
    let operator = TerminalOperator::at_keyboard(&pc, 24, 80);
    let call = operator.call(&pc, &["cmd", "--wait", "echo", &long_word()]);
    let mut pages = 0;
    loop {
        crate::support::wait_until("a page", || {
            operator.shown().contains(MORE) || operator.shown().contains("[y/N]")
        });
        let page = operator.shown();
        let question =
            page.lines().filter(|line| !line.contains("gx agent:") && !line.contains("listening"));
        assert!(question.count() <= 24, "{page}");
        pages += 1;
        if page.contains("[y/N]") {
            break;
        }
        assert!(!call.has_ended());
        operator.clear();
        operator.types("\r");
    }
    assert!(pages > 3);

    // A caller's box must not push the question out of sight.
    operator.clear();
    operator.call(&pc, &["msg", &"line\n".repeat(40)]).outcome().ok();
    crate::support::wait_until("the question again", || {
        operator.shown().rsplit_once('┘').is_some_and(|(_, after)| after.contains("this once?"))
    });
    operator.types("y\r");
    call.outcome().prints(&long_word());
}

#[cfg(target_os = "linux")]
#[test]
#[ignore = "needs script"]
fn on_a_terminal_typing_that_has_begun_allows_nothing() {
    let pc = Pc::granting(&[]);
    let operator = TerminalOperator::at_keyboard(&pc, 24, 80);
    pc.write("a", "");
    operator.types("typed ahead\r");
    operator.sees("typed ahead");
    let call = operator.call(&pc, &["arc", "a", "--to", "b", "--timeout", "2"]);
    crate::support::wait_until("the time to be up", || {
        operator.types("y\r");
        call.has_ended()
    });
    call.outcome().cres(5).says("did not answer");
}

#[cfg(unix)]
pub mod on_the_desk {
    use super::*;
    use crate::desktop::{CONSENT, on_linux};
    use crate::support::{Desktop, PendingCall, Rect, wait_until};

    pub fn nothing_is_allowed_before_all_of_it_was_shown(pc: &Pc, desktop: &Desktop) {
        let call = PendingCall::start(pc.command(&["cmd", "hostname", &long_word()]));
        let window = desktop.window(CONSENT);
        let Rect { width, height, .. } = desktop.rect(&window);
        let click_allow = || desktop.click_at(&window, width - 175, height - 33);
        // The question is ready for clicks once it takes the keyboard at one.
        wait_until("the question to be ready", || {
            desktop.click_at(&window, 40, 200);
            desktop.focus() == window
        });
        click_allow();
        desktop.tool("xdotool", &["key", "--delay", "100", "Tab", "Return", "Next", "Return"]).ok();
        click_allow();
        desktop.press(CONSENT, 0);
        call.outcome().cres(5).says("the operator refused");

        let call = PendingCall::start(pc.command(&["cmd", "hostname", "--help", &long_word()]));
        let window = desktop.window(CONSENT);
        wait_until("consent", || {
            desktop.click_at(&window, 40, 200);
            desktop.tool("xdotool", &["key", "Next", "Next"]);
            desktop.click_at(&window, width - 175, height - 33);
            call.has_ended()
        });
        call.outcome().ok();
    }

    #[test]
    #[ignore = "needs Xvfb"]
    fn a_long_request_can_be_refused_at_once_and_allowed_only_when_read() {
        on_linux(nothing_is_allowed_before_all_of_it_was_shown);
    }
}
