//! Arithmetic such as `1e5/(287*300)`, by recursive descent.
//!
//! ```text
//! sum     = product {("+" | "-") product}
//! product = signed {("*" | "/") signed}
//! signed  = ("+" | "-") signed | atom ["^" signed]      so -a^2 is −(a²), and 2^-3 is ⅛
//! atom    = number | "pi" | "x" | "t" | "(" sum ")" | function "(" sum ["," sum] ")"
//! ```

use std::f64::consts::PI;
use std::ops::{Add, Div, Mul, Neg, Sub};

const MOST_CHARACTERS: usize = 500;
const DEEPEST: usize = 32;

/// What a formula may depend on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Argument {
    Place,
    Time,
}

impl Argument {
    /// Why it cannot stand in any other arithmetic.
    pub(super) fn misplaced(self) -> ArithmeticError {
        let cause = match self {
            Self::Place => "only a state's ρ, u, p and T and the area may depend on x",
            Self::Time => "only a piston's speed may depend on t",
        };
        ArithmeticError::Malformed(cause.to_owned())
    }
}

/// Arithmetic that has been read.
#[derive(Debug)]
pub(super) enum Term {
    Number(f64),
    Argument(Argument),
    OfOne(fn(f64) -> f64, Box<Term>),
    OfTwo(fn(f64, f64) -> f64, Box<Term>, Box<Term>),
}

impl Term {
    fn of_two(function: fn(f64, f64) -> f64, first: Self, second: Self) -> Self {
        Self::OfTwo(function, Box::new(first), Box::new(second))
    }

    /// Every step is checked, since `min` or a division could hide one that has no value.
    pub fn at(&self, x: f64) -> Option<f64> {
        let value = match self {
            Self::Number(value) => *value,
            Self::Argument(_) => x,
            Self::OfOne(function, term) => function(term.at(x)?),
            Self::OfTwo(function, first, second) => function(first.at(x)?, second.at(x)?),
        };
        value.is_finite().then_some(value)
    }

    pub fn has(&self, argument: Argument) -> bool {
        match self {
            Self::Number(_) => false,
            Self::Argument(own) => *own == argument,
            Self::OfOne(_, term) => term.has(argument),
            Self::OfTwo(_, first, second) => first.has(argument) || second.has(argument),
        }
    }

    /// Refuses any argument but the `allowed` one.
    pub fn only_of(self, allowed: Option<Argument>) -> Result<Self, ArithmeticError> {
        let other = [Argument::Place, Argument::Time].into_iter().find(|&it| Some(it) != allowed && self.has(it));
        other.map_or(Ok(self), |other| Err(other.misplaced()))
    }
}

#[derive(Clone, Copy)]
enum Function {
    OfOne(fn(f64) -> f64),
    OfTwo(fn(f64, f64) -> f64),
}

const FUNCTIONS: [(&str, Function); 9] = [
    ("sqrt", Function::OfOne(f64::sqrt)),
    ("exp", Function::OfOne(f64::exp)),
    ("log", Function::OfOne(f64::ln)),
    ("sin", Function::OfOne(f64::sin)),
    ("cos", Function::OfOne(f64::cos)),
    ("tanh", Function::OfOne(f64::tanh)),
    ("abs", Function::OfOne(f64::abs)),
    ("min", Function::OfTwo(f64::min)),
    ("max", Function::OfTwo(f64::max)),
];

/// Why some text has no value. Each message follows the text itself.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
pub(super) enum ArithmeticError {
    #[error("is ambiguous: write {whole}{rest} or {whole}.{rest}")]
    Ambiguous { whole: String, rest: String },
    #[error("is not a finite number")]
    NotFinite,
    #[error("is longer than the limit of {MOST_CHARACTERS} characters")]
    TooLong,
    #[error("is nested deeper than the limit of {DEEPEST}")]
    TooDeep,
    #[error("is not a number: {0}")]
    Malformed(String),
}

/// What a comma between two digits means.
#[derive(Clone, Copy, PartialEq)]
enum Comma {
    DecimalMark,
    PartsArguments,
}

/// The value of the arithmetic, and the word that follows it, which may be a unit or empty.
pub(super) fn evaluate(text: &str) -> Result<(f64, String), ArithmeticError> {
    let (term, word) = read(text)?;
    Ok((term.only_of(None)?.at(0.0).ok_or(ArithmeticError::NotFinite)?, word))
}

/// The same for arithmetic that may depend on x or t.
pub(super) fn read(text: &str) -> Result<(Term, String), ArithmeticError> {
    if text.chars().count() > MOST_CHARACTERS {
        return Err(ArithmeticError::TooLong);
    }
    let text = text.replace(['−', '–'], "-").replace(['×', '·'], "*").replace('÷', "/").replace("**", "^");
    let mut reader = Parser { rest: text.trim(), depth: 0 };
    let term = reader.sum(Comma::DecimalMark)?;
    let begins_unit = |first: char| (first.is_alphabetic() && !"xX".contains(first)) || "°˚℃℉%".contains(first);
    let is_word = reader.rest.chars().next().is_none_or(begins_unit) && !begins_with_t(reader.rest);
    if is_word { Ok((term, reader.rest.to_owned())) } else { Err(reader.unexpected("an operator")) }
}

/// As in "2t", and not in "2 torr".
fn begins_with_t(text: &str) -> bool {
    text.strip_prefix('t').is_some_and(|rest| !rest.starts_with(char::is_alphabetic))
}

/// The two sides of a comma that could part thousands as well as decimals, as in `1,250`.
pub(crate) fn thousands(text: &str) -> Option<(&str, &str)> {
    let (whole, rest) = text.split_once(',')?;
    let digits = whole.trim_start_matches(['-', '+', '−']);
    let is_group = (1..=3).contains(&digits.len()) && !digits.starts_with('0') && rest.len() == 3;
    (is_group && digits.bytes().chain(rest.bytes()).all(|byte| byte.is_ascii_digit())).then_some((whole, rest))
}

struct Parser<'a> {
    /// What is still to be read. It never begins with white space.
    rest: &'a str,
    depth: usize,
}

impl<'a> Parser<'a> {
    fn take(&mut self, length: usize) -> &'a str {
        let (taken, rest) = self.rest.split_at(length);
        self.rest = rest.trim_start();
        taken
    }

    fn take_one_of(&mut self, symbols: &str) -> Option<char> {
        let symbol = self.rest.chars().next().filter(|&next| symbols.contains(next))?;
        self.take(symbol.len_utf8());
        Some(symbol)
    }

    fn expect(&mut self, symbol: &str) -> Result<(), ArithmeticError> {
        self.take_one_of(symbol).map(drop).ok_or_else(|| self.unexpected(&format!("\"{symbol}\"")))
    }

    fn unexpected(&self, wanted: &str) -> ArithmeticError {
        let found: String = self.rest.chars().take(12).collect();
        ArithmeticError::Malformed(match found.chars().next() {
            None => format!("{wanted} is missing at the end"),
            Some(first) if "xX".contains(first) || begins_with_t(self.rest) => {
                format!("a * is missing before {found:?}")
            }
            Some(first) if first.is_alphabetic() || "°%".contains(first) => {
                format!("{found:?} is left over, and a unit goes after all the arithmetic")
            }
            Some(_) => format!("{wanted} is missing before {found:?}"),
        })
    }

    fn sum(&mut self, comma: Comma) -> Result<Term, ArithmeticError> {
        let mut sum = self.product(comma)?;
        while let Some(operator) = self.take_one_of("+-") {
            let term = self.product(comma)?;
            sum = Term::of_two(if operator == '+' { f64::add } else { f64::sub }, sum, term);
        }
        Ok(sum)
    }

    fn product(&mut self, comma: Comma) -> Result<Term, ArithmeticError> {
        let mut product = self.signed(comma)?;
        while let Some(operator) = self.take_one_of("*/") {
            let factor = self.signed(comma)?;
            product = Term::of_two(if operator == '*' { f64::mul } else { f64::div }, product, factor);
        }
        Ok(product)
    }

    /// All recursion passes through here, so here its depth is counted.
    fn signed(&mut self, comma: Comma) -> Result<Term, ArithmeticError> {
        if self.depth > DEEPEST {
            return Err(ArithmeticError::TooDeep);
        }
        self.depth += 1;
        let value = match self.take_one_of("+-") {
            Some('-') => Term::OfOne(f64::neg, Box::new(self.signed(comma)?)),
            Some(_) => self.signed(comma)?,
            None => {
                let base = self.atom(comma)?;
                if self.take_one_of("^").is_some() { Term::of_two(f64::powf, base, self.signed(comma)?) } else { base }
            }
        };
        self.depth -= 1;
        Ok(value)
    }

    fn atom(&mut self, comma: Comma) -> Result<Term, ArithmeticError> {
        match self.rest.chars().next() {
            Some('(') => self.call(Function::OfOne(|value| value)),
            Some('0'..='9' | '.') => self.number(comma),
            Some(',') if comma == Comma::DecimalMark => self.number(comma),
            Some(first) if first.is_alphabetic() => self.named(),
            _ => Err(self.unexpected("a number")),
        }
    }

    fn named(&mut self) -> Result<Term, ArithmeticError> {
        let name = self.take(self.rest.find(|next: char| !next.is_alphanumeric()).unwrap_or(self.rest.len()));
        match FUNCTIONS.iter().find(|function| function.0.eq_ignore_ascii_case(name)) {
            Some(function) => self.call(function.1),
            None if name.eq_ignore_ascii_case("pi") || name == "π" => Ok(Term::Number(PI)),
            None if name.eq_ignore_ascii_case("x") => Ok(Term::Argument(Argument::Place)),
            None if name == "t" => Ok(Term::Argument(Argument::Time)),
            None if name.parse::<f64>().is_ok() => Err(ArithmeticError::NotFinite),
            None => {
                let known = FUNCTIONS.map(|function| function.0).join(", ");
                Err(ArithmeticError::Malformed(format!("the only names are pi, {known}")))
            }
        }
    }

    fn call(&mut self, function: Function) -> Result<Term, ArithmeticError> {
        self.expect("(")?;
        let value = match function {
            Function::OfOne(function) => Term::OfOne(function, Box::new(self.sum(Comma::DecimalMark)?)),
            Function::OfTwo(function) => {
                let first = self.sum(Comma::PartsArguments)?;
                self.expect(",")?;
                Term::of_two(function, first, self.sum(Comma::PartsArguments)?)
            }
        };
        self.expect(")").map(|()| value)
    }

    fn number(&mut self, comma: Comma) -> Result<Term, ArithmeticError> {
        let is_part = |next: char| next.is_ascii_digit() || next == '.' || (next == ',' && comma == Comma::DecimalMark);
        let after_digits = self.rest.trim_start_matches(is_part);
        let exponent = after_digits.strip_prefix(['e', 'E', 'd', 'D']).and_then(|signed| {
            let digits = signed.strip_prefix(['+', '-']).unwrap_or(signed);
            Some(digits.trim_start_matches(|next: char| next.is_ascii_digit())).filter(|rest| rest.len() < digits.len())
        });
        let literal = self.take(self.rest.len() - exponent.unwrap_or(after_digits).len());
        if let Some((whole, rest)) = thousands(literal) {
            return Err(ArithmeticError::Ambiguous { whole: whole.to_owned(), rest: rest.to_owned() });
        }
        let malformed =
            |_| ArithmeticError::Malformed("write one decimal mark, and nothing between the thousands".to_owned());
        literal.replace(',', ".").replace(['d', 'D'], "e").parse().map(Term::Number).map_err(malformed)
    }
}
