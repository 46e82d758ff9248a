use std::io::{BufRead, BufReader, Write};
use std::process::{Command, Stdio};
use std::thread;

use super::{Run, Running};

/// A real `gx agent serve`.
pub struct Agent {
    #[cfg_attr(
        not(target_os = "linux"),
        expect(dead_code, reason = "it ends the agent when dropped")
    )]
    pub process: Running,
    pub address: String,
}

impl Agent {
    /// Its operator types `answers`, and then nothing more.
    pub fn start(command: &mut Command, answers: &str) -> Self {
        let mut process =
            command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped()).start();
        process.0.stdin.take().unwrap().write_all(answers.as_bytes()).unwrap();
        let said = BufReader::new(process.0.stderr.take().unwrap()).lines();
        thread::spawn(|| said.map_while(Result::ok).for_each(|line| println!("agent: {line}")));
        let mut ready = String::new();
        BufReader::new(process.0.stdout.take().unwrap()).read_line(&mut ready).unwrap();
        let address =
            ready.trim().strip_prefix("listening on ").expect("the agent to start").into();
        Self { process, address }
    }
}
