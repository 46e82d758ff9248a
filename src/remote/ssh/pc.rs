//! The PC's end of `gx connect`.

use std::io::{self, BufRead, BufReader, Read, Write};
use std::path::PathBuf;
use std::process::{Child, Command, Stdio};
use std::thread;
use std::time::Duration;

use tempfile::TempDir;

use super::{Errand, Offer, READY};
use crate::outcome::{Cause, Fault};
use crate::pc::Options;
use crate::process::ends_within;
use crate::remote::address::Address;
use crate::remote::link::{Pulse, to_json};
use crate::remote::trust::{Guest, Secret};
use crate::remote::{Agent, Grant, Log, Name, Terms};

/// What a login shell exits with when it cannot find a command.
const NOT_FOUND: i32 = 127;

/// A user's ssh_config may say otherwise. OpenSSH before 8.7 knows none of these.
const A_PLAIN_SESSION: [&str; 3] =
    ["-oSessionType=default", "-oStdinNull=no", "-oForkAfterAuthentication=no"];

/// While this lives, the server can reach the PC.
pub struct Connection {
    ssh: Ssh,
    link: Child,
    /// Dropping it ends the link's input.
    heartbeat: Option<Pulse>,
    ticket_file: String,
}

struct Ssh {
    program: PathBuf,
    args: Vec<String>,
    destination: String,
    /// Holds the socket through which the second session shares the login.
    control: Option<TempDir>,
}

impl Connection {
    /// `ssh` is a program and its first arguments.
    pub fn open(
        ssh: &[String],
        destination: &str,
        name: Name,
        grants: Vec<Grant>,
        options: Options,
    ) -> Result<Self, Fault> {
        let ssh = Ssh::new(ssh, destination)?;
        let server = Name::like(destination);
        let (boxes, terms) =
            (Guest::boxes_of("connected", &server)?, Terms::new(Some(Log::in_state_folder()?)));
        let mut ticket = Agent::throwaway(server, grants, boxes, options, terms)?;
        let socket = format!("/tmp/gx-{}.sock", &Secret::random()?.digest().hex()[..24]);
        let forward = format!("{socket}:{}", ticket.address);
        ticket.address = Address::Forwarded(socket.into());

        let options = ["ControlPersist=no", "ClearAllForwardings=no", "ServerAliveInterval=10"];
        let mut link = ssh.command("yes");
        link.args(options.iter().flat_map(|option| ["-o", option])).args(["-T", "-R", &forward]);
        link.args(["--", destination, "gx helper link"])
            .stdin(Stdio::piped())
            .stdout(Stdio::piped());
        let link = link.spawn().map_err(|error| Fault::file("start", &ssh.program, &error))?;
        let mut connection = Self { ssh, link, heartbeat: None, ticket_file: String::new() };
        connection.ticket_file = connection.offer(&Offer { name, ticket: ticket.reveal() })?;
        Ok(connection)
    }

    /// The command that runs `job` on the server, or a shell if it is empty.
    pub fn job(&self, job: Vec<String>) -> Command {
        let mut command = self.ssh.command("no");
        command.args(["-o", "ClearAllForwardings=yes"]).args(job.is_empty().then_some("-t"));
        let errand = hex::encode(to_json(&Errand { ticket_file: self.ticket_file.clone(), job }));
        command.args(["--", &self.ssh.destination, &format!("gx helper job {errand}")]);
        command
    }

    fn offer(&mut self, offer: &Offer) -> Result<String, Fault> {
        if let Some((mut input, output)) = self.link.stdin.take().zip(self.link.stdout.take()) {
            // If ssh has ended already, its status says more than this error would.
            let _ = input.write_all(&[to_json(offer), b"\n".into()].concat());
            // A shell's start-up files may print first, and not end their line.
            let mut lines = BufReader::new(output.take(1 << 20)).split(b'\n').map_while(Result::ok);
            let ready = lines.find_map(|line| {
                Some(String::from_utf8_lossy(&line).split_once(READY)?.1.to_owned())
            });
            if let Some(ticket_file) = ready {
                thread::spawn(move || lines.for_each(drop));
                // sshd's ChannelTimeout would close a session that carries nothing.
                let heartbeat = Pulse::start(move || _ = input.write_all(b"\n"));
                let fault = |error| Fault::file("start a thread for", &self.ssh.program, &error);
                self.heartbeat = Some(heartbeat.map_err(fault)?);
                return Ok(ticket_file);
            }
        }
        let server = &self.ssh.destination.clone();
        let message = match self.close() {
            Some(NOT_FOUND) => format!(
                "{server} has no gx on the PATH of its ssh commands; install it in /usr/local/bin there"
            ),
            Some(1) => format!("gx on {server} refused the link; see its line above"),
            _ => format!("ssh could not open the link to {server}; see its lines above"),
        };
        Err(Fault::new(Cause::Unreachable, message))
    }

    /// At the end of its input the server tidies up. A server that cannot hear is not waited for.
    fn close(&mut self) -> Option<i32> {
        self.heartbeat = None;
        ends_within(Duration::from_secs(3), || matches!(self.link.try_wait(), Ok(None)));
        let _ = self.link.kill();
        self.link.wait().ok()?.code()
    }
}

impl Drop for Connection {
    fn drop(&mut self) {
        self.close();
    }
}

impl Ssh {
    fn new(words: &[String], destination: &str) -> Result<Self, Fault> {
        let (program, args) =
            words.split_first().map_or(("ssh", words), |(program, args)| (program, args));
        let program = which::which(program).map_err(|_| {
            Fault::new(
                Cause::Unreachable,
                format!(
                    "there is no program {program}; install OpenSSH's client, or name it with --ssh"
                ),
            )
        })?;
        // In /tmp, because a socket's path must be short, and ssh expands a % in it.
        let control =
            cfg!(unix).then(|| crate::files::private_scratch_in("/tmp".as_ref())).transpose();
        let control =
            control.map_err(|error: io::Error| Fault::file("write in", "/tmp".as_ref(), &error))?;
        let mut args = args.to_vec();
        let trial = Command::new(&program).args(&args).args(A_PLAIN_SESSION).arg("-V").output();
        if trial.is_ok_and(|trial| trial.status.success()) {
            args.extend(A_PLAIN_SESSION.map(String::from));
        }
        Ok(Self { program, args, destination: destination.into(), control })
    }

    fn command(&self, master: &str) -> Command {
        let mut command = Command::new(&self.program);
        command.args(&self.args).args(["-o", "RemoteCommand=none"]);
        match &self.control {
            Some(control) => command
                .args(["-o", &format!("ControlMaster={master}"), "-S"])
                .arg(control.path().join("ssh")),
            None => command.args(["-S", "none"]),
        };
        command
    }
}
