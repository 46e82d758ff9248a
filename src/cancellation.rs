//! Lets one thread of a program end the calls that its other threads are waiting in.

use std::collections::BTreeMap;
use std::fmt;
use std::sync::atomic::{AtomicBool, Ordering::SeqCst};
use std::sync::mpsc::{Receiver, RecvTimeoutError};
use std::sync::{Arc, Mutex};
use std::time::Duration;

use crate::outcome::{Cres, Fault};
use crate::system::locked;

/// Some waits cannot be woken from another thread. They check for a cancellation this often.
pub(crate) const CHECK_INTERVAL: Duration = Duration::from_millis(20);

/// Cancels the calls of each [`Session`](crate::Session) that was given it through
/// [`cancelled_by`](crate::Session::cancelled_by). Its clones all stand for the same cancellation.
///
/// A cancellation cannot be taken back. To make further calls, give the session a new one.
#[derive(Clone, Default)]
pub struct Cancellation(Arc<State>);

#[derive(Default)]
struct State {
    is_cancelled: AtomicBool,
    callbacks: Mutex<Callbacks>,
}

/// The functions to run at a cancellation. Each has a number, by which it can be removed again.
#[derive(Default)]
struct Callbacks {
    next_number: u64,
    by_number: BTreeMap<u64, Box<dyn FnOnce() + Send>>,
}

/// Keeps a callback of [`Cancellation::on_cancel`] registered. Dropping it removes the callback.
pub(crate) struct Registration<'a> {
    cancellation: &'a Cancellation,
    number: u64,
}

impl Cancellation {
    /// A cancellation that has not happened yet.
    pub fn new() -> Self {
        Self::default()
    }

    /// Ends the calls that are under way, and makes later ones fail before they do anything. It
    /// does not wait for the calls to return. It takes a lock, so do not call it in a signal
    /// handler.
    pub fn cancel(&self) {
        self.0.is_cancelled.store(true, SeqCst);
        let callbacks = std::mem::take(&mut locked(&self.0.callbacks).by_number);
        for callback in callbacks.into_values() {
            callback();
        }
    }

    /// Whether [`Self::cancel`] has been called.
    pub fn is_cancelled(&self) -> bool {
        self.0.is_cancelled.load(SeqCst)
    }

    /// Runs `callback` when the cancellation happens, or at once if it has happened already.
    pub(crate) fn on_cancel(&self, callback: impl FnOnce() + Send + 'static) -> Registration<'_> {
        let mut callbacks = locked(&self.0.callbacks);
        let number = callbacks.next_number;
        callbacks.next_number += 1;
        // The flag is read under the lock, so that `cancel` cannot miss a callback that is added.
        if self.is_cancelled() {
            callback();
        } else {
            callbacks.by_number.insert(number, Box::new(callback));
        }
        Registration { cancellation: self, number }
    }

    /// Waits for the next message, unless the cancellation comes first. Returns `None` if every
    /// sender has been dropped.
    pub(crate) fn receive<T>(&self, messages: &Receiver<T>) -> Result<Option<T>, Fault> {
        while !self.is_cancelled() {
            match messages.recv_timeout(CHECK_INTERVAL) {
                Ok(message) => return Ok(Some(message)),
                Err(RecvTimeoutError::Disconnected) => return Ok(None),
                Err(RecvTimeoutError::Timeout) => {}
            }
        }
        Err(cancelled())
    }
}

impl Drop for Registration<'_> {
    fn drop(&mut self) {
        locked(&self.cancellation.0.callbacks).by_number.remove(&self.number);
    }
}

impl fmt::Debug for Cancellation {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.debug_struct("Cancellation").field("is_cancelled", &self.is_cancelled()).finish()
    }
}

/// Returns the fault of a call that has been cancelled.
pub(crate) fn cancelled() -> Fault {
    let message = "the job cancelled the call; to call again, give the session a new Cancellation";
    Fault::system(Cres::CANCELLED, message)
}
