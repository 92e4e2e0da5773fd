//! What each golden picture shows. To add one, write a function that draws it, and list it here.

mod color;
mod coverage;
mod effects;
mod formats;
mod hinting;
mod overlaps;
mod rough;
mod text;
mod truetype;

use inkspan::Font;

use crate::golden::Golden;

/// Makes the list, and a test for each sheet. A function's name is that of its picture.
macro_rules! sheets {
    ($($module:ident::$name:ident,)*) => {
        /// Every sheet, for targets on which tests cannot run as they are.
        pub const ALL: &[Golden] = &[$(Golden { name: stringify!($name), draw: $module::$name },)*];

        $(#[test]
        fn $name() {
            Golden { name: stringify!($name), draw: $module::$name }.check();
        })*
    };
}

sheets! {
    coverage::ascii,
    coverage::sizes,
    coverage::large,
    coverage::composites,
    coverage::offsets,
    coverage::fill_rules,

    overlaps::overlaps,
    overlaps::overlap_magnified,

    truetype::component_transforms,
    truetype::variations,
    truetype::variable_glyf,
    truetype::varc,
    truetype::cubic_glyf,

    formats::cff,
    formats::cff2,
    formats::web_fonts,

    effects::transforms,
    effects::bold,
    effects::borders,
    effects::distance_fields,
    effects::lcd,
    effects::gamma,

    rough::rough_bold,
    rough::rough_borders,
    rough::rough_fields,
    rough::multi_channel_fields,

    color::color_graphs,
    color::color_gradients,
    color::color_composites,
    color::color_bitmaps,

    hinting::waterfall_unhinted,
    hinting::waterfall_normal,
    hinting::waterfall_mono,
    hinting::waterfall_mono_unhinted,
    hinting::waterfall_light,
    hinting::waterfall_auto,
    hinting::waterfall_auto_scripts,
    hinting::waterfall_darkened,

    text::text_latin,
    text::text_arabic,
    text::text_mixed,
    text::text_effects,
    text::text_emoji,
}

/// DejaVu Sans.
pub fn sans() -> Font {
    Font::new(dejavu::sans::regular()).expect("DejaVu Sans opens")
}

/// DejaVu Serif.
pub fn serif() -> Font {
    Font::new(dejavu::serif::regular()).expect("DejaVu Serif opens")
}
