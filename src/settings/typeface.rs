//! Parses the settings in `[fonts]` of GX.INI, which choose the fonts of boxes.

use std::str::FromStr;

use serde::{Deserialize, Serialize};

/// A font's family, size and style. In `[fonts]` it is written as `Family,points[,bold][,italic]`.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Typeface {
    /// The font family, or `None` for the system's default family.
    pub family: Option<String>,
    pub points: f32,
    pub bold: bool,
    pub italic: bool,
}

impl Default for Typeface {
    fn default() -> Self {
        Self { family: None, points: 11.0, bold: false, italic: false }
    }
}

impl FromStr for Typeface {
    /// The reason why the text is wrong, as a phrase for a message.
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let mut parts = text.split(',').map(|part| part.trim().trim_matches('"'));
        let family =
            parts.next().filter(|family| !family.is_empty()).ok_or("it names no family")?;
        let points = parts.next().and_then(|points| points.parse().ok());
        let points = points
            .filter(|points| (4.0..=144.0).contains(points))
            .ok_or("its size is not 4 to 144 points")?;
        let mut typeface = Self { family: Some(family.into()), points, ..Self::default() };
        for style in parts.flat_map(str::split_whitespace) {
            match &*style.to_ascii_lowercase() {
                "bold" => typeface.bold = true,
                "italic" => typeface.italic = true,
                _ => return Err("its style is neither bold nor italic"),
            }
        }
        Ok(typeface)
    }
}
