//! Loads fonts as they are needed, and turns text into lines of glyphs.

use std::mem;
use std::thread::{self, JoinHandle};

use cosmic_text::{
    Attrs, Buffer, Family, FontSystem, Metrics, Shaping, Style, SwashCache, Weight, Wrap,
};

use super::catalogue::{FontCatalogue, find_family};
use crate::settings::Typeface;

/// The height of a line, as a multiple of the font size.
const LINE_HEIGHT_FACTOR: f32 = 1.4;

/// With this as its maximum width, a text is never wrapped.
pub(super) const UNLIMITED_WIDTH: i32 = i32::MAX;

/// The system's fonts. At first only the default family is loaded, and the others follow once a
/// text needs one of them.
pub struct Fonts {
    pub(super) system: FontSystem,
    pub(super) glyph_cache: SwashCache,
    default_family: String,
    full_scan: FullScan,
}

/// The progress of the scan for all of the system's fonts.
enum FullScan {
    NotStarted,
    Started(JoinHandle<Option<FontCatalogue>>),
    Loaded,
}

/// Text that has been turned into glyphs and broken into lines. An empty text is one line high.
pub(super) struct ShapedText {
    pub buffer: Buffer,
    pub width: i32,
    pub height: i32,
}

impl ShapedText {
    /// Returns whether the text has a character that none of the loaded fonts has.
    fn lacks_a_glyph(&self) -> bool {
        // In every font, glyph 0 is the placeholder for a missing character.
        self.buffer.layout_runs().flat_map(|line| line.glyphs).any(|glyph| glyph.glyph_id == 0)
    }
}

impl Fonts {
    /// Loads only the default family if an earlier desk has cached the paths of its files.
    /// Otherwise this loads all fonts.
    pub fn load() -> Result<Self, &'static str> {
        let (catalogue, full_scan) = match FontCatalogue::from_cache() {
            Some(catalogue) => (catalogue, FullScan::NotStarted),
            None => (FontCatalogue::scan_and_cache().unwrap_or_default(), FullScan::Loaded),
        };
        // cosmic-text would panic if it had no font.
        let default_family = catalogue.default_family().ok_or("no font is installed")?.into();
        // The locale decides between the Chinese, Japanese and Korean forms of a character.
        let locale = sys_locale::get_locale().unwrap_or_else(|| "en-US".into());
        let system = FontSystem::new_with_locale_and_db(locale, catalogue.database);
        Ok(Self { system, glyph_cache: SwashCache::new(), default_family, full_scan })
    }

    /// Starts the scan for all fonts on a thread of its own, unless it has been started already.
    /// The scan would delay a window, so call this only once the window is on the screen.
    pub fn start_background_scan(&mut self) {
        if let FullScan::NotStarted = self.full_scan
            && let Ok(scan_thread) = thread::Builder::new().spawn(FontCatalogue::scan_and_cache)
        {
            self.full_scan = FullScan::Started(scan_thread);
        }
    }

    /// Loads all fonts, and returns whether there are more than before. The fonts that were loaded
    /// earlier stay, because existing texts refer to them.
    fn load_all(&mut self) -> bool {
        let catalogue = match mem::replace(&mut self.full_scan, FullScan::Loaded) {
            FullScan::NotStarted => FontCatalogue::scan_and_cache(),
            FullScan::Started(scan_thread) => scan_thread.join().ok().flatten(),
            FullScan::Loaded => None,
        };
        let Some(catalogue) = catalogue else { return false };
        for face in catalogue.database.faces() {
            self.system.db_mut().push_face_info(face.clone());
        }
        true
    }

    /// Returns a family whose characters all have the same width, if a common one is installed.
    #[cfg(unix)]
    pub(super) fn fixed_width_family(&mut self) -> Option<String> {
        const FAMILIES: [&str; 4] =
            ["DejaVu Sans Mono", "Noto Sans Mono", "Liberation Mono", "Ubuntu Mono"];
        self.load_all();
        FAMILIES.into_iter().find_map(|family| self.loaded_family(family)).map(Into::into)
    }

    /// Returns the font's own spelling of `family`, if that family is loaded.
    fn loaded_family(&self, family: &str) -> Option<&str> {
        find_family(self.system.db(), family)
    }

    /// Lays out `text` in lines that are no wider than `max_width`. If the family or a glyph is
    /// missing, this first loads the other fonts.
    pub(super) fn shape(
        &mut self,
        text: &str,
        typeface: &Typeface,
        font_pixels: f32,
        max_width: i32,
    ) -> ShapedText {
        if let Some(family) = &typeface.family
            && self.loaded_family(family).is_none()
        {
            self.load_all();
        }
        let shaped = self.shape_with_loaded_fonts(text, typeface, font_pixels, max_width);
        if shaped.lacks_a_glyph() {
            let has_more_fonts = self.load_all();
            if has_more_fonts {
                return self.shape_with_loaded_fonts(text, typeface, font_pixels, max_width);
            }
        }
        shaped
    }

    fn shape_with_loaded_fonts(
        &mut self,
        text: &str,
        typeface: &Typeface,
        font_pixels: f32,
        max_width: i32,
    ) -> ShapedText {
        let family = typeface.family.as_ref().and_then(|family| self.loaded_family(family));
        let family = family.unwrap_or(&self.default_family).to_owned();
        let attributes = Attrs::new()
            .family(Family::Name(&family))
            .weight(if typeface.bold { Weight::BOLD } else { Weight::NORMAL })
            .style(if typeface.italic { Style::Italic } else { Style::Normal });
        let line_height = (font_pixels * LINE_HEIGHT_FACTOR).round();
        let wrap_width = (max_width < UNLIMITED_WIDTH).then_some(max_width as f32);
        let mut buffer = Buffer::new_empty(Metrics::new(font_pixels, line_height));
        buffer.set_wrap(Wrap::WordOrGlyph);
        buffer.set_size(wrap_width, None);
        buffer.set_text(text, &attributes, Shaping::Advanced, None);
        buffer.shape_until_scroll(&mut self.system, false);

        let mut width = 0_f32;
        let mut height = buffer.metrics().line_height;
        for line in buffer.layout_runs() {
            width = width.max(line.line_w);
            height = height.max(line.line_top + line.line_height);
        }
        ShapedText { buffer, width: width.ceil() as i32, height: height as i32 }
    }

    /// Moves the right-to-left lines of `text` so that their right edge is at `width`, which must
    /// be at least the text's own width.
    pub(super) fn align_right_to_left_lines(&mut self, text: &mut ShapedText, width: i32) {
        if text.buffer.layout_runs().any(|line| line.rtl) {
            // The spare pixel keeps a line that fits exactly from being wrapped again.
            text.buffer.set_size(Some(width as f32 + 1.0), None);
            text.buffer.shape_until_scroll(&mut self.system, false);
        }
    }
}
