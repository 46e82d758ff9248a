//! Keeps gx's windows above a fullscreen program.
//!
//! Some window managers, such as Openbox, put a fullscreen window above those that are "always on
//! top". They all keep a dialog above the window that it belongs to, so gx's windows claim to belong
//! to the fullscreen one. Going round the manager would work too, but would also cover a screen lock.

use x11rb::connection::Connection;
use x11rb::protocol::xproto::{AtomEnum, ConnectionExt, MapState, PropMode, Window};
use x11rb::wrapper::ConnectionExt as _;

use super::Display;
use crate::ui::desk::Result;
use crate::ui::desk::geometry::Rect;

impl Display {
    /// The top program on `monitor`, if that is fullscreen.
    ///
    /// One that lies behind another program does not count, because raising gx's window would raise
    /// the window that it belongs to as well.
    pub fn find_fullscreen(&self, monitor: Rect) -> Option<Window> {
        let atoms = &self.atoms;
        let bottom_first = self.numbers(self.screen.root, atoms._NET_CLIENT_LIST_STACKING);
        for window in bottom_first.into_iter().rev().filter(|&window| !self.is_own(window)) {
            let state = self.numbers(window, atoms._NET_WM_STATE);
            if state.contains(&atoms._NET_WM_STATE_HIDDEN) || !self.is_showing_on(window, monitor) {
                continue;
            }
            if state.contains(&atoms._NET_WM_STATE_FULLSCREEN) {
                return Some(window);
            }
            if !state.contains(&atoms._NET_WM_STATE_ABOVE) && self.is_a_main_window(window) {
                return None;
            }
        }
        None
    }

    /// Has the window manager keep `window` above the fullscreen program, if there is one.
    pub fn attach_to_fullscreen(&self, window: Window) -> Result<()> {
        if let Some(owner) = self.fullscreen.get().filter(|&owner| owner != window) {
            let (name, kind) = (AtomEnum::WM_TRANSIENT_FOR, AtomEnum::WINDOW);
            self.x.change_property32(PropMode::REPLACE, window, name, kind, &[owner])?;
        }
        Ok(())
    }

    fn is_own(&self, window: Window) -> bool {
        let setup = self.x.setup();
        window & !setup.resource_id_mask == setup.resource_id_base
    }

    fn is_showing_on(&self, window: Window, monitor: Rect) -> bool {
        let attributes = self.x.get_window_attributes(window).ok().and_then(|it| it.reply().ok());
        attributes.is_some_and(|it| it.map_state == MapState::VIEWABLE)
            && self.place_of(window).is_some_and(|place| place.overlap(monitor).is_some())
    }

    /// Panels, dialogs and the like may stand above a fullscreen program that is in use.
    fn is_a_main_window(&self, window: Window) -> bool {
        let kinds = self.numbers(window, self.atoms._NET_WM_WINDOW_TYPE);
        let is_normal = kinds.first().is_none_or(|&it| it == self.atoms._NET_WM_WINDOW_TYPE_NORMAL);
        is_normal && self.numbers(window, AtomEnum::WM_TRANSIENT_FOR).is_empty()
    }
}
