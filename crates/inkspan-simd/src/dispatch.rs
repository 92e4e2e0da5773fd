//! Compiles one piece of generic code for every SIMD level, and runs the chosen one.

use fearless_simd::Simd;

/// Whether this is the web's `build.sh --small`, which trades speed for size. It runs the plain twin
/// of every pass that has one, since those are shorter and need no tables.
pub const FAVORS_SIZE: bool = cfg!(inkspan_small);

/// Runs `$work` compiled for the instructions of a [`CpuToken`](crate::CpuToken), with `$simd` bound
/// to the `fearless_simd` token of those instructions.
///
/// Only code that is inlined into `$work` is compiled for them. So every function that handles
/// vectors is `#[inline(always)]`, and so is every closure.
///
/// Where there are no vectors it runs `$plain`. Without that, it runs `$work` on emulated vectors,
/// which is several times slower than a plain loop.
///
/// Unlike the macro of `fearless_simd`, this one leaves out SSE2, which is not one of our levels.
#[macro_export]
macro_rules! dispatch {
    ($token:expr, $simd:ident => $work:expr, plain => $plain:expr) => {
        match $crate::CpuToken::instructions($token) {
            #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
            fearless_simd::Level::Avx512($simd) => $crate::dispatch!(@on $simd => $work),
            #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
            fearless_simd::Level::Avx2($simd) => $crate::dispatch!(@on $simd => $work),
            #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
            fearless_simd::Level::Sse4_2($simd) => $crate::dispatch!(@on $simd => $work),
            #[cfg(target_arch = "aarch64")]
            fearless_simd::Level::Neon($simd) => $crate::dispatch!(@on $simd => $work),
            // A build with simd128 has no other level, so the optimizer drops one of the twins.
            #[cfg(target_feature = "simd128")]
            fearless_simd::Level::WasmSimd128($simd) if !$crate::FAVORS_SIZE => {
                $crate::dispatch!(@on $simd => $work)
            }
            // This arm never runs. It keeps the vector code in use on a target without vectors, which
            // would otherwise warn about all of it.
            #[cfg(not(any(
                target_arch = "x86",
                target_arch = "x86_64",
                target_arch = "aarch64",
                target_feature = "simd128"
            )))]
            _ if false => {
                let $simd = $crate::plainest();
                $work
            }
            _ => $plain,
        }
    };
    ($token:expr, $simd:ident => $work:expr) => {
        $crate::dispatch!($token, $simd => $work, plain => {
            let $simd = $crate::plainest();
            $crate::dispatch!(@on $simd => $work)
        })
    };
    (@on $simd:ident => $work:expr) => {
        fearless_simd::Simd::vectorize($simd, #[inline(always)] || $work)
    };
}

/// Runs `work` as a function of its own, so that its loops have all the registers to themselves.
#[inline(never)]
pub fn outlined<S: Simd, R>(simd: S, work: impl FnOnce() -> R) -> R {
    simd.vectorize(work)
}

/// The plainest instructions in the build, for work that is too rare to compile for every level.
#[inline(always)]
pub fn plainest() -> impl Simd {
    #[cfg(target_feature = "simd128")]
    return fearless_simd::Level::baseline()
        .as_wasm_simd128()
        .expect("the build has simd128");
    #[cfg(not(target_feature = "simd128"))]
    fearless_simd::Fallback::new()
}
