//! Loading and saving, and what a file may not do.

use crate::common::Sandbox;

#[test]
fn paths_may_hold_spaces_quotes_and_a_tilde() {
    let sandbox = Sandbox::new();
    sandbox.write("my terms/it's -- new.lam", "a").write("plain name.lam", "a");
    for path in [
        "\"my terms/it's -- new.lam\"",
        "plain name.lam -- a comment",
        "'plain name.lam'",
        "plain name",
        "~/work/plain name.lam",
    ] {
        assert_eq!(sandbox.run(&["-e", &format!(":load {path}")]).ok(), "a\n", "{path}");
    }
}

#[test]
fn a_load_in_a_file_is_relative_to_that_file() {
    let sandbox = Sandbox::new();
    sandbox
        .write("course/sheet.lam", ":load lib/one.lam\n:load lib/two.lam\nb")
        .write("course/lib/one.lam", ":load two.lam\nb = a");
    assert_eq!(sandbox.write("course/lib/two.lam", "a = u").run(&["course/sheet.lam"]).ok(), "u\n");
}

#[test]
fn a_cycle_is_reported() {
    let sandbox = Sandbox::new();
    sandbox.write("a.lam", ":load b.lam").write("b.lam", ":load ./a.lam").run(&["a.lam"]).fails_with(&[
        "b.lam:1:1",
        "cycle",
        "a.lam → b.lam → ./a.lam",
    ]);
}

#[test]
fn a_file_that_fails_to_load_changes_nothing() {
    for faulty in ["x = new\n:strategy name\n(", "x = new\n:strategy name\n:load absent.lam"] {
        let ran = Sandbox::new().write("faulty.lam", faulty).run(&[
            "--json",
            "-e",
            "x = old",
            "-e",
            ":load faulty.lam",
            "-e",
            "x",
        ]);
        assert_eq!(
            (ran.status, &ran.objects()[0]["answer"], &ran.objects()[0]["strategy"]),
            (1, &"old".into(), &"need".into())
        );
    }
}

#[test]
fn reload_forgets_what_the_file_no_longer_defines() {
    let sandbox = Sandbox::new();
    sandbox.write("a.lam", "-- Written by dgoi.\ngone = u\ntrue = v");
    // Writing over the file stands in for an editor.
    let script = [":load a.lam", ":show I > a.lam", "mine = x", ":reload", "f gone (true a b) mine"];
    assert_eq!(sandbox.run(&script.map(|line| ["-e", line]).concat()).ok(), "λx. x\nf gone a x\n");
}

#[test]
fn a_saved_file_loads_back_to_the_same_definitions() {
    let questions = ["-e", ":expand [a, b, c, K, d 2, e, f, g, h, 3, former, S, w, nil, succ, to-scott 1]"];
    let session = [
        "a = u",
        "b = a",
        "a = v",
        "c = K a b",
        "K = λx. x x",
        "d n = iszero n z (d (pred n))",
        "e = later 3",
        "later = λx. e",
        "3 = three",
        "add 1 1",
        "f = succ it",
        ":set letters on",
        "g = λxy.yx",
        ":set letters off",
        "former = λx. x",
        "h = former",
        ":unlet former S",
        "nil = succ",
        "succ = nil nil",
        "nil = succ 0",
        ":load scott",
        "w = szero",
    ];
    let sandbox = Sandbox::new();
    let saving = [&session.map(|line| ["-e", line]).concat()[..], &["-e", ":save all.lam"], &questions].concat();
    let before = sandbox.run(&saving);
    let expected = before.ok().lines().last().unwrap();
    for flags in [&[][..], &["--no-prelude"], &["--letters"]] {
        let after =
            sandbox.run(&[flags, &["all.lam", "-e", ":set letters off", "-e", ":save again.lam"], &questions].concat());
        assert_eq!((after.ok().trim_end(), &*after.err), (expected, ""), "{}", sandbox.read("all.lam"));
        assert_eq!(
            sandbox.run(&[flags, &["again.lam", "-e", ":set letters off"], &questions].concat()).ok().trim_end(),
            expected
        );
    }
}

#[test]
fn a_saved_file_keeps_comments_and_leaves_nothing_beside_it() {
    let sandbox = Sandbox::new();
    sandbox
        .write("a.lam", "-- Twice over.\nlet twice f =\n  compose f f\n")
        .run(&["a.lam", "-e", ":save b.lam", "-e", ":save b.lam"])
        .ok();
    assert!(sandbox.read("b.lam").ends_with("\n-- Twice over.\nlet twice f =\n  compose f f\n"));
    assert_eq!(sandbox.path("").read_dir().unwrap().count(), 2);
    sandbox.run(&["-e", ":save absent/b.lam"]).fails_with(&["absent/b.lam", "folder does not exist"]);
}

const WRITERS: [&str; 5] = [":save", ":trace I >", ":graph I >", ":growth n 1..2 n >", ":show I >"];

#[test]
fn a_file_writes_only_inside_the_working_directory() {
    let sandbox = Sandbox::new();
    let outside = sandbox.home().join("out.txt");
    let mut paths = vec!["../out.txt", "~/out.txt", outside.to_str().unwrap(), "sub/../../out.txt", ".hidden.txt"];
    if cfg!(unix) {
        #[cfg(unix)]
        std::os::unix::fs::symlink(sandbox.home(), sandbox.path("door")).unwrap();
        paths.push("door/out.txt");
    }
    for command in WRITERS {
        for path in &paths {
            let statement = format!("{command} {path}");
            sandbox.write("sub/handed-in.lam", &statement);
            for ran in [
                sandbox.run(&["sub/handed-in.lam"]),
                sandbox.run(&["-e", ":load sub/handed-in.lam"]),
                sandbox.pipe(&[], &statement),
            ] {
                ran.fails_with(&["only inside the working directory"]);
            }
            assert!(sandbox.screen(&[], &statement).contains("may write only") && !outside.exists());
        }
        sandbox.pipe(&[], format!("{command} sub/in.txt")).ok();
        sandbox.run(&["-e", &format!("{command} ../out.txt")]).ok();
        std::fs::remove_file(&outside).unwrap();
    }
}

#[cfg(unix)]
#[test]
fn a_write_goes_through_a_dangling_link_and_is_judged_by_where_it_lands() {
    let sandbox = Sandbox::new();
    sandbox.write("sub/other", "");
    let link = |name: &str, target: &str| std::os::unix::fs::symlink(target, sandbox.path(name)).unwrap();
    link("first", "sub/second");
    link("sub/second", "real");
    link("escape", "../outside");
    link("sly", ".hidden");
    link("circle", "circle");
    for command in WRITERS {
        sandbox.pipe(&[], format!("{command} first")).ok();
        for name in ["escape", "sly"] {
            sandbox.pipe(&[], format!("{command} {name}")).fails_with(&["only inside the working directory"]);
        }
        assert!(!sandbox.path("../outside").exists() && !sandbox.path(".hidden").exists());
        sandbox.run(&["-e", &format!("{command} escape")]).ok();
        sandbox.run(&["-e", &format!("{command} circle")]).fails_with(&["in a circle"]);
        assert!(["first", "sub/second", "escape", "circle"].iter().all(|name| sandbox.path(name).is_symlink()));
        for real in ["sub/real", "../outside"] {
            std::fs::remove_file(sandbox.path(real)).unwrap();
        }
    }
}

#[test]
fn a_file_that_is_not_ours_is_not_replaced_silently() {
    let sandbox = Sandbox::new();
    for command in WRITERS {
        let statement = format!("{command} marks.txt");
        sandbox.write("marks.txt", "precious");
        sandbox.pipe(&[], &statement).fails_with(&["not written by dgoi"]);
        assert!(sandbox.screen(&[], &statement).contains("not written by dgoi"));
        assert_eq!(sandbox.read("marks.txt"), "precious");
        assert!(sandbox.run(&["-e", &statement]).err.contains("replacing `marks.txt`"));
        assert_eq!(sandbox.pipe(&[], &statement).err, "", "{command} does not know its own file");
    }
}

#[cfg(target_os = "linux")]
#[test]
fn a_file_loads_only_regular_files() {
    let sandbox = Sandbox::new();
    assert!(std::process::Command::new("mkfifo").arg(sandbox.path("pipe")).status().unwrap().success());
    for path in ["pipe", "/dev/null", "/dev/stdin"] {
        sandbox.write("a.lam", format!(":load {path}")).run(&["a.lam"]).fails_with(&["only regular files"]);
    }
    assert_eq!(sandbox.pipe(&["-e", ":load /dev/stdin"], "a").ok(), "a\n");
}
