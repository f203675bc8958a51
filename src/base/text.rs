//! Text marked by meaning, which the terminal, LaTeX and HTML each style in their own way.

use std::borrow::Cow;
use std::fmt;

use unicode_width::UnicodeWidthStr;

/// What a piece of text means, which decides its style.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    Plain,
    Quiet,
    Strong,
    /// Something to type, quoted in prose.
    Code,
    /// The user's own text, which is never respelled.
    Verbatim,
    Lambda,
    Bound,
    Free,
    Defined,
    Number,
    /// The name of an environment, a heap or a heap cell.
    Address,
    /// A bracket that shows where the token, the window or a redex is.
    Mark,
    /// The bracket at the cursor, or the one that it is paired with.
    Partner,
    Beta,
    Sigma,
    Epsilon,
    Good,
    Warning,
    Error,
}

/// Whether a piece of text is highlighted or dimmed, whatever its role.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Emphasis {
    #[default]
    None,
    Focus,
    /// An aside.
    Quiet,
}

/// Links a bound variable to its binder, which is the nearest earlier binder with the same number.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum BinderLink {
    #[default]
    None,
    Binder(u16),
    Variable(u16),
}

/// The characters that output may use.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Charset {
    #[default]
    Unicode,
    Ascii,
}

/// A stretch of [`Text`] that is all marked alike.
#[derive(Clone, Copy)]
pub struct Piece<'a> {
    pub role: Role,
    pub emphasis: Emphasis,
    pub link: BinderLink,
    pub text: &'a str,
}

impl<'a> Piece<'a> {
    /// The text as it may be shown: in `charset`, and with no raw control character.
    pub fn spelled(self, charset: Charset) -> Cow<'a, str> {
        let users_own = matches!(self.role, Role::Bound | Role::Free | Role::Defined | Role::Verbatim);
        match charset {
            Charset::Ascii if self.role == Role::Lambda => self.text.replace('λ', "\\").into(),
            Charset::Ascii if !users_own => to_ascii(&printable(self.text)).into(),
            _ => printable(self.text),
        }
    }
}

/// One line of marked text.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Text {
    text: String,
    /// Where each piece ends, and how it is marked.
    marks: Vec<(usize, Role, Emphasis, BinderLink)>,
}

impl Text {
    pub fn of(role: Role, text: impl AsRef<str>) -> Self {
        Self::default().and(role, text)
    }

    /// Marks `prose` with `role`, except that text between backticks is marked as code.
    pub fn prose(role: Role, prose: &str) -> Self {
        let roles = [role, Role::Code].into_iter().cycle();
        prose.split('`').zip(roles).fold(Self::default(), |text, (part, role)| text.and(role, part))
    }

    pub fn and(mut self, role: Role, text: impl AsRef<str>) -> Self {
        self.push(Piece { role, emphasis: Emphasis::None, link: BinderLink::None, text: text.as_ref() });
        self
    }

    pub fn then(mut self, more: Self) -> Self {
        more.pieces().for_each(|piece| self.push(piece));
        self
    }

    pub fn push(&mut self, Piece { role, emphasis, link, text }: Piece<'_>) {
        if !text.is_empty() {
            self.text.push_str(text);
            self.marks.pop_if(|last| (last.1, last.2, last.3) == (role, emphasis, link));
            self.marks.push((self.text.len(), role, emphasis, link));
        }
    }

    pub fn join(parts: impl IntoIterator<Item = Self>, role: Role, separator: &str) -> Self {
        let joined = parts.into_iter().reduce(|all, part| all.and(role, separator).then(part));
        joined.unwrap_or_default()
    }

    pub fn quietly(mut self) -> Self {
        self.marks.iter_mut().for_each(|(_, _, emphasis, _)| *emphasis = Emphasis::Quiet);
        self
    }

    pub fn pieces(&self) -> impl Iterator<Item = Piece<'_>> {
        self.marks.iter().scan(0, |start, &(end, role, emphasis, link)| {
            Some(Piece { role, emphasis, link, text: &self.text[std::mem::replace(start, end)..end] })
        })
    }

    /// Splits the text into stretches, each with whether it is the focus.
    pub fn stretches(&self) -> Vec<(bool, Self)> {
        let mut stretches: Vec<(bool, Self)> = Vec::new();
        for piece in self.pieces() {
            let is_focus = piece.emphasis == Emphasis::Focus;
            let (_, text) = stretches.pop_if(|(last, _)| *last == is_focus).unwrap_or_default();
            stretches.push((is_focus, text.and(piece.role, piece.text)));
        }
        stretches
    }

    /// The length in bytes.
    pub fn len(&self) -> usize {
        self.text.len()
    }

    pub fn is_empty(&self) -> bool {
        self.text.is_empty()
    }

    /// The number of columns that the text takes on a terminal.
    pub fn width(&self, charset: Charset) -> usize {
        self.spelled(charset).width()
    }

    pub fn spelled(&self, charset: Charset) -> String {
        match charset {
            Charset::Unicode => printable(&self.text).into_owned(),
            Charset::Ascii => self.pieces().map(|piece| piece.spelled(charset)).collect(),
        }
    }
}

impl fmt::Display for Text {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.spelled(Charset::Unicode))
    }
}

/// Replaces each character that could control a terminal by a visible one.
pub fn printable(text: &str) -> Cow<'_, str> {
    let steers = |c: char| c.is_control() || matches!(c, '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}');
    if !text.contains(steers) {
        return text.into();
    }
    let visible = |c| match c {
        '\t' => ' ',
        c if steers(c) => char::REPLACEMENT_CHARACTER,
        c => c,
    };
    text.chars().map(visible).collect()
}

/// Spells out the symbols that dgoi itself prints.
pub fn to_ascii(text: &str) -> String {
    let mut ascii = String::with_capacity(text.len());
    let mut chars = text.chars().peekable();
    while let Some(c) = chars.next() {
        ascii.push_str(match c {
            'λ' if chars.peek().is_some_and(|&next| next.is_alphabetic() || next == '_') => "\\",
            'λ' => "lambda",
            'β' => "beta",
            'σ' => "sigma",
            'ε' => "epsilon",
            'α' => "alpha",
            'δ' => "delta",
            'η' => "eta",
            '┬' | '├' => "+",
            '⟦' => "<<",
            '⟧' => ">>",
            '←' => "<-",
            '→' => "->",
            '↑' => "up",
            '↓' => "down",
            '…' => "...",
            '≡' => "==",
            '≤' => "<=",
            '⋆' | '·' => "*",
            '◇' => "<>",
            '□' | '─' | '–' => "-",
            '│' | '┤' => "|",
            '└' => "+",
            '█' => "#",
            '▓' => "=",
            '░' => ".",
            '×' => "x",
            '›' => ">",
            '✓' => "ok",
            '⟨' => "<",
            '⟩' => ">",
            '↦' => ":=",
            '⊢' => "|-",
            '⇓' => "=>",
            '∅' => "{}",
            '•' => "o",
            '▁' | '▂' => "_",
            '▃' | '▄' => "-",
            '▅' | '▆' => "=",
            '▇' => "#",
            char::REPLACEMENT_CHARACTER => "?",
            _ => {
                ascii.push(c);
                continue;
            }
        });
    }
    ascii
}
