//! From a block's words to the exact file, arguments and folder to start.

use std::path::{self, PathBuf};

use crate::block::{CmdBlock, check_command_length};
use crate::outcome::{Cres, Fault};
use crate::path::Resolver;
use crate::process::Launch;
use crate::text::words::{join_windows, quote_windows, split_unix, split_windows};

pub fn launch(block: &CmdBlock, names: &Resolver) -> Result<Launch, Fault> {
    let argument = |word: &str| {
        if block.literal || !names.defines(word) {
            return Ok(word.to_owned());
        }
        names.native_text(&names.resolve(word)?)
    };
    let mut launch = match &block.words[..] {
        [line] => match find_program(line, names) {
            Ok(program) if program.is_file() => Launch { program, ..Launch::default() },
            _ => from_line(line, names, argument)?,
        },
        words => {
            let args: Vec<_> =
                words[1..].iter().map(|word| argument(word)).collect::<Result<_, _>>()?;
            // Resolving can lengthen a line that passed the block's own check.
            check_command_length(&join_windows(
                words[..1].iter().chain(&args).map(String::as_str),
            ))?;
            Launch { program: find_program(&words[0], names)?, args, ..Launch::default() }
        }
    };
    launch.dir = Some(working_directory(block.dir.as_deref(), names)?);
    launch.show = block.show;
    Ok(launch)
}

fn from_line(
    line: &str,
    names: &Resolver,
    argument: impl Fn(&str) -> Result<String, Fault>,
) -> Result<Launch, Fault> {
    let invalid =
        |why| Fault::system(Cres::INVALID_PARAMETER, format!("in the command line, {why}"));
    let words =
        if cfg!(windows) { split_windows(line) } else { split_unix(line).map_err(invalid)? };
    let Some((first, rest)) = words.split_first() else {
        return Err(invalid("there is no program; name one".into()));
    };
    let program = find_program(&first.text, names)?;
    let args: Vec<_> = rest.iter().map(|word| argument(&word.text)).collect::<Result<_, _>>()?;

    // A Windows program parses its own line, so only the resolved words may change.
    let mut line = line.to_owned();
    for (word, arg) in rest.iter().zip(&args).rev().filter(|(word, arg)| word.text != **arg) {
        line.replace_range(word.span.clone(), &quote_windows(arg));
    }
    if first.text.starts_with('%') {
        line.replace_range(first.span.clone(), &quote_windows(&program.to_string_lossy()));
    }
    check_command_length(&line)?;
    let line = cfg!(windows).then(|| line.trim_start().into());
    Ok(Launch { program, args, line, ..Launch::default() })
}

/// The file that `name` stands for. A bare name is sought on PATH, then in the GX folder.
pub fn find_program(name: &str, names: &Resolver) -> Result<PathBuf, Fault> {
    let bare = !name.contains(['\\', '/']) && !name.starts_with('%');
    if bare && let Ok(Ok(found)) = which::which_global(name).map(path::absolute) {
        return Ok(found);
    }
    let file = names.locate(name);
    // On Windows this adds an extension from PATHEXT.
    let file = file.map(|file| which::which(&file).unwrap_or(file));
    if bare && !file.as_ref().is_ok_and(|file| file.is_file()) {
        let home = &names.home;
        let message =
            format!("there is no program {name} on the PC's PATH or in {home}; give its full path");
        return Err(Fault::system(Cres::FILE_NOT_FOUND, message));
    }
    let file = file?;
    file.metadata().map_err(|error| Fault::file("start", &file, &error))?;
    Ok(file)
}

fn working_directory(dir: Option<&str>, names: &Resolver) -> Result<PathBuf, Fault> {
    let folder = names.locate(dir.unwrap_or("."))?;
    if !folder.is_dir() {
        let (folder, flag) = (folder.display(), if dir.is_some() { "--dir" } else { "--home" });
        let message =
            format!("the working directory {folder} is not a folder; create it, or change {flag}");
        return Err(Fault::system(Cres::INVALID_DIRECTORY, message));
    }
    Ok(folder)
}
