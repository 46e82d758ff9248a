//! Builds the command line of the system's ssh, with options that stop ssh_config from interfering.
//!
//! ssh keeps the first value that it gets for a `-o` option, and the last for a flag such as `-T`.
//! So the `-o` options that gx depends on go before the user's own options, and the flags go after
//! them.

use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use tempfile::TempDir;

use super::cipher::{has_aes_instructions, with_fast_cipher_first};
use crate::files;
use crate::outcome::{Cause, Fault};
use crate::remote::Route;
use crate::system::{env_variable, input_is_terminal};

/// Options that make ssh run a command in the foreground, with its standard input. OpenSSH before
/// 8.7 knows none of them.
const PLAIN_SESSION_OPTIONS: [&str; 3] =
    ["-oSessionType=default", "-oStdinNull=no", "-oForkAfterAuthentication=no"];

/// Options for every mode but [`SshMode::Interactive`]. They turn off features that ssh_config may
/// have turned on. The level of logging makes ssh say why a login has failed, which gx needs to
/// know.
const NON_INTERACTIVE_OPTIONS: [&str; 5] = [
    "-oForwardAgent=no",
    "-oForwardX11=no",
    "-oPermitLocalCommand=no",
    "-oExitOnForwardFailure=no",
    "-oLogLevel=INFO",
];

/// Options with which ssh tries the PC's key first, and tries no certificate, ssh-agent or password
/// at all. If the PC's key is refused, ssh still tries any other Ed25519 file from ssh_config. So
/// gx also asks the server whether the login is confined.
const PC_KEY_ONLY_OPTIONS: [&str; 5] = [
    "-oIdentitiesOnly=yes",
    "-oIdentityAgent=none",
    "-oPreferredAuthentications=publickey",
    "-oPubkeyAuthentication=yes",
    "-oPubkeyAcceptedKeyTypes=ssh-ed25519",
];

/// Options with which ssh notices a dead link within half a minute. The interval is shorter than
/// the one between gx's own pings, because OpenSSH before 8.4 starts the interval again whenever it
/// has something to send.
const KEEP_ALIVE_OPTIONS: [&str; 2] = ["-oServerAliveInterval=4", "-oServerAliveCountMax=5"];

/// The option that limits how long ssh tries to connect. On Windows, OpenSSH before 8.5 sleeps
/// through the whole of that time. So there gx leaves the option out, and relies on the session's
/// own deadline.
const CONNECT_TIMEOUT_OPTIONS: &[&str] = if cfg!(windows) { &[] } else { &["-oConnectTimeout=15"] };

const NO_PROMPTS_OPTION: &str = "-oBatchMode=yes";

/// In a login to a Windows PC, sshd describes that login's own streams in this variable. An ssh.exe
/// that inherited it would apply the description to gx's pipes, and could hang.
const SSHD_STREAMS_VARIABLE: &str = "c28fc6f98a2c44abbbd89d6a3037d0d9_POSIX_FD_STATE";

/// Returns a command that starts `program`, which is ssh, ssh-keygen or a wrapper of ssh.
pub fn openssh_command(program: &Path) -> Command {
    let mut command = Command::new(program);
    command.env_remove(SSHD_STREAMS_VARIABLE);
    command
}

/// The ssh program and the options with which gx logs in to one server.
pub struct Ssh {
    pub program: PathBuf,
    /// The arguments of a wrapper such as sshpass, up to and including the one that names ssh.
    wrapper_args: Vec<String>,
    /// The options that override the user's.
    required_options: Vec<OsString>,
    /// The options that the user gave with `--ssh`.
    user_options: Vec<String>,
    /// The options that apply unless the user's own options say otherwise.
    default_options: Vec<&'static str>,
    pub destination: String,
    pub mode: SshMode,
    /// Whether ssh logs in with the PC's own key, rather than with the operator's login.
    pub uses_pc_key: bool,
    /// The folder for ssh's *control socket*, through which a second session shares the login. It
    /// is `None` if the login is not shared.
    control_folder: Option<TempDir>,
}

/// What a login is for, which decides whether ssh may prompt.
#[derive(Clone, Copy, PartialEq)]
pub enum SshMode {
    /// The operator runs a command such as `gx connect`. ssh may prompt, and the forwardings in
    /// ssh_config apply.
    Interactive,
    /// `gx agent install` is running. ssh may prompt if there is anybody to answer.
    Installing,
    /// Nobody is watching, so ssh does not prompt.
    Unattended,
}

/// Which forwardings a session sets up.
#[derive(Clone, Copy)]
pub enum Forwardings<'a> {
    None,
    FromSshConfig,
    /// A remote forwarding, in the form that `-R` takes. ssh then sets up those of ssh_config too,
    /// because it cannot leave out only some.
    AlsoRemote(&'a str),
}

/// A session's role in a *shared login*, which is one ssh connection that carries several sessions.
#[derive(Clone, Copy)]
pub enum LoginSharing {
    /// The session logs in, and lets later sessions use its login.
    Offer,
    /// The session uses the login of an earlier session, if there is one.
    Join,
}

impl Ssh {
    /// Prepares to log in with the key in `pc_key_file`, or with the operator's own login if that
    /// is `None`.
    pub fn new(route: &Route, mode: SshMode, pc_key_file: Option<&Path>) -> Result<Self, Fault> {
        let (program, args) = match route.ssh.split_first() {
            Some((program, args)) => (program.as_str(), args),
            None => ("ssh", &[][..]),
        };
        let (wrapper_args, user_options) = args.split_at(wrapper_arg_count(program, args));
        let mut ssh = Self {
            program: find_program(program)?,
            wrapper_args: wrapper_args.into(),
            required_options: vec!["-oRemoteCommand=none".into(), "-oControlPersist=no".into()],
            user_options: user_options.into(),
            default_options: KEEP_ALIVE_OPTIONS.into(),
            destination: route.destination.clone(),
            mode,
            uses_pc_key: pc_key_file.is_some(),
            control_folder: None,
        };
        if ssh.supports(&PLAIN_SESSION_OPTIONS) {
            ssh.require(&PLAIN_SESSION_OPTIONS);
        }
        if let Some(key_file) = pc_key_file {
            ssh.required_options.extend(identity_options(key_file)?);
            ssh.require(&PC_KEY_ONLY_OPTIONS);
        }
        if mode == SshMode::Interactive {
            ssh.control_folder = create_control_folder()?;
        } else {
            ssh.user_options =
                user_options.iter().filter_map(|word| without_quiet_flag(word)).collect();
            ssh.require(&NON_INTERACTIVE_OPTIONS);
            ssh.default_options.extend(CONNECT_TIMEOUT_OPTIONS);
            ssh.default_options.extend(prompt_option(mode, program));
        }
        Ok(ssh)
    }

    /// Has ssh ask for a faster cipher first, to speed up large copies. This only reorders the
    /// ciphers that the user's configuration allows.
    pub fn prefer_fast_cipher(&mut self) {
        // The ciphers are read with `ssh -G`, which a wrapper might mistake for a login.
        if !has_aes_instructions() || self.has_wrapper() {
            return;
        }
        let Some(allowed_ciphers) = self.setting("ciphers") else { return };
        if let Some(ciphers) = with_fast_cipher_first(&allowed_ciphers) {
            self.required_options.push(format!("-oCiphers={ciphers}").into());
        }
    }

    pub fn may_prompt(&self) -> bool {
        !self.default_options.contains(&NO_PROMPTS_OPTION)
    }

    /// Whether ssh is started through another program, such as sshpass.
    fn has_wrapper(&self) -> bool {
        !is_ssh(&self.program.to_string_lossy())
    }

    fn require(&mut self, options: &[&str]) {
        self.required_options.extend(options.iter().map(Into::into));
    }

    /// Returns whether this release of ssh accepts `options`.
    fn supports(&self, options: &[&str]) -> bool {
        let output = self.base_command(options).arg("-V").output();
        output.is_ok_and(|output| output.status.success())
    }

    /// Returns a command with all the options, in which `first_options` override every other.
    fn base_command(&self, first_options: &[&str]) -> Command {
        let mut command = openssh_command(&self.program);
        command.args(&self.wrapper_args).args(first_options).args(&self.required_options);
        command.args(&self.user_options).args(&self.default_options);
        command
    }

    /// Returns the command for one session. The caller adds any flags, `--`, the destination and
    /// the remote command.
    pub fn session_command(&self, forwardings: Forwardings, sharing: LoginSharing) -> Command {
        let mut first_options = match forwardings {
            Forwardings::None => vec!["-oClearAllForwardings=yes"],
            Forwardings::FromSshConfig => Vec::new(),
            Forwardings::AlsoRemote(forwarding) => {
                vec!["-oClearAllForwardings=no", "-R", forwarding]
            }
        };
        first_options.push(match (&self.control_folder, sharing) {
            (Some(_), LoginSharing::Offer) => "-oControlMaster=yes",
            _ => "-oControlMaster=no",
        });
        let mut command = self.base_command(&first_options);
        command.arg("-S").arg(self.control_socket().unwrap_or_else(|| "none".into()));
        if self.mode != SshMode::Interactive {
            // These flags undo an -A or -X in the user's own options.
            command.args(["-a", "-x"]);
        }
        command
    }

    fn control_socket(&self) -> Option<PathBuf> {
        Some(self.control_folder.as_ref()?.path().join("ssh"))
    }

    /// Returns whether ssh is known to have logged in. Only a shared login shows this, because ssh
    /// creates the control socket once it is in.
    pub fn has_logged_in(&self) -> bool {
        self.control_socket().is_some_and(|socket| socket.exists())
    }

    /// Asks the shared login for one more remote forwarding.
    pub fn add_forwarding(&self, forwarding: &str) {
        let mut command =
            self.session_command(Forwardings::AlsoRemote(forwarding), LoginSharing::Join);
        command.args(["-O", "forward", "--", &self.destination]);
        // The result is not needed, because gx on the server tests whether the forwarding works.
        let _ = command.stdin(Stdio::null()).output();
    }

    /// Returns the account on the server, which may come from ssh_config.
    pub fn account(&self) -> Option<String> {
        self.setting("user")
    }

    /// Returns the value that ssh would use for the option `name`, which must be in lower case.
    /// Returns `None` if ssh cannot be run, or does not report that option.
    fn setting(&self, name: &str) -> Option<String> {
        let mut command = self.base_command(&[]);
        let output = command.args(["-G", "--", &self.destination]).output().ok()?;
        let settings = String::from_utf8_lossy(&output.stdout);
        let value = settings.lines().find_map(|line| line.strip_prefix(name)?.strip_prefix(' '));
        value.map(|value| value.trim().to_owned())
    }

    /// Returns the path of ssh-keygen. The one beside this ssh is preferred, because the one on the
    /// PATH may be of another release.
    pub fn find_keygen(&self) -> Option<PathBuf> {
        let beside_ssh = self.program.with_file_name("ssh-keygen");
        which::which(beside_ssh).or_else(|_| which::which_global("ssh-keygen")).ok()
    }
}

/// Returns whether two routes lead to the same account on the same server, however they spell it.
pub fn is_same_login(first: &Route, second: &Route) -> bool {
    let first_login = account_host_and_port(first);
    let second_login = account_host_and_port(second);
    match (first_login, second_login) {
        (Some(first_login), Some(second_login)) => first_login == second_login,
        _ => first.server() == second.server(),
    }
}

/// Asks ssh where `route` leads. Returns `None` if ssh does not say, or is run through a wrapper.
fn account_host_and_port(route: &Route) -> Option<[String; 3]> {
    let ssh = Ssh::new(route, SshMode::Unattended, None).ok()?;
    if ssh.has_wrapper() {
        return None;
    }
    Some([ssh.account()?, ssh.setting("hostname")?, ssh.setting("port")?])
}

fn find_program(program: &str) -> Result<PathBuf, Fault> {
    which::which(program).map_err(|_| {
        let message = format!(
            "there is no program {program}; install OpenSSH's client, or name it with --ssh"
        );
        Fault::new(Cause::Unreachable, message)
    })
}

/// Returns whether `word` names the ssh program, with or without its folder.
fn is_ssh(word: &str) -> bool {
    let name = word.rsplit(['/', '\\']).next().unwrap_or(word);
    name.eq_ignore_ascii_case("ssh") || name.eq_ignore_ascii_case("ssh.exe")
}

/// Returns how many of `args` come before ssh's own options. If no word names ssh, all of them do.
fn wrapper_arg_count(program: &str, args: &[String]) -> usize {
    if is_ssh(program) {
        return 0;
    }
    // A wrapper's own argument may be "ssh" too, but only options can follow the program's name.
    let is_ssh_program = |&index: &usize| {
        is_ssh(&args[index]) && args.get(index + 1).is_none_or(|next| next.starts_with('-'))
    };
    (0..args.len()).find(is_ssh_program).map_or(args.len(), |index| index + 1)
}

/// Removes the flag `q` from one word of the user's options, and returns `None` if nothing is left.
///
/// With `-q`, ssh would not say that a login was refused, and no option undoes that flag.
fn without_quiet_flag(word: &str) -> Option<String> {
    const FLAGS_WITHOUT_VALUE: &str = "46AaCfGgKkMNnqsTtVvXxYy";
    let Some(letters) = word.strip_prefix('-') else { return Some(word.into()) };
    // The rest starts at the first flag that takes a value, and that value may contain a q.
    let rest = letters.trim_start_matches(|letter| FLAGS_WITHOUT_VALUE.contains(letter));
    let flags = letters[..letters.len() - rest.len()].replace('q', "");
    let was_only_quiet = !letters.is_empty() && flags.is_empty() && rest.is_empty();
    if was_only_quiet { None } else { Some(format!("-{flags}{rest}")) }
}

/// Returns the option that limits ssh's prompts, or `None` during an install at a terminal.
///
/// A password prompt that nobody answers sends an empty password, which counts towards locking the
/// account. The user's own options may allow more prompts, as they must for sshpass.
fn prompt_option(mode: SshMode, program: &str) -> Option<&'static str> {
    let program_may_answer = !is_ssh(program) || env_variable("SSH_ASKPASS").is_some();
    match mode {
        SshMode::Installing if input_is_terminal() => None,
        SshMode::Installing if program_may_answer => Some("-oNumberOfPasswordPrompts=1"),
        _ => Some(NO_PROMPTS_OPTION),
    }
}

/// Returns the options that make ssh use the key in `key_file`.
fn identity_options(key_file: &Path) -> Result<Vec<OsString>, Fault> {
    let text = key_file.to_string_lossy();
    if text.contains("${") {
        let message = format!(
            "ssh would take the ${{ in {text} for a variable; set GX_STATE_DIR to another folder"
        );
        return Err(Fault::new(Cause::Unreachable, message));
    }
    if !text.contains('%') {
        return Ok(vec!["-i".into(), key_file.into()]);
    }
    // ssh expands a % in a key's path, so it must be escaped. That rules out -i, because ssh checks
    // that the file of -i exists before it has expanded the path.
    let text = if cfg!(windows) { text.replace('\\', "/") } else { text.replace('\\', r"\\") };
    let escaped = text.replace('%', "%%").replace('"', "\\\"");
    Ok(vec![format!("-oIdentityFile=\"{escaped}\"").into()])
}

/// Creates the folder for a shared login's socket. Returns `None` on Windows, whose ssh cannot
/// share a login.
///
/// The folder is in /tmp, because a socket's path must be short, and ssh would expand a % in it.
fn create_control_folder() -> Result<Option<TempDir>, Fault> {
    if cfg!(windows) {
        return Ok(None);
    }
    let parent = Path::new("/tmp");
    files::create_scratch_folder(parent)
        .map(Some)
        .map_err(|error| Fault::file("write in", parent, &error))
}

#[test]
fn options_go_after_the_word_that_is_ssh() {
    let wrapper_of = |line: &str| {
        let words: Vec<String> = line.split(' ').map(Into::into).collect();
        words[..=wrapper_arg_count(&words[0], &words[1..])].join(" ")
    };
    assert_eq!(wrapper_of("ssh -l ssh -p 2222"), "ssh");
    assert_eq!(wrapper_of(r"C:\OpenSSH\SSH.EXE -p 2222"), r"C:\OpenSSH\SSH.EXE");
    assert_eq!(wrapper_of("sshpass -e /usr/bin/ssh -i key"), "sshpass -e /usr/bin/ssh");
    assert_eq!(wrapper_of("sshpass -p ssh ssh"), "sshpass -p ssh ssh");
    assert_eq!(wrapper_of("my-tunnel --site north"), "my-tunnel --site north");
}

#[test]
fn only_the_flag_for_quiet_is_left_out() {
    let words = "-q -qT -Cqp22 -lquentin -oHostName=qa queue -".split(' ');
    let kept: Vec<_> = words.filter_map(without_quiet_flag).collect();
    assert_eq!(kept.join(" "), "-T -Cp22 -lquentin -oHostName=qa queue -");
}
