//! A quiz as a worksheet, with its model answers.

use super::quiz::{command, substitution, title};
use crate::analysis::Context;
use crate::base::signature::SIGNATURE;
use crate::print::{Printer, Style};
use crate::settings::{Settings, Strategy};
use crate::teach::quiz::{QuizPlan, WorksheetForm};
use crate::term::{Scope, Term};

/// More than any question has.
const NODES: usize = 500;

/// The command that sets the worksheet again comes last, where the class's copy does not keep it.
pub fn worksheet(questions: &[WorksheetForm], plan: QuizPlan, context: Context<'_>) -> String {
    // The file is read with none of the session's definitions and settings.
    let (scope, settings) = (Scope::default(), Settings { charset: context.settings.charset, ..Settings::default() });
    let context = Context { scope: &scope, settings: &settings, ..context };
    let mut text = format!("-- {SIGNATURE}.\n");
    for (number, question) in (1..).zip(questions) {
        text.push('\n');
        if let WorksheetForm::Count(strategy, _) | WorksheetForm::Reduce(strategy, _) = question {
            text += &format!(":strategy {strategy}\n");
        }
        let [words, ask, answer] = parts(question, number, context);
        text += &format!("-- {number}. {words}\n:ask {ask}\n{answer}\n");
    }
    text + &format!("\n-- Set by `{}`.\n", command(plan))
}

/// The title of a question, what follows its `:ask`, and its model answer.
fn parts(question: &WorksheetForm, number: usize, context: Context<'_>) -> [String; 3] {
    let charset = context.settings.charset;
    let styled = |term: &Term, style| {
        Printer { style, ..context.printer(Strategy::Normal) }.print(term, NODES).text.spelled(charset)
    };
    let shown = |term: &Term| styled(term, Style::AsWritten);
    let short = |words: &str, ask: String, answer: String| [words.into(), ask, format!(":answer {answer}")];
    match question {
        WorksheetForm::Free(term) => {
            let free: Vec<_> = term.free_variables().iter().map(ToString::to_string).collect();
            short("Which variables are free?", format!("free {}", shown(term)), free.join(" "))
        }
        WorksheetForm::Brackets(term) => short(
            "Write this term with every bracket.",
            format!("brackets {}", shown(term)),
            styled(term, Style::Bracketed),
        ),
        WorksheetForm::Indices(term) => short(
            "Write this term with de Bruijn indices.",
            format!("indices {}", shown(term)),
            styled(term, Style::DeBruijn),
        ),
        WorksheetForm::Alpha([one, other]) => {
            let answer = if one.is_alpha_equivalent(other) { "yes" } else { "no" };
            short(
                "Are these α-equivalent, yes or no?",
                format!("alpha {} === {}", shown(one), shown(other)),
                answer.into(),
            )
        }
        WorksheetForm::Substitution(redex, result) => {
            let posed = substitution(redex, context).unwrap_or_default().spelled(charset);
            short("Carry out this substitution.", format!("substitution {posed}"), shown(result))
        }
        WorksheetForm::Normal(term, normal) => {
            short("What is the normal form?", format!("normal {}", shown(term)), shown(normal))
        }
        WorksheetForm::Count(strategy, terms) => {
            let words = format!("How many β-steps does {} take?", title(*strategy));
            short(&words, format!("count {}", shown(&terms[0])), (terms.len() - 1).to_string())
        }
        WorksheetForm::Reduce(strategy, terms) => {
            let lines: Vec<_> = terms.iter().map(shown).collect();
            let derivation = format!("eval q{number} :\n     {}", lines.join("\n  -> "));
            [format!("Reduce by {}, a step at a time.", title(*strategy)), format!("reduce {}", lines[0]), derivation]
        }
    }
}
