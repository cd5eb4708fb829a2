//! The examples under `--help`, and the commands that describe the program itself.

use std::io::{self, Write};

use clap::builder::styling::Styles;
use clap::{Args, Command, CommandFactory, Subcommand};
use clap_mangen::Man;

use super::Process;
use crate::request::Request;

/// For each command, what its examples are for, and their arguments. Tests run them all.
const EXAMPLES: &[(&str, &[(&str, &str)])] = &[
    (
        "locus",
        &[
            ("Where in the family of O = {1, x, y, xy} the property fails", "1,x,y,xy"),
            (
                "The same for generators with parameters",
                "'y^2 - a*x*y - 1, x^2 - b*x*y - x' --parameters a,b",
            ),
            (
                "The locus of a 3 x 3 box, as a LaTeX document",
                "'box(3,3)' --format latex --standalone -o box.tex",
            ),
            ("Where the cube fails to be strict Gorenstein", "'box(2,2,2)' --property strict-gorenstein"),
            ("One table of the seven classical properties", "1,x,y,xy --property all"),
            ("The irreducible components of a locus", "'box(2,2,2)' --components"),
            (
                "Just the proposition and the table, for a paper",
                "'box(3,3)' --only result,components --format latex",
            ),
        ],
    ),
    (
        "strata",
        &[
            (
                "How the intersection of two conics changes with s and t",
                "'x^2 - t*y, t*y^2 - s*x' --parameters s,t",
            ),
            (
                "Four points, one of which moves, with the border basis of each stratum",
                "'[(0,0), (1,0), (0,1), (t,t^2)]' --parameters t --bases",
            ),
            ("The Betti strata of two plane cubics", "'box(3,3)' --invariant betti"),
            ("The Hilbert strata of a full border basis scheme", "1,x,x^2 --vars x,y --scheme full"),
        ],
    ),
    (
        "family",
        &[
            ("The universal degree-filtered border basis", "1,x,y,xy"),
            ("The same as a script for further work", "'divisors(x^2, y)' --format singular"),
            ("The full scheme in as few parameters as possible", "1,x,y,z --scheme full --smallest"),
        ],
    ),
    (
        "specialise",
        &[
            ("The ideal at one point, and its verdict", "1,x,y,xy --at 'c41=1,c42=1/2'"),
            (
                "The flat limit of two points that collide",
                "'[(0,0), (t,t^2)]' --parameters t --at t=0 --limit",
            ),
            ("Three points of the failing locus", "'box(2,3)' --sample 3 --on-locus"),
        ],
    ),
    (
        "check",
        &[
            ("An ideal, as typed or as another system prints it", "'x^2 - y, y^2 - x'"),
            (
                "A Betti table, and a Lefschetz element",
                "'x^2, y^2, z^2' --invariant betti --property weak-lefschetz",
            ),
            ("Over a finite field, as JSON", "'x^2, x*y, y^3' --field 'GF(4)' --format json"),
        ],
    ),
    (
        "enumerate",
        &[
            ("The order ideals of four terms in two variables", "-n 2 --length 4"),
            ("The number of classes of type (2,2,3)", "-n 3 --ci-type 2,2,3 --up-to-symmetry --count"),
        ],
    ),
    (
        "survey",
        &[
            (
                "The locus of every order ideal of type (2,3); run it again to resume",
                "-n 2 --ci-type 2,3 --out atlas",
            ),
            ("A table of the results", "--summary atlas"),
        ],
    ),
    ("schema", &[("The JSON Schema of what `locus --format json` writes", "locus")]),
    ("completions", &[("For bash; source the file from ~/.bashrc", "bash -o borderlocus.bash")]),
    ("cite", &[("Add them to a bibliography", "-o borderlocus.bib")]),
    ("man", &[("Read it with `man -l borderlocus.1`", "-o borderlocus.1")]),
];

const EXIT_STATUS: &str =
    "0 answered, whatever the verdict; 2 bad input; 3 a stated limit reached; 1 anything else.";

/// The grammar of the command line, with its examples.
pub fn command() -> Command {
    let heading = *Styles::default().get_header();
    let section = |title: &str, body: &str| format!("{heading}{title}:{heading:#}\n{body}");
    let request = Request::command();
    // Each part would put its own comment in the place of the program's.
    let about = request.get_about().cloned().unwrap_or_default();
    let mut command = Description::augment_subcommands(Process::augment_args(request)).about(about);
    let mut overview = String::new();
    for (name, examples) in EXAMPLES {
        let lines = examples
            .iter()
            .map(|(purpose, arguments)| format!("  # {purpose}\n  borderlocus {name} {arguments}\n"));
        let lines: Vec<String> = lines.collect();
        if ["locus", "strata", "specialise", "check"].contains(name) {
            overview += &lines[0];
        }
        command =
            command.mut_subcommand(name, |command| command.after_help(section("Examples", &lines.concat())));
    }
    command.after_help(
        [section("Examples", &overview), section("Exit status", &format!("  {EXIT_STATUS}"))].join("\n"),
    )
}

/// The commands that describe the program itself.
#[derive(Subcommand)]
pub enum Description {
    /// Print the completions for a shell
    Completions {
        /// The shell
        #[arg(value_enum, ignore_case = true)]
        shell: clap_complete::Shell,
    },
    /// Print the man page
    Man,
    /// Print BibTeX entries for the program and for its paper
    Cite,
}

impl Description {
    pub fn write(&self, out: &mut dyn Write) -> io::Result<()> {
        let shell = match *self {
            Self::Completions { shell } => shell,
            Self::Man => return man_page(out),
            Self::Cite => return out.write_all(crate::host::CITATION.as_bytes()),
        };
        // The generator panics on a failed write, which a vector never has.
        let mut script = Vec::new();
        clap_complete::generate(shell, &mut command(), env!("CARGO_PKG_NAME"), &mut script);
        out.write_all(&script)
    }
}

/// One page for the whole program, with a section for each command.
fn man_page(out: &mut dyn Write) -> io::Result<()> {
    let command = command().disable_help_subcommand(true);
    let page = Man::new(command.clone());
    page.render_title(out)?;
    page.render_name_section(out)?;
    page.render_synopsis_section(out)?;
    page.render_options_section(out)?;
    for (name, examples) in EXAMPLES {
        let Some(subcommand) = command.find_subcommand(name) else { continue };
        let page =
            Man::new(subcommand.clone().bin_name(format!("borderlocus {name}")).disable_help_flag(true));
        let mut part = Vec::new();
        page.render_synopsis_section(&mut part)?;
        page.render_description_section(&mut part)?;
        page.render_options_section(&mut part)?;
        writeln!(out, ".SH {}", name.to_uppercase())?;
        for line in String::from_utf8_lossy(&part).lines() {
            writeln!(out, "{}", if line.starts_with(".SH") { ".PP" } else { line })?;
        }
        for (purpose, arguments) in *examples {
            let arguments = arguments.replace('-', r"\-").replace('\'', r"\(aq").replace('^', r"\(ha");
            writeln!(out, ".PP\n{purpose}:\n.IP\n.B borderlocus {name} {arguments}")?;
        }
    }
    writeln!(out, ".SH EXIT STATUS\n{EXIT_STATUS}\n.SH ENVIRONMENT\n.TP\n.B NO_COLOR\nTurns colour off.")
}
