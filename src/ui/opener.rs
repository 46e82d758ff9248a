//! Has the desktop open something in the operator's usual program. No shell reads the target.

use std::io::{self, Read, Seek};
use std::path::PathBuf;
use std::sync::mpsc;
use std::thread;
use std::time::Duration;

use super::{Operator, Party, Ui, terminal};
use crate::block::Surface;
use crate::files;
use crate::outcome::{Cause, Cres, Fault};
use crate::process::{Exit, Helper, Launch};
use crate::quota::Share;
use crate::system::variable;

/// An opener that has no program for the target says so within this time. Some of those that do
/// have one stay for as long as it runs.
const FAILING: Duration = Duration::from_millis(if cfg!(windows) { 5000 } else { 700 });

impl Operator {
    /// Says whether things are opened on a desktop, or only named on the terminal.
    pub fn surface_for_opening(&self) -> Result<Surface, Fault> {
        let is_wayland = self.ui != Ui::Terminal && variable("WAYLAND_DISPLAY").is_some();
        match self.desk() {
            Err(why) if self.ui == Ui::Window && !is_wayland => {
                let message =
                    format!("nothing can be opened ({why}); run gx doctor with the same options");
                Err(Fault::new(Cause::Unreachable, message))
            }
            desk if self.terminal.script().is_some() || desk.is_err() && !is_wayland => {
                Ok(Surface::Terminal)
            }
            _ => Ok(Surface::Window),
        }
    }

    /// `target` is a whole path or an address, so it cannot be taken for an option. `share` is kept
    /// for as long as the opener runs.
    pub fn open(&self, target: &str, is_folder: bool, share: Option<Share>) -> Result<(), Fault> {
        run(opener(&self.helper, target, is_folder)?, target, share)
    }

    pub fn point_to(&self, party: &Party, target: &str) {
        terminal::point_to(party, target);
    }
}

/// Why a desktop of this PC could open nothing.
pub fn missing_opener() -> Option<String> {
    if cfg!(unix) { unix_opener().err() } else { None }
}

fn unix_opener() -> Result<PathBuf, String> {
    let name = if cfg!(target_os = "macos") { "open" } else { "xdg-open" };
    which::which_global(name).map_err(|_| format!("the PC has no {name}; install xdg-utils"))
}

#[cfg(unix)]
fn opener(_: &Helper, target: &str, _: bool) -> Result<Launch, Fault> {
    let program = unix_opener().map_err(|why| Fault::system(Cres::FILE_NOT_FOUND, why))?;
    Ok(Launch { program, args: vec![target.into()], dir: Some("/".into()), ..Launch::default() })
}

#[cfg(windows)]
fn opener(helper: &Helper, target: &str, is_folder: bool) -> Result<Launch, Fault> {
    let launch = helper.launch(&["dialog", if is_folder { "folder" } else { "open" }, target]);
    launch.map_err(|why| Fault::system(Cres::FILE_NOT_FOUND, why))
}

fn run(mut launch: Launch, target: &str, share: Option<Share>) -> Result<(), Fault> {
    let program = launch.program.clone();
    let failed = |error: io::Error| Fault::file("start", &program, &error);
    let mut errors = tempfile::tempfile_in(files::temp_folder()).map_err(failed)?;
    launch.stderr = Some(errors.try_clone().map_err(failed)?.into());
    let (opener, (sender, ended)) = (launch.spawn().map_err(failed)?, mpsc::channel());
    let wait = move || {
        let exit = opener.wait();
        drop(share);
        sender.send(exit)
    };
    thread::Builder::new()
        .spawn(wait)
        .map_err(|error| Fault::file("wait for", &program, &error))?;
    let Ok(Ok(Exit::Code(1..) | Exit::Signal(_))) = ended.recv_timeout(FAILING) else {
        return Ok(());
    };
    let mut said = String::new();
    let _ = errors.rewind().and_then(|()| errors.take(4 << 10).read_to_string(&mut said));
    let said = said.lines().last().unwrap_or("it gave no reason");
    let message =
        format!("the PC could not open {target} ({said}); choose a program for such files there");
    Err(Fault::system(Cres::NO_PROGRAM, message))
}
