package dev.bitloom.graph.internal.spill;

import dev.bitloom.bits.BitSource;
import dev.bitloom.codecs.StandardBigEndianReader;
import dev.bitloom.codecs.StandardBigEndianWriter;
import dev.bitloom.graph.internal.files.ScratchFile;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.function.LongSupplier;

/** Numbers that wait on disk, to be read back in the order in which they came. */
public final class Spool implements Closeable {
  private final ScratchFile file;
  private final ScratchFile.Segment segment;
  private final StandardBigEndianWriter out;

  /** Starts an empty spool in a directory. */
  public Spool(Path directory) throws IOException {
    this.file = new ScratchFile(directory);
    this.segment = file.newSegment();
    this.out = new StandardBigEndianWriter(segment);
  }

  /** Adds a number from 0 to 2<sup>63</sup> - 2. */
  public Spool add(long value) {
    out.writeDelta(value);
    return this;
  }

  /** Ends the adding, and returns the numbers. */
  public LongSupplier read() throws IOException {
    out.flush();
    return new StandardBigEndianReader(BitSource.of(segment.read()))::readDelta;
  }

  @Override
  public void close() throws IOException {
    file.close();
  }
}
