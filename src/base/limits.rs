//! The fixed limits that a user can meet. docs/limits.md describes them.

use std::time::Duration;

// Reading

/// The size of the largest source file. It keeps every offset within a `u32`, however the text is encoded.
pub const MAX_SOURCE_BYTES: u64 = 64 << 20;
/// How many brackets, λs and `let`s may be open at once.
pub const MAX_NESTING: u32 = 500_000;
/// The most syntax errors that are reported for one source, or for one question of a worksheet.
pub const MAX_SYNTAX_ERRORS: usize = 100;

// Running

/// The largest numeral that can be applied.
pub const MAX_NUMERAL: u32 = 20_000_000;
/// How many more nodes a normal form may have than the term that it came from.
pub const MAX_NORMAL_FORM: u64 = 4_000_000;
/// The most nodes in a term that substitution makes, with a name counting as one.
pub const MAX_SUBSTITUTED_NODES: u32 = 2_000_000;
/// The running time that the strategies of `:compare` share.
pub const COMPARE_TIME: Duration = Duration::from_millis(1_300);
/// The further time in which `:compare` measures space.
pub const COMPARE_SPACE_TIME: Duration = Duration::from_millis(400);
/// The most passes of the token that never rewrites, where that run is only measured beside others.
pub const MAX_MEASURED_PASSES: u64 = 40_000_000;
/// The time for checking one derivation. Each step's search is bounded, but there may be any number of steps.
pub const DERIVATION_TIME: Duration = Duration::from_secs(20);
/// The most numbers in the range of `:growth`.
pub const MAX_POINTS: u32 = 1_000;
/// The most questions that `:quiz` can be asked for.
pub const MAX_QUESTIONS: u32 = 200;

// Marking

/// The most points that a question can be worth.
pub const MAX_POINTS_FOR_A_QUESTION: u32 = 1_000;
/// The size of the largest file that is marked.
pub const MAX_HAND_IN_BYTES: u64 = 1 << 20;
/// The time for resolving the statements of one hand-in. The statements after it are not read.
pub const HAND_IN_READING_TIME: Duration = Duration::from_secs(10);
/// The most files of one student that are tried.
pub const MAX_FILES_OF_A_STUDENT: usize = 20;
/// The most files and folders in an archive.
pub const MAX_ARCHIVE_ENTRIES: usize = 100_000;
/// The size of the largest file that is unpacked from an archive: a student's own archive, or Gradescope's metadata.
pub const MAX_UNPACKED_BYTES: u64 = 32 << 20;
/// The most lines of a derivation that count as an answer.
pub const MAX_ANSWER_LINES: usize = 1_000;

// Showing

/// The most nodes that are ever printed. Sharing can hide far more than any disk would hold.
pub const MAX_PRINTED_NODES: usize = 25_000_000;
/// The most nodes of a plain term in JSON.
pub const MAX_PLAIN_NODES: u64 = 1_000_000;
/// The largest value of `:set trace`.
pub const MAX_TRACE_STEPS: u64 = 1_000_000;
/// The most redexes that `:inspect` lists.
pub const MAX_LISTED_REDEXES: usize = 1_000;
/// The most terms in a reduction graph.
pub const MAX_GRAPH_TERMS: usize = 100;
/// The most nodes of a term in a reduction graph.
pub const MAX_GRAPH_TERM_NODES: u32 = 500;
/// The most nodes of a term that `:graph` draws.
pub const MAX_DRAWN_NODES: u32 = 2_000;
/// The most nodes of a term in one frame of `:visualize`.
pub const MAX_FRAME_NODES: u32 = 300;
/// The most frames that `:visualize` records for one strategy.
pub const MAX_FRAMES: usize = 2_000;
