use std::io::Read;
use std::process::Stdio;

use serde_json::json;

use crate::support::{Pc, Run, child, is_held, noise, wait_until};

#[test]
fn output_and_status_are_the_programs() {
    for pc in Pc::both() {
        let said = pc.gx(&["cmd", "--wait", &child(), "say", "out", "err"]);
        assert_eq!((said.ok().stdout(), said.stderr()), ("out".into(), "err".into()));
        assert_eq!(pc.gx(&["cmd", "--wait", &child(), "exit", "7"]).status(7).stderr(), "");
        pc.gx(&["cmd", "--wait", "--ignore-status", &child(), "exit", "7"]).ok();
    }
}

#[test]
fn json_keeps_standard_output_to_itself() {
    for pc in Pc::both() {
        let said = pc.gx(&["cmd", "--json", "--wait", &child(), "say", "out", ""]);
        assert_eq!((&said.json()["status"], said.stderr()), (&json!(0), "out".into()));
        let failed = pc.gx(&["cmd", "--json", "--wait", &child(), "exit", "3"]).status(3).json();
        for (field, value) in
            [("ok", json!(false)), ("kind", json!("PROGRAM")), ("status", json!(3))]
        {
            assert_eq!(failed[field], value);
        }
    }
}

#[test]
fn input_is_empty_unless_asked_for() {
    for pc in Pc::both() {
        assert_eq!(
            pc.command(&["cmd", "--wait", &child(), "cat"]).feed("the job's").ok().stdout(),
            ""
        );
        let bytes = noise(9 << 20);
        let echoed = pc.command(&["cmd", "--wait", "--stdin", &child(), "cat"]).feed(&*bytes);
        assert!(echoed.0.status.success() && echoed.0.stdout == bytes);
    }
}

#[test]
fn unread_input_does_not_hold_the_call() {
    for pc in Pc::both() {
        let mut call = pc.command(&["cmd", "--wait", "--stdin", &child(), "exit", "4"]);
        assert_eq!(call.stdin(Stdio::piped()).start().wait().code(), Some(4));
    }
}

#[test]
fn a_closed_output_ends_the_program_quietly() {
    for pc in Pc::both() {
        let mut call = pc.command(&["cmd", "--wait", &child(), "endless"]);
        let mut call = call.stdout(Stdio::piped()).stderr(Stdio::piped()).start();
        call.0.stdout.take().unwrap().read_exact(&mut [0; 10]).unwrap();
        assert!(!call.wait().success());
        assert!(!std::io::read_to_string(call.0.stderr.take().unwrap()).unwrap().contains("gx"));
    }
}

#[test]
fn without_wait_the_program_outlives_the_call_and_holds_no_pipe() {
    for pc in Pc::both() {
        let started = pc.gx(&["cmd", "--json", &child(), "hold", "alive"]).ok().json();
        assert!(started["pid"].as_u64().unwrap() > 0);
        wait_until("the program", || is_held(pc.path("alive")));
    }
}

#[test]
fn a_timeout_ends_the_children_too() {
    for pc in Pc::both() {
        // A slow machine may need longer to get as far as the grandchild.
        for seconds in ["0.5", "3", "20"] {
            let late =
                pc.gx(&["cmd", "--wait", "--timeout", seconds, &child(), "hold-in-child", "alive"]);
            late.fails("EXIT 23902").cres(1460).says("(started: yes)");
            if pc.has("alive") {
                break;
            }
        }
        wait_until("the grandchild to end", || pc.has("alive") && !is_held(pc.path("alive")));
    }
}

#[test]
fn only_defined_names_are_resolved_in_arguments() {
    for pc in Pc::both() {
        let words = [r"%TEMP\a b", r"%s\n", "100%", "--json", "--", ""];
        let args = |flags: &[&str]| {
            pc.gx(&[&["cmd", "--wait"], flags, &[&child(), "args"], &words].concat()).json()
        };
        assert_eq!(args(&[]), json!([pc.path("../temp/a b"), r"%s\n", "100%", "--json", "--", ""]));
        assert_eq!(args(&["--literal"]), json!(words));
    }
}

#[test]
fn one_word_is_a_command_line_unless_it_names_a_program() {
    for pc in Pc::both() {
        let line = format!(r#""{}" args "a b" C:\dir $HOME;* %TEMP\x"#, child());
        assert_eq!(
            pc.gx(&["cmd", "--wait", &line]).json(),
            json!(["a b", r"C:\dir", "$HOME;*", pc.path("../temp/x")])
        );
        let spaced = format!("my tool{}", std::env::consts::EXE_SUFFIX);
        pc.install_child(&spaced);
        pc.gx(&["cmd", "--wait", "my tool"]).prints("no arguments");
    }
}

#[test]
fn the_working_directory_is_the_gx_folder_unless_named() {
    for pc in Pc::both() {
        pc.gx(&["cmd", "--wait", &child(), "cwd"]).prints(&pc.path(""));
        pc.gx(&["cmd", "--wait", "--dir", "%TEMP", &child(), "cwd"]).prints(&pc.path("../temp"));
    }
}

#[test]
fn a_failure_to_start_has_its_cres() {
    for pc in Pc::both() {
        let child = child();
        for (args, cres) in [
            (&["no-such-program"][..], 2),
            (&[r"no\such", "x"], 3),
            (&[r"%Nowhere\x", "x"], 3),
            (&["--dir", "nowhere", &child, "cwd"], 267),
            (&[" "], 87),
        ] {
            pc.gx(&[&["cmd"], args].concat()).fails("EXIT 23902").cres(cres).says("(started: no)");
        }
        pc.gx(&["cmd", "--block-version", "2", &child]).fails("STOP 23902").says("(started: no)");
    }
}

/// Windows cannot pass gx itself so long a line.
#[cfg(unix)]
#[test]
fn the_command_line_may_reach_its_limit_but_not_pass_it() {
    for pc in Pc::both() {
        let fill = "x".repeat(32_767 - "true ".len());
        pc.gx(&["cmd", "--wait", "true", &fill]).ok();
        pc.gx(&["cmd", "--wait", "true", &format!("{fill}x")]).fails("EXIT 23901").says("32768");
    }
}

#[cfg(unix)]
#[test]
fn no_shell_is_implied() {
    for pc in Pc::both() {
        pc.write("plain", "touch ran\n");
        pc.gx(&["cmd", "./plain"]).fails("EXIT 23902").cres(5);
        pc.gx(&["cmd", "--wait", "chmod +x plain"]).ok();
        pc.gx(&["cmd", "--wait", "./plain"]).fails("EXIT 23902").cres(193);
        pc.gx(&["cmd", "echo 'open"]).fails("EXIT 23902").says("never closed");
        assert!(!pc.has("ran"));
    }
}

#[cfg(unix)]
#[test]
fn a_signal_is_a_failure_and_show_gets_a_note() {
    for pc in Pc::both() {
        pc.gx(&["cmd", "--wait", "sh", "-c", "kill -9 $$"]).status(137);
        pc.gx(&["cmd", "--show", "MAXIMIZED", "true"]).ok().says("no effect");
    }
}

#[cfg(unix)]
#[test]
fn a_background_child_neither_holds_the_call_nor_costs_it_output() {
    let lines: String = (1..=100_000).map(|number| format!("{number}\n")).collect();
    for pc in Pc::both() {
        let holder = format!("'{}' hold alive & seq 100000", child());
        assert!(pc.gx(&["cmd", "--wait", "sh", "-c", &holder]).ok().stdout() == lines);

        let flood = "(while [ -e GX.INI ]; do echo noise; done) >&2 & seq 100000";
        pc.write("GX.INI", "");
        let flooded = pc.gx(&["cmd", "--wait", "sh", "-c", flood]);
        assert!(flooded.ok().stdout() == lines);
        assert!(flooded.stderr().lines().all(|line| line == "noise"));
    }
}

#[test]
fn a_program_does_not_inherit_the_jobs_status_file() {
    let mut pc = Pc::local();
    pc.set("GX_STATUS_FILE", "status");
    let call = ["cmd", "--wait", &child(), "env", "GX_STATUS_FILE"];
    pc.gx(&call).prints("");
    pc.gx(&[&["agent", "run", "--", crate::support::gx()], &call[..]].concat()).prints("");
    pc.gx(&["agent", "run", "--", &child(), "env", "GX_STATUS_FILE"]).prints("status");
}

#[test]
fn a_text_with_no_place_to_cut_it_arrives_whole() {
    let text = format!("x{}", "日".repeat(800_000));
    for pc in Pc::both() {
        let mut call = pc.command(&["cmd", "--wait", "--stdin", "--text", &child(), "cat"]);
        assert!(call.feed(text.clone()).ok().stdout() == text);
    }
}

#[test]
fn a_program_with_a_time_limit_does_not_outlive_the_gx_that_keeps_it() {
    let pc = Pc::remote();
    let agent = pc.serve(&[]);
    let args = ["cmd", "--wait", "--timeout", "600", &child(), "hold-in-child", "alive"];
    let _call = pc.job(&pc.ticket_for(&agent.address), &args).start();
    wait_until("the program", || is_held(pc.path("alive")));
    drop(agent);
    wait_until("the program to end", || !is_held(pc.path("alive")));
}
