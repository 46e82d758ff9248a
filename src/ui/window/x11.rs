//! The box on X11 or XWayland. Wayland itself lets no window choose its place.
//!
//! The window is managed rather than override-redirect, so that it stays below a screen lock.

use std::time::{Duration, Instant};

use rustix::event::{PollFd, PollFlags, poll};
use x11rb::connection::Connection;
use x11rb::image::{BitsPerPixel, ColorComponent, Image, ImageOrder, PixelLayout, ScanlinePad};
use x11rb::properties::{WmHints, WmSizeHints, WmSizeHintsSpecification};
use x11rb::protocol::Event;
use x11rb::protocol::randr::ConnectionExt as _;
use x11rb::protocol::xproto::{
    Atom, AtomEnum, ChangeWindowAttributesAux, ConfigureWindowAux, ConnectionExt, CreateGCAux,
    CreateWindowAux, EventMask, GcontextWrapper, PixmapWrapper, PropMode, Screen, StackMode,
    WindowClass,
};
use x11rb::rust_connection::RustConnection;
use x11rb::wrapper::ConnectionExt as _;
use x11rb::{COPY_DEPTH_FROM_PARENT, COPY_FROM_PARENT, resource_manager};

use super::canvas::Canvas;
use super::{Rect, Result, WorkArea};
use crate::variable;

/// How long the window manager may take to put the window up, before we go on without knowing.
const MAPPING: Duration = Duration::from_secs(2);

x11rb::atom_manager! {
    Atoms: AtomsCookie {
        UTF8_STRING,
        _MOTIF_WM_HINTS,
        _NET_WM_DESKTOP,
        _NET_WM_NAME,
        _NET_WM_PID,
        _NET_WM_STATE,
        _NET_WM_STATE_ABOVE,
        _NET_WM_STATE_SKIP_PAGER,
        _NET_WM_STATE_SKIP_TASKBAR,
        _NET_WM_USER_TIME,
        _NET_WM_WINDOW_TYPE,
        _NET_WM_WINDOW_TYPE_NOTIFICATION,
        _NET_WM_WINDOW_TYPE_UTILITY,
        _NET_WORKAREA,
    }
}

pub struct Window {
    x: RustConnection,
    screen: Screen,
    atoms: Atoms,
    id: u32,
    area: WorkArea,
    mapped: bool,
}

pub fn desktop_name() -> std::result::Result<String, String> {
    variable("DISPLAY").map(|name| name.to_string_lossy().into()).ok_or("DISPLAY is not set".into())
}

impl Window {
    pub fn open() -> Result<Self> {
        let name = desktop_name()?;
        let (x, screen) = x11rb::connect(None)
            .map_err(|error| format!("DISPLAY {name} cannot be opened: {error}"))?;
        let (screen, atoms, id) =
            (x.setup().roots[screen].clone(), Atoms::new(&x)?.reply()?, x.generate_id()?);
        let events = CreateWindowAux::new().event_mask(
            EventMask::BUTTON_PRESS | EventMask::BUTTON_RELEASE | EventMask::STRUCTURE_NOTIFY,
        );
        x.create_window(
            COPY_DEPTH_FROM_PARENT,
            id,
            screen.root,
            0,
            0,
            1,
            1,
            0,
            WindowClass::INPUT_OUTPUT,
            COPY_FROM_PARENT,
            &events,
        )?;
        // The root's properties tell of a new panel, screen or resolution.
        x.change_window_attributes(
            screen.root,
            &ChangeWindowAttributesAux::new().event_mask(EventMask::PROPERTY_CHANGE),
        )?;
        let area = measure(&x, &screen, &atoms)?;
        let window = Self { x, screen, atoms, id, area, mapped: false };
        window.describe()?;
        Ok(window)
    }

    /// On top, on every desk, with no frame, and never to be given the keyboard.
    fn describe(&self) -> Result<()> {
        let atoms = &self.atoms;
        let set = |name, kind: Atom, values: &[u32]| {
            self.x.change_property32(PropMode::REPLACE, self.id, name, kind, values)
        };
        let (atom, number) = (AtomEnum::ATOM.into(), AtomEnum::CARDINAL.into());
        set(
            atoms._NET_WM_WINDOW_TYPE,
            atom,
            &[atoms._NET_WM_WINDOW_TYPE_NOTIFICATION, atoms._NET_WM_WINDOW_TYPE_UTILITY],
        )?;
        set(
            atoms._NET_WM_STATE,
            atom,
            &[
                atoms._NET_WM_STATE_ABOVE,
                atoms._NET_WM_STATE_SKIP_TASKBAR,
                atoms._NET_WM_STATE_SKIP_PAGER,
            ],
        )?;
        set(atoms._NET_WM_DESKTOP, number, &[u32::MAX])?;
        set(atoms._NET_WM_USER_TIME, number, &[0])?;
        set(atoms._NET_WM_PID, number, &[std::process::id()])?;
        set(atoms._MOTIF_WM_HINTS, atoms._MOTIF_WM_HINTS, &[2, 0, 0, 0, 0])?;
        self.x.change_property8(
            PropMode::REPLACE,
            self.id,
            AtomEnum::WM_CLASS,
            AtomEnum::STRING,
            b"gx-msg\0gx-msg\0",
        )?;
        WmHints { input: Some(false), ..WmHints::new() }.set(&self.x, self.id)?;
        Ok(())
    }

    pub fn work_area(&self) -> WorkArea {
        self.area
    }

    /// The picture becomes the window's background, which the server redraws by itself.
    pub fn paint(&mut self, canvas: Canvas) -> Result<()> {
        let (x, width, height) = (&self.x, canvas.width.try_into()?, canvas.height.try_into()?);
        let bytes = canvas.dots.as_flattened().into();
        let image = Image::new(
            width,
            height,
            ScanlinePad::Pad32,
            24,
            BitsPerPixel::B32,
            ImageOrder::LsbFirst,
            bytes,
        )?;
        let ours = PixelLayout::new(
            ColorComponent::new(8, 16)?,
            ColorComponent::new(8, 8)?,
            ColorComponent::new(8, 0)?,
        );
        let mut visuals = self.screen.allowed_depths.iter().flat_map(|depth| &depth.visuals);
        let theirs = visuals.find(|visual| visual.visual_id == self.screen.root_visual);
        let theirs = theirs
            .and_then(|&visual| PixelLayout::from_visual_type(visual).ok())
            .ok_or("the display is not true colour")?;

        let pixmap =
            PixmapWrapper::create_pixmap(x, self.screen.root_depth, self.id, width, height)?;
        let context = GcontextWrapper::create_gc(x, self.id, &CreateGCAux::new())?;
        image.reencode(ours, theirs, x.setup())?.put(
            x,
            pixmap.pixmap(),
            context.gcontext(),
            0,
            0,
        )?;
        x.change_window_attributes(
            self.id,
            &ChangeWindowAttributesAux::new().background_pixmap(pixmap.pixmap()),
        )?;
        x.clear_area(false, self.id, 0, 0, 0, 0)?;
        Ok(())
    }

    pub fn show(&mut self, Rect { x, y, width, height }: Rect, title: &str) -> Result<()> {
        for name in [AtomEnum::WM_NAME.into(), self.atoms._NET_WM_NAME] {
            self.x.change_property8(
                PropMode::REPLACE,
                self.id,
                name,
                self.atoms.UTF8_STRING,
                title.as_bytes(),
            )?;
        }
        let (position, size) =
            (Some((WmSizeHintsSpecification::UserSpecified, x, y)), Some((width, height)));
        WmSizeHints { position, min_size: size, max_size: size, ..WmSizeHints::new() }
            .set_normal_hints(&self.x, self.id)?;
        let place = ConfigureWindowAux::new().x(x).y(y).width(width as u32).height(height as u32);
        self.x.configure_window(self.id, &place.stack_mode(StackMode::ABOVE))?;
        self.x.map_window(self.id)?;
        let began = Instant::now();
        while !self.mapped && began.elapsed() < MAPPING {
            self.wait_for_click(MAPPING / 10)?;
        }
        Ok(())
    }

    /// Handles events for at most `limit`.
    pub fn wait_for_click(&mut self, limit: Duration) -> Result<bool> {
        self.x.flush()?;
        let mut next = self.x.poll_for_event()?;
        if next.is_none() {
            let _ =
                poll(&mut [PollFd::new(self.x.stream(), PollFlags::IN)], Some(&limit.try_into()?));
            next = self.x.poll_for_event()?;
        }
        while let Some(event) = next {
            match event {
                // The buttons above these are the wheel.
                Event::ButtonRelease(button) if button.detail <= 3 => return Ok(true),
                Event::MapNotify(_) => self.mapped = true,
                Event::PropertyNotify(change)
                    if change.atom == self.atoms._NET_WORKAREA
                        || change.atom == Atom::from(AtomEnum::RESOURCE_MANAGER) =>
                {
                    self.area = measure(&self.x, &self.screen, &self.atoms)?;
                }
                _ => {}
            }
            next = self.x.poll_for_event()?;
        }
        Ok(false)
    }
}

impl Drop for Window {
    /// Waits until the server has done it.
    fn drop(&mut self) {
        let _ = self.x.destroy_window(self.id).map(|done| done.check());
    }
}

fn measure(x: &RustConnection, screen: &Screen, atoms: &Atoms) -> Result<WorkArea> {
    let rect = |x: i16, y: i16, width: u16, height: u16| Rect {
        x: x.into(),
        y: y.into(),
        width: width.into(),
        height: height.into(),
    };
    let monitors =
        x.randr_get_monitors(screen.root, true).ok().and_then(|cookie| cookie.reply().ok());
    let main = monitors
        .and_then(|reply| reply.monitors.into_iter().min_by_key(|monitor| !monitor.primary));
    let main = main.map_or(rect(0, 0, screen.width_in_pixels, screen.height_in_pixels), |it| {
        rect(it.x, it.y, it.width, it.height)
    });

    let free = x
        .get_property(false, screen.root, atoms._NET_WORKAREA, AtomEnum::CARDINAL, 0, 4)?
        .reply()?;
    let free: Vec<_> = free.value32().into_iter().flatten().collect();
    let free = match free[..] {
        [x, y, width, height] => {
            overlap(main, rect(x as i16, y as i16, width as u16, height as u16))
        }
        _ => None,
    };
    let resources = resource_manager::new_from_resource_manager(x)?;
    let dpi = resources.and_then(|resources| resources.get_value::<f32>("Xft.dpi", "").ok()?);
    Ok(WorkArea {
        rect: free.unwrap_or(main),
        scale: dpi.filter(|dpi| (48.0..=768.0).contains(dpi)).unwrap_or(96.0) / 96.0,
    })
}

fn overlap(a: Rect, b: Rect) -> Option<Rect> {
    let (x, y) = (a.x.max(b.x), a.y.max(b.y));
    let (width, height) =
        ((a.x + a.width).min(b.x + b.width) - x, (a.y + a.height).min(b.y + b.height) - y);
    (width > 0 && height > 0).then_some(Rect { x, y, width, height })
}
