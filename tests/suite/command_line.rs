//! Flags, output streams and exit statuses.

use std::io::Read;
use std::process::Stdio;

use expect_test::expect;

use crate::common::{Sandbox, pipe, run};

#[test]
fn a_script_prints_one_line_for_each_term() {
    let sandbox = Sandbox::new();
    sandbox.write("first.lam", "a = 1\n:strategy name").write("second.lam", "b = succ a\nb\n");
    assert_eq!(
        sandbox.pipe(&["second.lam", "-", "-e", "c", "-l", "first.lam", "-e", "sum it"], "c = [a, b]").ok(),
        "2\n[1, 2]\n3\n"
    );
}

#[test]
fn json_has_every_key() {
    let ran = run(&["--json", "--limit", "500", "-e", "let n = 1", "-e", "succ n", "-e", ":defs", "-e", "omega"]);
    assert_eq!(ran.status, 1);
    expect![[r#"
        {"strategy":"need","size":16,"value":"λf x. f ((λf x. f x) f x)","normal":"λf x. f (f x)","answer":"2","cost":{"beta":1,"sigma":0,"epsilon":6},"total":{"beta":3,"sigma":7,"epsilon":40},"stopped":null}
        {"strategy":"need","size":9,"value":null,"normal":null,"answer":null,"cost":{"beta":42,"sigma":81,"epsilon":377},"total":{"beta":42,"sigma":81,"epsilon":377},"stopped":"limit"}
    "#]].assert_eq(&ran.out);
}

#[test]
fn json_steps_follow_the_view() {
    let steps = |view| run(&["--json", "--trace", view, "-e", "I a"]).objects()[0]["steps"].to_string() + "\n";
    expect![[r#"
        [{"label":"epsilon","name":"app"},{"label":"epsilon","name":"der"},{"label":"epsilon","name":"box-enter"},{"label":"epsilon","name":"open"},{"label":"epsilon","name":"lam-enter"},{"label":"beta","name":"beta"},{"label":"epsilon","name":"con"},{"label":"sigma","name":"inert-share"},{"label":"epsilon","name":"inert-bounce"}]
        [{"label":"epsilon","rule":1},{"label":"beta","rule":2},{"label":"epsilon","rule":9},{"label":"sigma","name":"inert-share","rule":null},{"label":"epsilon","name":"inert-bounce","rule":null}]
        [{"label":"beta","term":"a"}]
    "#]].assert_eq(&["token", "rule", "beta"].map(steps).concat());
}

#[test]
fn the_rule_view_says_where_it_has_no_rule() {
    for (strategy, term, reason) in
        [("name", "I I", "call-by-name"), ("need", "I a", "free variables"), ("normal", "I", "under λ")]
    {
        let [text, json] = [&[][..], &["--json"]]
            .map(|flags| run(&[flags, &["--trace", "rule", "-s", strategy, "-e", term]].concat()));
        assert!(
            text.ok().replace('\n', " ").contains(reason) && json.err.replace('\n', " ").contains(reason),
            "{text:?} {json:?}"
        );
    }
}

#[test]
fn weak_stops_at_the_value() {
    let object = &run(&["--weak", "--json", "-e", "succ 1"]).objects()[0];
    assert!(object["normal"].is_null() && object["stopped"].is_null() && object["cost"] == object["total"]);
    assert_eq!(object["answer"], "λf x. f (1 f x)");
}

#[test]
fn strategies_have_their_usual_names() {
    for (name, short) in [
        ("value", "ltr"),
        ("cbv", "ltr"),
        ("cbn", "name"),
        ("call-by-need", "need"),
        ("normal-order", "normal"),
        ("right-to-left", "rtl"),
    ] {
        assert_eq!(run(&["--json", "-s", name, "-e", "a"]).objects()[0]["strategy"], short);
    }
}

#[test]
fn a_failure_fails_the_run_but_not_the_next_statement() {
    for failing in
        ["omega", ":assert 1 == 2", ":assert omega == Y I I I", ":info nothing", ":load nothing", ":set limit many"]
    {
        let ran = pipe(&["--limit", "1000"], format!("a\n{failing}\nb"));
        assert_eq!(ran.fails_with(&["error", "<stdin>:2:"]).out, "a\nb\n");
    }
}

#[test]
fn a_value_with_no_normal_form_is_no_failure() {
    let ran = run(&["-e", "Y"]);
    assert_eq!(ran.ok(), "λf. (λx. f (x x)) (λx. f (x x))\n");
    assert!(ran.err.starts_with("note: this is the value"));
}

#[test]
fn wrong_usage_has_status_two() {
    for arguments in
        [&["--frobnicate"][..], &["-s", "hasty"], &["--limit", "-1"], &["--trace", "all"], &["--memory", "1K"], &["-e"]]
    {
        let ran = run(arguments);
        assert_eq!((ran.status, &*ran.out), (2, ""), "{arguments:?}");
    }
}

#[test]
fn colour_comes_only_when_asked_for_on_a_pipe() {
    assert_eq!(run(&["-e", "succ 1"]).ok(), "2\n");
    assert!(run(&["--color", "always", "-e", "succ 1"]).ok().contains('\u{1b}'));
}

#[test]
fn ascii_output_is_ascii() {
    let commands = ":help\n:help all\n:help language\n:help growth\n:set\n:strategy\n:info pred\nλxy. x\n(λx. \n\n:compare I I\n:growth n 1..3 n I\n:trace I a\n:view rule\n:trace K I I\n:assert I == I\n:assert I == K\n";
    let screen = Sandbox::new().screen(&["--ascii"], &commands.replace('λ', "\\"));
    let tutorial = run(&["--ascii", "-e", ":tutorial"]);
    for line in screen.lines().chain(tutorial.ok().lines()) {
        assert!(line.is_ascii(), "{line}");
    }
}

#[test]
fn help_version_and_completions_are_there() {
    assert!(run(&["--help"]).ok().contains("dgoi -e \"fact 5\""));
    assert_eq!(run(&["--version"]).ok(), format!("dgoi {}\n", env!("CARGO_PKG_VERSION")));
    for shell in ["bash", "zsh", "fish", "powershell"] {
        assert!(run(&["--completions", shell]).ok().contains("no-prelude"));
    }
}

#[test]
fn a_closed_pipe_ends_the_program_quietly() {
    let sandbox = Sandbox::new();
    let mut child =
        sandbox.command().args(["-e", ":expand 200000"]).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    child.stdout.take().unwrap().read_exact(&mut [0; 10]).unwrap();
    let output = child.wait_with_output().unwrap();
    assert_eq!((output.status.code(), &output.stderr[..]), (Some(141), &b""[..]));
}

#[test]
fn a_piped_prompt_reads_as_a_file_does_and_keeps_out_of_json() {
    let wide: Vec<_> = "\u{feff}x = λa. a\r\nx b\r\n".encode_utf16().flat_map(u16::to_le_bytes).collect();
    let ran = pipe(&["--json", "-i"], wide);
    assert!(ran.objects().len() == 1 && ran.objects()[0]["answer"] == "b" && ran.err.contains("need> x b"), "{ran:?}");
    pipe(&["-i"], b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR").fails_with(&["binary"]);
    let sandbox = Sandbox::new();
    std::fs::write(sandbox.path("long"), " ".repeat(65 << 20)).unwrap();
    let output =
        sandbox.command().arg("-i").stdin(std::fs::File::open(sandbox.path("long")).unwrap()).output().unwrap();
    assert!(String::from_utf8_lossy(&output.stderr).contains("larger than 64 MiB"));
}
