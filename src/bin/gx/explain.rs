use anyhow::{Result, bail};
use gx::Code;
use gx::internal::Cres;
use serde_json::{Value, json};

use crate::report::Report;

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// A documented code, a COND or a Unix exit status [default: print the table]
    code: Option<u32>,
    /// Put a Windows error number into words
    #[arg(long, value_name = "N")]
    cres: Option<u32>,
}

const EXAMPLES: &str = "Examples:
  gx explain 125
  gx explain 23915 --cres 53";

/// The statuses that are no routine's.
const PLAIN: [(u32, &str); 5] = [
    (0, "Success."),
    (1, "doctor found a problem; explain, agent or connect failed; or gx fun has no more records."),
    (2, "A usage error: see the command's --help."),
    (3, "gx fun failed: its error line says why."),
    (255, "A Windows program's status was a multiple of 256, or the ssh of gx connect failed."),
];

const OR_A_PROGRAM: &str =
    "After gx cmd --wait it may also be the program's own status; then gx prints no error line.";

impl Args {
    pub fn run(self) -> Result<Report> {
        let report = match self.code {
            Some(number) => meanings(number)?,
            None if self.cres.is_some() => Report::default(),
            None => table(),
        };
        let Some(number) = self.cres else { return Ok(report) };
        let Some((words, remedy)) = Cres(number).meaning() else {
            bail!("gx has no words for CRES {number}; on Windows, run: net helpmsg {number}")
        };
        let object = json!({"number": number, "meaning": words, "remedy": remedy});
        Ok(report.line(&format!("CRES {number}: {words}; {remedy}")).field("windows_error", object))
    }
}

fn meanings(number: u32) -> Result<Report> {
    let fits = |code: &&Code| {
        [code.number().into(), code.unix_status().into()].contains(&number)
            || code.cond().map(u32::from) == Some(number)
    };
    let codes: Vec<_> = Code::ALL.iter().filter(fits).collect();
    let mut notes: Vec<_> =
        PLAIN.iter().filter(|(status, _)| *status == number).map(|(_, text)| *text).collect();
    if codes.is_empty() && notes.is_empty() {
        bail!(
            "{number} is none of gx's codes, so it may be a waited program's own status; gx explain prints the table"
        );
    }
    notes.extend((1..256).contains(&number).then_some(OR_A_PROGRAM));
    let paragraphs = codes.iter().map(|code| {
        let cond = code.cond().map(|cond| format!("COND {cond}, ")).unwrap_or_default();
        let (routine, status, documented) =
            (code.routine().name(), code.unix_status(), code.documented_cause());
        format!(
            "gx {routine}: {code} ({cond}Unix status {status}): {documented}\n  {}\n  {}\n",
            code.cause(),
            code.remedy()
        )
    });
    let report = Report::default().text(&paragraphs.collect::<String>()).lines(&notes);
    Ok(report
        .field("codes", codes.into_iter().map(object).collect::<Value>())
        .field("notes", notes))
}

fn table() -> Report {
    let rows = Code::ALL.iter().map(|code| {
        let cond = code.cond().map(|cond| cond.to_string()).unwrap_or_default();
        format!(
            "{:7}  {code}  {cond:>4}  {:4}  {}",
            code.routine().name(),
            code.unix_status(),
            code.documented_cause()
        )
    });
    let report =
        Report::default().line("Routine  Code        COND  Unix  Documented cause").lines(rows);
    report.field("codes", Code::ALL.iter().map(object).collect::<Value>())
}

fn object(code: &Code) -> Value {
    json!({
        "routine": code.routine().name(),
        "kind": code.kind().to_string(),
        "code": code.number(),
        "cond": code.cond(),
        "unix_status": code.unix_status(),
        "documented_cause": code.documented_cause(),
        "cause": code.cause(),
        "remedy": code.remedy(),
    })
}
