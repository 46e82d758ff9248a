use serde_json::json;

use crate::support::Pc;

#[test]
fn a_missing_setting_is_blank_and_no_error() {
    for pc in Pc::both() {
        pc.write("GX.INI", "[s]\nk=v\nempty=\n");
        assert_eq!(
            pc.gx(&["gis", "s", "k", "--json"]).json(),
            json!({"ok": true, "value": "v", "found": true})
        );
        assert_eq!(
            pc.gx(&["--json", "gis", "x", "k"]).json(),
            json!({"ok": true, "value": "", "found": false})
        );
        pc.gx(&["gis", "s", "other"]).prints("");
        pc.gx(&["gis", "s", "other", "--default", "-1"]).prints("-1");
        pc.gx(&["gis", "s", "empty", "--default", "-1"]).prints("");
    }
}

#[test]
fn padded_is_exactly_256_bytes() {
    for pc in Pc::both() {
        let full = "é".repeat(128);
        pc.write("GX.INI", format!("[s]\nshort=é\nfull={full}\nlong={full}x\n"));
        assert_eq!(pc.gx(&["gis", "s", "short", "--padded"]).ok().stdout(), format!("é{:254}", ""));
        assert_eq!(pc.gx(&["gis", "s", "full", "--padded"]).ok().stdout(), full);
        assert_eq!(pc.gx(&["gis", "s", "long", "--padded"]).fails("STOP 23934").stdout(), "");
        pc.gx(&["gis", "s", "long"]).prints(&format!("{full}x"));
    }
}

#[test]
fn a_value_larger_than_any_frame_comes_whole() {
    for pc in Pc::both() {
        let value = "0123456789".repeat(300_000);
        pc.write("GX.INI", format!("[s]\nk={value}\n"));
        assert!(pc.gx(&["gis", "s", "k"]).ok().stdout().trim_end() == value);
    }
}

#[test]
fn names_may_fill_the_page_but_not_pass_it() {
    for pc in Pc::both() {
        pc.write("GX.INI", "");
        pc.gx(&["gis", &"s".repeat(8191), "k"]).prints("");
        pc.gx(&["gis", &"s".repeat(8191), "é"]).fails("STOP 23934").says("8193");
    }
}

#[test]
fn lists_show_what_a_lookup_can_find() {
    for pc in Pc::both() {
        pc.write("GX.INI", "[b]\nz=1\nZ=2\njunk\na=x=y\n[a]\n[B]\nq=1\n");
        pc.gx(&["gis", "--list"]).prints("b\na");
        pc.gx(&["gis", "--list", "B"]).prints("z=1\na=x=y");
        assert_eq!(
            pc.gx(&["gis", "--list", "b", "--json"]).json()["settings"],
            json!({"z": "1", "a": "x=y"})
        );
    }
}

#[test]
fn the_file_is_sought_afresh_for_each_call() {
    for pc in Pc::both() {
        pc.gx(&["gis", "s", "k"]).fails("STOP 23933").says("no GX.INI");
        pc.write("../config/GX.INI", "[s]\nk=fall-back");
        pc.gx(&["gis", "s", "k"]).prints("fall-back");
        pc.write("gx.Ini", "[s]\nk=first");
        pc.gx(&["gis", "s", "k"]).prints("first");
        pc.write("gx.Ini", "[s]\nk=edited");
        pc.gx(&["gis", "s", "k"]).prints("edited");
    }
}

#[test]
fn a_named_file_must_be_readable() {
    for mut pc in Pc::both() {
        pc.write("GX.INI", "[s]\nk=not this one");
        for unreadable in ["nowhere.ini", "../temp"] {
            pc.set("GX_INI", pc.path(unreadable));
            pc.gx(&["gis", "s", "k"]).fails("STOP 23936").says(&pc.path(unreadable));
        }
    }
}
