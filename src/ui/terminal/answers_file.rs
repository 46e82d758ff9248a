//! Answers questions from the lines of a file, so that a job can be tested without an operator.

use std::collections::VecDeque;
use std::path::Path;
use std::sync::Mutex;

use crate::files;
use crate::outcome::{Cres, Fault};
use crate::system::locked;
use crate::text::decode;
use crate::ui::NoAnswer;

const MAX_FILE_BYTES: u64 = 1 << 20;

/// An answers file, which has one line for each question that the job is expected to ask.
pub struct AnswersFile {
    file_name: String,
    state: Mutex<State>,
}

#[derive(Default)]
struct State {
    unused_lines: VecDeque<String>,
    used_line_count: usize,
    /// The first way in which the answers file did not match the job's questions.
    first_mistake: Option<String>,
}

impl AnswersFile {
    pub fn read(path: &Path) -> Result<Self, Fault> {
        let bytes = files::read_at_most(path, MAX_FILE_BYTES)
            .map_err(|error| Fault::file("read", path, &error))?;
        let file_name = path.display().to_string();
        let Ok(decoded) = decode(bytes, || Ok(encoding_rs::WINDOWS_1252)) else {
            let message = format!("{file_name} is not text; save it as UTF-8");
            return Err(Fault::system(Cres::INVALID_DATA, message));
        };
        let text = decoded.text.replace("\r\n", "\n");
        let unused_lines = text.split_terminator(['\n', '\r']).map(Into::into).collect();
        let state = State { unused_lines, ..State::default() };
        Ok(Self { file_name, state: Mutex::new(state) })
    }

    /// Uses the next line as the answer to `question`. The lines `:cancel` and `:timeout` end the
    /// question without an answer.
    pub(super) fn next_answer(&self, question: &str) -> Result<String, NoAnswer> {
        let mut state = locked(&self.state);
        let Some(line) = state.unused_lines.pop_front() else {
            let mistake =
                format!("{} has no line for the question {question:?}; add one", self.file_name);
            return Err(state.record_mistake(mistake));
        };
        state.used_line_count += 1;
        match line.trim() {
            ":cancel" => Err(NoAnswer::Cancelled),
            ":timeout" => Err(NoAnswer::TimedOut),
            _ => Ok(line),
        }
    }

    /// Records that the line that was last used does not fit its question, and returns the error
    /// with which the question ends.
    pub(super) fn reject_last_line(&self, problem: &str) -> NoAnswer {
        let mut state = locked(&self.state);
        let mistake = format!("in line {} of {}, {problem}", state.used_line_count, self.file_name);
        state.record_mistake(mistake)
    }

    /// Fails unless the job's questions and the answers file's lines matched one for one.
    pub fn check_all_matched(&self) -> Result<(), Fault> {
        let state = locked(&self.state);
        let message = match &state.first_mistake {
            Some(mistake) => mistake.clone(),
            None if state.unused_lines.is_empty() => return Ok(()),
            None => {
                // The message leaves out the line's text, since that may be a secret.
                let line_number = state.used_line_count + 1;
                format!("line {line_number} of {} was never asked for; remove it", self.file_name)
            }
        };
        Err(Fault::system(Cres::INVALID_DATA, message))
    }
}

impl State {
    /// Keeps `mistake` if it is the first, and returns the error with which the question ends.
    fn record_mistake(&mut self, mistake: String) -> NoAnswer {
        if self.first_mistake.is_none() {
            self.first_mistake = Some(mistake.clone());
        }
        NoAnswer::Unavailable(mistake)
    }
}
