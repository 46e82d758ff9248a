//! Turns separately rendered pieces of roff into one man page that formatters accept without
//! warnings.
//!
//! roff is the markup of man pages. `.TH` is the title line, `.SH` starts a section, `.PP` a
//! paragraph, `.TP` an entry of a list and `.RS` an indented block. `.br` breaks a line, and `.sp`
//! adds an empty one.

/// The day on which the pages last changed in substance.
const DATE: &str = "2026-12-25";

/// The number of lines that the roff crate puts before each piece, to define the apostrophe.
const PREAMBLE_LINES: usize = 2;

/// Returns the whole page `name` in `section` of the manual, which is a title line and then `body`.
///
/// Each piece of `body` begins with the same preamble, of which only the first copy is kept. Breaks
/// that have no effect are removed, because formatters warn of them.
pub fn finish_page(name: &str, section: u8, body: &str) -> String {
    let version = env!("CARGO_PKG_VERSION");
    let title =
        format!(".TH {} {section} {DATE} \"gx {version}\" \"gx manual\"", name.to_uppercase());
    let mut lines: Vec<_> =
        body.lines().filter(|line| is_preamble(line)).take(PREAMBLE_LINES).collect();
    // The text is aligned on the left, and is not hyphenated.
    lines.extend([title.as_str(), ".ad l", ".nh"]);

    for line in body.lines().filter(|line| !is_preamble(line)).map(str::trim_end) {
        let starts_block = [".TP", ".SH", ".RS"].iter().any(|request| line.starts_with(request));
        if is_break(line) || starts_block {
            while lines.last().is_some_and(|last| is_break(last)) {
                lines.pop();
            }
        }
        // A heading starts a paragraph by itself.
        let follows_heading = lines.last().is_some_and(|last| last.starts_with(".SH"));
        if line == ".PP" && follows_heading {
            continue;
        }
        lines.push(if line.is_empty() { ".sp" } else { line });
    }
    // The dagger is written as roff's escape for it, because it is not ASCII.
    lines.join("\n").replace('†', "\\(dg") + "\n"
}

fn is_preamble(line: &str) -> bool {
    line.starts_with(".ie \\n(.g") || line.starts_with(".el .ds")
}

/// Whether `line` only ends a line of output or adds an empty one.
fn is_break(line: &str) -> bool {
    ["", ".br", ".sp"].contains(&line)
}
