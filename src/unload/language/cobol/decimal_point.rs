//! Decides whether the comma or the period in an edited picture is the decimal point.
//!
//! A *picture* is COBOL's pattern for an item, in which `9` and `Z` stand for digits. An *edited*
//! picture describes a number as it is printed, with separators and signs. A program states its
//! decimal point in its SPECIAL-NAMES paragraph, which a copybook (an include file) seldom has.
//! Without that, some pictures make sense with only one decimal point, as `ZZZ.ZZ9,99` does, and
//! some with both, as `999,999` does. A wrong guess would change a number a thousandfold, so a
//! number that is in doubt is left as text.

use super::entry::Entry;
use super::picture::{self, Picture};
use crate::unload::image::DecimalPoint;

/// The symbols that can stand for a digit, but do not print a leading zero.
const ZERO_SUPPRESSION_SYMBOLS: &[u8] = b"Z*$+-";

/// How the pictures of one copybook are read.
#[derive(Clone, Copy, PartialEq)]
pub enum Convention {
    /// The user or the copybook has said what the decimal point is.
    Stated(DecimalPoint),
    /// Nothing suggests a comma, so the decimal point is COBOL's default, the period.
    Default,
    /// Something suggests a comma, but nobody has stated it.
    InDoubt,
}

/// The decimal point with which a picture makes sense.
#[derive(Clone, Copy, PartialEq)]
enum LikelyPoint {
    Period,
    Comma,
    Either,
    /// The picture has no separator, or is not a usual number at all. It may be a date, for
    /// example.
    DoesNotMatter,
}

impl Convention {
    /// Returns the decimal point with which to read an edited picture, or `None` if the picture's
    /// item must be left as text.
    pub fn decimal_point_of(self, picture: &Picture) -> Option<DecimalPoint> {
        match self {
            Self::Stated(stated) => Some(stated),
            Self::Default => Some(DecimalPoint::Period),
            Self::InDoubt => match likely_point(picture) {
                LikelyPoint::Comma | LikelyPoint::Either => None,
                LikelyPoint::Period | LikelyPoint::DoesNotMatter => Some(DecimalPoint::Period),
            },
        }
    }
}

/// Decides how the pictures of `entries` are read. `is_comma_mentioned` says whether the words
/// DECIMAL-POINT IS COMMA are anywhere in the copybook, even in a comment.
pub fn choose_convention(
    entries: &[Entry],
    stated_point: Option<DecimalPoint>,
    is_comma_mentioned: bool,
) -> Convention {
    if let Some(stated_point) = stated_point {
        return Convention::Stated(stated_point);
    }
    let needs_comma = edited_numbers_with_separators(entries)
        .any(|(_, picture)| likely_point(&picture) == LikelyPoint::Comma);
    if needs_comma || is_comma_mentioned { Convention::InDoubt } else { Convention::Default }
}

/// Returns a note that names the items whose value depends on a decimal point that nobody has
/// stated. Returns `None` if there are no such items.
pub fn note_on_doubtful_items(entries: &[Entry], convention: Convention) -> Option<String> {
    let mut names = Vec::new();
    for (entry, picture) in edited_numbers_with_separators(entries) {
        let Some(name) = entry.name.as_deref() else { continue };
        let is_doubtful = match convention {
            Convention::Stated(_) => false,
            Convention::InDoubt => convention.decimal_point_of(&picture).is_none(),
            Convention::Default => has_one_digit_before_its_comma(&picture),
        };
        if is_doubtful {
            names.push(name);
        }
    }
    if names.is_empty() {
        return None;
    }
    let names = names.join(", ");
    let reading = match convention {
        Convention::InDoubt => format!(
            "the decimal point seems to be a comma, so these numbers are left as text: {names}"
        ),
        _ => format!(
            "a comma that may be the decimal point is taken to separate thousands in {names}"
        ),
    };
    Some(format!("{reading}; give --decimal-point comma or --decimal-point period"))
}

/// Returns each entry that is an edited number with a comma or a period, together with its picture.
fn edited_numbers_with_separators(entries: &[Entry]) -> impl Iterator<Item = (&Entry, Picture)> {
    let with_separator = entries.iter().filter_map(|entry| {
        let text = entry.picture.as_ref().filter(|text| text.contains([',', '.']))?;
        Some((entry, Picture::parse(text)?))
    });
    with_separator.filter(|(_, picture)| picture.is_edited_number())
}

fn likely_point(picture: &Picture) -> LikelyPoint {
    if !picture.has_any(b",.") {
        return LikelyPoint::DoesNotMatter;
    }
    let is_usual_with_period = is_usual_number(picture);
    let is_usual_with_comma = is_usual_number(&picture.with_period_for(DecimalPoint::Comma));
    match (is_usual_with_period, is_usual_with_comma) {
        (true, true) => LikelyPoint::Either,
        (true, false) => LikelyPoint::Period,
        (false, true) => LikelyPoint::Comma,
        (false, false) => LikelyPoint::DoesNotMatter,
    }
}

/// Whether this picture is a plausible way to print a number, if the decimal point is a period.
fn is_usual_number(picture: &Picture) -> bool {
    let (whole, fraction) = picture.whole_and_fraction();
    let has_separator_in_fraction = fraction.iter().any(|symbol| b",.V".contains(symbol));
    // COBOL lets the decimal places be blank only if all the digits may be blank. That rules out a
    // picture with a 9, which always prints its digit.
    let has_blank_places = fraction.iter().any(|symbol| ZERO_SUPPRESSION_SYMBOLS.contains(symbol));
    if has_separator_in_fraction || (has_blank_places && picture.has_any(b"9")) {
        return false;
    }
    // The last group must have three digits. The other groups may have two, as they do in India.
    match picture::digit_group_lengths(whole)[..] {
        [] => true,
        [ref others @ .., last] => last == 3 && others.iter().all(|length| matches!(length, 2 | 3)),
    }
}

/// Whether the picture is one like `ZZ9,999`, which always prints just one digit before its comma.
/// That picture would print 5 as `0,005`, which looks more like a fraction than like thousands.
fn has_one_digit_before_its_comma(picture: &Picture) -> bool {
    if likely_point(picture) != LikelyPoint::Either {
        return false;
    }
    let (whole, _fraction) = picture.whole_and_fraction();
    whole
        .windows(3)
        .any(|symbols| ZERO_SUPPRESSION_SYMBOLS.contains(&symbols[0]) && symbols[1..] == *b"9,")
}
