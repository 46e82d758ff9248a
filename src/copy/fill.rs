//! Moves the bytes, in constant memory, and leaves holes where there are only zeros.

use std::io::{self, Read, Seek, SeekFrom, Write};

use super::{Checksum, Contents, Original, Partial, Reserve, Watcher, os};
use crate::block::Upload;
use crate::outcome::{Cres, Fault};

/// Progress is reported, and the disk set writing, after each step of this many bytes.
const STEP: u64 = 8 << 20;

const BUFFER: usize = 256 << 10;

/// The smallest hole that a disk keeps.
const BLOCK: usize = 4 << 10;

struct Pace<'a> {
    partial: &'a Partial,
    watcher: &'a dyn Watcher,
    reserve: Option<&'a Reserve>,
    total: u64,
    reported: u64,
    /// How much had been written when the reserve was last checked.
    checked: u64,
}

impl Pace<'_> {
    /// The most that is written between two checks of the reserve.
    fn step(&self) -> u64 {
        self.reserve.map_or(STEP, |reserve| STEP.min(reserve.bytes / 4))
    }

    fn check_reserve(&self) -> io::Result<()> {
        self.reserve.map_or(Ok(()), Reserve::check).map_err(io::Error::other)
    }

    fn reach(&mut self, done: u64) -> io::Result<()> {
        if self.watcher.is_gone() {
            return Err(io::ErrorKind::ConnectionAborted.into());
        }
        if done - self.checked >= self.step() {
            self.check_reserve()?;
            self.checked = done;
        }
        if done - self.reported >= STEP {
            self.partial.start_flush(done);
            self.watcher.progress(done, self.total.max(done));
            self.reported = done;
        }
        Ok(())
    }
}

/// Copies all of `input` into `partial`, and gives its size.
pub fn fill(
    partial: &Partial,
    input: Contents,
    facts: Upload,
    watcher: &dyn Watcher,
    reserve: Option<&Reserve>,
) -> io::Result<u64> {
    let total = facts.bytes.unwrap_or(0);
    let mut pace = Pace { partial, watcher, reserve, total, reported: 0, checked: 0 };
    let bytes = match input {
        Contents::File(original) => from_file(original, &mut pace)?,
        Contents::Stream(stream) => from_stream(stream, facts.bytes, &mut pace)?,
    };
    pace.check_reserve()?;
    Ok(bytes)
}

fn from_file(original: &Original, pace: &mut Pace) -> io::Result<u64> {
    let partial = pace.partial;
    let mut from = original.file();
    let mut to = partial.file();
    let total = original.size();
    let mut done = 0;
    while done < total {
        let data =
            if original.has_holes() { os::next_data(from, done, total) } else { done..total };
        let length = (data.end - data.start).min(pace.step());
        from.seek(SeekFrom::Start(data.start))?;
        to.seek(SeekFrom::Start(data.start))?;
        // Between two files, this leaves the work to the kernel.
        if io::copy(&mut from.take(length), &mut to)? < length {
            return Err(original.changed());
        }
        done = data.start + length;
        pace.reach(done)?;
    }
    extend(partial, total)?;
    if let Some(note) = original.confirm(|| Checksum::of(to, total))? {
        pace.watcher.note(note);
    }
    Ok(total)
}

/// Takes exactly the `declared` size, if there is one.
fn from_stream(mut stream: impl Read, declared: Option<u64>, pace: &mut Pace) -> io::Result<u64> {
    let partial = pace.partial;
    let (mut room, mut done) = (vec![0; BUFFER], 0);
    loop {
        let buffer = read_fully(&mut stream, &mut room)?;
        done += buffer.len() as u64;
        let has_ended = buffer.len() < BUFFER;
        if let Some(declared) = declared.filter(|&it| done > it || has_ended && done < it) {
            let message = format!(
                "the file was declared with {declared} bytes and came with {}, so nothing was copied; try again when its writer has finished",
                if done > declared { "more" } else { "fewer" }
            );
            return Err(io::Error::other(Fault::system(Cres::IN_USE, message)));
        }
        write_with_holes(partial, buffer)?;
        pace.reach(done)?;
        if has_ended {
            return extend(partial, done).map(|()| done);
        }
    }
}

/// Short only at the end of `stream`.
fn read_fully<'a>(stream: &mut impl Read, room: &'a mut [u8]) -> io::Result<&'a [u8]> {
    let mut filled = 0;
    while filled < room.len() {
        match stream.read(&mut room[filled..]) {
            Ok(0) => break,
            Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
            length => filled += length?,
        }
    }
    Ok(&room[..filled])
}

fn write_with_holes(partial: &Partial, mut bytes: &[u8]) -> io::Result<()> {
    let is_hole = |block: &[u8]| cfg!(unix) && block == [0; BLOCK];
    let mut file = partial.file();
    while let Some(in_hole) = bytes.chunks(BLOCK).next().map(is_hole) {
        let length =
            bytes.chunks(BLOCK).take_while(|it| is_hole(it) == in_hole).map(<[u8]>::len).sum();
        let run;
        (run, bytes) = bytes.split_at(length);
        if in_hole { file.seek_relative(length as i64)? } else { file.write_all(run)? }
    }
    Ok(())
}

/// A hole at the end has not been written. Not every share can set a length, so a byte does it.
fn extend(partial: &Partial, length: u64) -> io::Result<()> {
    let mut file = partial.file();
    if file.metadata()?.len() < length && file.set_len(length).is_err() {
        file.seek(SeekFrom::Start(length - 1))?;
        file.write_all(&[0])?;
    }
    Ok(())
}
