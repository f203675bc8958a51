//! What a release promised: its output, its files, its commands' prefixes and its Rust API.

use std::fmt::{Debug, Display};
use std::hash::Hash;
use std::num::NonZeroU64;
use std::process::ExitCode;
use std::str::FromStr;

use dgoi::{Answer, Cost, Error, Interpreter, Stop, Strategy, UnknownStrategy};
use serde_json::Value;

use crate::common::{Sandbox, run};

fn releases() -> [Value; 2] {
    [include_str!("../cases/released-21226b4.json"), include_str!("../cases/released-02acf02.json")]
        .map(|json| serde_json::from_str(json).unwrap())
}

/// Whether `now` is `then`, apart from keys that it has gained.
fn extends(now: &Value, then: &Value) -> bool {
    match (now, then) {
        (Value::Object(now), Value::Object(then)) => {
            then.iter().all(|(key, then)| now.get(key).is_some_and(|now| extends(now, then)))
        }
        (Value::Array(now), Value::Array(then)) => {
            now.len() == then.len() && now.iter().zip(then).all(|(now, then)| extends(now, then))
        }
        _ => now == then,
    }
}

fn check_call(call: &Value, sandbox: &Sandbox) {
    let arguments: Vec<_> = call["args"].as_array().unwrap().iter().map(|each| each.as_str().unwrap()).collect();
    let ran = sandbox.run(&arguments);
    assert_eq!(ran.status, call["status"], "{arguments:?}: {}", ran.err);
    match call["stdout"].as_str() {
        Some(lines) if arguments.contains(&"--json") => {
            let then = lines.lines().map(|line| serde_json::from_str::<Value>(line).unwrap()).collect();
            assert!(extends(&ran.objects().into(), &then), "{arguments:?}: {}", ran.out);
        }
        Some(text) => assert_eq!(ran.out, text, "{arguments:?}"),
        None => {}
    }
}

#[test]
fn each_call_gives_what_it_gave() {
    for release in releases() {
        let sandbox = Sandbox::new();
        for (name, text) in release["files"].as_object().into_iter().flatten() {
            sandbox.write(name, text.as_str().unwrap());
        }
        for call in release["calls"].as_array().unwrap() {
            check_call(call, &sandbox);
        }
        for (name, text) in release.as_object().unwrap().iter().filter(|(name, _)| name.ends_with(".csv")) {
            assert_eq!(sandbox.read(name), *text, "{name}");
        }
    }
}

#[test]
fn a_saved_file_still_loads() {
    for release in releases() {
        let sandbox = Sandbox::new();
        sandbox.write("saved.lam", release["saved.lam"].as_str().unwrap());
        for flags in [&[][..], &["--no-prelude"], &["-s", "ltr"]] {
            let ran = sandbox.run(&[flags, &["saved.lam", "-e", "quad 2; double a b; tri 3; then"]].concat());
            assert_eq!((ran.ok(), &*ran.err), ("8\na\n6\n3\n", ""));
        }
    }
}

#[test]
fn every_prefix_that_named_a_command_still_names_it() {
    let first = "assert back compare continue cost defs expand graph growth help info load quit reload reset save set \
                 show step strategy trace tutorial unlet view visualize";
    let second = format!("{first} inspect paths pick quiz reduce require");
    let mut spellings = vec![("visualise", "visualize"), ("visualis", "visualize"), ("?", "help"), ("exit", "quit")];
    for names in [first, &second] {
        let is_unique = |prefix: &&str| names.split(' ').filter(|other| other.starts_with(prefix)).count() == 1;
        for name in names.split(' ') {
            let prefixes = (1..=name.len()).map(|length| &name[..length]);
            spellings.extend(prefixes.filter(is_unique).map(|prefix| (prefix, name)));
        }
    }
    spellings.sort_unstable();
    spellings.dedup();
    for (spelling, name) in spellings {
        let ran = run(&["-e", &format!(":help {spelling}")]);
        assert_eq!(ran.ok().split(' ').next(), Some(&*format!(":{name}")), ":{spelling}");
    }
}

#[test]
fn the_public_api_keeps_its_shape() {
    fn is_plain_data<T: Copy + Debug + Eq + Send + Sync>() {}
    fn is_error<T: Clone + std::error::Error + Send + Sync + 'static>() {}
    fn is_choice<T: Default + Display + Hash + FromStr<Err = UnknownStrategy>>() {}
    fn is_result<T: Clone + Debug + Send + Sync>() {}
    is_plain_data::<(Cost, Stop, Strategy)>();
    is_error::<Error>();
    is_error::<UnknownStrategy>();
    is_choice::<Strategy>();
    is_result::<Answer>();

    let _: fn() -> ExitCode = dgoi::main;
    let _: [fn() -> Interpreter; 3] = [Interpreter::new, Interpreter::without_prelude, Interpreter::default];
    let _: fn(&mut Interpreter, Strategy) = Interpreter::set_strategy;
    let _: fn(&mut Interpreter, Option<NonZeroU64>) = Interpreter::set_limit;
    let _: fn(&mut Interpreter, &str) -> Result<Vec<Answer>, Error> = Interpreter::run;
    let _: [fn(&Answer) -> Option<&str>; 3] = [Answer::text, Answer::value, Answer::normal_form];
    let _: [fn(&Answer) -> Cost; 2] = [Answer::cost, Answer::total];
    let _: fn(&Answer) -> Option<Stop> = Answer::stopped;
    let _: [fn(&Cost) -> u64; 5] = [Cost::beta, Cost::sigma, Cost::epsilon, Cost::delta, Cost::total];

    let strategies = [Strategy::Need, Strategy::LeftToRight, Strategy::RightToLeft, Strategy::Name, Strategy::Normal];
    assert_eq!(strategies.map(|strategy| strategy.to_string()), ["need", "ltr", "rtl", "name", "normal"]);
    assert_eq!([Strategy::Applicative, Strategy::Head].map(|strategy| strategy.to_string()), ["applicative", "head"]);
    let stops = [Stop::Limit, Stop::Memory, Stop::Size, Stop::Interrupt, Stop::Arithmetic];
    assert_eq!(stops.map(|stop| stop as u8), [0, 1, 2, 3, 4]);
    assert_eq!(Cost::default().total(), 0);
    assert_eq!("x".parse::<Strategy>(), "x".parse());
}
