//! Debian's sshd on loopback, with stock forwarding rules and keys of its own.

use std::net::{TcpListener, TcpStream};
use std::path::Path;
use std::process::Command;

use super::{Pc, Run, Running, gx, wait_until};

pub struct Sshd {
    /// The server's folders.
    pub server: Pc,
    /// The value for `--ssh`, with which the server is `server`.
    pub ssh: String,
    _process: Running,
}

impl Sshd {
    pub fn start() -> Self {
        Self::with("", Path::new(gx()).parent().unwrap())
    }

    /// With more lines of configuration, and `bin` on the PATH of its commands.
    pub fn with(more: &str, bin: &Path) -> Self {
        let server = Pc::local();
        let [host_key, key] = ["host", "key"].map(|name| server.path(name));
        for key in [&host_key, &key] {
            Command::new("ssh-keygen")
                .args(["-q", "-t", "ed25519", "-N", "", "-f", key])
                .run()
                .ok();
        }
        let port = TcpListener::bind("127.0.0.1:0").unwrap().local_addr().unwrap().port();
        let (bin, config, home) = (bin.display(), server.path("../config"), server.path(""));
        let sshd_config = server.write(
            "sshd_config",
            format!(
                "ListenAddress 127.0.0.1:{port}\nHostKey {host_key}\nAuthorizedKeysFile {key}.pub\n\
                 PidFile none\nStrictModes no\nUsePAM yes\nLogLevel ERROR\n\
                 SetEnv PATH={bin}:/usr/bin:/bin GX_CONFIG_DIR={config} HOME={home}\n{more}\n"
            ),
        );
        let known = server.write("known_hosts", format!("server {}", server.read("host.pub")));
        let ssh_config = server.write(
            "ssh_config",
            format!(
                "HostName 127.0.0.1\nPort {port}\nHostKeyAlias server\nIdentityFile {key}\n\
                 IdentitiesOnly yes\nIdentityAgent none\nUserKnownHostsFile {known}\nBatchMode yes\n"
            ),
        );
        let process = Command::new("/usr/sbin/sshd")
            .args(["-D", "-E", &server.path("log"), "-f", &sshd_config])
            .start();
        wait_until("sshd", || TcpStream::connect(("127.0.0.1", port)).is_ok());
        Self { server, ssh: format!("ssh -F {ssh_config}"), _process: process }
    }
}
