//! Solves a graph6 or sparse6 stream on several threads, in constant memory and with output in input order.
//!
//! Each thread takes a batch of lines, solves it into a buffer of its own, and hands that in. So reading and
//! writing overlap with solving, without threads that do nothing else.

mod ordered;
mod worker;

use std::sync::{Mutex, PoisonError};
use std::thread;
use std::time::Instant;

use anyhow::Result;
use trifree::Stop;
use trifree_io::{GraphReader, LineBatch, ReadError};

use crate::console::{Console, Measure};
use crate::input::Graphs;
use crate::interrupt;
use crate::output::{Output, summary::stop_reason};
use crate::solving::Job;
use crate::status::Status;
use crate::words::{counted, time};
use ordered::Ordered;
use worker::{Settings, Tally, Worker};

pub(crate) use worker::Print;

/// About a millisecond of work: long enough to hide the locks, short enough to stay in the cache.
const BATCH_BYTES: usize = 16 << 10;
/// Tiny graphs cost more than their bytes say, and their answers are far longer.
const MAX_BATCH_GRAPHS: usize = 2048;
/// How many finished batches for each thread may wait for an earlier one.
const BACKLOG: usize = 4;

/// Solves every graph, until the input ends, the output closes, or the solver is stopped.
pub(crate) fn run(
    Job { console, task, constraints, .. }: &Job<'_>,
    graphs: Graphs<'_>,
    print: Print<'_>,
    mut output: Output,
) -> Result<Status> {
    let (name, threads) = (graphs.reader.name().to_owned(), task.threads);
    let deadline = task.time_limit.and_then(|limit| Instant::now().checked_add(limit));
    let (has_graph6, cancel) = (output.has_graph6, interrupt::catch());
    let settings = Settings { name: &name, print, task, has_graph6, constraints, deadline, cancel };
    let source = Mutex::new(Source { reader: Some(graphs.reader), batches: 0, graphs: 0, batch_size: 1 });
    // Lines that scroll by show the progress themselves.
    let stage = (!output.is_terminal()).then(|| console.stage("graphs", Measure::Count));
    let ordered = Ordered::new(&mut output, threads * BACKLOG);

    let work = || {
        let _alarm = ordered.stop_on_panic();
        let (mut worker, mut batch, mut printed) =
            (Worker::new(settings), LineBatch::default(), Default::default());
        let take = |batch: &mut LineBatch| source.lock().unwrap_or_else(PoisonError::into_inner).take(batch);
        while let Some(ticket) = take(&mut batch) {
            worker.solve_batch(&batch, ticket.first_graph, ticket.error, &mut printed);
            stage.iter().for_each(|stage| stage.advance(batch.len()));
            let Some(empty) = ordered.hand_in(ticket.batch, printed) else { break };
            printed = empty;
        }
    };
    thread::scope(|scope| {
        // Fewer threads give the same output, so a system that refuses one stops nothing.
        let _ = (1..threads).try_for_each(|_| thread::Builder::new().spawn_scoped(scope, work).map(drop));
        work();
    });

    let mut tally = ordered.finish()?;
    drop(stage);
    // Ctrl-C also ends the program that feeds the pipe, and that must not pass for the end of the stream.
    tally.stop = tally.stop.or(interrupt::pressed().then_some(Stop::Cancelled));
    if !output.is_closed() {
        report(console, &name, print, &tally);
    }
    output.finish()?;
    Ok(Status::from_proved(tally.stop.is_none()))
}

struct Source {
    /// Absent after the end or an error.
    reader: Option<GraphReader>,
    batches: u64,
    graphs: u64,
    batch_size: usize,
}

/// Where a batch stands in the stream.
struct Ticket {
    batch: u64,
    /// Counted from 1.
    first_graph: u64,
    /// What went wrong after the batch's last line.
    error: Option<ReadError>,
}

impl Source {
    fn take(&mut self, batch: &mut LineBatch) -> Option<Ticket> {
        let outcome = self.reader.as_mut()?.read_batch(batch, self.batch_size);
        if !matches!(outcome, Ok(true)) {
            self.reader = None;
        }
        let ticket = Ticket { batch: self.batches, first_graph: self.graphs + 1, error: outcome.err() };
        self.batches += 1;
        self.graphs += batch.len() as u64;
        if let Some(last) = batch.len().checked_sub(1) {
            // Large graphs come in small batches, so that even a few of them reach every thread.
            self.batch_size = (BATCH_BYTES / batch.line(last).text().len().max(1)).clamp(1, MAX_BATCH_GRAPHS);
        }
        Some(ticket)
    }
}

fn report(console: &Console, name: &str, print: Print<'_>, tally: &Tally) {
    if let Some(notice) = tally.notice() {
        console.notice(format_args!("{name}: {notice}"));
    }
    let (graphs, elapsed) = (counted(tally.proved, "graph"), time(console.elapsed()));
    match print {
        Print::Filter(_) | Print::Select(_) => {
            console.notice(format_args!("passed on {} of {graphs} in {elapsed}", tally.passed))
        }
        Print::Solve { .. } => console.notice(format_args!("proved the optimum of {graphs} in {elapsed}")),
    }
    if let Some(stop) = tally.stop {
        console.print("stopped", format_args!("not every graph of {name} was solved: {}", stop_reason(stop)));
    }
}
