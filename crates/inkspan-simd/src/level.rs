//! The SIMD levels, and the proof that this CPU has one.

use core::fmt;

use fearless_simd::Level;

/// A set of vector instructions. Every level gives the same bytes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum SimdLevel {
    /// No vector instructions; every CPU has it. Only WebAssembly built with `simd128` leaves it out.
    Scalar,
    /// x86 with SSE4.2.
    Sse4_2,
    /// x86 with AVX2.
    Avx2,
    /// x86 with the AVX-512 of Ice Lake, Zen 4 and later.
    Avx512,
    /// 64-bit ARM.
    Neon,
    /// WebAssembly built with `simd128`.
    Wasm,
}

impl SimdLevel {
    const FASTEST_FIRST: [Self; 6] = [
        Self::Avx512,
        Self::Avx2,
        Self::Sse4_2,
        Self::Neon,
        Self::Wasm,
        Self::Scalar,
    ];

    /// The levels that this CPU has, fastest first.
    pub fn supported() -> impl Iterator<Item = Self> {
        Self::FASTEST_FIRST
            .into_iter()
            .filter(|level| level.is_supported())
    }

    /// The fastest level that this CPU has.
    ///
    /// In a build without optimization that is [`Scalar`](Self::Scalar), because vector code is then
    /// several times slower than a plain loop, and needs far more stack.
    pub fn best() -> Self {
        if cfg!(unoptimized) && Self::Scalar.is_supported() {
            return Self::Scalar;
        }
        Self::supported().next().unwrap_or(Self::Scalar)
    }

    /// Whether this CPU has the level.
    pub fn is_supported(self) -> bool {
        CpuToken::new(self).is_some()
    }

    /// The name that the command line uses, such as `avx2`.
    pub const fn name(self) -> &'static str {
        match self {
            Self::Scalar => "scalar",
            Self::Sse4_2 => "sse4.2",
            Self::Avx2 => "avx2",
            Self::Avx512 => "avx512",
            Self::Neon => "neon",
            Self::Wasm => "wasm",
        }
    }
}

impl fmt::Display for SimdLevel {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name())
    }
}

/// The proof that this CPU has a [`SimdLevel`], which [`dispatch!`](crate::dispatch) asks for. The
/// default is for the fastest level that the CPU has.
#[derive(Clone, Copy, Debug)]
pub struct CpuToken {
    level: SimdLevel,
    instructions: Level,
}

impl CpuToken {
    /// Returns `None` if this CPU lacks `level`.
    pub fn new(level: SimdLevel) -> Option<Self> {
        detect(level).map(|instructions| Self {
            level,
            instructions,
        })
    }

    /// The level that the token proves.
    #[inline(always)]
    pub fn level(self) -> SimdLevel {
        self.level
    }

    /// The same proof, in the form that `fearless_simd` takes.
    #[inline(always)]
    pub fn instructions(self) -> Level {
        self.instructions
    }
}

impl Default for CpuToken {
    fn default() -> Self {
        Self::new(SimdLevel::best()).expect("every build has the scalar level or simd128")
    }
}

fn detect(level: SimdLevel) -> Option<Level> {
    #[allow(unused_variables, reason = "some targets have no vectors")]
    let detected = Level::try_detect().unwrap_or(Level::baseline());
    match level {
        #[cfg(not(target_feature = "simd128"))]
        SimdLevel::Scalar => Some(Level::fallback()),
        #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
        SimdLevel::Sse4_2 => detected.as_sse4_2().map(Level::Sse4_2),
        #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
        SimdLevel::Avx2 => detected.as_avx2().map(Level::Avx2),
        #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
        SimdLevel::Avx512 => detected.as_avx512().map(Level::Avx512),
        #[cfg(target_arch = "aarch64")]
        SimdLevel::Neon => detected.as_neon().map(Level::Neon),
        #[cfg(all(target_arch = "wasm32", target_feature = "simd128"))]
        SimdLevel::Wasm => detected.as_wasm_simd128().map(Level::WasmSimd128),
        _ => None,
    }
}
