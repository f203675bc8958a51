use std::path::{Path, PathBuf};
use std::time::Duration;

use super::*;
use crate::analysis::modules::Prelude;
use crate::analysis::{Channel, Document, Environment, Files, LoadError, SourceError};
use crate::base::cost::{Cost, Stop};
use crate::base::text::Role;
use crate::render::marks::standing;
use crate::run::Watch;
use crate::session::WriteError;
use crate::settings::Settings;
use crate::syntax::{Source, Span};

struct Library;

impl Files for Library {
    fn read(&mut self, path: &Path, _: &Channel) -> Result<(Vec<u8>, PathBuf), LoadError> {
        let text =
            if path == Path::new("lib.lam") { "\n-- A week.\nseven = 7" } else { return Err(LoadError::Missing) };
        Ok((text.into(), path.into()))
    }
}

/// The document of `marked` without its `|`, and the offset at which that stood.
fn open(marked: &str) -> (Document, usize) {
    let source = Source::new("a.lam", &marked.replace('|', ""));
    let offset = source.to_tidy(marked.find('|').unwrap_or(0));
    (open_file(&source, Environment::new(Settings::default(), Prelude::Loaded), &mut Library), offset)
}

fn completions(marked: &str) -> Vec<String> {
    let (document, offset) = open(marked);
    complete(&document, offset).candidates.into_keys().collect()
}

fn defined_at(marked: &str) -> Option<String> {
    let (document, offset) = open(marked);
    definition_of(&document, offset).map(|place| place.to_string())
}

fn hovered(marked: &str) -> String {
    let (document, offset) = open(marked);
    hover(&document, offset).unwrap().1.iter().map(|line| format!("{line}\n")).collect()
}

/// The line on which each statement with a syntax error starts, once for each error.
fn lines_with_errors(text: &str) -> Vec<usize> {
    let errors = open(text).0.statements.into_iter().flat_map(|(statement, _)| {
        let count = statement.errors.iter().filter(|error| matches!(error, SourceError::Syntax(..))).count();
        vec![statement.place.line(); count]
    });
    errors.collect()
}

#[test]
fn completion_offers_the_binders_in_scope_even_in_an_unfinished_statement() {
    for marked in
        ["λzebra. ze|", "f zebra = (a (ze|", "f = [λzebra.\n  ze|\ng = (", "let zebra = 1 in ze|", "zebra n = ze|"]
    {
        assert_eq!(completions(marked), ["zebra"], "{marked}");
    }
    for marked in ["(λzebra. a) ze|", "f zebra = a\nze|", "ze|\nzebra = 1"] {
        assert_eq!(completions(marked), [""; 0], "{marked}");
    }
    assert!(completions("f = λzebra. a |").contains(&"zebra".into()));
}

#[test]
fn completion_follows_loads_and_knows_each_command() {
    assert_eq!(completions(":load lib\nsev|"), ["seven"]);
    assert_eq!(completions("zebra = 1\n:unlet zebra\nze|"), [""; 0]);
    assert_eq!(completions(":red|"), ["reduce"]);
    assert_eq!(completions(":set eta o|"), ["off", "on"]);
    assert_eq!(completions(":quiz s|"), ["step", "substitution"]);
}

#[test]
fn a_word_leads_to_its_own_binder_or_definition() {
    assert_eq!(defined_at("λx. λx. |x").unwrap(), "a.lam:1:6");
    assert_eq!(defined_at("λx. (λx. x) x|").unwrap(), "a.lam:1:2");
    assert_eq!(defined_at("a = 1\na = 2\n|a\na = 3").unwrap(), "a.lam:2:1");
    assert_eq!(defined_at("f = 1\nlet f n = |f n").unwrap(), "a.lam:2:5");
    assert_eq!(defined_at("f n = |n-1").unwrap(), "a.lam:1:3");
    assert_eq!(defined_at(":set letters on\nλxy.y|x").unwrap(), "a.lam:2:2");
    assert_eq!(defined_at("a = (\n:load lib\nsev|en").unwrap(), "lib.lam:3:1");
    assert_eq!(defined_at("su|cc"), None);
}

#[test]
fn hover_gives_a_definition_with_its_comment() {
    assert_eq!(hovered(":load lib\nsev|en"), "seven = 7\n-- A week.\n-- size 17; from lib.lam, line 3\n");
    assert_eq!(hovered("λsucc.\n  su|cc"), "-- succ is bound on line 1\n");
    assert_eq!(hovered("add = (\nad|d"), "-- add is a free variable\n");
}

#[test]
fn each_error_is_found_once_and_spoils_only_its_own_statement() {
    assert_eq!(
        lines_with_errors("a = (b\nc d\ne = f)\ng =\nh = $\n:nonsense\n:reduce (\ni = [j\nk (l"),
        [1, 3, 4, 5, 6, 7, 8, 9]
    );
    assert_eq!(lines_with_errors("f = let\n  a = $\n  b = 2\n  in a\ng = 1"), [1]);
    assert_eq!(lines_with_errors("(; ); a"), [1, 1]);
    assert_eq!(lines_with_errors("eval a :\n  (b\n  =b> c\n  -> d)\n  =x> e\nf = $"), [1, 1, 1, 6]);
    assert_eq!(lines_with_errors("a)\nb)\nc)"), [1, 2, 3]);
    assert_eq!(lines_with_errors(&"a)\n".repeat(500)).len(), 101);
}

#[test]
fn positions_are_in_the_users_own_text() {
    let text = "a = 1\r\n\u{200b}e\u{301}\u{a0}=\u{200b} 𝜆x. a\r\n";
    let (document, _) = open(text);
    let (lines, offset) = (LineIndex::new(document.source()), document.source().text().rfind('a').unwrap());
    let position = EditorPosition { line: 1, column: 12 };
    assert_eq!((lines.position(offset), lines.offset(position)), (position, offset));
    assert_eq!(lines.position("a = 1".len()), EditorPosition { line: 0, column: 5 });
    assert_eq!(
        document.word_at(offset).map(|(span, _)| document.source().place(*span).to_string()).unwrap(),
        "a.lam:2:12"
    );
}

#[test]
fn a_word_is_coloured_by_what_it_stands_for() {
    let (document, _) = open("f succ = succ pred y 2 -- why");
    let roles: Vec<_> = colours(&document).into_iter().map(|(_, role)| role).collect();
    assert_eq!(roles, [Role::Defined, Role::Bound, Role::Bound, Role::Defined, Role::Free, Role::Number, Role::Quiet]);
}

/// A margin that keeps the words of each finding.
#[derive(Default)]
struct Words(Vec<String>);

impl Margin for Words {
    fn show(&mut self, _: Span, finding: Finding<'_>) {
        self.0.push(match finding {
            Finding::Holds => "holds".into(),
            Finding::Diagnostic(_, lines) => {
                lines[0].clone() + if lines.iter().any(|line| line.contains("12")) { " 12" } else { "" }
            }
            Finding::Question(check) => standing(check).to_string(),
            Finding::Answer(..) => "an answer".into(),
            Finding::Output(..) => "output".into(),
        });
    }

    fn refuse_export(&self) -> Result<(), WriteError> {
        Ok(())
    }
}

impl Files for Words {
    fn read(&mut self, _: &Path, _: &Channel) -> Result<(Vec<u8>, PathBuf), LoadError> {
        Err(LoadError::Missing)
    }
}

impl Watch for Words {
    fn poll(&mut self, _: Option<Cost>) -> Result<(), Stop> {
        Ok(())
    }

    fn clock(&self) -> Duration {
        Duration::ZERO
    }
}

#[test]
fn a_worksheet_says_how_each_question_stands_and_gives_no_answer_away() {
    let (document, _) = open(
        ":ask normal 3 * 4\n:answer ?\n3 * 4\n:reduce 3 * 4\n\
         :ask [2] reduce I (3 * 4)\neval a : I (3 * 4) → 3 * 4 → 11\n\
         :ask reduce 4 * 3\neval b : 4 * 3\n\
         :ask free λx. y\n:answer y\n",
    );
    let mut words = Words::default();
    annotate(&document, Environment::new(Settings::default(), Prelude::Loaded), &mut words);
    let expected = [
        "a worksheet does not run this",
        "a worksheet does not run this",
        "not answered yet, 0 of 1",
        "the arithmetic is wrong",
        "holds",
        "wrong, 1 of 2",
        "not answered yet, 0 of 1",
        "right, 1 of 1",
        "output",
    ];
    assert_eq!(words.0, expected);
}

#[test]
fn nothing_shows_which_variables_of_a_question_are_free() {
    let (document, offset) = open(":ask free λx. x |y\n:answer y");
    assert!(hover(&document, offset).is_none());
    assert!(colours(&document).iter().all(|(_, role)| !matches!(role, Role::Free | Role::Bound)));
}
