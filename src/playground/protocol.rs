//! What the page and the interpreter say to each other, as JSON. web/src/shared/protocol.ts has the same types.

use std::collections::BTreeMap;
use std::fmt::Debug;
use std::time::Duration;

use serde::{Deserialize, Serialize};

use super::files::PageFiles;
use crate::base::text::{BinderLink, Charset, Emphasis, Piece, Text};
use crate::editor::EditorPosition;

/// The page, as the interpreter sees it.
pub trait Page {
    fn send(&mut self, event: Event);

    /// The time since some fixed moment.
    fn clock(&self) -> Duration;
}

#[derive(Deserialize)]
#[serde(tag = "kind", rename_all = "camelCase", rename_all_fields = "camelCase")]
pub enum Request {
    /// Brings back the prompt's own definitions.
    Restore {
        definitions: String,
    },
    /// Gives the `stored` definitions with the changes from `before` to `after`, or null if any cannot be read.
    Merge {
        before: String,
        after: String,
        stored: String,
    },
    /// Starts afresh, as an example in course notes.
    BeginExample {
        seed: u32,
    },
    /// Chooses the open sheet, whose definitions shadow the prompt's.
    Open {
        name: String,
        files: PageFiles,
        settings: BTreeMap<String, String>,
        set_aside: Vec<String>,
    },
    Enter {
        text: String,
        author: Author,
        columns: usize,
    },
    /// Stops stepping, picking or the quiz.
    Pause,
    /// Runs the open sheet.
    Check {
        columns: usize,
    },
    /// Gives the open worksheet with a blank for each answer.
    BlankCopy,
    /// Gives the [`Handout`] of the open sheet.
    Handout {
        columns: usize,
    },
    /// Marks a class against the open sheet.
    Mark {
        archive: Archive,
        columns: usize,
    },
    /// The cursor is counted in UTF-16 units, as are the lengths in results.
    Highlight {
        text: String,
        cursor: Option<usize>,
    },
    Complete(Cursor),
    Hover(Cursor),
    /// Asks where the word at the cursor is bound or defined, if that is in the same text.
    Definition(Cursor),
    IsIncomplete {
        text: String,
    },
    Decode {
        bytes: Vec<u8>,
    },
}

/// A zip archive of hand-ins.
#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct Archive {
    pub name: String,
    pub bytes: Vec<u8>,
    /// The numbers of the students whose hand-ins have ended the interpreter in earlier tries.
    pub given_up: Vec<usize>,
}

/// What a link may carry of a sheet.
#[derive(Serialize)]
#[serde(tag = "kind", rename_all = "camelCase")]
pub enum Handout {
    Text {
        text: String,
    },
    /// The reasons why the worksheet has no copy for a class.
    Faults {
        blocks: Vec<Block>,
    },
}

/// A place in the text of one of the page's two editors.
#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct Cursor {
    pub text: String,
    /// In UTF-16 units.
    pub offset: usize,
    pub is_in_sheet: bool,
}

#[derive(Clone, Copy, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "camelCase")]
pub enum Author {
    User,
    Link,
    /// An example may define names, but nothing of it is stored or downloaded.
    Example,
}

/// What is sent while a request is carried out. An event counts even if the rest of the request is stopped.
#[derive(Serialize)]
#[serde(tag = "kind", rename_all = "camelCase", rename_all_fields = "camelCase")]
pub enum Event {
    Blocks {
        blocks: Vec<Block>,
    },
    Progress {
        text: String,
    },
    /// The student of this number, from 1, is about to be marked.
    Marking {
        number: usize,
        of: usize,
    },
    Download {
        name: String,
        contents: String,
    },
    /// The visualiser's page.
    Machine {
        page: String,
    },
    /// What `Restore` and `Open` would need to recreate the current state.
    Definitions {
        definitions: String,
        set_aside: Vec<String>,
    },
    /// `:reset` is about to run, so the next definitions are a change from none.
    Reset,
    /// The settings that differ from their defaults.
    Settings {
        settings: BTreeMap<String, String>,
    },
    Status {
        prompt: String,
        waiting: String,
        strategy: &'static str,
        /// The name and the title of each strategy.
        strategies: Vec<[&'static str; 2]>,
        /// The name and the description of each topic of a quiz.
        topics: Vec<[&'static str; 2]>,
        /// The statement that Share offers.
        shareable: Option<String>,
        /// The entry that opens the tutorial where it is now.
        bookmark: Option<String>,
        /// Each source of definitions or settings, and what it has put in force.
        in_force: Vec<[String; 2]>,
        buttons: Vec<Button>,
    },
    Annotation {
        verdict: AnnotationKind,
        from: Position,
        to: Position,
        blocks: Vec<Block>,
    },
    /// How the open worksheet stands.
    Score {
        score: String,
        questions: Vec<Standing>,
    },
}

#[derive(Serialize)]
pub struct Standing {
    pub line: usize,
    pub verdict: String,
    pub description: String,
}

#[derive(Clone, Serialize)]
pub struct Button {
    pub label: String,
    /// What the button types. A button with no entry pauses.
    pub entry: Option<String>,
}

#[derive(Clone, Copy, Serialize)]
#[serde(rename_all = "camelCase")]
pub enum AnnotationKind {
    Holds,
    Answer,
    Output,
    Note,
    Error,
}

/// A position as the page's editor counts it: lines from 1, and UTF-16 units from 0.
#[derive(Serialize)]
pub struct Position {
    line: usize,
    column: usize,
}

impl From<EditorPosition> for Position {
    fn from(EditorPosition { line, column }: EditorPosition) -> Self {
        Self { line: line + 1, column }
    }
}

#[derive(Serialize)]
#[serde(tag = "kind", rename_all = "camelCase")]
pub enum Block {
    Lines {
        lines: Vec<Vec<HtmlSpan>>,
    },
    /// Prose, which the page wraps itself.
    Paragraph {
        text: Vec<HtmlSpan>,
    },
    /// A line of a reduction.
    Term {
        sign: Vec<HtmlSpan>,
        term: Vec<HtmlSpan>,
        aside: Option<String>,
    },
    /// The redexes of the term above, in the order of their numbers.
    Choices {
        choices: Vec<OfferedRedex>,
    },
    Picture {
        title: &'static str,
        svg: String,
    },
}

#[derive(Serialize)]
pub struct OfferedRedex {
    pub redex: Vec<HtmlSpan>,
    pub notes: String,
}

#[derive(Serialize)]
pub struct HtmlSpan {
    pub text: String,
    /// The span's role and emphasis, as CSS classes.
    pub class: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub binder: Option<u16>,
    /// The number of the span's binder, if the span is a bound variable.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub variable: Option<u16>,
    /// The numbers of the redexes that the span lies in, outermost first.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub redexes: Vec<usize>,
}

impl HtmlSpan {
    pub fn of(piece: Piece<'_>, charset: Charset) -> Self {
        let emphasis = match piece.emphasis {
            Emphasis::None => "",
            Emphasis::Focus => " focus",
            Emphasis::Quiet => " aside",
        };
        Self {
            text: piece.spelled(charset).into(),
            class: word(piece.role) + emphasis,
            binder: if let BinderLink::Binder(number) = piece.link { Some(number) } else { None },
            variable: if let BinderLink::Variable(number) = piece.link { Some(number) } else { None },
            redexes: Vec::new(),
        }
    }

    pub fn all(text: &Text, charset: Charset) -> Vec<Self> {
        text.pieces().map(|piece| Self::of(piece, charset)).collect()
    }
}

/// The name of a variant, as the page has it.
pub fn word(variant: impl Debug) -> String {
    format!("{variant:?}").to_lowercase()
}
