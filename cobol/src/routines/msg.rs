//! GXMSG$ shows a box, or removes it if there is no block. `copy/GXMS.cpy` declares the block.

use gx::{ControlBlock, Font, MsgBlock, Position};

use crate::block::{BlockReader, NUMBER, SMALL_NUMBER, TEXT, out_of_range};
use crate::error::Error;
use crate::parameters::Parameters;
use crate::pc;
use crate::text::remove_padding;

pub const SYNOPSIS: &str = r#"CALL "GXMSG$" USING MS, or CALL "GXMSG$" to remove the box"#;

const BLOCK_BYTES: usize = 2 * TEXT + NUMBER + 2 * SMALL_NUMBER;

/// MSFONT counts only if this bit of MSPOS is set.
const FONT_BIT: u8 = 64;

pub fn perform(parameters: &Parameters) -> Result<(), Error> {
    parameters.check_count(0..=1)?;
    let partition = pc::partition()?;
    if parameters.count() == 0 {
        pc::session()?.clear(&partition)?;
    } else {
        let block = read_block(parameters)?;
        pc::session()?.msg(&partition, block)?;
    }
    Ok(())
}

fn read_block(parameters: &Parameters) -> Result<MsgBlock, Error> {
    let mut fields = BlockReader::new(&parameters.get(1, "MS")?, BLOCK_BYTES, "GXMS")?;
    let title = fields.text("MSTLEN", "MSTPTR");
    let mut block = MsgBlock::new(fields.text("MSMLN", "MSMPTR").read()?);
    if !title.is_unset() {
        block.title = title.read()?;
    }
    block.flash = match fields.number() {
        0 => false,
        1 => true,
        other => return Err(Error::BadCall(out_of_range("MSOPT", other, "0 or 1"))),
    };
    let mspos = fields.small_number();
    block.position = position(mspos)?;
    if mspos & FONT_BIT != 0 {
        block.font = Some(font(fields.small_number())?);
    }

    // The documented limit is on the lengths that the program gives, so padding counts.
    block.check()?;
    remove_padding(&mut block.title);
    remove_padding(&mut block.text);
    Ok(block)
}

fn position(mspos: u8) -> Result<Position, Error> {
    match mspos & !FONT_BIT {
        0 => Ok(Position::Centre),
        1 => Ok(Position::TopLeft),
        2 => Ok(Position::TopRight),
        3 => Ok(Position::BottomLeft),
        4 => Ok(Position::BottomRight),
        _ => {
            let allowed = "a number from 0 to 4, or from 64 to 68";
            Err(Error::BadCall(out_of_range("MSPOS", mspos, allowed)))
        }
    }
}

fn font(msfont: u8) -> Result<Font, Error> {
    Font::try_from(msfont)
        .map_err(|_| Error::BadCall(out_of_range("MSFONT", msfont, "a number from 0 to 8")))
}
