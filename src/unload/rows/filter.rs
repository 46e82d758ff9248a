//! `--where`: which records become rows.

use super::tally::{Reason, Tally};
use crate::unload::image::{Dialect, Field, Item, Layout, Record, Value};

/// A record passes if it meets every condition.
pub struct Filter<'a> {
    layout: &'a Layout,
    conditions: Vec<Condition<'a>>,
    tally: Tally,
}

/// The item must have one of the values.
struct Condition<'a> {
    item: Item<'a>,
    values: Vec<String>,
}

enum Verdict {
    Met,
    NotMet,
    Unreadable,
}

impl<'a> Filter<'a> {
    /// `wanted` has the name of an item and a value for it.
    pub fn new(layout: &'a Layout, wanted: &[(String, String)]) -> Result<Self, String> {
        let mut conditions = Vec::<Condition>::new();
        for (name, value) in wanted {
            let item = layout.item(name)?;
            if item.open_tables() > 0 {
                return Err(format!("{name} is in a table; give its subscript, as in {name}(1)"));
            }
            let is_number = item.node().field().is_some_and(Field::is_number);
            let value = if is_number && !value.is_empty() {
                plainly(value)
                    .ok_or(format!("{name} is a number and {value} is not; correct --where"))?
            } else {
                value.trim_end_matches(' ').into()
            };
            let is_same = |other: &Item| {
                other.node().facts.id == item.node().facts.id
                    && other.subscripts() == item.subscripts()
            };
            match conditions.iter_mut().find(|other| is_same(&other.item)) {
                Some(condition) => condition.values.push(value),
                None => conditions.push(Condition { item, values: vec![value] }),
            }
        }
        Ok(Self { layout, conditions, tally: Tally::default() })
    }

    /// A record whose item cannot be read does not pass. It is counted, unless another condition
    /// shows that it was not wanted anyway.
    pub fn passes(&mut self, record: &Record, number: u64, dialect: Dialect) -> bool {
        let mut is_readable = true;
        for condition in &self.conditions {
            match condition.judge(record, dialect) {
                Verdict::Met => {}
                Verdict::NotMet => {
                    self.tally.discard();
                    return false;
                }
                Verdict::Unreadable => {
                    self.tally.add(Reason::UnreadableCondition, condition.item.node().facts.id);
                    is_readable = false;
                }
            }
        }
        self.tally.commit(Some(number));
        is_readable
    }

    /// Whether it tests an item that a table before it can move.
    pub fn depends_on_counts(&self) -> bool {
        self.conditions.iter().any(|condition| !condition.item.has_fixed_place())
    }

    /// Says which records were passed over only because they could not be read.
    pub fn notes(&self) -> Vec<String> {
        self.tally.notes(self.layout)
    }
}

impl Condition<'_> {
    fn judge(&self, record: &Record, dialect: Dialect) -> Verdict {
        let node = self.item.node();
        let Ok(location) = self.item.locate(record, dialect) else { return Verdict::Unreadable };
        let mut buffer = String::new();
        let value = match location.start {
            // A group is compared as text.
            Some(start) => node.field().unwrap_or(&Field::TEXT).read(
                record.get(start..start + node.size),
                node.size,
                dialect,
                &mut buffer,
            ),
            None => Ok(Value::Null),
        };
        match value {
            Ok(value) if self.accepts(&value) => Verdict::Met,
            Ok(_) if location.uncounted_table.is_none() => Verdict::NotMet,
            // An invalid value in shared storage is null, which an empty value asks for.
            Err(_) if node.facts.is_overlaid && self.accepts(&Value::Null) => Verdict::Met,
            _ => Verdict::Unreadable,
        }
    }

    fn accepts(&self, value: &Value) -> bool {
        if let Value::Text(text) = value {
            return self.values.iter().any(|wanted| wanted == text.trim_end_matches(' '));
        }
        let mut text = String::new();
        value.push_plain(&mut text);
        self.values.contains(&plainly(&text).unwrap_or(text))
    }
}

/// The one spelling of a decimal number.
fn plainly(number: &str) -> Option<String> {
    let (sign, size) = number
        .strip_prefix('-')
        .map_or(("", number.strip_prefix('+').unwrap_or(number)), |size| ("-", size));
    let (whole, fraction) = size.split_once('.').unwrap_or((size, ""));
    let digits = [whole, fraction].concat();
    let is_number = !digits.is_empty() && digits.bytes().all(|byte| byte.is_ascii_digit());
    let size = format!("{}.{}", whole.trim_start_matches('0'), fraction.trim_end_matches('0'));
    is_number.then(|| if size == "." { size } else { sign.to_owned() + &size })
}
