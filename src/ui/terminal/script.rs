//! An operator who is played from a file, for tests of a job.

use std::collections::VecDeque;
use std::path::Path;
use std::sync::Mutex;

use crate::files;
use crate::outcome::{Cres, Fault};
use crate::system::locked;
use crate::text::decode;
use crate::ui::NoAnswer;

const MAX_BYTES: u64 = 1 << 20;

pub struct Script {
    name: String,
    state: Mutex<State>,
}

#[derive(Default)]
struct State {
    lines: VecDeque<String>,
    used: usize,
    /// The first thing that went wrong.
    mistake: Option<String>,
}

impl Script {
    pub fn read(path: &Path) -> Result<Self, Fault> {
        let bytes = files::read_at_most(path, MAX_BYTES)
            .map_err(|error| Fault::file("read", path, &error))?;
        let name = path.display().to_string();
        let text = decode(bytes, || Ok(encoding_rs::WINDOWS_1252))
            .map_err(|_| {
                Fault::system(Cres::INVALID_DATA, format!("{name} is not text; save it as UTF-8"))
            })?
            .text;
        let lines =
            text.replace("\r\n", "\n").split_terminator(['\n', '\r']).map(Into::into).collect();
        Ok(Self { name, state: State { lines, ..State::default() }.into() })
    }

    pub(super) fn next(&self, question: &str) -> Result<String, NoAnswer> {
        let mut state = locked(&self.state);
        let Some(line) = state.lines.pop_front() else {
            return Err(state.fail(format!(
                "{} has no line for the question {question:?}; add one",
                self.name
            )));
        };
        state.used += 1;
        match line.trim() {
            ":cancel" => Err(NoAnswer::Cancelled),
            ":timeout" => Err(NoAnswer::TimedOut),
            _ => Ok(line),
        }
    }

    /// The line that was last taken does not fit its question.
    pub(super) fn reject(&self, why: &str) -> NoAnswer {
        let mut state = locked(&self.state);
        let mistake = format!("in line {} of {}, {why}", state.used, self.name);
        state.fail(mistake)
    }

    /// Fails unless the job's questions and the lines matched one for one.
    pub fn verdict(&self) -> Result<(), Fault> {
        let state = locked(&self.state);
        // The line's text is left out, since it may be a secret.
        let left_over = (!state.lines.is_empty()).then(|| {
            format!("line {} of {} was never asked for; remove it", state.used + 1, self.name)
        });
        state
            .mistake
            .clone()
            .or(left_over)
            .map_or(Ok(()), |it| Err(Fault::system(Cres::INVALID_DATA, it)))
    }
}

impl State {
    fn fail(&mut self, mistake: String) -> NoAnswer {
        self.mistake.get_or_insert_with(|| mistake.clone());
        NoAnswer::Unavailable(mistake)
    }
}
