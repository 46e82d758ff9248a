use serde_json::json;

use crate::support::Pc;

#[test]
fn the_reply_is_printed_and_is_the_exit_status() {
    for mut pc in Pc::both() {
        for (buttons, typed, reply, status) in [
            ("yes-no", "Y\n", "yes", 0),
            ("5", "no\n", "no", 1),
            ("abort-retry-ignore", "ignore\r\n", "ignore", 0),
            ("retry-cancel", "r\n", "retry", 0),
            // The end of input is Escape.
            ("yes-no-cancel", "", "cancel", 1),
            ("yes-no", "", "no", 1),
            ("1", "", "abort", 1),
            ("ok", "", "ok", 0),
        ] {
            pc.answer(typed);
            let call = pc.gx(&["ask", "--buttons", buttons, "Post?"]);
            assert_eq!(call.status(status).stdout(), format!("{reply}\n"));
        }
    }
}

#[test]
fn a_no_is_no_failure() {
    for mut pc in Pc::both() {
        pc.answer("\n");
        let status = pc.path("status");
        let call = pc.gx(&["ask", "--json", "--default", "2", "--status-file", &status, "Post?"]);
        assert_eq!(
            call.status(1).json(),
            json!({"ok": true, "reply": "no", "number": 3, "timed_out": false})
        );
        assert!(pc.read("status").starts_with("GX_KIND=OK\n"));
    }
}

#[test]
fn a_line_of_text_comes_back_as_typed() {
    for mut pc in Pc::both() {
        pc.answer(" $(März) \n");
        pc.gx(&["ask", "--input", "Month?"]).prints(" $(März) ");
        pc.answer("");
        assert_eq!(
            pc.gx(&["ask", "--input", "--json", "Month?"]).status(1).json()["text"],
            json!(null)
        );
    }
}

#[test]
fn with_nobody_to_ask_or_no_clear_answer_it_is_never_yes() {
    for mut pc in Pc::both() {
        if cfg!(unix) {
            pc.gx(&["ask", "--default", "yes", "--timeout", "1", "Post?"]).fails("STOP 14201");
        }
        for typed in ["yesterday\n", "\n"] {
            pc.answer(typed);
            pc.gx(&["ask", "Post?"]).fails("STOP 14201").says("yes/no");
        }
    }
}

#[test]
fn a_block_is_checked_and_printed() {
    for pc in Pc::both() {
        for flags in
            [["--buttons", "8"], ["--icon", "0"], ["--default", "3"], ["--default", "retry"]]
        {
            pc.gx(&[&["ask", "Post?"], &flags[..]].concat()).fails("STOP 14202");
        }
        pc.gx(&["ask", "--icon", "smile", "Post?"]).status(2);
        pc.gx(&["ask", &"x".repeat(8192)]).fails("EXIT 14202").says("(COND 2)");
        let block = pc.gx(&[
            "ask",
            "--dry-run",
            "--buttons",
            "6",
            "--icon",
            "stop",
            "--default",
            "cancel",
            "a",
        ]);
        block.prints("TITLE=\nTEXT=a\nMBBTN=6\nMBICON=4\nMBDEF=3");
    }
}

#[test]
fn a_question_cannot_steer_the_terminal() {
    let mut pc = Pc::local();
    pc.answer("no\n");
    pc.gx(&["ask", "--title", "\x07", "\x1b[2JPost?"]).says("\\u{7}\n\\u{1b}[2JPost?");
}
