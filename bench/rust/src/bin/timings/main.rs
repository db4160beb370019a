//! Times the Rust peers for the comparison.
//!
//! ```text
//! timings KIND/rust-big|rust-little INPUT SLICES CODE
//! ```
//!
//! It prints the first run's checksum. For each line of input, which holds a number of
//! milliseconds, it then runs for that long and prints the mean nanoseconds of a run.

mod codes;
mod graphs;
mod records;

use anyhow::{bail, Context, Result};
use std::hint::black_box;
use std::time::{Duration, Instant};

pub struct Request {
    pub kind: String,
    pub little: bool,
    pub input: String,
    pub slices: usize,
    pub code: String,
}

impl Request {
    /// Reads the input as big-endian numbers.
    pub fn values(&self) -> Result<Vec<u64>> {
        let bytes = std::fs::read(&self.input)?;
        let numbers = bytes.chunks_exact(8);
        numbers
            .map(|number| Ok(u64::from_be_bytes(number.try_into()?)))
            .collect()
    }

    pub fn time(&self, mut run: impl FnMut() -> Result<u64>) -> Result<()> {
        println!("{}", run()?);
        for line in std::io::stdin().lines() {
            let length = Duration::from_millis(line?.parse()?);
            let start = Instant::now();
            let mut runs = 0.0;
            while runs == 0.0 || start.elapsed() < length {
                black_box(run()?);
                runs += 1.0;
            }
            println!("{}", start.elapsed().as_nanos() as f64 / runs);
        }
        Ok(())
    }
}

fn main() -> Result<()> {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let [job, input, slices, code] = arguments.as_slice() else {
        bail!("see the top of timings/main.rs for the arguments");
    };
    let (kind, side) = job.split_once('/').context("a job is KIND/SIDE")?;
    let request = Request {
        kind: kind.to_owned(),
        little: side == "rust-little",
        input: input.clone(),
        slices: slices.parse()?,
        code: code.clone(),
    };
    match kind {
        "read" | "write" => codes::time(&request),
        "record-read" | "record-write" => records::time(&request),
        _ => graphs::time(&request),
    }
}
