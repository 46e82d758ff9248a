//! The two ways by which a job reaches an agent, for tests that must hold on both.

use std::process::{Command, Stdio};

use super::{Pc, Relay, Run, Running, Sshd, wait_until};

pub enum Way {
    Tcp,
    Link(Box<Sshd>),
}

/// An agent that grants everything, and a relay through which all of its calls pass.
pub struct Connection<'a> {
    pub agent: Running,
    pub relay: Relay,
    pc: &'a Pc,
    /// What a job gives as `GX_AGENT`.
    known_as: String,
}

impl Way {
    pub fn both() -> impl Iterator<Item = Self> {
        let tcp = std::iter::once_with(|| {
            println!("over TCP");
            Self::Tcp
        });
        tcp.chain(std::iter::once_with(|| {
            println!("over a link");
            Self::Link(Sshd::start().into())
        }))
    }

    /// Starts a new agent on `pc`, which comes from [`Pc::remote`]. The last one must have ended.
    pub fn connect<'a>(&self, pc: &'a Pc) -> Connection<'a> {
        if let Self::Link(sshd) = self {
            wait_until("the last link to end", || sshd.helpers().is_empty());
        }
        self.connect_as(pc, "desk")
    }

    /// A server knows the new agent as `name`.
    pub fn connect_as<'a>(&self, pc: &'a Pc, name: &str) -> Connection<'a> {
        let Self::Link(sshd) = self else {
            let agent = pc.serve(&[]);
            let relay = Relay::to(&agent.address);
            let known_as = pc.ticket_for(&relay.address);
            return Connection { agent: agent.process, relay, pc, known_as };
        };
        let (relay, ssh) = sshd.relay();
        let flags = ["--stay", "--allow", "all", "--name", name, "--ssh", &ssh, "server"];
        let mut connect = pc.admin(&["connect"]);
        let agent = connect.args(flags).stdin(Stdio::null()).stderr(Stdio::null()).start();
        let record = format!("../config/agents/{name}");
        wait_until("the link", || sshd.server.has(&record));
        sshd.job(name, &["--wait-for", "59", "path", "a"]).run().ok();
        Connection { agent, relay, pc, known_as: sshd.server.path(&record) }
    }
}

impl Connection<'_> {
    /// gx as a job calls it, in the folder `../job` of the PC.
    pub fn job(&self, args: &[&str]) -> Command {
        self.pc.job(&self.known_as, args)
    }
}
