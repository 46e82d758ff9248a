//! The line that the log holds for one request. `docs/log.md` describes its fields.

use std::hash::{BuildHasher, RandomState};
use std::net::SocketAddr;

use serde_json::{Value, json};

use crate::block::{Reply, Request, call};
use crate::pc::{GuardedAction, Verdict};
use crate::remote::Name;
use crate::remote::protocol::Answer;
use crate::text::safe_json;

/// The most bytes of a line that the request may take. A longer request is cut short.
const MAX_REQUEST_BYTES: usize = 4 << 10;

/// The most bytes of any other text whose length the caller can influence, such as a file name.
const MAX_TEXT_BYTES: usize = 1 << 10;

/// The most bytes that are kept of the title, and of the text, of a box or a question whose request
/// was cut short.
const MAX_SHOWN_BYTES: usize = 200;

/// The most bytes that one character can take in JSON, as in `\u200b`.
const MAX_JSON_BYTES_PER_CHAR: usize = 6;

/// A request's line, as a JSON object that gains fields while the request runs.
pub struct LogLine(Value);

impl LogLine {
    /// Starts the line for a request of `pairing`. `peer` is the caller's address, or `None` for a
    /// call over a link. `request` is `None` if the request was not read or not understood.
    pub fn new(pairing: &Name, peer: Option<SocketAddr>, request: Option<&Request>) -> Self {
        // Every `RandomState` has different keys, so even the hash of nothing is a random number.
        let random_id = RandomState::new().hash_one(());
        let mut line = json!({
            "time": timestamp_now(),
            "id": format!("{random_id:016x}"),
            "pairing": pairing,
            "peer": peer,
            "routine": request.map(Request::name),
            "request": request,
        });
        let request_json = safe_json(&line["request"]);
        if request_json.len() > MAX_REQUEST_BYTES {
            if let Some((title, text)) = request.and_then(shown_title_and_text) {
                let title = truncate(title, MAX_SHOWN_BYTES);
                let text = truncate(text, MAX_SHOWN_BYTES);
                line["shown"] = json!({"title": title, "text": text});
            }
            line["request"] = truncate(&request_json, MAX_REQUEST_BYTES).into();
            line["cut"] = true.into();
        }
        Self(line)
    }

    /// Adds the final names of the files that `action` uses. They have a field of their own, so
    /// that a long request cannot push them out of the line.
    pub fn add_final_names(&mut self, action: &GuardedAction) {
        let fields = action
            .names_by_role()
            .into_iter()
            .map(|(role, name)| (role.into(), truncate(&name, MAX_TEXT_BYTES).into()));
        self.0["resolved"] = Value::Object(fields.collect());
    }

    /// Adds whether the operator allowed the request, refused it or gave no answer.
    pub fn add_verdict(&mut self, verdict: Verdict) {
        self.0["operator"] = json!(verdict);
    }

    /// Returns the line as it should be logged if the agent ends before the request does.
    pub fn to_interrupted_json(&self) -> String {
        let mut line = self.0.clone();
        line["outcome"] = json!({"ok": false, "interrupted": true, "message": "interrupted: the agent ended first"});
        safe_json(&line)
    }

    /// Whether `log` has a line for the same request as `line`. The lines of gx 0.2 have no id, so
    /// they never match.
    pub fn is_already_in(line: &str, log: &[u8]) -> bool {
        let Ok(line) = serde_json::from_str::<Value>(line) else { return false };
        let Some(id) = line["id"].as_str() else { return false };
        let contains_id = |logged: &&[u8]| memchr::memmem::find(logged, id.as_bytes()).is_some();
        // A line that was only partly written may contain the id too. It does not count, so each
        // candidate has to parse.
        let is_complete_with_id = |logged: &[u8]| {
            serde_json::from_slice::<Value>(logged).is_ok_and(|parsed| parsed["id"] == id)
        };
        log.split(|&byte| byte == b'\n').filter(contains_id).any(is_complete_with_id)
    }

    /// Returns the line as it is logged for a request that has just ended with `answer`.
    pub fn into_final_json(self, answer: &Answer) -> String {
        let Self(mut line) = self;
        line["time"] = timestamp_now().into();
        line["outcome"] = outcome_json(answer);
        safe_json(&line)
    }
}

/// Returns the title and the text that `request` shows to the operator, or `None` if it has none.
fn shown_title_and_text(request: &Request) -> Option<(&str, &str)> {
    match request {
        Request::Msg(call::Msg { block, .. }) | Request::Follow(call::Follow { block, .. }) => {
            Some((&block.title, &block.text))
        }
        Request::Ask(block) => Some((&block.title, &block.text)),
        Request::Fetch(block) => Some((block.title.as_deref()?, "")),
        _ => None,
    }
}

/// Returns the current time in UTC, to the millisecond.
fn timestamp_now() -> String {
    format!("{:.3}", jiff::Timestamp::now())
}

/// Returns the line's `outcome` field. It says what was done, but never what was read, because
/// a setting may be a password.
fn outcome_json(answer: &Answer) -> Value {
    match answer {
        Answer::Done(Reply::Ran(ran)) => json!({"ok": true, "pid": ran.pid, "status": ran.status}),
        Answer::Done(Reply::Archived(copy)) => {
            let destination = truncate(&copy.destination, MAX_TEXT_BYTES);
            json!({"ok": true, "destination": destination, "bytes": copy.bytes})
        }
        Answer::Done(Reply::Answered(answered)) => json!({"ok": true, "reply": answered.reply}),
        Answer::Done(_) => json!({"ok": true}),
        Answer::Failed(failure) => json!({
            "ok": false,
            "kind": failure.code().kind().to_string(),
            "code": failure.code().number(),
            "cres": failure.cres(),
            "message": truncate(failure.message(), MAX_TEXT_BYTES),
        }),
        Answer::Denied(message) | Answer::Unknown(message) => {
            json!({"ok": false, "message": truncate(message, MAX_TEXT_BYTES)})
        }
    }
}

/// Returns the start of `text` that takes at most `max_bytes` in JSON, followed by `…` if anything
/// was left out.
fn truncate(text: &str, max_bytes: usize) -> String {
    let mut end = text.floor_char_boundary(max_bytes);
    loop {
        let json_bytes = safe_json(&text[..end].into()).len();
        if json_bytes <= max_bytes {
            break;
        }
        // Removing one byte of text saves at most `MAX_JSON_BYTES_PER_CHAR` bytes of JSON, so at
        // least this many bytes have to go.
        let bytes_to_remove = (json_bytes - max_bytes).div_ceil(MAX_JSON_BYTES_PER_CHAR);
        end = text.floor_char_boundary(end - bytes_to_remove);
    }
    if end == text.len() { text.into() } else { format!("{}…", &text[..end]) }
}
