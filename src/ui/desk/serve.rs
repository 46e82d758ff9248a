//! `gx helper desk`: takes orders, keeps the screen in step, and sleeps in between.

use std::collections::{HashMap, HashSet};
use std::path::Path;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};
use std::sync::mpsc::{self, Receiver, Sender};
use std::thread;
use std::time::{Duration, Instant};

use super::Result;
use super::asking::Asking;
use super::look::{Fonts, Pen};
use super::orders::{CallerId, Order, Receipt};
use super::os::{Screen, Waker};
use super::wall::Wall;
use crate::ipc::{Claim, Line};
use crate::process::{announce, ends_within};
use crate::ui::{Notice, Party, Slot};

/// How long an idle desk waits for another call.
const LINGER: Duration = Duration::from_secs(5);

enum Post {
    Arrived(Sender<Receipt>),
    Order(Order),
}

struct Desk {
    // Windows first, so that they go before the screen does.
    wall: Wall,
    asking: Asking,
    pen: Pen,
    screen: Screen,
    posts: Receiver<(CallerId, Post)>,
    callers: HashMap<CallerId, Sender<Receipt>>,
    /// To be sent once the screen shows what they say.
    receipts: Vec<(CallerId, Receipt)>,
    new_boxes: Vec<(CallerId, Slot)>,
    /// The callers that follow a box, and have yet to be told that it has gone.
    followers: HashSet<CallerId>,
    /// The party whose boxes go with each of these callers.
    party_to_clear: HashMap<CallerId, Party>,
    linger: Duration,
    _claim: Claim,
}

pub fn serve(address: &Path) {
    let opened = Desk::open(address);
    announce(&opened);
    if let Ok(Some(mut desk)) = opened {
        // An error means that the desktop has gone. Callers learn of it as their lines close.
        let _ = desk.run();
    }
}

impl Desk {
    /// `None` if another desk was quicker.
    fn open(address: &Path) -> Result<Option<Self>> {
        let mut claim = Ok(None);
        ends_within(LINGER, || {
            claim = Claim::take(address);
            matches!(claim, Ok(None)) && Line::connect(address).is_err()
        });
        let unwritable = |error| format!("{} cannot be made: {error}", address.display());
        let Some(claim) = claim.map_err(unwritable)? else { return Ok(None) };
        let fonts = thread::spawn(Fonts::load);
        let screen = Screen::open()?;
        let fonts = fonts.join().map_err(|_| "a font is damaged")??;
        let ((sender, posts), waker, numbers) =
            (mpsc::channel(), screen.waker(), AtomicU64::new(0));
        claim
            .listen(move |line| attend(&line, numbers.fetch_add(1, Relaxed), &sender, &waker))
            .map_err(unwritable)?;
        Ok(Some(Self {
            wall: Wall::default(),
            asking: Asking::new(),
            pen: Pen::new(fonts, screen.work_area()),
            screen,
            posts,
            callers: HashMap::new(),
            receipts: Vec::new(),
            new_boxes: Vec::new(),
            followers: HashSet::new(),
            party_to_clear: HashMap::new(),
            linger: LINGER,
            _claim: claim,
        }))
    }

    fn run(&mut self) -> Result<()> {
        let mut idle_since = None;
        loop {
            self.wall.expire(Instant::now());
            while let Ok((caller, post)) = self.posts.try_recv() {
                self.take(caller, post);
            }
            self.refresh()?;
            let now = Instant::now();
            let is_idle = self.callers.is_empty() && self.wall.is_empty();
            idle_since = is_idle.then(|| idle_since.unwrap_or(now));
            let closing = idle_since.map(|since| since + self.linger);
            if closing.is_some_and(|closing| closing <= now) {
                return Ok(());
            }
            let wake = [closing, self.wall.next_change(now), self.asking.next_change(now)];
            let limit =
                wake.into_iter().flatten().min().map(|at| at.saturating_duration_since(now));
            for (window, gesture) in self.screen.wait(limit)? {
                self.wall.feel(window, gesture, &mut self.pen);
                self.receipts.extend(self.asking.feel(window, gesture, &mut self.pen)?);
            }
        }
    }

    fn take(&mut self, caller: CallerId, post: Post) {
        let receipt = match post {
            Post::Arrived(outbox) => return drop(self.callers.insert(caller, outbox)),
            Post::Order(Order::Leave) => {
                self.callers.remove(&caller);
                self.followers.remove(&caller);
                self.wall.release(caller);
                if let Some(party) = self.party_to_clear.remove(&caller) {
                    self.wall.remove(|slot| slot.party.is(&party));
                }
                return self.asking.leave(caller);
            }
            Post::Order(Order::Show(slot, notice)) => return self.put(caller, slot, notice, None),
            Post::Order(Order::Follow(slot, notice)) => {
                return self.put(caller, slot, notice, Some(caller));
            }
            Post::Order(Order::Update(notice)) => match self.wall.followed_by(caller) {
                Some(slot) => return self.put(caller, slot, notice, Some(caller)),
                None => Receipt::Done,
            },
            Post::Order(Order::Clear(slot)) => self.wall.remove(|other| *other == slot),
            Post::Order(Order::ClearAll(party)) => {
                for asker in self.asking.withdraw(&party) {
                    self.receipts.push((asker, Receipt::Withdrawn));
                }
                self.wall.remove(|slot| slot.party.is(&party))
            }
            Post::Order(Order::ClearAllOnLeaving(party)) => {
                self.party_to_clear.insert(caller, party);
                return;
            }
            Post::Order(Order::Status(slot)) => Receipt::Showing(self.wall.showing(&slot)),
            Post::Order(Order::Ask { party, question, limit }) => {
                self.asking.join(caller, party, question, limit)
            }
            Post::Order(Order::Retire) => {
                self.linger = Duration::ZERO;
                Receipt::Done
            }
        };
        self.receipts.push((caller, receipt));
    }

    fn put(&mut self, caller: CallerId, slot: Slot, notice: Notice, follower: Option<CallerId>) {
        match self.wall.put(slot.clone(), notice, follower) {
            Ok(()) => {
                self.new_boxes.push((caller, slot));
                self.followers.extend(follower);
            }
            Err(_) => self.receipts.push((caller, Receipt::TooMany)),
        }
    }

    fn refresh(&mut self) -> Result<()> {
        self.pen.area = self.screen.work_area();
        self.receipts.extend(self.asking.refresh(&self.screen, &mut self.pen)?);
        let question = self.asking.place(self.pen.area)?;
        self.wall.refresh(&self.screen, &mut self.pen, question)?;
        for (caller, slot) in std::mem::take(&mut self.new_boxes) {
            self.receipts.push((caller, self.wall.confirm(&slot)?));
        }
        for follower in self.followers.extract_if(|it| self.wall.followed_by(*it).is_none()) {
            self.receipts.push((follower, Receipt::Withdrawn));
        }
        if !self.receipts.is_empty() {
            self.screen.sync()?;
            self.pen.fonts.seek_others();
        }
        for (caller, receipt) in self.receipts.drain(..) {
            self.callers.get(&caller).map(|outbox| outbox.send(receipt));
        }
        Ok(())
    }
}

/// A caller that does not read its receipts holds up only a thread of its own.
fn attend(line: &Line, caller: CallerId, posts: &Sender<(CallerId, Post)>, waker: &Waker) {
    let (outbox, receipts) = mpsc::channel();
    let _ = posts.send((caller, Post::Arrived(outbox)));
    let post = |order| {
        let _ = posts.send((caller, Post::Order(order)));
        waker.wake();
    };
    let mut orders = line.messages().take_while(|order| !matches!(order, Order::Leave)).fuse();
    // The first need not wait for that thread.
    orders.by_ref().take(1).for_each(post);
    thread::scope(|scope| {
        let answer = move || receipts.iter().try_for_each(|receipt| line.send(&receipt));
        if thread::Builder::new().spawn_scoped(scope, answer).is_ok() {
            orders.for_each(post);
        }
        post(Order::Leave);
    });
}
