//! Decides from the other numbers whether `1,200` and `1.200` have decimals or thousands.

use crate::read::common::{Decimal, DecimalMark, Fault, Message, Result, Setting, Spelling};
use crate::read::formats::report::Report;

/// The spelling whose mark is one of thousands.
pub struct Marks(Spelling);

impl Marks {
    pub fn value(&self, number: Decimal, spelling: Spelling) -> Decimal {
        if spelling == self.0 { number.thousandfold() } else { number }
    }
}

/// The `numbers` come with their lines.
pub fn settle(numbers: impl Iterator<Item = (Decimal, Spelling, u64)>, report: &mut Report) -> Result<Marks> {
    let (mut lines, mut large_wholes) = ([None; 5], false);
    for (number, spelling, line) in numbers.filter(|(number, ..)| !number.is_zero()) {
        lines[spelling as usize].get_or_insert(line);
        if spelling == Spelling::Whole && !large_wholes {
            large_wholes = number.whole().is_none_or(|whole| whole.unsigned_abs() >= 1000);
        }
    }
    let first = |spelling: Spelling| lines[spelling as usize];
    let [comma, point] = ["comma", "point"].map(|mark| Setting::to("decimal", mark));
    let mut guess = |marks: &str, meaning: &str, line: u64, other: &Setting, effect: &str| {
        let guess = format!("took {marks} in numbers for {meaning}, first on line {line}");
        report.graph.warn(Message::from(guess).remedy(other.clone(), effect));
    };
    let (open_comma, open_point) = (first(Spelling::CommaOrThousands), first(Spelling::PointOrThousands));
    let mark = match (report.options.decimal, first(Spelling::Point), first(Spelling::Comma), open_comma) {
        (Some(mark), ..) => mark,
        (_, None, Some(_), _) => {
            open_point.inspect(|&line| guess("points", "marks of thousands", line, &point, "reads decimals"));
            DecimalMark::Comma
        }
        (_, None, _, None) => {
            // Beside `980`, the number `1.250` may well be 1250.
            let doubt = open_point.filter(|_| first(Spelling::Whole).is_some() && !large_wholes);
            doubt.inspect(|&line| guess("points", "decimal marks", line, &comma, "reads them as thousands"));
            DecimalMark::Point
        }
        (.., None) => DecimalMark::Point,
        (_, Some(_), None, Some(line)) => {
            guess("commas", "marks of thousands", line, &comma, "reads decimals");
            DecimalMark::Point
        }
        (.., Some(line)) if lines.iter().flatten().count() == 1 => {
            guess("commas", "decimal marks", line, &point, "reads them as thousands");
            DecimalMark::Comma
        }
        (.., Some(line)) => {
            let fault = Fault::new("the comma in the number could mark decimals").remedy(comma, "says so");
            return Err(fault.then(" or thousands").remedy(point, "says so").at(line));
        }
    };
    let is_point = mark == DecimalMark::Point;
    Ok(Marks(if is_point { Spelling::CommaOrThousands } else { Spelling::PointOrThousands }))
}
