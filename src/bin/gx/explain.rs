//! `gx explain`: says what a code, an exit status or a Windows error number (CRES) means.

use anyhow::{Result, bail};
use gx::outcome::Cres;
use gx::{Code, Routine};
use serde_json::{Value, json};

use crate::report::Report;

// The arguments of `gx explain`.
#[derive(clap::Args)]
#[command(long_about = DESCRIPTION, after_help = EXAMPLES)]
pub struct Args {
    /// Explain this STOP or EXIT code, COND, Unix exit status or result of gx fun [default: print
    /// the table of all codes]
    #[arg(allow_negative_numbers = true)]
    code: Option<i64>,
    /// Explain this CRES, which is the Windows error number that some EXITs carry
    #[arg(long, value_name = "N")]
    cres: Option<u32>,
}

const DESCRIPTION: &str = "\
gx explain says what a number from a failed call means, and what to do about it. The number may be \
a whole STOP or EXIT code, the COND (condition number) of an EXIT, an exit status on Unix, or a \
negative result of gx fun.

One number can have several meanings, because some codes are used twice and Unix keeps only the \
low byte of a code. gx prints every meaning that fits. With no number and no --cres, it prints the \
table of all codes. It does not call a PC.";

const EXAMPLES: &str = "Examples:
  gx explain 125
  gx explain 23915 --cres 53
  gx explain -12";

/// The meanings of the exit statuses that are not a routine's STOP or EXIT.
const OTHER_STATUSES: [(u32, &str); 5] = [
    (0, "Success. As a result of gx fun: the unload ended well, and has no more records."),
    (
        1,
        "gx ask got no for an answer; doctor found a problem; gx pcs could not reach a PC; explain, agent, pcs or connect failed; or gx fun has no more records.",
    ),
    (2, "A usage error: see the command's --help."),
    (3, "gx fun failed: its error line says why."),
    (255, "A Windows program's status was a multiple of 256, or the ssh of gx connect failed."),
];

/// The note that is added for the numbers 1 to 255, with which any failed program may exit on Unix.
const PROGRAM_STATUS_NOTE: &str =
    "After gx cmd --wait it may also be the program's own status; then gx prints no error line.";

impl Args {
    pub fn run(self) -> Result<Report> {
        let windows_error = self.cres.map(Cres).map(WindowsError::look_up).transpose()?;
        let report = match self.code {
            Some(result) if result < 0 => explain_unload_result(result),
            Some(number) => {
                let Ok(number) = u32::try_from(number) else {
                    bail!("{number} is none of gx's codes; gx explain prints the table")
                };
                return explain_number(number, windows_error);
            }
            None if windows_error.is_some() => Report::default(),
            None => table_of_codes(),
        };
        match windows_error {
            Some(windows_error) => Ok(windows_error.add_to(report)),
            None => Ok(report),
        }
    }
}

/// A Windows error number, with its meaning and its usual remedy.
struct WindowsError {
    cres: Cres,
    meaning: &'static str,
    remedy: &'static str,
}

impl WindowsError {
    fn look_up(cres: Cres) -> Result<Self> {
        let Some((meaning, remedy)) = cres.meaning() else {
            bail!("gx has no words for CRES {0}; on Windows, run: net helpmsg {0}", cres.0)
        };
        Ok(Self { cres, meaning, remedy })
    }

    /// Returns the remedy for this error when it comes with `code`. gx also uses some of the
    /// numbers for causes of its own, and the remedy for such a cause is added to the usual one.
    fn remedy_for(&self, code: Code) -> String {
        let gx_remedy = match (code.routine(), self.cres) {
            (_, Cres::ACCESS_DENIED) => {
                "if the error line names a missing grant, give it on the PC"
            }
            (Routine::Cmd, Cres::PATH_NOT_FOUND) => "define any %NAME under [folders] in GX.INI",
            (Routine::Cmd, Cres::CONNECTION_LOST | Cres::TIMEOUT) => {
                "retry only if the program did not start"
            }
            (Routine::Arc, Cres::IN_USE) => "if the source changed while it was read, try again",
            _ => return self.remedy.into(),
        };
        format!("{}; {gx_remedy}", self.remedy)
    }

    /// Adds this error to `report`, as a line of its own and as a JSON field.
    fn add_to(&self, report: Report) -> Report {
        let Self { cres: Cres(number), meaning, remedy } = self;
        report
            .line(&format!("CRES {number}: {meaning}; {remedy}"))
            .field("windows_error", self.to_json())
    }

    fn to_json(&self) -> Value {
        json!({"number": self.cres.0, "meaning": self.meaning, "remedy": self.remedy})
    }
}

/// Explains a negative result of `gx fun`, which reads the records that a program or a file
/// supplies. That program or file is called an unload.
fn explain_unload_result(result: i64) -> Report {
    let code = result.unsigned_abs();
    let meaning = match result {
        -1 => "the request was not found. It has given its final result or was purged; see gx fun list.".into(),
        -2 => "the image item is invalid. Check its name against the layout.".into(),
        -8 => "the unload ended with return code 1, 2 or 8. The error line says which; mend the unload.".into(),
        -12 => "the framing is damaged, or the return code was 12. Check --recfm and --lrecl.".into(),
        -16 => "the unload was killed, or its return code was 16. Load it again.".into(),
        _ => format!("the unload ended with return code {code}. The error line has its last words."),
    };
    let line = format!("gx fun: result {result} (exit status 3): {meaning}");
    Report::default().line(&line).field("codes", json!([])).field("notes", [line])
}

/// Lists everything that `number` may mean, whether it is a code, a COND or an exit status.
fn explain_number(number: u32, windows_error: Option<WindowsError>) -> Result<Report> {
    let mut codes: Vec<_> = Code::ALL.iter().filter(|code| can_appear_as(code, number)).collect();
    if windows_error.is_some() {
        // The user has a CRES, so the codes that carry one come first.
        codes.sort_by_key(|code| !code.has_cres());
    }
    let mut notes: Vec<_> = OTHER_STATUSES
        .iter()
        .filter(|(status, _)| *status == number)
        .map(|(_, text)| *text)
        .collect();
    if codes.is_empty() && notes.is_empty() {
        bail!(
            "{number} is none of gx's codes, so it may be a waited program's own status; gx explain prints the table"
        );
    }
    if (1..256).contains(&number) {
        notes.push(PROGRAM_STATUS_NOTE);
    }
    let paragraphs: String =
        codes.iter().map(|code| describe_code(code, windows_error.as_ref())).collect();
    let report = Report::default().text(&paragraphs).lines(&notes);
    let report = match windows_error {
        // The paragraph of a code that carries a CRES has described the error already.
        Some(error) if codes.iter().any(|code| code.has_cres()) => {
            report.field("windows_error", error.to_json())
        }
        Some(error) => error.add_to(report),
        None => report,
    };
    Ok(report
        .field("codes", codes.into_iter().map(code_to_json).collect::<Value>())
        .field("notes", notes))
}

/// Whether `number` is the full number of `code`, its exit status on Unix or its COND.
fn can_appear_as(code: &Code, number: u32) -> bool {
    u32::from(code.number()) == number
        || u32::from(code.unix_status()) == number
        || code.cond().map(u32::from) == Some(number)
}

/// Returns a paragraph with the cause of `code` and its remedy.
fn describe_code(code: &Code, windows_error: Option<&WindowsError>) -> String {
    let routine = code.routine().name();
    let cond = code.cond().map(|cond| format!("COND {cond}, ")).unwrap_or_default();
    let status = code.unix_status();
    let documented_cause = code.documented_cause();
    let advice = match windows_error {
        Some(error) if code.has_cres() => {
            format!(
                "CRES {}: {}\n  What to do: {}.",
                error.cres.0,
                error.meaning,
                error.remedy_for(*code)
            )
        }
        Some(_) => format!("It has no CRES, so it does not fit. {}", code.cause()),
        None => format!("{}\n  {}", code.cause(), code.remedy()),
    };
    format!("gx {routine}: {code} ({cond}Unix status {status}): {documented_cause}\n  {advice}\n")
}

fn table_of_codes() -> Report {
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
    report.field("codes", Code::ALL.iter().map(code_to_json).collect::<Value>())
}

fn code_to_json(code: &Code) -> Value {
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
