use serde_json::json;

use crate::support::{Pc, Run, TerminalOperator};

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

#[test]
fn ok_timeout_replies_ok_and_is_no_unanswered_question() {
    let pc = Pc::granting(&[]);
    let operator = TerminalOperator::start(&pc);
    let notice = |seconds| {
        operator.call(&pc, &["ask", "--json", "--buttons", "7", "--timeout", seconds, "Done"])
    };
    let closed = notice("0.1").outcome();
    assert_eq!(
        closed.ok().json(),
        json!({"ok": true, "reply": "ok", "number": 1, "timed_out": true})
    );
    assert!(closed.stderr().is_empty() && !pc.read("../state/agent.log").contains("no answer"));

    let other = operator.call(&pc, &["ask", "Post?"]);
    operator.sees("Post?");
    notice("0.1").outcome().ok().says("never shown");
    operator.types("yes\n\n");
    other.outcome().ok();
    assert_eq!(notice("60").outcome().ok().json()["timed_out"], false);
}

#[test]
fn default_0_is_no_default_button() {
    for mut pc in Pc::both() {
        pc.answer("\n");
        pc.gx(&["ask", "--default", "0", "Post?"]).fails("STOP 14201").says("yes/no");
        let block = pc.gx(&["ask", "--dry-run", "--buttons", "ok-timeout", "--default", "0", "a"]);
        block.prints("TITLE=\nTEXT=a\nMBBTN=7\nMBICON=3\nMBDEF=0");
    }
}

#[test]
fn the_log_gives_titles_in_words_even_for_a_request_that_was_cut() {
    let mut pc = Pc::remote();
    pc.answer("yes\nyes\n");
    pc.gx(&["msg", "--title", "Backup", "Failed"]).ok();
    pc.gx(&["ask", "--title", "Month end", "Post?"]).ok();
    pc.gx(&["ask", "--title", "Terms", &"Agree? ".repeat(1000)]).ok();
    pc.gx(&["fetch", "--title", "June's statement"]).fails("EXIT 23917");
    let log = pc.admin(&["agent", "log"]).run().ok().stdout();
    for words in [
        r#"show "Failed", titled "Backup": done"#,
        r#"ask "Post?", titled "Month end": yes"#,
        r#"…", titled "Terms": yes"#,
        r#"fetch a file, titled "June's statement""#,
    ] {
        assert!(log.contains(words), "{log}");
    }
}
