//! Whether the options suit the layout. This needs no record.

use crate::unload::image::{Dialect, Field, FloatFormat, Kind, Layout};

pub fn has_field(layout: &Layout, test: impl Fn(&Field) -> bool) -> bool {
    layout.root.any(&|node| node.field().is_some_and(&test))
}

/// For fixed records of `lrecl` bytes that do not have the layout's length.
pub fn other_record_length(layout: &Layout, lrecl: usize) -> String {
    let layout_length = layout.length();
    let effect =
        if lrecl > layout_length { "each record is cut" } else { "its last items are missing" };
    format!(
        "the layout has {layout_length} bytes and --lrecl is {lrecl}, so {effect}; if it describes the whole record, load with --lrecl {layout_length}"
    )
}

/// For lines of text that are read by a layout which has more than characters.
pub fn binary_in_lines(layout: &Layout) -> String {
    format!(
        "the layout has binary items, whose bytes may be taken for line ends; if the records are not lines, load with --recfm f --lrecl {}",
        layout.length()
    )
}

/// Outside a mainframe, machines write some numbers in different ways, which the data cannot show.
pub fn assumed_number_formats(layout: &Layout, dialect: Dialect) -> Option<String> {
    if dialect.encoding.is_ebcdic() {
        return None;
    }
    let has_floats = has_field(layout, |field| field.kind == Kind::Float);
    let has_native_numbers = has_floats && dialect.float == Some(FloatFormat::Ieee)
        || has_field(layout, |field| matches!(field.kind, Kind::Binary { is_native: true, .. }));
    let mut assumed = Vec::new();
    if has_floats && dialect.float.is_none() {
        assumed.push("floating point is read as IBM's; give --float ibm or ieee");
    }
    if has_native_numbers && dialect.native.is_none() {
        assumed.push(
            "COMP-5, INDEX and IEEE numbers are read with the low byte first; give --native le or be",
        );
    }
    (!assumed.is_empty()).then(|| assumed.join(". "))
}
