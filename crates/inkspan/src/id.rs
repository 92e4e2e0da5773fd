//! Numbers that tell fonts and strikes apart, for the keys of caches.

#[cfg(target_has_atomic = "64")]
use core::sync::atomic::AtomicU64 as Counter;
#[cfg(not(target_has_atomic = "64"))]
use core::sync::atomic::AtomicUsize as Counter;
use core::sync::atomic::Ordering;

/// The identity that a [`Font`](crate::Font) shares with its clones, and with no other font of this
/// process.
///
/// It keeps no font alive, and is not given out again when its font is gone, so a cache may keep it
/// for good. A file that is opened twice has two ids.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct FontId(u64);

/// The identity that a [`Strike`](crate::Strike) shares with its clones, and with no other strike
/// of this process.
///
/// It keeps no strike alive, and is not given out again when its strike is gone. A strike that is
/// built anew has another id, even with the same settings.
///
/// ```
/// # let font = inkspan::Font::new(dejavu::sans::regular())?;
/// let strike = font.strike(16.0).build()?;
/// assert_eq!(strike.id(), strike.clone().id());
/// assert_ne!(strike.id(), font.strike(16.0).build()?.id());
/// # Ok::<(), inkspan::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct StrikeId(u64);

impl FontId {
    pub(crate) fn unique() -> Self {
        Self(next_number())
    }

    /// Returns the id as a number, which is never 0.
    #[inline]
    pub fn get(self) -> u64 {
        self.0
    }
}

impl StrikeId {
    pub(crate) fn unique() -> Self {
        Self(next_number())
    }

    /// Returns the id as a number, which is never 0.
    #[inline]
    pub fn get(self) -> u64 {
        self.0
    }
}

#[allow(clippy::unnecessary_cast, reason = "the counter's width varies")]
fn next_number() -> u64 {
    static NEXT: Counter = Counter::new(1);
    NEXT.fetch_add(1, Ordering::Relaxed) as u64
}
