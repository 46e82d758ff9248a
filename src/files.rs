//! Finds the user's folders, and holds small file operations that several parts of gx need.

use std::fs::{self, DirBuilder, File, OpenOptions};
use std::io::{self, Read, Write};
use std::path::{self, Path, PathBuf};
use std::time::{Duration, Instant, SystemTime};
use std::{env, thread};

use crate::outcome::{Cres, Fault};
use crate::system::{env_variable, names};
use crate::text::same_name;

const SCRATCH_PREFIX: &str = "gx-";

/// Returns the folder that holds pairings, tickets, and the GX.INI that is used if there is no
/// other.
pub fn config_folder() -> Result<PathBuf, Fault> {
    user_folder("GX_CONFIG_DIR", ".config", dirs::config_dir)
}

/// Returns the folder that holds the agent's log, and gx's working files for boxes and `gx fun`.
pub fn state_folder() -> Result<PathBuf, Fault> {
    user_folder("GX_STATE_DIR", ".local/state", dirs::data_local_dir)
}

/// Returns the folder that the environment variable names, or else gx's folder in the system's
/// usual place. On Unix that place is `unix_parent` under the home folder.
fn user_folder(
    variable_name: &str,
    unix_parent: &str,
    windows_parent: fn() -> Option<PathBuf>,
) -> Result<PathBuf, Fault> {
    let folder = match env_variable(variable_name) {
        Some(folder) => path::absolute(folder).ok(),
        // The XDG variables are ignored. They are set at login but not by cron, and gx must find
        // the same folder under both.
        None if cfg!(unix) => names::home_folder().map(|home| home.join(unix_parent).join("gx")),
        None => windows_parent().map(|parent| parent.join("gx")),
    };
    folder.ok_or_else(|| {
        let message = format!("this user has no home folder; set {variable_name}");
        Fault::system(Cres::PATH_NOT_FOUND, message)
    })
}

/// Returns the system's temporary folder.
pub fn temp_folder() -> PathBuf {
    restore_temp_folder();
    env::temp_dir()
}

/// Creates the temporary folder again if it has gone. Windows Server may delete a session's
/// temporary folder after a week, although the user is still signed in.
pub fn restore_temp_folder() {
    if cfg!(windows) {
        recreate_if_missing(&env::temp_dir());
    }
}

/// Creates `folder` if it is missing. If its parent is missing too, nothing is created, because the
/// name has more likely been mistyped than the folder deleted.
fn recreate_if_missing(folder: &Path) {
    if !folder.exists() {
        // Whatever then uses the folder reports a failure in its own words.
        let _ = fs::create_dir(folder);
    }
}

/// Returns whether something has this name, even if it is only a dangling symbolic link.
pub fn is_present(path: &Path) -> bool {
    path.symlink_metadata().is_ok()
}

/// Returns whether two names lead to the same file or folder.
pub fn is_same_file(first: &Path, second: &Path) -> bool {
    // The metadata is compared first, for two reasons. Some network disks give every file the same
    // ID. And reading the ID opens the file, which would block if that were a named pipe.
    let kind_size_and_time = |path: &Path| {
        let metadata = path.metadata().ok()?;
        if !metadata.is_dir() && !metadata.is_file() {
            return None;
        }
        Some((metadata.is_dir(), metadata.len(), metadata.modified().ok()))
    };
    let Some(first_metadata) = kind_size_and_time(first) else { return false };
    if kind_size_and_time(second) != Some(first_metadata) {
        return false;
    }
    same_file::is_same_file(first, second).unwrap_or(false)
}

/// Like [`is_same_file`], but also returns true if the two are almost certainly the same file.
///
/// A FUSE file system can offer a second view of a file, under another device number. If it ignores
/// letter case, it may also give each spelling of the name its own inode number.
pub fn may_be_same_file(first: &Path, second: &Path) -> bool {
    #[cfg(unix)]
    if looks_like_another_view(first, second) {
        return true;
    }
    is_same_file(first, second)
}

/// Returns whether two files have the same times, and either the same inode number or names that
/// differ only in a letter case that the file system ignores.
#[cfg(unix)]
fn looks_like_another_view(first: &Path, second: &Path) -> bool {
    use std::os::unix::fs::MetadataExt;

    let Ok(first_metadata) = first.metadata() else { return false };
    let Ok(second_metadata) = second.metadata() else { return false };
    let times = |metadata: &fs::Metadata| {
        (metadata.modified().ok(), metadata.ctime(), metadata.ctime_nsec())
    };
    if times(&first_metadata) != times(&second_metadata) {
        return false;
    }
    if first_metadata.ino() == second_metadata.ino() {
        return true;
    }
    if !same_name(&first.to_string_lossy(), &second.to_string_lossy()) {
        return false;
    }
    // If the folder lists only one spelling of the name, both spellings lead to that entry.
    let folder = second.parent().unwrap_or(second);
    let name = second.file_name().unwrap_or_default().to_string_lossy();
    find_ignoring_case(folder, &name).len() == 1
}

/// Returns the entries of `folder` that are called `name` in any letter case.
pub fn find_ignoring_case(folder: &Path, name: &str) -> Vec<PathBuf> {
    let has_the_name = |entry: &fs::DirEntry| {
        entry.file_name().to_str().is_some_and(|entry_name| same_name(entry_name, name))
    };
    readable_entries(folder).filter(has_the_name).map(|entry| entry.path()).collect()
}

/// Returns the paths in `folder`, or none if it cannot be read.
pub fn entries(folder: &Path) -> impl Iterator<Item = PathBuf> + use<> {
    readable_entries(folder).map(|entry| entry.path())
}

fn readable_entries(folder: &Path) -> impl Iterator<Item = fs::DirEntry> + use<> {
    let results = fs::read_dir(folder).into_iter().flatten();
    results.filter_map(Result::ok)
}

/// Returns when `path` was last modified. A symbolic link is not followed.
pub fn last_changed(path: &Path) -> Option<SystemTime> {
    path.symlink_metadata().and_then(|metadata| metadata.modified()).ok()
}

/// Returns whether `path` was last modified more than `limit` ago, or false if that is not known.
pub fn is_older_than(path: &Path, limit: Duration) -> bool {
    let age = last_changed(path).and_then(|time| time.elapsed().ok());
    age.is_some_and(|age| age > limit)
}

/// Reads a whole file, or fails if it is longer than `max_bytes`. The limit also holds for a pipe
/// or a device that never ends.
pub fn read_at_most(path: &Path, max_bytes: u64) -> io::Result<Vec<u8>> {
    let file = File::open(path)?;
    let size = file.metadata()?.len();
    if size > max_bytes {
        return Err(io::ErrorKind::FileTooLarge.into());
    }
    // Reading one byte more than the limit shows whether the file is too long.
    let mut bytes = Vec::with_capacity(size as usize + 1);
    file.take(max_bytes + 1).read_to_end(&mut bytes)?;
    if bytes.len() as u64 > max_bytes {
        return Err(io::ErrorKind::FileTooLarge.into());
    }
    Ok(bytes)
}

/// Removes a file. It is not an error if there is no such file.
pub fn remove(path: &Path) -> Result<(), Fault> {
    match fs::remove_file(path) {
        Err(error) if error.kind() != io::ErrorKind::NotFound => {
            Err(Fault::file("remove", path, &error))
        }
        _ => Ok(()),
    }
}

/// Creates `folder` and its parents for this user alone. Windows profiles are private already.
pub fn create_private_folder(folder: &Path) -> io::Result<()> {
    let mut builder = DirBuilder::new();
    #[cfg(unix)]
    std::os::unix::fs::DirBuilderExt::mode(&mut builder, 0o700);
    builder.recursive(true).create(folder)
}

/// Creates a folder in `parent` for this user alone. It is removed when the result is dropped.
pub fn create_scratch_folder(parent: &Path) -> io::Result<tempfile::TempDir> {
    let mut builder = tempfile::Builder::new();
    #[cfg(unix)]
    builder.permissions(std::os::unix::fs::PermissionsExt::from_mode(0o700));
    builder.prefix(SCRATCH_PREFIX).tempdir_in(parent)
}

/// Returns whether `path` could be a folder that this user made with [`create_scratch_folder`]. A
/// symbolic link never counts.
pub fn is_own_scratch_folder(path: &Path) -> bool {
    let name = path.file_name().unwrap_or_default();
    if !name.as_encoded_bytes().starts_with(SCRATCH_PREFIX.as_bytes()) {
        return false;
    }
    let Ok(metadata) = path.symlink_metadata() else { return false };
    #[cfg(unix)]
    if std::os::unix::fs::MetadataExt::uid(&metadata) != rustix::process::geteuid().as_raw() {
        return false;
    }
    metadata.is_dir()
}

/// Returns options that open a file for reading and writing. If it is missing, they create it for
/// this user alone.
pub fn private_file_options() -> OpenOptions {
    let mut options = OpenOptions::new();
    #[cfg(unix)]
    std::os::unix::fs::OpenOptionsExt::mode(&mut options, 0o600);
    options.read(true).write(true).create(true).truncate(false);
    options
}

/// What a file that is being replaced must survive without damage.
#[derive(Clone, Copy, PartialEq)]
pub enum Durability {
    /// The process may be killed. The new contents are not flushed to the disk.
    SurvivesKill,
    /// The machine may lose power. The new contents are flushed before they replace the old.
    SurvivesPowerCut,
}

/// Replaces a private file in one step, so that a reader sees either the old contents or the new.
pub fn replace(path: &Path, contents: &[u8], durability: Durability) -> io::Result<()> {
    // gx opens the new file itself. If the tempfile crate did, then on Windows the file would keep
    // the attribute that marks it as temporary.
    let create = |name: &Path| private_file_options().create_new(true).open(name);
    let folder = path.parent().unwrap_or(path);
    let mut file = tempfile::Builder::new().make_in(folder, create)?;
    file.as_file_mut().write_all(contents)?;
    if durability == Durability::SurvivesPowerCut {
        file.as_file().sync_all()?;
    }
    // Unlike the crate's `persist`, `fs::rename` replaces a file that a Windows reader has open.
    let temporary_path = file.into_temp_path();
    retry_while_in_use(path, || fs::rename(&temporary_path, path))
}

/// Waits until what was written to `file` is on the disk. This succeeds for a file that cannot be
/// flushed, such as a pipe, because nothing more can be done for it.
pub fn flush_data(file: &File) -> io::Result<()> {
    ignore_unsupported(file.sync_data())
}

/// Like [`flush_data`], but also flushes the file's times and mode.
pub fn flush_all(file: &File) -> io::Result<()> {
    ignore_unsupported(file.sync_all())
}

/// Turns the error of a file that cannot be flushed at all into success.
fn ignore_unsupported(flush_result: io::Result<()>) -> io::Result<()> {
    use io::ErrorKind::{InvalidInput, Unsupported};
    // A virtual drive on Windows answers with one of these errors.
    const ERROR_INVALID_FUNCTION: i32 = 1;
    const ERROR_NOT_SUPPORTED: i32 = 50;
    match flush_result {
        Err(error) if matches!(error.kind(), Unsupported | InvalidInput) => Ok(()),
        Err(error) if is_windows_error(&error, &[ERROR_INVALID_FUNCTION, ERROR_NOT_SUPPORTED]) => {
            Ok(())
        }
        other => other,
    }
}

/// Calls `rename`, which moves a new file to `path`. On Windows that can fail while another
/// program, such as a virus scanner, has either file open. So the call is repeated for some
/// seconds.
pub fn retry_while_in_use(
    path: &Path,
    mut rename: impl FnMut() -> io::Result<()>,
) -> io::Result<()> {
    const MAX_RETRY_TIME: Duration = Duration::from_secs(5);
    const RETRY_DELAY: Duration = Duration::from_millis(50);
    const ERROR_ACCESS_DENIED: i32 = 5;
    const ERROR_SHARING_VIOLATION: i32 = 32;
    const ERROR_LOCK_VIOLATION: i32 = 33;
    let in_use_errors = [ERROR_ACCESS_DENIED, ERROR_SHARING_VIOLATION, ERROR_LOCK_VIOLATION];
    let began = Instant::now();
    loop {
        match rename() {
            Err(error) if is_windows_error(&error, &in_use_errors) => {
                if began.elapsed() > MAX_RETRY_TIME {
                    return Err(sharing_violation(path).unwrap_or(error));
                }
                thread::sleep(RETRY_DELAY);
            }
            result => return result,
        }
    }
}

fn is_windows_error(error: &io::Error, numbers: &[i32]) -> bool {
    cfg!(windows) && error.raw_os_error().is_some_and(|number| numbers.contains(&number))
}

/// Returns Windows' "in use" error if another process has `path` open, and otherwise `None`.
///
/// A rename reports an open handle as "access denied". Opening the file for exclusive use tells
/// that apart from a real lack of permission.
fn sharing_violation(path: &Path) -> Option<io::Error> {
    let mut exclusive_options = File::options();
    #[cfg(windows)]
    std::os::windows::fs::OpenOptionsExt::share_mode(&mut exclusive_options, 0);
    let error = exclusive_options.read(true).open(path).err()?;
    if Cres::from(&error) == Cres::IN_USE { Some(error) } else { None }
}

/// An exclusive lock between processes. The system releases it if its holder dies.
pub struct Lock(File);

impl Lock {
    /// Locks the file `path`, and waits if somebody else holds the lock. A missing file is created.
    pub fn acquire(path: &Path) -> io::Result<Self> {
        let file = private_file_options().open(path)?;
        file.lock()?;
        Ok(Self(file))
    }

    /// Like [`Self::acquire`], but returns `None` if somebody else holds the lock, or if the file
    /// cannot be locked.
    pub fn try_acquire(path: &Path) -> io::Result<Option<Self>> {
        let file = private_file_options().open(path)?;
        match file.try_lock() {
            Ok(()) => Ok(Some(Self(file))),
            Err(_) => Ok(None),
        }
    }

    /// Returns whether a process holds the lock on `path`, which shows that the process is alive.
    pub fn is_held(path: &Path) -> bool {
        let Ok(file) = File::open(path) else { return false };
        let is_held = matches!(file.try_lock_shared(), Err(fs::TryLockError::WouldBlock));
        // Unlocking may fail if the shared lock was refused, and then there is nothing to release.
        let _ = file.unlock();
        is_held
    }
}

impl Drop for Lock {
    fn drop(&mut self) {
        // Closing the file is not always enough, because a child between fork and exec shares the
        // lock. If unlocking fails, closing is all that is left.
        let _ = self.0.unlock();
    }
}

/// Returns a standard stream as a file, without the standard library's buffer. That buffer would
/// read ahead, or hold back what is written.
#[cfg(unix)]
pub fn raw_stream(stream: impl std::os::fd::AsFd) -> io::Result<File> {
    stream.as_fd().try_clone_to_owned().map(File::from)
}

/// Returns a standard stream as a file, without the standard library's buffer. That buffer would
/// read ahead, or hold back what is written.
#[cfg(windows)]
pub fn raw_stream(stream: impl std::os::windows::io::AsHandle) -> io::Result<File> {
    stream.as_handle().try_clone_to_owned().map(File::from)
}

#[test]
fn a_temporary_folder_is_made_again_but_not_its_parent() {
    let temp = tempfile::tempdir().unwrap();
    recreate_if_missing(&temp.path().join("2"));
    recreate_if_missing(&temp.path().join("mistyped/2"));
    assert_eq!(Vec::from_iter(entries(temp.path())), [temp.path().join("2")]);
}
