//! Reads the file of `gx ask --choices`, which has one choice on each line.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use anyhow::Result;
use gx::outcome::Fault;
use gx::system::UntilClosed;
use gx::text::{decode, display_name};

use crate::usage_error::usage_error;

/// The size of the largest file that is read. The longest list of choices that a question may have
/// fits in this size, in any encoding.
const MAX_FILE_BYTES: u64 = 1 << 20;

/// Returns the choices in `file`, or in standard input if `file` is `-`.
///
/// Blank lines are left out. White space at the end of a line is removed, because an editor does
/// not show it.
pub fn read(file: &Path) -> Result<Vec<String>> {
    let name = if file == "-" { "standard input".into() } else { display_name(file) };
    if file.is_dir() {
        return Err(usage_error(format!(
            "{name} is a folder; name a file with one choice on each line"
        )));
    }
    let bytes = read_with_limit(file)
        .map_err(|error| usage_error(Fault::file("read", file, &error).message))?;
    if bytes.len() as u64 > MAX_FILE_BYTES {
        return Err(usage_error(format!("the choices in {name} pass 1 MiB; offer fewer")));
    }
    let text = decode(bytes, || Ok(encoding_rs::WINDOWS_1252))
        .map_err(|reason| usage_error(format!("cannot read the choices in {name}: {reason}")))?
        .text;
    let lines = text.split(['\n', '\r']).map(str::trim_end);
    let choices: Vec<String> = lines.filter(|line| !line.is_empty()).map(Into::into).collect();
    if choices.is_empty() {
        return Err(usage_error(format!("{name} has no choices; put one on each line")));
    }
    Ok(choices)
}

/// Reads at most one byte more than [`MAX_FILE_BYTES`]. That byte shows that the file is too long.
fn read_with_limit(file: &Path) -> io::Result<Vec<u8>> {
    let input: Box<dyn Read> =
        if file == "-" { Box::new(UntilClosed(io::stdin())) } else { Box::new(File::open(file)?) };
    let mut bytes = Vec::new();
    input.take(MAX_FILE_BYTES + 1).read_to_end(&mut bytes)?;
    Ok(bytes)
}
