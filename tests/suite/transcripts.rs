//! Screens as a person would see them. What follows each prompt is typed again, and the whole must come out the same.
//!
//! To add one, write just its prompts, run the tests with `UPDATE_EXPECT=1`, and read what comes out.

use std::path::{Path, PathBuf};

use expect_test::expect_file;

use crate::common::{Sandbox, run};

fn in_project(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(path)
}

fn files_in(folder: &str) -> Vec<PathBuf> {
    in_project(folder).read_dir().unwrap().map(|entry| entry.unwrap().path()).collect()
}

/// What was typed on this line, if it starts with a prompt.
fn typed(line: &str) -> Option<&str> {
    let after_strategy = ["need", "ltr", "rtl", "name", "normal", "applicative", "head", "quiz"]
        .iter()
        .find_map(|strategy| line.strip_prefix(strategy));
    let entry =
        after_strategy.and_then(|rest| rest.trim_start_matches(" step").trim_start_matches(" pick").strip_prefix('>'));
    let rest = entry.or_else(|| line.strip_prefix(' ')?.trim_start().strip_prefix("..."))?;
    Some(rest.strip_prefix(' ').unwrap_or(rest))
}

fn replay(transcript: &str) -> String {
    let sandbox = Sandbox::new();
    sandbox
        .write("twice.lam", "-- Does f, and then does it again.\ntwice f x = f (f x)\ntwice succ 0\n")
        .write("broken.lam", "a = b\nc = (a\n");
    sandbox.screen(&[], &transcript.lines().filter_map(typed).map(|input| format!("{input}\n")).collect::<String>())
}

#[test]
fn each_command_shows_what_it_did() {
    for path in files_in("tests/transcripts") {
        expect_file![&path].assert_eq(&replay(&std::fs::read_to_string(&path).unwrap()));
    }
}

/// Each `console` block is a session of its own.
#[test]
fn the_transcripts_in_the_docs_are_real() {
    const OPENER: &str = "```console\n";
    let pages = files_in("docs").into_iter().filter(|path| path.extension().is_some_and(|ending| ending == "md"));
    for path in pages.chain([in_project("README.md")]) {
        let page = std::fs::read_to_string(&path).unwrap();
        let mut parts = page.split(OPENER);
        let first = parts.next().unwrap().to_owned();
        let replayed = parts
            .map(|part| part.split_once("```").unwrap())
            .fold(first, |page, (block, after)| format!("{page}{OPENER}{}```{after}", replay(block)));
        expect_file![&path].assert_eq(&replayed);
    }
}

#[test]
fn the_docs_name_every_setting() {
    let page = std::fs::read_to_string(in_project("docs/commands.md")).unwrap();
    for line in run(&["-e", ":set"]).ok().lines().filter(|line| !line.starts_with(' ')) {
        let name = line.split(' ').next().unwrap();
        assert!(page.contains(&format!("| `{name}` |")), "{name} is not in the manual");
    }
}

#[test]
fn going_back_shows_each_step_as_it_was() {
    for strategy in ["need", "ltr", "rtl", "name", "normal"] {
        for view in ["token", "rule", "beta"] {
            let setup = format!(":view {view}\n:step add (I 2) (I 1) I a\n");
            let screen = Sandbox::new()
                .screen(&["-s", strategy], &format!("{setup}{}{}", ":step\n".repeat(7), ":back\n".repeat(6)));
            let shown = |command| {
                screen
                    .split(&format!("{strategy} step> "))
                    .filter_map(|entry| entry.strip_prefix(command))
                    .collect::<Vec<_>>()
            };
            let (mut forwards, backwards) = (shown(":step\n"), shown(":back\n"));
            forwards.reverse();
            assert_eq!((backwards.len(), &forwards[1..]), (6, &backwards[..]), "{strategy} {view}");
        }
    }
}

#[test]
fn a_large_stopped_run_can_be_stepped_on() {
    let screen = Sandbox::new().screen(&["--limit", "30000000"], "(λx. x x x) (λx. x x x)\n:step\n:back 2\n");
    assert!(screen.contains("\n30,000,001 ") && screen.contains("\n29,999,999 "), "{screen}");
}
