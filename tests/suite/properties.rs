//! Seeded random inputs.

use std::num::NonZeroU64;

use dgoi::Interpreter;
use proptest::prelude::*;
use proptest::strategy::ValueTree;
use proptest::test_runner::{RngSeed, TestRunner};

use crate::common::{Sandbox, pipe, term};
use crate::plain::Plain;
use crate::reference::reduce;

/// The same samples each time. They go to the command in batches, which is far quicker than one by one.
fn samples<S: Strategy>(count: usize, strategy: S) -> Vec<S::Value> {
    let mut runner = TestRunner::new(ProptestConfig { rng_seed: RngSeed::Fixed(2017), ..ProptestConfig::default() });
    (0..count).map(|_| strategy.new_tree(&mut runner).unwrap().current()).collect()
}

/// An index that reaches out of the term becomes a free variable.
fn terms() -> impl Strategy<Value = Plain> {
    fn close(term: &Plain, depth: usize) -> Plain {
        match term {
            Plain::Bound(index) if depth == 0 || *index == 7 => Plain::Free(["a", "b"][index % 2].into()),
            Plain::Bound(index) => Plain::Bound(index % depth),
            Plain::Lambda(body) => Plain::lambda(close(body, depth + 1)),
            Plain::Apply(function, argument) => Plain::apply(close(function, depth), close(argument, depth)),
            Plain::Free(_) => term.clone(),
        }
    }
    let open = (0..8_usize).prop_map(Plain::Bound).prop_recursive(7, 60, 2, |inner| {
        let redex =
            (inner.clone(), inner.clone()).prop_map(|(body, argument)| Plain::apply(Plain::lambda(body), argument));
        prop_oneof![
            inner.clone().prop_map(Plain::lambda),
            (inner.clone(), inner).prop_map(|(f, a)| Plain::apply(f, a)),
            redex
        ]
    });
    (open.clone(), open)
        .prop_map(|(body, argument)| close(&Plain::apply(Plain::lambda(body), Plain::lambda(argument)), 0))
}

/// The terms that substitution can finish under `strategy`, their steps, and all of them as a file.
fn finishing(strategy: &str) -> (Vec<(Plain, Vec<Plain>)>, String) {
    let cases: Vec<_> = samples(600, terms())
        .into_iter()
        .filter_map(|term| reduce(&term, strategy).map(|steps| (term, steps)))
        .collect();
    assert!(cases.iter().filter(|(_, steps)| steps.len() >= 4).count() > 50);
    let source = cases.iter().map(|(term, _)| format!("{term}\n")).collect();
    (cases, source)
}

#[test]
fn whatever_reduce_writes_checks_and_a_spoilt_step_is_caught_at_its_line() {
    for strategy in ["name", "normal", "ltr", "rtl", "applicative", "head"] {
        let extra = [
            "add 2 (I 1)",
            "(λx. x + x) (pred 2)",
            "(λx y. x) y",
            "fst (a, [I b])",
            "omega",
            "let f n = if n = 0 then a else f (n - 1) in f 1",
        ];
        let terms: Vec<_> = samples(60, terms()).iter().map(Plain::to_string).chain(extra.map(String::from)).collect();
        let commands: String =
            terms.iter().enumerate().map(|(number, term)| format!(":reduce {term} > {number}.lam\n")).collect();
        let sandbox = Sandbox::new();
        sandbox.pipe(&["-s", strategy], format!(":set trace 8\n{commands}")).ok();
        let written: String = (0..terms.len()).map(|number| sandbox.read(&format!("{number}.lam"))).collect();
        assert_eq!(pipe(&[], &written).ok().lines().count(), terms.len());

        // In each derivation, the last step but one gets a variable that no step could have brought in.
        let (mut lines, mut spoilt) = (written.lines().map(String::from).collect::<Vec<_>>(), Vec::new());
        for number in 0..lines.len() - 1 {
            let is_step = |number: usize| {
                lines.get(number).is_some_and(|line| line.starts_with("  →") || line.starts_with("  ="))
            };
            if is_step(number) && is_step(number + 1) && !is_step(number + 2) {
                lines[number] += " spoilt";
                spoilt.push(number + 1);
            }
        }
        let caught: Vec<_> =
            pipe(&["--json"], lines.join("\n")).objects().iter().filter_map(|each| each["line"].as_u64()).collect();
        assert!(spoilt.len() > 10 && caught.iter().map(|&line| line as usize).eq(spoilt), "{strategy}");
    }
}

#[test]
fn beta_steps_are_those_of_substitution() {
    for strategy in ["name", "normal", "ltr", "rtl"] {
        let (cases, source) = finishing(strategy);
        let objects =
            pipe(&["--no-prelude", "--json", "--trace", "beta", "--limit", "200000", "-s", strategy], source).objects();
        assert_eq!(objects.len(), cases.len());
        for ((start, steps), object) in cases.iter().zip(objects) {
            let traced: Vec<_> = object["steps"].as_array().unwrap().iter().map(|step| term(&step["term"])).collect();
            assert_eq!(&traced, steps, "{start} under {strategy}");
            let result = &object[if strategy == "normal" { "normal" } else { "value" }];
            assert_eq!(&term(result), steps.last().unwrap_or(start), "{start} under {strategy}");
        }
    }
}

#[test]
fn every_strategy_that_finds_a_normal_form_finds_the_same() {
    let (cases, source) = finishing("normal");
    for strategy in ["need", "ltr", "rtl"] {
        let objects = pipe(&["--no-prelude", "--json", "--limit", "200000", "-s", strategy], &source).objects();
        assert_eq!(objects.len(), cases.len());
        for ((start, steps), object) in
            cases.iter().zip(objects).filter(|(_, object)| strategy == "need" || object["stopped"].is_null())
        {
            assert_eq!(&term(&object["normal"]), steps.last().unwrap_or(start), "{start} under {strategy}");
            let is_lazy_enough = object["total"]["beta"].as_u64().unwrap() <= steps.len() as u64;
            assert!(strategy != "need" || is_lazy_enough, "sharing cost {start} more β-steps");
        }
    }
}

#[test]
fn every_answer_reads_back_as_its_term() {
    let words = ["0", "1", "3", "true", "nil", "K", "succ", "not", "pair", "cons", "x", "c", "n", "f"];
    let texts = prop::sample::select(words.to_vec()).prop_map(String::from).prop_recursive(4, 24, 3, |inner| {
        let binder = prop::sample::select(vec!["x", "c", "n", "f", "p", "true", "1"]);
        prop_oneof![
            (binder, inner.clone()).prop_map(|(binder, body)| format!("(λ{binder}. {body})")),
            (inner.clone(), inner.clone()).prop_map(|(function, argument)| format!("({function} {argument})")),
            (inner.clone(), inner.clone()).prop_map(|(first, second)| format!("({first}, {second})")),
            prop::collection::vec(inner, 0..3).prop_map(|elements| format!("[{}]", elements.join(", "))),
        ]
    });
    let mut interpreter = Interpreter::new();
    interpreter.set_limit(NonZeroU64::new(20_000));
    let mut checked = 0;
    for text in samples(2_000, texts) {
        let first = interpreter.run(&text).unwrap().remove(0);
        let (Some(answer), Some(normal)) = (first.text(), first.normal_form().filter(|normal| normal.len() < 2_000))
        else {
            continue;
        };
        let again = interpreter.run(answer).unwrap().remove(0);
        assert_eq!(Plain::read(again.normal_form().unwrap()), Plain::read(normal), "{text} gave {answer}");
        checked += 1;
    }
    assert!(checked > 1_500);
}

#[test]
fn any_bytes_give_a_result_or_a_located_error() {
    let fragments = [
        "λx.",
        "\\",
        "x",
        " ",
        " ",
        "y",
        "(",
        ")",
        "[",
        "]",
        ",",
        ";",
        "\n",
        "\n  ",
        "\r",
        "\t",
        "=",
        "==",
        "let ",
        " in ",
        "rec ",
        "2",
        ".",
        "->",
        "--",
        "{-",
        "-}",
        "/*",
        "\n:step ",
        "\n:back",
        "\n:trace ",
        "\n:assert ",
        "\n:cost ",
        "\n:view beta\n",
        "\n:set letters on\n",
        "omega",
        "é",
        "\u{301}",
        "\u{feff}",
        "\u{1b}",
        "漢",
        "'",
        "it",
        "+",
        "-",
        "/",
        ">",
        "if ",
        " then ",
        " else ",
        "=>",
        "fun ",
        ":",
        "(*",
        "*)",
        "{",
        "}",
        ":=",
        "↦",
        "def ",
        "\n:reduce ",
        "\n:inspect ",
        "\n:paths ",
    ];
    let fragment = prop_oneof![40 => prop::sample::select(fragments.to_vec()).prop_map(|text| text.as_bytes().to_vec()), 1 => any::<u8>().prop_map(|byte| vec![byte])];
    let inputs = prop_oneof![9 => prop::collection::vec(fragment, 0..14).prop_map(|parts| parts.concat()), 1 => any::<Vec<u8>>()];
    let (sandbox, mut succeeded) = (Sandbox::new(), 0);
    for bytes in samples(1_200, inputs) {
        let ran = sandbox.pipe(&["--limit", "300"], &bytes);
        let is_located = ran.err.contains("<stdin>:") || ran.err.contains("`<stdin>`: it is a binary file");
        assert!(ran.status == 0 || (ran.status == 1 && is_located), "{bytes:?} gave {ran:?}");
        assert!(!(ran.out + &ran.err).contains(|c: char| c.is_control() && c != '\n'), "{bytes:?}");
        succeeded += usize::from(ran.status == 0);
    }
    assert!(succeeded > 100, "only {succeeded} inputs got past the parser");
}
