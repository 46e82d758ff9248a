#![no_main]
//! Both layout languages, and a record after the first 0xFF.

use gx::unload::{
    Columns, Dialect, Encoding, Fit, Framing, Invalid, Layout, MAX_RECORD, Record, RecordFormat,
    RowFormat, Rows, TableSize,
};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let (text, record) =
        bytes.split_at(bytes.iter().position(|&byte| byte == 0xff).unwrap_or(bytes.len()));
    let text = String::from_utf8_lossy(text);
    // A large one is no different, only slow.
    let Some(layout) = Layout::parse(&text).ok().filter(|layout| layout.length() < 4096) else {
        return;
    };
    for (encoding, columns, tables, format) in [
        (Encoding::Utf8, Some(Columns::Characters), None, RecordFormat::Text),
        (Encoding::Cp037, None, None, RecordFormat::Variable),
        (Encoding::Windows1252, None, Some(TableSize::Full), RecordFormat::Fixed),
    ] {
        let framing = Framing::new(format, MAX_RECORD, encoding);
        let dialect = Dialect { encoding, columns, tables, ..Dialect::default() };
        let rows = |format| Rows::new(&layout, dialect, format, Invalid::Null);
        for image in [record.get(1..).unwrap_or_default(), &layout.blank(encoding)] {
            let (record, mut json) = (Record::new(image, dialect), String::new());
            let mut fit = Fit::new(&layout, dialect, Some(framing));
            fit.look(&record, 1);
            fit.look_at_the_length(&record, 1);
            let mut json_rows = rows(RowFormat::JsonLines);
            match json_rows.push(&record, Some(1), &mut json) {
                Ok(_) => drop(serde_json::from_str::<serde::de::IgnoredAny>(&json).unwrap()),
                Err(_) => assert_eq!(json, ""),
            }
            assert!(json_rows.notes().iter().chain(&fit.notes()).all(|note| !note.is_empty()));
            let mut csv = rows(RowFormat::Csv).header().unwrap();
            let _ = rows(RowFormat::Csv).push(&record, Some(1), &mut csv);
            assert!(csv::Reader::from_reader(csv.as_bytes()).records().all(|row| row.is_ok()));
            for item in text.split_whitespace().take(12).flat_map(|name| layout.item(name)) {
                if let Ok(json) = rows(RowFormat::JsonLines).show(&item, &record, true) {
                    serde_json::from_str::<serde::de::IgnoredAny>(&json).unwrap();
                }
            }
        }
    }
});
