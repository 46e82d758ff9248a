use serde_json::json;

use crate::support::{Pc, wait_until};

fn showing(pc: &Pc, partition: &str) -> String {
    pc.gx(&["msg", "--status", "--partition", partition]).ok().stdout()
}

#[test]
fn a_partition_has_one_box() {
    for pc in Pc::both() {
        pc.gx(&["msg", "first"]).ok();
        pc.gx(&["msg", "--partition", "../2", "other"]).ok();
        pc.gx(&["msg", "--title", "Title", "second\nline"]).ok();
        assert_eq!(showing(&pc, "1"), "Title\nsecond\nline\n");
        for remove in [&["msg"][..], &["msg", "--clear"]] {
            pc.gx(remove).ok();
            assert_eq!((showing(&pc, "1"), showing(&pc, "../2")), ("".into(), "other\n".into()));
        }
    }
}

#[test]
fn an_empty_text_is_a_box() {
    for pc in Pc::both() {
        let status = || pc.gx(&["msg", "--status", "--json"]).json();
        assert_eq!(status(), json!({"ok": true, "visible": false, "title": null, "text": null}));
        pc.gx(&["msg", ""]).ok();
        assert_eq!(status(), json!({"ok": true, "visible": true, "title": "", "text": ""}));
    }
}

#[test]
fn a_timeout_removes_the_box() {
    for pc in Pc::both() {
        assert_eq!(pc.gx(&["msg", "--json", "--timeout", "0.1", "brief"]).json()["visible"], true);
        wait_until("the box to go", || showing(&pc, "1").is_empty());
    }
}

#[test]
fn texts_may_fill_the_page_but_not_pass_it() {
    for pc in Pc::both() {
        let text = "x".repeat(8192 - 16 - 1);
        pc.gx(&["msg", "--title", "t", &text]).ok();
        pc.gx(&["msg", "--title", "é", &text]).fails("STOP 14211").says("8193");
    }
}

#[test]
fn control_characters_never_reach_the_terminal() {
    let shown = Pc::local().gx(&["msg", "--title", "a\x07", "<b>\x1b[2J\nnext\u{202e}"]);
    assert_eq!(shown.ok().stderr(), "gx msg: a\\u{7}: <b>\\u{1b}[2J\\nnext\\u{202e}\n");
}

#[test]
fn a_boxs_flags_need_a_text() {
    let pc = Pc::local();
    for args in [
        &["--flash"][..],
        &["--title", "t"],
        &["--clear", "--pos", "1"],
        &["--status", "x"],
        &["--font", "9", "x"],
    ] {
        pc.gx(&[&["msg"], args].concat()).status(2);
    }
}

#[cfg(unix)]
#[test]
fn a_window_needs_a_desktop() {
    for mut pc in Pc::both() {
        pc.write("../temp/a", "");
        pc.gx(&["arc", "%TEMP/a"]).fails("STOP 23906").says("--to");
        pc.set("GX_UI", "window");
        pc.gx(&["msg", "x"]).fails("STOP 14208");
        pc.gx(&["arc", "%TEMP/a"]).fails("STOP 23906");
    }
}

#[cfg(unix)]
#[test]
fn a_box_that_cannot_be_recorded_is_an_exit() {
    for mut pc in Pc::both() {
        pc.gx(&["msg", "first"]).ok();
        pc.fill_disk();
        pc.gx(&["msg", "second"]).fails("EXIT 14206").says("(COND 6)");
        pc.gx(&["msg", "--partition", "2", "new"]).fails("EXIT 14205").says("(COND 5)");
        assert_eq!(showing(&pc, "1"), "first\n");
    }
}

#[test]
fn an_icon_is_shown_and_reported() {
    for pc in Pc::both() {
        pc.gx(&["msg", "--icon", "4", "Failed"]).ok();
        assert_eq!(pc.gx(&["msg", "--status", "--json"]).json()["icon"], "stop");
        pc.gx(&["msg", "--icon", "smile", "Failed"]).status(2);
        pc.gx(&["msg", "--icon", "stop"]).status(2);
    }
    Pc::local().gx(&["msg", "--icon", "stop", "Failed"]).says("gx msg: [stop] Failed");
}
