//! Settles whether the comma or the period in an edited picture is the decimal point.
//!
//! A program says so in its SPECIAL-NAMES, which a copybook seldom has. Without that, some pictures
//! make sense in only one way, as `ZZZ.ZZ9,99` does, and some in both, as `999,999` does. A wrong
//! guess would change a number a thousandfold, so a number that is in doubt is left as text.

use super::entry::Entry;
use super::picture::{self, Symbols};
use crate::unload::image::DecimalPoint;

/// How the pictures of one copybook are read.
#[derive(Clone, Copy, PartialEq)]
pub enum Convention {
    /// The user or the source has said what the decimal point is.
    Stated(DecimalPoint),
    /// Nothing suggests a comma, so it is COBOL's default, the period.
    Default,
    /// Something suggests a comma.
    InDoubt,
}

/// The decimal point under which a picture makes sense.
#[derive(Clone, Copy, PartialEq)]
enum LikelyPoint {
    Period,
    Comma,
    Either,
    /// It has no separator, or it is no usual number at all, as a date is not.
    DoesNotMatter,
}

impl Convention {
    /// The decimal point with which to read an edited picture. `None` leaves its item as text.
    pub fn decimal_point_of(self, symbols: &Symbols) -> Option<DecimalPoint> {
        match self {
            Self::Stated(stated) => Some(stated),
            Self::InDoubt
                if matches!(likely_point(symbols), LikelyPoint::Comma | LikelyPoint::Either) =>
            {
                None
            }
            Self::Default | Self::InDoubt => Some(DecimalPoint::Period),
        }
    }
}

pub fn settle(
    entries: &[Entry],
    stated: Option<DecimalPoint>,
    is_comma_mentioned: bool,
) -> Convention {
    if let Some(stated) = stated {
        return Convention::Stated(stated);
    }
    let needs_comma =
        edited(entries).any(|(_, symbols)| likely_point(&symbols) == LikelyPoint::Comma);
    if needs_comma || is_comma_mentioned { Convention::InDoubt } else { Convention::Default }
}

/// Names the items whose value depends on a decimal point that nobody has stated.
pub fn note(entries: &[Entry], convention: Convention) -> Option<String> {
    let mut names = Vec::new();
    for (entry, symbols) in edited(entries).filter(|(entry, _)| entry.name.is_some()) {
        let is_affected = match convention {
            Convention::Stated(_) => false,
            Convention::InDoubt => convention.decimal_point_of(&symbols).is_none(),
            Convention::Default => has_one_digit_before_its_comma(&symbols),
        };
        if is_affected {
            names.push(entry.label());
        }
    }
    let names = Some(names.join(", ")).filter(|names| !names.is_empty())?;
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

fn edited(entries: &[Entry]) -> impl Iterator<Item = (&Entry, Symbols)> {
    let with_separator = entries.iter().filter_map(|entry| {
        let picture = entry.picture.as_ref().filter(|picture| picture.contains([',', '.']))?;
        Some((entry, picture::symbols(picture)?))
    });
    with_separator.filter(|(_, symbols)| symbols.is_edited_number())
}

fn likely_point(symbols: &Symbols) -> LikelyPoint {
    if !symbols.has_any(b",.") {
        return LikelyPoint::DoesNotMatter;
    }
    let with_period = is_usual_number(symbols);
    let with_comma = is_usual_number(&symbols.with_period_for(DecimalPoint::Comma));
    match (with_period, with_comma) {
        (true, true) => LikelyPoint::Either,
        (true, false) => LikelyPoint::Period,
        (false, true) => LikelyPoint::Comma,
        (false, false) => LikelyPoint::DoesNotMatter,
    }
}

/// Whether anybody would write this picture where the decimal point is a period.
fn is_usual_number(symbols: &Symbols) -> bool {
    let (whole, fraction) = symbols.whole_and_fraction();
    // COBOL lets the decimal places be blank only if every digit may be.
    let has_blank_places = fraction.iter().any(|symbol| b"Z*$+-".contains(symbol));
    if fraction.iter().any(|symbol| b",.V".contains(symbol))
        || has_blank_places && symbols.has_any(b"9")
    {
        return false;
    }
    // The other groups may have two digits, as they do in India.
    match picture::group_lengths(whole)[..] {
        [] => true,
        [ref others @ .., last] => last == 3 && others.iter().all(|length| matches!(length, 2 | 3)),
    }
}

/// `ZZ9,999` would print 5 as `0,005`, which looks more like a fraction than like thousands.
fn has_one_digit_before_its_comma(symbols: &Symbols) -> bool {
    let is_last_digit_and_comma =
        |three: &[u8]| b"Z*$+-".contains(&three[0]) && three[1..] == *b"9,";
    likely_point(symbols) == LikelyPoint::Either
        && symbols.whole_and_fraction().0.windows(3).any(is_last_digit_and_comma)
}
