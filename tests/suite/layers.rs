//! The source keeps the shape that docs/architecture.md gives it.

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};

use syn::visit::Visit;
use syn::{Item, UseTree};

/// The files that are recursive by nature, each with the start of the paths that it may use in a circle.
const RECURSIVE: [(&str, &str); 2] = [
    // A term may name a definition, which holds a term.
    ("term::definition", "term::term"),
    // A statement may be `:load`, which runs statements.
    ("session::execution", "session::commands::"),
];

/// A path from the crate's root, such as `["run", "trace"]`.
type ModulePath = Vec<String>;

#[derive(Default)]
struct Module {
    text: String,
    /// The names of the items that it declares.
    declares: Vec<String>,
    types: Vec<String>,
    /// The paths of its `use` declarations.
    imports: Vec<Vec<String>>,
    /// Every other path of several parts in it.
    mentions: Vec<Vec<String>>,
}

impl Visit<'_> for Module {
    fn visit_item_use(&mut self, item: &syn::ItemUse) {
        self.imports.extend(paths_in(&item.tree));
    }

    fn visit_path(&mut self, path: &syn::Path) {
        if path.segments.len() > 1 {
            self.mentions.push(path.segments.iter().map(|segment| segment.ident.to_string()).collect());
        }
        syn::visit::visit_path(self, path);
    }

    // Tests may import anything, and `pub(in …)` imports nothing.
    fn visit_item_mod(&mut self, item: &syn::ItemMod) {
        if item.ident != "tests" {
            syn::visit::visit_item_mod(self, item);
        }
    }

    fn visit_visibility(&mut self, _: &syn::Visibility) {}
}

fn paths_in(tree: &UseTree) -> Vec<Vec<String>> {
    match tree {
        UseTree::Path(path) => {
            paths_in(&path.tree).into_iter().map(|rest| [vec![path.ident.to_string()], rest].concat()).collect()
        }
        UseTree::Group(group) => group.items.iter().flat_map(paths_in).collect(),
        UseTree::Name(name) if name.ident != "self" => vec![vec![name.ident.to_string()]],
        UseTree::Rename(renamed) => vec![vec![renamed.ident.to_string()]],
        UseTree::Name(_) | UseTree::Glob(_) => vec![Vec::new()],
    }
}

impl Module {
    fn read(text: &str) -> Self {
        let file = syn::parse_file(text).unwrap();
        let mut module = Self { text: text.into(), ..Self::default() };
        module.visit_file(&file);
        for item in &file.items {
            match item {
                Item::Struct(syn::ItemStruct { ident, .. })
                | Item::Enum(syn::ItemEnum { ident, .. })
                | Item::Trait(syn::ItemTrait { ident, .. })
                | Item::Type(syn::ItemType { ident, .. }) => module.types.push(ident.to_string()),
                Item::Fn(function) => module.declares.push(function.sig.ident.to_string()),
                _ => {}
            }
        }
        module.declares.extend(module.types.clone());
        module
    }
}

struct Crate(BTreeMap<ModulePath, Module>);

impl Crate {
    fn dgoi() -> Self {
        let mut whole = Self(BTreeMap::new());
        whole.add_folder(&in_project("src"), &[]);
        whole
    }

    fn add_folder(&mut self, folder: &Path, parent: &[String]) {
        for path in folder.read_dir().unwrap().map(|entry| entry.unwrap().path()) {
            let own = [parent, &[path.file_stem().unwrap().to_str().unwrap().to_owned()]].concat();
            let read = || Module::read(&std::fs::read_to_string(&path).unwrap());
            match path.file_name().unwrap().to_str().unwrap() {
                _ if path.is_dir() => self.add_folder(&path, &own),
                "tests.rs" | "testing.rs" | "main.rs" | "lib.rs" => {}
                "mod.rs" => drop(self.0.insert(parent.into(), read())),
                name if name.ends_with(".rs") => drop(self.0.insert(own, read())),
                _ => {}
            }
        }
    }

    /// The file that declares what `path` means in the file `from`, if it is in this crate.
    fn home(&self, from: &[String], path: &[String]) -> Option<ModulePath> {
        let Some((first, rest)) = path.split_first() else { return Some(from.into()) };
        let child = [from, std::slice::from_ref(first)].concat();
        let module = self.0.get(from);
        let import = module.and_then(|module| module.imports.iter().find(|import| import.last() == Some(first)));
        match (first.as_str(), import) {
            ("crate", _) => self.home(&[], rest),
            ("super", _) => self.home(&from[..from.len() - 1], rest),
            ("self", _) => self.home(from, rest),
            _ if self.0.contains_key(&child) => self.home(&child, rest),
            (_, Some(import)) if import[0] != *first && import[..] != ["self", first] => {
                self.home(from, &[import, rest].concat())
            }
            _ => (first.starts_with(char::is_uppercase) || module?.declares.contains(first)).then(|| from.into()),
        }
    }

    /// For each file, the other files that it uses. A re-export is followed to the file that declares the item.
    fn uses(&self) -> BTreeMap<String, BTreeSet<String>> {
        let used_by = |(from, module): (&ModulePath, &Module)| {
            let homes = module.imports.iter().chain(&module.mentions).filter_map(|path| self.home(from, path));
            // A `mod.rs` lists its folder's files, and a path through it is no use of it.
            let others = homes.filter(|home| !home.starts_with(from) && !self.0[home].declares.is_empty());
            (from.join("::"), others.map(|home| home.join("::")).collect())
        };
        self.0.iter().map(used_by).collect()
    }
}

fn in_project(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(path)
}

/// Some files that use each other in a circle, if any do.
fn circle(mut uses: BTreeMap<String, BTreeSet<String>>) -> Option<Vec<String>> {
    while let Some((leaf, _)) = uses.iter().find(|(_, used)| used.iter().all(|each| !uses.contains_key(each))) {
        uses.remove(&leaf.clone());
    }
    let mut trail = vec![uses.keys().next()?.clone()];
    loop {
        let next = uses[trail.last()?].iter().find(|used| uses.contains_key(*used))?;
        match trail.iter().position(|file| file == next) {
            Some(start) => return Some(trail.split_off(start)),
            None => trail.push(next.clone()),
        }
    }
}

#[test]
fn a_folder_uses_only_those_above_it_in_the_table() {
    let page = std::fs::read_to_string(in_project("docs/architecture.md")).unwrap();
    let table = page.split("\n## The folders\n").nth(1).unwrap().split("\n## ").next().unwrap();
    let order: Vec<_> = table.split("\n| `").skip(1).filter_map(|row| row.split(['/', '.']).next()).collect();
    let rank = |file: &str| order.iter().position(|folder| file.split("::").next() == Some(folder)).expect(file);
    for (file, used) in Crate::dgoi().uses() {
        for used in used {
            assert!(rank(&used) <= rank(&file), "{file} uses {used}");
        }
    }
}

#[test]
fn no_files_use_each_other_in_a_circle() {
    let mut uses = Crate::dgoi().uses();
    for (file, used) in RECURSIVE {
        uses.get_mut(file).unwrap().retain(|other| !other.starts_with(used));
    }
    assert_eq!(circle(uses), None);
}

#[test]
fn a_circle_is_seen_through_grouped_imports_and_re_exports() {
    let files = [
        ("a", "mod x; pub use x::X;"),
        ("a::x", "use crate::{b, c}; pub struct X(b::Y);"),
        ("b", "mod y; pub use y::Y;"),
        ("b::y", "pub struct Y(Box<crate::a::X>);"),
        ("c", "pub struct Z;"),
    ];
    let modules = files.map(|(path, text)| (path.split("::").map(String::from).collect(), Module::read(text)));
    assert_eq!(circle(Crate(modules.into()).uses()).unwrap(), ["a::x", "b::y"]);
}

#[test]
fn no_two_types_have_one_name() {
    let (whole, mut homes) = (Crate::dgoi(), BTreeMap::new());
    for (path, module) in &whole.0 {
        for name in &module.types {
            assert_eq!(homes.insert(name, path), None, "{name} is in {path:?} too");
        }
    }
}

#[test]
fn only_the_terminal_and_the_language_server_do_input_and_output() {
    for (path, module) in Crate::dgoi().0.iter().filter(|(path, _)| !matches!(&*path[0], "cli" | "lsp")) {
        for banned in ["std::fs", "std::io", "std::env", "std::thread", "Instant", "SystemTime", "println!"] {
            assert!(!module.text.contains(banned), "{path:?} has {banned}");
        }
    }
}
