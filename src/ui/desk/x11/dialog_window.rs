//! The window of a dialog of the system's, which belongs to another process.
//!
//! It may close at any moment, so no failure here is an error of the desk's.

use std::rc::Rc;

use x11rb::protocol::xproto::{AtomEnum, ConfigureWindowAux, ConnectionExt, StackMode, Window};

use super::{Display, Screen};
use crate::ui::desk::geometry::Rect;

/// Marks a request to the window manager as the operator's own wish.
pub const FOR_THE_OPERATOR: u32 = 2;

const REMOVE_STATE: u32 = 0;
const ADD_STATE: u32 = 1;

pub struct DialogWindow {
    display: Rc<Display>,
    window: Window,
    /// The desk has made it belong to a fullscreen program.
    is_attached: bool,
}

/// How far the window manager's frame reaches past a window.
#[derive(Default)]
struct Frame {
    left: i32,
    top: i32,
    added_width: i32,
    added_height: i32,
}

impl DialogWindow {
    pub fn find(screen: &Screen, process_id: u32) -> Option<Self> {
        let display = Rc::clone(&screen.display);
        let oldest_first = display.numbers(display.screen.root, display.atoms._NET_CLIENT_LIST);
        let is_its =
            |&window: &Window| display.numbers(window, display.atoms._NET_WM_PID) == [process_id];
        let window = oldest_first.into_iter().find(is_its)?;
        Some(Self { display, window, is_attached: false })
    }

    /// Its place with its frame, or `None` once it has closed.
    pub fn place(&self) -> Option<Rect> {
        let inner = self.display.place_of(self.window)?;
        let frame = self.frame();
        let size = (inner.width + frame.added_width, inner.height + frame.added_height);
        Some(Rect::new((inner.x - frame.left, inner.y - frame.top), size))
    }

    pub fn move_to(&self, place: Rect) {
        // The position is that of the frame's top left corner, and all four numbers are given.
        const NORTH_WEST: u32 = 1;
        const ALL_FOUR: u32 = 0xf << 8;
        let frame = self.frame();
        let data = [
            NORTH_WEST | ALL_FOUR | FOR_THE_OPERATOR << 12,
            place.x.cast_unsigned(),
            place.y.cast_unsigned(),
            (place.width - frame.added_width).max(1).cast_unsigned(),
            (place.height - frame.added_height).max(1).cast_unsigned(),
        ];
        let atoms = &self.display.atoms;
        // xfwm4 maximises a window that opens larger than the screen, and then will not move it.
        let (across, down) =
            (atoms._NET_WM_STATE_MAXIMIZED_HORZ, atoms._NET_WM_STATE_MAXIMIZED_VERT);
        let unmaximise = [REMOVE_STATE, across, down, FOR_THE_OPERATOR, 0];
        let _ = self.display.tell_manager(self.window, atoms._NET_WM_STATE, unmaximise);
        let _ = self.display.tell_manager(self.window, atoms._NET_MOVERESIZE_WINDOW, data);
    }

    pub fn keep_on_top(&mut self) {
        let has_fullscreen = self.display.fullscreen.get().is_some();
        if self.is_attached && !has_fullscreen {
            self.detach();
        }
        self.is_attached = has_fullscreen;
        let Display { x, atoms, .. } = &*self.display;
        let _ = self.display.attach_to_fullscreen(self.window);
        let data = [ADD_STATE, atoms._NET_WM_STATE_ABOVE, 0, FOR_THE_OPERATOR, 0];
        let _ = self.display.tell_manager(self.window, atoms._NET_WM_STATE, data);
        let _ = x
            .configure_window(self.window, &ConfigureWindowAux::new().stack_mode(StackMode::ABOVE));
    }

    /// Otherwise the dialog would be minimised with that program, as it may have been already.
    fn detach(&self) {
        let Display { x, atoms, .. } = &*self.display;
        let _ = x.delete_property(self.window, AtomEnum::WM_TRANSIENT_FOR.into());
        let state = self.display.numbers(self.window, atoms._NET_WM_STATE);
        if state.contains(&atoms._NET_WM_STATE_HIDDEN) {
            let _ = x.map_window(self.window);
        }
    }

    fn frame(&self) -> Frame {
        let extents = self.display.numbers(self.window, self.display.atoms._NET_FRAME_EXTENTS);
        let Ok(extents) = <[u32; 4]>::try_from(extents) else { return Frame::default() };
        let [left, right, top, bottom] = extents.map(|extent| i32::from(extent as u16));
        Frame { left, top, added_width: left + right, added_height: top + bottom }
    }
}
