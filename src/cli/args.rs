//! The command line.

use std::path::PathBuf;
use std::str::FromStr;

use clap::{ColorChoice, Parser, ValueHint};
use clap_complete::Shell;

use crate::analysis::modules::Prelude;
use crate::base::text::Charset;
use crate::render::message::bad_value;
use crate::settings::{BadValue, Folding, Limit, Memory, Settings, Spelling, Strategy, View, parse_count};
use crate::teach::marking::MARKING_MEMORY;

/// The default length of a trace with `--json`. A program can read a longer trace than a person can.
const JSON_TRACE_STEPS: u64 = 200_000;

/// The quotes are double, since `cmd` on Windows takes no others.
const EXAMPLES: &str = r#"Examples:
  dgoi                                     start the REPL; try :tutorial
  dgoi -e "fact 5"                         print 120
  dgoi -s name --cost -e "add 2 3"         count transitions under call-by-name
  dgoi -e ":reduce (\x. x x) (I I)"        print each beta-step
  dgoi -l mine.lam                         load a file, then start the REPL
  dgoi --json sheet.lam                    run a file, with one JSON object a term
  dgoi --handout week3.lam > homework.lam  make the class's copy of a worksheet
  dgoi --mark week3.lam class.zip          mark each hand-in

The exit status is 0, or 1 if a statement failed, or 2 for wrong usage."#;

/// A REPL for the untyped lambda calculus, on a token-guided graph-rewriting machine
#[derive(Parser)]
#[command(name = "dgoi", version, after_help = EXAMPLES, args_override_self = true)]
pub struct Args {
    /// Run these files and exit; `-` is standard input
    #[arg(value_name = "FILE", value_hint = ValueHint::FilePath)]
    pub files: Vec<PathBuf>,

    /// Run this text, after any files, and exit
    #[arg(short, long, value_name = "TEXT", allow_hyphen_values = true)]
    pub eval: Vec<String>,

    /// Load a file, or a bundled module by name, first
    #[arg(short, long, value_name = "FILE", value_hint = ValueHint::FilePath)]
    pub load: Vec<PathBuf>,

    /// Start the REPL afterwards, even if input is not a terminal
    #[arg(short, long)]
    pub interactive: bool,

    /// Mark each FILE, pattern, folder or zip archive against this worksheet, and exit
    #[arg(long, value_name = "SHEET", value_hint = ValueHint::FilePath)]
    #[arg(requires = "files", conflicts_with_all = ["eval", "load", "interactive"])]
    pub mark: Option<PathBuf>,

    /// Print the class's copy of this worksheet, and exit
    #[arg(long, value_name = "WORKSHEET", value_hint = ValueHint::FilePath)]
    #[arg(conflicts_with_all = ["files", "eval", "load", "interactive", "mark", "lsp", "json"])]
    pub handout: Option<PathBuf>,

    /// With --mark, write a grade book (.csv) or one hand-in's results for Gradescope (.json)
    #[arg(long, value_name = "FILE", value_hint = ValueHint::FilePath, requires = "mark")]
    pub report: Option<String>,

    /// need (the default), ltr, rtl, name, normal, applicative or head
    #[arg(short, long, value_name = "S")]
    strategy: Option<Strategy>,

    /// Start with no definitions
    #[arg(long)]
    no_prelude: bool,

    /// Stop at the value, and do not go on under a lambda
    #[arg(long)]
    weak: bool,

    /// Make normal forms eta-normal too
    #[arg(long)]
    eta: bool,

    /// Print no names, numbers, lists or pairs
    #[arg(long)]
    plain: bool,

    /// Transitions allowed for one term; 0 is no limit
    #[arg(long, value_name = "N", value_parser = worded(parse_count))]
    #[arg(default_value_t = Settings::default().limit.written())]
    limit: u64,

    /// Memory allowed for one term [default: 2G, or 128M with --mark]
    #[arg(long, value_name = "SIZE", value_parser = worded(Memory::from_str))]
    memory: Option<Memory>,

    /// Read each letter as its own variable, as in \xy.yx
    #[arg(long)]
    letters: bool,

    /// Print each term's cost after its answer
    #[arg(long)]
    cost: bool,

    /// Print each step: token, rule, beta, pass, env or tree
    #[arg(long, value_name = "VIEW", value_parser = worded(View::from_str))]
    trace: Option<View>,

    /// Print one JSON object a line for each term, and nothing else
    #[arg(long)]
    pub json: bool,

    /// When to use colour
    #[arg(long, value_name = "WHEN", default_value_t, alias = "colour")]
    pub color: ColorChoice,

    /// Print no symbols beyond ASCII
    #[arg(long)]
    ascii: bool,

    /// Serve an editor by the Language Server Protocol, on standard input and output
    #[arg(long, conflicts_with_all = ["files", "eval", "load", "interactive", "mark"])]
    pub lsp: bool,

    /// Print a completion script for this shell, and exit
    #[arg(long, value_name = "SHELL")]
    pub completions: Option<Shell>,
}

/// Wraps `parse` so that its errors are messages, as clap needs.
fn worded<T>(parse: fn(&str) -> Result<T, BadValue>) -> impl Fn(&str) -> Result<T, String> + Clone {
    move |word| parse(word).map_err(|bad| bad_value(&bad))
}

impl Args {
    pub fn prelude(&self) -> Prelude {
        if self.no_prelude { Prelude::Omitted } else { Prelude::Loaded }
    }

    pub fn settings(&self) -> Settings {
        let defaults = Settings::default();
        Settings {
            strategy: self.strategy.unwrap_or(defaults.strategy),
            view: self.trace.unwrap_or(defaults.view),
            limit: Limit::of(self.limit),
            memory: self.memory.unwrap_or(if self.mark.is_some() { MARKING_MEMORY } else { defaults.memory }),
            weak: self.weak,
            eta: self.eta,
            folding: if self.plain { Folding::Plain } else { Folding::Folded },
            spelling: if self.letters { Spelling::Letters } else { Spelling::Words },
            always_cost: self.cost,
            always_trace: self.trace.is_some(),
            trace_steps: if self.json { JSON_TRACE_STEPS } else { defaults.trace_steps },
            json: self.json,
            charset: if self.ascii { Charset::Ascii } else { Charset::Unicode },
            ..defaults
        }
    }
}
