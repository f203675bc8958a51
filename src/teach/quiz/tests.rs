use super::question::{Question, QuestionGenerator};
use super::topic::Topic;
use crate::print::{Printer, Style};
use crate::run::Unwatched;
use crate::settings::Strategy;
use crate::teach::short_answer::Response;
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
        Question::Brackets(term) => (vec![spelled(term, Style::Bracketed)], spelled(term, Style::AsWritten)),
        Question::Indices(term) => {
            let indexed = spelled(term, Style::DeBruijn);
            (vec![indexed.replace('.', ""), indexed.clone()], indexed.replace('1', "0"))
        }
        Question::Count(_, terms) => (vec![(terms.len() - 1).to_string()], terms.len().to_string()),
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

#[test]
fn no_two_redexes_to_choose_from_are_alike_and_the_right_one_has_no_fixed_place() {
    let scope = Scope::default();
    let mut places_by_name = Vec::new();
    for seed in 1100..1200 {
        let mut generator = QuestionGenerator::new(Some(Topic::Redex), seed);
        for _ in 0..4 {
            let Question::Redex { term, strategy, redexes, right } = generator.question(&printer(&scope)) else {
                panic!("the topic is redex")
            };
            let choices: Vec<_> = redexes.iter().map(|redex| term.subterm(&redex.path)).collect();
            assert!(
                choices.iter().all(|one| choices.iter().filter(|other| one.is_alpha_equivalent(other)).count() == 1)
            );
            if matches!(strategy, Strategy::Name | Strategy::Normal) {
                places_by_name.push(right);
            }
        }
    }
    let first = places_by_name.iter().filter(|&&place| place == 0).count();
    assert!((30..60).contains(&(100 * first / places_by_name.len())), "{places_by_name:?}");
}
