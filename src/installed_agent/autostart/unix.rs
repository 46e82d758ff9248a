//! The autostart entry on Unix, which is a `.desktop` file that the desktop runs at login.

use std::fs;
use std::path::{self, PathBuf};

use super::{ARGUMENTS, path_to_string};
use crate::files::{self, Durability};
use crate::outcome::{Cres, Fault};
use crate::system::env_variable;

/// Writes the entry, so that the next login starts `program`.
pub fn add(program: &str) -> Result<(), Fault> {
    // A login does not have this shell's variables, so the entry sets those that gx needs.
    let mut words = Vec::new();
    for name in ["GX_CONFIG_DIR", "GX_STATE_DIR"] {
        if let Some(folder) = env_variable(name).and_then(|folder| path::absolute(folder).ok()) {
            words.push(format!("{name}={}", path_to_string(&folder)?));
        }
    }
    if let Some(encoding) = env_variable("GX_INI_ENCODING") {
        words.push(format!("GX_INI_ENCODING={}", encoding.display()));
    }
    let env_prefix = if words.is_empty() { "" } else { "env " };
    words.push(program.into());
    let words: Vec<_> = words.iter().map(|word| quoted(word)).collect();
    write_entry(&format!(
        "[Desktop Entry]\nType=Application\nName=gx agent\nComment=Lets batch jobs reach this PC\n\
         Exec={env_prefix}{}{ARGUMENTS}\nTerminal=false\n",
        words.join(" ")
    ))
}

/// Returns the program that the entry starts. Returns `None` if there is no entry, or if its
/// command is not as gx writes it.
pub fn registered_program() -> Option<String> {
    let entry = fs::read_to_string(entry_path().ok()?).ok()?;
    let command = entry.lines().find_map(|line| line.strip_prefix("Exec="))?;
    last_word(command.strip_suffix(ARGUMENTS)?)
}

/// Replaces the program in the entry. The rest of the entry stays, because it holds variables and
/// may hold the desktop's own settings.
pub fn replace_program(former: &str, current: &str) -> Result<(), Fault> {
    let path = entry_path()?;
    let entry = fs::read_to_string(&path).map_err(|error| Fault::file("read", &path, &error))?;
    let command = |program| quoted(program) + ARGUMENTS;
    write_entry(&entry.replace(&command(former), &command(current)))
}

fn write_entry(entry: &str) -> Result<(), Fault> {
    let path = entry_path()?;
    let write_fault = |error| Fault::file("write", &path, &error);
    fs::create_dir_all(path.parent().unwrap_or(&path)).map_err(write_fault)?;
    files::replace(&path, entry.as_bytes(), Durability::SurvivesPowerCut).map_err(write_fault)
}

pub fn remove() -> Result<(), Fault> {
    files::remove(&entry_path()?)
}

fn entry_path() -> Result<PathBuf, Fault> {
    let Some(config_folder) = dirs::config_dir() else {
        return Err(Fault::system(Cres::PATH_NOT_FOUND, "this user has no home folder; set HOME"));
    };
    Ok(config_folder.join("autostart/gx-agent.desktop"))
}

/// Quotes one word of the entry's command. The backslashes are doubled, because the desktop
/// unescapes the command twice: first as a value, and then as a command line.
fn quoted(word: &str) -> String {
    let escape = |character| match character {
        '"' | '`' | '$' => format!(r"\\{character}"),
        '\\' => r"\\\\".into(),
        '%' => "%%".into(),
        '\n' => r"\n".into(),
        _ => character.to_string(),
    };
    format!("\"{}\"", word.chars().map(escape).collect::<String>())
}

/// Undoes [`quoted`] for the last word of `command`.
fn last_word(command: &str) -> Option<String> {
    let before_closing_quote = command.strip_suffix('"')?;
    let is_unescaped = |&index: &usize| !before_closing_quote[..index].ends_with('\\');
    let mut quote_indices = before_closing_quote.rmatch_indices('"').map(|(index, _)| index);
    let opening_quote = quote_indices.find(is_unescaped)?;
    let mut rest = &before_closing_quote[opening_quote + 1..];
    let mut word = String::new();
    while let Some(first) = rest.chars().next() {
        let (character, escaped_bytes) = match rest.as_bytes() {
            [b'\\', b'\\', b'\\', b'\\', ..] => ('\\', 4),
            [b'\\', b'\\', escaped @ (b'"' | b'`' | b'$'), ..] => (char::from(*escaped), 3),
            [b'\\', b'n', ..] => ('\n', 2),
            [b'%', b'%', ..] => ('%', 2),
            _ => (first, first.len_utf8()),
        };
        word.push(character);
        rest = &rest[escaped_bytes..];
    }
    Some(word)
}

#[test]
fn a_path_is_read_back_as_it_was_written() {
    for path in ["/usr/bin/gx", "/a b/$x\"\\n100%%\n\\\"é/gx"] {
        let command = format!("env {} {}", quoted("A=\"b\\"), quoted(path));
        assert_eq!(last_word(&command).as_deref(), Some(path));
    }
}

#[test]
fn a_path_stays_one_word() {
    assert_eq!(quoted(r#"/a b/$x"\100%"#), r#""/a b/\\$x\\"\\\\100%%""#);
}
