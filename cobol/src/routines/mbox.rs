//! MBOX$ asks the operator a question. `copy/GXMB.cpy` declares its block.

use std::time::Duration;

use gx::{Answer, AskBlock, Buttons, Code, Icon};

use super::Routine;
use crate::block::{BlockReader, NUMBER, SMALL_NUMBER, out_of_range};
use crate::error::Error;
use crate::parameters::{Parameter, Parameters};
use crate::text::{decode, without_padding};
use crate::{pc, stderr};

pub const SYNOPSIS: &str = r#"CALL "MBOX$" USING MB text, or CALL "MBOX$" USING MB text seconds"#;

const TITLE_BYTES: usize = 132;
const MBRTN_OFFSET: usize = NUMBER + TITLE_BYTES + 3 * SMALL_NUMBER;
const BLOCK_BYTES: usize = MBRTN_OFFSET + SMALL_NUMBER;

const MAX_MBLEN: usize = 8000;

/// MBRTN has this value after a call in which no button was pressed.
const NO_ANSWER: u8 = 0;

pub fn perform(parameters: &Parameters) -> Result<(), Error> {
    parameters.check_count(2..=3)?;
    let mb = parameters.get_writable(1, "MB")?;
    let mut block = read_block(mb.parameter(), &parameters.get_text(2, "the text")?)?;
    if parameters.count() == 3 {
        block.timeout = timeout(parameters.whole_number(3, "the timeout")?)?;
    }
    if block.timeout.is_some() && block.buttons != Buttons::OkTimeout {
        block.timeout = None;
        let note = "note: a timeout counts only for MBBTN 7, so this question waits for its answer";
        stderr::print_line(Routine::Mbox.command(), note);
    }

    // An EXIT must not leave the answer to an earlier question standing.
    mb.write(MBRTN_OFFSET, &[NO_ANSWER]);
    if let Some(answer) = pc::session()?.ask(block)?.reply {
        mb.write(MBRTN_OFFSET, &[answer as u8]);
    }
    Ok(())
}

fn read_block(mb: &Parameter, text: &Parameter) -> Result<AskBlock, Error> {
    let mut fields = BlockReader::new(mb, BLOCK_BYTES, "GXMB")?;
    let question = read_question(text, fields.number())?;
    let mut block = AskBlock::new(without_padding(&decode(&question)));

    // The title has no length, and a program may end it with a zero byte as it does other texts.
    let title = decode(&fields.bytes::<TITLE_BYTES>());
    block.title = without_padding(title.split('\0').next().unwrap_or_default()).into();

    let mbbtn = i64::from(fields.small_number());
    block.buttons = Buttons::try_from(mbbtn)
        .map_err(|_| range_error("MBBTN", mbbtn, "a number from 1 to 7"))?;
    let mbicon = i64::from(fields.small_number());
    block.icon =
        Icon::try_from(mbicon).map_err(|_| range_error("MBICON", mbicon, "1, 2, 3 or 4"))?;
    block.default = default_button(block.buttons, fields.small_number().into())?;
    Ok(block)
}

fn read_question(text: &Parameter, mblen: i16) -> Result<Vec<u8>, Error> {
    let length = match usize::try_from(mblen) {
        Ok(0) => return text.zero_terminated(),
        Ok(length @ ..=MAX_MBLEN) => length,
        _ => {
            let allowed = format!(
                "the text's length up to {MAX_MBLEN}, or to 0 if a zero byte ends the text"
            );
            return Err(range_error("MBLEN", mblen.into(), &allowed));
        }
    };
    let mut bytes = text.to_vec();
    if length > bytes.len() {
        let allowed = format!("at most {}, which is the size of the text", bytes.len());
        return Err(range_error("MBLEN", mblen.into(), &allowed));
    }
    bytes.truncate(length);
    Ok(bytes)
}

fn default_button(buttons: Buttons, mbdef: i64) -> Result<Option<Answer>, Error> {
    if mbdef == 0 {
        return Ok(None);
    }
    let count = buttons.answers().len();
    let allowed = format!("0 for none, or to a button's place among the {count} of this MBBTN");
    let button = buttons.nth(mbdef).map_err(|_| range_error("MBDEF", mbdef, &allowed))?;
    Ok(Some(button))
}

/// With a timeout of 0, the question closes itself after its usual time.
fn timeout(seconds: i64) -> Result<Option<Duration>, Error> {
    match u32::try_from(seconds) {
        Ok(0) => Ok(None),
        Ok(seconds) => Ok(Some(Duration::from_secs(seconds.into()))),
        Err(_) => Err(range_error("the timeout", seconds, "a number of seconds")),
    }
}

fn range_error(field: &str, value: i64, allowed: &str) -> Error {
    Error::Stop(Code::AskOutOfRange, out_of_range(field, value, allowed))
}
