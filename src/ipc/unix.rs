use std::fs::{self, File, Permissions};
use std::io;
use std::os::fd::AsRawFd;
use std::os::unix::fs::PermissionsExt;
use std::os::unix::net::UnixListener;
pub use std::os::unix::net::UnixStream as Stream;
use std::path::{Path, PathBuf};

/// A socket's path holds little more than this.
const MAX_PATH: usize = 100;

pub struct Listener(UnixListener);

impl Listener {
    pub fn bind(address: &Path) -> io::Result<Self> {
        // The folder keeps others out, from before the socket exists.
        fs::set_permissions(address.parent().unwrap_or(address), Permissions::from_mode(0o700))?;
        shortened(address, |path| UnixListener::bind(path)).map(Self)
    }

    pub fn socket(&self) -> socket2::SockRef<'_> {
        (&self.0).into()
    }

    pub fn accept(&self) -> io::Result<Stream> {
        Ok(self.0.accept()?.0)
    }
}

pub fn connect(address: &Path) -> io::Result<Stream> {
    shortened(address, |path| Stream::connect(path))
}

/// Has `open` use a short path for `address`, by way of an open folder if that is needed.
pub fn shortened<T>(address: &Path, open: impl FnOnce(&Path) -> io::Result<T>) -> io::Result<T> {
    match address.parent().zip(address.file_name()) {
        Some((folder, name)) if address.as_os_str().len() > MAX_PATH => {
            let folder = File::open(folder)?;
            open(&PathBuf::from(format!("/proc/self/fd/{}", folder.as_raw_fd())).join(name))
        }
        _ => open(address),
    }
}
