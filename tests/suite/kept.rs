//! No work is lost.

use crate::common::{Sandbox, run};

fn script<'a>(lines: &[&'a str]) -> Vec<&'a str> {
    lines.iter().flat_map(|line| ["-e", line]).collect()
}

#[test]
fn the_tutorial_keeps_the_students_definitions_in_view() {
    let sandbox = Sandbox::new();
    let screen =
        sandbox.screen(&[], "before = u\n:tutorial 3\nduring = v\n:tutorial 4\nf before during\n:save mine.lam\n");
    assert!(screen.contains("\nf u v\n") && screen.contains("Saved 2 definitions"), "{screen}");
    assert_eq!(sandbox.run(&["mine.lam", "-e", "f before during"]).ok(), "f u v\n");
}

#[test]
fn a_lesson_lends_its_definitions_and_takes_them_back() {
    let screen = Sandbox::new().screen(&["--no-prelude"], ":tutorial 2\ntrue a b\n:tutorial stop\ntrue a b\n");
    assert!(screen.contains("> true a b\na\n") && screen.ends_with("> true a b\ntrue a b\n"), "{screen}");
}

#[test]
fn typing_what_the_prelude_has_defines_it() {
    let sandbox = Sandbox::new();
    let ran = sandbox.run(&script(&["succ = λn f x. f (n f x)", ":info succ", ":save mine.lam"]));
    assert!(ran.ok().contains("your own"), "{ran:?}");
    assert_eq!(sandbox.run(&["--no-prelude", "mine.lam", "-e", "succ 1"]).ok(), "2\n");
    // What the prelude built on it is still printed with its name.
    assert!(run(&script(&["succ = λn f x. f (n f x)", ":info fact"])).ok().contains("(succ k)"));
}

#[test]
fn reloading_keeps_what_was_typed_since() {
    let sandbox = Sandbox::new();
    let ran = sandbox.write("a.lam", "x = old\ny = x").run(&script(&[":load a.lam", "x = new", ":reload", "x y"]));
    assert_eq!(ran.ok(), "new old\n");
}

#[test]
fn a_recursive_result_suits_every_strategy_once_saved() {
    let body = "iszero n (λ_. done) (λ_. down (pred n)) I";
    let (named, local) = (format!("down n = {body}"), format!("λm. let down n = {body} in down m"));
    for lines in [[&*named, "down"], [&named, "K (λm. down m) a"], ["", &local]] {
        let sandbox = Sandbox::new();
        sandbox.run(&script(&[&[":set limit 10000"], &lines[..], &["g = it", ":save g.lam"]].concat())).ok();
        for strategy in ["need", "ltr"] {
            assert_eq!(sandbox.run(&["-s", strategy, "--limit", "100000", "g.lam", "-e", "g 2"]).ok(), "done\n");
        }
    }
}

#[test]
fn a_file_with_something_to_lose_is_copied_first() {
    let sandbox = Sandbox::new();
    let replaces = |lines: &[&str], name: &str, copy: &str, why: &str| {
        let (old, ran) = (sandbox.read(name), sandbox.run(&script(lines)));
        assert!(ran.ok().is_empty() && ran.err.contains(why) && ran.err.contains(&format!("`{copy}`")), "{ran:?}");
        assert!(sandbox.read(copy) == old && sandbox.read(name) != old);
    };
    sandbox.run(&script(&["x = a", ":save s.lam", ":trace I > t.tex", ":growth n 1..2 n > g.csv"])).ok();
    replaces(&["y = b", ":save s.lam"], "s.lam", "s.lam.bak", "(`x`)");
    replaces(&["y = c", ":save s.lam"], "s.lam", "s.lam.bak2", "(`y`)");
    replaces(&[":load s.lam", ":trace I > s.lam"], "s.lam", "s.lam.bak3", "(`y`)");
    sandbox.write("t.tex", sandbox.read("t.tex") + "My remarks.").write("g.csv", sandbox.read("g.csv") + "sum,=A1");
    replaces(&[":trace K > t.tex"], "t.tex", "t.tex.bak", "edited");
    replaces(&[":growth n 1..3 n > g.csv"], "g.csv", "g.csv.bak", "edited");
}

#[test]
fn a_file_with_nothing_to_lose_is_just_replaced() {
    let sandbox = Sandbox::new();
    for lines in [
        &["x = add 1", ":save s.lam", "x = b", "y = c", ":save s.lam", ":trace I > t.md", ":growth n 1..2 n > g.csv"],
        &[":load s.lam", ":unlet y", "z = d", ":save s.lam", "", ":trace K > t.md", ":growth n 1..3 n > g.csv"],
    ] {
        assert_eq!(sandbox.run(&script(lines)).err, "");
    }
    assert_eq!(sandbox.path("").read_dir().unwrap().count(), 3);
}

#[cfg(target_os = "linux")]
#[test]
fn writing_to_standard_output_adds_to_it() {
    let sandbox = Sandbox::new();
    let log = std::fs::File::options().append(true).open(sandbox.write("log", "earlier\n").path("log")).unwrap();
    assert!(sandbox.command().args(script(&[":show 3 > /dev/stdout", "4"])).stdout(log).status().unwrap().success());
    assert_eq!(sandbox.read("log"), "earlier\n-- Written by dgoi.\n3\n4\n");
    sandbox.run(&script(&[":show 3 > /dev/full"])).fails_with(&["`/dev/full`: the disk is full"]);
}

#[cfg(unix)]
#[test]
fn saving_keeps_a_files_owner_permissions_and_other_names() {
    use std::os::unix::fs::{MetadataExt, PermissionsExt, chown};
    let sandbox = Sandbox::new();
    let path = sandbox.write("s.lam", "").path("s.lam");
    std::fs::set_permissions(&path, PermissionsExt::from_mode(0o640)).unwrap();
    // Only root may give a file away.
    chown(&path, Some(1234), Some(5678)).ok();
    let rights = || path.metadata().map(|metadata| (metadata.uid(), metadata.gid(), metadata.mode())).unwrap();
    let before = rights();
    sandbox.run(&script(&["x = a", ":save s.lam"])).ok();
    assert_eq!(rights(), before);
    std::fs::hard_link(&path, sandbox.path("twin.lam")).unwrap();
    sandbox.run(&script(&["x = a", "y = b", ":save s.lam"])).ok();
    assert!(sandbox.read("twin.lam").contains("y = b"));
}
