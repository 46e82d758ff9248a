//! Generates the man pages, the completion scripts and `docs/codes.md`. They are made from the clap
//! definitions, the table of codes and `docs/gx-ini.md`.
//!
//! The generated files are committed, so this module is compiled only for tests. One test fails if
//! a file is out of date, and rewrites the files if `GX_REGENERATE=1` is set.

mod command_page;
mod roff_cleanup;
mod settings_page;

use std::collections::BTreeMap;
use std::fs;
use std::path::Path;

use clap::{Command, CommandFactory};
use clap_complete::{Generator, Shell};
use gx::Code;

use crate::cli::Cli;
use crate::completions::generate_script;

/// The folders that hold nothing but generated files.
const GENERATED_FOLDERS: [&str; 3] = ["man/man1", "man/man5", "completions"];

/// Returns `gx` itself and its subcommands at every depth, except for clap's `help`.
fn all_commands() -> Vec<Command> {
    let mut root = Cli::command().disable_help_subcommand(true);
    root.build();
    let mut commands = Vec::new();
    let mut unvisited = vec![&root];
    while let Some(command) = unvisited.pop() {
        commands.push(command.clone());
        unvisited
            .extend(command.get_subcommands().filter(|subcommand| subcommand.get_name() != "help"));
    }
    commands
}

/// Returns the text of `docs/codes.md`, which is a fixed introduction and a row for each code.
fn codes_page() -> String {
    let rows: String = Code::ALL.iter().map(code_row).collect();
    include_str!("codes.md").to_owned() + &rows
}

fn code_row(code: &Code) -> String {
    let routine = code.routine().name();
    let cond = code.cond().map(|cond| cond.to_string()).unwrap_or_default();
    let status = code.unix_status();
    let documented_cause = code.documented_cause();
    let cause = code.cause();
    let remedy = code.remedy();
    format!("| {routine} | {code} | {cond} | {status} | {documented_cause} | {cause} {remedy} |\n")
}

/// Returns the text of every generated file, by its path from the root of the repository.
fn generated_files() -> BTreeMap<String, String> {
    let mut files = BTreeMap::new();
    for command in all_commands() {
        let path = format!("man/man1/{}.1", command_page::page_name(&command));
        files.insert(path, command_page::render(&command));
    }
    for shell in [Shell::Bash, Shell::Zsh, Shell::Fish, Shell::PowerShell] {
        let path = format!("completions/{}", shell.file_name("gx"));
        files.insert(path, generate_script(shell, Cli::command()));
    }
    let settings_page = settings_page::render(include_str!("../../../../docs/gx-ini.md"));
    files.insert("man/man5/gx.ini.5".into(), settings_page);
    files.insert("docs/codes.md".into(), codes_page());
    files
}

/// Replaces everything in [`GENERATED_FOLDERS`], and writes all of `files`.
fn rewrite_files(root: &Path, files: &BTreeMap<String, String>) {
    for folder in GENERATED_FOLDERS {
        // An error is ignored, because the folder may not exist yet.
        let _ = fs::remove_dir_all(root.join(folder));
        fs::create_dir_all(root.join(folder)).unwrap();
    }
    for (name, text) in files {
        fs::write(root.join(name), text).unwrap();
    }
}

#[test]
fn generated_files_are_current() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR"));
    let files = generated_files();
    if gx::system::env_variable("GX_REGENERATE").is_some() {
        rewrite_files(root, &files);
    }
    let remedy = "run: GX_REGENERATE=1 cargo test --bin gx";
    for (name, text) in &files {
        let committed = fs::read_to_string(root.join(name)).unwrap_or_default();
        assert!(committed == *text, "{name} is stale; {remedy}");
    }
    for folder in GENERATED_FOLDERS {
        for entry in fs::read_dir(root.join(folder)).unwrap() {
            let name = format!("{folder}/{}", entry.unwrap().file_name().display());
            assert!(files.contains_key(&name), "{name} belongs to no command; {remedy}");
        }
    }
}

#[test]
fn every_man_page_has_a_description_that_is_more_than_its_summary() {
    // A paragraph of two or three sentences has at least this many words. A summary has far fewer.
    const MIN_WORDS: usize = 30;

    let remedy = "give the command a long_about of a paragraph or more";
    for (name, page) in generated_files().iter().filter(|(name, _)| name.starts_with("man/")) {
        let section = |heading: &str| {
            let (_, rest) = page
                .split_once(&format!("\n.SH {heading}\n"))
                .unwrap_or_else(|| panic!("{name} has no {heading}"));
            rest.split("\n.SH ").next().unwrap()
        };
        let (_, summary) = section("NAME").split_once(" \\- ").unwrap();
        let description = section("DESCRIPTION");
        assert!(!description.starts_with(summary), "{name} repeats its summary; {remedy}");
        let word_count = description.split_whitespace().count();
        assert!(word_count >= MIN_WORDS, "{name} is described in {word_count} words; {remedy}");
    }
}

/// The zsh script is extended by matching the ends of help texts, so a change to the help could
/// silently break it.
#[test]
fn zsh_completes_the_names_of_pcs_and_pairings() {
    let script = generate_script(Shell::Zsh, Cli::command());
    assert!(script.contains(":NAME:{compadd -- $(gx pcs --names"));
    assert!(script.contains("to forget:{compadd -- $(gx pcs --names"));
    assert_eq!(script.matches("{compadd -- $(gx agent list --names").count(), 3);
}

#[test]
fn definitions_are_consistent() {
    Cli::command().debug_assert();
}
