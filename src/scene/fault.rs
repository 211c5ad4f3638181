/// Why a scene cannot be used, and which of its values is to blame.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{message}")]
pub struct Fault {
    /// Field names and list indices from the root, like `walls/2/height`.
    pub path: String,
    pub message: String,
}

/// Says that `name` is not known, and which known name is nearest.
pub fn unknown<'a>(kind: &str, name: &str, known: impl IntoIterator<Item = &'a str>) -> String {
    let shown: String = name.chars().take(80).collect();
    let lower = shown.to_lowercase();
    let likeness = |other: &str| {
        let other = other.to_lowercase();
        strsim::normalized_damerau_levenshtein(&lower, &other) + strsim::jaro_winkler(&lower, &other)
    };
    match known.into_iter().min_by(|one, other| likeness(other).total_cmp(&likeness(one))) {
        Some(nearest) => format!("unknown {kind} \"{shown}\"; the nearest is \"{nearest}\""),
        None => format!("unknown {kind} \"{shown}\"; the scene has none"),
    }
}
