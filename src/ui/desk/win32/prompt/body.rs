//! The middle of a question's window: the title, the text, the details and the list of choices.
//!
//! The *details* are labelled values, such as the program that a job asks consent to run.
//! The *band* is the coloured strip along the top of the window.

use std::io;

use super::list_box::ListBox;
use super::style::{BAND_HEIGHT, ICON_SIZE, MARGIN, Style};
use crate::text::printable_lines;
use crate::ui::Question;
use crate::ui::desk::geometry::{Rect, WorkArea, share_out};
use crate::ui::desk::win32::text_block::{MeasuredText, TextBlock};
use crate::ui::desk::win32::window::Window;

// These lengths are in pixels at 96 per inch.
const TEXT_LEFT: i32 = 72;
/// The space between one part of the body and the next.
const PART_GAP: i32 = 6;
/// The width that a scroll bar and a text's own margins take together.
const SCROLL_BAR_ALLOWANCE: i32 = 34;

/// A title with more lines than this goes at the start of the text instead, where it can scroll.
const MAX_HEADING_LINES: i32 = 2;

/// The controls between the band and the buttons.
pub struct Body {
    text: TextBlock,
    details: Option<TextBlock>,
    pub list: Option<ListBox>,
    /// The y coordinate at which the body ends.
    pub bottom: i32,
}

/// Places the parts of the body one below another.
struct Column {
    left: i32,
    width: i32,
    gap: i32,
    next_top: i32,
}

impl Column {
    /// Returns the rectangle for the next part, and moves down past it.
    fn take_rect(&mut self, height: i32) -> Rect {
        let rect = Rect::new((self.left, self.next_top), (self.width, height));
        self.next_top = rect.bottom() + self.gap;
        rect
    }
}

impl Body {
    /// Adds the body to `window`, whose inside is `window_width` pixels wide. The body may reach
    /// from the band down to `max_bottom`, and its parts scroll if they need more room.
    pub fn add(
        window: Window,
        question: &Question,
        window_width: i32,
        max_bottom: i32,
        style: &Style,
        area: WorkArea,
    ) -> io::Result<Self> {
        let left = area.pixels(TEXT_LEFT);
        let width = window_width - left - area.pixels(MARGIN);
        let gap = area.pixels(PART_GAP);
        let top = area.pixels(BAND_HEIGHT + MARGIN);
        let mut column = Column { left, width, gap, next_top: top };

        let mut text_lines = printable_lines(&question.text);
        if !question.title.is_empty() {
            let title_lines = printable_lines(&question.title);
            let heading = MeasuredText::new(window, &title_lines, &style.heading_font, width)?;
            if heading.line_count <= MAX_HEADING_LINES {
                let rect = column.take_rect(heading.needed_height());
                heading.show_at(rect)?;
            } else {
                heading.discard();
                text_lines.splice(..0, title_lines);
            }
        }
        let text = MeasuredText::new(window, &text_lines, &style.text_font, width)?;
        let mut details = None;
        if !question.details.is_empty() {
            let character_width = window.character_width(&style.details_font).max(1);
            let usable_width = (width - area.pixels(SCROLL_BAR_ALLOWANCE)).max(0);
            let characters_per_line = usable_width / character_width;
            let lines = question.details.wrapped_lines(characters_per_line as usize);
            details = Some(MeasuredText::new(window, &lines, &style.details_font, width)?);
        }
        let mut list = None;
        if !question.choices.is_empty() {
            list = Some(ListBox::new(window, &question.choices, &style.text_font, width, area)?);
        }

        let needed_heights = [
            text.needed_height(),
            details.as_ref().map_or(0, MeasuredText::needed_height),
            list.as_ref().map_or(0, |list| list.needed_height),
        ];
        // The three parts have up to two gaps between them.
        let available_height = max_bottom - column.next_top - 2 * gap;
        let [text_height, details_height, list_height] =
            share_out(needed_heights, available_height);
        let text = text.show_at(column.take_rect(text_height))?;
        let details = match details {
            Some(details) => Some(details.show_at(column.take_rect(details_height))?),
            None => None,
        };
        if let Some(list) = &list {
            list.control.move_to(column.take_rect(list_height));
        }
        let below_icon = top + area.pixels(ICON_SIZE) + gap;
        Ok(Self { text, details, list, bottom: column.next_top.max(below_icon) })
    }

    /// Returns the part that the operator has to scroll through before agreeing to the question.
    pub fn required_text(&self) -> TextBlock {
        self.details.unwrap_or(self.text)
    }

    /// Scrolls both the text and the details towards the end, by `notches` of the wheel.
    pub fn scroll(&self, notches: i32) {
        self.text.scroll(notches);
        if let Some(details) = self.details {
            details.scroll(notches);
        }
    }
}
