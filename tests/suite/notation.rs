//! The notations that files are written in, and the mistakes that they hold.

use crate::common::pipe;

#[track_caller]
fn check(flags: &[&str], cases: &[(&str, &str)]) {
    for (source, answers) in cases {
        assert_eq!(pipe(flags, source).ok().trim_end(), *answers, "{source}");
    }
}

#[test]
fn abstractions() {
    let spellings = [
        "λx y. y x",
        "\\x.\\y.y x",
        "\\x\\y. y x",
        "\\x y -> y x",
        "λx → λy → y x",
        "lambda x. lambda y. y x",
        "𝜆x.𝛌y.y x",
        "𝝀x 𝝺y. y x",
        "𝞴x y.y x",
    ];
    spellings.iter().for_each(|spelling| check(&[], &[(&format!("({spelling}) a b"), "b a")]));
    check(&[], &[("f \\x. x g", "f (λx. x g)"), ("fλx.x", "f (λx. x)"), ("(\\x->x)a", "a")]);
}

#[test]
fn names() {
    for name in [
        "x'",
        "x′",
        "x’",
        "x₁",
        "_",
        "is-zero?",
        "größe",
        "число",
        "数",
        "α",
        "2nd",
        "letter",
        "inner",
        "lambdas",
        "rec",
    ] {
        check(&[], &[(&format!("{name} = a\n{name} b"), "a b"), (&format!("(λ{name}. {name} b) a"), "a b")]);
    }
    check(
        &[],
        &[("A = u\na", "a"), ("(λ2. 2 a) f", "f a"), ("2 = g\n2 3\nsucc 1", "g 3\nλf x. f (f x)"), ("007", "7")],
    );
}

#[test]
fn definitions_and_lets() {
    check(
        &[],
        &[
            ("let a = u; b = a; c := b; d ≡ c; let e f x = f d x; e g h", "g u h"),
            ("let x = a; y = x x; in y", "a a"),
            ("let x = a\n    y = b\nin x y", "a b"),
            ("let\nx\n=\na\nin\nx", "a"),
            ("let x = a\nlet y = x in y", "a"),
            ("f (let x = a in x) let y = b in y", "f a b"),
            ("(λx. let x = x x in x) a", "a a"),
            ("let x = a in let x = f x in x", "f a"),
        ],
    );
}

#[test]
fn recursion_suits_the_strategy_in_force() {
    let body = "iszero n (λ_. 0) (λ_. add 2 (double (pred n))) I";
    for strategy in ["need", "ltr", "rtl", "name", "normal"] {
        let defined = format!("double n = {body}\n:strategy {strategy}\ndouble 3");
        check(&[], &[(&defined, "6")]);
        check(
            &["-s", strategy],
            &[
                (&format!("let rec double n = {body} in double 3"), "6"),
                (&format!("let double = λn. {body} in double 2"), "4"),
            ],
        );
    }
}

#[test]
fn layout_and_comments() {
    check(
        &[],
        &[
            ("f\n  a\n\tb\ng", "f a b\ng"),
            ("f (a\nb)\n[c,\nd]", "f (a b)\n[c, d]"),
            ("x =\na\nx", "a"),
            ("x\n  = a\nx", "a"),
            ("x = a\n  y = b\nx y", "a b"),
            ("f\n\n-- between\n  a", "f a"),
            ("a -- b\nc # d\ne // f\ng {- h {- i -} -} j /* k */ l", "a\nc\ne\ng j l"),
            ("{- a\n-}\n  :strategy name -- why not\nb;;", "b"),
            ("", ""),
        ],
    );
}

#[test]
fn letters() {
    check(
        &["--letters"],
        &[
            ("(λxy.yx)ab", "b a"),
            ("(λx1x'.x'x1)ab", "b a"),
            ("SKKa", "a"),
            ("succ 12", "13"),
            ("two = λfx.f(fx)\ntwo gh", "g (g h)"),
            ("f xy", "f x y"),
        ],
    );
    check(&[], &[(":set letters on\nab\n:set letters off\nab", "a b\nab")]);
}

#[test]
fn likely_mistakes_get_a_note_and_still_run() {
    for (source, hint) in
        [("sucC 2", "`succ`"), ("λxy.x", "`λx y.`"), ("λxy.yx", "`λx y.`"), ("λx. xx", "`x x`"), ("True", "`true`")]
    {
        let ran = pipe(&[], source);
        assert!(ran.err.starts_with("note: ") && ran.err.contains(hint) && !ran.ok().is_empty(), "{ran:?}");
    }
    assert_eq!(pipe(&[], "λxs. k a y xs done").err, "");
}

#[test]
fn a_faulty_file_runs_nothing_and_is_told_where() {
    for (source, place, cause) in [
        ("f (a\nx = b", ":2:3", "`(` is never closed"),
        ("[a, b)", ":2:1", "expected `]`"),
        ("a)", ":2:2", "closes nothing"),
        ("λ. x", ":2:2", "expected a variable"),
        ("λx x", ":2:1", "no `.`"),
        ("λin. a", ":2:2", "keyword"),
        ("x =", ":2:4", "expected a term"),
        ("(a, b, c)", ":2:6", "two parts"),
        ("f (let x = a)", ":2:4", "no `in`"),
        ("a in b", ":2:3", "no `let`"),
        ("1 < 2 < 3", ":2:7", "do not chain"),
        ("if a then b", ":2:1", "no `else`"),
        ("a {- b", ":2:3", "comment is never closed"),
        (":stpe a", ":2:1", "`:step`"),
        (":assert a", ":2:10", "A == B"),
        ("99999999999999999999", ":2:1", "too large"),
        ("even = odd\nodd = even", ":2:8", "line 2, before its definition on line 3"),
    ] {
        assert_eq!(pipe(&[], format!("first\n{source}")).fails_with(&[&format!("<stdin>{place}"), cause]).out, "");
    }
}

#[test]
fn a_name_used_too_early_is_found_after_a_load_too() {
    pipe(&[], ":load scott\na = later\nlater = szero").fails_with(&["line 2", "line 3"]);
    check(&[], &[(":load scott\na = szero\nszero = b\nszero", "b"), (":unlet b\na = b\nb = c\na", "b")]);
}

#[test]
fn a_command_ends_as_any_statement_does() {
    pipe(&[], ":unlet K; :assert 1 == 2").fails_with(&["assertion failed"]);
    for ending in
        [" # lazily", " #lazily", "#lazily", " // lazily", "--lazily", " {- lazily -}", " /* so */", ";", " ; a = b"]
    {
        assert_eq!(
            pipe(&["--json"], format!(":strategy name{ending}\nI")).objects()[0]["strategy"],
            "name",
            "{ending}"
        );
    }
    check(
        &[],
        &[(":load scott; szero a b", "a"), (":load scott # data\n:set weak on;:show succ 0", "λf x. f (0 f x)")],
    );
}

#[test]
fn cost_and_show_take_the_last_term_of_any_command() {
    for command in [":compare", ":step", ":graph"] {
        let ran = pipe(&[], format!("a\n{command} I (I I)\n:cost\n:expand"));
        assert!(ran.ok().contains("|t| = 8") && ran.out.ends_with("\nλx. x\n"), "{ran:?}");
    }
}

#[test]
fn substitution_is_carried_out_as_the_term_is_read() {
    check(
        &[],
        &[
            ("(λy. x y)[x := y]; [x ↦ y] (λy. x y); (λy. x y){y/x}", "λy'. y y'\nλy'. y y'\nλy'. y y'"),
            ("x x[x := a]; x [x ↦ a] x x; (x y)[x := y][y := b]; (x y)[x ↦ b]", "x a\nx a x\nb b\nb y"),
            ("(λx. x)[x := a] b; (λz. (z x)[z := x]) a; K[K := a]; [x |-> f a] (x x)", "b\nx x\na\nf a (f a)"),
            ("M = λy. x y\nM[x := y] b; f [a]", "y b\nf [a]"),
        ],
    );
    assert_eq!(pipe(&["--json"], "(x x)[x := a]").objects()[0]["total"]["beta"], 0);
    pipe(&[], format!("x{}", "[x := x x]".repeat(40))).fails_with(&[":1:1", "too large"]);
    pipe(&[], "f {a}").fails_with(&[":1:3", "t{u/x}"]);
}
