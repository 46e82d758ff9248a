//! The agent's log, for people.

use std::fs::{self, File};
use std::io::{Read, Seek, SeekFrom};
use std::path::PathBuf;

use jiff::Timestamp;
use jiff::tz::TimeZone;
use serde_json::Value;

use crate::outcome::Fault;
use crate::remote::Log;
use crate::text::printable;
use crate::text::words::join_windows;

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
            Err(error) if error.kind() == std::io::ErrorKind::NotFound => self.offset = 0,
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
    let time =
        line["time"].as_str().and_then(|time| time.parse::<Timestamp>().ok()).unwrap_or_default();
    let time = time.to_zoned_datetime(TimeZone::system()).strftime("%F %T").to_string();
    let operator = match line["operator"].as_str() {
        Some("no answer") => " (no answer from the operator)".into(),
        verdict => {
            verdict.map(|verdict| format!(" (the operator {verdict} it)")).unwrap_or_default()
        }
    };
    let words = format!(
        "{time}  {}  {}: {}{operator}",
        text(&line["pairing"]),
        deed(&line),
        outcome(&line["outcome"])
    );
    printable(&words).into()
}

fn text(value: &Value) -> &str {
    value.as_str().unwrap_or_default()
}

fn deed(line: &Value) -> String {
    let Some((kind, request)) = line["request"].as_object().and_then(|it| it.iter().next()) else {
        return line["routine"].as_str().unwrap_or("call").into();
    };
    let block = request.get("block").unwrap_or(request);
    let field = |name: &str| line["resolved"][name].as_str().unwrap_or(text(&block[name]));
    match &**kind {
        "gis" => format!("read [{}] {}", field("section"), field("setting")),
        "sections" | "settings" => "list settings".into(),
        "path" => format!("resolve {}", field("name")),
        "cmd" => format!(
            "run {}",
            join_windows(block["words"].as_array().into_iter().flatten().map(text))
        ),
        "arc" | "send" => format!("archive {}", field("file")),
        "fetch" => format!(
            "fetch {}",
            [field("source"), field("file")]
                .into_iter()
                .find(|it| !it.is_empty())
                .unwrap_or("a file")
        ),
        "open" | "present" => format!("open {}", field("target")),
        "msg" | "follow" => format!("show \"{}\"", field("text")),
        "ask" => format!("ask \"{}\"", field("text")),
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
                (_, reply) => reply.unwrap_or("done").into(),
            }
        }
        (_, Value::Number(code), _) => {
            format!("{} {code}, {}", text(&outcome["kind"]), text(&outcome["message"]))
        }
        _ => text(&outcome["message"]).into(),
    }
}
