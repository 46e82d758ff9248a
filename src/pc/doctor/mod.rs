//! The checks that `gx doctor` makes on the PC itself, and the short summary that answers a ping.
//!
//! Each check gives a [`Finding`]. A finding says that something is in order, reports a problem
//! with its remedy, or states a fact that is worth knowing but need not be wrong.

mod encoding;
mod folders;
mod lines;

use super::Call;
use crate::block::{Font, PcSummary};
use crate::outcome::{Fault, Finding};
use crate::path::Resolver;
use crate::settings::{IniFile, Typeface};
use crate::system::{Elevation, VERSION};
use crate::text::same_name;
use crate::ui::desk::FontCatalogue;
use crate::ui::{Ui, dialog, missing_opener};

/// The most findings that one check reports. If some other file were used as GX.INI by mistake,
/// every line of it would have a finding.
const MAX_FINDINGS_PER_TOPIC: usize = 100;

/// The result of checking the PC's desktop.
struct DesktopCheck {
    finding: Finding,
    can_show_windows: bool,
}

impl Call<'_> {
    /// Checks the desktop, GX.INI, the folders and the caller, and returns all the findings.
    pub(super) fn doctor(&self) -> Vec<Finding> {
        let DesktopCheck { finding: desktop_finding, can_show_windows } = self.examine_desktop();
        let mut findings = vec![desktop_finding];
        // Running as an administrator matters only for an agent. A local call involves no agent,
        // and may well come from an elevated terminal.
        if !self.job.is_local() {
            findings.extend(Elevation::of_this_process().map(Elevation::finding));
        }
        // Only `gx open` needs an opener, which is a program such as xdg-open. So a missing opener
        // is reported as a fact and not as a problem.
        if can_show_windows && let Some(reason) = missing_opener() {
            findings.push(Finding::fact("open", reason));
        }
        let settings = self.pc.read_required_settings();
        match &settings {
            Ok(file) => {
                let description = format!("{}, in {}", file.path.display(), file.encoding.name());
                findings.push(Finding::ok("GX.INI", description));
                findings.extend(encoding::examine(file));
                findings.extend(limit_findings(lines::examine(&file.ini)));
                findings.extend(limit_findings(examine_fonts(file, can_show_windows)));
            }
            Err(fault) => findings.push(Finding::from_error("GX.INI", &fault.message)),
        }
        match self.pc.home() {
            Ok(home) => {
                let resolver = Resolver { home, settings: settings.ok() };
                findings.extend(folders::examine(&resolver));
                findings.extend(self.caller.doctor_findings(&resolver));
            }
            Err(Fault { message, .. }) => findings.push(Finding::from_error("folder", &message)),
        }
        findings
    }

    /// Returns the reply to a ping. Unlike [`Self::doctor`], this puts nothing on the screen.
    pub(super) fn pc_summary(&self) -> PcSummary {
        let has_desktop = self.pc.operator.desk().is_ok_and(|desk| desk.is_alive());
        // Only an agent can be paused, and it corrects `is_paused` before it sends the reply.
        PcSummary { version: VERSION.into(), has_desktop, is_paused: false }
    }

    /// Checks whether the PC can show boxes and the system's dialogs.
    fn examine_desktop(&self) -> DesktopCheck {
        let problem = |reason, remedy| Finding::problem("desktop", reason, remedy);
        let without_windows = |finding| DesktopCheck { finding, can_show_windows: false };
        let desktop = match self.pc.operator.desk() {
            Ok(desktop) => desktop,
            Err(reason) if self.pc.options.ui == Ui::Window => {
                return without_windows(problem(
                    format!("only windows are used here, but {reason}"),
                    "start gx from the operator's desktop; unless it is an installed agent, --ui auto will do too",
                ));
            }
            Err(reason) => {
                let message = format!("none ({reason}), so the terminal is used");
                return without_windows(Finding::fact("desktop", message));
            }
        };
        if let Err(reason) = desktop.show_test_box() {
            return without_windows(problem(
                reason,
                "start gx at the operator's login, with a font installed, or use --ui terminal",
            ));
        }
        let finding = match dialog::check_available() {
            Ok(()) => Finding::ok("desktop", format!("{}, with boxes and dialogs", desktop.name)),
            Err(reason) => problem(reason, "install it"),
        };
        DesktopCheck { finding, can_show_windows: true }
    }
}

/// Returns a finding for each setting in `[fonts]`. Whether a font is installed is checked only on
/// a PC that can show windows.
fn examine_fonts(file: &IniFile, can_show_windows: bool) -> impl Iterator<Item = Finding> {
    let installed_fonts = if can_show_windows { FontCatalogue::scan() } else { None };
    file.ini.settings("fonts").map(move |entry| {
        let problem = |reason: &str, remedy| {
            Finding::problem("font", format!("{} {reason}", entry.name), remedy)
        };
        let mut all_fonts = (0..).map_while(|index| Font::try_from(index).ok());
        let is_known_setting = all_fonts.any(|font| same_name(&font.setting_name(), entry.name));
        let is_missing = |family: &String| {
            installed_fonts.as_ref().is_some_and(|fonts| !fonts.has_family(family))
        };
        let finding = match entry.value.parse::<Typeface>() {
            _ if !is_known_setting => problem("is never used", "name it Label, or Font1 to Font8"),
            Err(reason) => {
                problem(&format!("is wrong: {reason}"), "write it as Family,points[,bold][,italic]")
            }
            Ok(Typeface { family: Some(family), .. }) if is_missing(&family) => problem(
                &format!("names {family}, which is not installed"),
                "install it, or name another family",
            ),
            Ok(_) => Finding::ok("font", format!("{} is {}", entry.name, entry.value)),
        };
        finding.at_line(file.ini.line_of(entry))
    })
}

/// Collects at most [`MAX_FINDINGS_PER_TOPIC`] of `findings`. If there are more, one last finding
/// says that the rest was not examined.
fn limit_findings(findings: impl Iterator<Item = Finding>) -> Vec<Finding> {
    let mut findings: Vec<_> = findings.take(MAX_FINDINGS_PER_TOPIC + 1).collect();
    if let Some(first_omitted) = findings.get_mut(MAX_FINDINGS_PER_TOPIC) {
        let note = Finding::fact(
            &first_omitted.topic,
            format!("after {MAX_FINDINGS_PER_TOPIC} findings, the rest was not examined"),
        );
        *first_omitted = Finding { line: first_omitted.line, ..note };
    }
    findings
}
