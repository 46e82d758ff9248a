//! Looks up host names and users' home folders, with the same results as the system's own programs.
//!
//! The *static gx* is the build that is statically linked with musl. It can consult only local
//! files and DNS. It cannot load the system's modules for other sources, such as mDNS or a
//! directory service. So it runs the system's `getent` command, if there is one.

use std::fs;
use std::net::{SocketAddr, ToSocketAddrs};
use std::path::PathBuf;
use std::process::Command;

/// Whether this is the static gx.
const IS_STATIC: bool = cfg!(target_env = "musl");

/// The index of the home folder among the fields of a user's line in the passwd database.
#[cfg(unix)]
const PASSWD_HOME_FIELD: usize = 5;

/// Returns the addresses of `host`, each with `port`. The list is empty if the host is unknown.
pub fn resolve_host(host: &str, port: u16) -> Vec<SocketAddr> {
    let is_ipv6_address = host.contains(':');
    if !IS_STATIC || is_ipv6_address {
        return resolve_in_process(host, port);
    }
    if system_uses_only_files_and_dns() {
        let found = resolve_in_process(host, port);
        if !found.is_empty() {
            return found;
        }
    }
    match resolve_with_getent(host, port) {
        Some(found) => found,
        None => resolve_in_process(host, port),
    }
}

/// Looks `host` up with the C library that gx is linked with.
fn resolve_in_process(host: &str, port: u16) -> Vec<SocketAddr> {
    match (host, port).to_socket_addrs() {
        Ok(found) => found.collect(),
        Err(_) => Vec::new(),
    }
}

/// Looks `host` up with `getent`. Returns `None` if `getent` cannot be asked.
fn resolve_with_getent(host: &str, port: u16) -> Option<Vec<SocketAddr>> {
    let output = getent("ahosts", host)?;
    // The output repeats each address for each type of socket. STREAM is the type for TCP.
    let tcp_lines = output.lines().filter_map(|line| line.split_once(" STREAM"));
    Some(tcp_lines.flat_map(|(address, _)| resolve_in_process(address.trim(), port)).collect())
}

/// Returns the home folder of this process's user.
pub fn home_folder() -> Option<PathBuf> {
    #[cfg(unix)]
    if IS_STATIC
        && super::env_variable("HOME").is_none()
        && let Some(home) = home_folder_from_getent()
    {
        return Some(home);
    }
    dirs::home_dir()
}

#[cfg(unix)]
fn home_folder_from_getent() -> Option<PathBuf> {
    let user_id = rustix::process::getuid().as_raw();
    let passwd_line = getent("passwd", &user_id.to_string())?;
    let home = passwd_line.split(':').nth(PASSWD_HOME_FIELD)?;
    if home.is_empty() { None } else { Some(home.into()) }
}

/// Whether the system looks for hosts only in the sources that the static gx can consult itself.
/// If so, gx can save the cost of running `getent`.
fn system_uses_only_files_and_dns() -> bool {
    let settings = fs::read_to_string("/etc/nsswitch.conf").unwrap_or_default();
    let mut host_settings =
        settings.lines().filter_map(|line| line.trim_start().strip_prefix("hosts"));
    host_settings.all(|sources| sources.split_whitespace().eq([":", "files", "dns"]))
}

/// Runs `getent` and returns its output, which is empty if `key` is unknown. Returns `None` if
/// there is no `getent`, or if it would take `key` for an option.
fn getent(database: &str, key: &str) -> Option<String> {
    if key.starts_with('-') {
        return None;
    }
    let run = |program| Command::new(program).args([database, key]).output();
    // The usual path is tried first, because a job's PATH may not lead to `getent`.
    let output = match run("/usr/bin/getent") {
        Ok(output) => output,
        Err(_) => run("getent").ok()?,
    };
    String::from_utf8(output.stdout).ok()
}
