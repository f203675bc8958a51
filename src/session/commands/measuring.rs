//! `:compare` and `:growth`.

use super::command::{Command, Handler, Subject};
use crate::analysis::WrittenTerm;
use crate::base::limits::{MAX_NUMERAL, MAX_POINTS};
use crate::run::{Comparison, Growth};
use crate::session::error::{BadArgument, Done};
use crate::session::host::{Export, Report};
use crate::session::remark::Note;
use crate::session::reply::Reply;
use crate::session::runs::Runs;
use crate::settings::Strategy;
use crate::syntax::ast::{Family, FileName};
use crate::term::Name;

pub const COMPARE: Command = Command {
    name: "compare",
    arguments: "[TERM]",
    summary: "run every strategy, side by side",
    details: "Shows time and space, and token passing beside the strategies. The runs share 1.7 seconds, so one \
              that loops holds up no other. Alone, it takes the last term.",
    example: ":compare (λx. x x) (I I)",
    handler: Handler::Term(compare),
    ..Command::USUAL
};

pub const GROWTH: Command = Command {
    name: "growth",
    arguments: "n 1..8 TERM [> FILE]",
    summary: "tabulate and plot cost against n",
    details: "Runs TERM to its normal form with each numeral in the range for `n`, under each strategy. \
              `:set measure` chooses what is shown: `beta`, `sigma`, `epsilon`, `delta`, `total`, `space`, or `bound`, \
              which is the transitions over |t|·β. `total` and `space` show token passing too. A `.csv` file gets the \
              counts, and an `.svg` file gets the plot.",
    example: ":growth n 1..6 n (λx. and x x) true",
    handler: Handler::Family(growth),
    ..Command::USUAL
};

fn compare(Subject { term, .. }: &Subject, _: &mut Runs, reply: &mut Reply<'_>) -> Done {
    let strategies = if reply.context.channel.is_interactive() { &Strategy::ALL[..] } else { &Strategy::ON_MACHINE };
    let comparison = Comparison::of(term, strategies, reply.settings(), reply.watch())?;
    reply.tell(Report::Comparison(&comparison))
}

fn growth(family: &Family<WrittenTerm>, file: Option<&FileName>, reply: &mut Reply<'_>) -> Done {
    let WrittenTerm { place, term } = &family.term;
    let number =
        |end| place.source.slice(end).parse().ok().filter(|&end| end <= MAX_NUMERAL).ok_or(BadArgument::RangeEnd);
    let (first, last) = (number(family.range[0])?, number(family.range[1])?);
    if last < first || last - first >= MAX_POINTS {
        return Err(BadArgument::Range.into());
    }
    let variable = Name::from(place.source.slice(family.variable));
    if term.is_closed() {
        reply.note(&Note::UnusedParameter(variable.clone()));
    }
    let growth = Growth::of(term, variable, first..=last, reply.settings(), reply.watch())?;
    if file.is_some() { reply.export(Export::Growth(&growth), file) } else { reply.tell(Report::Growth(&growth)) }
}
