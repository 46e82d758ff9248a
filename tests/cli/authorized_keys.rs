//! `gx pcs add --key` and `gx pcs remove`, which must never damage the administrator's way in.

use std::fs;
use std::os::unix::fs::{PermissionsExt, symlink};
use std::process::{Command, Stdio};

use base64ct::{Base64, Encoding};

use crate::support::{AUTHORIZED_KEYS, Outcome, Pc, Run, gx};

/// A public key in OpenSSH's form. Each number gives another.
pub fn key(number: u8) -> String {
    let bytes = [&b"\0\0\0\x0bssh-ed25519\0\0\0\x20"[..], &[number; 32]].concat();
    format!("ssh-ed25519 {}", Base64::encode_string(&bytes))
}

fn add(server: &Pc, name: &str, key: &str) -> Outcome {
    server.gx(&["pcs", "add", &format!("--key={key}"), "--", name])
}

fn contents(server: &Pc) -> Vec<u8> {
    fs::read(server.path(AUTHORIZED_KEYS)).unwrap()
}

fn mode(server: &Pc, name: &str) -> u32 {
    fs::metadata(server.path(name)).unwrap().permissions().mode() & 0o7777
}

#[test]
fn a_first_key_makes_a_private_file_with_one_restricted_line() {
    let server = Pc::local();
    add(&server, "desk", &format!(" {} a comment\r\n", key(1))).ok();
    add(&server, "DESK", &key(1)).ok();
    let line = server.read(AUTHORIZED_KEYS);
    assert!(line.to_lowercase().starts_with("restrict,command=\"gx helper link desk "), "{line}");
    assert!(line.ends_with(&format!("\" {} gx\n", key(1))) && line.lines().count() == 1, "{line}");
    assert_eq!(mode(&server, "../user/.ssh"), 0o700);
    assert_eq!(mode(&server, AUTHORIZED_KEYS), 0o600);
    server.gx(&["pcs", "--names"]).prints("desk");
}

#[test]
fn every_other_byte_and_the_mode_are_kept() {
    let admin = key(9);
    let files: [Vec<u8>; _] = [
        format!("{admin} admin\n").into(),
        format!("{admin} no line end").into(),
        format!("\u{feff}# Saved on Windows\r\n\r\n{admin} admin\r\n").into(),
        format!("# restrict,command=\"gx helper link desk 00\" {} gx\n\n\n", key(1)).into(),
        format!("command=\"echo \\\" gx helper link desk\",no-pty {admin}\n").into(),
        [admin.as_bytes(), b" Ren\xe9\0\xff\n"].concat(),
    ];
    for (before, file_mode) in files.iter().zip([0o600, 0o644, 0o400, 0o640, 0o600, 0o600]) {
        let server = Pc::local();
        let path = server.write(AUTHORIZED_KEYS, before);
        fs::set_permissions(path, PermissionsExt::from_mode(file_mode)).unwrap();
        let mut expected = before.clone();
        if !expected.ends_with(b"\n") {
            expected.push(b'\n');
        }

        add(&server, "desk", &key(1)).ok();
        let added = contents(&server).strip_prefix(&expected[..]).unwrap().to_vec();
        assert!(added.starts_with(b"restrict,") && added.ends_with(b" gx\n"));
        server.gx(&["pcs", "remove", "desk"]).ok();
        assert_eq!(contents(&server), expected);
        assert_eq!(mode(&server, AUTHORIZED_KEYS), file_mode);
        assert_eq!(server.list("../user/.ssh"), ["authorized_keys"]);
    }
}

#[test]
fn an_option_that_the_administrator_has_added_stays_until_the_pc_goes() {
    let server = Pc::local();
    add(&server, "desk", &key(1)).ok();
    let tightened = format!("from=\"10.0.0.0/8\",{}", server.read(AUTHORIZED_KEYS));
    server.write(AUTHORIZED_KEYS, &tightened);
    add(&server, "desk", &key(1)).ok();
    assert_eq!(server.read(AUTHORIZED_KEYS), tightened);
    server.gx(&["pcs", "remove", "desk"]).ok();
    assert_eq!(server.read(AUTHORIZED_KEYS), "");
}

#[test]
fn a_symlink_stays_a_symlink() {
    let server = Pc::local();
    let target = server.write("keys/accounts", "# Kept elsewhere\n");
    fs::create_dir(server.path("../user/.ssh")).unwrap();
    symlink(&target, server.path(AUTHORIZED_KEYS)).unwrap();
    add(&server, "desk", &key(1)).ok();
    assert_eq!(fs::read_link(server.path(AUTHORIZED_KEYS)).unwrap().to_str(), Some(&*target));
    assert_eq!(server.read("keys/accounts").lines().count(), 2);

    fs::remove_file(server.path(AUTHORIZED_KEYS)).unwrap();
    symlink("/dev/null", server.path(AUTHORIZED_KEYS)).unwrap();
    add(&server, "other", &key(2)).status(1).says("authorized_keys");
    assert!(fs::symlink_metadata(server.path(AUTHORIZED_KEYS)).unwrap().is_symlink());
    server.gx(&["pcs", "--names"]).prints("desk");
}

#[test]
fn twenty_edits_at_once_lose_no_line() {
    let server = Pc::local();
    server.write(AUTHORIZED_KEYS, format!("{} admin\n", key(99)));
    for number in 20..30 {
        add(&server, &format!("old{number}"), &key(number)).ok();
    }
    let additions = (0..20).map(|number| {
        server.command(&["pcs", "add", &format!("new{number}"), "--key", &key(number)])
    });
    let removals =
        (20..30).map(|number| server.command(&["pcs", "remove", &format!("old{number}")]));
    let start = |mut command: Command| command.stdout(Stdio::null()).start();
    let running: Vec<_> = additions.chain(removals).map(start).collect();
    for mut edit in running {
        assert!(edit.wait().success());
    }
    let file = server.read(AUTHORIZED_KEYS);
    assert!(file.starts_with(&key(99)) && file.lines().count() == 21, "{file}");
    assert!((0..20).all(|number| file.contains(&key(number))), "{file}");
}

#[test]
fn nothing_can_carry_an_option_or_a_second_line() {
    let server = Pc::local();
    let good = key(1);
    for bad in [
        format!("{good}\n{}", key(2)),
        format!("{good} comment\r{}", key(2)),
        format!("no-pty {good}"),
        format!("command=\"sh\" {good}"),
        format!("{good}\""),
        good[..good.len() - 4].to_owned(),
        good.replace("ssh-ed25519", "ssh-rsa"),
        "-----BEGIN OPENSSH PRIVATE KEY-----\nsecret".to_owned(),
        String::new(),
    ] {
        let refused = add(&server, "desk", &bad);
        assert!(!refused.status(2).says("--key is refused").stderr().contains("secret"));
    }
    for name in
        ["a\" ssh-ed25519", "a\nb", "a b", "a;id", "$(id)", "a`id`", "../a", "-a", "a\\", ""]
    {
        add(&server, name, &good).status(2);
    }
    assert!(!server.has(AUTHORIZED_KEYS));
}

#[test]
fn a_key_or_a_name_that_is_in_use_is_refused() {
    let server = Pc::local();
    server.write(AUTHORIZED_KEYS, format!("# The administrator\n{} admin\n", key(9)));
    add(&server, "desk", &key(1)).ok();
    let before = contents(&server);
    add(&server, "other", &key(9)).status(1).says("already on line 2");
    add(&server, "other", &key(1)).status(1).says("already enrolled, as desk");
    add(&server, "Desk", &key(2)).status(1).says("gx pcs remove");
    let ticket = Pc::remote().ticket_for("127.0.0.1:1");
    server.command(&["pcs", "add", "desk"]).feed(ticket).status(1).says("gx pcs remove desk");
    assert_eq!(contents(&server), before);
    server.gx(&["pcs", "--names"]).prints("desk");
}

#[test]
fn a_disk_that_takes_no_byte_leaves_the_file_and_still_lets_a_pc_be_shut_out() {
    let mut server = Pc::local();
    add(&server, "desk", &key(1)).ok();
    add(&server, "attic", &key(2)).ok();
    let before = contents(&server);
    server.fill_disk();
    add(&server, "other", &key(3)).status(1).says("authorized_keys");
    server.gx(&["pcs", "remove", "desk"]).status(1).says("authorized_keys").says("is removed");
    assert_eq!(contents(&server), before);
    assert_eq!(server.list("../user/.ssh"), ["authorized_keys"]);
    server.gx(&["pcs", "--names"]).prints("attic");
}

#[test]
#[ignore = "needs root, to mount a small disk"]
fn a_full_disk_under_either_file_leaves_both_as_they_were() {
    for full_folder in ["$HOME/.ssh", "$GX_CONFIG_DIR"] {
        let server = Pc::local();
        let script = format!(
            r#"mkdir -p "$HOME/.ssh" "{full_folder}" && mount -t tmpfs -o size=64k small "{full_folder}" || exit
            echo '# admin' >"$HOME/.ssh/authorized_keys"
            cat /dev/zero >"{full_folder}/.filler" 2>/dev/null
            "$0" pcs add desk --key "$1" && exit 1
            "$0" pcs --names && cat "$HOME/.ssh/authorized_keys""#
        );
        let mut shell = server.program("unshare");
        let outcome = shell.args(["--mount", "sh", "-c", &script, gx(), &key(1)]).run();
        outcome.prints("# admin").says("full");
    }
}

#[test]
fn a_folder_that_would_make_sshd_ignore_the_key_is_pointed_out() {
    let server = Pc::local();
    let home = server.path("../user");
    fs::set_permissions(&home, PermissionsExt::from_mode(0o755)).unwrap();
    assert_eq!(add(&server, "desk", &key(1)).ok().stderr(), "");
    fs::set_permissions(&home, PermissionsExt::from_mode(0o757)).unwrap();
    add(&server, "attic", &key(2)).ok().says(&format!("others may write to {home},"));
}
