//! What is to be opened, and whether opening it could start a program.

use std::fs::File;
use std::io::Read;
use std::{fmt, io};

use crate::outcome::{Cres, Fault};
use crate::path::RealPath;

/// Documents that run no code of their own. Those of the second list are zip files.
const PLAIN: [&str; 8] = ["txt", "log", "csv", "pdf", "png", "jpg", "jpeg", "gif"];
const ZIPPED: [&str; 2] = ["docx", "xlsx"];

/// How a program, an installer or an Office file with macros begins.
const PROGRAMS: [&[u8]; 4] = [b"MZ", b"\x7fELF", b"#!", b"\xd0\xcf\x11\xe0"];

pub enum Target {
    /// With nothing left in it that could end an argument on a handler's command line.
    Address(String),
    Folder(RealPath),
    File(RealPath),
    /// A document of the job's, where it is to land.
    Sent {
        path: RealPath,
        bytes: u64,
    },
}

impl Target {
    /// `None` if `text` is a file's name. A scheme of one letter is a drive.
    pub fn address(text: &str) -> Option<Result<Self, Fault>> {
        let (scheme, rest) = text.split_once(':')?;
        let is_scheme = scheme.len() > 1
            && scheme.starts_with(|c: char| c.is_ascii_alphabetic())
            && scheme.chars().all(|c| c.is_ascii_alphanumeric() || "+-.".contains(c));
        is_scheme.then(|| {
            if rest.contains(char::is_control) {
                let message = "the address holds a control character; remove it";
                return Err(Fault::system(Cres::INVALID_NAME, message));
            }
            let spell =
                |byte: u8| match byte.is_ascii_graphic() && !br#""'<>\^`{|}"#.contains(&byte) {
                    true => char::from(byte).into(),
                    false => format!("%{byte:02X}"),
                };
            let rest: String = rest.bytes().map(spell).collect();
            Ok(Self::Address(format!("{}:{rest}", scheme.to_ascii_lowercase())))
        })
    }

    pub fn on_disk(real: RealPath) -> Result<Self, Fault> {
        match real.metadata().map_err(|error| Fault::file("open", &real, &error))? {
            facts if facts.is_dir() => Ok(Self::Folder(real)),
            facts if facts.is_file() => Ok(Self::File(real)),
            _ => {
                let message = format!("{real} is neither a document nor a folder; name one");
                Err(Fault::system(Cres::ACCESS_DENIED, message))
            }
        }
    }

    pub fn path(&self) -> Option<&RealPath> {
        match self {
            Self::Address(_) => None,
            Self::Folder(real) | Self::File(real) | Self::Sent { path: real, .. } => Some(real),
        }
    }

    /// What the opener is given.
    pub fn text(&self) -> Result<&str, Fault> {
        match self {
            Self::Address(address) => Ok(address),
            Self::Folder(real) | Self::File(real) | Self::Sent { path: real, .. } => real.text(),
        }
    }

    /// Whether the grant `open` covers it. A file that does not exist yet is judged by its name.
    pub fn is_harmless(&self) -> bool {
        match self {
            Self::Address(address) => match address.strip_prefix("mailto:") {
                // Some mail programs attach whatever file a field names.
                Some(mail) => mail.split(['?', '&']).skip(1).all(|field| {
                    let name = field.split('=').next().unwrap_or_default().to_ascii_lowercase();
                    ["to", "cc", "bcc", "subject", "body"].contains(&&*name)
                }),
                None => address.starts_with("http://") || address.starts_with("https://"),
            },
            // Explorer loads the class that such a name ends in, and macOS runs such a folder.
            Self::Folder(real) => !extension(real).starts_with('{') && extension(real) != "app",
            Self::File(real) | Self::Sent { path: real, .. } => is_document(real).unwrap_or(false),
        }
    }
}

fn extension(real: &RealPath) -> String {
    real.extension().unwrap_or_default().to_string_lossy().to_ascii_lowercase()
}

/// Windows goes by the name, and xdg-open may go by the contents.
fn is_document(real: &RealPath) -> io::Result<bool> {
    let mut head = Vec::new();
    if real.exists() {
        File::open(real)?.take(4 << 10).read_to_end(&mut head)?;
    }
    let is_program = PROGRAMS.iter().any(|start| head.starts_with(start))
        || memchr::memmem::find(&head, b"Desktop Entry]").is_some();
    // A Java archive is a zip file too, and names its manifest early on.
    let (is_zip, is_java) =
        (head.starts_with(b"PK\x03\x04"), memchr::memmem::find(&head, b"META-INF/").is_some());
    let extension = &*extension(real);
    Ok(!is_program
        && (PLAIN.contains(&extension) && !is_zip || ZIPPED.contains(&extension) && !is_java))
}

impl fmt::Display for Target {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Address(address) => f.write_str(address),
            Self::Folder(real) | Self::File(real) | Self::Sent { path: real, .. } => real.fmt(f),
        }
    }
}
