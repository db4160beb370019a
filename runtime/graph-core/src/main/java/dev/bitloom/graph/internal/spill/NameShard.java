package dev.bitloom.graph.internal.spill;

import dev.bitloom.codecs.StandardBigEndianReader;
import dev.bitloom.codecs.StandardBigEndianWriter;
import dev.bitloom.graph.internal.array.BigLongs;
import dev.bitloom.graph.internal.files.ScratchFile;
import dev.bitloom.graph.internal.job.OrderedTasks;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.function.LongSupplier;
import java.util.function.UnaryOperator;

/**
 * One thread's share of the names that are being sorted. They go into a {@link NameSet}, and their
 * tickets to disk. A full set is written as a sorted run, and a new one starts.
 */
final class NameShard implements AutoCloseable {
  private static final int BATCHES_AHEAD = 8;

  private final long memory;
  private final ScratchFile file;
  private final ScratchFile.Segment tickets;
  private final StandardBigEndianWriter ticketsOut;
  private final OrderedTasks<NameBatch> tasks;
  private final boolean alone;
  private final Deque<NameBatch> spare = new ArrayDeque<>();
  private final List<Stretch> stretches = new ArrayList<>();
  private final int[] found = new int[NameBatch.CAPACITY];
  private NameBatch batch = new NameBatch();
  private NameSet set = new NameSet();
  private long batches;

  /**
   * The batches that went into one set.
   *
   * @param order the tickets, in the order of the run's names
   */
  private record Stretch(long batches, int names, NameRun run, ScratchFile.Segment order) {}

  /** Works on the caller's thread if it is alone, and else on one of its own. */
  NameShard(ScratchFile file, long memory, boolean alone) {
    this.memory = memory;
    this.file = file;
    this.tickets = file.newSegment();
    this.ticketsOut = new StandardBigEndianWriter(tickets);
    this.alone = alone;
    this.tasks = new OrderedTasks<>(1, BATCHES_AHEAD, spare::add);
  }

  void add(byte[] name, int from, int to, long hash) {
    if (!batch.add(name, from, to, hash)) {
      handOver(this::enter);
    }
  }

  /** Ends the adding, and starts on the last run. */
  void end() {
    handOver(
        last -> {
          enter(last);
          spill();
          NameRun.flush(ticketsOut);
          return last;
        });
  }

  private void handOver(UnaryOperator<NameBatch> work) {
    NameBatch full = batch;
    if (alone) {
      batch = work.apply(full);
    } else {
      tasks.submit(() -> work.apply(full));
      batch = spare.isEmpty() ? new NameBatch() : spare.remove();
    }
  }

  /** Waits for the last run, and returns them all. */
  List<NameRun> runs() {
    tasks.drain();
    return stretches.stream().map(Stretch::run).toList();
  }

  /** Returns the rank of each name in the order of the adding, once the runs have their ranks. */
  LongSupplier ranks() {
    return new Ranks();
  }

  private NameBatch enter(NameBatch full) {
    if (batches > 0
        && (set.bytesWith(full.size) > memory || set.size() + full.size > NameSet.MAX_NAMES)) {
      spill();
    }

    set.addAll(full, found);
    int width = Integer.SIZE - Integer.numberOfLeadingZeros(set.size());
    ticketsOut.writeGamma(full.size);
    ticketsOut.writeGamma(width);
    for (int i = 0; i < full.size; i++) {
      ticketsOut.writeBits(found[i], width);
    }
    batches++;
    full.size = 0;
    return full;
  }

  private void spill() {
    NameRun run = new NameRun(file, List.of());
    ScratchFile.Segment order = file.newSegment();
    StandardBigEndianWriter out = new StandardBigEndianWriter(order);
    run.write(
        sink ->
            set.drain(
                (name, from, to, ticket) -> {
                  sink.add(name, from, to);
                  out.writeBits(ticket, Integer.SIZE);
                }));
    NameRun.flush(out);
    stretches.add(new Stretch(batches, set.size(), run, order));
    set = new NameSet();
    batches = 0;
  }

  @Override
  public void close() {
    tasks.close();
  }

  private final class Ranks implements LongSupplier {
    private final StandardBigEndianReader in = NameRun.open(tickets);
    private final Iterator<Stretch> following = stretches.iterator();
    private final long[] ranks = new long[NameBatch.CAPACITY];
    private final BigLongs rankOfTicket =
        new BigLongs(stretches.stream().mapToInt(Stretch::names).max().orElse(0));
    private long batchesLeft;
    private int size;
    private int at;

    @Override
    public long getAsLong() {
      if (at == size) {
        loadBatch();
      }
      return ranks[at++];
    }

    private void loadBatch() {
      if (batchesLeft == 0) {
        load(following.next());
      }
      batchesLeft--;
      at = 0;
      size = (int) in.readGamma();
      int width = (int) in.readGamma();
      for (int i = 0; i < size; i++) {
        ranks[i] = in.readBits(width);
      }
      // A loop of its own lets the cache misses overlap.
      for (int i = 0; i < size; i++) {
        ranks[i] = rankOfTicket.get(ranks[i]);
      }
    }

    private void load(Stretch stretch) {
      StandardBigEndianReader order = NameRun.open(stretch.order());
      LongSupplier sorted = stretch.run().ranks();
      for (int i = 0; i < stretch.names(); i++) {
        rankOfTicket.set(order.readBits(Integer.SIZE), sorted.getAsLong());
      }
      batchesLeft = stretch.batches();
    }
  }
}
