//! What the RON crate does not do: find the line of a value, and lay a file out one item to a line.

/// Splits RON into words, strings and punctuation, each with its offset. Comments and spaces are dropped.
fn tokens(text: &str) -> impl Iterator<Item = (usize, &str)> {
    let mut at = 0;
    std::iter::from_fn(move || {
        loop {
            let rest = &text[at..];
            let first = rest.chars().next()?;
            let through =
                |end: &str, from: usize| rest[from..].find(end).map_or(rest.len(), |found| from + found + end.len());
            let hashes = rest.strip_prefix('r').map(|raw| raw.len() - raw.trim_start_matches('#').len());
            let (size, kept) = match first {
                '/' if rest.starts_with("//") => (through("\n", 2), false),
                '/' if rest.starts_with("/*") => (through("*/", 2), false),
                '"' => (string_size(rest), true),
                'r' if let Some(hashes) = hashes.filter(|hashes| rest[1 + hashes..].starts_with('"')) => {
                    (through(&format!("\"{}", "#".repeat(hashes)), hashes + 2), true)
                }
                _ if is_word(first) => (rest.find(|letter| !is_word(letter)).unwrap_or(rest.len()), true),
                _ => (first.len_utf8(), !first.is_whitespace()),
            };
            at += size;
            if kept {
                return Some((at - size, &rest[..size]));
            }
        }
    })
}

fn is_word(letter: char) -> bool {
    letter.is_alphanumeric() || letter == '_'
}

fn string_size(text: &str) -> usize {
    let mut letters = text.char_indices().skip(1);
    while let Some((at, letter)) = letters.next() {
        match letter {
            '\\' => drop(letters.next()),
            '"' => return at + 1,
            _ => {}
        }
    }
    text.len()
}

/// The offset of the value at `path` (like `walls/2/height`), or of the nearest value around it that is written out.
pub fn offset_of(text: &str, path: &str) -> usize {
    let wanted: Vec<&str> = path.split('/').collect();
    // The step taken inside each open bracket: an index, or a field's name.
    let mut steps: Vec<(usize, Option<&str>)> = Vec::new();
    let (mut best, mut previous) = ((0, 0), "");
    for (at, token) in tokens(text) {
        let same = |(&(index, field), wanted): (&(usize, Option<&str>), &&str)| {
            field.map_or_else(|| wanted.parse() == Ok(index), |field| field == *wanted)
        };
        if steps.len() > best.0 && steps.len() <= wanted.len() && token != ":" && steps.iter().zip(&wanted).all(same) {
            best = (steps.len(), at);
        }
        match (token, steps.last_mut()) {
            ("(" | "[", _) => steps.push((0, None)),
            (")" | "]", _) => drop(steps.pop()),
            (",", Some(step)) => *step = (step.0 + 1, None),
            (":", Some(step)) => step.1 = Some(previous),
            _ => {}
        }
        previous = token;
    }
    best.1
}

/// The number after the root's `format`, which is read before anything that a newer format might have changed.
pub fn format_number(text: &str) -> Option<u64> {
    tokens(&text[offset_of(text, "format")..]).next()?.1.parse().ok()
}

/// With `word` in place of each field, or else each kind, that is written so in another letter case.
pub fn respelled(text: &str, word: &str, is_field: bool) -> String {
    let (mut mended, mut tokens) = (text.to_owned(), tokens(text).peekable());
    while let Some((at, token)) = tokens.next() {
        if token.eq_ignore_ascii_case(word) && tokens.peek().is_some_and(|next| next.1 == ":") == is_field {
            mended.replace_range(at..at + word.len(), word);
        }
    }
    mended
}

/// Lays compact RON out with the root's fields and the items of lists on lines of their own, so that it diffs well.
pub fn laid_out(compact: &str) -> String {
    let mut text = String::with_capacity(compact.len() * 3 / 2);
    let mut broken: Vec<bool> = Vec::new();
    let new_line = |text: &mut String, broken: &[bool]| {
        text.push('\n');
        text.push_str(&"    ".repeat(broken.iter().filter(|&&broken| broken).count()));
    };
    let mut tokens = tokens(compact).map(|(_, token)| token).peekable();
    while let Some(token) = tokens.next() {
        if matches!(token, ")" | "]") && broken.pop() == Some(true) {
            text.push(',');
            new_line(&mut text, &broken);
        }
        text.push_str(token);
        if matches!(token, "(" | "[") {
            broken.push(broken.is_empty() || (token == "[" && tokens.peek() != Some(&"]")));
        }
        match token {
            "(" | "[" | "," if broken.last() == Some(&true) => new_line(&mut text, &broken),
            "," | ":" => text.push(' '),
            _ => {}
        }
    }
    text + "\n"
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn finds_a_value_past_comments_and_strings_that_look_like_structure() {
        let text = "( // walls: [\n name: r#\"(\"[,\"#, walls: [(a: \"\\\"),\"), /* , */ Kind(a: 1, b: HERE)])";
        assert!(text[offset_of(text, "walls/1/b")..].starts_with("HERE"));
        assert!(text[offset_of(text, "walls/1/missing")..].starts_with("Kind"));
    }
}
