//! What the pictures share: their colours, their frame, and escaping text for HTML and SVG.

use crate::base::signature::SIGNATURE;
use crate::base::text::printable;

pub const INK: &str = "#1f2430";
pub const FAINT: &str = "#8a93a8";
/// Colours that colour-blind readers can tell apart. Whatever they distinguish is labelled as well.
pub const COLOURS: [&str; 6] = ["#0b62c4", "#c2410c", "#15803d", "#9333ea", "#b8860b", "#be185d"];

/// An SVG file of this size, whose text is centred.
pub fn framed(width: f64, height: f64, contents: &str) -> String {
    format!(
        r##"<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {width:.0} {height:.0}" width="{width:.0}" height="{height:.0}">
<!-- {SIGNATURE}. -->
<rect width="100%" height="100%" fill="#ffffff"/>
<g font-family="'DejaVu Sans Mono', Menlo, Consolas, monospace" text-anchor="middle" fill="{INK}">
{contents}</g>
</svg>
"##
    )
}

/// Escapes `text` for HTML or SVG.
pub fn escape_markup(text: &str) -> String {
    printable(text).replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;").replace('"', "&quot;")
}
