//! A box, and whose it is.

use std::path::{Path, PathBuf};
use std::time::Duration;

use serde::{Deserialize, Serialize};

use crate::block::{Icon, Partition, Percent, Position, Showing};
use crate::settings::Typeface;

/// Whoever addresses the operator.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Party {
    /// What tells one party from another at the desk. It is the folder, as text.
    #[serde(rename = "folder")]
    id: String,
    /// Where its boxes on a terminal are recorded. The desk has no use for it.
    #[serde(skip)]
    folder: PathBuf,
    /// `None` for the PC's own user.
    pub pairing: Option<String>,
}

/// The place of one box.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Slot {
    pub party: Party,
    pub partition: Partition,
}

/// The contents of a box.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Notice {
    pub title: String,
    pub text: String,
    pub icon: Option<Icon>,
    pub flash: bool,
    pub position: Position,
    pub typeface: Typeface,
    pub timeout: Option<Duration>,
    pub progress: Option<Percent>,
    /// A terminal will not do.
    pub needs_window: bool,
}

/// The present moment as gx's windows give it. It has the day, since a box may stand over a weekend.
pub fn day_and_time() -> String {
    jiff::ZonedDateTime::now().strftime("%a %H:%M").to_string()
}

/// What a clock will show after `wait`. `None` if that is too far off to matter.
pub fn time_of_day_after(wait: Duration) -> Option<String> {
    const MAX_WAIT: Duration = Duration::from_secs(12 * 3600);
    let then = jiff::ZonedDateTime::now().checked_add(wait).ok().filter(|_| wait < MAX_WAIT)?;
    Some(then.strftime("%H:%M:%S").to_string())
}

impl Notice {
    pub fn showing(&self) -> Showing {
        Showing {
            title: self.title.clone(),
            text: self.text.clone(),
            surface: None,
            progress: self.progress,
            icon: self.icon,
        }
    }
}

impl Party {
    pub fn new(folder: &Path, pairing: Option<&str>) -> Self {
        let id = folder.to_string_lossy().into();
        Self { id, folder: folder.into(), pairing: pairing.map(Into::into) }
    }

    /// The PC's own user.
    pub fn owner(state_folder: &Path) -> Self {
        Self::new(&Self::folders_in(state_folder).join("local"), None)
    }

    /// The folder that holds the folder of each party.
    pub fn folders_in(state_folder: &Path) -> PathBuf {
        state_folder.join("boxes")
    }

    /// The party that owns the box about this one's missed questions. No caller can speak for it.
    pub fn for_missed_questions(&self) -> Self {
        // No folder's name holds a zero.
        Self { id: format!("{}\0missed", self.id), ..self.clone() }
    }

    pub fn is(&self, other: &Self) -> bool {
        self.id == other.id
    }

    /// No pairing can be mistaken for the PC, since its name has no space.
    pub fn name(&self) -> &str {
        self.pairing.as_deref().unwrap_or("This PC")
    }

    pub(super) fn folder(&self) -> &Path {
        &self.folder
    }
}
