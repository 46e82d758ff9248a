//! The notes about options that do not suit the layout. They need no record.

use crate::unload::image::{Dialect, Field, FloatFormat, Kind, Layout};

/// Returns whether `predicate` is true of any field in `layout`.
pub fn has_field(layout: &Layout, predicate: impl Fn(&Field) -> bool) -> bool {
    layout.root.any_in_subtree(&|node| node.field().is_some_and(&predicate))
}

/// Returns the note for fixed records whose length, `lrecl`, is not that of the layout.
pub fn record_length_note(layout: &Layout, lrecl: usize) -> String {
    let layout_length = layout.length();
    let effect =
        if lrecl > layout_length { "each record is cut" } else { "its last items are missing" };
    format!(
        "the layout has {layout_length} bytes and --lrecl is {lrecl}, so {effect}; if it describes the whole record, load with --lrecl {layout_length}"
    )
}

/// Returns the note for lines of text that are read with a layout that has binary fields.
pub fn binary_in_lines_note(layout: &Layout) -> String {
    format!(
        "the layout has binary items, whose bytes may be taken for line ends; if the records are not lines, load with --recfm f --lrecl {}",
        layout.length()
    )
}

/// Returns a note if gx has to assume the format of some of the layout's numbers.
///
/// EBCDIC data comes from a mainframe, whose formats are known. Other machines write some numbers
/// in different ways, and the data cannot show which way was used.
pub fn assumed_number_formats_note(layout: &Layout, dialect: Dialect) -> Option<String> {
    if dialect.encoding.is_ebcdic() {
        return None;
    }
    let has_floats = has_field(layout, |field| field.kind == Kind::Float);
    let has_ieee_floats = has_floats && dialect.float == Some(FloatFormat::Ieee);
    let has_native_integers =
        has_field(layout, |field| matches!(field.kind, Kind::Binary { is_native: true, .. }));
    let mut assumptions = Vec::new();
    if has_floats && dialect.float.is_none() {
        assumptions.push("floating point is read as IBM's; give --float ibm or ieee");
    }
    if (has_ieee_floats || has_native_integers) && dialect.native_byte_order.is_none() {
        assumptions.push(
            "COMP-5, INDEX and IEEE numbers are read with the low byte first; give --native le or be",
        );
    }
    if assumptions.is_empty() { None } else { Some(assumptions.join(". ")) }
}
