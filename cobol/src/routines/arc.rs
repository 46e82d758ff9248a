//! GXARC$ has the operator archive a file of the PC. `copy/GXAR.cpy` declares its control block,
//! AR, and describes the fields, such as ARFILP.

use gx::{ArcBlock, Code, ControlBlock};

use crate::block::{BlockReader, SMALL_NUMBER_BYTES, TEXT_FIELD_BYTES, check_version};
use crate::environment;
use crate::error::Error;
use crate::parameters::Parameters;
use crate::text::remove_padding;

pub const SYNOPSIS: &str = r#"CALL "GXARC$" USING AR"#;

/// The size of the block AR, which holds the version, the file's name and the directory.
const BLOCK_BYTES: usize = SMALL_NUMBER_BYTES + 2 * TEXT_FIELD_BYTES;

pub fn perform(parameters: &Parameters) -> Result<(), Error> {
    let block = read_block(parameters)?;
    environment::session()?.arc(block)?;
    Ok(())
}

fn read_block(parameters: &Parameters) -> Result<ArcBlock, Error> {
    parameters.check_count(1..=1)?;
    let parameter = parameters.get(1, "AR")?;
    let mut fields = BlockReader::new(&parameter, BLOCK_BYTES, "GXAR")?;
    let version = fields.read_small_number();
    check_version("ARVERS", version.into(), Code::ArcBlockVersion)?;
    let file_name = fields.read_text_field("ARFILL", "ARFILP");
    if file_name.is_null() {
        let message = "ARFILP is NULL; write SET ARFILP TO ADDRESS OF the file's name";
        return Err(Error::Stop(Code::ArcNoName, message.into()));
    }
    let mut block = ArcBlock::new(file_name.read()?);
    block.dir = fields.read_text_field("ARDIRL", "ARDIRP").read_directory()?;

    // The block is checked before the padding is removed from the end of its names, because the
    // vendor's size limit applies to the lengths that the program gives.
    block.check()?;
    remove_padding(&mut block.file);
    if let Some(directory) = &mut block.dir {
        remove_padding(directory);
    }
    Ok(block)
}
