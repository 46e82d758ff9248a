//! Limits how much of a large copy is on its way at once.
//!
//! ssh and TCP would queue megabytes, and on a slow line a small call would wait behind them for
//! many seconds. So the sender times its pings, and keeps just enough on its way to fill the line.

use std::collections::VecDeque;
use std::time::{Duration, Instant};

use super::frame::MAX_DATA;

/// How long a small call may wait behind a copy, on top of the line's own round trip.
const QUEUE_TIME: Duration = Duration::from_millis(50);

/// The allowance is the number of bytes that may be on their way.
const MIN_ALLOWANCE: u64 = 32 << 10;
const FIRST_ALLOWANCE: u64 = 128 << 10;
const MAX_ALLOWANCE: u64 = 8 << 20;

/// A peer that answers no ping must not make the list of them grow without end.
const MAX_PINGS: usize = 64;

pub struct Pacer {
    allowance: u64,
    /// These three count bytes since the link began.
    sent: u64,
    sent_at_last_ping: u64,
    arrived: u64,
    last_number: u32,
    unanswered: VecDeque<SentPing>,
    /// The round trip of the line with nothing queued on it.
    base_round_trip: Option<Duration>,
}

struct SentPing {
    number: u32,
    time: Instant,
    sent: u64,
    on_its_way: u64,
}

impl Pacer {
    pub fn new() -> Self {
        Self {
            allowance: FIRST_ALLOWANCE,
            sent: 0,
            sent_at_last_ping: 0,
            arrived: 0,
            last_number: 0,
            unanswered: VecDeque::new(),
            base_round_trip: None,
        }
    }

    /// Whether a copy has to wait for a pong. It never waits for one that is not coming.
    pub fn is_full(&self) -> bool {
        self.sent - self.arrived >= self.allowance && !self.unanswered.is_empty()
    }

    /// The most that a copy sends in one frame, so that its frames are short on a slow line.
    pub fn frame_size(&self) -> usize {
        ((self.allowance / 4) as usize).min(MAX_DATA)
    }

    /// Counts bytes of a copy. Gives the number of a ping, if one has to follow them.
    pub fn count(&mut self, bytes: usize, now: Instant) -> Option<u32> {
        self.sent += bytes as u64;
        let is_due = self.sent - self.sent_at_last_ping >= self.allowance / 4;
        if is_due { Some(self.ping(now)) } else { None }
    }

    /// Gives the number of a ping that is about to be sent.
    pub fn ping(&mut self, now: Instant) -> u32 {
        if self.unanswered.len() == MAX_PINGS {
            self.unanswered.pop_front();
        }
        self.last_number = self.last_number.wrapping_add(1);
        self.sent_at_last_ping = self.sent;
        self.unanswered.push_back(SentPing {
            number: self.last_number,
            time: now,
            sent: self.sent,
            on_its_way: self.sent - self.arrived,
        });
        self.last_number
    }

    /// A pong answers every earlier ping too.
    pub fn pong(&mut self, number: u32, now: Instant) {
        let Some(index) = self.unanswered.iter().position(|ping| ping.number == number) else {
            return;
        };
        self.unanswered.drain(..index);
        let Some(ping) = self.unanswered.pop_front() else { return };
        self.arrived = ping.sent;

        let round_trip = now.duration_since(ping.time).max(Duration::from_micros(1));
        // With little on its way, a ping measures the line itself, which may have become slower.
        let base = match self.base_round_trip {
            Some(base) if ping.on_its_way > MIN_ALLOWANCE => base.min(round_trip),
            _ => round_trip,
        };
        self.base_round_trip = Some(base);

        let target = base + base / 4 + QUEUE_TIME;
        let fitting = (ping.on_its_way as f64 * target.div_duration_f64(round_trip)) as u64;
        let allowance = if round_trip <= target {
            self.allowance.max(fitting)
        } else {
            self.allowance.min(fitting)
        };
        self.allowance = allowance.clamp(MIN_ALLOWANCE, MAX_ALLOWANCE);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Plays a copy for 20 s of pretended time. Gives the share of the line that it used, and the
    /// longest time that a frame waited in the second half.
    fn simulate(bytes_per_second: f64, round_trip: Duration) -> (f64, Duration) {
        let start = Instant::now();
        let length = Duration::from_secs(20);
        let mut pacer = Pacer::new();
        let mut now = start;
        let mut line_is_free = start;
        let mut longest_wait = Duration::ZERO;
        let mut pongs = VecDeque::from([(pacer.ping(now), now + round_trip)]);
        while now < start + length {
            if pacer.is_full() {
                let (number, time) = pongs.pop_front().unwrap();
                now = time;
                pacer.pong(number, now);
                continue;
            }
            if now > start + length / 2 {
                longest_wait = longest_wait.max(line_is_free.saturating_duration_since(now));
            }
            let bytes = pacer.frame_size();
            let sending = Duration::from_secs_f64(bytes as f64 / bytes_per_second);
            line_is_free = line_is_free.max(now) + sending;
            if let Some(number) = pacer.count(bytes, now) {
                pongs.push_back((number, line_is_free + round_trip));
            }
        }
        (pacer.arrived as f64 / bytes_per_second / (now - start).as_secs_f64(), longest_wait)
    }

    #[test]
    fn a_copy_fills_any_line_and_queues_little_on_it() {
        for bytes_per_second in [125e3, 1.25e6, 12.5e6] {
            for milliseconds in [1, 30, 300] {
                let (share, wait) = simulate(bytes_per_second, Duration::from_millis(milliseconds));
                let line = format!("{bytes_per_second} B/s, {milliseconds} ms: {share}, {wait:?}");
                assert!(share > 0.6, "{line}");
                assert!(wait < Duration::from_millis(500), "{line}");
            }
        }
    }
}
