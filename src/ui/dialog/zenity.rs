use std::ffi::OsString;
use std::os::unix::ffi::OsStringExt;
use std::path::PathBuf;
use std::process::Command;

use super::{Question, REFUSED};
use crate::process::Launch;

pub fn launch(
    question: &Question,
    _helper: impl FnOnce() -> Result<Launch, String>,
) -> Result<Launch, String> {
    which::which_global("zenity").map_err(|_| "the dialog program zenity is not installed")?;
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
    match question {
        Question::SaveAs { title, proposal } => {
            args.extend(
                [
                    "--file-selection",
                    "--save",
                    "--confirm-overwrite",
                    "--width=800",
                    "--height=520",
                ]
                .map(Into::into),
            );
            args.extend([format!("--title={title}"), format!("--filename={}", proposal.display())]);
        }
        Question::Confirm { title, text } => {
            // zenity would not break a long path, and the buttons could end up off the screen.
            let text = textwrap::fill(text, textwrap::Options::new(80));
            args.extend(
                ["--question", "--default-cancel", "--no-markup", "--no-wrap"].map(Into::into),
            );
            args.extend([format!("--title={title}"), format!("--text={text}")]);
        }
    }
    Ok(Launch { program: "/usr/bin/env".into(), args, ..Launch::default() })
}

pub fn chosen_path(mut output: Vec<u8>) -> PathBuf {
    output.pop_if(|last| *last == b'\n');
    OsString::from_vec(output).into()
}

/// The variables do not tell: they may name a locale that is not installed.
fn has_utf8_locale() -> bool {
    let answer = Command::new("locale").arg("charmap").output();
    answer.is_ok_and(|answer| answer.stdout == b"UTF-8\n" && answer.stderr.is_empty())
}
