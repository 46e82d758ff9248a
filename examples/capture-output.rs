//! Runs a program on the operator's PC, and captures its output through the library.
//!
//! The PC is the one that `GX_AGENT` names. This tries it through a throwaway agent:
//!
//! ```text
//! cargo build --example capture-output
//! cargo run -- agent run --home examples/gx-folder -- \
//!     target/debug/examples/capture-output make-report Acme 2026-12
//! ```

use std::env;
use std::error::Error;
use std::process::ExitCode;
use std::sync::{Arc, Mutex};
use std::time::Duration;

use gx::{CmdBlock, Options, Session, Wait};

fn main() -> ExitCode {
    match capture_and_print() {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("capture-output: {error}");
            ExitCode::FAILURE
        }
    }
}

fn capture_and_print() -> Result<(), Box<dyn Error>> {
    let output = Arc::new(Mutex::new(Vec::new()));
    let pc = Session::from_variables(Options::default())?
        .stdout(Arc::clone(&output))
        .on_note(|note| eprintln!("capture-output: {note}"));

    let mut wait = Wait::default();
    wait.timeout = Some(Duration::from_secs(60));
    // The PC then turns the output into UTF-8, whatever code page its program writes.
    wait.text = true;
    let mut block = CmdBlock::new(env::args().skip(1));
    block.wait = Some(wait);
    let ran = pc.cmd(block)?;

    let output = output.lock().expect("no writer has panicked");
    for (number, line) in (1..).zip(String::from_utf8_lossy(&output).lines()) {
        println!("{number:>3} {line}");
    }
    match ran.status {
        Some(status) if status != 0 => {
            Err(format!("the program ended with status {status}").into())
        }
        _ => Ok(()),
    }
}
