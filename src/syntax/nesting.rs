//! Refusing what is nested too deeply, from its tokens alone. The parser would find out only with its stack spent.

use super::error::{SyntaxError, SyntaxErrorKind};
use super::lexeme::{Keyword, Lexeme, LexemeKind};
use crate::base::limits::MAX_NESTING;

/// It follows no layout and no grammar, and where it is in doubt it counts too few. The parser counts exactly.
pub fn check_nesting(tokens: &[Lexeme]) -> Result<(), SyntaxError> {
    // The depth just inside each bracket, `let` or `if` that is open.
    let (mut depth, mut open, mut in_binders) = (0_u32, Vec::new(), false);
    for (token, next) in tokens.iter().zip(&tokens[1..]) {
        let innermost = open.last().copied().unwrap_or(0);
        match (token.kind, token.keyword) {
            (LexemeKind::Open | LexemeKind::OpenList | LexemeKind::OpenBrace | LexemeKind::LocalLet, _)
            | (_, Some(Keyword::If)) => {
                depth += 1;
                open.push(depth);
            }
            (LexemeKind::Close | LexemeKind::CloseList | LexemeKind::CloseBrace, _) => {
                depth = open.pop().map_or(0, |inside| inside - 1)
            }
            (LexemeKind::In, _) | (_, Some(Keyword::Else)) => depth = open.pop().unwrap_or(0),
            (LexemeKind::FatArrow, _) => depth += 1,
            (LexemeKind::Dot | LexemeKind::Colon, _) if in_binders => depth += 1,
            (LexemeKind::Lambda, _) | (LexemeKind::Word, None) => {}
            _ => depth = innermost,
        }
        if next.indent.is_some() && token.kind.may_end_a_term() && token.keyword.is_none() {
            depth = open.last().copied().unwrap_or(0);
        }
        in_binders = token.kind == LexemeKind::Lambda || (in_binders && token.kind == LexemeKind::Word);
        if depth > MAX_NESTING {
            return Err(SyntaxError { found: *next, previous: token.span, kind: SyntaxErrorKind::TooDeep });
        }
    }
    Ok(())
}
