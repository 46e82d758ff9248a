//! The usage of an item, which says how its value is stored.

#[derive(Clone, Copy, Default, PartialEq)]
pub enum Usage {
    #[default]
    Display,
    National,
    Binary,
    NativeBinary,
    Packed,
    Float {
        size: usize,
    },
    Pointer {
        size: usize,
    },
    Index,
}

/// These usages have a size or bytes that differ from one compiler to the next, or need a code page
/// that gx does not have.
pub const UNREAD: [&str; 5] = ["COMP-6", "COMP-X", "COMP-N", "DISPLAY-1", "UTF-8"];

impl Usage {
    /// `word` is in capitals. The sizes of pointers are those of IBM's 31-bit programs.
    pub fn named(word: &str) -> Option<Self> {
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
