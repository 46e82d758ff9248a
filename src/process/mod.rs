//! Starts programs, waits for them and ends them.
//!
//! A program that is started here gets exactly the handles that its [`Launch`] names, and can be
//! ended together with its children. `std::process` promises neither of these, and it cannot say
//! whether a program's window starts minimised or maximised.

mod helper;
#[cfg(unix)]
mod unix;
#[cfg(windows)]
mod windows;

use std::path::{Path, PathBuf};
use std::thread;

pub use helper::{HelperProgram, READY, ends_within, report_startup};
#[cfg(unix)]
pub use unix::{Child, Handle, SignalForwarder, wait_forwarding_signals};
#[cfg(windows)]
pub use windows::{Child, Handle, ParentDeathGuard, SignalForwarder, wait_forwarding_signals};

use crate::block::Show;

/// For a program that a signal has ended, a shell reports this number plus that of the signal.
const SIGNAL_STATUS_BASE: u32 = 128;

/// The size of the stack of a thread that does nothing but wait for a program to end.
const REAPER_STACK_BYTES: usize = 64 << 10;

/// How closely the life of a program is tied to that of this process, which starts it.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum LaunchMode {
    /// The program outlives this process and its terminal.
    #[default]
    Detached,
    /// Like `Detached`, but the program's children are tracked so that they can be ended with it.
    Tracked,
    /// Like `Tracked`, but the program has no console, and on Linux and Windows it ends when this
    /// process does.
    EndsWithParent,
    /// The program is a dialog. This is like `EndsWithParent`, but any programs that the operator
    /// opens from the dialog live on.
    Dialog,
    /// The program shares this process's terminal, so that Ctrl-C reaches it.
    Foreground,
}

impl LaunchMode {
    /// Whether the kernel must be asked to kill the program when its parent dies.
    #[cfg(target_os = "linux")]
    fn needs_parent_death_signal(self) -> bool {
        match self {
            Self::EndsWithParent | Self::Dialog => true,
            Self::Detached | Self::Tracked | Self::Foreground => false,
        }
    }
}

/// How a program ended.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Exit {
    /// The program exited with this code.
    Code(u32),
    /// The signal with this number ended the program.
    #[cfg_attr(windows, allow(dead_code, reason = "Windows has no signals"))]
    Signal(u32),
}

impl Exit {
    /// Returns the exit status that a shell would report.
    pub fn status(self) -> u32 {
        match self {
            Self::Code(code) => code,
            Self::Signal(signal) => SIGNAL_STATUS_BASE + signal,
        }
    }
}

impl Child {
    /// Lets the program run on, while a new thread waits for its end. If nothing waited, the
    /// program would remain as a zombie for as long as its parent lives, and an agent lives long.
    pub fn reap_in_background(self) {
        self.reap_in_background_holding(());
    }

    /// Works like `reap_in_background`, and also keeps `guard` alive until the program has ended.
    pub fn reap_in_background_holding(self, guard: impl Send + 'static) {
        // If no thread can be started, the program still runs on, and at worst leaves a zombie.
        let _ = thread::Builder::new().stack_size(REAPER_STACK_BYTES).spawn(move || {
            // Nobody wants to know how the program ended.
            let _ = self.wait();
            drop(guard);
        });
    }
}

/// Whether `program` is a batch file, which Windows runs with cmd.exe.
pub fn is_batch_file(program: &Path) -> bool {
    let name = program.to_string_lossy().to_ascii_lowercase();
    name.ends_with(".bat") || name.ends_with(".cmd")
}

/// The description of a program to start. A stream that is `None` is connected to the null device.
/// On Windows, if all three streams are `None`, they lead to the program's console instead.
#[derive(Debug, Default)]
pub struct Launch {
    /// The path of the file to run. It is used as it is, with no search of PATH.
    pub program: PathBuf,
    /// The arguments that follow the program's name.
    pub args: Vec<String>,
    /// On Windows, a whole command line to pass in place of one that is made from `args`.
    pub raw_command_line: Option<String>,
    /// The program's working directory. With `None`, it is that of this process.
    pub dir: Option<PathBuf>,
    /// How the program's window is first shown, such as minimised.
    #[cfg_attr(unix, allow(dead_code, reason = "only Windows can say how a window starts"))]
    pub show: Show,
    pub launch_mode: LaunchMode,
    pub stdin: Option<Handle>,
    pub stdout: Option<Handle>,
    pub stderr: Option<Handle>,
}
