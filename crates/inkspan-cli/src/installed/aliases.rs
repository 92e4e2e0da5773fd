//! The families that stand for another, or for a kind of font such as `monospace`.

use fontconfig_parser::{Alias, FontConfig};

use super::style::folded;

/// A kind of font.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Generic {
    Serif,
    SansSerif,
    Monospace,
    Emoji,
}

impl Generic {
    pub(super) fn named(name: &str) -> Option<Self> {
        match folded(name).as_str() {
            "serif" => Some(Self::Serif),
            "sansserif" | "sans" | "systemui" => Some(Self::SansSerif),
            "monospace" | "mono" | "monospaced" => Some(Self::Monospace),
            "emoji" => Some(Self::Emoji),
            _ => None,
        }
    }

    /// Fontconfig's name for it.
    fn name(self) -> &'static str {
        match self {
            Self::Serif => "serif",
            Self::SansSerif => "sans-serif",
            Self::Monospace => "monospace",
            Self::Emoji => "emoji",
        }
    }

    /// The usual families on Windows, macOS and Linux, for where fontconfig names none.
    fn usual_families(self) -> &'static [&'static str] {
        match self {
            Self::Serif => &["Times New Roman", "Times", "DejaVu Serif", "Noto Serif"],
            Self::SansSerif => &["Segoe UI", "Helvetica", "Arial", "DejaVu Sans", "Noto Sans"],
            Self::Monospace => &["Consolas", "Menlo", "Courier New", "DejaVu Sans Mono"],
            Self::Emoji => &["Segoe UI Emoji", "Apple Color Emoji", "Noto Color Emoji"],
        }
    }
}

/// The `<alias>` elements of fontconfig's files, in their order.
#[derive(Default)]
pub(super) struct Aliases(pub Vec<Alias>);

impl Aliases {
    /// A system without fontconfig has none.
    pub(super) fn load() -> Self {
        let file = std::env::var_os("FONTCONFIG_FILE");
        let mut config = FontConfig::default();
        // Whatever was read before a fault in the files still counts.
        let _ = config.merge_config(&file.unwrap_or_else(|| "/etc/fonts/fonts.conf".into()));
        Self(config.aliases)
    }

    /// The families of a kind, best first.
    pub(super) fn of_generic(&self, generic: Generic) -> Vec<String> {
        let mut families = self.expand(generic.name());
        families.extend(generic.usual_families().iter().map(|family| folded(family)));
        families
    }

    /// Applies each alias in turn to a list that starts as `name`, and returns the folded families.
    /// It does not go on to other kinds of font, or every name would end at some font.
    pub(super) fn expand(&self, name: &str) -> Vec<String> {
        let own = folded(name);
        let mut families = vec![own.clone()];
        for alias in &self.0 {
            let subject = folded(&alias.alias);
            let place = families.iter().position(|family| *family == subject);
            let Some(place) =
                place.filter(|_| subject == own || Generic::named(&subject).is_none())
            else {
                continue;
            };
            let all_folded = |names: &[String]| -> Vec<String> {
                names.iter().map(|name| folded(name)).collect()
            };
            families.extend(all_folded(&alias.default));
            families.splice(place + 1..place + 1, all_folded(&alias.accept));
            families.splice(place..place, all_folded(&alias.prefer));
        }
        families
    }
}
