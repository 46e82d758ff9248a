//! A scratch PC, and short ways to say what a call must have done.

mod agent;
#[cfg(unix)]
mod desktop;
mod frames;
#[cfg(target_os = "linux")]
mod linked;
mod operator;
mod outcome;
mod pc;
#[cfg(target_os = "linux")]
pub mod proc;
mod relay;
#[cfg(target_os = "linux")]
mod small_disk;
#[cfg(target_os = "linux")]
mod sshd;
#[cfg(target_os = "linux")]
mod way;

use std::fs::File;
use std::path::{Path, PathBuf, absolute};
use std::process::Child;
use std::sync::LazyLock;
use std::time::{Duration, Instant};
use std::{env, thread};

pub use agent::Agent;
#[cfg(unix)]
pub use desktop::{Desktop, Manager, Rect};
pub use frames::{LinkEnd, call_frame, link_frame};
#[cfg(target_os = "linux")]
pub use linked::LinkedPc;
pub use operator::{PendingCall, TerminalOperator};
pub use outcome::{Outcome, Run};
pub use pc::Pc;
use proptest::test_runner::{Config, RngSeed};
pub use relay::Relay;
#[cfg(target_os = "linux")]
pub use small_disk::SmallDisk;
#[cfg(target_os = "linux")]
pub use sshd::{AUTHORIZED_KEYS, PASSWORD, Sshd, descendants, gx_folder, public_gx};
#[cfg(target_os = "linux")]
pub use way::Way;

/// The binary under test: cargo's, unless `GX_UNDER_TEST` names another. Built on Linux and run
/// under Wine, its path first needs a drive.
pub fn gx() -> &'static str {
    static PATH: LazyLock<String> = LazyLock::new(|| {
        let path = env::var("GX_UNDER_TEST").unwrap_or(env!("CARGO_BIN_EXE_gx").into());
        text(&absolute(path).unwrap())
    });
    &PATH
}

/// A path in the source tree.
pub fn source(name: &str) -> String {
    text(&absolute(Path::new(env!("CARGO_MANIFEST_DIR")).join(name)).unwrap())
}

/// Only a hang takes this long.
pub const PATIENCE: Duration = Duration::from_secs(60);

/// The program in `tests/support/child.rs`.
pub fn child() -> String {
    example("test-child")
}

/// A program that cargo has built as an example.
pub fn example(name: &str) -> String {
    let name = format!("examples/{name}{}", env::consts::EXE_SUFFIX);
    let built = absolute(env!("CARGO_BIN_EXE_gx")).unwrap();
    let path: PathBuf = built.with_file_name(name).components().collect();
    assert!(path.exists(), "run plain `cargo test`, or `cargo build --examples` first");
    text(&path)
}

pub fn text(path: &Path) -> String {
    path.to_str().unwrap().into()
}

#[track_caller]
pub fn wait_for<T>(what: &str, mut found: impl FnMut() -> Option<T>) -> T {
    let began = Instant::now();
    loop {
        if let Some(found) = found() {
            return found;
        }
        assert!(began.elapsed() < PATIENCE, "gave up waiting for {what}");
        thread::sleep(Duration::from_millis(5));
    }
}

#[track_caller]
pub fn wait_until(what: &str, mut condition: impl FnMut() -> bool) {
    wait_for(what, || condition().then_some(()));
}

/// Whether a `test-child hold FILE` is alive.
pub fn is_held(file: impl AsRef<Path>) -> bool {
    File::open(file).is_ok_and(|file| file.try_lock_shared().is_err())
}

/// Lets a `test-child hold FILE` end.
pub fn release(file: impl AsRef<Path>) {
    std::fs::remove_file(file.as_ref().with_extension("leash")).unwrap();
    std::fs::remove_file(file).unwrap();
}

/// Bytes with no short period, so that a misplaced chunk shows.
pub fn noise(length: usize) -> Vec<u8> {
    (0..length as u64).map(|at| (at.wrapping_mul(0x9e37_79b9_7f4a_7c15) >> 56) as u8).collect()
}

pub fn seeded(cases: u32) -> Config {
    Config {
        cases,
        rng_seed: RngSeed::Fixed(23_916),
        failure_persistence: None,
        ..Config::default()
    }
}

/// A process that ends with the test.
pub struct Running(pub Child);

impl Running {
    #[track_caller]
    pub fn wait(&mut self) -> std::process::ExitStatus {
        wait_for("a process to end", || self.0.try_wait().unwrap())
    }
}

impl Drop for Running {
    fn drop(&mut self) {
        let _ = self.0.kill();
        let _ = self.0.wait();
    }
}
