//! The desk's windows on X11.
//!
//! On a Wayland desktop gx uses XWayland, because Wayland itself lets no window choose its
//! position.

mod dialog_window;
mod display;
mod fullscreen;
mod keys;
mod pane;
mod prompt;

use std::io::{Read, Write};
use std::os::unix::net::UnixStream;
use std::rc::Rc;
use std::sync::Arc;
use std::time::Duration;

pub use dialog_window::DialogWindow;
use display::Display;
pub use pane::Pane;
pub use prompt::Prompt;
use rustix::event::{PollFd, PollFlags, poll};
use x11rb::connection::Connection;
use x11rb::protocol::Event;
use x11rb::protocol::xproto::{Atom, AtomEnum, FocusInEvent, NotifyDetail, NotifyMode, Window};
use x11rb::wrapper::ConnectionExt as _;

use super::Result;
use super::geometry::WorkArea;
use super::gesture::{AnswerAction, Gesture, WindowId};
use crate::system::env_variable;

// X11 numbers the mouse's buttons from the left, and reports the wheel as two more buttons.
const LEFT_BUTTON: u8 = 1;
const RIGHT_BUTTON: u8 = 3;
const WHEEL_UP: u8 = 4;
const WHEEL_DOWN: u8 = 5;

/// The desktop on which the desk shows its windows, and from which it gets their events.
pub struct Screen {
    display: Rc<Display>,
    work_area: WorkArea,
    /// This socket becomes readable when a [`Waker`] writes to its other end.
    wake_receiver: UnixStream,
    waker: Waker,
}

/// A handle with which another thread ends a [`Screen::wait`].
#[derive(Clone)]
pub struct Waker(Arc<UnixStream>);

/// Returns the name of this process's desktop, or the reason why it has none.
pub fn desktop_name() -> std::result::Result<String, String> {
    let name = env_variable("DISPLAY").ok_or("DISPLAY is not set")?;
    let name = name.to_string_lossy();
    // `:0` and `:0.0` are the same desktop, so they must get the same name.
    Ok(name.strip_suffix(".0").unwrap_or(&name).into())
}

impl Waker {
    /// Ends the current wait, or the next one if the desk is not waiting.
    pub fn wake(&self) {
        // The write fails only if the socket is full of earlier wake-ups, or the screen has closed.
        let _ = (&*self.0).write(&[0]);
    }
}

impl Screen {
    /// Connects to the X server that `DISPLAY` names.
    pub fn open() -> Result<Self> {
        let display = Display::open(&desktop_name()?)?;
        let (wake_receiver, wake_sender) = UnixStream::pair()?;
        wake_receiver.set_nonblocking(true)?;
        wake_sender.set_nonblocking(true)?;
        let work_area = display.measure_work_area()?;
        Ok(Self {
            display: display.into(),
            work_area,
            wake_receiver,
            waker: Waker(wake_sender.into()),
        })
    }

    pub fn waker(&self) -> Waker {
        self.waker.clone()
    }

    pub fn work_area(&self) -> WorkArea {
        self.work_area
    }

    /// Returns whether a fullscreen program has come or gone since the last call.
    ///
    /// If so, the desk must recreate its windows. To stay on top, each window names the fullscreen
    /// program as its owner when it is created. An existing window would therefore be covered by a
    /// new fullscreen program, or be minimised together with the old one.
    pub fn check_for_fullscreen_change(&mut self) -> bool {
        let current = self.display.find_fullscreen_window(self.work_area.rect);
        let previous = self.display.fullscreen_window.replace(current);
        previous != current
    }

    /// Does nothing on X11, where [`Self::wait`] always ends when another window comes to the
    /// front.
    pub fn watch_for_fullscreen(&mut self, _has_windows: bool) {}

    /// Waits until the X server has carried out every request that was sent to it.
    pub fn sync(&self) -> Result<()> {
        Ok(self.display.connection.sync()?)
    }

    /// Sleeps until an event arrives, a [`Waker`] is used or `timeout` has passed. Returns what the
    /// operator has done to the desk's windows since the last call.
    pub fn wait(&mut self, timeout: Option<Duration>) -> Result<Vec<(WindowId, Gesture)>> {
        let display = Rc::clone(&self.display);
        let connection = &display.connection;
        connection.flush()?;
        let mut next_event = connection.poll_for_event()?;
        if next_event.is_none() {
            self.sleep_until_readable(timeout)?;
            next_event = connection.poll_for_event()?;
        }
        let mut gestures = Vec::new();
        while let Some(event) = next_event {
            if self.may_change_work_area(&event) {
                self.work_area = display.measure_work_area()?;
            } else if let Some((window, gesture)) = self.gesture_of(event)? {
                // The mouse moves faster than a window is painted, so keep only its last position.
                if matches!(gesture, Gesture::Drag(_)) {
                    gestures.pop_if(|(_, last)| matches!(last, Gesture::Drag(_)));
                }
                gestures.push((window as WindowId, gesture));
            }
            next_event = connection.poll_for_event()?;
        }
        Ok(gestures)
    }

    /// Sleeps until the X server or a [`Waker`] has sent something, or `timeout` has passed.
    fn sleep_until_readable(&mut self, timeout: Option<Duration>) -> Result<()> {
        let mut sources = [
            PollFd::new(self.display.connection.stream(), PollFlags::IN),
            PollFd::new(&self.wake_receiver, PollFlags::IN),
        ];
        let timeout = timeout.map(TryInto::try_into).transpose()?;
        // An interrupted poll only ends the sleep early, which does no harm.
        let _ = poll(&mut sources, timeout.as_ref());
        // This discards the pending wake-ups. It fails if there are none.
        let _ = self.wake_receiver.read(&mut [0; 256]);
        Ok(())
    }

    /// Returns whether `event` reports a change of the panels, the scale or the monitors.
    fn may_change_work_area(&self, event: &Event) -> bool {
        match event {
            Event::PropertyNotify(change) => {
                change.atom == self.display.atoms._NET_WORKAREA
                    || change.atom == Atom::from(AtomEnum::RESOURCE_MANAGER)
            }
            Event::ConfigureNotify(change) => change.window == self.display.screen.root,
            Event::RandrNotify(_) => true,
            _ => false,
        }
    }

    /// Returns the gesture that `event` reports, if any, and the window that it was made on.
    fn gesture_of(&self, event: Event) -> Result<Option<(Window, Gesture)>> {
        let atoms = &self.display.atoms;
        // In an input event, the field `event` is the window that received it.
        let window_and_gesture = match event {
            Event::ButtonPress(press) => {
                let point = (press.event_x.into(), press.event_y.into());
                let gesture = match press.detail {
                    LEFT_BUTTON..=RIGHT_BUTTON => Gesture::MouseDown(point),
                    WHEEL_UP => Gesture::Scroll { notches: -1, pointer: Some(point) },
                    WHEEL_DOWN => Gesture::Scroll { notches: 1, pointer: Some(point) },
                    _ => return Ok(None),
                };
                (press.event, gesture)
            }
            Event::MotionNotify(motion) => {
                (motion.event, Gesture::Drag((motion.event_x.into(), motion.event_y.into())))
            }
            Event::ButtonRelease(release) if release.detail <= RIGHT_BUTTON => {
                (release.event, Gesture::MouseUp((release.event_x.into(), release.event_y.into())))
            }
            Event::KeyPress(press) => {
                let Some(key) = keys::translate(&press, &self.display)? else { return Ok(None) };
                (press.event, Gesture::Answer(AnswerAction::Key(key)))
            }
            Event::FocusIn(change) if is_real_focus_change(&change) => {
                (change.event, Gesture::Answer(AnswerAction::Focused(true)))
            }
            Event::FocusOut(change) if is_real_focus_change(&change) => {
                (change.event, Gesture::Answer(AnswerAction::Focused(false)))
            }
            Event::ClientMessage(message)
                if message.data.as_data32()[0] == atoms.WM_DELETE_WINDOW =>
            {
                (message.window, Gesture::Answer(AnswerAction::Close))
            }
            _ => return Ok(None),
        };
        Ok(Some(window_and_gesture))
    }
}

/// Returns whether a window has really gained or lost the focus. X11 also sends focus events when
/// a program grabs the keyboard, and to a window that merely lies under the pointer.
fn is_real_focus_change(change: &FocusInEvent) -> bool {
    let is_grab = change.mode == NotifyMode::GRAB || change.mode == NotifyMode::UNGRAB;
    !is_grab && change.detail != NotifyDetail::POINTER
}
