//! Describes a box: what it shows, who asked for it, and which slot it occupies.

use std::path::{Path, PathBuf};
use std::time::Duration;

use serde::{Deserialize, Serialize};

use crate::block::{Icon, Partition, Percent, Position, Showing};
use crate::settings::Typeface;

/// The party that shows a box or asks a question. It is either a pairing or the *local user*, who
/// stands for all jobs that run on the PC itself and call no agent.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Requester {
    /// The ID by which the desk tells requesters apart. It is made from the path of the requester's
    /// folder, to which [`Self::for_missed_questions`] adds a suffix.
    #[serde(rename = "folder")]
    id: String,
    /// The folder that records the requester's boxes on a terminal. The desk does not need it.
    #[serde(skip)]
    folder: PathBuf,
    /// The name of the pairing, or `None` for the local user.
    pub pairing: Option<String>,
}

/// One partition of one requester. A slot holds at most one box.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct BoxSlot {
    #[serde(rename = "party")]
    pub requester: Requester,
    pub partition: Partition,
}

/// What a box shows, and how it shows it.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct BoxContents {
    pub title: String,
    pub text: String,
    pub icon: Option<Icon>,
    /// Whether the box flashes.
    pub flash: bool,
    pub position: Position,
    pub typeface: Typeface,
    /// How long the box stays, if it goes away by itself.
    pub timeout: Option<Duration>,
    pub progress: Option<Percent>,
    /// Whether the box may be shown only in a window, and never on the terminal.
    pub needs_window: bool,
}

/// Returns the present time as gx's windows show it. It includes the day, because a box may stay on
/// the screen over a weekend.
pub fn day_and_time() -> String {
    jiff::ZonedDateTime::now().strftime("%a %H:%M").to_string()
}

/// Returns the time of day at which `wait` will end, or `None` if that is 12 hours or more away.
pub fn time_of_day_after(wait: Duration) -> Option<String> {
    const MAX_WAIT: Duration = Duration::from_secs(12 * 3600);
    if wait >= MAX_WAIT {
        return None;
    }
    let end_of_wait = jiff::ZonedDateTime::now().checked_add(wait).ok()?;
    Some(end_of_wait.strftime("%H:%M:%S").to_string())
}

impl BoxContents {
    /// Returns the part of the contents that a job is told when it asks what is showing.
    pub fn showing(&self) -> Showing {
        Showing {
            title: self.title.clone(),
            text: self.text.clone(),
            // The contents do not say whether the box is in a window or on the terminal.
            surface: None,
            progress: self.progress,
            icon: self.icon,
        }
    }
}

impl Requester {
    pub fn new(folder: &Path, pairing: Option<&str>) -> Self {
        let id = folder.to_string_lossy().into();
        Self { id, folder: folder.into(), pairing: pairing.map(Into::into) }
    }

    /// Returns the requester of the jobs that run on the PC itself and call no agent.
    pub fn local_user(state_folder: &Path) -> Self {
        Self::new(&Self::parent_folder(state_folder).join("local"), None)
    }

    /// Returns the folder in which each requester has a folder of its own.
    pub fn parent_folder(state_folder: &Path) -> PathBuf {
        state_folder.join("boxes")
    }

    /// Returns the owner of the box that tells the operator which of this requester's questions
    /// went unanswered. The owner is a separate requester, so that no caller can replace or clear
    /// the box.
    pub fn for_missed_questions(&self) -> Self {
        // No folder's name contains a zero byte, so no caller can have this ID.
        Self { id: format!("{}\0missed", self.id), ..self.clone() }
    }

    /// Returns whether both are the same party. Unlike `==`, this also holds for a copy that was
    /// sent to the desk, and so has lost its folder.
    pub fn is_same_as(&self, other: &Self) -> bool {
        self.id == other.id
    }

    /// Returns the name that the operator sees. A pairing cannot be mistaken for "This PC", because
    /// a pairing's name has no space.
    pub fn name(&self) -> &str {
        self.pairing.as_deref().unwrap_or("This PC")
    }

    pub(super) fn folder(&self) -> &Path {
        &self.folder
    }
}
