//! One end of a link, played by a test. It shares no code with gx, so that the wire cannot drift.

use std::io::{self, BufRead, BufReader, Read, Write};

use serde_json::Value;

pub struct LinkEnd {
    input: BufReader<Box<dyn Read + Send>>,
    output: Box<dyn Write + Send>,
}

#[derive(Debug)]
pub struct LinkFrame {
    pub kind: u8,
    pub number: u32,
    pub payload: Vec<u8>,
}

/// A frame of the link, as bytes.
pub fn link_frame(kind: u8, number: u32, payload: &[u8]) -> Vec<u8> {
    [&[kind][..], &number.to_be_bytes(), &(payload.len() as u32).to_be_bytes(), payload].concat()
}

/// A frame of one call, as bytes. These travel in the payloads of the link's frames.
pub fn call_frame(tag: u8, json: &Value) -> Vec<u8> {
    let payload = json.to_string();
    [&[tag][..], &(payload.len() as u32).to_be_bytes(), payload.as_bytes()].concat()
}

impl LinkEnd {
    pub fn new(input: impl Read + Send + 'static, output: impl Write + Send + 'static) -> Self {
        Self { input: BufReader::new(Box::new(input)), output: Box::new(output) }
    }

    pub fn read_line(&mut self) -> String {
        let mut line = String::new();
        self.input.read_line(&mut line).unwrap();
        line
    }

    /// Says whether gx was still reading.
    pub fn write(&mut self, bytes: impl AsRef<[u8]>) -> bool {
        self.output.write_all(bytes.as_ref()).is_ok()
    }

    /// The next frame that is no ping, or `None` once gx has hung up. Pings are answered.
    pub fn read_frame(&mut self) -> Option<LinkFrame> {
        loop {
            let frame = self.read_any_frame().ok()?;
            if frame.kind != b'P' {
                return Some(frame);
            }
            self.write(link_frame(b'Q', frame.number, b""));
        }
    }

    #[track_caller]
    pub fn wait_for_frame(&mut self, kind: u8) -> LinkFrame {
        loop {
            let frame = self.read_frame().expect("the link to last");
            if frame.kind == kind {
                return frame;
            }
        }
    }

    /// Returns once gx has read all that was written before.
    pub fn wait_until_heard(&mut self) {
        const LAST: u32 = u32::MAX;
        assert!(self.write(link_frame(b'P', LAST, b"")));
        while self.wait_for_frame(b'Q').number != LAST {}
    }

    /// This answers no ping, so that a link which gx wrongly keeps does not last for ever.
    pub fn wait_until_hung_up(&mut self) {
        let began = std::time::Instant::now();
        while self.read_any_frame().is_ok() {
            assert!(began.elapsed().as_secs() < 15, "gx has kept the link");
        }
    }

    fn read_any_frame(&mut self) -> io::Result<LinkFrame> {
        let mut header = [0; 9];
        self.input.read_exact(&mut header)?;
        let word = |at: usize| u32::from_be_bytes(header[at..at + 4].try_into().unwrap());
        let mut payload = vec![0; word(5) as usize];
        self.input.read_exact(&mut payload)?;
        Ok(LinkFrame { kind: header[0], number: word(1), payload })
    }
}
