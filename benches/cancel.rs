//! How soon the library notices a cancel, on the commands of `tests/data/hard-commands.txt` and on long texts.
//!
//! `cargo bench --bench cancel -- [SECONDS [LINE ...]]` runs each on one thread, and cancels it after so many seconds of
//! CPU time. It prints the longest gap between two looks at the limits, and the delay from the cancel to the return.
//! With `RUST_BACKTRACE=1` it also prints where a gap that is too long has ended.

use std::backtrace::{Backtrace, BacktraceStatus};
use std::process::ExitCode;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, LazyLock, Mutex};
use std::time::{Duration, Instant};

use borderlocus::limits::Limits;
use borderlocus::request::{Request, run};

const USUAL_SECONDS: f64 = 2.0;
const LONGEST_WAIT: Duration = Duration::from_millis(200);
/// Linux counts CPU time in steps of this length, so it is read no more often.
const TICK: Duration = Duration::from_millis(10);

/// The bytes of a long text, which is close to the most that are read.
const LONG: usize = 15_000_000;
/// Commands that end in a long text: the command, the beginning of the text, the part that is repeated, and its end.
const LONG_TEXTS: [[&str; 4]; 8] = [
    ["check", "", "# a remark of some length\n", "x^2, y^2"],
    ["check", "field: GF(32003)\n", "x^2*y - 31*z + 1712,\n", "x"],
    ["check --points", "x,y,z\n", "1234,5678,9012\n", ""],
    ["check --points", "[", "[1234, 5678, 9012],\n", "[0, 0, 0]]"],
    ["check --points", "[", "{\"x\": 1234, \"y\": 5678},\n", "{\"x\": 0, \"y\": 0}]"],
    ["strata --parameters t", "", "x^2*y - 31*t + 1712,\n", "x"],
    ["strata --parameters t", "x,y\n", "123456,2*t\n", ""],
    ["specialise 1,x,y,xy --points", "c41,c42\n", "123456,789012\n", ""],
];

/// That of the process on Linux, where other work on the machine then does not count; elsewhere the time that has passed.
fn cpu_time() -> Duration {
    static START: LazyLock<Instant> = LazyLock::new(Instant::now);
    let Ok(status) = std::fs::read_to_string("/proc/self/stat") else { return START.elapsed() };
    let after_name = status.rsplit(')').next().unwrap_or_default().split_whitespace();
    TICK * after_name
        .skip(11)
        .take(2)
        .map(|ticks| ticks.parse::<u32>().expect("user and system time"))
        .sum::<u32>()
}

/// The looks at the limits so far.
struct Looks {
    /// When the CPU time was last read, and what it was.
    last: (Instant, Duration),
    longest_gap: Duration,
    ended_in: Backtrace,
}

impl Looks {
    fn add(&mut self) -> Duration {
        if self.last.0.elapsed() >= TICK {
            let gap = cpu_time() - self.last.1;
            if gap > self.longest_gap {
                (self.longest_gap, self.ended_in) = (gap, Backtrace::capture());
            }
            self.last = (Instant::now(), cpu_time());
        }
        self.last.1
    }
}

/// The looks, and the delay unless the command has ended before the cancel.
fn measure(request: &Request, patience: Duration) -> (Arc<Mutex<Looks>>, Option<Duration>) {
    let (flag, start) = (Arc::new(AtomicBool::new(false)), cpu_time());
    let looks =
        Looks { last: (Instant::now(), start), longest_gap: Duration::ZERO, ended_in: Backtrace::disabled() };
    let (looks, due) = (Arc::new(Mutex::new(looks)), start + patience);
    // With a timeout that never ends, each look asks the clock.
    let (seen, cancel) = (looks.clone(), flag.clone());
    let clock = move || {
        cancel.fetch_or(seen.lock().expect("no look panics").add() >= due, Ordering::Relaxed);
        Duration::ZERO
    };
    let limits = Limits::default().with_cancel(flag).with_clock(clock).with_timeout(Duration::MAX);
    let outcome = run(request, &limits);
    // A list of order ideals is found as it is written.
    if let (Ok(answer), "enumerate") = (&outcome, &request.arguments()[0][..]) {
        answer.write(&mut std::io::sink(), &answer.settings()).expect_err("the list is too long to end");
    }
    if let Err(error) = outcome.as_ref().map_err(ToString::to_string)
        && !error.contains("cancelled")
    {
        println!("{error}");
    }
    looks.lock().expect("no look panics").add();
    (looks, cpu_time().checked_sub(due))
}

fn main() -> ExitCode {
    rayon::ThreadPoolBuilder::new().num_threads(1).build_global().expect("no pool exists yet");
    let numbers: Vec<f64> = std::env::args().filter_map(|word| word.parse().ok()).collect();
    let (&seconds, chosen) = numbers.split_first().unwrap_or((&USUAL_SECONDS, &[]));
    let commands =
        std::fs::read_to_string(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/data/hard-commands.txt"));
    let commands = commands.expect("the list of commands");
    let mut worst = Duration::ZERO;
    println!("line    gap  delay  command");
    let long = LONG_TEXTS.iter().map(|[command, start, part, end]| {
        format!("{command} '{start}{}{end}'", part.repeat(LONG / part.len()))
    });
    for (line, number) in commands.lines().map(str::to_owned).chain(long).zip(1..) {
        if line.is_empty() || line.starts_with('#') || !chosen.is_empty() && !chosen.contains(&number.into())
        {
            continue;
        }
        let folder = tempfile::tempdir().expect("a folder for a survey");
        let request =
            Request::from_command_line(&line.replace("FOLDER", &format!("'{}'", folder.path().display())));
        let (looks, delay) = measure(&request.expect("a valid command"), Duration::from_secs_f64(seconds));
        let Looks { longest_gap, ended_in, .. } = &*looks.lock().expect("no look panics");
        let shown = delay.map_or("ended".to_owned(), |delay| format!("{:.2}", delay.as_secs_f64()));
        println!("{number:4} {:6.2} {shown:>6}  {:.70}", longest_gap.as_secs_f64(), line.replace('\n', " "));
        if *longest_gap > LONGEST_WAIT && ended_in.status() == BacktraceStatus::Captured {
            println!("{ended_in}");
        }
        worst = worst.max(*longest_gap).max(delay.unwrap_or_default());
    }
    println!("the longest wait is {:.2} s", worst.as_secs_f64());
    if worst <= LONGEST_WAIT { ExitCode::SUCCESS } else { ExitCode::FAILURE }
}
