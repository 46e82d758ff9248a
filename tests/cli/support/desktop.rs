//! A real X server with a real window manager, and hands to work them.

use std::io::{BufRead, BufReader};
use std::process::{Command, Stdio};

use rustix::process::{Pid, Signal, kill_process};

use super::{Outcome, Run, Running, wait_for, wait_until};

pub struct Desktop {
    pub display: String,
    pub manager: Running,
    _bus: Option<(Running, tempfile::TempDir)>,
    server: Running,
}

#[derive(Clone, Copy, Debug)]
pub enum Manager {
    Openbox,
    Xfwm4,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Rect {
    pub x: i32,
    pub y: i32,
    pub width: i32,
    pub height: i32,
}

impl Rect {
    pub fn holds(self, other: Self) -> bool {
        self.x <= other.x
            && self.y <= other.y
            && other.x + other.width <= self.x + self.width
            && other.y + other.height <= self.y + self.height
    }

    pub fn overlaps(self, other: Self) -> bool {
        self.x < other.x + other.width
            && other.x < self.x + self.width
            && self.y < other.y + other.height
            && other.y < self.y + self.height
    }
}

impl Desktop {
    /// The screen, less a panel 40 dots high along its top.
    pub const WORK_AREA: Rect = Rect { x: 0, y: 40, width: 1280, height: 760 };

    pub fn start() -> Self {
        Self::with(Manager::Openbox)
    }

    pub fn with(manager: Manager) -> Self {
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
        let display = format!(":{}", first_line(&mut server));
        let (manager, _bus) = match manager {
            Manager::Openbox => (openbox(&display), None),
            Manager::Xfwm4 => xfwm4(&display),
        };
        let desktop = Self { display, manager, _bus, server };
        wait_until("the window manager", || {
            desktop.tool("xprop", &["-root", "_NET_WORKAREA"]).stdout().contains('=')
        });
        desktop
    }

    /// The operator's own program, which has the keyboard.
    pub fn work(&self) -> (Running, String) {
        let mut xev = Command::new("xev");
        xev.args(["-geometry", "120x80+0+400"]).env("DISPLAY", &self.display);
        let (xev, window) = (xev.stdout(Stdio::null()).start(), self.window("Event Tester"));
        wait_until("the operator's window to have the keyboard", || self.turn_to(&window));
        (xev, window)
    }

    /// As Alt+Tab does.
    pub fn turn_to(&self, window: &str) -> bool {
        self.tool("xdotool", &["windowactivate", window, "sleep", "0.1"]);
        self.focus() == window
    }

    pub fn signal(process: &Running, signal: Signal) {
        let _ = kill_process(Pid::from_child(&process.0), signal);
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
        self.try_rect(window).unwrap()
    }

    /// `None` if the window has gone.
    pub fn try_rect(&self, window: &str) -> Option<Rect> {
        let facts = self.tool("xwininfo", &["-id", window]).stdout();
        let fact = |name| {
            facts.lines().find_map(|line| line.trim().strip_prefix(name)?.trim().parse().ok())
        };
        Some(Rect {
            x: fact("Absolute upper-left X:")?,
            y: fact("Absolute upper-left Y:")?,
            width: fact("Width:")?,
            height: fact("Height:")?,
        })
    }

    /// Whether the X server has `window` above the one with this `title`.
    pub fn is_above(&self, window: &str, title: &str) -> bool {
        let top_first = self.tool("xwininfo", &["-root", "-tree"]).stdout();
        let above = top_first.split(title).next().unwrap();
        above.contains(&format!("{:#x} ", window.parse::<u32>().unwrap()))
    }

    /// Drags the mouse straight down within `window`.
    pub fn drag_down(&self, window: &str, x: i32, from: i32, to: i32) {
        let at = |y| format!("mousemove --window {window} {x} {y}");
        let drag = format!("{} mousedown 1 {} {} mouseup 1", at(from), at(from + 20), at(to));
        self.tool("xdotool", &drag.split(' ').collect::<Vec<_>>()).ok();
    }

    /// The window's dots.
    pub fn picture(&self, window: &str) -> Vec<u8> {
        self.tool("xwd", &["-silent", "-id", window]).0.stdout
    }

    /// Turns to a window and presses `keys`, until it closes: one that has just opened will not hear.
    #[track_caller]
    pub fn close_with(&self, title: &str, keys: &str) {
        let (dialog, (_xev, work)) = (self.window(title), self.work());
        wait_until("the dialog to close", || {
            if self.turn_to(&work) && self.turn_to(&dialog) {
                let keys = ["key", "--delay", "200"].into_iter().chain(keys.split(' '));
                self.tool("xdotool", &keys.collect::<Vec<_>>());
            }
            !self.windows(title).contains(&dialog)
        });
    }

    /// Clicks a question's button, counted from the right, until the question closes.
    #[track_caller]
    pub fn press(&self, title: &str, from_right: i32) {
        let question = self.window(title);
        let Rect { width, height, .. } = self.rect(&question);
        wait_until("the question to close", || {
            self.click_at(&question, width - 65 - 110 * from_right, height - 33);
            !self.windows(title).contains(&question)
        });
    }

    pub fn click_at(&self, window: &str, x: i32, y: i32) {
        let (x, y) = (x.to_string(), y.to_string());
        self.tool("xdotool", &["mousemove", "--window", window, &x, &y, "click", "1"]);
    }
}

fn first_line(process: &mut Running) -> String {
    BufReader::new(process.0.stdout.as_mut().unwrap()).lines().next().unwrap().unwrap()
}

fn openbox(display: &str) -> Running {
    let (config, mut manager) =
        (super::source("tests/support/openbox.xml"), Command::new("openbox"));
    // It runs this command once it is ready for windows.
    manager.args(["--config-file", &config, "--startup", "echo ready"]).env("DISPLAY", display);
    let mut manager = manager.stdout(Stdio::piped()).stderr(Stdio::null()).start();
    let mut said = BufReader::new(manager.0.stdout.as_mut().unwrap()).lines();
    assert!(said.any(|line| line.unwrap() == "ready"));
    manager
}

/// It keeps its settings in a service on a session bus.
fn xfwm4(display: &str) -> (Running, Option<(Running, tempfile::TempDir)>) {
    let (home, mut bus) = (tempfile::tempdir().unwrap(), Command::new("dbus-daemon"));
    bus.args(["--session", "--nofork", "--print-address"]).env("HOME", home.path());
    let mut bus = bus.stdout(Stdio::piped()).stderr(Stdio::null()).start();
    let mut manager = Command::new("xfwm4");
    manager.args(["--compositor=off", "--sm-client-disable"]).env("HOME", home.path());
    manager.env("DBUS_SESSION_BUS_ADDRESS", first_line(&mut bus)).env("NO_AT_BRIDGE", "1");
    (manager.env("DISPLAY", display).stderr(Stdio::null()).start(), Some((bus, home)))
}

impl Drop for Desktop {
    /// Asked nicely, the server removes its socket.
    fn drop(&mut self) {
        Self::signal(&self.server, Signal::TERM);
        let _ = self.server.0.wait();
    }
}
