//! Writes codewords with dsi-bitstream: `codes big|little SCRIPT OUT`.
//!
//! Each line of the script is a code's name, its parameter (0 if it has none) and a value.
//! The stream is padded to a whole 64-bit word, and its length in bits is printed.

use anyhow::{bail, Result};
use dsi_bitstream::prelude::*;

fn write<E: Endianness, W: CodesWrite<E>>(mut out: W, script: &str) -> Result<usize> {
    let mut bits = 0;
    for line in script.lines() {
        let [code, parameter, value] = line.split(' ').collect::<Vec<_>>()[..] else {
            bail!("expected a code, a parameter and a value: {line}");
        };
        let (b, n): (u64, u64) = (parameter.parse()?, value.parse()?);
        let k = b as usize;
        bits += match code {
            "bits" => out.write_bits(n, k),
            "unary" => out.write_unary(n),
            "gamma" => out.write_gamma(n),
            "delta" => out.write_delta(n),
            "omega" => out.write_omega(n),
            "vbyteLe" => out.write_vbyte_le(n),
            "vbyteBe" => out.write_vbyte_be(n),
            "zeta" => out.write_zeta(n, k),
            "pi" => out.write_pi(n, k),
            "rice" => out.write_rice(n, k),
            "expGolomb" => out.write_exp_golomb(n, k),
            "golomb" => out.write_golomb(n, b),
            "minimalBinary" => out.write_minimal_binary(n, b),
            _ => bail!("no code {code}"),
        }?;
    }
    out.flush()?;
    Ok(bits)
}

fn main() -> Result<()> {
    let [_, order, script, out] = &std::env::args().collect::<Vec<_>>()[..] else {
        bail!("usage: codes big|little SCRIPT OUT");
    };
    let script = std::fs::read_to_string(script)?;
    let bits = match order.as_str() {
        "big" => write::<BE, _>(buf_bit_writer::from_path::<BE, u64>(out)?, &script)?,
        "little" => write::<LE, _>(buf_bit_writer::from_path::<LE, u64>(out)?, &script)?,
        _ => bail!("no endianness {order}"),
    };
    println!("{bits}");
    Ok(())
}
