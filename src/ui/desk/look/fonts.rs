use std::mem;
use std::thread::{self, JoinHandle};

use cosmic_text::{
    Attrs, Buffer, Family, FontSystem, Metrics, Shaping, Style, SwashCache, Weight, Wrap,
};

use super::catalogue::{Catalogue, spelling};
use crate::settings::Typeface;

const LINE_HEIGHT: f32 = 1.4;

/// The system's fonts: the usual family at first, and the others once a text needs one.
pub struct Fonts {
    pub(super) system: FontSystem,
    pub(super) glyphs: SwashCache,
    usual: String,
    others: Others,
}

enum Others {
    Unknown,
    Sought(JoinHandle<Option<Catalogue>>),
    Loaded,
}

/// Text that is broken into lines. An empty one is one line high.
pub(super) struct Text {
    pub buffer: Buffer,
    pub width: i32,
    pub height: i32,
}

impl Text {
    fn lacks_a_glyph(&self) -> bool {
        self.buffer.layout_runs().flat_map(|line| line.glyphs).any(|glyph| glyph.glyph_id == 0)
    }
}

impl Fonts {
    pub fn load() -> Result<Self, &'static str> {
        let (catalogue, others) = match Catalogue::noted() {
            Some(few) => (few, Others::Unknown),
            None => (Catalogue::survey_and_note().unwrap_or_default(), Others::Loaded),
        };
        // cosmic-text would panic without one.
        let usual = catalogue.usual().ok_or("no font is installed")?.into();
        // It decides between the Chinese, Japanese and Korean forms of a character.
        let locale = sys_locale::get_locale().unwrap_or_else(|| "en-US".into());
        let system = FontSystem::new_with_locale_and_db(locale, catalogue.0);
        Ok(Self { system, glyphs: SwashCache::new(), usual, others })
    }

    /// Starts the survey on a thread of its own. It would slow a window that is not yet up.
    pub fn seek_others(&mut self) {
        if let Others::Unknown = self.others
            && let Ok(survey) = thread::Builder::new().spawn(Catalogue::survey_and_note)
        {
            self.others = Others::Sought(survey);
        }
    }

    /// Whether there are more than before. The old ones stay, since texts are set in them.
    fn load_others(&mut self) -> bool {
        let all = match mem::replace(&mut self.others, Others::Loaded) {
            Others::Unknown => Catalogue::survey_and_note(),
            Others::Sought(survey) => survey.join().ok().flatten(),
            Others::Loaded => None,
        };
        let Some(Catalogue(all)) = all else { return false };
        all.faces().for_each(|face| _ = self.system.db_mut().push_face_info(face.clone()));
        true
    }

    /// A family whose characters are all of one width, if one of the usual ones is installed.
    #[cfg(unix)]
    pub(super) fn fixed_width_family(&mut self) -> Option<String> {
        const FAMILIES: [&str; 4] =
            ["DejaVu Sans Mono", "Noto Sans Mono", "Liberation Mono", "Ubuntu Mono"];
        self.load_others();
        FAMILIES.into_iter().find_map(|family| spelling(self.system.db(), family)).map(Into::into)
    }

    /// Sets `text` at `size` dots, in lines no wider than `width`.
    pub(super) fn set(&mut self, text: &str, typeface: &Typeface, size: f32, width: i32) -> Text {
        if typeface.family.as_ref().is_some_and(|it| spelling(self.system.db(), it).is_none()) {
            self.load_others();
        }
        match self.shape(text, typeface, size, width) {
            set if set.lacks_a_glyph() && self.load_others() => {
                self.shape(text, typeface, size, width)
            }
            set => set,
        }
    }

    fn shape(&mut self, text: &str, typeface: &Typeface, size: f32, width: i32) -> Text {
        let family = typeface.family.as_ref().and_then(|it| spelling(self.system.db(), it));
        let family = family.unwrap_or(&self.usual).to_owned();
        let attributes = Attrs::new()
            .family(Family::Name(&family))
            .weight(if typeface.bold { Weight::BOLD } else { Weight::NORMAL })
            .style(if typeface.italic { Style::Italic } else { Style::Normal });
        let mut buffer = Buffer::new_empty(Metrics::new(size, (size * LINE_HEIGHT).round()));
        buffer.set_wrap(Wrap::WordOrGlyph);
        buffer.set_size((width < i32::MAX).then_some(width as f32), None);
        buffer.set_text(text, &attributes, Shaping::Advanced, None);
        buffer.shape_until_scroll(&mut self.system, false);
        let (mut width, mut height) = (0_f32, buffer.metrics().line_height);
        for line in buffer.layout_runs() {
            (width, height) =
                (width.max(line.line_w), height.max(line.line_top + line.line_height));
        }
        Text { buffer, width: width.ceil() as i32, height: height as i32 }
    }

    /// Lines that run from the right start at `width`, which is no less than the text's own.
    pub(super) fn align(&mut self, text: &mut Text, width: i32) {
        if text.buffer.layout_runs().any(|line| line.rtl) {
            text.buffer.set_size(Some(width as f32 + 1.0), None);
            text.buffer.shape_until_scroll(&mut self.system, false);
        }
    }
}
