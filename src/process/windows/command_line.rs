//! Works out the program and the command line that CreateProcessW is given.
//!
//! Windows passes a program its arguments as one line, which most programs split by the rules of
//! the C runtime. But a batch file is run by cmd.exe, which reads `&`, `|` and `%` in an argument
//! as commands and variables. So gx starts cmd.exe itself, and quotes by the rules of cmd.exe.

use std::iter;
use std::path::{self, Path, PathBuf};

use windows_sys::Win32::System::SystemInformation::GetSystemDirectoryW;

use crate::outcome::{Cause, Cres, Fault};
use crate::process::{Launch, is_batch_file};
use crate::text::words::quote_windows;
use crate::win32::system_folder;

/// The most characters that cmd.exe accepts in a command line.
const MAX_BATCH_LINE_LENGTH: usize = 8191;

/// An expression that cmd.exe expands to nothing. On cmd.exe's command line there is no way to
/// escape a `%`. Putting this expression after a `%` keeps it from starting the name of a variable.
const EMPTY_EXPANSION: &str = "%cd:~,%";

/// The switches after which cmd.exe takes the rest of its command line as a command to run.
const COMMAND_SWITCHES: [&str; 3] = ["/c", "/k", "/r"];

/// The punctuation that an argument of a batch file may contain without being quoted.
const SAFE_PUNCTUATION: &str = r"#$*+-./:?@\_";

/// The first two arguments of CreateProcessW.
pub struct CommandLine {
    /// The file to run. For a batch file, this is cmd.exe.
    pub program: PathBuf,
    /// The whole command line, starting with the program's name.
    pub line: String,
}

impl Launch {
    /// Refuses a command that cmd.exe would garble, so that the operator is not asked to allow it.
    pub fn check_command_line(&self) -> Result<(), Fault> {
        CommandLine::new(self)?;
        Ok(())
    }
}

impl CommandLine {
    /// Works out the program and the command line for `launch`. Fails if they need cmd.exe, and
    /// cmd.exe would not run the command as it was given.
    pub fn new(launch: &Launch) -> Result<Self, Fault> {
        let cannot_start = |error| Fault::file("start", &launch.program, &error);
        // `absolute` drops any dots and spaces at the end of the name. Windows does the same before
        // it decides whether a file is a batch file.
        let program = path::absolute(&launch.program).map_err(cannot_start)?;
        let is_batch = is_batch_file(&program);
        let is_cmd_exe =
            program.file_name().is_some_and(|name| name.eq_ignore_ascii_case("cmd.exe"));
        if is_batch || is_cmd_exe {
            refuse_unc_working_directory(launch)?;
        }
        if is_batch {
            let cmd_exe = system_folder(GetSystemDirectoryW).map_err(cannot_start)?.join("cmd.exe");
            let line = batch_command_line(&program, launch)?;
            return Ok(Self { program: cmd_exe, line });
        }
        if let Some(line) = &launch.raw_command_line {
            return Ok(Self { program, line: line.clone() });
        }

        let switch_index =
            if is_cmd_exe { launch.args.iter().position(is_command_switch) } else { None };
        let (ordinary_args, switch_and_command) =
            launch.args.split_at(switch_index.unwrap_or(launch.args.len()));
        let quoted_args: String =
            ordinary_args.iter().map(|arg| format!(" {}", quote_windows(arg))).collect();
        let command = join_switch_and_command(switch_and_command)?;
        let line = format!("\"{}\"{quoted_args}{command}", program.display());
        Ok(Self { program, line })
    }
}

fn is_command_switch(arg: impl AsRef<str>) -> bool {
    COMMAND_SWITCHES.iter().any(|switch| arg.as_ref().eq_ignore_ascii_case(switch))
}

/// Joins a switch such as `/c` and the words after it into the end of cmd.exe's command line. The
/// result starts with a space, unless it is empty.
///
/// cmd.exe does not take a backslash as an escape for a quote, so nothing is escaped here.
fn join_switch_and_command(words: &[String]) -> Result<String, Fault> {
    if has_line_break(words) {
        let message = "cmd.exe would drop all after a line break; join the commands with &";
        return Err(Fault::system(Cres::INVALID_PARAMETER, message));
    }
    let joined = match words {
        [] => String::new(),
        // cmd.exe keeps the quotes around a single word if the word is a program's name, and drops
        // them otherwise.
        [switch, command] if !command.contains('"') => {
            format!(" {switch} {}", quote_to_keep_together(command))
        }
        // `/s` makes cmd.exe strip only the outer pair of quotes.
        [switch, command_words @ ..] => {
            let command_words: Vec<_> =
                command_words.iter().map(|word| quote_to_keep_together(word)).collect();
            format!(" /s {switch} \"{}\"", command_words.join(" "))
        }
    };
    Ok(joined)
}

/// Puts quotes around a word that is empty or has white space, unless it has quotes of its own.
fn quote_to_keep_together(word: &str) -> String {
    let needs_quotes = word.is_empty() || word.contains([' ', '\t']);
    if needs_quotes && !word.contains('"') { format!("\"{word}\"") } else { word.to_owned() }
}

fn has_line_break(words: &[String]) -> bool {
    words.iter().any(|word| word.contains(['\r', '\n']))
}

/// Fails if the working directory is a UNC path, such as `\\host\share`. cmd.exe cannot work in
/// one, and would run the command in another folder.
fn refuse_unc_working_directory(launch: &Launch) -> Result<(), Fault> {
    if let Some(dir) = &launch.dir
        && dir.to_string_lossy().starts_with(r"\\")
    {
        let message = format!(
            "cmd.exe would leave the UNC folder {} for another; give --dir on a drive",
            dir.display()
        );
        return Err(Fault::system(Cres::INVALID_DIRECTORY, message));
    }
    Ok(())
}

/// Returns the command line with which cmd.exe runs `batch_file` with the arguments of `launch`.
fn batch_command_line(batch_file: &Path, launch: &Launch) -> Result<String, Fault> {
    if has_line_break(&launch.args) {
        let message = "cmd.exe cannot pass a line break to a batch file; use a file, or --stdin";
        return Err(Fault::system(Cres::INVALID_PARAMETER, message));
    }
    let mut words = vec![quote_for_batch_file(&batch_file.to_string_lossy())];
    for arg in &launch.args {
        let word =
            if is_safe_without_quotes(arg) { arg.clone() } else { quote_for_batch_file(arg) };
        words.push(word);
    }
    // `/d` skips the AutoRun commands in the registry.
    // `/e:ON` turns on the command extensions, which `EMPTY_EXPANSION` needs.
    // `/v:OFF` makes `!` an ordinary character.
    // `/s` makes cmd.exe strip only the outer pair of quotes.
    let line = format!("cmd.exe /d /e:ON /v:OFF /s /c \"{}\"", words.join(" "));
    if line.encode_utf16().count() > MAX_BATCH_LINE_LENGTH {
        let message = format!(
            "a batch file's command line is limited to {MAX_BATCH_LINE_LENGTH} characters; use a file, or --stdin"
        );
        return Err(Fault::new(Cause::OverLimit, message));
    }
    Ok(line)
}

fn is_safe_without_quotes(arg: &str) -> bool {
    !arg.is_empty()
        && arg.chars().all(|c| c.is_ascii_alphanumeric() || SAFE_PUNCTUATION.contains(c))
}

/// Quotes one word of a batch file's command line.
///
/// A quote within the word is doubled, and never escaped with a backslash, so that cmd.exe always
/// knows that it is between quotes. Backslashes before a quote are doubled as the C runtime
/// expects, so that the word also survives if the batch file passes it on to a program.
fn quote_for_batch_file(word: &str) -> String {
    let mut quoted = String::from('"');
    let mut trailing_backslashes = 0;
    for c in word.chars() {
        match c {
            '"' => {
                quoted.extend(iter::repeat_n('\\', trailing_backslashes));
                quoted.push_str("\"\"");
            }
            '%' => {
                quoted.push('%');
                quoted.push_str(EMPTY_EXPANSION);
            }
            _ => quoted.push(c),
        }
        trailing_backslashes = if c == '\\' { trailing_backslashes + 1 } else { 0 };
    }
    quoted.extend(iter::repeat_n('\\', trailing_backslashes));
    quoted.push('"');
    quoted
}
