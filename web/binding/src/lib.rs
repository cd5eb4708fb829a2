//! The library for the page: a call comes in as JSON, and its reply goes out as JSON and a text.
//!
//! `web/src/library/protocol.ts` has the same messages from the other side.
#![cfg(target_family = "wasm")]
#![deny(unsafe_code)]

#[allow(unsafe_code)]
mod host;

use std::cell::RefCell;
use std::io::{self, Write};
use std::sync::{Arc, OnceLock};

use borderlocus::algebra::Term;
use borderlocus::input::{InputError, Source};
use borderlocus::limits::{LimitReached, Limits};
use borderlocus::report::{Format, Part};
use borderlocus::request::{self, Answer, Error, Request};
use borderlocus::{Classified, ErrorKind};
use serde::Deserialize;
use serde_json::{Value, json};

/// The most bytes of a report. It is copied a few times on its way to a file, and a list of order ideals has no end.
const LONGEST_REPORT: usize = 128 << 20;
/// The bytes of a page of memory in WebAssembly.
const PAGE: usize = 1 << 16;

thread_local! {
    /// The answer to the last `run`, which is written again for each format and part.
    static ANSWER: RefCell<Option<Answer>> = const { RefCell::new(None) };
}

#[derive(Deserialize)]
#[serde(tag = "call", rename_all = "lowercase")]
enum Call {
    /// The options of a command line.
    Read {
        line: String,
    },
    /// The order ideal of its family.
    Shape {
        line: String,
    },
    Run {
        line: String,
    },
    Write(View),
    /// The text of the file whose bytes come with the call.
    Decode {
        name: String,
    },
}

/// How to write the answer, where that differs from its request.
#[derive(Deserialize)]
struct View {
    format: Option<Format>,
    only: Option<Vec<Part>>,
    standalone: Option<bool>,
    /// The command line that asks for this.
    line: Option<String>,
    #[serde(default)]
    as_tree: bool,
}

/// A reply, or the description of a failure.
type Outcome = Result<Value, Value>;

/// Serves one call. What it writes to `text` goes beside the reply, so that a long report is never escaped.
fn serve(call: &[u8], bytes: &[u8], text: &mut Vec<u8>) -> Outcome {
    let parsed = |line: &str| Request::from_command_line(line).map_err(|error| failure(&error));
    match serde_json::from_slice(call).map_err(|error| plain(ErrorKind::Other, &error.to_string()))? {
        Call::Read { line } => read(&parsed(&line)?),
        Call::Shape { line } => shape(&parsed(&line)?),
        Call::Run { line } => run(&parsed(&line)?),
        Call::Write(view) => ANSWER.with_borrow(|answer| match answer {
            Some(answer) => write(answer, view, text),
            None => Err(plain(ErrorKind::Other, "there is no answer to write")),
        }),
        Call::Decode { name } => {
            let source = Source::decode(name, bytes).map_err(|error| failure(&error.into()))?;
            text.extend(source.text().bytes());
            Ok(Value::Null)
        }
    }
}

/// The limits that tell the worker of the progress, and look at the memory each time.
fn limits(request: &Request) -> Limits {
    // The memory of a module never shrinks, so only its growth is the request's own.
    let pages = || std::arch::wasm32::memory_size::<0>();
    let (before, allowed) = (pages(), request.max_memory());
    let alarm = Arc::new(OnceLock::new());
    Limits::default().with_clock(host::clock).with_alarm(Arc::clone(&alarm)).with_progress(move |progress| {
        if let Some(limit) = allowed.filter(|limit| pages() - before > limit / PAGE) {
            alarm.get_or_init(|| LimitReached::ProcessMemory { limit, origin: "that --max-memory sets" });
        }
        host::tell(&json!({ "progress": { "stage": progress.stage, "steps": progress.steps } }), &[]);
    })
}

fn read(request: &Request) -> Outcome {
    let options =
        serde_json::to_value(request).map_err(|error| plain(ErrorKind::Other, &error.to_string()))?;
    Ok(json!({ "options": spelt(options), "line": request.command_line() }))
}

/// With its numbers as texts, since JavaScript would round a long one.
fn spelt(value: Value) -> Value {
    match value {
        Value::Number(number) => number.to_string().trim_end_matches(".0").into(),
        Value::Array(list) => list.into_iter().map(spelt).collect(),
        Value::Object(keys) => keys.into_iter().map(|(key, value)| (key, spelt(value))).collect(),
        other => other,
    }
}

fn shape(request: &Request) -> Outcome {
    let Some(family) = request.border_family(&limits(request)).map_err(|error| failure(&error))? else {
        return Ok(Value::Null);
    };
    let exponents = |terms: &[Term]| Value::from_iter(terms.iter().map(Term::exponents));
    Ok(json!({
        "field": family.field.to_string(),
        "is_universal": family.own.is_none(),
        "variables": family.variables,
        "terms": exponents(family.order_ideal.terms()),
        "border": exponents(family.order_ideal.border()),
        "hilbert_function": family.order_ideal.hilbert_function().values(),
    }))
}

fn run(request: &Request) -> Outcome {
    ANSWER.set(None);
    if request.folder().is_some() {
        return Err(plain(
            ErrorKind::BadInput,
            "a survey needs a folder, so it runs on the command line only",
        ));
    }
    let answer = request::run(request, &limits(request)).map_err(|error| failure(&error))?;
    let reply = json!({ "notes": answer.notes(), "shortfall": answer.shortfall().map(failure) });
    ANSWER.set(Some(answer));
    Ok(reply)
}

fn write(answer: &Answer, view: View, text: &mut Vec<u8>) -> Outcome {
    let mut settings = answer.settings();
    settings.format = view.format.unwrap_or(settings.format);
    settings.only = view.only.unwrap_or(settings.only);
    settings.standalone = view.standalone.unwrap_or(settings.standalone);
    settings.command = view.line.or(settings.command);
    settings.as_tree = view.as_tree;
    let mut out = Bounded { text, is_full: false };
    match answer.write(&mut out, &settings) {
        Ok(()) => Ok(Value::Null),
        Err(_) if out.is_full => Err(plain(
            ErrorKind::Limit,
            &format!("the report exceeds the limit of {} MB", LONGEST_REPORT >> 20),
        )),
        Err(error) => Err(failure(&error)),
    }
}

struct Bounded<'a> {
    text: &'a mut Vec<u8>,
    is_full: bool,
}

impl Write for Bounded<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.is_full |= self.text.len() + bytes.len() > LONGEST_REPORT;
        if self.is_full { Err(io::ErrorKind::FileTooLarge.into()) } else { self.text.write(bytes) }
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

fn plain(kind: ErrorKind, message: &str) -> Value {
    let kind = match kind {
        ErrorKind::BadInput => "input",
        ErrorKind::Limit => "limit",
        ErrorKind::Other => "other",
    };
    json!({ "kind": kind, "message": message })
}

fn failure(error: &Error) -> Value {
    let mut failure = plain(error.kind(), &error.to_string());
    failure["notes"] = error.notes().into();
    if let Some(cause) = error.cause::<InputError>() {
        failure["cause"] = json!({
            "message": cause.message(),
            "help": cause.help(),
            "file": cause.file(),
            "line": cause.line(),
            "excerpt": cause.excerpt(),
        });
    }
    failure
}
