//! Finds and moves the window of a system dialog, such as a file chooser.
//!
//! That window belongs to another process and may close at any moment. So requests about it are
//! expected to fail now and then, and this file ignores those failures.

use std::rc::Rc;

use x11rb::protocol::xproto::{AtomEnum, ConfigureWindowAux, ConnectionExt, StackMode, Window};

use super::display::SOURCE_OPERATOR;
use super::{Display, Screen};
use crate::ui::desk::geometry::Rect;

// These are the actions of a `_NET_WM_STATE` request.
const REMOVE_STATE: u32 = 0;
const ADD_STATE: u32 = 1;

/// The window of a system dialog.
pub struct DialogWindow {
    display: Rc<Display>,
    window: Window,
    /// Whether the desk has made a fullscreen window the owner of this one, which keeps this one
    /// above it.
    is_attached_to_fullscreen: bool,
}

/// How far the window manager's frame reaches past a window, in pixels.
#[derive(Default)]
struct FrameExtents {
    left: i32,
    top: i32,
    added_width: i32,
    added_height: i32,
}

impl DialogWindow {
    /// Returns the oldest window of the given process, if it has one yet.
    pub fn find(screen: &Screen, process_id: u32) -> Option<Self> {
        let display = Rc::clone(&screen.display);
        let atoms = &display.atoms;
        let oldest_first = display.property_values(display.screen.root, atoms._NET_CLIENT_LIST);
        let belongs_to_process =
            |&window: &Window| display.property_values(window, atoms._NET_WM_PID) == [process_id];
        let window = oldest_first.into_iter().find(belongs_to_process)?;
        Some(Self { display, window, is_attached_to_fullscreen: false })
    }

    /// Returns where the window is, including its frame, or `None` once it has closed.
    pub fn current_rect(&self) -> Option<Rect> {
        let inner = self.display.window_rect(self.window)?;
        let frame = self.frame_extents();
        let size = (inner.width + frame.added_width, inner.height + frame.added_height);
        Some(Rect::new((inner.x - frame.left, inner.y - frame.top), size))
    }

    /// Moves and resizes the window so that it fills `rect` together with its frame.
    pub fn move_to(&self, rect: Rect) {
        /// This says that the request's position is that of the frame's top left corner.
        const NORTH_WEST_GRAVITY: u32 = 1;
        /// These bits say that the request gives all of x, y, width and height.
        const HAS_POSITION_AND_SIZE: u32 = 0xf << 8;
        /// The bits from this one upwards say who made the request.
        const SOURCE_SHIFT: u32 = 12;

        let frame = self.frame_extents();
        let move_resize = [
            NORTH_WEST_GRAVITY | HAS_POSITION_AND_SIZE | SOURCE_OPERATOR << SOURCE_SHIFT,
            rect.x.cast_unsigned(),
            rect.y.cast_unsigned(),
            (rect.width - frame.added_width).max(1).cast_unsigned(),
            (rect.height - frame.added_height).max(1).cast_unsigned(),
        ];
        let atoms = &self.display.atoms;
        // Xfce's window manager, xfwm4, maximises a window that opens larger than the screen, and
        // then will not move it.
        let unmaximise = [
            REMOVE_STATE,
            atoms._NET_WM_STATE_MAXIMIZED_HORZ,
            atoms._NET_WM_STATE_MAXIMIZED_VERT,
            SOURCE_OPERATOR,
            0,
        ];
        let _ = self.display.send_to_manager(self.window, atoms._NET_WM_STATE, unmaximise);
        let _ =
            self.display.send_to_manager(self.window, atoms._NET_MOVERESIZE_WINDOW, move_resize);
    }

    /// Raises the window above all others, including a fullscreen program, and keeps it there.
    pub fn keep_on_top(&mut self) {
        let has_fullscreen = self.display.fullscreen_window.get().is_some();
        if self.is_attached_to_fullscreen && !has_fullscreen {
            self.detach_from_fullscreen();
        }
        self.is_attached_to_fullscreen = has_fullscreen;
        let Display { connection, atoms, .. } = &*self.display;
        let _ = self.display.keep_above_fullscreen_window(self.window);
        let keep_above = [ADD_STATE, atoms._NET_WM_STATE_ABOVE, 0, SOURCE_OPERATOR, 0];
        let _ = self.display.send_to_manager(self.window, atoms._NET_WM_STATE, keep_above);
        let on_top = ConfigureWindowAux::new().stack_mode(StackMode::ABOVE);
        let _ = connection.configure_window(self.window, &on_top);
    }

    /// Ends the fullscreen program's ownership of the dialog, so that the two are not minimised
    /// together. Restores the dialog if it has been minimised already.
    fn detach_from_fullscreen(&self) {
        let Display { connection, atoms, .. } = &*self.display;
        let _ = connection.delete_property(self.window, AtomEnum::WM_TRANSIENT_FOR.into());
        let state = self.display.property_values(self.window, atoms._NET_WM_STATE);
        if state.contains(&atoms._NET_WM_STATE_HIDDEN) {
            let _ = connection.map_window(self.window);
        }
    }

    fn frame_extents(&self) -> FrameExtents {
        let atoms = &self.display.atoms;
        let extents = self.display.property_values(self.window, atoms._NET_FRAME_EXTENTS);
        let Ok(extents) = <[u32; 4]>::try_from(extents) else { return FrameExtents::default() };
        let [left, right, top, bottom] = extents.map(|extent| i32::from(extent as u16));
        FrameExtents { left, top, added_width: left + right, added_height: top + bottom }
    }
}
