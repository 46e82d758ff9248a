//! The desk on X11 or XWayland. Wayland itself lets no window choose its place.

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
use x11rb::protocol::xproto::{Atom, AtomEnum, NotifyDetail, NotifyMode};
use x11rb::wrapper::ConnectionExt as _;

use super::Result;
use super::geometry::WorkArea;
use super::gesture::{Act, Gesture, WindowId};
use crate::system::variable;

pub struct Screen {
    display: Rc<Display>,
    area: WorkArea,
    alarm: UnixStream,
    waker: Waker,
}

/// Ends a [`Screen::wait`] from another thread.
#[derive(Clone)]
pub struct Waker(Arc<UnixStream>);

pub fn desktop_name() -> std::result::Result<String, String> {
    let name = variable("DISPLAY").ok_or("DISPLAY is not set")?;
    let name = name.to_string_lossy();
    Ok(name.strip_suffix(".0").unwrap_or(&name).into())
}

impl Waker {
    pub fn wake(&self) {
        let _ = (&*self.0).write(&[0]);
    }
}

impl Screen {
    pub fn open() -> Result<Self> {
        let (display, (alarm, waker)) = (Display::open(&desktop_name()?)?, UnixStream::pair()?);
        alarm.set_nonblocking(true)?;
        waker.set_nonblocking(true)?;
        let area = display.measure()?;
        Ok(Self { display: display.into(), area, alarm, waker: Waker(waker.into()) })
    }

    pub fn waker(&self) -> Waker {
        self.waker.clone()
    }

    pub fn work_area(&self) -> WorkArea {
        self.area
    }

    /// Whether a fullscreen program has come or gone since this was last asked. A window belongs to
    /// that program from its making, and would be hidden by it or with it if it stayed.
    pub fn check_for_fullscreen_change(&mut self) -> bool {
        let fullscreen = self.display.find_fullscreen(self.area.rect);
        self.display.fullscreen.replace(fullscreen) != fullscreen
    }

    /// The root window tells of every change of the windows' order anyway.
    pub fn watch_for_fullscreen(&mut self, _has_windows: bool) {}

    /// Returns once the server has done all that it was told.
    pub fn sync(&self) -> Result<()> {
        Ok(self.display.x.sync()?)
    }

    /// Sleeps until something happens, or for `limit`.
    pub fn wait(&mut self, limit: Option<Duration>) -> Result<Vec<(WindowId, Gesture)>> {
        let display = Rc::clone(&self.display);
        display.x.flush()?;
        let mut next = display.x.poll_for_event()?;
        if next.is_none() {
            let mut sources = [
                PollFd::new(display.x.stream(), PollFlags::IN),
                PollFd::new(&self.alarm, PollFlags::IN),
            ];
            let _ = poll(&mut sources, limit.map(TryInto::try_into).transpose()?.as_ref());
            let _ = self.alarm.read(&mut [0; 256]);
            next = display.x.poll_for_event()?;
        }
        let mut gestures = Vec::new();
        while let Some(event) = next {
            if let Some((window, gesture)) = self.read(event)? {
                // The mouse moves faster than a window is painted, so only its last place counts.
                if matches!(gesture, Gesture::Drag(_)) {
                    gestures.pop_if(|(_, last)| matches!(last, Gesture::Drag(_)));
                }
                gestures.push((window as WindowId, gesture));
            }
            next = display.x.poll_for_event()?;
        }
        Ok(gestures)
    }

    fn read(&mut self, event: Event) -> Result<Option<(u32, Gesture)>> {
        let atoms = &self.display.atoms;
        let focus = |mode, detail, is_focused| {
            let is_real = mode != NotifyMode::GRAB && mode != NotifyMode::UNGRAB;
            (is_real && detail != NotifyDetail::POINTER)
                .then_some(Gesture::Act(Act::Focused(is_focused)))
        };
        let (window, gesture) = match event {
            Event::ButtonPress(it) => {
                let point = (it.event_x.into(), it.event_y.into());
                let gesture = match it.detail {
                    1..=3 => Gesture::Down(point),
                    4 => Gesture::Scroll { notches: -1, at: Some(point) },
                    5 => Gesture::Scroll { notches: 1, at: Some(point) },
                    _ => return Ok(None),
                };
                (it.event, Some(gesture))
            }
            Event::MotionNotify(it) => {
                (it.event, Some(Gesture::Drag((it.event_x.into(), it.event_y.into()))))
            }
            Event::ButtonRelease(it) if it.detail <= 3 => {
                (it.event, Some(Gesture::Up((it.event_x.into(), it.event_y.into()))))
            }
            Event::KeyPress(it) => {
                let key = keys::meaning(&it, &self.display)?;
                (it.event, key.map(|key| Gesture::Act(Act::Key(key))))
            }
            Event::FocusIn(it) => (it.event, focus(it.mode, it.detail, true)),
            Event::FocusOut(it) => (it.event, focus(it.mode, it.detail, false)),
            Event::ClientMessage(it) if it.data.as_data32()[0] == atoms.WM_DELETE_WINDOW => {
                (it.window, Some(Gesture::Act(Act::Close)))
            }
            Event::PropertyNotify(it)
                if [atoms._NET_WORKAREA, Atom::from(AtomEnum::RESOURCE_MANAGER)]
                    .contains(&it.atom) =>
            {
                self.area = self.display.measure()?;
                return Ok(None);
            }
            Event::ConfigureNotify(it) if it.window == self.display.screen.root => {
                self.area = self.display.measure()?;
                return Ok(None);
            }
            Event::RandrNotify(_) => {
                self.area = self.display.measure()?;
                return Ok(None);
            }
            _ => return Ok(None),
        };
        Ok(gesture.map(|gesture| (window, gesture)))
    }
}
