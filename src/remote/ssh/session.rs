//! One ssh session, in which the PC exchanges the lines of the
//! [handshake](crate::remote::handshake) with gx on the server.

use std::io::{self, BufRead, BufReader, IsTerminal, Read, Write};
use std::process::{Child, ChildStdin, ChildStdout, Stdio};
use std::sync::Arc;
use std::sync::mpsc::{self, RecvTimeoutError};
use std::thread;
use std::time::{Duration, Instant};

use super::command::{Forwardings, LoginSharing, Ssh, SshMode};
use super::error_output::{Echo, ErrorOutput, SessionExit};
use crate::outcome::Fault;
#[cfg(windows)]
use crate::process::ParentDeathGuard;
use crate::process::ends_within;
use crate::remote::call_stream::to_json;
use crate::remote::handshake::{
    FirstLine, LINK_VERSION, LinkError, LinkErrorKind, PcRequest, REPLY_PREFIX, ServerRelease,
    ServerReply, TICKET_STORED_PREFIX, TicketOffer,
};
use crate::remote::multiplex::READ_BUFFER_BYTES;
use crate::system::input_is_terminal;
use crate::text::printable;

/// How long gx on the server may take to answer, once ssh has logged in.
const ANSWER_TIMEOUT: Duration = Duration::from_secs(15);

/// How long a login may take if nobody types a password.
const LOGIN_TIMEOUT: Duration = Duration::from_secs(30);

/// How long a login may take if a person may be typing a password. This is longer than the time
/// that sshd allows by default.
const TYPED_LOGIN_TIMEOUT: Duration = Duration::from_secs(150);

/// After this long, `gx connect` tells the user what it is waiting for.
const WAIT_NOTICE_DELAY: Duration = Duration::from_secs(3);

/// How long the server has to tidy up, once its input has ended.
const CLOSE_TIMEOUT: Duration = Duration::from_secs(3);

/// How many times gx tries to connect while a busy sshd drops the connection.
const MAX_ATTEMPTS: usize = 12;
const MAX_PAUSE_BETWEEN_ATTEMPTS: Duration = Duration::from_millis(1500);

/// How often a wait for a line checks its deadline, and whether ssh has logged in.
const POLL_INTERVAL: Duration = Duration::from_millis(200);

/// How much gx reads in search of one line. This limits what a login's start-up files may print.
const MAX_SEARCHED_BYTES: u64 = 1 << 20;

pub type SshOutput = BufReader<ChildStdout>;

/// A running ssh process, which is ended when this value is dropped.
pub struct SshSession {
    pub ssh: Arc<Ssh>,
    process: Child,
    /// Without this guard, ssh.exe would outlive a gx that is killed. It is `None` if ssh ended at
    /// once.
    #[cfg(windows)]
    _death_guard: Option<ParentDeathGuard>,
    error_output: Option<ErrorOutput>,
    /// ssh's standard input, until a link takes it over. Dropping it tells the server to tidy up.
    pub input: Option<ChildStdin>,
    /// ssh's standard output, until a link takes it over.
    pub output: Option<SshOutput>,
    /// What gx on the server can do. It is `None` until that gx has printed its version.
    server_release: Option<ServerRelease>,
}

impl SshSession {
    /// Logs in, runs `command`, and waits until gx on the server has printed its version.
    pub fn open(
        ssh: &Arc<Ssh>,
        forwardings: Forwardings,
        command: &str,
    ) -> Result<Self, LinkError> {
        let mut attempts_left = MAX_ATTEMPTS;
        loop {
            let mut session = Self::spawn(ssh, forwardings, command)?;
            session.server_release = session.wait_for_line(ServerRelease::from_version_line)?;
            if session.server_release.is_some() {
                return Ok(session);
            }
            let exit = session.close();
            attempts_left -= 1;
            if attempts_left == 0 || !exit.was_dropped_before_login() {
                return Err(exit.to_link_error(ssh));
            }
            thread::sleep(MAX_PAUSE_BETWEEN_ATTEMPTS.mul_f64(jitter_fraction()));
        }
    }

    fn spawn(ssh: &Arc<Ssh>, forwardings: Forwardings, command: &str) -> Result<Self, Fault> {
        let start_fault = |error| Fault::file("start", &ssh.program, &error);
        let mut process = ssh
            .session_command(forwardings, LoginSharing::Offer)
            .args(["-T", "--", &ssh.destination, command])
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .stderr(Stdio::piped())
            .spawn()
            .map_err(start_fault)?;
        let stderr = process.stderr.take();
        let mut session = Self {
            ssh: Arc::clone(ssh),
            error_output: None,
            input: process.stdin.take(),
            output: process
                .stdout
                .take()
                .map(|pipe| BufReader::with_capacity(READ_BUFFER_BYTES, pipe)),
            #[cfg(windows)]
            _death_guard: ParentDeathGuard::for_std_child(&process).ok(),
            process,
            server_release: None,
        };
        // A login with the PC's key may be only a test of whether the PC is enrolled. A refusal is
        // then normal, so ssh's errors are not shown to the operator.
        let should_echo = ssh.mode != SshMode::Unattended && !ssh.uses_pc_key;
        let echo = if should_echo { Echo::ToOurStandardError } else { Echo::Off };
        if let Some(pipe) = stderr {
            session.error_output = Some(ErrorOutput::collect(pipe, echo).map_err(start_fault)?);
        }
        Ok(session)
    }

    /// Whether the server's gx is older than 0.3. Such a gx cannot enrol a PC, and needs sshd to
    /// forward a socket to the PC.
    pub fn server_is_older_than_0_3(&self) -> bool {
        self.server_release == Some(ServerRelease::ForwardedLinksOnly)
    }

    pub fn send_request(&mut self, request: &PcRequest) {
        let request = serde_json::json!(request);
        self.send_line(&to_json(&FirstLine::Request { link_version: LINK_VERSION, request }));
    }

    /// Has the server store a ticket, and returns the ticket's path on the server.
    pub fn offer_ticket(&mut self, offer: &TicketOffer) -> Result<String, LinkError> {
        self.send_line(&to_json(offer));
        self.expect_line(|line| text_after(TICKET_STORED_PREFIX, line))
    }

    pub fn send_line(&mut self, line: &[u8]) {
        if let Some(input) = &mut self.input {
            // The write fails if ssh has ended, and then ssh's status says more than this error.
            let _ = input.write_all(&[line, b"\n"].concat());
        }
    }

    /// Waits for the server's reply. A refusal counts as a reply, and is not returned as an error.
    pub fn read_reply(&mut self) -> Result<ServerReply, LinkError> {
        let json = self.expect_line(|line| text_after(REPLY_PREFIX, line))?;
        serde_json::from_str(&json).map_err(|_| self.unexpected_reply_error())
    }

    pub fn unexpected_reply_error(&self) -> LinkError {
        let server = &self.ssh.destination;
        let message = format!("gx on {server} was not understood; upgrade gx on this PC");
        LinkError::new(LinkErrorKind::Other, message)
    }

    /// Waits for a line that `parse` accepts. If the output ends first, this closes the session and
    /// returns the reason as an error.
    fn expect_line(&mut self, parse: fn(&str) -> Option<String>) -> Result<String, LinkError> {
        match self.wait_for_line(parse)? {
            Some(text) => Ok(text),
            None => {
                let exit = self.close();
                Err(exit.to_link_error(&self.ssh))
            }
        }
    }

    /// Waits for a line that `parse` accepts, and returns what it made of that line. Returns `None`
    /// if the output ends first.
    fn wait_for_line<T: Send + 'static>(
        &mut self,
        parse: fn(&str) -> Option<T>,
    ) -> Result<Option<T>, LinkError> {
        let Some(output) = self.output.take() else { return Ok(None) };
        // A read from a pipe cannot have a time limit, so another thread does the reading.
        let (sender, receiver) = mpsc::channel();
        thread::Builder::new()
            .spawn(move || sender.send(find_line(output, parse)))
            .map_err(|error| Fault::file("start a thread for", &self.ssh.program, &error))?;

        let started_at = Instant::now();
        let is_attended = self.ssh.mode != SshMode::Unattended;
        let has_terminal = input_is_terminal() || io::stderr().is_terminal();
        let may_be_typing = is_attended && has_terminal && self.server_release.is_none();
        let mut deadline =
            started_at + if may_be_typing { TYPED_LOGIN_TIMEOUT } else { LOGIN_TIMEOUT };
        let mut should_explain_wait = self.ssh.mode == SshMode::Interactive;
        while Instant::now() < deadline {
            match receiver.recv_timeout(POLL_INTERVAL) {
                Ok((parsed, output)) => {
                    self.output = Some(output);
                    return Ok(parsed);
                }
                Err(RecvTimeoutError::Disconnected) => return Ok(None),
                Err(RecvTimeoutError::Timeout) => {}
            }
            let has_logged_in = self.ssh.has_logged_in();
            if has_logged_in {
                deadline = deadline.min(Instant::now() + ANSWER_TIMEOUT);
            }
            // The notice must not be printed in the middle of a prompt for a password.
            let may_be_at_prompt = may_be_typing && !has_logged_in;
            if should_explain_wait && started_at.elapsed() > WAIT_NOTICE_DELAY && !may_be_at_prompt
            {
                should_explain_wait = false;
                let server = printable(&self.ssh.destination);
                // The wait goes on even if the notice cannot be printed.
                let _ = writeln!(io::stderr(), "gx connect: waiting for gx on {server} to answer");
            }
        }
        let message = format!(
            "no gx answered on {}; check that it can be reached, and that no forced command or start-up file runs something else",
            self.ssh.destination
        );
        Err(LinkError::new(LinkErrorKind::Unreachable, message))
    }

    pub fn has_ended(&mut self) -> bool {
        !matches!(self.process.try_wait(), Ok(None))
    }

    /// Ends the session, and returns how it ended.
    pub fn close(&mut self) -> SessionExit {
        let status = self.end_process();
        let last_lines =
            self.error_output.as_ref().map(ErrorOutput::last_lines).unwrap_or_default();
        SessionExit { status, last_lines, has_reached_gx: self.server_release.is_some() }
    }

    /// Ends ssh, and returns its exit status if it has one.
    fn end_process(&mut self) -> Option<i32> {
        // The server tidies up and exits at the end of its input. It may be out of reach, though,
        // so the wait has a limit.
        self.input = None;
        ends_within(CLOSE_TIMEOUT, || !self.has_ended());
        // ssh has usually ended by now, and then there is nothing to kill.
        let _ = self.process.kill();
        self.process.wait().ok()?.code()
    }
}

impl Drop for SshSession {
    fn drop(&mut self) {
        self.end_process();
    }
}

/// Reads up to the first line that `parse` accepts, and hands `output` back with the result. Other
/// lines are skipped, because the login shell's start-up files may print some first.
fn find_line<T>(mut output: SshOutput, parse: fn(&str) -> Option<T>) -> (Option<T>, SshOutput) {
    let mut lines = output.by_ref().take(MAX_SEARCHED_BYTES).split(b'\n').map_while(Result::ok);
    let parsed = lines.find_map(|line| parse(&String::from_utf8_lossy(&line)));
    (parsed, output)
}

/// Returns what follows `prefix`. The prefix may be anywhere in `line`, because a start-up file may
/// have printed something without a line end.
fn text_after(prefix: &str, line: &str) -> Option<String> {
    let (_, text) = line.split_once(prefix)?;
    Some(text.to_owned())
}

/// Returns a number from 0 to 1 that is taken from the clock's microseconds, and so is as good as
/// random. PCs scale their pauses by it, so that they do not all connect at once.
pub fn jitter_fraction() -> f64 {
    f64::from(jiff::Timestamp::now().subsec_microsecond() % 1000) / 1000.0
}
