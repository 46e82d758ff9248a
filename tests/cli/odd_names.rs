//! File names that are not UTF-8. Each works, or gets an error that says so.

use std::ffi::OsStr;
use std::fs;
use std::os::unix::ffi::OsStrExt;
use std::path::Path;

use crate::support::{Pc, Run};

fn latin(name: &[u8]) -> &OsStr {
    OsStr::from_bytes(name)
}

#[test]
fn a_job_can_use_the_name_that_fetch_prints() {
    for pc in Pc::both() {
        pc.write("a.txt", "rows");
        let copy = Path::new(&pc.path("../job")).join(latin(b"caf\xe9.txt"));
        let fetch = |flags: &[&str]| pc.command(&["fetch", "a.txt"]).args(flags).arg(&copy).run();
        assert_eq!(fetch(&["--to"]).ok().0.stdout, [copy.as_os_str().as_bytes(), b"\n"].concat());
        assert_eq!(fs::read(&copy).unwrap(), b"rows");
        let spelled = pc.path(r"../job/caf\x{e9}.txt");
        assert_eq!(fetch(&["--json", "--overwrite", "--to"]).json()["destination"], spelled);
    }
}

#[test]
fn a_sent_document_gets_a_readable_name_and_an_error_spells_the_bytes() {
    for pc in Pc::both() {
        let file = Path::new(&pc.path("../job")).join(latin(b"caf\xe9.txt"));
        let open = || pc.command(&["open", "--json", "--send"]).arg(&file).run();
        open().cres(2).says(r"caf\x{e9}.txt");
        fs::write(&file, "text").unwrap();
        assert!(open().json()["target"].as_str().unwrap().ends_with("/café.txt"));
    }
}

#[test]
fn a_name_or_a_text_for_the_pc_is_refused_with_the_reason() {
    let pc = Pc::local();
    for call in [&["open"][..], &["fetch"], &["ask", "?", "--choice"], &["arc", "a", "--to"]] {
        pc.command(call).arg(latin(b"caf\xe9")).run().status(2).says("not UTF-8");
    }
}

/// A stand-in for zenity names the file, since no key can type such a name.
#[test]
#[ignore = "needs Xvfb"]
fn a_name_from_a_dialog_works_and_the_job_is_told() {
    use std::os::unix::fs::PermissionsExt;

    use crate::desktop::attended;
    use crate::support::Desktop;

    let desktop = Desktop::start();
    let mut pc = Pc::granting(&[]);
    let zenity = pc.write("bin/zenity", "#!/bin/sh\nprintf '%s/caf\\351.txt\\n' \"$GX_HOME\"\n");
    fs::set_permissions(zenity, fs::Permissions::from_mode(0o755)).unwrap();
    pc.set("PATH", format!("{}:/usr/bin:/bin", pc.path("bin")));
    pc.set("GX_HOME", pc.path(""));
    pc.set("DISPLAY", &desktop.display);
    pc.write("in/a", "rows");

    let saved = attended(&pc, &["arc", "in/a"], || desktop.press("File Archive", 1));
    saved.says("not UTF-8").prints(&pc.path(r"caf\x{e9}.txt"));
    let picked = attended(&pc, &["fetch"], || desktop.press("Send a File", 1));
    picked.says("not UTF-8").prints(&pc.path("../job/café.txt"));
    assert_eq!(pc.read("../job/café.txt"), "rows");

    // This is what zenity 3 prints for such a name.
    pc.write("bin/zenity", "#!/bin/sh\necho '(null)'\n");
    pc.write("(null)", "another file");
    for (call, title) in [(&["arc", "in/a"][..], "File Archive"), (&["fetch"], "Send a File")] {
        let outcome = attended(&pc, call, || {
            desktop.press(title, 1);
            desktop.close_with(title, "Escape");
        });
        outcome.cres(123).says("not UTF-8");
    }
    assert_eq!(pc.read("(null)"), "another file");
}
