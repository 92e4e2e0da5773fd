//! Keeps names apart, also on a disk that ignores case or the way in which accents are stored.

use std::collections::HashMap;
use std::hash::{DefaultHasher, Hash, Hasher};

use unicode_normalization::UnicodeNormalization;

/// The names that have been given out.
///
/// It holds their hashes, so that a million names take little memory. Two names with one hash are
/// only told apart without need.
#[derive(Default)]
pub(crate) struct UniqueNames {
    /// How often each name has been asked for.
    counts: HashMap<u64, u32>,
}

impl UniqueNames {
    /// Returns `wanted` if it is free, and otherwise `wanted~2`, `wanted~3` and so on.
    pub(crate) fn take(&mut self, wanted: String) -> String {
        let mut name = wanted;
        loop {
            let count = self.counts.entry(folded_hash(&name)).or_default();
            *count += 1;
            if *count == 1 {
                return name;
            }
            name = format!("{name}~{count}");
        }
    }
}

fn folded_hash(name: &str) -> u64 {
    let mut hasher = DefaultHasher::new();
    if name.is_ascii() {
        name.to_ascii_uppercase().hash(&mut hasher);
    } else {
        let decomposed: String = name.nfd().collect();
        decomposed.to_lowercase().to_uppercase().hash(&mut hasher);
    }
    hasher.finish()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn names_that_a_disk_may_confuse_are_numbered() {
        let mut names = UniqueNames::default();
        let taken = ["a~2", "a", "A", "a", "é", "E\u{301}"].map(|name| names.take(name.into()));
        assert_eq!(taken, ["a~2", "a", "A~2~2", "a~3", "é", "E\u{301}~2"]);
    }
}
