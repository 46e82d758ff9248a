//! The usage of an item, which says how its value is stored.

/// How the value of an item is stored. A `size` is in bytes.
#[derive(Clone, Copy, Default, PartialEq)]
pub enum Usage {
    /// The item is stored as characters, in the pattern that its picture (its PIC clause) gives.
    #[default]
    Display,
    /// The item is text in UTF-16.
    National,
    /// The item is a binary number whose most significant byte comes first.
    Binary,
    /// The item is a binary number in the byte order of the machine that wrote it.
    NativeBinary,
    /// The item is a decimal number with two digits in each byte.
    Packed,
    /// The item is a floating-point number.
    Float { size: usize },
    /// The item is an address in memory.
    Pointer { size: usize },
    /// The item is a position in a table (an array), which is stored as a binary number.
    Index,
}

/// gx refuses these usages. Their sizes or their bytes differ from one compiler to the next, or
/// they need a code page that gx does not have.
pub const UNSUPPORTED_USAGES: [&str; 5] = ["COMP-6", "COMP-X", "COMP-N", "DISPLAY-1", "UTF-8"];

impl Usage {
    /// Returns the usage that `word` names, which must be in capitals. Pointers get the sizes that
    /// they have in IBM's 31-bit programs.
    pub fn from_keyword(word: &str) -> Option<Self> {
        match &*word.replace("COMPUTATIONAL", "COMP") {
            "DISPLAY" => Some(Self::Display),
            "NATIONAL" => Some(Self::National),
            "BINARY" | "COMP" | "COMP-4" => Some(Self::Binary),
            "COMP-5" => Some(Self::NativeBinary),
            "COMP-3" | "PACKED-DECIMAL" => Some(Self::Packed),
            "COMP-1" => Some(Self::Float { size: 4 }),
            "COMP-2" => Some(Self::Float { size: 8 }),
            "POINTER" | "POINTER-32" | "FUNCTION-POINTER" => Some(Self::Pointer { size: 4 }),
            "PROCEDURE-POINTER" => Some(Self::Pointer { size: 8 }),
            "INDEX" => Some(Self::Index),
            _ => None,
        }
    }
}
