use cosmic_text::Color;

use crate::ui::Tone;

pub struct Palette {
    pub band: Color,
    pub on_band: Color,
    pub paper: Color,
    /// The width of the border.
    pub edge: i32,
}

impl Palette {
    pub const INK: Color = rgb(0x1b2430);
    pub const FAINT_INK: Color = rgb(0x5a6572);
    pub const RULE: Color = rgb(0xd5dae1);
    pub const WHITE: Color = rgb(0xffffff);

    pub const BOX: Self =
        Self { band: rgb(0x1f4e8c), on_band: Self::WHITE, paper: rgb(0xfbfcfe), edge: 1 };
    pub const LIT: Self =
        Self { band: rgb(0xf5a623), on_band: Self::INK, paper: rgb(0xfff4d6), edge: 1 };
    /// For what gx itself has to say: a missed question, and recent activity.
    pub const OWN: Self = Self { band: rgb(0x5b3a9b), edge: 2, ..Self::BOX };
    const QUESTION: Self = Self { band: rgb(0x0f6b5c), edge: 2, ..Self::BOX };
    const CONSENT: Self = Self { band: rgb(0x8f1230), paper: rgb(0xfff5f5), edge: 6, ..Self::BOX };

    pub fn of(tone: Tone) -> Self {
        if tone == Tone::Consent { Self::CONSENT } else { Self::QUESTION }
    }
}

pub const fn rgb(hex: u32) -> Color {
    Color(0xff00_0000 | hex)
}
