//! The dialog on a terminal, with a test as the operator.

use std::process::Stdio;

use crate::support::{Pc, Run};

fn pcs() -> impl Iterator<Item = Pc> {
    Pc::both().inspect(|pc| drop(pc.write("../temp/a.txt", "new")))
}

const ARC: &[&str] = &["arc", r"%TEMP\a.txt"];

#[test]
fn an_empty_line_accepts_the_proposal() {
    for mut pc in pcs() {
        pc.answer("\n");
        pc.gx(ARC).prints(&pc.path("a.txt"));
    }
}

#[test]
fn a_typed_name_is_resolved() {
    for mut pc in pcs() {
        pc.answer("\"%TEMP\\b c.txt\"\r\n");
        pc.gx(ARC).prints(&pc.path("../temp/b c.txt"));
    }
}

#[test]
fn the_end_of_input_cancels() {
    for mut pc in pcs() {
        pc.answer("");
        pc.gx(ARC).fails("EXIT 23917").says("(COND 17)");
        assert!(pc.list("").is_empty());
    }
}

#[test]
fn the_operator_is_asked_before_a_file_is_replaced() {
    for mut pc in pcs() {
        pc.write("a.txt", "old");
        pc.answer("\nn\nother.txt\n");
        pc.gx(ARC).prints(&pc.path("other.txt"));
        assert_eq!(pc.read("a.txt"), "old");
        pc.answer("\ny\n");
        pc.gx(ARC).ok();
        assert_eq!(pc.read("a.txt"), "new");
    }
}

#[test]
fn a_silent_operator_times_out() {
    let pc = Pc::local();
    pc.write("../temp/a.txt", "");
    let mut call = pc.command(
        &[ARC, &["--ui", "terminal", "--timeout", "0.1", "--status-file", "status"]].concat(),
    );
    call.stdin(Stdio::piped()).stderr(Stdio::null()).start().wait();
    assert!(pc.read("status").contains("GX_CODE=23915\nGX_COND=15\nGX_CRES=1460\n"));
}
