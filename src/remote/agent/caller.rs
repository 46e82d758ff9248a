//! The job at the other end of a link, as the PC sees it.
//!
//! The job never has more input under way than a window, so the listener never waits for room.
//! It can therefore always notice that the job has gone.

use std::cell::Cell;
use std::io::{self, Cursor, Read};
use std::iter;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering::SeqCst};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError, SyncSender, TrySendError};

use crate::block::Offer;
use crate::copy::{Checksum, Contents, Input};
use crate::outcome::{Cres, Fault};
use crate::pc::{Event, Flow, Job, Stream};
use crate::remote::link::{Incoming, Link};
use crate::remote::pour::{Poured, pour};
use crate::remote::protocol::{CHUNK, Frame, MAX_FRAME, Signal, Tag, WINDOW, violation};
use crate::ui::Patience;

pub struct RemoteJob {
    link: Arc<Link>,
    news: Arc<News>,
    pieces: Cell<Option<Receiver<Piece>>>,
}

pub struct Listener {
    link: Arc<Link>,
    news: Arc<News>,
    pieces: SyncSender<Piece>,
}

#[derive(Default)]
struct News {
    gone: AtomicBool,
    closed: [AtomicBool; 2],
}

enum Piece {
    Bytes(Vec<u8>),
    End(Option<String>),
}

impl RemoteJob {
    pub fn new(link: &Arc<Link>) -> (Self, Listener) {
        let ((sender, receiver), news) = (mpsc::sync_channel(WINDOW), Arc::<News>::default());
        let listener = Listener { link: Arc::clone(link), news: Arc::clone(&news), pieces: sender };
        (Self { link: Arc::clone(link), news, pieces: Some(receiver).into() }, listener)
    }
}

impl Job for RemoteJob {
    fn tell(&self, event: Event) {
        self.link.signal(&Signal::Event(event));
    }

    fn write(&self, stream: Stream, bytes: &[u8]) -> Flow {
        if self.news.closed[stream as usize].load(SeqCst) {
            return Flow::Closed;
        }
        // A lost link must not end the program, so its output is still taken, and dropped.
        let tag = if stream == Stream::Stdout { Tag::Stdout } else { Tag::Stderr };
        let _ = self.link.send(tag, bytes);
        Flow::Open
    }

    fn input(&self) -> Input {
        let Some(pieces) = self.pieces.take() else { return Input::Stream(Box::new(io::empty())) };
        let (link, piece, checksum) =
            (Arc::clone(&self.link), Cursor::default(), Checksum::default());
        Input::Stream(Box::new(RemoteInput {
            link,
            pieces,
            piece,
            checksum,
            credit: WINDOW,
            ended: false,
        }))
    }

    /// The link's own flow control sets the pace.
    fn take(&self, offer: &Offer, contents: Contents) -> Result<Option<String>, Fault> {
        self.link.signal(&Signal::File(offer.clone()));
        let poured =
            pour(contents, &self.link, Tag::Stdout, iter::repeat(())).map_err(|error| {
                error
                    .downcast()
                    .unwrap_or_else(|error| Fault::file("read", offer.name.as_ref(), &error))
            })?;
        let Poured { checksum, note } = poured
            .ok_or_else(|| Fault::system(Cres::CONNECTION_LOST, "the job did not take the file"))?;
        note.into_iter().for_each(|note| self.tell(Event::Note(note)));
        Ok(Some(checksum))
    }

    fn is_gone(&self) -> bool {
        self.news.gone.load(SeqCst)
    }
}

impl Listener {
    /// Returns when the job has gone, in whatever way.
    pub fn listen(self, mut incoming: Incoming) {
        while Frame::read(&mut incoming, MAX_FRAME).and_then(|frame| self.hear(frame)).is_ok() {}
        self.news.gone.store(true, SeqCst);
        self.link.hang_up();
    }

    fn hear(&self, frame: Frame) -> io::Result<()> {
        let piece = match frame.tag {
            Tag::Input if frame.payload.len() <= CHUNK => Piece::Bytes(frame.payload),
            Tag::Signal => match frame.json() {
                Ok(Signal::End(checksum)) => Piece::End(checksum),
                Ok(Signal::Closed(stream)) => {
                    self.news.closed[stream as usize].store(true, SeqCst);
                    return Ok(());
                }
                _ => return Ok(()),
            },
            _ => return Err(violation()),
        };
        match self.pieces.try_send(piece) {
            Err(TrySendError::Full(_)) => Err(violation()),
            Ok(()) | Err(TrySendError::Disconnected(_)) => Ok(()),
        }
    }
}

/// Ends only once the checksum is right. Anything else is an error.
struct RemoteInput {
    link: Arc<Link>,
    pieces: Receiver<Piece>,
    piece: Cursor<Vec<u8>>,
    checksum: Checksum,
    /// To give at the next read, so that little is sent before the PC wants it.
    credit: usize,
    ended: bool,
}

impl Read for RemoteInput {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        loop {
            let length = self.piece.read(buffer)?;
            if length > 0 || buffer.is_empty() || self.ended {
                return Ok(length);
            }
            if self.credit > 0 {
                self.link.signal(&Signal::Credit(std::mem::take(&mut self.credit)));
            }
            let piece = self.pieces.recv_timeout(Patience::REVIEW);
            if matches!(piece, Err(RecvTimeoutError::Timeout)) {
                return Err(io::ErrorKind::Interrupted.into());
            }
            self.credit = 1;
            match piece {
                Ok(Piece::Bytes(bytes)) => {
                    self.checksum.add(&bytes);
                    self.piece = Cursor::new(bytes);
                }
                Ok(Piece::End(Some(checksum))) if checksum == self.checksum.hex() => {
                    self.ended = true
                }
                Ok(Piece::End(Some(_))) => return Err(io::ErrorKind::InvalidData.into()),
                Ok(Piece::End(None)) | Err(_) => {
                    return Err(io::ErrorKind::ConnectionAborted.into());
                }
            }
        }
    }
}
