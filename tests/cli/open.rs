use crate::support::Pc;

#[test]
fn with_no_desktop_the_terminal_names_it() {
    for pc in Pc::both() {
        let report = pc.write("out/report.txt", "");
        let opened = pc.gx(&["open", "--json", r"out\report.txt"]).json();
        assert_eq!([&opened["target"], &opened["surface"]], [&report, "terminal"]);
        let address = pc.gx(&["open", "--json", "HTTPS://example.com/a b?c=\"ä\"&d"]).json();
        assert_eq!(address["target"], "https://example.com/a%20b?c=%22%C3%A4%22&d");
        pc.gx(&["open", "missing.txt"]).fails("EXIT 23902").cres(2).says("started: no");
        pc.gx(&["open", "https://example.com/\n"]).cres(123);
    }
}

#[test]
fn the_open_grant_covers_nothing_that_could_run() {
    let pc = Pc::granting(&["open"]);
    pc.write("Report.PDF", "%PDF-1.7");
    for target in ["Report.PDF", ".", "http://example.com", "mailto:a@example.com?subject=x"] {
        pc.gx(&["open", target]).ok();
    }
    for (name, contents) in [
        ("a.exe", ""),
        ("a.txt.bat", ""),
        ("a.html", ""),
        ("a.desktop", ""),
        ("a.xlsm", ""),
        ("txt", ""),
        ("script.txt", "#!/bin/sh"),
        ("program.pdf", "MZ"),
        ("launcher.txt", "# note\n[Desktop Entry]\nExec=x"),
        ("archive.png", "PK\x03\x04"),
    ] {
        pc.write(name, contents);
        pc.gx(&["open", name]).cres(5).says("lacks the grant cmd,");
        pc.gx(&["open", "--send", &pc.write(&format!("../job/{name}"), contents)]).cres(5);
    }
    pc.write("x.{21EC2020-3AEA-1069-A2DD-08002B30309D}/a", "");
    for target in [
        "file:///bin/sh",
        "ms-msdt:/id",
        "http:a.exe",
        "mailto:?%61ttach=/etc/passwd",
        "x.{21EC2020-3AEA-1069-A2DD-08002B30309D}",
    ] {
        pc.gx(&["open", target]).cres(5);
    }
    #[cfg(unix)]
    {
        std::os::unix::fs::symlink("a.exe", pc.path("link.txt")).unwrap();
        pc.gx(&["open", "link.txt"]).cres(5);
    }
    let inbox = format!("../state/opened/{}", hex::encode("job"));
    assert!(pc.list(&inbox).is_empty(), "what is refused is not kept");

    Pc::granting(&[]).gx(&["open", "."]).cres(5).says("lacks the grant open,");
    Pc::granting(&["cmd"]).gx(&["open", "ms-settings:display"]).ok();
}

#[test]
fn the_operator_is_told_that_a_document_is_the_jobs() {
    let pc = Pc::local();
    let (answers, report) = (pc.write("answers", ""), pc.write("report.txt", ""));
    // With no answer for it, the run fails and quotes the question.
    let run = ["agent", "run", "--allow", "read=.", "--answers", &answers, "--"];
    let asked = pc.gx(&[&run[..], &["gx", "open", "--send", &report]].concat());
    assert!(!asked.says("report.txt").says("sent by the job").stderr().contains("opened"));
}

#[cfg(unix)]
#[test]
fn the_opener_gets_one_argument_and_its_failure_is_ours() {
    for mut pc in Pc::both() {
        pc.write("bin/a", "");
        pc.install_child("bin/xdg-open");
        pc.set("PATH", pc.path("bin"));
        pc.set("WAYLAND_DISPLAY", "none");
        let name = pc.write("../job/$(a) b;.txt", "sent");
        // The test child names the arguments that it does not know, and fails.
        let call = pc.gx(&["open", "--send", &name]);
        call.fails("EXIT 23902").cres(1155).says(r#"/$(a) b;.txt\"]"#);
    }
}

#[cfg(unix)]
#[test]
fn a_sent_document_is_kept_for_a_week() {
    for pc in Pc::both() {
        let send = || {
            let opened =
                pc.gx(&["open", "--json", "--send", &pc.write("../job/a.txt", "sent")]).json();
            std::path::PathBuf::from(opened["target"].as_str().unwrap())
        };
        let (old, recent) = (send(), send());
        std::fs::File::open(old.parent().unwrap())
            .unwrap()
            .set_modified(std::time::UNIX_EPOCH)
            .unwrap();
        assert_eq!(std::fs::read(send()).unwrap(), b"sent");
        assert!(!old.exists() && recent.exists());
    }
}

#[cfg(unix)]
#[test]
fn a_name_with_a_colon_is_a_file_unless_it_reads_as_an_address() {
    for pc in [Pc::local(), Pc::granting(&["open"])] {
        let target = |name| pc.gx(&["open", "--json", name]).json()["target"].clone();
        for name in ["report-2026-12-24T12:30.txt", "notes:v2.TXT"] {
            pc.gx(&["open", name]).fails("EXIT 23902").cres(2);
            let file = pc.write(name, "text");
            assert_eq!(target(name), file);
        }
        pc.write("re:june/a", "");
        assert_eq!(target("re:june"), pc.path("re:june"));
        pc.write("mailto:a.txt", "");
        assert_eq!(target("mailto:a.txt"), "mailto:a.txt");
    }
    for address in [
        "tel:+4420794600",
        "ms-settings:display",
        "file:/tmp/a.txt",
        "sftp://h/a.txt",
        "h323:10.0.0.5",
        "sip:ops@example.log",
    ] {
        assert_eq!(Pc::local().gx(&["open", "--json", address]).json()["target"], address);
    }
}
