//! The source keeps the shape that docs/architecture.md gives it.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

fn in_project(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(path)
}

/// Each file under `folder` with its text, apart from tests.
fn sources(folder: &Path) -> Vec<(PathBuf, String)> {
    let within = |path: PathBuf| match path.file_name().unwrap().to_str().unwrap() {
        _ if path.is_dir() => sources(&path),
        "tests.rs" | "testing.rs" => Vec::new(),
        name if name.ends_with(".rs") => vec![(path.clone(), std::fs::read_to_string(path).unwrap())],
        _ => Vec::new(),
    };
    folder.read_dir().unwrap().flat_map(|entry| within(entry.unwrap().path())).collect()
}

/// The word after each `prefix` in `text`.
fn words_after<'a>(text: &'a str, prefix: &'a str) -> impl Iterator<Item = &'a str> {
    text.split(prefix).skip(1).filter_map(|rest| rest.split(|c: char| !c.is_alphanumeric() && c != '_').next())
}

#[test]
fn a_module_knows_only_those_before_it() {
    let page = std::fs::read_to_string(in_project("docs/architecture.md")).unwrap();
    let order: Vec<_> = words_after(page.split("\n## ").next().unwrap(), "\n| `").collect();
    let place = |module: &str| order.iter().position(|each| *each == module).expect(module);
    for (path, text) in sources(&in_project("src")) {
        let module = path.strip_prefix(in_project("src")).unwrap().iter().next().unwrap().to_str().unwrap();
        for used in words_after(&text, "use crate::").filter(|used| !used.is_empty()) {
            assert!(place(used) <= place(module.trim_end_matches(".rs")), "{path:?} uses {used}");
        }
    }
}

#[test]
fn the_core_does_no_input_or_output() {
    for (path, text) in sources(&in_project("src")).iter().filter(|(path, _)| !path.starts_with(in_project("src/cli")))
    {
        for banned in ["std::fs", "std::io", "std::env", "std::thread", "Instant", "SystemTime", "println!"] {
            assert!(!text.contains(banned), "{path:?} has {banned}");
        }
    }
}

/// The nodes of a graph refer to each other by nature, so `term` and `machine` are not held to this.
#[test]
fn no_files_import_each_other_in_a_circle() {
    for folder in ["run", "session", "session/commands", "view", "view/picture", "view/message", "cli"] {
        let folder = in_project("src").join(folder);
        let files: Vec<_> = sources(&folder).into_iter().filter(|(path, _)| path.parent() == Some(&folder)).collect();
        let stem = |path: &Path| path.file_stem().unwrap().to_str().unwrap().to_owned();
        let home = |item: &str| {
            let defines = |text: &str| {
                ["struct", "enum", "trait", "type", "const", "fn"]
                    .iter()
                    .any(|kind| words_after(text, &format!("\npub {kind} ")).any(|name| name == item))
            };
            let by_name = files.iter().find(|(path, _)| stem(path) == item);
            by_name.or_else(|| files.iter().find(|(_, text)| defines(text))).map(|(path, _)| stem(path))
        };
        let mut imports = BTreeMap::new();
        for (path, text) in files.iter().filter(|(path, _)| stem(path) != "mod") {
            let lists = text.split("\nuse super::").skip(1).filter_map(|rest| rest.split([';', ':']).next());
            let items = lists.flat_map(|list| list.split(['{', '}', ',', ' ', '\n']));
            imports.insert(stem(path), items.filter_map(home).collect::<Vec<_>>());
        }
        while let Some((leaf, _)) = imports.iter().find(|(_, used)| used.iter().all(|each| !imports.contains_key(each)))
        {
            imports.remove(&leaf.clone());
        }
        assert!(imports.is_empty(), "in {folder:?}: {imports:?}");
    }
}
