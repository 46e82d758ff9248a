//! GXCMD$ runs a program. `copy/GXCM.cpy` declares its control block, CM, and describes the fields,
//! such as CMSHOW.

use gx::{CmdBlock, Code, Failure, Ran, Show, Started, Wait};

use crate::block::{
    BlockReader, NUMBER_BYTES, SMALL_NUMBER_BYTES, TEXT_FIELD_BYTES, check_version,
    out_of_range_message,
};
use crate::environment;
use crate::error::Error;
use crate::libcob::Libcob;
use crate::parameters::Parameters;
use crate::text::without_padding;

pub const SYNOPSIS: &str = r#"CALL "GXCMD$" USING CM"#;

/// The size of the block CM, which holds the version, the window's state, the flag for waiting, the
/// directory and the command line.
const BLOCK_BYTES: usize = NUMBER_BYTES + 2 * SMALL_NUMBER_BYTES + 2 * TEXT_FIELD_BYTES;

pub fn perform(parameters: &Parameters, libcob: &Libcob) -> Result<(), Error> {
    let block = read_block(parameters)?;
    let result = environment::session()?.cmd(block);
    // The COBOL variable GX-PROGRAM says what has become of the program on the PC. It is set after
    // a failure too, because that program may have started all the same.
    libcob.set_external(c"GX_PROGRAM", program_fields(&result));
    result?;
    Ok(())
}

/// Returns the values of GX-PROGRAM-STATUS and GX-PROGRAM-STARTED, the two fields of GX-PROGRAM.
fn program_fields(result: &Result<Ran, Failure>) -> [u32; 2] {
    const NOT_STARTED: u32 = 0;
    const STARTED: u32 = 1;
    const MAYBE_STARTED: u32 = 2;
    match result.as_ref().map_err(Failure::started) {
        Ok(ran) => [ran.status.unwrap_or(0), STARTED],
        Err(Some(Started::No) | None) => [0, NOT_STARTED],
        Err(Some(Started::Yes)) => [0, STARTED],
        Err(Some(Started::Unknown)) => [0, MAYBE_STARTED],
    }
}

fn read_block(parameters: &Parameters) -> Result<CmdBlock, Error> {
    parameters.check_count(1..=1)?;
    let parameter = parameters.get(1, "CM")?;
    let mut fields = BlockReader::new(&parameter, BLOCK_BYTES, "GXCM")?;
    let version = fields.read_number();
    check_version("CMVERS", version, Code::CmdBlockVersion)?;
    let show = match fields.read_small_number() {
        0 => Show::Normal,
        1 => Show::Maximised,
        2 => Show::Minimised,
        3 => Show::Background,
        other => return Err(Error::BadCall(out_of_range_message("CMSHOW", other, "0, 1, 2 or 3"))),
    };
    let wait = match fields.read_small_number() {
        0 => None,
        1 => Some(Wait::default()),
        other => return Err(Error::BadCall(out_of_range_message("CMWAIT", other, "0 or 1"))),
    };
    let directory = fields.read_text_field("CMDIRL", "CMDIRP").read_directory()?;
    let command_line = fields.read_text_field("CMFILL", "CMFILP").read()?;

    let mut block = CmdBlock::new([without_padding(&command_line)]);
    block.show = show;
    block.wait = wait;
    block.dir = directory.map(|directory| without_padding(&directory).into());
    Ok(block)
}
