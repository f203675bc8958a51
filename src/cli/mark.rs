//! `--mark`.

use std::path::Path;
use std::process::ExitCode;

use clap::CommandFactory;
use clap::error::ErrorKind;

use super::args::Args;
use super::console::Console;
use super::files;
use crate::session::{Channel, Export, Host, Outcome, Report, Session, StatementError};
use crate::syntax::ast::FileName;
use crate::teach::marking::Sheet;

const SHEET_AT_FAULT: u8 = 2;

pub fn run(sheet: &Path, args: &Args, console: &mut Console) -> ExitCode {
    check_report_name(args);
    let sheet = match Sheet::open(&files::expand_home(sheet), args.settings(), args.prelude(), console) {
        Ok(sheet) => sheet,
        Err(Outcome::Interrupted) => return ExitCode::FAILURE,
        Err(_) => return ExitCode::from(SHEET_AT_FAULT),
    };
    let session = Session::new(args.settings(), args.prelude());
    let (context, mut class) = (session.context(&Channel::Argument), Vec::new());
    for file in &args.files {
        console.show_progress(&format!("marking {} of {}: {}", class.len() + 1, args.files.len(), file.display()));
        match sheet.mark(&files::expand_home(file), console) {
            Ok(marks) => class.push(marks),
            Err(stop) => {
                console.report(Report::Problem(&StatementError::Stopped(stop), None), context);
                return ExitCode::FAILURE;
            }
        }
    }
    // Written first, so that a reader who stops early loses no marks.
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
        Err(problem) => console.report(Report::Problem(&problem, None), context),
    }
    ExitCode::FAILURE
}

/// Ends the program, before any work is done, if the report could not be written.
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
