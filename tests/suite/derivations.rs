//! Derivations: the verdicts, and the explanation of each slip.

use std::path::Path;

use serde_json::{Value, json};

use crate::common::{Sandbox, pipe, run};

fn objects(lines: &str) -> Vec<Value> {
    lines.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
}

#[test]
fn the_cases_get_their_verdicts() {
    let ran = Sandbox::new().write("cases.lc", include_str!("../cases/derivations.lc")).run(&["--json", "cases.lc"]);
    let expected = objects(include_str!("../cases/derivations.jsonl"));
    assert_eq!(ran.objects().len(), expected.len());
    ran.objects().iter().zip(expected).for_each(|(found, expected)| assert_eq!(*found, expected));
}

#[test]
#[ignore = "needs ELSA to name the folder that holds Elsa's test files"]
fn elsas_files_get_elsas_verdicts() {
    let folder = std::fs::canonicalize(std::env::var("ELSA").unwrap()).unwrap();
    let cases = objects(&std::fs::read_to_string(folder.join("verdicts.jsonl")).unwrap());
    assert!(cases.len() > 20);
    for case in cases {
        let ran = run(&["--json", &Path::join(&folder, case["file"].as_str().unwrap()).to_string_lossy()]);
        match case["refused"].as_str() {
            Some(name) => assert_eq!(ran.fails_with(&[&format!("`{name}`")]).out, ""),
            // Its row ends with a derivation that is another file's.
            None if case["file"] == "ok/nat.lc" => assert!(ran.status == 0 && ran.objects().len() == 5),
            None => assert_eq!(Value::from(ran.objects()), case["derivations"], "{}", case["file"]),
        }
    }
}

#[test]
fn these_hold() {
    for derivation in [
        "eval d : K a (I b) → (λy. a) (I b) → a",
        "eval d :\nK a (I b)\n-> (\\z. a)\n    (I b)\n->b a",
        "eval d : λx. I x",
        "conf d : λx. f x →η f =a f = f",
        "eval d : I (1 + 2) ->d I 3 →* 3",
        "eval d : (λx. x) b\n ->b\n",
        "conf d : omega ↠ omega →* omega",
        "conf d : Y f →* f (f (f ((λx. f (x x)) (λx. f (x x)))))",
        "conf d : x (Y g) (I a) →* x (Y g) a",
        "eval d : fact 4 →* 24",
        "eval d : I (I (I (I a))) ▷β I (I a) -β-> I a →→ a",
        "eval d :\n  I (I a) -- two steps\n--> I a\n--> a",
        "conf d : K a b =β I a ←β I (I a) ↠βη a",
        "conf d : I (λx. f x) =βη f ↞ K f b",
        "conf d : a <b= (λx. x) a <*= I (I a)",
        ":set eta on\neval d : λx. I f x →* f",
        "f n = if n = 0 then 0 else f (n - 1)\neval d : f 1 →* 0",
    ] {
        let ran = pipe(&["-s", "name", "--json"], derivation);
        assert_eq!(
            ran.objects(),
            [json!({ "derivation": "d", "verdict": "ok", "line": null })],
            "{derivation}: {ran:?}"
        );
    }
}

#[test]
fn each_slip_is_named_with_a_right_line() {
    for (steps, cause, right) in [
        ("(λx y. x) y → λy. y", "`y` is captured", "→ λy'. y"),
        ("(λx y. x) y =b> λy. y", "`y` is captured", "=a> (λx y'. x) y"),
        ("(λx y. x) y =b> λz. y", "renamed first", "=b> λy'. y"),
        ("(λf x. f x) (λz. x) →* λx. x", "`x` is captured", "→* λx'. x"),
        ("I (I a) → a", "two steps in one", "→ I a"),
        ("(λx. x x) (I a) → (λx. x x) a", "right step of left-to-right call-by-value", "→ I a (I a)"),
        ("λx. I x → λx. x", "has stopped", "→β λx. x"),
        ("I a =b> a", "`I` has to be unfolded", "=d> (λx. x) a"),
        ("(λx. I) a =b> λx. x", "unfolded or folded too", "=b> I"),
        ("(λx y. y) a =b> λz. z", "renamed too", "=b> λy. y"),
        ("I a = a", "the sign is wrong", "→β a"),
        ("I a → (λx. x) a", "the sign is wrong", "= (λx. x) a"),
        ("λx. x =d> λy. y", "the sign is wrong", "=a> λy. y"),
        ("λx. f x →β f", "an η-step", "→η f"),
        ("a =b> (λx. x) a", "goes backwards", "<b="),
        ("(λx. f x) (g a) → f g a", "brackets", "→ f (g a)"),
        ("(λx. x b) (λy. y) → λy. y b", "brackets", "→ (λy. y) b"),
        ("(λx. x (λx. x)) a → a (λx. a)", "binds `x` again", "→ a (λx. x)"),
        ("(λx. x x) a → a x", "left behind", "→ a a"),
        ("λx y. x =α λy y. y", "no renaming", "= λx y. x"),
        ("(λx. f x c) a → f b c", "has `b` where it should have `a`", "→ f a c"),
        ("add 1 1 →* 3", "has `2`, and this one `3`", "→* 2"),
        ("omega →* I omega", "goes backwards", ""),
        ("Y f →* Y g", "never reduces", ""),
        ("K I a =~> I I", "not in normal form", ""),
        ("I (I a) → I a", "not finished", "→ a"),
        ("λx. x x →η x", "`x` is free", ""),
        ("f (λz. z) y →β f y", "is an argument", ""),
        ("2 + 3 →δ 6", "`2 + 3` gives `5`", "→δ 5"),
        ("(λx. f x b) a → f b a", "changed places", "→ f a b"),
        ("(λx y z. y) a → false", "`false` stands for", "→ λy z. y"),
        ("(λx. y) a → a", "the function's body", "→ y"),
        ("(λx. f x) a → λx. f a", "`λx` is still there", "→ f a"),
        ("(λx. f x) a → f a a", "the argument is still there", "→ f a"),
        ("(λx y. x y) y →β λz. y y", "should have `z`", "→β λy'. y y'"),
        ("I y →cbv y", "`cbv` is read as a free variable", "→ y"),
        ("I (I a) ▷1β a", "two steps in one", "→β I a"),
        ("I a =η a", "η-steps alone", ""),
    ] {
        pipe(&["-s", "name"], format!("eval d : {steps}")).fails_with(&[cause, right, "<stdin>:1:"]);
    }
    pipe(&[], "eval d : I a →\neval e : a").fails_with(&["expected a term after `→`", "<stdin>:1:"]);
    pipe(&[], "eval d : I a =x> a").fails_with(&["no such sign"]);
}

#[test]
fn a_hopeless_search_holds_up_no_other_derivation() {
    let ran = pipe(
        &["--json"],
        "w = λx. x x x\nconf first : w w\n →* w w a\nconf second : Y (λf n. f (succ n)) 0\n →* omega\neval third : I a →* a",
    );
    let verdicts: Vec<_> = ran.objects().iter().map(|object| object["verdict"] == "ok").collect();
    assert_eq!(verdicts, [false, false, true]);
}

#[test]
fn an_elsa_file_has_its_own_rules() {
    let sandbox = Sandbox::new();
    sandbox.write("free.lc", "eval a : in#1 K\n=d>\n(\\if -> if)\nK =b> K let in#1 = \\if -> if eval b : K x y");
    assert_eq!(sandbox.run(&["free.lc", "-e", "K a b"]).ok(), "a holds, in 2 steps.\nb holds, in 0 steps.\na\n");
    for (definitions, name) in
        [("let f = \\x -> f", "`f`"), ("let f = g let g = \\x -> x", "`g`"), ("let f = K", "`K`")]
    {
        let ran = sandbox.write("open.lc", format!("{definitions}\neval a : x")).run(&["open.lc"]);
        assert_eq!(ran.fails_with(&[name, "Elsa"]).out, "");
    }
    assert_eq!(sandbox.write("plain.lc", "eval x = K x # a comment\neval a b").run(&["plain.lc"]).ok(), "a\n");
}

/// Each definition looks like an η-redex and is none, and the last stands for a million million of them.
#[test]
fn doubling_definitions_hold_up_nothing() {
    let doubling: String = (0..40).map(|n| format!("d{} = λp. p d{n} d{n} p\n", n + 1)).collect();
    let steps = ["→β b", "→η b", "→* d40 d40", "=d> d39", "=b> d40", "=~> d39", "<b= d40", "=p*> d39"];
    let derivations: String = steps.iter().map(|step| format!("conf a : d40 {step}\n")).collect();
    for eta in ["on", "off"] {
        let objects =
            pipe(&["--json", "--limit", "100000"], format!(":set eta {eta}\nd0 = λx. x x\n{doubling}{derivations}"))
                .objects();
        assert!(objects.len() == steps.len() && objects.iter().all(|object| object["verdict"] != "ok"));
    }
}

#[test]
fn definitions_from_an_elsa_file_load_again_once_saved() {
    let sandbox = Sandbox::new();
    sandbox
        .write("own.lc", "let a#1 = \\x -> x let in = a#1\nlet two =\n\\f x -> -- twice\nf\n(in (f x))\nconf t : two");
    sandbox.run(&["own.lc", "-e", ":save saved.lam"]).ok();
    assert_eq!(sandbox.run(&["saved.lam", "-e", "two g (in_ (a_sharp_1 y))"]).ok(), "g (g y)\n");
}
