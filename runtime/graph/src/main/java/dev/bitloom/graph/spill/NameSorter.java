package dev.bitloom.graph.spill;

import dev.bitloom.codecs.StandardBigEndianReader;
import dev.bitloom.codecs.StandardBigEndianWriter;
import dev.bitloom.graph.array.BigLongs;
import dev.bitloom.graph.job.OrderedTasks;
import dev.bitloom.graph.temporary.ScratchFile;
import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.function.LongSupplier;

/**
 * Numbers any amount of names in the order of their bytes, within a budget of memory.
 *
 * <p>Names go into a {@link NameSet}, on another thread if there is one, and their tickets to disk.
 * A full set is written as a sorted run, and a new one starts. Merging the runs gives each ticket
 * its rank.
 */
public final class NameSorter implements Closeable {
  private static final long LEAST_BYTES = 1 << 18;
  private static final int BYTES_PER_OPEN_RUN = 1 << 15;
  private static final int MAX_FAN_IN = 1 << 8;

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

  /** Starts with no names. */
  public NameSorter(Budget budget) throws IOException {
    this.memory = Math.max(LEAST_BYTES, budget.bytes());
    this.file = new ScratchFile(budget.directory());
    this.tickets = file.newSegment();
    this.ticketsOut = new StandardBigEndianWriter(tickets);
    this.alone = budget.threads() == 1;
    this.tasks = new OrderedTasks<>(1, 8, spare::add);
  }

  /** Adds the name between two indices of an array, which has passed {@link NameRules#check}. */
  public void add(byte[] name, int from, int to) {
    if (!batch.add(name, from, to)) {
      NameBatch full = batch;
      full.hashAll();
      if (alone) {
        enter(full);
      } else {
        tasks.submit(() -> enter(full));
        batch = spare.isEmpty() ? new NameBatch() : spare.remove();
      }
    }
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

  /**
   * Ends the adding, and gives each distinct name to a coder, in order.
   *
   * @return the rank of each name that was added, in the order of the adding
   */
  public LongSupplier finish(FrontCoder coder) {
    tasks.drain();
    batch.hashAll();
    enter(batch);
    spill();
    NameRun.flush(ticketsOut);
    int fanIn = (int) Math.min(MAX_FAN_IN, memory / BYTES_PER_OPEN_RUN);
    List<NameRun> runs = stretches.stream().map(Stretch::run).toList();
    while (runs.size() > fanIn) {
      List<NameRun> longer = new ArrayList<>();
      for (int from = 0; from < runs.size(); from += fanIn) {
        longer.add(NameRun.merged(runs.subList(from, Math.min(runs.size(), from + fanIn))));
      }
      runs = longer;
    }
    NameRun all = new NameRun(file, runs);
    all.merge(coder::add);
    long[] rank = {0};
    all.handDown(() -> rank[0]++);
    return new Ranks();
  }

  @Override
  public void close() throws IOException {
    tasks.close();
    file.close();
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
