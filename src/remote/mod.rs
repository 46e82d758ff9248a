//! Carries a job's request to the agent on another machine, and the answer back.
//!
//! This module holds both ends of a call, and the ssh links over which calls travel.
//! `docs/protocol.md` describes the bytes that are sent.

mod address;
mod agent;
mod call;
mod call_stream;
mod client;
mod download_reader;
pub mod handshake;
pub mod multiplex;
pub mod protocol;
mod send_contents;
pub mod server;
pub mod ssh;
mod test_agent;
mod tls;
pub mod transport;
mod trust;

pub use address::Endpoint;
pub use agent::{
    Agent, AgentPolicy, BackgroundAgent, GxVersion, InjectedFailure, Log, Pause, RunningRequest,
    last_endpoint,
};
pub use call_stream::{CallReader, CallWriter};
pub use client::{AgentConnection, Via, connect_to_agent, connect_with_ticket};
pub use test_agent::{ISOLATION_VARIABLE, ScratchFolder, TestAgent, TestAgentOptions, is_isolated};
pub use trust::{
    AddedServer, Grant, Login, Name, NotConfined, PairedCaller, Pairing, Pairings, PublicKey,
    Route, Store, Ticket,
};
