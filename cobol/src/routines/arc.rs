//! GXARC$ has the operator archive a file of the PC. `copy/GXAR.cpy` declares its block.

use gx::{ArcBlock, Code, ControlBlock};

use crate::block::{BlockReader, SMALL_NUMBER, TEXT, check_version};
use crate::error::Error;
use crate::parameters::Parameters;
use crate::pc;
use crate::text::remove_padding;

pub const SYNOPSIS: &str = r#"CALL "GXARC$" USING AR"#;

const BLOCK_BYTES: usize = SMALL_NUMBER + 2 * TEXT;

pub fn perform(parameters: &Parameters) -> Result<(), Error> {
    let block = read_block(parameters)?;
    pc::session()?.arc(block)?;
    Ok(())
}

fn read_block(parameters: &Parameters) -> Result<ArcBlock, Error> {
    parameters.check_count(1..=1)?;
    let mut fields = BlockReader::new(&parameters.get(1, "AR")?, BLOCK_BYTES, "GXAR")?;
    check_version("ARVERS", fields.small_number().into(), Code::ArcBlockVersion)?;
    let file = fields.text("ARFILL", "ARFILP");
    if file.is_null() {
        let message = "ARFILP is NULL; write SET ARFILP TO ADDRESS OF the file's name";
        return Err(Error::Stop(Code::ArcNoName, message.into()));
    }
    let mut block = ArcBlock::new(file.read()?);
    block.dir = fields.text("ARDIRL", "ARDIRP").read_directory()?;

    // The documented limit is on the lengths that the program gives, so padding counts.
    block.check()?;
    remove_padding(&mut block.file);
    if let Some(directory) = &mut block.dir {
        remove_padding(directory);
    }
    Ok(block)
}
