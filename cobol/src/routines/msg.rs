//! GXMSG$ shows a box, or removes it if there is no block. `copy/GXMS.cpy` declares the control
//! block, MS, and describes the fields, such as MSPOS.

use gx::{ControlBlock, Font, MsgBlock, Position};

use crate::block::{
    BlockReader, NUMBER_BYTES, SMALL_NUMBER_BYTES, TEXT_FIELD_BYTES, out_of_range_message,
};
use crate::environment;
use crate::error::Error;
use crate::parameters::Parameters;
use crate::text::remove_padding;

pub const SYNOPSIS: &str = r#"CALL "GXMSG$" USING MS, or CALL "GXMSG$" to remove the box"#;

/// The size of the block MS, which holds the title, the message, the flag for flashing, the
/// position and the font.
const BLOCK_BYTES: usize = 2 * TEXT_FIELD_BYTES + NUMBER_BYTES + 2 * SMALL_NUMBER_BYTES;

/// The font field, MSFONT, is read only if this bit of the position field, MSPOS, is set.
const FONT_BIT: u8 = 64;

pub fn perform(parameters: &Parameters) -> Result<(), Error> {
    parameters.check_count(0..=1)?;
    let partition = environment::partition()?;
    if parameters.count() == 0 {
        environment::session()?.clear(&partition)?;
    } else {
        let block = read_block(parameters)?;
        environment::session()?.msg(&partition, block)?;
    }
    Ok(())
}

fn read_block(parameters: &Parameters) -> Result<MsgBlock, Error> {
    let parameter = parameters.get(1, "MS")?;
    let mut fields = BlockReader::new(&parameter, BLOCK_BYTES, "GXMS")?;
    let title = fields.read_text_field("MSTLEN", "MSTPTR");
    let text = fields.read_text_field("MSMLN", "MSMPTR");
    let mut block = MsgBlock::new(text.read()?);
    if !title.is_unset() {
        block.title = title.read()?;
    }
    block.flash = match fields.read_number() {
        0 => false,
        1 => true,
        other => return Err(Error::BadCall(out_of_range_message("MSOPT", other, "0 or 1"))),
    };
    let mspos = fields.read_small_number();
    block.position = decode_position(mspos)?;
    if mspos & FONT_BIT != 0 {
        let msfont = fields.read_small_number();
        block.font = Some(decode_font(msfont)?);
    }

    // The block is checked before the padding is removed from the end of its texts, because the
    // vendor's size limit applies to the lengths that the program gives.
    block.check()?;
    remove_padding(&mut block.title);
    remove_padding(&mut block.text);
    Ok(block)
}

/// Returns the position on the screen that a value of MSPOS stands for.
fn decode_position(mspos: u8) -> Result<Position, Error> {
    match mspos & !FONT_BIT {
        0 => Ok(Position::Centre),
        1 => Ok(Position::TopLeft),
        2 => Ok(Position::TopRight),
        3 => Ok(Position::BottomLeft),
        4 => Ok(Position::BottomRight),
        _ => {
            let allowed = "a number from 0 to 4, or from 64 to 68";
            Err(Error::BadCall(out_of_range_message("MSPOS", mspos, allowed)))
        }
    }
}

/// Returns the font that a value of MSFONT stands for.
fn decode_font(msfont: u8) -> Result<Font, Error> {
    Font::try_from(msfont)
        .map_err(|_| Error::BadCall(out_of_range_message("MSFONT", msfont, "a number from 0 to 8")))
}
