//! Holds the list of choices that a question offers, and finds the choice that typed text means.

use serde::{Deserialize, Serialize};

use crate::text::upper_case;

/// The texts that the operator may pick from. There are none if the question has no list.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Choices {
    pub texts: Vec<String>,
    /// The index of the choice that is marked when the question opens.
    pub proposed: Option<usize>,
}

impl Choices {
    pub fn new(texts: &[String], proposed: Option<&str>) -> Self {
        let proposed = texts.iter().position(|text| Some(text.as_str()) == proposed);
        Self { texts: texts.into(), proposed }
    }

    pub fn is_empty(&self) -> bool {
        self.texts.is_empty()
    }

    /// Returns the index of the choice that `line` gives in full.
    ///
    /// An exact match wins. If there is none, letter case and surrounding spaces are ignored.
    pub fn find_whole(&self, line: &str) -> Option<usize> {
        let exact = self.texts.iter().position(|text| text == line);
        let upper_case_line = upper_case(line.trim());
        exact.or_else(|| {
            self.texts.iter().position(|text| upper_case(text.trim()) == upper_case_line)
        })
    }

    /// Returns the index of the choice that the list should mark once the operator has typed
    /// `typed`, or `None` if no choice matches.
    ///
    /// That is the choice that `typed` gives in full, or else the first that starts with `typed`,
    /// or else the first that has a word which starts with it.
    pub fn best_match(&self, typed: &str) -> Option<usize> {
        let wanted = upper_case(typed);
        let starts_with_typed = |text: &String| upper_case(text.trim_start()).starts_with(&wanted);
        let has_word_starting_with_typed = |text: &String| {
            let text = upper_case(text);
            let mut occurrences = text.match_indices(&wanted);
            occurrences.any(|(offset, _)| !text[..offset].ends_with(char::is_alphanumeric))
        };
        self.find_whole(typed)
            .or_else(|| self.texts.iter().position(starts_with_typed))
            .or_else(|| self.texts.iter().position(has_word_starting_with_typed))
    }
}

#[test]
fn typing_prefers_a_whole_choice_then_a_start_then_a_word() {
    let texts = ["Old Bank", "Bank of York", "bank", "Émile", "BANK"].map(String::from);
    let choices = Choices::new(&texts, None);
    for (typed, index) in [("BANK", 4), ("Bank", 2), ("ban", 1), ("yo", 1), ("ém", 3), ("o", 0)] {
        assert_eq!(choices.best_match(typed), Some(index), "{typed}");
    }
    assert_eq!(choices.best_match("ork"), None);
}
