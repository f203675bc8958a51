//! Marking a line as it is typed.

use crate::base::text::{Role, Text};
use crate::syntax::lexeme::{Lexeme, LexemeKind};
use crate::syntax::{is_number, lexer};
use crate::term::Scope;

/// `line`, marked. A bracket at the `cursor` and its partner stand out.
pub fn highlight(line: &str, cursor: Option<usize>, scope: &Scope) -> Text {
    let tokens = lexer::tokens(line, scope.dialect());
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
        let role = match token.kind {
            _ if at_cursor.is_some_and(|at| at == index || partners[at] == Some(index)) => Role::Partner,
            LexemeKind::Word if token.keyword.is_some() && !scope.dialect().then_is_a_name => Role::Lambda,
            LexemeKind::Word if scope.lookup(text).is_some() => Role::Defined,
            LexemeKind::Word if is_number(text) => Role::Number,
            LexemeKind::Lambda | LexemeKind::Dot | LexemeKind::Let | LexemeKind::LocalLet | LexemeKind::In => {
                Role::Lambda
            }
            LexemeKind::Command | LexemeKind::Redirect => Role::Code,
            LexemeKind::Comment | LexemeKind::UnclosedComment => Role::Quiet,
            // These two are signs of a derivation.
            LexemeKind::Stray if !matches!(text, "~" | "↠") => Role::Error,
            _ => Role::Plain,
        };
        marked = marked.and(Role::Plain, &line[done..token.span.start()]).and(role, text);
        done = token.span.end();
    }
    marked.and(Role::Plain, &line[done..])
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
