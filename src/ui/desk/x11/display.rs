//! The connection to the X server, and what it says of the screen.

use std::cell::Cell;

use x11rb::connection::{Connection, RequestConnection};
use x11rb::image::PixelLayout;
use x11rb::protocol::randr::{self, ConnectionExt as _};
use x11rb::protocol::xproto::{
    Atom, AtomEnum, ChangeWindowAttributesAux, ClientMessageEvent, ConnectionExt, EventMask,
    GetPropertyReply, Screen, Window,
};
use x11rb::resource_manager;
use x11rb::rust_connection::RustConnection;

use crate::ui::desk::Result;
use crate::ui::desk::geometry::{Rect, WorkArea};

x11rb::atom_manager! {
    pub Atoms: AtomsCookie {
        UTF8_STRING,
        WM_DELETE_WINDOW,
        WM_PROTOCOLS,
        _MOTIF_WM_HINTS,
        _NET_ACTIVE_WINDOW,
        _NET_CLIENT_LIST,
        _NET_CLIENT_LIST_STACKING,
        _NET_FRAME_EXTENTS,
        _NET_MOVERESIZE_WINDOW,
        _NET_SUPPORTING_WM_CHECK,
        _NET_WM_DESKTOP,
        _NET_WM_MOVERESIZE,
        _NET_WM_NAME,
        _NET_WM_PID,
        _NET_WM_STATE,
        _NET_WM_STATE_ABOVE,
        _NET_WM_STATE_DEMANDS_ATTENTION,
        _NET_WM_STATE_FULLSCREEN,
        _NET_WM_STATE_HIDDEN,
        _NET_WM_STATE_MAXIMIZED_HORZ,
        _NET_WM_STATE_MAXIMIZED_VERT,
        _NET_WM_STATE_SKIP_PAGER,
        _NET_WM_STATE_SKIP_TASKBAR,
        _NET_WM_STATE_STICKY,
        _NET_WM_USER_TIME,
        _NET_WM_WINDOW_TYPE,
        _NET_WM_WINDOW_TYPE_DIALOG,
        _NET_WM_WINDOW_TYPE_NORMAL,
        _NET_WM_WINDOW_TYPE_NOTIFICATION,
        _NET_WM_WINDOW_TYPE_UTILITY,
        _NET_WORKAREA,
    }
}

/// No property that gx reads has more values than this.
const MAX_VALUES: u32 = 4096;

pub struct Display {
    pub x: RustConnection,
    pub screen: Screen,
    pub atoms: Atoms,
    pub layout: PixelLayout,
    /// Boxes go round the window manager. A Wayland compositor may put each where it likes, and
    /// keeps even such a window below its screen lock, as X11 itself would not.
    pub is_wayland: bool,
    /// The fullscreen window that the operator works in, if there is one.
    pub fullscreen: Cell<Option<Window>>,
}

impl Display {
    pub fn open(name: &str) -> Result<Self> {
        let (x, screen) = x11rb::connect(None)
            .map_err(|error| format!("DISPLAY {name} cannot be opened: {error}"))?;
        let (screen, atoms) = (x.setup().roots[screen].clone(), Atoms::new(&x)?.reply()?);
        // The root tells of a new panel, screen or resolution.
        let events = EventMask::PROPERTY_CHANGE | EventMask::STRUCTURE_NOTIFY;
        x.change_window_attributes(
            screen.root,
            &ChangeWindowAttributesAux::new().event_mask(events),
        )?;
        // Monitors can change places, or the main one can change, with no change to the root.
        if x.extension_information(randr::X11_EXTENSION_NAME)?.is_some() {
            let changes = randr::NotifyMask::CRTC_CHANGE | randr::NotifyMask::OUTPUT_CHANGE;
            x.randr_select_input(screen.root, changes)?;
        }
        let mut visuals = screen.allowed_depths.iter().flat_map(|depth| &depth.visuals);
        let layout = visuals
            .find(|visual| visual.visual_id == screen.root_visual)
            .and_then(|&visual| PixelLayout::from_visual_type(visual).ok())
            .ok_or("the display is not true colour")?;
        let is_wayland = x.extension_information("XWAYLAND")?.is_some();
        let display = Self { x, screen, atoms, layout, is_wayland, fullscreen: Cell::new(None) };
        // XWayland has had that extension only since 23.1.
        let is_wayland = is_wayland || display.manager().is_some_and(|name| name == b"wlroots wm");
        Ok(Self { is_wayland, ..display })
    }

    fn manager(&self) -> Option<Vec<u8>> {
        let check = self.property(self.screen.root, self.atoms._NET_SUPPORTING_WM_CHECK)?;
        Some(self.property(check.value32()?.next()?, self.atoms._NET_WM_NAME)?.value)
    }

    fn property(&self, window: Window, name: Atom) -> Option<GetPropertyReply> {
        self.x.get_property(false, window, name, AtomEnum::ANY, 0, MAX_VALUES).ok()?.reply().ok()
    }

    /// The numbers, atoms or windows in a property. There are none if it or its window is missing.
    pub fn numbers(&self, window: Window, name: impl Into<Atom>) -> Vec<u32> {
        let property = self.property(window, name.into());
        property.iter().filter_map(GetPropertyReply::value32).flatten().collect()
    }

    /// Where a window is on the screen, without its frame. `None` if it has gone.
    pub fn place_of(&self, window: Window) -> Option<Rect> {
        let size = self.x.get_geometry(window).ok()?;
        let corner = self.x.translate_coordinates(window, self.screen.root, 0, 0).ok()?;
        let size = size.reply().ok()?;
        let corner = corner.reply().ok()?;
        Some(rect(corner.dst_x, corner.dst_y, size.width, size.height))
    }

    /// Asks the window manager to do something with `window`.
    pub fn tell_manager(&self, window: Window, request: Atom, data: [u32; 5]) -> Result<()> {
        let message = ClientMessageEvent::new(32, window, request, data);
        let mask = EventMask::SUBSTRUCTURE_REDIRECT | EventMask::SUBSTRUCTURE_NOTIFY;
        self.x.send_event(false, self.screen.root, mask, message)?;
        Ok(())
    }

    pub fn measure(&self) -> Result<WorkArea> {
        let (x, root) = (&self.x, self.screen.root);
        let whole = x.get_geometry(root)?.reply()?;
        let whole = rect(0, 0, whole.width, whole.height);
        let monitors = x.randr_get_monitors(root, true).ok().and_then(|cookie| cookie.reply().ok());
        let mut monitors = monitors.map(|reply| reply.monitors).unwrap_or_default();
        monitors.sort_by_key(|monitor| !monitor.primary);
        // A monitor that was defined by hand may lie partly outside a screen that has shrunk.
        let monitors = monitors.iter().map(|it| rect(it.x, it.y, it.width, it.height));
        let monitors: Vec<_> = monitors.filter_map(|monitor| monitor.overlap(whole)).collect();
        let main = monitors.first().copied().unwrap_or(whole);
        let all_monitors = monitors.into_iter().fold(main, Rect::union);
        let free = match self.numbers(root, self.atoms._NET_WORKAREA)[..] {
            [x, y, width, height, ..] => {
                main.overlap(rect(x as i16, y as i16, width as u16, height as u16))
            }
            _ => None,
        };
        let resources = resource_manager::new_from_resource_manager(x)?;
        let dpi = resources.and_then(|resources| resources.get_value::<f32>("Xft.dpi", "").ok()?);
        let dpi = dpi.filter(|dpi| (48.0..=768.0).contains(dpi)).unwrap_or(96.0);
        Ok(WorkArea { rect: free.unwrap_or(main), all_monitors, scale: dpi / 96.0 })
    }
}

fn rect(x: i16, y: i16, width: u16, height: u16) -> Rect {
    Rect::new((x.into(), y.into()), (width.into(), height.into()))
}
