//! The icons of questions and boxes, which gx draws itself.
//!
//! Each shape is a function for [`Canvas::fill_shape`]. It takes a point, measured from the icon's
//! centre, and returns how far outside the shape that point is, which is negative inside. The
//! minimum of two such distances is the union of their shapes, and the maximum is the intersection.
//! The numbers in these functions are only the proportions of the drawing.

use cosmic_text::Color;

use super::palette::rgb;
use super::{Canvas, Painter, Palette};
use crate::block::Icon;
use crate::ui::Tone;
use crate::ui::desk::geometry::Rect;

/// The measurements below are for an icon of this size, and are scaled for any other.
const DESIGN_SIZE: i32 = 40;

/// The font size of the "!", "?" or "i" in an icon.
const SYMBOL_POINTS: f32 = 17.0;

const STOP_RED: Color = rgb(0xd12f2f);

/// Paints the icon for `tone` in `bounds`, which must be a square.
pub fn paint(canvas: &mut Canvas, bounds: Rect, tone: Tone, painter: &mut Painter) {
    let radius = bounds.width as f32 / 2.0;
    match tone {
        Tone::Consent => paint_padlock(canvas, bounds),
        Tone::Plain(Icon::Stop) => {
            paint_disc(canvas, bounds, STOP_RED);
            let cross_margin = bounds.width * 3 / 10;
            let stroke_width = radius / 5.0;
            canvas.draw_cross(bounds.inset(cross_margin), stroke_width, Palette::WHITE);
        }
        Tone::Plain(Icon::Exclamation) => {
            let triangle = |x: f32, y: f32| {
                let below_base = y - 0.85 * radius;
                // The sides meet at the top, and 0.88 and 0.47 are the cosine and sine of the 28°
                // by which each leans.
                let outside_sides = 0.88 * x.abs() - 0.47 * (y + radius);
                below_base.max(outside_sides)
            };
            canvas.fill_shape(bounds, Palette::HIGHLIGHTED.band, triangle);
            // The triangle is widest at its base, so the symbol sits below the centre.
            let lowered = Rect { y: bounds.y + bounds.height / 8, ..bounds };
            paint_symbol(canvas, lowered, "!", Palette::TEXT, painter);
        }
        Tone::Plain(icon) => {
            paint_disc(canvas, bounds, Palette::for_question(tone).band);
            let symbol = if icon == Icon::Question { "?" } else { "i" };
            paint_symbol(canvas, bounds, symbol, Palette::WHITE, painter);
        }
    }
}

fn paint_disc(canvas: &mut Canvas, bounds: Rect, colour: Color) {
    canvas.fill_rounded(bounds, bounds.width, colour);
}

/// Paints `symbol` in the centre of `bounds`, at a size in proportion to them.
fn paint_symbol(
    canvas: &mut Canvas,
    bounds: Rect,
    symbol: &str,
    colour: Color,
    painter: &mut Painter,
) {
    let points = SYMBOL_POINTS * bounds.width as f32 / painter.pixels(DESIGN_SIZE) as f32;
    let label = painter.bold_label(symbol, points);
    let rect = bounds.centred((label.width, label.height));
    canvas.draw_text(&label, &mut painter.fonts, (rect.x, rect.y), colour);
}

fn paint_padlock(canvas: &mut Canvas, bounds: Rect) {
    let palette = Palette::for_question(Tone::Consent);
    let unit = bounds.width as f32 / DESIGN_SIZE as f32;
    let padlock = |x: f32, y: f32| {
        // The shackle is an arch whose legs end at the icon's centre.
        let arch = (x.hypot((y + 8.0 * unit).min(0.0)) - 9.0 * unit).abs() - 2.2 * unit;
        let shackle = arch.max(y);
        // The body is a rectangle with rounded corners.
        let outside_x = (x.abs() - 12.0 * unit).max(0.0);
        let outside_y = ((y - 8.0 * unit).abs() - 8.0 * unit).max(0.0);
        let body = outside_x.hypot(outside_y) - 4.0 * unit;
        shackle.min(body)
    };
    let keyhole = |x: f32, y: f32| {
        let slot = x.hypot(((y - 10.0 * unit).abs() - 3.0 * unit).max(0.0)) - 1.5 * unit;
        let circle = x.hypot(y - 6.0 * unit) - 3.2 * unit;
        slot.min(circle)
    };
    canvas.fill_shape(bounds, palette.band, padlock);
    canvas.fill_shape(bounds, palette.background, keyhole);
}
