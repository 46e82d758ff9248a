//! The main loop of the desk, which runs as `gx helper desk`.
//!
//! Each connection has a thread that passes its requests to the main thread. The main thread owns
//! all the windows. It handles the requests, brings the screen up to date, and then sleeps until
//! there is another request, input from the operator, or a timed change such as a box expiring.

use std::collections::{HashMap, HashSet};
use std::path::Path;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};
use std::sync::mpsc::{self, Receiver, Sender};
use std::thread;
use std::time::{Duration, Instant};

use super::Result;
use super::activity::{Activity, ActivityChange, ActivityReader};
use super::box_windows::BoxWindows;
use super::gesture::{Gesture, WindowId};
use super::look::{Fonts, Painter};
use super::os::{Screen, Waker};
use super::protocol::{AskRequest, CallerId, DeskReply, DeskRequest};
use super::questions::Questions;
use super::rules::TooMany;
use crate::ipc::{IpcConnection, ListenerLock};
use crate::process::{ends_within, report_startup};
#[cfg(windows)]
use crate::system::shutdown;
use crate::ui::{BoxContents, BoxSlot, MissedQuestion, Requester};

/// How long an idle desk waits for another call before it exits.
const IDLE_TIMEOUT: Duration = Duration::from_secs(5);

/// What a connection's thread tells the main thread.
enum CallerEvent {
    /// A caller has connected. Its replies go into this channel.
    Connected(Sender<DeskReply>),
    Request(DeskRequest),
    /// The connection has closed without [`DeskRequest::Leave`], so the caller's process has ended.
    Died,
}

struct DeskServer {
    // The fields that hold windows come first, so that they are dropped before the screen.
    box_windows: BoxWindows,
    questions: Questions,
    /// The window "Recent activity", while it is open.
    activity: Option<Activity>,
    painter: Painter,
    screen: Screen,
    events: Receiver<(CallerId, CallerEvent)>,
    /// The channel for replies to each connected caller.
    callers: HashMap<CallerId, Sender<DeskReply>>,
    /// Replies that are held back until the screen shows what they report.
    pending_replies: Vec<(CallerId, DeskReply)>,
    /// Boxes whose callers have yet to be told whether they are on the screen.
    unconfirmed_boxes: Vec<(CallerId, BoxSlot)>,
    /// The callers that keep a box updated with [`DeskRequest::Follow`]. When such a box is
    /// removed, its caller is told so once and taken out of this set.
    followers: HashSet<CallerId>,
    /// For each of these callers, the requester whose boxes are removed when the caller goes.
    requester_to_clear: HashMap<CallerId, Requester>,
    /// What the operator is told if one of these callers dies while it waits for an answer.
    if_caller_dies: HashMap<CallerId, MissedQuestion>,
    read_activity: ActivityReader,
    idle_timeout: Duration,
    _listener_lock: ListenerLock,
}

/// Runs a desk at `address` until it has been idle for a while, or the desktop has gone.
pub fn serve(address: &Path, read_activity: ActivityReader) {
    let opened = DeskServer::open(address, read_activity);
    report_startup(&opened);
    if let Ok(Some(mut server)) = opened {
        // Windows may ask the desk to close, for example during an update. It need not restart the
        // desk afterwards, because the next call starts a new one.
        #[cfg(windows)]
        shutdown::on_request_to_close(shutdown::Restart::Never, || ());
        // An error means that the desktop has gone. Callers notice when their connections close.
        let _ = server.run();
    }
}

impl DeskServer {
    /// Opens the screen and starts to listen. Returns `None` if another desk has the address.
    fn open(address: &Path, read_activity: ActivityReader) -> Result<Option<Self>> {
        // A desk that holds the lock but accepts no connection is starting or exiting. Wait until
        // it either listens or releases the lock.
        let mut lock_attempt = Ok(None);
        ends_within(IDLE_TIMEOUT, || {
            lock_attempt = ListenerLock::try_acquire(address);
            let is_held_by_another = matches!(lock_attempt, Ok(None));
            is_held_by_another && IpcConnection::connect(address).is_err()
        });
        let describe_error = |error| format!("{} cannot be made: {error}", address.display());
        let Some(listener_lock) = lock_attempt.map_err(describe_error)? else { return Ok(None) };

        let font_loader = thread::spawn(Fonts::load);
        let screen = Screen::open()?;
        let fonts = font_loader.join().map_err(|_| "a font is damaged")??;

        let (event_sender, events) = mpsc::channel();
        let waker = screen.waker();
        let next_caller = AtomicU64::new(0);
        let on_connection = move |connection| {
            let caller = next_caller.fetch_add(1, Relaxed);
            serve_connection(&connection, caller, &event_sender, &waker);
        };
        listener_lock.listen(on_connection).map_err(describe_error)?;
        Ok(Some(Self {
            box_windows: BoxWindows::default(),
            questions: Questions::new(),
            activity: None,
            painter: Painter::new(fonts, screen.work_area()),
            screen,
            events,
            callers: HashMap::new(),
            pending_replies: Vec::new(),
            unconfirmed_boxes: Vec::new(),
            followers: HashSet::new(),
            requester_to_clear: HashMap::new(),
            if_caller_dies: HashMap::new(),
            read_activity,
            idle_timeout: IDLE_TIMEOUT,
            _listener_lock: listener_lock,
        }))
    }

    fn run(&mut self) -> Result<()> {
        let mut idle_since = None;
        loop {
            self.box_windows.remove_expired(Instant::now());
            while let Ok((caller, event)) = self.events.try_recv() {
                self.handle_event(caller, event);
            }
            self.refresh_windows()?;
            self.send_replies()?;

            let now = Instant::now();
            idle_since = if self.is_idle() { idle_since.or(Some(now)) } else { None };
            let exit_time = idle_since.map(|since| since + self.idle_timeout);
            if exit_time.is_some_and(|exit_time| exit_time <= now) {
                return Ok(());
            }
            let due_times =
                [exit_time, self.box_windows.next_change(now), self.questions.next_change(now)];
            let wake_time = due_times.into_iter().flatten().min();
            let timeout = wake_time.map(|wake_time| wake_time.saturating_duration_since(now));
            for (window, gesture) in self.screen.wait(timeout)? {
                self.handle_gesture(window, gesture)?;
            }
        }
    }

    fn is_idle(&self) -> bool {
        self.callers.is_empty() && self.box_windows.is_empty() && self.activity.is_none()
    }

    /// Offers the gesture to each kind of window. Only the one that owns `window` acts on it.
    fn handle_gesture(&mut self, window: WindowId, gesture: Gesture) -> Result<()> {
        if let Some(activity) = &mut self.activity {
            match activity.handle_gesture(window, gesture, &mut self.painter)? {
                ActivityChange::Nothing => {}
                ActivityChange::Raised => self.questions.raise()?,
                ActivityChange::Closed => {
                    self.activity = None;
                    self.questions.restart_input_delay();
                }
            }
        }
        if let Some(missed) = self.box_windows.handle_gesture(window, gesture, &self.painter) {
            self.activity = Some(Activity::read(missed.log.as_deref(), self.read_activity));
        }
        let answer = self.questions.handle_gesture(window, gesture, &mut self.painter)?;
        self.pending_replies.extend(answer);
        Ok(())
    }

    fn handle_event(&mut self, caller: CallerId, event: CallerEvent) {
        match event {
            CallerEvent::Connected(reply_sender) => {
                self.callers.insert(caller, reply_sender);
            }
            CallerEvent::Request(request) => {
                if let Some(reply) = self.handle_request(caller, request) {
                    self.pending_replies.push((caller, reply));
                }
            }
            CallerEvent::Died => {
                if let Some(missed) = self.if_caller_dies.get(&caller)
                    && self.questions.is_unanswered(caller)
                {
                    self.box_windows.count_missed(missed);
                }
                self.remove_caller(caller);
            }
        }
    }

    /// Carries out a request, and returns its reply. Returns `None` if the request needs no reply,
    /// or if the reply has to wait until the windows are up to date.
    fn handle_request(&mut self, caller: CallerId, request: DeskRequest) -> Option<DeskReply> {
        match request {
            DeskRequest::Leave => {
                self.remove_caller(caller);
                None
            }
            DeskRequest::Show(slot, box_contents) => self.put_box(caller, slot, box_contents, None),
            DeskRequest::Follow(slot, box_contents) => {
                self.put_box(caller, slot, box_contents, Some(caller))
            }
            DeskRequest::Update(box_contents) => match self.box_windows.slot_followed_by(caller) {
                Some(slot) => self.put_box(caller, slot, box_contents, Some(caller)),
                // The box has gone, which the caller learns from a separate `Withdrawn`.
                None => Some(DeskReply::Done),
            },
            DeskRequest::Clear(slot) => {
                self.box_windows.remove(&slot);
                Some(DeskReply::Done)
            }
            DeskRequest::ClearAll(requester) => {
                self.clear_all(&requester);
                Some(DeskReply::Done)
            }
            DeskRequest::ClearAllOnLeaving(requester) => {
                self.requester_to_clear.insert(caller, requester);
                None
            }
            DeskRequest::Status(slot) => Some(DeskReply::Showing(self.box_windows.showing(&slot))),
            DeskRequest::Ask(ask) => {
                let AskRequest { requester, question, limit, if_caller_dies } = *ask;
                if let Some(missed) = if_caller_dies {
                    self.if_caller_dies.insert(caller, missed);
                }
                Some(self.questions.enqueue(caller, &requester, question, limit))
            }
            DeskRequest::DialogStarted(process_id) => {
                self.questions.set_dialog_process(caller, process_id);
                None
            }
            DeskRequest::Missed(missed) => {
                self.box_windows.count_missed(&missed);
                Some(DeskReply::Done)
            }
            DeskRequest::ShowActivity(log) => {
                self.activity = Some(Activity::read(Some(log.as_ref()), self.read_activity));
                Some(DeskReply::Done)
            }
            DeskRequest::Retire => {
                self.idle_timeout = Duration::ZERO;
                Some(DeskReply::Done)
            }
        }
    }

    /// Forgets a caller that has left or died, and removes the boxes and questions that were to
    /// last only as long as its connection.
    fn remove_caller(&mut self, caller: CallerId) {
        self.callers.remove(&caller);
        self.followers.remove(&caller);
        self.if_caller_dies.remove(&caller);
        self.box_windows.remove_followed_by(caller);
        self.questions.remove(caller);
        if let Some(requester) = self.requester_to_clear.remove(&caller) {
            self.clear_all(&requester);
        }
    }

    fn clear_all(&mut self, requester: &Requester) {
        for caller in self.questions.withdraw_all_of(requester) {
            self.pending_replies.push((caller, DeskReply::Withdrawn));
        }
        self.box_windows.remove_all_of(requester);
    }

    /// Adds or replaces a box. Returns a reply only if the box is refused. Otherwise the reply
    /// depends on whether its window appears, and [`Self::send_replies`] finds that out.
    fn put_box(
        &mut self,
        caller: CallerId,
        slot: BoxSlot,
        box_contents: BoxContents,
        follower: Option<CallerId>,
    ) -> Option<DeskReply> {
        match self.box_windows.put(slot.clone(), box_contents, follower) {
            Ok(()) => {
                self.unconfirmed_boxes.push((caller, slot));
                self.followers.extend(follower);
                None
            }
            Err(TooMany) => Some(DeskReply::TooMany),
        }
    }

    /// Brings every window up to date. The boxes come last, because they must avoid the others.
    fn refresh_windows(&mut self) -> Result<()> {
        self.painter.area = self.screen.work_area();
        let has_windows =
            !self.box_windows.is_empty() || self.questions.is_showing() || self.activity.is_some();
        // A fullscreen program may hide the existing windows, so they are replaced with new ones.
        if has_windows && self.screen.check_for_fullscreen_change() {
            self.box_windows.close_windows();
            self.questions.recreate_window();
            if let Some(activity) = &mut self.activity {
                activity.close_window();
            }
        }
        self.screen.watch_for_fullscreen(has_windows);

        let mut kept_clear = Vec::new();
        if let Some(activity) = &mut self.activity {
            let has_new_window = activity.refresh(&self.screen, &mut self.painter)?;
            if has_new_window {
                self.questions.raise()?;
            }
            kept_clear.extend(activity.occupied_rect()?);
        }
        let replies = self.questions.refresh(&self.screen, &mut self.painter)?;
        self.pending_replies.extend(replies);
        kept_clear.extend(self.questions.occupied_rect(self.painter.area)?);
        self.box_windows.refresh(&self.screen, &mut self.painter, &kept_clear)
    }

    /// Tells the callers what has become of their boxes and questions. The windows must be up to
    /// date.
    fn send_replies(&mut self) -> Result<()> {
        for (caller, slot) in std::mem::take(&mut self.unconfirmed_boxes) {
            let reply = self.box_windows.wait_until_visible(&slot)?;
            self.pending_replies.push((caller, reply));
        }
        let has_lost_its_box =
            |follower: &CallerId| self.box_windows.slot_followed_by(*follower).is_none();
        for follower in self.followers.extract_if(has_lost_its_box) {
            self.pending_replies.push((follower, DeskReply::Withdrawn));
        }
        if !self.pending_replies.is_empty() {
            self.screen.sync()?;
            // The windows are on the screen now, so the slow search for fonts cannot delay them.
            self.painter.fonts.start_background_scan();
        }
        for (caller, reply) in self.pending_replies.drain(..) {
            if let Some(reply_sender) = self.callers.get(&caller) {
                // Sending fails only if the connection has closed, and then nobody needs the reply.
                let _ = reply_sender.send(reply);
            }
        }
        Ok(())
    }
}

/// Passes one caller's requests to the main thread, until the caller leaves or dies.
///
/// A second thread writes the replies, so a caller that does not read them blocks only that thread.
fn serve_connection(
    connection: &IpcConnection,
    caller: CallerId,
    events: &Sender<(CallerId, CallerEvent)>,
    waker: &Waker,
) {
    let (reply_sender, replies) = mpsc::channel();
    // Sending an event fails only while the desk is exiting.
    let _ = events.send((caller, CallerEvent::Connected(reply_sender)));
    let report = |event| {
        let _ = events.send((caller, event));
        waker.wake();
    };
    let is_leave = |request: &DeskRequest| matches!(request, DeskRequest::Leave);

    // To save time, the first request is passed on before the writing thread is started. The
    // exception is `Leave`, which the loop below has to see in order to stop.
    let mut requests = connection.messages();
    let mut first_request = requests.next();
    if let Some(request) = first_request.take_if(|request| !is_leave(request)) {
        report(CallerEvent::Request(request));
    }
    thread::scope(|scope| {
        let write_replies = move || {
            for reply in replies {
                if connection.send(&reply).is_err() {
                    break;
                }
            }
        };
        if thread::Builder::new().spawn_scoped(scope, write_replies).is_err() {
            // The caller can get no replies, so treat it as having left.
            report(CallerEvent::Request(DeskRequest::Leave));
            return;
        }
        for request in first_request.into_iter().chain(requests) {
            let is_last = is_leave(&request);
            report(CallerEvent::Request(request));
            if is_last {
                return;
            }
        }
        report(CallerEvent::Died);
    });
}
