//! The option `--fail`, which makes the agent of `gx agent run` fail a call on purpose.

use std::str::FromStr;
use std::sync::Arc;
use std::sync::atomic::{AtomicU32, Ordering::Relaxed};

use crate::block::Request;
use crate::outcome::{Code, Cres, Failure, Kind, Routine};

/// The commands that can be made to fail, each with the routine whose codes it returns.
const COMMANDS: [(&str, Routine); 7] = [
    ("gis", Routine::Gis),
    ("cmd", Routine::Cmd),
    ("arc", Routine::Arc),
    ("msg", Routine::Msg),
    ("ask", Routine::Ask),
    ("fetch", Routine::Arc),
    ("open", Routine::Cmd),
];

/// One `--fail` rule, which is written as `COMMAND=CODE[,cres=N][,call=N]`.
#[derive(Clone)]
pub struct InjectedFailure {
    command: &'static str,
    code: Code,
    cres: Cres,
    /// Which call of the command fails, counted from 1. If this is `None`, every call fails.
    failing_call: Option<u32>,
    /// The number of calls of the command so far.
    call_count: Arc<AtomicU32>,
}

impl InjectedFailure {
    /// Counts `request` if it is a call of this rule's command. Returns the failure if it is a call
    /// that should fail.
    pub(super) fn count_and_check(&self, request: &Request) -> Option<Failure> {
        if request.name() != self.command {
            return None;
        }
        let call_number = self.call_count.fetch_add(1, Relaxed) + 1;
        if self.failing_call.is_some_and(|failing_call| failing_call != call_number) {
            return None;
        }
        let message =
            format!("{}, because the agent runs with --fail", self.code.documented_cause());
        Some(Failure::new(self.code, message).with_cres(self.cres))
    }
}

impl FromStr for InjectedFailure {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let mut parts = text.split(',').map(|part| part.split_once('=').unwrap_or((part, "")));
        let (command_name, code_text) = parts.next().unwrap_or_default();
        let (command, routine) = COMMANDS
            .into_iter()
            .find(|(command, _)| *command == command_name)
            .ok_or("the routine must be gis, cmd, arc, msg, ask, fetch or open")?;
        let code = parse_code(routine, code_text)
            .map_err(|valid_codes| format!("the codes of {command} are {valid_codes}"))?;
        let mut rule = Self {
            command,
            code,
            cres: Cres::GENERAL,
            failing_call: None,
            call_count: Arc::default(),
        };
        for (option, value) in parts {
            match (option, value.parse()) {
                ("cres", Ok(_)) if !code.has_cres() => {
                    return Err(format!("{code} has no CRES; leave it out"));
                }
                ("cres", Ok(number)) => rule.cres = Cres(number),
                ("call", Ok(number @ 1..)) => rule.failing_call = Some(number),
                _ => return Err("after the code, give cres=N, or call=N counted from 1".into()),
            }
        }
        Ok(rule)
    }
}

/// Finds the code of `routine` that `text` names, either as a bare number or as `KIND:NUMBER`. The
/// error is a list of all the routine's codes.
///
/// A bare number that is both a STOP and an EXIT means the EXIT, because that is what jobs handle.
fn parse_code(routine: Routine, text: &str) -> Result<Code, String> {
    let codes = || Code::ALL.iter().filter(|code| code.routine() == routine);
    let full_name = |code: &Code| format!("{}:{}", code.kind(), code.number());
    let matches_text = |code: &&Code| {
        code.number().to_string() == text || full_name(code).eq_ignore_ascii_case(text)
    };
    let found = codes().filter(matches_text).max_by_key(|code| code.kind() == Kind::Exit);
    found.copied().ok_or_else(|| codes().map(full_name).collect::<Vec<_>>().join(", "))
}
