//! What is checked is what is used.

use std::fs;

use crate::support::{Pc, TerminalOperator, child};

#[test]
fn a_granted_program_does_not_start_among_sent_documents() {
    let pc = Pc::granting(&["open", &format!("cmd={}", child())]);
    pc.write("../job/settings.txt", "the caller's");
    let opened = pc.gx(&["open", "--json", "--send", "settings.txt"]).ok().json();
    let document = std::path::Path::new(opened["target"].as_str().unwrap());
    crate::installed_agent::agent(&pc, &["disallow", "job", "open"]).ok();
    for folder in document.ancestors().skip(1).take(3) {
        let dir = folder.to_str().unwrap();
        pc.gx(&["cmd", "--wait", "--dir", dir, &child()]).cres(5).says("lacks the grant cmd,");
    }
}

#[test]
fn a_file_that_becomes_read_only_while_the_operator_decides_is_not_replaced() {
    let pc = Pc::granting(&[]);
    pc.write("../job/a", "new");
    let old = pc.write("a", "old");
    let operator = TerminalOperator::start(&pc);
    let call = operator.call(&pc, &["arc", "--send", "a", "--to", "a", "--overwrite"]);
    operator.sees("[y/N]");
    let mut permissions = fs::metadata(&old).unwrap().permissions();
    permissions.set_readonly(true);
    fs::set_permissions(&old, permissions).unwrap();
    operator.types("yes\n");
    call.outcome().cres(5).says("read-only");
    assert_eq!(pc.read("a"), "old");
}

#[cfg(target_os = "linux")]
mod on_linux {
    use std::ffi::OsStr;
    use std::os::unix::ffi::OsStrExt;
    use std::os::unix::fs::{PermissionsExt, symlink};
    use std::path::Path;
    use std::process::Command;

    use super::*;
    use crate::support::{Run, gx};

    /// A copy made by this process would be busy while another test forks.
    fn copy_gx_to(path: &str) {
        Command::new("install").args(["-D", gx(), path]).run().ok();
    }

    #[test]
    fn no_copy_replaces_gx_after_an_upgrade_under_the_agent() {
        let mut pc = Pc::granting(&["write=tools"]);
        pc.write("../job/file", "marker");
        copy_gx_to(&pc.path("tools/1/gx"));
        symlink("1/gx", pc.path("tools/gx")).unwrap();
        pc.run_gx_as(&[&pc.path("tools/gx")]);
        pc.gx(&["path", "a"]).ok();

        // One upgrade replaces the file, and another turns the link to a new folder.
        pc.write("tools/1/new", "upgraded");
        fs::rename(pc.path("tools/1/new"), pc.path("tools/1/gx")).unwrap();
        pc.write("tools/2/gx", "upgraded");
        fs::remove_file(pc.path("tools/gx")).unwrap();
        symlink("2/gx", pc.path("tools/gx")).unwrap();
        for to in ["tools/gx", "tools/1/gx", "tools/2/gx"] {
            pc.gx(&["arc", "--send", "file", "--to", to, "--overwrite"]).cres(5).says("gx's own");
        }
    }

    #[test]
    #[ignore = "needs setfacl"]
    fn an_access_list_makes_no_copy_executable() {
        let mut pc = Pc::granting(&["read=."]);
        pc.write("source", "#!/bin/sh");
        pc.write("../job/source", "#!/bin/sh");
        let replaced = [pc.write("../job/mine", "old"), pc.write("theirs", "old")];
        for file in &replaced {
            fs::set_permissions(file, PermissionsExt::from_mode(0o755)).unwrap();
            Command::new("setfacl").args(["-m", "u:nobody:rx", file]).run().ok();
        }
        pc.answer("yes\n");
        pc.gx(&["fetch", "source", "--to", "mine", "--overwrite"]).ok();
        pc.gx(&["arc", "--send", "source", "--to", "theirs", "--overwrite"]).ok();
        for file in &replaced {
            assert_eq!(fs::metadata(file).unwrap().permissions().mode() & 0o777, 0o644);
            assert!(Command::new("getfacl").arg(file).run().stdout().contains("user:nobody:r"));
        }
    }

    #[test]
    fn a_name_that_is_not_utf8_is_never_taken_for_its_lossy_twin() {
        let pc = Pc::granting(&["open"]);
        let odd = Path::new(&pc.path("")).join(OsStr::from_bytes(b"caf\xe9.txt"));
        fs::write(&odd, "a document").unwrap();
        pc.write("caf\u{fffd}.txt", "#!/bin/sh");
        symlink(&odd, pc.path("link.txt")).unwrap();
        pc.gx(&["open", "link.txt"]).cres(123).says(r"caf\x{e9}.txt is not UTF-8");

        let operator = TerminalOperator::start(&pc);
        let call = operator.call(&pc, &["fetch", "link.txt", "--to", "-"]);
        operator.sees(r"caf\x{e9}.txt");
        operator.types("yes\n");
        assert_eq!(call.outcome().ok().stdout(), "a document");
        assert!(pc.read("../state/agent.log").contains(r#"caf\\x{e9}.txt"}"#));
    }

    #[test]
    fn a_file_that_only_claims_to_be_empty_is_not_copied() {
        for pc in Pc::both() {
            pc.gx(&["arc", "/proc/version", "--to", "copy"]).cres(5).says("not an ordinary file");
        }
    }
}
