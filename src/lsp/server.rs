//! The loop that takes the editor's messages.

use std::cell::OnceCell;
use std::collections::HashMap;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::process::ExitCode;
use std::sync::Arc;

use gen_lsp_types as lsp;
use lsp_server::{Connection, ErrorCode, Message, Notification, ProtocolError, Request, RequestId, Response};
use serde::de::DeserializeOwned;
use serde_json::{Value, json};

use super::check::{Outbox, ServerSetup, SharedCheck, diagnostics_message};
use super::convert;
use super::queries::{Analysed, TOKEN_TYPES};
use crate::analysis::modules::Prelude;
use crate::analysis::{Environment, Files};
use crate::base::cancel;
use crate::editor::{LineIndex, open_file};
use crate::settings::Settings;
use crate::syntax::Source;

/// Serves until the editor says to exit. `files` are only ever read.
pub fn serve(settings: Settings, prelude: Prelude, files: impl Files + Clone + Send + 'static) -> ExitCode {
    let (connection, _threads) = Connection::stdio();
    let sender = connection.sender.clone();
    // A message that cannot be sent has no editor left to read it.
    let outbox: Outbox = Arc::new(move |message| drop(sender.send(message)));
    let setup = ServerSetup { settings, prelude, files, outbox, refreshes_hints: false };
    match (Server { setup, open: HashMap::new() }).run(&connection) {
        Ok(status) => status,
        Err(error) => {
            eprintln!("error: `--lsp` expects an editor that speaks the Language Server Protocol: {error}");
            ExitCode::FAILURE
        }
    }
}

fn capabilities() -> Value {
    json!({
        "textDocumentSync": { "openClose": true, "change": lsp::TextDocumentSyncKind::Full, "save": true },
        "hoverProvider": true,
        "definitionProvider": true,
        "completionProvider": { "triggerCharacters": [":"] },
        "documentSymbolProvider": true,
        "inlayHintProvider": true,
        "semanticTokensProvider": {
            "legend": { "tokenTypes": TOKEN_TYPES.map(|(_, name)| name), "tokenModifiers": [] },
            "full": true,
        },
    })
}

struct Server<F> {
    setup: ServerSetup<F>,
    open: HashMap<lsp::Uri, OpenDocument>,
}

struct OpenDocument {
    file: lsp::TextDocumentItem,
    check: Arc<SharedCheck>,
    /// The analysis, made at the first request that needs it. A file that is too large has none.
    analysed: OnceCell<Option<Analysed>>,
}

impl Drop for OpenDocument {
    fn drop(&mut self) {
        self.check.end();
    }
}

impl<F: Files + Clone + Send + 'static> Server<F> {
    fn run(&mut self, connection: &Connection) -> Result<ExitCode, ProtocolError> {
        let (id, params) = connection.initialize_start()?;
        self.setup.refreshes_hints = params["capabilities"]["workspace"]["inlayHint"]["refreshSupport"] == true;
        let about = json!({ "name": "dgoi", "version": env!("CARGO_PKG_VERSION") });
        connection.initialize_finish(id, json!({ "capabilities": capabilities(), "serverInfo": about }))?;
        // The protocol asks for status 0 only if `shutdown` has come before `exit`.
        let mut status = ExitCode::FAILURE;
        for message in &connection.receiver {
            match message {
                Message::Request(request) if request.method == "shutdown" => {
                    self.open.clear();
                    status = ExitCode::SUCCESS;
                    (self.setup.outbox)(Response::new_ok(request.id, ()).into());
                }
                Message::Request(request) => self.respond(request),
                Message::Notification(notification) if notification.method == "exit" => break,
                Message::Notification(notification) => drop(self.handle_notification(&notification)),
                Message::Response(_) => {}
            }
        }
        Ok(status)
    }

    /// Handles a notification. A malformed one is ignored, since a notification has no reply.
    fn handle_notification(&mut self, Notification { method, params }: &Notification) -> Option<()> {
        let about = &params["textDocument"];
        let uri: lsp::Uri = read(&about["uri"])?;
        match method.as_str() {
            "textDocument/didOpen" => self.check(read(about)?),
            "textDocument/didChange" => {
                let (text, version) =
                    (read(&params["contentChanges"].as_array()?.last()?["text"])?, read(&about["version"])?);
                self.check(lsp::TextDocumentItem { text, version, ..self.open.get(&uri)?.file.clone() });
            }
            // The other files may load the one that was saved.
            "textDocument/didSave" => {
                let others: Vec<_> =
                    self.open.values().filter(|open| open.file.uri != uri).map(|open| open.file.clone()).collect();
                for file in others {
                    self.check(file);
                }
            }
            "textDocument/didClose" => {
                self.open.remove(&uri);
                (self.setup.outbox)(diagnostics_message(&uri, None, Vec::new()));
            }
            _ => {}
        }
        Some(())
    }

    /// Starts to check `file`, and cancels the check of its previous version.
    fn check(&mut self, file: lsp::TextDocumentItem) {
        self.open.remove(&file.uri);
        let check = SharedCheck::start(file.clone(), self.setup.clone());
        self.open.insert(file.uri.clone(), OpenDocument { file, check, analysed: OnceCell::new() });
    }

    fn respond(&self, Request { id, method, params }: Request) {
        let open = read(&params["textDocument"]["uri"]).and_then(|uri: lsp::Uri| self.open.get(&uri));
        let query: fn(&Analysed, lsp::Position) -> Value = match method.as_str() {
            "textDocument/hover" => |file, at| json!(file.hover(at)),
            "textDocument/definition" => |file, at| json!(file.definition(at)),
            "textDocument/completion" => |file, at| json!(file.completion(at)),
            "textDocument/documentSymbol" => |file, _| json!(file.symbols()),
            "textDocument/semanticTokens/full" => |file, _| json!(file.semantic_tokens()),
            "textDocument/inlayHint" => return self.send_hints(id, open, read(&params["range"]).unwrap_or_default()),
            _ => return self.refuse(id, ErrorCode::MethodNotFound, format!("dgoi has no {method}")),
        };
        let answer = || Some(query(self.analysed(open?)?, read(&params["position"]).unwrap_or_default()));
        match catch_unwind(AssertUnwindSafe(answer)) {
            Ok(result) => (self.setup.outbox)(Response::new_ok(id, result).into()),
            Err(_) => self.refuse(id, ErrorCode::InternalError, "this is a bug in dgoi; please report it".into()),
        }
    }

    fn refuse(&self, id: RequestId, code: ErrorCode, message: String) {
        (self.setup.outbox)(Response::new_err(id, code as i32, message).into());
    }

    fn analysed<'a>(&self, open: &'a OpenDocument) -> Option<&'a Analysed> {
        let analyse = || {
            let source = Source::new(convert::path_in(&open.file.uri), &open.file.text);
            let start = Environment::new(self.setup.settings.clone(), self.setup.prelude);
            let document = open_file(&source, start, &mut self.setup.files.clone());
            Analysed { uri: open.file.uri.clone(), document, lines: LineIndex::new(&source) }
        };
        open.analysed.get_or_init(|| cancel::attempt(self.setup.settings.memory.bytes(), analyse).ok()).as_ref()
    }

    /// Replies from another thread, since the reply may have to wait for the check.
    fn send_hints(&self, id: RequestId, open: Option<&OpenDocument>, range: lsp::Range) {
        let (check, outbox) = (open.map(|open| Arc::clone(&open.check)), Arc::clone(&self.setup.outbox));
        std::thread::spawn(move || {
            let mut hints = check.map(|check| check.hints()).unwrap_or_default();
            hints.retain(|hint| (range.start.line..=range.end.line).contains(&hint.position.line));
            outbox(Response::new_ok(id, hints).into());
        });
    }
}

fn read<T: DeserializeOwned>(value: &Value) -> Option<T> {
    T::deserialize(value).ok()
}
