//! `--lsp`, message by message. tests/neovim.lua tries it with a real editor.

use std::io::BufReader;
use std::process::{Child, ChildStdout, Stdio};

use lsp_server::{Message, Notification, Request};
use serde_json::{Value, json};

use crate::common::Sandbox;

struct Editor {
    server: Child,
    replies: BufReader<ChildStdout>,
    uri: String,
    version: i32,
}

impl Editor {
    fn open(sandbox: &Sandbox, text: &str) -> Self {
        let mut server = sandbox.command().arg("--lsp").stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
        let replies = BufReader::new(server.stdout.take().unwrap());
        let path = sandbox.path("my%20notes/a.lam").display().to_string().replace('\\', "/");
        let mut editor = Self { server, replies, uri: format!("file:///{}", path.trim_start_matches('/')), version: 1 };
        editor.ask("initialize", json!({ "capabilities": {} }));
        editor.tell("initialized", json!({}));
        let file = json!({ "uri": editor.uri, "languageId": "lambda", "version": 1, "text": text });
        editor.tell("textDocument/didOpen", json!({ "textDocument": file }));
        editor
    }

    fn send(&mut self, message: Message) {
        message.write(self.server.stdin.as_mut().unwrap()).unwrap();
    }

    fn tell(&mut self, method: &str, params: Value) {
        self.send(Notification::new(method.into(), params).into());
    }

    fn next(&mut self) -> Message {
        Message::read(&mut self.replies).unwrap().expect("the server is still there")
    }

    fn ask(&mut self, method: &str, params: Value) -> Value {
        self.send(Request::new(1.into(), method.into(), params).into());
        loop {
            if let Message::Response(response) = self.next() {
                return response.response_result.unwrap();
            }
        }
    }

    fn ask_at(&mut self, method: &str, line: u32, character: u32) -> Value {
        let range = json!({ "start": { "line": 0, "character": 0 }, "end": { "line": 99, "character": 0 } });
        let position = json!({ "line": line, "character": character });
        let params = json!({ "textDocument": { "uri": self.uri }, "position": position, "range": range });
        self.ask(&format!("textDocument/{method}"), params)
    }

    fn edit(&mut self, text: &str) {
        self.version += 1;
        let file = json!({ "uri": self.uri, "version": self.version });
        self.tell("textDocument/didChange", json!({ "textDocument": file, "contentChanges": [{ "text": text }] }));
    }

    /// Waits until the current version has `count` diagnostics, and gives each as `LINE:COLUMN MESSAGE`.
    fn diagnostics(&mut self, count: usize) -> Vec<String> {
        loop {
            if let Message::Notification(Notification { params, .. }) = self.next()
                && params["version"] == self.version
                && let Some(all) = params["diagnostics"].as_array().filter(|all| all.len() >= count)
            {
                let line = |each: &Value| {
                    let start = &each["range"]["start"];
                    format!("{}:{} {}", start["line"], start["character"], each["message"].as_str().unwrap())
                };
                return all.iter().map(line).collect();
            }
        }
    }

    fn close(mut self) {
        self.ask("shutdown", Value::Null);
        self.tell("exit", Value::Null);
        assert!(self.server.wait().unwrap().success());
    }
}

#[test]
fn a_file_gets_its_errors_and_answers_and_nothing_is_written() {
    let sandbox = Sandbox::new();
    let text = "𝜆\u{200b}x. x)\r\nfact 3\r\n:save s.lam\r\n:visualize I\r\n:show I > t.txt\r\nconf a : (λx y. x) y\r\n  ->b λy. y";
    let mut editor = Editor::open(&sandbox, text);
    let diagnostics = editor.diagnostics(2);
    assert_eq!(diagnostics[0], "0:7 this `)` closes nothing");
    assert!(diagnostics[1].starts_with("6:2 in `a`, the argument's `y` is captured by `λy`\nrename `λy` first"));
    let hints = editor.ask_at("inlayHint", 0, 0);
    assert_eq!(hints, json!([{ "position": { "line": 1, "character": 6 }, "label": "⇒ 6", "paddingLeft": true }]));
    editor.close();
    assert_eq!(sandbox.path("").read_dir().unwrap().count(), 0);
}

#[test]
fn a_name_is_followed_into_a_loaded_file() {
    let sandbox = Sandbox::new();
    sandbox.write("my notes/lib.lam", "-- A week.\nlet seven = 7");
    let mut editor = Editor::open(&sandbox, ":load lib\nf sevenfold = seven {- a\nb -}");
    assert!(editor.ask_at("hover", 1, 16)["contents"]["value"].as_str().unwrap().contains("seven = 7\n-- A week."));
    let definition = editor.ask_at("definition", 1, 16);
    assert!(definition["uri"].as_str().unwrap().ends_with("/my%20notes/lib.lam"));
    assert_eq!(definition["range"]["start"], json!({ "line": 1, "character": 4 }));
    let completions = editor.ask_at("completion", 1, 17);
    assert_eq!([&completions[0]["label"], &completions[1]["label"]], ["seven", "sevenfold"]);
    assert_eq!(editor.ask_at("documentSymbol", 0, 0)[0]["name"], "f");
    let tokens =
        [[0, 0, 5, 5, 0], [1, 0, 1, 3, 0], [0, 2, 9, 1, 0], [0, 12, 5, 3, 0], [0, 6, 4, 7, 0], [1, 0, 4, 7, 0]];
    assert_eq!(editor.ask_at("semanticTokens/full", 0, 0)["data"], json!(tokens.concat()));
    editor.close();
}

#[test]
fn a_term_with_no_limit_holds_up_no_request_no_edit_and_no_line_below_it() {
    let sandbox = Sandbox::new();
    let mut editor = Editor::open(&sandbox, ":set limit 0\nomega\n:assert 1 == 2");
    assert!(editor.diagnostics(2)[1].starts_with("2:8 assertion failed"));
    editor.edit(&format!(":set limit 0\n{}", "omega\n".repeat(10_000)));
    assert!(editor.ask_at("hover", 1, 1)["contents"]["value"].as_str().unwrap().contains("omega = "));
    editor.edit("(");
    assert_eq!(editor.diagnostics(1), ["0:1 expected a term, found the end of the input"]);
    editor.close();
}

#[test]
fn input_that_is_not_the_protocol_is_refused_in_words() {
    Sandbox::new().pipe(&["--lsp"], "fact 5\n").fails_with(&["Language Server Protocol"]);
}
