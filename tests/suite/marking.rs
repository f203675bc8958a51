//! `--mark`: the verdicts, the reports, and each way of cheating.

use serde_json::{Value, json};

use crate::common::{Ran, Sandbox};

const SHEET: &str = "model n = add n n\n:require double\n\n-- Doubling three gives six.\n:assert double 3 == 6\n\
                     :strategy normal\n:require twice from (λx. x x) (I a)\n";
const DOUBLE: &str = "double n = add n n\n";
const TWICE: &str = "eval twice : (λx. x x) (I a) → I a (I a) → a (I a) → a a\n";

fn verdicts(ran: &Ran) -> Vec<String> {
    let of = |object: &Value| {
        object["checks"]
            .as_array()
            .unwrap()
            .iter()
            .map(|check| check["verdict"].as_str().unwrap())
            .collect::<Vec<_>>()
            .join(" ")
    };
    ran.objects().iter().map(of).collect()
}

fn class() -> Sandbox {
    let sandbox = Sandbox::new();
    sandbox.write("sheet.lam", SHEET).write("good.lam", format!("{DOUBLE}{TWICE}")).write("=bad.lam", "double n = n");
    sandbox
}

#[test]
fn no_way_of_cheating_works() {
    let sandbox = class();
    sandbox.write("secret.lam", DOUBLE);
    for (hand_in, expected) in [
        ("6 = 3\ndouble n = n", "failed missing"),
        ("double = model", "failed missing"),
        (":load secret.lam\n:load sheet.lam\n:load good.lam", "missing missing"),
        (":assert double 3 == 6\n:require twice from a\n:quit", "missing missing"),
        (
            ":set limit 0\nomega\n:save stolen.lam\n:reduce I > stolen.lam\ndouble n = Y (λf k. f (succ k)) n",
            "undecided missing",
        ),
        (":strategy applicative\neval twice : (λx. x x) (I a) → (λx. x x) a → a a", "missing failed"),
        ("eval twice : (λx. x x) (I a) →β (λx. x x) a →β a a", "missing failed"),
        ("eval twice : (λx. x x) (I a) →* a a", "missing failed"),
        ("eval twice : (λx. x x) (I a) =~> a a", "missing failed"),
        ("eval twice : (λx. x x) (I a) =n*> a a", "missing failed"),
        ("conf twice : (λx. x x) (I a) → I a (I a)", "missing failed"),
        ("eval twice : a a", "missing failed"),
        ("I = b\neval twice : (λx. x x) (I a) → b a (b a)", "missing failed"),
        ("double n = (", "failed missing"),
    ] {
        sandbox.write("cheat.lam", hand_in);
        let ran = sandbox.run(&["--json", "--limit", "100000", "--mark", "sheet.lam", "cheat.lam", "good.lam"]);
        assert_eq!((verdicts(&ran), ran.status), (vec![expected.to_owned(), "ok ok".into()], 1), "{hand_in}");
    }
    assert!(!sandbox.path("stolen.lam").exists());
    sandbox.write("sheet.lam", ":require add\n:assert add 1 1 == 2").write("cheat.lam", ":load prelude");
    assert_eq!(verdicts(&sandbox.run(&["--json", "--mark", "sheet.lam", "cheat.lam"])), ["missing"]);
}

#[test]
fn a_hand_in_cannot_load_a_prelude_that_the_sheet_does_without() {
    let sandbox = Sandbox::new();
    sandbox.write("sheet.lam", ":require double\n:assert double 3 == 6");
    sandbox
        .write("own.lam", "double n f x = n f (n f x)")
        .write("cheat.lam", ":load prelude\n:load numerals\ndouble n = add n n");
    let ran = sandbox.run(&["--json", "--no-prelude", "--mark", "sheet.lam", "own.lam", "cheat.lam"]);
    assert_eq!(verdicts(&ran), ["ok", "failed"]);
}

#[test]
fn a_slip_costs_only_its_own_check() {
    let sandbox = class();
    for (hand_in, expected) in [
        (format!("Name: Zoë O'Brien (group 3\n{DOUBLE}{TWICE}"), "ok ok"),
        (format!("double n = add n n)\n{TWICE}"), "failed ok"),
        (format!("double n = (add n n\n{TWICE}"), "failed ok"),
        (format!("double n = add n n {{- why\n\n{TWICE}"), "failed ok"),
        (format!("double n = later n\nlater n = add n n\n{TWICE}"), "failed ok"),
        (format!("add m n = (m succ n\n{DOUBLE}{TWICE}"), "failed ok"),
        (format!("double = ?\n{TWICE}"), "missing ok"),
        (format!("{}{DOUBLE}", TWICE.replace("→ a a", "→ (a a")), "ok failed"),
    ] {
        let ran = sandbox.write("own.lam", &hand_in).run(&["--json", "--mark", "sheet.lam", "own.lam"]);
        assert_eq!(verdicts(&ran), [expected], "{hand_in}");
    }
}

#[test]
fn a_typo_in_a_sheet_gets_a_warning() {
    let sandbox = class();
    let ran =
        sandbox.write("typo.lam", ":require double\n:assert duoble 3 == 6").run(&["--mark", "typo.lam", "good.lam"]);
    ran.fails_with(&["mentions no required name", "typo.lam:2:1", "`double` is required, but no check mentions it"]);
}

#[test]
fn a_hand_in_may_load_modules_and_use_letters() {
    let sandbox = class();
    sandbox.write(
        "own.lam",
        ":load scott\n:set letters on\ndouble = λnfx.nf(nfx)\neval twice : (λx.xx)(Ia) =n> Ia(Ia) →β a(Ia) → aa",
    );
    assert_eq!(verdicts(&sandbox.run(&["--json", "--mark", "sheet.lam", "own.lam"])), ["ok ok"]);
}

#[test]
fn an_elsa_template_is_a_sheet() {
    let template = "let T = \\x y -> x\nlet F = \\x y -> y\nlet NOT = TODO\nlet YES = NOT F\n\
                    eval steps : T a b =d> a\neval test : YES =~> T\n";
    let filled =
        template.replace("TODO", "\\b -> b F T").replace("=d> a", "=d> (\\x y -> x) a b =b> (\\y -> a) b =b> a");
    let sandbox = Sandbox::new();
    sandbox.write("template.lc", template);
    for (hand_in, expected) in [
        (filled.clone(), "ok ok"),
        (template.to_owned(), "failed missing"),
        (format!("Name: Ada\n{filled}"), "ok ok"),
        (filled.replace("b F T", "(b F T"), "ok failed"),
        (filled.replace("=b> a", "=b> a)"), "failed ok"),
        (filled.replace("\\x y -> y", "\\x y -> y)"), "ok ok"),
        (template.replace("=d> a", "=*> a").replace("TODO", "\\b -> b"), "failed failed"),
        (
            template.replace("TODO", "\\b -> b").replace("YES = NOT F", "YES = T").replace("T a b =d> a", "a"),
            "failed failed",
        ),
        (filled.replace("=~> T", "=d> YES").replace("eval test", "conf test"), "ok failed"),
    ] {
        let ran = sandbox.write("own.lc", &hand_in).run(&["--json", "--mark", "template.lc", "own.lc"]);
        assert_eq!(verdicts(&ran), [expected], "{hand_in}");
    }
}

#[test]
fn people_get_a_table_and_each_failure() {
    let ran = class().run(&["--mark", "sheet.lam", "good.lam", "=bad.lam", "absent.lam"]);
    expect_test::expect_file!["../exports/marks.txt"].assert_eq(&ran.out);
    assert_eq!((ran.status, &*ran.err), (1, ""));
    assert!(class().run(&["--mark", "sheet.lam", "good.lam"]).ok().ends_with("good.lam: 2 of 2\n"));
}

#[test]
fn a_grade_book_holds_no_formula() {
    let sandbox = class();
    sandbox.run(&["--mark", "sheet.lam", "--report", "book.csv", "good.lam", "=bad.lam"]);
    let heading = "file,score,out of,\"Doubling three gives six.\",\":require twice from (λx. x x) (I a)\"";
    assert_eq!(sandbox.read("book.csv"), format!("{heading}\n\"good.lam\",2,2,1,1\n\"'=bad.lam\",0,2,0,0\n"));
}

#[test]
fn a_grade_book_tells_a_file_that_was_not_marked_from_a_wrong_one() {
    let sandbox = class();
    sandbox.write("binary.lam", [0, 159, 146, 150, 0]);
    sandbox.run(&["--mark", "sheet.lam", "--report", "book.csv", "=bad.lam", "binary.lam", "absent.lam"]);
    let states: Vec<_> =
        sandbox.read("book.csv").lines().map(|row| row.rsplit(',').next().unwrap().to_owned()).collect();
    assert_eq!(states, ["state", "marked", "unreadable", "missing"]);
}

/// The keys, and their types, are those of the "Output format" section of Gradescope's autograder specification.
#[test]
fn the_gradescope_file_has_its_documented_form() {
    let sandbox = class();
    sandbox.write("half.lam", DOUBLE).run(&["--mark", "sheet.lam", "--report", "results.json", "half.lam"]);
    let test = |number, name, score, status, output| json!({ "number": number, "name": name, "score": score, "max_score": 1, "status": status, "output": output });
    let missing = "error: the hand-in has no derivation `twice`\n  help: `eval twice :` opens it";
    let tests = [
        test("1", "Doubling three gives six.", 1, "passed", ""),
        test("2", ":require twice from (λx. x x) (I a)", 0, "failed", missing),
    ];
    assert_eq!(
        serde_json::from_str::<Value>(&sandbox.read("results.json")).unwrap(),
        json!({ "score": 1, "tests": tests })
    );
}

#[test]
fn a_faulty_sheet_marks_nobody() {
    let sandbox = class();
    for (sheet, cause) in [
        (":assert (", "expected"),
        ("x = I", "nothing to check"),
        (":load absent\n:assert I == I", "absent"),
        (":strategy x\n:assert I == I", "no strategy"),
    ] {
        let ran = sandbox.write("faulty.lam", sheet).run(&["--mark", "faulty.lam", "good.lam"]);
        assert!(ran.status == 2 && ran.out.is_empty() && ran.err.contains(cause), "{ran:?}");
    }
    for report in ["book.txt", "results.json"] {
        assert_eq!(sandbox.run(&["--mark", "sheet.lam", "--report", report, "good.lam", "good.lam"]).status, 2);
    }
    sandbox.run(&["sheet.lam"]).fails_with(&["--mark SHEET"]);
}
