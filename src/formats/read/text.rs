//! Stage 1, from bytes to text: encodings, line ends, terminal codes and look-alike characters.

use crate::Result;
use crate::error::require;

/// Decodes UTF-8. Any other byte is taken as Latin-1, with the punctuation of Windows-1252.
pub(crate) fn decode(bytes: &[u8], name: &str) -> Result<String> {
    require!(
        !bytes
            .iter()
            .fold(false, |any, byte| any | matches!(byte, 0 | 3..=6 | 8 | 16..=25 | 28..=31)),
        "{name} is not text; if it is compressed, unpack it into a pipe and give `-` as the file"
    );
    let legacy = |&byte: &u8| match byte {
        0x85 => '…',
        0x91..=0x94 => '"',
        0x96 | 0x97 => '–',
        _ => char::from(byte),
    };
    let mut text = String::with_capacity(bytes.len());
    for chunk in bytes.utf8_chunks() {
        text.push_str(chunk.valid());
        text.extend(chunk.invalid().iter().map(legacy));
    }
    Ok(text)
}

/// Returns what a reader of the text sees, with one spelling for each character.
pub(crate) fn normalise(text: String) -> String {
    if text.bytes().fold(true, |all, byte| all & matches!(byte, b' '..=b'~' | b'\n' | b'\t')) {
        return text;
    }
    let (mut plain, mut rest) = (String::with_capacity(text.len()), text.chars().peekable());
    while let Some(c) = rest.next() {
        match c {
            '\r' if rest.peek() == Some(&'\n') => {}
            '\u{1b}' => {
                let is_last: fn(char) -> bool = match rest.next_if(|c| "[]()".contains(*c)) {
                    Some('[') => |c| ('@'..='~').contains(&c),
                    Some(']') => |c| c == '\u{7}' || c == '\\',
                    _ => |_| true,
                };
                while rest.next_if(|c| !"\r\n".contains(*c)).is_some_and(|c| !is_last(c)) {}
            }
            _ => plain.extend(look_alike(c)),
        }
    }
    plain
}

fn look_alike(c: char) -> Option<char> {
    Some(match c {
        '\r' => '\n',
        '\n' | '\t' | '!'..='~' => c,
        '！'..='～' => char::from_u32(c as u32 - 0xFEE0)?,
        '𝟎'..='𝟿' => char::from_digit((c as u32 - '𝟎' as u32) % 10, 10)?,
        '‐'..='―' | '−' => '-',
        '⋅' | '∙' | '•' | '・' | '･' | '‧' | '\u{387}' | '∘' | '◦' => '·',
        '⋮' | '⋯' | '⋰' | '⋱' | '‥' | '︙' => '…',
        '⟶' | '↦' | '⇒' | '⟹' | '➔' | '➜' | '⟼' => '→',
        '‘'..='‟' | '′' | '″' | '´' => '"',
        '⟨' | '〈' | '【' | '⟦' => '(',
        '⟩' | '〉' | '】' | '⟧' => ')',
        '、' => ',',
        '。' | '․' => '.',
        '≔' => '=',
        '∣' | '─'..='╿' => '|',
        '𝛔' | '𝜎' | '𝝈' => 'σ',
        _ if c.is_whitespace() => ' ',
        // The soft hyphen, and marks of width, direction, variation and byte order.
        '\u{ad}' | '\u{200b}'..='\u{200f}' | '\u{202a}'..='\u{202e}' => return None,
        '\u{2060}'..='\u{2069}' | '\u{fe0e}' | '\u{fe0f}' | '\u{feff}' => return None,
        _ if c.is_control() => return None,
        _ => c,
    })
}

/// Returns the offset after each line end.
pub(crate) fn line_ends(bytes: &[u8]) -> impl Iterator<Item = usize> {
    let is_end = |at: usize| {
        bytes[at - 1] == b'\n' || bytes[at - 1] == b'\r' && bytes.get(at) != Some(&b'\n')
    };
    (1..=bytes.len()).filter(move |&at| is_end(at))
}

/// Returns where to cut a text that goes on, so that no character, terminal code or comment is
/// divided, and no line or word that is short.
pub(super) fn cut(bytes: &[u8]) -> usize {
    let bytes = bytes.strip_suffix(b"\r").unwrap_or(bytes);
    let after = |ends: &[u8]| bytes.iter().rposition(|byte| ends.contains(byte)).map(|at| at + 1);
    let (line, is_late) = (after(b"\n\r"), |end: &usize| 2 * end > bytes.len());
    if line.as_ref().is_some_and(is_late) || after(b"#%") > line {
        return line.unwrap_or(0);
    }
    let code = || after(b"\x1b").map(|end| end - 1).filter(is_late);
    let character = || bytes.iter().rposition(|&byte| byte & 0xC0 != 0x80).unwrap_or(0);
    let gap = |ends: &[u8]| after(ends).filter(is_late);
    code().or_else(|| gap(b" \t,")).or_else(|| gap(b";|-/:")).unwrap_or_else(character)
}

/// Returns the start of a text, fit to quote in a message.
pub(crate) fn excerpt(text: &str) -> String {
    let shown = text.chars().take(40).map(|c| if c.is_control() { ' ' } else { c });
    shown.chain(text.chars().nth(40).map(|_| '…')).collect()
}
