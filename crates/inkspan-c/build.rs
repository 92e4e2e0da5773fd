//! Names the shared library, so that programs find it by its ABI version and not by a path.

use std::env;

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    let target = |key: &str| env::var(format!("CARGO_CFG_TARGET_{key}")).unwrap_or_default();
    if target("VENDOR") == "apple" {
        println!("cargo::rustc-link-arg-cdylib=-Wl,-install_name,@rpath/libinkspan.0.dylib");
    } else if target("FAMILY") == "unix" && target("OS") != "android" {
        println!("cargo::rustc-link-arg-cdylib=-Wl,-soname,libinkspan.so.0");
    }
}
