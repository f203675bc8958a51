//! Every command and every format of file, on seeded random terms.

use fastrand::Rng;

use crate::common::Sandbox;

const STRATEGIES: [&str; 7] = ["need", "ltr", "rtl", "name", "normal", "applicative", "head"];
const TERMS_FOR_A_STRATEGY: usize = 4;

const BINDERS: [&str; 6] = ["x", "y", "f", "x'", "α₁", "ß"];
const FREE: [&str; 4] = ["a", "y", "größe", "is-it?"];
const CONSTANTS: [&str; 16] =
    ["0", "1", "3", "4000000000", "I", "K", "S", "Y", "omega", "true", "succ", "pred", "add", "fst", "map", "nil"];
const OPERATORS: [&str; 11] = ["+", "-", "*", "/", "%", "==", "/=", "<", "<=", ">", ">="];
const FLAGS: [&str; 5] = ["--plain", "--ascii", "--weak", "--eta", "--json"];

/// Statements about the term `TERM`.
const STATEMENTS: &str = "TERM; :cost; :show; :expand; :cost TERM; :show TERM; :expand TERM; :reduce TERM; :continue; \
    :inspect TERM; :paths TERM; :compare TERM; :growth n 0..2 n TERM; :assert TERM == t; :require r from TERM; \
    :assert TERM ends; :hidden :assert TERM diverges; \
    :view token; :trace TERM; :step TERM; :step 7; :back 2; :graph; :continue; \
    :view rule; :trace TERM; :step TERM; :step 5; :back; :continue; \
    :view beta; :trace TERM; :step TERM; :step 2; :back; :continue; \
    :quiz 2 seed SEED; :defs; :info t; :strategy; :set; :tutorial list; :help reduce";

/// Each command that writes a file, with the view that it runs in and its endings.
const WRITERS: [(&str, &str, &[&str]); 11] = [
    ("token", ":trace TERM >", &["txt", "md", "tex"]),
    ("rule", ":trace TERM >", &["txt", "md", "tex"]),
    ("beta", ":reduce TERM >", &["txt", "md", "tex", "lam"]),
    ("beta", ":paths TERM >", &["txt", "svg", "dot"]),
    ("beta", ":growth n 0..2 n TERM >", &["csv", "svg"]),
    ("beta", ":graph TERM >", &["svg", "dot"]),
    ("beta", ":visualize TERM >", &["html", "xhtml"]),
    ("beta", ":quiz 2 seed SEED >", &["md", "tex"]),
    ("beta", ":show TERM >", &["lam"]),
    ("beta", ":expand TERM >", &["lam"]),
    ("beta", ":save", &["lam"]),
];

/// What is typed at a prompt. The lines that are no commands answer the command before them.
const TYPED: &str = "t = TERM\n:ask normal TERM\n:answer TERM\n:save t.lam\n:load t.lam\n:reload\n:pick TERM\n1\n2\n1\n\n\
    :quiz 2 seed SEED\nTERM\nhint\nskip\nstop\n:step TERM\n\n\nTERM\n:unlet t\n:reset\n:quit\n";

struct RandomTerms {
    random: Rng,
    is_open: bool,
    /// The binders round the subterm that is being made.
    bound: Vec<&'static str>,
}

impl RandomTerms {
    fn pick(&mut self, words: &[&'static str]) -> &'static str {
        words[self.random.usize(..words.len())]
    }

    fn under(&mut self, binders: &[&'static str], depth: u32) -> String {
        self.bound.extend(binders);
        let body = self.term(depth);
        self.bound.truncate(self.bound.len() - binders.len());
        body
    }

    fn leaf(&mut self) -> &'static str {
        match self.random.u8(..4) {
            0 if self.is_open => self.pick(&FREE),
            0..3 if !self.bound.is_empty() => self.bound[self.random.usize(..self.bound.len())],
            _ => self.pick(&CONSTANTS),
        }
    }

    fn term(&mut self, depth: u32) -> String {
        let Some(depth) = depth.checked_sub(1) else { return self.leaf().into() };
        let binder = self.pick(&BINDERS);
        match self.random.u8(..14) {
            0..3 => format!("((λ{binder}. {}) {})", self.under(&[binder], depth), self.term(depth)),
            3..6 => format!("({} {})", self.term(depth), self.term(depth)),
            6..8 => format!("(λ{binder}. {})", self.under(&[binder], depth)),
            8 => format!("({} {} {})", self.term(depth), self.pick(&OPERATORS), self.term(0)),
            9 => format!("(if {} < 2 then {} else {})", self.term(0), self.term(depth), self.term(depth)),
            10 => format!("(let rec r {binder} = {} in r {})", self.under(&["r", binder], depth), self.term(0)),
            11 => format!("[{}, {}]", self.term(depth), self.term(0)),
            12 => format!("({}, {})", self.term(0), self.term(depth)),
            _ => self.leaf().into(),
        }
    }
}

/// Whether each tag is closed in order, and each `&` starts an entity.
fn is_xml(text: &str) -> bool {
    let (mut open, mut rest) = (Vec::new(), text);
    while let Some((between, after)) = rest.split_once('<') {
        let is_entity = |after: &str| ["amp;", "lt;", "gt;", "quot;"].iter().any(|name| after.starts_with(name));
        let end = if after.starts_with("![CDATA[") { "]]>" } else { ">" };
        let Some((tag, after)) = after.split_once(end) else { return false };
        if between.contains("]]>") || !between.split('&').skip(1).all(is_entity) {
            return false;
        }
        if let Some(name) = tag.strip_prefix('/') {
            if open.pop() != Some(name) {
                return false;
            }
        } else if !tag.starts_with('!') && !tag.ends_with('/') {
            open.extend(tag.split(' ').next());
        }
        rest = after;
    }
    open.is_empty()
}

/// Whether pdfLaTeX could read each character, and the braces and dollars pair up.
fn is_latex(text: &str) -> bool {
    let count = |sign: &str| text.matches(sign).count() - text.matches(&format!("\\{sign}")).count();
    text.starts_with("% Written") && text.is_ascii() && count("{") == count("}") && count("$").is_multiple_of(2)
}

fn has_format(sandbox: &Sandbox, file: &str, ending: &str) -> bool {
    let text = sandbox.read(file);
    match ending {
        "txt" => text.starts_with("Written by dgoi"),
        "md" => text.starts_with("<!-- Written") && text.matches("```").count().is_multiple_of(2),
        "tex" => is_latex(&text),
        "lam" => text.starts_with("-- Written") && sandbox.run(&["--limit", "300", file]).status <= 1,
        "csv" => text.starts_with("n,") && text.lines().all(|row| row.split(',').count() >= 9),
        "dot" => text.contains("\ndigraph ") && text.ends_with("}\n"),
        "svg" => text.starts_with("<svg xmlns=") && is_xml(&text) && !text.contains("NaN"),
        "html" => text.starts_with("<!DOCTYPE html>") && text.ends_with("</html>\n"),
        "xhtml" => text.contains("<html xmlns=") && is_xml(&text),
        _ => unreachable!("no command writes .{ending}"),
    }
}

/// Runs every command on `term`, and returns the commands and endings of the files that were written.
fn exercise(term: &str, seed: u64, flags: &[&str]) -> Vec<(&'static str, &'static str)> {
    let sandbox = Sandbox::new();
    let filled = |template: &str| template.replace("SEED", &seed.to_string()).replace("TERM", term);
    let mut statements = vec![":set trace 8".to_owned(), filled("t = TERM")];
    statements.extend(STATEMENTS.split("; ").map(filled));
    let mut files = Vec::new();
    for (number, (view, command, endings)) in WRITERS.into_iter().enumerate() {
        statements.push(format!(":view {view}"));
        for ending in endings {
            let file = format!("{number}.{ending}");
            statements.push(format!("{} {file}", filled(command)));
            files.push((command, *ending, file));
        }
    }
    let mut arguments = flags.to_vec();
    arguments.extend(statements.iter().flat_map(|statement| ["-e", statement]));
    let ran = sandbox.run(&arguments);
    assert!(ran.status <= 1 && !ran.err.contains("panicked"), "{flags:?} {term}: {}", ran.err);
    sandbox.screen(flags, &filled(&format!(":set trace 8\n{TYPED}")));

    files.retain(|(_, _, file)| sandbox.path(file).exists());
    for (command, ending, file) in &files {
        assert!(has_format(&sandbox, file, ending), "{flags:?} {command} {term}:\n{:.3000}", sandbox.read(file));
    }
    files.into_iter().map(|(command, ending, _)| (command, ending)).collect()
}

#[test]
fn no_command_crashes_and_each_file_has_the_format_of_its_ending() {
    let mut written = Vec::new();
    for seed in 0..STRATEGIES.len() * TERMS_FOR_A_STRATEGY {
        let mut terms = RandomTerms { random: Rng::with_seed(seed as u64), is_open: seed % 2 == 1, bound: Vec::new() };
        let mut flags = vec!["--limit", "60", "--strategy", STRATEGIES[seed % STRATEGIES.len()]];
        flags.extend(FLAGS.into_iter().filter(|_| terms.random.u8(..4) == 0));
        let term = format!("({} {})", terms.term(3), terms.term(2));
        written.extend(exercise(&term, seed as u64, &flags));
    }
    for (_, command, endings) in WRITERS {
        for ending in endings {
            assert!(written.contains(&(command, ending)), "{command} never wrote .{ending}");
        }
    }
}

#[test]
fn no_command_is_left_out() {
    let used = format!("{STATEMENTS} {TYPED} {}", WRITERS.map(|(_, command, _)| command).join(" "));
    let help = Sandbox::new().run(&["-e", ":help all"]);
    for word in help.ok().split([' ', '\n', ',', '.']).filter(|word| word.starts_with(':')) {
        assert!(used.contains(word), "{word}");
    }
}
