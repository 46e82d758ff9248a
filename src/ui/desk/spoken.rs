//! The text that a screen reader gets for a box or a question, and when it should read a box out.

use super::look::BandText;
use crate::text::printable_lines;
use crate::ui::{BoxContents, Question};

/// The text with which a box was last read out.
#[derive(Default)]
pub struct LastAlert(Option<String>);

/// Why a box has new contents.
#[derive(Clone, Copy, PartialEq)]
pub enum Change {
    /// A job has shown the box, or replaced it.
    Shown,
    /// The box follows a job's output, which may change many times a second.
    Followed,
}

impl LastAlert {
    /// Returns whether a box that now says `text` is to be read out, and if so, remembers the text.
    ///
    /// A box that follows a job's output is read out only once. Any other box is read out again
    /// when its text changes, but not when only its progress bar moves.
    pub fn is_due(&mut self, text: &str, change: Change) -> bool {
        let is_due = match &self.0 {
            None => true,
            Some(last_text) => change == Change::Shown && last_text != text,
        };
        if is_due {
            self.0 = Some(text.into());
        }
        is_due
    }
}

/// Returns the text to read out for a box. The sender's name comes first, so that a job cannot
/// pretend to be another sender.
pub fn text_of_box(box_contents: &BoxContents, band_text: &BandText) -> String {
    join_printable_lines(&[&band_text.sender, &box_contents.title, &box_contents.text])
}

/// Returns the text to read out for a question, which also starts with the sender.
pub fn text_of_question(question: &Question, band_text: &BandText) -> String {
    let details = question.details.wrapped_lines(usize::MAX).join("\n");
    join_printable_lines(&[&band_text.sender, &question.title, &question.text, &details])
}

/// Joins the parts that are not empty, each starting on a new line.
fn join_printable_lines(parts: &[&str]) -> String {
    let non_empty_parts = parts.iter().filter(|part| !part.is_empty());
    let lines: Vec<_> = non_empty_parts.flat_map(|part| printable_lines(part)).collect();
    lines.join("\n")
}

#[test]
fn a_box_is_read_out_when_a_job_gives_it_new_words() {
    let mut last = LastAlert::default();
    assert!(last.is_due("Posting", Change::Followed));
    assert!(!last.is_due("Posting line 2", Change::Followed));
    assert!(last.is_due("Done", Change::Shown));
    assert!(!last.is_due("Done", Change::Shown));
}

#[test]
fn a_request_for_consent_is_read_out_with_its_sender_and_details() {
    let mut details = crate::ui::Details::default();
    details.add("Program", "report".into());
    let question = Question::consent("accounts asks to run a program.".into(), details);
    let words = text_of_question(&question, &BandText::now("accounts").for_consent());
    assert!(words.starts_with("Permission for accounts\n"), "{words}");
    assert!(words.contains("asks to run a program.\nProgram") && words.ends_with("report"));
}

#[test]
fn a_box_is_read_out_with_its_sender_and_no_control_character() {
    let box_contents = BoxContents { text: "Do not\npost\0".into(), ..BoxContents::default() };
    let words = text_of_box(&box_contents, &BandText::now("accounts"));
    assert!(words.starts_with("accounts\nDo not\npost") && !words.contains('\0'), "{words}");
}
