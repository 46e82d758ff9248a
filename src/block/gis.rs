use serde::{Deserialize, Serialize};

use super::{Fields, check_page};
use crate::outcome::{Code, Failure};

/// The size of the routine's own result.
const RESULT: usize = 256;

/// GXGIS$: which setting to read.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct GisBlock {
    pub section: String,
    pub setting: String,
}

impl GisBlock {
    pub(super) fn check(&self) -> Result<(), Failure> {
        check_page(
            Code::GisTooLarge,
            "section and setting",
            self.section.len() + self.setting.len(),
        )
    }

    pub(super) fn fields(&self) -> Fields {
        vec![("SECTION", self.section.as_str().into()), ("SETTING", self.setting.as_str().into())]
    }
}

/// `value` as the routine returns it: exactly 256 bytes, filled with spaces.
pub fn padded(value: &str) -> Result<String, Failure> {
    let fill = RESULT.checked_sub(value.len()).ok_or_else(|| {
        let bytes = value.len();
        let message =
            format!("the value has {bytes} bytes and --padded holds {RESULT}; leave out --padded");
        Failure::new(Code::GisTooLarge, message)
    })?;
    Ok(value.to_owned() + &" ".repeat(fill))
}
