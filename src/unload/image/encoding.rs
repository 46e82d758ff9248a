use std::borrow::Cow;

use serde::{Deserialize, Serialize};

use super::ebcdic::{self, Page};

/// DOS programs end a file with this byte, and some transfers fill a file's last block with it.
pub const CTRL_Z: u8 = 0x1a;

macro_rules! encodings {
    ($($name:ident = $page:ident, $number:literal $(| $short:literal)?;)*) => {
        /// The encoding of the text in records.
        #[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
        pub enum Encoding {
            #[default]
            Utf8,
            Windows1252,
            $($name,)*
        }

        impl Encoding {
            /// Each one and its spellings, the usual one first.
            pub const NAMES: &[(Self, &[&str])] = &[
                (Self::Utf8, &["utf-8", "utf8"]),
                (Self::Windows1252, &["windows-1252", "cp1252"]),
                $((Self::$name, &[concat!("cp", $number), concat!("ibm", $number), concat!("ibm-", $number), $($short)?]),)*
            ];

            fn page(self) -> Option<&'static Page> {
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
    pub fn decode(self, bytes: &[u8]) -> Result<Cow<'_, str>, &'static str> {
        match self.page() {
            Some(page) => Ok(bytes.iter().map(|&byte| page[usize::from(byte)]).collect()),
            None if self == Self::Utf8 => str::from_utf8(bytes)
                .map(Cow::from)
                .map_err(|_| "is not UTF-8; give the data's --encoding"),
            None => Ok(encoding_rs::WINDOWS_1252.decode_without_bom_handling(bytes).0),
        }
    }

    /// The same as [`Self::decode`], but a text that has to be converted is put in `buffer`. A dump
    /// reuses one buffer, which saves an allocation for each text.
    pub(in crate::unload) fn decode_with<'a>(
        self,
        bytes: &'a [u8],
        buffer: &'a mut String,
    ) -> Result<&'a str, &'static str> {
        if let Some(page) = self.page() {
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
        self.page().is_some()
    }

    /// The character of `byte`, if that is in ASCII.
    pub(in crate::unload) fn ascii(self, byte: u8) -> Option<u8> {
        let c = self.page().map_or(byte.into(), |page| page[usize::from(byte)]);
        c.is_ascii().then_some(c as u8)
    }

    /// Whether `byte` is a CR or an LF, or in EBCDIC an NL.
    pub(in crate::unload) fn is_line_end(self, byte: u8) -> bool {
        if self.is_ebcdic() { matches!(byte, 0x0d | 0x15 | 0x25) } else { b"\r\n".contains(&byte) }
    }

    /// A DOS program may add ASCII's Ctrl-Z to EBCDIC too, and a conversion turns that into X'3F'.
    pub(in crate::unload) fn is_ctrl_z(self, byte: u8) -> bool {
        byte == CTRL_Z || byte == 0x3f && self.is_ebcdic()
    }

    pub(in crate::unload) fn space(self) -> u8 {
        if self.is_ebcdic() { 0x40 } else { b' ' }
    }
}
