//! Times the marking of 300 hand-ins in a zip archive, against each of the worksheets in docs/homework.
//!
//! `cargo bench --bench marking` prints the table of docs/performance.md.

#[path = "../tests/suite/archive.rs"]
mod archive;

use std::fs;
use std::process::Command;
use std::time::{Duration, Instant};

const STUDENTS: usize = 300;
const RUNS: usize = 5;
/// Each worksheet, with a model definition and a version of it that never ends.
const WORKSHEETS: [(&str, Option<[&str; 2]>); 3] = [
    ("1-syntax", None),
    ("2-encodings", Some(["if n == 1 then 0 else 1 + steps (n / 2)", "1 + steps (n / 2)"])),
    ("3-strategies", Some(["(n, powers (2 * n))", "powers (2 * n)"])),
];
/// One student in this many has the definition that never ends, in the class that has any.
const ENDLESS_EVERY: usize = 30;

fn main() {
    // `cargo bench -- native` names a section of the other benchmark.
    if std::env::args().skip(1).any(|argument| !argument.starts_with('-') && argument != "marking") {
        return;
    }
    println!("| worksheet | {STUDENTS} hand-ins | with {} that never end |", STUDENTS / ENDLESS_EVERY);
    println!("| --- | --- | --- |");
    for (name, endless) in WORKSHEETS {
        let path = format!("{}/docs/homework/{name}.lam", env!("CARGO_MANIFEST_DIR"));
        let seconds = |endless| format!("{:.2} s", time_class(&path, endless).as_secs_f64());
        println!("| `{name}.lam` | {} | {} |", seconds(None), endless.map(Some).map(seconds).unwrap_or_default());
    }
}

/// The model answers, with a different line spoilt for two students in three: by a bracket, or by a wrong variable.
fn hand_in(student: usize, original: &str, endless: Option<[&str; 2]>) -> String {
    if let Some([model, wrong]) = endless.filter(|_| student.is_multiple_of(ENDLESS_EVERY)) {
        assert!(original.contains(model));
        return original.replace(model, wrong);
    }
    let is_answer =
        |line: &&mut String| line.starts_with(":answer") || !(line.is_empty() || line.starts_with([':', '-']));
    let mut lines: Vec<_> = original.lines().filter(|line| !line.starts_with(":hidden")).map(String::from).collect();
    let mut answers: Vec<_> = lines.iter_mut().filter(is_answer).collect();
    let spoilt = student / 3 % answers.len();
    answers[spoilt].push_str(["", " )", " z"][student % 3]);
    format!("Student {student}\n{}\n", lines.join("\n"))
}

/// The fastest of a few runs of the whole command, since noise only ever adds time.
fn time_class(worksheet: &str, endless: Option<[&str; 2]>) -> Duration {
    let original = fs::read_to_string(worksheet).expect("the worksheet is there");
    let file =
        |student| (format!("student{student}_{student}_{student}_homework.lam"), hand_in(student, &original, endless));
    let folder = tempfile::tempdir().expect("there is a temporary folder");
    let class = archive::zipped(&(0..STUDENTS).map(file).collect::<Vec<_>>());
    fs::write(folder.path().join("class.zip"), class).expect("the archive is written");
    let once = |_| {
        let mut command = Command::new(env!("CARGO_BIN_EXE_dgoi"));
        command.current_dir(&folder).args(["--mark", worksheet, "class.zip", "--report", "marks.csv"]);
        let started = Instant::now();
        command.output().expect("the command starts");
        let time = started.elapsed();
        let book = fs::read_to_string(folder.path().join("marks.csv")).expect("the grade book is written");
        assert_eq!(book.matches(",marked,").count(), STUDENTS);
        time
    };
    (0..RUNS).map(once).min().expect("there is a run")
}
