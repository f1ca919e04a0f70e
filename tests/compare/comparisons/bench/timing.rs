//! Timing commands on a machine whose speed changes from one second to the next.

use std::process::{Child, Command, ExitStatus, Stdio};
use std::time::{Duration, Instant};

use anyhow::{Result, ensure};
use rustix::process::{Pid, Signal, kill_process};

/// How long a slow peer runs before it is paused.
const TURN: Duration = Duration::from_secs(8);

/// The shortest time of each command in `rounds` runs. They take turns, so that a busy spell of
/// the machine hits all alike.
pub fn fastest<const N: usize>(rounds: usize, mut commands: [Command; N]) -> Result<[Duration; N]> {
    let mut best = [Duration::MAX; N];
    for _ in 0..rounds {
        for (command, best) in commands.iter_mut().zip(&mut best) {
            *best = time(command)?.min(*best);
        }
    }
    Ok(best)
}

/// The time of one run of `peer`, which must end with `status`, and the mean time of each command.
///
/// A long run meets every busy spell of the machine, and the shortest of many short runs meets
/// none. So the peer is paused every few seconds, and each command is run once in each pause.
pub fn beside_slow_peer<const N: usize>(
    mut peer: Command,
    status: i32,
    mut commands: [Command; N],
) -> Result<(Duration, [Duration; N])> {
    let (mut theirs, mut ours, mut rounds) = (Duration::ZERO, [Duration::ZERO; N], 0);
    let mut running = Running(silence(&mut peer).spawn()?);
    loop {
        let start = Instant::now();
        let ended = running.take_turn()?;
        theirs += start.elapsed();
        // Not timed: a virtual machine gives idle memory away, and the first run fetches it back.
        commands.first_mut().map(time).transpose()?;
        for (command, total) in commands.iter_mut().zip(&mut ours) {
            *total += time(command)?;
        }
        rounds += 1;
        if let Some(ended) = ended {
            ensure!(ended.code() == Some(status), "{:?} ended with {ended}", peer.get_program());
            return Ok((theirs, ours.map(|total| total / rounds)));
        }
    }
}

/// A peer, which an error must not leave behind, paused for ever.
struct Running(Child);

impl Running {
    /// Lets it run until it ends, or else pauses it after one turn.
    fn take_turn(&mut self) -> Result<Option<ExitStatus>> {
        let (process, start) = (Pid::from_child(&self.0), Instant::now());
        kill_process(process, Signal::CONT)?;
        while start.elapsed() < TURN {
            std::thread::sleep(Duration::from_millis(10));
            if let Some(status) = self.0.try_wait()? {
                return Ok(Some(status));
            }
        }
        kill_process(process, Signal::STOP)?;
        Ok(None)
    }
}

impl Drop for Running {
    fn drop(&mut self) {
        let _ = self.0.kill().and_then(|()| self.0.wait());
    }
}

/// The command must end with status 0 or 1.
pub fn time(command: &mut Command) -> Result<Duration> {
    let start = Instant::now();
    let status = silence(command).status()?;
    let taken = start.elapsed();
    ensure!(matches!(status.code(), Some(0 | 1)), "{command:?} ended with {status}");
    Ok(taken)
}

fn silence(command: &mut Command) -> &mut Command {
    command.stdin(Stdio::null()).stdout(Stdio::null()).stderr(Stdio::null())
}
