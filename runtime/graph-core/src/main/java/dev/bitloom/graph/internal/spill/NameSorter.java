package dev.bitloom.graph.internal.spill;

import dev.bitloom.codecs.StandardBigEndianReader;
import dev.bitloom.codecs.StandardBigEndianWriter;
import dev.bitloom.graph.internal.files.ScratchFile;
import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.LongSupplier;
import java.util.stream.Stream;

/**
 * Numbers any amount of names in the order of their bytes, within a budget of memory.
 *
 * <p>Each name's hash sends it to a {@link NameShard}, and that choice goes to disk. Merging the
 * runs of all shards gives each name its rank.
 */
public final class NameSorter implements Closeable {
  private static final long LEAST_BYTES = 1 << 18;
  private static final int BYTES_PER_OPEN_RUN = 1 << 15;
  private static final int MAX_FAN_IN = 1 << 8;

  /** The one thread that parses cannot keep more busy. */
  private static final int MAX_SHARDS = 4;

  private final long memory;
  private final ScratchFile file;
  private final NameShard[] shards;
  private final int choiceBits;
  private final ScratchFile.Segment choices;
  private final StandardBigEndianWriter choicesOut;

  /** Starts with no names. */
  public NameSorter(Budget budget) throws IOException {
    this.memory = Math.max(LEAST_BYTES, budget.bytes());
    this.file = new ScratchFile(budget.directory());
    long most = Math.min(Math.min(budget.threads(), MAX_SHARDS), memory / LEAST_BYTES);
    this.shards = new NameShard[(int) Long.highestOneBit(most)];
    this.choiceBits = Integer.numberOfTrailingZeros(shards.length);
    this.choices = file.newSegment();
    this.choicesOut = new StandardBigEndianWriter(choices);
    Arrays.setAll(shards, i -> new NameShard(file, memory / shards.length, budget.threads() == 1));
  }

  /** Adds the name between two indices of an array, which has passed {@link NameRules#check}. */
  public void add(byte[] name, int from, int to) {
    long hash = NameBatch.hash(name, from, to);
    // A set has no use for these bits of a hash.
    int choice = (int) (hash >>> Integer.SIZE) & (shards.length - 1);
    choicesOut.writeBits(choice, choiceBits);
    shards[choice].add(name, from, to, hash);
  }

  /**
   * Ends the adding, and gives each distinct name to a coder, in order.
   *
   * @return the rank of each name that was added, in the order of the adding
   */
  public LongSupplier finish(FrontCoder coder) {
    NameRun.flush(choicesOut);
    Stream.of(shards).forEach(NameShard::end);
    merge(Stream.of(shards).flatMap(shard -> shard.runs().stream()).toList(), coder);
    LongSupplier[] ranks = Stream.of(shards).map(NameShard::ranks).toArray(LongSupplier[]::new);
    StandardBigEndianReader in = NameRun.open(choices);
    return () -> ranks[(int) in.readBits(choiceBits)].getAsLong();
  }

  private void merge(List<NameRun> sorted, FrontCoder coder) {
    int fanIn = (int) Math.min(MAX_FAN_IN, memory / BYTES_PER_OPEN_RUN);
    List<NameRun> runs = sorted;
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
  }

  @Override
  public void close() throws IOException {
    Stream.of(shards).forEach(NameShard::close);
    file.close();
  }
}
