//! Times dgoi beside Chez Scheme and the `lambda_calculus` crate, and prints the tables of docs/performance.md.
//!
//! `cargo bench` runs every section; `cargo bench -- native scaling` runs just those.

#[path = "../../tests/suite/plain.rs"]
mod plain;
mod rivals;
mod timing;
mod workload;

use std::process::Command;
use std::time::Duration;

use timing::{dgoi, fastest, fastest_of, geometric_mean, seconds};
use workload::{WORKLOADS, Workload};

const STRATEGIES: [&str; 2] = ["need", "ltr"];
const TRUE: &str = "λt f. t";

fn main() {
    let arguments: Vec<_> = std::env::args().skip(1).filter(|argument| !argument.starts_with('-')).collect();
    if let [mode, order, file] = &arguments[..]
        && mode == rivals::CRATE_MODE
    {
        return rivals::reduce_with_crate(order, file);
    }
    let sections: [(&str, fn()); 6] = [
        ("native", native),
        ("crate", library),
        ("scaling", scaling),
        ("answers", answers),
        ("equality", equality),
        ("others", other_machines),
    ];
    for (name, section) in sections {
        if arguments.is_empty() || arguments.iter().any(|wanted| wanted == name) {
            section();
            println!();
        }
    }
}

fn time_dgoi(workload: &Workload, size: u32, strategy: &str) -> Duration {
    let file = workload.file(size);
    fastest(dgoi().args(["--no-prelude", "--limit", "0", "-s", strategy]).arg(file.path()), TRUE)
}

fn native() {
    println!("Against native code: whole processes, in seconds, at full size\n");
    let has_chez = Command::new("scheme").arg("--version").output().is_ok();
    if !has_chez {
        println!("Chez Scheme is skipped: there is no `scheme` on the PATH.\n");
    }
    println!("| workload | Chez | need | ltr | need ÷ Chez | ltr ÷ Chez |\n| --- | --: | --: | --: | --: | --: |");
    let mut ratios = [Vec::new(), Vec::new()];
    for workload in &WORKLOADS {
        let ours = STRATEGIES.map(|strategy| time_dgoi(workload, workload.full, strategy));
        let chez = has_chez.then(|| rivals::time_chez(workload));
        let shown = [0, 1].map(|index| {
            let ratio = chez.map(|chez| ours[index].div_duration_f64(chez));
            ratios[index].extend(ratio);
            ratio.map_or("–".into(), |ratio| format!("{ratio:.2}"))
        });
        println!(
            "| {} | {} | {} | {} |",
            workload.name,
            chez.map_or("–".into(), seconds),
            ours.map(seconds).join(" | "),
            shown.join(" | ")
        );
    }
    if has_chez {
        println!("| geometric mean | | | | {:.2} | {:.2} |", geometric_mean(&ratios[0]), geometric_mean(&ratios[1]));
    }
}

fn library() {
    println!("Against the lambda_calculus crate: whole processes, in seconds, at the small size\n");
    println!("| workload | crate | need | ltr | crate ÷ need | crate ÷ ltr |\n| --- | --: | --: | --: | --: | --: |");
    let mut ratios = [Vec::new(), Vec::new()];
    for workload in &WORKLOADS {
        let ours = STRATEGIES.map(|strategy| time_dgoi(workload, workload.small, strategy));
        let (theirs, order) = rivals::time_crate(workload);
        let shown = [0, 1].map(|index| {
            ratios[index].push(theirs.div_duration_f64(ours[index]));
            format!("{:.0}", theirs.div_duration_f64(ours[index]))
        });
        println!(
            "| {} | {} ({order}) | {} | {} |",
            workload.name,
            seconds(theirs),
            ours.map(seconds).join(" | "),
            shown.join(" | ")
        );
    }
    println!("| geometric mean | | | | {:.0} | {:.0} |", geometric_mean(&ratios[0]), geometric_mean(&ratios[1]));
}

fn scaling() {
    println!("Time against β-steps: from a smaller size to the full one\n");
    println!("| workload | sizes | β grows | need's time grows | ltr's time grows |\n| --- | --- | --: | --: | --: |");
    for workload in &WORKLOADS {
        let sizes = [workload.tenth, workload.full];
        let [few, many] = sizes.map(|size| workload.beta_steps(size) as f64);
        let growth = STRATEGIES.map(|strategy| {
            let [short, long] = sizes.map(|size| time_dgoi(workload, size, strategy));
            format!("{:.1}×", long.div_duration_f64(short))
        });
        println!("| {} | {} to {} | {:.1}× | {} |", workload.name, sizes[0], sizes[1], many / few, growth.join(" | "));
    }
}

fn answers() {
    println!("Answers with the default settings: whole processes, in seconds\n");
    println!("| term | time |\n| --- | --: |");
    let y = "λf. (λx. f (x x)) (λx. f (x x))";
    for (term, answer) in
        [("I", "λx. x"), ("pow 2 20", "1048576"), ("fact 9", "362880"), ("5000000", "5000000"), ("Y", y), ("omega", "")]
    {
        println!("| `{term}` | {} |", seconds(fastest(dgoi().args(["-e", term]), answer)));
    }
}

fn equality() {
    println!("Comparing Church trees of 4 million leaves: whole processes, in seconds\n");
    println!("| assertion | time |\n| --- | --: |");
    let full = "full n = n (λt l b. b (t l b) (t l b)) (λl b. l)";
    for other in ["full (add 2 20)", "λl b. mul 2 11 (λt. b t t) l"] {
        let assertion = format!(":assert full 22 == {other}");
        let mut command = dgoi();
        command.args(["-e", full, "-e", &assertion]);
        assert!(command.status().expect("dgoi starts").success(), "{assertion}");
        println!("| `{assertion}` | {} |", seconds(fastest(&mut command, "")));
    }
}

fn other_machines() {
    println!("Token passing and space: whole processes, in seconds\n");
    println!("| run | time | million transitions a second |\n| --- | --: | --: |");
    for (term, transitions) in [("I ".repeat(26), (1 << 27) - 4), ("22 2 I I".into(), 167_772_140)] {
        let mut command = dgoi();
        command.args(["--json", "-e", ":view pass", "-e", &format!(":step {term}"), "-e", ":continue"]);
        let said =
            String::from_utf8_lossy(&command.output().expect("dgoi starts").stderr).replace(',', "").replace('\n', " ");
        assert!(said.contains(&format!("in {transitions} transitions")), "{said}");
        let time = fastest_of(&mut command);
        println!(
            "| passing `{}` | {} | {:.0} |",
            term.trim(),
            seconds(time),
            transitions as f64 / time.as_secs_f64() / 1e6
        );
    }
    for argument in ["(acc + n)", "$! acc + n"] {
        let sumto = format!("sumto acc n = if n == 0 then acc else (sumto {argument}) (n - 1)");
        let time = fastest_of(dgoi().args(["-e", &sumto, "-e", ":cost sumto 0 100000"]));
        println!("| `:cost sumto 0 100000`, with `sumto {argument}` | {} | |", seconds(time));
    }
}
