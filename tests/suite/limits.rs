//! Inputs at the stated limits, and past them.

use crate::common::{Sandbox, pipe, run};

const DEEP: usize = 100_000;

fn numbered(count: usize, each: impl Fn(usize) -> String) -> String {
    (0..count).map(each).collect()
}

/// Terms that are deep or long in each way that a term can be, with their answers.
fn large_terms() -> Vec<(String, String)> {
    let nested = |open: &str, middle: &str, close: &str| format!("{}{middle}{}", open.repeat(DEEP), close.repeat(DEEP));
    let same = |text: String| (text.clone(), text);
    vec![
        (nested("(", "a", ")"), "a".into()),
        (nested("I (", "a", ")"), "a".into()),
        (nested("λx. ", "a", ""), format!("λx{}. a", " x".repeat(DEEP - 1))),
        (nested("let x = a in ", "x", ""), "a".into()),
        (nested("let x = ", "a", " in x"), "a".into()),
        (format!("I{}", " I".repeat(DEEP)), "λx. x".into()),
        same(nested("f (", "g a", ")")),
        same(nested("[", "a", "]")),
        (format!("0{}", " + 1".repeat(DEEP)), DEEP.to_string()),
        same(nested("if a then b else ", "c", "")),
        same(nested("(a, ", "b", ")")),
        same(format!("f{}", " a".repeat(DEEP))),
        same(format!("[a{}]", ", a".repeat(DEEP))),
        same(format!(
            "λx{}. x{}",
            numbered(5_000, |n| format!(" x{n}")),
            numbered(5_000, |n| format!(" x{}", 4_999 - n))
        )),
    ]
}

#[test]
fn large_terms_evaluate_under_every_strategy() {
    for (term, answer) in large_terms() {
        let source = ["need", "ltr", "rtl", "name"].map(|strategy| format!(":strategy {strategy}\nt\n")).concat();
        assert!(pipe(&[], format!("t = {term}\n{source}")).ok() == format!("{answer}\n").repeat(4), "{term:.60}");
    }
}

#[test]
fn large_terms_pass_through_every_command() {
    let views = ["token", "rule", "beta"]
        .map(|view| format!(":view {view}\n:step t\n:step 3\n:step 300\n:back\n:continue\n:trace t > t.tex\n"))
        .concat();
    let commands = format!(
        ":set trace 3\n:strategy normal\n{views}:cost t\n:expand > t.out\n:compare t\n:growth n 1..1 t\n:reduce t\n:inspect t\n:paths t\n:pick t\n\n:graph t\n:info t\n:defs\n:assert t == t\n:visualize t\n:save t.lam\n:unlet t\n:reset\n"
    );
    let check = |(term, _): &(String, String)| {
        let sandbox = Sandbox::new();
        let screen = sandbox.write("large.lam", format!("t = {term}")).screen(&["large.lam"], &commands);
        assert!(
            !screen.replace("error: this graph is too large", "").contains("error") && screen.len() < 100_000,
            "{term:.60}: {screen:.3000}"
        );
    };
    // This is the longest test by far, so it takes more than one core.
    let terms = large_terms();
    std::thread::scope(|scope| {
        for share in terms.chunks(terms.len().div_ceil(3)) {
            scope.spawn(|| share.iter().for_each(check));
        }
    });
}

#[test]
fn thousands_of_binders_take_their_arguments() {
    let [binders, arguments] = ["x", "a"].map(|prefix| numbered(5_000, |n| format!(" {prefix}{n}")));
    for strategy in ["need", "ltr", "rtl", "name"] {
        assert!(
            pipe(&["-s", strategy], format!("(λ{binders}. f{binders}){arguments}")).ok() == format!("f{arguments}\n")
        );
    }
}

#[test]
fn twenty_thousand_definitions_build_on_each_other() {
    let sandbox = Sandbox::new();
    let source = format!("d0 = 0\n{}d20000\n:save all.lam", numbered(20_000, |n| format!("d{} = succ d{n}\n", n + 1)));
    assert_eq!(sandbox.pipe(&[], source).ok(), "20000\n");
    let screen = sandbox.screen(&["all.lam"], ":defs\nd20000\n");
    assert!(
        screen.lines().count() < 120 && screen.contains("19,902 earlier ones") && screen.contains("\n20000\n"),
        "{screen}"
    );
}

#[test]
fn a_name_is_never_written_out() {
    let source = format!("d0 = λx. x\n{}K a d40", numbered(40, |n| format!("d{} = d{n} d{n}\n", n + 1)));
    let object = &pipe(&["--json"], source).objects()[0];
    assert_eq!((&object["answer"], &object["size"]), (&"a".into(), &(3 * (1_u64 << 40) + 5).into()));
}

#[test]
fn a_file_of_sixteen_megabytes_loads() {
    let line = |n: usize| format!("name{n:06} = λf x. f (f (f x)) -- {}\n", "and so on ".repeat(12));
    let source = numbered(110_000, line) + "name109999 g";
    assert!(source.len() > 16 << 20);
    assert_eq!(pipe(&[], source).ok(), "λx. g (g (g x))\n");
}

#[test]
fn large_numerals_are_answers_and_not_plain_terms() {
    let object = &run(&["--json", "-e", "succ 1000000"]).objects()[0];
    assert!(object["answer"] == "1000001" && object["normal"].is_null() && object["stopped"].is_null());
}

#[test]
fn past_a_limit_there_is_a_refusal() {
    pipe(&[], "(".repeat(600_000)).fails_with(&["nested more than 500,000 deep"]);
    pipe(&[], "20000001 f").fails_with(&["too large to apply", "20,000,000"]);
    let sandbox = Sandbox::new();
    std::fs::File::create(sandbox.path("huge.lam")).unwrap().set_len(65 << 20).unwrap();
    sandbox.run(&["huge.lam"]).fails_with(&["larger than 64 MiB"]);
}

#[test]
fn a_run_that_keeps_growing_stops_at_the_memory_limit() {
    for strategy in ["need", "ltr", "rtl"] {
        let ran = run(&[
            "--json",
            "--limit",
            "0",
            "--memory",
            "16M",
            "-s",
            strategy,
            "-e",
            "(λx. x x x) (λx. x x x)",
            "-e",
            "I",
        ]);
        let stops: Vec<_> =
            ran.fails_with(&["16M", "--memory 32M"]).objects().iter().map(|object| object["stopped"].clone()).collect();
        assert_eq!(stops, ["memory".into(), serde_json::Value::Null]);
    }
}

#[test]
fn a_result_that_explodes_is_cut() {
    let ran = run(&["--json", "-e", "60 (λx. f x x) a"]);
    let object = &ran.objects()[0];
    assert!(object["stopped"] == "size" && object["normal"].is_null(), "{:.200}", ran.out);
    let ran = run(&["--weak", "-s", "ltr", "-e", "60 (λx p. p x x) a", "-e", ":expand"]);
    assert!(
        ran.out.len() < 10_000 && ran.out.ends_with("…\n") && ran.err.contains("too large to write out"),
        "{ran:?}"
    );
}

#[test]
fn an_error_on_a_long_line_shows_the_part_round_it() {
    let ran = pipe(&[], format!("{0}) {0}", "word ".repeat(200_000)));
    assert!(ran.fails_with(&[":1:1000001", "word ) word"]).err.len() < 500);
}

#[test]
fn the_memory_limit_covers_what_is_read() {
    let wide = format!("f{}", " a".repeat(200_000));
    let deep = format!("{}a{}", "(".repeat(50_000), ")".repeat(50_000));
    // Too many tokens are the fault of the whole file.
    for (term, place) in [(wide, "large.lam:1:1"), (deep, "large.lam:2:1")] {
        let sandbox = Sandbox::new();
        sandbox.write("large.lam", format!("kept = b\nt = {term}"));
        let ran = sandbox.run(&["--memory", "16M", "-e", "kept = a", "-e", ":load large.lam", "-e", "kept"]);
        assert_eq!(ran.fails_with(&["too large or too deep for 16M", place, "--memory 32M"]).out, "a\n");
        sandbox.run(&["large.lam"]).ok();
    }
}

/// With no more address space than so many MiB.
#[cfg(target_os = "linux")]
fn error_within(mebibytes: u32, source: &str) -> String {
    let sandbox = Sandbox::new();
    sandbox.write("deep.lam", source);
    let script = format!("ulimit -v {}; exec \"$0\" \"$1\" -e 'succ 1'", mebibytes << 10);
    let mut shell = std::process::Command::new("sh");
    let ran = shell.args(["-c", &script, crate::common::DGOI]).arg(sandbox.path("deep.lam")).output().unwrap();
    assert_eq!((ran.status.code(), &ran.stdout[..]), (Some(1), &b"2\n"[..]), "{source:.20}: {ran:?}");
    String::from_utf8(ran.stderr).unwrap()
}

#[cfg(target_os = "linux")]
#[test]
fn with_little_memory_deep_input_gets_a_message() {
    let nested = |depth, (open, close): (&str, &str)| format!("{}a{}", open.repeat(depth), close.repeat(depth));
    for shape in
        [("(", ")"), ("f [", "]"), ("λx. ", ""), ("x => ", ""), ("let x = a in ", ""), ("if a then b else ", "")]
    {
        assert!(error_within(150, &nested(500_001, shape)).contains("nested more than 500,000 deep"), "{shape:?}");
        assert!(error_within(150, &nested(200_000, shape)).contains("too deeply for the memory"), "{shape:?}");
    }
}

#[cfg(target_os = "linux")]
#[test]
fn a_large_numeral_is_never_written_out_beyond_the_memory_limit() {
    let sandbox = Sandbox::new();
    for (flags, statement, status) in [
        ("--plain", "4000000000", 0),
        ("--plain", "1000000", 0),
        ("--plain --json", "4000000000", 0),
        ("--plain", ":show 1000000", 1),
        ("", ":expand 1000000 > big.lam", 1),
        ("--json", ":inspect 4000000000", 0),
        ("--plain", ":reduce I 4000000000", 0),
        ("--weak", "19000000 f", 0),
        ("--weak --trace rule", "19000000 f", 0),
    ] {
        let script = format!("ulimit -v {}; exec \"$0\" --memory 64M {flags} -e \"$1\"", 150 << 10);
        let mut shell = std::process::Command::new("sh");
        shell.current_dir(sandbox.path("")).args(["-c", &script, crate::common::DGOI, statement]);
        let ran = shell.output().unwrap();
        let error = String::from_utf8(ran.stderr).unwrap();
        assert_eq!(ran.status.code(), Some(status), "{flags} {statement}: {error:.300}");
        assert!(ran.stdout.len() < 100_000 && (status == 0 || error.contains("for 64M")), "{statement}: {error:.300}");
    }
    let numeral = format!("λf x. {}f x{}\n", "f (".repeat(99_999), ")".repeat(99_999));
    assert!(run(&["--plain", "--memory", "64M", "-e", "100000"]).ok() == numeral);
}

#[test]
fn a_deep_term_reduces_as_the_part_of_it_that_is_shown_would() {
    for strategy in ["need", "normal", "ltr"] {
        let reduced = |depth: usize| {
            let source = format!(":set trace 20\n:reduce {}x{}", "I (".repeat(depth), ")".repeat(depth));
            pipe(&["-s", strategy], source).ok().to_owned()
        };
        let deep = reduced(20_000);
        assert!(deep == reduced(2_000) && deep.ends_with("cut after 20 β-steps.\n"), "{strategy}: {deep:.300}");
    }
}

#[test]
fn many_shallow_terms_are_not_taken_for_one_deep_one() {
    let source = format!("t = [{}a]\nsucc 1", "λx. x, ".repeat(510_000));
    assert_eq!(pipe(&[], source).ok(), "2\n");
}

#[test]
fn the_memory_limit_covers_a_normal_form_and_substitution() {
    for strategy in ["need", "applicative"] {
        let stopped = |memory| {
            let ran = run(&["--json", "--memory", memory, "-s", strategy, "-e", "18 (λx. f x x) a"]);
            ran.objects()[0]["stopped"].clone()
        };
        assert_eq!([stopped("4M"), stopped("256M")], ["memory".into(), serde_json::Value::Null], "{strategy}");
    }
}

#[test]
fn growth_is_charged_for_the_graphs_that_it_builds() {
    let sandbox = Sandbox::new();
    sandbox.pipe(&["--limit", "1000000"], format!(":growth n 1..110 K I (n{}) > g.csv", " a".repeat(20_000))).ok();
    let table = sandbox.read("g.csv");
    let row = |start: &str| table.lines().find(|row| row.starts_with(start)).expect(&table);
    assert!(row("100,need,40210,2,").ends_with(',') && row("101,need,40212,0,").ends_with(",limit"), "{table}");
}

#[test]
fn a_line_that_is_too_deep_to_write_keeps_its_redex() {
    let source = format!(":reduce {}(λy. y) a{}", "f (".repeat(3_000), ")".repeat(3_000));
    let ran = pipe(&["-s", "normal"], source);
    let lines: Vec<_> = ran.ok().lines().collect();
    assert!(lines[0].contains("… (f (") && lines[0].contains("((λy. y) a)") && lines[0].chars().count() < 300);
    assert_eq!(lines[1].trim(), "^".repeat("((λy. y) a)".chars().count()));
}
