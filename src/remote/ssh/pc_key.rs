//! The PC's own ssh key, which belongs to one machine.
//!
//! A copy of the disk has the key too. So gx records in `key.ini` which machine made the key, and
//! uses the key on no other. That stops a clone from connecting by accident, but does not stop a
//! thief.
//!
//! The key is kept in the user's [state folder](files::state_folder), which some offices carry from
//! PC to PC in a virtual disk. So a machine never replaces the key of another. If the folder
//! already has another machine's key, this machine keeps its own in a subfolder.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Stdio;

use super::command::openssh_command;
use crate::files::{self, Lock};
use crate::outcome::{Cres, Fault};
use crate::remote::trust::Machine;
use crate::remote::{PublicKey, Store};

const PRIVATE_FILE_NAME: &str = "id_ed25519";

/// A machine's subfolder is named by this many digits of the machine's hash.
const SUBFOLDER_DIGITS: usize = 16;

pub struct PcKey {
    pub public: PublicKey,
    pub private_file: PathBuf,
}

impl PcKey {
    /// Returns this machine's key. Returns `None` if the key is missing or incomplete, or was made
    /// by another machine.
    pub fn load() -> Result<Option<Self>, Fault> {
        let folder = key_folder()?;
        let record = record_store(&folder).read()?;
        let field = |name| record.get_from(None::<&str>, name);
        let private_file = folder.join(PRIVATE_FILE_NAME);
        if field("machine") != Some(Machine::current().as_str()) || !private_file.is_file() {
            return Ok(None);
        }
        make_private(&private_file);
        let public = field("key").and_then(|key| key.parse().ok());
        Ok(public.map(|public| Self { public, private_file }))
    }

    /// Makes this machine's key. Returns `None` if `keygen` cannot make Ed25519 keys.
    ///
    /// ssh-keygen writes the file, because Windows' ssh refuses a key file whose access list is not
    /// as it expects.
    pub fn create(keygen: &Path) -> Result<Option<Self>, Fault> {
        let folder = key_folder()?;
        let write_fault = |error| Fault::file("write in", &folder, &error);
        files::create_private_folder(&folder).map_err(write_fault)?;
        let _lock = Lock::acquire(&folder.join("creating.lock")).map_err(write_fault)?;
        // Another gx may have made the key while this one waited for the lock.
        if let Some(key) = Self::load()? {
            return Ok(Some(key));
        }

        // `key.ini` is removed first and written last, so that a half-made key is never used.
        let store = record_store(&folder);
        store.remove()?;
        let private_file = folder.join(PRIVATE_FILE_NAME);
        let Some(public) = run_keygen(keygen, &private_file)? else { return Ok(None) };
        store.update(|record| {
            let mut section = record.with_general_section();
            section.set("machine", Machine::current().as_str()).set("key", public.to_string());
            Ok(())
        })?;
        Ok(Some(Self { public, private_file }))
    }
}

/// Returns the folder in which this machine's key is, or is to be made.
fn key_folder() -> Result<PathBuf, Fault> {
    let machine = Machine::current();
    let main_folder = files::state_folder()?.join("key");
    let subfolder = main_folder.join(&machine.as_str()[..SUBFOLDER_DIGITS]);
    let main_record = record_store(&main_folder).read()?;
    let main_owner = main_record.get_from(None::<&str>, "machine");
    let is_main_folder_taken = main_owner.is_some_and(|owner| owner != machine.as_str());
    Ok(if is_main_folder_taken || subfolder.is_dir() { subfolder } else { main_folder })
}

/// Returns the file that records the public key in `folder`, and the machine that made it.
fn record_store(folder: &Path) -> Store {
    Store::at(folder.join("key.ini"), "run gx agent install again")
}

/// Has ssh-keygen write a new key to `private_file`, and returns the public key. Returns `None` if
/// this ssh-keygen cannot make Ed25519 keys.
fn run_keygen(keygen: &Path, private_file: &Path) -> Result<Option<PublicKey>, Fault> {
    let public_file = private_file.with_extension("pub");
    files::remove(private_file)?;
    files::remove(&public_file)?;
    let output = openssh_command(keygen)
        .args(["-q", "-t", "ed25519", "-N", "", "-C", "gx", "-f"])
        .arg(private_file)
        .stdin(Stdio::piped())
        .output()
        .map_err(|error| Fault::file("start", keygen, &error))?;
    let public = fs::read_to_string(&public_file).ok().and_then(|line| line.parse().ok());
    let Some(public) = public.filter(|_| output.status.success()) else {
        let stderr = String::from_utf8_lossy(&output.stderr);
        if stderr.contains("FIPS") || stderr.contains("unknown key type") {
            return Ok(None);
        }
        let message = format!(
            "ssh-keygen could not make {} ({}); check that folder and its disk",
            private_file.display(),
            stderr.trim()
        );
        return Err(Fault::system(Cres::GENERAL, message));
    };
    // The server is about to rely on the key, so the key must survive a power cut.
    let flushed =
        fs::File::options().write(true).open(private_file).and_then(|file| file.sync_all());
    flushed.map_err(|error| Fault::file("write", private_file, &error))?;
    Ok(Some(public))
}

/// Takes away other users' access to the key, which a careless `chmod -R` or restore may have given
/// them. ssh refuses a key that others can read.
#[cfg(unix)]
fn make_private(file: &Path) {
    use std::os::unix::fs::PermissionsExt;
    if file.metadata().is_ok_and(|metadata| metadata.permissions().mode() & 0o077 != 0) {
        // If this fails, ssh refuses the key, and the login reports the failure.
        let _ = fs::set_permissions(file, fs::Permissions::from_mode(0o600));
    }
}

/// Does nothing, because the file keeps the access list that ssh-keygen gave it.
#[cfg(windows)]
fn make_private(_: &Path) {}
