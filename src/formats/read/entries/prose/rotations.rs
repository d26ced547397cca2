//! Words in σ_n and σ_{n-1}, with their powers written out.

use crate::formats::read::units::ROTATIONS;

/// Powers may add this many bytes to a chunk. Past that, the rest is left as an ellipsis.
pub(super) const MOST_ADDED: usize = 1 << 22;

/// Returns a line with one word for each rotation, if it names any.
pub(super) fn expand(line: &str, room: &mut usize) -> Option<String> {
    if !line.contains('σ') && !line.contains("sigma") {
        return None;
    }
    let (mut plain, mut opened, mut rest) = (String::new(), Vec::new(), line);
    let mut last_rotation = None;
    while let Some(c) = rest.chars().next() {
        let named = ["σ", "\\sigma", "sigma"].iter().find_map(|name| rest.strip_prefix(name));
        let start = if let Some((name, after)) = named.and_then(rotation) {
            last_rotation = Some(plain.len());
            plain.extend([" ", &name, " "]);
            rest = after;
            last_rotation
        } else {
            rest = &rest[c.len_utf8()..];
            opened.extend((c == '(').then_some(plain.len()));
            plain.push(c);
            (c == ')').then(|| opened.pop()).flatten().filter(|&at| Some(at) < last_rotation)
        };
        let power = script(rest, '^', "⁰¹²³⁴⁵⁶⁷⁸⁹ⁿ⁻");
        if let (Some(start), Some((power, after))) = (start, power) {
            let base = plain.split_off(start).replace(['(', ')'], " ");
            let fits = |times: &usize| times.saturating_mul(base.len()) <= *room;
            match power.parse().ok().filter(fits) {
                Some(times) => {
                    plain += &base.repeat(times);
                    *room -= times * base.len();
                }
                None => plain.extend([&base, "…"]),
            }
            rest = after;
        }
    }
    last_rotation.map(|_| plain)
}

/// Reads the subscript of a σ.
fn rotation(text: &str) -> Option<(String, &str)> {
    let bare = text.split_at(text.bytes().take_while(u8::is_ascii_digit).count());
    let (subscript, rest) = script(text, '_', "₀₁₂₃₄₅₆₇₈₉ₙ₋").unwrap_or((bare.0.into(), bare.1));
    match &subscript[..] {
        "n" => Some((ROTATIONS[0].to_owned(), rest)),
        "n-1" => Some((ROTATIONS[1].to_owned(), rest)),
        _ => Some((format!("σ{}", subscript.parse::<u16>().ok()?), rest)),
    }
}

/// Reads a subscript or an exponent, written after `sign` or in the `small` characters.
fn script<'a>(text: &'a str, sign: char, small: &str) -> Option<(String, &'a str)> {
    let Some(text) = text.strip_prefix(sign) else {
        let (script, rest) = text.split_at(text.find(|c| !small.contains(c)).unwrap_or(text.len()));
        let large = |c| small.chars().zip("0123456789n-".chars()).find(|it| it.0 == c);
        let script: String = script.chars().filter_map(large).map(|it| it.1).collect();
        return (!script.is_empty()).then_some((script, rest));
    };
    if let Some(inner) = text.strip_prefix(['{', '(']) {
        let end = inner.bytes().take(12).position(|byte| b"})".contains(&byte))?;
        return Some((inner[..end].replace(' ', ""), &inner[end + 1..]));
    }
    let named = ["n-1", "n", "-1"].iter().find(|name| text.starts_with(*name));
    let digits = text.bytes().take_while(u8::is_ascii_digit).count();
    let (script, rest) = text.split_at(named.map_or(digits, |name| name.len()));
    Some((script.to_owned(), rest))
}
