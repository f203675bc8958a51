//! A command and what follows its name, parsed once.

use nom::Parser;
use nom::combinator::opt;
use nom::sequence::preceded;

use super::ast::{BadArgument, Command, Expr, ExprKind, Family, FileName, Inquiry, Lesson, QuizPlan, Relation};
use super::command::{self, Takes, Verb};
use super::expression::{starts_operand, term};
use super::lexeme::LexemeKind;
use super::parser::{Cursor, Fault, Level, Parsed, SyntaxErrorKind, require, token};
use super::source::Span;
use super::word::is_number;
use crate::base::limits::{MAX_NUMERAL, MAX_POINTS, MAX_QUESTIONS};
use crate::settings::{Setting, parse_count};
use crate::teach::quiz::Topic;

pub fn command(input: Cursor<'_>) -> Parsed<'_, Command> {
    let Some(entry) = command::lookup(&input.peek_text()[1..]) else {
        return input.fault(SyntaxErrorKind::UnknownCommand);
    };
    let mut arguments = Arguments { rest: input.advance(), verb: entry.verb };
    let command = arguments.command()?.unwrap_or_else(Command::Faulty);
    let rest = arguments.rest;
    if rest.peek().indent.is_none() && (rest.peek().kind == LexemeKind::Redirect || entry.takes == Takes::Nothing) {
        require(LexemeKind::Semicolon, SyntaxErrorKind::Usage(entry.verb))(rest)?;
    }
    Ok((rest, command))
}

/// A mistake in the grammar stops the whole source. A wrong word only fails its own command.
type Read<T> = Result<T, nom::Err<Fault>>;
type Checked = Result<Command, BadArgument>;

struct Arguments<'a> {
    rest: Cursor<'a>,
    verb: Verb,
}

impl<'a> Arguments<'a> {
    fn command(&mut self) -> Read<Checked> {
        let inquiry = |inquiry| Ok(Command::Inquiry(inquiry));
        let words = self.words();
        let required = words.ok_or(BadArgument::Missing(self.verb));
        Ok(match self.verb {
            Verb::Assert => inquiry(self.assertion()?),
            Verb::Back => words.map_or(Ok(1), count).map(Inquiry::Back).and_then(inquiry),
            Verb::Compare => inquiry(Inquiry::Compare(self.term()?)),
            Verb::Continue => inquiry(Inquiry::Continue),
            Verb::Cost => inquiry(Inquiry::Cost(self.term()?)),
            Verb::Defs => inquiry(Inquiry::Defs),
            Verb::Expand => inquiry(Inquiry::Expand(self.term()?, self.file()?)),
            Verb::Graph => inquiry(Inquiry::Graph(self.term()?, self.file()?)),
            Verb::Growth => self.growth()?,
            Verb::Help => words.map(verb).transpose().map(Inquiry::Help).and_then(inquiry),
            Verb::Info => required.and_then(|name| inquiry(Inquiry::Info(name.into()))),
            Verb::Inspect => inquiry(Inquiry::Inspect(self.term()?)),
            Verb::Load => required.map(|path| Command::Load(FileName(path.into()))),
            Verb::Paths => inquiry(Inquiry::Paths(self.term()?, self.file()?)),
            Verb::Pick => inquiry(Inquiry::Pick(self.term()?)),
            Verb::Reduce => inquiry(Inquiry::Reduce(self.term()?, self.file()?)),
            Verb::Quit => Ok(Command::Quit),
            Verb::Quiz => quiz(words.unwrap_or_default()).and_then(inquiry),
            Verb::Reload => Ok(Command::Reload),
            Verb::Require => Ok(self.requirement()?),
            Verb::Reset => Ok(Command::Reset),
            Verb::Save => required.and_then(|path| inquiry(Inquiry::Save(FileName(path.into())))),
            Verb::Set => words.map_or(inquiry(Inquiry::Settings(None)), set),
            Verb::Show => inquiry(Inquiry::Show(self.term()?, self.file()?)),
            Verb::Step => self.step()?.and_then(inquiry),
            Verb::Strategy => words.map_or(inquiry(Inquiry::Strategies), |value| change(Setting::Strategy, value)),
            Verb::Trace => inquiry(Inquiry::Trace(self.term()?, self.file()?)),
            Verb::Tutorial => lesson(words).map(Command::Tutorial),
            Verb::Unlet => required.map(|words| Command::Unlet(names(words))),
            Verb::View => words.map_or(inquiry(Inquiry::Views), |value| change(Setting::View, value)),
            Verb::Visualize => inquiry(Inquiry::Visualize(self.term()?, self.file()?)),
        })
    }

    fn take<T>(&mut self, mut parser: impl Parser<Cursor<'a>, Output = T, Error = Fault>) -> Read<T> {
        let (rest, taken) = parser.parse(self.rest)?;
        self.rest = rest;
        Ok(taken)
    }

    fn need(&mut self, kind: LexemeKind) -> Read<Span> {
        self.take(require(kind, SyntaxErrorKind::Usage(self.verb)))
    }

    fn text(&self, span: Span) -> &'a str {
        &self.rest.text[span.range()]
    }

    fn words(&mut self) -> Option<&'a str> {
        self.take(token(LexemeKind::Rest)).ok().map(|span| self.text(span))
    }

    fn term(&mut self) -> Read<Option<Expr>> {
        let has_term = self.rest.carries_on() && starts_operand(self.rest);
        has_term.then(|| self.take(term)).transpose()
    }

    fn required_term(&mut self) -> Read<Expr> {
        self.term()?.map_or_else(|| self.rest.fault(SyntaxErrorKind::Usage(self.verb)), Ok)
    }

    fn file(&mut self) -> Read<Option<FileName>> {
        let path = self.take(opt(preceded(
            token(LexemeKind::Redirect),
            require(LexemeKind::Rest, SyntaxErrorKind::Usage(self.verb)),
        )))?;
        Ok(path.map(|path| FileName(self.text(path).into())))
    }

    fn assertion(&mut self) -> Read<Inquiry> {
        self.rest.level = Level::Assertion;
        let left = self.required_term()?;
        let relation = match self.rest.peek_text() {
            "==" => Relation::Convertible,
            "===" | "≡" => Relation::Identical,
            _ => return self.rest.fault(SyntaxErrorKind::Usage(self.verb)),
        };
        self.rest = self.rest.advance();
        Ok(Inquiry::Assert(left, relation, self.take(term)?))
    }

    fn requirement(&mut self) -> Read<Command> {
        let mut names = Vec::new();
        while self.rest.carries_on() && self.rest.peek().kind == LexemeKind::Word {
            if let ([name], "from") = (&names[..], self.rest.peek_text()) {
                self.rest = self.rest.advance();
                return Ok(Command::RequireFrom(*name, self.required_term()?));
            }
            names.push(self.need(LexemeKind::Word)?);
            self.take(opt(token(LexemeKind::Comma)))?;
        }
        if names.is_empty() { self.rest.fault(SyntaxErrorKind::Usage(self.verb)) } else { Ok(Command::Require(names)) }
    }

    /// A bare number counts steps.
    fn step(&mut self) -> Read<Result<Inquiry, BadArgument>> {
        Ok(match self.term()? {
            Some(Expr { kind: ExprKind::Word, span }) if is_number(self.text(span)) => {
                count(self.text(span)).map(Inquiry::StepBy)
            }
            term => Ok(Inquiry::Step(term)),
        })
    }

    fn growth(&mut self) -> Read<Checked> {
        if !self.rest.carries_on() {
            return self.rest.fault(SyntaxErrorKind::Usage(self.verb));
        }
        let (variable, first) = (self.need(LexemeKind::Word)?, self.need(LexemeKind::Word)?);
        self.need(LexemeKind::Dot).and_then(|_| self.need(LexemeKind::Dot))?;
        let (last, term, file) = (self.need(LexemeKind::Word)?, self.take(term)?, self.file()?);
        let ends = [first, last].map(|end| self.text(end).parse().ok().filter(|&end| end <= MAX_NUMERAL));
        Ok(match ends {
            [Some(first), Some(last)] if first <= last && last - first < MAX_POINTS => {
                Ok(Command::Inquiry(Inquiry::Growth(Family { variable, numbers: first..=last, term }, file)))
            }
            [Some(_), Some(_)] => Err(BadArgument::Range),
            _ => Err(BadArgument::RangeEnd),
        })
    }
}

fn count(word: &str) -> Result<u64, BadArgument> {
    parse_count(word).map_err(BadArgument::Value)
}

fn names(words: &str) -> Vec<String> {
    words.split([' ', '\t', ',']).filter(|name| !name.is_empty()).map(String::from).collect()
}

fn verb(word: &str) -> Result<Verb, BadArgument> {
    let word = word.trim_start_matches(':');
    command::lookup(word).map(|entry| entry.verb).ok_or_else(|| BadArgument::Command(word.into()))
}

fn lesson(word: Option<&str>) -> Result<Lesson, BadArgument> {
    match word {
        None => Ok(Lesson::Next),
        Some("list") => Ok(Lesson::List),
        Some("stop") => Ok(Lesson::Stop),
        Some(number) => number.parse().map(Lesson::Numbered).map_err(|_| BadArgument::Lesson),
    }
}

fn quiz(words: &str) -> Result<Inquiry, BadArgument> {
    let (words, file) =
        words.split_once('>').map_or((words, None), |(words, file)| (words, Some(FileName(file.trim().into()))));
    let (mut plan, mut words) = (QuizPlan::default(), words.split_whitespace());
    while let Some(word) = words.next() {
        let bad = || BadArgument::Quiz(word.into());
        match (word, word.parse()) {
            ("all", _) => plan.topic = None,
            ("seed", _) => plan.seed = Some(words.next().and_then(|seed| seed.parse().ok()).ok_or_else(bad)?),
            (_, Ok(count @ 1..=MAX_QUESTIONS)) if plan.questions.is_none() => plan.questions = Some(count),
            _ => plan.topic = Some(Topic::named(word).filter(|_| plan.topic.is_none()).ok_or_else(bad)?),
        }
    }
    Ok(Inquiry::Quiz(plan, file))
}

fn change(setting: Setting, value: &str) -> Checked {
    Ok(Command::Set(setting, setting.changed_to(value).map_err(BadArgument::Value)?))
}

/// `name`, `name value` or `name = value`.
fn set(words: &str) -> Checked {
    const BETWEEN: [char; 3] = [' ', '\t', '='];
    let setting = |name: &str| name.parse().map_err(BadArgument::Value);
    match words.split_once(BETWEEN) {
        Some((name, value)) => change(setting(name)?, value.trim_start_matches(BETWEEN)),
        None => Ok(Command::Inquiry(Inquiry::Settings(Some(setting(words)?)))),
    }
}
