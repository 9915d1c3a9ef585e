//! Writes finished batches in the order of the input, whichever thread finishes first.

use std::collections::VecDeque;
use std::sync::{Condvar, Mutex, MutexGuard, PoisonError};

use anyhow::Result;

use super::worker::{Printed, Tally};
use crate::output::Output;

pub(super) struct Ordered<'a> {
    queue: Mutex<Queue<'a>>,
    advanced: Condvar,
}

struct Queue<'a> {
    output: &'a mut Output,
    /// The number of the first batch that is not written yet.
    next: u64,
    /// A slot for that batch and a fixed number of later ones, which bounds the memory.
    waiting: VecDeque<Option<Printed>>,
    spare: Vec<Printed>,
    tally: Tally,
    error: Option<anyhow::Error>,
    ended: bool,
}

impl<'a> Ordered<'a> {
    pub fn new(output: &'a mut Output, backlog: usize) -> Self {
        let waiting = (0..backlog).map(|_| None).collect();
        let queue = Queue {
            output,
            next: 0,
            waiting,
            spare: Vec::new(),
            tally: Tally::default(),
            error: None,
            ended: false,
        };
        Self { queue: Mutex::new(queue), advanced: Condvar::new() }
    }

    /// Takes batch `number` and returns an empty buffer for the next, or nothing if the work is over.
    pub fn hand_in(&self, number: u64, printed: Printed) -> Option<Printed> {
        let is_too_early =
            |queue: &mut Queue<'_>| !queue.ended && number - queue.next >= queue.waiting.len() as u64;
        let mut queue =
            self.advanced.wait_while(self.lock(), is_too_early).unwrap_or_else(PoisonError::into_inner);
        if queue.ended {
            return None;
        }
        let slot = (number - queue.next) as usize;
        queue.waiting[slot] = Some(printed);
        if slot == 0 {
            queue.write_ready();
            self.advanced.notify_all();
        }
        (!queue.ended).then(|| queue.spare.pop().unwrap_or_default())
    }

    /// A guard for each thread: if one panics, the others must not wait for its batch for ever.
    pub fn stop_on_panic(&self) -> impl Drop {
        struct Alarm<'s, 'a>(&'s Ordered<'a>);
        impl Drop for Alarm<'_, '_> {
            fn drop(&mut self) {
                if std::thread::panicking() {
                    self.0.lock().ended = true;
                    self.0.advanced.notify_all();
                }
            }
        }
        Alarm(self)
    }

    /// The totals of what was written, or the first error in the order of the input.
    pub fn finish(self) -> Result<Tally> {
        let queue = self.queue.into_inner().unwrap_or_else(PoisonError::into_inner);
        queue.error.map_or(Ok(queue.tally), Err)
    }

    fn lock(&self) -> MutexGuard<'_, Queue<'a>> {
        self.queue.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl Queue<'_> {
    fn write_ready(&mut self) {
        while !self.ended
            && let Some(mut printed) = self.waiting[0].take()
        {
            self.waiting.rotate_left(1);
            self.next += 1;
            self.error = self.output.formatted(&printed.shown, &printed.filed).err().or(printed.error.take());
            self.ended = self.error.is_some() || printed.tally.is_cut_short() || self.output.is_closed();
            self.tally.add(std::mem::take(&mut printed.tally));
            printed.shown.clear();
            printed.filed.clear();
            self.spare.push(printed);
        }
    }
}
