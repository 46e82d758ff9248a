//! Tests of the built binary, a module per concern. One crate, so that it links once.
//!
//! A test that is marked `ignore` needs more than Rust; `.ci/run` installs that and runs it.

mod arc;
mod arc_prompt;
mod cmd;
mod gis;
mod ini_rules;
mod msg;
mod options;
mod path;
mod properties;
mod support;
