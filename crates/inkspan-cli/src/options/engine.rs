use anyhow::{Context, Result, anyhow};
use clap::{Args, ValueEnum};
use inkspan::{Renderer, SimdLevel};
use rayon::prelude::*;

use crate::memory::MemoryLimit;
use crate::report::Progress;

/// How the work is done. Nothing here changes a byte of the output.
#[derive(Args)]
#[command(next_help_heading = "Speed")]
pub(crate) struct EngineOptions {
    /// The number of threads [default: one for each core]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u16).range(1..=1024))]
    threads: Option<u16>,

    /// The vector instructions to draw with
    #[arg(long, value_name = "LEVEL", value_enum, default_value_t)]
    simd: Simd,

    /// The memory that pictures may take, over all threads; one that needs more is refused
    #[arg(long, value_name = "MIB", default_value_t = 2048, value_parser = clap::value_parser!(u32).range(1..))]
    max_memory: u32,
}

#[derive(Clone, Copy, Default, ValueEnum)]
enum Simd {
    #[default]
    Auto,
    Scalar,
    #[value(name = "sse4.2")]
    Sse4_2,
    Avx2,
    Avx512,
    Neon,
}

impl EngineOptions {
    pub(crate) fn memory(&self) -> MemoryLimit {
        MemoryLimit::new(self.max_memory)
    }

    /// Sets up the threads, which the library's batches then use too. Call it once.
    pub(crate) fn start(&self) -> Result<Engine> {
        let simd = match self.simd {
            Simd::Auto => SimdLevel::best(),
            Simd::Scalar => SimdLevel::Scalar,
            Simd::Sse4_2 => SimdLevel::Sse4_2,
            Simd::Avx2 => SimdLevel::Avx2,
            Simd::Avx512 => SimdLevel::Avx512,
            Simd::Neon => SimdLevel::Neon,
        };
        if !simd.is_supported() {
            return Err(anyhow!(
                "this CPU lacks {}; its best level is {}",
                simd.name(),
                SimdLevel::best().name()
            ));
        }
        let pool = rayon::ThreadPoolBuilder::new().num_threads(self.threads.unwrap_or(0).into());
        pool.use_current_thread()
            .build_global()
            .context("cannot start the threads; try fewer with --threads")?;
        Ok(Engine {
            simd,
            memory: self.memory(),
        })
    }
}

/// The threads, the SIMD level and the memory of this run.
#[derive(Clone, Copy)]
pub(crate) struct Engine {
    pub(crate) simd: SimdLevel,
    pub(crate) memory: MemoryLimit,
}

impl Engine {
    /// Enough to keep every thread busy, and few enough that the results take no memory to speak of.
    const ITEMS_PER_THREAD: usize = 512;

    pub(crate) fn renderer(self) -> Renderer {
        // `start` has made sure of the level.
        Renderer::with_simd(self.simd).unwrap_or_default()
    }

    /// The bytes that each result of [`stream`](Self::stream) may take while it waits its turn.
    pub(crate) fn bytes_per_result(self) -> u64 {
        self.memory.bytes() / (Self::ITEMS_PER_THREAD * rayon::current_num_threads()) as u64
    }

    /// Runs `work` on all threads and hands its results to `take` in order, a batch at a time, with
    /// a progress bar. The first error of either ends the run.
    pub(crate) fn stream<T: Sync, R: Send>(
        self,
        items: &[T],
        work: impl Fn(&mut Renderer, &T) -> Result<R> + Sync,
        mut take: impl FnMut(&T, R) -> Result<()>,
    ) -> Result<()> {
        let progress = Progress::new(items.len());
        for batch in items.chunks(Self::ITEMS_PER_THREAD * rayon::current_num_threads()) {
            let results = batch
                .par_iter()
                .map_init(|| self.renderer(), &work)
                .inspect(|_| progress.step());
            let results = results.collect::<Result<Vec<R>>>()?;
            batch
                .iter()
                .zip(results)
                .try_for_each(|(item, result)| take(item, result))?;
        }
        Ok(())
    }
}
