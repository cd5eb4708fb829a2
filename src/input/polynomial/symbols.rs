//! The many spellings of a symbol, in Unicode and in LaTeX.

/// The Greek letters in the order of Unicode, as LaTeX names them. Such a name is one variable, not a product.
const GREEK: [&str; 25] = [
    "alpha", "beta", "gamma", "delta", "epsilon", "zeta", "eta", "theta", "iota", "kappa", "lambda", "mu",
    "nu", "xi", "omicron", "pi", "rho", "sigma", "sigma", "tau", "upsilon", "phi", "chi", "psi", "omega",
];

/// The name of a Greek letter.
pub(crate) fn greek(c: char) -> Option<&'static str> {
    match c {
        'α'..='ω' => Some(GREEK[c as usize - 'α' as usize]),
        '𝛼'..='𝜔' => Some(GREEK[c as usize - '𝛼' as usize]),
        'µ' => Some("mu"),
        'ϵ' => Some("epsilon"),
        'ϕ' => Some("phi"),
        _ => None,
    }
}

pub(crate) fn is_greek_name(word: &str) -> bool {
    GREEK.iter().any(|name| name.eq_ignore_ascii_case(word))
}

/// The ASCII character that `c` is a typographic variant of, or else `c`.
pub(crate) fn plain(c: char) -> char {
    let offset = |first: char| c as u32 - first as u32;
    match c {
        '\0'..='\x7f' => c,
        '−' | '‐'..='―' | '﹣' => '-',
        '·' | '⋅' | '×' | '∗' | '∙' | '•' => '*',
        '⁄' | '∕' | '÷' => '/',
        'ˆ' => '^',
        '⟨' | '\u{2329}' | '\u{3008}' | '‹' => '<',
        '⟩' | '\u{232a}' | '\u{3009}' | '›' => '>',
        '“' | '”' | '„' => '"',
        '‘' | '’' => '\'',
        '→' | '↦' => '=',
        '\u{200b}'..='\u{200f}' | '\u{2060}'..='\u{2062}' | '\u{ad}' => ' ',
        'ℎ' => 'h',
        'ℚ' => 'Q',
        'ℤ' => 'Z',
        'ℝ' => 'R',
        'ℂ' => 'C',
        '！'..='～' => char::from(b'!' + offset('！') as u8),
        // The bold, italic and other mathematical alphabets, which PDFs are set in.
        '𝐀'..='𝚣' => match (offset('𝐀') % 52) as u8 {
            capital @ 0..26 => char::from(b'A' + capital),
            small => char::from(b'a' + small - 26),
        },
        _ if c.is_whitespace() => ' ',
        _ => c,
    }
}

pub(crate) fn superscript(c: char) -> Option<char> {
    "⁰¹²³⁴⁵⁶⁷⁸⁹".chars().zip('0'..='9').find(|&(raised, _)| raised == c).map(|(_, digit)| digit)
}

pub(crate) fn subscript(c: char) -> Option<char> {
    ('₀'..='₉').contains(&c).then(|| char::from(b'0' + (c as u32 - '₀' as u32) as u8))
}

/// The numerator and the denominator of a fraction that word processors set as one character.
pub(crate) fn vulgar_fraction(c: char) -> Option<(&'static str, &'static str)> {
    let table = [('½', "1", "2"), ('⅓', "1", "3"), ('⅔', "2", "3"), ('¼', "1", "4"), ('¾', "3", "4")];
    table.iter().find(|entry| entry.0 == c).map(|entry| (entry.1, entry.2))
}

/// What a LaTeX command does in a formula.
pub(crate) enum Command {
    /// Nothing but spacing or size.
    Ignored,
    /// The same, and its argument in braces goes with it.
    IgnoredWithArgument,
    /// It sets its argument in another font.
    Font,
    /// It stands for this character.
    Symbol(char),
    Fraction,
    LineBreak,
    Ellipsis,
}

pub(crate) fn command(name: &str) -> Option<Command> {
    Some(match name {
        "," | ";" | ":" | "!" | " " | "\n" | "(" | ")" | "[" | "]" | "quad" | "qquad" | "left" | "right"
        | "big" | "Big" | "bigg" | "Bigg" | "bigl" | "bigr" | "Bigl" | "Bigr" | "biggl" | "biggr"
        | "ideal" | "displaystyle" | "textstyle" | "allowbreak" | "nobreak" | "nonumber" | "notag"
        | "thinspace" | "enspace" => Command::Ignored,
        "begin" | "end" | "label" | "tag" | "hspace" | "phantom" => Command::IgnoredWithArgument,
        "mathrm" | "mathit" | "mathbf" | "mathsf" | "mathcal" | "mathbb" | "operatorname" | "text"
        | "textit" => Command::Font,
        "cdot" | "times" | "ast" | "*" => Command::Symbol('*'),
        "langle" => Command::Symbol('<'),
        "rangle" => Command::Symbol('>'),
        "{" | "lbrace" => Command::Symbol('{'),
        "}" | "rbrace" => Command::Symbol('}'),
        "to" | "mapsto" | "rightarrow" | "coloneqq" => Command::Symbol('='),
        "frac" | "tfrac" | "dfrac" | "nicefrac" => Command::Fraction,
        "\\" | "cr" | "newline" | "par" => Command::LineBreak,
        "dots" | "ldots" | "cdots" | "dotsb" | "dotsc" => Command::Ellipsis,
        _ => return None,
    })
}
