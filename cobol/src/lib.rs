//! Provides the GX routines to GnuCOBOL programs, as the shared library `libgxcob.so`. Its manual
//! is `docs/cobol.md`.
//!
//! GnuCOBOL turns `CALL "GXMSG$"` into a call of the C function `GXMSG_24`, because 24 is the hex
//! code of `$`. The functions here declare no arguments. They ask libcob, GnuCOBOL's runtime, for
//! their parameters instead, since only libcob knows how many there are and how large each is. What
//! a function returns becomes the program's RETURN-CODE.
//!
//! CM, AR, MS and MB below are the routines' control blocks, which the files in `copy/` declare.
//!
//! This crate uses only the documented API of `gx`.

#![cfg(unix)]

mod block;
mod call;
mod environment;
mod error;
mod libcob;
mod memory;
mod parameters;
mod routines;
mod stderr;
mod text;

use std::ffi::c_int;

use routines::Routine;

/// Reads a setting of GX.INI, for `CALL "GXGIS$" USING section setting result`.
#[unsafe(export_name = "GXGIS_24")]
pub extern "C" fn gxgis() -> c_int {
    call::run(Routine::Gis)
}

/// Runs a program, for `CALL "GXCMD$" USING CM`.
#[unsafe(export_name = "GXCMD_24")]
pub extern "C" fn gxcmd() -> c_int {
    call::run(Routine::Cmd)
}

/// Has the operator archive a file, for `CALL "GXARC$" USING AR`.
#[unsafe(export_name = "GXARC_24")]
pub extern "C" fn gxarc() -> c_int {
    call::run(Routine::Arc)
}

/// Shows or removes a box, for `CALL "GXMSG$" [USING MS]`.
#[unsafe(export_name = "GXMSG_24")]
pub extern "C" fn gxmsg() -> c_int {
    call::run(Routine::Msg)
}

/// Asks the operator a question, for `CALL "MBOX$" USING MB text [timeout]`.
#[unsafe(export_name = "MBOX_24")]
pub extern "C" fn mbox() -> c_int {
    call::run(Routine::Mbox)
}
