//! The encodings that the text in a record may have, and the special bytes of each.
//!
//! Besides UTF-8 and Windows-1252, gx reads *EBCDIC*, the family of single-byte encodings that
//! IBM's mainframes use. Even its digits, blanks and line ends have other bytes than in ASCII. Each
//! member of the family is a *code page* with a number, such as 037.

use std::borrow::Cow;

use serde::{Deserialize, Serialize};

use super::ebcdic::{self, CodePage};

/// DOS programs end a file with this byte, and some transfers fill a file's last block with it.
pub const CTRL_Z: u8 = 0x1a;

/// The byte that [`CTRL_Z`] becomes when a text is converted to EBCDIC.
const EBCDIC_CTRL_Z: u8 = 0x3f;
/// The carriage return of EBCDIC.
pub const EBCDIC_CR: u8 = 0x0d;
/// The line feed of EBCDIC.
pub const EBCDIC_LF: u8 = 0x25;
/// The "new line" character of EBCDIC, a third line end that ASCII does not have.
pub const EBCDIC_NL: u8 = 0x15;
pub const EBCDIC_SPACE: u8 = 0x40;
pub const EBCDIC_PLUS: u8 = 0x4e;
/// The digit 0 in EBCDIC. The digits 1 to 9 follow it.
pub const EBCDIC_ZERO: u8 = 0xf0;

/// Defines [`Encoding`]. Each line of the input describes an EBCDIC code page: the name of its
/// variant, its table, its number, and optionally one more spelling of its name.
macro_rules! encodings {
    ($($name:ident = $page:ident, $number:literal $(| $alias:literal)?;)*) => {
        /// The encoding of the text in records.
        #[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
        pub enum Encoding {
            #[default]
            Utf8,
            Windows1252,
            $($name,)*
        }

        impl Encoding {
            /// Each encoding and its spellings in `--encoding`, with the usual spelling first.
            pub const NAMES: &[(Self, &[&str])] = &[
                (Self::Utf8, &["utf-8", "utf8"]),
                (Self::Windows1252, &["windows-1252", "cp1252"]),
                $((Self::$name, &[concat!("cp", $number), concat!("ibm", $number), concat!("ibm-", $number), $($alias)?]),)*
            ];

            /// Returns the table of an EBCDIC encoding, or `None` for any other encoding.
            fn code_page(self) -> Option<&'static CodePage> {
                match self {
                    Self::Utf8 | Self::Windows1252 => None,
                    $(Self::$name => Some(&ebcdic::$page),)*
                }
            }
        }
    };
}

encodings! {
    Cp037 = CP037, "037" | "cp37";
    Cp273 = CP273, "273";
    Cp277 = CP277, "277";
    Cp278 = CP278, "278";
    Cp280 = CP280, "280";
    Cp284 = CP284, "284";
    Cp285 = CP285, "285";
    Cp297 = CP297, "297";
    Cp500 = CP500, "500";
    Cp871 = CP871, "871";
    Cp1047 = CP1047, "1047";
    Cp1140 = CP1140, "1140";
    Cp1141 = CP1141, "1141";
    Cp1142 = CP1142, "1142";
    Cp1143 = CP1143, "1143";
    Cp1144 = CP1144, "1144";
    Cp1145 = CP1145, "1145";
    Cp1146 = CP1146, "1146";
    Cp1147 = CP1147, "1147";
    Cp1148 = CP1148, "1148";
    Cp1149 = CP1149, "1149";
}

impl Encoding {
    /// Decodes `bytes` as text. An error is the end of a sentence, whose subject the caller adds.
    pub fn decode(self, bytes: &[u8]) -> Result<Cow<'_, str>, &'static str> {
        match self.code_page() {
            Some(page) => Ok(bytes.iter().map(|&byte| page[usize::from(byte)]).collect()),
            None if self == Self::Utf8 => str::from_utf8(bytes)
                .map(Cow::from)
                .map_err(|_| "is not UTF-8; give the data's --encoding"),
            None => Ok(encoding_rs::WINDOWS_1252.decode_without_bom_handling(bytes).0),
        }
    }

    /// Does the same as [`Self::decode`], but puts a text that has to be converted in `buffer`.
    /// `gx fun dump` reuses one buffer, which saves an allocation for each text.
    pub(in crate::unload) fn decode_with<'a>(
        self,
        bytes: &'a [u8],
        buffer: &'a mut String,
    ) -> Result<&'a str, &'static str> {
        if let Some(page) = self.code_page() {
            buffer.clear();
            for &byte in bytes {
                buffer.push(page[usize::from(byte)]);
            }
            return Ok(buffer);
        }
        match self.decode(bytes)? {
            Cow::Borrowed(text) => Ok(text),
            Cow::Owned(text) => {
                *buffer = text;
                Ok(buffer)
            }
        }
    }

    pub fn is_ebcdic(self) -> bool {
        self.code_page().is_some()
    }

    /// Returns the character that `byte` stands for, if ASCII has that character.
    pub(in crate::unload) fn to_ascii(self, byte: u8) -> Option<u8> {
        let character = self.code_page().map_or(byte.into(), |page| page[usize::from(byte)]);
        character.is_ascii().then_some(character as u8)
    }

    /// Returns whether `byte` is a CR or an LF, or in EBCDIC an NL.
    pub(in crate::unload) fn is_line_end(self, byte: u8) -> bool {
        if self.is_ebcdic() {
            matches!(byte, EBCDIC_CR | EBCDIC_NL | EBCDIC_LF)
        } else {
            b"\r\n".contains(&byte)
        }
    }

    /// Returns whether `byte` is a Ctrl-Z. EBCDIC data may have two forms of it: a DOS program may
    /// append ASCII's Ctrl-Z even to EBCDIC, and a conversion turns that into EBCDIC's own.
    pub(in crate::unload) fn is_ctrl_z(self, byte: u8) -> bool {
        byte == CTRL_Z || (byte == EBCDIC_CTRL_Z && self.is_ebcdic())
    }

    /// Returns the byte of a space in this encoding.
    pub(in crate::unload) fn space(self) -> u8 {
        if self.is_ebcdic() { EBCDIC_SPACE } else { b' ' }
    }
}
