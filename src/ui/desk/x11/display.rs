//! The connection to the X server, and the queries about the screen and its windows.

use std::cell::Cell;
use std::ops::RangeInclusive;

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

/// The value by which a request tells the window manager that the operator asked for it. A manager
/// may refuse the same request from an ordinary application.
pub const SOURCE_OPERATOR: u32 = 2;

/// The most values that gx reads from one property of a window.
const MAX_PROPERTY_VALUES: u32 = 4096;

/// The resolution at which the desk's scale is 1, in pixels per inch.
const STANDARD_DPI: f32 = 96.0;

/// A resolution outside this range is taken to be a mistake, and is ignored.
const PLAUSIBLE_DPI: RangeInclusive<f32> = 48.0..=768.0;

/// An open connection to the X server, which all of the desk's windows share.
pub struct Display {
    pub connection: RustConnection,
    pub screen: Screen,
    pub atoms: Atoms,
    /// How the screen stores the colours of a pixel.
    pub pixel_layout: PixelLayout,
    /// Whether the X server is XWayland. Boxes then bypass the window manager, because a Wayland
    /// compositor may put a managed window wherever it likes. On plain X11, a window that bypasses
    /// the manager could cover the screen lock, but a compositor prevents that.
    pub is_wayland: bool,
    /// The fullscreen window that the operator works in, if there is one.
    pub fullscreen_window: Cell<Option<Window>>,
}

impl Display {
    /// Connects to the X server that `DISPLAY` names. `name` is used only in the error message.
    pub fn open(name: &str) -> Result<Self> {
        let (connection, screen_index) = x11rb::connect(None)
            .map_err(|error| format!("DISPLAY {name} cannot be opened: {error}"))?;
        let screen = connection.setup().roots[screen_index].clone();
        let atoms = Atoms::new(&connection)?.reply()?;
        subscribe_to_screen_changes(&connection, screen.root)?;
        let pixel_layout = pixel_layout_of(&screen).ok_or("the display is not true colour")?;
        let is_wayland = connection.extension_information("XWAYLAND")?.is_some();
        let mut display = Self {
            connection,
            screen,
            atoms,
            pixel_layout,
            is_wayland,
            fullscreen_window: Cell::new(None),
        };
        // XWayland has had the extension `XWAYLAND` only since version 23.1. So also look for the
        // window manager of wlroots, a library on which many Wayland compositors are built.
        if !is_wayland {
            let manager_name = display.window_manager_name();
            display.is_wayland = manager_name.is_some_and(|name| name == b"wlroots wm");
        }
        Ok(display)
    }

    fn window_manager_name(&self) -> Option<Vec<u8>> {
        let reference = self.property(self.screen.root, self.atoms._NET_SUPPORTING_WM_CHECK)?;
        let manager_window = reference.value32()?.next()?;
        Some(self.property(manager_window, self.atoms._NET_WM_NAME)?.value)
    }

    fn property(&self, window: Window, name: Atom) -> Option<GetPropertyReply> {
        let request = self.connection.get_property(
            false,
            window,
            name,
            AtomEnum::ANY,
            0,
            MAX_PROPERTY_VALUES,
        );
        request.ok()?.reply().ok()
    }

    /// Returns the numbers, atoms or windows in a property. The list is empty if the property or
    /// its window does not exist.
    pub fn property_values(&self, window: Window, name: impl Into<Atom>) -> Vec<u32> {
        let property = self.property(window, name.into());
        property.iter().filter_map(GetPropertyReply::value32).flatten().collect()
    }

    /// Returns where `window` is on the screen, without its frame, or `None` if it has closed.
    pub fn window_rect(&self, window: Window) -> Option<Rect> {
        // Both requests are sent before either reply is read, which saves a round trip.
        let size_request = self.connection.get_geometry(window).ok()?;
        let corner_request =
            self.connection.translate_coordinates(window, self.screen.root, 0, 0).ok()?;
        let size = size_request.reply().ok()?;
        let corner = corner_request.reply().ok()?;
        Some(to_rect(corner.dst_x, corner.dst_y, size.width, size.height))
    }

    /// Sends the window manager a request about `window`.
    pub fn send_to_manager(&self, window: Window, request: Atom, data: [u32; 5]) -> Result<()> {
        let bits_per_value = 32;
        let message = ClientMessageEvent::new(bits_per_value, window, request, data);
        let mask = EventMask::SUBSTRUCTURE_REDIRECT | EventMask::SUBSTRUCTURE_NOTIFY;
        self.connection.send_event(false, self.screen.root, mask, message)?;
        Ok(())
    }

    /// Asks the X server for the current monitors, panels and scale.
    pub fn measure_work_area(&self) -> Result<WorkArea> {
        let root_size = self.connection.get_geometry(self.screen.root)?.reply()?;
        let whole_screen = to_rect(0, 0, root_size.width, root_size.height);
        let monitors = self.monitors_within(whole_screen);
        let main_monitor = monitors.first().copied().unwrap_or(whole_screen);
        let all_monitors = monitors.into_iter().fold(main_monitor, Rect::union);
        let without_panels = self.area_without_panels().and_then(|area| main_monitor.overlap(area));
        let scale = self.dpi()? / STANDARD_DPI;
        Ok(WorkArea { rect: without_panels.unwrap_or(main_monitor), all_monitors, scale })
    }

    /// Returns the part of each monitor that lies on the screen, with the primary monitor first.
    fn monitors_within(&self, whole_screen: Rect) -> Vec<Rect> {
        let request = self.connection.randr_get_monitors(self.screen.root, true);
        let reply = request.ok().and_then(|cookie| cookie.reply().ok());
        let mut monitors = reply.map(|reply| reply.monitors).unwrap_or_default();
        monitors.sort_by_key(|monitor| !monitor.primary);
        // A monitor that was defined by hand may lie partly outside a screen that has shrunk.
        monitors
            .iter()
            .map(|monitor| to_rect(monitor.x, monitor.y, monitor.width, monitor.height))
            .filter_map(|monitor| monitor.overlap(whole_screen))
            .collect()
    }

    /// Returns the part of the screen that no panel covers, if the window manager publishes it.
    fn area_without_panels(&self) -> Option<Rect> {
        match self.property_values(self.screen.root, self.atoms._NET_WORKAREA)[..] {
            [x, y, width, height, ..] => {
                Some(to_rect(x as i16, y as i16, width as u16, height as u16))
            }
            _ => None,
        }
    }

    /// Returns the resolution that the desktop's settings give, in pixels per inch.
    fn dpi(&self) -> Result<f32> {
        let resources = resource_manager::new_from_resource_manager(&self.connection)?;
        let dpi = resources.and_then(|resources| resources.get_value::<f32>("Xft.dpi", "").ok()?);
        Ok(dpi.filter(|dpi| PLAUSIBLE_DPI.contains(dpi)).unwrap_or(STANDARD_DPI))
    }
}

/// Asks for an event whenever a panel, a monitor or the resolution changes.
fn subscribe_to_screen_changes(connection: &RustConnection, root: Window) -> Result<()> {
    let events = EventMask::PROPERTY_CHANGE | EventMask::STRUCTURE_NOTIFY;
    let attributes = ChangeWindowAttributesAux::new().event_mask(events);
    connection.change_window_attributes(root, &attributes)?;
    // The root window reports nothing when monitors swap places or another becomes the primary one.
    if connection.extension_information(randr::X11_EXTENSION_NAME)?.is_some() {
        let changes = randr::NotifyMask::CRTC_CHANGE | randr::NotifyMask::OUTPUT_CHANGE;
        connection.randr_select_input(root, changes)?;
    }
    Ok(())
}

/// Returns how `screen` stores a pixel, or `None` if it is not a true-colour screen.
fn pixel_layout_of(screen: &Screen) -> Option<PixelLayout> {
    let mut visuals = screen.allowed_depths.iter().flat_map(|depth| &depth.visuals);
    let root_visual = visuals.find(|visual| visual.visual_id == screen.root_visual)?;
    PixelLayout::from_visual_type(*root_visual).ok()
}

fn to_rect(x: i16, y: i16, width: u16, height: u16) -> Rect {
    Rect::new((x.into(), y.into()), (width.into(), height.into()))
}
