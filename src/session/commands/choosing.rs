//! The commands that show and change settings: `:strategy`, `:view` and `:set`.

use super::command::{Command, Handler};
use super::stepping;
use crate::session::error::{BadArgument, Done};
use crate::session::execution::Execution;
use crate::session::host::Report;
use crate::session::remark::Remark;
use crate::settings::{Change, Setting};
use crate::syntax::Effect;

pub const STRATEGY: Command = Command {
    name: "strategy",
    arguments: "[S]",
    summary: "choose how the next redex is found",
    details: "Alone, it lists the strategies. `value` means `ltr`; `cbv`, `cbn` and long names such as \
              `call-by-need` work too.",
    example: ":strategy name",
    handler: Handler::Words(|value, execution| choose(Setting::Strategy, value, Report::Strategies, execution)),
    effect: Effect::Set(Some(Setting::Strategy)),
    choices: Some(|| Setting::Strategy.choices()),
};

pub const VIEW: Command = Command {
    name: "view",
    arguments: "[VIEW]",
    summary: "choose what one step is",
    details: "Alone, it lists the views. `token`, `rule` and `beta` show one run, and may change in the middle of \
              it. `pass`, `env` and `tree` each run the term on another machine, from the start.",
    example: ":view beta",
    handler: Handler::Words(|value, execution| choose(Setting::View, value, Report::Views, execution)),
    effect: Effect::Set(Some(Setting::View)),
    choices: Some(|| Setting::View.choices()),
};

pub const SET: Command = Command {
    name: "set",
    arguments: "[NAME VALUE]",
    summary: "show or change a setting",
    details: "Alone, it lists the settings and says what each does.",
    example: ":set limit 1000",
    handler: Handler::Words(set),
    effect: Effect::Set(None),
    choices: Some(|| Setting::ALL.iter().map(|setting| setting.name()).collect()),
};

/// Changes `setting`, or with no value shows the `list` of its values.
fn choose(setting: Setting, value: Option<&str>, list: Report<'_>, execution: &mut Execution<'_>) -> Done {
    match value {
        Some(value) => apply(setting, setting.changed_to(value).map_err(BadArgument::Value)?, execution),
        None => execution.reply().tell(list),
    }
}

fn set(words: Option<&str>, execution: &mut Execution<'_>) -> Done {
    let Some(words) = words else { return execution.reply().tell(Report::Settings(Setting::ALL)) };
    match Setting::parse_with_value(words).map_err(BadArgument::Value)? {
        (setting, Some(change)) => apply(setting, change, execution),
        (setting, None) => execution.reply().tell(Report::Settings(&[setting])),
    }
}

fn apply(setting: Setting, change: Change, execution: &mut Execution<'_>) -> Done {
    execution.session.change(change);
    execution.inquire(|runs, reply| {
        let was_stepping = runs.is_stepping();
        let remark = match change {
            Change::View(_) if was_stepping => return stepping::change_view(runs, reply),
            Change::Strategy(strategy) => {
                let dropped = runs.stepping.take_if(|stepping| stepping.stepper.run().strategy() != strategy);
                Remark::StrategyChanged { dropped_a_run: dropped.is_some() && was_stepping }
            }
            _ => Remark::SettingChanged(setting),
        };
        // In a lesson the command has just been explained, and lines are scarce.
        if reply.is_at_prompt() {
            reply.remark(remark);
        }
        Ok(())
    })
}
