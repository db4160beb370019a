package dev.bitloom.graph.text.internal.read;

import dev.bitloom.graph.internal.job.Pace;
import dev.bitloom.graph.internal.spill.Spool;
import dev.bitloom.graph.text.internal.lines.Position;
import it.unimi.dsi.fastutil.HashCommon;
import java.io.Closeable;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.function.LongSupplier;

/**
 * Edges whose weights will be added up. Some files list each edge at both its ends, and only the
 * last line shows that, so the edges wait on disk.
 */
final class DimacsEdges implements Closeable {
  private final Spool waiting;
  private long count;

  /** Each edge adds a hash of itself and takes away that of its reverse. */
  private long balance;

  DimacsEdges(Path directory) throws IOException {
    this.waiting = new Spool(directory);
  }

  void add(long one, long other, BigDecimal weight, Position at) {
    waiting.add(one).add(other).add(weight).add(at.number);
    balance += hash(one, other, weight) - hash(other, one, weight);
    count++;
  }

  private static long hash(long one, long other, BigDecimal weight) {
    return HashCommon.murmurHash3(
        HashCommon.murmurHash3(HashCommon.murmurHash3(one + 1) + other)
            + weight.stripTrailingZeros().hashCode());
  }

  /** Tells whether each edge comes as often as its reverse, with the same weights. */
  boolean areListedTwice() {
    return balance == 0;
  }

  void moveTo(Intake intake, String file) throws IOException {
    LongSupplier in = waiting.read();
    Position at = new Position(file, "line");
    Pace pace = new Pace();
    for (long edge = 0; edge < count; edge++, pace.step()) {
      long one = in.getAsLong();
      long other = in.getAsLong();
      BigDecimal weight = Spool.decimal(in);
      at.number = in.getAsLong();
      if (areListedTwice()) {
        intake.halfOfEdge(one, other, weight, at);
      } else {
        intake.edge(one, other, weight, at);
      }
    }
  }

  @Override
  public void close() throws IOException {
    waiting.close();
  }
}
