//! What kind of thing a value is, and how to shorten it without changing what it says.

use serde_json::Value;

/// The significant digits of a shortened number.
const DIGITS: usize = 5;

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Cell {
    Empty,
    Truth(bool),
    /// Digits, perhaps after a minus sign.
    Integer(String),
    /// Digits with a point.
    Decimal(String),
    /// A mantissa and a power of ten.
    Scientific(String, i64),
    Fraction(String, String),
    /// Powers such as `2^7`, between stars.
    Product(String),
    /// The project's own words, which may hold subscripts.
    Caption(String),
    /// Words that mean just themselves.
    Words(String),
}

/// Turns an integer that a float cannot hold into a string.
pub(super) fn exact(value: Value) -> Value {
    let size = value.as_u64().or(value.as_i64().map(i64::unsigned_abs));
    if size.is_some_and(|size| size > 1 << 53) { value.to_string().into() } else { value }
}

/// Puts quotes round each integer of a JSON text that is too long for 64 bits, and would be rounded.
pub(super) fn quote_long_integers(json: &str) -> String {
    let (mut quoted, mut rest) = (String::with_capacity(json.len()), json);
    while let Some(start) = rest.find(|c: char| c == '"' || c == '-' || c.is_ascii_digit()) {
        let (before, from) = rest.split_at(start);
        let mut is_escaped = true;
        let length = match from.starts_with('"') {
            true => from
                .bytes()
                .position(|byte| {
                    let was_escaped = is_escaped;
                    is_escaped = byte == b'\\' && !was_escaped;
                    byte == b'"' && !was_escaped
                })
                .map(|end| end + 1),
            false => from.find(|c: char| !c.is_ascii_digit() && !"+-.eE".contains(c)),
        };
        let token;
        (token, rest) = from.split_at(length.unwrap_or(from.len()));
        let is_long =
            is_integer(token) && token.parse::<u64>().is_err() && token.parse::<i64>().is_err();
        let quote = if is_long { "\"" } else { "" };
        quoted.extend([before, quote, token, quote]);
    }
    quoted + rest
}

fn is_natural(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}

fn is_integer(text: &str) -> bool {
    let digits = text.strip_prefix('-').unwrap_or(text);
    is_natural(digits) && (digits.len() == 1 || !digits.starts_with('0'))
}

fn is_decimal(text: &str) -> bool {
    text.split_once('.').is_some_and(|(whole, part)| is_integer(whole) && is_natural(part))
}

impl Cell {
    pub(super) fn new(value: &Value, is_words: bool) -> Cell {
        let text = match value {
            Value::Null => return Cell::Empty,
            &Value::Bool(truth) => return Cell::Truth(truth),
            Value::String(text) if is_words => return Cell::Words(text.clone()),
            Value::String(text) => text.clone(),
            Value::Number(number) => number.to_string(),
            other => return Cell::Words(other.to_string()),
        };
        let is_power = |power: &str| {
            let (base, exponent) = power.split_once('^').unwrap_or((power, "1"));
            is_natural(
                base.strip_prefix('[').and_then(|base| base.strip_suffix(']')).unwrap_or(base),
            ) && is_natural(exponent)
        };
        let scientific = text
            .split_once('e')
            .filter(|(mantissa, _)| is_integer(mantissa) || is_decimal(mantissa));
        if is_integer(&text) {
            Cell::Integer(text)
        } else if is_decimal(&text) {
            Cell::Decimal(text)
        } else if let Some((mantissa, Ok(exponent))) = scientific.map(|(m, e)| (m, e.parse())) {
            Cell::Scientific(mantissa.to_owned(), exponent)
        } else if let Some((p, q)) =
            text.split_once('/').filter(|(p, q)| is_integer(p) && is_integer(q))
        {
            Cell::Fraction(p.to_owned(), q.to_owned())
        } else if text.contains(['^', '*']) && text.split('*').all(is_power) {
            Cell::Product(text)
        } else {
            Cell::Caption(text)
        }
    }

    pub(super) fn is_number(&self) -> bool {
        matches!(
            self,
            Cell::Integer(_) | Cell::Decimal(_) | Cell::Scientific(..) | Cell::Fraction(..)
        )
    }

    /// Says whether the cell may stand in a column of numbers, which is flush right.
    pub(super) fn suits_numbers(&self) -> bool {
        self.is_number() || *self == Cell::Empty
    }

    pub(super) fn places(&self) -> usize {
        let Cell::Decimal(text) = self else { return 0 };
        text.len() - text.find('.').map_or(0, |point| point + 1)
    }

    pub(super) fn pad_to(&mut self, places: usize) {
        let missing = places.saturating_sub(self.places());
        if let Cell::Decimal(text) = self {
            text.push_str(&"0".repeat(if places <= 8 { missing } else { 0 }));
        }
    }

    /// Returns log₁₀ of a positive number, however small it is.
    pub(super) fn log10(&self) -> Option<f64> {
        let log = match self {
            Cell::Scientific(mantissa, exponent) => {
                mantissa.parse::<f64>().ok()?.log10() + *exponent as f64
            }
            _ => self.to_f64()?.log10(),
        };
        log.is_finite().then_some(log)
    }

    pub(super) fn to_f64(&self) -> Option<f64> {
        self.is_number()
            .then(|| self.in_full().parse().ok())
            .flatten()
            .filter(|x: &f64| x.is_finite())
    }

    pub(super) fn in_full(&self) -> String {
        match self {
            Cell::Empty => String::new(),
            Cell::Truth(truth) => truth.to_string(),
            Cell::Scientific(mantissa, exponent) => format!("{mantissa}e{exponent}"),
            Cell::Fraction(p, q) => format!("{p}/{q}"),
            Cell::Integer(text)
            | Cell::Decimal(text)
            | Cell::Product(text)
            | Cell::Caption(text)
            | Cell::Words(text) => text.clone(),
        }
    }

    /// Rounds an integer of more than `longest` digits, with halves rounded away from zero.
    pub(super) fn rounded(&self, longest: usize) -> Option<(String, usize)> {
        let Cell::Integer(text) = self else { return None };
        let digits = text.trim_start_matches('-');
        let leading: u64 =
            digits.get(..=DIGITS).filter(|_| digits.len() > longest)?.parse().ok()?;
        let rounded = ((leading + 5) / 10).to_string();
        let sign = &text[..text.len() - digits.len()];
        Some((
            format!("{sign}{}.{}", &rounded[..1], &rounded[1..DIGITS]),
            digits.len() - 1 + rounded.len() - DIGITS,
        ))
    }

    /// Returns the first powers of a product that fit in `room` characters, and whether more follow.
    pub(super) fn first_powers(product: &str, room: usize) -> (Vec<&str>, bool) {
        let mut used = 0;
        let fits = |power: &&str| {
            used += power.len() + 1;
            used <= room + 1
        };
        let powers: Vec<&str> = product.split('*').take_while(fits).collect();
        let more = powers.len() < product.split('*').count();
        (powers, more)
    }

    /// Writes the cell as plain text, with any run of more than `longest` digits shortened.
    pub(super) fn shortened(&self, longest: usize) -> String {
        if let Some((mantissa, exponent)) = self.rounded(longest) {
            return format!("≈{mantissa}e{exponent}");
        }
        match self {
            Cell::Empty => "-".to_owned(),
            Cell::Truth(truth) => if *truth { "yes" } else { "no" }.to_owned(),
            Cell::Fraction(p, q) if p.len() + q.len() > longest => {
                format!("{}/{}", elided(p, 8), elided(q, 8))
            }
            Cell::Product(product) => {
                let (powers, more) = Cell::first_powers(product, 2 * longest + 12);
                powers.into_iter().chain(more.then_some("…")).collect::<Vec<_>>().join("*")
            }
            Cell::Words(text) | Cell::Caption(text) => {
                let words = text.split(|c: char| c == ' ' || c.is_control());
                words.map(|word| elided(word, 2 * longest)).collect::<Vec<_>>().join(" ")
            }
            _ => self.in_full(),
        }
    }
}

/// Leaves out the middle of a word of more than `longest` characters.
fn elided(word: &str, longest: usize) -> String {
    let (length, kept) = (word.chars().count(), longest / 2 - 1);
    if length <= longest {
        return word.to_owned();
    }
    word.chars().take(kept).chain(['…']).chain(word.chars().skip(length - kept)).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn shortening_rounds_and_says_so() {
        let short = |text: &str, is_words| Cell::new(&text.into(), is_words).shortened(8);
        assert_eq!(short("12345678", false), "12345678");
        assert_eq!(short("123455000", false), "≈1.2346e8");
        assert_eq!(short("-123454999", false), "≈-1.2345e8");
        assert_eq!(short("999995000", false), "≈1.0000e9");
        assert_eq!(short("432142134132431241234231", true), "4321421…1234231");
        assert_eq!(
            short("2^1217*3^123*5^119*7^5*11^28*43^35", false),
            "2^1217*3^123*5^119*7^5*11^28*…"
        );
    }
}
