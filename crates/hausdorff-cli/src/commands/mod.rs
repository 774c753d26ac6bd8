//! The subcommands, one to a file.

mod distance;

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
