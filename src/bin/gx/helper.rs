//! `gx helper …` is kept out of clap, and so out of the help, the completions and the status file.

use std::ffi::OsString;

use crate::speaker::Speaker;

/// The exit status, if `args` call a helper.
pub fn run(args: &[OsString]) -> Option<i32> {
    if args.get(1)? != "helper" {
        return None;
    }
    let speaker = Speaker { name: "helper", json: false, failure_status: 1 };
    let Some(words) = args[2..].iter().map(|arg| arg.to_str()).collect::<Option<Vec<_>>>() else {
        let error = anyhow::anyhow!("an argument is not UTF-8; rename the file that it names");
        return Some(speaker.deliver(Err(error), None));
    };
    let status = gx::helper::run(&words).map(u32::cast_signed);
    Some(status.unwrap_or_else(|fault| speaker.deliver(Err(fault.into()), None)))
}
