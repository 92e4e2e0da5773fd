//! A value that threads share, and that is worked out when it is first needed.
//!
//! Without `std` there is no safe way to fill a shared cell later, so the value is worked out at
//! once. That is why both [`Lazy::new`] and [`Lazy::get`] are told how to make it.

#[derive(Clone, Debug)]
pub(crate) struct Lazy<T>(
    #[cfg(feature = "std")] std::sync::OnceLock<T>,
    #[cfg(not(feature = "std"))] T,
);

#[cfg(feature = "std")]
impl<T> Lazy<T> {
    pub(crate) fn new(_make: impl FnOnce() -> T) -> Self {
        Self(std::sync::OnceLock::new())
    }

    #[inline(always)]
    pub(crate) fn get(&self, make: impl FnOnce() -> T) -> &T {
        self.0.get_or_init(make)
    }
}

#[cfg(not(feature = "std"))]
impl<T> Lazy<T> {
    pub(crate) fn new(make: impl FnOnce() -> T) -> Self {
        Self(make())
    }

    #[inline(always)]
    pub(crate) fn get(&self, _make: impl FnOnce() -> T) -> &T {
        &self.0
    }
}
