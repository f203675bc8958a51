use proptest::prelude::*;

use super::printer::Style;
use super::recognise::Abbreviations;
use super::*;
use crate::analysis::{Channel, Document, Environment, NoFiles};
use crate::base::text::Charset;
use crate::settings::{Folding, Settings, Spelling};
use crate::syntax::Source;
use crate::term::{PathStep, Scope, Term};
use crate::testing::{printer, read, read_in, seeded, terms, terms_with_operators};

/// Names that collide with each other, with their renamings, and with numerals and definitions.
const AWKWARD: &[&str] = &["x", "x'", "x''", "x3", "y", "f", "2", "K", "c", "n", "is-zero?", "then", "if"];

fn scope_of(text: &str) -> Scope {
    let start = Environment { scope: Scope::default(), settings: Settings::default() };
    Document::new(&Source::new("<test>", text), &Channel::Argument, start, |_| None, &mut NoFiles).end.scope
}

fn print(term: impl Into<DisplayTerm>, printer: Printer<'_>) -> String {
    printer.print(term, usize::MAX).text.to_string()
}

proptest! {
    #![proptest_config(seeded(2_000))]

    #[test]
    fn printing_and_then_parsing_gives_the_same_term(term in terms_with_operators(AWKWARD, &["x", "x'", "f"])) {
        let scope = scope_of("K = λx y. x; 3 = λx. x; true = λt f. t; twice = λf. f f");
        for (folding, style) in [(Folding::Plain, Style::Compact), (Folding::Folded, Style::Compact), (Folding::Folded, Style::AsWritten), (Folding::Folded, Style::Bracketed)] {
            for displayed in [DisplayTerm::from(&term), abbreviate(&term, Abbreviations { scope: &scope, prefers_own: false })] {
                let printed = Printer { folding, style, ..printer(&scope) }.print(&displayed, usize::MAX).text;
                for text in [Charset::Unicode, Charset::Ascii].map(|charset| printed.spelled(charset)) {
                    prop_assert!(read_in(&text, &scope, Spelling::Words).is_alpha_equivalent(&term), "{}", text);
                }
            }
        }
    }

    #[test]
    fn what_is_printed_for_letters_reads_back_as_letters(term in terms(&["x", "xs", "x1", "next", "is-zero", "_"], &["x", "n"])) {
        let scope = scope_of("K = λx y. x; id = λx. x x");
        let text = print(abbreviate(&term, Abbreviations { scope: &scope, prefers_own: false }), Printer { spelling: Spelling::Letters, ..printer(&scope) });
        prop_assert!(read_in(&text, &scope, Spelling::Letters).is_alpha_equivalent(&term), "{}", text);
    }

    #[test]
    fn a_fitted_state_keeps_its_width_and_its_focus(
        term in terms(&["x", "long-name"], &[]),
        path in prop::collection::vec(prop::sample::select(&[PathStep::Function, PathStep::Argument, PathStep::Body][..]), 0..12),
        width in 40..100_usize,
    ) {
        let mut state = State::from(Term::application(Term::application(term.clone(), term.clone()), term));
        state.mark_redex(&path);
        let text = fit(&state, &printer(&Scope::default()), width, Charset::Ascii).spelled(Charset::Ascii);
        prop_assert!(text.len() <= width && text.contains("<<") && text.contains(">>") && !text.contains("<<...>>"), "{}", text);
    }
}

#[test]
fn a_binder_is_renamed_only_to_avoid_capture() {
    let scope = Scope::default();
    assert_eq!(print(read("λx. (λx. x) x"), printer(&scope)), "λx. (λx. x) x");
    let constant = |body| Term::abstraction("x".into(), body);
    assert_eq!(print(constant(Term::free("x".into())), printer(&scope)), "λx'. x");
    assert_eq!(print(constant(constant(Term::bound(1))), printer(&scope)), "λx x'. x");
}

#[test]
fn binder_names_choose_among_readings() {
    let scope = scope_of("true = λt f. t; false = λt f. f; not = λb. b false true");
    for (text, reading) in [
        ("λf x. x", "0"),
        ("λs z. z", "0"),
        ("λt f. f", "false"),
        ("λa b. b", "false"),
        ("λc n. n", "[]"),
        ("λb. b (λt f. f) (λt f. t)", "not"),
        ("λp. p (λt f. f) (λt f. t)", "(false, true)"),
        ("λc n. c (λp. p (λf x. f x) a) (c (λc n. n) n)", "[(1, a), []]"),
        ("λp. p p a", "λp. p p a"),
    ] {
        assert_eq!(
            print(abbreviate(read(text), Abbreviations { scope: &scope, prefers_own: false }), printer(&scope)),
            reading
        );
    }
}

#[test]
fn terms_that_differ_are_told_apart() {
    for (left, right) in
        [("f (g x)", "g (f x)"), ("λf x. f (x f)", "λf x. x (f f)"), ("2", "3"), ("λx y. x", "λx y. y")]
    {
        assert!(!read(left).is_alpha_equivalent(&read(right)), "{left} and {right}");
    }
    assert!(read("2").is_alpha_equivalent(&read("λs z. s (s z)")));
}
