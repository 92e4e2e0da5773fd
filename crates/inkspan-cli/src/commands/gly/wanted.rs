//! What `gly select` is asked for, and how well a file fits that.

use clap::Args;
use inkspan_gly::GlyFont;

use super::description::Traits;
use super::serifs::has_letters;
use crate::installed::{FontStyle, StyleRequest};

/// Having serifs or not is a matter of taste, but a font of the wrong pitch breaks a layout.
const WRONG_PITCH: f32 = 2.0;
const MISSED_TRAIT: f32 = 1.0;
const UNASKED_TRAIT: f32 = 0.25;
/// This outweighs any one trait, since a font without letters is seldom what is meant.
const NO_LETTERS: f32 = 3.0;
/// A size that differs by this share counts as much as a missed trait.
const SIZE_STEP: f32 = 0.25;

#[derive(Args)]
#[command(next_help_heading = "Wanted")]
pub(super) struct Wanted {
    /// This many pixels to the em
    #[arg(long, visible_alias = "height", value_name = "PX", value_parser = clap::value_parser!(u16).range(1..))]
    size: Vec<u16>,
    /// A bold font
    #[arg(long)]
    bold: bool,
    /// An italic or oblique font
    #[arg(long)]
    italic: bool,
    /// A font of fixed width
    #[arg(long, conflicts_with = "proportional")]
    monospaced: bool,
    /// A font of varying width
    #[arg(long)]
    proportional: bool,
    /// A font with serifs
    #[arg(long, conflicts_with = "sans")]
    serif: bool,
    /// A font without serifs
    #[arg(long)]
    sans: bool,
}

/// How badly a file fits. The fields count in their order.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub(super) struct Rank {
    pub penalty: f32,
    /// This is set if the font's letters are neither serif nor sans, as in a script or a display face.
    is_doubtful: bool,
    /// The distance from the regular style, or from bold, by the words in the font's name.
    style_distance: [f32; 3],
}

impl Wanted {
    /// With `needs_letters`, a font ought to have some.
    pub(super) fn rank(&self, font: GlyFont<'_>, needs_letters: bool) -> Rank {
        let has = Traits::new(font);
        let faults = [
            (self.monospaced && !has.monospaced, WRONG_PITCH),
            (self.proportional && has.monospaced, WRONG_PITCH),
            (self.bold && !has.bold, MISSED_TRAIT),
            (self.italic && !has.italic, MISSED_TRAIT),
            (self.serif && !has.serif, MISSED_TRAIT),
            (self.sans && !has.sans, MISSED_TRAIT),
            (has.bold && !self.bold, UNASKED_TRAIT),
            (has.italic && !self.italic, UNASKED_TRAIT),
            (needs_letters && !has_letters(font), NO_LETTERS),
        ];
        let weights = faults
            .iter()
            .map(|&(is_there, weight)| if is_there { weight } else { 0.0 });
        let plain = |is_bold| {
            if is_bold {
                FontStyle::BOLD
            } else {
                FontStyle::REGULAR
            }
        };
        let own_style = StyleRequest::at_end_of(font.meta().name()).applied_to(plain(has.bold));
        let [_, weight, width] = plain(self.bold).distance(own_style);
        Rank {
            penalty: weights.sum::<f32>() + self.size_penalty(font.meta().size()),
            is_doubtful: !has.serif && !has.sans,
            // A monospaced font that was not asked for is the less likely choice.
            style_distance: [weight, width, (has.monospaced && !self.monospaced).into()],
        }
    }

    /// Of several sizes that are wanted, the nearest counts.
    fn size_penalty(&self, size: u16) -> f32 {
        let share =
            |&wanted: &u16| f32::from(wanted.abs_diff(size)) / f32::from(wanted.min(size).max(1));
        self.size.iter().map(share).reduce(f32::min).unwrap_or(0.0) / SIZE_STEP
    }
}
