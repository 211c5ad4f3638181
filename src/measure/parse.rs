//! Reads lengths as builders write them.

use super::Length;

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum LengthError {
    #[error("\"{0}\" is not a length; write it like \"24ft 8in\", \"7 5/8in\", \"102.5mm\" or \"3.2m\"")]
    Malformed(String),
    #[error("\"{0}\" has no unit; add ft, in, mm, cm or m")]
    NoUnit(String),
    #[error("\"{0}\" is ambiguous: the comma could mark decimals or thousands; use a point, or leave the comma out")]
    Ambiguous(String),
    #[error("\"{0}\" is too long for a length")]
    TooLong(String),
}

type Cause = fn(String) -> LengthError;

/// Longer digit strings are no lengths, and could overflow.
const MOST_DIGITS: usize = 18;

impl Length {
    /// Reads a length. A number without a unit counts in `bare`, and is an error without one unless it is zero.
    pub fn parse(text: &str, bare: Option<Length>) -> Result<Self, LengthError> {
        read(&plain(text), bare).map_err(|cause| cause(text.to_owned()))
    }
}

/// Undoes what word processors do to quotes, dashes and fractions.
fn plain(text: &str) -> String {
    let mut plain = String::with_capacity(text.len());
    for letter in text.trim().chars() {
        match letter {
            '’' | '‘' | '′' | '´' => plain.push('\''),
            '”' | '“' | '″' => plain.push('"'),
            '–' | '−' | '‑' => plain.push('-'),
            '⁄' => plain.push('/'),
            '½' => plain.push_str(" 1/2"),
            '¼' => plain.push_str(" 1/4"),
            '¾' => plain.push_str(" 3/4"),
            '⅓' => plain.push_str(" 1/3"),
            '⅔' => plain.push_str(" 2/3"),
            '⅛' => plain.push_str(" 1/8"),
            '⅜' => plain.push_str(" 3/8"),
            '⅝' => plain.push_str(" 5/8"),
            '⅞' => plain.push_str(" 7/8"),
            space if space.is_whitespace() => plain.push(' '),
            other => plain.push(other.to_ascii_lowercase()),
        }
    }
    plain.replace("''", "\"")
}

fn read(text: &str, bare: Option<Length>) -> Result<Length, Cause> {
    let (sign, text) = text.strip_prefix('-').map_or((1, text.trim_start_matches('+')), |rest| (-1, rest));
    let mut rest = text.trim_start();
    let mut ticks = 0i128;
    let mut previous = None;
    loop {
        let (numerator, denominator) = number(&mut rest)?;
        let unit = match (unit(&mut rest)?, previous) {
            (Some(unit), None) => unit,
            (Some(unit), Some(larger)) if unit < larger => unit,
            (None, Some(Length::FOOT)) => Length::INCH,
            (None, None) if !rest.is_empty() => return Err(LengthError::Malformed),
            (None, None) if numerator == 0 => Length::MILLIMETRE,
            (None, None) => bare.ok_or(LengthError::NoUnit as Cause)?,
            _ => return Err(LengthError::Malformed),
        };
        let scaled = numerator.checked_mul(i128::from(unit.ticks())).ok_or(LengthError::TooLong as Cause)?;
        ticks += (scaled + denominator / 2) / denominator;
        previous = Some(unit);
        if rest.is_empty() {
            break;
        }
        rest = rest.trim_start_matches([' ', '-']);
    }
    if ticks > i128::from(Length::FAR.ticks() / 1024) {
        return Err(LengthError::TooLong);
    }
    Ok(Length::from_ticks(sign * ticks as i64))
}

fn take<'a>(rest: &mut &'a str, wanted: impl Fn(char) -> bool) -> &'a str {
    let (taken, after) = rest.split_at(rest.find(|letter| !wanted(letter)).unwrap_or(rest.len()));
    *rest = after;
    taken
}

fn digits<'a>(rest: &mut &'a str) -> &'a str {
    take(rest, |letter| letter.is_ascii_digit())
}

fn value(digits: &str) -> Result<i128, Cause> {
    if digits.len() > MOST_DIGITS {
        return Err(LengthError::TooLong);
    }
    digits.parse().map_err(|_| LengthError::Malformed as Cause)
}

/// A decimal, a fraction, or a whole number and a fraction.
fn number(rest: &mut &str) -> Result<(i128, i128), Cause> {
    if let Some(fraction) = fraction(rest) {
        return Ok(fraction);
    }
    let whole = digits(rest);
    if let Some(mark) = rest.chars().next().filter(|mark| matches!(mark, '.' | ',')) {
        *rest = &rest[1..];
        let decimals = digits(rest);
        if mark == ',' && decimals.len() == 3 && (1..=3).contains(&whole.len()) && whole != "0" {
            return Err(LengthError::Ambiguous);
        }
        // Programs print floats with more decimals than a tick can tell apart.
        let decimals = &decimals[..decimals.len().min(9)];
        return Ok((value(&format!("{whole}{decimals}"))?, 10i128.pow(decimals.len() as u32)));
    }
    let whole = value(whole)?;
    let mut after = rest.trim_start_matches([' ', '-']);
    let Some((numerator, denominator)) = fraction(&mut after) else { return Ok((whole, 1)) };
    *rest = after;
    Ok((whole * denominator + numerator, denominator))
}

fn fraction(rest: &mut &str) -> Option<(i128, i128)> {
    let mut after = *rest;
    let numerator = value(digits(&mut after)).ok()?;
    after = after.strip_prefix('/')?;
    let denominator = value(digits(&mut after)).ok().filter(|&denominator| denominator > 0)?;
    *rest = after;
    Some((numerator, denominator))
}

fn unit(rest: &mut &str) -> Result<Option<Length>, Cause> {
    *rest = rest.trim_start();
    let unit = match take(rest, |letter| letter.is_alphabetic() || matches!(letter, '\'' | '"')) {
        "" => return Ok(None),
        "'" | "ft" | "foot" | "feet" => Length::FOOT,
        "\"" | "in" | "inch" | "inches" => Length::INCH,
        "mm" => Length::MILLIMETRE,
        "cm" => Length::millimetres(10),
        "m" => Length::METRE,
        _ => return Err(LengthError::Malformed),
    };
    *rest = rest.strip_prefix('.').unwrap_or(rest);
    Ok(Some(unit))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn parse(text: &str) -> Result<Length, LengthError> {
        Length::parse(text, None)
    }

    #[test]
    fn reads_what_builders_write() {
        for text in ["24ft 8in", "24'-8\"", "24' 8", "24’-8”", "296 IN", "24 ft. 8 in.", "24'8''", "7518.4mm"] {
            assert_eq!(parse(text), Ok(Length::inches(296)), "{text}");
        }
        for text in ["7 5/8in", "7-5/8\"", "7⅝ in", "61/8in", "7.625in", "0'-7 5/8\""] {
            assert_eq!(parse(text), Ok(Length::inches(61) / 8), "{text}");
        }
        assert_eq!(parse("2 2/3in").unwrap() * 3, Length::inches(8));
        assert_eq!(parse("3,2 m"), Ok(Length::millimetres(3200)));
        assert_eq!(parse("1m 20cm"), Ok(Length::millimetres(1200)));
        assert_eq!(parse("-2ft 6in"), Ok(Length::inches(-30)));
        assert_eq!(parse("0"), Ok(Length::ZERO));
    }

    #[test]
    fn a_bare_number_needs_a_display_unit() {
        assert_eq!(parse("12"), Err(LengthError::NoUnit("12".into())));
        assert_eq!(Length::parse("12", Some(Length::FOOT)), Ok(Length::inches(144)));
    }

    #[test]
    fn refuses_the_rest_with_its_cause() {
        assert!(matches!(parse("6,096 m"), Err(LengthError::Ambiguous(_))));
        assert!(matches!(parse("99999999999999999m"), Err(LengthError::TooLong(_))));
        for text in ["", "ft", "1/0in", "3 yards", "8in 2ft", "1e9mm", "NaN", "4ft -", "1 2", "é"] {
            assert!(matches!(parse(text), Err(LengthError::Malformed(_))), "{text}");
        }
    }
}
