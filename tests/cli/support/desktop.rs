//! A real X server with a real window manager, and hands to work them.

use std::io::{BufRead, BufReader};
use std::process::{Command, Stdio};

use rustix::process::{Pid, Signal, kill_process};

use super::{Outcome, Run, Running, wait_for, wait_until};

pub struct Desktop {
    pub display: String,
    _manager: Running,
    server: Running,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Rect {
    pub x: i32,
    pub y: i32,
    pub width: i32,
    pub height: i32,
}

impl Desktop {
    /// The screen, less a panel 40 dots high along its top.
    pub const WORK_AREA: Rect = Rect { x: 0, y: 40, width: 1280, height: 760 };

    pub fn start() -> Self {
        let mut server = Command::new("Xvfb");
        server.args([
            "-displayfd",
            "1",
            "-screen",
            "0",
            "1280x800x24",
            "-nolisten",
            "tcp",
            "-noreset",
        ]);
        let mut server = server.stdout(Stdio::piped()).stderr(Stdio::null()).start();
        let number =
            BufReader::new(server.0.stdout.take().unwrap()).lines().next().unwrap().unwrap();
        let display = format!(":{number}");
        let config = &super::source("tests/support/openbox.xml");
        let mut manager = Command::new("openbox");
        // It runs this command once it is ready for windows.
        manager.args(["--config-file", config, "--startup", "echo ready"]).env("DISPLAY", &display);
        let mut manager = manager.stdout(Stdio::piped()).stderr(Stdio::null()).start();
        let mut said = BufReader::new(manager.0.stdout.as_mut().unwrap()).lines();
        assert!(said.any(|line| line.unwrap() == "ready"));
        Self { display, _manager: manager, server }
    }

    pub fn tool(&self, program: &str, args: &[&str]) -> Outcome {
        Command::new(program).args(args).env("DISPLAY", &self.display).run()
    }

    /// The visible windows with exactly this title.
    pub fn windows(&self, title: &str) -> Vec<String> {
        let found =
            self.tool("xdotool", &["search", "--onlyvisible", "--name", &format!("^{title}$")]);
        found.stdout().lines().map(Into::into).collect()
    }

    #[track_caller]
    pub fn window(&self, title: &str) -> String {
        wait_for(title, || self.windows(title).pop())
    }

    #[track_caller]
    pub fn wait_until_gone(&self, title: &str) {
        wait_until("a window to go", || self.windows(title).is_empty());
    }

    pub fn focus(&self) -> String {
        self.tool("xdotool", &["getwindowfocus"]).stdout().trim().into()
    }

    pub fn rect(&self, window: &str) -> Rect {
        let facts = self.tool("xwininfo", &["-id", window]).ok().stdout();
        let fact = |name| {
            facts
                .lines()
                .find_map(|line| line.trim().strip_prefix(name)?.trim().parse().ok())
                .unwrap()
        };
        let (x, y) = (fact("Absolute upper-left X:"), fact("Absolute upper-left Y:"));
        Rect { x, y, width: fact("Width:"), height: fact("Height:") }
    }

    /// The window's dots.
    pub fn picture(&self, window: &str) -> Vec<u8> {
        self.tool("xwd", &["-silent", "-id", window]).0.stdout
    }

    /// Presses `key` in a dialog until it closes: one that has only just opened may not hear.
    #[track_caller]
    pub fn close_with(&self, title: &str, keys: &str) {
        let dialog = self.window(title);
        wait_until("the dialog to close", || {
            if self.focus() == dialog {
                self.tool(
                    "xdotool",
                    &["key", "--delay", "200"]
                        .into_iter()
                        .chain(keys.split(' '))
                        .collect::<Vec<_>>(),
                );
            }
            !self.windows(title).contains(&dialog)
        });
    }

    pub fn click(&self, window: &str) {
        self.tool("xdotool", &["mousemove", "--window", window, "20", "20", "click", "1"]).ok();
    }
}

impl Drop for Desktop {
    /// Asked nicely, the server removes its socket.
    fn drop(&mut self) {
        let _ = kill_process(Pid::from_child(&self.server.0), Signal::TERM);
        let _ = self.server.0.wait();
    }
}
