//! The flags that give a route, which says how this PC reaches a server with ssh and what the PC is
//! called there.

use anyhow::Result;
use gx::remote::{Login, Name, NotConfined, Route};
use gx::text::words::split_unix;

use crate::usage_error::usage_error;
use crate::value_parsers;

// The flags that `gx connect`, `gx agent install` and `gx agent pair` share. Each of those commands
// has an argument of its own, called `destination`, that names the server.
#[derive(Clone, clap::Args)]
pub struct RouteArgs {
    /// Call this PC NAME on the server. This is the name that jobs give to --agent [default: this
    /// PC's host name, or HOST-USER on a Remote Desktop host]
    #[arg(id = "pc", long = "name", value_name = "NAME", requires = "destination")]
    name: Option<Name>,
    /// Run COMMAND as ssh. It may include options, as in 'ssh -p 2222' [default: ssh]
    #[arg(long, value_name = "COMMAND", requires = "destination", value_parser = value_parsers::non_blank)]
    ssh: Option<String>,
}

impl RouteArgs {
    /// Whether `--name` was given.
    pub fn has_name(&self) -> bool {
        self.name.is_some()
    }

    /// Returns the route to `destination`. Whatever the flags leave out is taken from `former`,
    /// which is the stored route to the same server.
    ///
    /// The route uses the operator's own login. Only an enrolment changes that to the PC's key.
    pub fn into_route(self, destination: String, former: Option<&Route>) -> Result<Route> {
        let ssh = match (self.ssh, former) {
            (Some(command), _) => split_ssh_command(&command)?,
            (None, Some(former)) => former.ssh.clone(),
            (None, None) => split_ssh_command("ssh")?,
        };
        // Stored settings may have been copied from another machine, as a Windows roaming profile
        // does. Their route then holds that machine's name, not this PC's.
        let former_of_this_pc =
            former.filter(|route| route.login != Login::CopiedFromAnotherMachine);
        let former_name = former_of_this_pc.map(|route| route.pc.clone());
        let pc = self.name.or(former_name).unwrap_or_else(Name::default_for_this_pc);
        Ok(Route { destination, ssh, pc, login: Login::OperatorsOwn(NotConfined::NeverEnrolled) })
    }
}

/// Splits the value of `--ssh` into the program and its arguments.
fn split_ssh_command(command: &str) -> Result<Vec<String>> {
    let words = split_unix(command).map_err(|reason| usage_error(format!("in --ssh, {reason}")))?;
    Ok(words.into_iter().map(|word| word.text).collect())
}
