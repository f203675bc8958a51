//! `--mark` with a whole class: patterns, folders and archives, as each course site lays them out.

use serde_json::Value;

use crate::archive::zipped;
use crate::common::{Ran, Sandbox};

const ORIGINAL: &str = "-- Größe.\n:ask [2] free λx. y\n:answer y\n-- Steps.\n:ask count I a\n:answer 1\n";
const BLANK: &str = ":ask [2] free λx. y\n:answer ?\n:ask count I a\n:answer ?\n";
const ONE_POINT: &str = ":ask [2] free λx. y\n:answer x\n:ask count I a\n:answer 1\n";

fn sandbox() -> Sandbox {
    let sandbox = Sandbox::new();
    sandbox.write("week.lam", ORIGINAL);
    sandbox
}

fn rows(ran: &Ran) -> Vec<String> {
    let row = |marks: &Value| {
        format!("{} {} {}", marks["student"].as_str().unwrap(), marks["points"], marks["state"].as_str().unwrap())
    };
    ran.objects().iter().map(row).collect()
}

/// Checks the rows of a class, both as a folder and as an archive.
#[track_caller]
fn check_class(files: &[(&str, &str)], expected: &[&str]) {
    let sandbox = sandbox();
    sandbox.write("class.zip", zipped(files));
    for (path, text) in files {
        sandbox.write(&format!("class/{path}"), text);
    }
    for class in ["class", "class.zip"] {
        assert_eq!(rows(&sandbox.run(&["--json", "--mark", "week.lam", class])), expected, "{class}");
    }
}

#[test]
fn canvas_names_each_file_for_its_student() {
    let files = [
        ("adamsada_11_901_homework.lam", ONE_POINT),
        ("adamsada_11_950_homework-1.lam", ORIGINAL),
        ("boolebob_LATE_12_902_my_work.txt", ONE_POINT),
        ("currycy_13_903_homework.pdf", "%PDF"),
        ("lidan_14_904_homework.lam", ORIGINAL),
        ("lidan_15_905_homework.lam", BLANK),
    ];
    let expected = [
        "adamsada 3 marked",
        "boolebob 1 marked",
        "currycy 0 unreadable",
        "lidan (14) 3 marked",
        "lidan (15) 0 marked",
    ];
    check_class(&files, &expected);
    check_class(
        &[("cs_101_2026_ada.lam", ORIGINAL), ("cs_101_2026_bob.lam", BLANK)],
        &["cs_101_2026_ada 3 marked", "cs_101_2026_bob 0 marked"],
    );
}

#[test]
fn moodle_names_a_folder_or_a_file_for_each_student() {
    let files = [
        ("Zoë Ådams_21_assignsubmission_file_/homework.lam", ORIGINAL),
        ("Zoë Ådams_21_assignsubmission_onlinetext_/onlinetext.html", "<p>"),
        ("Bob Boole_22_assignsubmission_file_homework.lam", ONE_POINT),
        ("__MACOSX/Zoë Ådams_21_assignsubmission_file_/._homework.lam", "\0"),
    ];
    check_class(&files, &["Bob Boole 1 marked", "Zoë Ådams 3 marked"]);
}

#[test]
fn gradescope_lists_the_students_in_its_metadata() {
    let metadata = "---\nsubmission_31:\n  :submitters:\n  - :name: Ada Adams\n    :sid: '1'\n  - :name: \"\\xC9mile Post\"\n  \
                    :history:\n  - :submitters:\n    - :name: Former Partner\nsubmission_32:\n  :submitters:\n  - :name: 'Bob O''Boole'\n";
    let files = [
        ("assignment_7_export/submission_metadata.yml", metadata),
        ("assignment_7_export/submission_31/homework.lam", ORIGINAL),
        ("assignment_7_export/submission_32/work/homework.lam", ONE_POINT),
        ("assignment_7_export/submission_32/submission_31/blank.lam", BLANK),
    ];
    check_class(&files, &["Ada Adams & Émile Post 3 marked", "Bob O'Boole 1 marked"]);
}

#[test]
fn github_classroom_has_a_repository_for_each_student() {
    let files = [
        ("week-submissions/week-ada/README.md", "# Week"),
        ("week-submissions/week-ada/.git/copy.lam", ONE_POINT),
        ("week-submissions/week-ada/starter/homework.lam", BLANK),
        ("week-submissions/week-ada/src/mine.lam", ORIGINAL),
        ("week-submissions/week-bob-b/homework.lam", ONE_POINT),
    ];
    check_class(&files, &["ada 3 marked", "bob-b 1 marked"]);
}

#[test]
fn a_pattern_is_expanded_and_a_file_that_is_not_there_gets_a_row() {
    let sandbox = sandbox();
    sandbox.write("in/ada.lam", ORIGINAL).write("in/bob_1_2_work.lam", ONE_POINT).write("in/bob_1_3_blank.lam", BLANK);
    std::fs::create_dir(sandbox.path("empty")).unwrap();
    let ran = sandbox.run(&["--json", "--mark", "week.lam", "in/*.lam", "out/*.lam", "empty"]);
    let ada = format!("{} 3 marked", std::path::Path::new("in").join("ada.lam").display());
    assert_eq!(rows(&ran), ["bob 1 marked", &ada, "out/*.lam 0 missing", "empty 0 missing"]);
}

#[test]
fn no_hand_in_keeps_the_grade_book_from_being_written() {
    let sandbox = sandbox();
    let files = [
        ("ada.lam", ORIGINAL.into()),
        ("bomb.lam", vec![b' '; 2 << 20]),
        ("broken.zip", b"PK".to_vec()),
        ("nested.zip", zipped(&[("work/homework.lam", ONE_POINT)])),
        ("picture.lam", vec![0x89, b'P', b'N', b'G', 0, 0xd8, 0xd8]),
        ("rich.lam", br"{\rtf1\ansi }".to_vec()),
    ];
    let ran =
        sandbox.write("class.zip", zipped(&files)).run(&["--mark", "week.lam", "class.zip", "--report", "marks.csv"]);
    assert!(ran.status == 1 && ran.out.contains("larger than 1 MiB"), "{ran:?}");
    let expected = "\u{feff}student,score,out of,\"Größe.\",\"Steps.\",state,file\n\
                    \"ada\",3,3,2,1,marked,\"class.zip/ada.lam\"\n\
                    \"bomb\",0,3,0,0,unreadable,\"class.zip/bomb.lam\"\n\
                    \"broken\",0,3,0,0,unreadable,\"class.zip/broken.zip\"\n\
                    \"nested\",1,3,0,1,marked,\"class.zip/nested.zip/work/homework.lam\"\n\
                    \"picture\",0,3,0,0,unreadable,\"class.zip/picture.lam\"\n\
                    \"rich\",0,3,0,0,unreadable,\"class.zip/rich.lam\"\n";
    assert_eq!(sandbox.read("marks.csv"), expected);
}

#[test]
fn the_autograders_folder_is_one_students_and_a_class_is_not() {
    let sandbox = sandbox();
    sandbox.write("submission/homework.lam", ONE_POINT).write("submission/starter.lam", BLANK);
    sandbox.run(&["--mark", "week.lam", "submission", "--report", "results.json"]);
    sandbox.run(&["--mark", "week.lam", "submission/*", "--report", "by-pattern.json"]);
    assert_eq!(sandbox.read("by-pattern.json"), sandbox.read("results.json"));
    let results: Value = serde_json::from_str(&sandbox.read("results.json")).unwrap();
    assert!(results["output"].as_str().unwrap().starts_with("Marked submission/"), "{results}");
    assert_eq!((&results["score"], &results["tests"][0]["max_score"]), (&1.into(), &2.into()));
    sandbox.write("class/ada.lam", ORIGINAL).write("class/bob.lam", BLANK);
    assert_eq!(sandbox.run(&["--mark", "week.lam", "class", "--report", "other.json"]).status, 2);
}

#[cfg(unix)]
#[test]
fn a_link_to_the_original_earns_nothing() {
    let sandbox = sandbox();
    sandbox.write("class/ada/homework.lam", ONE_POINT).write("class/bob/.keep", "");
    std::os::unix::fs::symlink("../../week.lam", sandbox.path("class/bob/homework.lam")).unwrap();
    assert_eq!(rows(&sandbox.run(&["--json", "--mark", "week.lam", "class"])), ["ada 1 marked", "bob 0 missing"]);
}

#[test]
fn marking_has_its_own_memory_limit_which_only_the_flag_raises() {
    let sandbox = Sandbox::new();
    sandbox.write("sheet.lam", ":set memory 4G\n:require f\n:assert f ends");
    let raised_to = |flags: &[&str]| sandbox.run(&[flags, &["--mark", "sheet.lam", "own.lam"]].concat()).out;
    sandbox.write("own.lam", "g n = 1 + g n\nf = g 0");
    assert!(raised_to(&[]).contains("--memory 256M"));
    assert!(raised_to(&["--memory", "8M"]).contains("--memory 16M"));
}
