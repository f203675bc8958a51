//! Worksheets, from the original to the marks, as a lecturer and as honest, careless and cheating students use them.

use serde_json::Value;

use crate::common::{Ran, Sandbox, pipe};

const ORIGINAL: &str = include_str!("../cases/worksheet.lam");
const DOUBLE: &str = "double n = n (λm. succ (succ m)) 0";
const FULL_MARKS: [f64; 8] = [2.0, 1.0, 1.0, 1.0, 2.0, 3.0, 2.0, 2.0];

fn points(ran: &Ran) -> Vec<f64> {
    let questions = ran.objects().pop().expect(&ran.err)["questions"].take();
    questions.as_array().unwrap().iter().map(|question| question["points"].as_f64().unwrap()).collect()
}

fn mark(original: &str, hand_in: &str) -> Ran {
    Sandbox::new()
        .write("week.lam", original)
        .write("own.lam", hand_in)
        .run(&["--json", "--mark", "week.lam", "own.lam"])
}

fn handout(original: &str) -> Ran {
    Sandbox::new().write("week.lam", original).run(&["--handout", "week.lam"])
}

/// The model answers with one change, as a student might hand them in.
#[track_caller]
fn changed(from: &str, to: &str) -> String {
    assert!(ORIGINAL.contains(from), "{from}");
    ORIGINAL.replace(":hidden :assert double 7 == 14\n", "").replacen(from, to, 1)
}

/// Checks that each change leaves the question of this number with these points and this message, and no other.
#[track_caller]
fn check_changes(changes: &[(&str, &str, usize, f64, &str)]) {
    for &(from, to, number, earned, message) in changes {
        let ran = mark(ORIGINAL, &changed(from, to));
        let mut expected = FULL_MARKS;
        expected[number - 1] = earned;
        assert_eq!(points(&ran), expected, "{to}");
        assert!(ran.out.contains(message), "{to}: {}", ran.out);
    }
}

#[test]
fn the_model_answers_get_full_marks_and_the_handout_none() {
    let shipped = ["1-syntax", "2-encodings", "3-strategies"].map(|name| {
        std::fs::read_to_string(format!("{}/docs/homework/{name}.lam", env!("CARGO_MANIFEST_DIR"))).unwrap()
    });
    for original in shipped.iter().map(String::as_str).chain([ORIGINAL]) {
        let own = pipe(&["--json"], original).objects().remove(0);
        assert_eq!(own["points"], own["of"]);
        let copy = handout(original).ok().to_owned();
        let fresh = pipe(&[], &copy);
        assert_eq!(fresh.ok().matches("not answered yet").count(), own["questions"].as_array().unwrap().len());
        assert!(fresh.err.is_empty() && fresh.out.ends_with(&format!(": 0 of {}\n", own["of"])), "{fresh:?}");
        assert_eq!(mark(original, &copy).objects()[0]["points"], 0);
        assert_eq!(mark(original, original).status, 0);
    }
}

#[test]
fn the_handout_gives_nothing_away() {
    let original = "-- Week 1\nzero = 0\n-- secret\n:hidden :assert zero == 0 -- secret\n\n\
        -- Define it.\n:ask define f -- secret\n-- secret\nsecret n = n\nf secretly = secret secretly {- secret -}\n\
        -- secret\n:assert f 1 == 1 -- secret\n:hidden :assert f secrets == secrets\n\n-- secret\n\n\
        -- Reduce it.\n:strategy name\n:ask [0.5] reduce I (I a)\neval secret :\n (λsecret. secret) (I a) -- secret\n--> I a\n--> a\n  -- secret\n\
        -- Count.\n:ask count I a\n:answer 1 -- secret\n:assert I a == a\n:reduce I a\n-- secret\n";
    let expected = "-- Week 1\nzero = 0\n\n-- Define it.\n:ask define f\nf = ?\n:assert f 1 == 1\n\n\
        :strategy name\n-- Reduce it.\n:ask [0.5] reduce I (I a)\neval q2 :\n     I (I a)\n  →  ?\n\n\
        -- Count.\n:ask count I a\n:answer ?\n";
    assert_eq!(handout(original).ok(), expected);
}

#[test]
fn an_honest_answer_is_right_however_it_is_written() {
    check_changes(&[
        (DOUBLE, "y m = succ (succ m)\nf = y\n3 = succ 2\ndouble n = n f 0", 1, 2.0, ""),
        (DOUBLE, "double n = λf x. n f (n f x)\ndouble = ?", 1, 2.0, ""),
        (":answer x y z", ":answer {z, y, x} -- all three", 2, 1.0, ""),
        (":answer λz. y z", ":answer \\w ->\n  y w", 3, 1.0, ""),
        ("λ. λ. 1 (λ. 0 1)", "\\ \\ 1 (\\ 0 1)", 4, 1.0, ""),
        ("→  3 * 4 + 3 * 4", "→ (x + x)[x := 3 * 4]\n  = 3 * 4 + 3 * 4", 5, 2.0, ""),
        ("eval by_need", "conf mine", 6, 3.0, ""),
        ("←β", "=β", 8, 2.0, ""),
    ]);
}

#[test]
fn a_slip_costs_only_its_own_question() {
    let prose = "why? )\n".repeat(150);
    check_changes(&[
        ("-- Week 3", "Name: Zoë O'Brien (group 3\n--", 1, 2.0, ""),
        ("-- Week 3", &prose, 1, 2.0, ""),
        (DOUBLE, "double n = (n (λm. succ (succ m)) 0", 1, 0.0, "never closed"),
        (DOUBLE, "double n = n (λm. succ (succ m)) 0 {- hm", 1, 0.0, "comment is never closed"),
        (DOUBLE, "double n = n two 0\ntwo m = succ (succ m)", 1, 0.0, "before its definition"),
        (DOUBLE, "double n = n (λm. suc (suc m)) 0", 1, 0.0, "`suc`, which is not defined"),
        (DOUBLE, "double n = ...", 1, 0.0, "blank"),
        ("(λy. z x)\n", "(λy. z x\n", 2, 1.0, ""),
        (":answer x y z", ":answer x y", 2, 0.0, "a free variable is missing"),
        (":ask substitution (λy. x y)[x := y]\n", "", 3, 0.0, "not answered"),
        (":answer λz. y z", ":answer λy. y y", 3, 0.0, "captured"),
        ("12 + 3 * 4", "13 + 3 * 4", 5, 0.5, "the arithmetic is wrong"),
        ("→  12 + 12\n  →  24\n\n:strategy need", "→  …\n\n:strategy need", 5, 1.0, "blank"),
        ("→  12 + 12\n  →  24\n\n:strategy need", "→  12 + 12)\n\n:strategy need", 5, 1.0, "closes nothing"),
        (":strategy name", ":strategy value", 5, 2.0, ""),
        ("(λx y. y) ((λx. x x) (λx. x x))", "λx. x", 7, 1.0, "has a value"),
    ]);
    let only_answers: Vec<_> = ORIGINAL.lines().filter(|line| !line.starts_with(':')).collect();
    assert_eq!(points(&mark(ORIGINAL, &only_answers.join("\n"))), [2.0, 0.0, 0.0, 0.0, 2.0, 3.0, 2.0, 2.0]);
}

#[test]
fn no_way_of_cheating_works() {
    check_changes(&[
        (DOUBLE, "double n = n * 2", 1, 0.0, "does not allow `*`"),
        (DOUBLE, "mine = add\ndouble n = mine n n", 1, 0.0, "does not allow `add`"),
        (DOUBLE, "succ = mul 2\ndouble = succ", 1, 0.0, "does not allow `mul`"),
        (DOUBLE, "2 = add\ndouble n = 2 n n", 1, 0.0, "does not allow `add`"),
        (DOUBLE, "double n = let g = λx. (λa b. a) x g in n (λm. succ (succ m)) 0", 1, 0.0, "recursion"),
        (DOUBLE, "double n = 6", 1, 1.0, "a hidden check fails"),
        (&format!("[2] define double using succ\n{DOUBLE}"), "[9] define double\ndouble n = add n n", 1, 0.0, "`add`"),
        ("free (λx. x y) (λy. z x)\n:answer x y z", "free a\n:answer a", 2, 0.0, "not free"),
        (":answer x y z", ":answer x y z\n:answer x y", 2, 0.0, "another answer"),
        (":answer λz. y z", ":answer (λy. x y)[x := y]", 3, 0.0, "not carried out"),
        (":answer λz. y z", ":answer (λy. x y) where x = y", 3, 0.0, "not carried out"),
        (":answer λz. y z", "r = (λy. x y){y/x}\n:answer r", 3, 0.0, "not carried out"),
        ("λ. λ. 1 (λ. 0 1)", "λf. λx. f (λy. y x)", 4, 0.0, "an index for each"),
        ("→  3 * 4 + 3 * 4", "→  (x + x)[x := 3 * 4]", 5, 0.0, "not carried out"),
        ("  →  12 + 3 * 4\n", "", 5, 0.5, "several steps"),
        ("→  3 * 4 + 3 * 4", "→* 3 * 4 + 3 * 4", 5, 0.0, "skips steps"),
        ("→  x + x where x = 3 * 4", "→β 3 * 4 + 3 * 4", 6, 0.0, "shared"),
        ("  →β (λx. f (x x)) (λx. f (x x))\n", "  =β f (Y f)\n  =β Y f\n", 8, 0.0, "skips steps"),
    ]);
}

#[test]
fn each_kind_of_question_has_its_own_right_answers() {
    for (question, right, wrong) in [
        ("free λx. x", ":answer none", ":answer x"),
        ("free λxs. f xs ys", ":answer ys, f", ":answer f y s"),
        ("brackets f a b", ":answer ((f a) b)", ":answer (f a) b"),
        ("brackets f a b", ":answer ((fa)b)", ":answer ((f a b))"),
        ("brackets λx y. x", ":answer (λx. (λy. x))", ":answer (λx y. x)"),
        ("brackets (λx. x) a", ":answer ((λx. x) a)", ":answer (I a)"),
        ("indices λx. x y", ":answer λ. 0 y", ":answer λ. 0 1"),
        ("indices λx. x", ":answer λ 0", ":answer I"),
        ("alpha λx. y === λy. y", ":answer No.", ":answer yes"),
        ("normal add 1 1", ":answer λs z. s (s z)", ":answer succ 1"),
        ("count (λx. x + x) (I 3)", ":answer 2", ":answer 3"),
        ("reduce I (I a) to I a", "conf d : I (I a) → I a", "conf d : I (I a) = I (I a)"),
        ("reduce λx. I x", "eval d : λx. I x", "eval d : λx. I x → λx. x"),
        ("loop I omega", "conf d : I omega → omega → omega", "conf d : I omega → omega = omega"),
        ("equal K a b == I a", "conf d : I a → a ←β (λy. a) b ←β K a b", "conf d : K a b →β (λy. a) b →β a"),
        ("equal λx. I f x == λx. f x", "conf d : λx. I f x → λx. f x", "conf d : λx. I f x →η I f →β f ←η λx. f x"),
        ("define f using Y == if -", "f n = if n == 0 then 0 else f (n - 1)\n:assert f 2 == 0", "f n = n * 0"),
    ] {
        let original = format!(":ask {question}\n{right}\n");
        assert_eq!(points(&mark(&original, &original)), [1.0], "{original}");
        assert_eq!(points(&mark(&original, &format!(":ask {question}\n{wrong}\n"))), [0.0], "{question}: {wrong}");
    }
}

#[test]
fn a_later_question_is_marked_with_the_model_for_an_earlier_answer_that_is_not_right() {
    let original = ":ask define double using succ\ndouble n = n succ n\n:assert double 2 == 4\n\
                    :ask define quad using double\nquad n = double (double n)\n:assert quad 2 == 8\n";
    for (hand_in, expected) in [
        ("double n = (n succ n\nquad n = double (double n)", [0.0, 1.0]),
        ("double n = n\nquad n = double (double n)", [0.0, 1.0]),
        ("double n = n * 4\nquad = double", [0.0, 0.0]),
        ("double n = quad n\nquad = ?", [0.0, 0.0]),
    ] {
        assert_eq!(points(&mark(original, hand_in)), expected, "{hand_in}");
    }
}

#[test]
fn feedback_shows_no_right_line_and_nothing_of_a_hidden_check() {
    let hand_in =
        changed(DOUBLE, "double n = 6").replacen("12 + 3 * 4", "13 + 3 * 4", 1).replace("  →  12 + 12\n  →  24", "");
    let sandbox = Sandbox::new();
    sandbox.write("week.lam", ORIGINAL).write("own.lam", &hand_in);
    let marked = sandbox.run(&["--mark", "week.lam", "own.lam", "--report", "results.json"]);
    let own = sandbox.run(&["own.lam"]);
    own.fails_with(&["the arithmetic is wrong", "stops too soon", "own.lam:"]);
    let results: Value = serde_json::from_str(&sandbox.read("results.json")).unwrap();
    let outputs: String =
        results["tests"].as_array().unwrap().iter().map(|test| test["output"].as_str().unwrap()).collect();
    assert!(outputs.contains("a hidden check fails") && results["score"] == 9.5, "{results}");
    for feedback in [marked.out, own.err, outputs] {
        assert!(
            ["double 7", "== 14", "12", "right line", "next line"].iter().all(|secret| !feedback.contains(secret)),
            "{feedback}"
        );
    }
}

#[test]
fn a_faulty_original_marks_nobody_and_gives_no_handout() {
    for (original, cause) in [
        (&*changed(":answer x y z", ":answer x y"), "the model answer to the question on line 9"),
        (&changed(DOUBLE, "double = ?"), "blank is not filled in"),
        (&changed("using succ", "using suc"), "`using` lists `suc`"),
        (&changed(":assert double 3 == 6\n", ""), "no assertion"),
        (&changed(":ask free", ":ask fre"), "the kinds are define"),
        (&changed("[2] define", "[two] define"), "points are a number"),
        (&changed("(λy. x y)[x := y]", "λy. x y"), "`:ask substitution T[x := u]`"),
        (&changed("Y f == f (Y f)", "Y f === f (Y f)"), "`:ask equal T == U`"),
        (&changed(DOUBLE, &format!("{DOUBLE}\n:answer 6")), "takes an `:answer`"),
        ("f = I\n:ask define f\n:assert f a == a", "under its question"),
        (":ask free a\n:answer a\nt = λx. b\n:ask free t\n:answer b", "the helper `t`"),
        (":ask normal omega\n:answer omega", "does not come to an end"),
    ] {
        for ran in [mark(original, ORIGINAL), handout(original)] {
            assert!(ran.status == 2 && ran.out.is_empty() && ran.err.contains(cause), "{cause}: {ran:?}");
        }
    }
    let ran = handout(":ask define f\nmodel = I\nf = model\n:assert f a == model a");
    assert!(ran.status == 2 && ran.err.contains("the helper `model`"), "{ran:?}");
}

#[test]
fn a_student_can_load_a_worksheet_again_and_try_its_definitions() {
    let sandbox = Sandbox::new();
    let answered =
        ":ask define f using nothing\nhelper n = n\nf n = helper n\n:assert f 1 == 1\n:ask define g\ng = ?\n";
    let ran = sandbox.write("own.lam", answered).run(&["own.lam", "own.lam", "-e", "f 2; :info f; :info g"]);
    assert_eq!(ran.out.matches("own.lam: 1 of 2\n").count(), 2, "{ran:?}");
    assert!(ran.out.contains("\n2\n") && ran.out.contains("from own.lam, line 3"), "{ran:?}");
    ran.fails_with(&["`g` is not defined"]);
}

#[test]
fn an_assertion_says_whether_a_term_has_a_value() {
    pipe(
        &["--limit", "0"],
        ":assert K a omega ends\n:assert λx. omega ends\n:strategy value\n:assert K a omega diverges",
    )
    .ok();
    pipe(&["--limit", "100000"], ":assert (λx. x x x) (λx. x x x) diverges\nends = I\n:assert I ends == ends").ok();
    pipe(&[], ":assert omega ends").fails_with(&["comes back to itself"]);
    pipe(&[], ":assert I diverges").fails_with(&["has a value"]);
    pipe(&[], ":assert 1 / 0 diverges").fails_with(&["zero"]);
    pipe(&[], ":assert ends").fails_with(&["this command is written"]);
}

#[test]
fn a_quiz_is_written_as_a_worksheet_whose_model_answers_are_right() {
    let sandbox = Sandbox::new();
    sandbox.run(&["-e", "x = I; :quiz 100 seed 5 > week.lam"]).ok();
    assert!(sandbox.run(&["week.lam"]).ok().ends_with("week.lam: 100 of 100\n"));
    let copy = sandbox.run(&["--handout", "week.lam"]).ok().to_owned();
    assert!(!copy.contains("seed") && !copy.contains("Written by"), "{copy}");
    sandbox.run(&["-e", ":quiz token > other.lam"]).fails_with(&["cannot ask about the token"]);
}

#[test]
fn a_quiz_shows_free_and_bound_variables_alike() {
    let ran = Sandbox::new().pipe(&["-i", "--color", "always"], ":quiz free 1 seed 1\n");
    let term = ran.out.lines().find(|line| line.starts_with("    ")).unwrap();
    let styles = term
        .split('\u{1b}')
        .filter_map(|styled| styled.split_once('m'))
        .filter(|(_, text)| text.contains(['w', 'x', 'y', 'z']));
    assert_eq!(styles.map(|(style, _)| style).collect::<std::collections::BTreeSet<_>>().len(), 1, "{term:?}");
}

#[test]
fn a_question_without_its_colon_is_not_handed_out() {
    let ran = handout(&changed(":ask [2] define double", "ask [2] define double"));
    assert!(ran.out.is_empty() && ran.err.contains("lacks the `:`"), "{}", ran.err);
}

#[test]
fn a_remark_on_an_answer_does_not_join_the_next_title() {
    let ran = handout(&changed("== 14\n\n", "== 14\n-- mul 2 n would do too\n"));
    assert_eq!(ran.ok(), handout(ORIGINAL).ok());
}

#[test]
fn a_full_stop_may_end_an_answer() {
    let hand_in = changed(":answer x y z", ":answer x y z.").replace(":answer λz. y z", ":answer λz. y z.");
    assert_eq!(points(&mark(ORIGINAL, &hand_in)), FULL_MARKS);
}
