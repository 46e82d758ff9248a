//! Lists, secrets and texts in real windows.

use crate::desktop::{attended, on_linux};
use crate::support::{Desktop, Pc, wait_until};

fn customers(pc: &Pc) -> String {
    pc.write("list", (1..=300).map(|number| format!("Customer {number}\n")).collect::<String>())
}

pub fn a_list_is_worked_by_keys_and_a_secret_is_typed(pc: &Pc, desktop: &Desktop) {
    let list = ["ask", "--title", "Pick", "--choices", &customers(pc), "Which?"];
    let with_keys = |keys| attended(pc, &list, || desktop.close_with("Pick", keys));
    with_keys("Home 2 5 1 Down Return").prints("Customer 252");
    // Enter cannot press OK while no choice is marked.
    assert_eq!(with_keys("Return Escape").status(1).stdout(), "cancel\n");

    let proposed = [&list[..], &["--value", "Customer 299"]].concat();
    attended(pc, &proposed, || desktop.press("Pick", 1)).prints("Customer 299");

    let text = ["ask", "--title", "Text", "--input", "--value", "-a_b \\n", "Which?"];
    let accepted = attended(pc, &text, || {
        desktop.press("Text", 1);
        desktop.close_with("job: Text", "Return");
    });
    accepted.prints("-a_b \\n");

    let secret = attended(pc, &["ask", "--title", "Bank", "--secret", "Password?"], || {
        desktop.press("Bank", 1);
        let dialog = desktop.window("job: Bank");
        let typed = |keys: &str| {
            let mut words = vec!["key", "End", "shift+Home"];
            words.extend(keys.split(' '));
            desktop.turn_to(&dialog);
            desktop.tool("xdotool", &words).ok();
            desktop.picture(&dialog)
        };
        // Wide and narrow letters look alike only if they are masked.
        wait_until("two texts to look alike", || {
            let (empty, narrow, wide) = (typed("Delete"), typed("i i i"), typed("m m m"));
            narrow == wide && wide != empty
        });
        desktop.close_with("job: Bank", "End shift+Home p w Return");
    });
    secret.prints("pw");
}

#[test]
#[ignore = "needs Xvfb and zenity"]
fn a_choice_a_proposal_and_a_secret_are_answered() {
    on_linux(a_list_is_worked_by_keys_and_a_secret_is_typed);
}

#[test]
#[ignore = "needs Xvfb"]
fn the_mouse_drags_a_list_to_its_end_and_picks_a_choice() {
    on_linux(|pc, desktop| {
        let ask = ["ask", "--title", "Pick", "--choices", &customers(pc), "Which?"];
        let picked = attended(pc, &ask, || {
            let question = desktop.window("Pick");
            let rect = desktop.rect(&question);
            wait_until("the question to be ready", || {
                desktop.click_at(&question, 40, 200);
                desktop.focus() == question
            });
            desktop.drag_down(&question, rect.width - 14, 200, rect.height);
            desktop.click_at(&question, 200, rect.height - 90);
            desktop.press("Pick", 1);
        });
        picked.prints("Customer 300");
    });
}

#[test]
#[ignore = "needs Xvfb and zenity"]
fn no_local_question_takes_the_keys_of_another_program() {
    let (desktop, mut pc) = (Desktop::start(), Pc::local());
    pc.set("DISPLAY", &desktop.display);
    let (_xev, work) = desktop.work();
    for kind in [&["--input"][..], &["--secret"], &["--choice", "dear sir"]] {
        let ask = [&["ask", "--title", "Local", "--timeout", "2", "Which?"], kind].concat();
        let asked = attended(&pc, &ask, || {
            desktop.window("Local");
            wait_until("the question to time out", || {
                desktop.tool("xdotool", &["type", "dear sir\r"]).ok();
                assert_eq!(desktop.focus(), work);
                desktop.windows("Local").is_empty()
            });
        });
        assert_eq!(asked.status(1).stdout(), "timeout\n");
    }
    assert!(desktop.windows("Missed question").is_empty());
}

#[test]
#[ignore = "needs Xvfb"]
fn ok_timeout_closes_after_ten_seconds_and_is_not_missed() {
    on_linux(|pc, desktop| {
        let began = std::time::Instant::now();
        let ask = ["ask", "--title", "Done", "--buttons", "ok-timeout", "Posted"];
        attended(pc, &ask, || drop(desktop.window("Done"))).prints("ok");
        assert!(began.elapsed().as_secs() >= 10);
        assert!(desktop.windows("Missed question").is_empty());
    });
}
