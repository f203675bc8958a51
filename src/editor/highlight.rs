//! Colours: of a line as it is typed, and of a whole document.

use crate::analysis::{Document, Referent};
use crate::base::text::{Role, Text};
use crate::session::commands::table;
use crate::syntax::ast::StatementKind;
use crate::syntax::lexeme::{Lexeme, LexemeKind};
use crate::syntax::sign::StepSign;
use crate::syntax::{Dialect, Span, is_number, lexer};
use crate::term::Scope;

/// `line` as marked text. A bracket at the `cursor` and its partner stand out.
pub fn highlight(line: &str, cursor: Option<usize>, scope: &Scope) -> Text {
    let tokens = lexer::tokens(line, scope.dialect(table::syntax_of));
    let partners = partners(&tokens);
    let touches =
        |index: &usize, edge: fn(&Lexeme) -> usize| Some(edge(&tokens[*index])) == cursor && partners[*index].is_some();
    let indices = || 0..tokens.len();
    let at_cursor = indices()
        .find(|index| touches(index, |token| token.span.start()))
        .or_else(|| indices().find(|index| touches(index, |token| token.span.end())));

    let (mut marked, mut done) = (Text::default(), 0);
    for (index, token) in tokens.iter().enumerate().filter(|(_, token)| token.kind != LexemeKind::End) {
        let text = &line[token.span.range()];
        let is_at_cursor = at_cursor.is_some_and(|at| at == index || partners[at] == Some(index));
        let role = match lexeme_role(token, text, scope.defines_then_or_else()) {
            _ if is_at_cursor => Role::Partner,
            Some(role) => role,
            None if scope.lookup(text).is_some() => Role::Defined,
            None if is_number(text) => Role::Number,
            None => Role::Plain,
        };
        marked = marked.and(Role::Plain, &line[done..token.span.start()]).and(role, text);
        done = token.span.end();
    }
    marked.and(Role::Plain, &line[done..])
}

/// The role of each span of `document` that has one, in order. A word's role depends on what it refers to.
pub fn colours(document: &Document) -> Vec<(Span, Role)> {
    let word_role = |(span, referent): &(Span, Referent)| match referent {
        Referent::Binder(_) => (*span, Role::Bound),
        Referent::Definition(_) => (*span, Role::Defined),
        Referent::Numeral(_) => (*span, Role::Number),
        Referent::Free => (*span, Role::Free),
    };
    let mut colours = Vec::new();
    for (statement, _) in &document.statements {
        colours.extend(statement.references.words().map(word_role));
    }
    for statement in &document.program.statements {
        if let StatementKind::Derivation(derivation) = &statement.kind {
            colours.push((Span::new(statement.span.start()..statement.span.start() + "eval".len()), Role::Lambda));
            colours.extend(derivation.steps.iter().map(|step| (step.sign_span, Role::Beta)));
        }
    }
    let dialect = Dialect { commands: table::syntax_of, ..Dialect::PLAIN };
    let source = document.source();
    for lexeme in lexer::tokens(source.text(), if document.program.is_elsas() { dialect.for_elsa() } else { dialect }) {
        let role = lexeme_role(&lexeme, source.slice(lexeme.span), false)
            .filter(|role| !matches!(role, Role::Plain | Role::Error));
        colours.extend(role.map(|role| (lexeme.span, role)));
    }
    // The sort is stable, so where two spans start together, the role from the analysis wins.
    colours.retain(|(span, _)| !span.range().is_empty());
    colours.sort_by_key(|(span, _)| span.start());
    colours.dedup_by(|(later, _), (earlier, _)| later.start() < earlier.end());
    colours
}

/// The role of a lexeme, unless it is a name or a number.
fn lexeme_role(lexeme: &Lexeme, text: &str, then_is_a_name: bool) -> Option<Role> {
    Some(match lexeme.kind {
        LexemeKind::Word if lexeme.keyword.is_none() || then_is_a_name => return None,
        LexemeKind::Word
        | LexemeKind::Lambda
        | LexemeKind::Dot
        | LexemeKind::Let
        | LexemeKind::LocalLet
        | LexemeKind::In => Role::Lambda,
        LexemeKind::Command | LexemeKind::Redirect => Role::Code,
        LexemeKind::Comment | LexemeKind::UnclosedComment => Role::Quiet,
        // These are parts of the signs of a derivation.
        LexemeKind::Stray if text != "~" && StepSign::at_start_of(text).is_none() => Role::Error,
        _ => Role::Plain,
    })
}

/// For each bracket, the one that it is paired with.
fn partners(tokens: &[Lexeme]) -> Vec<Option<usize>> {
    let (mut partners, mut open) = (vec![None; tokens.len()], Vec::new());
    for (index, token) in tokens.iter().enumerate() {
        let opener = match token.kind {
            LexemeKind::Open | LexemeKind::OpenList => {
                open.push(index);
                continue;
            }
            LexemeKind::Close => LexemeKind::Open,
            LexemeKind::CloseList => LexemeKind::OpenList,
            _ => continue,
        };
        if let Some(partner) = open.pop_if(|partner| tokens[*partner].kind == opener) {
            (partners[index], partners[partner]) = (Some(partner), Some(index));
        }
    }
    partners
}
