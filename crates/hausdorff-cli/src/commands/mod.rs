//! The subcommands, one to a file.

mod distance;
mod find;
mod matrix;
mod nearest;
mod pairs;
mod score;

use anyhow::Result;
use clap::{CommandFactory, Subcommand};

use crate::output;

/// What the exit status says when nothing went wrong.
pub(crate) enum Answer {
    Yes,
    No,
}

impl From<bool> for Answer {
    fn from(yes: bool) -> Self {
        if yes { Self::Yes } else { Self::No }
    }
}

#[derive(Subcommand)]
pub(crate) enum Command {
    Distance(distance::Arguments),
    Pairs(pairs::Arguments),
    Nearest(nearest::Arguments),
    Matrix(matrix::Arguments),
    Score(score::Arguments),
    Find(find::Arguments),
    /// Print a script that completes commands and flags in your shell
    #[command(
        after_help = "Example:\n  hausdorff completions bash > ~/.local/share/bash-completion/completions/hausdorff"
    )]
    Completions {
        shell: clap_complete::Shell,
    },
}

impl Command {
    pub(crate) fn run(self) -> Result<Answer> {
        match self {
            Self::Distance(arguments) => arguments.run(),
            Self::Pairs(arguments) => arguments.run(),
            Self::Nearest(arguments) => arguments.run(),
            Self::Matrix(arguments) => arguments.run(),
            Self::Score(arguments) => arguments.run(),
            Self::Find(arguments) => arguments.run(),
            Self::Completions { shell } => {
                let mut script = Vec::new();
                clap_complete::generate(
                    shell,
                    &mut crate::Arguments::command(),
                    "hausdorff",
                    &mut script,
                );
                output::print(|out| out.write_all(&script))?;
                Ok(Answer::Yes)
            }
        }
    }
}
