//! Turns a job's file name into a full path on the PC.
//!
//! A name may start with a *variable*, written `%NAME`, which stands for a folder. A variable is
//! reserved by gx, or defined in `[folders]` of GX.INI, or else taken from the environment. Any
//! other relative name is under the GX folder.

use std::env;
use std::ffi::OsStr;

use super::full_path::split_variable;
use super::{FullPath, native};
use crate::files;
use crate::outcome::{Cause, Cres, Fault};
use crate::settings::{Entry, IniFile};
use crate::text::same_name;

/// The variables that neither `[folders]` nor the environment can redefine. `%XML` and
/// `%TCPIIMAGES` stand for the folders `XML` and `PFPrintImage` under the GX folder.
pub const RESERVED_VARIABLES: [&str; 4] = ["TEMP", "WINDOWS", "XML", "TCPIIMAGES"];

/// The longest chain of variables that are each defined by the next. There must be a limit, because
/// every step scans GX.INI.
const MAX_CHAIN_LENGTH: usize = 64;

/// Holds what is needed to resolve the file names of one request.
pub struct Resolver {
    /// The GX folder.
    pub home: FullPath,
    /// The PC's GX.INI, if it has one.
    pub settings: Option<IniFile>,
}

/// What a variable stands for.
enum Definition<'a> {
    /// A setting of GX.INI, whose value is another name that has to be resolved.
    Setting { section: &'static str, entry: Entry<'a> },
    /// A folder, with a description of the rule that chose it.
    Folder { path: FullPath, rule: String },
}

impl Resolver {
    /// Resolves `name`. A relative name is under the GX folder.
    pub fn resolve(&self, name: &str) -> Result<FullPath, Fault> {
        self.resolve_from(&self.home, name)
    }

    /// Resolves `name`. A relative name is under `base`.
    pub fn resolve_from(&self, base: &FullPath, name: &str) -> Result<FullPath, Fault> {
        self.resolve_recursively(base, name, &mut Vec::new())
    }

    /// Whether `word` starts with a `%NAME` that is defined, even if its value cannot be used.
    pub fn starts_with_defined_variable(&self, word: &str) -> bool {
        let Some((variable, _)) = split_variable(word) else { return false };
        !matches!(self.definition_of(variable), Ok(None))
    }

    /// Describes each step by which `name` becomes its path. `name` must be one that resolves.
    pub fn explain<'a>(&'a self, mut name: &'a str) -> Vec<String> {
        let mut steps = Vec::new();
        while let Some((variable, _)) = split_variable(name)
            && steps.len() <= MAX_CHAIN_LENGTH
        {
            match self.definition_of(variable) {
                Ok(Some(Definition::Setting { section, entry })) => {
                    let location = self.describe_location(section, entry);
                    steps.push(format!("%{variable} is {}: {location}", entry.value));
                    name = entry.value;
                }
                Ok(Some(Definition::Folder { path, rule })) => {
                    steps.push(format!("%{variable} is {path}: {rule}"));
                    return steps;
                }
                Ok(None) | Err(_) => return steps,
            }
        }
        steps.push(match FullPath::absolute(name) {
            Some(_) => format!("{name} is a full path, and stands as it is"),
            None => format!("{name} is taken from the GX folder, {}", self.home),
        });
        steps
    }

    /// Returns the value of each setting of GX.INI that is used in resolving `name`.
    pub fn ini_values_used_by(&self, name: &str) -> impl Iterator<Item = &str> {
        let value_of_variable_in = |name: &str| {
            let (variable, _) = split_variable(name)?;
            match self.definition_of(variable) {
                Ok(Some(Definition::Setting { entry, .. })) => Some(entry.value),
                _ => None,
            }
        };
        let first_value = value_of_variable_in(name);
        std::iter::successors(first_value, move |value| value_of_variable_in(value))
            .take(MAX_CHAIN_LENGTH)
    }

    /// Describes the line of `[drives]` that maps the drive or share of `path` to a Unix folder, if
    /// there is one.
    pub fn explain_drive_mapping(&self, path: &FullPath) -> Option<String> {
        let entry = self.drive_mapping(path)?;
        let location = self.describe_location("drives", entry);
        Some(format!("{} is {}: {location}", entry.name, entry.value))
    }

    /// Describes where in GX.INI `entry` is written.
    fn describe_location(&self, section: &str, entry: Entry) -> String {
        let line = self.settings.as_ref().map_or(0, |file| file.ini.line_of(entry));
        format!("{} in [{section}], line {line} of {}", entry.name, self.ini_display_name())
    }

    /// Looks up a setting of GX.INI. A setting with an empty value counts as missing.
    pub(super) fn setting(&self, section: &str, name: &str) -> Option<Entry<'_>> {
        self.settings.as_ref()?.ini.get(section, name).filter(|entry| !entry.value.is_empty())
    }

    /// Returns the name by which a message refers to the GX.INI in use.
    pub(super) fn ini_display_name(&self) -> String {
        match &self.settings {
            Some(file) => file.path.display().to_string(),
            None => "a GX.INI (none was found)".into(),
        }
    }

    /// Resolves `name`. `chain` holds the variables that are already being resolved, so that a
    /// cycle can be detected.
    fn resolve_recursively<'a>(
        &'a self,
        base: &FullPath,
        name: &'a str,
        chain: &mut Vec<&'a str>,
    ) -> Result<FullPath, Fault> {
        let Some((variable, rest)) = split_variable(name) else { return Ok(base.join(name)) };
        let is_cycle = chain.iter().any(|earlier| same_name(earlier, variable));
        chain.push(variable);
        if is_cycle || chain.len() > MAX_CHAIN_LENGTH {
            let problem = if is_cycle { "a cycle" } else { "too long a chain" };
            let names = chain.join(" -> %");
            let ini = self.ini_display_name();
            let message = format!("%{names} is {problem} in {ini}; give one of them a full path");
            return Err(Fault::new(Cause::UndefinedName, message));
        }
        let folder = match self.definition_of(variable)? {
            Some(Definition::Setting { entry, .. }) => {
                self.resolve_recursively(&self.home, entry.value, chain)?
            }
            Some(Definition::Folder { path, .. }) => path,
            None => return Err(self.undefined_variable_fault(variable)),
        };
        Ok(folder.append(rest))
    }

    /// Returns what `variable` stands for, or `None` if it is not defined.
    fn definition_of(&self, variable: &str) -> Result<Option<Definition<'_>>, Fault> {
        let from_setting = |section, name| {
            let entry = self.setting(section, name)?;
            Some(Definition::Setting { section, entry })
        };
        let folder = |path, rule: &str| Some(Definition::Folder { path, rule: rule.into() });
        let reserved_name = RESERVED_VARIABLES.into_iter().find(|name| same_name(name, variable));
        Ok(match reserved_name {
            Some("TEMP") => match from_setting("general", "LocalTempDirectory") {
                Some(definition) => Some(definition),
                None => folder(system_temp_folder()?, "the system's temporary folder"),
            },
            Some("WINDOWS") => folder(native::windows_folder()?, "the Windows folder"),
            Some("XML") => folder(self.home.join("XML"), "XML under the GX folder"),
            // The only other reserved variable is TCPIIMAGES.
            Some(_) => folder(self.home.join("PFPrintImage"), "PFPrintImage under the GX folder"),
            None => match from_setting("folders", variable) {
                Some(definition) => Some(definition),
                None => definition_from_environment(variable)?,
            },
        })
    }

    fn undefined_variable_fault(&self, variable: &str) -> Fault {
        let message = format!(
            "%{variable} is neither in [folders] of {} nor an environment variable; \
             add it to [folders], or set the variable to an absolute path",
            self.ini_display_name()
        );
        Fault::new(Cause::UndefinedName, message)
    }
}

/// Looks for `variable` in the environment, in any letter case. If several names match, the exact
/// spelling wins, or else the one that sorts first.
///
/// Returns `None` unless the value is an absolute path. Without that rule, a caller could read the
/// secrets that other environment variables hold.
fn definition_from_environment(variable: &str) -> Result<Option<Definition<'static>>, Fault> {
    let best_match = env::vars_os()
        .filter_map(|(name, value)| Some((name.into_string().ok()?, value)))
        .filter(|(name, _)| same_name(name, variable))
        .filter(|(_, value)| FullPath::from_system(&value.to_string_lossy()).is_some())
        .min_by_key(|(name, _)| (name != variable, name.clone()));
    let Some((name, value)) = best_match else { return Ok(None) };
    let rule = format!("the environment variable {name}");
    let path = path_from_system(&value, &rule)?;
    Ok(Some(Definition::Folder { path, rule }))
}

fn system_temp_folder() -> Result<FullPath, Fault> {
    // An empty TMPDIR cannot be made absolute. Like any other empty variable, it counts as unset.
    let folder = std::path::absolute(files::temp_folder()).unwrap_or_else(|_| "/tmp".into());
    path_from_system(folder.as_os_str(), "the temporary folder")
}

/// Converts an absolute path that came from the system. Fails if the path is not UTF-8, with a
/// message that refers to it by `description`.
pub fn path_from_system(path: &OsStr, description: &str) -> Result<FullPath, Fault> {
    path.to_str().and_then(FullPath::from_system).ok_or_else(|| {
        let message =
            format!("{description} is {path:?}, which is not a UTF-8 path; rename the folder");
        Fault::system(Cres::INVALID_NAME, message)
    })
}
