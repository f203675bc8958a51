//! Text that could be misread is read as it was meant, or else gets a word.

use serde_json::Value;

use crate::common::{Sandbox, pipe};

#[test]
fn no_sample_is_silently_misread() {
    let cases = [include_str!("../cases/reading.jsonl"), include_str!("../cases/notation.jsonl")].concat();
    for case in cases.lines().map(|line| serde_json::from_str::<Value>(line).unwrap()) {
        let strings = |key: &str| {
            case[key].as_array().map(|all| all.iter().map(|each| each.as_str().unwrap()).collect::<Vec<_>>())
        };
        let ran = pipe(&strings("flags").unwrap(), case["source"].as_str().unwrap());
        let is_told = case["says"].as_str().is_some_and(|words| ran.err.contains(words));
        if case["verdict"].is_null() {
            assert!(is_told || strings("answers") == Some(ran.out.lines().collect()), "{case}: {ran:?}");
        } else {
            let flags = [strings("flags").unwrap(), vec!["--json"]].concat();
            assert_eq!(
                pipe(&flags, case["source"].as_str().unwrap()).objects()[0]["verdict"],
                case["verdict"],
                "{case}"
            );
            assert!(is_told || case["says"].is_null(), "{case}: {ran:?}");
        }
    }
}

#[test]
fn a_hyphen_joins_a_name_or_subtracts() {
    for (source, answer) in [
        ("K head-value tail-value", "head-value"),
        ("not-done", "not-done"),
        ("(λx. K x-axis x) a", "x-axis"),
        ("(λn. n-1) 5", "4"),
        ("(λn k. n-k) 5 2", "3"),
        ("size = 7\nsize-2", "5"),
        ("-- Written by dgoi.\npick = K true-branch false-branch\npick", "true-branch"),
    ] {
        assert_eq!(pipe(&[], source).ok().trim_end(), answer, "{source}");
    }
}

#[test]
fn a_substitution_is_read_in_each_textbooks_notation() {
    for written in
        ["(x y)[x := a]", "(x y)[a/x]", "[a/x](x y)", "[x ↦ a](x y)", "(x y){a/x}", "(x y)[x ← a]", "(x z)[a/x, y/z]"]
    {
        assert_eq!(pipe(&[], written).ok(), "a y\n", "{written}");
    }
    pipe(&[], "x[x := a, x := b]").fails_with(&["`x`", "two values", "1:11"]);
    pipe(&[], ":assert (λf. I) === 0\n:assert I a =β a\n:assert I =α λy. y").ok();
}

#[test]
fn other_notations_load() {
    for source in [
        "define twice g a = g (g a)",
        "val twice = fn g => fn a => g (g a)",
        "letrec twice = λg a. g (g a)",
        "fun twice g a = g (g a)\nfun other x = x",
        r"twice \equiv \lambda g.\,\lambda a.~g\ \left(g\ a\right)",
        "var twice = (g) => (a) => g(g(a));",
        "(* a (* nested *) comment *) twice ≜ λg a => g (g a)",
        ";;; it doubles = twice\nlet twice = let t g a = g (g a)\n  ; u = t\n  ; in u",
    ] {
        let ran = pipe(&[], format!("{source}\ntwice p q"));
        assert_eq!((ran.ok(), &*ran.err), ("p (p q)\n", ""), "{source}");
    }
    assert_eq!(pipe(&[], "K/;\nK a b").ok(), "K a b\n");
}

#[test]
fn a_foreign_notation_is_named() {
    for (source, words) in [
        ("(define id (lambda (x) x))", "Scheme"),
        ("(* 2 3)", "Scheme"),
        ("(define two 2)", "Scheme"),
        ("print \"hello\"", "string"),
        ("^x. x", "`^x.`"),
        ("id != \\x. x", "definition with `!=`"),
        ("two != succ 1", "defines nothing"),
        ("λx:Nat. x", "no types"),
        ("[a/x] x", "[u/x]"),
        ("x = I ; the identity function", "starts no comment"),
        ("; x = I", "starts no comment"),
        ("val f x = f x", "defines the name `val`"),
        ("and true false = false", ":assert"),
    ] {
        assert!(pipe(&[], source).err.contains(words), "{source}: {:?}", pipe(&[], source));
    }
    for (source, words) in [("λin. i", "`λi n.`"), ("λor. or", "`o r`")] {
        assert!(pipe(&["--letters"], source).err.contains(words), "{source}");
    }
}

#[test]
fn an_equation_is_no_definition() {
    for source in
        ["not true = false", "S K K = I", "neg true = false", "pick true a = a\npick false a = I", "fib 1 = 1"]
    {
        assert_eq!(pipe(&[], format!("first\n{source}")).fails_with(&[":assert", "cases"]).out, "");
    }
    let ran = pipe(&[], "cons' head tail = λs. s head tail\nyes true false = true\nzero succ z = z\nzero a (yes b c)");
    assert_eq!((ran.ok(), &*ran.err), ("b\n", ""));
    assert_eq!(pipe(&[], "-- Written by dgoi.\nf 0 = 0 0\nf a").ok(), "a a\n");
}

#[test]
fn the_prompt_reads_a_plain_slip_as_it_was_meant() {
    let screen = Sandbox::new().screen(&[], "SKK p\n(λx.xy) p\n(λxy.yx) a b\n(λacc x. acc xy) p q\n");
    let answers: Vec<_> = screen.split("need> ").skip(1).filter_map(|entry| entry.lines().last()).collect();
    assert_eq!(answers, ["p", "p y", "b a", "p xy"], "{screen}");
}
