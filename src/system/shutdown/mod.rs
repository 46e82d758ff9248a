//! Ends gx's long-running processes in good order when Windows signs the user out, shuts down or
//! upgrades gx.
//!
//! Unix needs none of this. It can replace the file of a program that is running, and it ends a
//! session by sending signals.

#[cfg(windows)]
mod windows;

use std::time::Duration;

#[cfg(windows)]
pub use windows::{Restart, exit_if_session_ends, is_under_way, on_request_to_close};

/// Windows is asked to run `gx helper restart`, an internal command, to start the agent again after
/// an upgrade. The old release gives Windows this name and the new release is run with it, so the
/// name must never change.
pub const RESTART_HELPER: &str = "restart";

/// How often [`wait_while`] checks whether a sign-out is still under way.
const POLL_INTERVAL: Duration = Duration::from_secs(1);

/// Whether a sign-out or a shutdown is under way. On Unix the answer is always no.
#[cfg(unix)]
pub fn is_under_way() -> bool {
    false
}

/// Why [`wait_while`] returned.
#[derive(Debug, PartialEq)]
pub enum WaitOutcome {
    /// No sign-out was under way, or the operator cancelled it.
    SessionGoesOn,
    /// The caller asked to stop waiting.
    GaveUp,
}

/// Waits for as long as `is_under_way` says that a sign-out or a shutdown is under way.
///
/// Call this before starting a program. A program that is started during a sign-out fails, and
/// shows a window that holds the sign-out up. The wait is worthwhile because the operator may still
/// cancel the sign-out.
///
/// `pause` must sleep for the time that it is given, and then return whether to give up.
pub fn wait_while(
    mut is_under_way: impl FnMut() -> bool,
    mut pause: impl FnMut(Duration) -> bool,
) -> WaitOutcome {
    while is_under_way() {
        let should_give_up = pause(POLL_INTERVAL);
        if should_give_up {
            return WaitOutcome::GaveUp;
        }
    }
    WaitOutcome::SessionGoesOn
}

#[test]
fn nothing_is_started_until_a_sign_out_has_been_cancelled() {
    let mut answers = [true, true, false].into_iter();
    let mut pauses = 0;
    let count_pause = |_| {
        pauses += 1;
        false
    };
    assert_eq!(wait_while(|| answers.next().unwrap(), count_pause), WaitOutcome::SessionGoesOn);
    assert_eq!(pauses, 2);
    assert_eq!(wait_while(|| true, |_| true), WaitOutcome::GaveUp);
}
