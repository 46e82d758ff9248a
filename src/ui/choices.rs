//! The list of a question that has one, and how typed text finds a choice in it.

use serde::{Deserialize, Serialize};

use crate::text::folded;

/// The texts that the operator may pick from. They are empty for a question that has no list.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Choices {
    pub texts: Vec<String>,
    /// The index of the choice that is marked to begin with.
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

    /// The choice that `line` spells in full. Case and outer blanks matter only between two choices.
    pub fn spelled_by(&self, line: &str) -> Option<usize> {
        let exact = self.texts.iter().position(|text| text == line);
        let wanted = folded(line.trim());
        exact.or_else(|| self.texts.iter().position(|text| folded(text.trim()) == wanted))
    }

    /// The choice that typing jumps to: the one that `typed` spells, else the first that begins with
    /// it, else the first with a word that does.
    pub fn jump_target(&self, typed: &str) -> Option<usize> {
        let wanted = folded(typed);
        let begins_with_it = |text: &String| folded(text.trim_start()).starts_with(&wanted);
        let has_it_at_a_word = |text: &String| {
            let text = folded(text);
            let mut places = text.match_indices(&wanted);
            places.any(|(at, _)| !text[..at].ends_with(char::is_alphanumeric))
        };
        self.spelled_by(typed)
            .or_else(|| self.texts.iter().position(begins_with_it))
            .or_else(|| self.texts.iter().position(has_it_at_a_word))
    }
}

#[test]
fn typing_prefers_a_whole_choice_then_a_start_then_a_word() {
    let texts = ["Old Bank", "Bank of York", "bank", "Émile", "BANK"].map(String::from);
    let choices = Choices::new(&texts, None);
    for (typed, index) in [("BANK", 4), ("Bank", 2), ("ban", 1), ("yo", 1), ("ém", 3), ("o", 0)] {
        assert_eq!(choices.jump_target(typed), Some(index), "{typed}");
    }
    assert_eq!(choices.jump_target("ork"), None);
}
