//! The helper process that shows one box, and ends with it.
//!
//! The box is one picture in a bare window, so each system needs only a page of code, and no GUI
//! library has to be installed or loaded.

mod canvas;
mod card;
mod fonts;
#[cfg(windows)]
mod win32;
#[cfg(unix)]
mod x11;

use std::error::Error;
use std::io;
use std::time::{Duration, Instant};

use card::Card;
pub use fonts::Fonts;
#[cfg(windows)]
use win32::Window;
#[cfg(windows)]
pub use win32::{become_dpi_aware, desktop_name};
#[cfg(unix)]
use x11::Window;
#[cfg(unix)]
pub use x11::desktop_name;

use super::{Notice, Slot};
use crate::block::Position;
use crate::process::announce;
use crate::text::printable;

/// How often the notice is looked at.
const TICK: Duration = Duration::from_millis(40);

/// Lit for this long, then plain for as long: one flash a second.
const FLASH: Duration = Duration::from_millis(500);

/// Between a box and the edges of the work area, at 96 dots an inch.
const MARGIN: f32 = 16.0;

type Result<T> = std::result::Result<T, Box<dyn Error>>;

#[derive(Clone, Copy, Debug, PartialEq)]
struct Rect {
    x: i32,
    y: i32,
    width: i32,
    height: i32,
}

/// The main screen, less its panels.
#[derive(Clone, Copy, PartialEq)]
struct WorkArea {
    rect: Rect,
    /// Dots for each dot at 96 an inch.
    scale: f32,
}

struct MessageBox {
    window: Window,
    fonts: Fonts,
}

/// What is on the screen.
struct Shown {
    notice: Notice,
    area: WorkArea,
    card: Card,
    since: Instant,
    lit: bool,
    dismissed: bool,
}

/// `gx helper desktop`: says whether a box could be shown.
pub fn check() {
    announce(&MessageBox::open());
}

/// `gx helper box`: shows `slot` until its notice is removed, dismissed or expired.
pub fn show(slot: &Slot) {
    let opened: Result<_> = (|| {
        let (life, mut message_box) = (slot.live()?, MessageBox::open()?);
        let shown = message_box.put_up(slot.read()?)?;
        Ok((life, message_box, shown))
    })();
    announce(&opened);
    let Ok((mut life, mut message_box, mut shown)) = opened else { return };
    // An error here means that the desktop has gone, and the box with it.
    while let Ok(true) = message_box.follow(slot, &mut shown) {
        if shown.dismissed || shown.notice.has_expired() {
            let Some(longer) = slot.retire(&shown.notice, life) else { return };
            life = longer;
        }
    }
    // The window first, since a caller takes the end of our life to mean that it has gone.
    drop(message_box);
}

impl MessageBox {
    fn open() -> Result<Self> {
        Ok(Self { window: Window::open()?, fonts: Fonts::load()? })
    }

    /// Lets a tick pass, and says whether there still is a notice.
    fn follow(&mut self, slot: &Slot, shown: &mut Shown) -> Result<bool> {
        shown.dismissed |= self.window.wait_for_click(TICK)?;
        match slot.read() {
            Err(error) if error.kind() == io::ErrorKind::NotFound => return Ok(false),
            Ok(notice) if notice != shown.notice => *shown = self.put_up(notice)?,
            // On Windows a read may also fail for the moment of a replacement.
            _ if self.window.work_area() != shown.area => {
                *shown = self.put_up(shown.notice.clone())?
            }
            _ => {}
        }
        let lit = shown.notice.flash
            && (shown.since.elapsed().as_millis() / FLASH.as_millis()).is_multiple_of(2);
        if lit != shown.lit {
            shown.lit = lit;
            self.window.paint(shown.card.paint(&mut self.fonts, lit))?;
        }
        Ok(true)
    }

    fn put_up(&mut self, notice: Notice) -> Result<Shown> {
        let area = self.window.work_area();
        let room = area.rect.inset((MARGIN * area.scale) as i32);
        let mut card = Card::lay_out(&notice, &mut self.fonts, room, area.scale);
        let picture = card.paint(&mut self.fonts, notice.flash);
        let place = room.place(picture.width, picture.height, notice.position);
        self.window.paint(picture)?;
        self.window
            .show(place, &printable(if notice.title.is_empty() { "gx" } else { &notice.title }))?;
        Ok(Shown { lit: notice.flash, notice, area, card, since: Instant::now(), dismissed: false })
    }
}

impl Rect {
    fn inset(self, by: i32) -> Self {
        Self {
            x: self.x + by,
            y: self.y + by,
            width: self.width - 2 * by,
            height: self.height - 2 * by,
        }
    }

    fn place(self, width: i32, height: i32, position: Position) -> Self {
        let (across, down) = (self.width - width, self.height - height);
        let (x, y) = match position {
            Position::Centre => (across / 2, down / 2),
            Position::TopLeft => (0, 0),
            Position::TopRight => (across, 0),
            Position::BottomLeft => (0, down),
            Position::BottomRight => (across, down),
        };
        Self { x: self.x + x, y: self.y + y, width, height }
    }
}
