package dev.bitloom.graph.internal.format;

import dev.bitloom.bits.BitSource;
import dev.bitloom.codecs.StandardBigEndianReader;
import dev.bitloom.graph.internal.job.Interrupts;
import dev.bitloom.mapping.MonotoneWriter;
import java.io.BufferedOutputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;

/** Writes a {@link MappedIndex} from a file of offsets. */
public final class IndexWriter {
  /** The directory of so many takes under 5 MB. A larger one is written in a second pass. */
  private static final long FEW_NODES = 1 << 26;

  private IndexWriter() {}

  /** Opens the offsets, each time from their start. */
  @FunctionalInterface
  public interface Source {
    /** Returns a new stream. */
    InputStream open() throws IOException;
  }

  /**
   * Writes the index of offsets that are known to be right.
   *
   * @param delta whether they are in the delta code instead of gamma
   */
  public static void write(IndexHeader header, Source offsets, boolean delta, OutputStream out)
      throws IOException {
    write(header, offsets, delta, out, header.nodes() <= FEW_NODES);
  }

  static void write(
      IndexHeader header, Source offsets, boolean delta, OutputStream out, boolean once)
      throws IOException {
    OutputStream buffered = new BufferedOutputStream(out, 1 << 16);
    buffered.write(header.toBytes());
    if (once) {
      ByteArrayOutputStream directory = new ByteArrayOutputStream();
      pass(header, offsets, delta, new MonotoneWriter(buffered, directory));
      directory.writeTo(buffered);
    } else {
      pass(header, offsets, delta, new MonotoneWriter(buffered, OutputStream.nullOutputStream()));
      pass(header, offsets, delta, new MonotoneWriter(OutputStream.nullOutputStream(), buffered));
    }
    buffered.flush();
  }

  private static void pass(IndexHeader header, Source offsets, boolean delta, MonotoneWriter writer)
      throws IOException {
    try (InputStream bytes = offsets.open()) {
      StandardBigEndianReader in = new StandardBigEndianReader(BitSource.of(bytes));
      long[] run = new long[1 << 12];
      long last = 0;
      for (long node = 0; node <= header.nodes(); node += run.length) {
        Interrupts.check();
        int count = (int) Math.min(header.nodes() + 1 - node, run.length);
        last = OffsetsReader.read(in, delta, last, run, 0, count);
        for (int i = 0; i < count; i++) {
          long entry = header.entryFrom(node + i);
          if (header.nodeAt(entry) == node + i) {
            writer.add(run[i] - entry * header.leastBits());
          }
        }
      }
      writer.finish();
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
  }
}
