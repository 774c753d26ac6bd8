//! Each command that the README and the docs show runs, and prints what they say.

use crate::workplace::{Workplace, root};

#[test]
fn the_manuals_commands_print_what_it_shows() {
    let docs = root().join("docs").read_dir().unwrap().map(|page| page.unwrap().path());
    let pages = docs
        .filter(|path| path.extension().is_some_and(|suffix| suffix == "md"))
        .chain([root().join("README.md")]);
    let (place, mut commands) = (Workplace::with(&[]), 0);
    for page in pages {
        let text = std::fs::read_to_string(&page).unwrap().replace("\\\n", "");
        let blocks = text.split("```console").skip(1).map(|rest| rest.split("```").next().unwrap());
        for session in blocks.flat_map(|block| block.split("\n$ ").skip(1)) {
            let (command, shown) = session.split_once('\n').unwrap_or((session, ""));
            let arguments = ["hausdorff ", "cargo run --release -p hausdorff-cli -- "]
                .iter()
                .find_map(|program| command.strip_prefix(program));
            let outcome = place.run(arguments.unwrap_or_else(|| panic!("{command} is not ours")));
            assert_eq!(
                (outcome.err + &outcome.out).trim_end(),
                shown.trim_end(),
                "{}: {command}",
                page.display()
            );
            commands += 1;
        }
    }
    assert!(commands >= 10);
}
