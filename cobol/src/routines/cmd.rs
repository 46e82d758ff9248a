//! GXCMD$ runs a program. `copy/GXCM.cpy` declares its block.

use gx::{CmdBlock, Code, Failure, Ran, Show, Started, Wait};

use crate::block::{BlockReader, NUMBER, SMALL_NUMBER, TEXT, check_version, out_of_range};
use crate::error::Error;
use crate::libcob::Libcob;
use crate::parameters::Parameters;
use crate::pc;
use crate::text::without_padding;

pub const SYNOPSIS: &str = r#"CALL "GXCMD$" USING CM"#;

const BLOCK_BYTES: usize = NUMBER + 2 * SMALL_NUMBER + 2 * TEXT;

pub fn perform(parameters: &Parameters, libcob: &Libcob) -> Result<(), Error> {
    let block = read_block(parameters)?;
    let ran = pc::session()?.cmd(block);
    libcob.set_external(c"GX_PROGRAM", program_fields(&ran));
    ran?;
    Ok(())
}

/// The values of GX-PROGRAM-STATUS and GX-PROGRAM-STARTED.
fn program_fields(ran: &Result<Ran, Failure>) -> [u32; 2] {
    const NO: u32 = 0;
    const YES: u32 = 1;
    const UNKNOWN: u32 = 2;
    match ran.as_ref().map_err(Failure::started) {
        Ok(ran) => [ran.status.unwrap_or(0), YES],
        Err(Some(Started::No) | None) => [0, NO],
        Err(Some(Started::Yes)) => [0, YES],
        Err(Some(Started::Unknown)) => [0, UNKNOWN],
    }
}

fn read_block(parameters: &Parameters) -> Result<CmdBlock, Error> {
    parameters.check_count(1..=1)?;
    let mut fields = BlockReader::new(&parameters.get(1, "CM")?, BLOCK_BYTES, "GXCM")?;
    check_version("CMVERS", fields.number(), Code::CmdBlockVersion)?;
    let show = match fields.small_number() {
        0 => Show::Normal,
        1 => Show::Maximised,
        2 => Show::Minimised,
        3 => Show::Background,
        other => return Err(Error::BadCall(out_of_range("CMSHOW", other, "0, 1, 2 or 3"))),
    };
    let wait = match fields.small_number() {
        0 => None,
        1 => Some(Wait::default()),
        other => return Err(Error::BadCall(out_of_range("CMWAIT", other, "0 or 1"))),
    };
    let directory = fields.text("CMDIRL", "CMDIRP").read_directory()?;
    let command_line = fields.text("CMFILL", "CMFILP").read()?;

    let mut block = CmdBlock::new([without_padding(&command_line)]);
    block.show = show;
    block.wait = wait;
    block.dir = directory.map(|directory| without_padding(&directory).into());
    Ok(block)
}
