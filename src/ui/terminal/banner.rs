//! A message box on standard error.

use std::io::{self, IsTerminal};

use console::{Alignment, Style, Term, measure_text_width, pad_str};

use super::{byline, interject};
use crate::block::Icon;
use crate::text::{as_meant, printable, printable_lines};
use crate::ui::{Notice, Party};

const MAX_COLUMNS: usize = 76;

pub fn draw(party: &Party, notice: &Notice) {
    if io::stderr().is_terminal() {
        // ssh or a prompt may have the terminal in raw mode.
        let byline = party.pairing.as_ref().map(|_| byline(party) + "\n").unwrap_or_default();
        interject(
            &(byline + &framed(notice, Term::stderr().size().1.into())).replace('\n', "\r\n"),
        );
    } else {
        draw_line(notice);
    }
}

/// For a log, and for a box that changes too often to be framed each time.
pub fn draw_line(notice: &Notice) {
    let line = |text| printable(&as_meant(text)).into_owned();
    let title = if notice.title.is_empty() { String::new() } else { line(&notice.title) + ": " };
    let bar = notice.progress.map(|it| format!(" ({}%)", u8::from(it))).unwrap_or_default();
    let icon = notice.icon.map(|icon| format!("[{}] ", icon.word())).unwrap_or_default();
    interject(&format!("gx msg: {icon}{title}{}{bar}\n", line(&notice.text)));
}

fn framed(notice: &Notice, columns: usize) -> String {
    let room = columns.saturating_sub(5).clamp(8, MAX_COLUMNS);
    let wrap = |text| -> Vec<String> {
        let wrap_line = |line: String| -> Vec<_> {
            textwrap::wrap(&line, room).into_iter().map(Into::into).collect()
        };
        printable_lines(text).into_iter().flat_map(wrap_line).collect()
    };
    let heading = match notice.icon {
        Some(icon) => format!("[{}] {}", icon.word(), notice.title),
        None => notice.title.clone(),
    };
    let title = wrap(&heading);
    let mut text = wrap(&notice.text);
    text.extend(notice.progress.map(u8::from).map(|percent| {
        let (length, percent) = (room.saturating_sub(5).min(30), usize::from(percent));
        format!("{:░<length$} {percent}%", "█".repeat(length * percent / 100))
    }));
    let width = title.iter().chain(&text).map(|line| measure_text_width(line)).max().unwrap_or(0);

    let plain = Style::new().for_stderr();
    let frame = match notice.icon {
        _ if notice.flash => plain.clone().yellow().blink(),
        Some(Icon::Stop) => plain.clone().red(),
        Some(Icon::Exclamation) => plain.clone().yellow(),
        _ => plain.clone().blue(),
    };
    let rule = |left, right| {
        format!("{}\n", frame.apply_to(format!("{left}{}{right}", "─".repeat(width + 2))))
    };
    let rows = |lines: &[String], style: &Style| -> String {
        let side = frame.apply_to('│');
        let row = |line| {
            format!(
                "{side} {} {side}\n",
                style.apply_to(pad_str(line, width, Alignment::Left, None))
            )
        };
        lines.iter().map(String::as_str).map(row).collect()
    };
    let divider = if title.is_empty() { String::new() } else { rule('├', '┤') };
    [
        rule('┌', '┐'),
        rows(&title, &plain.clone().bold()),
        divider,
        rows(&text, &plain),
        rule('└', '┘'),
    ]
    .concat()
}
