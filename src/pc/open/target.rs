//! The target of `gx open`, and the rules that decide whether opening it could run a program.
//!
//! An *address* is a URL, such as `https://example.com` or `mailto:ann@example.com`.

use std::fs::File;
use std::io::Read;
use std::{fmt, io};

use crate::outcome::{Cres, Fault};
use crate::path::{RealPath, Resolver};

/// Text that starts with one of these schemes is an address, even if a file has the same name.
const WELL_KNOWN_SCHEMES: [&str; 3] = ["http", "https", "mailto"];

/// The printable characters that are percent-encoded in an address.
const UNSAFE_ADDRESS_BYTES: &[u8] = br#""'<>\^`{|}"#;

/// The only fields that a mailto address may have if it is to count as harmless. Other fields are
/// dangerous, because some mail programs attach a file that such a field names.
const HARMLESS_MAILTO_FIELDS: [&str; 5] = ["to", "cc", "bcc", "subject", "body"];

/// The extensions of documents that run no code of their own, and are not zip files.
const PLAIN_DOCUMENT_EXTENSIONS: [&str; 8] =
    ["txt", "log", "csv", "pdf", "png", "jpg", "jpeg", "gif"];

/// The extensions of documents that run no code of their own, and are zip files.
const ZIPPED_DOCUMENT_EXTENSIONS: [&str; 2] = ["docx", "xlsx"];

/// The first bytes of a Windows program, of a Linux program, of a script, and of an installer or an
/// Office file that can hold macros.
const PROGRAM_SIGNATURES: [&[u8]; 4] = [b"MZ", b"\x7fELF", b"#!", b"\xd0\xcf\x11\xe0"];

/// The first bytes of a zip file.
const ZIP_SIGNATURE: &[u8] = b"PK\x03\x04";

/// How much of the start of a file gx reads to find out what kind of file it is.
const HEAD_BYTES: u64 = 4 << 10;

/// The thing that `gx open` shows.
pub enum OpenTarget {
    /// An address. Every character that could end an argument on the command line of the program
    /// that handles the address has been percent-encoded.
    Address(String),
    Folder(RealPath),
    File(RealPath),
    /// A document that the job sends.
    Sent {
        /// Where the document will be stored. The file does not exist until it has been received.
        path: RealPath,
        bytes: u64,
    },
}

impl OpenTarget {
    /// Decides whether the job's `text` names an address, a file or a folder. A colon does not
    /// prove that it is an address, because a file name on Unix may hold a colon too.
    pub fn resolve(text: &str, resolver: &Resolver) -> Result<Self, Fault> {
        let Some((scheme, rest)) = split_scheme(text) else {
            return Self::file_or_folder(resolver.resolve_to_real(text)?);
        };
        let is_surely_an_address = rest.starts_with("//")
            || WELL_KNOWN_SCHEMES.iter().any(|known| known.eq_ignore_ascii_case(scheme));
        let is_on_disk = || resolver.resolve_to_real(text).is_ok_and(|path| path.exists());
        if !is_surely_an_address && (looks_like_a_file_name(scheme, rest) || is_on_disk()) {
            return Self::file_or_folder(resolver.resolve_to_real(text)?);
        }
        Self::address(scheme, rest)
    }

    /// Builds an address from the parts before and after its first colon.
    fn address(scheme: &str, rest: &str) -> Result<Self, Fault> {
        if rest.contains(char::is_control) {
            let message = "the address holds a control character; remove it";
            return Err(Fault::system(Cres::INVALID_NAME, message));
        }
        let encode_if_unsafe = |byte: u8| {
            if byte.is_ascii_graphic() && !UNSAFE_ADDRESS_BYTES.contains(&byte) {
                char::from(byte).into()
            } else {
                format!("%{byte:02X}")
            }
        };
        let rest: String = rest.bytes().map(encode_if_unsafe).collect();
        Ok(Self::Address(format!("{}:{rest}", scheme.to_ascii_lowercase())))
    }

    /// Fails unless `path` is an existing folder or ordinary file.
    fn file_or_folder(path: RealPath) -> Result<Self, Fault> {
        let metadata = path.metadata().map_err(|error| Fault::file("open", &path, &error))?;
        if metadata.is_dir() {
            Ok(Self::Folder(path))
        } else if metadata.is_file() {
            Ok(Self::File(path))
        } else {
            let message = format!("{path} is neither a document nor a folder; name one");
            Err(Fault::system(Cres::ACCESS_DENIED, message))
        }
    }

    /// Returns the target's path on the PC, or `None` if the target is an address.
    pub fn path(&self) -> Option<&RealPath> {
        match self {
            Self::Address(_) => None,
            Self::Folder(path) | Self::File(path) | Self::Sent { path, .. } => Some(path),
        }
    }

    /// Returns the text that is passed to ShellExecute or xdg-open. Fails if a path is not UTF-8.
    pub fn opener_argument(&self) -> Result<&str, Fault> {
        match self {
            Self::Address(address) => Ok(address),
            Self::Folder(path) | Self::File(path) | Self::Sent { path, .. } => path.text(),
        }
    }

    /// Whether the target is of a kind that cannot run a program, so that the grant `open` covers
    /// it. A file that does not exist yet is judged by its name alone.
    pub fn is_harmless(&self) -> bool {
        match self {
            Self::Address(address) => is_harmless_address(address),
            Self::Folder(path) => {
                // If a folder's name ends in `.{CLASS-ID}`, Windows Explorer loads the code of that
                // COM class. If the name ends in `.app`, macOS runs the folder as a program.
                let extension = lowercase_extension(path);
                !extension.starts_with('{') && extension != "app"
            }
            Self::File(path) | Self::Sent { path, .. } => {
                is_harmless_document(path).unwrap_or(false)
            }
        }
    }
}

/// Whether `address` is a web address, or a mailto address with only the usual fields.
fn is_harmless_address(address: &str) -> bool {
    let Some(recipients_and_fields) = address.strip_prefix("mailto:") else {
        return address.starts_with("http://") || address.starts_with("https://");
    };
    let mut fields = recipients_and_fields.split(['?', '&']).skip(1);
    fields.all(|field| {
        let name = field.split('=').next().unwrap_or_default().to_ascii_lowercase();
        HARMLESS_MAILTO_FIELDS.contains(&name.as_str())
    })
}

/// Splits `text` at its first colon, if the part before the colon could be the scheme of an
/// address. A single letter is a drive, not a scheme.
fn split_scheme(text: &str) -> Option<(&str, &str)> {
    let (scheme, rest) = text.split_once(':')?;
    let is_scheme = scheme.len() > 1
        && scheme.starts_with(|first: char| first.is_ascii_alphabetic())
        && scheme
            .chars()
            .all(|character| character.is_ascii_alphanumeric() || "+-.".contains(character));
    is_scheme.then_some((scheme, rest))
}

/// Whether a text with a colon is most likely a file name. It is if the colon belongs to a time of
/// day, or if the text is a simple name that ends in the extension of a document.
///
/// This matters when the file does not exist. The job is then told that the file is missing.
/// Without this test, gx would take the text for an address and ask the operator about it.
fn looks_like_a_file_name(before_colon: &str, after_colon: &str) -> bool {
    let extension = after_colon.rsplit_once('.').map_or("", |(_, extension)| extension);
    let extension = extension.to_ascii_lowercase();
    let has_document_extension = PLAIN_DOCUMENT_EXTENSIONS.contains(&extension.as_str())
        || ZIPPED_DOCUMENT_EXTENSIONS.contains(&extension.as_str());
    let has_address_punctuation = after_colon.contains(['/', '\\', '?', '=', '@']);
    is_time_of_day(before_colon, after_colon)
        || (has_document_extension && !has_address_punctuation)
}

/// Whether the digits on both sides of a colon form a time, as in `report-T12:30.txt`.
fn is_time_of_day(before_colon: &str, after_colon: &str) -> bool {
    let before_hour = before_colon.trim_end_matches(|character: char| character.is_ascii_digit());
    let hour = &before_colon[before_hour.len()..];
    let minute_digits = after_colon.bytes().take_while(u8::is_ascii_digit).count();
    let minute = &after_colon[..minute_digits];
    let is_below = |digits: &str, limit: u8| digits.parse().is_ok_and(|number: u8| number < limit);
    hour.len() <= 2 && is_below(hour, 24) && minute.len() == 2 && is_below(minute, 60)
}

fn lowercase_extension(path: &RealPath) -> String {
    path.extension().unwrap_or_default().to_string_lossy().to_ascii_lowercase()
}

/// Whether both the name and the contents of a file are those of a document that runs no code.
/// Both matter, because Windows chooses a program by the name, and xdg-open may go by the contents.
fn is_harmless_document(path: &RealPath) -> io::Result<bool> {
    let mut head = Vec::new();
    if path.exists() {
        File::open(path)?.take(HEAD_BYTES).read_to_end(&mut head)?;
    }
    let head_contains = |text: &[u8]| memchr::memmem::find(&head, text).is_some();
    let is_program = PROGRAM_SIGNATURES.iter().any(|signature| head.starts_with(signature));
    // A `.desktop` file is a launcher, which tells a Linux desktop to run a command.
    if is_program || head_contains(b"Desktop Entry]") {
        return Ok(false);
    }
    let is_zip = head.starts_with(ZIP_SIGNATURE);
    // A Java archive is a zip file too, and names the folder of its manifest near its start.
    let is_java_archive = head_contains(b"META-INF/");
    let extension = lowercase_extension(path);
    let is_plain_document = PLAIN_DOCUMENT_EXTENSIONS.contains(&extension.as_str()) && !is_zip;
    let is_zipped_document =
        ZIPPED_DOCUMENT_EXTENSIONS.contains(&extension.as_str()) && !is_java_archive;
    Ok(is_plain_document || is_zipped_document)
}

impl fmt::Display for OpenTarget {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Address(address) => f.write_str(address),
            Self::Folder(path) | Self::File(path) | Self::Sent { path, .. } => path.fmt(f),
        }
    }
}
