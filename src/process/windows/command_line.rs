//! The program and the line that CreateProcessW gets.
//!
//! A batch file is run by cmd.exe, which reads `&`, `|` and `%` in an argument as commands and
//! variables. So we start cmd.exe ourselves, and quote by its rules rather than the C runtime's.

use std::io;
use std::path::{self, Path, PathBuf};

use windows_sys::Win32::System::SystemInformation::GetSystemDirectoryW;

use crate::outcome::{Cause, Cres, Fault};
use crate::process::Launch;
use crate::text::words::quote_windows;
use crate::win32::system_folder;

/// cmd.exe takes no more characters than this.
const MAX_BATCH_LINE: usize = 8191;

/// On cmd.exe's command line nothing escapes a `%`. After it, this expands to nothing, and so
/// keeps it from starting the name of a variable.
const EMPTY_EXPANSION: &str = "%cd:~,%";

pub struct CommandLine {
    pub program: PathBuf,
    pub line: String,
}

impl CommandLine {
    pub fn of(launch: &Launch) -> io::Result<Self> {
        // This drops dots and spaces at the end, as Windows would before it saw a batch file.
        let program = path::absolute(&launch.program)?;
        let name = program.to_string_lossy().to_ascii_lowercase();
        if name.ends_with(".bat") || name.ends_with(".cmd") {
            let line = batch_line(&program, launch).map_err(io::Error::other)?;
            return Ok(Self { program: system_folder(GetSystemDirectoryW)?.join("cmd.exe"), line });
        }
        let args = launch.args.iter().map(|arg| format!(" {}", quote_windows(arg)));
        let line = launch
            .line
            .clone()
            .unwrap_or_else(|| format!("\"{}\"{}", program.display(), args.collect::<String>()));
        Ok(Self { program, line })
    }
}

fn batch_line(script: &Path, launch: &Launch) -> Result<String, Fault> {
    if let Some(dir) = launch.dir.as_ref().filter(|dir| dir.to_string_lossy().starts_with(r"\\")) {
        let message = format!(
            "cmd.exe would leave the UNC folder {} for another; give --dir on a drive",
            dir.display()
        );
        return Err(Fault::system(Cres::INVALID_DIRECTORY, message));
    }
    if launch.args.iter().any(|arg| arg.contains(['\r', '\n'])) {
        let message = "cmd.exe cannot pass a line break to a batch file; use a file, or --stdin";
        return Err(Fault::system(Cres::INVALID_PARAMETER, message));
    }
    let mut words = vec![quoted(&script.to_string_lossy())];
    let is_plain = |arg: &str| {
        !arg.is_empty()
            && arg.chars().all(|c| c.is_ascii_alphanumeric() || r"#$*+-./:?@\_".contains(c))
    };
    words.extend(
        launch.args.iter().map(|arg| if is_plain(arg) { arg.clone() } else { quoted(arg) }),
    );
    // /d: no AutoRun. /e: the expansion above. /v: `!` is plain. /s: strip just the outer quotes.
    let line = format!("cmd.exe /d /e:ON /v:OFF /s /c \"{}\"", words.join(" "));
    if line.encode_utf16().count() > MAX_BATCH_LINE {
        let message = format!(
            "a batch file's command line is limited to {MAX_BATCH_LINE} characters; use a file, or --stdin"
        );
        return Err(Fault::new(Cause::NoRoom, message));
    }
    Ok(line)
}

/// Quotes are doubled, never backslashed, so that cmd.exe always knows that it is inside them. The
/// word also survives if the batch file hands it on to a program.
fn quoted(word: &str) -> String {
    let (mut text, mut slashes) = (String::from('"'), 0);
    for c in word.chars() {
        match c {
            '"' => text.extend(std::iter::repeat_n('\\', slashes).chain(['"', '"'])),
            '%' => text.extend(["%", EMPTY_EXPANSION]),
            _ => text.push(c),
        }
        slashes = if c == '\\' { slashes + 1 } else { 0 };
    }
    text + &"\\".repeat(slashes) + "\""
}
