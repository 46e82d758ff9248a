//! The parameters of the current CALL, each checked before it is read or written.

use std::ffi::c_int;
use std::ops::RangeInclusive;
use std::{ptr, slice};

use crate::error::Error;
use crate::libcob::{Libcob, RawParameter};

pub struct Parameters {
    libcob: &'static Libcob,
    /// How the routine is called, which errors give as their remedy.
    synopsis: &'static str,
}

/// One item of the program's.
pub struct Parameter {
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

    pub fn check_count(&self, allowed: RangeInclusive<c_int>) -> Result<(), Error> {
        let count = self.count();
        if allowed.contains(&count) {
            return Ok(());
        }
        let problem = if count < *allowed.start() { "too few" } else { "too many" };
        Err(self.mistake(&format!("the call has {problem} parameters ({count})")))
    }

    /// The parameter at `position`, counted from 1. Errors call it `name`.
    pub fn get(&self, position: c_int, name: &'static str) -> Result<Parameter, Error> {
        match self.libcob.parameter(position) {
            Some(raw) => Ok(Parameter { name, raw }),
            None => Err(self.mistake(&format!("{name} is omitted, or has no storage"))),
        }
    }

    /// Blocks give their texts by pointer, so a program may well pass a pointer here by mistake.
    pub fn get_text(&self, position: c_int, name: &'static str) -> Result<Parameter, Error> {
        let parameter = self.get(position, name)?;
        if parameter.raw.is_binary {
            let problem =
                format!("{name} is a pointer or a binary number, and must be the text itself");
            return Err(self.mistake(&problem));
        }
        Ok(parameter)
    }

    /// A parameter that the routine writes to. A literal lies in memory that must not be changed,
    /// and a result in a copy would be lost.
    pub fn get_writable(
        &self,
        position: c_int,
        name: &'static str,
    ) -> Result<WritableParameter, Error> {
        let parameter = self.get(position, name)?;
        if parameter.raw.is_constant {
            return Err(
                self.mistake(&format!("{name} must be a data item that is passed BY REFERENCE"))
            );
        }
        Ok(WritableParameter(parameter))
    }

    pub fn whole_number(&self, position: c_int, name: &'static str) -> Result<i64, Error> {
        self.get(position, name)?;
        let number = self.libcob.whole_number(position);
        number.ok_or_else(|| self.mistake(&format!("{name} must be numeric, with no decimals")))
    }

    fn mistake(&self, problem: &str) -> Error {
        Error::BadCall(format!("{problem}; write {}", self.synopsis))
    }
}

impl Parameter {
    pub fn name(&self) -> &'static str {
        self.name
    }

    /// This is a copy, since a program may pass one item both as a text and for the result.
    pub fn to_vec(&self) -> Vec<u8> {
        // SAFETY: libcob has said that the item has this many bytes, and the program is waiting.
        unsafe { slice::from_raw_parts(self.raw.data, self.raw.size) }.to_vec()
    }

    /// The bytes before the first zero, which must lie within the item.
    pub fn zero_terminated(&self) -> Result<Vec<u8>, Error> {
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
    pub fn parameter(&self) -> &Parameter {
        &self.0
    }

    pub fn size(&self) -> usize {
        self.0.raw.size
    }

    /// The routine has checked the item's size before it did its work.
    pub fn write(&self, offset: usize, bytes: &[u8]) {
        assert!(offset + bytes.len() <= self.size(), "a result does not fit its item");
        // SAFETY: the item is no constant, and the bytes fit into it.
        unsafe { ptr::copy(bytes.as_ptr(), self.0.raw.data.add(offset), bytes.len()) };
    }
}
