//! Presents a control block field by field, under the names that the vendor's documents use. This
//! is what `--dry-run` prints.

use crate::outcome::Failure;

/// The arguments of one call of a routine.
pub trait ControlBlock {
    /// Makes the checks that need no PC, and fails with the routine's code if one does not pass.
    fn check(&self) -> Result<(), Failure>;

    /// Returns the contents of the block under their documented field names.
    fn fields(&self) -> Fields;
}

/// Each field's name and value, in the block's order.
pub type Fields = Vec<(&'static str, Field)>;

/// The value of a field.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Field {
    /// A length, a flag or a choice.
    Number(i64),
    /// A text. The vendor's block holds a pointer to the text in such a field.
    Text(String),
    /// A text that is not given, for which the vendor's block holds a null pointer.
    Null,
}

impl From<i64> for Field {
    fn from(number: i64) -> Self {
        Self::Number(number)
    }
}

impl From<u8> for Field {
    fn from(number: u8) -> Self {
        Self::Number(number.into())
    }
}

impl From<&str> for Field {
    fn from(text: &str) -> Self {
        Self::Text(text.into())
    }
}

impl<T: Into<Self>> From<Option<T>> for Field {
    fn from(value: Option<T>) -> Self {
        value.map_or(Self::Null, Into::into)
    }
}

/// The largest length that fits in the four digits of a length field.
const MAX_LENGTH_FIELD: usize = 9999;

/// Returns the value of the field that holds the length of `text`. For a text that is too long for
/// the field, the value is 0, which means that the text ends at a zero byte.
pub fn length_field(text: &str) -> i64 {
    if text.len() > MAX_LENGTH_FIELD { 0 } else { text.len() as i64 }
}

/// Returns the length field and the pointer field of an optional directory. The length is -1 when
/// there is no directory.
pub fn directory_fields(
    length_name: &'static str,
    pointer_name: &'static str,
    dir: Option<&str>,
) -> Fields {
    vec![(length_name, dir.map_or(-1, length_field).into()), (pointer_name, dir.into())]
}
