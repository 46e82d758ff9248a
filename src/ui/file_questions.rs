//! The two questions that are answered with a file: where to save one, and which one to send.

use std::path::{Path, PathBuf};

use super::{Button, Choices, Details, Origin, Question, Requester, Tone, dialog};
use crate::block::Icon;
use crate::outcome::{Cres, Fault};
use crate::text::{escape_file_name, escape_text};

/// Asks the operator where a copy of a file should be saved.
pub struct SaveQuestion<'a> {
    pub title: &'a str,
    /// Where the file that is to be copied comes from.
    pub origin: Origin<'a>,
    /// The destination that the job proposes.
    pub proposal: &'a Path,
    /// The final name of `proposal`, in which every symbolic link has been followed.
    pub resolved_proposal: &'a Path,
}

/// Asks the operator to pick a file for the job.
pub struct PickQuestion<'a> {
    pub title: &'a str,
    /// The folder in which the operator starts to look.
    pub folder: &'a Path,
    /// Patterns for the names of the files that are wanted, such as `*.csv`.
    pub filters: &'a [String],
}

/// The file that the operator named.
pub enum ChosenFile {
    /// The operator accepted the proposed destination of a [`SaveQuestion`], or the starting folder
    /// of a [`PickQuestion`].
    Proposal,
    /// The operator typed this name, which has yet to be turned into an absolute path.
    Typed(String),
    /// The operator chose this path in a dialog. If a file would be replaced, the dialog has
    /// already asked about that.
    Confirmed(PathBuf),
    /// The dialog could not say which file was chosen.
    Unusable(Fault),
}

impl ChosenFile {
    /// Interprets what the system's file dialog has printed.
    pub(super) fn from_dialog_output(output: Vec<u8>) -> Self {
        let path = dialog::path_from_output(output);
        if path.is_absolute() {
            return Self::Confirmed(path);
        }
        // For a name that is not UTF-8, zenity prints "(null)" or the like in place of a path.
        let message = "the dialog cannot pass on a name that is not UTF-8; rename the file or its folder, or choose another";
        Self::Unusable(Fault::system(Cres::INVALID_NAME, message))
    }
}

impl PickQuestion<'_> {
    pub(super) fn details(&self) -> Details {
        let mut details = Details::default();
        if !self.filters.is_empty() {
            details.add("Kind", escape_text(&self.filters.join(", ")));
        }
        details.add("Look in", escape_file_name(self.folder));
        details
    }

    /// Returns the question that the desk shows before the system's dialog opens.
    pub(super) fn to_question(&self, requester: &Requester) -> Question {
        let text = format!("{} asks you for a file, and will get a copy of it.", requester.name());
        Question {
            tone: Tone::Plain(Icon::Question),
            details: self.details(),
            escape_button: Button::CANCEL,
            ..Question::yes_or_no(self.title, text)
        }
    }
}

impl SaveQuestion<'_> {
    /// Returns rows that name the source and the proposed copy, with symbolic links followed.
    pub(super) fn details(&self) -> Details {
        let mut details = Details::default();
        self.origin.describe(&mut details);
        details.add("To", escape_file_name(self.resolved_proposal));
        details
    }

    /// Returns the question that the desk shows. It offers "Save as…" only if the system has a
    /// dialog for that.
    pub(super) fn to_question(&self, requester: &Requester) -> Question {
        let buttons = if dialog::check_available().is_ok() {
            vec![Button::Save, Button::SaveAs, Button::CANCEL]
        } else {
            vec![Button::Save, Button::CANCEL]
        };
        Question {
            tone: Tone::Plain(Icon::Information),
            title: self.title.into(),
            text: format!("{} asks you to save a file.", requester.name()),
            details: self.details(),
            choices: Choices::default(),
            buttons,
            default: Some(Button::Save),
            escape_button: Button::CANCEL,
        }
    }
}
