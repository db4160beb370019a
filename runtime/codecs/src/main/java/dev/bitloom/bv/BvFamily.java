package dev.bitloom.bv;

import dev.bitloom.bits.BitSource;
import dev.bitloom.model.BvCodeSet;
import dev.bitloom.model.Endianness;
import java.io.OutputStream;

/** A family that declares {@link dev.bitloom.BvCodes}. Pass its {@code INSTANCE} to open graphs. */
public interface BvFamily {
  /** Returns the declared name. */
  String name();

  /** Returns the code of each field. */
  BvCodeSet bvCodes();

  /** Returns a decoder for the records in a source that is not a stream. */
  BvDecoder newDecoder(BitSource source, Endianness endianness, BvShape shape);

  /** Returns an encoder for records with this window and shortest interval. */
  BvEncoder newEncoder(OutputStream out, Endianness endianness, int window, int minInterval);
}
