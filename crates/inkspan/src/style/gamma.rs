//! The gamma curve, as a table of 256 values.

use alloc::sync::Arc;
use core::fmt;

/// A curve that coverage goes through last.
#[derive(Clone, PartialEq)]
pub(crate) struct Gamma {
    value: f32,
    /// A linear curve has no table, so that a plain style is small and costs nothing to make.
    table: Option<Arc<[u8; 256]>>,
}

impl Gamma {
    pub(crate) const LINEAR: Self = Self {
        value: 1.0,
        table: None,
    };

    pub(crate) fn new(value: f32) -> Self {
        let curve = |coverage: usize| {
            let share = libm::powf(coverage as f32 / 255.0, 1.0 / value);
            (255.0 * share + 0.5) as u8
        };
        Self {
            value,
            table: (value != 1.0).then(|| Arc::new(core::array::from_fn(curve))),
        }
    }

    pub(crate) fn value(&self) -> f32 {
        self.value
    }

    #[inline]
    pub(crate) fn is_linear(&self) -> bool {
        self.table.is_none()
    }

    pub(crate) fn apply(&self, coverage: &mut [u8]) {
        if let Some(table) = &self.table {
            for value in coverage {
                *value = table[usize::from(*value)];
            }
        }
    }
}

impl fmt::Debug for Gamma {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.value.fmt(f)
    }
}
