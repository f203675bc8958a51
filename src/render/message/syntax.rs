//! The words for syntax errors.

use std::rc::Rc;

use super::diagnostic::Diagnostic;
use crate::base::limits::{
    MAX_NESTING, MAX_NUMERAL, MAX_POINTS, MAX_POINTS_FOR_A_QUESTION, MAX_QUESTIONS, MAX_SYNTAX_ERRORS, MAX_TRACE_STEPS,
};
use crate::base::phrases::{grouped, listed, quoted};
use crate::base::suggest::nearest;
use crate::session::BadArgument;
use crate::session::commands::table;
use crate::settings::BadValue;
use crate::syntax::lexeme::{Keyword, LexemeKind};
use crate::syntax::sign::{Claim, StepSign};
use crate::syntax::{QUESTION_FORMS, Source, Span, SyntaxError, SyntaxErrorKind, is_number, is_word_char};
use crate::teach::quiz::Topic;
use crate::teach::tutorial::LESSONS;

pub const DEFINITION: &str = "a definition is written `let name = term`";
pub const EQUATION: &str = "to check an equation, write `:assert A == B`";
pub const CASES: &str = "a function has one definition; choose between cases with `if … then … else …`";
pub const MOVE_UP: &str = "a definition sees only those before it, so move that one up";
const DERIVATION: &str = "to have steps checked, write `eval NAME :` before the first term";
const FUNCTION: &str = "a function is written `λx. body` or `\\x. body`";

pub fn error(source: &Rc<Source>, error: SyntaxError) -> Diagnostic {
    let line = &source.text()[source.place(error.found.span).line_range()];
    let diagnostic = cause(source, error);
    if looks_like_latex(line) {
        let help = "this looks like LaTeX. `\\lambda` and spaces such as `\\,` are read, but take out `$`, braces and other commands";
        return Diagnostic { help: vec![help.into()], ..diagnostic };
    }
    diagnostic
}

fn looks_like_latex(line: &str) -> bool {
    const COMMANDS: [&str; 12] = [
        "lambda",
        "to",
        "rightarrow",
        "longrightarrow",
        "twoheadrightarrow",
        "mapsto",
        "left",
        "right",
        "quad",
        "cdot",
        "times",
        "equiv",
    ];
    let is_command = |after: &str| {
        let (name, rest) = after.split_at(after.find(|c: char| !c.is_ascii_alphabetic()).unwrap_or(after.len()));
        COMMANDS.contains(&name) || (!name.is_empty() && rest.starts_with('{'))
    };
    line.split('\\').skip(1).any(is_command) && line.replace("\\lambda", "").contains(['\\', '{', '$'])
}

/// How to write the operator at the start of `text`, which stands in front of its operands.
fn infix_help(operator: &str, after: &str) -> String {
    let is_operand = |word: &&str| !word.is_empty() && word.chars().all(is_word_char);
    let operands = after.split([')', ';', '\n']).next().unwrap_or_default().split_whitespace();
    match operands.collect::<Vec<_>>()[..] {
        [] => format!("as a function, it is written `λa b. a {operator} b`"),
        [number] if operator == "-" && is_number(number) => "there are no negative numbers".into(),
        [left, right] if is_operand(&left) && is_operand(&right) => {
            format!("an operator stands between its operands: write `{left} {operator} {right}`")
        }
        _ => format!("an operator stands between its operands, as in `a {operator} b`"),
    }
}

fn cause(source: &Rc<Source>, SyntaxError { found, previous, kind }: SyntaxError) -> Diagnostic {
    let after = &source.text()[found.span.end()..];
    let sign = StepSign::at_start_of(&source.text()[found.span.start()..]).map(|(sign, _)| sign);
    let text = source.slice(found.span);
    let on_later_line = found.indent.is_some() && previous.end() > 0;
    // What is missing at a line's end is missing there, and not where the next line happens to start.
    let here = source.place(if on_later_line { Span::new(previous.end()..previous.end()) } else { found.span });
    let what = match found.kind {
        LexemeKind::End => "the end of the input".to_owned(),
        _ => quoted(text),
    };
    let at_found = |message: String| Diagnostic::error(message).at(source.place(found.span));
    let expected = |wanted: &str| {
        let place = if matches!(found.kind, LexemeKind::End | LexemeKind::Command) {
            here.clone()
        } else {
            source.place(found.span)
        };
        Diagnostic::error(format!("expected {wanted}, found {what}")).at(place)
    };
    match (found.kind, kind) {
        (_, SyntaxErrorKind::TooManyErrors) => {
            at_found(format!("after {MAX_SYNTAX_ERRORS} syntax errors, the rest is not read"))
        }
        (_, SyntaxErrorKind::UnknownQuestion) => {
            let kinds = QUESTION_FORMS.map(|form| form.split(' ').next().unwrap_or(form));
            expected("a kind of question").help(format!("the kinds are {}", listed(kinds, "and")))
        }
        (_, SyntaxErrorKind::QuestionForm(form)) => {
            Diagnostic::error(format!("this question is written `:ask {form}`")).at(here)
        }
        (_, SyntaxErrorKind::Points) => {
            let most = grouped(MAX_POINTS_FOR_A_QUESTION.into());
            Diagnostic::error(format!(
                "a question's points are a number above 0 and up to {most}, as in `[2]` or `[0.5]`"
            ))
            .at(here)
        }
        (_, SyntaxErrorKind::Braces(open)) if source.slice(open) == "[" => {
            Diagnostic::error("this is no proper substitution")
                .at(source.place(open))
                .help("several at once are written `t[x := u, y := v]` or `t[u/x, v/y]`")
        }
        (_, SyntaxErrorKind::Braces(open)) => Diagnostic::error("braces hold a substitution, as in `t{u/x}`")
            .at(source.place(open))
            .help("terms are grouped with `(` and `)`"),
        (_, SyntaxErrorKind::UnknownSign) => Diagnostic::error("there is no such sign")
            .at(source.place(found.span))
            .help("Elsa's are `=a>`, `=b>`, `=d>`, `=e>`, `=n>`, `=p>`, `=*>`, `=n*>`, `=p*>` and `=~>`"),
        (LexemeKind::Dot | LexemeKind::Equals, SyntaxErrorKind::NoTerm)
            if found.indent.is_some() && previous.end() == 0 =>
        {
            at_found("a step has to stand in a derivation".into()).help("`eval NAME :` opens one, and a term follows")
        }
        // A bare arrow may also be the dot of a function that lacks its λ.
        (LexemeKind::Dot, SyntaxErrorKind::Trailing) if sign == Some(Claim::StrategyStep.into()) => {
            at_found(format!("unexpected {what}"))
                .maybe_help(trailing_help(LexemeKind::Dot).map(str::to_owned))
                .help(DERIVATION)
        }
        (_, SyntaxErrorKind::Trailing | SyntaxErrorKind::NoTerm)
            if found.kind != LexemeKind::FatArrow && sign.is_some_and(|sign| sign.claim.reduces()) =>
        {
            at_found("a step has to stand in a derivation".into()).help(DERIVATION).help(EQUATION)
        }
        (LexemeKind::Stray | LexemeKind::Colon | LexemeKind::OpenBrace | LexemeKind::CloseBrace, _) => {
            stray(text).at(source.place(found.span))
        }
        (LexemeKind::UnclosedComment, _) => {
            let opener = Span::new(found.span.start()..found.span.start() + 2);
            Diagnostic::error("this comment is never closed").at(source.place(opener))
        }
        (_, SyntaxErrorKind::UnknownCommand) => unknown_command(&text[1..]).at(source.place(found.span)),
        (_, SyntaxErrorKind::Usage(command)) => usage(command).at(here),
        (LexemeKind::Open, SyntaxErrorKind::NoBinder) => {
            at_found("this looks like Scheme, where the variables stand in brackets".into())
                .help(FUNCTION)
                .help(DEFINITION)
        }
        (LexemeKind::Operator(_), SyntaxErrorKind::NoTerm) if source.slice(previous) == "(" => {
            at_found("this looks like Scheme, where the operator comes first".into()).help(infix_help(text, after))
        }
        (LexemeKind::Operator(_), SyntaxErrorKind::NoTerm) if sign.is_none() => {
            expected("a term").help(infix_help(text, after))
        }
        // The next line starts a statement of its own, so the error is this line's.
        (LexemeKind::Word, SyntaxErrorKind::NoTerm) if found.indent.is_some() => {
            Diagnostic::error(format!("expected a term after {}", quoted(source.slice(previous))))
                .at(source.place(previous))
        }
        (_, SyntaxErrorKind::ConversionSign) => {
            at_found("this is an equation, and defines nothing".into()).help(EQUATION).help(DERIVATION)
        }
        (LexemeKind::Comma, SyntaxErrorKind::NoDot(_)) => {
            at_found("a function's variables have no commas between them".into()).help("write `λx y. body`")
        }
        (_, SyntaxErrorKind::BangDefinition) => {
            at_found(format!("this looks like a definition with {what}, which here compares numbers")).help(DEFINITION)
        }
        (_, SyntaxErrorKind::ChainedComparison) => {
            at_found("comparisons do not chain".into()).help("write `and (a < b) (b < c)`")
        }
        (_, SyntaxErrorKind::Unfinished(opener, keyword)) => {
            let word = if keyword == Keyword::Then { "then" } else { "else" };
            let error = Diagnostic::error(format!("this `if` has no `{word}`")).at(source.place(opener));
            if on_later_line { error } else { error.label(here, format!("found {what}")) }
        }
        (_, SyntaxErrorKind::Unclosed(open)) => {
            let bracket = source.slice(open);
            let error = Diagnostic::error(format!("this `{bracket}` is never closed")).at(source.place(open));
            let closer = if bracket == "(" { ")" } else { "]" };
            if on_later_line { error } else { error.label(here, format!("expected `{closer}`, found {what}")) }
        }
        (
            LexemeKind::Let | LexemeKind::LocalLet | LexemeKind::In,
            SyntaxErrorKind::NoBinder | SyntaxErrorKind::NoDot(_),
        ) if !on_later_line => {
            let help = (found.kind == LexemeKind::In).then(|| "for the two letters, write `λi n.`".into());
            at_found(format!("{what} is a keyword, so it cannot name a variable")).maybe_help(help)
        }
        (_, SyntaxErrorKind::NoBinder) => {
            Diagnostic::error(format!("expected a variable after the λ, found {what}")).at(here).help(FUNCTION)
        }
        (_, SyntaxErrorKind::NoDot(lambda)) => {
            Diagnostic::error("this λ has no `.` between its variables and its body")
                .at(source.place(lambda))
                .help(FUNCTION)
        }
        (_, SyntaxErrorKind::NoIn) => at_found("this `let` has no `in`".to_owned())
            .help("inside a term, a local definition is written `let x = u in t`"),
        (_, SyntaxErrorKind::LongTuple) => at_found("a pair has just two parts".to_owned())
            .help("nest pairs, `(a, (b, c))`, or use a list, `[a, b, c]`"),
        (_, SyntaxErrorKind::TooDeep) => {
            at_found(format!("this is nested more than {} deep", grouped(MAX_NESTING.into())))
        }
        (LexemeKind::Close | LexemeKind::CloseList, SyntaxErrorKind::Trailing) => {
            at_found(format!("this {what} closes nothing"))
        }
        (LexemeKind::In, SyntaxErrorKind::Trailing) => {
            at_found("this `in` has no `let`".to_owned()).help("for the two letters, write `i n`")
        }
        (kind, SyntaxErrorKind::Trailing) => {
            at_found(format!("unexpected {what}")).maybe_help(trailing_help(kind).map(str::to_owned))
        }
        (_, SyntaxErrorKind::NoTerm) => expected("a term"),
        (_, SyntaxErrorKind::NoName) => expected("a name to define"),
        (_, SyntaxErrorKind::NoEquals) => expected("`=`"),
        (_, SyntaxErrorKind::NoBinding) => expected("`in`, or another binding"),
    }
}

fn trailing_help(found: LexemeKind) -> Option<&'static str> {
    match found {
        LexemeKind::Dot => Some("a function starts with `λ` or `\\`, as in `λx. x`"),
        LexemeKind::Equals => {
            Some("only a name and its parameters can stand before `=`. To check an equation, write `:assert A == B`")
        }
        LexemeKind::TripleEquals => Some("`:assert A === B` compares two terms"),
        LexemeKind::FatArrow => Some("`x => body` takes one variable; for several, write `λx y. body`"),
        LexemeKind::Redirect => Some("to compare numbers here, put the comparison in brackets"),
        LexemeKind::Comma => Some("a pair is written `(a, b)` and a list `[a, b]`"),
        _ => None,
    }
}

fn stray(text: &str) -> Diagnostic {
    let help = match text {
        "\u{fffd}" => {
            return Diagnostic::error("this character is in an encoding other than UTF-8 or UTF-16")
                .help("the file seems to use a legacy code page: save it as UTF-8");
        }
        "?" | "…" => return Diagnostic::error("this blank is not filled in yet"),
        "^" => Some(
            "this looks like `^x.` for a function, which is written `λx. body` or `\\x. body`; a power is `pow m n`",
        ),
        "\"" | "'" | "`" | "“" | "‘" => {
            Some("this looks like a string, and there are none; a free variable such as `hello` serves")
        }
        "$" | "&" | "@" | "!" => Some("a name has letters, digits, `_`, `'`, `?` and inner hyphens, and no other sign"),
        ":" => Some("a command starts a statement, and terms have no types"),
        "{" | "}" => Some("terms are grouped with `(` and `)`"),
        _ => None,
    };
    let shown = match text.chars().next() {
        Some(c) if c.is_ascii_graphic() => quoted(text),
        Some(c) if c.is_control() => format!("U+{:04X}", u32::from(c)),
        other => format!("{} (U+{:04X})", quoted(text), other.map_or(0, u32::from)),
    };
    Diagnostic::error(format!("unexpected character {shown}")).maybe_help(help.map(str::to_owned))
}

pub fn usage(command: &str) -> Diagnostic {
    let entry = table::named(command);
    Diagnostic::error(format!("this command is written `{}`", entry.usage()))
        .help(format!("for example `{}`", entry.example))
}

pub fn unknown_command(word: &str) -> Diagnostic {
    let written = quoted(&format!(":{word}"));
    let begun: Vec<_> = table::begun_by(word).map(|entry| format!("`:{}`", entry.name)).collect();
    if !begun.is_empty() {
        let error = Diagnostic::error(format!("{written} begins more than one command"));
        return error.help(format!("it could be {}", begun.join(", ")));
    }
    let help = match nearest(word, table::names()) {
        Some(name) => format!("did you mean `:{name}`?"),
        None if word == "let" => "a definition needs no colon: `let name = term`".to_owned(),
        None => "`:help all` lists the commands".to_owned(),
    };
    Diagnostic::error(format!("there is no command {written}")).help(help)
}

pub fn bad_argument(bad: &BadArgument) -> Diagnostic {
    Diagnostic::error(match bad {
        BadArgument::Missing(command) => return usage(command),
        BadArgument::UnknownCommand(word) => return unknown_command(word),
        BadArgument::Value(value) => bad_value(value),
        BadArgument::Lesson => {
            return Diagnostic::error("the tutorial has no such page").help(format!(
                "it takes `list`, a lesson from 1 to {}, or a lesson and a page, as in `:tutorial 4.2`",
                LESSONS.len()
            ));
        }
        BadArgument::Quiz(word) => {
            let parts = format!("one kind, a count up to {MAX_QUESTIONS}, and `seed` with a number");
            return Diagnostic::error(format!("a quiz cannot be set by {} here", quoted(word)))
                .help(format!("it takes {parts}, as in `:quiz step 5 seed 7`"))
                .help(format!("the kinds are {}", listed(Topic::ALL.map(Topic::name), "and")));
        }
        BadArgument::TokenInWorksheet => {
            "a worksheet cannot ask about the token, but a `.md` or `.tex` file can".into()
        }
        BadArgument::RangeEnd => format!("a range runs between numbers up to {}", grouped(MAX_NUMERAL.into())),
        BadArgument::Range => format!("a range goes upwards, through at most {} numbers", grouped(MAX_POINTS.into())),
    })
}

pub fn bad_value(bad: &BadValue) -> String {
    match bad {
        BadValue::Strategy(unknown) => unknown.to_string(),
        BadValue::Choice { noun, word, choices } => match nearest(word, choices.iter().copied()) {
            Some(meant) => format!("there is no {noun} {}; did you mean `{meant}`?", quoted(word)),
            None => format!("there is no {noun} {}; choose from {}", quoted(word), choices.join(", ")),
        },
        BadValue::Switch(word) => format!("expected `on` or `off`, found {}", quoted(word)),
        BadValue::Count(word) => format!("expected a whole number, found {}", quoted(word)),
        BadValue::CountTooLarge(word) => format!("{} is too large a number", quoted(word)),
        BadValue::Amount(word) => format!("expected an amount such as `500M` or `2G`, found {}", quoted(word)),
        BadValue::MemoryOutOfRange => "the memory limit can be from 4M to 8G".to_owned(),
        BadValue::TraceOutOfRange => format!("a trace shows from 1 to {} steps", grouped(MAX_TRACE_STEPS)),
    }
}
