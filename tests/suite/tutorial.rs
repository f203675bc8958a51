//! The tutorial and the help: what a newcomer reads first.

use expect_test::expect_file;

use crate::common::{Sandbox, run};

fn screen(typed: &str) -> String {
    Sandbox::new().screen(&[], typed)
}

/// The whole tutorial, as seen by a student who skips every task.
fn whole_tutorial() -> String {
    let screen = screen(&format!(":tutorial\n{}", "skip\n".repeat(100)));
    screen[..screen.find("need> skip\n").expect("the tutorial ends")].to_owned()
}

#[test]
fn the_tutorial_holds_and_each_page_fits_a_screen() {
    let screen = whole_tutorial();
    expect_file!["../tutorial.txt"].assert_eq(&screen);
    for page in screen.split("lesson> skip\n") {
        // A terminal underlines a redex, and has no line of carets.
        let height = page.lines().filter(|line| !line.trim_start().starts_with('^')).count();
        assert!(height <= 24 && page.lines().all(|line| line.chars().count() <= 80), "{page}");
    }
    assert!(run(&["-e", ":tutorial"]).ok().contains("That is the end"));
}

#[test]
fn every_lesson_sets_a_task_and_accepts_the_answer_that_it_shows() {
    for lesson in whole_tutorial().split("\nLesson ").skip(1) {
        let answers: Vec<_> = lesson.split("Here is an answer:\n").skip(1).collect();
        assert!(!answers.is_empty(), "{lesson}");
        for answer in answers {
            let (shown, after) = answer.split_once("Page ").unwrap();
            let (page, _) = after.split_once(". ").unwrap();
            let mut lines = shown.lines();
            let mut typed = lines.next().unwrap().split_once("> ").unwrap().1.to_owned();
            for line in lines.filter_map(|line| line.trim_start().strip_prefix("...")) {
                typed += &format!("\n{line}");
            }
            let screen = screen(&format!(":tutorial {page}\n{typed}\n"));
            assert!(screen.contains("\nRight.\n"), "{screen}");
        }
    }
}

#[test]
fn a_task_takes_any_right_answer_and_says_what_is_wrong_with_another() {
    for (page, typed, said) in [
        ("1.3", "((f a) a)", "Right."),
        ("1.3", "(λx. f x x) a", "not the one asked for"),
        ("2.6", "double n = add n n", "Right."),
        ("2.6", "double n = add n 3", "double 0 == 0"),
        ("2.6", "add = K; double n = add n n", "Not quite."),
        ("3.7", "eval e : (λp q. q p) a I ->b (λq. q a) I ->b I a ->b a", "Right."),
        ("3.7", "eval e : I a ->b a", "starts at another term"),
        ("3.7", "eval e : (λx y. y x) a (λz. z) ->* a", "Not quite."),
        ("3.7", "conf e : (λx y. y x) a (λz. z) ->b (λy. y a) I", "Not quite."),
        ("4.3", "eval e : (λx. x * x) (1 + 2) ->d (λx. x * x) 3 ->b 3 * 3 ->d 9", "Not quite."),
    ] {
        let screen = screen(&format!(":tutorial {page}\n{typed}\n"));
        assert!(screen.contains(said) && screen.contains("Right.") == (said == "Right."), "{screen}");
    }
}

#[test]
fn enter_does_not_pass_a_task_until_it_is_solved() {
    let screen = screen(":tutorial 1.3\n\nn = 1\n\nf a a\n\n");
    assert_eq!(screen.matches("Your turn.").count(), 3, "{screen}");
    assert!(!screen.contains("Not quite") && screen.contains("Page 1.4."), "{screen}");
}

#[test]
fn the_counts_that_tasks_ask_for_are_the_real_ones() {
    for (page, term, label) in
        [("5.3", "(λx y. x + x + x) (2 * 5) (6 * 7)", "delta"), ("7.7", "(λx. x x) (λy. y)", "sigma")]
    {
        let count = &run(&["--json", "-e", term]).objects()[0]["cost"][label];
        let screen = screen(&format!(":tutorial {page}\n{count}\n"));
        assert!(screen.contains(term) && screen.contains("Right."), "{screen}");
    }
}

#[test]
fn going_back_shows_each_page_as_it_was_whatever_was_typed_in_between() {
    let pages = |screen: &str| -> Vec<String> {
        let shown =
            screen.split("lesson>").skip(1).filter_map(|entry| Some(entry.split_once("\n\n")?.1.rsplit_once('\n')?.0));
        shown.map(str::to_owned).collect()
    };
    let mut forwards = pages(&screen(":tutorial 7.2\n\n\n\n"));
    let backwards = pages(&screen(":tutorial 7.6\n:strategy rtl\n:cost K a\nback\nback\nback\n"));
    forwards.reverse();
    assert_eq!((backwards.len(), backwards), (3, forwards));
    assert!(screen(":tutorial 2\nback\n").contains("Page 1.8."));
}

#[test]
fn the_tutorial_gives_back_the_students_own() {
    let screen = screen("true = mine\n:strategy rtl\n:tutorial 3\nalso = made\n:tutorial stop\nf true also\n");
    assert!(screen.ends_with("rtl> f true also\nf mine made\n"), "{screen}");
}

#[test]
fn the_first_help_and_the_page_on_the_language_fit_a_screen() {
    for command in [":help", ":help language"] {
        assert!(run(&["-e", command]).ok().lines().count() < 24, "{command}");
    }
}

#[test]
fn each_example_on_the_page_on_the_language_runs() {
    let page = run(&["-e", ":help language"]);
    for row in page.ok().lines().take_while(|line| !line.is_empty()) {
        let (example, _) = row.split_once("  ").unwrap();
        run(&["-e", &format!("a\n{example}")]).ok();
    }
}
