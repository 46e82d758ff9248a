//! The icons of questions and boxes, which gx draws itself.

use super::palette::rgb;
use super::{Canvas, Palette, Pen};
use crate::block::Icon;
use crate::ui::Tone;
use crate::ui::desk::geometry::Rect;

/// `bounds` is a square.
pub fn paint(canvas: &mut Canvas, bounds: Rect, tone: Tone, pen: &mut Pen) {
    let radius = bounds.width as f32 / 2.0;
    let disc = |canvas: &mut Canvas, colour| canvas.rounded(bounds, bounds.width, colour);
    let (sign, ink, drop) = match tone {
        Tone::Consent => return padlock(canvas, bounds),
        Tone::Plain(Icon::Stop) => {
            disc(canvas, rgb(0xd12f2f));
            return canvas.cross(bounds.inset(bounds.width * 3 / 10), radius / 5.0, Palette::WHITE);
        }
        Tone::Plain(Icon::Exclamation) => {
            let triangle =
                |x: f32, y: f32| (y - 0.85 * radius).max(0.88 * x.abs() - 0.47 * (y + radius));
            canvas.figure(bounds, Palette::LIT.band, triangle);
            ("!", Palette::INK, bounds.height / 8)
        }
        Tone::Plain(icon) => {
            disc(canvas, Palette::of(tone).band);
            (if icon == Icon::Question { "?" } else { "i" }, Palette::WHITE, 0)
        }
    };
    let points = 17.0 * bounds.width as f32 / pen.dots(40) as f32;
    let sign = pen.label(sign, points, true);
    let place = bounds.centred((sign.width, sign.height));
    canvas.write(&sign, &mut pen.fonts, (place.x, place.y + drop), ink);
}

fn padlock(canvas: &mut Canvas, bounds: Rect) {
    let (Palette { band, paper, .. }, unit) =
        (Palette::of(Tone::Consent), bounds.width as f32 / 40.0);
    canvas.figure(bounds, band, |x, y| {
        let shackle = (x.hypot((y + 8.0 * unit).min(0.0)) - 9.0 * unit).abs() - 2.2 * unit;
        let body =
            (x.abs() - 12.0 * unit).max(0.0).hypot(((y - 8.0 * unit).abs() - 8.0 * unit).max(0.0));
        shackle.max(y).min(body - 4.0 * unit)
    });
    canvas.figure(bounds, paper, |x, y| {
        let slot = x.hypot(((y - 10.0 * unit).abs() - 3.0 * unit).max(0.0)) - 1.5 * unit;
        slot.min(x.hypot(y - 6.0 * unit) - 3.2 * unit)
    });
}
