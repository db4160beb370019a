package dev.bitloom.bv;

import dev.bitloom.bits.BitWriter;
import dev.bitloom.model.Endianness;
import java.io.OutputStream;

/** A plain writer whose class is final, so that the general encoders call it directly. */
final class GeneralWriter extends BitWriter {
  GeneralWriter(OutputStream out, Endianness endianness) {
    super(out, endianness);
  }
}
