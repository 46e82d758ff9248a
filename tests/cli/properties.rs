//! Seeded property tests.

use gx::path::{FullPath, Resolver};
use gx::settings::{Ini, IniFile};
use gx::text::{decode, words};
use proptest::collection::vec;
use proptest::prelude::*;
use serde_json::json;

use crate::support::{Pc, Run, child, seeded};

const INI: &str =
    r#"(\[|\]|=|;|"|'|\\|/|%|\.|:| |\r|\n|a|B|é|ß|\u{feff}|\[folders\]\n|TEMP){0,40}"#;

proptest! {
    #![proptest_config(seeded(2000))]

    #[test]
    fn any_bytes_decode_or_are_refused(bytes in vec(any::<u8>(), 0..40)) {
        if let Ok(decoded) = decode(bytes, || Ok(encoding_rs::WINDOWS_1252)) {
            prop_assert!(!decoded.text.contains('\0'));
        }
    }

    #[test]
    fn every_listed_setting_can_be_read(text in INI) {
        let ini = Ini::new(text);
        for section in ini.sections() {
            for entry in ini.settings(section) {
                prop_assert_eq!(ini.get(section, entry.name), Some(entry));
                prop_assert!(ini.line_of(entry) > 1);
            }
        }
    }

    #[test]
    fn a_resolved_name_resolves_to_itself(text in INI, name in INI) {
        let file = IniFile { path: "GX.INI".into(), encoding: encoding_rs::UTF_8, ini: Ini::new(text), assumed_code_page: None };
        let names = Resolver { home: FullPath::absolute(r"C:\GX").unwrap(), settings: Some(file) };
        if let Ok(path) = names.resolve(&name).map(|path| path.to_string()) {
            prop_assert_eq!(names.resolve(&path).unwrap().to_string(), path);
        }
    }

    #[test]
    fn windows_quoting_round_trips(args in vec(r#"[a \t"\\é]{0,6}"#, 0..5)) {
        let line = words::join_windows(["program"].into_iter().chain(args.iter().map(String::as_str)));
        let split: Vec<_> = words::split_windows(&line).into_iter().skip(1).map(|word| word.text).collect();
        prop_assert_eq!(split, args);
    }
}

#[test]
fn arguments_reach_a_program_unchanged() {
    for pc in Pc::both() {
        let word = r#"(--|--json|-h|%s|[ \t\n"'\\$*?&|<>^!;é日])*|\PC{0,8}"#;
        proptest!(seeded(24), |(args in vec(word, 0..8))| {
            let mut call = pc.command(&["cmd", "--wait", "--literal", &child(), "args"]);
            prop_assert_eq!(call.args(&args).run().json(), json!(args));
        });
    }
}
