//! A program that embeds the library, and treats signals as a C program does.
//!
//! It makes one call, and then writes the outcome and what has become of its signals to the file
//! that `HOST_REPORT` names. Its standard streams are left to the test.

#[cfg(not(target_os = "linux"))]
fn main() {
    eprintln!("test-host reads /proc, so it runs only on Linux");
    std::process::exit(1);
}

#[cfg(target_os = "linux")]
fn main() {
    linux::main();
}

#[cfg(target_os = "linux")]
mod linux {
    use std::sync::atomic::{AtomicU64, Ordering::SeqCst};
    use std::time::Duration;
    use std::{env, fs, io, mem, ptr, thread};

    use gx::{
        AskBlock, Cancellation, CmdBlock, Failure, MsgBlock, Options, Partition, Session, Wait,
    };

    /// Each signal that has had a handler at any moment, as a bit.
    static EVER_HANDLED: AtomicU64 = AtomicU64::new(0);

    pub fn main() {
        // SAFETY: this restores the default, which Rust's start-up has changed.
        unsafe { libc::signal(libc::SIGPIPE, libc::SIG_DFL) };
        if env::var_os("HOST_TIMER").is_some() {
            interrupt_this_thread_often();
        }
        thread::spawn(watch_handlers);
        let handled_before = signals("SigCgt");
        let others_before = [signals("SigBlk"), signals("SigIgn")];

        let args: Vec<String> = env::args().skip(1).collect();
        let outcome = call(&args).unwrap_or_else(|failure| failure.to_string());

        let new_handlers = (EVER_HANDLED.load(SeqCst) | signals("SigCgt")) & !handled_before;
        let is_unchanged =
            new_handlers == 0 && others_before == [signals("SigBlk"), signals("SigIgn")];
        let verdict = if is_unchanged { "signals unchanged" } else { "signals changed" };
        let report = env::var("HOST_REPORT").expect("a file for the report");
        fs::write(format!("{report}.draft"), format!("{outcome}\n{verdict}\n")).expect("a report");
        fs::rename(format!("{report}.draft"), report).expect("a report");
        if env::var_os("HOST_READS_AFTERWARDS").is_some() {
            io::copy(&mut io::stdin(), &mut io::stdout()).expect("the host's own input");
        }
    }

    fn call(args: &[String]) -> Result<String, Failure> {
        let mut options = Options::default();
        options.gx = env::var_os("HOST_GX").map(Into::into);
        let mut pc = Session::from_variables(options).expect("good variables");
        if let Ok(file) = env::var("HOST_CANCELS_AT") {
            pc = pc.cancelled_by(&cancellation_when_there_is(file));
        }
        let args: Vec<&str> = args.iter().map(String::as_str).collect();
        Ok(match args[..] {
            ["cmd", ref words @ ..] => {
                let mut wait = Wait::default();
                wait.timeout = Some(Duration::from_secs(50));
                wait.stdin = true;
                let mut block = CmdBlock::new(words.iter().copied());
                block.wait = Some(wait);
                format!("{:?}", pc.cmd(block)?.status)
            }
            ["gis", section, setting] => format!("{:?}", pc.gis(section, setting)?),
            ["ask", text] => format!("{:?}", pc.ask(AskBlock::new(text))?.reply),
            ["msg", text] => format!("{:?}", pc.show(&Partition::default(), MsgBlock::new(text))?),
            ["follow"] => format!("{:?}", pc.follow(&Partition::default(), MsgBlock::new(""))?),
            _ => panic!("unknown arguments: {args:?}"),
        })
    }

    fn cancellation_when_there_is(file: String) -> Cancellation {
        let cancellation = Cancellation::new();
        let cancellation_of_thread = cancellation.clone();
        thread::spawn(move || {
            while !fs::exists(&file).unwrap_or(false) {
                thread::sleep(Duration::from_millis(5));
            }
            cancellation_of_thread.cancel();
        });
        cancellation
    }

    /// One of the sets of signals in the main thread's status.
    fn signals(name: &str) -> u64 {
        let status = fs::read_to_string("/proc/self/status").expect("a status");
        let line = status.lines().find_map(|line| line.strip_prefix(name)).expect("the set");
        u64::from_str_radix(line.trim_start_matches([':', '\t']), 16).expect("hex digits")
    }

    fn watch_handlers() {
        loop {
            EVER_HANDLED.fetch_or(signals("SigCgt"), SeqCst);
            thread::sleep(Duration::from_millis(1));
        }
    }

    /// Does what a profiler or a language's runtime does, and lets no system call restart.
    fn interrupt_this_thread_often() {
        extern "C" fn do_nothing(_: libc::c_int) {}
        // SAFETY: a zeroed sigaction is valid, and the handler does nothing.
        let main_thread = unsafe {
            let mut action: libc::sigaction = mem::zeroed();
            action.sa_sigaction = do_nothing as *const () as usize;
            libc::sigaction(libc::SIGALRM, &action, ptr::null_mut());
            libc::pthread_self() as usize
        };
        thread::spawn(move || {
            loop {
                // SAFETY: the main thread lives for as long as the process does.
                unsafe { libc::pthread_kill(main_thread as libc::pthread_t, libc::SIGALRM) };
                thread::sleep(Duration::from_micros(200));
            }
        });
    }
}
