//! Whatever frames arrive in a call, reading them does not panic, and a request that was read can
//! be written and read again.

#![no_main]

use gx::remote::protocol::{Answer, Frame, Hello, MAX_HELLO_BYTES, Request, Signal, Tag};

fn parse_as_each_message(frame: &Frame) {
    let _ = frame.json::<Hello>();
    let _ = frame.json::<Signal>();
    let _ = frame.json::<Answer>();
    if let Ok(request) = frame.json::<Request>() {
        let _ = request.check();
        serde_json::from_slice::<Request>(&serde_json::to_vec(&request).unwrap()).unwrap();
    }
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    parse_as_each_message(&Frame { tag: Tag::Request, payload: bytes.into() });
    let mut rest = bytes;
    while let Ok(frame) = Frame::read(&mut rest, MAX_HELLO_BYTES) {
        assert!(frame.payload.len() <= MAX_HELLO_BYTES);
        parse_as_each_message(&frame);
    }
});
