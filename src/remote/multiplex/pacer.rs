//! Limits how much of a large transfer is in flight at once. Bytes are *in flight* from when they
//! are sent until a *pong*, the answer to a later ping, shows that they have arrived.
//!
//! ssh and TCP would queue megabytes, and on a slow connection a small call would wait behind them
//! for many seconds. So the sender times its pings, and keeps just enough in flight to use the
//! connection's full speed.

use std::collections::VecDeque;
use std::time::{Duration, Instant};

use super::frame::MAX_DATA_BYTES;

/// How long a small call may wait behind a large transfer, on top of the connection's round trip.
const TARGET_QUEUE_TIME: Duration = Duration::from_millis(50);

// These are the bounds and the first value of `Pacer::in_flight_limit`, in bytes.
const MIN_IN_FLIGHT_LIMIT: u64 = 32 << 10;
const INITIAL_IN_FLIGHT_LIMIT: u64 = 128 << 10;
const MAX_IN_FLIGHT_LIMIT: u64 = 8 << 20;

/// A ping follows each time that this fraction of the in-flight limit has been sent, so 4 means a
/// ping after every quarter.
const PINGS_PER_LIMIT: u64 = 4;

/// How many unanswered pings are remembered. Without a limit, a peer that answers none would make
/// the list grow without end.
const MAX_UNANSWERED_PINGS: usize = 64;

/// Decides when a link may send more of a large transfer.
pub struct Pacer {
    /// How many bytes may be in flight.
    in_flight_limit: u64,
    /// The number of bytes of large transfers that have been sent since the link began.
    bytes_sent: u64,
    /// The value of `bytes_sent` when the latest ping was sent.
    bytes_sent_at_last_ping: u64,
    /// How many of the bytes that were sent are known to have arrived.
    bytes_arrived: u64,
    last_ping_number: u32,
    unanswered_pings: VecDeque<SentPing>,
    /// The round-trip time of the connection with nothing queued on it.
    base_round_trip: Option<Duration>,
}

/// A ping that has not been answered yet.
struct SentPing {
    number: u32,
    sent_at: Instant,
    /// The value of [`Pacer::bytes_sent`] when the ping was sent.
    bytes_sent: u64,
    /// The number of bytes that were in flight when the ping was sent.
    bytes_in_flight: u64,
}

impl Pacer {
    pub fn new() -> Self {
        Self {
            in_flight_limit: INITIAL_IN_FLIGHT_LIMIT,
            bytes_sent: 0,
            bytes_sent_at_last_ping: 0,
            bytes_arrived: 0,
            last_ping_number: 0,
            unanswered_pings: VecDeque::new(),
            base_round_trip: None,
        }
    }

    /// Returns whether a large transfer has to wait for a pong. It waits only if a ping is
    /// unanswered, because otherwise no pong would come.
    pub fn is_full(&self) -> bool {
        self.bytes_sent - self.bytes_arrived >= self.in_flight_limit
            && !self.unanswered_pings.is_empty()
    }

    /// Returns the most bytes to send in one frame. Frames are shorter on a slow connection.
    pub fn max_frame_bytes(&self) -> usize {
        ((self.in_flight_limit / PINGS_PER_LIMIT) as usize).min(MAX_DATA_BYTES)
    }

    /// Counts bytes that are about to be sent. If a ping has to follow them, returns its number.
    pub fn record_sent(&mut self, bytes: usize, now: Instant) -> Option<u32> {
        self.bytes_sent += bytes as u64;
        let is_ping_due = self.bytes_sent - self.bytes_sent_at_last_ping
            >= self.in_flight_limit / PINGS_PER_LIMIT;
        if is_ping_due { Some(self.record_ping(now)) } else { None }
    }

    /// Remembers a ping that is about to be sent, and returns its number.
    pub fn record_ping(&mut self, now: Instant) -> u32 {
        if self.unanswered_pings.len() == MAX_UNANSWERED_PINGS {
            self.unanswered_pings.pop_front();
        }
        self.last_ping_number = self.last_ping_number.wrapping_add(1);
        self.bytes_sent_at_last_ping = self.bytes_sent;
        self.unanswered_pings.push_back(SentPing {
            number: self.last_ping_number,
            sent_at: now,
            bytes_sent: self.bytes_sent,
            bytes_in_flight: self.bytes_sent - self.bytes_arrived,
        });
        self.last_ping_number
    }

    /// Counts the ping with this number and every earlier ping as answered, and adjusts the limit.
    pub fn record_pong(&mut self, number: u32, now: Instant) {
        let Some(index) = self.unanswered_pings.iter().position(|ping| ping.number == number)
        else {
            return;
        };
        self.unanswered_pings.drain(..index);
        let Some(ping) = self.unanswered_pings.pop_front() else { return };
        self.bytes_arrived = ping.bytes_sent;

        let round_trip = now.duration_since(ping.sent_at).max(Duration::from_micros(1));
        self.adjust_limit(ping.bytes_in_flight, round_trip);
    }

    /// Adjusts the in-flight limit after a ping that took `round_trip`, and that was sent behind
    /// `bytes_in_flight` other bytes.
    fn adjust_limit(&mut self, bytes_in_flight: u64, round_trip: Duration) {
        // With little in flight, a ping measures the connection itself, which may have become
        // slower. So its time replaces the base round trip. Any other ping may have waited in a
        // queue, and so can only lower the base.
        let base = match self.base_round_trip {
            Some(base) if bytes_in_flight > MIN_IN_FLIGHT_LIMIT => base.min(round_trip),
            _ => round_trip,
        };
        self.base_round_trip = Some(base);

        // Round trips vary even with nothing queued, so a quarter of the base is allowed for that.
        let jitter_allowance = base / 4;
        let target_round_trip = base + jitter_allowance + TARGET_QUEUE_TIME;
        // Estimate how many bytes in flight would make a ping take just the target time.
        let scale = target_round_trip.div_duration_f64(round_trip);
        let bytes_at_target = (bytes_in_flight as f64 * scale) as u64;
        let new_limit = if round_trip <= target_round_trip {
            self.in_flight_limit.max(bytes_at_target)
        } else {
            self.in_flight_limit.min(bytes_at_target)
        };
        self.in_flight_limit = new_limit.clamp(MIN_IN_FLIGHT_LIMIT, MAX_IN_FLIGHT_LIMIT);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Simulates a large transfer for 20 s. Returns the share of the connection's speed that it
    /// used, and the longest time that a frame waited in the second half.
    fn simulate(bytes_per_second: f64, round_trip: Duration) -> (f64, Duration) {
        let start = Instant::now();
        let simulated_time = Duration::from_secs(20);
        let mut pacer = Pacer::new();
        let mut now = start;
        let mut connection_free_at = start;
        let mut longest_wait = Duration::ZERO;
        let first_ping = pacer.record_ping(now);
        let mut pongs = VecDeque::from([(first_ping, now + round_trip)]);
        while now < start + simulated_time {
            if pacer.is_full() {
                let (number, time) = pongs.pop_front().unwrap();
                now = time;
                pacer.record_pong(number, now);
                continue;
            }
            if now > start + simulated_time / 2 {
                longest_wait = longest_wait.max(connection_free_at.saturating_duration_since(now));
            }
            let bytes = pacer.max_frame_bytes();
            let time_to_send = Duration::from_secs_f64(bytes as f64 / bytes_per_second);
            connection_free_at = connection_free_at.max(now) + time_to_send;
            if let Some(number) = pacer.record_sent(bytes, now) {
                pongs.push_back((number, connection_free_at + round_trip));
            }
        }
        let share_of_speed =
            pacer.bytes_arrived as f64 / bytes_per_second / (now - start).as_secs_f64();
        (share_of_speed, longest_wait)
    }

    #[test]
    fn a_large_transfer_fills_any_connection_and_queues_little_on_it() {
        for bytes_per_second in [125e3, 1.25e6, 12.5e6] {
            for milliseconds in [1, 30, 300] {
                let (share, wait) = simulate(bytes_per_second, Duration::from_millis(milliseconds));
                let case = format!("{bytes_per_second} B/s, {milliseconds} ms: {share}, {wait:?}");
                assert!(share > 0.6, "{case}");
                assert!(wait < Duration::from_millis(500), "{case}");
            }
        }
    }
}
