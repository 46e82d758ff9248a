//! Follows the COPY statements of a copybook, to gather the entries of all its files in one list.
//!
//! A *copybook* is a file of COBOL data declarations, which are called *entries*. COPY is COBOL's
//! include statement, and may name a *library* (a folder) in which to find the file.
//!
//! A compiler searches the libraries that are named when it is run. gx searches only the layout's
//! own folder, and refuses a name that leads out of that folder. But gx does follow a symbolic link
//! that the user has put in the folder.

use std::path::{Component, Path, PathBuf};
use std::sync::Arc;

use super::super::{MAX_LAYOUT_BYTES, lines};
use super::entry::Entry;
use super::form::LineMessage;
use super::statement::{self, CopyStatement, Statement};
use crate::files;
use crate::outcome::Fault;
use crate::text::upper_case;
use crate::unload::image::{DecimalPoint, Origin};

/// The longest chain of COPY statements that may lead from the layout to a copybook.
const MAX_COPY_DEPTH: usize = 10;

/// The most COPY statements that are followed for one layout. Without this limit, ten small files
/// could ask for billions of copies.
const MAX_COPIES: usize = 1000;

/// A COPY may leave out the file's extension, so these extensions are tried in this order.
const EXTENSIONS: [&str; 6] = ["", ".cpy", ".copy", ".dcl", ".cbl", ".cob"];

/// A copybook in which each COPY has been replaced by the entries that it copies.
#[derive(Default)]
pub struct ExpandedCopybook {
    pub entries: Vec<Entry>,
    /// The decimal point that a DECIMAL-POINT clause states.
    pub decimal_point: Option<DecimalPoint>,
    /// Whether the words DECIMAL-POINT IS COMMA are anywhere in the text, even in a comment.
    pub mentions_decimal_comma: bool,
    pub notes: Vec<String>,
}

/// The state of following the COPY statements of one layout.
struct Expander<'a> {
    /// The layout's folder. It is `None` if the layout did not come from a file.
    layout_folder: Option<&'a Path>,
    /// The files that are being read, from the layout to the one that was copied last.
    open_files: Vec<PathBuf>,
    /// How many COPY statements have been followed so far.
    copy_count: usize,
    /// The size of all the text that has been read so far.
    total_bytes: usize,
    copybook: ExpandedCopybook,
}

/// Reads the copybook in `lines`, with all that it copies. `path` is the file that has those lines.
pub fn expand(lines: &[&str], path: Option<&Path>) -> Result<ExpandedCopybook, String> {
    let mut expander = Expander {
        layout_folder: path.and_then(Path::parent),
        open_files: path.into_iter().map(Into::into).collect(),
        copy_count: 0,
        total_bytes: lines.iter().map(|line| line.len()).sum(),
        copybook: ExpandedCopybook::default(),
    };
    expander.add_file(lines, None)?;
    Ok(expander.copybook)
}

impl Expander<'_> {
    /// Adds the entries and notes of one file. `file_name` is `None` for the layout's own file.
    fn add_file(&mut self, lines: &[&str], file_name: Option<Arc<str>>) -> Result<(), String> {
        let origin_of = |line| Origin { line, file: file_name.clone() };
        let file = statement::parse(lines)
            .map_err(|LineMessage { line, text }| format!("{}: {text}", origin_of(line)))?;
        for LineMessage { line, text } in file.notes {
            self.copybook.notes.push(format!("{} {text}", origin_of(line)));
        }
        if file.has_decimal_comma {
            self.copybook.decimal_point = Some(DecimalPoint::Comma);
        }
        if lines.iter().any(|line| upper_case(line).contains("DECIMAL-POINT IS COMMA")) {
            self.copybook.mentions_decimal_comma = true;
        }
        for statement in file.statements {
            match statement {
                Statement::Entry(entry) => {
                    let origin = origin_of(entry.origin.line);
                    self.copybook.entries.push(Entry { origin, ..entry });
                }
                Statement::Copy(copy) => self.add_copied_file(&copy, &origin_of(copy.line))?,
            }
        }
        Ok(())
    }

    /// Adds the file that `copy` names. `origin` is where that COPY statement stands.
    fn add_copied_file(&mut self, copy: &CopyStatement, origin: &Origin) -> Result<(), String> {
        let with_origin = |problem: String| format!("{origin}: {problem}");
        let path = self.find_copied_file(copy).map_err(with_origin)?;
        let text = self.read_copied_file(&path, &copy.name).map_err(with_origin)?;
        let file_name = path.file_name().unwrap_or_default().to_string_lossy().into();
        self.open_files.push(path);
        self.add_file(&lines::split(&text), Some(file_name))?;
        self.open_files.pop();
        Ok(())
    }

    /// Looks for the file that `copy` names: in the folder of its library, then beside the file
    /// that has the COPY, and then in the layout's folder.
    fn find_copied_file(&self, copy: &CopyStatement) -> Result<PathBuf, String> {
        let name = &copy.name;
        let layout_folder =
            self.layout_folder.ok_or("COPY needs a layout that is a file; save it as one")?;
        if !stays_in_its_folder(name) || !copy.library.as_deref().is_none_or(stays_in_its_folder) {
            return Err(format!(
                "COPY {name} leads out of the layout's folder; put that copybook in the folder"
            ));
        }

        let mut folders = Vec::new();
        // If no subfolder has the library's name, the library is taken to be the folder itself.
        if let Some(library) = &copy.library
            && let Some(subfolder) = find_in_any_case(&layout_folder.join(library), Path::is_dir)?
        {
            folders.push(subfolder);
        }
        if let Some(current_folder) = self.open_files.last().and_then(|file| file.parent()) {
            folders.push(current_folder.into());
        }
        folders.push(layout_folder.into());

        for folder in folders {
            for extension in EXTENSIONS {
                let path = folder.join(format!("{name}{extension}"));
                if let Some(found) = find_in_any_case(&path, Path::is_file)? {
                    return Ok(found);
                }
            }
        }
        Err(format!("COPY {name} finds no file; put {name}.cpy in the layout's folder"))
    }

    /// Returns the text of the file at `path`, unless copying it would pass a limit. `name` is the
    /// name that the COPY gives.
    fn read_copied_file(&mut self, path: &Path, name: &str) -> Result<String, String> {
        if self.open_files.iter().any(|open_file| files::is_same_file(open_file, path)) {
            return Err(format!("COPY {name} copies a file into itself; remove it"));
        }
        if self.open_files.len() > MAX_COPY_DEPTH {
            return Err(format!(
                "COPY {name} is more than {MAX_COPY_DEPTH} copybooks deep; put its text here"
            ));
        }
        let bytes = files::read_at_most(path, MAX_LAYOUT_BYTES as u64)
            .map_err(|error| Fault::file("read", path, &error).to_string())?;
        self.copy_count += 1;
        self.total_bytes += bytes.len();
        if self.copy_count > MAX_COPIES || self.total_bytes > MAX_LAYOUT_BYTES {
            return Err(format!(
                "with COPY {name}, the layout passes {MAX_COPIES} copies or 4 MiB; shorten it"
            ));
        }
        lines::decode(bytes).map_err(|problem| format!("in {}, {problem}", path.display()))
    }
}

/// Whether `name` is a relative path with no `..` in it.
fn stays_in_its_folder(name: &str) -> bool {
    Path::new(name)
        .components()
        .all(|part| matches!(part, Component::Normal(_) | Component::CurDir))
}

/// Finds `path` with its last part in any letter case. Only a path that passes `is_wanted` counts.
/// An exact match is preferred. Without one, this fails if several paths match.
///
/// Names on a mainframe have no letter case, so a transfer may have given the file either case.
fn find_in_any_case(path: &Path, is_wanted: fn(&Path) -> bool) -> Result<Option<PathBuf>, String> {
    if is_wanted(path) {
        return Ok(Some(path.into()));
    }
    let Some(folder) = path.parent() else { return Ok(None) };
    let Some(name) = path.file_name() else { return Ok(None) };
    let name = name.to_string_lossy();
    // If the layout was named without a folder, the folder's path is empty and cannot be listed.
    let folder = if folder == Path::new("") { Path::new(".") } else { folder };
    let mut found = files::find_ignoring_case(folder, &name);
    found.retain(|path| is_wanted(path));
    if found.len() > 1 {
        return Err(format!(
            "several files are called {name}, in different letter case; remove or rename all but one"
        ));
    }
    Ok(found.pop())
}
