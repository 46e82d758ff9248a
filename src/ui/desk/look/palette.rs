//! The colours of gx's windows.

use cosmic_text::Color;

use crate::ui::Tone;

/// The colours and the border of one kind of window.
pub struct Palette {
    /// The colour of the band, which is the strip along the top of the window, and of the border.
    pub band: Color,
    pub text_on_band: Color,
    pub background: Color,
    /// The border's width in logical pixels, of which an inch has 96.
    pub border_width: i32,
}

impl Palette {
    pub const TEXT: Color = rgb(0x1b2430);
    pub const FAINT_TEXT: Color = rgb(0x5a6572);
    /// The colour of dividing lines, and of the tracks of scroll bars and progress bars.
    pub const LIGHT_GREY: Color = rgb(0xd5dae1);
    pub const WHITE: Color = rgb(0xffffff);

    /// The palette of a job's box.
    pub const BOX: Self = Self {
        band: rgb(0x1f4e8c),
        text_on_band: Self::WHITE,
        background: rgb(0xfbfcfe),
        border_width: 1,
    };
    /// The palette of whatever must catch the eye, such as a flashing box while it is lit.
    pub const HIGHLIGHTED: Self = Self {
        band: rgb(0xf5a623),
        text_on_band: Self::TEXT,
        background: rgb(0xfff4d6),
        border_width: 1,
    };
    /// The palette of what gx itself reports: missed questions and recent activity.
    pub const FROM_GX: Self = Self { band: rgb(0x5b3a9b), border_width: 2, ..Self::BOX };
    const QUESTION: Self = Self { band: rgb(0x0f6b5c), border_width: 2, ..Self::BOX };
    const CONSENT: Self =
        Self { band: rgb(0x8f1230), background: rgb(0xfff5f5), border_width: 6, ..Self::BOX };

    /// Returns the palette of a question that has this tone.
    pub fn for_question(tone: Tone) -> Self {
        if tone == Tone::Consent { Self::CONSENT } else { Self::QUESTION }
    }
}

/// Returns the opaque colour that is written as `0xRRGGBB`.
pub const fn rgb(hex: u32) -> Color {
    Color(0xff00_0000 | hex)
}
