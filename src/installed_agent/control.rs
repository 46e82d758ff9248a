//! The control channel, over which the operator's commands reach their running agents and the
//! *watcher*, which is the process that restarts the installed agent. No other user can use it.
//!
//! Each of those processes listens at a *control address*, which is a name in the state folder. It
//! holds a lock on that address for as long as it runs.

use std::io;
use std::net::SocketAddr;
use std::path::{Path, PathBuf};
use std::time::Duration;

use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};

use crate::files::{self, Lock};
use crate::ipc::{self, IpcConnection, ListenerLock};
use crate::outcome::Fault;
use crate::remote::ssh::LinkState;
use crate::remote::{Name, RunningRequest};
use crate::system::Elevation;

const REPLY_TIMEOUT: Duration = Duration::from_secs(10);

/// At most this many agents that run in terminals get a control address, and so show in `status`.
const MAX_FOREGROUND_AGENTS: usize = 64;

/// The name of the installed agent's control address.
pub const INSTALLED_AGENT_NAME: &str = "installed";

/// The name of the watcher's control address.
pub const WATCHER_NAME: &str = "watcher";

/// What a command can ask of a running agent. The watcher obeys only `Stop`.
#[derive(Serialize, Deserialize)]
pub enum ControlRequest {
    Status,
    /// Read the pairings again, because the servers among them have changed.
    Reload,
    Stop,
}

/// How an agent was started.
#[derive(Clone, Copy, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Role {
    /// The watcher started it.
    Installed,
    /// `gx agent serve` started it.
    Serve,
    /// `gx connect --stay` started it.
    Connect,
}

/// What a running agent reports about itself.
#[derive(Serialize, Deserialize)]
pub struct Status {
    pub role: Role,
    pub pid: u32,
    pub version: String,
    pub listening: SocketAddr,
    /// The agent's GX folder.
    pub home: String,
    /// The agent's GX.INI, if one was named.
    pub ini: Option<String>,
    pub links: Vec<LinkStatus>,
    #[serde(rename = "under_way")]
    pub running_requests: Vec<RunningRequest>,
    /// Whether the agent was started where there is a desktop. An agent of gx 0.2 does not say.
    #[serde(default)]
    pub has_desktop: Option<bool>,
    /// How the agent comes to run "as administrator" on Windows, or `None` if it does not.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub elevation: Option<Elevation>,
}

/// What a running agent reports about one of its links.
#[derive(Serialize, Deserialize)]
pub struct LinkStatus {
    pub server: Name,
    /// This PC's name on that server.
    pub pc: Name,
    /// Whether the link is confined. An agent of gx 0.2 has no confined links, and leaves this out.
    #[serde(default)]
    pub confined: bool,
    #[serde(flatten)]
    pub state: LinkState,
}

impl Status {
    /// Returns whether `home` is the agent's GX folder.
    pub fn has_home(&self, home: &Path) -> bool {
        is_same_path(home, self.home.as_ref())
    }

    /// Returns whether `ini` is the agent's GX.INI.
    pub fn has_ini(&self, ini: &Path) -> bool {
        match &self.ini {
            Some(own_ini) => is_same_path(ini, own_ini.as_ref()),
            None => is_same_path(ini, &Path::new(&self.home).join("GX.INI")),
        }
    }
}

/// Returns whether two paths lead to the same file. Equal paths do, even if nothing is there yet.
fn is_same_path(first: &Path, second: &Path) -> bool {
    first == second || files::is_same_file(first, second)
}

/// Returns the path of `name` in the folder of control addresses.
pub fn address(name: &str) -> Result<PathBuf, Fault> {
    Ok(files::state_folder()?.join("controls").join(name))
}

/// Takes the lock on the control address `name`. Returns `None` if another process has it.
pub fn claim(name: &str) -> Result<Option<ListenerLock>, Fault> {
    let address = address(name)?;
    ListenerLock::try_acquire(&address).map_err(|error| Fault::file("write", &address, &error))
}

/// Returns whether some process holds the lock on `address`.
pub fn is_claimed(address: &Path) -> bool {
    Lock::is_held(&address.with_extension("lock"))
}

/// Claims the first free numbered address, for an agent in a terminal. The numbers are used again,
/// so that the files of agents that were killed do not pile up.
///
/// Returns `None` if every number is taken, or if a lock file cannot be written.
pub fn claim_first_free() -> Option<ListenerLock> {
    for number in 0..MAX_FOREGROUND_AGENTS {
        if let Some(lock) = claim(&number.to_string()).ok()? {
            return Some(lock);
        }
    }
    None
}

/// Sends `request` to the process at `address`, and waits for its reply.
pub fn send<T: DeserializeOwned + Send + 'static>(
    address: &Path,
    request: &ControlRequest,
) -> io::Result<T> {
    let connection = IpcConnection::connect(address)?;
    connection.send(request)?;
    ipc::receive_within(&connection.inbox()?, REPLY_TIMEOUT)
}

/// Asks the process at `address` to stop, if there is one.
pub fn send_stop(address: &Path) {
    // A process that stops sends no reply, so an error is the normal result.
    let _ = send::<()>(address, &ControlRequest::Stop);
}

/// Returns the control addresses of this user's agents, with the installed agent's first.
pub fn agent_addresses() -> Vec<PathBuf> {
    let Ok(folder) = address("") else { return Vec::new() };
    // The folder's other files, such as the locks, all have an extension.
    let is_agent = |path: &PathBuf| path.extension().is_none() && !path.ends_with(WATCHER_NAME);
    let mut addresses: Vec<_> = files::entries(&folder).filter(is_agent).collect();
    addresses.sort_by_key(|path| !path.ends_with(INSTALLED_AGENT_NAME));
    addresses
}

/// Returns the status of each of this user's running agents.
pub fn statuses() -> Vec<Status> {
    agent_addresses()
        .iter()
        .filter_map(|address| send(address, &ControlRequest::Status).ok())
        .collect()
}

/// Tells the installed agent that the servers among the pairings have changed.
pub fn reload() {
    if let Ok(address) = address(INSTALLED_AGENT_NAME) {
        // An agent that is not running reads the pairings when it starts.
        let _ = send::<Status>(&address, &ControlRequest::Reload);
    }
}
