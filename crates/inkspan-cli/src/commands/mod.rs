//! A file per command.

mod completions;
mod outline;
mod render;

use anyhow::Result;
use clap::Subcommand;

#[derive(Subcommand)]
pub(crate) enum Command {
    Render(render::Render),
    Outline(outline::Outline),
    Completions(completions::Completions),
}

impl Command {
    pub(crate) fn run(self) -> Result<()> {
        match self {
            Self::Render(command) => command.run(),
            Self::Outline(command) => command.run(),
            Self::Completions(command) => command.run(),
        }
    }
}
