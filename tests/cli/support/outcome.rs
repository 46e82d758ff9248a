use std::process::{Command, Output};

use serde_json::Value;

use super::{PATIENCE, Running};

pub trait Run {
    /// Runs to the end, with this standard input.
    fn feed(&mut self, input: impl Into<Vec<u8>>) -> Outcome;

    fn start(&mut self) -> Running;

    fn run(&mut self) -> Outcome {
        self.feed("")
    }
}

impl Run for Command {
    fn feed(&mut self, input: impl Into<Vec<u8>>) -> Outcome {
        let command = std::mem::replace(self, Command::new(""));
        let mut command = assert_cmd::Command::from_std(command);
        Outcome(command.write_stdin(input).timeout(PATIENCE).output().unwrap())
    }

    fn start(&mut self) -> Running {
        Running(self.spawn().unwrap())
    }
}

#[derive(Debug)]
pub struct Outcome(pub Output);

impl Outcome {
    pub fn stdout(&self) -> String {
        String::from_utf8_lossy(&self.0.stdout).into()
    }

    pub fn stderr(&self) -> String {
        String::from_utf8_lossy(&self.0.stderr).into()
    }

    #[track_caller]
    pub fn json(&self) -> Value {
        serde_json::from_slice(&self.0.stdout)
            .unwrap_or_else(|_| panic!("not one JSON value: {self:?}"))
    }

    #[track_caller]
    pub fn status(&self, status: u32) -> &Self {
        let kept = if cfg!(unix) { status % 256 } else { status };
        assert_eq!(self.0.status.code(), Some(kept.cast_signed()), "{self:?}");
        self
    }

    #[track_caller]
    pub fn ok(&self) -> &Self {
        self.status(0)
    }

    /// It succeeded, and printed exactly this line.
    #[track_caller]
    pub fn prints(&self, line: &str) -> &Self {
        assert_eq!(self.ok().stdout(), format!("{line}\n"));
        self
    }

    /// It failed with `code`, such as `EXIT 23916`, in its status and its error line.
    #[track_caller]
    pub fn fails(&self, code: &str) -> &Self {
        self.status(code[5..].parse().unwrap()).says(&format!(": {code}"))
    }

    #[track_caller]
    pub fn cres(&self, cres: u32) -> &Self {
        self.says(&format!("CRES {cres})"))
    }

    #[track_caller]
    pub fn says(&self, words: &str) -> &Self {
        assert!(self.stderr().contains(words), "{words:?} is missing: {self:?}");
        self
    }
}
