//! Draws a box on standard error, either in a frame or as a single line.

use std::io::{self, IsTerminal};

use console::{Alignment, Style, Term, measure_text_width, pad_str};

use super::{requester_prefix, write_interruption};
use crate::block::{Icon, Percent};
use crate::text::{plain_text, printable, printable_lines};
use crate::ui::{BoxContents, Requester};

const MIN_TEXT_COLUMNS: usize = 8;
const MAX_TEXT_COLUMNS: usize = 76;

/// The number of columns that the text cannot use. Each side of the frame takes two, and the
/// terminal's last column is left free.
const FRAME_COLUMNS: usize = 5;

const MAX_BAR_COLUMNS: usize = 30;

/// Draws the box in a frame if standard error is a terminal, and otherwise as a line.
pub fn draw_box(requester: &Requester, contents: &BoxContents) {
    if !io::stderr().is_terminal() {
        draw_box_as_line(contents);
        return;
    }
    let mut output = String::new();
    if requester.pairing.is_some() {
        output = requester_prefix(requester) + "\n";
    }
    let (_, columns) = Term::stderr().size();
    output += &framed(contents, columns.into());
    // ssh or a prompt may have the terminal in raw mode, where each line needs a carriage return.
    write_interruption(&output.replace('\n', "\r\n"));
}

/// Draws the box as one line. This suits a log, and a box that changes too often to be framed each
/// time.
pub fn draw_box_as_line(contents: &BoxContents) {
    let as_one_line = |text| printable(&plain_text(text)).into_owned();
    let icon = contents.icon.map(|icon| format!("[{}] ", icon.word())).unwrap_or_default();
    let title =
        if contents.title.is_empty() { String::new() } else { as_one_line(&contents.title) + ": " };
    let text = as_one_line(&contents.text);
    let progress = match contents.progress {
        Some(percent) => format!(" ({}%)", u8::from(percent)),
        None => String::new(),
    };
    write_interruption(&format!("gx msg: {icon}{title}{text}{progress}\n"));
}

/// Returns the lines of the box in its frame, for a terminal that is `columns` wide.
fn framed(contents: &BoxContents, columns: usize) -> String {
    let text_columns =
        columns.saturating_sub(FRAME_COLUMNS).clamp(MIN_TEXT_COLUMNS, MAX_TEXT_COLUMNS);
    let title = match contents.icon {
        Some(icon) => format!("[{}] {}", icon.word(), contents.title),
        None => contents.title.clone(),
    };
    let title_lines = wrap(&title, text_columns);
    let mut text_lines = wrap(&contents.text, text_columns);
    if let Some(percent) = contents.progress {
        text_lines.push(progress_bar(percent, text_columns));
    }
    let all_lines = title_lines.iter().chain(&text_lines);
    let width = all_lines.map(|line| measure_text_width(line)).max().unwrap_or(0);

    let frame_style = frame_style(contents);
    let horizontal_border = |left, right| {
        // The border also spans the space on each side of the text.
        let border = format!("{left}{}{right}", "─".repeat(width + 2));
        format!("{}\n", frame_style.apply_to(border))
    };
    let row = |line: &str, style: Style| {
        let side = frame_style.apply_to('│');
        let padded = style.apply_to(pad_str(line, width, Alignment::Left, None));
        format!("{side} {padded} {side}\n")
    };

    let mut output = horizontal_border('┌', '┐');
    for line in &title_lines {
        output += &row(line, Style::new().for_stderr().bold());
    }
    if !title_lines.is_empty() {
        output += &horizontal_border('├', '┤');
    }
    for line in &text_lines {
        output += &row(line, Style::new().for_stderr());
    }
    output + &horizontal_border('└', '┘')
}

/// Returns `text` as printable lines of at most `columns`.
fn wrap(text: &str, columns: usize) -> Vec<String> {
    let mut lines = Vec::new();
    for line in printable_lines(text) {
        lines.extend(textwrap::wrap(&line, columns).into_iter().map(String::from));
    }
    lines
}

/// Returns a bar followed by the percentage, which together fit in `columns`.
fn progress_bar(percent: Percent, columns: usize) -> String {
    const PERCENTAGE_COLUMNS: usize = 5;
    let percent = usize::from(u8::from(percent));
    let length = columns.saturating_sub(PERCENTAGE_COLUMNS).min(MAX_BAR_COLUMNS);
    let filled = "█".repeat(length * percent / 100);
    // The format pads the filled part with `░` to the bar's whole length.
    format!("{filled:░<length$} {percent}%")
}

fn frame_style(contents: &BoxContents) -> Style {
    let style = Style::new().for_stderr();
    match contents.icon {
        _ if contents.flash => style.yellow().blink(),
        Some(Icon::Stop) => style.red(),
        Some(Icon::Exclamation) => style.yellow(),
        _ => style.blue(),
    }
}
