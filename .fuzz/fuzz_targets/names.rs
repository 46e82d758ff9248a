//! The first line of the input is a file name, and the rest is a GX.INI. A name that has been
//! resolved holds no `..`, and does not change when it is resolved again.

#![no_main]

use gx::path::{FullPath, Resolver};
use gx::settings::{Ini, IniFile};
use gx::text::words;

libfuzzer_sys::fuzz_target!(|text: &str| {
    let (name, ini) = text.split_once('\n').unwrap_or((text, ""));
    let file = IniFile {
        path: "GX.INI".into(),
        encoding: encoding_rs::UTF_8,
        ini: Ini::new(ini.into()),
        assumed_code_page: None,
    };
    let names = Resolver { home: FullPath::absolute(r"C:\GX").unwrap(), settings: Some(file) };
    if let Ok(path) = names.resolve(name) {
        assert!(!path.parts.iter().any(|part| part == ".."));
        assert_eq!(names.resolve(&path.to_string()).unwrap().to_string(), path.to_string());
        assert!(!names.explain(name).is_empty());
    }
    let _ = words::split_unix(name);
    assert_eq!(words::split_windows(&words::join_windows(["program", name]))[1].text, name);
});
