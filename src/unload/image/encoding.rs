use std::borrow::Cow;

use serde::{Deserialize, Serialize};

use super::ebcdic;

/// The encoding of the text in records.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub enum Encoding {
    #[default]
    Utf8,
    Windows1252,
    Cp037,
    Cp500,
    Cp1047,
    Cp1140,
}

impl Encoding {
    pub fn decode(self, bytes: &[u8]) -> Result<Cow<'_, str>, &'static str> {
        let table = match self {
            Self::Utf8 => {
                return str::from_utf8(bytes)
                    .map(Cow::from)
                    .map_err(|_| "is not UTF-8; give the data's --encoding");
            }
            Self::Windows1252 => {
                return Ok(encoding_rs::WINDOWS_1252.decode_without_bom_handling(bytes).0);
            }
            Self::Cp037 => &ebcdic::CP037,
            Self::Cp500 => &ebcdic::CP500,
            Self::Cp1047 => &ebcdic::CP1047,
            Self::Cp1140 => &ebcdic::CP1140,
        };
        Ok(bytes.iter().map(|&byte| table[usize::from(byte)]).collect())
    }

    pub fn is_ebcdic(self) -> bool {
        !matches!(self, Self::Utf8 | Self::Windows1252)
    }

    pub(super) fn space(self) -> u8 {
        if self.is_ebcdic() { 0x40 } else { b' ' }
    }
}
