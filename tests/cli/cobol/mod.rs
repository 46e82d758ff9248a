//! COBOL programs call the routines through `libgxcob.so`, in each dialect that gx supports.
//!
//! Most tests run `tests/cobol/caller.cob`, whose arguments set fields and make calls. For each
//! call it prints whether ON EXCEPTION ran, and then RETURN-CODE, GX-COND and GX-CRES. In a text,
//! `~` stands for a zero byte.

mod bad_calls;
mod codes;
mod example;
mod routines;

use std::ffi::OsStr;
use std::path::Path;
use std::process::Command;
use std::sync::LazyLock;
use std::{fs, process};

use crate::support::{Outcome, Pc, Run, source, text};

const DIALECTS: [&str; 3] = ["default", "ibm", "mf"];

const OK: &str = "ok 0 0 0";

/// `tests/cobol/caller.cob`, compiled in one dialect.
struct Caller {
    dialect: &'static str,
    program: String,
}

impl Caller {
    fn all() -> impl Iterator<Item = &'static Self> {
        static CALLERS: LazyLock<[Caller; 3]> = LazyLock::new(|| {
            DIALECTS.map(|dialect| Caller {
                dialect,
                program: compile("tests/cobol/caller.cob", dialect, "-fixed"),
            })
        });
        CALLERS.iter().inspect(|caller| println!("-std={}", caller.dialect))
    }

    /// Each dialect, with a new PC for each way of reaching one.
    fn all_with_each_pc() -> impl Iterator<Item = (&'static Self, Pc)> {
        Self::all().flat_map(|caller| Pc::both().map(move |pc| (caller, pc)))
    }

    fn command(&self, pc: &Pc, steps: &[impl AsRef<OsStr>]) -> Command {
        let mut command = pc.job_program(&self.program);
        command.env("COB_PRE_LOAD", library()).args(steps);
        command
    }

    fn run(&self, pc: &Pc, steps: &[&str]) -> Outcome {
        self.command(pc, steps).run()
    }

    /// Runs under `gx agent run` with these flags.
    fn run_with_test_agent(&self, pc: &Pc, flags: &[&str], steps: &[&str]) -> Outcome {
        let mut command = pc.admin(&["agent", "run"]);
        command.args(flags).arg("--").arg(&self.program).args(steps);
        command.env("COB_PRE_LOAD", library()).run()
    }
}

fn library() -> String {
    let library = Path::new(env!("CARGO_BIN_EXE_gx")).with_file_name("libgxcob.so");
    assert!(library.exists(), "run `cargo build --workspace` first");
    text(&library)
}

/// Gives the program's path. `form` is `-fixed` or `-free`.
fn compile(file: &str, dialect: &str, form: &str) -> String {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join("cobol");
    fs::create_dir_all(&folder).unwrap();
    let name = text(Path::new(file).file_stem().unwrap().as_ref());
    let program = folder.join(format!("{name}-{dialect}{form}"));
    // Another run of the tests may be using the program, so it is replaced and not rewritten.
    let draft = program.with_extension(process::id().to_string());
    let mut cobc = Command::new("cobc");
    cobc.args(["-x", &format!("-std={dialect}"), form, "-I", &source("cobol/copy"), "-o"]);
    let compiled = cobc.arg(&draft).arg(source(file)).run();
    assert!(!compiled.ok().stderr().contains(".cpy"), "{compiled:?}");
    fs::rename(draft, &program).unwrap();
    text(&program)
}
