//! Other languages' words for `let`. Each is also a name that a user may define, with parameters.

use rustc_hash::FxHashMap;

use super::ast::{Binding, Statement, StatementKind};
use super::lexeme::{Lexeme, LexemeKind};
use super::source::Span;
use super::word::is_word_char;

/// Nobody would call a function by one of these.
const UNLIKELY_NAMES: [&str; 5] = ["def", "define", "defn", "defun", "letrec"];
const LIKELY_NAMES: [&str; 5] = ["val", "var", "const", "fun", "fn"];

pub fn may_declare(word: &str) -> bool {
    UNLIKELY_NAMES.contains(&word) || LIKELY_NAMES.contains(&word)
}

/// Reads `def f = t` as the definition of `f`, wherever it cannot be meant as that of `def`.
pub fn take_keywords(statements: &mut [Statement], tokens: &[Lexeme], text: &str) {
    let word = |span: Span| &text[span.range()];
    let candidate = |statement: &Statement| match &statement.kind {
        StatementKind::Definition(Binding { name, parameters, .. })
            if name.start() == statement.span.start() && may_declare(word(*name)) && !parameters.is_empty() =>
        {
            Some(word(*name))
        }
        _ => None,
    };
    // For each such word, how many statements it starts, and how often it stands at all.
    let mut counts: FxHashMap<&str, (usize, usize)> = FxHashMap::default();
    statements.iter().filter_map(candidate).for_each(|keyword| counts.entry(keyword).or_default().0 += 1);
    for token in tokens.iter().take(if counts.is_empty() { 0 } else { usize::MAX }) {
        counts.entry(word(token.span)).and_modify(|(_, uses)| *uses += 1);
    }
    for statement in statements {
        let Some((keyword, &(starts, uses))) = candidate(statement).and_then(|word| Some((word, counts.get(word)?)))
        else {
            continue;
        };
        let StatementKind::Definition(binding) = &mut statement.kind else { continue };
        let body = &tokens[tokens.partition_point(|token| token.span.start() < binding.body.span.start())..];
        let body = &body[..body.partition_point(|token| token.span.start() < binding.body.span.end())];
        let name = word(binding.parameters[0]);
        let is_unused = body.iter().all(|token| word(token.span) != name);
        let is_namelike = name.chars().count() > 1 || name.starts_with(char::is_uppercase);
        let is_foreign = body.iter().any(|token| token.kind == LexemeKind::FatArrow);
        let declares = match keyword {
            _ if is_foreign || (starts > 1 && uses == starts) => true,
            _ if uses > starts => false,
            "letrec" => true,
            _ if UNLIKELY_NAMES.contains(&keyword) => is_unused || is_namelike,
            _ => is_unused && binding.parameters.len() == 1 && (is_namelike || keyword != "const"),
        };
        if declares {
            (binding.name, binding.parameters) = (binding.parameters[0], binding.parameters[1..].into());
        }
    }
}

/// A comment such as `#two = …`, which in some tools is a definition.
pub fn definition_in_comment(text: &str) -> Option<Span> {
    let mut starts = std::iter::once(0).chain(text.match_indices('\n').map(|(at, _)| at + 1));
    starts.find_map(|start| {
        let after = text[start..].strip_prefix('#')?;
        let rest = after.trim_start_matches(is_word_char);
        let defines = ["=", ":="].iter().any(|sign| rest.trim_start_matches(' ').starts_with(sign));
        (rest.len() < after.len() && defines).then(|| Span::new(start..text.len() - rest.len()))
    })
}
