//! The input is a layout in either language, then the byte 0xFF, then a record. Whatever they hold,
//! each row that is written is valid JSON or CSV.

#![no_main]

use gx::unload::{
    ColumnUnit, Dialect, Encoding, Framing, Layout, MAX_RECORD_BYTES, MismatchDetector,
    OnInvalidValue, Record, RecordFormat, RowFormat, RowWriter, TableSize, ValueFormat,
};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let layout_length = bytes.iter().position(|&byte| byte == 0xff).unwrap_or(bytes.len());
    let (text, record) = bytes.split_at(layout_length);
    let text = String::from_utf8_lossy(text);
    // A large layout tests nothing more than a small one, and is slow.
    let Some(layout) = Layout::parse(&text).ok().filter(|layout| layout.length() < 4096) else {
        return;
    };
    for (encoding, columns, tables, format) in [
        (Encoding::Utf8, Some(ColumnUnit::Characters), None, RecordFormat::Text),
        (Encoding::Cp037, None, None, RecordFormat::Variable),
        (Encoding::Windows1252, None, Some(TableSize::Full), RecordFormat::Fixed),
    ] {
        let framing = Framing::new(format, MAX_RECORD_BYTES, encoding);
        let dialect = Dialect { encoding, columns, tables, ..Dialect::default() };
        let rows = |format| RowWriter::new(&layout, dialect, format, OnInvalidValue::Null);
        for image in [record.get(1..).unwrap_or_default(), &layout.blank_image(encoding)] {
            let record = Record::new(image, dialect);
            let mut json = String::new();
            let mut fit = MismatchDetector::new(&layout, dialect, Some(framing));
            fit.check_record(&record, 1);
            fit.check_length(&record, 1);
            let mut json_rows = rows(RowFormat::JsonLines);
            match json_rows.push_row(&record, Some(1), &mut json) {
                Ok(_) => drop(serde_json::from_str::<serde::de::IgnoredAny>(&json).unwrap()),
                Err(_) => assert_eq!(json, ""),
            }
            assert!(json_rows.notes().iter().chain(&fit.take_notes()).all(|note| !note.is_empty()));
            let mut csv = rows(RowFormat::Csv).header().unwrap();
            let _ = rows(RowFormat::Csv).push_row(&record, Some(1), &mut csv);
            assert!(csv::Reader::from_reader(csv.as_bytes()).records().all(|row| row.is_ok()));
            for item in text.split_whitespace().take(12).flat_map(|name| layout.find_item(name)) {
                if let Ok(json) =
                    rows(RowFormat::JsonLines).format_item(&item, &record, ValueFormat::Json)
                {
                    serde_json::from_str::<serde::de::IgnoredAny>(&json).unwrap();
                }
            }
        }
    }
});
