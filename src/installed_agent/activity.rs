//! Reads the agent's log and puts its lines into words, for `gx agent log` and for the window
//! "Recent activity".
//!
//! Each line of the log is a JSON object, here called an *entry*, that describes one request.
//! docs/log.md lists its members.

use std::fs::{self, File};
use std::io::{self, Read, Seek, SeekFrom};
use std::path::{Path, PathBuf};

use jiff::Timestamp;
use jiff::tz::TimeZone;
use serde_json::Value;

use crate::files;
use crate::outcome::Fault;
use crate::remote::Log;
use crate::text::words::join_windows;
use crate::text::{one_line, printable};
use crate::ui::desk::ActivityRow;

/// "Recent activity" lists this many of the latest requests.
const MAX_LATEST_ROWS: usize = 200;

/// After the latest requests come older ones that the operator did not answer, up to this many rows
/// in all. That way a busy job cannot push the unanswered ones out of sight.
const MAX_ROWS: usize = 300;

/// Only this much is read from the end of each file, because a log that `--log` names may be of any
/// size. It is a little more than the size at which the default log is rotated.
const MAX_BYTES_PER_FILE: u64 = 9 << 20;

const MAX_CELL_COLUMNS: usize = 240;

/// The log's word for a question that the operator did not answer.
const NO_ANSWER: &str = "no answer";

/// A reader that follows the log as it grows.
pub struct LogTail {
    path: PathBuf,
    /// How many bytes of the file have been returned as lines.
    offset: u64,
}

impl LogTail {
    /// Returns a reader at the end of the log, together with the log's last `count` lines.
    pub fn open(count: usize) -> Result<(Self, Vec<String>), Fault> {
        let mut tail = Self { path: Log::default_path()?, offset: 0 };
        let mut lines = tail.read_new_lines()?;
        for older_file in Log::older_files(&tail.path) {
            if lines.len() < count {
                let bytes = fs::read(older_file).unwrap_or_default();
                lines.splice(..0, String::from_utf8_lossy(&bytes).lines().map(Into::into));
            }
        }
        let last_lines = lines.split_off(lines.len().saturating_sub(count));
        Ok((tail, last_lines))
    }

    /// Returns the complete lines that have been added since the last call.
    pub fn read_new_lines(&mut self) -> Result<Vec<String>, Fault> {
        let mut bytes = Vec::new();
        match self.read_from_offset(&mut bytes) {
            Ok(()) => {}
            Err(error) if error.kind() == io::ErrorKind::NotFound => self.offset = 0,
            Err(error) => return Err(Fault::file("read", &self.path, &error)),
        }
        let complete_length = memchr::memrchr(b'\n', &bytes).map_or(0, |line_end| line_end + 1);
        bytes.truncate(complete_length);
        self.offset += bytes.len() as u64;
        Ok(String::from_utf8_lossy(&bytes).lines().map(Into::into).collect())
    }

    /// Reads the rest of the file, from `offset` on, into `bytes`.
    fn read_from_offset(&mut self, bytes: &mut Vec<u8>) -> io::Result<()> {
        let mut file = File::open(&self.path)?;
        // If the file has become shorter, the log has been rotated, and this is a new file.
        if file.metadata()?.len() < self.offset {
            self.offset = 0;
        }
        file.seek(SeekFrom::Start(self.offset))?;
        file.read_to_end(bytes)?;
        Ok(())
    }
}

/// Puts one line of the log into words, as one printable line.
pub fn describe_log_line(line: &str) -> String {
    let Ok(entry) = serde_json::from_str::<Value>(line) else { return printable(line).into() };
    let time = local_time(&entry, "%F %T");
    let pairing = str_or_empty(&entry["pairing"]);
    let request = describe_request(&entry);
    let outcome = describe_outcome_with_verdict(&entry);
    printable(&format!("{time}  {pairing}  {request}: {outcome}")).into()
}

/// Returns the rows of "Recent activity" for the log at `path`, newest first.
pub fn recent_rows(path: &Path) -> Result<Vec<ActivityRow>, Fault> {
    let mut log_files = vec![path.to_owned()];
    if Log::default_path().is_ok_and(|default_path| files::is_same_file(&default_path, path)) {
        log_files.extend(Log::older_files(path));
    }
    let unanswered_marker = format!(r#""operator":"{NO_ANSWER}""#);
    let mut rows = Vec::new();
    for file in log_files {
        let bytes = read_last_bytes(&file).map_err(|error| Fault::file("read", &file, &error))?;
        for line in String::from_utf8_lossy(&bytes).lines().rev() {
            let is_wanted = rows.len() < MAX_LATEST_ROWS
                || (rows.len() < MAX_ROWS && line.contains(&unanswered_marker));
            if is_wanted && let Ok(entry) = serde_json::from_str(line) {
                rows.push(activity_row(&entry));
            }
        }
    }
    Ok(rows)
}

/// Reads the end of a log file. A log that is missing counts as empty. So does one that is a pipe
/// or a terminal, because reading that would hang.
fn read_last_bytes(path: &Path) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    if path.is_file() {
        let mut file = File::open(path)?;
        let start = file.metadata()?.len().saturating_sub(MAX_BYTES_PER_FILE);
        file.seek(SeekFrom::Start(start))?;
        file.read_to_end(&mut bytes)?;
    }
    Ok(bytes)
}

fn activity_row(entry: &Value) -> ActivityRow {
    ActivityRow {
        time: local_time(entry, "%a %-d %b %H:%M"),
        caller: one_line(str_or_empty(&entry["pairing"]), MAX_CELL_COLUMNS),
        request: one_line(&describe_request(entry), MAX_CELL_COLUMNS),
        outcome: one_line(&describe_outcome_for_operator(entry), MAX_CELL_COLUMNS),
        is_missed: entry["operator"] == NO_ANSWER,
    }
}

fn local_time(entry: &Value, format: &str) -> String {
    let time = str_or_empty(&entry["time"]).parse::<Timestamp>().unwrap_or_default();
    time.to_zoned_datetime(TimeZone::system()).strftime(format).to_string()
}

/// Describes how a request ended, and adds what the operator did about it.
fn describe_outcome_with_verdict(entry: &Value) -> String {
    let outcome = describe_outcome(&entry["outcome"]);
    match entry["operator"].as_str() {
        Some(NO_ANSWER) => format!("{outcome} (no answer from the operator)"),
        Some(verdict) => format!("{outcome} (the operator {verdict} it)"),
        None => outcome,
    }
}

/// Describes how a request ended, in words for the operator. If they refused it or did not answer,
/// that matters more to them than the error that the job got.
fn describe_outcome_for_operator(entry: &Value) -> String {
    let outcome = &entry["outcome"];
    match (entry["operator"].as_str(), outcome["reply"].as_str()) {
        (Some(NO_ANSWER), Some(reply)) => format!("not answered, so the job got {reply}"),
        (Some(NO_ANSWER), None) => "not answered".into(),
        (Some("refused"), _) => "you refused it".into(),
        _ => describe_outcome(outcome),
    }
}

fn str_or_empty(value: &Value) -> &str {
    value.as_str().unwrap_or_default()
}

/// Describes what the job asked for.
fn describe_request(entry: &Value) -> String {
    // A request is logged as an object with one member, which is named after the kind of request.
    let request_member = entry["request"].as_object().and_then(|members| members.iter().next());
    let (kind, block) = match request_member {
        Some((kind, request)) => (kind.as_str(), request.get("block").unwrap_or(request)),
        // If a request was too long to log, the entry has only its routine and, under "shown", the
        // start of the title and the text that it displayed.
        None if entry["shown"].is_object() => (str_or_empty(&entry["routine"]), &entry["shown"]),
        None => return entry["routine"].as_str().unwrap_or("call").into(),
    };
    // A file's final name on the PC is preferred to the name that the job gave.
    let field = |name: &str| entry["resolved"][name].as_str().unwrap_or(str_or_empty(&block[name]));
    let title_suffix = match field("title") {
        "" => String::new(),
        title => format!(", titled \"{title}\""),
    };
    // The kinds are the variants of `Request`, in lower case.
    match kind {
        "gis" => format!("read [{}] {}", field("section"), field("setting")),
        "sections" | "settings" => "list settings".into(),
        "path" => format!("resolve {}", field("name")),
        "cmd" => {
            let words = block["words"].as_array().into_iter().flatten().map(str_or_empty);
            format!("run {}", join_windows(words))
        }
        "arc" | "send" => format!("archive {}", field("file")),
        "fetch" => {
            let names = [field("source"), field("file")];
            let name = names.into_iter().find(|name| !name.is_empty()).unwrap_or("a file");
            format!("fetch {name}{title_suffix}")
        }
        "open" | "present" => format!("open {}", field("target")),
        "msg" | "follow" => format!("show \"{}\"{title_suffix}", field("text")),
        "ask" => format!("ask \"{}\"{title_suffix}", field("text")),
        "clear" => "clear its box".into(),
        "status" => "look at its box".into(),
        _ => "check the PC".into(),
    }
}

/// Describes the result that the job got.
fn describe_outcome(outcome: &Value) -> String {
    if outcome["ok"] == true {
        return describe_success(outcome);
    }
    let message = str_or_empty(&outcome["message"]);
    match &outcome["code"] {
        Value::Number(code) => format!("{} {code}, {message}", str_or_empty(&outcome["kind"])),
        _ => message.into(),
    }
}

/// Describes a request that succeeded, by the program's status, the copy's name or the operator's
/// answer, whichever the outcome has.
fn describe_success(outcome: &Value) -> String {
    if let Value::Number(status) = &outcome["status"] {
        return format!("ended with status {status}");
    }
    if let Some(copy) = outcome["destination"].as_str() {
        return format!("saved as {copy}");
    }
    match outcome.get("reply") {
        // A question's reply is null if its time ran out and it had no default.
        Some(reply) => reply.as_str().unwrap_or("timeout").into(),
        None => "done".into(),
    }
}

#[test]
fn recent_activity_is_newest_first_and_keeps_older_requests_that_were_missed() {
    let line = |number: usize, operator: Option<&str>| {
        let request = serde_json::json!({"ask": {"title": "Post", "text": number.to_string()}});
        let outcome = serde_json::json!({"ok": true, "reply": "yes"});
        let line =
            serde_json::json!({"request": request, "operator": operator, "outcome": outcome});
        format!("{line}\n")
    };
    let missed = (0..150).map(|number| line(number, Some(NO_ANSWER)));
    let answered = (150..1000).map(|number| line(number, None));
    let log = tempfile::NamedTempFile::new().unwrap();
    fs::write(&log, missed.chain(answered).collect::<String>() + "a torn line").unwrap();

    let rows = recent_rows(log.path()).unwrap();
    assert_eq!(rows.len(), 300);
    assert_eq!(rows[0].request, r#"ask "999", titled "Post""#);
    assert_eq!(rows[199].request, r#"ask "800", titled "Post""#);
    assert_eq!(rows[200].request, r#"ask "149", titled "Post""#);
    assert_eq!(rows[200].outcome, "not answered, so the job got yes");
    assert!(rows[200].is_missed && !rows[199].is_missed);
}
