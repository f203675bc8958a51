//! Running an open file for its diagnostics and answers. Each version has a thread, which an edit cancels.

use std::path::{Path, PathBuf};
use std::sync::{Arc, Condvar, Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

use gen_lsp_types as lsp;
use lsp_server::{Message, Notification, Request};

use super::convert;
use crate::analysis::modules::Prelude;
use crate::analysis::{Channel, Environment, Files, LoadError};
use crate::base::cancel;
use crate::base::cost::{Cost, Stop};
use crate::editor::{Finding, LineIndex, Margin, annotate, open_file};
use crate::render::message::Severity;
use crate::render::{answer, marks};
use crate::run::Watch;
use crate::session::WriteError;
use crate::settings::Settings;
use crate::syntax::ast::FileName;
use crate::syntax::{Source, Span};

/// How long one statement may run in the first round, so that a loop does not hold up the statements below it.
const FIRST_ROUND_TIME: Duration = Duration::from_millis(50);
/// How long one statement may run in the second round, which is made only if the first stopped a statement.
const SECOND_ROUND_TIME: Duration = Duration::from_secs(2);
/// How often a slow check publishes what it has found so far.
const PUBLISH_EVERY: Duration = Duration::from_millis(100);
/// How long a request for inlay hints waits for the check to end.
const HINT_WAIT: Duration = Duration::from_millis(200);
const HINT_COLUMNS: usize = 60;

/// Sends a message to the editor, from any thread.
pub type Outbox = Arc<dyn Fn(Message) + Send + Sync>;

/// What a check needs of the server.
#[derive(Clone)]
pub struct ServerSetup<F> {
    pub settings: Settings,
    pub prelude: Prelude,
    pub files: F,
    pub outbox: Outbox,
    /// Whether the editor can be told to ask for the inlay hints again.
    pub refreshes_hints: bool,
}

/// The state of a check that other threads can see.
#[derive(Default)]
pub struct SharedCheck {
    state: Mutex<CheckState>,
    ended: Condvar,
}

#[derive(Default)]
struct CheckState {
    hints: Vec<lsp::InlayHint>,
    /// Whether the check has ended or has been cancelled. After that it publishes nothing.
    is_over: bool,
}

impl SharedCheck {
    /// Starts to check `file` on a new thread.
    pub fn start(file: lsp::TextDocumentItem, mut setup: ServerSetup<impl Files + Send + 'static>) -> Arc<Self> {
        let shared = Arc::new(Self::default());
        let own = Arc::clone(&shared);
        std::thread::spawn(move || {
            let source = Source::new(convert::path_in(&file.uri), &file.text);
            let start = Environment::new(setup.settings.clone(), setup.prelude);
            let analyse = || open_file(&source, start.clone(), &mut setup.files);
            let document = cancel::attempt(start.settings.memory.bytes(), analyse);
            let now = Instant::now();
            let lines = LineIndex::new(&source);
            let mut margin = LspMargin {
                file,
                setup,
                shared: own,
                lines,
                diagnostics: Vec::new(),
                hints: Vec::new(),
                round: CheckRound::First { has_stopped_any: false },
                is_out_of_time: false,
                has_news: true,
                began: now,
                statement_began: now,
                published: now,
            };
            match document {
                Ok(document) => {
                    annotate(&document, start.clone(), &mut margin);
                    if margin.round == (CheckRound::First { has_stopped_any: true }) {
                        margin.publish();
                        (margin.round, margin.diagnostics, margin.hints) = (CheckRound::Second, Vec::new(), Vec::new());
                        annotate(&document, start, &mut margin);
                    }
                }
                Err(_) => margin.show(
                    Span::at(0),
                    Finding::Diagnostic(Severity::Error, vec!["this file is too large or too deep to check".into()]),
                ),
            }
            margin.publish();
            margin.shared.end();
        });
        shared
    }

    fn state(&self) -> MutexGuard<'_, CheckState> {
        self.state.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Ends the check, wherever it is.
    pub fn end(&self) {
        self.state().is_over = true;
        self.ended.notify_all();
    }

    /// The answers that have been found when the check ends, or after a short wait.
    pub fn hints(&self) -> Vec<lsp::InlayHint> {
        let waited = self.ended.wait_timeout_while(self.state(), HINT_WAIT, |state| !state.is_over);
        waited.unwrap_or_else(PoisonError::into_inner).0.hints.clone()
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum CheckRound {
    First {
        has_stopped_any: bool,
    },
    /// Nothing is published until this round ends, so that the first round's answers stay in sight.
    Second,
}

struct LspMargin<F> {
    file: lsp::TextDocumentItem,
    setup: ServerSetup<F>,
    shared: Arc<SharedCheck>,
    lines: LineIndex,
    diagnostics: Vec<lsp::Diagnostic>,
    hints: Vec<lsp::InlayHint>,
    round: CheckRound,
    /// Whether the current statement has been stopped for taking too long.
    is_out_of_time: bool,
    /// Whether anything has been found since the last publication.
    has_news: bool,
    began: Instant,
    statement_began: Instant,
    published: Instant,
}

impl<F> LspMargin<F> {
    fn publish(&mut self) {
        // The lock is held throughout, so that nothing of an old version is sent after an edit.
        let mut state = self.shared.state();
        if state.is_over || !std::mem::take(&mut self.has_news) {
            return;
        }
        state.hints.clone_from(&self.hints);
        let lsp::TextDocumentItem { uri, version, .. } = &self.file;
        (self.setup.outbox)(diagnostics_message(uri, Some(*version), self.diagnostics.clone()));
        if self.setup.refreshes_hints {
            let id = format!("{uri} {version} {:?}", self.began.elapsed());
            (self.setup.outbox)(Request::new(id.into(), "workspace/inlayHint/refresh".into(), ()).into());
        }
        self.published = Instant::now();
    }
}

pub fn diagnostics_message(uri: &lsp::Uri, version: Option<i32>, diagnostics: Vec<lsp::Diagnostic>) -> Message {
    let params = lsp::PublishDiagnosticsParams { uri: uri.clone(), version, diagnostics };
    Notification::new("textDocument/publishDiagnostics".into(), params).into()
}

impl<F: Files> Margin for LspMargin<F> {
    fn show(&mut self, span: Span, finding: Finding<'_>) {
        let range = convert::range(span, &self.lines);
        let finding = match finding {
            _ if self.is_out_of_time && self.round != CheckRound::Second => return,
            Finding::Diagnostic(severity, _) if self.is_out_of_time => {
                let seconds = SECOND_ROUND_TIME.as_secs();
                let cause = format!("this has no answer within the {seconds} seconds that an editor waits");
                Finding::Diagnostic(
                    severity,
                    vec![cause, "help: it may never end. `dgoi FILE` runs it for longer".into()],
                )
            }
            finding => finding,
        };
        let hint = match finding {
            Finding::Diagnostic(severity, lines) => {
                let severity = if severity == Severity::Error {
                    lsp::DiagnosticSeverity::Error
                } else {
                    lsp::DiagnosticSeverity::Warning
                };
                let message = lines.join("\n").into();
                self.diagnostics.push(lsp::Diagnostic {
                    range,
                    severity: Some(severity),
                    source: Some("dgoi".into()),
                    message,
                    ..lsp::Diagnostic::default()
                });
                None
            }
            Finding::Answer(evaluation, context) => {
                answer::within(HINT_COLUMNS, evaluation, context).map(|answer| format!("⇒ {answer}"))
            }
            Finding::Holds => Some("✓".to_owned()),
            Finding::Question(check) => Some(marks::standing(check).to_string()),
            Finding::Output(..) => return,
        };
        if let Some(label) = hint {
            self.hints.push(lsp::InlayHint::new(range.end, label.into(), None, None, None, Some(true), None, None));
        }
        self.has_news = true;
    }

    fn begin_statement(&mut self) {
        (self.statement_began, self.is_out_of_time) = (Instant::now(), false);
    }

    /// Reports no error: the command is valid, and will write its file when the script is really run.
    fn refuse_export(&self) -> Result<(), WriteError> {
        Ok(())
    }
}

impl<F: Files> Files for LspMargin<F> {
    fn locate(&self, written: &FileName, within: Option<&Path>) -> PathBuf {
        self.setup.files.locate(written, within)
    }

    fn read(&mut self, path: &Path, channel: &Channel) -> Result<(Vec<u8>, PathBuf), LoadError> {
        self.setup.files.read(path, channel)
    }
}

impl<F> Watch for LspMargin<F> {
    fn poll(&mut self, progress: Option<Cost>) -> Result<(), Stop> {
        if self.shared.state().is_over {
            return Err(Stop::Interrupt);
        }
        let is_first_round = self.round != CheckRound::Second;
        if is_first_round && self.published.elapsed() >= PUBLISH_EVERY {
            self.publish();
        }
        let allowed = if is_first_round { FIRST_ROUND_TIME } else { SECOND_ROUND_TIME };
        if progress.is_none() || self.statement_began.elapsed() < allowed {
            return Ok(());
        }
        self.is_out_of_time = true;
        if let CheckRound::First { has_stopped_any } = &mut self.round {
            *has_stopped_any = true;
        }
        Err(Stop::Limit)
    }

    fn clock(&self) -> Duration {
        self.began.elapsed()
    }
}
