//! Inkspan's C interface, which is also its WebAssembly interface. `include/inkspan.h` is generated
//! from it, so doc comments here speak to C programmers.
//!
//! A pointer to one value arrives as an `Option` of a reference or a `Box`, which has the same ABI.
//! That leaves `unsafe` to arrays, strings and the few lifetimes that C cannot state.

// Items have the names that they have in C.
#![allow(non_camel_case_types)]
// Functions are reached through their symbols, not through paths.
#![allow(unreachable_pub)]

// The header declares functions in the order of these modules. The blank lines keep rustfmt from
// sorting them.
mod version;

mod arguments;
mod call;
mod failure;
mod status;

#[cfg(not(target_family = "wasm"))]
mod file;
mod font;

mod chars;

mod strike_options;

mod strike;

mod image;
mod renderer;

mod path;

mod outline;

mod batch;

mod color;

#[cfg(feature = "cache")]
mod cache_options;

#[cfg(feature = "cache")]
mod cache;

#[cfg(feature = "text")]
mod text;

/// cbindgen:ignore
#[cfg(target_family = "wasm")]
mod wasm;

use std::ffi::{CString, c_char};
use std::sync::LazyLock;

/// Returns the vector instructions in use, such as "avx2". Every instruction set gives the same
/// bytes.
#[unsafe(no_mangle)]
pub extern "C" fn inkspan_simd() -> *const c_char {
    static NAME: LazyLock<CString> =
        LazyLock::new(|| CString::new(inkspan::SimdLevel::best().name()).unwrap_or_default());
    NAME.as_ptr()
}
