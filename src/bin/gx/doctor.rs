//! `gx doctor`: examines the PC that a job would reach, and prints a line for each finding.

use anyhow::Result;
use console::Style;
use gx::outcome::{Finding, Level};
use gx::remote::Ticket;
use gx::system::env_variable;
use gx::text::printable;
use gx::{Session, installed_agent};

use crate::global_args::GlobalArgs;
use crate::outcome::Outcome;
use crate::report::Report;

// `gx doctor` takes only the global flags.
#[derive(clap::Args)]
#[command(long_about = DESCRIPTION, after_help = EXAMPLES)]
pub struct Args {}

const DESCRIPTION: &str = "\
gx doctor examines the PC that a job would reach, so give it the same options and variables as the \
job has. It checks the PC's desktop, its GX.INI, and the folders and fonts that GX.INI names. For \
another PC, it first checks the connection. For this machine, it also reports on the agent, if \
there is one.

Each finding is marked ok, note or PROBLEM, and each problem comes with a remedy. gx doctor exits \
with 1 if it finds a problem.";

const EXAMPLES: &str = "Examples:
  gx doctor --home /srv/gx
  gx doctor --agent front-desk --json";

impl Args {
    pub fn run(self, global: &GlobalArgs) -> Result<Report> {
        let session = global.session()?;
        let findings = if session.is_local() {
            examine_this_machine(&session, global)?
        } else {
            session.doctor()
        };
        let text: String = findings.iter().map(format_finding).collect();
        let problem_count =
            findings.iter().filter(|finding| finding.level == Level::Problem).count();
        let report =
            Report::default().text(&text).field("findings", serde_json::to_value(findings)?);
        let message = match problem_count {
            0 => return Ok(report.text("\nNo problems found.\n")),
            1 => "1 problem; its remedy is in the report".into(),
            _ => format!("{problem_count} problems; their remedies are in the report"),
        };
        Ok(report.with_outcome(Outcome::general_failure(message)))
    }
}

/// Examines this machine as a PC, together with its agent.
fn examine_this_machine(session: &Session, global: &GlobalArgs) -> Result<Vec<Finding>> {
    let agent_findings = installed_agent::findings(&installed_agent::statuses());
    let can_read_ini = session.sections().is_ok();
    if can_read_ini {
        return Ok([session.doctor(), agent_findings].concat());
    }

    // A local call has no GX.INI to read. So the user most likely wants to know about the GX folder
    // of this PC's agent, or about another PC.
    let agent_options = global.local_agent_options()?;
    let agent_has_other_home = agent_options.home != global.local_options()?.home;
    let known_pc = Ticket::names().unwrap_or_default().into_iter().next();
    let mut findings = Session::local(agent_options).doctor();
    if agent_has_other_home {
        findings.push(Finding::fact(
            "folder",
            "this is the agent's view; a local call needs its --home too",
        ));
    }
    findings.extend(agent_findings);
    if let Some(pc) = known_pc {
        findings.push(Finding::fact(
            "PCs",
            format!("to examine one that gx pcs lists, run: gx doctor --agent {pc}"),
        ));
    }
    Ok(findings)
}

/// Returns the line for `finding`, followed by a line for its remedy if it has one.
pub fn format_finding(finding: &Finding) -> String {
    let base_style = if env_variable("NO_COLOR").is_some() {
        Style::new().force_styling(false)
    } else {
        Style::new()
    };
    let level = match finding.level {
        Level::Ok => base_style.clone().green().apply_to("ok"),
        Level::Fact => base_style.clone().dim().apply_to("note"),
        Level::Problem => base_style.clone().red().bold().apply_to("PROBLEM"),
    };
    let topic = printable(&finding.topic);
    let location = finding.line.map(|line| format!("line {line}: ")).unwrap_or_default();
    let message = printable(&finding.message);
    let remedy_line = match &finding.remedy {
        Some(remedy) => {
            format!("{:8} {:8} {}\n", "", "remedy", base_style.bold().apply_to(printable(remedy)))
        }
        None => String::new(),
    };
    format!("{level:8} {topic:8} {location}{message}\n{remedy_line}")
}
