//! A host that shows nothing, for statements that are run only for their effects.

use std::path::{Path, PathBuf};
use std::time::Duration;

use super::error::StatementError;
use super::host::{Export, Host, Report};
use crate::analysis::{Channel, Context, Files, LoadError};
use crate::base::cost::{Cost, Stop};
use crate::run::Watch;
use crate::syntax::ast::FileName;

/// The real host is kept for its clock and its Ctrl-C.
pub struct Muted<'a>(pub &'a mut dyn Host);

impl Host for Muted<'_> {
    fn report(&mut self, _: Report<'_>, _: Context<'_>) {}

    fn export(&mut self, _: Export<'_>, _: Option<&FileName>, _: Context<'_>) -> Result<(), StatementError> {
        Ok(())
    }
}

impl Watch for Muted<'_> {
    fn poll(&mut self, _: Option<Cost>) -> Result<(), Stop> {
        self.0.poll(None)
    }

    fn clock(&self) -> Duration {
        self.0.clock()
    }
}

impl Files for Muted<'_> {
    fn read(&mut self, path: &Path, channel: &Channel) -> Result<(Vec<u8>, PathBuf), LoadError> {
        self.0.read(path, channel)
    }
}
