//! Debian's sshd on loopback, with keys and a home folder of its own.

use std::fs;
use std::net::TcpListener;
use std::path::{Path, PathBuf};
use std::process::Command;

use super::{Outcome, Pc, Relay, Run, Running, gx, wait_until};

/// The file that gx edits, as the server's [`Pc`] names it.
pub const AUTHORIZED_KEYS: &str = "../user/.ssh/authorized_keys";

/// The account's password, where a test has given it one, and its line in `/etc/shadow`.
pub const PASSWORD: &str = "open sesame";
const SHADOW: &str = "root:$6$gxtests$TEnIXZot3uApuMHDgkEgbHiKJ.8pdY878wN.wwlLWGm6V26MS4bGqgfsx.z3QVwgcW0s7wTXWsp6QdKD6Aa0s/:19000:0:::::\n";

pub struct Sshd {
    /// The server's folders. `key` is the operator's own key, and `key.pub` lets it in.
    pub server: Pc,
    /// The value for `--ssh`, with which the server is `server`.
    pub ssh: String,
    host: String,
    port: u16,
    /// The command that runs sshd.
    words: Vec<String>,
    process: Option<Running>,
}

impl Sshd {
    pub fn start() -> Self {
        Self::with("")
    }

    /// These lines of configuration win over the usual ones.
    pub fn with(settings: &str) -> Self {
        Self::on(&[], "127.0.0.1", settings)
    }

    /// The account takes [`PASSWORD`] and has no key. Only this sshd sees the changed `/etc/shadow`.
    pub fn with_password() -> Self {
        let script = r#"shadow=$(mktemp) && printf %s "$0" >"$shadow" &&
            mount --bind "$shadow" /etc/shadow && rm "$shadow" && exec "$@""#;
        let runner = ["unshare", "--mount", "sh", "-c", script, SHADOW];
        let sshd = Self::on(&runner, "127.0.0.1", "PermitRootLogin yes");
        sshd.take_the_operators_login_away();
        let ssh_config = sshd.server.read("ssh_config").replace("BatchMode yes\n", "");
        sshd.server.write("ssh_config", ssh_config);
        sshd
    }

    /// Run by `runner`, in whose network it listens on `host`.
    pub fn on(runner: &[&str], host: &str, settings: &str) -> Self {
        let server = Pc::local();
        let [host_key, key] = ["host", "key"].map(|name| server.path(name));
        for key in [&host_key, &key] {
            Command::new("ssh-keygen")
                .args(["-q", "-t", "ed25519", "-N", "", "-f", key])
                .run()
                .ok();
        }
        let port = TcpListener::bind("127.0.0.1:0").unwrap().local_addr().unwrap().port();
        let bin = gx_folder().display();
        let [config, state, home] =
            ["../config", "../state", "../user"].map(|folder| server.path(folder));
        let authorized_keys = server.path(AUTHORIZED_KEYS);
        let sshd_config = server.write(
            "sshd_config",
            format!(
                "{settings}\nListenAddress {host}:{port}\nHostKey {host_key}\n\
                 AuthorizedKeysFile {key}.pub {authorized_keys}\n\
                 PidFile none\nStrictModes no\nUsePAM yes\nLogLevel INFO\n\
                 SetEnv PATH={bin}:/usr/bin:/bin HOME={home} GX_CONFIG_DIR={config} GX_STATE_DIR={state}\n"
            ),
        );
        let known = server.write("known_hosts", format!("server {}", server.read("host.pub")));
        let ssh_config = server.write(
            "ssh_config",
            format!(
                "HostName {host}\nPort {port}\nHostKeyAlias server\nIdentityFile {key}\n\
                 IdentitiesOnly yes\nIdentityAgent none\nUserKnownHostsFile {known}\nBatchMode yes\n"
            ),
        );
        let log = server.path("log");
        let words = [runner, &["/usr/sbin/sshd", "-D", "-E", &log, "-f", &sshd_config]].concat();
        let words = words.into_iter().map(Into::into).collect();
        let ssh = format!("ssh -F {ssh_config}");
        let mut sshd = Self { server, ssh, host: host.into(), port, words, process: None };
        sshd.boot();
        sshd
    }

    pub fn boot(&mut self) {
        self.server.write("log", "");
        self.process = Some(Command::new(&self.words[0]).args(&self.words[1..]).start());
        let listening = format!("listening on {} port {}", self.host, self.port);
        wait_until("sshd", || self.server.read("log").contains(&listening));
    }

    /// Restarts sshd with a part of its configuration replaced. Its logins end.
    pub fn reconfigure(&mut self, old: &str, new: &str) {
        let settings = self.server.read("sshd_config");
        assert!(settings.contains(old), "{settings}");
        self.server.write("sshd_config", settings.replace(old, new));
        self.crash();
        self.boot();
    }

    /// Restarts sshd, which is from now on run by `runner`.
    pub fn restart_under(&mut self, runner: &[&str]) {
        self.crash();
        self.words.splice(..0, runner.iter().map(ToString::to_string));
        self.boot();
    }

    pub fn add_to_ssh_config(&self, lines: &str) {
        self.server.write("ssh_config", format!("{}{lines}\n", self.server.read("ssh_config")));
    }

    pub fn take_the_operators_login_away(&self) {
        self.server.write("key.pub", "");
    }

    /// A relay in front of sshd, and the value for `--ssh` that goes through it.
    pub fn relay(&self) -> (Relay, String) {
        let relay = Relay::to(&format!("{}:{}", self.host, self.port));
        let (_, port) = relay.address.split_once(':').unwrap();
        let ssh = format!("{} -p {port}", self.ssh);
        (relay, ssh)
    }

    /// gx, as one of the account's jobs calls it for the PC called `name`.
    pub fn job(&self, name: &str, args: &[&str]) -> Command {
        let mut command = self.server.command(args);
        command.env("GX_AGENT", name);
        command
    }

    pub fn pcs(&self, args: &[&str]) -> Outcome {
        self.server.command(&["pcs"]).args(args).run()
    }

    /// A file that gx has never made reads as empty.
    pub fn authorized_keys(&self) -> String {
        fs::read_to_string(self.server.path(AUTHORIZED_KEYS)).unwrap_or_default()
    }

    /// How often its log has `words`.
    pub fn times_logged(&self, words: &str) -> usize {
        self.server.read("log").matches(words).count()
    }

    /// Every process of its logins.
    pub fn logins(&self) -> Vec<u32> {
        descendants(self.process.as_ref().unwrap().0.id())
    }

    /// The processes that hold links.
    pub fn helpers(&self) -> Vec<u32> {
        let is_helper = |pid: &u32| {
            let words = fs::read(format!("/proc/{pid}/cmdline"));
            words.is_ok_and(|words| words.starts_with(b"gx\0helper\0link\0"))
        };
        self.logins().into_iter().filter(is_helper).collect()
    }

    /// As a power cut does.
    pub fn crash(&mut self) {
        if self.process.is_some() {
            for pid in self.logins().into_iter().rev() {
                Command::new("sh").args(["-c", &format!("kill -9 {pid}")]).run();
            }
        }
        self.process = None;
    }
}

/// The folder that sshd has on the PATH of its commands.
pub fn gx_folder() -> &'static Path {
    Path::new(gx()).parent().unwrap()
}

/// A folder that any user may enter, with a copy of gx in it.
pub fn public_gx() -> (tempfile::TempDir, PathBuf) {
    use std::os::unix::fs::PermissionsExt;
    let permissions = PermissionsExt::from_mode(0o755);
    let folder = tempfile::Builder::new().permissions(permissions).tempdir().unwrap();
    Command::new("cp").arg(gx()).arg(folder.path()).run().ok();
    let copy = folder.path().join("gx");
    (folder, copy)
}

pub fn descendants(pid: u32) -> Vec<u32> {
    let children = Command::new("pgrep").args(["-P", &pid.to_string()]).run().stdout();
    let family = |child: u32| [child].into_iter().chain(descendants(child));
    children.lines().flat_map(|line| family(line.parse().unwrap())).collect()
}
