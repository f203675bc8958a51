//! Timing whole processes.

use std::process::{Command, Output};
use std::time::{Duration, Instant};

const RUNS: usize = 5;

pub fn dgoi() -> Command {
    Command::new(env!("CARGO_BIN_EXE_dgoi"))
}

/// The time of the fastest of a few runs, since noise only ever adds time. `check` is given the output of each.
fn fastest_checked(command: &mut Command, check: impl Fn(Output)) -> Duration {
    let mut once = || {
        let started = Instant::now();
        let output = command.output().expect("the command starts");
        let time = started.elapsed();
        check(output);
        time
    };
    (0..RUNS).map(|_| once()).min().expect("there is a run")
}

/// Each run must print `expected`.
pub fn fastest(command: &mut Command, expected: &str) -> Duration {
    fastest_checked(command, |output| assert_eq!(String::from_utf8_lossy(&output.stdout).trim(), expected))
}

/// Each run must succeed.
pub fn fastest_of(command: &mut Command) -> Duration {
    fastest_checked(command, |output| assert!(output.status.success(), "{output:?}"))
}

pub fn seconds(time: Duration) -> String {
    format!("{:.*}", if time < Duration::from_millis(100) { 4 } else { 3 }, time.as_secs_f64())
}

pub fn geometric_mean(ratios: &[f64]) -> f64 {
    (ratios.iter().map(|ratio| ratio.ln()).sum::<f64>() / ratios.len() as f64).exp()
}
