//! Times the Rust peers for the comparison, and prints a checksum and nanoseconds for each run.
//!
//! ```text
//! timings KIND/rust-big|rust-little INPUT SLICES CODE ITERATIONS MILLISECONDS
//! ```

mod codes;
mod graphs;

use anyhow::{bail, Context, Result};
use std::hint::black_box;
use std::time::{Duration, Instant};

pub struct Request {
    pub kind: String,
    pub little: bool,
    pub input: String,
    pub slices: usize,
    pub code: String,
    iterations: usize,
    length: Duration,
}

impl Request {
    /// Prints the first run's checksum, warms up for one iteration, and times the others.
    pub fn time(&self, mut run: impl FnMut() -> Result<u64>) -> Result<()> {
        print!("{}", run()?);
        for iteration in 0..=self.iterations {
            let start = Instant::now();
            let mut runs = 0.0;
            while runs == 0.0 || start.elapsed() < self.length {
                black_box(run()?);
                runs += 1.0;
            }
            if iteration > 0 {
                print!(" {}", start.elapsed().as_nanos() as f64 / runs);
            }
        }
        println!();
        Ok(())
    }
}

fn main() -> Result<()> {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let [job, input, slices, code, iterations, millis] = arguments.as_slice() else {
        bail!("see the top of timings/main.rs for the arguments");
    };
    let (kind, side) = job.split_once('/').context("a job is KIND/SIDE")?;
    let request = Request {
        kind: kind.to_owned(),
        little: side == "rust-little",
        input: input.clone(),
        slices: slices.parse()?,
        code: code.clone(),
        iterations: iterations.parse()?,
        length: Duration::from_millis(millis.parse()?),
    };
    match kind {
        "read" | "write" => codes::time(&request),
        _ => graphs::time(&request),
    }
}
