//! MBOX$ asks the operator a question. `copy/GXMB.cpy` declares its control block, MB, and
//! describes the fields, such as MBLEN.

use std::time::Duration;

use gx::{Answer, AskBlock, Buttons, Code, Icon};

use super::Routine;
use crate::block::{BlockReader, NUMBER_BYTES, SMALL_NUMBER_BYTES, out_of_range_message};
use crate::error::Error;
use crate::parameters::{Parameter, Parameters};
use crate::text::{decode, without_padding};
use crate::{environment, stderr};

pub const SYNOPSIS: &str = r#"CALL "MBOX$" USING MB text, or CALL "MBOX$" USING MB text seconds"#;

/// The size of the field MBTIT, which holds the title.
const TITLE_BYTES: usize = 132;

/// The offset of the field MBRTN, into which the answer is written. Before it come the question's
/// length, the title, and a small number each for the buttons, the icon and the default button.
const MBRTN_OFFSET: usize = NUMBER_BYTES + TITLE_BYTES + 3 * SMALL_NUMBER_BYTES;

/// The size of the block MB.
const BLOCK_BYTES: usize = MBRTN_OFFSET + SMALL_NUMBER_BYTES;

/// The largest value of the field MBLEN, which is the length of the question in bytes.
const MAX_MBLEN: usize = 8000;

/// MBRTN has this value after a call in which no button was pressed.
const NO_ANSWER: u8 = 0;

pub fn perform(parameters: &Parameters) -> Result<(), Error> {
    parameters.check_count(2..=3)?;
    let block_parameter = parameters.get_writable(1, "MB")?;
    let text_parameter = parameters.get_text(2, "the text")?;
    let mut block = read_block(block_parameter.as_parameter(), &text_parameter)?;
    if parameters.count() == 3 {
        let seconds = parameters.get_whole_number(3, "the timeout")?;
        block.timeout = timeout_from_seconds(seconds)?;
    }
    if block.timeout.is_some() && block.buttons != Buttons::OkTimeout {
        block.timeout = None;
        let note = "note: a timeout counts only for MBBTN 7, so this question waits for its answer";
        stderr::print_line(Routine::Mbox.subcommand(), note);
    }

    // MBRTN is cleared first, so that after an EXIT it does not hold an earlier question's answer.
    block_parameter.write(MBRTN_OFFSET, &[NO_ANSWER]);
    let answered = environment::session()?.ask(block)?;
    if let Some(answer) = answered.reply {
        block_parameter.write(MBRTN_OFFSET, &[answer as u8]);
    }
    Ok(())
}

fn read_block(block_parameter: &Parameter, text_parameter: &Parameter) -> Result<AskBlock, Error> {
    let mut fields = BlockReader::new(block_parameter, BLOCK_BYTES, "GXMB")?;
    let mblen = fields.read_number();
    let question = read_question(text_parameter, mblen)?;
    let mut block = AskBlock::new(without_padding(&decode(&question)));

    // The title has no length field, and a program may end it with a zero byte like other texts.
    let title = decode(&fields.read_bytes::<TITLE_BYTES>());
    let before_zero = title.split('\0').next().unwrap_or_default();
    block.title = without_padding(before_zero).into();

    let mbbtn = i64::from(fields.read_small_number());
    block.buttons = Buttons::try_from(mbbtn)
        .map_err(|_| range_error("MBBTN", mbbtn, "a number from 1 to 7"))?;
    let mbicon = i64::from(fields.read_small_number());
    block.icon =
        Icon::try_from(mbicon).map_err(|_| range_error("MBICON", mbicon, "1, 2, 3 or 4"))?;
    let mbdef = i64::from(fields.read_small_number());
    block.default = default_button(block.buttons, mbdef)?;
    Ok(block)
}

/// Returns the first `mblen` bytes of `text`. If `mblen` is 0, a zero byte ends the question.
fn read_question(text: &Parameter, mblen: i16) -> Result<Vec<u8>, Error> {
    let length = match usize::try_from(mblen) {
        Ok(0) => return text.bytes_before_zero(),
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

/// Returns the button that MBDEF names. MBDEF counts the buttons from 1, and 0 means no default.
fn default_button(buttons: Buttons, mbdef: i64) -> Result<Option<Answer>, Error> {
    if mbdef == 0 {
        return Ok(None);
    }
    let count = buttons.answers().len();
    let allowed = format!("0 for none, or to a button's place among the {count} of this MBBTN");
    let button = buttons.nth(mbdef).map_err(|_| range_error("MBDEF", mbdef, &allowed))?;
    Ok(Some(button))
}

/// Converts the timeout parameter. Returns `None` for 0 seconds, so that a question that closes
/// itself does so after its default time.
fn timeout_from_seconds(seconds: i64) -> Result<Option<Duration>, Error> {
    match u32::try_from(seconds) {
        Ok(0) => Ok(None),
        Ok(seconds) => Ok(Some(Duration::from_secs(seconds.into()))),
        Err(_) => Err(range_error("the timeout", seconds, "a number of seconds")),
    }
}

/// Returns the STOP for a field whose value is out of range.
fn range_error(field: &str, value: i64, allowed: &str) -> Error {
    Error::Stop(Code::AskOutOfRange, out_of_range_message(field, value, allowed))
}
