//! The GX routines for GnuCOBOL programs, as `libgxcob.so`. `docs/cobol.md` is its manual.
//!
//! GnuCOBOL turns `CALL "GXMSG$"` into a call of the C function `GXMSG_24`, because 24 is the hex
//! code of `$`. The functions here declare no arguments. They ask libcob, GnuCOBOL's runtime, for
//! their parameters instead, since only libcob knows how many there are and how large each is. What
//! a function returns becomes the program's RETURN-CODE.
//!
//! This crate uses only the documented API of `gx`.

#![cfg(unix)]

mod block;
mod ending;
mod error;
mod libcob;
mod memory;
mod parameters;
mod pc;
mod routines;
mod stderr;
mod text;

use std::ffi::c_int;

use routines::Routine;

/// `CALL "GXGIS$" USING section setting result`
#[unsafe(export_name = "GXGIS_24")]
pub extern "C" fn gxgis() -> c_int {
    ending::run(Routine::Gis)
}

/// `CALL "GXCMD$" USING CM`
#[unsafe(export_name = "GXCMD_24")]
pub extern "C" fn gxcmd() -> c_int {
    ending::run(Routine::Cmd)
}

/// `CALL "GXARC$" USING AR`
#[unsafe(export_name = "GXARC_24")]
pub extern "C" fn gxarc() -> c_int {
    ending::run(Routine::Arc)
}

/// `CALL "GXMSG$" [USING MS]`
#[unsafe(export_name = "GXMSG_24")]
pub extern "C" fn gxmsg() -> c_int {
    ending::run(Routine::Msg)
}

/// `CALL "MBOX$" USING MB text [timeout]`
#[unsafe(export_name = "MBOX_24")]
pub extern "C" fn mbox() -> c_int {
    ending::run(Routine::Mbox)
}
