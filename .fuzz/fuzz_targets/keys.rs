//! No key or name can add more than its own line to `authorized_keys`, and no edit of that file
//! changes a line that is not gx's own.

#![no_main]

use gx::remote::server::key_lines::{foreign_line_with, line_for, pc_lines, with_pc, without_pc};
use gx::remote::{Name, PublicKey};

const GOOD_KEY: &str =
    "ssh-ed25519 AAAAC3NzaC1lZDI1NTE5AAAAIAEBAQEBAQEBAQEBAQEBAQEBAQEBAQEBAQEBAQEBAQEB";

fn makes_one_plain_line(name: &Name, key: &PublicKey) {
    let line = line_for(name, key);
    assert!(!line.contains(char::is_control) && !line.contains(['\\', '$', '`', ';', '\'']));
    assert_eq!(line.matches('"').count(), 2);
    assert_eq!(line.split(' ').count(), 8);
    let found: Vec<_> = pc_lines(line.as_bytes()).map(|line| (line.name, line.key)).collect();
    assert!(found == [(name.clone(), key.clone())]);
}

fn foreign_lines(file: &[u8]) -> Vec<&[u8]> {
    let lines = file.split_inclusive(|&byte| byte == b'\n');
    let foreign = lines.filter(|line| pc_lines(line).next().is_none());
    foreign.map(|line| line.strip_suffix(b"\n").unwrap_or(line)).collect()
}

fn edits_keep_the_other_lines(file: &[u8], name: &Name, key: &PublicKey) {
    foreign_line_with(file, key);
    let added = with_pc(file, name, key);
    assert!(pc_lines(&added).any(|line| line.name == *name && line.key == *key));
    assert_eq!(with_pc(&added, name, key), added);
    let removed = without_pc(&added, name);
    assert!(pc_lines(&removed).all(|line| line.name != *name));
    assert_eq!(foreign_lines(&added), foreign_lines(file));
    assert_eq!(foreign_lines(&removed), foreign_lines(file));
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let text = String::from_utf8_lossy(bytes);
    let name = text.parse().unwrap_or_else(|_| "desk".parse::<Name>().unwrap());
    let key = text.parse().unwrap_or_else(|_| GOOD_KEY.parse::<PublicKey>().unwrap());
    makes_one_plain_line(&name, &key);
    edits_keep_the_other_lines(bytes, &name, &key);

    // No fuzzer could guess a key's id, so the input also stands around a good line.
    let (before, after) = bytes.split_at(bytes.len() / 2);
    let line = line_for(&"old".parse().unwrap(), &key);
    edits_keep_the_other_lines(&[before, line.as_bytes(), after].concat(), &name, &key);
});
