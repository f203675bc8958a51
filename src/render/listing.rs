//! The lists of strategies, views, settings and definitions.

use indexmap::IndexMap;

use super::layout::{Align, described, hanging, spaces};
use super::screen::Screen;
use crate::base::phrases::{counted, grouped};
use crate::base::text::{Role, Text};
use crate::print::{Printer, fit};
use crate::settings::{Folding, Setting, Strategy, View};
use crate::term::{Definition, Kind, Origin, Term};

/// The limit on lines of a definition that `:info` shows.
const INFO_LINES: usize = 20;
/// The limit on the user's own definitions that `:defs` lists on a terminal.
const DEFINITIONS_SHOWN: usize = 100;

fn choice(name: &str, is_chosen: bool, description: &str) -> (Text, Text) {
    (
        Text::of(Role::Good, if is_chosen { "› " } else { "  " }).and(Role::Code, name),
        Text::of(Role::Plain, description),
    )
}

pub fn strategies(screen: Screen<'_>) -> Vec<Text> {
    let row = |strategy: Strategy| {
        let description = match strategy {
            Strategy::Need => "call-by-need: an argument is evaluated at its first use, and shared",
            Strategy::LeftToRight => "call-by-value, left to right: the function, then the argument",
            Strategy::RightToLeft => "call-by-value, right to left: the argument, then the function",
            Strategy::Name => "call-by-name: an argument is evaluated afresh at each use",
            Strategy::Normal => "normal order: call-by-name, whose steps go on under λ",
            Strategy::Applicative => "applicative order: the leftmost innermost redex, also under λ",
            Strategy::Head => "head reduction: the head redex, also under λ",
        };
        choice(strategy.name(), strategy == screen.context.settings.strategy, description)
    };
    screen.two_columns(Strategy::ALL.map(row))
}

pub fn views(screen: Screen<'_>) -> Vec<Text> {
    let row = |&view: &View| {
        let description = match view {
            View::Token => "a step is one transition of the machine",
            View::Rule => "a step is one of Muroya and Ghica's ten rules on terms",
            View::Beta => "a step is one β-step, as :reduce shows it",
            View::Pass => "a step is one move of a token that never rewrites",
            View::Env => "a step is one rule of Krivine's, the CEK or Sestoft's machine",
            View::Tree => "a step opens one judgement of a big-step derivation",
        };
        choice(view.name(), view == screen.context.settings.view, description)
    };
    screen.two_columns(View::ALL.iter().map(row))
}

pub fn settings(settings: &[Setting], screen: Screen<'_>) -> Vec<Text> {
    let row = |&setting: &Setting| {
        let cells =
            vec![Text::of(Role::Code, setting.name()), Text::of(Role::Plain, screen.context.settings.get(setting))];
        (cells, Text::of(Role::Quiet, summary(setting)))
    };
    described(&[Align::Left; 2], settings.iter().map(row).collect(), screen.width(), screen.charset())
}

pub fn definitions(screen: Screen<'_>) -> Vec<Text> {
    let mut modules: IndexMap<&str, Vec<Text>> = IndexMap::new();
    let mut own = Vec::new();
    for definition in screen.context.scope.iter() {
        match definition.origin {
            Origin::Bundled(module) => {
                modules.entry(module).or_default().push(Text::of(Role::Defined, &*definition.name))
            }
            Origin::Lesson => modules.entry("tutorial").or_default().push(Text::of(Role::Defined, &*definition.name)),
            _ => own.push(definition),
        }
    }
    let row = |(module, names)| (Text::of(Role::Quiet, module), Text::join(names, Role::Plain, " "));
    let mut lines = screen.two_columns(modules.into_iter().map(row));
    let left_out = screen.columns.map_or(0, |_| own.len().saturating_sub(DEFINITIONS_SHOWN));
    if left_out > 0 {
        lines.extend(screen.prose(
            Role::Quiet,
            &format!("… {} of your own; `:save FILE` writes them all", counted(left_out as u64, "earlier one")),
        ));
    }
    lines.extend(own[left_out..].iter().map(|definition| equation(definition, 1, screen)));
    if lines.is_empty() {
        screen.prose(Role::Quiet, "Nothing is defined. `let name = term` defines a name.")
    } else {
        lines
    }
}

/// `name = term`, in at most `lines` lines.
fn equation(definition: &Definition, lines: usize, screen: Screen<'_>) -> Text {
    let lead = Text::of(Role::Defined, &*definition.name).and(Role::Plain, " = ");
    let term = match definition.term.kind() {
        // A recursive definition is shown as it was written: with its own name in place of the fixed-point combinator.
        Kind::Application(_, function) if definition.is_recursive() => match function.kind() {
            Kind::Abstraction(binder, body) => body.instantiate(&mut |_| Term::free(binder.name.clone())),
            _ => definition.term.clone(),
        },
        _ => definition.term.clone(),
    };
    let room = lines * screen.room(lead.width(screen.charset()));
    let printer = Printer { folding: Folding::Folded, ..screen.context.printer(screen.context.settings.strategy) };
    lead.then(fit(&term.into(), &printer, room, screen.charset()))
}

pub fn info(definition: &Definition, screen: Screen<'_>) -> Vec<Text> {
    let mut lines = vec![equation(definition, INFO_LINES, screen)];
    let comment = definition.place.as_ref().map(|place| place.comment_above()).unwrap_or_default();
    // Indented lines are examples, and keep their shape.
    for lines_alike in comment.chunk_by(|above, below| !above.starts_with(' ') && !below.starts_with(' ')) {
        match lines_alike {
            [example] if example.starts_with(' ') => lines.push(spaces(2).and(Role::Code, example)),
            prose => lines.extend(hanging(
                spaces(2),
                &Text::of(Role::Plain, prose.join(" ")),
                screen.width(),
                screen.charset(),
            )),
        }
    }
    let origin = match (&definition.origin, &definition.place) {
        (Origin::Bundled(module), _) => format!("from the module {module}"),
        (Origin::Lesson, _) => "from the tutorial".to_owned(),
        (Origin::File(_), Some(place)) => format!("from {}, line {}", place.source.name(), place.line()),
        (_, None) => "the last result".to_owned(),
        (Origin::Typed | Origin::BuiltIn, _) => "your own".to_owned(),
    };
    let recursive = if definition.is_recursive() { "; recursive" } else { "" };
    lines.push(Text::of(Role::Quiet, format!("  size {}{recursive}; {origin}", grouped(definition.term.size()))));
    lines
}

fn summary(setting: Setting) -> &'static str {
    match setting {
        Setting::Strategy => "as :strategy",
        Setting::View => "what one step is: token, rule, beta, pass, env or tree",
        Setting::Limit => "transitions allowed for one term; 0 is no limit",
        Setting::Memory => "the most that one run may take",
        Setting::Weak => "stop at the value, and do not go on under λ",
        Setting::Eta => "normal forms are βη-normal",
        Setting::Fold => "print names, numbers, lists and pairs as such",
        Setting::Unfold => "a reduction unfolds a name on a line of its own",
        Setting::Letters => "each letter is a variable, as in λxy.yx",
        Setting::Cost => "show the cost after each answer",
        Setting::Trace => "the most steps that a trace shows",
        Setting::Measure => "for :growth: beta, sigma, epsilon, delta, total or bound",
        Setting::Ascii => "print no symbols beyond ASCII",
    }
}
