//! Finds the lines of GX.INI that do not do what their author most likely meant.

use std::collections::HashMap;

use crate::outcome::Finding;
use crate::settings::{Entry, Ini, IniLine};
use crate::text::upper_case;

const TOPIC: &str = "GX.INI";

/// The remedy for a line that starts with `#`, which is not a comment in GX.INI.
const HASH_COMMENT_REMEDY: &str = "start a comment with ; rather than #";

/// The sequences with which people try to start a comment after a value. Each begins with one
/// space or tab.
const TRAILING_COMMENT_MARKS: [&str; 4] = [" ;", "\t;", " # ", "\t# "];

/// Returns a finding for each suspicious line of `ini`.
pub fn examine(ini: &Ini) -> impl Iterator<Item = Finding> {
    let mut checker = LineChecker::default();
    ini.lines().zip(1..).filter_map(move |((text, line), line_number)| {
        let finding = checker.check_line(text, line, line_number)?;
        Some(finding.at_line(line_number))
    })
}

/// Checks the lines of a file one after another. It remembers the names of sections and settings,
/// so that it can find duplicates.
#[derive(Default)]
struct LineChecker {
    sections: FirstLines,
    /// The settings of the current section.
    settings: FirstLines,
}

/// The number of the line on which each name first appeared. Letter case is ignored.
#[derive(Default)]
struct FirstLines(HashMap<String, usize>);

impl LineChecker {
    /// Checks one line, which is written as `text` and has been parsed as `line`.
    fn check_line(&mut self, text: &str, line: IniLine, line_number: usize) -> Option<Finding> {
        match line {
            IniLine::BlankOrComment => None,
            IniLine::Section(name) => self.check_section_header(text, name, line_number),
            IniLine::Malformed(text) if text.starts_with('#') => {
                problem("it is ignored, but is no comment".into(), HASH_COMMENT_REMEDY)
            }
            IniLine::Malformed(_) => problem(
                "it is ignored, because it is not NAME=value".into(),
                "correct it, or start it with ;",
            ),
            IniLine::Setting(entry) => self.check_setting(entry, line_number),
        }
    }

    fn check_section_header(
        &mut self,
        text: &str,
        name: &str,
        line_number: usize,
    ) -> Option<Finding> {
        self.settings.0.clear();
        match self.sections.record(name, line_number) {
            Some(first_line) => problem(
                format!(
                    "this [{name}] and its settings are shadowed by the one on line {first_line}"
                ),
                "move its settings there",
            ),
            None if !text.contains(']') => problem(format!("[{name} is never closed"), "add the ]"),
            None => None,
        }
    }

    fn check_setting(&mut self, entry: Entry, line_number: usize) -> Option<Finding> {
        let name = entry.name;
        if name.starts_with('#') {
            return problem(format!("it is read as a setting named {name}"), HASH_COMMENT_REMEDY);
        }
        if self.sections.0.is_empty() {
            let message = format!("{name} is ignored, because it is in no section");
            return problem(message, "put a [section] above it");
        }
        match self.settings.record(name, line_number) {
            Some(first_line) => problem(
                format!("{name} is shadowed by the one on line {first_line}"),
                "remove one of them",
            ),
            None => check_trailing_comment(entry),
        }
    }
}

impl FirstLines {
    /// Records that `name` appears on a line. If it has appeared before, this returns the number of
    /// the line on which it first did.
    fn record(&mut self, name: &str, line_number: usize) -> Option<usize> {
        let first_line = *self.0.entry(upper_case(name)).or_insert(line_number);
        if first_line == line_number { None } else { Some(first_line) }
    }
}

fn problem(message: String, remedy: &str) -> Option<Finding> {
    Some(Finding::problem(TOPIC, message, remedy))
}

/// Reports a value that seems to end in a comment. The finding is a fact and not a problem, since
/// a list or a connection string may well be written in that way.
fn check_trailing_comment(Entry { name, value }: Entry) -> Option<Finding> {
    let mark_start = TRAILING_COMMENT_MARKS.iter().filter_map(|mark| value.find(mark)).min()?;
    // The space or tab with which the mark begins is not part of the comment.
    let comment = &value[mark_start + 1..];
    let message =
        format!("{name} seems to end in a comment, but \"{comment}\" is part of its value");
    let remedy = Some("put a comment on a line of its own".into());
    Some(Finding { remedy, ..Finding::fact(TOPIC, message) })
}
