use std::fs;
use std::io::Read;
use std::net::TcpListener;
use std::sync::Arc;
use std::thread;
use std::time::Instant;

use gx::remote::CallWriter;
use gx::remote::protocol::Tag;
use rustls::pki_types::PrivatePkcs8KeyDer;
use serde_json::{Value, json};

use crate::support::{Outcome, PATIENCE, Pc, Run, noise};

#[test]
fn a_file_arrives_whole_with_its_time() {
    for pc in Pc::both() {
        let (bytes, to) = (noise(3_000_000), pc.path("../job"));
        let source = pc.write("out/.März 1.bin", &bytes);
        let call = pc.gx(&["fetch", ".März 1.bin", "--dir", "out", "--to", &to, "--json"]);
        let copy = pc.path("../job/.März 1.bin");
        assert_eq!(
            call.json(),
            json!({"ok": true, "source": source, "destination": copy, "bytes": 3_000_000})
        );
        let time = |path| fs::metadata(path).unwrap().modified().unwrap();
        assert!(fs::read(&copy).unwrap() == bytes && time(&copy) == time(&source));
        assert!(pc.gx(&["fetch", &source, "--to", "-"]).ok().0.stdout == bytes);
    }
}

#[test]
fn nothing_is_replaced_unasked_and_failures_have_arcs_codes() {
    for pc in Pc::both() {
        pc.write("a", "new");
        let to = pc.write("../job/b", "old");
        pc.gx(&["fetch", "a", "--to", &to]).fails("EXIT 23915").cres(80);
        pc.gx(&["fetch", "missing", "--to", &to, "--overwrite"]).cres(2);
        pc.gx(&["fetch", "%No/a", "--to", &to, "--overwrite"]).fails("EXIT 23916");
        pc.gx(&["fetch", " "]).fails("STOP 23910");
        assert_eq!(pc.read("../job/b"), "old");
        pc.gx(&["fetch", "a", "--to", &to, "--overwrite"]).prints(&to);
        assert_eq!(pc.read("../job/b"), "new");
    }
    let pc = Pc::local();
    pc.write("a", "");
    pc.gx(&["fetch", "a", "--overwrite"]).cres(32).says("the source itself");
}

#[test]
fn the_operator_picks_with_no_grant_or_cancels() {
    for mut pc in [Pc::local(), Pc::granting(&[])] {
        pc.write("bank/june.csv", "1,2");
        pc.write("bank/.profile", "");
        let to = pc.path("../job");
        let mut pick = |typed| {
            pc.answer(typed);
            pc.gx(&["fetch", "--dir", "bank", "--filter", "*.csv", "--to", &to])
        };
        pick("").fails("EXIT 23917");
        pick(".profile\n").cres(123).says("--to");
        pick("june.csv\n").ok();
        assert_eq!(pc.list("../job"), ["june.csv"]);
    }
}

#[test]
fn a_named_file_needs_its_grant_or_consent() {
    let mut pc = Pc::granting(&["read=open", "write=drop", "open"]);
    for name in ["open/deep/a", "opener/b", "drop/c", "../temp/d"] {
        pc.write(name, "text");
    }
    pc.gx(&["fetch", "open/deep/a"]).ok();
    for name in ["opener/b", "open/../opener/b", "drop/c", "%TEMP/d"] {
        pc.gx(&["fetch", name]).cres(5).says("lacks the grant read=");
    }
    #[cfg(unix)]
    {
        std::os::unix::fs::symlink("../opener/b", pc.path("open/link")).unwrap();
        pc.gx(&["fetch", "open/link"]).cres(5);
    }
    pc.answer("yes\n");
    pc.gx(&["fetch", "opener/b"]).ok();
    assert_eq!(pc.list("../job"), ["a", "b"]);
    let line: Value =
        serde_json::from_str(pc.read("../state/agent.log").lines().last().unwrap()).unwrap();
    assert_eq!([&line["routine"], &line["operator"]], ["fetch", "allowed"]);
    assert_eq!(line["resolved"]["source"], pc.path("opener/b"));

    let pc = Pc::remote();
    pc.gx(&["fetch", &pc.path("../config/identity.ini")]).cres(5).says("gx's own");
}

/// Makes a call to a PC with the right certificate, which sends `frames` whatever it is asked.
fn against(pc: &Pc, args: &[&str], frames: &[(Tag, String)]) -> Outcome {
    let listener = TcpListener::bind("127.0.0.1:0").unwrap();
    let ticket = pc.ticket_for(&listener.local_addr().unwrap().to_string());
    let identity = ini::Ini::load_from_str(&pc.read("../config/identity.ini")).unwrap();
    let der = |name| hex::decode(identity.get_from(None::<&str>, name).unwrap()).unwrap();
    let key = PrivatePkcs8KeyDer::from(der("key")).into();
    #[expect(deprecated, reason = "ring has no post-quantum key exchange, and is what gx uses")]
    let tls = rustls::ServerConfig::builder_with_provider(
        rustls::crypto::ring::default_provider().into(),
    );
    let tls = tls.with_safe_default_protocol_versions().unwrap().with_no_client_auth();
    let tls = Arc::new(tls.with_single_cert(vec![der("certificate").into()], key).unwrap());
    thread::scope(|scope| {
        scope.spawn(|| {
            let (socket, tls) =
                (listener.accept().unwrap().0, rustls::ServerConnection::new(tls).unwrap());
            let (link, mut incoming) =
                CallWriter::open(Arc::new(socket.into()), tls.into(), Instant::now() + PATIENCE)
                    .unwrap();
            frames.iter().for_each(|(tag, payload)| _ = link.send(*tag, payload.as_bytes()));
            link.finish_sending();
            let _ = incoming.read_to_end(&mut Vec::new());
        });
        pc.job(&ticket, args).run()
    })
}

#[test]
fn a_pc_that_lies_writes_nothing() {
    let pc = Pc::remote();
    let frames = |name: &str, bytes: Value, summed: &str| {
        let offer = json!({"file": {"name": name, "facts": {"bytes": bytes, "modified": 0, "mode": 0o4777}}});
        let checksum = format!("{:032x}", twox_hash::XxHash3_128::oneshot(summed.as_bytes()));
        let answer = json!({"done": {"fetched": {"source": "x", "checksum": checksum}}});
        [
            (Tag::Signal, offer.to_string()),
            (Tag::Stdout, "abc".into()),
            (Tag::Answer, answer.to_string()),
        ]
    };
    for name in ["../up", "/tmp/x", r"a\b", ".bashrc", "..", "", "a\nb"] {
        against(&pc, &["fetch"], &frames(name, json!(3), "abc")).cres(123);
    }
    against(&pc, &["fetch", "a"], &frames("Makefile", json!(3), "abc")).cres(123);
    for (bytes, summed, cres) in [
        (json!(2), "abc", 32),
        (json!(4), "abc", 32),
        (json!(3), "abd", 23),
        (json!(null), "abc", 64),
    ] {
        for to in [".", "-"] {
            let call = against(&pc, &["fetch", "--to", to], &frames("a", bytes.clone(), summed));
            assert_eq!(call.cres(cres).stdout(), "");
        }
    }
    let honest = frames("a", json!(3), "abc");
    against(&pc, &["fetch"], &honest[..2]).cres(64);
    against(&pc, &["fetch"], &honest[2..]).cres(13);
    against(&pc, &["gis", "s", "k"], &honest).fails("STOP 23936");
    assert!(pc.list("../job").is_empty() && !pc.has("../up"));

    against(&pc, &["fetch"], &honest).ok();
    assert_eq!(pc.read("../job/a"), "abc");
    #[cfg(unix)]
    assert_eq!(
        std::os::unix::fs::MetadataExt::mode(&fs::metadata(pc.path("../job/a")).unwrap()) & 0o7111,
        0
    );
}

#[test]
fn a_title_tells_the_operator_which_file_is_wanted() {
    let mut pc = Pc::local();
    pc.answer("");
    pc.gx(&["fetch", "--title", "June\x1b[2J"]).says("June\\u{1b}[2J (Enter accepts");
    pc.gx(&["fetch", "--title", "June", "a.txt"]).status(2);
    pc.gx(&["fetch", "--title", &"x".repeat(8193)]).says("the title and the filters");
}
