//! A dialog that asks for a line of text, since Windows has none of its own.
//!
//! Like a file chooser, it runs in a process of its own, and not in the desk.

use std::cell::RefCell;
use std::{io, ptr};

use windows_sys::Win32::Foundation::{HWND, LPARAM, WPARAM};
use windows_sys::Win32::UI::Controls::{EM_LIMITTEXT, EM_SETSEL};
use windows_sys::Win32::UI::Input::KeyboardAndMouse::SetFocus;
use windows_sys::Win32::UI::WindowsAndMessaging::*;
use windows_sys::w;

use super::gdi::{FontWeight, GdiObject};
use super::text_block::MeasuredText;
use super::window::{DialogTemplate, Window, outer_size};
use super::{measure_work_area, screen_reader};
use crate::ui::TextField;
use crate::ui::desk::geometry::Rect;

const WINDOW_STYLE: u32 = WS_POPUP | WS_CAPTION | WS_SYSMENU | DS_SETFOREGROUND as u32;

/// The control id of the text field.
const FIELD_ID: usize = 100;

/// The dialog's result if its controls could not be created. It is the id of neither button.
const RESULT_FAILED: i32 = 0;

// These lengths are in pixels at 96 per inch.
const FONT_HEIGHT: i32 = 14;
const MARGIN: i32 = 20;
const CONTENT_WIDTH: i32 = 440;
const FIELD_HEIGHT: i32 = 26;
const BUTTON_WIDTH: i32 = 100;
const BUTTON_HEIGHT: i32 = 32;
const BUTTON_GAP: i32 = 10;
// These three are measured downwards from the bottom of the question's text.
const QUESTION_TO_FIELD: i32 = 10;
const QUESTION_TO_BUTTONS: i32 = 54;
const QUESTION_TO_BOTTOM: i32 = 104;

/// What the dialog shows, and what the operator has typed into it.
struct Contents {
    title: String,
    question_lines: Vec<String>,
    /// This is the proposed text at first, and the operator's text once the dialog has closed.
    text: String,
    /// Whether the field hides what is typed, as for a password.
    is_masked: bool,
    font: GdiObject,
}

thread_local! {
    /// The contents of the open dialog. They are kept here so that its procedure can reach them.
    static CONTENTS: RefCell<Option<Contents>> = RefCell::default();
}

/// Shows the dialog and waits for it to close. Returns the text, or `None` if the operator
/// cancelled.
pub fn ask_for_text(title: &str, question: &str, field: TextField) -> io::Result<Option<String>> {
    CONTENTS.set(Some(Contents {
        title: title.into(),
        question_lines: question.lines().map(Into::into).collect(),
        text: field.proposal().into(),
        is_masked: matches!(field, TextField::Masked),
        font: GdiObject::font(measure_work_area().pixels(FONT_HEIGHT), FontWeight::Regular),
    }));
    let template = DialogTemplate::new(WINDOW_STYLE, WS_EX_TOPMOST);
    let null = ptr::null_mut();
    // SAFETY: The template is complete and aligned, and `dialog_procedure` has the signature of a
    // dialog procedure.
    let result = unsafe {
        DialogBoxIndirectParamW(null, (&raw const template).cast(), null, Some(dialog_procedure), 0)
    };
    match result as i32 {
        IDOK => Ok(CONTENTS.take().map(|contents| contents.text)),
        IDCANCEL => Ok(None),
        _ => Err(io::Error::other("no window can be made on this desktop")),
    }
}

/// Fills the empty dialog with its controls, centres it, and gives the text field the focus.
fn lay_out(dialog: Window, contents: &Contents) -> io::Result<()> {
    let Contents { title, question_lines, text, is_masked, font } = contents;
    let area = measure_work_area();
    let (frame_width, frame_height) = outer_size((0, 0), WINDOW_STYLE)?;
    let margin = area.pixels(MARGIN);
    let width = area.pixels(CONTENT_WIDTH).min(area.usable_rect().width - frame_width - 2 * margin);
    let height_below_question = area.pixels(QUESTION_TO_BOTTOM);
    dialog.set_text(title)?;
    // This dialog takes the focus, so a screen reader notices it without being alerted. The
    // description need not be freed, because the process ends with the dialog.
    screen_reader::set_description(dialog.0, &question_lines.join("\n"));

    let question = MeasuredText::new(dialog, question_lines, font, width)?;
    let max_question_height =
        area.usable_rect().height - frame_height - margin - height_below_question;
    let question_height = question.needed_height().min(max_question_height);
    let question_rect = Rect::new((margin, margin), (width, question_height));
    question.show_at(question_rect)?;

    let masking_style = if *is_masked { ES_PASSWORD } else { 0 };
    let field_style = WS_TABSTOP | WS_BORDER | (ES_AUTOHSCROLL | masking_style) as u32;
    let field = dialog.add_control(w!("EDIT"), text, field_style, FIELD_ID, font)?;
    // A limit of zero lets the field take as long a text as it can hold.
    field.send(EM_LIMITTEXT, 0, 0);
    // The proposed text is selected, so that typing replaces it.
    field.send(EM_SETSEL, 0, -1);
    let field_top = question_rect.bottom() + area.pixels(QUESTION_TO_FIELD);
    field.move_to(Rect { y: field_top, height: area.pixels(FIELD_HEIGHT), ..question_rect });

    let buttons_top = question_rect.bottom() + area.pixels(QUESTION_TO_BUTTONS);
    let button_size = (area.pixels(BUTTON_WIDTH), area.pixels(BUTTON_HEIGHT));
    for (label, id, distance_from_right, button_style) in [
        ("OK", IDOK, 2 * BUTTON_WIDTH + BUTTON_GAP, BS_DEFPUSHBUTTON),
        ("Cancel", IDCANCEL, BUTTON_WIDTH, BS_PUSHBUTTON),
    ] {
        let style = WS_TABSTOP | button_style as u32;
        let button = dialog.add_control(w!("BUTTON"), label, style, id as usize, font)?;
        let left = question_rect.right() - area.pixels(distance_from_right);
        button.move_to(Rect::new((left, buttons_top), button_size));
    }

    let inner_size =
        (question_rect.right() + margin, question_rect.bottom() + height_below_question);
    dialog.move_to(area.usable_rect().centred(outer_size(inner_size, WINDOW_STYLE)?));
    // SAFETY: The call takes only a handle, which Windows checks.
    unsafe { SetFocus(field.0) };
    Ok(())
}

/// Copies the text field's text into [`CONTENTS`], since the field is destroyed with the dialog.
fn save_typed_text(dialog: HWND) {
    // SAFETY: The call takes only a number and a handle, which Windows checks.
    let field = Window(unsafe { GetDlgItem(dialog, FIELD_ID as i32) });
    let text = field.text();
    CONTENTS.with_borrow_mut(|contents| {
        if let Some(contents) = contents {
            contents.text = text;
        }
    });
}

/// Lays the dialog out when it opens, and closes it when the operator presses one of its buttons.
extern "system" fn dialog_procedure(
    dialog: HWND,
    message: u32,
    wparam: WPARAM,
    _lparam: LPARAM,
) -> isize {
    let result = match (message, wparam as i32) {
        (WM_INITDIALOG, _) => {
            let is_laid_out = CONTENTS.with_borrow(|contents| match contents {
                Some(contents) => lay_out(Window(dialog), contents).is_ok(),
                None => false,
            });
            if is_laid_out {
                // Zero tells Windows that the focus has already been set.
                return 0;
            }
            RESULT_FAILED
        }
        (WM_COMMAND, button_id @ (IDOK | IDCANCEL)) => {
            save_typed_text(dialog);
            button_id
        }
        _ => return 0,
    };
    // SAFETY: `dialog` is the modal dialog for which Windows has called this procedure.
    unsafe { EndDialog(dialog, result as isize) as isize }
}
