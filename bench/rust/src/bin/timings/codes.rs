//! The code jobs, through the dsi-bitstream crate, with the word sizes that it recommends.

use crate::Request;
use anyhow::{bail, Result};
use dsi_bitstream::prelude::*;

macro_rules! code {
    ($order:ty, $request:expr, $values:expr, $read:ident, $write:ident $(, $parameter:expr)?) => {{
        let mut words = vec![0u64; $values.len() + 1];
        let mut write = || -> Result<u64> {
            let mut out = BufBitWriter::<$order, _>::new(MemWordWriterSlice::new(&mut words[..]));
            let mut bits = 0;
            for &value in $values {
                bits += out.$write(value $(, $parameter)?)? as u64;
            }
            Ok(bits)
        };
        if $request.kind == "write" {
            return $request.time(write);
        }
        write()?;
        let halves: Vec<u32> = words
            .iter()
            .flat_map(|word| {
                let [a, b, c, d, e, f, g, h] = word.to_ne_bytes();
                [u32::from_ne_bytes([a, b, c, d]), u32::from_ne_bytes([e, f, g, h])]
            })
            .collect();
        $request.time(|| {
            let mut input = BufBitReader::<$order, _>::new(MemWordReader::new_inf(&halves[..]));
            let mut sum = 0u64;
            for _ in 0..$values.len() {
                sum = sum.wrapping_add(input.$read($($parameter)?)?);
            }
            Ok(sum)
        })
    }};
}

macro_rules! codes {
    ($order:ty, $request:expr, $values:expr) => {
        match $request.code.as_str() {
            "unary" => code!($order, $request, $values, read_unary, write_unary),
            "gamma" => code!($order, $request, $values, read_gamma, write_gamma),
            "delta" => code!($order, $request, $values, read_delta, write_delta),
            "zeta(3)" => code!($order, $request, $values, read_zeta3, write_zeta3),
            "golomb(7)" => code!($order, $request, $values, read_golomb, write_golomb, 7),
            "omega" => code!($order, $request, $values, read_omega, write_omega),
            "pi(2)" => code!($order, $request, $values, read_pi2, write_pi2),
            "rice(2)" => code!($order, $request, $values, read_rice, write_rice, 2),
            "expGolomb(2)" => code!(
                $order,
                $request,
                $values,
                read_exp_golomb,
                write_exp_golomb,
                2
            ),
            "vbyteLe" => code!($order, $request, $values, read_vbyte_le, write_vbyte_le),
            "vbyteBe" => code!($order, $request, $values, read_vbyte_be, write_vbyte_be),
            other => bail!("the crate has no code {other}"),
        }
    };
}

pub fn time(request: &Request) -> Result<()> {
    let values = request.values()?;
    if request.little {
        codes!(LE, request, &values)
    } else {
        codes!(BE, request, &values)
    }
}
