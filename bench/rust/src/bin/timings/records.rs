//! The record jobs, through deku. They mirror `RecordJobs.java`.

use crate::Request;
use anyhow::Result;
use deku::prelude::*;
use std::hint::black_box;
use std::io::Cursor;

const COUNT: usize = 1 << 14;
const RING: usize = 32;

trait Record: Copy + DekuWriter + for<'a> DekuReader<'a> {
    fn new(values: &[u64]) -> Self;
    fn add_to(&self, sum: u64) -> u64;
}

macro_rules! record {
    ($name:ident { $($(#[$layout:meta])? $field:ident: $type:ident,)* }) => {
        #[derive(Clone, Copy, DekuRead, DekuWrite)]
        #[deku(endian = "big")]
        struct $name { $($(#[$layout])? $field: $type,)* }

        impl Record for $name {
            fn new(values: &[u64]) -> Self {
                let mut values = values.iter();
                Self { $($field: *values.next().unwrap() as $type,)* }
            }

            fn add_to(&self, mut sum: u64) -> u64 {
                $(sum = sum.wrapping_mul(31).wrapping_add(self.$field as u64);)*
                sum
            }
        }
    };
}

// deku has neither gamma nor Rice, so it gets the whole bytes that JBBP does.
record!(Event {
    gap: u8,
    #[deku(bits = 3)]
    kind: u8,
    #[deku(bits = 1, pad_bits_after = "4")]
    flag: u8,
    change: u8,
    sensor: u16,
    count: u8,
});

record!(Position {
    #[deku(bits = 6)]
    kind: u8,
    #[deku(bits = 2)]
    repeat: u8,
    #[deku(bits = 30)]
    mmsi: u32,
    #[deku(bits = 4)]
    status: u8,
    turn: i8,
    #[deku(bits = 10)]
    speed: u16,
    #[deku(bits = 1)]
    accuracy: u8,
    #[deku(bits = 28)]
    lon: i32,
    #[deku(bits = 27)]
    lat: i32,
    #[deku(bits = 12)]
    course: u16,
    #[deku(bits = 9)]
    heading: u16,
    #[deku(bits = 6)]
    second: u8,
    #[deku(bits = 2)]
    maneuver: u8,
    #[deku(bits = 3)]
    spare: u8,
    #[deku(bits = 1)]
    raim: u8,
    #[deku(bits = 19)]
    radio: u32,
});

fn write<T: Record>(records: &[T], bytes: &mut [u8]) -> Result<u64> {
    let mut cursor = Cursor::new(bytes);
    let mut out = Writer::new(&mut cursor);
    for record in records {
        record.to_writer(&mut out, ())?;
    }
    out.finalize()?;
    Ok(cursor.position())
}

fn read<T: Record>(bytes: &[u8], ring: &mut [T; RING]) -> Result<u64> {
    let mut input = Reader::new(Cursor::new(bytes));
    for i in 0..COUNT {
        ring[i % RING] = T::from_reader_with_ctx(&mut input, ())?;
    }
    Ok(ring.iter().fold(0, |sum, record| record.add_to(sum)))
}

fn time_as<T: Record>(request: &Request) -> Result<()> {
    let values = request.values()?;
    let records: Vec<T> = values.chunks(values.len() / COUNT).map(T::new).collect();
    let mut bytes = vec![0; 32 * COUNT];
    let mut ring = [records[0]; RING];
    let length = write(&records, &mut bytes)?;
    if request.kind == "record-read" {
        return request.time(|| read(black_box(&bytes), black_box(&mut ring)));
    }
    let checksum = read(&bytes, &mut ring)?;
    request.time(|| Ok(checksum ^ length ^ write(&records, black_box(&mut bytes))?))
}

pub fn time(request: &Request) -> Result<()> {
    if request.input.ends_with("ais.values") {
        time_as::<Position>(request)
    } else {
        time_as::<Event>(request)
    }
}
