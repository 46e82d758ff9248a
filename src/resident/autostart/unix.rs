//! The desktop entry that a Unix desktop runs at login.

use std::fs;
use std::path::{self, PathBuf};

use super::{ARGUMENTS, as_text};
use crate::files::{self, Survives};
use crate::outcome::{Cres, Fault};
use crate::system::variable;

pub fn add(program: &str) -> Result<(), Fault> {
    // A login has none of the variables of the shell in which this is run.
    let mut words = Vec::new();
    for name in ["GX_CONFIG_DIR", "GX_STATE_DIR"] {
        if let Some(folder) = variable(name).and_then(|folder| path::absolute(folder).ok()) {
            words.push(format!("{name}={}", as_text(&folder)?));
        }
    }
    if let Some(encoding) = variable("GX_INI_ENCODING") {
        words.push(format!("GX_INI_ENCODING={}", encoding.display()));
    }
    let env = if words.is_empty() { "" } else { "env " };
    words.push(program.into());
    let words: Vec<_> = words.iter().map(|word| quoted(word)).collect();
    write(&format!(
        "[Desktop Entry]\nType=Application\nName=gx agent\nComment=Lets batch jobs reach this PC\n\
         Exec={env}{}{ARGUMENTS}\nTerminal=false\n",
        words.join(" ")
    ))
}

/// Gives `None` if there is no entry, or its command is not as gx writes it.
pub fn program() -> Option<String> {
    let entry = fs::read_to_string(entry_path().ok()?).ok()?;
    let command = entry.lines().find_map(|line| line.strip_prefix("Exec="))?;
    last_word(command.strip_suffix(ARGUMENTS)?)
}

/// The rest of the entry stays, since it holds variables and may hold the desktop's own settings.
pub fn replace_program(former: &str, current: &str) -> Result<(), Fault> {
    let path = entry_path()?;
    let entry = fs::read_to_string(&path).map_err(|error| Fault::file("read", &path, &error))?;
    let command = |program| quoted(program) + ARGUMENTS;
    write(&entry.replace(&command(former), &command(current)))
}

fn write(entry: &str) -> Result<(), Fault> {
    let path = entry_path()?;
    fs::create_dir_all(path.parent().unwrap_or(&path))
        .and_then(|()| files::replace(&path, entry.as_bytes(), Survives::PowerCut))
        .map_err(|error| Fault::file("write", &path, &error))
}

pub fn remove() -> Result<(), Fault> {
    files::remove(&entry_path()?)
}

fn entry_path() -> Result<PathBuf, Fault> {
    let homeless = || Fault::system(Cres::PATH_NOT_FOUND, "this user has no home folder; set HOME");
    Ok(dirs::config_dir().ok_or_else(homeless)?.join("autostart/gx-agent.desktop"))
}

/// A desktop entry is unescaped twice: as a value, and then as a command line.
fn quoted(word: &str) -> String {
    let spell = |c| match c {
        '"' | '`' | '$' => format!(r"\\{c}"),
        '\\' => r"\\\\".into(),
        '%' => "%%".into(),
        '\n' => r"\n".into(),
        _ => c.to_string(),
    };
    format!("\"{}\"", word.chars().map(spell).collect::<String>())
}

/// Undoes [`quoted`] for the last word of `command`.
fn last_word(command: &str) -> Option<String> {
    let inner = command.strip_suffix('"')?;
    let is_opening = |&at: &usize| !inner[..at].ends_with('\\');
    let opening = inner.rmatch_indices('"').map(|(at, _)| at).find(is_opening)?;
    let mut rest = &inner[opening + 1..];
    let mut word = String::new();
    while let Some(first) = rest.chars().next() {
        let (character, length) = match rest.as_bytes() {
            [b'\\', b'\\', b'\\', b'\\', ..] => ('\\', 4),
            [b'\\', b'\\', escaped @ (b'"' | b'`' | b'$'), ..] => (char::from(*escaped), 3),
            [b'\\', b'n', ..] => ('\n', 2),
            [b'%', b'%', ..] => ('%', 2),
            _ => (first, first.len_utf8()),
        };
        word.push(character);
        rest = &rest[length..];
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
