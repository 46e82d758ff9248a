//! Adds what the shipped binaries need beyond their Rust code: resources for gx.exe, and a few C
//! functions for the static gx, which is linked with the C library musl.

use std::env;

fn main() {
    println!("cargo::rerun-if-changed=packaging");
    if env::var_os("CARGO_CFG_WINDOWS").is_some() {
        add_windows_resources();
    } else if env::var("CARGO_CFG_TARGET_ENV").is_ok_and(|libc| libc == "musl") {
        link_musl_supplements();
    }
}

/// Gives gx.exe its manifest, its icon and its version information.
fn add_windows_resources() {
    let result = winresource::WindowsResource::new()
        .set_manifest_file("packaging/gx.manifest")
        .set_icon("packaging/gx.ico")
        .set("ProductName", "gx")
        .set("FileDescription", "gx")
        .set("OriginalFilename", "gx.exe")
        .set("LegalCopyright", "The gx authors, under the MIT licence")
        .compile();
    // A failure is only a warning, because gx works without the resources, and some toolchains
    // have no resource compiler.
    if let Err(error) = result {
        println!("cargo::warning=gx.exe will have no manifest, icon or version: {error}");
    }
}

/// Compiles and links `packaging/musl.c`. That file replaces musl's slow `memcpy` and `bcmp`, and
/// supplies a function that musl lacks.
fn link_musl_supplements() {
    // Without `-fno-builtin`, the compiler would turn the copying loop in the replacement of memcpy
    // back into a call of memcpy.
    let objects =
        cc::Build::new().file("packaging/musl.c").flag("-fno-builtin").compile_intermediates();
    for object in objects {
        println!("cargo::rustc-link-arg={}", object.display());
    }
    println!("cargo::rustc-link-arg=-Wl,--wrap=memcpy,--wrap=bcmp,-lc");
}
