//! How Canvas, Moodle and Gradescope say whose a file is.

use rustc_hash::FxHashMap;

use crate::syntax::is_number;

/// The file in which Gradescope lists who made each submission.
pub const GRADESCOPE_METADATA: &str = "submission_metadata.yml";

/// A student as a site knows them. Two students may share a name, but not an id too.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub struct Submitter {
    pub name: String,
    pub id: String,
}

/// A file as Canvas names it: `lovelaceada_123_456_homework.lam`, with the ids of the student and of the upload.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
pub struct CanvasUpload {
    pub owner: Submitter,
    id: String,
}

impl Submitter {
    pub fn named(name: &str) -> Self {
        Self { name: name.into(), id: String::new() }
    }

    /// The student in `Ada Lovelace_123_assignsubmission_file_`, which is a folder or the start of a file's name.
    pub fn in_moodle(name: &str) -> Option<Self> {
        let (name, id) = name.split_once("_assignsubmission_")?.0.rsplit_once('_')?;
        Some(Self { name: name.into(), id: id.into() })
    }

    /// The owner of one of Moodle's folders, or of Gradescope's `submission_123`, whose `submitters` are listed apart.
    pub fn of_folder(folder: &str, submitters: &FxHashMap<String, String>) -> Option<Self> {
        match folder.strip_prefix("submission_").filter(|id| is_id(id)) {
            Some(id) => {
                Some(Self { name: submitters.get(folder).map_or(folder, String::as_str).into(), id: id.into() })
            }
            None => Self::in_moodle(folder),
        }
    }
}

impl CanvasUpload {
    /// `LATE_` may stand before the ids.
    pub fn named(name: &str) -> Option<Self> {
        let words: Vec<_> = name.split('_').collect();
        let ids = 1 + words.get(1..)?.windows(3).position(|next| is_id(next[0]) && is_id(next[1]))?;
        let name: Vec<_> = words[..ids].iter().copied().filter(|word| !word.eq_ignore_ascii_case("late")).collect();
        Some(Self { owner: Submitter { name: name.join("_"), id: words[ids].into() }, id: words[ids + 1].into() })
    }
}

fn is_id(word: &str) -> bool {
    !word.is_empty() && is_number(word)
}

/// The submitters of each folder, from Gradescope's metadata. A YAML parser would weigh more in the page than all of
/// marking, and only these lines matter:
///
/// ```text
/// submission_123:
///   :submitters:
///   - :name: Ada Lovelace
/// ```
pub fn gradescope_names(metadata: &str) -> FxHashMap<String, String> {
    let mut names: FxHashMap<String, String> = FxHashMap::default();
    let mut folder = "";
    let mut is_in_submitters = false;
    for line in metadata.lines() {
        if !line.starts_with(' ') {
            folder = line.trim_end().trim_end_matches(':');
        } else if line.starts_with("  :") {
            is_in_submitters = line.trim_end() == "  :submitters:";
        } else if is_in_submitters && let Some(name) = line.trim_start_matches([' ', '-']).strip_prefix(":name:") {
            let name = unquoted(name.trim());
            names.entry(folder.into()).and_modify(|team| *team += &format!(" & {name}")).or_insert(name);
        }
    }
    names
}

fn unquoted(scalar: &str) -> String {
    let between = |quote| scalar.strip_prefix(quote)?.strip_suffix(quote);
    match (between('\''), between('"')) {
        (Some(single), _) => single.replace("''", "'"),
        (_, Some(double)) => serde_json::from_str(&scalar.replace("\\x", "\\u00")).unwrap_or_else(|_| double.into()),
        _ => scalar.into(),
    }
}
