use std::ffi::OsString;
use std::os::unix::ffi::OsStringExt;
use std::path::PathBuf;
use std::process::Command;

use super::{Dialog, REFUSED};
use crate::process::{Helper, Launch};
use crate::ui::TextField;

pub fn check() -> Result<(), String> {
    let missing = |_| "the dialog program zenity is not installed".into();
    which::which_global("zenity").map(drop).map_err(missing)
}

impl Dialog<'_> {
    pub fn launch(&self, _: &Helper) -> Result<Launch, String> {
        check()?;
        // Left alone, zenity exits 1 both for Cancel and for a display that it cannot open.
        let mut args = vec![
            "ZENITY_OK=0".into(),
            format!("ZENITY_CANCEL={REFUSED}"),
            format!("ZENITY_ESC={REFUSED}"),
        ];
        if !has_utf8_locale() {
            // As under cron, where zenity would refuse any argument that is not ASCII.
            args.push("LC_ALL=C.UTF-8".into());
        }
        args.push("zenity".into());
        let files = ["--file-selection", "--width=800", "--height=520"].map(String::from);
        match self {
            Self::Save { title, proposal } => {
                args.extend(files);
                args.extend(["--save", "--confirm-overwrite"].map(Into::into));
                args.extend([
                    format!("--title={title}"),
                    format!("--filename={}", proposal.display()),
                ]);
            }
            Self::Pick { title, folder, filters } => {
                args.extend(files);
                args.extend([
                    format!("--title={title}"),
                    format!("--filename={}", folder.join("").display()),
                ]);
                if !filters.is_empty() {
                    let patterns: Vec<_> =
                        filters.iter().map(|filter| in_any_case(filter)).collect();
                    args.push(format!(
                        "--file-filter={} | {}",
                        filters.join(", "),
                        patterns.join(" ")
                    ));
                    args.push("--file-filter=All files | *".into());
                }
            }
            Self::Entry { title, text, field } => {
                // It reads C's escapes and GTK's mnemonics, and breaks no line.
                let text = textwrap::fill(text, 60).replace('\\', r"\\").replace('_', "__");
                args.extend([
                    "--entry".into(),
                    "--width=440".into(),
                    format!("--title={title}"),
                    format!("--text={text}"),
                ]);
                match field {
                    TextField::Plain(proposal) => args.push(format!("--entry-text={proposal}")),
                    TextField::Masked => args.push("--hide-text".into()),
                }
            }
        }
        Ok(Launch { program: "/usr/bin/env".into(), args, ..Launch::default() })
    }
}

/// As on Windows. A space would end the pattern.
fn in_any_case(filter: &str) -> String {
    let spell = |c: char| match c {
        ' ' => "?".into(),
        _ if c.is_ascii_alphabetic() && !filter.contains('[') => {
            format!("[{}{}]", c.to_ascii_lowercase(), c.to_ascii_uppercase())
        }
        _ => c.to_string(),
    };
    filter.chars().map(spell).collect()
}

pub fn path(mut output: Vec<u8>) -> PathBuf {
    output.pop_if(|last| *last == b'\n');
    OsString::from_vec(output).into()
}

/// The variables do not tell: they may name a locale that is not installed.
fn has_utf8_locale() -> bool {
    let answer = Command::new("locale").arg("charmap").output();
    answer.is_ok_and(|answer| answer.stdout == b"UTF-8\n" && answer.stderr.is_empty())
}
