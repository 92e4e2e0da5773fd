//! A file per command.

mod atlas;
mod chars;
mod completions;
mod fonts;
mod gly;
mod info;
mod outline;
mod render;
mod text;
mod tiles;

use anyhow::Result;
use clap::Subcommand;

#[derive(Subcommand)]
pub(crate) enum Command {
    Render(render::Render),
    Tiles(tiles::Tiles),
    Text(text::Text),
    Atlas(atlas::Atlas),
    Outline(outline::Outline),
    Gly(gly::Gly),
    Chars(chars::Chars),
    Info(info::Info),
    Fonts(fonts::Fonts),
    Completions(completions::Completions),
}

impl Command {
    pub(crate) fn run(self) -> Result<()> {
        match self {
            Self::Render(command) => command.run(),
            Self::Tiles(command) => command.run(),
            Self::Text(command) => command.run(),
            Self::Atlas(command) => command.run(),
            Self::Outline(command) => command.run(),
            Self::Gly(command) => command.run(),
            Self::Chars(command) => command.run(),
            Self::Info(command) => command.run(),
            Self::Fonts(command) => command.run(),
            Self::Completions(command) => command.run(),
        }
    }
}
