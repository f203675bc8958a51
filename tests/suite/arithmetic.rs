//! Operators and `if`.

use serde_json::Value;

use crate::common::{Sandbox, pipe, run};

const STRATEGIES: [&str; 7] = ["need", "ltr", "rtl", "name", "normal", "applicative", "head"];

#[test]
fn answers_and_counts_are_right_on_both_engines() {
    let cases: Vec<Value> =
        include_str!("../cases/arithmetic.jsonl").lines().map(|line| serde_json::from_str(line).unwrap()).collect();
    for strategy in ["need", "ltr", "rtl", "name"] {
        let cases: Vec<_> = cases.iter().filter(|case| !case[strategy].is_null()).collect();
        let results = |command: &str| {
            let source: String =
                cases.iter().map(|case| format!("{command} {}\n", case["term"].as_str().unwrap())).collect();
            pipe(&["--json", "-s", strategy], source).objects()
        };
        let (answers, reductions) = (results(""), results(":reduce"));
        assert!(cases.len() > 30 && answers.len() == cases.len() && reductions.len() == cases.len());
        for ((case, answer), reduction) in cases.iter().zip(answers).zip(reductions) {
            assert_eq!(answer["answer"], case["answer"], "{strategy}: {case}");
            for label in ["beta", "delta"] {
                let steps = reduction["steps"].as_array().unwrap().iter().filter(|step| step["label"] == label).count();
                assert_eq!([&answer["cost"][label], &steps.into()], [&case[strategy][label]; 2], "{strategy}: {case}");
            }
        }
    }
}

#[test]
fn every_strategy_gives_these() {
    for (source, answer) in [
        ("1 + 2 * 3 - 8 / 2 % 3", "6"),
        ("2 × 3 ≥ 7 − 1; (1 = 2); 1 /= 2; 1 != 1; 1 ≤ 0", "true\nfalse\ntrue\nfalse\nfalse"),
        ("(1 + 2) f a", "f (f (f a))"),
        ("fact 3 + succ 1; if iszero 0 then a else omega", "8\na"),
        ("(λk. w + (k + 1)) 2", "w + 3"),
        ("(λn. 2 * n-1) 3; 5-1; a-b; (λn. f n-1) 2", "5\n4\na-b\nf 2 - 1"),
        ("18446744073709551615; 4294967296 * 4294967295", "18446744073709551615\n18446744069414584320"),
        ("g n =\n  if n = 0 then a\n  else if n = 1\n  then b\n  else c\ng 1", "b"),
        ("(λthen else. if false then else) a b; then = a; if true then b", "b\na"),
    ] {
        for strategy in STRATEGIES {
            assert_eq!(pipe(&["-s", strategy], source).ok().trim_end(), answer, "{source} under {strategy}");
        }
    }
    for strategy in ["need", "ltr", "rtl", "name"] {
        let source = "f n = if n = 0 then 1 else n * f (n - 1)\nf 20\nλn. (if n then succ n else I 2) (n + I 1 > 0)";
        let inert = "λn. (if n then (λf x. f (n f x)) else 2) (n + 1 > 0)";
        assert_eq!(pipe(&["-s", strategy], source).ok(), format!("2432902008176640000\n{inert}\n"));
    }
}

#[test]
fn an_operation_with_no_result_says_why() {
    for (source, cause) in [
        ("7 / (1 - 1)", "division by zero: 7 / 0"),
        ("λx. 7 % 0", "division by zero: 7 % 0"),
        ("4294967296 * 4294967296", "overflow: 4294967296 * 4294967296"),
        ("1 + I S", "`+` needs a number, and `S` is not one"),
        ("if 1 + 1 then a else b", "`if` needs a boolean, and `2` is not one"),
        ("(20000000 + 1) f", "20000001 is too large to apply"),
    ] {
        for command in ["", ":strategy applicative; ", ":strategy normal; :reduce ", ":assert a == "] {
            pipe(&[], format!("{command}{source}").replace("== λx. 7 % 0", "== (λx. 7 % 0)"))
                .fails_with(&[cause, "<stdin>:1:"]);
        }
    }
}

#[test]
fn a_sign_keeps_its_meaning_at_the_top_of_a_command() {
    let sandbox = Sandbox::new();
    let source =
        ":show (2 > 1)\n:show if 2 > 1 then a else b > one\n:show if true a b > two\n3 > 2\n:assert (1 == 1) == true";
    assert_eq!(sandbox.pipe(&[], source).ok(), "true\ntrue\n");
    assert!(sandbox.read("one").ends_with("\na\n") && sandbox.read("two").ends_with("\na\n"));
}

#[test]
fn delta_is_counted_only_where_there_is_an_operator() {
    let objects = run(&["--json", "-e", "add 1 2", "-e", "1 + 2"]).objects();
    assert!(objects[0]["cost"].get("delta").is_none() && objects[1]["cost"]["delta"] == 1);
    let sandbox = Sandbox::new();
    sandbox.pipe(&[], "f n = if n < 2 then n else n-1\n:save f.lam\n:growth n 1..2 f n > g.csv").ok();
    assert!(sandbox.read("g.csv").contains("stopped,delta\n") && sandbox.read("g.csv").ends_with(",3\n"));
    assert_eq!(sandbox.run(&["f.lam", "-e", "f 5"]).ok(), "4\n");
}
