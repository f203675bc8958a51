//! The commands that walk through a run: `:step`, `:back`, `:continue` and `:trace`.

use super::run::Goal;
use super::session::{Done, Execution, Failure};
use super::stepper::Stepper;
use super::{Channel, Export, Report, Steps, Target, Waiting, parse_count};
use crate::cost::Stop;
use crate::syntax::Source;
use crate::syntax::ast::{Expr, ExprKind};
use crate::syntax::lexer::is_number;
use crate::term::Term;
use crate::text::{counted, grouped};

/// `:step N` shows each of up to so many steps, and only the last of more.
const STEPS_SHOWN: u64 = 100;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Phase {
    /// The user is stepping, and Enter goes on.
    Going,
    /// It can go on, but only when asked to.
    Paused,
    /// It has reached its value, and has β-steps left under λ, which it makes only when asked to.
    AtValue,
    Ended,
}

pub struct Stepping {
    stepper: Stepper,
    phase: Phase,
}

impl Stepping {
    pub fn stopped(stepper: Stepper) -> Self {
        Self { stepper, phase: Phase::Paused }
    }

    pub fn takes_enter(&self) -> bool {
        self.phase == Phase::Going
    }

    pub fn pause(&mut self) {
        if self.phase == Phase::Going {
            self.phase = Phase::Paused;
        }
    }

    fn pass_value(&mut self) {
        if self.phase == Phase::AtValue {
            self.stepper.aim_for(Goal::NormalForm);
        }
    }

    pub fn stepper(&self) -> &Stepper {
        &self.stepper
    }
}

/// Whether the argument of `:step` is a number of steps, and not a term.
pub fn is_count(expr: &Expr, source: &Source) -> bool {
    matches!(expr.kind, ExprKind::Word) && is_number(source.slice(expr.span))
}

impl Execution<'_> {
    fn stepper(&mut self, term: &Term) -> Result<Stepper, Failure> {
        let goal = Goal::of_steps(self.session.settings.strategy, &self.session.settings);
        self.session.last_term = Some(term.clone());
        self.start(term, goal).map(Stepper::new).map_err(|stop| self.stopped(stop))
    }

    /// Lends out the current run, ready for use.
    pub(super) fn with_run<T>(
        &mut self,
        work: impl FnOnce(&mut Self, &mut Stepping) -> Result<T, Failure>,
    ) -> Result<T, Failure> {
        let Some(mut stepping) = self.session.stepping.take() else {
            return Err(self.error("no run is being stepped").help("`:step TERM` starts one").into());
        };
        let ready = stepping.stepper.resume(self.session.settings.memory.bytes(), self.host);
        let result = ready.map_err(|stop| self.stopped(stop)).and_then(|()| work(self, &mut stepping));
        self.session.stepping = Some(stepping);
        result
    }

    pub(super) fn step(&mut self, argument: Option<&Expr>) -> Done {
        let Some(expr) = argument else {
            return match self.session.last_term.clone() {
                Some(term) if self.session.stepping.is_none() => self.start_stepping(&term),
                _ => self.with_run(|this, stepping| this.forward(stepping, 1)),
            };
        };
        if !is_count(expr, &self.source) {
            return self.term(expr).and_then(|term| self.start_stepping(&term));
        }
        let word = self.source.slice(expr.span).to_owned();
        if self.session.stepping.is_none() {
            let help = format!("`:step TERM` starts one, and `:step ({word})` steps the numeral");
            return Err(self.error("no run is being stepped").help(help).into());
        }
        let steps = parse_count(&word).map_err(|problem| self.error(problem))?;
        self.with_run(|this, stepping| this.forward(stepping, steps))
    }

    fn start_stepping(&mut self, term: &Term) -> Done {
        self.session.stepping = Some(Stepping { stepper: self.stepper(term)?, phase: Phase::Going });
        self.with_run(Self::show_step)?;
        if self.channel == Channel::Prompt && self.session.waiting() == Waiting::Run {
            self.confirm("Enter steps, `:back` undoes, `:view` changes the size of a step, `:continue` ends.");
        }
        Ok(())
    }

    fn forward(&mut self, stepping: &mut Stepping, steps: u64) -> Done {
        if stepping.phase == Phase::Ended {
            self.report(Report::Remark("The run is over. `:back` goes back into it, and `:step TERM` starts another."));
            return Ok(());
        }
        stepping.pass_value();
        let (view, allowance) = (self.session.settings.view, self.session.settings.allowance());
        let (rounds, stride) = if (1..=STEPS_SHOWN).contains(&steps) { (steps, 1) } else { (1, steps) };
        for _ in 0..rounds {
            let made =
                stepping.stepper.forward(view, stride, allowance, self.host).map_err(|stop| self.stopped(stop))?;
            if made > 1 {
                self.report(Report::Remark(&format!("{} later:", counted(made, "step"))));
            }
            self.show_step(stepping)?;
            if stepping.phase != Phase::Going {
                break;
            }
        }
        Ok(())
    }

    /// Shows where the run stands, and its answer if that is the end.
    pub(super) fn show_step(&mut self, stepping: &mut Stepping) -> Done {
        let step = stepping.stepper.show(self.session.settings.view, self.context());
        self.report(Report::Step(&step));
        stepping.phase = Phase::Going;
        if step.is_last { self.finish_run(stepping, false) } else { Ok(()) }
    }

    /// Gives the run's answer. The stepper stays where it is, unless told to `follow` to the run's end.
    fn finish_run(&mut self, stepping: &mut Stepping, follow: bool) -> Done {
        let allowance = self.session.settings.allowance();
        let mut run = stepping.stepper.run().clone();
        let end = run.position().saturating_add(allowance);
        let mut stopped = run.run_to(end, self.host).err();
        stepping.phase = if run.is_finished() { Phase::Ended } else { Phase::Paused };
        if follow {
            stepping.stepper.take_over(&run);
        }
        if run.is_finished() {
            let (reached, cost) = (if run.goal() == Goal::Value { "value" } else { "normal form" }, run.machine.cost());
            let [beta, sigma, epsilon] = [cost.beta(), cost.sigma(), cost.epsilon()].map(grouped);
            self.report(Report::Remark(&format!(
                "The {reached} is reached: {beta} β, {sigma} σ, {epsilon} ε. The answer:"
            )));
            run.aim_for(Goal::of_answer(&self.session.settings));
            stopped = run.run_to(end, self.host).err();
        }
        let evaluation = run.evaluation(stopped, u64::MAX);
        let can_go_on = stepping.phase == Phase::Ended && stepping.stepper.run().goal() == Goal::Value;
        let is_worth_it = evaluation.total.beta() > evaluation.cost.beta();
        self.announce(evaluation, None)?;
        if can_go_on && is_worth_it {
            stepping.phase = Phase::AtValue;
            self.confirm("The answer took more β-steps, under λ. `:step` goes on into those.");
        }
        Ok(())
    }

    pub(super) fn back(&mut self, words: Option<&str>) -> Done {
        let steps = words.map_or(Ok(1), parse_count).map_err(|problem| self.error(problem))?;
        self.with_run(|this, stepping| {
            if stepping.stepper.run().position() == 0 {
                this.report(Report::Remark("The run is at its start."));
                return Ok(());
            }
            if steps > 0 {
                stepping
                    .stepper
                    .back(this.session.settings.view, steps, this.host)
                    .map_err(|stop| this.stopped(stop))?;
            }
            this.show_step(stepping)
        })
    }

    pub(super) fn continue_run(&mut self) -> Done {
        self.with_run(|this, stepping| {
            stepping.pass_value();
            this.finish_run(stepping, true)
        })
    }

    pub(super) fn trace(&mut self, term: &Term, target: Target<'_>) -> Done {
        let stepper = self.stepper(term)?;
        let (context, host) = self.split();
        let steps = match context.settings.log_traces && target.is_none() {
            true => stepper.log(context, host).map(Steps::Logged),
            false => stepper.trace(context, host).map(Steps::Shown),
        };
        let steps = steps.map_err(|stop| self.stopped(stop))?;
        let evaluation = self.evaluate(term);
        let (Steps::Shown(trace), Some(_)) = (&steps, target) else { return self.announce(evaluation, Some(&steps)) };
        self.export(Export::Trace(trace, &evaluation), target)?;
        // The file tells of a run that never ends, so that is no failure here.
        let is_endless = evaluation.value.is_none() && evaluation.stopped != Some(Stop::Interrupt);
        if is_endless { Ok(()) } else { self.record(evaluation) }
    }
}
