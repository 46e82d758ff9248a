//! `ask --choice`, `--secret` and `--value`, on a terminal, in an answers file and in the library.

use gx::{Answer, AskBlock, Buttons, Code, Session};
use serde_json::json;

use crate::played::answering;
use crate::support::{Pc, Run};

const ACCOUNTS: [&str; 8] =
    ["ask", "--choice", "Current", "--choice", "cancel", "--choice", "1", "Which?"];

fn with<'a>(call: &[&'a str], flags: &[&'a str]) -> Vec<&'a str> {
    [call, flags].concat()
}

#[test]
fn a_choice_is_printed_as_the_job_spelled_it() {
    for mut pc in Pc::both() {
        for (typed, printed) in [(" current\n", "Current"), ("1\n", "1"), ("\n", "cancel")] {
            pc.answer(typed);
            pc.gx(&with(&ACCOUNTS, &["--value", "cancel"])).prints(printed);
        }
        pc.answer("");
        assert_eq!(
            pc.gx(&with(&ACCOUNTS, &["--json"])).status(1).json(),
            json!({"ok": true, "reply": "cancel", "number": 4, "timed_out": false, "text": null})
        );
        for typed in ["2\n", "Cur\n", "\n"] {
            pc.answer(typed);
            pc.gx(&ACCOUNTS).fails("STOP 14201").says("one of the choices");
        }
    }
}

#[test]
fn in_an_answers_file_a_line_is_always_the_text() {
    let pc = Pc::local();
    answering(&pc, "cancel\n", &ACCOUNTS).prints("cancel");
    answering(&pc, "ok\n", &ACCOUNTS).status(1).says("line 1");
    for kind in ["--input", "--secret"] {
        answering(&pc, "cancel\n", &["ask", kind, "Which?"]).prints("cancel");
        assert_eq!(answering(&pc, ":cancel\n", &["ask", kind, "?"]).status(1).stdout(), "cancel\n");
    }
    let proposed = ["ask", "--input", "--value", "June", "Month?"];
    answering(&pc, "\n", &proposed).prints("June");
    answering(&pc, ":timeout\n", &with(&proposed, &["--default", "ok"])).prints("June");
    assert_eq!(answering(&pc, ":timeout\n", &proposed).status(1).stdout(), "timeout\n");
}

#[test]
fn a_file_of_choices_reads_alike_however_it_was_saved() {
    let pc = Pc::local();
    let utf16: Vec<u8> =
        "\u{feff}Café\r\nB\r\n".encode_utf16().flat_map(u16::to_le_bytes).collect();
    let files: [&[u8]; 5] = [
        "Café\nB".as_bytes(),
        "\u{feff}Café \t\r\n\r\nB\r\n\x1a".as_bytes(),
        "Café\rB\r".as_bytes(),
        b"Caf\xe9\r\nB\r\n",
        &utf16,
    ];
    let choices = |file| pc.command(&["ask", "--dry-run", "--json", "--choices", file, "?"]);
    for contents in files {
        pc.write("list", contents);
        assert_eq!(choices("list").run().json()["block"]["CHOICES"], "Café\nB");
        assert_eq!(choices("-").feed(contents).json()["block"]["CHOICES"], "Café\nB");
    }
}

#[test]
fn bad_combinations_and_lists_are_usage_errors() {
    let pc = Pc::local();
    let numbers = |count| (0..count).map(|number| format!("{number}\n")).collect::<String>();
    pc.write("most", numbers(1000));
    pc.write("too many", numbers(1001));
    pc.write("blank", " \n\n");
    let (longest, too_long) = ("é".repeat(200), "é".repeat(201));
    pc.gx(&["ask", "--dry-run", "--choices", "most", "?"]).ok();
    pc.gx(&["ask", "--dry-run", "--choice", &longest, "?"]).ok();
    for (flags, cause) in [
        (&["--choices", "too many"][..], "the limit is 1000"),
        (&["--choice", &too_long], "the limit is 200"),
        (&["--choices", "blank"], "has no choices"),
        (&["--choices", "missing"], "cannot read missing"),
        (&["--choices", "."], "is a folder"),
        (&["--choice", ""], "choice 1 is blank"),
        (&["--choice", "a", "--choice", "b\nc"], "choice 2 has a line break"),
        (&["--choice", "a", "--choices", "most"], "cannot be used with"),
        (&["--choice", "a", "--input"], "leave out --input"),
        (&["--choice", "a", "--secret"], "leave out --input and --secret"),
        (&["--choice", "a", "--buttons", "yes-no"], "leave out --buttons"),
        (&["--secret", "--buttons", "7"], "leave out --buttons"),
        (&["--choice", "a", "--value", "b"], "none of the choices"),
        (&["--choice", "a", "--default", "ok"], "name it with --value"),
        (&["--secret", "--value", "a"], "leave out --value"),
        (&["--value", "a"], "needs --input or --choice"),
        (&["--input", "--value", "a\nb"], "has a line break"),
    ] {
        pc.gx(&with(&["ask", "Which?"], flags)).status(2).says(cause);
    }
    pc.gx(&["ask", "--input", "--value", &"x".repeat(8193), "?"]).fails("EXIT 14202");
}

#[test]
fn the_library_asks_too_and_no_answer_is_logged() {
    let mut pc = Pc::remote();
    pc.answer("hunter2\nsavings\n");
    let session = Session::remote(pc.ticket_for(&pc.agent().address));
    let mut block = AskBlock::new("Which?");
    block.secret = true;
    assert_eq!(session.ask(block.clone()).unwrap_err().code(), Code::AskOutOfRange);
    block.buttons = Buttons::OkCancel;
    assert_eq!(session.ask(block.clone()).unwrap().text.unwrap(), "hunter2");
    block.secret = false;
    block.choices = vec!["Current".into(), "Savings".into()];
    let answered = session.ask(block).unwrap();
    assert_eq!((answered.reply, answered.text.as_deref()), (Some(Answer::Ok), Some("Savings")));
    let log = pc.read("../state/agent.log");
    assert!(!log.contains("hunter2") && log.matches("Savings").count() == 1, "{log}");
}

#[cfg(target_os = "linux")]
mod at_the_keyboard {
    use super::*;
    use crate::support::TerminalOperator;

    #[test]
    fn a_secret_is_masked_and_its_receiver_is_named() {
        let pc = Pc::granting(&[]);
        let operator = TerminalOperator::at_keyboard(&pc, 24, 80);
        let call = operator.call(&pc, &["ask", "--secret", "Password?"]);
        operator.sees("The secret goes to: job");
        operator.types("hunter2");
        operator.sees("> *******");
        operator.types("\r");
        call.outcome().prints("hunter2");
        assert!(!operator.shown().contains("hunter"));
    }

    #[test]
    fn the_rest_of_a_secret_is_not_echoed_when_its_time_is_up() {
        let pc = Pc::granting(&[]);
        let operator = TerminalOperator::at_keyboard(&pc, 24, 80);
        let call = operator.call(&pc, &["ask", "--secret", "--timeout", "2", "Password?"]);
        operator.sees("> ");
        operator.types("hun");
        operator.sees("(too late)");
        operator.types("ter2\r");
        assert_eq!(call.outcome().status(1).stdout(), "timeout\n");
        assert!(!operator.shown().contains("ter2"));
    }

    #[test]
    fn a_secret_is_not_read_where_the_terminal_would_echo_it() {
        let pc = Pc::local();
        let ask =
            format!("'{}' --ui terminal ask --secret Password? 2>errors", crate::support::gx());
        pc.program("script").args(["--quiet", "--command", &ask, "/dev/null"]).run();
        assert!(pc.read("errors").contains("a secret cannot be masked"));
    }

    #[test]
    fn a_long_list_scrolls_and_typing_jumps_to_a_choice() {
        let pc = Pc::granting(&[]);
        let list: String = (1..=300).map(|number| format!("Customer {number}\n")).collect();
        let list = pc.write("list", list);
        let operator = TerminalOperator::at_keyboard(&pc, 24, 80);
        let call = operator.call(&pc, &["ask", "--choices", &list, "Which?"]);
        operator.sees("(300 choices");
        assert!(!operator.shown().contains("Customer 11"));
        for (keys, shown) in [
            ("250x", "no such choice"),
            ("\x7f", "> Customer 250"),
            ("\x15251", "> Customer 251"),
            ("\x1b[B", "> Customer 252"),
        ] {
            operator.types(keys);
            operator.sees(shown);
        }
        operator.types("\r");
        call.outcome().prints("Customer 252");
    }

    #[test]
    fn pasting_several_lines_does_not_submit_them() {
        let pc = Pc::granting(&[]);
        let operator = TerminalOperator::at_keyboard(&pc, 24, 80);
        // The first is how a terminal marks a paste, and the second how one that cannot sends it.
        for paste in ["\x1b[200~one\rtwo\r\x1b[201~", "one\r\ntwo"] {
            operator.clear();
            let call = operator.call(&pc, &["ask", "--input", "--value", "June ", "Month?"]);
            operator.sees("> June");
            operator.types(paste);
            operator.sees("> June one two");
            crate::support::wait_until("an Enter that is no part of the paste", || {
                operator.types("\r");
                std::thread::sleep(std::time::Duration::from_millis(200));
                call.has_ended()
            });
            call.outcome().prints("June one two");
        }
    }
}
