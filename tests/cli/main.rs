//! Tests of the built binary, a module per concern. One crate, so that it links once.
//!
//! A test that is marked `ignore` needs more than Rust; `.ci/run` installs that and runs it.

mod agent_faults;
mod agent_run;
mod arc;
mod arc_prompt;
mod ask;
mod ask_for_text;
#[cfg(target_os = "linux")]
mod authorized_keys;
mod changes;
mod checked_names;
mod cmd;
#[cfg(target_os = "linux")]
mod cobol;
#[cfg(target_os = "linux")]
mod confinement;
#[cfg(target_os = "linux")]
mod connect;
mod consent;
mod copies;
mod copybook;
mod copybook_clauses;
mod copybook_forms;
#[cfg(target_os = "linux")]
mod cut_off;
#[cfg(unix)]
mod desk_faults;
#[cfg(unix)]
mod desktop;
mod doctor;
#[cfg(target_os = "linux")]
mod enrolment;
mod extracts;
mod fetch;
mod follow;
mod formats;
mod fun;
mod fun_data;
mod gis;
mod grants;
mod guards;
mod ini_rules;
mod installed_agent;
#[cfg(unix)]
mod isolation;
#[cfg(target_os = "linux")]
mod known_pcs;
mod library;
#[cfg(target_os = "linux")]
mod library_host;
mod limits;
#[cfg(target_os = "linux")]
mod link;
#[cfg(target_os = "linux")]
mod link_calls;
mod link_wire_pc;
#[cfg(target_os = "linux")]
mod link_wire_server;
#[cfg(target_os = "linux")]
mod load;
mod log;
mod lost_values;
mod msg;
#[cfg(target_os = "linux")]
mod odd_names;
#[cfg(unix)]
mod office;
mod open;
mod options;
mod pairing;
mod path;
mod pcs;
mod played;
mod properties;
mod record_ends;
#[cfg(target_os = "linux")]
mod roaming;
#[cfg(unix)]
mod screen;
mod spellings;
#[cfg(target_os = "linux")]
mod staying;
mod support;
mod text;
#[cfg(windows)]
mod web_mark;
#[cfg(windows)]
mod windows;
#[cfg(unix)]
mod wine;
#[cfg(unix)]
mod wine_session;
mod wire;
