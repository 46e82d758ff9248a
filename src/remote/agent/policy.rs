//! Decides which requests an agent accepts, whoever the caller is.
//!
//! To test a job, an agent can also be made to behave like an older version of GX, or to fail calls
//! on purpose.

use std::fmt;
use std::str::FromStr;

use super::{InjectedFailure, Log, Pause};
use crate::block::{Reply, Request};
use crate::outcome::{Cause, Failure, Fault, Finding, Routine};
use crate::system::shutdown;

const PAUSED_MESSAGE: &str =
    "the operator has paused the agent; try again later, or run gx agent resume on the PC";

const SIGNING_OUT_MESSAGE: &str =
    "the operator is signing out, or the PC is shutting down; try again later";

/// The settings of an agent that apply to all of its callers.
pub struct AgentPolicy {
    /// The log of requests, or `None` if the agent keeps none.
    pub log: Option<Log>,
    /// The operator's pause switch. It is `None` for `gx agent run`, which cannot be paused.
    pub pause: Option<Pause>,
    /// Asks the system whether a sign-out or a shutdown is under way.
    pub is_session_ending: fn() -> bool,
    /// The most requests that may be under way at once.
    pub max_requests: usize,
    /// The version of GX whose behaviour the agent imitates.
    pub version: GxVersion,
    /// The `--fail` rules. If two rules would fail the same call, the later rule is used.
    pub failures: Vec<InjectedFailure>,
}

/// A version of GX, such as 2.7 or 3.3d. Versions compare field by field, in the order given here.
#[derive(Clone, Copy, Debug, PartialEq, PartialOrd)]
pub struct GxVersion {
    major: u16,
    minor: u16,
    letter: Option<char>,
}

impl AgentPolicy {
    pub const DEFAULT_MAX_REQUESTS: usize = 256;

    /// Returns the default policy, with `log` as the agent's log.
    pub fn new(log: Option<Log>) -> Self {
        Self {
            log,
            pause: Pause::of_this_user().ok(),
            is_session_ending: shutdown::is_under_way,
            max_requests: Self::DEFAULT_MAX_REQUESTS,
            version: GxVersion::CURRENT,
            failures: Vec::new(),
        }
    }

    pub fn is_paused(&self) -> bool {
        self.pause.as_ref().is_some_and(Pause::is_on)
    }

    pub(super) fn check_is_not_paused(&self) -> Result<(), Fault> {
        if self.is_paused() { Err(Fault::new(Cause::OverLimit, PAUSED_MESSAGE)) } else { Ok(()) }
    }

    /// Adds to a reply of `ping` or `doctor` what the agent knows and the PC's code does not.
    pub(super) fn add_agent_state(&self, reply: &mut Reply) {
        match reply {
            Reply::PcSummary(summary) => summary.is_paused = self.is_paused(),
            Reply::Findings(findings) => {
                let mut agent_findings = vec![self.version_finding()];
                if self.is_paused() {
                    agent_findings.push(Finding::from_error("agent", PAUSED_MESSAGE));
                }
                if let Some(log) = &self.log {
                    agent_findings.extend(Log::full_disk_finding(log.path()));
                }
                findings.splice(..0, agent_findings);
            }
            _ => {}
        }
    }

    /// Returns what `doctor` says about the versions of gx and of the GX that it imitates.
    fn version_finding(&self) -> Finding {
        let description =
            format!("gx {} on the PC, as GX V{}", env!("CARGO_PKG_VERSION"), self.version);
        if self.version < GxVersion::FIRST_WITH_GIS_AND_ARC {
            let remedy = "upgrade gx on the PC, and start it without --gx-version";
            Finding::problem(
                "agent",
                format!("{description}, which is too old for gis and arc"),
                remedy,
            )
        } else if self.version < GxVersion::FIRST_WITH_INDEXED_FONTS {
            Finding::fact("agent", format!("{description}, which has only the label font"))
        } else {
            Finding::ok("agent", description)
        }
    }

    /// Returns `request` as the imitated version of GX would carry it out, or else the failure with
    /// which the agent refuses it.
    pub(super) fn apply(&self, mut request: Request) -> Result<Request, Failure> {
        if matches!(request, Request::Doctor(_) | Request::Ping(_)) {
            return Ok(request);
        }
        let routine = request.routine();
        let only_looks_up = routine == Routine::Gis || matches!(request, Request::Path(_));
        if !only_looks_up {
            self.check_is_not_paused().map_err(|fault| fault.into_failure(routine))?;
            // During a sign-out nobody would see a box, and a program would fail to start or be
            // ended at once.
            if (self.is_session_ending)() {
                return Err(Fault::new(Cause::OverLimit, SIGNING_OUT_MESSAGE).into_failure(routine));
            }
        }
        if let Some(failure) = self.injected_failure(&request) {
            return Err(failure);
        }
        if matches!(routine, Routine::Gis | Routine::Arc)
            && self.version < GxVersion::FIRST_WITH_GIS_AND_ARC
        {
            let message = format!(
                "the agent is GX V{} and this call needs V{}; upgrade it",
                self.version,
                GxVersion::FIRST_WITH_GIS_AND_ARC
            );
            return Err(Fault::new(Cause::TooOld, message).into_failure(routine));
        }
        if let Request::Msg(call) = &mut request
            && self.version < GxVersion::FIRST_WITH_INDEXED_FONTS
        {
            call.block.font = None;
        }
        Ok(request)
    }

    /// Returns the failure of the last `--fail` rule that applies to `request`.
    fn injected_failure(&self, request: &Request) -> Option<Failure> {
        let mut last_failure = None;
        // Every rule has to see the call, because each one counts calls. So do not stop at the
        // first match.
        for rule in &self.failures {
            if let Some(failure) = rule.count_and_check(request) {
                last_failure = Some(failure);
            }
        }
        last_failure
    }
}

impl GxVersion {
    /// The version that an agent imitates unless `--gx-version` names another.
    pub const CURRENT: Self = Self::FIRST_WITH_INDEXED_FONTS;
    /// The first version that has the routines GXGIS$ and GXARC$.
    const FIRST_WITH_GIS_AND_ARC: Self = Self { major: 2, minor: 7, letter: None };
    /// The first version in which a box can choose a font by its index, from 1 to 8. Earlier
    /// versions use only the default font, which GX calls the label font.
    const FIRST_WITH_INDEXED_FONTS: Self = Self { major: 3, minor: 3, letter: Some('d') };
}

impl FromStr for GxVersion {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let text = text.to_ascii_lowercase();
        let letter = text.chars().last().filter(char::is_ascii_lowercase);
        let without_letter = letter.and_then(|letter| text.strip_suffix(letter)).unwrap_or(&text);
        let numbers = without_letter.strip_prefix('v').unwrap_or(without_letter);
        let parse = || {
            let (major, minor) = numbers.split_once('.')?;
            Some(Self { major: major.parse().ok()?, minor: minor.parse().ok()?, letter })
        };
        parse().ok_or("use a version such as 2.7 or 3.3d")
    }
}

impl fmt::Display for GxVersion {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let letter = self.letter.map(String::from).unwrap_or_default();
        write!(f, "{}.{}{letter}", self.major, self.minor)
    }
}

#[test]
fn during_a_sign_out_only_requests_that_start_nothing_are_accepted() {
    use crate::block::{CmdBlock, call};

    let policy = AgentPolicy { pause: None, is_session_ending: || true, ..AgentPolicy::new(None) };
    let refusal = policy.apply(CmdBlock::new(["report"]).into()).unwrap_err();
    assert!(refusal.to_string().contains("signing out"), "{refusal}");
    assert!(policy.apply(call::Sections {}.into()).is_ok());
    assert!(policy.apply(call::Ping {}.into()).is_ok());
}
