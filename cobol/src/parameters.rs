//! Gives access to the parameters of the current CALL, and checks each before it is read or
//! written.

use std::ffi::c_int;
use std::ops::RangeInclusive;
use std::{ptr, slice};

use crate::error::Error;
use crate::libcob::{Libcob, RawParameter};

/// The list of parameters of the current CALL.
pub struct Parameters {
    libcob: &'static Libcob,
    /// The correct way to call the routine, which errors give as their remedy.
    synopsis: &'static str,
}

/// One literal or *item* that the program has passed. An item is COBOL's word for a variable.
pub struct Parameter {
    /// What errors call the parameter.
    name: &'static str,
    raw: RawParameter,
}

/// A parameter into which the routine may write its result.
pub struct WritableParameter(Parameter);

impl Parameters {
    pub fn new(libcob: &'static Libcob, synopsis: &'static str) -> Self {
        Self { libcob, synopsis }
    }

    pub fn count(&self) -> c_int {
        self.libcob.parameter_count()
    }

    /// Fails unless the number of parameters is within `allowed`.
    pub fn check_count(&self, allowed: RangeInclusive<c_int>) -> Result<(), Error> {
        let count = self.count();
        if allowed.contains(&count) {
            return Ok(());
        }
        let problem = if count < *allowed.start() { "too few" } else { "too many" };
        Err(self.usage_error(&format!("the call has {problem} parameters ({count})")))
    }

    /// Returns the parameter at `position`, counted from 1. Errors call it `name`.
    pub fn get(&self, position: c_int, name: &'static str) -> Result<Parameter, Error> {
        match self.libcob.parameter(position) {
            Some(raw) => Ok(Parameter { name, raw }),
            None => Err(self.usage_error(&format!("{name} is omitted, or has no storage"))),
        }
    }

    /// Returns a parameter that must be a text. Control blocks give their texts by pointer, so a
    /// program may well pass a pointer here by mistake.
    pub fn get_text(&self, position: c_int, name: &'static str) -> Result<Parameter, Error> {
        let parameter = self.get(position, name)?;
        if parameter.raw.is_binary {
            let problem =
                format!("{name} is a pointer or a binary number, and must be the text itself");
            return Err(self.usage_error(&problem));
        }
        Ok(parameter)
    }

    /// Returns a parameter that the routine writes to. A literal is refused, because it lies in
    /// memory that must not be changed. So is a copy that was passed BY CONTENT, because a result
    /// in it would be lost.
    pub fn get_writable(
        &self,
        position: c_int,
        name: &'static str,
    ) -> Result<WritableParameter, Error> {
        let parameter = self.get(position, name)?;
        if parameter.raw.is_constant {
            return Err(self
                .usage_error(&format!("{name} must be a data item that is passed BY REFERENCE")));
        }
        Ok(WritableParameter(parameter))
    }

    /// Returns the value of a parameter that must be a whole number.
    pub fn get_whole_number(&self, position: c_int, name: &'static str) -> Result<i64, Error> {
        // A parameter that is omitted gets an error of its own.
        self.get(position, name)?;
        let number = self.libcob.whole_number(position);
        number.ok_or_else(|| self.usage_error(&format!("{name} must be numeric, with no decimals")))
    }

    /// Returns the error for a wrong call, with the correct call as its remedy.
    fn usage_error(&self, problem: &str) -> Error {
        Error::BadCall(format!("{problem}; write {}", self.synopsis))
    }
}

impl Parameter {
    pub fn name(&self) -> &'static str {
        self.name
    }

    /// Returns a copy of the parameter's bytes. They are not borrowed, because a program may pass
    /// one item both as a text and for the result.
    pub fn to_vec(&self) -> Vec<u8> {
        // SAFETY: libcob has said that the item has this many bytes. The program cannot change
        // them, because it is waiting for this call.
        unsafe { slice::from_raw_parts(self.raw.data, self.raw.size) }.to_vec()
    }

    /// Returns the bytes before the first zero byte. Fails if the item has no zero byte.
    pub fn bytes_before_zero(&self) -> Result<Vec<u8>, Error> {
        let mut bytes = self.to_vec();
        let Some(length) = bytes.iter().position(|&byte| byte == 0) else {
            let name = self.name;
            return Err(Error::BadCall(format!(
                "{name} has no zero byte to end it; write it as Z\"text\", or put LOW-VALUE after it"
            )));
        };
        bytes.truncate(length);
        Ok(bytes)
    }
}

impl WritableParameter {
    pub fn as_parameter(&self) -> &Parameter {
        &self.0
    }

    /// Returns the item's size in bytes.
    pub fn size(&self) -> usize {
        self.0.raw.size
    }

    /// Writes `bytes` into the item at `offset`. Panics if they do not fit, so the routine must
    /// check the item's size before it does its work.
    pub fn write(&self, offset: usize, bytes: &[u8]) {
        assert!(offset + bytes.len() <= self.size(), "a result does not fit its item");
        // SAFETY: the item is not a constant, and the bytes fit into it.
        unsafe { ptr::copy(bytes.as_ptr(), self.0.raw.data.add(offset), bytes.len()) };
    }
}
