//! Shows the system's dialogs on Unix, by running the program zenity.

use std::ffi::OsString;
use std::os::unix::ffi::OsStringExt;
use std::path::PathBuf;
use std::process::Command;

use super::{CANCELLED_STATUS, Dialog};
use crate::process::{HelperProgram, Launch};
use crate::ui::TextField;

/// zenity does not wrap the text above an entry field, so gx wraps it at this width.
const ENTRY_TEXT_COLUMNS: usize = 60;

/// Fails if zenity is not installed.
pub fn check_available() -> Result<(), String> {
    match which::which_global("zenity") {
        Ok(_) => Ok(()),
        Err(_) => Err("the dialog program zenity is not installed".into()),
    }
}

impl Dialog<'_> {
    /// Returns the command that shows this dialog. It runs zenity through `env`, which sets
    /// variables for it.
    pub fn launch(&self, _: &HelperProgram) -> Result<Launch, String> {
        check_available()?;
        // Without these variables, zenity exits with 1 both for Cancel and for a display that it
        // cannot open.
        let mut args = vec![
            "ZENITY_OK=0".into(),
            format!("ZENITY_CANCEL={CANCELLED_STATUS}"),
            format!("ZENITY_ESC={CANCELLED_STATUS}"),
        ];
        if !has_utf8_locale() {
            // This happens under cron, where zenity would refuse any argument that is not ASCII.
            args.push("LC_ALL=C.UTF-8".into());
        }
        args.push("zenity".into());
        args.extend(self.zenity_options());
        Ok(Launch { program: "/usr/bin/env".into(), args, ..Launch::default() })
    }

    fn zenity_options(&self) -> Vec<String> {
        let file_dialog_options = ["--file-selection", "--width=800", "--height=520"];
        let mut options = Vec::new();
        match self {
            Self::Save { title, proposal } => {
                options.extend(file_dialog_options.map(String::from));
                options.extend(["--save", "--confirm-overwrite"].map(String::from));
                options.push(format!("--title={title}"));
                options.push(format!("--filename={}", proposal.display()));
            }
            Self::Pick { title, folder, filters } => {
                options.extend(file_dialog_options.map(String::from));
                options.push(format!("--title={title}"));
                options.push(format!("--filename={}", folder.join("").display()));
                if !filters.is_empty() {
                    let description = filters.join(", ");
                    let patterns: Vec<_> =
                        filters.iter().map(|filter| case_insensitive_pattern(filter)).collect();
                    options.push(format!("--file-filter={description} | {}", patterns.join(" ")));
                    options.push("--file-filter=All files | *".into());
                }
            }
            Self::Entry { title, text, field } => {
                // To zenity, a backslash begins an escape as in C, and an underscore marks a
                // keyboard shortcut. So both are doubled.
                let wrapped = textwrap::fill(text, ENTRY_TEXT_COLUMNS);
                let escaped = wrapped.replace('\\', r"\\").replace('_', "__");
                options.extend(["--entry", "--width=440"].map(String::from));
                options.push(format!("--title={title}"));
                options.push(format!("--text={escaped}"));
                options.push(match field {
                    TextField::Plain(proposal) => format!("--entry-text={proposal}"),
                    TextField::Masked => "--hide-text".into(),
                });
            }
        }
        options
    }
}

/// Returns a pattern that matches what `filter` does in any letter case, as on Windows. A filter
/// that has brackets of its own keeps its case.
fn case_insensitive_pattern(filter: &str) -> String {
    let has_brackets = filter.contains('[');
    let pattern_for = |character: char| match character {
        // zenity would take a space for the end of the pattern.
        ' ' => "?".into(),
        _ if character.is_ascii_alphabetic() && !has_brackets => {
            format!("[{}{}]", character.to_ascii_lowercase(), character.to_ascii_uppercase())
        }
        _ => character.to_string(),
    };
    filter.chars().map(pattern_for).collect()
}

/// Returns the path that a file dialog printed.
pub fn path_from_output(mut output: Vec<u8>) -> PathBuf {
    output.pop_if(|last_byte| *last_byte == b'\n');
    OsString::from_vec(output).into()
}

/// Returns whether the locale uses UTF-8. This asks the program `locale`, because the environment
/// variables may name a locale that is not installed.
fn has_utf8_locale() -> bool {
    let output = Command::new("locale").arg("charmap").output();
    output.is_ok_and(|output| output.stdout == b"UTF-8\n" && output.stderr.is_empty())
}
