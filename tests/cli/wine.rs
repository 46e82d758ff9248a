//! A Linux job, and a PC whose agent is gx.exe under Wine.

use std::process::{Command, Stdio};
use std::sync::{Mutex, PoisonError};

use crate::support::{Desktop, Pc, Run, wait_until};
use crate::{changes, consent, desktop, installed_agent, office, screen};

pub const WINE: &str = "/usr/lib/wine/wine64";

pub const TARGET: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/target");

/// Stops the Wine of our own prefix, which keeps to the first display that it sees.
struct Wine;

impl Drop for Wine {
    fn drop(&mut self) {
        for flag in ["-k", "-w"] {
            Command::new("/usr/lib/wine/wineserver")
                .arg(flag)
                .env("WINEPREFIX", format!("{TARGET}/wine"))
                .run();
        }
    }
}

pub fn under_wine(grants: &[&str], scene: fn(&Pc, &Desktop)) {
    static ONE_AT_A_TIME: Mutex<()> = Mutex::new(());
    let _turn = ONE_AT_A_TIME.lock().unwrap_or_else(PoisonError::into_inner);
    drop(Wine);
    let (desktop, _wine) = (Desktop::start(), Wine);
    let gx = format!("{TARGET}/windows/x86_64-pc-windows-gnu/debug/gx.exe");
    assert!(std::fs::exists(&gx).unwrap(), "first run: scripts/windows-cargo build");
    let mut pc = Pc::granting(grants).running(&[WINE, &gx]);
    for (name, value) in
        [("WINEPREFIX", &*format!("{TARGET}/wine")), ("WINEDEBUG", "-all"), ("LC_ALL", "C.UTF-8")]
    {
        pc.set(name, value);
    }
    pc.set("DISPLAY", &desktop.display);
    pc.set("GX_UI", "window");
    scene(&pc, &desktop);
}

#[test]
#[ignore = "needs Wine and Xvfb"]
fn a_linux_job_uses_all_four_routines() {
    under_wine(&["all"], |pc, desktop| {
        pc.write("GX.INI", b"[general]\r\nCompany=Caf\xe9\r\n");
        pc.gx(&["gis", "general", "company"]).prints("Café");
        assert_eq!(
            pc.gx(&["cmd", "--wait", "cmd /c echo from Windows"]).ok().stdout(),
            "from Windows\r\n"
        );
        assert_eq!(
            pc.gx(&["--json", "cmd", "--wait", "cmd /c exit 256"]).status(255).json()["status"],
            256
        );
        let copy = pc
            .gx(&["arc", "--send", &pc.write("../job/a.txt", "sent"), "--to", "out/"])
            .ok()
            .stdout();
        assert!(copy.ends_with("\\home\\out\\a.txt\n") && pc.read("out/a.txt") == "sent", "{copy}");
        pc.gx(&["msg", "--title", "from Linux", "text"]).ok();
        desktop.window("from Linux");
    });
}

#[test]
#[ignore = "needs Wine and Xvfb"]
fn boxes_are_placed_replaced_and_removed() {
    under_wine(&[], |pc, screen| {
        desktop::replace_and_remove(pc, screen);
        desktop::positions(pc, screen);
    });
}

#[test]
#[ignore = "needs Wine and Xvfb"]
fn dialogs_are_answered() {
    under_wine(&[], |pc, screen| {
        desktop::archive_dialog(pc, screen);
    });
}

#[test]
#[ignore = "needs Wine and Xvfb"]
fn the_operator_sees_all_and_answers_on_purpose() {
    under_wine(&[], office::nothing_covers_anything);
    under_wine(&[], office::typing_answers_nothing);
    under_wine(&[], office::mouse_and_keyboard_answer);
    under_wine(&[], a_stray_key_or_click_stops_nothing);
}

#[test]
#[ignore = "needs Wine and Xvfb"]
fn consent_is_read_whole_and_a_revoke_closes_what_is_open() {
    under_wine(&[], |pc, desktop| {
        consent::on_the_desk::nothing_is_allowed_before_all_of_it_was_shown(pc, desktop);
        dragging_the_scroll_bar_counts_for_what_it_shows(pc, desktop);
        changes::on_the_desk::a_revoke_closes_a_dialog_and_makes_way_for_others(pc, desktop);
    });
}

fn dragging_the_scroll_bar_counts_for_what_it_shows(pc: &Pc, desktop: &Desktop) {
    let asked = desktop::attended(pc, &["cmd", "hostname", &consent::long_word()], || {
        let question = desktop.window(desktop::CONSENT);
        let rect = desktop.rect(&question);
        wait_until("the question to be ready", || {
            desktop.click_at(&question, 40, 200);
            desktop.focus() == question
        });
        let move_to =
            |y| format!("mousemove --window {question} {} {y} sleep 0.2", rect.width - 26);
        let steps: Vec<_> = (150..rect.height - 40).step_by(50).map(move_to).collect();
        let drag = format!("{} mousedown 1 {} mouseup 1", move_to(140), steps.join(" "));
        desktop.tool("xdotool", &drag.split(' ').collect::<Vec<_>>()).ok();
        desktop.press(desktop::CONSENT, 1);
    });
    asked.ok();
}

/// Each of these would open a menu, whose loop keeps the desk from its work.
fn a_stray_key_or_click_stops_nothing(pc: &Pc, desktop: &Desktop) {
    let strays = ["key alt", "key shift+F10", "mousemove --window WINDOW 200 60 click 3"];
    for stray in strays {
        let asked =
            desktop::attended(pc, &["ask", "--title", "Post", "--timeout", "3", "Now?"], || {
                let question = desktop.window("Post");
                wait_until("the question to have the keyboard", || {
                    desktop.click_at(&question, 40, 100);
                    desktop.focus() == question
                });
                desktop.tool(
                    "xdotool",
                    &stray.replace("WINDOW", &question).split(' ').collect::<Vec<_>>(),
                );
                desktop.wait_until_gone("Post");
            });
        assert_eq!(asked.stdout(), "timeout\n", "{stray}");
    }
}

#[test]
#[ignore = "needs Wine and Xvfb"]
fn a_job_asks_fetches_opens_and_shows_progress() {
    under_wine(&[], office::a_job_asks_fetches_and_shows_progress);
    under_wine(&["open"], |pc, desktop| {
        pc.gx(&["open", "--send", &pc.write("../job/a & b.txt", "sent")]).ok();
        desktop.window("a & b.txt - Notepad");
    });
}

#[test]
#[ignore = "needs Wine and Xvfb"]
fn lists_secrets_and_missed_questions_work() {
    under_wine(&[], |pc, desktop| {
        screen::in_sight::dragging_the_scroll_bar_scrolls_a_box(pc, desktop);
        screen::missed::a_box_stays_and_opens_recent_activity(pc, desktop);
        screen::asking::a_list_is_worked_by_keys_and_a_secret_is_typed(pc, desktop);
    });
}

#[test]
#[ignore = "needs Wine and Xvfb"]
fn the_command_in_the_run_key_starts_a_working_agent() {
    under_wine(&[], |pc, desktop| {
        const KEY: &str = r"HKCU\Software\Microsoft\Windows\CurrentVersion\Run";
        let query = || pc.program(WINE).args(["reg", "query", KEY, "/v", "gx"]).run().stdout();
        // Wine's own processes would keep a pipe open.
        let run =
            |mut command: Command| assert!(command.stdout(Stdio::null()).start().wait().success());
        run(pc.admin(&["agent", "install", "--listen", "0"]));
        run(pc.admin(&["agent", "stop"]));

        pc.write("login.cmd", query().split_once("REG_SZ").unwrap().1.trim());
        let mut login = pc.program(WINE);
        login.args(["cmd", "/c", "login.cmd"]);
        run(login);
        let ticket = pc.ticket_for(installed_agent::status(pc)["listening"].as_str().unwrap());
        pc.job(&ticket, &["msg", "--title", "installed", "text"]).run().ok();
        desktop.window("installed");

        // An upgrade has moved gx, and a start has the next login find it again.
        let gone = r#""C:\gone\gx.exe" agent start --login"#;
        pc.program(WINE).args(["reg", "add", KEY, "/v", "gx", "/d", gone, "/f"]).run().ok();
        assert!(installed_agent::agent(pc, &["status"]).stdout().contains("which is gone"));
        run(pc.admin(&["agent", "start"]));
        assert!(query().contains(r"debug\gx.exe"));

        run(pc.admin(&["agent", "uninstall"]));
        assert!(!query().contains("REG_SZ") && installed_agent::status(pc).is_null());
    });
}

/// Runs this machine's ssh for each `test-child bridge` that dials the address which this gives.
#[cfg(target_os = "linux")]
fn lend_ssh(ssh_config: String) -> String {
    use std::io::{BufRead, BufReader, Read};
    use std::net::TcpListener;
    use std::os::fd::OwnedFd;

    let door = TcpListener::bind("127.0.0.1:0").unwrap();
    let address = door.local_addr().unwrap().to_string();
    std::thread::spawn(move || {
        for bridge in door.incoming().flatten() {
            // The line is read a byte at a time, because what follows it is for ssh.
            let mut line = String::new();
            BufReader::with_capacity(1, (&bridge).take(1 << 16)).read_line(&mut line).unwrap();
            let arguments: Vec<String> = serde_json::from_str(&line).unwrap();
            let as_unix_has_it = |word: &String| match word.strip_prefix("Z:") {
                // This is the PC's key, which Wine has given a mode that ssh would refuse.
                Some(path) => {
                    let path = path.replace('\\', "/");
                    Command::new("chmod").args(["600", &path]).run().ok();
                    path
                }
                None => word.clone(),
            };
            let mut ssh = Command::new("ssh");
            ssh.args(["-F", &ssh_config]).args(arguments.iter().map(as_unix_has_it));
            ssh.stdin(OwnedFd::from(bridge.try_clone().unwrap())).stdout(OwnedFd::from(bridge));
            let mut ssh = ssh.spawn().unwrap();
            std::thread::spawn(move || ssh.wait());
        }
    });
    address
}

#[cfg(target_os = "linux")]
#[test]
#[ignore = "needs Wine, Xvfb and sshd"]
fn gx_exe_enrols_at_a_real_sshd_and_carries_calls_over_its_link() {
    use crate::support::{Sshd, noise};

    under_wine(&[], |pc, desktop| {
        let sshd = Sshd::with("DisableForwarding yes");
        let child = format!("{TARGET}/windows/x86_64-pc-windows-gnu/debug/examples/test-child.exe");
        let stand_ins = ["bridge.exe", "ssh-keygen.exe"].map(|name| pc.path(name));
        for stand_in in &stand_ins {
            std::fs::copy(&child, stand_in).expect("first run: scripts/windows-cargo test");
        }
        let key = pc.path("ready-made");
        Command::new("ssh-keygen").args(["-q", "-t", "ed25519", "-N", "", "-f", &key]).run().ok();
        let ssh = format!("Z:{} bridge {}", stand_ins[0], lend_ssh(sshd.server.path("ssh_config")));
        // Wine's own processes would keep a pipe open.
        let run = |args: &[&str]| {
            let mut command = pc.admin(args);
            command.env("READY_MADE_KEY", &key).stdout(Stdio::null());
            assert!(command.start().wait().success());
        };
        let route = ["--connect", "server", "--name", "desk", "--ssh", &ssh];
        run(&[&["agent", "install", "--listen", "0", "--allow", "all"], &route[..]].concat());

        assert_eq!(sshd.pcs(&["--json"]).ok().json()["pcs"][0]["confined"], true);
        let bytes = noise(9 << 20);
        sshd.server.write("large", &bytes);
        sshd.job("desk", &["arc", "--send", "large", "--to", "sent"]).run().ok();
        sshd.job("desk", &["fetch", "sent"]).run().ok();
        assert!(std::fs::read(sshd.server.path("sent")).unwrap() == bytes);
        sshd.job("desk", &["msg", "--title", "over the link", "text"]).run().ok();
        desktop.window("over the link");

        run(&["agent", "uninstall"]);
        wait_until("the link to end", || sshd.helpers().is_empty());
    });
}
