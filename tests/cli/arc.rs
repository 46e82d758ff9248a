use std::fs::{self, File};
use std::time::{Duration, SystemTime};

use serde_json::json;

use crate::support::{Pc, noise};

#[test]
fn the_copy_is_whole_and_keeps_its_time() {
    for pc in Pc::both() {
        let (bytes, time) =
            (noise(17 << 20), SystemTime::UNIX_EPOCH + Duration::from_secs(1_000_000_000));
        let source = pc.write("../temp/report.txt", &bytes);
        File::options().write(true).open(&source).unwrap().set_modified(time).unwrap();
        for (name, args) in [("near", &[r"%TEMP\report.txt"][..]), ("sent", &["--send", &source])] {
            let copied = pc.gx(&[&["arc", "--json", "--to", name], args].concat()).ok().json();
            assert_eq!(
                copied,
                json!({"ok": true, "source": source, "destination": pc.path(name), "bytes": bytes.len()})
            );
            assert!(fs::read(pc.path(name)).unwrap() == bytes);
            assert_eq!(fs::metadata(pc.path(name)).unwrap().modified().unwrap(), time);
        }
        assert!(fs::read(source).unwrap() == bytes);
        assert_eq!(pc.list(""), ["near", "sent"]);
    }
}

#[test]
fn a_folder_receives_the_file_under_its_own_name() {
    for pc in Pc::both() {
        let source = pc.write("a.txt", "");
        pc.gx(&["arc", "a.txt", "--to", "%TEMP"]).prints(&pc.path("../temp/a.txt"));
        pc.gx(&["arc", "--send", &source, "--dir", "%TEMP", "--to", r"2026\06\"])
            .prints(&pc.path("../temp/2026/06/a.txt"));
        pc.gx(&["arc", "a.txt", "--to", r"missing\b.txt"]).fails("EXIT 23915").cres(3);
    }
}

#[test]
fn a_folder_that_is_missing_never_becomes_a_file() {
    for pc in Pc::both() {
        pc.write("GX.INI", "[folders]\nArchive=archive");
        pc.write("a", "");
        for to in [&["%Archive"][..], &["%Archive%"], &["archive/."], &[".", "--dir", "archive"]] {
            let call = pc.gx(&[&["arc", "a", "--overwrite", "--to"], to].concat());
            call.fails("EXIT 23915").cres(3).says("no existing folder");
        }
        assert!(!pc.has("archive"));
        pc.gx(&["arc", "a", "--to", r"%Archive\"]).prints(&pc.path("archive/a"));
    }
}

#[test]
fn an_existing_file_is_replaced_only_when_asked() {
    for pc in Pc::both() {
        pc.write("new", "new");
        pc.write("old", "old");
        pc.gx(&["arc", "new", "--to", "old"]).fails("EXIT 23915").cres(80).says("--overwrite");
        assert_eq!(pc.read("old"), "old");
        pc.gx(&["arc", "new", "--to", "old", "--overwrite"]).ok();
        assert_eq!((pc.read("old"), pc.list("").len()), ("new".into(), 2));
    }
}

#[test]
fn a_file_is_not_copied_onto_itself_by_any_name() {
    for pc in Pc::both() {
        fs::hard_link(pc.write("a", "data"), pc.path("link")).unwrap();
        for name in ["a", "A", ".", r"x\..\a", "link"] {
            pc.gx(&["arc", "a", "--to", name, "--overwrite"]).fails("EXIT 23915").says("itself");
        }
        assert_eq!(pc.read("a"), "data");
    }
}

#[test]
fn no_copy_lands_among_gxs_own_files() {
    for pc in Pc::both() {
        pc.write("a", "[folders]");
        for name in [pc.path("../config/x") + "/", pc.path("../state/x") + "/", "gx.ini".into()] {
            pc.gx(&["arc", "a", "--to", &name]).fails("EXIT 23915").cres(5);
        }
    }
}

#[cfg(unix)]
#[test]
fn a_disk_that_fills_leaves_the_old_file() {
    for mut pc in Pc::both() {
        let source = pc.write("new", "new");
        pc.write("old", "old");
        pc.fill_disk();
        pc.gx(&["arc", "new", "--to", "old", "--overwrite"]).fails("EXIT 23915").cres(223);
        pc.gx(&["arc", "--send", &source, "--to", "other"]).fails("EXIT 23915").cres(223);
        assert_eq!((pc.read("old"), pc.list("").len()), ("old".into(), 2));
    }
}

#[test]
fn each_bad_block_has_its_code() {
    for pc in Pc::both() {
        pc.write("a", "");
        pc.gx(&["arc"]).fails("STOP 23910");
        pc.gx(&["arc", " "]).fails("STOP 23910");
        pc.gx(&["arc", "a", "--to", ""]).fails("STOP 23910");
        pc.gx(&["arc", "a", "--block-version", "0"]).fails("STOP 23907");
        for args in [&["%No/a", "--to", "b"][..], &["a", "--dir", "%No"], &["a", "--to", "%No"]] {
            pc.gx(&[&["arc"], args].concat()).fails("EXIT 23916").says("(COND 16)");
        }
        pc.gx(&["arc", "missing", "--to", "b"]).fails("EXIT 23915").cres(2).says("--send");
        pc.gx(&["arc", "--send", "missing", "--to", "b"]).fails("EXIT 23915").cres(2);
        pc.gx(&["arc", "%TEMP", "--to", "b"]).fails("EXIT 23915").says("not an ordinary file");
    }
}

#[test]
fn a_destination_may_be_longer_than_260_characters() {
    for pc in Pc::both() {
        let folder = format!("{}/", "d".repeat(99)).repeat(3);
        pc.write("a", "text");
        pc.gx(&["arc", "a", "--to", &folder]).ok();
        pc.gx(&["arc", "a", "--to", &folder, "--overwrite"]).ok();
        assert_eq!(pc.read(&format!("{folder}a")), "text");
    }
}

#[test]
fn names_may_fill_the_page_but_not_pass_it() {
    for pc in Pc::both() {
        pc.write("ab", "");
        let dir = "./".repeat(4088) + ".";
        pc.gx(&["arc", "ab", "--dir", &dir, "--to", "copy"]).prints(&pc.path("copy"));
        pc.gx(&["arc", "abc", "--dir", &dir, "--to", "copy"]).fails("STOP 23908").says("8193");
    }
}
