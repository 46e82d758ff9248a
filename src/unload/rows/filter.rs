//! Decides which records become rows, by the `--where` options of `gx fun dump`.

use super::problem_counts::{Problem, ProblemCounts};
use crate::unload::image::{Dialect, Field, Item, Layout, Record, Value};

/// A set of conditions. A record passes if it meets every one of them.
pub struct Filter<'a> {
    layout: &'a Layout,
    conditions: Vec<Condition<'a>>,
    problems: ProblemCounts,
}

/// The condition that an item has one of several values.
struct Condition<'a> {
    item: Item<'a>,
    /// Numbers are in the form of [`normalise_number`], and texts have no blanks at their ends.
    accepted_values: Vec<String>,
}

/// The result of testing one record against one condition.
enum TestResult {
    Met,
    NotMet,
    /// The item is invalid, or its position in the record is uncertain.
    Unreadable,
}

impl<'a> Filter<'a> {
    /// Builds a filter from pairs of an item's name and a value for it. If several pairs name the
    /// same item, it may have any of their values.
    pub fn new(layout: &'a Layout, wanted_values: &[(String, String)]) -> Result<Self, String> {
        let mut conditions = Vec::<Condition>::new();
        for (name, value) in wanted_values {
            let item = layout.find_item(name)?;
            if item.missing_subscript_count() > 0 {
                return Err(format!("{name} is in a table; give its subscript, as in {name}(1)"));
            }
            let is_number = item.node().field().is_some_and(Field::is_number);
            let value = if is_number && !value.is_empty() {
                normalise_number(value)
                    .ok_or(format!("{name} is a number and {value} is not; correct --where"))?
            } else {
                value.trim_end_matches(' ').into()
            };
            let is_same_item = |other: &Item| {
                other.node().derived.id == item.node().derived.id
                    && other.subscripts() == item.subscripts()
            };
            match conditions.iter_mut().find(|condition| is_same_item(&condition.item)) {
                Some(condition) => condition.accepted_values.push(value),
                None => conditions.push(Condition { item, accepted_values: vec![value] }),
            }
        }
        Ok(Self { layout, conditions, problems: ProblemCounts::default() })
    }

    /// Returns whether `record` meets every condition.
    ///
    /// A record in which a tested item cannot be read does not pass. It is counted for a note,
    /// unless another condition shows that it was not wanted anyway.
    pub fn passes(&mut self, record: &Record, record_number: u64, dialect: Dialect) -> bool {
        let mut is_readable = true;
        for condition in &self.conditions {
            match condition.test(record, dialect) {
                TestResult::Met => {}
                TestResult::NotMet => {
                    self.problems.discard();
                    return false;
                }
                TestResult::Unreadable => {
                    let item_id = condition.item.node().derived.id;
                    self.problems.add(Problem::UnreadableCondition, item_id);
                    is_readable = false;
                }
            }
        }
        self.problems.commit(Some(record_number));
        is_readable
    }

    /// Returns whether the filter tests an item whose position depends on how many entries a table
    /// (an array) has.
    pub fn depends_on_counts(&self) -> bool {
        self.conditions.iter().any(|condition| !condition.item.has_fixed_position())
    }

    /// Returns notes that say which records were skipped only because they could not be read.
    pub fn notes(&self) -> Vec<String> {
        self.problems.notes(self.layout)
    }
}

impl Condition<'_> {
    fn test(&self, record: &Record, dialect: Dialect) -> TestResult {
        let node = self.item.node();
        let Ok(location) = self.item.locate(record, dialect) else { return TestResult::Unreadable };
        // A group is compared as text.
        let text_field = &Field::TEXT;
        let field = node.field().unwrap_or(text_field);
        let mut text_buffer = String::new();
        let decoded = match location.start {
            Some(start) => {
                let bytes = record.get(start..start + node.size);
                field.decode(bytes, node.size, dialect, &mut text_buffer)
            }
            None => Ok(Value::Null),
        };
        match decoded {
            Ok(value) if self.accepts(&value) => TestResult::Met,
            Ok(_) if location.table_with_invalid_count.is_none() => TestResult::NotMet,
            // If another item covers the same bytes, an invalid value counts as null. So it matches
            // `--where ITEM=`.
            Err(_) if node.derived.shares_storage && self.accepts(&Value::Null) => TestResult::Met,
            _ => TestResult::Unreadable,
        }
    }

    /// Returns whether `value` is one of the accepted values. Null matches an empty one.
    fn accepts(&self, value: &Value) -> bool {
        if let Value::Text(text) = value {
            let text = text.trim_end_matches(' ');
            return self.accepted_values.iter().any(|accepted| accepted == text);
        }
        let mut text = String::new();
        value.push_plain(&mut text);
        let normalised = normalise_number(&text).unwrap_or(text);
        self.accepted_values.contains(&normalised)
    }
}

/// Returns a spelling of the decimal `number` that is the same for all equal numbers, or `None` if
/// it is not a decimal number. For example, `+01.50` becomes `1.5`, `7` becomes `7.`, and every
/// spelling of zero becomes `.`.
fn normalise_number(number: &str) -> Option<String> {
    let (sign, magnitude) = match number.strip_prefix('-') {
        Some(magnitude) => ("-", magnitude),
        None => ("", number.strip_prefix('+').unwrap_or(number)),
    };
    let (integer_part, fraction) = magnitude.split_once('.').unwrap_or((magnitude, ""));
    let digits = [integer_part, fraction].concat();
    if digits.is_empty() || !digits.bytes().all(|byte| byte.is_ascii_digit()) {
        return None;
    }
    let magnitude =
        format!("{}.{}", integer_part.trim_start_matches('0'), fraction.trim_end_matches('0'));
    let is_zero = magnitude == ".";
    Some(if is_zero { magnitude } else { sign.to_owned() + &magnitude })
}
