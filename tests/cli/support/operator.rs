//! An operator at an agent's terminal, who reads what it shows and answers only when told to.

use std::io::{Read, Write};
use std::process::{Command, Stdio};
use std::sync::{Arc, Mutex};
use std::thread::{self, JoinHandle};

use super::{Outcome, Pc, Run, Running, wait_for, wait_until};

pub struct TerminalOperator {
    agent: Running,
    shown: Arc<Mutex<Vec<u8>>>,
    /// The ticket of the pairing `job` at this agent.
    pub ticket: String,
}

/// A call that runs while the test plays the operator.
pub struct PendingCall(JoinHandle<Outcome>);

impl TerminalOperator {
    /// The agent reads its answers from a pipe.
    pub fn start(pc: &Pc) -> Self {
        Self::of(pc, pc.admin(&["agent", "serve", "--listen", "0", "--ui", "terminal"]))
    }

    /// The agent has a real terminal of this size.
    #[cfg(target_os = "linux")]
    pub fn at_keyboard(pc: &Pc, rows: usize, columns: usize) -> Self {
        let serve = format!(
            "stty rows {rows} cols {columns}; exec '{}' agent serve --listen 0 --ui terminal",
            super::gx()
        );
        let mut script = pc.program("script");
        script.args(["--quiet", "--flush", "--command", &serve, "/dev/null"]);
        script.env("SHELL", "/bin/sh").env("NO_COLOR", "1");
        Self::of(pc, script)
    }

    fn of(pc: &Pc, mut command: Command) -> Self {
        pc.ticket_for("");
        let (mut reader, writer) = std::io::pipe().unwrap();
        command.stdin(Stdio::piped()).stdout(writer.try_clone().unwrap()).stderr(writer);
        let agent = command.start();
        let shown = Arc::<Mutex<Vec<u8>>>::default();
        let screen = Arc::clone(&shown);
        thread::spawn(move || {
            let mut buffer = [0; 4096];
            while let Ok(length @ 1..) = reader.read(&mut buffer) {
                screen.lock().unwrap().extend(&buffer[..length]);
            }
        });
        let mut operator = Self { agent, shown, ticket: String::new() };
        let address = wait_for("the agent to start", || {
            let shown = operator.shown();
            Some(shown.split_once("listening on ")?.1.split_once('\n')?.0.trim().to_owned())
        });
        operator.ticket = pc.ticket_for(&address);
        operator
    }

    /// All that the terminal has shown since it was last cleared.
    pub fn shown(&self) -> String {
        String::from_utf8_lossy(&self.shown.lock().unwrap()).into()
    }

    pub fn clear(&self) {
        self.shown.lock().unwrap().clear();
    }

    #[track_caller]
    pub fn sees(&self, words: &str) {
        wait_until(words, || self.shown().contains(words));
    }

    pub fn types(&self, keys: &str) {
        self.agent.0.stdin.as_ref().unwrap().write_all(keys.as_bytes()).unwrap();
    }

    pub fn call(&self, pc: &Pc, args: &[&str]) -> PendingCall {
        PendingCall::start(pc.job(&self.ticket, args))
    }
}

impl PendingCall {
    pub fn start(mut command: Command) -> Self {
        Self(thread::spawn(move || command.run()))
    }

    pub fn has_ended(&self) -> bool {
        self.0.is_finished()
    }

    pub fn outcome(self) -> Outcome {
        self.0.join().unwrap()
    }
}
