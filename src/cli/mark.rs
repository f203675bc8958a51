//! `--mark`.

use std::path::Path;
use std::process::ExitCode;

use clap::CommandFactory;
use clap::error::ErrorKind;

use super::args::Args;
use super::console::Console;
use super::files;
use crate::analysis::{Channel, Environment};
use crate::session::commands::table;
use crate::session::{Export, Host, Report, StatementError};
use crate::syntax::ast::FileName;
use crate::teach::marking::{MarkingError, Sheet};

const SHEET_AT_FAULT: u8 = 2;

pub fn run(sheet: &Path, args: &Args, console: &mut Console) -> ExitCode {
    check_report_name(args);
    let start = Environment::new(args.settings(), args.prelude());
    let context = start.context(&Channel::Argument);
    let sheet = match Sheet::open(&files::expand_home(sheet), start.clone(), table::syntax_of, console) {
        Ok(sheet) => sheet,
        Err(errors) => {
            let is_interrupted = errors.iter().any(MarkingError::is_interrupt);
            for error in errors {
                console.report(Report::Error(&StatementError::Marking(error), None), context);
            }
            return if is_interrupted { ExitCode::FAILURE } else { ExitCode::from(SHEET_AT_FAULT) };
        }
    };
    let mut class = Vec::new();
    for file in &args.files {
        console.show_progress(&format!("marking {} of {}: {}", class.len() + 1, args.files.len(), file.display()));
        match sheet.mark(&files::expand_home(file), console) {
            Ok(marks) => class.push(marks),
            Err(stop) => {
                console.report(Report::Error(&StatementError::Stopped(stop), None), context);
                return ExitCode::FAILURE;
            }
        }
    }
    // The report is written first, so that no marks are lost if stdout is closed early.
    let written = args
        .report
        .clone()
        .map_or(Ok(()), |name| console.export(Export::Class(&class), Some(&FileName(name)), context));
    class.iter().for_each(|marks| console.report(Report::Marks(marks), context));
    if !args.json {
        console.report(Report::Class(&class), context);
    }
    match written {
        Ok(()) if class.iter().all(|marks| marks.score() == marks.checks.len()) => return ExitCode::SUCCESS,
        Ok(()) => {}
        Err(error) => console.report(Report::Error(&error, None), context),
    }
    ExitCode::FAILURE
}

/// Ends the program, before any work is done, if the report's name has no suitable extension.
fn check_report_name(args: &Args) {
    let Some(name) = &args.report else { return };
    let complaint = match Path::new(name).extension().unwrap_or_default().to_string_lossy().to_lowercase().as_str() {
        "csv" => return,
        "json" if args.files.len() == 1 => return,
        "json" => "a .json report is Gradescope's, for one hand-in; for a class, write a .csv",
        _ => "a report's name ends in .csv, or in .json for Gradescope",
    };
    Args::command().error(ErrorKind::InvalidValue, complaint).exit();
}
