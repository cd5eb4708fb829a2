//! Words and commands as LaTeX that pdflatex sets without any package, whatever they contain.

use crate::report::render::typeset;

/// The most characters in a row without a place to break.
const UNBROKEN: usize = 18;
/// Far less than the buffer that TeX has for a line.
const LONGEST_COMMENT: usize = 5000;

/// Accented letters that LaTeX's default font encoding can build.
fn is_built_in(c: char) -> bool {
    matches!(c, 'À'..='ž' | '–' | '—' | '‘' | '’' | '“' | '”' | '…')
        && !"ÐðÞþ×÷ĄąĘęĮįŲųĐđĦħĸĿŀŉŊŋŦŧ".contains(c)
}

fn character(c: char, typewriter: bool) -> String {
    match c {
        // Braces keep a sign from joining a ligature, or the command before it.
        '[' | ']' | '*' | '!' | '?' => format!("{{{c}}}"),
        '%' | '&' | '#' => format!("\\{c}"),
        '\'' if typewriter => r"\textquotesingle{}".to_owned(),
        '_' if !typewriter => r"\_".to_owned(),
        '{' | '}' if !typewriter => format!("\\{c}"),
        '\\' | '{' | '}' | '$' | '_' | '^' | '~' | '"' | '<' | '>' | '|' | '`' => {
            let symbol = format!(r"\symbol{{{}}}", u32::from(c));
            if typewriter { symbol } else { format!(r"\textup{{\texttt{{{symbol}}}}}") }
        }
        ' '..='~' => c.to_string(),
        '\u{a0}' => "~".to_owned(),
        _ if is_built_in(c) && !typewriter => c.to_string(),
        _ => match typeset::symbol(c) {
            Some(command) => format!(r"\ensuremath{{{}}}", command.trim_end()),
            None => format!(r"\allowbreak{{[}}U+{:04X}{{]}}", u32::from(c)),
        },
    }
}

fn escaped(text: &str, typewriter: bool) -> String {
    let word = |word: &str| {
        let (mut tex, mut unbroken) = (String::new(), 0);
        for c in word.chars() {
            if unbroken >= UNBROKEN {
                tex.push_str(r"\allowbreak{}");
                unbroken = 0;
            }
            tex.push_str(&character(c, typewriter));
            // A path or a list breaks best at its own separators.
            unbroken += if matches!(c, '/' | ',') && word.len() > UNBROKEN { UNBROKEN } else { 1 };
        }
        tex
    };
    text.split(' ').map(word).collect::<Vec<_>>().join(" ")
}

pub fn words(text: &str) -> String {
    escaped(text, false).replace("--", "-{}-").replace("--", "-{}-")
}

pub fn code(command: &str) -> String {
    format!(r"\texttt{{{}}}", escaped(command, true).replace("--", "-{}-"))
}

/// Text for the rest of a line after `%`. TeX would read `^^M` there as the end of the line.
pub fn comment(text: &str) -> String {
    let plain = text.chars().map(|c| if c.is_ascii() && !c.is_ascii_control() { c } else { '?' });
    String::from_iter(plain.take(LONGEST_COMMENT)).replace("^^", "^ ^")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn nothing_active_survives() {
        assert_eq!(words("50%_of {é} & α"), r"50\%\_of \{é\} \& \ensuremath{\alpha}");
        assert_eq!(code(r"--a \b^^M"), r"\texttt{-{}-a \symbol{92}b\symbol{94}\symbol{94}M}");
        assert_eq!(words("😀"), r"\allowbreak{[}U+1F600{]}");
    }
}
