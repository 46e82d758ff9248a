use std::cell::OnceCell;
use std::ffi::{OsStr, OsString};
use std::path::PathBuf;
use std::process::Command;
use std::{env, fs};

use tempfile::TempDir;

use super::{GX, Outcome, Run, text};

/// A PC of its own in a scratch folder, whose GX folder is `home`.
pub struct Pc {
    root: PathBuf,
    variables: Vec<(String, OsString)>,
    /// What the operator will type.
    answers: OnceCell<String>,
    /// Shell commands that set the PC's limits.
    limits: Option<&'static str>,
    _scratch: TempDir,
}

impl Pc {
    pub fn local() -> Self {
        let scratch = tempfile::tempdir().unwrap();
        let root = dunce::canonicalize(scratch.path()).unwrap();
        for folder in ["home", "temp", "job"] {
            fs::create_dir(root.join(folder)).unwrap();
        }
        Self {
            root,
            variables: Vec::new(),
            answers: OnceCell::new(),
            limits: None,
            _scratch: scratch,
        }
    }

    /// A PC for each way of reaching one. Every behaviour test loops over this.
    pub fn both() -> impl Iterator<Item = Self> {
        std::iter::once_with(Self::local)
    }

    /// Sets a variable of the PC, as opposed to the job.
    pub fn set(&mut self, name: &str, value: impl AsRef<OsStr>) {
        self.variables.push((name.into(), value.as_ref().into()));
    }

    /// Plays an operator who types `lines` during the next call, and then nothing more.
    pub fn answer(&mut self, lines: &str) {
        self.set("GX_UI", "terminal");
        self.answers = lines.to_owned().into();
    }

    /// From now on the PC can write no byte to any file.
    #[cfg(unix)]
    pub fn fill_disk(&mut self) {
        self.limits = Some("trap '' XFSZ; ulimit -f 0");
    }

    /// A path under the GX folder; `../x` is beside it.
    pub fn path(&self, name: &str) -> String {
        let (base, name) = name.strip_prefix("../").map_or(("home", name), |name| ("", name));
        text(&self.root.join(base).join(name).components().collect::<PathBuf>())
    }

    pub fn write(&self, name: &str, contents: impl AsRef<[u8]>) -> String {
        let path = PathBuf::from(self.path(name));
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(&path, contents).unwrap();
        text(&path)
    }

    /// Puts the test child in the GX folder. A copy would be busy while another test forks.
    pub fn install_child(&self, name: &str) {
        #[cfg(unix)]
        std::os::unix::fs::symlink(super::child(), self.path(name)).unwrap();
        #[cfg(windows)]
        fs::copy(super::child(), self.path(name)).unwrap();
    }

    #[track_caller]
    pub fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }

    pub fn has(&self, name: &str) -> bool {
        fs::exists(self.path(name)).unwrap()
    }

    pub fn list(&self, folder: &str) -> Vec<String> {
        let entries = fs::read_dir(self.path(folder)).unwrap();
        let mut names: Vec<_> =
            entries.map(|entry| text(entry.unwrap().file_name().as_ref())).collect();
        names.sort();
        names
    }

    /// `program` as the PC's user would run it, in the GX folder and with no desktop.
    pub fn program(&self, program: &str) -> Command {
        let mut command = Command::new(if self.limits.is_some() { "sh" } else { program });
        if let Some(limits) = self.limits {
            command.args(["-c", &format!("{limits}; exec \"$@\""), "sh", program]);
        }
        self.isolate(&mut command, "");
        command.current_dir(self.path("")).envs(self.variables.iter().cloned());
        command
    }

    fn isolate(&self, command: &mut Command, side: &str) {
        for (name, _) in
            env::vars_os().filter(|(name, _)| name.to_string_lossy().starts_with("GX_"))
        {
            command.env_remove(name);
        }
        command.env_remove("DISPLAY").env_remove("WAYLAND_DISPLAY");
        command.envs(["TMPDIR", "TMP", "TEMP"].map(|name| (name, self.path("../temp"))));
        command.env("GX_CONFIG_DIR", self.path(&format!("../{side}config")));
        command.env("GX_STATE_DIR", self.path(&format!("../{side}state")));
    }

    /// gx on the PC itself.
    pub fn admin(&self, args: &[&str]) -> Command {
        let mut command = self.program(GX);
        command.args(args);
        command
    }

    /// gx as a job calls it.
    pub fn command(&self, args: &[&str]) -> Command {
        self.admin(args)
    }

    pub fn gx(&self, args: &[&str]) -> Outcome {
        self.command(args).feed(self.answers.get().cloned().unwrap_or_default())
    }
}
