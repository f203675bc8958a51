//! Sending each command to its work, and the commands that are too small for a file of their own.

use super::run::Goal;
use super::session::{Done, Execution, Failure};
use super::{Channel, Evaluation, Export, Report, Setting, Target, Waiting};
use crate::cost::Stop;
use crate::print::{Folding, MAX_PRINTED_NODES, abbreviate};
use crate::syntax::ast::{Arguments, Command, Expr};
use crate::syntax::command::{self, Verb};
use crate::syntax::{Diagnostic, Span};
use crate::term::Term;
use crate::text::grouped;

/// How much of each side a failed assertion shows.
const ASSERTION_NODES: usize = 200;

impl Execution<'_> {
    pub(super) fn command(&mut self, command: &Command) -> Done {
        let source = std::rc::Rc::clone(&self.source);
        let target = command.redirect.map(|path| source.slice(path));
        let (words, expr) = match &command.arguments {
            Arguments::None => (None, None),
            Arguments::Words(words) => (Some(source.slice(*words)), None),
            Arguments::Term(expr) => (None, Some(expr)),
            Arguments::Equation(left, right) => return self.assert(left, right),
            Arguments::Family { variable, first, last, term } => {
                return self.growth(*variable, [*first, *last], term, target);
            }
        };
        let required = || words.ok_or_else(|| self.usage(command.verb));
        match command.verb {
            Verb::Assert | Verb::Growth => Err(self.usage(command.verb)),
            Verb::Back => self.back(words),
            Verb::Compare => self.term_or_last(expr, command.verb).and_then(|term| self.compare(&term)),
            Verb::Continue => self.continue_run(),
            Verb::Cost => self.cost(expr),
            Verb::Defs => self.tell(Report::Definitions),
            Verb::Expand => self.show(expr, Folding::Plain, target),
            Verb::Graph => self.graph(expr, target),
            Verb::Help => self.help(words),
            Verb::Info => self.info(required()?),
            Verb::Load => self.load(required()?),
            Verb::Quit => self.quit(),
            Verb::Reload => self.reload(),
            Verb::Reset => self.reset(),
            Verb::Save => self.save(required()?),
            Verb::Set => self.set(words),
            Verb::Show => self.show(expr, Folding::Folded, target),
            Verb::Step => self.step(expr),
            Verb::Strategy => self.choose(Setting::Strategy, words, Report::Strategies),
            Verb::Trace => self.term_or_last(expr, command.verb).and_then(|term| self.trace(&term, target)),
            Verb::Tutorial => self.tutorial(words),
            Verb::Unlet => self.unlet(required()?),
            Verb::View => self.choose(Setting::View, words, Report::Views),
            Verb::Visualize => self.visualize(expr, target),
        }
    }

    pub(super) fn tell(&mut self, report: Report<'_>) -> Done {
        self.report(report);
        Ok(())
    }

    fn usage(&self, verb: Verb) -> Failure {
        let entry = verb.entry();
        self.error(format!("this command is written `{}`", entry.usage()))
            .help(format!("for example `{}`", entry.example))
            .into()
    }

    fn nothing_yet(&self, verb: Verb) -> Failure {
        self.error("no term has been run yet").help(format!("give one, as in `{}`", verb.entry().example)).into()
    }

    pub(super) fn term_or_last(&mut self, expr: Option<&Expr>, verb: Verb) -> Result<Term, Failure> {
        let term = match expr {
            Some(expr) => self.term(expr)?,
            None => self.session.last_term.clone().ok_or_else(|| self.nothing_yet(verb))?,
        };
        Ok(self.session.last_term.insert(term).clone())
    }

    fn help(&mut self, words: Option<&str>) -> Done {
        let entry = words.map(|word| command::lookup(word.trim_start_matches(':'))).transpose();
        let entry = entry.map_err(|unknown| self.error(unknown.message).help(unknown.help))?;
        self.tell(Report::Help(entry))
    }

    fn quit(&mut self) -> Done {
        self.session.has_quit = true;
        Ok(())
    }

    fn reset(&mut self) -> Done {
        let session = &mut *self.session;
        (session.scope, session.settings) = session.initial.clone();
        (session.last_term, session.last_evaluation, session.stepping, session.tutorial) = (None, None, None, None);
        session.loaded.clear();
        self.confirm("Definitions and settings are as they were at the start.");
        Ok(())
    }

    fn set(&mut self, words: Option<&str>) -> Done {
        let Some(words) = words else { return self.tell(Report::Settings(Setting::ALL)) };
        let (name, value) = split_setting(words);
        let setting = name.parse().map_err(|problem: String| self.error(problem))?;
        self.choose(setting, value, Report::Settings(&[setting]))
    }

    /// Sets `setting`, or with no value makes the `listing`.
    fn choose(&mut self, setting: Setting, value: Option<&str>, listing: Report<'_>) -> Done {
        let Some(value) = value else { return self.tell(listing) };
        self.session.settings.set(setting, value).map_err(|problem| self.error(problem))?;
        let strategy = self.session.settings.strategy;
        let was_stepping = self.session.waiting() == Waiting::Run;
        let remark = match setting {
            Setting::View if was_stepping => return self.with_run(Self::show_step),
            Setting::Strategy => {
                let dropped = self.session.stepping.take_if(|run| run.stepper().run().machine.strategy() != strategy);
                let again =
                    if dropped.is_some() && was_stepping { " `:step` starts the run again under it." } else { "" };
                format!("The strategy is {}.{again}", strategy.title())
            }
            _ => format!("The {} setting is now {}.", setting.name(), self.session.settings.get(setting)),
        };
        // In a lesson the command has just been explained, and lines are scarce.
        if self.channel == Channel::Prompt {
            self.confirm(&remark);
        }
        Ok(())
    }

    fn cost(&mut self, expr: Option<&Expr>) -> Done {
        let Some(expr) = expr else {
            let last = self.session.last_evaluation.clone().ok_or_else(|| self.nothing_yet(Verb::Cost))?;
            return self.tell(Report::Cost(&last));
        };
        let term = self.term(expr)?;
        let evaluation = self.evaluate(&term);
        self.report(Report::Evaluated { evaluation: &evaluation, steps: None });
        self.report(Report::Cost(&evaluation));
        self.record(evaluation)
    }

    fn show(&mut self, expr: Option<&Expr>, folding: Folding, target: Target<'_>) -> Done {
        if let Some(expr) = expr {
            let term = self.term(expr)?;
            let evaluation = self.evaluate(&term);
            self.record(evaluation)?;
        }
        let last = self.session.last_evaluation.clone().ok_or_else(|| self.nothing_yet(Verb::Show))?;
        let result = last.result().ok_or_else(|| self.error("the last term had no value"))?;
        let nodes = if folding == Folding::Plain { result.size() } else { result.weight().into() };
        if result.has_elided() || nodes > MAX_PRINTED_NODES as u64 {
            let most = grouped(MAX_PRINTED_NODES as u64);
            return Err(self.error(format!("this is too large to write out: the most is {most} nodes")).into());
        }
        match target {
            Some(_) => self.export(Export::Whole(&last, folding), target),
            None => self.tell(Report::Whole(&last, folding)),
        }
    }

    fn assert(&mut self, left: &Expr, right: &Expr) -> Done {
        let sides = [(self.normal_form(left)?, left.span), (self.normal_form(right)?, right.span)];
        if sides[0].0.is_alpha_equivalent(&sides[1].0) {
            if self.channel == Channel::Prompt {
                self.confirm("✓ The normal forms are the same.");
            }
            return Ok(());
        }
        let context = self.context();
        let printer = context.printer(context.settings.strategy, Folding::Folded);
        let label = |error: Diagnostic, (normal, span): (Term, Span)| {
            let shown = printer.print(&abbreviate(&normal, context.scope), ASSERTION_NODES).text;
            error.label(self.source.place(span), format!("this is {}", shown.spelled(context.settings.charset)))
        };
        Err(sides.into_iter().fold(Diagnostic::error("assertion failed: the normal forms differ"), label).into())
    }

    fn normal_form(&mut self, side: &Expr) -> Result<Term, Failure> {
        let term = self.term(side)?;
        let evaluation = match self.start(&term, Goal::NormalForm) {
            Ok(run) => run.briefly().finish(self.session.settings.allowance(), self.host),
            Err(stop) => Evaluation::never_started(&term, self.session.settings.strategy, stop),
        };
        let how_far = match (evaluation.normal.as_ref().and_then(|normal| normal.as_term()), evaluation.stopped) {
            (Some(normal), _) => return Ok(normal.clone()),
            (_, Some(Stop::Interrupt)) => return Err(self.stopped(Stop::Interrupt)),
            (_, Some(Stop::Size)) => "its normal form, if it has one, is too large".to_owned(),
            _ => format!("no normal form after {} transitions", grouped(evaluation.total.total())),
        };
        let help = evaluation.stopped.and_then(|stop| evaluation.how_to_raise(stop, self.context()));
        Err(Diagnostic::error("assertion undecided")
            .label(self.source.place(side.span), how_far)
            .maybe_help(help)
            .into())
    }
}

/// The name and the value of `name value` or `name = value`.
pub(super) fn split_setting(words: &str) -> (&str, Option<&str>) {
    match words.split_once([' ', '\t', '=']) {
        Some((name, value)) => (name, Some(value.trim_start_matches([' ', '\t', '=']))),
        None => (words, None),
    }
}
