//! The bundled modules, whose comments hold examples.

use crate::common::{pipe, run};

/// These have no normal form to give an example of.
const WITHOUT_EXAMPLES: [&str; 3] = ["Y", "omega", "Ω"];

#[test]
fn every_definition_has_examples_that_hold_under_every_strategy() {
    for entry in std::fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/prelude")).unwrap() {
        let path = entry.unwrap().path();
        let text = std::fs::read_to_string(&path).unwrap();
        let mut assertions = String::new();
        for paragraph in text.split("\n\n").skip(1) {
            let examples: Vec<_> = paragraph.lines().filter_map(|line| line.strip_prefix("--   ")).collect();
            let name = paragraph.lines().find(|line| !line.starts_with("--")).unwrap().split(' ').next().unwrap();
            assert_eq!(examples.is_empty(), WITHOUT_EXAMPLES.contains(&name), "{name}");
            assertions.extend(examples.iter().map(|example| format!(":assert {example}\n")));
        }
        for strategy in ["need", "ltr", "rtl", "name", "normal"] {
            assert_eq!(
                pipe(&["-s", strategy, "-l", path.file_stem().unwrap().to_str().unwrap()], &assertions).ok(),
                ""
            );
        }
    }
}

#[test]
fn arithmetic_agrees_with_the_machines_own() {
    fn gcd(a: u32, b: u32) -> u32 {
        if b == 0 { a } else { gcd(b, a % b) }
    }
    let (mut source, mut expected) = (String::new(), String::new());
    for (m, n) in (0..9_u32).flat_map(|m| (0..9).map(move |n| (m, n))) {
        source += &format!(
            "[add {m} {n}, sub {m} {n}, div {m} {n}, mod {m} {n}, gcd {m} {n}, leq {m} {n}, lt {m} {n}, eq {m} {n}]\n"
        );
        let (quotient, remainder) = (m.checked_div(n).unwrap_or(0), m.checked_rem(n).unwrap_or(m));
        expected += &format!(
            "[{}, {}, {quotient}, {remainder}, {}, {}, {}, {}]\n",
            m + n,
            m.saturating_sub(n),
            gcd(m, n),
            m <= n,
            m < n,
            m == n
        );
    }
    for strategy in ["need", "ltr", "rtl", "name"] {
        assert_eq!(pipe(&["-s", strategy], &source).ok(), expected, "{strategy}");
    }
}

#[test]
fn a_module_works_without_the_prelude_and_despite_redefinitions() {
    assert_eq!(run(&["--no-prelude", "-l", "streams", "-e", "take 3 nats"]).ok(), "[0, 1, 2]\n");
    assert_eq!(run(&["-e", "succ = K", "-e", ":load scott", "-e", "from-scott (to-scott 2)"]).ok(), "2\n");
    assert_eq!(run(&["--no-prelude", "-l", "prelude", "-e", "fact 3"]).ok(), "6\n");
}

#[test]
fn the_workloads_give_their_results_and_counts() {
    let workload = |name: &str| format!("{}/benches/workloads/{name}.lam", env!("CARGO_MANIFEST_DIR"));
    for (name, beta, sigma) in [("parity", 33_554_459, 37_748_759), ("scott", 11_957_613, 14_366_086)] {
        let object = &run(&["--no-prelude", "--limit", "0", "--json", &workload(name)]).objects()[0];
        assert_eq!(
            (&object["normal"], &object["cost"]["beta"], &object["cost"]["sigma"]),
            (&"λt f. t".into(), &beta.into(), &sigma.into())
        );
    }
}
