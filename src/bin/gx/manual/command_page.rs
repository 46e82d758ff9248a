//! Renders the man page of one command.
//!
//! clap_mangen renders the name, the description, the options and the subcommands. This module adds
//! the synopsis, the exit statuses, the environment variables and the examples.
//!
//! Man pages are written in roff. Its request `SH` starts a section, `PP` a paragraph and `TP` an
//! entry of a list. The lines between `nf` and `fi` keep their line breaks.

use clap::Command;
use clap_mangen::Man;
use gx::Code;
use roff::{Roff, bold, roman};

use super::roff_cleanup::finish_page;

/// The entries of the section ENVIRONMENT, which is the same on every page.
const VARIABLES: &[(&str, &str)] = &[
    (
        "GX_AGENT",
        "The PC to call, as with --agent. It holds the PC's name, the path of its ticket file, or the ticket itself.",
    ),
    (
        "GX_WAIT_FOR",
        "How many seconds to wait for a PC that cannot be reached yet, as with --wait-for.",
    ),
    ("GX_HOME", "The GX folder, as with --home."),
    ("GX_INI", "The PC's settings file, as with --ini."),
    ("GX_INI_ENCODING", "The code page of a GX.INI that is neither UTF-8 nor UTF-16."),
    ("GX_UI", "Whether boxes and questions are shown in windows or on the terminal, as with --ui."),
    (
        "GX_PARTITION",
        "The partition that gx msg uses, as with --partition. A partition is a named place for one box.",
    ),
    ("GX_STATUS_FILE", "The file to which gx writes the outcome, as with --status-file."),
    ("GX_CONFIG_DIR", "The configuration folder: by default ~/.config/gx, or %APPDATA%\\gx."),
    ("GX_STATE_DIR", "The state folder: by default ~/.local/state/gx, or %LOCALAPPDATA%\\gx."),
];

/// Returns the name of the command's page, such as `gx-agent-install`.
pub fn page_name(command: &Command) -> &str {
    command.get_display_name().unwrap_or(command.get_name())
}

/// Returns the command's page as roff.
pub fn render(command: &Command) -> String {
    let body = render_opening_sections(command) + &render_closing_sections(command);
    finish_page(page_name(command), 1, &body)
}

/// Renders the sections from NAME to SUBCOMMANDS.
fn render_opening_sections(command: &Command) -> String {
    let man = Man::new(command.clone());
    let mut sections = Vec::new();
    man.render_name_section(&mut sections).unwrap();
    sections.extend(render_synopsis(command).bytes());
    man.render_description_section(&mut sections).unwrap();
    man.render_options_section(&mut sections).unwrap();
    if command.has_subcommands() {
        man.render_subcommands_section(&mut sections).unwrap();
    }
    String::from_utf8(sections).unwrap()
}

/// Renders the usage lines of the help. clap_mangen's own synopsis would list every option, but
/// none of their values.
fn render_synopsis(command: &Command) -> String {
    let usage = command.clone().render_usage().to_string();
    let mut roff = Roff::new();
    roff.control("SH", ["SYNOPSIS"]).control("nf", []);
    for line in usage.trim_start_matches("Usage:").lines() {
        roff.text([roman(line.trim())]);
    }
    roff.control("fi", []);
    roff.render()
}

/// Renders the sections from EXIT STATUS to SEE ALSO.
fn render_closing_sections(command: &Command) -> String {
    let page = page_name(command);
    let mut roff = Roff::new();

    roff.control("SH", ["EXIT STATUS"]);
    for (status, meaning) in plain_exit_statuses(page) {
        add_list_entry(&mut roff, status, meaning);
    }
    add_list_entry(&mut roff, "2", "A usage error.");
    for code in codes_of_page(page) {
        let status = format!("{} (on Unix {})", code.number(), code.unix_status());
        add_list_entry(&mut roff, &status, &describe_code(code));
    }

    roff.control("SH", ["ENVIRONMENT"]);
    for (variable, meaning) in VARIABLES {
        add_list_entry(&mut roff, variable, meaning);
    }
    roff.control("PP", []);
    roff.text([roman("A flag overrides its variable. An empty variable counts as unset.")]);

    add_examples(&mut roff, command);

    let related_pages = if page == "gx" { "gx.ini(5)" } else { "gx(1), gx.ini(5)" };
    roff.control("SH", ["SEE ALSO"]).text([roman(related_pages)]);
    roff.render()
}

/// Returns the top-level subcommand to which `page` belongs, or `None` for the page of gx itself.
fn top_level_subcommand(page: &str) -> Option<&str> {
    page.split('-').nth(1)
}

/// Returns the command's exit statuses and their meanings, apart from a usage error and the
/// routines' codes.
fn plain_exit_statuses(page: &str) -> &'static [(&'static str, &'static str)] {
    match top_level_subcommand(page) {
        Some("cmd") => {
            &[("0", "Success."), ("other", "Under --wait, the status of a program that failed.")]
        }
        Some("ask") => &[
            ("0", "The reply is ok, yes, retry or ignore."),
            (
                "1",
                "The reply is no, cancel or abort, or the time was up and there is no default. This is not a failure, so the status file has GX_KIND=OK with GX_CODE=1.",
            ),
        ],
        None | Some("gis" | "arc" | "path" | "msg" | "fetch" | "open") => &[("0", "Success.")],
        Some("fun") => &[
            ("0", "Success."),
            ("1", "From img, skip and str: the unload ended well, and has no more records."),
            (
                "3",
                "Any failure. img and skip print -1 for no such request, -2 for an invalid item, or the unload's return code negated: -8 for 1 and 2, -12 for damaged framing, -16 if it was killed.",
            ),
        ],
        _ if ["gx-agent-run", "gx-connect"].contains(&page) => &[
            ("0", "The job succeeded."),
            ("1", "The job could not be started."),
            ("other", "The job's own status."),
        ],
        _ => &[("0", "Success."), ("1", "Failure; standard error says why.")],
    }
}

/// Returns the STOPs and EXITs with which the command can end. The page of gx itself has them all.
fn codes_of_page(page: &str) -> impl Iterator<Item = &'static Code> {
    let routine = match top_level_subcommand(page) {
        Some("path" | "fetch") => Some("arc"),
        Some("open") => Some("cmd"),
        subcommand => subcommand,
    };
    Code::ALL
        .iter()
        .filter(move |code| routine.is_none_or(|routine| code.routine().name() == routine))
}

fn describe_code(code: &Code) -> String {
    let routine = code.routine().name();
    let kind = code.kind();
    let cond = code.cond().map(|cond| format!(", COND {cond}")).unwrap_or_default();
    let documented_cause = code.documented_cause();
    format!("{routine} {kind}{cond}: {documented_cause}. {} {}", code.cause(), code.remedy())
}

fn add_list_entry(roff: &mut Roff, term: &str, text: &str) {
    roff.control("TP", []).text([bold(term)]).text([roman(text)]);
}

/// Adds the examples with which the command's help ends. It panics if the command has none.
fn add_examples(roff: &mut Roff, command: &Command) {
    let after_help = command.get_after_help().map(ToString::to_string).unwrap_or_default();
    let Some(examples) = after_help.strip_prefix("Examples:\n") else {
        panic!("{} has no examples", page_name(command))
    };
    roff.control("SH", ["EXAMPLES"]).control("nf", []);
    for line in examples.lines() {
        roff.text([roman(line.strip_prefix("  ").unwrap_or(line))]);
    }
    roff.control("fi", []);
}
