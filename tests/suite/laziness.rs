//! `where`, `$!`, recursive names, and derivations by need.

use fastrand::Rng;
use serde_json::Value;

use crate::common::{Sandbox, pipe};

const STRATEGIES: [&str; 7] = ["need", "ltr", "rtl", "name", "normal", "applicative", "head"];
const SUMTO: &str = "sumto acc n = if n == 0 then acc else sumto (acc + n) (n - 1)\n";

#[test]
fn the_cases_by_need_get_their_verdicts_and_their_slips_are_named() {
    let ran = pipe(&["--json"], include_str!("../cases/need.lam"));
    let cases: Vec<Value> =
        include_str!("../cases/need.jsonl").lines().map(|line| serde_json::from_str(line).unwrap()).collect();
    assert_eq!(ran.objects().len(), cases.len());
    for (found, case) in ran.objects().iter().zip(cases) {
        assert_eq!((&found["verdict"], &found["line"]), (&case["verdict"], &case["line"]), "{case}");
        let words = match case["slip"].as_str() {
            Some("copied") => "has been copied",
            Some("early") => "before it is needed",
            Some("skipped") => "steps in one",
            Some(_) => "not finished",
            None => continue,
        };
        let name = format!("`{}`", case["derivation"].as_str().unwrap());
        assert!(ran.err.lines().any(|line| line.contains(&name) && line.contains(words)), "{case}");
    }
}

#[test]
fn where_binds_in_any_order_and_under_every_strategy() {
    for (source, answer) in [
        ("x x where x = λz. z", "λz. z"),
        ("a + b where b = a + 1, a = 2", "5"),
        ("f n = a + b\n  where a = n * 2\n        b = a + 1\nf 3", "13"),
        ("f n = twice n where\n  twice k = k + k\nf 4", "8"),
        ("(λn. x + x where x = n + 1) 2", "6"),
        ("(λx. x where x = a) b", "b"),
        ("p (x where x = a) x", "p a x"),
        ("x where x = a; y = 1 / 0", "a"),
        ("select xs where p = p xs\nselect a b c", "c a"),
        ("where = a\nK where b", "a"),
    ] {
        for strategy in STRATEGIES {
            let ran = pipe(&["-s", strategy], source);
            assert_eq!(ran.ok().trim_end(), answer, "{source} under {strategy}");
        }
    }
    let parity = "even 5 where even n = if n == 0 then a else odd (n - 1); odd n = if n == 0 then b else even (n - 1)";
    for strategy in ["need", "ltr", "name"] {
        assert_eq!(pipe(&["-s", strategy], parity).ok(), "b\n");
    }
}

#[test]
fn a_bad_binding_is_refused_at_its_place() {
    pipe(&[], "x where x = a; x = b").fails_with(&["`x` is given two values", "1:16"]);
    pipe(&[], "x where x = x + 1").fails_with(&["`x` needs its own value", "1:9"]);
    pipe(&[], "a where a = f b; b = c 1; c = b").fails_with(&["`b` needs its own value", "1:18"]);
    assert!(pipe(&[], "f = x\nwhere x = 1").err.contains("a function named `where`"));
}

fn cost(strategy: &str, term: &str) -> Value {
    pipe(&["-s", strategy, "--json", "--weak"], term).objects().remove(0)["cost"].clone()
}

#[test]
fn where_costs_no_step_and_by_value_application_costs_what_it_does_under_ltr() {
    for (strategy, multiplications) in [("need", 1), ("ltr", 1), ("rtl", 1), ("name", 2)] {
        let cost = cost(strategy, "x + x where x = 3 * 4");
        assert_eq!((&cost["beta"], &cost["delta"]), (&0.into(), &(multiplications + 1).into()), "{strategy}");
    }
    let by_value = cost("ltr", "(λx. λy. x) ((λz. z) (λw. w))");
    for strategy in ["need", "ltr", "rtl", "name"] {
        assert_eq!(cost(strategy, "(λx. λy. x) $! (λz. z) $! λw. w")["beta"], by_value["beta"], "{strategy}");
    }
    assert_eq!(cost("need", "(λx. λy. x) $! (λz. z) $! λw. w"), by_value);
}

#[test]
fn a_by_value_application_follows_the_papers_left_to_right_rules() {
    let trace = pipe(&["--json"], ":view rule\n:trace (λx. λy. y) $! (λz. z) (λw. w)");
    let steps = trace.objects()[0]["steps"].as_array().unwrap().clone();
    assert_eq!(steps.iter().map(|step| step["rule"].as_u64().unwrap()).collect::<Vec<_>>(), [3, 4, 1, 2, 9, 10, 5]);
}

#[test]
fn these_derivations_hold() {
    for (strategy, steps) in [
        ("need", "(λx. x) y → y"),
        ("need", "square 3 → x * x where x = 3 + 1 → 4 * 4 → 16"),
        ("need", "(λx. x x) (I p) → x x where x = I p → x x where x = p = p p"),
        ("need", "(λx. x + x) $! 1 + 2 → (λx. x + x) $! 3 → 3 + 3 → 6"),
        ("name", "sumto 0 0 = (λa n. if n == 0 then a else sumto (a + n) (n - 1)) 0 0 →* 0"),
        ("ltr", "sumto 0 1 →* sumto (0 + 1) (1 - 1) → sumto 1 (1 - 1) →* 1"),
        ("name", "sumto 0 0 = Y (λf a n. if n == 0 then a else f (a + n) (n - 1)) 0 0 →* 0"),
        ("need", "head ones →* head (cons 1 ones) →* 1"),
    ] {
        pipe(
            &["-s", strategy],
            format!("{SUMTO}ones = cons 1 ones\nsquare n = x * x where x = n + 1\neval d : {steps}"),
        )
        .ok();
    }
    let stale = "conf d : x + x where x = 3 * 4 → 12 + x where x = 3 * 4";
    pipe(&[], stale).fails_with(&["not updated", "→ 12 + 12"]);
}

/// A term whose value is a number, with recursion, arithmetic, `where` and `$!`. It may use the variables below `bound`.
fn number(random: &mut Rng, bound: usize, depth: u32, may_recurse: bool) -> String {
    if depth == 0 {
        return if bound > 0 && random.u8(..4) > 0 {
            format!("v{}", random.usize(..bound))
        } else {
            random.u8(..3).to_string()
        };
    }
    let choice = random.u8(..if may_recurse { 8 } else { 7 });
    let mut part = |more: usize| number(random, bound + more, depth - 1, may_recurse);
    match choice {
        0 | 1 => format!("(λv{bound}. {}) ({})", part(1), part(0)),
        2 => format!("({}) + ({})", part(0), part(0)),
        3 => format!("({} where v{bound} = {})", part(1), part(0)),
        4 => format!("((λv{bound}. {}) $! {})", part(1), part(0)),
        5 => format!("(if ({}) < 2 then {} else {})", part(0), part(0), part(0)),
        6 => format!("(λg. g 1 - g 2) ((λv{bound} u. u * ({})) ({}))", part(1), part(0)),
        _ => format!("sumto ({}) 1", part(0)),
    }
}

#[test]
fn what_reduce_writes_checks_and_each_line_has_the_same_answer() {
    let (mut random, sandbox) = (Rng::with_seed(2017), Sandbox::new());
    for strategy in STRATEGIES {
        // Applicative order never gets past a recursive name.
        let terms: Vec<_> = (0..12).map(|_| number(&mut random, 0, 3, strategy != "applicative")).collect();
        for (index, term) in terms.iter().enumerate() {
            let file = format!("{strategy}{index}.lam");
            let source = format!("{SUMTO}:set unfold {}\n:reduce {term} > {file}\n{term}", ["on", "off"][index % 2]);
            let answer = sandbox.run(&["-s", strategy, "-e", &source]).ok().lines().last().unwrap().to_owned();
            let written = sandbox.read(&file);
            assert!(sandbox.run(&[&file]).ok().contains("reduction holds"), "{written}");
            let lines: Vec<_> = written.lines().skip_while(|line| !line.ends_with(" reduction :")).skip(1).collect();
            let terms: String =
                lines.iter().map(|line| line.chars().skip(5).chain(['\n']).collect::<String>()).collect();
            assert_eq!(
                pipe(&["-s", strategy], format!("{SUMTO}{terms}")).ok(),
                format!("{answer}\n").repeat(lines.len()),
                "{written}"
            );
        }
    }
}

#[test]
fn the_steps_by_need_number_the_machines() {
    let mut random = Rng::with_seed(2017);
    for index in 0..80 {
        let (has_recursion, term) = (index % 4 == 0, number(&mut random, 0, 4, index % 4 == 0));
        let written = pipe(&[], format!("{SUMTO}:reduce {term}"));
        let steps = |sign: &str| written.ok().lines().filter(|line| line.starts_with(sign)).count() as u64;
        let on_machine = cost("need", &format!("{SUMTO}{term}"));
        assert_eq!(on_machine["delta"].as_u64().unwrap_or(0), steps("→δ"), "{term}");
        let betas = on_machine["beta"].as_u64().unwrap();
        let is_explained = has_recursion && written.ok().replace('\n', " ").contains(&format!("makes {betas} β"));
        assert!(betas == steps("→ ") || is_explained, "{term}");
    }
}

#[test]
fn slips_with_a_by_value_application_or_in_a_binding_are_named() {
    for (start, line, words) in [
        ("sq $! 1 + 2", "-> x * x where x = 1 + 2", "before the argument after `$!`"),
        ("sq $! 3", "-> sq 3", "a `$!` has been left out"),
        ("(sumto $! 2) 1", "= sumto 2 1", "a `$!` has been left out"),
        ("x + x where x = 2 * 5", "-> x + x where x = 7", "`2 * 5` gives `10`, and not `7`"),
    ] {
        pipe(&[], format!("{SUMTO}sq x = x * x\nconf a : {start}\n  {line}")).fails_with(&[words]);
    }
}

#[test]
fn a_value_and_a_picture_keep_a_by_value_application() {
    assert_eq!(pipe(&["--weak"], "(λy x. y $! x) g").ok(), "λx. g $! x\n");
    let sandbox = Sandbox::new();
    sandbox.run(&["-e", ":graph f (g $! a) > graph.dot"]).ok();
    let graph = sandbox.read("graph.dot");
    assert_eq!([graph.matches("@→").count(), graph.matches('@').count()], [1, 2], "{graph}");
}
