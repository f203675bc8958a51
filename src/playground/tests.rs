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

    fn status_after(&mut self, text: &str) -> Value {
        self.events(text, "user").pop().unwrap()
    }

    fn stored_after(&mut self, text: &str) -> Value {
        of_kind(&self.events(text, "user"), "definitions").pop().unwrap()["definitions"].take()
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
    let kept = playground.stored_after("no = not true");
    let mut later = Playground::default();
    later.ask(json!({ "kind": "restore", "definitions": kept }));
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

fn labels(status: &Value) -> Vec<&str> {
    status["buttons"].as_array().unwrap().iter().map(|button| button["label"].as_str().unwrap()).collect()
}

#[test]
fn a_merge_takes_only_what_one_tab_has_changed() {
    let mut playground = Playground::default();
    let before = playground.stored_after("x = 1; gone = 2; kept = 3");
    let after = playground.stored_after("y = x + 10; :unlet gone K");
    let stored = Playground::default().stored_after("x = 5; gone = 2; z = 7");
    let request = json!({ "kind": "merge", "before": before, "after": after, "stored": stored });
    let merged = playground.respond(serde_json::from_value(request).unwrap(), &mut Vec::new());
    playground.ask(json!({ "kind": "restore", "definitions": merged }));
    assert_eq!(playground.say(":show [x, y, z, gone, kept, K a b]"), "[5, 11, 7, gone, kept, K a b]");
}

#[test]
fn a_reset_is_announced_after_the_definitions_before_it_even_in_a_loaded_sheet() {
    for entry in ["n = 4; :reset", ":load a.lam"] {
        let events = Playground::with_sheet("n = 4\n:reset").events(entry, "user");
        let reset = events.iter().position(|event| event["kind"] == "reset").unwrap();
        let last_before = of_kind(&events[..reset], "definitions").pop().unwrap();
        assert!(last_before["definitions"].as_str().unwrap().contains("n = 4"), "{entry}");
    }
}

#[test]
fn the_status_names_all_that_is_in_force() {
    let mut playground = Playground::with_sheet("n = 3; m = 4");
    let status = playground.status_after("3 = add 3 3; m = 5; :unlet K; :set eta on; :strategy name");
    let in_force = json!([["set", "eta on"], ["forgotten", "K"], ["defined", "m, 3"], ["a.lam", "n"]]);
    assert_eq!(status["inForce"], in_force);
    assert_eq!(playground.status_after(":reset")["inForce"], json!([["a.lam", "n, m"]]));
}

#[test]
fn a_reduction_or_a_run_that_stops_at_a_value_offers_to_go_on() {
    for entry in [":reduce λx. I x", ":step λx. I x", ":view beta; :step λx. I x"] {
        let mut playground = Playground::default();
        let mut status = playground.status_after(entry);
        while status["waiting"] == "run" {
            status = playground.status_after("");
        }
        assert!(labels(&status).contains(&"Continue"), "{entry}");
        assert!(!labels(&playground.status_after(":continue")).contains(&"Continue"), "{entry}");
    }
}

#[test]
fn share_offers_what_was_last_shown() {
    let mut playground = Playground::default();
    for (entry, shareable) in [
        (":reduce I a; n = 1", ":reduce I a"),
        ("K a", "K a"),
        (":paths", ":paths K a"),
        (":growth n 1..2 n I", ":growth n 1..2 n I"),
    ] {
        assert_eq!(playground.status_after(entry)["shareable"], shareable);
    }
}

#[test]
fn a_bookmark_opens_the_tutorial_where_it_was() {
    let mut playground = Playground::default();
    for entry in [":tutorial 1.3", "f a a", ""] {
        let status = playground.status_after(entry);
        let resumed = Playground::default().status_after(status["bookmark"].as_str().unwrap());
        assert_eq!((&resumed["bookmark"], labels(&resumed)), (&status["bookmark"], labels(&status)));
    }
}

#[test]
fn a_file_name_may_stand_in_quotes() {
    let mut playground = Playground::with_sheet(":load 'lib'");
    assert_eq!(playground.say("seven"), "7");
    assert!(playground.say(":set limit 10; :load \"lib.lam\"").contains("Loaded"));
    assert_eq!(of_kind(&playground.events(":save \"my work.lam\"", "user"), "download")[0]["name"], "my work.lam");
}

#[test]
fn an_example_starts_afresh_and_sets_the_quiz_of_its_seed() {
    let mut playground = Playground::default();
    let mut example = |seed: u32, text: &str| {
        playground.ask(json!({ "kind": "beginExample", "seed": seed }));
        words(&playground.events(text, "example").into())
    };
    assert!(example(1, "n = 4; n + 10").ends_with("14"));
    assert_eq!(example(1, "n"), "n");
    assert_eq!(example(1, ":quiz step"), example(1, ":quiz step"));
    assert_ne!(example(1, ":quiz step"), example(2, ":quiz step"));
}

const WORKSHEET: &str = ":ask [2] reduce K a (I b)\neval q : K a (I b)\n -> (λy. a) (I b)\n -> a\n";

#[test]
fn the_prompts_strategy_does_not_change_a_worksheets_score() {
    let mut playground = Playground::with_sheet(WORKSHEET);
    playground.say(":strategy ltr");
    let score = of_kind(&playground.ask(json!({ "kind": "check", "columns": 80 })), "score");
    let question = json!({ "line": 1, "verdict": "holds", "description": "right, 2 of 2" });
    assert_eq!(score, [json!({ "kind": "score", "score": "2 of 2", "questions": [question] })]);
}

#[test]
fn the_class_copy_of_a_worksheet_is_shared_as_it_is() {
    let handout = |text: &str| {
        let request = serde_json::from_value(json!({ "kind": "handout", "columns": 80 })).unwrap();
        Playground::with_sheet(text).respond(request, &mut Vec::new())
    };
    let copy = ":ask [2] reduce K a (I b)\neval q1 :\n     K a (I b)\n  →  ?\n";
    assert_eq!([&handout(WORKSHEET)["text"], &handout(copy)["text"]], [copy, copy]);
    assert_eq!(handout(&WORKSHEET.replace("-> a", "-> b"))["kind"], "faults");
}

#[test]
fn a_damaged_archive_is_refused_in_words() {
    let archive = json!({ "name": "class.zip", "bytes": b"PK", "givenUp": [] });
    let events = Playground::with_sheet(WORKSHEET).ask(json!({ "kind": "mark", "archive": archive, "columns": 200 }));
    assert!(of_kind(&events, "download").is_empty());
    assert!(words(&events.into()).contains("the archive is damaged"));
}
