//! Where a command's file goes, and whether it may.

use std::path::Path;

use super::console::Console;
use super::files;
use crate::session::{Channel, Context, Export, Host, Report, Target};
use crate::syntax::Diagnostic;
use crate::text::defuse;
use crate::view;

impl Console {
    pub(super) fn deliver(
        &mut self,
        export: Export<'_>,
        target: Target<'_>,
        context: Context<'_>,
    ) -> Result<(), Diagnostic> {
        let path = match (target, export) {
            (Some(written), _) => files::path_of(written),
            (None, Export::Page(..)) if context.channel.is_trusted() && self.is_on_terminal() => {
                return self.open_in_browser(export, context);
            }
            (None, Export::Page(..)) => "run.html".into(),
            (None, _) => "graph.svg".into(),
        };
        self.write_file(export, &path, context)?;
        if context.channel.is_chatty() || target.is_none() || matches!(export, Export::Page(..)) {
            self.report(Report::Remark(&format!("Wrote `{}`.", path.display())), context);
        }
        Ok(())
    }

    fn may_replace(&mut self, name: &str, context: Context<'_>) -> Result<(), Diagnostic> {
        let refusal = Diagnostic::error(format!("`{name}` was not written by dgoi, so it is left as it is"));
        match context.channel {
            Channel::Argument => {
                self.report(Report::Diagnostic(&Diagnostic::note(format!("replacing `{name}`"))), context)
            }
            Channel::Prompt if self.attended => {
                let question = format!("{} exists, and dgoi did not write it. Replace it? [y/N] ", defuse(name));
                let answer = rustyline::DefaultEditor::new().and_then(|mut editor| editor.readline(&question));
                if !answer.is_ok_and(|answer| matches!(&*answer.trim().to_lowercase(), "y" | "yes")) {
                    return Err(refusal);
                }
            }
            _ => return Err(refusal.help("choose another name, or remove that file first")),
        }
        Ok(())
    }

    fn write_file(&mut self, export: Export<'_>, path: &Path, context: Context<'_>) -> Result<(), Diagnostic> {
        let name = path.to_string_lossy();
        let failure = |reason: String| Diagnostic::error(format!("cannot write `{name}`: {reason}"));
        let destination = files::destination(path).map_err(|error| failure(files::reason(&error)))?;
        if !context.channel.is_trusted() && !files::is_inside_working_directory(&destination) {
            let reason = "a file may write only inside the working directory, and to no hidden file";
            return Err(failure(reason.into()).help("the prompt and `-e` may write anywhere"));
        }
        let contents = view::export::contents(export, path, context).map_err(failure)?;
        if files::head(&destination).is_some_and(|head| !view::export::is_ours(&head)) {
            self.may_replace(&name, context)?;
        }
        files::write(&destination, &contents).map_err(|error| failure(files::reason(&error)))
    }

    /// Puts the page where the system keeps passing files, and shows it.
    fn open_in_browser(&mut self, page: Export<'_>, context: Context<'_>) -> Result<(), Diagnostic> {
        let file = tempfile::Builder::new()
            .prefix("dgoi-")
            .suffix(".html")
            .tempfile()
            .and_then(|file| file.keep().map_err(|failure| failure.error));
        let (_, path) = file
            .map_err(|error| Diagnostic::error(format!("cannot make a temporary file: {}", files::reason(&error))))?;
        self.write_file(page, &path, context)?;
        let opened = if open::that_detached(&path).is_ok() {
            "It should open in your browser."
        } else {
            "Open it in a browser."
        };
        self.report(Report::Remark(&format!("Wrote `{}`. {opened}", path.display())), context);
        Ok(())
    }
}
