//! `inkspan gly`: bitmap fonts.

mod bake;
mod c_source;
mod description;
mod select;
mod serifs;
mod wanted;

use anyhow::Result;
use clap::Subcommand;

pub(crate) use description::info;

const EXAMPLES: &str = "\
Examples:
  inkspan gly bake MyFont.ttf --size 16 --out fonts/my-16.gly
  inkspan gly select fonts --size 16 --bold

render, text, chars and info take a gly file wherever they take a font.";

/// Bake gly bitmap fonts, and choose among them
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(crate) struct Gly {
    #[command(subcommand)]
    command: Command,
}

#[derive(Subcommand)]
enum Command {
    Bake(Box<bake::Bake>),
    Select(Box<select::Select>),
}

impl Gly {
    pub(crate) fn run(self) -> Result<()> {
        match self.command {
            Command::Bake(command) => command.run(),
            Command::Select(command) => command.run(),
        }
    }
}
