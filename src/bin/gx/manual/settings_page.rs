//! gx.ini(5), made from `docs/gx-ini.md`, which keeps to headings, paragraphs, lists and code.

use roff::{Inline, Roff, bold, roman};

use super::page::finish;

pub fn render(markdown: &str) -> String {
    let mut roff = Roff::new();
    roff.control("SH", ["NAME"])
        .text([roman("gx.ini - the settings of a PC, and the file names that they define")]);
    let (mut in_code, mut in_text) = (false, false);
    for line in markdown.lines().skip(1) {
        if line.starts_with("```") {
            in_code = !in_code;
            if in_code {
                roff.control("PP", []).control("nf", [])
            } else {
                roff.control("fi", [])
            };
        } else if in_code {
            roff.text([roman(line)]);
        } else if let Some(heading) = line.strip_prefix("## ") {
            roff.control("SH", [&*heading.to_uppercase()]);
        } else if let Some(item) = line.strip_prefix("- ") {
            roff.control("IP", ["\\(bu", "2"]).text(spans(item));
        } else if !line.is_empty() {
            if !in_text {
                roff.control("PP", []);
            }
            roff.text(spans(line.trim()));
        }
        in_text = !line.is_empty();
    }
    roff.control("SH", ["SEE ALSO"]).text([roman("gx(1), gx-gis(1), gx-path(1), gx-doctor(1)")]);
    finish("gx.ini", 5, &roff.render())
}

fn spans(line: &str) -> Vec<Inline> {
    line.split('`')
        .enumerate()
        .map(|(at, text)| if at % 2 == 1 { bold(text) } else { roman(text) })
        .collect()
}
