//! The requests that only read GX.INI: `gx gis`, which is the routine GXGIS$, and `gx path`.

use super::{Call, Event};
use crate::block::{GisBlock, Resolved};
use crate::outcome::Fault;
use crate::settings::IniFile;

impl Call<'_> {
    /// Returns the value of one setting, or `None` if GX.INI does not have that setting.
    pub(super) fn gis(&self, block: &GisBlock) -> Result<Option<String>, Fault> {
        let file = self.pc.read_required_settings()?;
        let value = file.ini.get(&block.section, &block.setting).map(|entry| entry.value);
        let names_are_ascii = block.section.is_ascii() && block.setting.is_ascii();
        // This is the text that gx may have decoded with the wrong code page.
        let text_to_check = match value {
            Some(value) => Some(value),
            None if names_are_ascii => None,
            // A wrong code page also garbles names that are not ASCII, so the setting may be
            // somewhere in the file after all.
            None => Some(file.ini.text()),
        };
        self.note_assumed_code_page(&file, text_to_check.into_iter());
        Ok(value.map(Into::into))
    }

    /// Returns the name of each section of GX.INI.
    pub(super) fn list_sections(&self) -> Result<Vec<String>, Fault> {
        let file = self.pc.read_required_settings()?;
        self.note_assumed_code_page(&file, file.ini.sections());
        Ok(file.ini.sections().map(Into::into).collect())
    }

    /// Returns the name and the value of each setting in `section`.
    pub(super) fn list_settings(&self, section: &str) -> Result<Vec<(String, String)>, Fault> {
        let file = self.pc.read_required_settings()?;
        let entries = || file.ini.settings(section);
        self.note_assumed_code_page(&file, entries().flat_map(|entry| [entry.name, entry.value]));
        Ok(entries().map(|entry| (entry.name.into(), entry.value.into())).collect())
    }

    /// Resolves a job's file name, and explains each step. With `as_native`, the result is the path
    /// that this system opens. On Unix, that replaces a Windows drive or share with the folder that
    /// `[drives]` of GX.INI gives for it.
    pub(super) fn resolve_path(&self, name: &str, as_native: bool) -> Result<Resolved, Fault> {
        let resolver = self.pc.resolver()?;
        let full_path = resolver.resolve(name)?;
        let path =
            if as_native { resolver.native_path_text(&full_path)? } else { full_path.to_string() };
        let mut steps = resolver.explain(name);
        if as_native {
            steps.extend(resolver.explain_drive_mapping(&full_path));
        }
        if let Some(file) = &resolver.settings {
            self.note_assumed_code_page(file, resolver.ini_values_used_by(name));
        }
        Ok(Resolved { path, steps })
    }

    /// Gives the job a note if any of `slices` may have wrong letters, because gx had to assume a
    /// code page to decode it. Each slice must be borrowed from the text of `file`.
    fn note_assumed_code_page<'a>(
        &self,
        file: &'a IniFile,
        mut slices: impl Iterator<Item = &'a str>,
    ) {
        if let Some(code_page) = slices.find_map(|slice| file.code_page_assumed_for(slice)) {
            self.job.send_event(Event::Note(format!(
                "{} is not all UTF-8, so gx took it for {}; if letters are wrong, save it as UTF-8, or set GX_INI_ENCODING on the PC",
                file.path.display(),
                code_page.name()
            )));
        }
    }
}
