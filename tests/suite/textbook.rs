//! The textbook's view of a term, against its right results.

use serde_json::Value;

use crate::common::{Sandbox, pipe, run, term};
use crate::plain::Plain;

/// Each case that has `key`, beside what `command` makes of its term.
fn results(key: &str, command: &str, flags: &[&str]) -> Vec<(Value, Value)> {
    let cases =
        include_str!("../cases/textbook.jsonl").lines().map(|line| serde_json::from_str::<Value>(line).unwrap());
    let cases: Vec<_> = cases.filter(|case| !case[key].is_null()).collect();
    let source: String = cases.iter().map(|case| format!("{command} {}\n", case["term"].as_str().unwrap())).collect();
    let objects = pipe(&[&["--no-prelude", "--json"], flags].concat(), source).objects();
    assert!(objects.len() == cases.len() && cases.len() > 30, "{} results for {} cases", objects.len(), cases.len());
    cases.into_iter().zip(objects).collect()
}

fn terms(list: &Value, key: Option<&str>) -> Vec<Plain> {
    list.as_array().unwrap().iter().map(|each| term(key.map_or(each, |key| &each[key]))).collect()
}

#[test]
fn inspecting_gives_variables_indices_redexes_and_forms() {
    for (case, object) in results("free", ":inspect", &[]) {
        for key in ["free", "de_bruijn", "forms"] {
            assert_eq!(object[key], case[key], "{case}");
        }
        assert_eq!(terms(&object["redexes"], Some("result")), terms(&case["reducts"], None), "{case}");
    }
}

#[test]
fn each_order_takes_its_own_steps() {
    for strategy in ["name", "ltr", "rtl", "normal", "applicative", "head"] {
        for (case, object) in results(strategy, ":reduce", &["-s", strategy]) {
            let expected = &case[strategy];
            assert_eq!(terms(&object["steps"], Some("term")), terms(&expected["steps"], None), "{strategy}: {case}");
            assert_eq!(object["end"], expected["end"], "{strategy}: {case}");
        }
    }
}

#[test]
fn eta_gives_the_beta_eta_normal_form() {
    for strategy in ["need", "normal"] {
        for (case, object) in results("eta", "", &["--eta", "-s", strategy]) {
            assert_eq!(term(&object["normal"]), term(&case["eta"]), "{case}");
        }
    }
    for (case, object) in results("eta", ":reduce", &["--eta", "-s", "normal"]) {
        assert_eq!(terms(&object["steps"], Some("term")).pop().unwrap_or(term(&case["term"])), term(&case["eta"]));
    }
}

#[test]
fn the_reduction_graph_has_its_size_and_its_ways() {
    for (case, object) in results("paths", ":paths", &[]) {
        for key in ["terms", "shortest", "longest"] {
            assert_eq!((&object[key], &object["complete"]), (&case["paths"][key], &true.into()), "{case}");
        }
    }
    assert_eq!(run(&["--json", "-e", ":paths Y f"]).objects()[0]["complete"], false);
}

#[test]
fn every_line_of_a_reduction_can_be_pasted_back() {
    for strategy in ["name", "normal", "ltr", "applicative"] {
        let start = "(λx y. S x [y, 2]) y (λy. K y) (pair a)";
        let reduction = run(&["-s", strategy, "-e", &format!(":reduce {start}")]);
        let lines = reduction.ok().lines().filter(|line| line.starts_with(['=', '→']));
        let source: String =
            lines.map(|line| format!(":assert {start} == {}\n", line.split_once(' ').unwrap().1)).collect();
        assert!(source.lines().count() > 5 && reduction.out.contains("=α"));
        pipe(&[], source).ok();
    }
}

#[test]
fn the_new_orders_count_beta_alone() {
    let object = &run(&["--json", "-s", "head", "-e", "λx. I x (I x)"]).objects()[0];
    assert_eq!(object["answer"], "λx. x (I x)");
    assert_eq!(object["total"], serde_json::json!({ "beta": 1, "sigma": null, "epsilon": null }));
    assert_eq!(run(&["-s", "applicative", "-e", "fact 4"]).ok(), "24\n");
    assert_eq!(run(&["--plain", "-e", "pair 1 K"]).ok(), "λp. p (λf x. f x) (λx y. x)\n");
}

#[test]
fn assertions_hold_without_normal_forms() {
    let holding =
        ["Y == Y", "Y f == f (Y f)", "omega (I a) == omega a", "K I omega == I", "K ≡ λa b. a", "2 === λs z. s (s z)"];
    for strategy in ["need", "ltr", "head"] {
        pipe(&["-s", strategy], holding.map(|each| format!(":assert {each}\n")).concat()).ok();
    }
    pipe(&["--eta"], ":assert λx. f x == f\n:assert Y f == λx. f (Y f) x").ok();
    for failing in ["Y f == Y g", "f omega a == f omega b", "omega == I", "λx. f x == f", "I I === I"] {
        pipe(&[], format!(":assert {failing}")).fails_with(&["assertion failed"]);
    }
    pipe(&["--limit", "100000"], ":assert Y f == Y (λr. f (f r)) I").fails_with(&["assertion"]);
    pipe(&["--limit", "100000"], ":assert omega == (λx. x x x) (λx. x x x)").fails_with(&["undecided"]);
}

#[test]
fn a_loop_is_claimed_only_when_it_has_closed() {
    for strategy in ["need", "ltr", "rtl", "name", "normal", "applicative", "head"] {
        let flags = ["-s", strategy, "--limit", "3000"];
        let ran = pipe(&flags, "omega");
        assert!(!ran.fails_with(&["never ends"]).err.contains("-s need"), "{ran:?}");
        assert!(!pipe(&flags, "(λx. x x x) (λx. x x x)").fails_with(&["may never end"]).err.contains("never ends"));
        let screen = Sandbox::new().screen(&flags, ":trace omega\n:reduce omega\n");
        assert!(screen.matches("never ends").count() == 2 && screen.lines().count() < 40, "{screen}");
    }
    pipe(&["-s", "eager", "--limit", "3000"], "K I omega").fails_with(&["never ends", "-s need"]);
}

#[test]
fn plain_words_work_at_the_prompt_unless_defined() {
    let screen = Sandbox::new().screen(&[], "help\nexit = a\nexit\nquit\nunreached\n");
    assert!(screen.contains(":reduce") && screen.ends_with("exit\na\nneed> quit\n"), "{screen}");
}

#[test]
fn a_redex_that_is_written_apart_keeps_its_outer_variables() {
    let screen = crate::common::Sandbox::new().screen(&[], &format!(":inspect λq. (λx. x q) a{}\n", " b".repeat(50)));
    assert!(screen.contains("1  (λx. x q) a"), "{screen}");
}
