//! One box on the screen: its size, its window, and what the operator's mouse does to it.

use super::Result;
use super::geometry::{Point, Rect, Size, WorkArea};
use super::gesture::{AnswerAction, Gesture, PIXELS_PER_NOTCH, WindowId};
use super::look::{BandText, BoxLayout, BoxShape, Painter, Palette, ScrollBar};
use super::missed::{self, MissedCount};
use super::os::{Pane, Screen};
use super::protocol::CallerId;
#[cfg(windows)]
use super::spoken::{self, Change, LastAlert};
use crate::text::printable;
use crate::ui::BoxContents;

/// A mouse that moves up or down by more logical pixels than this is dragging, not clicking.
const DRAG_THRESHOLD: i32 = 8;

/// The state with which the desk shows one box.
///
/// It keeps neither the laid-out text nor the picture, because 32 long boxes would take much
/// memory.
#[derive(Default)]
pub struct BoxView {
    /// The text in the band, which is the coloured strip along the top of the box.
    band_text: BandText,
    /// The caller that keeps updating the box, as `gx msg --follow` does. The box is removed when
    /// that caller disconnects.
    pub follower: Option<CallerId>,
    /// The count and the log, if this is the box in which gx reports unanswered questions. It is
    /// `None` for a job's box.
    pub missed: Option<MissedCount>,
    /// The work area that the two shapes below were worked out for, or `None` if the box's present
    /// contents have not been laid out yet.
    area: Option<WorkArea>,
    /// The box's measurements when it may be as wide as the screen.
    usual_shape: Option<BoxShape>,
    /// The box's measurements when it is made narrow enough to fit beside a question or a dialog.
    narrow_shape: Option<BoxShape>,
    /// How far the operator has scrolled the box. This survives a change of shape or of window.
    saved_scroll: ScrollBar,
    /// Where a mouse button went down in this box. A release is ignored unless the press was in
    /// this box too, so a box that appears in the middle of a click stays open.
    pressed_at: Option<Point>,
    window: Option<Window>,
    /// The text that a screen reader last read out for this box.
    #[cfg(windows)]
    last_alert: LastAlert,
}

struct Window {
    pane: Pane,
    /// This is `None` until the window shows the box's present contents.
    state: Option<WindowState>,
}

struct WindowState {
    shape: BoxShape,
    rect: Rect,
    scroll_bar: ScrollBar,
    /// What the window was last painted with.
    painted: Option<Appearance>,
}

/// All that can change in a box's picture while its contents and shape stay the same.
#[derive(Clone, Copy, PartialEq)]
struct Appearance {
    /// Whether the box has the bright colours, which a flashing box has half of the time.
    is_highlighted: bool,
    scroll_position: i32,
}

/// How the operator has dismissed a box.
pub enum Dismissal {
    /// The operator clicked its cross, or closed it through the window manager.
    Closed,
    /// The operator clicked elsewhere in the box.
    Clicked,
}

impl BoxView {
    /// Prepares for new contents. The box keeps its window, so that it does not flicker.
    pub fn reset(&mut self, band_text: BandText) {
        self.band_text = band_text;
        self.area = None;
        self.saved_scroll = ScrollBar::default();
    }

    pub fn pane(&self) -> Option<&Pane> {
        self.window.as_ref().map(|window| &window.pane)
    }

    pub fn has_window(&self, id: WindowId) -> bool {
        self.pane().is_some_and(|pane| pane.id() == id)
    }

    pub fn close_window(&mut self) {
        self.window = None;
    }

    pub fn usual_size(&self) -> Size {
        self.usual_shape.map(|shape| shape.size).unwrap_or_default()
    }

    /// Lays out the box if its contents or the work area have changed, and returns the new layout.
    pub fn lay_out_if_changed(
        &mut self,
        box_contents: &BoxContents,
        painter: &mut Painter,
    ) -> Option<BoxLayout> {
        if self.area == Some(painter.area) {
            return None;
        }
        let max_width = painter.area.usable_rect().width;
        let layout = BoxLayout::new(box_contents, &self.band_text, max_width, painter);
        self.area = Some(painter.area);
        self.usual_shape = Some(layout.shape);
        self.narrow_shape = None;
        if let Some(window) = &mut self.window {
            window.state = None;
        }
        Some(layout)
    }

    /// Returns the box's size when it is limited to `max_width`, or `None` if its usual size fits.
    pub fn narrow_size(
        &mut self,
        box_contents: &BoxContents,
        max_width: i32,
        painter: &mut Painter,
    ) -> Option<Size> {
        let (usual_width, _) = self.usual_size();
        if usual_width <= max_width {
            return None;
        }
        if self.narrow_shape.is_none_or(|shape| shape.max_width != max_width) {
            let layout = BoxLayout::new(box_contents, &self.band_text, max_width, painter);
            self.narrow_shape = Some(layout.shape);
        }
        self.narrow_shape.map(|shape| shape.size)
    }

    /// Shows the box at `rect`. Its window is created, repainted or moved only if that is needed.
    ///
    /// `new_layout` is what [`Self::lay_out_if_changed`] has just returned. Passing it saves laying
    /// out the box twice.
    pub fn show(
        &mut self,
        box_contents: &BoxContents,
        new_layout: Option<BoxLayout>,
        rect: Rect,
        is_highlighted: bool,
        screen: &Screen,
        painter: &mut Painter,
    ) -> Result<()> {
        let (usual_width, _) = self.usual_size();
        let is_narrow = rect.width < usual_width;
        let shape = if is_narrow { self.narrow_shape } else { self.usual_shape };
        let Some(shape) = shape else { return Ok(()) };

        let window = match &mut self.window {
            Some(window) => window,
            no_window => no_window.insert(Window { pane: Pane::for_box(screen)?, state: None }),
        };
        if window.state.as_ref().is_some_and(|state| state.shape.max_width != shape.max_width) {
            window.state = None;
        }
        let needs_placing = window.state.as_ref().is_none_or(|state| state.rect != rect);
        let state = window.state.get_or_insert_with(|| {
            let mut scroll_bar = shape.scroll_bar;
            scroll_bar.scroll_like(&self.saved_scroll);
            WindowState { shape, rect, scroll_bar, painted: None }
        });
        state.rect = rect;
        // A shape in which all the text fits has no scroll position worth saving.
        if state.scroll_bar.max_position > 0 {
            self.saved_scroll = state.scroll_bar;
        }

        let appearance = Appearance { is_highlighted, scroll_position: state.scroll_bar.position };
        if state.painted != Some(appearance) {
            let layout = match new_layout {
                Some(layout) if !is_narrow => layout,
                _ => BoxLayout::new(box_contents, &self.band_text, shape.max_width, painter),
            };
            let palette = match self.missed {
                Some(_) => Palette::FROM_GX,
                None if is_highlighted => Palette::HIGHLIGHTED,
                None => Palette::BOX,
            };
            window.pane.paint(layout.paint(&palette, &state.scroll_bar, painter))?;
            state.painted = Some(appearance);
        }
        if needs_placing {
            let title = match self.missed {
                Some(_) => missed::WINDOW_TITLE,
                None => window_title_for_job(box_contents),
            };
            window.pane.show_at(rect, &printable(title))?;
            #[cfg(windows)]
            {
                let text = spoken::text_of_box(box_contents, &self.band_text);
                let change = if self.follower.is_some() { Change::Followed } else { Change::Shown };
                window.pane.set_description(&text);
                if self.last_alert.is_due(&text, change) {
                    window.pane.alert();
                }
            }
        }
        Ok(())
    }

    /// Handles a gesture in the box's window, and returns how it dismisses the box, if it does.
    pub fn handle_gesture(&mut self, gesture: Gesture, painter: &Painter) -> Option<Dismissal> {
        let state = self.window.as_mut()?.state.as_mut()?;
        match gesture {
            Gesture::MouseDown(point) => {
                self.pressed_at = Some(point);
                state.scroll_bar.press(point);
            }
            Gesture::Drag(point) => state.scroll_bar.drag(point),
            Gesture::MouseUp(point) => {
                state.scroll_bar.release();
                let pressed_at = self.pressed_at.take()?;
                return state.handle_click(pressed_at, point, painter);
            }
            Gesture::Scroll { notches, .. } => {
                state.scroll_bar.scroll_by(notches * painter.area.pixels(PIXELS_PER_NOTCH));
            }
            Gesture::Answer(AnswerAction::Close) => return Some(Dismissal::Closed),
            Gesture::Answer(_) => {}
        }
        None
    }
}

/// Returns the window title for a job's box.
///
/// A screen reader announces the window's title, and not the sender that is drawn in the box. So a
/// job must not get the title of gx's own "Missed question" box, or its box could pass for that
/// one.
fn window_title_for_job(box_contents: &BoxContents) -> &str {
    let title = &box_contents.title;
    if title.is_empty() || title == missed::WINDOW_TITLE { "gx" } else { title }
}

impl WindowState {
    /// Returns how a click dismisses the box, if it does. A click on the footer below a long text
    /// scrolls down instead, or from the end back to the start. A click on the scroll bar only
    /// scrolls.
    fn handle_click(
        &mut self,
        pressed_at: Point,
        released_at: Point,
        painter: &Painter,
    ) -> Option<Dismissal> {
        let BoxShape { size, body, footer, .. } = self.shape;
        let scroll_bar = &mut self.scroll_bar;
        if footer.contains(pressed_at) {
            let back_to_start = -scroll_bar.max_position;
            let most_of_a_page = body.height * 4 / 5;
            let step = if scroll_bar.is_at_end() { back_to_start } else { most_of_a_page };
            scroll_bar.scroll_by(step);
            return None;
        }
        // An operator who narrowly misses the scroll bar and then drags does not mean to dismiss
        // the box.
        let vertical_movement = (released_at.1 - pressed_at.1).abs();
        let is_drag =
            scroll_bar.max_position > 0 && vertical_movement > painter.area.pixels(DRAG_THRESHOLD);
        let is_released_outside = !Rect::new((0, 0), size).contains(released_at);
        if scroll_bar.contains(pressed_at) || is_drag || is_released_outside {
            return None;
        }
        let is_on_cross = painter.close_button_rect(size.0).contains(released_at);
        Some(if is_on_cross { Dismissal::Closed } else { Dismissal::Clicked })
    }
}
