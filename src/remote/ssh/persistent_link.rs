//! A link that reconnects whenever it is lost, with growing pauses between its attempts.

use std::fmt;
use std::ops::RangeInclusive;
use std::sync::mpsc::{self, Receiver, RecvTimeoutError, Sender};
use std::sync::{Arc, Mutex};
use std::thread;
use std::time::{Duration, Instant};

use serde::{Deserialize, Serialize};

use super::command::SshMode;
use super::open_link::{LinkTarget, OpenLink};
use super::session::jitter_fraction;
use crate::remote::handshake::{LinkError, LinkErrorKind};
use crate::remote::{Agent, Route, Ticket};
use crate::system::locked;
use crate::system::shutdown::{self, WaitOutcome};

/// The first and the longest pause after a link is lost. A login may take 30 seconds more, so a PC
/// is back within a minute.
const PAUSE_SECONDS_AFTER_LOSS: RangeInclusive<u64> = 1..=30;

/// The first and the longest pause after a refused login. They are long, because servers lock an
/// account after a few refusals within a quarter of an hour.
const PAUSE_SECONDS_AFTER_REFUSAL: RangeInclusive<u64> = 20 * 60..=4 * 3600;

/// The first and the longest pause while the PC is not enrolled. The login itself works, so no
/// account gets locked. The range is wide because the server may lack the key for good, or only
/// for the moment in which its file is rewritten.
const PAUSE_SECONDS_WHILE_NOT_ENROLLED: RangeInclusive<u64> = 2..=20 * 60;

/// How often gx checks whether an open link has ended.
const POLL_INTERVAL: Duration = Duration::from_secs(1);

/// How long dropping a link waits for its thread to end, which lets the server tidy up.
const STOP_TIMEOUT: Duration = Duration::from_secs(4);

/// The state of a [`PersistentLink`], as `gx agent status` reports it.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase", tag = "state")]
pub enum LinkState {
    /// The first attempt to connect has not finished yet.
    Dialling,
    Up {
        /// The file on the server by which a job can name this PC. An agent of gx 0.2 gives none.
        #[serde(default)]
        file: Option<String>,
    },
    /// The link was lost or could not be opened, and is tried again within `pause_seconds`.
    Down {
        #[serde(rename = "why")]
        reason: String,
        #[serde(rename = "pause")]
        pause_seconds: u64,
        #[serde(default)]
        kind: LinkErrorKind,
    },
}

/// A link that a thread keeps open until this value is dropped.
pub struct PersistentLink {
    pub route: Route,
    state: Arc<Mutex<LinkState>>,
    /// Dropping this sender tells the thread to stop.
    stop_signal: Option<Sender<()>>,
    /// The thread drops the sender of this channel when it ends.
    thread_ended: Receiver<()>,
}

impl PersistentLink {
    /// Starts the thread that keeps the link open, and calls `on_change` with each new state.
    /// `ticket` is needed only for a server that runs Windows or a gx older than 0.3, whose jobs
    /// reach the agent through a socket that sshd forwards.
    pub fn start(
        route: Route,
        agent: Arc<Agent>,
        ticket: Ticket,
        on_change: fn(&Route, &LinkState),
    ) -> Self {
        let (stop_signal, stop_requested) = mpsc::channel();
        let (end_signal, thread_ended) = mpsc::channel();
        let state = Arc::new(Mutex::new(LinkState::Dialling));
        let link = Self {
            route: route.clone(),
            state: Arc::clone(&state),
            stop_signal: Some(stop_signal),
            thread_ended,
        };
        thread::spawn(move || {
            let _end_signal = end_signal;
            let target = LinkTarget { agent, ticket };
            keep_connected(&route, &target, &stop_requested, |new_state| {
                on_change(&route, &new_state);
                *locked(&state) = new_state;
            });
        });
        link
    }

    pub fn state(&self) -> LinkState {
        locked(&self.state).clone()
    }
}

impl Drop for PersistentLink {
    /// Ends the link, and gives the server a moment to tidy up.
    fn drop(&mut self) {
        self.stop_signal = None;
        // A thread that takes longer is left to end by itself.
        let _ = self.thread_ended.recv_timeout(STOP_TIMEOUT);
    }
}

/// Opens the link again and again, until the sender of `stop_requested` is dropped.
fn keep_connected(
    route: &Route,
    target: &LinkTarget,
    stop_requested: &Receiver<()>,
    set_state: impl Fn(LinkState),
) {
    let is_stopped_within =
        |timeout| stop_requested.recv_timeout(timeout) != Err(RecvTimeoutError::Timeout);
    let mut pause_seconds = 0;
    loop {
        // No link is opened while the operator is signing out or the PC is shutting down.
        let wait_outcome = shutdown::wait_while(shutdown::is_under_way, is_stopped_within);
        if wait_outcome == WaitOutcome::GaveUp {
            return;
        }
        let error = match OpenLink::open(route, SshMode::Unattended, target) {
            Ok(mut link) => {
                set_state(LinkState::Up { file: Some(link.record_file.clone()) });
                let opened_at = Instant::now();
                let error = loop {
                    if is_stopped_within(POLL_INTERVAL) {
                        return;
                    }
                    if let Some(error) = link.poll_end() {
                        break error;
                    }
                };
                // The pauses start afresh only if the link lasted. Otherwise a link that is lost at
                // once each time would be tried again every second.
                let seconds_up = opened_at.elapsed().as_secs();
                if seconds_up > pause_seconds.min(*PAUSE_SECONDS_AFTER_LOSS.end()) {
                    pause_seconds = 0;
                }
                error
            }
            Err(error) => error,
        };
        let LinkError { kind, message } = error;
        pause_seconds = next_pause(pause_seconds, kind);
        set_state(LinkState::Down { reason: message, pause_seconds, kind });
        // Each PC shortens the pause by a random amount of up to a quarter. If they all reconnected
        // at once, they would exceed MaxStartups, which is sshd's limit on logins in progress.
        let jitter_factor = 0.75 + jitter_fraction() / 4.0;
        if is_stopped_within(Duration::from_secs(pause_seconds).mul_f64(jitter_factor)) {
            return;
        }
    }
}

/// Returns the next pause in seconds, which is twice the last one, within the limits for `kind`.
fn next_pause(last_seconds: u64, kind: LinkErrorKind) -> u64 {
    let limits = match kind {
        LinkErrorKind::LoginRefused => PAUSE_SECONDS_AFTER_REFUSAL,
        LinkErrorKind::OtherLogin | LinkErrorKind::NotEnrolled => PAUSE_SECONDS_WHILE_NOT_ENROLLED,
        _ => PAUSE_SECONDS_AFTER_LOSS,
    };
    (2 * last_seconds).clamp(*limits.start(), *limits.end())
}

impl LinkState {
    pub fn is_up(&self) -> bool {
        matches!(self, Self::Up { .. })
    }

    /// Returns whether the PC still tries to log in. It stops only if it has no key to use.
    pub fn is_still_dialled(&self) -> bool {
        !matches!(self, Self::Down { kind: LinkErrorKind::NoKey, .. })
    }
}

impl fmt::Display for LinkState {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Dialling => f.write_str("dialling"),
            Self::Up { .. } => f.write_str("up"),
            Self::Down { reason, .. } if !self.is_still_dialled() => {
                write!(f, "down, and not dialled: {reason}")
            }
            Self::Down { reason, pause_seconds, .. } if *pause_seconds < 120 => {
                write!(f, "down, and dialled again within {pause_seconds} s: {reason}")
            }
            Self::Down { reason, pause_seconds, .. } => {
                let minutes = pause_seconds.div_ceil(60);
                write!(f, "down, and dialled again within {minutes} min: {reason}")
            }
        }
    }
}

#[test]
fn pauses_grow_to_a_limit_and_are_long_after_a_refusal() {
    use LinkErrorKind::{LoginRefused, OtherLogin, Unreachable};
    let pauses =
        |kind| std::iter::successors(Some(0), move |&last| Some(next_pause(last, kind))).skip(1);
    assert!(pauses(Unreachable).take(7).eq([1, 2, 4, 8, 16, 30, 30]));
    assert!(pauses(LoginRefused).take(5).eq([1200, 2400, 4800, 9600, 14_400]));
    assert_eq!(pauses(OtherLogin).nth(20), Some(1200));
    assert_eq!(next_pause(14_400, Unreachable), 30);
}
