use super::answer::Response;
use super::question::{Question, QuestionGenerator};
use super::topic::Topic;
use crate::print::{Printer, Style};
use crate::run::Unwatched;
use crate::term::{Scope, Term};
use crate::testing::printer;

/// Spellings of the right answer, and a wrong one.
fn answers(question: &Question, printer: Printer<'_>) -> (Vec<String>, String) {
    let spelled = |term: &Term, style| Printer { style, ..printer }.print(term, 100).text.to_string();
    let spellings = |term: &Term| {
        let usual = spelled(term, Style::Compact);
        let terse = format!("-> {}", usual.replace(' ', "").replace("where", " where ").replace('λ', "\\"));
        (vec![spelled(term, Style::Bracketed), terse, usual.clone()], format!("({usual}) a"))
    };
    let one_of = |right: &str, wrong: &str, swapped| {
        if swapped { (vec![wrong.into()], right.into()) } else { (vec![right.into()], wrong.into()) }
    };
    match question {
        Question::Step { result, .. } | Question::Substitution { result, .. } => spellings(result),
        Question::Normal(terms) => spellings(terms.last().unwrap()),
        Question::Free(term) => {
            let free: Vec<_> = term.free_variables().iter().rev().map(ToString::to_string).collect();
            (vec![free.join(" and "), format!("{{{}}}", free.join(", ")), free.concat()], "none".into())
        }
        Question::Alpha([one, other], _) => one_of("Yes.", "n", !one.is_alpha_equivalent(other)),
        Question::Work([by_name, by_value]) => one_of("call by name", "CBV", by_value.len() < by_name.len()),
        Question::Sharing([by_need, by_name]) => {
            (vec![(by_need.len() - 1).to_string()], (by_name.len() - 1).to_string())
        }
        Question::Redex { right, .. } | Question::Token { right, .. } => {
            (vec![(right + 1).to_string()], if *right == 0 { "2" } else { "1" }.into())
        }
    }
}

#[test]
fn each_spelling_of_the_right_answer_is_right_and_another_answer_is_wrong() {
    let scope = Scope::default();
    for topic in Topic::ALL {
        let mut generator = QuestionGenerator::new(Some(topic), 2017);
        for _ in 0..60 {
            let question = generator.question(&printer(&scope));
            let mark = |answer: &str| question.mark(answer, &scope, &mut Unwatched).unwrap();
            let (right, wrong) = answers(&question, printer(&scope));
            right.iter().for_each(|answer| assert!(matches!(mark(answer), Response::Right), "{topic:?}: {answer}"));
            assert!(matches!(mark(&wrong), Response::Wrong(_)), "{topic:?}: {wrong}");
            assert!(matches!(mark("x[x := !"), Response::NoAnswer(_)));
        }
    }
}
