//! Real windows. Each scene is played here on Linux, and in `wine.rs` by gx.exe.

use std::process::{Command, Stdio};
use std::thread;

use crate::support::{Desktop, Outcome, Pc, Rect, Run, wait_for, wait_until};

const MARGIN: i32 = 16;

fn on_linux(scene: fn(&Pc, &Desktop)) {
    let (desktop, mut pc) = (Desktop::start(), Pc::granting(&[]));
    pc.set("DISPLAY", &desktop.display);
    pc.set("GX_UI", "window");
    scene(&pc, &desktop);
}

/// Makes a call while `operator` works the desktop.
fn attended(pc: &Pc, args: &[&str], operator: impl FnOnce()) -> Outcome {
    let mut call = pc.command(args);
    let call = thread::spawn(move || call.run());
    operator();
    call.join().unwrap()
}

pub fn positions(pc: &Pc, desktop: &Desktop) {
    let area = Desktop::WORK_AREA;
    for (position, across, down) in [
        ("centre", 1, 1),
        ("top-left", 0, 0),
        ("top-right", 2, 0),
        ("bottom-left", 0, 2),
        ("bottom-right", 2, 2),
    ] {
        pc.gx(&["msg", "--title", position, "--pos", position, "text"]).ok();
        let window = desktop.window(position);
        wait_until(position, || {
            let Rect { x, y, width, height } = desktop.rect(&window);
            let (spare_x, spare_y) =
                (area.width - 2 * MARGIN - width, area.height - 2 * MARGIN - height);
            (x, y) == (area.x + MARGIN + spare_x * across / 2, area.y + MARGIN + spare_y * down / 2)
        });
    }
}

pub fn replace_and_remove(pc: &Pc, desktop: &Desktop) {
    let _work = Command::new("xev").env("DISPLAY", &desktop.display).stdout(Stdio::null()).start();
    let work = desktop.window("Event Tester");
    wait_until("the operator's window to have the keyboard", || desktop.focus() == work);

    pc.gx(&["msg", "--title", "first", "short"]).ok();
    let window = desktop.window("first");
    let short = desktop.rect(&window);
    pc.gx(&["msg", "--title", "second", &"a much longer text ".repeat(400)]).ok();
    assert_eq!(
        (desktop.window("second"), desktop.windows("first|second").len()),
        (window.clone(), 1)
    );
    let long =
        wait_for("the box to grow", || Some(desktop.rect(&window)).filter(|&rect| rect != short));
    assert!(long.width <= Desktop::WORK_AREA.width && long.height <= Desktop::WORK_AREA.height);
    assert_eq!(desktop.focus(), work);
    pc.gx(&["msg", "--clear"]).ok();
    desktop.wait_until_gone("second");

    pc.gx(&["msg", "--title", "clicked", "--pos", "bottom-right", "text"]).ok();
    desktop.click(&desktop.window("clicked"));
    desktop.wait_until_gone("clicked");
    assert_eq!((pc.gx(&["msg", "--status"]).ok().stdout(), desktop.focus()), (String::new(), work));
}

pub fn archive_dialog(pc: &Pc, desktop: &Desktop) {
    pc.write("café 1.txt", "report");
    pc.write("out/other", "");
    let arc = ["arc", "café 1.txt", "--dir", "out"];
    attended(pc, &arc, || desktop.close_with("File Archive", "Escape")).fails("EXIT 23917");
    assert_eq!(pc.list("out"), ["other"]);
    attended(pc, &arc, || desktop.close_with("File Archive", "Return")).ok();
    assert_eq!(pc.read("out/café 1.txt"), "report");
    pc.gx(&[&arc[..], &["--timeout", "1"]].concat()).fails("EXIT 23915").cres(1460);
    desktop.wait_until_gone("File Archive");
}

pub fn grant_dialog(pc: &Pc, desktop: &Desktop, keys_that_allow: &str) {
    pc.write("a", "");
    let answering = |key| {
        attended(pc, &["arc", "a", "--to", "b"], || {
            desktop.close_with("gx: allow this request.", key)
        })
    };
    // The operator may be typing when the question appears.
    answering("y Return").cres(5).says("the operator refused");
    assert!(!pc.has("b"));
    answering(keys_that_allow).ok();
    assert!(pc.has("b"));
}

#[test]
#[ignore = "needs Xvfb"]
fn each_position_is_within_the_work_area() {
    on_linux(positions);
}

#[test]
#[ignore = "needs Xvfb"]
fn a_box_is_replaced_in_place_and_never_takes_the_keyboard() {
    on_linux(replace_and_remove);
}

#[test]
#[ignore = "needs Xvfb and zenity"]
fn the_archive_dialog_is_cancelled_accepted_and_timed_out() {
    on_linux(archive_dialog);
}

#[test]
#[ignore = "needs Xvfb and zenity"]
fn a_missing_grant_is_a_dialog_whose_default_is_no() {
    on_linux(|pc, desktop| grant_dialog(pc, desktop, "alt+y"));
}

#[test]
#[ignore = "needs Xvfb"]
fn a_box_flashes_and_follows_fonts_and_the_screens_density() {
    on_linux(|pc, desktop| {
        pc.write(
            "GX.INI",
            "[fonts]\nLabel=DejaVu Sans,10\nFont2=dejavu serif,30,bold\nFont3=DejaVu Sans",
        );
        let height = |title, font| {
            pc.gx(&["msg", "--partition", title, "--title", title, "--font", font, "text"]).ok();
            desktop.rect(&desktop.window(title)).height
        };
        let label = height("label", "0");
        assert!(height("large", "2") > label + 50);
        assert_eq!(height("unset", "8"), label);
        pc.gx(&["msg", "--font", "3", "text"]).ok().says("Font3 in [fonts] is wrong");
        desktop
            .tool(
                "xprop",
                &[
                    "-root",
                    "-f",
                    "RESOURCE_MANAGER",
                    "8s",
                    "-set",
                    "RESOURCE_MANAGER",
                    "Xft.dpi: 192",
                ],
            )
            .ok();
        assert!((height("dense", "0") - 2 * label).abs() <= 2);

        pc.gx(&["msg", "--title", "flashing", "--pos", "1", "--flash", "text"]).ok();
        let window = desktop.window("flashing");
        let first = desktop.picture(&window);
        wait_until("a flash", || desktop.picture(&window) != first);
        wait_until("the next flash", || desktop.picture(&window) == first);
    });
}

#[test]
#[ignore = "needs Xvfb"]
fn the_helper_ends_with_its_box_and_the_box_with_its_helper() {
    on_linux(|pc, desktop| {
        let helper = || {
            pc.gx(&["msg", "--title", "box", "text"]).ok();
            desktop
                .tool("xdotool", &["getwindowpid", &desktop.window("box")])
                .ok()
                .stdout()
                .trim()
                .to_owned()
        };
        let pid = helper();
        pc.gx(&["msg", "--title", "box", "--timeout", "0.1", "text"]).ok();
        wait_until("the helper to end", || !std::fs::exists(format!("/proc/{pid}")).unwrap());
        desktop.tool("sh", &["-c", &format!("kill -9 {}", helper())]).ok();
        wait_until("the box to be forgotten", || {
            pc.gx(&["msg", "--status"]).ok().stdout().is_empty()
        });
    });
}

#[test]
#[ignore = "needs Xvfb and zenity"]
fn a_missing_piece_is_a_fall_back_or_a_stop_with_its_cause() {
    let (desktop, pc) = (Desktop::start(), Pc::local());
    pc.write("../temp/a", "");
    let no_fonts =
        pc.write("fonts.conf", format!("<fontconfig><dir>{}</dir></fontconfig>", pc.path("")));
    let call = |args: &[&str], (name, value)| {
        pc.command(args).env("DISPLAY", &desktop.display).env(name, value).run()
    };
    let dead = pc.path("no-such-socket");
    for (broken, cause) in
        [(("DISPLAY", &*dead), "cannot be opened"), (("FONTCONFIG_FILE", &no_fonts), "no font")]
    {
        call(&["msg", "text"], broken).ok().says("gx msg: text");
        call(&["msg", "text", "--ui", "window"], broken).fails("STOP 14208").says(cause);
    }
    for (broken, cause) in
        [(("DISPLAY", &*dead), "open display"), (("PATH", "/nowhere"), "zenity is not installed")]
    {
        call(&["arc", "%TEMP/a"], broken).fails("STOP 23906").says(cause).says("no terminal");
        call(&["arc", "%TEMP/a", "--ui", "window"], broken).fails("STOP 23906").says(cause);
    }
}
