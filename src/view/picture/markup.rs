//! Keeping text as text in HTML and SVG.

use crate::text::printable;

/// `text` as it may stand in HTML or SVG.
pub fn escape_markup(text: &str) -> String {
    printable(text).replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;").replace('"', "&quot;")
}
