//! Each grant allows what it names, and nothing else.

use crate::support::{Outcome, Pc, child};

#[track_caller]
fn allowed(outcome: &Outcome) -> bool {
    if !outcome.0.status.success() {
        outcome.cres(5).says("lacks the grant");
    }
    outcome.0.status.success()
}

#[test]
fn each_grant_allows_what_it_names() {
    let (child, other) = (child(), format!("other{}", std::env::consts::EXE_SUFFIX));
    let this_program = format!("cmd={child}");
    // Whether it may run the child, run another program, copy into `out`, and copy elsewhere.
    for (grants, expected) in [
        (&[][..], [false, false, false, false]),
        (&["cmd"], [true, true, false, false]),
        (&[&this_program], [true, false, false, false]),
        (&["write"], [false, false, true, true]),
        (&["write=out"], [false, false, true, false]),
        (&["all"], [true, true, true, true]),
    ] {
        let pc = Pc::granting(grants);
        pc.install_child(&other);
        pc.write("../temp/a", "");
        let calls = [
            pc.gx(&["cmd", "--wait", &child, "append", "0"]),
            pc.gx(&["cmd", "--wait", &other, "append", "1"]),
            pc.gx(&["arc", "%TEMP/a", "--to", "out/"]),
            pc.gx(&["arc", "%TEMP/a", "--to", "outer/"]),
        ];
        assert_eq!(calls.each_ref().map(allowed), expected, "{grants:?}");
        assert_eq!(["0", "1", "out", "outer"].map(|name| pc.has(name)), expected, "{grants:?}");
    }
}

#[test]
fn settings_names_boxes_and_the_dialog_need_no_grant() {
    let mut pc = Pc::granting(&[]);
    pc.write("GX.INI", "[s]\nk=1");
    pc.write("../temp/a", "");
    pc.answer("\n");
    for call in [&["gis", "s", "k"][..], &["path", "a"], &["msg", "text"], &["arc", "%TEMP/a"]] {
        pc.gx(call).ok();
    }
}

#[test]
fn a_program_is_matched_after_it_is_resolved() {
    let pc = Pc::granting(&[r"cmd=%Tools\tool"]);
    pc.write("GX.INI", "[folders]\nTools=.");
    pc.install_child(&format!("tool{}", std::env::consts::EXE_SUFFIX));
    for call in [&["tool"][..], &[r"x\..\tool", "cwd"], &["%tools/tool cwd"]] {
        pc.gx(&[&["cmd", "--wait"], call].concat()).ok();
    }
}

#[test]
fn a_granted_program_does_not_start_in_a_folder_that_the_caller_can_fill() {
    let pc = Pc::granting(&[&format!("cmd={}", child()), "write=out"]);
    pc.write("out/below/planted", "");
    pc.write("other/file", "");
    let starts_in = |dir| allowed(&pc.gx(&["cmd", "--wait", "--dir", dir, &child(), "cwd"]));
    assert_eq!([".", "other", "out", "out/below"].map(starts_in), [true, true, false, false]);
}

#[test]
fn a_folder_grant_takes_only_sent_temporary_and_granted_files() {
    let pc = Pc::granting(&["write=out", "write=spool"]);
    let sent = pc.write("../job/sent", "");
    for name in ["spool/granted", "private", "out/here"] {
        pc.write(name, "");
    }
    assert!(allowed(&pc.gx(&["arc", "--send", &sent, "--to", "out"])));
    assert!(allowed(&pc.gx(&["arc", "spool/granted", "--to", "out/new/"])));
    assert!(!allowed(&pc.gx(&["arc", "private", "--to", "out"])));
    assert!(!allowed(&pc.gx(&["arc", "--send", &sent, "--to", r"out\..\escaped"])));
}

#[cfg(unix)]
#[test]
fn links_do_not_lead_out_of_a_granted_folder() {
    let pc = Pc::granting(&["write=out"]);
    let (private, sent) = (pc.write("private", "secret"), pc.write("out/sent", ""));
    for (target, link) in
        [(&private, "out/file"), (&pc.path(""), "out/folder"), (&private, "../temp/link")]
    {
        std::os::unix::fs::symlink(target, pc.path(link)).unwrap();
    }
    std::os::unix::fs::symlink(pc.path("new"), pc.path("out/dangling")).unwrap();
    assert!(!allowed(&pc.gx(&["arc", "--send", &sent, "--to", "out/file", "--overwrite"])));
    assert!(!allowed(&pc.gx(&["arc", "--send", &sent, "--to", "out/folder/"])));
    assert!(!allowed(&pc.gx(&["arc", "%TEMP/link", "--to", "out"])));
    pc.gx(&["arc", "--send", &sent, "--to", "out/dangling", "--overwrite"]).fails("EXIT 23915");
    assert_eq!((pc.read("private"), pc.list("").len()), ("secret".into(), 2));
}

#[test]
fn the_operator_decides_each_time() {
    let mut pc = Pc::granting(&[]);
    pc.answer("y\n\n");
    let call = ["cmd", "--wait", &child(), "append", "ran"];
    pc.gx(&call).ok();
    pc.gx(&call)
        .fails("EXIT 23902")
        .cres(5)
        .says("operator refused")
        .says(&format!("cmd={}", child()));
    assert_eq!(pc.read("ran"), "x");
}

#[test]
fn overwrite_does_not_spare_the_question_without_a_grant() {
    let mut pc = Pc::granting(&[]);
    let sent = pc.write("../job/a", "new");
    pc.write("a", "old");
    pc.answer("\n");
    pc.gx(&["arc", "--send", &sent, "--overwrite"]).fails("EXIT 23917");
    assert_eq!(pc.read("a"), "old");
}
