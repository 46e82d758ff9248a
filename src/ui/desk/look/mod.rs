//! Lays out and draws the contents of gx's windows.
//!
//! Every window has a coloured strip along its top, called the *band*, which names the sender and
//! the time. The caller's text comes below it. Only gx writes in the band, so a caller cannot
//! imitate another sender or time. The band's colour tells a box from a question, and both from a
//! request for consent.
//!
//! Throughout this module, a constant length is in logical pixels (96 to an inch), and
//! [`Painter::pixels`] converts it for the screen.

mod activity_layout;
mod band;
mod body_text;
mod box_layout;
mod canvas;
mod catalogue;
pub mod counter;
mod fonts;
mod icon;
mod painter;
mod palette;
#[cfg(unix)]
mod question_layout;
mod question_state;
mod scroll_bar;
mod table;

pub use activity_layout::ActivityLayout;
pub use band::BandText;
use band::{BAND_HEIGHT, CROSS_SIZE};
pub use box_layout::{BoxLayout, BoxShape};
pub use canvas::Canvas;
pub use catalogue::FontCatalogue;
pub use fonts::Fonts;
use fonts::{ShapedText, UNLIMITED_WIDTH};
pub use painter::Painter;
pub use palette::Palette;
#[cfg(unix)]
pub use question_layout::QuestionLayout;
pub use question_state::QuestionState;
use scroll_bar::SCROLL_BAR_WIDTH;
pub use scroll_bar::ScrollBar;

/// The space between a window's side and its text.
const PADDING: i32 = 18;

/// The font size of gx's own text, such as that in the band.
const SMALL_POINTS: f32 = 9.5;
