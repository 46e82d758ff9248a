//! The arguments of GXGIS$, which reads one setting of GX.INI.

use serde::{Deserialize, Serialize};

use super::{ControlBlock, Fields, check_total_text_size};
use crate::outcome::{Code, Failure};

/// The size of the fixed field in which the vendor's routine returns a value.
const PADDED_BYTES: usize = 256;

/// GXGIS$: which setting to read.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[non_exhaustive]
#[serde(deny_unknown_fields)]
pub struct GisBlock {
    /// The name of the section, without its brackets.
    pub section: String,
    /// The name of the setting, in any letter case.
    pub setting: String,
}

impl GisBlock {
    /// A block that reads one setting.
    pub fn new(section: impl Into<String>, setting: impl Into<String>) -> Self {
        Self { section: section.into(), setting: setting.into() }
    }
}

impl ControlBlock for GisBlock {
    fn check(&self) -> Result<(), Failure> {
        check_total_text_size(
            Code::GisTooLarge,
            "section and setting",
            self.section.len() + self.setting.len(),
        )
    }

    fn fields(&self) -> Fields {
        vec![("SECTION", self.section.as_str().into()), ("SETTING", self.setting.as_str().into())]
    }
}

/// Pads `value` with spaces to exactly 256 bytes, as the vendor's GXGIS$ does. A longer value
/// fails.
pub fn padded(value: &str) -> Result<String, Failure> {
    let bytes = value.len();
    if bytes > PADDED_BYTES {
        let message = format!(
            "the value has {bytes} bytes and --padded holds {PADDED_BYTES}; leave out --padded"
        );
        return Err(Failure::new(Code::GisTooLarge, message));
    }
    Ok(value.to_owned() + &" ".repeat(PADDED_BYTES - bytes))
}
