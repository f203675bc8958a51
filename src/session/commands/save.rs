//! `:save`: a file that loads back to the same definitions.
//!
//! The definitions in scope, and all that they use, are written as they were typed and in the order in which they
//! were made. So nearly every statement finds its names meaning what they meant then; for the rest, a name is
//! forgotten or recalled first.

use std::collections::BTreeMap;
use std::rc::Rc;

use indexmap::IndexMap;
use rustc_hash::{FxBuildHasher, FxHashSet};

use super::command::{Command, Handler};
use crate::analysis::modules::{self, MODULES, Prelude};
use crate::base::limits::MAX_PRINTED_NODES;
use crate::base::signature::SIGNATURE;
use crate::base::text::Role;
use crate::print::{Abbreviations, Printer, Style, abbreviate};
use crate::session::error::{Done, StatementError};
use crate::session::execution::Execution;
use crate::session::host::Export;
use crate::session::remark::Remark;
use crate::settings::{Folding, Spelling};
use crate::syntax::ast::FileName;
use crate::syntax::{is_elsa_file, portable_definition, portable_name};
use crate::term::{Combinator, Definition, FreshNames, Has, Name, Origin, Scope, Serial, Term};

/// A larger result is abbreviated: a list in brackets loses its binders' names,
/// but does not nest too deeply for a browser.
const HEAVIEST_UNABBREVIATED: u32 = 400;

pub const SAVE: Command = Command {
    name: "save",
    arguments: "FILE",
    summary: "write your definitions to a file",
    details: "The file holds all that they are built on, so it loads back to the same definitions anywhere.",
    example: ":save mine.lam",
    handler: Handler::Path(save),
    ..Command::USUAL
};

fn save(name: &FileName, execution: &mut Execution<'_>) -> Done {
    let start = &execution.session.start.scope.clone();
    let mut reply = execution.reply();
    let scope = reply.context.scope;
    reply.export(Export::Definitions(&saved(scope, start)?), Some(name))?;
    reply.confirm(Remark::Saved(scope.iter().filter(|definition| !is_supplied(definition)).count()));
    Ok(())
}

/// The text of a file that leads from `start` to `scope`.
pub fn saved(scope: &Scope, start: &Scope) -> Result<String, StatementError> {
    file(scope.iter().filter(|definition| !is_supplied(definition)), start.names().map(Name::from), scope)
}

fn is_in_prelude(definition: &Definition) -> bool {
    MODULES.iter().any(|module| module.by_default && definition.origin == Origin::Bundled(module.name))
}

/// Whether `definition` comes from the prelude or a lesson, and not from the user.
fn is_supplied(definition: &Definition) -> bool {
    definition.origin == Origin::Lesson || is_in_prelude(definition)
}

/// These definitions and all that they use, oldest first.
fn history<'a>(definitions: impl Iterator<Item = &'a Rc<Definition>>) -> Vec<&'a Rc<Definition>> {
    let (mut pending, mut found): (Vec<_>, _) = (definitions.collect(), BTreeMap::new());
    while let Some(definition) = pending.pop() {
        let kept = found.entry(definition.original().serial).or_insert_with(|| {
            pending.extend(&definition.uses);
            definition
        });
        // Of two identical definitions, the later one's comment is kept.
        *kept = std::cmp::max_by_key(*kept, definition, |each: &&Rc<Definition>| each.serial);
    }
    found.into_values().collect()
}

/// The start of a file in which each name of `term` and its reducts means what it does now.
pub fn preamble(term: &Term, scope: &Scope) -> Result<String, StatementError> {
    let named = term.definitions_named();
    // The prelude need not be written. If one of its names has been redefined, no line will use that name.
    let own = history(named.into_iter()).into_iter().filter(|each| scope.is_current(each) && !is_in_prelude(each));
    let text = file(own, term.free_variables().into_iter(), scope)?;
    Ok(if text.contains(":set letters on") { text + ":set letters off\n" } else { text })
}

/// A file with these definitions. At its end it forgets each `watched` name that is undefined in `scope`.
fn file<'a>(
    definitions: impl Iterator<Item = &'a Rc<Definition>>,
    watched: impl Iterator<Item = Name>,
    scope: &'a Scope,
) -> Result<String, StatementError> {
    let own = history(definitions);
    // A prelude name that the file redefines has to be restored.
    let touched = own.iter().flat_map(|definition| definition.undefined.iter().chain([&definition.name]));
    let history = history(touched.clone().filter_map(|name| scope.get(name)).chain(own.iter().copied()));

    let prelude = modules::scope(Prelude::Loaded);
    let risky = prelude.iter().chain(history.iter().copied()).map(|definition| definition.name.clone()).collect();
    let mut writer = Writer { risky, aliases: FreshNames::avoiding(touched.cloned()), ..Writer::default() };
    history.into_iter().try_for_each(|definition| writer.define(definition))?;

    let names: Vec<_> = writer.meanings.keys().cloned().chain(watched).collect();
    for name in &names {
        match scope.get(name) {
            None => writer.forget(name),
            Some(definition) => writer.recall(definition),
        }
    }
    Ok(writer.finish())
}

#[derive(Default)]
struct Writer {
    lines: Vec<String>,
    /// The names that may have a definition when the file is loaded, or get one from it.
    risky: FxHashSet<Name>,
    /// The definition that each name has at this point of the file.
    meanings: IndexMap<Name, Option<Serial>, FxBuildHasher>,
    /// Where each definition stands in `lines`, and its alias if it has one.
    written: IndexMap<Serial, (usize, Option<Name>), FxBuildHasher>,
    aliases: FreshNames,
    spelling: Option<Spelling>,
}

impl Writer {
    fn forget(&mut self, name: &Name) {
        if self.risky.contains(name) && self.meanings.insert(name.clone(), None) != Some(None) {
            self.lines.push(format!(":unlet {}", portable_name(name)));
        }
    }

    /// Makes the name of `definition` refer to it again, through an alias that nothing has redefined.
    fn recall(&mut self, definition: &Definition) {
        let Definition { name, serial, .. } = definition.original();
        let Some((line, alias)) = self.written.get_mut(serial) else { return };
        if self.meanings.insert(name.clone(), Some(*serial)) != Some(Some(*serial)) {
            let name = portable_name(name);
            let alias = alias.get_or_insert_with(|| {
                let alias = self.aliases.next(&format!("earlier-{name}").into());
                self.lines[*line] += &format!("\n{alias} = {name}");
                alias
            });
            self.lines.push(format!("{name} = {alias}"));
        }
    }

    fn define(&mut self, definition: &Definition) -> Result<(), StatementError> {
        definition.uses.iter().for_each(|used| self.recall(used));
        let statement = match &definition.place {
            Some(place) => {
                definition.undefined.iter().for_each(|name| self.forget(name));
                let comment = place.comment_above().into_iter().filter(|line| !line.starts_with(SIGNATURE));
                let text =
                    if is_elsa_file(&place.source) { portable_definition(place.text()) } else { place.text().into() };
                comment.map(|line| format!("-- {line}\n")).collect::<String>() + &text
            }
            None => format!("{} = {}", definition.name, self.printed(definition)?),
        };
        if self.spelling.replace(definition.spelling) != Some(definition.spelling) {
            self.lines
                .push(format!(":set letters {}", if definition.spelling == Spelling::Letters { "on" } else { "off" }));
        }
        self.written.insert(definition.original().serial, (self.lines.len(), None));
        self.meanings.insert(definition.name.clone(), Some(definition.original().serial));
        self.lines.push(format!("\n{statement}"));
        Ok(())
    }

    /// The term of a result, which has no text of its own.
    fn printed(&mut self, definition: &Definition) -> Result<String, StatementError> {
        let (scope, combinator) = (&Scope::default(), Combinator::Y);
        let printer =
            Printer { scope, spelling: Spelling::Words, combinator, folding: Folding::Folded, style: Style::Compact };
        // Written out, the combinator would be the current strategy's. A recursive binding suits every strategy.
        let fix = FreshNames::avoiding(definition.term.free_variables()).next(&"fix".into());
        let term = definition.term.with_fixpoint(&Term::free(fix.clone()));
        let names = Abbreviations { scope, prefers_own: false };
        let shown = if term.weight() > HEAVIEST_UNABBREVIATED { abbreviate(term, names) } else { term.into() };
        let printed = printer.print(shown, MAX_PRINTED_NODES);
        if !printed.complete {
            return Err(StatementError::CannotSave(definition.name.clone()));
        }
        let outside = printed.text.pieces().filter(|piece| matches!(piece.role, Role::Free | Role::Number));
        outside.for_each(|piece| self.forget(&piece.text.into()));
        let binding = format!("let {fix} g = let rec r = g r in r in ");
        Ok(format!("{}{}", if definition.term.has(Has::FIXPOINT) { &binding } else { "" }, printed.text))
    }

    fn finish(self) -> String {
        let aliases = self.written.into_values().filter_map(|(_, alias)| alias).map(|alias| format!(":unlet {alias}"));
        self.lines.into_iter().chain(aliases).fold(format!("-- {SIGNATURE}.\n"), |text, line| text + &line + "\n")
    }
}
