//! A real disk that a test can fill. Mounting it needs root.

use std::fs::{self, File};
use std::io::{self, Read};
use std::process::Command;

use super::Run;

pub struct SmallDisk(String);

impl SmallDisk {
    /// `size` is as `mount` takes it, such as `256k`.
    pub fn at(folder: String, size: &str) -> Self {
        fs::create_dir_all(&folder).unwrap();
        let options = format!("size={size}");
        Command::new("mount").args(["-t", "tmpfs", "-o", &options, "small", &folder]).run().ok();
        Self(folder)
    }

    pub fn fill(&self) {
        let mut filler = File::create(format!("{}/filler", self.0)).unwrap();
        io::copy(&mut io::repeat(1).take(1 << 30), &mut filler).unwrap_err();
    }

    pub fn make_room(&self) {
        fs::remove_file(format!("{}/filler", self.0)).unwrap();
    }

    pub fn free_bytes(&self) -> u64 {
        let disk = rustix::fs::statvfs(&*self.0).unwrap();
        disk.f_bavail * disk.f_frsize
    }
}

impl Drop for SmallDisk {
    fn drop(&mut self) {
        Command::new("umount").args(["--lazy", &self.0]).run();
    }
}
