//! A question's window: a real dialog, so that a screen reader can read it.

use std::ptr;

use windows_sys::Win32::Foundation::RECT;
use windows_sys::Win32::Graphics::Gdi::UpdateWindow;
use windows_sys::Win32::System::SystemServices::{SS_CENTERIMAGE, SS_ICON, SS_NOPREFIX, SS_RIGHT};
use windows_sys::Win32::UI::Controls::{EM_GETLINECOUNT, EM_LINESCROLL};
use windows_sys::Win32::UI::Input::KeyboardAndMouse::{EnableWindow, GetCapture, SetFocus};
use windows_sys::Win32::UI::WindowsAndMessaging::*;
use windows_sys::w;

use super::controls::{Control, Template, Tool};
use super::messages::{
    CURRENT, Current, FIRST_BUTTON, FIRST_LINES, ON_THE_BAND, note_position_of, procedure,
};
use super::{Screen, put_up, rect};
use crate::block::Icon;
use crate::text::{printable, printable_lines};
use crate::ui::desk::Result;
use crate::ui::desk::geometry::{Rect, Size, WorkArea};
use crate::ui::desk::gesture::{Act, Gesture, WindowId};
use crate::ui::desk::look::{Palette, Pen, Stamp, State};
use crate::ui::desk::rules::VisiblePart;
use crate::ui::{Question, Tone};
use crate::win32::check;

const FRAME: u32 = WS_POPUP | WS_CAPTION | WS_SYSMENU;
const LISTED_ON_TOP: u32 = WS_EX_TOPMOST | WS_EX_APPWINDOW;

const WIDTH: i32 = 540;
const WIDTH_WITH_DETAILS: i32 = 660;

/// Room for a scroll bar and for the text's own margins.
const SCROLL_BAR: i32 = 34;

pub struct Prompt {
    dialog: Dialog,
    text: Control,
    /// How many whole lines of the text are on the screen at a time.
    visible_lines: i32,
    remark: Control,
    buttons: Vec<Control>,
    _tools: [Tool; 5],
}

struct Dialog(Control);

impl Prompt {
    pub fn open(
        _: &Screen,
        question: &Question,
        stamp: &Stamp,
        state: &State,
        pen: &mut Pen,
    ) -> Result<Self> {
        let (area, palette) = (pen.area, Palette::of(question.tone));
        let (plain, bold) = (Tool::font(area.dots(14), false), Tool::font(area.dots(13), true));
        let (band, paper) = (Tool::brush(palette.band), Tool::brush(palette.paper));
        let dialog = Dialog::new()?;
        let window = dialog.0;
        CURRENT.set(Some(Current {
            window: window.0,
            text: None,
            is_ready: false,
            band: (band.0, palette.band, palette.on_band),
            paper: (paper.0, palette.paper, Palette::INK),
        }));
        window.set_text(&printable(question.window_title()))?;
        let label = |text: &str, style, id, font| {
            window.add(w!("STATIC"), text, style | SS_NOPREFIX, id, font)
        };
        let sender = label(&format!("    {}", stamp.sender), SS_CENTERIMAGE, ON_THE_BAND, &bold)?;
        let time =
            label(&format!("{}    ", stamp.time), SS_CENTERIMAGE | SS_RIGHT, ON_THE_BAND, &bold)?;
        let icon = label("", SS_ICON, 0, &plain)?;
        icon.tell(STM_SETICON, system_icon(question.tone).addr(), 0);
        let fixed_width = Tool::fixed_width_font(area.dots(14));
        let (font, width) = if question.details.is_empty() {
            (&plain, WIDTH)
        } else {
            (&fixed_width, WIDTH_WITH_DETAILS)
        };
        let least =
            Rect::new((area.dots(72), area.dots(50)), (area.dots(width - 90), area.dots(40)));
        let columns = (least.width - area.dots(SCROLL_BAR)) / window.character_width(font).max(1);
        let (text, body) = body(window, &in_words(question, columns), least, font, area)?;
        CURRENT.set(CURRENT.get().map(|current| Current { text: Some(text), ..current }));
        FIRST_LINES.take();
        let visible_lines = body.height / window.line_height(font).max(1);
        let remark = label(&state.remark, 0, 0, &plain)?;
        let buttons = (FIRST_BUTTON..).zip(&question.buttons);
        let buttons =
            buttons.map(|(id, it)| window.add(w!("BUTTON"), it.label(), WS_TABSTOP, id, &plain));
        let buttons = buttons.collect::<std::io::Result<Vec<_>>>()?;

        let at = |x, y, width, height| {
            Rect::new((area.dots(x), area.dots(y)), (area.dots(width), area.dots(height)))
        };
        sender.move_to(at(0, 0, width - 140, 30));
        time.move_to(at(width - 140, 0, 140, 30));
        icon.move_to(at(22, 50, 32, 32));
        let foot = body.bottom() + area.dots(20);
        remark.move_to(Rect { y: foot, ..at(22, 0, 170, 38) });
        for (from_right, button) in (1..).zip(buttons.iter().rev()) {
            button.move_to(Rect { y: foot, ..at(width - 12 - 110 * from_right, 0, 100, 32) });
        }
        let _tools = [plain, bold, fixed_width, band, paper];
        let mut prompt = Self { dialog, text, visible_lines, remark, buttons, _tools };
        prompt.update(state, pen)?;
        prompt.dialog.show((area.dots(width), foot + area.dots(50)), area)?;
        Ok(prompt)
    }

    pub fn id(&self) -> WindowId {
        self.dialog.0.0.addr()
    }

    pub fn is_seen(&self) -> Result<bool> {
        // SAFETY: the window is ours.
        Ok(unsafe { UpdateWindow(self.dialog.0.0) != 0 && IsWindowVisible(self.dialog.0.0) != 0 })
    }

    /// What has been on the screen since this was last asked.
    pub fn shown_parts(&self) -> Vec<VisiblePart> {
        note_position_of(self.text);
        let length = self.text.tell(EM_GETLINECOUNT, 0, 0) as i32;
        let part = |first| VisiblePart { range: first..first + self.visible_lines, length };
        FIRST_LINES.take().into_iter().map(part).collect()
    }

    pub fn place(&self) -> Result<Rect> {
        Ok(self.dialog.0.place()?)
    }

    pub fn update(&mut self, state: &State, _: &mut Pen) -> Result<()> {
        CURRENT.set(CURRENT.get().map(|current| Current { is_ready: state.is_ready, ..current }));
        for (index, button) in self.buttons.iter().enumerate() {
            let is_selected = state.selected == Some(index);
            let style = if is_selected { BS_DEFPUSHBUTTON } else { BS_PUSHBUTTON };
            button.tell(BM_SETSTYLE, style as usize, 1);
            // SAFETY: the windows are ours. Focus moves only within one that is active already.
            unsafe {
                EnableWindow(button.0, state.enabled[index].into());
                let is_in_front = GetForegroundWindow() == self.dialog.0.0;
                if is_selected && state.is_turned_to && is_in_front && GetCapture().is_null() {
                    SetFocus(button.0);
                }
            }
        }
        Ok(self.remark.set_text(&state.remark)?)
    }

    pub fn feel(&mut self, gesture: Gesture, _: &State, _: &mut Pen) -> Result<Option<Act>> {
        match gesture {
            Gesture::Act(act) => return Ok(Some(act)),
            Gesture::Scroll(notches) => {
                // No step is longer than a page, so that none passes over a line.
                let lines = (3 * notches).clamp(-self.visible_lines, self.visible_lines);
                self.text.tell(EM_LINESCROLL, 0, lines as isize);
            }
            Gesture::Down(_) | Gesture::Up(_) => {}
        }
        Ok(None)
    }
}

impl Dialog {
    fn new() -> std::io::Result<Self> {
        let (template, none) = (Template::new(FRAME, LISTED_ON_TOP), ptr::null_mut());
        // SAFETY: the template is whole and aligned, and `procedure` is a dialog procedure.
        let window = unsafe {
            CreateDialogIndirectParamW(none, (&raw const template).cast(), none, Some(procedure), 0)
        };
        check((!window.is_null()).into()).map(|()| Self(Control(window)))
    }

    fn show(&self, inner: Size, area: WorkArea) -> std::io::Result<()> {
        put_up(self.0.0, area.room().centred(outer_size(inner, FRAME)?))?;
        let (size, flags) = (size_of::<FLASHWINFO>() as u32, FLASHW_TRAY | FLASHW_TIMERNOFG);
        let flash =
            FLASHWINFO { cbSize: size, hwnd: self.0.0, dwFlags: flags, ..Default::default() };
        // SAFETY: the window is ours, and `flash` gives its own size.
        unsafe { FlashWindowEx(&flash) };
        Ok(())
    }
}

impl Drop for Dialog {
    fn drop(&mut self) {
        CURRENT.set(CURRENT.get().filter(|current| current.window != self.0.0));
        // SAFETY: the window is ours, and is not used again.
        unsafe {
            // What the answer opens belongs to another process, which could not take the keyboard.
            if GetForegroundWindow() == self.0.0 {
                AllowSetForegroundWindow(ASFW_ANY);
            }
            DestroyWindow(self.0.0);
        }
    }
}

/// The text, as tall as its lines if the screen has room, and else with a scroll bar.
pub fn body(
    window: Control,
    words: &str,
    least: Rect,
    font: &Tool,
    area: WorkArea,
) -> std::io::Result<(Control, Rect)> {
    let add = |more: u32| {
        window.add(w!("EDIT"), words, (ES_MULTILINE | ES_READONLY) as u32 | more, 0, font)
    };
    let mut text = add(0)?;
    text.move_to(least);
    let needed = text.tell(EM_GETLINECOUNT, 0, 0) as i32 * window.line_height(font) + area.dots(4);
    let tallest = (area.room().height - area.dots(220)).max(least.height);
    if needed > tallest {
        // SAFETY: the window is ours, and is not used again. An edit cannot gain a bar later.
        unsafe { DestroyWindow(text.0) };
        text = add(WS_VSCROLL)?;
    }
    let place = Rect { height: needed.clamp(least.height, tallest), ..least };
    text.move_to(place);
    Ok((text, place))
}

pub fn outer_size((right, bottom): Size, style: u32) -> std::io::Result<Size> {
    let mut outer = RECT { left: 0, top: 0, right, bottom };
    // SAFETY: it changes one RECT.
    check(unsafe { AdjustWindowRect(&mut outer, style, 0) })?;
    Ok((rect(outer).width, rect(outer).height))
}

fn in_words(question: &Question, columns: i32) -> String {
    let mut lines = printable_lines(&question.text);
    if !question.details.is_empty() {
        lines.push(String::new());
        lines.extend(question.details.in_columns(columns.max(0) as usize));
    }
    lines.join("\r\n")
}

fn system_icon(tone: Tone) -> HICON {
    let name = match tone {
        Tone::Consent => IDI_SHIELD,
        Tone::Plain(Icon::Exclamation) => IDI_WARNING,
        Tone::Plain(Icon::Information) => IDI_INFORMATION,
        Tone::Plain(Icon::Question) => IDI_QUESTION,
        Tone::Plain(Icon::Stop) => IDI_ERROR,
    };
    // SAFETY: the name is one of the system's, whose icons are never freed.
    unsafe { LoadIconW(ptr::null_mut(), name) }
}
