//! The numeric results that a reader gets when it gets no record.
//!
//! The result of reading a record is that record's length, which is positive. The results here are
//! 0 for a clean end, and negative for a failure.

use std::fmt::Display;

use serde::{Deserialize, Serialize};

const SUCCESS: i64 = 0;
const NO_SUCH_REQUEST: i64 = -1;
const INVALID_ITEM: i64 = -2;
/// The result for a program that ended with the return code (exit code) 1 or 2. The result for any
/// other code is its negative, but -1 and -2 already have other meanings.
const RETURN_CODE_1_OR_2: i64 = -8;
const DAMAGED_DATA: i64 = -12;
const CUT_SHORT: i64 = -16;

/// How an unload ended, or why a request cannot be read.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct FinalResult {
    /// This is 0 if the unload ended cleanly, and is otherwise negative.
    pub result: i64,
    /// The message for the user. It is empty after a clean end.
    pub cause: String,
}

impl FinalResult {
    /// The result of an unload that ended cleanly.
    pub(super) const SUCCESS: Self = Self { result: SUCCESS, cause: String::new() };

    /// Returns the result for a request that does not exist.
    pub fn not_found() -> Self {
        let cause = "there is no such request, or its final result was given; gx fun list shows those that are left";
        Self { result: NO_SUCH_REQUEST, cause: cause.into() }
    }

    /// Returns the result for a name that does not identify an item of the layout.
    pub fn invalid_item(cause: String) -> Self {
        Self { result: INVALID_ITEM, cause }
    }

    /// Returns the result for a program that ended with a return `code` other than 0.
    pub(super) fn program_failed(code: u32) -> Self {
        let result = if code <= 2 { RETURN_CODE_1_OR_2 } else { -i64::from(code) };
        Self { result, cause: format!("the unload ended with return code {code}") }
    }

    /// Returns the result for data that cannot be cut into records.
    pub(super) fn damaged_data(cause: String) -> Self {
        Self { result: DAMAGED_DATA, cause }
    }

    /// Returns the result for an unload that was killed, or whose records could not be stored.
    pub(super) fn cut_short(reason: impl Display) -> Self {
        let cause = format!("the unload was cut short ({reason}); load it again");
        Self { result: CUT_SHORT, cause }
    }

    pub(super) fn is_success(&self) -> bool {
        self.result == SUCCESS
    }

    pub(super) fn is_damaged_data(&self) -> bool {
        self.result == DAMAGED_DATA
    }
}
