//! Writing a command's file: where it goes, and whether writing there is allowed.

use std::path::{Path, PathBuf};

use rustyline::{Behavior, Config};

use super::files::{self, Disk};
use super::replace;
use crate::analysis::{Channel, Context, Files, LoadError};
use crate::base::signature;
use crate::base::text::printable;
use crate::render;
use crate::session::{Export, Loss, Note, Remark, Report, StatementError, WriteError};
use crate::syntax::ast::FileName;

#[derive(Clone, Copy)]
pub struct Setup {
    /// Whether someone is at a prompt, who can answer questions.
    pub attended: bool,
    pub on_terminal: bool,
}

type Tell<'a> = &'a mut dyn FnMut(Report<'_>);

pub fn deliver(
    export: Export<'_>,
    file: Option<&FileName>,
    setup: Setup,
    context: Context<'_>,
    tell: Tell<'_>,
) -> Result<(), StatementError> {
    let is_page = matches!(export, Export::Page(..));
    let for_browser = file.is_none() && is_page && context.channel.is_trusted() && setup.on_terminal;
    let path = match file {
        Some(file) => files::path_of(file),
        None if for_browser => temporary_page()?,
        None if is_page => "run.html".into(),
        None => "graph.svg".into(),
    };
    let name = path.to_string_lossy().into_owned();
    write(export, &path, setup, context, tell)
        .map_err(|reason| StatementError::CannotWrite { name: name.clone(), reason })?;
    if for_browser {
        tell(Report::Remark(&Remark::WrotePage { name, opened: open::that_detached(&path).is_ok() }));
    } else if context.channel.is_interactive() || file.is_none() || is_page {
        tell(Report::Remark(&Remark::Wrote(name)));
    }
    Ok(())
}

/// A new HTML file in the system's temporary folder.
fn temporary_page() -> Result<PathBuf, StatementError> {
    let file = tempfile::Builder::new().prefix("dgoi-").suffix(".html").tempfile();
    let kept = file.and_then(|file| file.keep().map_err(|failure| failure.error));
    let name = std::env::temp_dir().to_string_lossy().into_owned();
    kept.map(|(_, path)| path).map_err(|error| StatementError::CannotWrite { name, reason: write_error(error) })
}

fn write_error(error: std::io::Error) -> WriteError {
    match error.kind() {
        std::io::ErrorKind::BrokenPipe => WriteError::ReaderGone,
        _ => WriteError::System(files::reason(&error)),
    }
}

fn write(
    export: Export<'_>,
    path: &Path,
    setup: Setup,
    context: Context<'_>,
    tell: Tell<'_>,
) -> Result<(), WriteError> {
    let (name, destination) = (path.to_string_lossy(), files::destination(path).map_err(write_error)?);
    let is_trusted = context.channel.is_trusted();
    if !is_trusted && !files::is_inside_working_directory(&destination) {
        return Err(WriteError::OutsideWorkingDirectory);
    }
    let contents = render::export::contents(export, path, context)?;
    if (path.exists() && !path.is_file()) || files::is_descriptor(path) || replace::own_stream(path).is_some() {
        return if is_trusted {
            replace::append(path, contents.as_bytes()).map_err(write_error)
        } else {
            Err(WriteError::Foreign)
        };
    }
    let sealed = signature::seal(&contents);
    let loss = match Disk.read(&destination, context.channel) {
        Ok((old, _)) if old == sealed.as_bytes() || old == contents.as_bytes() => None,
        Ok((old, _)) => render::export::loss(&old, export, context),
        Err(LoadError::Missing) => None,
        Err(_) => Some(Loss::Foreign),
    };
    match loss {
        None => {}
        Some(Loss::Foreign) if !is_trusted => return Err(WriteError::Foreign),
        Some(loss) if setup.attended && *context.channel == Channel::Prompt => {
            ask(&format!("{name} {}.", render::message::loss(&loss).replace('`', "")))?;
        }
        Some(loss) => {
            let copy = replace::keep_copy(path).map_err(write_error)?.to_string_lossy().into();
            tell(Report::Note(&Note::Replacing { name: name.into(), loss, copy }, None));
        }
    }
    replace::write(&destination, sealed.as_bytes()).map_err(write_error)
}

fn ask(warning: &str) -> Result<(), WriteError> {
    let question = format!("{} Replace it? [y/N] ", printable(warning));
    let answer = rustyline::DefaultEditor::with_config(Config::builder().behavior(Behavior::PreferTerm).build())
        .and_then(|mut editor| editor.readline(&question));
    let agrees = answer.is_ok_and(|answer| matches!(&*answer.trim().to_lowercase(), "y" | "yes"));
    if agrees { Ok(()) } else { Err(WriteError::Declined) }
}
