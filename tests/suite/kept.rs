//! No work is lost.

use crate::common::{Sandbox, run};

fn script<'a>(lines: &[&'a str]) -> Vec<&'a str> {
    lines.iter().flat_map(|line| ["-e", line]).collect()
}

#[test]
fn the_tutorial_keeps_the_students_definitions_in_view() {
    let sandbox = Sandbox::new();
    let screen =
        sandbox.screen(&[], "before = u\n:tutorial 3\nduring = v\n:tutorial 4\nf before during\n:save mine.lam\n");
    assert!(screen.contains("\nf u v\n") && screen.contains("Saved 2 definitions"), "{screen}");
    assert_eq!(sandbox.run(&["mine.lam", "-e", "f before during"]).ok(), "f u v\n");
}

#[test]
fn a_lesson_lends_its_definitions_and_takes_them_back() {
    let screen = Sandbox::new().screen(&["--no-prelude"], ":tutorial 2\ntrue a b\n:tutorial stop\ntrue a b\n");
    assert!(screen.contains("> true a b\na\n") && screen.ends_with("> true a b\ntrue a b\n"), "{screen}");
}

#[test]
fn typing_what_the_prelude_has_defines_it() {
    let sandbox = Sandbox::new();
    let ran = sandbox.run(&script(&["succ = λn f x. f (n f x)", ":info succ", ":save mine.lam"]));
    assert!(ran.ok().contains("your own"), "{ran:?}");
    assert_eq!(sandbox.run(&["--no-prelude", "mine.lam", "-e", "succ 1"]).ok(), "2\n");
    // What the prelude built on it is still printed with its name.
    assert!(run(&script(&["succ = λn f x. f (n f x)", ":info fact"])).ok().contains("(succ k)"));
}

#[test]
fn reloading_keeps_what_was_typed_since() {
    let sandbox = Sandbox::new();
    let ran = sandbox.write("a.lam", "x = old\ny = x").run(&script(&[":load a.lam", "x = new", ":reload", "x y"]));
    assert_eq!(ran.ok(), "new old\n");
}

#[test]
fn a_recursive_result_suits_every_strategy_once_saved() {
    let body = "iszero n (λ_. done) (λ_. down (pred n)) I";
    let (named, local) = (format!("down n = {body}"), format!("λm. let down n = {body} in down m"));
    for lines in [[&*named, "down"], [&named, "K (λm. down m) a"], ["", &local]] {
        let sandbox = Sandbox::new();
        sandbox.run(&script(&[&[":set limit 10000"], &lines[..], &["g = it", ":save g.lam"]].concat())).ok();
        for strategy in ["need", "ltr"] {
            assert_eq!(sandbox.run(&["-s", strategy, "--limit", "100000", "g.lam", "-e", "g 2"]).ok(), "done\n");
        }
    }
}
