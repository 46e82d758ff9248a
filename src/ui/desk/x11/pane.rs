//! A window that is one picture: on top, on every workspace, with no frame.

use std::rc::Rc;
use std::time::{Duration, Instant};

use rustix::event::{PollFd, PollFlags, poll};
use x11rb::CURRENT_TIME;
use x11rb::connection::Connection;
use x11rb::image::{BitsPerPixel, ColorComponent, Image, ImageOrder, PixelLayout, ScanlinePad};
use x11rb::properties::{WmHints, WmSizeHints, WmSizeHintsSpecification};
use x11rb::protocol::xproto::{
    Atom, AtomEnum, ChangeWindowAttributesAux, ConfigureWindowAux, ConnectionExt, CreateGCAux,
    CreateWindowAux, EventMask, GcontextWrapper, Gravity, InputFocus, MapState, PixmapWrapper,
    PropMode, StackMode, Window, WindowClass,
};
use x11rb::wrapper::ConnectionExt as _;

use super::dialog_window::FOR_THE_OPERATOR;
use super::{Display, Screen};
use crate::ui::desk::Result;
use crate::ui::desk::geometry::{Point, Rect};
use crate::ui::desk::gesture::WindowId;
use crate::ui::desk::look::Canvas;

/// How long the window manager may take to put a window up.
const MAPPING: Duration = Duration::from_secs(4);

pub struct Pane {
    pub(super) display: Rc<Display>,
    pub(super) window: Window,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Role {
    Box,
    /// It is in the window list, and asks for attention there.
    Question,
    /// Recent activity is in the window list too, and can have the keyboard when it asks for it.
    Activity,
}

/// The directions of `_NET_WM_MOVERESIZE`.
#[derive(Clone, Copy)]
enum Move {
    Begin = 8,
    Cancel = 11,
}

impl Pane {
    pub fn for_a_box(screen: &Screen) -> Result<Self> {
        Self::new(screen, Role::Box)
    }

    pub fn for_activity(screen: &Screen) -> Result<Self> {
        Self::new(screen, Role::Activity)
    }

    pub(super) fn new(screen: &Screen, role: Role) -> Result<Self> {
        let Display { x, atoms, screen: root, is_wayland, .. } = &*screen.display;
        let mut events = EventMask::BUTTON_PRESS
            | EventMask::BUTTON_RELEASE
            | EventMask::BUTTON_MOTION
            | EventMask::STRUCTURE_NOTIFY;
        let mut state = vec![atoms._NET_WM_STATE_ABOVE, atoms._NET_WM_STATE_STICKY];
        let (class, kind): (_, &[_]) = match role {
            Role::Box => {
                state.extend([atoms._NET_WM_STATE_SKIP_TASKBAR, atoms._NET_WM_STATE_SKIP_PAGER]);
                (
                    "gx-msg\0gx-msg\0",
                    &[atoms._NET_WM_WINDOW_TYPE_NOTIFICATION, atoms._NET_WM_WINDOW_TYPE_UTILITY],
                )
            }
            Role::Question => {
                events |= EventMask::KEY_PRESS | EventMask::FOCUS_CHANGE;
                state.push(atoms._NET_WM_STATE_DEMANDS_ATTENTION);
                ("gx-question\0gx-question\0", &[atoms._NET_WM_WINDOW_TYPE_DIALOG])
            }
            Role::Activity => {
                events |= EventMask::KEY_PRESS | EventMask::FOCUS_CHANGE;
                ("gx-activity\0gx-activity\0", &[atoms._NET_WM_WINDOW_TYPE_DIALOG])
            }
        };
        let is_unmanaged = u32::from(*is_wayland && role == Role::Box);
        let extras = CreateWindowAux::new().event_mask(events).override_redirect(is_unmanaged);
        let window = x.generate_id()?;
        // Each 0 after the size means none, or the parent's.
        x.create_window(
            0,
            window,
            root.root,
            0,
            0,
            1,
            1,
            0,
            WindowClass::INPUT_OUTPUT,
            0,
            &extras,
        )?;

        let (atom, number): (Atom, Atom) = (AtomEnum::ATOM.into(), AtomEnum::CARDINAL.into());
        for (name, kind, values) in [
            (atoms._NET_WM_WINDOW_TYPE, atom, kind),
            (atoms._NET_WM_STATE, atom, &state),
            (atoms.WM_PROTOCOLS, atom, &[atoms.WM_DELETE_WINDOW]),
            (atoms._NET_WM_DESKTOP, number, &[u32::MAX]),
            (atoms._NET_WM_USER_TIME, number, &[0]),
            (atoms._NET_WM_PID, number, &[std::process::id()]),
            (atoms._MOTIF_WM_HINTS, atoms._MOTIF_WM_HINTS, &[2, 0, 0, 0, 0]),
        ] {
            x.change_property32(PropMode::REPLACE, window, name, kind, values)?;
        }
        x.change_property8(
            PropMode::REPLACE,
            window,
            AtomEnum::WM_CLASS,
            AtomEnum::STRING,
            class.as_bytes(),
        )?;
        WmHints { input: Some(role == Role::Activity), ..WmHints::new() }.set(x, window)?;
        screen.display.attach_to_fullscreen(window)?;
        Ok(Self { display: Rc::clone(&screen.display), window })
    }

    pub fn id(&self) -> WindowId {
        self.window as WindowId
    }

    /// The picture becomes the window's background, which the server redraws by itself.
    pub fn paint(&mut self, canvas: Canvas) -> Result<()> {
        let Display { x, screen, layout, .. } = &*self.display;
        let (width, height) = (canvas.width.try_into()?, canvas.height.try_into()?);
        let (bytes, order) = (canvas.dots.as_flattened().into(), ImageOrder::LsbFirst);
        let image =
            Image::new(width, height, ScanlinePad::Pad32, 24, BitsPerPixel::B32, order, bytes)?;
        let byte = |shift| ColorComponent::new(8, shift);
        let image =
            image.reencode(PixelLayout::new(byte(16)?, byte(8)?, byte(0)?), *layout, x.setup())?;

        let pixmap =
            PixmapWrapper::create_pixmap(x, screen.root_depth, self.window, width, height)?;
        let context = GcontextWrapper::create_gc(x, self.window, &CreateGCAux::new())?;
        image.put(x, pixmap.pixmap(), context.gcontext(), 0, 0)?;
        let background = ChangeWindowAttributesAux::new().background_pixmap(pixmap.pixmap());
        x.change_window_attributes(self.window, &background)?;
        x.clear_area(false, self.window, 0, 0, 0, 0)?;
        Ok(())
    }

    pub fn place(&mut self, Rect { x, y, width, height }: Rect, title: &str) -> Result<()> {
        let (Display { x: server, atoms, .. }, window) = (&*self.display, self.window);
        for name in [AtomEnum::WM_NAME.into(), atoms._NET_WM_NAME] {
            server.change_property8(
                PropMode::REPLACE,
                window,
                name,
                atoms.UTF8_STRING,
                title.as_bytes(),
            )?;
        }
        let (position, size) =
            (Some((WmSizeHintsSpecification::UserSpecified, x, y)), Some((width, height)));
        let win_gravity = Some(Gravity::STATIC);
        WmSizeHints { position, min_size: size, max_size: size, win_gravity, ..WmSizeHints::new() }
            .set_normal_hints(server, window)?;
        let place = ConfigureWindowAux::new().x(x).y(y).width(width as u32).height(height as u32);
        server.configure_window(window, &place.stack_mode(StackMode::ABOVE))?;
        server.map_window(window)?;
        Ok(())
    }

    /// Where it really is: the operator or the window manager may have moved it.
    pub fn real_place(&self) -> Result<Rect> {
        Ok(self.display.place_of(self.window).ok_or("a window of the desk's has gone")?)
    }

    /// Only for a window that the operator has just clicked or asked for.
    pub fn take_keyboard(&self) -> Result<()> {
        let Display { x, atoms, .. } = &*self.display;
        let data = [FOR_THE_OPERATOR, CURRENT_TIME, 0, 0, 0];
        self.display.tell_manager(self.window, atoms._NET_ACTIVE_WINDOW, data)?;
        // There may be no window manager.
        x.set_input_focus(InputFocus::PARENT, self.window, CURRENT_TIME)?;
        Ok(())
    }

    pub fn raise(&self) -> Result<()> {
        let on_top = ConfigureWindowAux::new().stack_mode(StackMode::ABOVE);
        self.display.x.configure_window(self.window, &on_top)?;
        Ok(())
    }

    /// Has the window manager move it with the mouse, since it may hide what the operator must check.
    pub fn begin_move(&mut self, point: Point) -> Result<()> {
        self.ask_for_move(Move::Begin, point)
    }

    /// The window manager has the mouse, and does the moving itself.
    pub fn continue_move(&self) -> Result<()> {
        Ok(())
    }

    /// A quick click ends before the manager has the mouse, and the window would move on and on.
    pub fn end_move(&mut self, point: Point) -> Result<()> {
        self.ask_for_move(Move::Cancel, point)
    }

    fn ask_for_move(&self, step: Move, (across, down): Point) -> Result<()> {
        let place = self.real_place()?;
        let data = [(place.x + across) as u32, (place.y + down) as u32, step as u32, 1, 1];
        self.display.x.ungrab_pointer(CURRENT_TIME)?;
        self.display.tell_manager(self.window, self.display.atoms._NET_WM_MOVERESIZE, data)
    }

    /// Waits for the window manager. It may be stuck, or keep the window on another workspace.
    pub fn is_seen(&self) -> Result<bool> {
        let (x, began) = (&self.display.x, Instant::now());
        while x.get_window_attributes(self.window)?.reply()?.map_state != MapState::VIEWABLE {
            if began.elapsed() > MAPPING {
                return Ok(false);
            }
            // Not every step has an event: the manager's frame may be mapped last.
            let pause = Duration::from_micros(500).max(began.elapsed() / 8).try_into()?;
            let _ = poll(&mut [PollFd::new(x.stream(), PollFlags::IN)], Some(&pause));
        }
        Ok(true)
    }
}

impl Drop for Pane {
    fn drop(&mut self) {
        let _ = self.display.x.destroy_window(self.window);
    }
}
