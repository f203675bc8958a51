//! Input piped to the prompt: decoded and limited in size like a file, but read a line at a time.

use std::collections::VecDeque;
use std::io::{self, BufRead, Read};

use super::files;
use crate::analysis::LoadError;
use crate::base::limits::MAX_SOURCE_BYTES;
use crate::syntax;

#[derive(Default)]
pub struct Piped {
    lines: VecDeque<String>,
    bytes_read: u64,
}

impl Piped {
    pub fn line(&mut self) -> Result<Option<String>, LoadError> {
        if self.lines.is_empty() {
            let mut input = io::stdin().lock().take(MAX_SOURCE_BYTES + 1 - self.bytes_read);
            let mut bytes = Vec::new();
            input.read_until(b'\n', &mut bytes).map_err(files::unreadable)?;
            // UTF-16 cannot be split at a byte, so it is read whole.
            let is_wide = bytes.contains(&0) || bytes.starts_with(&[0xff, 0xfe]) || bytes.starts_with(&[0xfe, 0xff]);
            if is_wide && self.bytes_read == 0 {
                input.read_to_end(&mut bytes).map_err(files::unreadable)?;
            }
            self.bytes_read += bytes.len() as u64;
            if self.bytes_read > MAX_SOURCE_BYTES {
                return Err(LoadError::TooLarge);
            }
            let text = syntax::tidy(&syntax::decode(&bytes).ok_or(LoadError::NotText)?);
            self.lines.extend(text.lines().map(|line| line.trim_end().to_owned()));
        }
        Ok(self.lines.pop_front())
    }
}
