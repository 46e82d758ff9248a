//! Carries a private connection over a Unix socket.

use std::fs::{self, File, Permissions};
use std::io;
use std::os::fd::AsRawFd;
use std::os::unix::fs::PermissionsExt;
use std::os::unix::net::UnixListener;
pub use std::os::unix::net::UnixStream as Stream;
use std::path::{Path, PathBuf};

/// The longest path that is used for a socket as it is. The system's limit is only a few bytes
/// more.
const MAX_PATH_BYTES: usize = 100;

pub struct Listener(UnixListener);

impl Listener {
    pub fn bind(address: &Path) -> io::Result<Self> {
        // The folder's mode keeps other users out, and does so even before the socket exists.
        let folder = address.parent().unwrap_or(address);
        fs::set_permissions(folder, Permissions::from_mode(0o700))?;
        with_short_path(address, |path| UnixListener::bind(path)).map(Self)
    }

    pub fn socket(&self) -> socket2::SockRef<'_> {
        (&self.0).into()
    }

    pub fn accept(&self) -> io::Result<Stream> {
        let (stream, _) = self.0.accept()?;
        Ok(stream)
    }
}

pub fn connect(address: &Path) -> io::Result<Stream> {
    with_short_path(address, |path| Stream::connect(path))
}

/// Calls `open` with a path to `address` that is short enough for a socket.
///
/// If `address` is too long, its folder is opened and then named through `/proc/self/fd`.
pub fn with_short_path<T>(
    address: &Path,
    open: impl FnOnce(&Path) -> io::Result<T>,
) -> io::Result<T> {
    match address.parent().zip(address.file_name()) {
        Some((folder, name)) if address.as_os_str().len() > MAX_PATH_BYTES => {
            let folder = File::open(folder)?;
            let short_folder = PathBuf::from(format!("/proc/self/fd/{}", folder.as_raw_fd()));
            open(&short_folder.join(name))
        }
        _ => open(address),
    }
}
