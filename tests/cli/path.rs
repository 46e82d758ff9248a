use crate::support::Pc;

const INI: &str = r"[general]
LocalTempDirectory=C:\TEMPORARY

[folders]
DTEMP1=D:\TEMPORARY
DTEMP2=F:\TEMPORARY
BOTH=D:\FROM-INI
TEMP=X:\RESERVED
XML=X:\RESERVED
Slashed=D:\OUT\
Nested=%DTEMP1\2026
Relative=spool
";

/// What the routine's documentation fixes.
const DOCUMENTED: &[(&str, &str)] = &[
    (r"C:\WINDOWS\EXAMPLE.TXT", r"C:\WINDOWS\EXAMPLE.TXT"),
    (r"\\SERVER1\SHARE\EXAMPLE.TXT", r"\\SERVER1\SHARE\EXAMPLE.TXT"),
    ("EXAMPLE.TXT", r"C:\GX\EXAMPLE.TXT"),
    (r".\EXAMPLE.TXT", r"C:\GX\EXAMPLE.TXT"),
    (r"SUBDIR\EXAMPLE.TXT", r"C:\GX\SUBDIR\EXAMPLE.TXT"),
    (r"%TEMP\EXAMPLE.HTML", r"C:\TEMPORARY\EXAMPLE.HTML"),
    (r"%WINDOWS\EXAMPLE.XML", r"C:\Windows\EXAMPLE.XML"),
    (r"%DTEMP1\EXAMPLE.TXT", r"D:\TEMPORARY\EXAMPLE.TXT"),
    (r"%DTEMP2\EXAMPLE.TXT", r"F:\TEMPORARY\EXAMPLE.TXT"),
    (r"%DTEMP3\EXAMPLE.TXT", r"G:\TEMPORARY\EXAMPLE.TXT"),
    (r"%BOTH\a", r"D:\FROM-INI\a"),
    (r"%XML\a.xml", r"C:\GX\XML\a.xml"),
    (r"%TCPIIMAGES\a.bmp", r"C:\GX\PFPrintImage\a.bmp"),
];

/// Our own decisions.
const OURS: &[(&str, &str)] = &[
    (r"C:\%DTEMP3\EXAMPLE.TXT", r"C:\%DTEMP3\EXAMPLE.TXT"),
    (r"%temp%\a", r"C:\TEMPORARY\a"),
    ("%DTEMP1", r"D:\TEMPORARY"),
    ("%dtemp3/a/b", r"G:\TEMPORARY\a\b"),
    (r"%Slashed\a", r"D:\OUT\a"),
    (r"%Nested\a", r"D:\TEMPORARY\2026\a"),
    (r"%Relative\a", r"C:\GX\spool\a"),
    (r".\a\..\b.txt", r"C:\GX\b.txt"),
    (r"..\..\..\x", r"C:\x"),
    (r"\x.txt", r"C:\x.txt"),
];

#[test]
fn names_resolve_by_the_rules() {
    for mut pc in Pc::both() {
        pc.set("GX_INI", pc.write("settings.ini", INI));
        pc.set("GX_HOME", r"C:\GX");
        pc.set("DTEMP3", r"G:\TEMPORARY");
        pc.set("BOTH", r"G:\FROM-ENV");
        pc.set("WINDOWS", r"X:\RESERVED");
        pc.set("NOTAPATH", "hunter2");
        for (name, path) in DOCUMENTED.iter().chain(OURS) {
            // The letter case of the Windows folder is the system's.
            let printed = pc.gx(&["path", name]).ok().stdout();
            let is_system = cfg!(windows) && name.starts_with("%WINDOWS");
            assert!(
                printed == format!("{path}\n")
                    || is_system && printed.trim().eq_ignore_ascii_case(path),
                "{name}: {printed}"
            );
        }
        for name in [r"%NOWHERE\a", r"%NOTAPATH\a", r"%TEMPX\a"] {
            let outcome = pc.gx(&["path", name]);
            assert!(!outcome.fails("EXIT 23916").says("[folders]").stderr().contains("hunter2"));
        }
    }
}

#[test]
fn no_ini_is_needed_and_nothing_is_touched() {
    for pc in Pc::both() {
        pc.gx(&["path", r"%TEMP\new\a.txt"]).prints(&pc.path("../temp/new/a.txt"));
        pc.gx(&["path", r"%XML\a"]).prints(&pc.path("XML/a"));
        assert!(pc.list("../temp").is_empty() && pc.list("").is_empty());
    }
}

#[test]
fn a_cycle_is_named() {
    for pc in Pc::both() {
        pc.write("GX.INI", "[folders]\nA=%B\\x\nB=%a\\y\n");
        pc.gx(&["path", "%A"]).fails("EXIT 23916").says("%A -> %B -> %a");
    }
}

#[cfg(unix)]
#[test]
fn drives_and_shares_map_to_unix_folders() {
    for pc in Pc::both() {
        pc.write(
            "GX.INI",
            format!("[drives]\nC={}\n\\\\SERVER1\\SHARE=/mnt/share\n", pc.path("c")),
        );
        let file = pc.write("c/Reports/June.txt", "");
        pc.gx(&["path", "--native", r"c:\REPORTS\june.TXT"]).prints(&file);
        pc.gx(&["path", "--native", r"\\server1\share\a"]).prints("/mnt/share/a");
        pc.gx(&["path", "--native", r"Q:\a"]).fails("EXIT 23915").cres(15).says("[drives]");
        pc.gx(&["path", "--native", r"\\other\share"])
            .fails("EXIT 23915")
            .cres(53)
            .says("[drives]");
    }
}

#[cfg(target_os = "linux")]
#[test]
fn letter_case_is_forgiven_only_when_one_name_fits() {
    let pc = Pc::local();
    pc.write("a.TXT", "");
    pc.write("A.txt", "");
    pc.gx(&["path", "--native", "a.txt"]).prints(&pc.path("a.txt"));
}

#[test]
fn explain_names_each_line_and_variable() {
    for mut pc in Pc::both() {
        let ini = pc.write("GX.INI", "[folders]\r\n\r\nReports=%Data\\out\r\n");
        pc.set("DATA", r"D:\Data");
        pc.gx(&["path", "--explain", r"%reports\a"]).prints(&format!(
            "D:\\Data\\out\\a\n  %reports is %Data\\out: Reports in [folders], line 3 of {ini}\n  \
             %Data is D:\\Data: the environment variable DATA"
        ));
    }
}
