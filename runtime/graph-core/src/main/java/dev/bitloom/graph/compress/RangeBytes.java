package dev.bitloom.graph.compress;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.bitloom.bits.MalformedDataException;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.zip.CRC32C;
import java.util.zip.CheckedInputStream;
import java.util.zip.CheckedOutputStream;

/** A {@link BvRange} as bytes; docs/format.md has the layout. */
final class RangeBytes {
  private static final int MAGIC = 0x424C5247; // "BLRG"
  private static final int VERSION = 1;

  /** The version that adds labels. A range without them keeps the first. */
  private static final int LABELLED = 2;

  private RangeBytes() {}

  static void write(BvRange.Parts range, OutputStream stream) throws IOException {
    CRC32C checksum = new CRC32C();
    DataOutputStream out = new DataOutputStream(new CheckedOutputStream(stream, checksum));
    out.writeInt(MAGIC);
    BvRange.Labels labels = range.labels();
    out.writeInt(labels == null ? VERSION : LABELLED);
    out.writeLong(range.nodes());
    out.writeLong(range.from());
    out.writeLong(range.lengthBits());
    for (long count : range.stats().tally().counts) {
      out.writeLong(count);
    }
    write(out, range.format().getBytes(UTF_8), range.records(), range.lengths());
    if (labels != null) {
      write(out, labels.spec().getBytes(UTF_8), labels.values());
      out.writeLong(labels.bits());
      write(out, labels.lengths());
      out.writeLong(labels.lengthBits());
    }
    out.writeInt((int) checksum.getValue());
  }

  private static void write(DataOutputStream out, byte[]... parts) throws IOException {
    for (byte[] part : parts) {
      out.writeInt(part.length);
      out.write(part);
    }
  }

  static BvRange.Parts read(InputStream stream) throws IOException {
    CRC32C checksum = new CRC32C();
    DataInputStream in = new DataInputStream(new CheckedInputStream(stream, checksum));
    try {
      if (in.readInt() != MAGIC) {
        throw malformed("these bytes are not a range of a BV graph");
      }
      int version = in.readInt();
      if (version != VERSION && version != LABELLED) {
        throw malformed("the range has version " + version + "; a newer Bitloom may read it");
      }
      long nodes = in.readLong();
      long from = in.readLong();
      long lengthBits = in.readLong();
      Tally tally = new Tally();
      for (int i = 0; i < tally.counts.length; i++) {
        tally.counts[i] = in.readLong();
      }
      String format = new String(part(in), UTF_8);
      BvRange.Parts range =
          new BvRange.Parts(
              format,
              nodes,
              from,
              new CompressionStats(tally),
              part(in),
              part(in),
              lengthBits,
              version == VERSION
                  ? null
                  : new BvRange.Labels(
                      new String(part(in), UTF_8),
                      part(in),
                      in.readLong(),
                      part(in),
                      in.readLong()));
      if ((int) checksum.getValue() != in.readInt()) {
        throw malformed("the checksum does not match; the range was damaged on its way");
      }
      return range;
    } catch (EOFException e) {
      throw malformed("the bytes end inside the range; it has been truncated");
    }
  }

  /** Grows with the bytes that really come, so that a damaged length allocates nothing much. */
  private static byte[] part(DataInputStream in) throws IOException {
    int length = in.readInt();
    byte[] bytes = in.readNBytes(Math.max(0, length));
    if (bytes.length != length) {
      throw new EOFException();
    }
    return bytes;
  }

  private static MalformedDataException malformed(String problem) {
    return new MalformedDataException("input stream", problem);
  }
}
