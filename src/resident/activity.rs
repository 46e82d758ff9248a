//! The agent's log, for people.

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

/// "Recent activity" lists so many of the latest requests. Older ones that the operator did not
/// answer follow, up to the second number, so that a busy job cannot push them out of sight.
const RECENT_REQUESTS: usize = 200;
const MAX_ROWS: usize = 300;

/// So much is read of the end of each file, since a log that `--log` names may be of any size.
const RECENT_BYTES: u64 = 9 << 20;

const MAX_CELL_COLUMNS: usize = 240;

/// The log's word for a question that the operator did not answer.
const NO_ANSWER: &str = "no answer";

/// A place in the log.
pub struct Tail {
    path: PathBuf,
    offset: u64,
}

impl Tail {
    /// The end of the log, and its last `count` lines.
    pub fn open(count: usize) -> Result<(Self, Vec<String>), Fault> {
        let mut tail = Self { path: Log::usual_path()?, offset: 0 };
        let mut lines = tail.more()?;
        for file in Log::older_files(&tail.path) {
            if lines.len() < count {
                let older = fs::read(file).unwrap_or_default();
                lines.splice(..0, String::from_utf8_lossy(&older).lines().map(Into::into));
            }
        }
        Ok((tail, lines.split_off(lines.len().saturating_sub(count))))
    }

    /// The whole lines that have been added since.
    pub fn more(&mut self) -> Result<Vec<String>, Fault> {
        let mut bytes = Vec::new();
        let read = File::open(&self.path).and_then(|mut file| {
            // A shorter one has been rotated.
            self.offset = if file.metadata()?.len() < self.offset { 0 } else { self.offset };
            file.seek(SeekFrom::Start(self.offset))?;
            file.read_to_end(&mut bytes)
        });
        match read {
            Err(error) if error.kind() == io::ErrorKind::NotFound => self.offset = 0,
            read => _ = read.map_err(|error| Fault::file("read", &self.path, &error))?,
        }
        bytes.truncate(memchr::memrchr(b'\n', &bytes).map_or(0, |end| end + 1));
        self.offset += bytes.len() as u64;
        Ok(String::from_utf8_lossy(&bytes).lines().map(Into::into).collect())
    }
}

/// One printable line.
pub fn in_words(line: &str) -> String {
    let Ok(line) = serde_json::from_str::<Value>(line) else { return printable(line).into() };
    let time = local_time(&line, "%F %T");
    let words = format!("{time}  {}  {}: {}", text(&line["pairing"]), deed(&line), ending(&line));
    printable(&words).into()
}

/// The rows of "Recent activity" for the log at `path`, newest first.
pub fn recent(path: &Path) -> Result<Vec<ActivityRow>, Fault> {
    let mut files = vec![path.to_owned()];
    if Log::usual_path().is_ok_and(|usual| files::is_same(&usual, path)) {
        files.extend(Log::older_files(path));
    }
    let unanswered = format!(r#""operator":"{NO_ANSWER}""#);
    let mut rows = Vec::new();
    for file in files {
        let end = read_end(&file).map_err(|error| Fault::file("read", &file, &error))?;
        for line in String::from_utf8_lossy(&end).lines().rev() {
            if rows.len() < RECENT_REQUESTS || rows.len() < MAX_ROWS && line.contains(&unanswered) {
                rows.extend(serde_json::from_str(line).ok().as_ref().map(row));
            }
        }
    }
    Ok(rows)
}

/// A log that is missing is empty. So is one that is a pipe or a terminal, where reading would hang.
fn read_end(path: &Path) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    if path.is_file() {
        let mut file = File::open(path)?;
        file.seek(SeekFrom::Start(file.metadata()?.len().saturating_sub(RECENT_BYTES)))?;
        file.read_to_end(&mut bytes)?;
    }
    Ok(bytes)
}

fn row(line: &Value) -> ActivityRow {
    ActivityRow {
        time: local_time(line, "%a %-d %b %H:%M"),
        caller: one_line(text(&line["pairing"]), MAX_CELL_COLUMNS),
        request: one_line(&deed(line), MAX_CELL_COLUMNS),
        outcome: one_line(&ending_for_the_operator(line), MAX_CELL_COLUMNS),
        is_missed: line["operator"] == NO_ANSWER,
    }
}

fn local_time(line: &Value, format: &str) -> String {
    let time = text(&line["time"]).parse::<Timestamp>().unwrap_or_default();
    time.to_zoned_datetime(TimeZone::system()).strftime(format).to_string()
}

fn ending(line: &Value) -> String {
    let outcome = outcome(&line["outcome"]);
    match line["operator"].as_str() {
        Some(NO_ANSWER) => format!("{outcome} (no answer from the operator)"),
        Some(verdict) => format!("{outcome} (the operator {verdict} it)"),
        None => outcome,
    }
}

/// Where the operator has settled a request, that matters more to them than the job's error.
fn ending_for_the_operator(line: &Value) -> String {
    let outcome = &line["outcome"];
    match (line["operator"].as_str(), outcome["reply"].as_str()) {
        (Some(NO_ANSWER), Some(reply)) => format!("not answered, so the job got {reply}"),
        (Some(NO_ANSWER), None) => "not answered".into(),
        (Some("refused"), _) => "you refused it".into(),
        _ => self::outcome(outcome),
    }
}

fn text(value: &Value) -> &str {
    value.as_str().unwrap_or_default()
}

fn deed(line: &Value) -> String {
    // A request that was too long for its line has left only its routine and the words that it showed.
    let (kind, block) = match line["request"].as_object().and_then(|it| it.iter().next()) {
        Some((kind, request)) => (kind.as_str(), request.get("block").unwrap_or(request)),
        None if line["shown"].is_object() => (text(&line["routine"]), &line["shown"]),
        None => return line["routine"].as_str().unwrap_or("call").into(),
    };
    let field = |name: &str| line["resolved"][name].as_str().unwrap_or(text(&block[name]));
    let titled = match field("title") {
        "" => String::new(),
        title => format!(", titled \"{title}\""),
    };
    match kind {
        "gis" => format!("read [{}] {}", field("section"), field("setting")),
        "sections" | "settings" => "list settings".into(),
        "path" => format!("resolve {}", field("name")),
        "cmd" => format!(
            "run {}",
            join_windows(block["words"].as_array().into_iter().flatten().map(text))
        ),
        "arc" | "send" => format!("archive {}", field("file")),
        "fetch" => format!(
            "fetch {}{titled}",
            [field("source"), field("file")]
                .into_iter()
                .find(|it| !it.is_empty())
                .unwrap_or("a file")
        ),
        "open" | "present" => format!("open {}", field("target")),
        "msg" | "follow" => format!("show \"{}\"{titled}", field("text")),
        "ask" => format!("ask \"{}\"{titled}", field("text")),
        "clear" => "clear its box".into(),
        "status" => "look at its box".into(),
        _ => "check the PC".into(),
    }
}

fn outcome(outcome: &Value) -> String {
    match (&outcome["ok"], &outcome["code"], &outcome["status"]) {
        (Value::Bool(true), _, Value::Number(status)) => format!("ended with status {status}"),
        (Value::Bool(true), ..) => {
            match (outcome["destination"].as_str(), outcome["reply"].as_str()) {
                (Some(copy), _) => format!("saved as {copy}"),
                (_, None) if outcome.get("reply").is_some() => "timeout".into(),
                (_, reply) => reply.unwrap_or("done").into(),
            }
        }
        (_, Value::Number(code), _) => {
            format!("{} {code}, {}", text(&outcome["kind"]), text(&outcome["message"]))
        }
        _ => text(&outcome["message"]).into(),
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

    let rows = recent(log.path()).unwrap();
    assert_eq!(rows.len(), 300);
    assert_eq!(rows[0].request, r#"ask "999", titled "Post""#);
    assert_eq!(rows[199].request, r#"ask "800", titled "Post""#);
    assert_eq!(rows[200].request, r#"ask "149", titled "Post""#);
    assert_eq!(rows[200].outcome, "not answered, so the job got yes");
    assert!(rows[200].is_missed && !rows[199].is_missed);
}
