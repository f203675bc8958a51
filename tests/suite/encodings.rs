//! The same file, however it is encoded.

use crate::common::{Sandbox, pipe};

const CLEAN: &str = "-- naïve\ncafé = λé x.\n  é x\ncafé f a\n";

fn utf16(text: &str, bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(bytes).collect()
}

#[test]
fn every_spelling_gives_the_result_of_the_clean_file() {
    let marked = format!("\u{feff}{CLEAN}");
    let mut variants: Vec<Vec<u8>> = [
        CLEAN.to_owned(),
        marked.clone(),
        CLEAN.replace('\n', "\r\n"),
        CLEAN.replace('\n', "\r"),
        CLEAN.replace(' ', "\t"),
        CLEAN.replace(' ', "\u{a0}"),
        CLEAN.replace(' ', "\u{202f}"),
        CLEAN.replace('a', "a\u{200b}"),
        CLEAN.replacen('é', "e\u{301}", 2),
        format!("{CLEAN}\u{1a}"),
    ]
    .map(String::into_bytes)
    .into();
    for text in [CLEAN, &marked, &marked.replace('\n', "\r\n")] {
        variants.extend([utf16(text, u16::to_le_bytes), utf16(text, u16::to_be_bytes)]);
    }
    for bytes in variants {
        assert_eq!(pipe(&[], &bytes).ok(), "f a\n", "{bytes:?}");
        assert_eq!(Sandbox::new().write("a.lam", &bytes).run(&["a.lam"]).ok(), "f a\n", "{bytes:?}");
    }
}

#[test]
fn an_error_has_its_line_and_column_in_the_users_own_text() {
    for bytes in
        [b"\xef\xbb\xbf\r\n\xc3\xa9 )".to_vec(), "é\ré )".as_bytes().to_vec(), utf16("é\né )", u16::to_be_bytes)]
    {
        pipe(&[], bytes).fails_with(&[":2:3"]);
    }
    for text in ["é\re\u{301} )", "é\n\u{200b}é )"] {
        pipe(&[], text).fails_with(&[":2:4"]);
    }
}

#[test]
fn a_script_with_errors_runs_nothing_and_reports_them_all() {
    let ran = pipe(&[], "fact 3\na = (b\nc = d)\nearly\nearly = 1\n:load scott\n:nonsense");
    assert_eq!(ran.fails_with(&[":2:5", ":3:6", ":4:1", ":7:1"]).out, "");
}

#[test]
fn a_legacy_code_page_loads_if_only_comments_use_it() {
    assert_eq!(pipe(&[], b"-- caf\xe9\n{- \x93quoted\x94 -} a # \xeb\n").ok(), "a\n");
    pipe(&[], b"a\n\xebx. x\n").fails_with(&[":2:1", "encoding", "UTF-8"]);
}

#[test]
fn what_is_not_text_gets_one_line() {
    let sandbox = Sandbox::new();
    sandbox.write("image", b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR\0\0\x01\0").write("folder/inside", "");
    for (name, cause) in [("image", "binary"), ("folder", "folder"), ("absent", "no such file")] {
        assert_eq!(sandbox.run(&[name]).fails_with(&[name, cause]).err.lines().count(), 1);
    }
}

#[test]
fn control_characters_never_reach_the_terminal() {
    let clear = "\u{1b}[2J\u{7}\u{9b}";
    for source in [
        format!("a {clear}"),
        format!("-- {clear}\nx = a\n:info x"),
        format!(":load {clear}"),
        format!(":set {clear} on"),
        format!("x = ) -- {clear}"),
    ] {
        let ran = pipe(&[], &source);
        let shown = ran.out + &ran.err;
        assert!(shown.contains("[2J") && !shown.contains(['\u{1b}', '\u{7}', '\u{9b}']), "{shown:?}");
    }
}
