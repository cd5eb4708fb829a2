//! The options that all commands share.

use super::choices::FormatName;
use super::values::{Seconds, Size};
use crate::report::Part;

options! {
    #[command(next_help_heading = "Common options")]
    pub struct Common {
        /// The variables, largest first [default: those named, in natural order]
        #[arg(long, global = true, value_name = "x,y,z")]
        pub vars: Option<String>,
        /// The base field: QQ, GF(p), GF(p^k), an extension such as 'QQ[a]/(a^2+1)', or 'QQ(s,t)' [default: QQ]
        #[arg(long, global = true)]
        pub field: Option<String>,
        /// The form of the result [default: text]
        #[arg(long, global = true, value_enum, ignore_case = true)]
        pub format: Option<FormatName>,
        /// With --format latex: a whole document, not a fragment
        #[arg(long, global = true)]
        pub standalone: bool,
        /// What LaTeX labels begin with [default: a fingerprint], or the names of --only definitions
        #[arg(long, global = true, value_name = "PREFIX")]
        pub label_prefix: Option<String>,
        /// Write just these parts of the report
        #[arg(long, global = true, value_name = "PART,PART", value_enum, ignore_case = true, value_delimiter = ',')]
        pub only: Vec<Part>,
        /// Print every part, and long polynomials, lists and matrices whole
        #[arg(long, global = true)]
        pub full: bool,
        /// The seed of every random choice [default: 0]
        #[arg(long, global = true, value_name = "S")]
        pub seed: Option<u64>,
        /// Give up, with exit status 3, after this many seconds; strata and records of a survey are kept
        #[arg(long, global = true, value_name = "SECONDS")]
        pub timeout: Option<Seconds>,
        /// Give up, with exit status 3, at this much memory, such as 500M or 4G [default: most of what the process may use]
        #[arg(long, global = true, value_name = "SIZE")]
        pub max_memory: Option<Size>,
    }
}
