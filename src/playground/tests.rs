use std::time::Duration;

use serde_json::{Value, json};

use super::playground::Playground;
use super::protocol::{Event, Page};

impl Page for Vec<Value> {
    fn send(&mut self, event: Event) {
        self.push(serde_json::to_value(event).unwrap());
    }

    fn clock(&self) -> Duration {
        Duration::ZERO
    }
}

/// Every piece of text in `value`, in order.
fn words(value: &Value) -> String {
    match value {
        Value::Object(fields) if fields.contains_key("class") => fields["text"].as_str().unwrap().into(),
        Value::Object(fields) => fields.values().map(words).collect(),
        Value::Array(items) => items.iter().map(words).collect(),
        _ => String::new(),
    }
}

fn of_kind(events: &[Value], kind: &str) -> Vec<Value> {
    events.iter().filter(|event| event["kind"] == kind).cloned().collect()
}

impl Playground {
    fn with_sheet(text: &str) -> Self {
        let mut playground = Self::default();
        playground.edit(text, json!([]));
        playground
    }

    fn ask(&mut self, request: Value) -> Vec<Value> {
        let mut events = Vec::new();
        self.respond(serde_json::from_value(request).unwrap(), &mut events);
        events
    }

    fn edit(&mut self, text: &str, set_aside: Value) {
        let files = json!({ "a.lam": text, "lib.lam": "seven = 7\nomega" });
        self.ask(json!({ "kind": "open", "name": "a.lam", "files": files, "settings": {}, "setAside": set_aside }));
    }

    fn events(&mut self, text: &str, author: &str) -> Vec<Value> {
        self.ask(json!({ "kind": "enter", "text": text, "author": author, "columns": 200 }))
    }

    fn say(&mut self, text: &str) -> String {
        words(&self.events(text, "user").into())
    }

    /// The annotations as `LINE:VERDICT`, from the top.
    fn verdicts(&mut self) -> String {
        let events = of_kind(&self.ask(json!({ "kind": "check", "columns": 80 })), "annotation");
        let mut verdicts: Vec<_> = events
            .iter()
            .map(|each| (each["from"]["line"].as_u64().unwrap(), each["verdict"].as_str().unwrap()))
            .collect();
        verdicts.sort_unstable();
        verdicts.iter().map(|(line, verdict)| format!("{line}:{verdict} ")).collect::<String>().trim_end().into()
    }
}

#[test]
fn the_sheet_covers_a_typed_definition_and_gives_it_back() {
    let mut playground = Playground::default();
    playground.say("n = 2; true = 9");
    playground.edit("n = 3\nm = succ n\n:load lib\nomega", json!([]));
    assert_eq!(playground.say("[n, m, seven]"), "[3, 4, 7]");
    playground.edit("", json!([]));
    assert_eq!(playground.say("[n, true, m]"), "[2, 9, m]");
}

#[test]
fn what_was_typed_last_wins_until_the_sheet_changes_it() {
    let mut playground = Playground::with_sheet("n = 3");
    let kept = of_kind(&playground.events("n = 4; m = n + 1", "user"), "definitions").pop().unwrap();
    let mut later = Playground::default();
    later.ask(json!({ "kind": "restore", "definitions": kept["definitions"] }));
    later.edit("-- A comment changes nothing.\nn = 3", kept["setAside"].clone());
    assert_eq!(later.say("n * m"), "20");
    later.edit("n = 6", kept["setAside"].clone());
    assert_eq!(later.say("n * m"), "30");
}

#[test]
fn what_is_kept_brings_back_only_the_users_own_as_theirs() {
    let mut playground = Playground::default();
    let kept = of_kind(&playground.events("no = not true", "user"), "definitions").pop().unwrap();
    let mut later = Playground::default();
    later.ask(json!({ "kind": "restore", "definitions": kept["definitions"] }));
    assert_eq!(later.say(":defs"), playground.say(":defs"));
}

#[test]
fn reset_and_reload_leave_the_sheet_in_force() {
    let mut playground = Playground::with_sheet("n = 3");
    for entries in ["n = 4; :reset", ":set limit 100; :load lib; :reload"] {
        playground.say(entries);
        assert_eq!(playground.say("n + 10"), "13");
    }
}

#[test]
fn definitions_are_sent_before_the_rest_of_their_entry_runs() {
    let events = Playground::default().events("n = 4; fact n", "user");
    let kinds: Vec<_> = events.iter().map(|event| event["kind"].as_str().unwrap()).collect();
    assert_eq!(kinds, ["blocks", "definitions", "blocks", "settings", "status"]);
}

#[test]
fn a_lesson_leaves_no_trace_in_what_is_kept() {
    let mut playground = Playground::default();
    playground.say(":strategy ltr; :tutorial 2");
    let events = playground.events("mine = 1", "user");
    assert_eq!(of_kind(&events, "settings")[0]["settings"], json!({ "strategy": "ltr" }));
    assert!(of_kind(&events, "definitions")[0]["definitions"].as_str().unwrap().ends_with("off\n\nmine = 1\n"));
}

#[test]
fn a_link_shows_terms_and_changes_nothing() {
    let mut playground = Playground::default();
    playground.say("n = 4");
    let events = playground.events("n = 0; :unlet n; :reset; :save x.lam; :show n > x.txt; n + 10", "link");
    assert!(of_kind(&events, "download").is_empty() && of_kind(&events, "definitions").is_empty());
    let said = words(&events.into());
    assert_eq!((said.matches("is not run").count(), said.matches("may not start a download").count()), (3, 2));
    assert!(said.ends_with("14"), "{said}");
}

#[test]
fn every_step_gets_its_verdict() {
    let sheet = "conf a :\n  (λx. x x) (λy. y)\n  ->b λy. y\n  = λz. z\n  ->b z\n\
                 :assert 1 == 1\n:assert 1 == 2\n2\n:cost\n:save x";
    assert_eq!(
        Playground::with_sheet(sheet).verdicts(),
        "3:error 4:holds 5:error 6:holds 7:error 8:answer 9:output 10:error"
    );
}

#[test]
fn an_error_takes_no_verdict_off_another_line() {
    let derivation = "eval a :\n  I (I (I (I z)))\n  ->b I (I (I z))\n  ->b I (I z\n  ->b I z\n  ->b z\n\
                      :assert 1 == 1";
    assert_eq!(Playground::with_sheet(derivation).verdicts(), "3:holds 4:error 6:holds 7:holds");

    let mut playground = Playground::with_sheet("n = 3\nm = succ\n  n )\nk = 1\nn + k\n(\n:assert k == 2");
    assert_eq!(playground.verdicts(), "3:error 5:answer 6:error 7:error");
    assert!(playground.say("n + k + 10").ends_with("a definition with an error does not.14"));
    assert_eq!(playground.say("m"), "m");
}

#[test]
fn a_click_takes_the_redex_that_pick_gives_that_number() {
    let events = Playground::default().events(":reduce add (I 2) ((λx. x) Ω)", "user");
    let mut extents = vec![String::new(); 9];
    for piece in events[0]["blocks"][0]["term"].as_array().unwrap() {
        for number in piece["redexes"].as_array().into_iter().flatten() {
            extents[number.as_u64().unwrap() as usize] += piece["text"].as_str().unwrap();
        }
    }
    assert_eq!(extents[..6], ["", "add (I 2)", "(I 2)", "((λx. x) Ω)", "Ω", ""]);
}

#[test]
fn a_flood_of_output_is_cut() {
    for entry in [":expand 1000000".to_owned(), "λx. x;".repeat(20_000)] {
        let said = Playground::default().say(&entry);
        assert!(said.len() < 400_000 && said.ends_with("downloads the whole."));
    }
}
