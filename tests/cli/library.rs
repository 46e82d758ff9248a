//! The library, called from this process: its sinks, its input, its handlers and its cancellation.

use std::io::{self, Cursor, Read, Write};
use std::net::TcpListener;
use std::panic::{RefUnwindSafe, UnwindSafe};
use std::sync::mpsc::{self, Receiver, Sender};
use std::sync::{Arc, Mutex};
use std::thread;
use std::time::Duration;

use gx::{
    ArcBlock, AskBlock, Cancellation, CmdBlock, Code, Failure, FetchBlock, MsgBlock, Options,
    Partition, Progress, Session, Started, Ui, Wait,
};

use crate::support::{
    Pc, Run, TerminalOperator, child, example, is_held, noise, release, wait_until,
};

const CANCELLED: u32 = 1223;

type Captured<T> = Arc<Mutex<Vec<T>>>;

/// A local session shares this process's variables. With a GX.INI in its GX folder, it has no
/// reason to look at the real configuration folder.
fn session(pc: &Pc) -> Session {
    pc.write("GX.INI", "[general]\nCompany=Acme\n");
    if !pc.is_local() {
        return Session::remote(pc.ticket_for(&pc.agent().address));
    }
    let mut options = Options::default();
    options.home = Some(pc.path(""));
    options.ui = Ui::Terminal;
    Session::local(options)
}

fn waited(args: &[&str]) -> CmdBlock {
    let mut block = CmdBlock::new([child().as_str()].iter().chain(args).copied());
    block.wait = Some(Wait::default());
    block
}

fn with_input(args: &[&str]) -> CmdBlock {
    let mut block = waited(args);
    block.wait.as_mut().unwrap().stdin = true;
    block
}

fn copy_to(to: &str) -> ArcBlock {
    let mut block = ArcBlock::new("-");
    block.to = Some(to.into());
    block
}

fn taken<T>(captured: &Captured<T>) -> Vec<T> {
    std::mem::take(&mut captured.lock().unwrap())
}

/// Makes `call` on another thread, and cancels it once `is_under_way` holds.
fn cancel_when<T: Send + std::fmt::Debug>(
    session: Session,
    call: impl FnOnce(Session) -> Result<T, Failure> + Send,
    is_under_way: impl FnMut() -> bool,
) -> Failure {
    let cancellation = Cancellation::new();
    let session = session.cancelled_by(&cancellation);
    thread::scope(|scope| {
        let caller = scope.spawn(|| call(session));
        wait_until("the call to be under way", is_under_way);
        cancellation.cancel();
        let failure = caller.join().unwrap().unwrap_err();
        assert!(failure.is_cancelled(), "{failure}");
        failure
    })
}

/// An input that gives what the test sends it, and blocks in between.
struct FedInput {
    chunks: Receiver<io::Result<Vec<u8>>>,
    reads: Captured<()>,
}

impl FedInput {
    fn new() -> (Self, Sender<io::Result<Vec<u8>>>, Captured<()>) {
        let (sender, chunks) = mpsc::channel();
        let reads = Captured::default();
        (Self { chunks, reads: Arc::clone(&reads) }, sender, reads)
    }
}

impl Read for FedInput {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.reads.lock().unwrap().push(());
        self.chunks.recv().unwrap_or(Ok(Vec::new()))?.as_slice().read(buffer)
    }
}

struct FailingSink(io::ErrorKind);

impl Write for FailingSink {
    fn write(&mut self, _: &[u8]) -> io::Result<usize> {
        Err(self.0.into())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

#[test]
fn a_program_reads_the_source_and_writes_to_the_sinks() {
    for pc in Pc::both() {
        let (stdout, stderr) = (Captured::default(), Captured::default());
        let session = session(&pc).stdout(Arc::clone(&stdout)).stderr(Arc::clone(&stderr));
        assert_eq!(session.cmd(waited(&["fail", "out", "err", "3"])).unwrap().status, Some(3));
        assert_eq!((taken(&stdout), taken(&stderr)), (b"out".into(), b"err".into()));

        let bytes = noise(3 << 20);
        session.clone().input(Cursor::new(bytes.clone())).cmd(with_input(&["cat"])).unwrap();
        assert!(taken(&stdout) == bytes);

        session.reserve_stdout(true).cmd(waited(&["say", "out", ""])).unwrap();
        assert_eq!((taken(&stdout), taken(&stderr)), (Vec::new(), b"out".into()));
    }
}

#[test]
fn a_sink_that_fails_ends_the_output_and_only_a_closed_one_is_no_failure() {
    for pc in Pc::both() {
        let failing = |kind| {
            let sink = Arc::new(Mutex::new(FailingSink(kind)));
            session(&pc).stdout(sink).stderr(Captured::default())
        };
        let ran = failing(io::ErrorKind::BrokenPipe).cmd(waited(&["endless"])).unwrap();
        assert_ne!(ran.status, Some(0));
        let failure = failing(io::ErrorKind::StorageFull).cmd(waited(&["endless"])).unwrap_err();
        assert_eq!((failure.cres(), failure.started()), (Some(112), Some(Started::Yes)));
    }
}

#[test]
fn a_source_that_fails_or_panics_fails_the_call_and_leaves_no_copy() {
    struct PanickingInput;
    impl Read for PanickingInput {
        fn read(&mut self, _: &mut [u8]) -> io::Result<usize> {
            panic!("this panic is part of the test");
        }
    }
    let failing_input = || {
        let (input, chunks, _) = FedInput::new();
        chunks.send(Ok(b"half".into())).unwrap();
        chunks.send(Err(io::ErrorKind::PermissionDenied.into())).unwrap();
        input
    };
    for pc in Pc::both() {
        let session = session(&pc).stdout(Captured::default());
        let failure = session.clone().input(failing_input()).cmd(with_input(&["cat"])).unwrap_err();
        assert_eq!(failure.cres(), Some(5), "{failure}");
        let failure = session.clone().input(failing_input()).send_input(copy_to("a")).unwrap_err();
        assert_eq!(failure.cres(), Some(5), "{failure}");
        let failure = session.input(PanickingInput).send_input(copy_to("a")).unwrap_err();
        assert!(failure.message().contains("panicked"), "{failure}");
        assert!(!pc.has("a"));
    }
}

#[test]
fn input_that_comes_after_its_call_has_ended_goes_to_the_next_call() {
    for pc in Pc::both() {
        let (input, chunks, reads) = FedInput::new();
        let session = session(&pc).input(input);
        let is_reading = || !reads.lock().unwrap().is_empty();
        cancel_when(session.clone(), |pc| pc.send_input(copy_to("first")), is_reading);
        chunks.send(Ok(b"late".into())).unwrap();
        drop(chunks);
        session.send_input(copy_to("second")).unwrap();
        assert_eq!(pc.read("second"), "late");
        wait_until("the first copy to go", || pc.list("") == ["GX.INI", "second"]);
    }
}

#[test]
fn copies_report_their_progress_and_a_fetched_file_can_go_to_the_sink() {
    const SIZE: u64 = 9 << 20;
    let bytes = noise(SIZE as usize);
    for pc in Pc::both() {
        let (steps, stdout) = (Captured::<Progress>::default(), Captured::default());
        let recorded = Arc::clone(&steps);
        let session = session(&pc).on_progress(move |step| recorded.lock().unwrap().push(step));
        let steps = || Vec::from_iter(taken(&steps).iter().map(|step| (step.done, step.total)));

        session.clone().input(Cursor::new(bytes.clone())).send_input(copy_to("big")).unwrap();
        assert_eq!(steps(), [(8 << 20, None), (SIZE, Some(SIZE))]);

        let mut block = FetchBlock::default();
        block.file = Some("big".into());
        block.to = Some("-".into());
        session.stdout(Arc::clone(&stdout)).fetch(block).unwrap();
        assert!(taken(&stdout) == bytes);
        assert_eq!(steps(), [(8 << 20, Some(SIZE)), (SIZE, Some(SIZE))]);
    }
}

#[test]
fn a_note_goes_to_its_handler() {
    let pc = Pc::remote();
    let notes = Captured::<String>::default();
    let recorded = Arc::clone(&notes);
    let session = session(&pc).on_note(move |note| recorded.lock().unwrap().push(note.into()));
    session.msg(&Partition::default(), MsgBlock::new("text")).unwrap();
    let notes = taken(&notes);
    assert!(notes.len() == 1 && notes[0].starts_with("the box went to"), "{notes:?}");
}

#[test]
fn a_call_that_is_cancelled_beforehand_does_nothing() {
    let cancellation = Cancellation::new();
    cancellation.cancel();
    for pc in Pc::both() {
        let session = session(&pc).cancelled_by(&cancellation);
        let failure = session.cmd(waited(&["append", &pc.path("ran")])).unwrap_err();
        assert!(failure.is_cancelled() && !pc.has("ran"));
        assert_eq!((failure.cres(), failure.started()), (Some(CANCELLED), Some(Started::No)));
        assert_eq!(session.gis("a", "b").unwrap_err().code(), Code::GisUnexpected);
        assert!(session.send(ArcBlock::new(pc.path("missing"))).unwrap_err().is_cancelled());

        let session = session.cancelled_by(&Cancellation::new());
        assert_eq!(session.gis("general", "Company").unwrap().as_deref(), Some("Acme"));
        assert!(!session.path("%Nowhere").unwrap_err().is_cancelled());
    }
}

#[test]
fn a_cancelled_wait_returns_while_its_program_runs_on() {
    for pc in Pc::both() {
        let (held, stdout) = (pc.path("held"), Captured::default());
        let call = |pc: Session| pc.cmd(waited(&["say-hold-say", "first", &held, "last"]));
        let has_begun = || is_held(&held) && !stdout.lock().unwrap().is_empty();
        let failure = cancel_when(session(&pc).stdout(Arc::clone(&stdout)), call, has_begun);
        assert_eq!((failure.cres(), failure.started()), (Some(CANCELLED), Some(Started::Yes)));
        assert!(is_held(&held));
        release(&held);
        assert_eq!(taken(&stdout), b"first");
    }
}

#[test]
fn the_program_of_a_cancelled_call_still_ends_at_its_timeout() {
    for pc in Pc::both() {
        let held = pc.path("held");
        let mut block = waited(&["hold", &held]);
        block.wait.as_mut().unwrap().timeout = Some(Duration::from_secs(4));
        cancel_when(session(&pc), |pc| pc.cmd(block), || is_held(&held));
        wait_until("the program to be ended", || !is_held(&held));
    }
}

#[test]
fn a_copy_that_is_cancelled_halfway_leaves_nothing() {
    for pc in Pc::both() {
        let cancellation = Cancellation::new();
        let session = session(&pc).cancelled_by(&cancellation).input(io::repeat(b'x'));
        let session = session.on_progress(move |_| cancellation.cancel());
        let failure = session.send_input(copy_to("endless")).unwrap_err();
        assert!(failure.is_cancelled(), "{failure}");
        assert_eq!((failure.code(), failure.cres()), (Code::ArcFailed, Some(CANCELLED)));
        wait_until("the partial copy to go", || pc.list("") == ["GX.INI"]);
    }
}

#[test]
fn a_cancelled_question_is_withdrawn() {
    let pc = Pc::remote();
    let operator = TerminalOperator::start(&pc);
    let ask = |pc: Session| pc.ask(AskBlock::new("Post now?"));
    cancel_when(Session::remote(&operator.ticket), ask, || operator.shown().contains("Post now?"));
    operator.sees("No longer asked: the job has gone");
}

#[test]
fn the_wait_for_a_pc_can_be_cancelled() {
    let listener = TcpListener::bind("127.0.0.1:0").unwrap();
    listener.set_nonblocking(true).unwrap();
    let ticket = Pc::remote().ticket_for(&listener.local_addr().unwrap().to_string());
    let session = Session::remote(ticket).wait_for(Duration::from_secs(3600));
    let failure = cancel_when(session, |pc| pc.cmd(waited(&[])), || listener.accept().is_ok());
    assert_eq!(failure.started(), Some(Started::No));
}

#[test]
fn threads_share_a_session_and_each_keeps_its_own_output() {
    fn can_be_shared<T: Send + Sync + Clone + UnwindSafe + RefUnwindSafe>() {}
    can_be_shared::<Session>();
    can_be_shared::<Cancellation>();

    for pc in Pc::both() {
        let session = &session(&pc);
        thread::scope(|scope| {
            for number in 0..8 {
                scope.spawn(move || {
                    let (word, stdout) = (format!("thread {number}"), Captured::default());
                    let own = session.clone().stdout(Arc::clone(&stdout));
                    own.input(Cursor::new(word.clone())).cmd(with_input(&["cat"])).unwrap();
                    assert_eq!(taken(&stdout), word.as_bytes());
                    assert_eq!(session.gis("general", "Company").unwrap().unwrap(), "Acme");
                });
            }
        });
    }
}

#[test]
fn the_example_captures_a_remote_programs_output() {
    let (pc, example, child) = (Pc::local(), example("capture-output"), child());
    let job = ["agent", "run", "--", &example, &child, "say", "one\ntwo\n", ""];
    pc.admin(&job).run().prints("  1 one\n  2 two");

    let mut job = pc.program(&example);
    job.env("GX_WAIT_FOR", "soon").arg(&child).run().status(1).says("GX_WAIT_FOR is \"soon\"");
}
