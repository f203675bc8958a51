//! The one table of commands, which the parser, `:help` and completion all read.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Verb {
    Assert,
    Back,
    Compare,
    Continue,
    Cost,
    Defs,
    Expand,
    Graph,
    Growth,
    Help,
    Info,
    Inspect,
    Load,
    Paths,
    Pick,
    Quit,
    Quiz,
    Reduce,
    Reload,
    Require,
    Reset,
    Save,
    Set,
    Show,
    Step,
    Strategy,
    Trace,
    Tutorial,
    Unlet,
    View,
    Visualize,
}

/// What follows a command's name.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Takes {
    Nothing,
    Words,
    Path,
    Term,
    /// A term, and perhaps `> FILE`.
    TermToFile,
    /// `A == B`.
    Equation,
    /// `n 1..8 TERM`, and perhaps `> FILE`.
    Family,
}

#[derive(Debug)]
pub struct Entry {
    pub verb: Verb,
    pub name: &'static str,
    pub takes: Takes,
    pub arguments: &'static str,
    pub summary: &'static str,
    pub details: &'static str,
    pub example: &'static str,
}

impl Entry {
    pub fn usage(&self) -> String {
        format!(":{} {}", self.name, self.arguments).trim_end().to_owned()
    }
}

pub const COMMANDS: &[Entry] = &[
    Entry {
        verb: Verb::Reduce,
        name: "reduce",
        takes: Takes::TermToFile,
        arguments: "[TERM] [> FILE]",
        summary: "reduce a term, a β-step a line",
        details: "The strategy in force chooses each redex. Where it stops short, `:continue` goes on to the normal \
                  form. A file ending in `.md` gets Markdown, `.tex` LaTeX, and `.lam` a derivation that checks.",
        example: ":reduce (λx. x x) (λy. y)",
    },
    Entry {
        verb: Verb::Inspect,
        name: "inspect",
        takes: Takes::Term,
        arguments: "[TERM]",
        summary: "show its brackets, tree, variables and redexes",
        details: "It also gives the de Bruijn indices, and says which normal forms the term is in. Nothing is run.",
        example: ":inspect (λx. x y) (λy. y)",
    },
    Entry {
        verb: Verb::Pick,
        name: "pick",
        takes: Takes::Term,
        arguments: "[TERM]",
        summary: "choose each redex yourself",
        details: "Type a redex's number to take it. Enter takes the strategy's, `:back` undoes, and `:continue` lets \
                  the strategy finish.",
        example: ":pick (λx. x x) ((λy. y) p)",
    },
    Entry {
        verb: Verb::Paths,
        name: "paths",
        takes: Takes::TermToFile,
        arguments: "[TERM] [> FILE]",
        summary: "show every way to reduce a term",
        details: "Terms that differ only in bound names are one. A file ending in `.svg`, `.dot` or `.gv` gets a \
                  picture, with each strategy's way marked.",
        example: ":paths (λx. x x) ((λy. y) p)",
    },
    Entry {
        verb: Verb::Quiz,
        name: "quiz",
        takes: Takes::Words,
        arguments: "[KIND] [N] [> FILE]",
        summary: "practise, with a fresh exercise each time",
        details: "The kinds are free, alpha, substitution, redex, step, normal, work and token. In place of an answer, \
                  type `hint`, `skip` or `stop`. A file ending in `.md` or `.tex` gets a sheet of N questions and its \
                  key. `seed 7` sets the same questions each time.",
        example: ":quiz step",
    },
    Entry {
        verb: Verb::Strategy,
        name: "strategy",
        takes: Takes::Words,
        arguments: "[S]",
        summary: "choose how the next redex is found",
        details: "Alone, it lists the strategies. `value` means `ltr`; `cbv`, `cbn` and long names such as \
                  `call-by-need` work too.",
        example: ":strategy name",
    },
    Entry {
        verb: Verb::Cost,
        name: "cost",
        takes: Takes::Term,
        arguments: "[TERM]",
        summary: "count the β, σ and ε transitions",
        details: "Counts to the value, and on to the normal form. Alone, it reports the last evaluation.",
        example: ":cost fact 3",
    },
    Entry {
        verb: Verb::Compare,
        name: "compare",
        takes: Takes::Term,
        arguments: "[TERM]",
        summary: "run every strategy, side by side",
        details: "The strategies share about two seconds, so one that loops holds up no other. Alone, it takes the \
                  last term.",
        example: ":compare (λx. x x) (I I)",
    },
    Entry {
        verb: Verb::Growth,
        name: "growth",
        takes: Takes::Family,
        arguments: "n 1..8 TERM [> FILE]",
        summary: "tabulate and plot cost against n",
        details: "Runs TERM to its normal form with each numeral in the range for `n`, under each strategy. \
                  `:set measure` chooses what is shown: `beta`, `sigma`, `epsilon`, `delta`, `total`, or `bound`, which is the \
                  transitions over |t|·β. A `.csv` file gets them all.",
        example: ":growth n 1..6 n (λx. and x x) true",
    },
    Entry {
        verb: Verb::Assert,
        name: "assert",
        takes: Takes::Equation,
        arguments: "A == B",
        summary: "check that two terms reduce to the same",
        details: "`A === B` asks instead that they be the same as they stand, but for bound names. An assertion that \
                  is false, or undecided within the limits, fails its file.",
        example: ":assert add 2 3 == 5",
    },
    Entry {
        verb: Verb::Require,
        name: "require",
        takes: Takes::Term,
        arguments: "NAME... | NAME from TERM",
        summary: "in a sheet, take something from the hand-in",
        details: "It takes definitions, or wants the derivation of that name to start at the term, skip no step and \
                  be finished. `dgoi --mark SHEET FILE...` runs a sheet on each hand-in.",
        example: ":require double",
    },
    Entry {
        verb: Verb::Show,
        name: "show",
        takes: Takes::TermToFile,
        arguments: "[TERM] [> FILE]",
        summary: "print an answer in full, however long",
        details: "Alone, it shows the last answer.",
        example: ":show range 1 1000 > long.lam",
    },
    Entry {
        verb: Verb::Expand,
        name: "expand",
        takes: Takes::TermToFile,
        arguments: "[TERM] [> FILE]",
        summary: "print an answer as a plain λ-term",
        details: "No name, number or list stands for a term. Alone, it shows the last answer.",
        example: ":expand add 2 3",
    },
    Entry {
        verb: Verb::Step,
        name: "step",
        takes: Takes::Term,
        arguments: "[TERM | N]",
        summary: "step the machine; Enter makes one step",
        details: "`:step (3)` starts a run of the numeral. A run that the limit or Ctrl-C stopped can be stepped on \
                  from there. With no run going, `:step` starts one of the last term.",
        example: ":step (λx. x) (λy. y)",
    },
    Entry {
        verb: Verb::Back,
        name: "back",
        takes: Takes::Words,
        arguments: "[N]",
        summary: "undo N steps",
        details: "The steps are those of the current view. The counts go back too.",
        example: ":back 2",
    },
    Entry {
        verb: Verb::Continue,
        name: "continue",
        takes: Takes::Nothing,
        arguments: "",
        summary: "finish the run",
        details: "A run that the limit stopped gets as many transitions again.",
        example: ":continue",
    },
    Entry {
        verb: Verb::View,
        name: "view",
        takes: Takes::Words,
        arguments: "[token|rule|beta]",
        summary: "choose what one step is",
        details: "`token` is a transition of the machine, `rule` one of Muroya and Ghica's ten rules, and \
                  `beta` a β-step, as `:reduce` shows it. It may change in the middle of a run.",
        example: ":view beta",
    },
    Entry {
        verb: Verb::Trace,
        name: "trace",
        takes: Takes::TermToFile,
        arguments: "[TERM] [> FILE]",
        summary: "print a whole run of the machine",
        details: "Prints in the current view, up to `:set trace` steps. A file ending in `.md` gets Markdown, `.tex` \
                  LaTeX, and any other plain text. Alone, it takes the last term.",
        example: ":trace (λx. x x) (I I)",
    },
    Entry {
        verb: Verb::Graph,
        name: "graph",
        takes: Takes::TermToFile,
        arguments: "[TERM] [> FILE]",
        summary: "draw a graph as SVG or DOT",
        details: "Alone, it draws the stepped run as it stands, or else the last term. A file ending in `.dot` or \
                  `.gv` gets Graphviz's language. With no file it writes `graph.svg`.",
        example: ":graph λf x. f (f x) > two.svg",
    },
    Entry {
        verb: Verb::Visualize,
        name: "visualize",
        takes: Takes::TermToFile,
        arguments: "[TERM] [> FILE]",
        summary: "watch a run in the browser",
        details: "Writes one HTML file that needs no server or network. With no file named, the prompt opens it in \
                  the browser. Alone, it takes the last term. `:visualise` works too.",
        example: ":visualize add 2 3 > add.html",
    },
    Entry {
        verb: Verb::Load,
        name: "load",
        takes: Takes::Path,
        arguments: "FILE",
        summary: "run a file, or a module such as scott",
        details: "The bundled modules are `scott`, `binary`, `streams` and `prelude`. In a file, the path is relative \
                  to that file. A file that fails to load changes nothing.",
        example: ":load scott",
    },
    Entry {
        verb: Verb::Reload,
        name: "reload",
        takes: Takes::Nothing,
        arguments: "",
        summary: "load the same files again",
        details: "What a file no longer defines is forgotten. Definitions made at the prompt stay.",
        example: ":reload",
    },
    Entry {
        verb: Verb::Save,
        name: "save",
        takes: Takes::Path,
        arguments: "FILE",
        summary: "write your definitions to a file",
        details: "The file holds all that they are built on, so it loads back to the same definitions anywhere.",
        example: ":save mine.lam",
    },
    Entry {
        verb: Verb::Defs,
        name: "defs",
        takes: Takes::Nothing,
        arguments: "",
        summary: "list the definitions",
        details: "Bundled ones are listed by name, and yours in full.",
        example: ":defs",
    },
    Entry {
        verb: Verb::Info,
        name: "info",
        takes: Takes::Words,
        arguments: "NAME",
        summary: "show a definition and its comment",
        details: "The comment is the one that stands directly above the definition.",
        example: ":info pred",
    },
    Entry {
        verb: Verb::Unlet,
        name: "unlet",
        takes: Takes::Words,
        arguments: "NAME...",
        summary: "forget definitions",
        details: "What was built on them keeps its meaning.",
        example: ":unlet K S",
    },
    Entry {
        verb: Verb::Reset,
        name: "reset",
        takes: Takes::Nothing,
        arguments: "",
        summary: "start afresh",
        details: "Definitions and settings go back to what they were at the start.",
        example: ":reset",
    },
    Entry {
        verb: Verb::Set,
        name: "set",
        takes: Takes::Words,
        arguments: "[NAME VALUE]",
        summary: "show or change a setting",
        details: "Alone, it lists the settings and says what each does.",
        example: ":set limit 1000",
    },
    Entry {
        verb: Verb::Tutorial,
        name: "tutorial",
        takes: Takes::Words,
        arguments: "[N | list | stop]",
        summary: "take a short course, from lesson N",
        details: "Enter goes on, and you may type anything in between. Your own definitions and settings come back \
                  when it ends.",
        example: ":tutorial 4",
    },
    Entry {
        verb: Verb::Help,
        name: "help",
        takes: Takes::Words,
        arguments: "[COMMAND]",
        summary: "show this list, or more on a command",
        details: "Any unique prefix of a command's name will do for it.",
        example: ":help step",
    },
    Entry {
        verb: Verb::Quit,
        name: "quit",
        takes: Takes::Nothing,
        arguments: "",
        summary: "leave (or Ctrl-D)",
        details: "In a file, it ends that file.",
        example: ":quit",
    },
];

/// Other spellings, which work only in full. A prefix that has once named a command names it for good.
const ALIASES: &[(&str, &str)] = &[
    ("visualise", "visualize"),
    ("visualis", "visualize"),
    ("?", "help"),
    ("exit", "quit"),
    ("i", "info"),
    ("in", "info"),
    ("q", "quit"),
    ("qu", "quit"),
    ("qui", "quit"),
];

/// The commands whose names start with `word`.
pub fn begun_by(word: &str) -> impl Iterator<Item = &'static Entry> {
    COMMANDS.iter().filter(move |entry| !word.is_empty() && entry.name.starts_with(word))
}

/// The one command that `word` names or begins.
pub fn lookup(word: &str) -> Option<&'static Entry> {
    let word = ALIASES.iter().find(|(alias, _)| *alias == word).map_or(word, |(_, name)| name);
    match begun_by(word).collect::<Vec<_>>()[..] {
        [entry] => Some(entry),
        _ => None,
    }
}

impl Verb {
    pub fn entry(self) -> &'static Entry {
        COMMANDS.iter().find(|entry| entry.verb == self).expect("every verb has a row in the table")
    }
}
