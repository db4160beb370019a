package dev.bitloom.graph.internal.spill;

import dev.bitloom.bits.BitSource;
import dev.bitloom.codecs.StandardBigEndianReader;
import dev.bitloom.codecs.StandardBigEndianWriter;
import dev.bitloom.graph.internal.files.ScratchFile;
import dev.bitloom.graph.internal.job.Pace;
import it.unimi.dsi.fastutil.bytes.ByteArrays;
import it.unimi.dsi.fastutil.objects.ObjectHeapPriorityQueue;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.LongSupplier;

/**
 * Sorted, distinct names in a scratch file. A run that was merged from others remembers which of
 * them had each name, so that the final ranks can be handed down to them.
 */
final class NameRun {
  /** The runs that this one was merged from. */
  final List<NameRun> parts;

  private final ScratchFile file;
  private final ScratchFile.Segment names;

  /** For each name of each part, in order: whether it is a new one, and the part. */
  private final ScratchFile.Segment trace;

  /** Each name's rank among all, as a gap. */
  private final ScratchFile.Segment ranks;

  private long size;

  NameRun(ScratchFile file, List<NameRun> parts) {
    this.file = file;
    this.parts = parts;
    this.names = file.newSegment();
    this.trace = file.newSegment();
    this.ranks = file.newSegment();
  }

  /** Takes names in order. */
  @FunctionalInterface
  interface Sink {
    void add(byte[] name, int from, int to);
  }

  /** Fills this run with the names that an action gives. */
  void write(Consumer<Sink> action) {
    Writer writer = new Writer();
    action.accept(writer);
    flush(writer.out);
  }

  static void flush(StandardBigEndianWriter out) {
    try {
      out.flush();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static StandardBigEndianReader open(ScratchFile.Segment segment) {
    return new StandardBigEndianReader(BitSource.of(segment.read()));
  }

  /** Returns a run that holds the names of several. */
  static NameRun merged(List<NameRun> parts) {
    NameRun run = new NameRun(parts.get(0).file, List.copyOf(parts));
    run.write(run::merge);
    return run;
  }

  /** Gives each name of the parts once, and remembers where it came from. */
  void merge(Sink sink) {
    ObjectHeapPriorityQueue<Reader> heap = new ObjectHeapPriorityQueue<>(Reader::compare);
    for (int part = 0; part < parts.size(); part++) {
      Reader reader = new Reader(parts.get(part), part);
      if (reader.next()) {
        heap.enqueue(reader);
      }
    }
    StandardBigEndianWriter out = new StandardBigEndianWriter(trace);
    byte[] last = new byte[64];
    int length = 0;
    for (Pace pace = new Pace(); !heap.isEmpty(); pace.step()) {
      Reader first = heap.first();
      boolean fresh = !Arrays.equals(last, 0, length, first.name, 0, first.length);
      out.writeGamma(2L * first.part + (fresh ? 1 : 0));
      if (fresh) {
        length = first.length;
        last = ByteArrays.grow(last, length, 0);
        System.arraycopy(first.name, 0, last, 0, length);
        sink.add(last, 0, length);
      }
      if (first.next()) {
        heap.changed();
      } else {
        heap.dequeue();
      }
    }
    flush(out);
  }

  /** Tells the parts, and theirs in turn, the ranks of their names, given those of this run's. */
  void handDown(LongSupplier own) {
    List<StandardBigEndianWriter> outs =
        parts.stream().map(part -> new StandardBigEndianWriter(part.ranks)).toList();
    StandardBigEndianReader in = open(trace);
    long[] lastRanks = new long[parts.size()];
    long rank = 0;
    Pace pace = new Pace();
    for (long left = parts.stream().mapToLong(part -> part.size).sum(); left > 0; left--) {
      long step = in.readGamma();
      int part = (int) (step / 2);
      rank = step % 2 == 0 ? rank : own.getAsLong();
      outs.get(part).writeGamma(rank - lastRanks[part]);
      lastRanks[part] = rank;
      pace.step();
    }
    outs.forEach(NameRun::flush);
    for (NameRun part : parts) {
      if (!part.parts.isEmpty()) {
        part.handDown(part.ranks());
      }
    }
  }

  /** Returns the ranks that were handed down, in order. */
  LongSupplier ranks() {
    StandardBigEndianReader in = open(ranks);
    long[] rank = {0};
    return () -> rank[0] += in.readGamma();
  }

  private final class Writer implements Sink {
    final StandardBigEndianWriter out = new StandardBigEndianWriter(names);
    private byte[] last = new byte[64];
    private int length;

    @Override
    public void add(byte[] name, int from, int to) {
      int shared = Arrays.mismatch(last, 0, length, name, from, to);
      length = to - from;
      out.writeGamma(shared);
      out.writeGamma(length - shared);
      last = ByteArrays.grow(last, length);
      for (int i = shared; i < length; i++) {
        last[i] = name[from + i];
        out.writeBits(last[i] & 0xFF, Byte.SIZE);
      }
      size++;
    }
  }

  private static final class Reader {
    final int part;
    byte[] name = new byte[64];
    int length;
    private final StandardBigEndianReader in;
    private long left;

    Reader(NameRun run, int part) {
      this.part = part;
      this.in = open(run.names);
      this.left = run.size;
    }

    boolean next() {
      if (left-- == 0) {
        return false;
      }
      int shared = (int) in.readGamma();
      length = shared + (int) in.readGamma();
      name = ByteArrays.grow(name, length);
      for (int i = shared; i < length; i++) {
        name[i] = (byte) in.readBits(Byte.SIZE);
      }
      return true;
    }

    int compare(Reader other) {
      return Arrays.compareUnsigned(name, 0, length, other.name, 0, other.length);
    }
  }
}
