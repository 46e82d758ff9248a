//! GXGIS$ reads a setting of GX.INI.

use gx::{Code, ControlBlock, GisBlock};

use crate::environment;
use crate::error::Error;
use crate::parameters::Parameters;
use crate::text::{decode, without_padding};

pub const SYNOPSIS: &str = r#"CALL "GXGIS$" USING section setting result"#;

/// The size of the result, which is the setting's value padded with spaces.
const RESULT_BYTES: usize = 256;

pub fn perform(parameters: &Parameters) -> Result<(), Error> {
    parameters.check_count(3..=3)?;
    let section = decode(&parameters.get_text(1, "the section")?.bytes_before_zero()?);
    let setting = decode(&parameters.get_text(2, "the setting")?.bytes_before_zero()?);
    let result = parameters.get_writable(3, "the result")?;
    if result.size() < RESULT_BYTES {
        return Err(Error::BadCall(format!(
            "the result has {} bytes and must have {RESULT_BYTES}; declare it as PIC X({RESULT_BYTES})",
            result.size()
        )));
    }
    // The names are checked before the spaces at their ends are removed, so that those spaces count
    // towards the size limit.
    GisBlock::new(&section, &setting).check()?;

    let session = environment::session()?;
    let value = session.gis(without_padding(&section), without_padding(&setting))?;
    let value = value.unwrap_or_default();
    let Ok(padded) = gx::padded(&value) else {
        let message = format!(
            "the value has {} bytes and the result holds {RESULT_BYTES}; shorten it in GX.INI",
            value.len()
        );
        return Err(Error::Stop(Code::GisTooLarge, message));
    };
    result.write(0, padded.as_bytes());
    Ok(())
}
