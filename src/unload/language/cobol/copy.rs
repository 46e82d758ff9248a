//! Follows the COPY statements of a copybook, to gather the entries of all its files in one list.
//!
//! A compiler searches the libraries that its job names. gx has only the layout's own folder, and
//! refuses a name that leads out of it. A link that the user has put in the folder is followed.

use std::path::{Component, Path, PathBuf};
use std::sync::Arc;

use super::super::{MAX_BYTES, lines};
use super::entry::Entry;
use super::form::AtLine;
use super::statement::{self, CopyStatement, Statement};
use crate::files;
use crate::outcome::Fault;
use crate::text::folded;
use crate::unload::image::{DecimalPoint, Origin};

/// The longest chain of COPY statements that may lead from the layout to a copybook.
const MAX_DEPTH: usize = 10;

/// The most COPY statements in all. Without a limit, ten small files could ask for billions.
const MAX_COPIES: usize = 1000;

/// A COPY may leave out the extension. These are tried in this order.
const EXTENSIONS: [&str; 6] = ["", ".cpy", ".copy", ".dcl", ".cbl", ".cob"];

/// A copybook, with all that it copies.
#[derive(Default)]
pub struct Source {
    pub entries: Vec<Entry>,
    /// What a DECIMAL-POINT clause says.
    pub decimal_point: Option<DecimalPoint>,
    /// The words of that clause are somewhere in the text, if only in a comment.
    pub mentions_decimal_comma: bool,
    pub notes: Vec<String>,
}

struct Gatherer<'a> {
    /// The layout's folder. It is `None` if the layout came from no file.
    folder: Option<&'a Path>,
    /// The files that are being read, from the layout to the one that was copied last.
    open_files: Vec<PathBuf>,
    copies: usize,
    bytes: usize,
    source: Source,
}

/// `lines` are those of the file at `path`.
pub fn read_all(lines: &[&str], path: Option<&Path>) -> Result<Source, String> {
    let mut gatherer = Gatherer {
        folder: path.and_then(Path::parent),
        open_files: path.into_iter().map(Into::into).collect(),
        copies: 0,
        bytes: lines.iter().map(|line| line.len()).sum(),
        source: Source::default(),
    };
    gatherer.add_file(lines, None)?;
    Ok(gatherer.source)
}

impl Gatherer<'_> {
    /// `name` is that of a file that was copied.
    fn add_file(&mut self, lines: &[&str], name: Option<Arc<str>>) -> Result<(), String> {
        let origin = |line| Origin { line, file: name.clone() };
        let file = statement::parse(lines)
            .map_err(|AtLine { line, text }| format!("{}: {text}", origin(line)))?;
        for AtLine { line, text } in file.notes {
            self.source.notes.push(format!("{} {text}", origin(line)));
        }
        if file.has_decimal_comma {
            self.source.decimal_point = Some(DecimalPoint::Comma);
        }
        if lines.iter().any(|line| folded(line).contains("DECIMAL-POINT IS COMMA")) {
            self.source.mentions_decimal_comma = true;
        }
        for statement in file.statements {
            match statement {
                Statement::Entry(entry) => {
                    self.source.entries.push(Entry { origin: origin(entry.origin.line), ..entry });
                }
                Statement::Copy(copy) => self.follow(&copy, &origin(copy.line))?,
            }
        }
        Ok(())
    }

    fn follow(&mut self, copy: &CopyStatement, origin: &Origin) -> Result<(), String> {
        let located = |why: String| format!("{origin}: {why}");
        let path = self.find(copy).map_err(located)?;
        let text = self.read(&path, &copy.name).map_err(located)?;
        let name = path.file_name().unwrap_or_default().to_string_lossy().into();
        self.open_files.push(path);
        self.add_file(&lines::split(&text), Some(name))?;
        self.open_files.pop();
        Ok(())
    }

    fn find(&self, copy: &CopyStatement) -> Result<PathBuf, String> {
        let name = &copy.name;
        let folder = self.folder.ok_or("COPY needs a layout that is a file; save it as one")?;
        if ![Some(name), copy.library.as_ref()]
            .into_iter()
            .flatten()
            .all(|it| stays_in_its_folder(it))
        {
            return Err(format!(
                "COPY {name} leads out of the layout's folder; put that copybook in the folder"
            ));
        }
        let mut folders = Vec::new();
        // A library that has no subfolder of its name is taken to be the folder itself.
        if let Some(library) = &copy.library {
            folders.extend(find_in_any_case(&folder.join(library), Path::is_dir)?);
        }
        folders.extend(self.open_files.last().and_then(|file| file.parent()).map(PathBuf::from));
        folders.push(folder.into());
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

    /// `name` is the one that the COPY gives.
    fn read(&mut self, path: &Path, name: &str) -> Result<String, String> {
        if self.open_files.iter().any(|open| files::is_same(open, path)) {
            return Err(format!("COPY {name} copies a file into itself; remove it"));
        }
        if self.open_files.len() > MAX_DEPTH {
            return Err(format!(
                "COPY {name} is more than {MAX_DEPTH} copybooks deep; put its text here"
            ));
        }
        let bytes = files::read_at_most(path, MAX_BYTES as u64)
            .map_err(|error| Fault::file("read", path, &error).to_string())?;
        self.copies += 1;
        self.bytes += bytes.len();
        if self.copies > MAX_COPIES || self.bytes > MAX_BYTES {
            return Err(format!(
                "with COPY {name}, the layout passes {MAX_COPIES} copies or 4 MiB; shorten it"
            ));
        }
        lines::decode(bytes).map_err(|why| format!("in {}, {why}", path.display()))
    }
}

fn stays_in_its_folder(name: &str) -> bool {
    Path::new(name)
        .components()
        .all(|part| matches!(part, Component::Normal(_) | Component::CurDir))
}

/// A mainframe has no letter case in names, and a transfer may have given the file either one.
fn find_in_any_case(path: &Path, is_wanted: fn(&Path) -> bool) -> Result<Option<PathBuf>, String> {
    if is_wanted(path) {
        return Ok(Some(path.into()));
    }
    let (Some(folder), Some(name)) = (path.parent(), path.file_name()) else { return Ok(None) };
    let name = name.to_string_lossy();
    // A layout that is named without a folder has an empty one, which cannot be listed.
    let folder = if folder == Path::new("") { Path::new(".") } else { folder };
    let mut found = files::in_any_case(folder, &name);
    found.retain(|path| is_wanted(path));
    if found.len() > 1 {
        return Err(format!(
            "several files are called {name}, in different letter case; remove or rename all but one"
        ));
    }
    Ok(found.pop())
}
