//! Turns the words of a `gx cmd` request into the exact program, arguments and working directory.

use std::path::{self, PathBuf};

use crate::block::{CmdBlock, check_command_length};
use crate::outcome::{Cres, Fault};
use crate::path::{RealPath, Resolver};
use crate::process::{Launch, is_batch_file};
use crate::text::words::{join_windows, quote_windows, split_unix, split_windows};

/// A command in which every name has been resolved.
pub struct ResolvedCommand {
    pub program: RealPath,
    /// The working directory.
    pub dir: RealPath,
    /// The instructions for starting exactly `program` in `dir`.
    pub launch: Launch,
}

/// A program with its arguments.
struct Invocation {
    program: FoundProgram,
    args: Vec<String>,
    /// The whole command line, if the job gave the command as one line and the PC runs Windows.
    windows_command_line: Option<String>,
}

/// A program that has been found on the disk.
struct FoundProgram {
    /// The path at which the program was found, with no symbolic link followed.
    named_path: PathBuf,
    real_path: RealPath,
}

/// Finds the program that `block` names, and resolves its arguments and its working directory.
pub fn resolve_command(block: &CmdBlock, resolver: &Resolver) -> Result<ResolvedCommand, Fault> {
    // An argument that starts with a defined `%NAME` becomes a path, unless `--literal` is given.
    let resolve_argument = |word: &str| {
        if block.literal || !resolver.starts_with_defined_variable(word) {
            return Ok(word.to_owned());
        }
        resolver.native_path_text(&resolver.resolve(word)?)
    };
    let invocation = match &block.words[..] {
        // A single word is a whole command line, unless it is the name of a program.
        [word] => match FoundProgram::find(word, resolver) {
            Ok(program) if program.real_path.is_file() => {
                Invocation { program, args: Vec::new(), windows_command_line: None }
            }
            _ => Invocation::from_command_line(word, resolver, resolve_argument)?,
        },
        words => Invocation::from_words(words, resolver, resolve_argument)?,
    };
    let named_dir = working_directory(block.dir.as_deref(), resolver)?;
    let dir = RealPath::of(&named_dir, "work in")?;
    let launch = Launch {
        program: invocation.program.path_to_start(),
        args: invocation.args,
        raw_command_line: invocation.windows_command_line,
        dir: Some(dir.with_drive_letter_of(&named_dir)),
        show: block.show,
        ..Launch::default()
    };
    Ok(ResolvedCommand { program: invocation.program.real_path, dir, launch })
}

impl Invocation {
    /// Takes the first of `words` as the program, and the others as its arguments.
    fn from_words(
        words: &[String],
        resolver: &Resolver,
        resolve_argument: impl Fn(&str) -> Result<String, Fault>,
    ) -> Result<Self, Fault> {
        let program_name = &words[0];
        let args: Vec<_> =
            words[1..].iter().map(|word| resolve_argument(word)).collect::<Result<_, _>>()?;
        // The job's words have passed this check already, but replacing a `%NAME` with its path can
        // lengthen the line.
        let resolved_words = [program_name].into_iter().chain(&args).map(String::as_str);
        check_command_length(&join_windows(resolved_words))?;
        let program = FoundProgram::find(program_name, resolver)?;
        Ok(Self { program, args, windows_command_line: None })
    }

    /// Splits `line` into a program and its arguments, by the rules of this system.
    fn from_command_line(
        line: &str,
        resolver: &Resolver,
        resolve_argument: impl Fn(&str) -> Result<String, Fault>,
    ) -> Result<Self, Fault> {
        let invalid = |reason| {
            Fault::system(Cres::INVALID_PARAMETER, format!("in the command line, {reason}"))
        };
        let words =
            if cfg!(windows) { split_windows(line) } else { split_unix(line).map_err(invalid)? };
        let Some((program_word, argument_words)) = words.split_first() else {
            return Err(invalid("there is no program; name one".into()));
        };
        let program = FoundProgram::find(&program_word.text, resolver)?;
        let args: Vec<_> = argument_words
            .iter()
            .map(|word| resolve_argument(&word.text))
            .collect::<Result<_, _>>()?;

        // A Windows program parses its own command line, so only the words that were resolved may
        // change. They are replaced from the end, which keeps the positions of earlier words valid.
        let mut line = line.to_owned();
        for (word, arg) in argument_words.iter().zip(&args).rev() {
            if word.text != *arg {
                line.replace_range(word.span.clone(), &quote_windows(arg));
            }
        }
        if program_word.text.starts_with('%') {
            let program_path = program.real_path.to_string_lossy();
            line.replace_range(program_word.span.clone(), &quote_windows(&program_path));
        }
        check_command_length(&line)?;
        let windows_command_line =
            if cfg!(windows) { Some(line.trim_start().into()) } else { None };
        Ok(Self { program, args, windows_command_line })
    }
}

/// Returns the program that `name` stands for. If the name has no folder, gx looks for the program
/// on PATH and then in the GX folder.
pub fn find_program(name: &str, resolver: &Resolver) -> Result<RealPath, Fault> {
    Ok(FoundProgram::find(name, resolver)?.real_path)
}

impl FoundProgram {
    fn find(name: &str, resolver: &Resolver) -> Result<Self, Fault> {
        let named_path = locate_program(name, resolver)?;
        Ok(Self { real_path: RealPath::of_program(&named_path)?, named_path })
    }

    /// Returns the path under which the program is started.
    ///
    /// A batch file on a mapped drive keeps its drive letter. Batch files often change to their own
    /// folder, and cmd.exe cannot change to a UNC path.
    fn path_to_start(&self) -> PathBuf {
        if is_batch_file(&self.real_path) {
            return self.real_path.with_drive_letter_of(&self.named_path);
        }
        self.real_path.to_path_buf()
    }
}

/// Does the search for [`find_program`], and returns the path with no symbolic link followed.
fn locate_program(name: &str, resolver: &Resolver) -> Result<PathBuf, Fault> {
    let has_no_folder = !name.contains(['\\', '/']) && !name.starts_with('%');
    if has_no_folder
        && let Ok(on_path) = which::which_global(name)
        && let Ok(absolute_path) = path::absolute(on_path)
    {
        return Ok(absolute_path);
    }
    let file = resolver.resolve_to_native(name);
    // On Windows, `which` adds an extension from PATHEXT.
    let file = file.map(|file| which::which(&file).unwrap_or(file));
    if has_no_folder && !file.as_ref().is_ok_and(|file| file.is_file()) {
        let home = &resolver.home;
        let message =
            format!("there is no program {name} on the PC's PATH or in {home}; give its full path");
        return Err(Fault::system(Cres::FILE_NOT_FOUND, message));
    }
    let file = file?;
    file.metadata().map_err(|error| Fault::file("start", &file, &error))?;
    Ok(file)
}

/// Returns the folder that `--dir` names, or else the GX folder. Fails if that is not a folder.
fn working_directory(dir: Option<&str>, resolver: &Resolver) -> Result<PathBuf, Fault> {
    let folder = resolver.resolve_to_native(dir.unwrap_or("."))?;
    if !folder.is_dir() {
        let folder = folder.display();
        let flag = if dir.is_some() { "--dir" } else { "--home" };
        let message =
            format!("the working directory {folder} is not a folder; create it, or change {flag}");
        return Err(Fault::system(Cres::INVALID_DIRECTORY, message));
    }
    Ok(folder)
}
