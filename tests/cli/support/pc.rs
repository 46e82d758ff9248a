use std::cell::OnceCell;
use std::ffi::{OsStr, OsString};
use std::path::PathBuf;
use std::process::Command;
use std::{env, fs};

use tempfile::TempDir;

use super::{Agent, Outcome, Run, gx, text};

/// A PC of its own in a scratch folder, whose GX folder is `home`.
pub struct Pc {
    /// For a PC that jobs reach through an agent: the grants of their pairing.
    grants: Option<Vec<String>>,
    /// Started by the first call, and stopped when the PC's settings change.
    agent: OnceCell<Agent>,
    /// The PC's gx, and whatever runs it.
    gx: Vec<String>,
    root: PathBuf,
    variables: Vec<(String, OsString)>,
    /// What the operator will type.
    answers: String,
    /// Shell commands that set the PC's limits.
    limits: Option<&'static str>,
    _scratch: TempDir,
}

impl Pc {
    pub fn local() -> Self {
        let scratch = tempfile::tempdir().unwrap();
        let root = dunce::canonicalize(scratch.path()).unwrap();
        for folder in ["home", "temp", "job", "user"] {
            fs::create_dir(root.join(folder)).unwrap();
        }
        Self {
            root,
            variables: Vec::new(),
            answers: String::new(),
            gx: vec![gx().into()],
            grants: None,
            agent: OnceCell::new(),
            limits: None,
            _scratch: scratch,
        }
    }

    pub fn granting(grants: &[&str]) -> Self {
        Self { grants: Some(grants.iter().map(ToString::to_string).collect()), ..Self::local() }
    }

    pub fn remote() -> Self {
        Self::granting(&["all"])
    }

    #[cfg(unix)]
    pub fn running(mut self, gx: &[&str]) -> Self {
        self.run_gx_as(gx);
        self
    }

    #[cfg(unix)]
    pub fn run_gx_as(&mut self, gx: &[&str]) {
        self.gx = gx.iter().map(ToString::to_string).collect();
    }

    /// A PC for each way of reaching one. Every behaviour test loops over this.
    pub fn both() -> impl Iterator<Item = Self> {
        [("local", Self::local as fn() -> Self), ("through an agent", Self::remote)]
            .into_iter()
            .map(|(way, pc)| {
                println!("{way}");
                pc()
            })
    }

    /// Sets a variable of the PC, as opposed to the job.
    pub fn set(&mut self, name: &str, value: impl AsRef<OsStr>) {
        self.variables.push((name.into(), value.as_ref().into()));
        self.agent.take();
    }

    /// Plays an operator who types `lines` during the next call, and then nothing more.
    pub fn answer(&mut self, lines: &str) {
        self.set("GX_UI", "terminal");
        self.answers = lines.into();
    }

    /// From now on the PC can write no byte to any file.
    #[cfg(unix)]
    pub fn fill_disk(&mut self) {
        self.pair_once();
        self.agent.take();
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
        if cfg!(windows) {
            command.env("GX_UI", "terminal");
        }
        command.envs(["TMPDIR", "TMP", "TEMP"].map(|name| (name, self.path("../temp"))));
        if cfg!(unix) {
            // gx pcs edits a file under HOME, which must never be the real one.
            command.env("HOME", self.path(&format!("../{side}user")));
        }
        command.env("XDG_CONFIG_HOME", self.path(&format!("../{side}xdg")));
        command.env("GX_CONFIG_DIR", self.path(&format!("../{side}config")));
        command.env("GX_STATE_DIR", self.path(&format!("../{side}state")));
    }

    /// gx on the PC itself.
    pub fn admin(&self, args: &[&str]) -> Command {
        let mut command = self.program(&self.gx[0]);
        command.args(&self.gx[1..]).args(args);
        command
    }

    /// Whether jobs run on this PC, rather than reach it through an agent.
    pub fn is_local(&self) -> bool {
        self.grants.is_none()
    }

    /// A job that calls this PC through the library.
    #[cfg(target_os = "linux")]
    pub fn job_program(&self, program: &str) -> Command {
        if self.is_local() {
            return self.program(program);
        }
        self.on_another_machine(program, &self.ticket_for(&self.agent().address))
    }

    /// gx as a job calls it.
    pub fn command(&self, args: &[&str]) -> Command {
        if self.is_local() {
            return self.admin(args);
        }
        self.job(&self.ticket_for(&self.agent().address), args)
    }

    /// gx on another machine, which shares no folder and no variable with the PC.
    pub fn job(&self, agent: &str, args: &[&str]) -> Command {
        let mut command = self.on_another_machine(gx(), agent);
        command.args(args);
        command
    }

    fn on_another_machine(&self, program: &str, agent: &str) -> Command {
        let mut command = Command::new(program);
        self.isolate(&mut command, "job/");
        command.current_dir(self.path("../job")).env("GX_AGENT", agent);
        command
    }

    pub fn agent(&self) -> &Agent {
        self.agent.get_or_init(|| self.serve(&[]))
    }

    /// Starts another agent of this PC.
    pub fn serve(&self, flags: &[&str]) -> Agent {
        self.pair_once();
        let mut command = self.admin(&[&["agent", "serve", "--listen", "0"], flags].concat());
        Agent::start(&mut command, &self.answers)
    }

    /// The ticket of the pairing `job`, to be used at `address`.
    pub fn ticket_for(&self, address: &str) -> String {
        self.pair_once();
        format!("{}@{address}", self.read("../ticket").split_once('@').unwrap().0)
    }

    /// The ticket of a further pairing, with no grants.
    #[cfg(unix)]
    pub fn pair(&self, name: &str) -> String {
        let pair = ["agent", "pair", name, "--address", &self.agent().address];
        self.admin(&pair).run().ok().stdout().trim().into()
    }

    fn pair_once(&self) {
        if let Some(grants) = self.grants.as_ref().filter(|_| !self.has("../ticket")) {
            let allow = grants.iter().flat_map(|grant| ["--allow", grant]);
            self.write(
                "../ticket",
                self.admin(&["agent", "pair", "job"]).args(allow).run().ok().stdout(),
            );
        }
    }

    pub fn gx(&self, args: &[&str]) -> Outcome {
        self.command(args).feed(self.answers.as_str())
    }
}
