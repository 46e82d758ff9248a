//! Lays out and draws a box, which is as large as its text needs.

use super::body_text::BodyText;
use super::{
    BAND_HEIGHT, BandText, CROSS_SIZE, Canvas, PADDING, Painter, Palette, SMALL_POINTS, ScrollBar,
    icon,
};
use crate::block::{Icon, Percent};
use crate::ui::desk::geometry::{Rect, Size};
use crate::ui::{BoxContents, Tone};

// Constant lengths are in logical pixels, of which an inch has 96.
const MIN_WIDTH: i32 = 280;

/// A box with a progress bar is wide enough for a whole line of text. Otherwise its width would
/// change with every new text.
const MIN_WIDTH_WITH_PROGRESS: i32 = 420;

const GAP_ABOVE_TEXT: i32 = 12;
const GAP_BELOW_TEXT: i32 = 14;
const ICON_SIZE: i32 = 36;
const GAP_AFTER_ICON: i32 = 12;

/// The height that a progress bar adds to a box, including the gap above it.
const PROGRESS_ROW_HEIGHT: i32 = 26;
const GAP_ABOVE_PROGRESS: i32 = 6;
const PROGRESS_BAR_HEIGHT: i32 = 10;
const PERCENT_LABEL_WIDTH: i32 = 48;

const FOOTER_HEIGHT: i32 = 28;

/// A footer that is narrower than this gets a shorter hint.
const MIN_WIDTH_FOR_LONG_HINT: i32 = 220;

/// The line widths to try, in multiples of the font size. The first is easy to read, and the second
/// is used if the text would otherwise be too tall.
const LINE_WIDTHS_IN_EMS: [f32; 2] = [26.0, 46.0];

/// All that is needed to paint a box.
pub struct BoxLayout {
    pub shape: BoxShape,
    text: BodyText,
    /// The text in the band, which is the coloured strip along the top of the box.
    band_text: BandText,
    icon: Option<(Icon, Rect)>,
    progress: Option<Percent>,
}

/// The measurements of a box. Unlike the whole layout, they are small enough to keep.
#[derive(Clone, Copy)]
pub struct BoxShape {
    /// The limit on the width with which the box was laid out.
    pub max_width: i32,
    pub size: Size,
    /// The rectangle in which the text is shown.
    pub body: Rect,
    /// The strip that says that there is more text. Its height is 0 if all the text fits.
    pub footer: Rect,
    /// The text's scroll bar, before any scrolling.
    pub scroll_bar: ScrollBar,
}

impl BoxLayout {
    /// Lays out a box. It takes at most about half the screen's height, so that there is room for
    /// another.
    pub fn new(
        box_contents: &BoxContents,
        band_text: &BandText,
        max_width: i32,
        painter: &mut Painter,
    ) -> Self {
        let has_progress = box_contents.progress.is_some();
        let padding = painter.pixels(PADDING);
        let top = painter.pixels(BAND_HEIGHT + GAP_ABOVE_TEXT);
        // The icon takes at most a ninth of the width, so that a narrow box has room for its text.
        let icon_size = painter.pixels(ICON_SIZE).min(max_width / 9);
        let icon_rect = Rect::new((padding, top), (icon_size, icon_size));
        let icon = box_contents.icon.map(|icon| (icon, icon_rect));
        let left = match icon {
            Some(_) => icon_rect.right() + painter.pixels(GAP_AFTER_ICON),
            None => padding,
        };

        let max_height = painter.area.usable_rect().height / 2;
        let max_text_width = (max_width - left - padding).max(padding);
        let max_text_height =
            (max_height - top - painter.pixels(GAP_BELOW_TEXT + FOOTER_HEIGHT)).max(padding);
        let mut text = lay_out_text(box_contents, (max_text_width, max_text_height), painter);
        let min_width = if has_progress { MIN_WIDTH_WITH_PROGRESS } else { MIN_WIDTH };
        let band_width = painter.width_for_band(band_text) + painter.pixels(CROSS_SIZE);
        let min_width = painter.pixels(min_width).max(band_width);
        text.widen(max_text_width.min(min_width - left - padding), painter);

        let min_body_height = if icon.is_some() { icon_size } else { 0 };
        let body_width = text.width.min(max_text_width);
        let body_height = text.height.min(max_text_height).max(min_body_height);
        let body = Rect::new((left, top), (body_width, body_height));
        let hidden_height = (text.height - body.height).max(0);
        let scroll_bar = ScrollBar::beside(body, body.height, hidden_height, painter);

        let progress_height = if has_progress { PROGRESS_ROW_HEIGHT } else { 0 };
        let footer = Rect {
            x: 0,
            y: body.bottom() + painter.pixels(GAP_BELOW_TEXT + progress_height),
            width: body.right() + padding,
            height: if hidden_height > 0 { painter.pixels(FOOTER_HEIGHT) } else { 0 },
        };
        let size = (footer.width, footer.bottom());
        let shape = BoxShape { max_width, size, body, footer, scroll_bar };
        Self { shape, text, band_text: band_text.clone(), icon, progress: box_contents.progress }
    }

    pub fn paint(
        &self,
        palette: &Palette,
        scroll_bar: &ScrollBar,
        painter: &mut Painter,
    ) -> Canvas {
        let mut canvas = painter.paint_frame_with_cross(self.shape.size, &self.band_text, palette);
        if let Some((icon, rect)) = self.icon {
            icon::paint(&mut canvas, rect, Tone::Plain(icon), painter);
        }
        self.text.paint(&mut canvas, self.shape.body, scroll_bar, painter);
        if let Some(percent) = self.progress {
            self.paint_progress(&mut canvas, percent.into(), palette, painter);
        }
        if scroll_bar.max_position > 0 {
            self.paint_footer(&mut canvas, scroll_bar, palette, painter);
        }
        canvas
    }

    fn paint_progress(
        &self,
        canvas: &mut Canvas,
        percent: u8,
        palette: &Palette,
        painter: &mut Painter,
    ) {
        let body = self.shape.body;
        let label = painter.label(&format!("{percent}%"), SMALL_POINTS);
        let row = Rect {
            y: body.bottom() + painter.pixels(GAP_ABOVE_PROGRESS),
            height: painter.pixels(PROGRESS_ROW_HEIGHT - GAP_ABOVE_PROGRESS),
            ..body
        };
        let track_width = row.width - painter.pixels(PERCENT_LABEL_WIDTH);
        let track_height = painter.pixels(PROGRESS_BAR_HEIGHT);
        let track = Rect { x: row.x, ..row.centred((track_width, track_height)) };
        canvas.fill_rounded(track, track.height, Palette::LIGHT_GREY);
        let done_part = Rect { width: track.width * i32::from(percent) / 100, ..track };
        canvas.with_clip(done_part, |canvas| {
            canvas.fill_rounded(track, track.height, palette.band);
        });
        let label_corner = (row.right() - label.width, row.centred((0, label.height)).y);
        canvas.draw_text(&label, &mut painter.fonts, label_corner, Palette::TEXT);
    }

    fn paint_footer(
        &self,
        canvas: &mut Canvas,
        scroll_bar: &ScrollBar,
        palette: &Palette,
        painter: &mut Painter,
    ) {
        let footer = self.shape.footer;
        let hint = if scroll_bar.is_at_end() {
            "Back to the start"
        } else if footer.width < painter.pixels(MIN_WIDTH_FOR_LONG_HINT) {
            "Click here for more"
        } else {
            "Scroll, or click here for more"
        };
        let label = painter.label(hint, SMALL_POINTS);
        let rect = footer.centred((label.width, label.height));
        canvas.fill(footer.inset(painter.pixels(palette.border_width)), Palette::LIGHT_GREY);
        canvas.draw_text(&label, &mut painter.fonts, (rect.x, rect.y), Palette::TEXT);
    }
}

/// Lays out a box's title and text, with longer lines if short ones would make them too tall.
fn lay_out_text(
    box_contents: &BoxContents,
    (max_width, max_height): Size,
    painter: &mut Painter,
) -> BodyText {
    let BoxContents { title, text, typeface, .. } = box_contents;
    let mut body = BodyText::default();
    for ems in LINE_WIDTHS_IN_EMS {
        let line_width = max_width.min((ems * painter.font_pixels(typeface)) as i32);
        body = BodyText::new(title, text, typeface, line_width, painter);
        if body.height <= max_height || line_width == max_width {
            break;
        }
    }
    body
}
