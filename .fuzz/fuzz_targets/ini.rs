//! Whatever bytes a GX.INI holds, each setting that is listed can also be looked up.

#![no_main]

use gx::settings::Ini;
use gx::text::decode;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let Ok(decoded) = decode(bytes.into(), || Ok(encoding_rs::WINDOWS_1252)) else { return };
    let ini = Ini::new(decoded.text);
    let lines = ini.lines().count();
    for section in ini.sections() {
        for entry in ini.settings(section) {
            assert_eq!(ini.get(section, entry.name), Some(entry));
            assert!(ini.line_of(entry) <= lines);
        }
    }
});
