//! Terms with their exact costs, and inputs with their right results.

use serde_json::Value;

use crate::common::{Sandbox, pipe, term};

fn lines(jsonl: &str) -> impl Iterator<Item = Value> {
    jsonl.lines().map(|line| serde_json::from_str(line).unwrap())
}

/// Each vector that has `key` under `strategy`, beside what dgoi makes of it.
fn results(strategy: &str, key: &str, flags: &[&str]) -> Vec<(Value, Value)> {
    let vectors: Vec<_> =
        lines(include_str!("../vectors/costs.jsonl")).filter(|vector| !vector[strategy][key].is_null()).collect();
    let source: String = vectors.iter().map(|vector| format!("{}\n", vector["term"].as_str().unwrap())).collect();
    let objects = pipe(&[&["--no-prelude", "--json", "-s", strategy], flags].concat(), source).objects();
    assert!(
        objects.len() == vectors.len() && objects.len() > 10,
        "{} results for {} vectors",
        objects.len(),
        vectors.len()
    );
    vectors.into_iter().zip(objects).collect()
}

fn of_steps(object: &Value, key: &str) -> Vec<Value> {
    object["steps"].as_array().unwrap().iter().map(|step| step[key].clone()).collect()
}

#[test]
fn costs_and_values_are_the_papers() {
    for strategy in ["need", "ltr", "rtl"] {
        for (vector, object) in results(strategy, "beta", &["--weak"]) {
            assert_eq!(object["size"], vector["size"], "{vector}");
            for label in ["beta", "sigma", "epsilon"] {
                assert_eq!(object["cost"][label], vector[strategy][label], "{label} under {strategy} of {vector}");
            }
            assert_eq!(term(&object["value"]), term(&vector[strategy]["value"]), "{vector}");
        }
    }
}

#[test]
fn going_on_to_the_normal_form_changes_neither_value_nor_cost() {
    for strategy in ["need", "ltr", "rtl", "name"] {
        let weak = results(strategy, "beta", &["--weak"]);
        for ((vector, weak), (_, full)) in weak.into_iter().zip(results(strategy, "beta", &["--limit", "5000000"])) {
            assert_eq!((&weak["value"], &weak["cost"]), (&full["value"], &full["cost"]), "{vector}");
        }
    }
}

#[test]
fn transitions_and_rules_come_in_the_papers_order() {
    for strategy in ["need", "ltr", "rtl"] {
        for (vector, object) in results(strategy, "transitions", &["--weak", "--trace", "token"]) {
            let expected: Vec<_> = vector[strategy]["transitions"].as_str().unwrap().split(' ').collect();
            assert_eq!(of_steps(&object, "name"), expected, "{vector}");
        }
        for (vector, object) in results(strategy, "rules", &["--weak", "--trace", "rule"]) {
            assert_eq!(Value::from(of_steps(&object, "rule")), vector[strategy]["rules"], "{vector}");
        }
    }
}

#[test]
fn call_by_name_and_normal_order_are_the_textbooks() {
    for (strategy, result, cost, flags) in
        [("name", "value", "cost", &["--weak"][..]), ("normal", "normal", "total", &[])]
    {
        for (vector, object) in results(strategy, "beta", flags) {
            assert_eq!(object[cost]["beta"], vector[strategy]["beta"], "{vector}");
            assert_eq!(term(&object[result]), term(&vector[strategy][result]), "{vector}");
        }
    }
}

#[test]
fn files_as_people_write_them_give_their_results() {
    for input in lines(include_str!("../vectors/inputs.jsonl")) {
        let strings = |key: &str| {
            input[key].as_array().into_iter().flatten().map(|each| each.as_str().unwrap()).collect::<Vec<_>>()
        };
        let arguments = [&["--no-prelude", "--json", "input.lam"], &strings("flags")[..]].concat();
        let ran = Sandbox::new().write("input.lam", input["source"].as_str().unwrap()).run(&arguments);
        match input["normal"].as_array() {
            Some(expected) => {
                let normals: Vec<_> = ran.objects().iter().map(|object| term(&object["normal"])).collect();
                assert_eq!((ran.status, normals), (0, expected.iter().map(term).collect()), "{input}");
            }
            None => assert_eq!(ran.fails_with(&strings("error")).out, ""),
        }
    }
}
