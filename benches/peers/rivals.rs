//! Running a workload on the peers.

use std::process::Command;
use std::time::{Duration, Instant};

use lambda_calculus::{CBV, NOR, Term, Var, abs, app};

use crate::plain::Plain;
use crate::timing::fastest;
use crate::workload::{Workload, temporary};

/// The first argument with which the benchmark runs itself as the crate's process.
pub const CRATE_MODE: &str = "reduce-with-crate";
const CRATE_PATIENCE: Duration = Duration::from_secs(60);
const CRATE_STACK: usize = 4 << 30;

fn scheme(term: &Plain, depth: usize) -> String {
    match term {
        Plain::Bound(index) => format!("v{}", depth - 1 - index),
        Plain::Lambda(body) => format!("(lambda (v{depth}) {})", scheme(body, depth + 1)),
        Plain::Apply(function, argument) => format!("({} {})", scheme(function, depth), scheme(argument, depth)),
        Plain::Free(name) => panic!("`{name}` is free"),
    }
}

pub fn time_chez(workload: &Workload) -> Duration {
    let program = temporary(&format!("(display (({} #t) #f))", scheme(&Plain::read(&workload.text(workload.full)), 0)));
    fastest(Command::new("scheme").args(["--optimize-level", "3", "--script"]).arg(program.path()), "#t")
}

fn crate_term(term: &Plain) -> Term {
    match term {
        Plain::Bound(index) => Var(index + 1),
        Plain::Lambda(body) => abs(crate_term(body)),
        Plain::Apply(function, argument) => app(crate_term(function), crate_term(argument)),
        Plain::Free(name) => panic!("`{name}` is free"),
    }
}

pub fn reduce_with_crate(order: &str, file: &str) {
    let (order, text) =
        (if order == "NOR" { NOR } else { CBV }, std::fs::read_to_string(file).expect("the file was just written"));
    let reduce = move || assert_eq!(lambda_calculus::beta(crate_term(&Plain::read(&text)), order, 0), abs(abs(Var(2))));
    std::thread::Builder::new()
        .stack_size(CRATE_STACK)
        .spawn(reduce)
        .expect("a thread starts")
        .join()
        .expect("the result is right");
}

/// The time of the crate's faster reduction order, and its name. If neither order ends, the time is a lower bound.
pub fn time_crate(workload: &Workload) -> (Duration, &'static str) {
    let file = workload.file(workload.small);
    let mut best = (CRATE_PATIENCE, "neither ends");
    for order in ["CBV", "NOR"] {
        let this_program = std::env::current_exe().expect("the benchmark has a path");
        let started = Instant::now();
        let mut child =
            Command::new(this_program).args([CRATE_MODE, order]).arg(file.path()).spawn().expect("it starts");
        // An order that has taken longer than the other cannot be the faster.
        while started.elapsed() < best.0 && child.try_wait().expect("it can be waited for").is_none() {
            std::thread::sleep(Duration::from_micros(200));
        }
        let time = started.elapsed();
        child.kill().expect("it can be ended");
        if child.wait().expect("it can be waited for").success() && time < best.0 {
            best = (time, order);
        }
    }
    best
}
