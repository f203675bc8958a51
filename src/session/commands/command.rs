//! What a command is: its name, its help and its handler.

use crate::analysis::WrittenTerm;
use crate::session::error::{BadArgument, Done, StatementError};
use crate::session::execution::Execution;
use crate::session::reply::Reply;
use crate::session::runs::Runs;
use crate::syntax::ast::{Arguments, Family, FileName};
use crate::syntax::exercise::Assertion;
use crate::syntax::{CommandSyntax, Effect, Takes};
use crate::term::Term;

pub struct Command {
    pub name: &'static str,
    /// The arguments, as the help shows them.
    pub arguments: &'static str,
    pub summary: &'static str,
    pub details: &'static str,
    pub example: &'static str,
    pub handler: Handler,
    pub effect: Effect,
    /// The words that completion offers for the argument, in place of defined names.
    pub choices: Option<fn() -> Vec<&'static str>>,
}

/// A command's work. The variant also tells the parser what the arguments look like.
///
/// A handler that is given `Runs` and a `Reply` can change no definition and no setting.
#[derive(Clone, Copy)]
pub enum Handler {
    Nothing(fn(&mut Execution<'_>) -> Done),
    Words(fn(Option<&str>, &mut Execution<'_>) -> Done),
    Path(fn(&FileName, &mut Execution<'_>) -> Done),
    /// With no term of its own, the command is given the last one.
    Term(fn(&Subject, &mut Runs, &mut Reply<'_>) -> Done),
    /// Like `Term`, and the command also takes `> FILE`.
    TermToFile(fn(&Subject, &mut Runs, &mut Reply<'_>) -> Done),
    TermOrCount(fn(Option<&Term>, &mut Runs, &mut Reply<'_>) -> Done, fn(&str, &mut Runs, &mut Reply<'_>) -> Done),
    /// The command takes an assertion, written as this grammar says.
    Assertion(Takes, fn(&Assertion<WrittenTerm>, &mut Reply<'_>) -> Done),
    Family(fn(&Family<WrittenTerm>, Option<&FileName>, &mut Reply<'_>) -> Done),
    /// Only marking reads the command, whose arguments have this grammar. To run it is an error.
    ForMarking(Takes, fn() -> StatementError),
}

/// The term that a command works on, and where its result goes.
pub struct Subject {
    pub term: Term,
    /// Whether the command named no term, and so this is the last one.
    pub is_last_term: bool,
    pub file: Option<FileName>,
}

impl Command {
    /// The base for a command's row, with the fields that most commands leave as they are.
    pub const USUAL: Self = Self {
        name: "",
        arguments: "",
        summary: "",
        details: "",
        example: "",
        handler: Handler::Nothing(|_| Ok(())),
        effect: Effect::None,
        choices: None,
    };

    pub fn usage(&self) -> String {
        format!(":{} {}", self.name, self.arguments).trim_end().to_owned()
    }

    pub fn syntax(&self) -> CommandSyntax {
        let takes = match self.handler {
            Handler::Nothing(_) => Takes::Nothing,
            Handler::Words(_) => Takes::Words,
            Handler::Path(_) => Takes::Path,
            Handler::Term(_) => Takes::Term,
            Handler::TermToFile(_) => Takes::TermToFile,
            Handler::TermOrCount(..) => Takes::TermOrCount,
            Handler::Family(_) => Takes::Family,
            Handler::Assertion(takes, _) | Handler::ForMarking(takes, _) => takes,
        };
        CommandSyntax { name: self.name, takes, effect: self.effect }
    }

    pub fn run(&self, arguments: Arguments<WrittenTerm>, execution: &mut Execution<'_>) -> Done {
        match (self.handler, arguments) {
            (Handler::Nothing(run), _) => run(execution),
            (Handler::Words(run), arguments) => run(arguments.words(), execution),
            (Handler::Path(run), Arguments::Words(Some(path))) => run(&FileName(path), execution),
            (Handler::Term(run) | Handler::TermToFile(run), Arguments::Term(own, file)) => {
                execution.inquire(|runs, reply| {
                    if let Some(own) = &own {
                        runs.begin(&own.term);
                    }
                    let term = runs.last_term().ok_or(StatementError::NothingRun(self.name))?.clone();
                    run(&Subject { term, is_last_term: own.is_none(), file }, runs, reply)
                })
            }
            (Handler::TermOrCount(run, _), Arguments::Term(own, _)) => {
                execution.inquire(|runs, reply| run(own.as_ref().map(|own| &own.term), runs, reply))
            }
            (Handler::TermOrCount(_, run), Arguments::Words(Some(count))) => {
                execution.inquire(|runs, reply| run(&count, runs, reply))
            }
            (Handler::Assertion(_, run), Arguments::Assertion(assertion)) => run(&assertion, &mut execution.reply()),
            (Handler::Family(run), Arguments::Family(family, file)) => {
                run(&family, file.as_ref(), &mut execution.reply())
            }
            (Handler::ForMarking(_, error), _) => Err(error().into()),
            _ => Err(BadArgument::Missing(self.name).into()),
        }
    }
}
