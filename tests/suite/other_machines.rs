//! Space, and the views `pass`, `env` and `tree`.

use serde_json::{Value, json};

use crate::common::{Sandbox, pipe};

const WEAK_JSON: [&str; 3] = ["--no-prelude", "--weak", "--json"];
const SUMTO: &str = "sumto acc n = if n == 0 then acc else sumto (acc + n) (n - 1)\n";

/// For each case that has `key` under `machine`: its term, what it expects, and the object that `command` gives.
fn results(machine: &str, key: &str, setup: &str, command: &str) -> Vec<(String, Value, Value)> {
    let cases =
        include_str!("../cases/machines.jsonl").lines().map(|line| serde_json::from_str::<Value>(line).unwrap());
    let cases: Vec<_> = cases.filter(|case| !case[machine][key].is_null()).collect();
    let terms: Vec<_> = cases.iter().map(|case| case["term"].as_str().unwrap().to_owned()).collect();
    let source: String = terms.iter().map(|term| format!("{command} {term}\n")).collect();
    let objects = pipe(&WEAK_JSON, format!("{setup}\n{source}")).objects();
    assert!(objects.len() == cases.len() && cases.len() > 50, "{machine} {key}");
    terms
        .into_iter()
        .zip(cases)
        .zip(objects)
        .map(|((term, case), found)| (term, case[machine].clone(), found))
        .collect()
}

fn steps(object: &Value, spell: impl Fn(&Value) -> String) -> String {
    object["steps"].as_array().unwrap().iter().map(spell).collect::<Vec<_>>().join(" ")
}

fn name(step: &Value) -> String {
    step["name"].as_str().unwrap().to_owned()
}

#[test]
fn the_cases_have_their_space_their_environment_steps_and_their_trees() {
    for strategy in ["need", "name", "ltr", "rtl"] {
        // A low limit keeps token passing short where it never ends.
        let setup = format!(":strategy {strategy}\n:set limit 100000");
        for (term, expected, found) in results(strategy, "space", &setup, ":cost") {
            assert_eq!(found["space"], expected["space"], "{strategy} {term}");
        }
        for (term, expected, found) in results(strategy, "env", &format!("{setup}\n:view env"), ":trace") {
            assert_eq!(steps(&found, name), expected["env"], "{strategy} {term}");
        }
        for (term, expected, found) in results(strategy, "tree", &format!("{setup}\n:view tree"), ":trace") {
            let judgement = |step: &Value| format!("{}:{}", step["depth"], name(step));
            assert_eq!(steps(&found, judgement), expected["tree"], "{strategy} {term}");
        }
    }
}

#[test]
fn the_cases_have_their_passes() {
    for (term, expected, found) in results("pass", "space", "", ":cost") {
        let expected = json!({ "transitions": expected["transitions"], "space": expected["space"] });
        assert_eq!(found["passing"], expected, "{term}");
    }
    for (term, expected, found) in results("pass", "names", ":view pass", ":trace") {
        assert_eq!(steps(&found, name), expected["names"], "{term}");
    }
}

fn cost(strategy: &str, source: &str) -> Value {
    pipe(&["--json", "--weak", "-s", strategy], source).objects().remove(0)
}

#[test]
fn the_trade_between_time_and_space_goes_both_ways() {
    for n in 2..10_u64 {
        let copies = cost("need", &format!(":cost {}", "I ".repeat(n as usize)));
        assert_eq!(copies["passing"]["transitions"], (2 << n) - 4);
        let doubling = cost("name", &format!(":cost {n} 2 I I"));
        assert_eq!((&doubling["passing"]["space"], &doubling["space"]), (&json!((2 << n) + 1), &json!(2 * n + 3)));
        let lets: String = (1..=n).map(|each| format!("let x{each} = λa. a in ")).collect();
        let all: String = (1..=n).map(|each| format!(" x{each}")).collect();
        let chain = cost("need", &format!(":cost {lets}λk. k{all}"));
        assert_eq!((&chain["passing"]["space"], &chain["space"]), (&json!(1), &json!(n)));
    }
}

#[test]
fn a_lazy_accumulator_leaks_and_a_strict_one_does_not() {
    let strict = SUMTO.replace("sumto (acc + n)", "(sumto $! acc + n)");
    let space =
        |definition: &str, n: u64| cost("need", &format!("{definition}:cost sumto 0 {n}"))["space"].as_u64().unwrap();
    assert!(space(SUMTO, 2_000) >= space(SUMTO, 1_000) + 1_000);
    assert_eq!(space(&strict, 2_000), space(&strict, 10));
}

#[test]
fn what_cannot_be_measured_is_null() {
    assert_eq!(cost("need", ":cost 1 + 2")["passing"], Value::Null);
    assert_eq!(cost("applicative", ":cost I I")["space"], Value::Null);
    let looping = cost("need", ":set limit 1000\n:cost (λx. x x) (λx. x x)");
    assert_eq!((looping.get("space"), looping.get("passing")), (Some(&Value::Null), Some(&Value::Null)));
    assert_eq!(cost("need", "I I").get("space"), None);
}

#[test]
fn passing_refuses_an_operator_in_words() {
    pipe(&[], ":view pass\n:trace 1 + 2").fails_with(&["no rule for an operator"]);
    pipe(&[], ":view pass\n:step if true then a else b").fails_with(&["no rule for an operator"]);
}

#[test]
fn going_back_shows_the_earlier_step_again_in_each_view() {
    for view in ["pass", "env", "tree"] {
        let start = format!(":view {view}\n:step 2 (λx. I x) I I\n");
        let last_step = |steps: &str| {
            let screen = Sandbox::new().screen(&[], &format!("{start}{steps}"));
            screen[screen.rfind("\n  5 ").expect(&screen)..].to_owned()
        };
        assert_eq!(last_step(":step 9\n:back 4\n"), last_step(":step 5\n"), "{view}");
    }
}

#[test]
fn a_state_of_a_homework_term_fits_80_columns() {
    for (view, term) in
        [("pass", "mul 2 (pred 3) succ 0"), ("env", "sumto 0 3"), ("env", "fact 2"), ("tree", "sumto 0 3")]
    {
        for strategy in ["need", "name", "ltr"] {
            let screen = Sandbox::new()
                .screen(&["-s", strategy], &format!("{SUMTO}:view {view}\n:step {term}\n:step 100\n:trace\n"));
            assert_eq!(screen.lines().find(|line| line.chars().count() > 80), None, "{view} {strategy}");
        }
    }
}
