//! Renders the man page gx.ini(5) from `docs/gx-ini.md`.
//!
//! This is not a full Markdown converter. That document must keep to headings, paragraphs, lists
//! and code.
//!
//! Man pages are written in roff. Its request `SH` starts a section, `PP` a paragraph and `IP` an
//! indented item, here with the bullet `\(bu`. The lines between `nf` and `fi` keep their line
//! breaks.

use roff::{Inline, Roff, bold, roman};

use super::roff_cleanup::finish_page;

/// Returns the page as roff.
pub fn render(markdown: &str) -> String {
    let mut roff = Roff::new();
    roff.control("SH", ["NAME"])
        .text([roman("gx.ini - the settings of a PC, and the file names that they define")]);
    let mut has_description = false;
    let mut is_in_code_block = false;
    let mut is_in_paragraph = false;
    // The first line is the document's title, which the section NAME replaces.
    for line in markdown.lines().skip(1) {
        if line.starts_with("```") {
            is_in_code_block = !is_in_code_block;
            if is_in_code_block {
                roff.control("PP", []).control("nf", []);
            } else {
                roff.control("fi", []);
            }
        } else if is_in_code_block {
            roff.text([roman(line)]);
        } else if let Some(heading) = line.strip_prefix("## ") {
            // The document's first section introduces the file, so it is the page's DESCRIPTION.
            let heading = if has_description { heading } else { "Description" };
            has_description = true;
            roff.control("SH", [heading.to_uppercase().as_str()]);
        } else if let Some(item) = line.strip_prefix("- ") {
            roff.control("IP", ["\\(bu", "2"]).text(with_code_in_bold(item));
        } else if !line.is_empty() {
            if !is_in_paragraph {
                roff.control("PP", []);
            }
            roff.text(with_code_in_bold(line.trim()));
        }
        is_in_paragraph = !line.is_empty();
    }
    roff.control("SH", ["SEE ALSO"]).text([roman("gx(1), gx-gis(1), gx-path(1), gx-doctor(1)")]);
    finish_page("gx.ini", 5, &roff.render())
}

/// Converts a line of Markdown. Every second piece between backticks is code, which is set in bold.
fn with_code_in_bold(line: &str) -> Vec<Inline> {
    line.split('`')
        .enumerate()
        .map(|(index, text)| if index % 2 == 1 { bold(text) } else { roman(text) })
        .collect()
}
