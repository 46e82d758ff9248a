//! What is to be opened, and whether opening it could start a program.

use std::fs::File;
use std::io::Read;
use std::{fmt, io};

use crate::outcome::{Cres, Fault};
use crate::path::{RealPath, Resolver};

/// Text that starts with one of these is an address, whatever files there are.
const USUAL_SCHEMES: [&str; 3] = ["http", "https", "mailto"];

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
    /// What the job means by `text`. On Unix, a file's name may hold a colon, as an address does.
    pub fn named(text: &str, names: &Resolver) -> Result<Self, Fault> {
        let Some((scheme, rest)) = split_scheme(text) else {
            return Self::on_disk(names.real(text)?);
        };
        let is_surely_an_address = rest.starts_with("//")
            || USUAL_SCHEMES.iter().any(|usual| usual.eq_ignore_ascii_case(scheme));
        let is_on_disk = || names.real(text).is_ok_and(|real| real.exists());
        if !is_surely_an_address && (reads_as_a_file_name(scheme, rest) || is_on_disk()) {
            return Self::on_disk(names.real(text)?);
        }
        Self::address(scheme, rest)
    }

    fn address(scheme: &str, rest: &str) -> Result<Self, Fault> {
        if rest.contains(char::is_control) {
            let message = "the address holds a control character; remove it";
            return Err(Fault::system(Cres::INVALID_NAME, message));
        }
        let spell = |byte: u8| match byte.is_ascii_graphic() && !br#""'<>\^`{|}"#.contains(&byte) {
            true => char::from(byte).into(),
            false => format!("%{byte:02X}"),
        };
        let rest: String = rest.bytes().map(spell).collect();
        Ok(Self::Address(format!("{}:{rest}", scheme.to_ascii_lowercase())))
    }

    fn on_disk(real: RealPath) -> Result<Self, Fault> {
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

/// The parts before and after the first colon, if the first could be the scheme of an address. A
/// single letter is a drive.
fn split_scheme(text: &str) -> Option<(&str, &str)> {
    let (scheme, rest) = text.split_once(':')?;
    let is_scheme = scheme.len() > 1
        && scheme.starts_with(|c: char| c.is_ascii_alphabetic())
        && scheme.chars().all(|c| c.is_ascii_alphanumeric() || "+-.".contains(c));
    is_scheme.then_some((scheme, rest))
}

/// Whether the colon is that of a time of day, or stands in the plain name of a document. If such a
/// file is missing, the job should hear that, and the operator should not be asked about an address.
fn reads_as_a_file_name(before_colon: &str, after_colon: &str) -> bool {
    let hour = &before_colon[before_colon.trim_end_matches(|c: char| c.is_ascii_digit()).len()..];
    let minute = &after_colon[..after_colon.bytes().take_while(u8::is_ascii_digit).count()];
    let is_below = |digits: &str, limit: u8| digits.parse().is_ok_and(|it: u8| it < limit);
    let is_a_time =
        hour.len() <= 2 && is_below(hour, 24) && minute.len() == 2 && is_below(minute, 60);
    let ending = after_colon.rsplit_once('.').unwrap_or_default().1.to_ascii_lowercase();
    let is_a_document = PLAIN.contains(&&*ending) || ZIPPED.contains(&&*ending);
    is_a_time || is_a_document && !after_colon.contains(['/', '\\', '?', '=', '@'])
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
