//! `--mark` and `--handout`.

use std::path::Path;
use std::process::ExitCode;
use std::rc::Rc;

use clap::CommandFactory;
use clap::error::ErrorKind;

use super::args::Args;
use super::console::Console;
use super::panics::unless_it_panics;
use super::{class, files};
use crate::analysis::{Channel, Context, Environment, Files, SourceError, decode_source};
use crate::base::cost::Stop;
use crate::session::commands::table;
use crate::session::{Export, Host, Note, Report, StatementError};
use crate::syntax::ast::FileName;
use crate::teach::marking::class::Student;
use crate::teach::marking::{FileError, MarkingError, MarkingScheme, Marks};

const SHEET_AT_FAULT: u8 = 2;

#[derive(Clone, Copy, PartialEq, Eq)]
enum ReportFormat {
    GradeBook,
    Gradescope,
}

pub fn handout(path: &Path, args: &Args, console: &mut Console) -> ExitCode {
    let start = Environment::new(args.settings(), args.prelude());
    match open(path, &start, console).and_then(|scheme| scheme.handout()) {
        Ok(text) => {
            console.write_out(&text);
            ExitCode::SUCCESS
        }
        Err(errors) => refuse(errors, start.context(&Channel::Argument), console),
    }
}

pub fn run(path: &Path, args: &Args, console: &mut Console) -> ExitCode {
    let format = args.report.as_deref().map(report_format);
    let start = Environment::new(args.settings(), args.prelude());
    let context = start.context(&Channel::Argument);
    let scheme = match open(path, &start, console) {
        Ok(scheme) => scheme,
        Err(errors) => return refuse(errors, context, console),
    };
    let students = match format {
        Some(ReportFormat::Gradescope) => {
            class::only_student(&args.files).map(|student| vec![student]).unwrap_or_else(|| {
                wrong_usage("a .json report is Gradescope's, for one hand-in; for a class, write a .csv")
            })
        }
        _ => class::students(&args.files, scheme.kind()),
    };
    let report = args.report.clone().map(FileName);
    let mut written = Ok(());
    let mut book = scheme.empty_grade_book();
    // The report is written before any output, so that no marks are lost if stdout is closed early.
    let mut output = String::new();
    for (number, student) in (1..).zip(&students) {
        console.show_progress(&format!("marking {number} of {}: {}", students.len(), student.name));
        let marks = match mark(&scheme, student, console) {
            Ok(marks) => marks,
            Err(stop) => {
                console.report(Report::Error(&StatementError::Stopped(stop), None), context);
                return ExitCode::FAILURE;
            }
        };
        output += &console.output_of(Report::Marks(&marks), context);
        book.add(&marks);
        if format == Some(ReportFormat::Gradescope) {
            written = console.export(Export::Gradescope(&marks), report.as_ref(), context);
        }
    }
    if book.rows.is_empty() {
        return ExitCode::FAILURE;
    }
    if format == Some(ReportFormat::GradeBook) {
        written = console.export(Export::GradeBook(&book), report.as_ref(), context);
    }
    console.write_out(&output);
    if !args.json {
        console.report(Report::Class(&book), context);
    }
    match written {
        Ok(()) if book.is_all_right() => return ExitCode::SUCCESS,
        Ok(()) => {}
        Err(error) => console.report(Report::Error(&error, None), context),
    }
    ExitCode::FAILURE
}

/// Even a hand-in that meets a bug in dgoi gets its row.
fn mark(scheme: &MarkingScheme, student: &Student, console: &mut Console) -> Result<Marks, Stop> {
    let bug = || MarkingError::File(student.name.clone(), FileError::Bug).into();
    unless_it_panics(|| scheme.mark(student, console))
        .unwrap_or_else(|| Ok(scheme.unmarked(student, &student.name, bug())))
}

/// Reads the worksheet or sheet at `path`, and reports its notes.
fn open(path: &Path, start: &Environment, console: &mut Console) -> Result<MarkingScheme, Vec<Rc<MarkingError>>> {
    let path = files::expand_home(path);
    let name = path.to_string_lossy();
    let read = console.read(&path, &Channel::Argument);
    let source = read
        .map_err(|reason| SourceError::CannotLoad { name: name.to_string(), reason })
        .and_then(|(bytes, _)| decode_source(&bytes, &name))
        .map_err(|error| vec![MarkingError::Source(error).into()])?;
    let scheme = MarkingScheme::open(&source, start.clone(), table::syntax_of, console)?;
    for note in scheme.notes() {
        console.report(Report::Note(&Note::Marking(note.clone()), None), start.context(&Channel::Argument));
    }
    Ok(scheme)
}

fn refuse(errors: Vec<Rc<MarkingError>>, context: Context<'_>, console: &mut Console) -> ExitCode {
    let is_interrupted = errors.iter().any(|error| error.is_interrupt());
    for error in errors {
        console.report(Report::Error(&StatementError::Marking(error), None), context);
    }
    if is_interrupted { ExitCode::FAILURE } else { ExitCode::from(SHEET_AT_FAULT) }
}

/// Ends the program, before any work is done, if the report's name has no suitable extension.
fn report_format(name: &str) -> ReportFormat {
    match Path::new(name).extension().unwrap_or_default().to_string_lossy().to_lowercase().as_str() {
        "csv" => ReportFormat::GradeBook,
        "json" => ReportFormat::Gradescope,
        _ => wrong_usage("a report's name ends in .csv, or in .json for Gradescope"),
    }
}

fn wrong_usage(complaint: &str) -> ! {
    Args::command().error(ErrorKind::InvalidValue, complaint).exit()
}
