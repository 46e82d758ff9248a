//! Checks each folder that a job's file name can start from. These are the GX folder, the folders
//! that a `%NAME` stands for, and on Unix the folders in `[drives]`.

use super::limit_findings;
use crate::outcome::{Cres, Fault, Finding};
use crate::path::{RESERVED_VARIABLES, Resolver, Root};
use crate::settings::Entry;
use crate::text::same_name;

const TOPIC: &str = "folder";

/// Returns a finding for the GX folder, for each `%NAME` that is built into gx, and for each line
/// of `[folders]` and, on Unix, of `[drives]`.
pub fn examine(resolver: &Resolver) -> Vec<Finding> {
    let mut temp_finding = examine_required_folder("%TEMP", "%TEMP", resolver);
    let mut findings = vec![examine_required_folder("the GX folder", ".", resolver)];
    let ini = resolver.settings.as_ref().map(|file| &file.ini);
    if let Some(ini) = ini
        && let Some(entry) = ini.get("general", "LocalTempDirectory")
    {
        temp_finding.line = Some(ini.line_of(entry));
    }
    findings.push(temp_finding);
    for name in ["%WINDOWS", "%XML", "%TCPIIMAGES"] {
        findings.push(examine_optional_folder(name, resolver));
    }
    if let Some(ini) = ini {
        let examine_section = |section, examine_entry: fn(Entry, &Resolver) -> Finding| {
            let finding_for = |entry| examine_entry(entry, resolver).at_line(ini.line_of(entry));
            limit_findings(ini.settings(section).map(finding_for))
        };
        findings.extend(examine_section("folders", examine_folder_entry));
        if cfg!(unix) {
            findings.extend(examine_section("drives", examine_drive_entry));
        }
    }
    findings
}

/// Checks one line of `[folders]`, which defines a `%NAME`.
fn examine_folder_entry(Entry { name, value }: Entry, resolver: &Resolver) -> Finding {
    if RESERVED_VARIABLES.iter().any(|reserved| same_name(reserved, name)) {
        let remedy = if same_name(name, "TEMP") {
            "set LocalTempDirectory in [general] instead"
        } else {
            "choose another name"
        };
        Finding::problem(TOPIC, format!("%{name} is reserved, so this line is ignored"), remedy)
    } else if name.contains(['\\', '/']) || name.starts_with('%') || name.ends_with('%') {
        Finding::problem(
            TOPIC,
            format!("no file name can refer to {name}"),
            "leave % and separators out of the name",
        )
    } else if value.is_empty() {
        Finding::problem(
            TOPIC,
            format!("%{name} is empty, so this line is ignored"),
            "give it a folder",
        )
    } else {
        examine_required_folder(&format!("%{name}"), &format!("%{name}"), resolver)
    }
}

/// Checks one line of `[drives]`, which gives the Unix folder for a Windows drive or share.
fn examine_drive_entry(Entry { name, value }: Entry, resolver: &Resolver) -> Finding {
    let drive_or_share = if name.len() == 1 { format!("{name}:") } else { name.into() };
    let path = resolver.home.join(&drive_or_share);
    let is_ignored = path.root == Root::Unix
        || resolver.drive_mapping(&path).is_none_or(|entry_in_use| entry_in_use.name != name);
    if is_ignored {
        let remedy = r"write one line for it, as C=/srv/c or \\SERVER\SHARE=/mnt/share";
        return Finding::problem("drive", format!("{name}={value} is ignored"), remedy);
    }
    match resolver.native_path(&path) {
        Ok(folder) if folder.is_dir() => {
            Finding::ok("drive", format!("{name} is {}", folder.display()))
        }
        Ok(folder) => Finding::problem(
            "drive",
            format!("{name} is {}, which is missing", folder.display()),
            "mount or create it",
        ),
        Err(fault) => Finding::from_error("drive", &fault.message),
    }
}

/// Checks that the folder `name` exists and can be written. The finding calls the folder `label`.
fn examine_required_folder(label: &str, name: &str, resolver: &Resolver) -> Finding {
    let folder = match resolver.resolve_to_native(name) {
        Ok(folder) => folder,
        Err(Fault { message, .. }) => {
            return Finding::from_error(TOPIC, &format!("{label}: {message}"));
        }
    };
    let description = format!("{label} is {}", folder.display());
    if !folder.is_dir() {
        let state = if folder.exists() { "not a folder" } else { "missing" };
        return Finding::problem(
            TOPIC,
            format!("{description}, which is {state}"),
            "create the folder, or correct its name",
        );
    }
    // Creating a file is the only test that takes access lists, read-only mounts and network rights
    // into account.
    match tempfile::tempfile_in(&folder) {
        Ok(_) => Finding::ok(TOPIC, description),
        // The GX folder may be read-only, since programs and their settings are often installed
        // where users cannot write.
        Err(_) if name == "." => Finding::fact(TOPIC, format!("{description}, which is read-only")),
        Err(error) => {
            let remedy = if Cres::from(&error) == Cres::DISK_FULL {
                "free some space"
            } else {
                "let the PC's user write there"
            };
            Finding::problem(TOPIC, format!("{description}, which cannot be written"), remedy)
        }
    }
}

/// Checks whether the folder `name` exists. Few jobs use these folders, so a missing one is
/// reported as a fact and not as a problem.
fn examine_optional_folder(name: &str, resolver: &Resolver) -> Finding {
    match resolver.resolve(name) {
        Ok(full_path) if resolver.native_path(&full_path).is_ok_and(|folder| folder.is_dir()) => {
            Finding::ok(TOPIC, format!("{name} is {full_path}"))
        }
        Ok(full_path) => Finding::fact(TOPIC, format!("{name} is {full_path}, which is not there")),
        Err(fault) => Finding::from_error(TOPIC, &fault.message),
    }
}
