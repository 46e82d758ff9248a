//! Carries a private connection over a Windows named pipe.
//!
//! Any user may create a pipe under a name that is free. So the pipe's name is random, and the
//! listener proves who it is by first sending a random token. The name and the token are kept in
//! a file that only this user can read. The parameter `address` is the path of that file.

use std::fs;
use std::io::{self, Read, Write};
use std::path::Path;

use interprocess::os::windows::named_pipe::pipe_mode::Bytes;
use interprocess::os::windows::named_pipe::{DuplexPipeStream, PipeListener, PipeListenerOptions};
use interprocess::os::windows::security_descriptor::SecurityDescriptor;
use widestring::U16CString;

use crate::files::{self, Durability};
use crate::system::own_user_sid;

pub type Stream = DuplexPipeStream<Bytes>;

const PIPE_BUFFER_BYTES: u32 = 64 << 10;

pub struct Listener {
    pipe: PipeListener<Bytes, Bytes>,
    token: String,
}

impl Listener {
    pub fn bind(address: &Path) -> io::Result<Self> {
        let pipe_name = format!(r"\\.\pipe\gx-{}", random_hex()?);
        let token = random_hex()?;
        // Access is given to this user's security identifier (SID). Giving it to the pipe's default
        // owner would not do, because in an elevated process that is the Administrators group.
        let user = own_user_sid()?;
        // This security descriptor has an access list (D) that inherits no rules (P). Its single
        // rule allows (A) all access (GA) to the user.
        let only_this_user = U16CString::from_str_truncate(format!("D:P(A;;GA;;;{user})"));
        let pipe = PipeListenerOptions::new()
            .path(pipe_name.as_str())
            .security_descriptor(Some(SecurityDescriptor::deserialize(&only_this_user)?))
            .input_buffer_size_hint(PIPE_BUFFER_BYTES)
            .output_buffer_size_hint(PIPE_BUFFER_BYTES)
            .create_duplex()?;
        files::replace(
            address,
            format!("{pipe_name} {token}").as_bytes(),
            Durability::SurvivesKill,
        )?;
        Ok(Self { pipe, token })
    }

    pub fn accept(&self) -> io::Result<Stream> {
        let mut stream = self.pipe.accept()?;
        stream.write_all(self.token.as_bytes())?;
        Ok(stream)
    }
}

/// Connects to the pipe that the file `address` names. Fails unless the listener sends the right
/// token.
pub fn connect(address: &Path) -> io::Result<Stream> {
    let contents = fs::read_to_string(address)?;
    let (pipe_name, token) = contents.split_once(' ').ok_or(io::ErrorKind::InvalidData)?;
    let mut stream = Stream::connect_by_path(pipe_name)?;
    let mut received_token = vec![0; token.len()];
    stream.read_exact(&mut received_token)?;
    if received_token != token.as_bytes() {
        return Err(io::ErrorKind::PermissionDenied.into());
    }
    Ok(stream)
}

fn random_hex() -> io::Result<String> {
    let random = ring::rand::generate::<[u8; 16]>(&ring::rand::SystemRandom::new())
        .map_err(|_| io::Error::other("there are no random numbers"))?;
    Ok(hex::encode(random.expose()))
}
