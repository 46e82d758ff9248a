//! The check that `gx doctor` makes of the encoding of GX.INI.
//!
//! Text that is not Unicode is in a *code page*, such as Windows-1252. The file does not say which,
//! so gx assumes one. This check reports that assumption, and names a likelier code page if there
//! is one.

use std::ops::Range;

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};

use super::limit_findings;
use crate::outcome::Finding;
use crate::settings::IniFile;
use crate::text::line_number;

const TOPIC: &str = "GX.INI";

/// Returns the findings about the encoding of `file`, or an empty list if gx did not have to assume
/// a code page.
pub fn examine(file: &IniFile) -> Vec<Finding> {
    let Some(assumed) = &file.assumed_code_page else { return Vec::new() };
    let text = file.ini.text();
    let assumed_name = assumed.code_page.name();

    let is_mostly_utf8 = file.encoding != assumed.code_page;
    if is_mostly_utf8 {
        let finding_for_line = |span: &Range<usize>| {
            let message = format!("it is not UTF-8 like the rest, and is read as {assumed_name}");
            let line = line_number(text, span.start.min(text.len()));
            Finding::problem(TOPIC, message, "type the line again").at_line(line)
        };
        return limit_findings(assumed.spans.iter().map(finding_for_line));
    }

    // Encoding the text again recovers the bytes of the file.
    let (file_bytes, ..) = assumed.code_page.encode(text);
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    let is_end_of_input = true;
    detector.feed(&file_bytes, is_end_of_input);
    let likely_code_page = detector.guess(None, Utf8Detection::Deny);
    // Related code pages share most of their letters, so the detector often picks the wrong one of
    // them, and that does no harm. The guess matters only if it gives a different text.
    let (likely_text, _) = likely_code_page.decode_without_bom_handling(&file_bytes);
    let finding = if likely_text == text {
        let message = format!("its code page is assumed to be {assumed_name}, which fits its text");
        Finding::fact(TOPIC, message)
    } else {
        let likely_name = likely_code_page.name();
        Finding::problem(
            TOPIC,
            format!("it is read as {assumed_name}, but is most likely {likely_name}"),
            format!("save it as UTF-8, or set GX_INI_ENCODING={likely_name} on the PC"),
        )
    };
    vec![finding]
}
