//! Collects what ssh and the server write to standard error, and works out why a session has ended.

use std::collections::VecDeque;
use std::io::{self, Read, Write};
use std::sync::mpsc::{self, Receiver};
use std::sync::{Arc, Mutex};
use std::thread;
use std::time::Duration;

use super::command::{Ssh, SshMode};
use crate::remote::handshake::{LinkError, LinkErrorKind};
use crate::system::locked;

/// How much of the end of ssh's standard error is kept. A server may write any amount, and only the
/// end can explain why a session has ended.
const MAX_KEPT_BYTES: usize = 8 << 10;

/// The start of an error message from `gx helper` on the server. The PC does not echo such a line,
/// because it reports the message in an error of its own.
const HELPER_ERROR_PREFIX: &str = "gx helper: ";

/// Windows' ssh.exe may print this as it ends, whatever has happened, after the real reason.
const WINDOWS_NOISE_PREFIX: &str = "close - IO is still pending on closed socket";

/// The status with which ssh exits when it has failed itself.
const SSH_FAILED_STATUS: i32 = 255;

/// The status with which gx on the server exits when it refuses what the PC asks.
const GX_REFUSED_STATUS: i32 = 1;

/// The status with which gx on the server exits when it does not know its command line.
const GX_USAGE_ERROR_STATUS: i32 = 2;

/// The status with which a login shell exits when it cannot find a command.
const COMMAND_NOT_FOUND_STATUS: i32 = 127;

/// The last bytes of ssh's standard error, which a thread keeps reading.
pub struct ErrorOutput {
    last_bytes: Arc<Mutex<VecDeque<u8>>>,
    /// Nothing is ever sent on this channel. Its sender is dropped when the pipe ends.
    pipe_ended: Receiver<()>,
}

/// Whether ssh's standard error is also shown to the user.
#[derive(Clone, Copy, PartialEq)]
pub enum Echo {
    ToOurStandardError,
    Off,
}

/// How a session has ended.
pub struct SessionExit {
    /// ssh's exit status, or `None` if it has none, as when a signal has ended ssh.
    pub status: Option<i32>,
    /// The last lines of ssh's standard error.
    pub last_lines: Vec<String>,
    /// Whether gx on the server had printed its version, which shows that the login itself worked.
    pub has_reached_gx: bool,
}

impl ErrorOutput {
    /// Starts a thread that reads `pipe` to its end.
    pub fn collect(mut pipe: impl Read + Send + 'static, echo: Echo) -> io::Result<Self> {
        let last_bytes = Arc::new(Mutex::new(VecDeque::new()));
        let shared_bytes = Arc::clone(&last_bytes);
        let (end_signal, pipe_ended) = mpsc::channel();
        thread::Builder::new().spawn(move || {
            let _end_signal = end_signal;
            let mut buffer = [0; 4 << 10];
            while let Ok(bytes_read @ 1..) = pipe.read(&mut buffer) {
                if echo == Echo::ToOurStandardError {
                    echo_to_user(&buffer[..bytes_read]);
                }
                let mut kept = locked(&shared_bytes);
                kept.extend(&buffer[..bytes_read]);
                let excess = kept.len().saturating_sub(MAX_KEPT_BYTES);
                kept.drain(..excess);
            }
        })?;
        Ok(Self { last_bytes, pipe_ended })
    }

    /// Returns the last lines that ssh wrote. Call this once ssh has ended.
    pub fn last_lines(&self) -> Vec<String> {
        // The wait has a limit, because ssh's ProxyCommand may still hold the pipe open.
        let _ = self.pipe_ended.recv_timeout(Duration::from_secs(1));
        let mut bytes = locked(&self.last_bytes);
        meaningful_lines(&String::from_utf8_lossy(bytes.make_contiguous()))
    }
}

fn meaningful_lines(text: &str) -> Vec<String> {
    let lines = text.lines().map(str::trim);
    let has_meaning = |line: &&str| !line.is_empty() && !line.starts_with(WINDOWS_NOISE_PREFIX);
    lines.filter(has_meaning).map(Into::into).collect()
}

/// Copies `bytes` to our standard error, except for the errors of `gx helper` and the noise of
/// ssh.exe. This does not wait for the end of a line, because a program that wraps ssh may print a
/// prompt without one.
fn echo_to_user(bytes: &[u8]) {
    for line in bytes.split_inclusive(|&byte| byte == b'\n') {
        let is_hidden = line.starts_with(HELPER_ERROR_PREFIX.as_bytes())
            || line.starts_with(WINDOWS_NOISE_PREFIX.as_bytes());
        if !is_hidden {
            // If standard error is closed, there is nobody to tell.
            let _ = io::stderr().write_all(line);
        }
    }
}

impl SessionExit {
    fn mentions(&self, words: &str) -> bool {
        self.last_lines.iter().any(|line| line.contains(words))
    }

    fn is_failure_of_ssh(&self) -> bool {
        !self.has_reached_gx && self.status == Some(SSH_FAILED_STATUS)
    }

    fn is_refused_login(&self) -> bool {
        // A start-up file on the server may print "Permission denied" too, but only ssh follows
        // that with a list of login methods, as in "(publickey,password)."
        let is_denial_by_ssh = |line: &String| {
            line.split_once("Permission denied (")
                .is_some_and(|(_, methods)| methods.ends_with(").") && !methods.contains(' '))
        };
        let is_denied = self.last_lines.iter().any(is_denial_by_ssh)
            || self.mentions("Too many authentication failures");
        let has_expired =
            self.mentions("account has expired") || self.mentions("password has expired");
        (self.is_failure_of_ssh() && is_denied) || (!self.has_reached_gx && has_expired)
    }

    /// Returns whether sshd dropped the connection before ssh could try to log in. Its MaxStartups
    /// setting makes it do so when many PCs connect at once.
    pub fn was_dropped_before_login(&self) -> bool {
        self.is_failure_of_ssh() && self.mentions("_exchange_identification")
    }

    /// Returns the last line of standard error, which usually gives the reason for the end.
    pub fn last_line(&self) -> &str {
        match self.last_lines.last() {
            Some(line) => line.trim_start_matches(HELPER_ERROR_PREFIX),
            None => "the server hung up",
        }
    }

    /// Returns the error for a session that has ended before gx on the server had answered.
    pub fn to_link_error(&self, ssh: &Ssh) -> LinkError {
        use LinkErrorKind::*;
        let server = &ssh.destination;
        let reason = self.last_line();
        if self.is_refused_login() {
            return LinkError::new(LoginRefused, refused_login_message(ssh));
        }
        if self.is_failure_of_ssh() && self.mentions("Host key verification failed") {
            let message = format!(
                "the host key of {server} is unknown or has changed; log in to it once with ssh, and check the key"
            );
            return LinkError::new(UntrustedHostKey, message);
        }
        let (kind, message) = match self.status {
            Some(COMMAND_NOT_FOUND_STATUS) => (
                Other,
                format!(
                    "{server} has no gx on the PATH of its ssh commands; install it in /usr/local/bin there"
                ),
            ),
            // A gx older than 0.3 has only the text of its message to say that a name is taken.
            Some(GX_REFUSED_STATUS) if reason.contains("is taken by") => {
                (NameTaken, format!("gx on {server} refused: {reason}"))
            }
            Some(GX_REFUSED_STATUS) => (Other, format!("gx on {server} refused: {reason}")),
            Some(GX_USAGE_ERROR_STATUS) => {
                (Other, format!("gx on {server} is too old for this; upgrade it"))
            }
            Some(0) => (
                Other,
                format!(
                    "{server} ran something other than gx; remove the forced command of this login"
                ),
            ),
            _ => (Unreachable, format!("ssh could not open the link to {server}: {reason}")),
        };
        LinkError::new(kind, message)
    }
}

fn refused_login_message(ssh: &Ssh) -> String {
    let server = &ssh.destination;
    if ssh.uses_pc_key {
        format!(
            "{server} refuses this PC's key, as it does after gx pcs remove; to enrol it again, run: gx agent install"
        )
    } else if ssh.mode == SshMode::Unattended {
        format!(
            "{server} lets this PC in only with a password or not at all; make a key with no passphrase by \
             ssh-keygen -t ed25519, and add .ssh/id_ed25519.pub to .ssh/authorized_keys there, as ssh-copy-id {server} does"
        )
    } else {
        format!("{server} refused the login; check the account, and its password or key")
    }
}

#[test]
fn the_last_words_of_ssh_exe_do_not_hide_the_reason() {
    let stderr = "gx helper: the disk is full\r\nclose - IO is still pending on closed socket. \
                read:1, write:0, io:000001C2D8A4F5B0\r\n";
    let exit =
        SessionExit { status: Some(1), last_lines: meaningful_lines(stderr), has_reached_gx: true };
    assert_eq!(exit.last_line(), "the disk is full");
}
