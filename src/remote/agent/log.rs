//! The request log: one JSON line for each request, written before it is answered.

use std::fs::{self, File};
use std::io::{self, Write};
use std::net::SocketAddr;
use std::path::PathBuf;
use std::sync::Mutex;

use serde_json::{Value, json};

use crate::block::{Reply, Request};
use crate::outcome::Fault;
use crate::remote::protocol::Answer;
use crate::remote::trust::Name;
use crate::text::{printable, safe_json};
use crate::{files, locked};

/// Nobody asked for the default log, so it must not fill the disk: past this it is set aside.
const DEFAULT_MAX_BYTES: u64 = 8 << 20;

/// The file is opened for each line, so logrotate needs no signal.
pub struct Log {
    path: PathBuf,
    max_bytes: Option<u64>,
    turn: Mutex<()>,
}

impl Log {
    pub fn at(path: PathBuf) -> Result<Self, Fault> {
        let log = Self { path, max_bytes: None, turn: Mutex::default() };
        log.open().map_err(|error| Fault::file("write the log", &log.path, &error))?;
        Ok(log)
    }

    pub fn in_state_folder() -> Result<Self, Fault> {
        let folder = files::state_folder()?;
        files::create_private_folder(&folder)
            .map_err(|error| Fault::file("create", &folder, &error))?;
        Ok(Self { max_bytes: Some(DEFAULT_MAX_BYTES), ..Self::at(folder.join("agent.log"))? })
    }

    /// `request` is `None` where it was not read or not understood.
    pub(super) fn record(
        &self,
        pairing: &Name,
        peer: Option<SocketAddr>,
        request: Option<&Request>,
        answer: &Answer,
    ) {
        let line = json!({
            "time": format!("{:.3}", jiff::Timestamp::now()),
            "pairing": pairing,
            "peer": peer,
            "routine": request.map(Request::name),
            "request": request,
            "outcome": outcome(answer),
        });
        if let Err(error) = self.append(&safe_json(&line)) {
            let fault = Fault::file("write the log", &self.path, &error);
            let _ = writeln!(io::stderr(), "gx agent: {}", printable(&fault.message));
        }
    }

    fn append(&self, line: &str) -> io::Result<()> {
        let _turn = locked(&self.turn);
        let mut file = self.open()?;
        file.write_all(format!("{line}\n").as_bytes())?;
        if self.max_bytes.is_some_and(|max| file.metadata().is_ok_and(|file| file.len() > max)) {
            fs::rename(&self.path, self.path.with_extension("log.1"))?;
        }
        Ok(())
    }

    fn open(&self) -> io::Result<File> {
        files::private_file().read(false).append(true).open(&self.path)
    }
}

/// What was done, but not what was read: a setting may be a password.
fn outcome(answer: &Answer) -> Value {
    match answer {
        Answer::Done(Reply::Ran(ran)) => json!({"ok": true, "pid": ran.pid, "status": ran.status}),
        Answer::Done(Reply::Archived(copy)) => {
            json!({"ok": true, "destination": copy.destination, "bytes": copy.bytes})
        }
        Answer::Done(_) => json!({"ok": true}),
        Answer::Failed(failure) => json!({
            "ok": false,
            "kind": failure.code().kind().to_string(),
            "code": failure.code().number(),
            "cres": failure.cres(),
            "message": failure.message(),
        }),
        Answer::Denied(message) | Answer::Unknown(message) => {
            json!({"ok": false, "message": message})
        }
    }
}
