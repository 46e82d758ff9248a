//! Whatever one end of a link sends, the other neither panics nor keeps more than it was sent.

#![no_main]

use std::cell::RefCell;
use std::io::{self, BufReader};

use gx::remote::handshake::{FirstLine, PcRequest, ServerRelease, ServerReply};
use gx::remote::multiplex::{Channel, LinkFrame, Multiplexer, Side};

fn frames_are_written_as_they_were_read(bytes: &[u8]) {
    let mut rest = bytes;
    let mut written = Vec::new();
    while let Ok(frame) = LinkFrame::read(&mut rest) {
        let start = written.len();
        frame.append_to(&mut written);
        assert_eq!(LinkFrame::read(&mut &written[start..]).unwrap(), frame);
    }
}

/// The link has ended, so this does not wait.
fn bytes_left_in(channel: &Channel) -> usize {
    let lengths = std::iter::repeat_with(|| channel.next_chunk(None).unwrap().len());
    lengths.take_while(|&length| length > 0).sum()
}

fn read_as_the_server(bytes: &[u8]) {
    let multiplexer = Multiplexer::start(io::sink()).unwrap();
    let channels = [(); 2].map(|()| multiplexer.open_channel(b"R").unwrap());
    multiplexer.read_link(BufReader::new(bytes), &Side::Server);
    assert!(channels.iter().map(bytes_left_in).sum::<usize>() <= bytes.len());
}

fn read_as_the_pc(bytes: &[u8]) {
    let multiplexer = Multiplexer::start(io::sink()).unwrap();
    let channels = RefCell::new(Vec::new());
    let start_call = |channel| channels.borrow_mut().push(channel);
    // A small buffer lets calls start between frames, as they do on a real link.
    multiplexer.read_link(BufReader::with_capacity(16, bytes), &Side::Pc(&start_call));
    assert!(channels.borrow().iter().map(bytes_left_in).sum::<usize>() <= bytes.len());
}

fn read_as_a_line(bytes: &[u8]) {
    ServerRelease::from_version_line(&String::from_utf8_lossy(bytes));
    let _ = serde_json::from_slice::<ServerReply>(bytes);
    if let Ok(FirstLine::Request { request, .. }) = serde_json::from_slice(bytes) {
        let _ = serde_json::from_value::<PcRequest>(request);
    }
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    frames_are_written_as_they_were_read(bytes);
    read_as_the_server(bytes);
    read_as_the_pc(bytes);
    read_as_a_line(bytes);
});
