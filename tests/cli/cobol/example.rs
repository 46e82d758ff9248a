//! The example job, and the copybooks that it uses.

use std::fs;

use super::{DIALECTS, compile, library};
use crate::support::{Pc, Run, source};

fn install_gx_folder(pc: &Pc) {
    pc.program("cp").args(["-RT", &source("examples/gx-folder"), "."]).run().ok();
}

#[test]
#[ignore = "needs GnuCOBOL"]
fn the_example_job_runs_in_each_dialect_and_form_locally_and_through_an_agent() {
    let forms = DIALECTS.into_iter().flat_map(|dialect| [(dialect, "-fixed"), (dialect, "-free")]);
    for (dialect, form) in forms {
        let job = compile("examples/month-end.cob", dialect, form);
        for (answers, last_words, is_archived) in [
            ("yes\n\n", "The ledger is archived.\n", true),
            // The end of the operator's input cancels the dialog.
            ("yes\n", "The operator cancelled the archive.\n", false),
            ("no\n", "The operator declined to archive the ledger.\n", false),
        ] {
            for mut pc in Pc::both() {
                install_gx_folder(&pc);
                pc.answer(answers);
                let mut command = pc.job_program(&job);
                let run = command.env("COB_PRE_LOAD", library()).arg("2026-06").feed(answers);
                let output = run.ok().stdout();
                assert!(output.starts_with("Harbour Books Ltd: month end 2026-06\n"), "{run:?}");
                assert!(output.ends_with(last_words), "{run:?}");
                assert_eq!(pc.has("archive/ledger.csv"), is_archived);
                if pc.is_local() {
                    run.says("Month end: Closing 2026-06.").says("Month end: The report is ready.");
                }
                let status = pc.gx(&["msg", "--status", "--json", "--partition", "month-end"]);
                assert_eq!(status.json()["visible"], false);
            }
        }

        let pc = Pc::local();
        install_gx_folder(&pc);
        let mut failing = pc.admin(&["agent", "run", "--fail", "cmd=23902", "--", &job]);
        failing.env("COB_PRE_LOAD", library()).run().fails("EXIT 23902");
    }
}

#[test]
fn the_copybooks_keep_to_columns_8_to_72() {
    let copybooks: Vec<_> = fs::read_dir(source("cobol/copy")).unwrap().collect();
    assert_eq!(copybooks.len(), 5);
    for copybook in copybooks {
        for line in fs::read_to_string(copybook.unwrap().path()).unwrap().lines() {
            let is_placed = line.starts_with("       ") || line.starts_with("      *>");
            assert!(is_placed && line.len() <= 72, "{line}");
        }
    }
}
