use cosmic_text::{
    Attrs, Buffer, Family, FontSystem, Metrics, Shaping, Style, SwashCache, Weight, Wrap,
};

use crate::settings::Typeface;
use crate::text::same_name;

/// The first of these that is installed stands in for a family that is not.
const USUAL: [&str; 7] =
    ["Segoe UI", "Noto Sans", "DejaVu Sans", "Liberation Sans", "Cantarell", "Arial", "Tahoma"];

const LINE_HEIGHT: f32 = 1.4;

/// The system's fonts.
pub struct Fonts {
    pub(super) system: FontSystem,
    pub(super) glyphs: SwashCache,
    usual: String,
}

impl Fonts {
    pub fn load() -> Result<Self, &'static str> {
        let mut fonts =
            Self { system: FontSystem::new(), glyphs: SwashCache::new(), usual: String::new() };
        let usual = USUAL
            .into_iter()
            .find_map(|family| fonts.installed(family))
            .or(fonts.families().next());
        // cosmic-text would panic without one.
        fonts.usual = usual.ok_or("no font is installed")?.into();
        Ok(fonts)
    }

    /// The family's own spelling of its name.
    pub fn installed(&self, family: &str) -> Option<&str> {
        self.families().find(|name| same_name(name, family))
    }

    fn families(&self) -> impl Iterator<Item = &str> {
        self.system.db().faces().flat_map(|face| &face.families).map(|(name, _)| name.as_str())
    }

    /// Sets `text` at `size` dots, in lines no wider than `width`.
    pub(super) fn set(&mut self, text: &str, typeface: &Typeface, size: f32, width: f32) -> Buffer {
        let family = typeface.family.as_ref().and_then(|family| self.installed(family));
        let family = family.unwrap_or(&self.usual).to_owned();
        let attributes = Attrs::new()
            .family(Family::Name(&family))
            .weight(if typeface.bold { Weight::BOLD } else { Weight::NORMAL })
            .style(if typeface.italic { Style::Italic } else { Style::Normal });
        let mut buffer = Buffer::new_empty(Metrics::new(size, (size * LINE_HEIGHT).round()));
        buffer.set_wrap(Wrap::WordOrGlyph);
        buffer.set_size(Some(width), None);
        buffer.set_text(text, &attributes, Shaping::Advanced, None);
        buffer.shape_until_scroll(&mut self.system, false);
        buffer
    }
}
