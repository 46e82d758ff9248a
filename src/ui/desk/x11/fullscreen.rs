//! Keeps gx's windows above a fullscreen program.
//!
//! Some window managers, such as Openbox, put a fullscreen window above those that are "always on
//! top". But every manager keeps a dialog above the window that owns it, so gx's windows name the
//! fullscreen window as their owner. Bypassing the manager would work too, but gx's windows would
//! then also cover a screen lock.

use x11rb::connection::Connection;
use x11rb::protocol::xproto::{AtomEnum, ConnectionExt, MapState, PropMode, Window};
use x11rb::wrapper::ConnectionExt as _;

use super::Display;
use crate::ui::desk::Result;
use crate::ui::desk::geometry::Rect;

impl Display {
    /// Returns the window of the topmost program on `monitor`, if that window is fullscreen.
    ///
    /// A fullscreen window that lies behind another program does not count, because raising one of
    /// gx's windows would raise its owner as well.
    pub fn find_fullscreen_window(&self, monitor: Rect) -> Option<Window> {
        let atoms = &self.atoms;
        let bottom_first = self.property_values(self.screen.root, atoms._NET_CLIENT_LIST_STACKING);
        for window in bottom_first.into_iter().rev() {
            if self.is_own_window(window) {
                continue;
            }
            let state = self.property_values(window, atoms._NET_WM_STATE);
            if state.contains(&atoms._NET_WM_STATE_HIDDEN) || !self.is_showing_on(window, monitor) {
                continue;
            }
            if state.contains(&atoms._NET_WM_STATE_FULLSCREEN) {
                return Some(window);
            }
            if !state.contains(&atoms._NET_WM_STATE_ABOVE) && self.is_main_window(window) {
                return None;
            }
        }
        None
    }

    /// Makes the window manager keep `window` above the fullscreen program, if there is one.
    pub fn keep_above_fullscreen_window(&self, window: Window) -> Result<()> {
        if let Some(owner) = self.fullscreen_window.get()
            && owner != window
        {
            self.connection.change_property32(
                PropMode::REPLACE,
                window,
                AtomEnum::WM_TRANSIENT_FOR,
                AtomEnum::WINDOW,
                &[owner],
            )?;
        }
        Ok(())
    }

    /// Returns whether the desk created `window`. The X server gives each client its own range of
    /// ids.
    fn is_own_window(&self, window: Window) -> bool {
        let setup = self.connection.setup();
        window & !setup.resource_id_mask == setup.resource_id_base
    }

    fn is_showing_on(&self, window: Window, monitor: Rect) -> bool {
        let request = self.connection.get_window_attributes(window);
        let attributes = request.ok().and_then(|cookie| cookie.reply().ok());
        attributes.is_some_and(|attributes| attributes.map_state == MapState::VIEWABLE)
            && self.window_rect(window).is_some_and(|rect| rect.overlap(monitor).is_some())
    }

    /// Returns whether `window` is a program's main window. Other windows, such as panels and
    /// dialogs, may stand above a fullscreen program while the operator works in it.
    fn is_main_window(&self, window: Window) -> bool {
        let window_types = self.property_values(window, self.atoms._NET_WM_WINDOW_TYPE);
        let normal_type = self.atoms._NET_WM_WINDOW_TYPE_NORMAL;
        let is_normal = window_types.first().is_none_or(|&first_type| first_type == normal_type);
        is_normal && self.property_values(window, AtomEnum::WM_TRANSIENT_FOR).is_empty()
    }
}
