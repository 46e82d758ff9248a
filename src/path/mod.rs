//! Turns the file names that jobs give into paths on the PC.
//!
//! A name goes through up to three forms:
//!
//! 1. The [`Resolver`] expands a leading `%NAME` and makes the name absolute. The result is a
//!    [`FullPath`], which may be in the style of Windows or of Unix on either system.
//! 2. [`Resolver::native_path`] converts that to the *native path*, which this system can open. On
//!    Unix, this replaces a Windows drive or share with the folder that `[drives]` of GX.INI
//!    gives for it.
//! 3. [`RealPath::of`] follows every symbolic link. The result is the *final name*, which is the
//!    form that gx checks against grants.

mod full_path;
mod native;
mod real_path;
mod resolver;

pub use full_path::{FullPath, Root, can_only_name_a_folder, is_base_name};
pub use real_path::RealPath;
pub use resolver::{RESERVED_VARIABLES, Resolver, path_from_system};
