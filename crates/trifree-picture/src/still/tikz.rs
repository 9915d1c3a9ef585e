//! A figure as a LaTeX document with one TikZ picture. Every colour, width and font is in one list of styles.

use std::collections::BTreeSet;

use super::figure::{Caption, Figure, Mark, PIECE_COLOURS, SAMPLE_WIDTH, Stroke};
use crate::geometry::Point;
use crate::shapes::{Look, RING};
use crate::text;

/// The points to a pixel, at which `\footnotesize` fits the vertices.
const UNIT: f64 = 0.6;
/// TeX has no length above 16,383 points.
const LONGEST_SIDE: f64 = 12_000.0;
const NARROWEST_CAPTION: f64 = 520.0;
const LINE_HEIGHT: f64 = 24.0;

const STYLES: &str = r"  % Change the look here. To resize the picture, change x and y.
  line join=round, font=\footnotesize,
  edge/.style={draw=black!40, line width=0.6pt},
  faint edge/.style={edge, draw=black!30, line width=0.4pt},
  chosen edge/.style={draw=black, line width=2.2pt},
  jump/.style={draw=piece2, line width=1.4pt, dashed},
  bridge/.style={draw=piece3, line width=2.2pt, line cap=round, dash pattern=on 0pt off 5pt},
  triangle/.style={fill=piece4, fill opacity=0.45},
  vertex/.style={draw=black!70, fill=white, line width=0.6pt, inner sep=0pt, minimum size=16.8pt, rounded corners=8.3pt},
  sample/.style={minimum size=10pt, rounded corners=4.9pt},
  outer/.style={draw=piece1, fill=piece6!60, line width=1.4pt},
  inner/.style={draw=piece5!60!black, fill=piece5!65, line width=0.9pt, sharp corners},
  inessential/.style={outer},
  essential/.style={inner},
  cut off/.style={densely dashed},
  centre/.style={vertex, draw=piece2, fill=none, line width=1.4pt},
  loose end/.style={fill=white, inner sep=2pt},
  piece/.style={draw=piece#1, line width=1.3pt},
  dot/.style={fill=black},
  hollow dot/.style={fill=white, draw=black},
  halo/.style={draw=black},
  dot name/.style={font=\scriptsize, text=black!70, inner sep=0pt},
  weight/.style={font=\scriptsize, fill=white, inner sep=1pt},
  caption/.style={anchor=west, inner sep=0pt},";

impl Figure {
    /// A document of the class `standalone`. Without a caption it has no legend either.
    pub(super) fn tikz(&self, caption: Option<&Caption>) -> String {
        let mut lines: Vec<String> = self.marks.iter().map(command).collect();
        lines.extend(caption.into_iter().flat_map(|caption| self.caption_commands(caption)));
        let body = lines.join("\n");
        let colours: String = (1..)
            .zip(PIECE_COLOURS)
            .map(|(number, colour)| {
                format!("\\definecolor{{piece{number}}}{{HTML}}{{{}}}\n", colour.to_uppercase())
            })
            .collect();
        let unit = UNIT.min(LONGEST_SIDE / self.size.x.max(self.size.y));
        format!(
            "\\documentclass[tikz,border=4pt]{{standalone}}\n{}\\begin{{document}}\n{colours}\
             \\begin{{tikzpicture}}[\n{STYLES}\n  x={unit:.3}pt, y=-{unit:.3}pt,\n]\n{body}\n\
             \\end{{tikzpicture}}\n\\end{{document}}\n",
            preamble(&body)
        )
    }

    fn caption_commands(&self, caption: &Caption) -> Vec<String> {
        let width = self.size.x.max(NARROWEST_CAPTION);
        let (mut lines, mut at) = (Vec::new(), Point::new(0.0, self.size.y + 1.5 * LINE_HEIGHT));
        for (paragraph, font) in [(&caption.title, r"\bfseries "), (&caption.note, "")] {
            for line in text::wrap(paragraph, width) {
                lines.push(format!(r"\node[caption] at ({at}) {{{font}{}}};", escape(&line)));
                at.y += LINE_HEIGHT;
            }
        }
        for (sample, meaning) in &self.legend {
            let needed = SAMPLE_WIDTH + 6.0 + text::width(meaning);
            if at.x + needed > width {
                at = Point::new(0.0, at.y + LINE_HEIGHT);
            }
            let (origin, words) =
                (at + Point::new(SAMPLE_WIDTH / 2.0, 0.0), at + Point::new(SAMPLE_WIDTH + 6.0, 0.0));
            let sample: String = sample.iter().map(command).collect();
            lines.push(format!(r"\begin{{scope}}[shift={{({origin})}}]{sample}\end{{scope}}"));
            lines.push(format!(r"\node[caption] at ({words}) {{\strut {meaning}}};"));
            at.x += needed + 14.0;
        }
        lines
    }
}

/// pdfLaTeX stops at a character that it does not know, so each such character falls back to its code.
fn preamble(body: &str) -> String {
    let foreign: BTreeSet<char> = body.chars().filter(|c| !c.is_ascii()).collect();
    let fallback = |c: &char| {
        let code = format!("{:04X}", u32::from(*c));
        format!(
            "\\ifcsname u8:\\detokenize{{{c}}}\\endcsname\\else\\DeclareUnicodeCharacter{{{code}}}{{{{\\tiny U+{code}}}}}\\fi\n"
        )
    };
    let fallbacks: String = foreign.iter().map(fallback).collect();
    // The default fonts of T1 are bitmaps in a small installation, and publishers refuse those.
    let fonts = "\\usepackage[T1]{fontenc}\n\\IfFileExists{lmodern.sty}{\\usepackage{lmodern}}{}\n";
    format!("\\usepackage{{iftex}}\n\\ifPDFTeX\n{fonts}{fallbacks}\\fi\n")
}

fn command(mark: &Mark) -> String {
    match mark {
        Mark::Line(route, stroke) => format!(r"\path[{}] {};", stroke_style(*stroke), path(route)),
        Mark::Piece(routes, colour) => {
            let line = |route: &Vec<Point>| format!(r"\path[piece={}] {};", colour + 1, path(route));
            routes.iter().map(line).collect::<Vec<String>>().join("\n")
        }
        Mark::Triangle(outline) => format!(r"\path[triangle] {} -- cycle;", path(outline)),
        Mark::Vertex { centre, size, look, is_cut_off, label } => {
            let (sample, cut_off) =
                (if label.is_none() { ", sample" } else { "" }, if *is_cut_off { ", cut off" } else { "" });
            let mut styles = format!("vertex{sample}{}{cut_off}", look_style(*look));
            if size.x > size.y {
                styles += &format!(", minimum width={:.1}pt", size.x * UNIT);
            }
            let name = label.as_ref().map_or(String::new(), |label| escape(&label.shown));
            format!(r"\node[{styles}] at ({centre}) {{{name}}};")
        }
        Mark::Ring { centre, size } => {
            let Point { x: width, y: height } = (*size + RING) * UNIT;
            let shape = format!(
                "minimum width={width:.1}pt, minimum height={height:.1}pt, rounded corners={:.1}pt",
                height / 2.0
            );
            format!(r"\node[centre, {shape}] at ({centre}) {{}};")
        }
        Mark::LooseEnd(at) => format!(r"\node[loose end] at ({at}) {{$\cdots$}};"),
        Mark::Dot { centre, radius, is_cut_off, .. } => {
            let style = if *is_cut_off { "hollow dot" } else { "dot" };
            format!(r"\path[{style}] ({centre}) circle[radius={:.2}pt];", radius * UNIT)
        }
        Mark::Halo(at) => format!(r"\path[halo] ({at}) circle[radius=3pt];"),
        Mark::Name(at, name) => format!(r"\node[dot name] at ({at}) {{{}}};", escape(name)),
        Mark::Weight(at, weight) => {
            format!(r"\node[weight] at ({at}) {{{}}};", escape(weight).replace("{-}", "$-$"))
        }
    }
}

fn stroke_style(stroke: Stroke) -> &'static str {
    match stroke {
        Stroke::Faint => "faint edge",
        Stroke::Thin => "edge",
        Stroke::Bridge => "bridge",
        Stroke::Jump => "jump",
        Stroke::Thick => "chosen edge",
    }
}

fn look_style(look: Look) -> &'static str {
    match look {
        Look::Plain | Look::Blossom => "",
        Look::Outer => ", outer",
        Look::Inner => ", inner",
        Look::Inessential => ", inessential",
        Look::Essential => ", essential",
    }
}

fn path(points: &[Point]) -> String {
    points.iter().map(|point| format!("({point})")).collect::<Vec<String>>().join(" -- ")
}

/// Makes LaTeX print `text` as it is.
fn escape(text: &str) -> String {
    let mut escaped = String::with_capacity(text.len());
    for c in text.chars() {
        match c {
            '#' | '$' | '%' | '&' | '_' | '{' | '}' => escaped.extend(['\\', c]),
            '\\' => escaped += r"\textbackslash{}",
            '~' => escaped += r"\textasciitilde{}",
            '^' => escaped += r"\textasciicircum{}",
            '<' => escaped += r"\textless{}",
            '>' => escaped += r"\textgreater{}",
            '|' => escaped += r"\textbar{}",
            '"' => escaped += r"\textquotedbl{}",
            '…' => escaped += r"\dots{}",
            // Braces keep these from merging with a neighbour, as `--` would into a dash.
            '-' | '`' | '\'' => escaped.extend(['{', c, '}']),
            _ if c.is_control() => escaped.push(' '),
            _ => escaped.push(c),
        }
    }
    escaped
}
