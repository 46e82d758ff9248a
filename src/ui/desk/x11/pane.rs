//! A window that shows one picture, which gx has drawn: a box, a question or the list of recent
//! activity.
//!
//! It has no frame, stays on top of other windows, and appears on every workspace.

use std::rc::Rc;
use std::time::{Duration, Instant};

use rustix::event::{PollFd, PollFlags, poll};
use x11rb::connection::Connection;
use x11rb::image::{BitsPerPixel, ColorComponent, Image, ImageOrder, PixelLayout, ScanlinePad};
use x11rb::properties::{WmHints, WmSizeHints, WmSizeHintsSpecification};
use x11rb::protocol::xproto::{
    Atom, AtomEnum, ChangeWindowAttributesAux, ConfigureWindowAux, ConnectionExt, CreateGCAux,
    CreateWindowAux, EventMask, GcontextWrapper, Gravity, InputFocus, MapState, PixmapWrapper,
    PropMode, StackMode, Window, WindowClass,
};
use x11rb::wrapper::ConnectionExt as _;
use x11rb::{COPY_DEPTH_FROM_PARENT, COPY_FROM_PARENT, CURRENT_TIME};

use super::display::SOURCE_OPERATOR;
use super::{Display, LEFT_BUTTON, Screen};
use crate::ui::desk::Result;
use crate::ui::desk::geometry::{Point, Rect};
use crate::ui::desk::gesture::WindowId;
use crate::ui::desk::look::Canvas;

/// How long the window manager may take to show a window.
const SHOW_TIMEOUT: Duration = Duration::from_secs(4);

/// The shortest pause between two checks of whether a window has been shown.
const MIN_POLL_INTERVAL: Duration = Duration::from_micros(500);

/// The value of `_NET_WM_DESKTOP` that puts a window on every workspace.
const ALL_WORKSPACES: u32 = u32::MAX;

/// The value of `_NET_WM_USER_TIME` that asks for a new window not to be focused.
const NO_INITIAL_FOCUS: u32 = 0;

/// The value of `_MOTIF_WM_HINTS` that asks for a window with no frame.
const NO_DECORATIONS: [u32; 5] = [2, 0, 0, 0, 0];

/// A window that shows a [`Canvas`], and closes when this is dropped.
pub struct Pane {
    pub(super) display: Rc<Display>,
    pub(super) window: Window,
}

/// What a pane shows, which decides how the window manager treats it.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Role {
    /// A box is not on the taskbar, and never has the keyboard focus.
    Box,
    /// A question is on the taskbar, and asks for attention there.
    Question,
    /// The window "Recent activity" is on the taskbar too, and can have the keyboard focus.
    Activity,
}

/// The values of a `_NET_WM_MOVERESIZE` request that start and stop a move.
#[derive(Clone, Copy)]
enum MoveAction {
    Begin = 8,
    Cancel = 11,
}

impl Pane {
    /// Creates a hidden window for a box.
    pub fn for_box(screen: &Screen) -> Result<Self> {
        Self::new(screen, Role::Box)
    }

    /// Creates a hidden window for the list of recent activity.
    pub fn for_activity(screen: &Screen) -> Result<Self> {
        Self::new(screen, Role::Activity)
    }

    pub(super) fn new(screen: &Screen, role: Role) -> Result<Self> {
        let display = &screen.display;
        let window = create_window(display, role)?;
        set_manager_properties(display, window, role)?;
        display.keep_above_fullscreen_window(window)?;
        Ok(Self { display: Rc::clone(display), window })
    }

    pub fn id(&self) -> WindowId {
        self.window as WindowId
    }

    /// Shows `canvas` in the window. It becomes the window's background, which the X server redraws
    /// by itself.
    pub fn paint(&mut self, canvas: Canvas) -> Result<()> {
        let Display { connection, screen, pixel_layout, .. } = &*self.display;
        let width = canvas.width.try_into()?;
        let height = canvas.height.try_into()?;
        let colour_bits_per_pixel = 24;
        let image = Image::new(
            width,
            height,
            ScanlinePad::Pad32,
            colour_bits_per_pixel,
            BitsPerPixel::B32,
            ImageOrder::LsbFirst,
            canvas.pixels.as_flattened().into(),
        )?;
        let image = image.reencode(canvas_pixel_layout()?, *pixel_layout, connection.setup())?;

        let pixmap = PixmapWrapper::create_pixmap(
            connection,
            screen.root_depth,
            self.window,
            width,
            height,
        )?;
        let context = GcontextWrapper::create_gc(connection, self.window, &CreateGCAux::new())?;
        image.put(connection, pixmap.pixmap(), context.gcontext(), 0, 0)?;
        let background = ChangeWindowAttributesAux::new().background_pixmap(pixmap.pixmap());
        connection.change_window_attributes(self.window, &background)?;
        // Clearing an area of size zero redraws the whole window with its background.
        connection.clear_area(false, self.window, 0, 0, 0, 0)?;
        Ok(())
    }

    /// Gives the window its title, and shows it at `rect`, above other windows.
    pub fn show_at(&mut self, rect: Rect, title: &str) -> Result<()> {
        let Display { connection, atoms, .. } = &*self.display;
        for property in [AtomEnum::WM_NAME.into(), atoms._NET_WM_NAME] {
            connection.change_property8(
                PropMode::REPLACE,
                self.window,
                property,
                atoms.UTF8_STRING,
                title.as_bytes(),
            )?;
        }
        let Rect { x, y, width, height } = rect;
        let size_hints = WmSizeHints {
            position: Some((WmSizeHintsSpecification::UserSpecified, x, y)),
            min_size: Some((width, height)),
            max_size: Some((width, height)),
            win_gravity: Some(Gravity::STATIC),
            ..WmSizeHints::new()
        };
        size_hints.set_normal_hints(connection, self.window)?;
        let geometry =
            ConfigureWindowAux::new().x(x).y(y).width(width as u32).height(height as u32);
        connection.configure_window(self.window, &geometry.stack_mode(StackMode::ABOVE))?;
        connection.map_window(self.window)?;
        Ok(())
    }

    /// Returns where the window is now. The operator or the window manager may have moved it.
    pub fn current_rect(&self) -> Result<Rect> {
        Ok(self.display.window_rect(self.window).ok_or("a window of the desk's has gone")?)
    }

    /// Takes the keyboard focus. Call this only for a window that the operator has just clicked or
    /// asked for.
    pub fn take_focus(&self) -> Result<()> {
        let Display { connection, atoms, .. } = &*self.display;
        let activate = [SOURCE_OPERATOR, CURRENT_TIME, 0, 0, 0];
        self.display.send_to_manager(self.window, atoms._NET_ACTIVE_WINDOW, activate)?;
        // There may be no window manager, so also set the focus directly.
        connection.set_input_focus(InputFocus::PARENT, self.window, CURRENT_TIME)?;
        Ok(())
    }

    /// Puts the window above all others.
    pub fn raise(&self) -> Result<()> {
        let on_top = ConfigureWindowAux::new().stack_mode(StackMode::ABOVE);
        self.display.connection.configure_window(self.window, &on_top)?;
        Ok(())
    }

    /// Asks the window manager to move the window with the mouse, which is at `point` within it.
    /// The window has to be movable, because it may cover something that the operator must check.
    pub fn begin_move(&mut self, point: Point) -> Result<()> {
        self.request_move(MoveAction::Begin, point)
    }

    /// Does nothing on X11, where the window manager grabs the mouse and moves the window itself.
    pub fn continue_move(&self) -> Result<()> {
        Ok(())
    }

    /// Cancels the move. A quick click ends before the window manager has grabbed the mouse, so the
    /// manager misses the release, and the window would otherwise keep following the mouse.
    pub fn end_move(&mut self, point: Point) -> Result<()> {
        self.request_move(MoveAction::Cancel, point)
    }

    fn request_move(&self, action: MoveAction, (x, y): Point) -> Result<()> {
        const SOURCE_APPLICATION: u32 = 1;

        let rect = self.current_rect()?;
        let screen_x = (rect.x + x) as u32;
        let screen_y = (rect.y + y) as u32;
        let data = [screen_x, screen_y, action as u32, LEFT_BUTTON.into(), SOURCE_APPLICATION];
        // The click gave this window a grab of the mouse, which the window manager now needs.
        self.display.connection.ungrab_pointer(CURRENT_TIME)?;
        self.display.send_to_manager(self.window, self.display.atoms._NET_WM_MOVERESIZE, data)
    }

    /// Waits for the window manager to show the window, and returns whether it did so in time. The
    /// manager may be stuck, or may keep the window on another workspace.
    pub fn wait_until_visible(&self) -> Result<bool> {
        let connection = &self.display.connection;
        let start = Instant::now();
        loop {
            let attributes = connection.get_window_attributes(self.window)?.reply()?;
            if attributes.map_state == MapState::VIEWABLE {
                return Ok(true);
            }
            if start.elapsed() > SHOW_TIMEOUT {
                return Ok(false);
            }
            // Waiting for an event is not enough. The window may become visible only when the
            // manager shows its own frame around it, and the desk gets no event for that. So poll,
            // and pause for an eighth of the time waited so far.
            let pause = MIN_POLL_INTERVAL.max(start.elapsed() / 8).try_into()?;
            // An interrupted poll only makes the next check come sooner.
            let _ = poll(&mut [PollFd::new(connection.stream(), PollFlags::IN)], Some(&pause));
        }
    }
}

impl Drop for Pane {
    fn drop(&mut self) {
        // This fails only if the connection is lost, and then the window has gone already.
        let _ = self.display.connection.destroy_window(self.window);
    }
}

/// Creates a hidden window of one pixel, which receives the events that `role` needs.
fn create_window(display: &Display, role: Role) -> Result<Window> {
    let mut events = EventMask::BUTTON_PRESS
        | EventMask::BUTTON_RELEASE
        | EventMask::BUTTON_MOTION
        | EventMask::STRUCTURE_NOTIFY;
    if role != Role::Box {
        events |= EventMask::KEY_PRESS | EventMask::FOCUS_CHANGE;
    }
    let is_unmanaged = display.is_wayland && role == Role::Box;
    let attributes =
        CreateWindowAux::new().event_mask(events).override_redirect(u32::from(is_unmanaged));
    let window = display.connection.generate_id()?;
    let border_width = 0;
    display.connection.create_window(
        COPY_DEPTH_FROM_PARENT,
        window,
        display.screen.root,
        0,
        0,
        1,
        1,
        border_width,
        WindowClass::INPUT_OUTPUT,
        COPY_FROM_PARENT,
        &attributes,
    )?;
    Ok(window)
}

/// Sets the properties that tell the window manager how to treat `window`.
fn set_manager_properties(display: &Display, window: Window, role: Role) -> Result<()> {
    let Display { connection, atoms, .. } = display;
    let mut state = vec![atoms._NET_WM_STATE_ABOVE, atoms._NET_WM_STATE_STICKY];
    match role {
        Role::Box => {
            state.extend([atoms._NET_WM_STATE_SKIP_TASKBAR, atoms._NET_WM_STATE_SKIP_PAGER])
        }
        Role::Question => state.push(atoms._NET_WM_STATE_DEMANDS_ATTENTION),
        Role::Activity => {}
    }
    let window_types: &[Atom] = match role {
        Role::Box => &[atoms._NET_WM_WINDOW_TYPE_NOTIFICATION, atoms._NET_WM_WINDOW_TYPE_UTILITY],
        Role::Question | Role::Activity => &[atoms._NET_WM_WINDOW_TYPE_DIALOG],
    };
    let atom_type = Atom::from(AtomEnum::ATOM);
    let number_type = Atom::from(AtomEnum::CARDINAL);
    for (property, value_type, values) in [
        (atoms._NET_WM_WINDOW_TYPE, atom_type, window_types),
        (atoms._NET_WM_STATE, atom_type, &state),
        (atoms.WM_PROTOCOLS, atom_type, &[atoms.WM_DELETE_WINDOW]),
        (atoms._NET_WM_DESKTOP, number_type, &[ALL_WORKSPACES]),
        (atoms._NET_WM_USER_TIME, number_type, &[NO_INITIAL_FOCUS]),
        (atoms._NET_WM_PID, number_type, &[std::process::id()]),
        (atoms._MOTIF_WM_HINTS, atoms._MOTIF_WM_HINTS, &NO_DECORATIONS),
    ] {
        connection.change_property32(PropMode::REPLACE, window, property, value_type, values)?;
    }

    let class = match role {
        Role::Box => "gx-msg\0gx-msg\0",
        Role::Question => "gx-question\0gx-question\0",
        Role::Activity => "gx-activity\0gx-activity\0",
    };
    connection.change_property8(
        PropMode::REPLACE,
        window,
        AtomEnum::WM_CLASS,
        AtomEnum::STRING,
        class.as_bytes(),
    )?;
    let hints = WmHints { input: Some(role == Role::Activity), ..WmHints::new() };
    hints.set(connection, window)?;
    Ok(())
}

/// Returns how a [`Canvas`] stores a pixel: one byte for each colour, with blue in the lowest.
fn canvas_pixel_layout() -> Result<PixelLayout> {
    // The arguments are a colour's number of bits, and the position of its lowest bit.
    let red = ColorComponent::new(8, 16)?;
    let green = ColorComponent::new(8, 8)?;
    let blue = ColorComponent::new(8, 0)?;
    Ok(PixelLayout::new(red, green, blue))
}
