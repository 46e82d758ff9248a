//! What the log says of one request.

use std::hash::{BuildHasher, RandomState};
use std::net::SocketAddr;

use serde_json::{Value, json};

use crate::block::{Reply, Request, call};
use crate::pc::{Act, Verdict};
use crate::remote::Name;
use crate::remote::protocol::Answer;
use crate::text::safe_json;

/// The most that the caller's request may take of a line, and any other text that it can stretch.
const MAX_REQUEST: usize = 4 << 10;
const MAX_TEXT: usize = 1 << 10;

/// The most that is kept of the title and of the text of a box or a question, where a request is cut.
const MAX_SHOWN: usize = 200;

pub struct Line(Value);

impl Line {
    /// `request` is `None` where it was not understood.
    pub fn new(pairing: &Name, peer: Option<SocketAddr>, request: Option<&Request>) -> Self {
        let mut line = json!({
            "time": now(),
            "id": format!("{:016x}", RandomState::new().hash_one(())),
            "pairing": pairing,
            "peer": peer,
            "routine": request.map(Request::name),
            "request": request,
        });
        let spelled = safe_json(&line["request"]);
        if spelled.len() > MAX_REQUEST {
            if let Some((title, text)) = request.and_then(shown_words) {
                line["shown"] =
                    json!({"title": cut(title, MAX_SHOWN), "text": cut(text, MAX_SHOWN)});
            }
            line["request"] = cut(&spelled, MAX_REQUEST).into();
            line["cut"] = true.into();
        }
        Self(line)
    }

    /// Adds the final names, which no long request can push out of the line.
    pub fn concerns(&mut self, act: &Act) {
        let names =
            act.names().into_iter().map(|(what, name)| (what.into(), cut(&name, MAX_TEXT).into()));
        self.0["resolved"] = Value::Object(names.collect());
    }

    pub fn heard(&mut self, verdict: Verdict) {
        self.0["operator"] = json!(verdict);
    }

    pub fn interrupted(&self) -> String {
        let mut line = self.0.clone();
        line["outcome"] = json!({"ok": false, "interrupted": true, "message": "interrupted: the agent ended first"});
        safe_json(&line)
    }

    /// Whether `log` has a line for the same request as `line`. Those of gx 0.2 have no id.
    pub fn is_in(line: &str, log: &[u8]) -> bool {
        let Ok(line) = serde_json::from_str::<Value>(line) else { return false };
        let Some(id) = line["id"].as_str() else { return false };
        // A line that was torn may have its id too, and does not count.
        let has_id = |candidate: &&[u8]| memchr::memmem::find(candidate, id.as_bytes()).is_some();
        let mut candidates = log.split(|&byte| byte == b'\n').filter(has_id);
        candidates.any(|it| serde_json::from_slice::<Value>(it).is_ok_and(|it| it["id"] == id))
    }

    pub fn answered(Self(mut line): Self, answer: &Answer) -> String {
        (line["time"], line["outcome"]) = (now().into(), outcome(answer));
        safe_json(&line)
    }
}

/// The title and the text that `request` shows to the operator.
fn shown_words(request: &Request) -> Option<(&str, &str)> {
    match request {
        Request::Msg(call::Msg { block, .. }) | Request::Follow(call::Follow { block, .. }) => {
            Some((&block.title, &block.text))
        }
        Request::Ask(block) => Some((&block.title, &block.text)),
        Request::Fetch(block) => Some((block.title.as_deref()?, "")),
        _ => None,
    }
}

fn now() -> String {
    format!("{:.3}", jiff::Timestamp::now())
}

/// What was done, but not what was read: a setting may be a password.
fn outcome(answer: &Answer) -> Value {
    match answer {
        Answer::Done(Reply::Ran(ran)) => json!({"ok": true, "pid": ran.pid, "status": ran.status}),
        Answer::Done(Reply::Archived(copy)) => {
            json!({"ok": true, "destination": cut(&copy.destination, MAX_TEXT), "bytes": copy.bytes})
        }
        Answer::Done(Reply::Answered(answered)) => json!({"ok": true, "reply": answered.reply}),
        Answer::Done(_) => json!({"ok": true}),
        Answer::Failed(failure) => json!({
            "ok": false,
            "kind": failure.code().kind().to_string(),
            "code": failure.code().number(),
            "cres": failure.cres(),
            "message": cut(failure.message(), MAX_TEXT),
        }),
        Answer::Denied(message) | Answer::Unknown(message) => {
            json!({"ok": false, "message": cut(message, MAX_TEXT)})
        }
    }
}

/// As much of `text` as takes `limit` bytes in JSON.
fn cut(text: &str, limit: usize) -> String {
    let mut end = text.floor_char_boundary(limit);
    while let excess @ 1.. = safe_json(&text[..end].into()).len().saturating_sub(limit) {
        // No character takes more than six.
        end = text.floor_char_boundary(end - excess.div_ceil(6));
    }
    if end == text.len() { text.into() } else { format!("{}…", &text[..end]) }
}
