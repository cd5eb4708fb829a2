//! How much memory the process may use, and how much it does. Linux tells both; elsewhere neither is known.

use std::fs;
use std::path::Path;

use crate::limits::{LimitReached, Limits};

/// The percentage that may be used of memory past which the system kills a process, and of address space past which
/// an allocation fails. What is left covers the time between two looks, and a vector that doubles.
const SHARE_OF_MEMORY: usize = 90;
const SHARE_OF_ADDRESSES: usize = 70;

/// The number after `key` in one of the kernel's tables, in bytes.
fn entry(table: &str, key: &str) -> Option<usize> {
    let mut words = table.lines().find_map(|line| line.strip_prefix(key))?.split_whitespace();
    let number: usize = words.next()?.parse().ok()?;
    Some(if words.next() == Some("kB") { number.saturating_mul(1024) } else { number })
}

fn table(path: impl AsRef<Path>) -> String {
    fs::read_to_string(path).unwrap_or_default()
}

/// The bytes that the process holds.
pub struct Usage {
    /// What it has in memory.
    pub resident: usize,
    /// What has been allocated, be it used yet or not.
    allocated: usize,
}

impl Usage {
    /// Zero where the system does not tell.
    pub fn now() -> Self {
        let status = table("/proc/self/status");
        Self {
            resident: entry(&status, "VmRSS:").unwrap_or(0),
            allocated: entry(&status, "VmData:").unwrap_or(0),
        }
    }
}

/// The bytes that it may hold.
#[derive(Clone, Copy)]
pub struct Ceiling {
    /// What --max-memory says.
    given: Option<usize>,
    /// What the process held before the work, which does not count towards that.
    held: usize,
    /// That of the machine, or of the control group, as Slurm and containers set it.
    memory: Option<usize>,
    /// What `ulimit` allows.
    addresses: Option<usize>,
}

impl Ceiling {
    /// That which is given, or else that of the system.
    pub fn new(given: Option<usize>) -> Self {
        let limits = table("/proc/self/limits");
        let addresses =
            ["Max address space", "Max data size"].iter().filter_map(|key| entry(&limits, key)).min();
        let memory = given
            .is_none()
            .then(|| of_control_groups().chain(entry(&table("/proc/meminfo"), "MemTotal:")).min());
        Self { given, held: 0, memory: memory.flatten(), addresses }
    }

    /// For a process that does other things too: what is given comes on top of what it holds now.
    #[must_use]
    pub fn from_now(self) -> Self {
        Self { held: self.given.map_or(0, |_| Usage::now().resident), ..self }
    }

    /// One allocation may be larger than all that `ulimit` has left. Rust then names its size, and aborts.
    pub(super) fn end_with_status_3_on_abort(&self) {
        #[cfg(unix)]
        if self.addresses.is_some() {
            let always = std::sync::Arc::new(true.into());
            drop(signal_hook::flag::register_conditional_shutdown(signal_hook::consts::SIGABRT, 3, always));
        }
    }

    fn share(total: Option<usize>, percent: usize) -> usize {
        total.map_or(usize::MAX, |total| total / 100 * percent)
    }

    /// The bytes for any one matrix or polynomial. On any machine with a few gigabytes the default is the same.
    pub fn for_one_object(&self) -> usize {
        let allowed =
            Self::share(self.memory, SHARE_OF_MEMORY).min(Self::share(self.addresses, SHARE_OF_ADDRESSES));
        self.given
            .map_or(Limits::DEFAULT_MEMORY, |given| given / Limits::OBJECTS)
            .min(allowed / Limits::OBJECTS)
    }

    /// Why the work must end, if the process uses too much.
    pub fn refusal(&self, usage: &Usage) -> Option<LimitReached> {
        let (limit, origin) =
            if self.given.is_some_and(|given| usage.resident.saturating_sub(self.held) > given) {
                (self.given?, "that --max-memory sets")
            } else if usage.resident > Self::share(self.memory, SHARE_OF_MEMORY) {
                (self.memory?, "that the machine or the job has")
            } else if usage.allocated > Self::share(self.addresses, SHARE_OF_ADDRESSES) {
                (self.addresses?, "that ulimit sets")
            } else {
                return None;
            };
        Some(LimitReached::ProcessMemory { limit, origin })
    }
}

/// The limits of the process's own control group and of those above it, in either version of the interface.
fn of_control_groups() -> impl Iterator<Item = usize> {
    let mut limits = Vec::new();
    for line in table("/proc/self/cgroup").lines() {
        let (root, file, group) = match line.splitn(3, ':').collect::<Vec<_>>()[..] {
            [_, "", group] => ("/sys/fs/cgroup", "memory.max", group),
            [_, "memory", group] => ("/sys/fs/cgroup/memory", "memory.limit_in_bytes", group),
            _ => continue,
        };
        let groups = Path::new(group.trim_start_matches('/')).ancestors();
        limits.extend(groups.filter_map(|group| entry(&table(Path::new(root).join(group).join(file)), "")));
    }
    limits.into_iter()
}
