package dev.bitloom.bench.compare;

import dev.bitloom.bits.BitSource;
import dev.bitloom.bits.CodeStats;
import dev.bitloom.graph.BvGraph;
import dev.bitloom.graph.NodeCursor;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.IntConsumer;
import me.lemire.integercompression.FastPFOR128;
import me.lemire.integercompression.IntWrapper;
import me.lemire.integercompression.SkippableComposition;
import me.lemire.integercompression.VariableByte;
import me.lemire.integercompression.differential.Delta;
import me.lemire.integercompression.differential.IntegratedBinaryPacking;
import me.lemire.integercompression.differential.IntegratedVariableByte;
import me.lemire.integercompression.differential.SkippableIntegratedComposition;

/**
 * Decodes a graph's long lists, as the posting lists of an index, into an array of ints, and adds
 * them up.
 */
final class PostingJobs {
  /** JavaFastPFOR packs no fewer at once. */
  private static final int SHORTEST = 128;

  private static final List<String> SIDES =
      List.of("leb128", "delta", "binary-packing", "fastpfor");

  private final List<int[]> lists = new ArrayList<>();
  private final int[] decoded;
  private long bits;

  PostingJobs(Path basename) {
    try (BvGraph graph = BvGraph.open(basename)) {
      for (NodeCursor cursor = graph.cursor(); cursor.next(); ) {
        if (cursor.outdegree() >= SHORTEST) {
          lists.add(
              Arrays.stream(cursor.successors(), 0, cursor.outdegree())
                  .mapToInt(Math::toIntExact)
                  .toArray());
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    decoded = new int[lists.stream().mapToInt(list -> list.length).max().orElse(0)];
  }

  long postings() {
    return lists.stream().mapToLong(list -> list.length).sum();
  }

  /** Returns the bits for each posting on every side, and in a code fitted to the gaps. */
  String sizes() {
    StringBuilder text = new StringBuilder();
    for (String side : SIDES) {
      create(side);
      text.append(
          String.format(Locale.ROOT, "%s %.2f, ", side, (double) bits / (double) postings()));
    }
    CodeStats stats = new CodeStats();
    for (int[] list : lists) {
      for (int i = 0; i < list.length; i++) {
        stats.add(i == 0 ? list[0] : list[i] - list[i - 1] - 1);
      }
    }
    return text
        + String.format(
            Locale.ROOT, "fitted %.2f", (double) stats.bits(stats.fitted()) / (double) postings());
  }

  Job create(String side) {
    return switch (side) {
      case "leb128" -> bitloom(true);
      case "delta" -> bitloom(false);
      case "binary-packing" -> binaryPacking();
      case "fastpfor" -> fastPfor();
      default -> throw Job.unknown(side);
    };
  }

  private Job bitloom(boolean bytes) {
    BenchBigEndianWriter out = new BenchBigEndianWriter();
    for (int[] list : lists) {
      if (bytes) {
        out.writeLeb128Ascending(list, 0, list.length, -1);
      } else {
        out.writeDeltaAscending(list, 0, list.length, -1);
      }
    }
    bits = out.writtenBits();
    BitSource source = BitSource.of(out.toByteArray());
    return () -> {
      BenchBigEndianReader in = new BenchBigEndianReader(source);
      return sum(
          bytes
              ? count -> in.readLeb128Ascending(decoded, 0, count, -1)
              : count -> in.readDeltaAscending(decoded, 0, count, -1));
    };
  }

  private Job binaryPacking() {
    SkippableIntegratedComposition codec =
        new SkippableIntegratedComposition(
            new IntegratedBinaryPacking(), new IntegratedVariableByte());
    int[] packed = new int[Math.toIntExact(2 * postings())];
    IntWrapper end = new IntWrapper();
    lists.forEach(
        list ->
            codec.headlessCompress(
                list, new IntWrapper(), list.length, packed, end, new IntWrapper()));
    bits = (long) Integer.SIZE * end.get();
    return () -> {
      IntWrapper at = new IntWrapper();
      return sum(
          count ->
              codec.headlessUncompress(
                  packed,
                  at,
                  end.get() - at.get(),
                  decoded,
                  new IntWrapper(),
                  count,
                  new IntWrapper()));
    };
  }

  private Job fastPfor() {
    SkippableComposition codec = new SkippableComposition(new FastPFOR128(), new VariableByte());
    int[] packed = new int[Math.toIntExact(2 * postings() + 1024)];
    IntWrapper end = new IntWrapper();
    for (int[] list : lists) {
      int[] gaps = list.clone();
      Delta.delta(gaps);
      codec.headlessCompress(gaps, new IntWrapper(), gaps.length, packed, end);
    }
    bits = (long) Integer.SIZE * end.get();
    return () -> {
      IntWrapper at = new IntWrapper();
      return sum(
          count -> {
            codec.headlessUncompress(
                packed, at, end.get() - at.get(), decoded, new IntWrapper(), count);
            Delta.fastinverseDelta(decoded, 0, count, 0);
          });
    };
  }

  private long sum(IntConsumer decode) {
    long sum = 0;
    for (int[] list : lists) {
      decode.accept(list.length);
      sum += Values.sum(decoded, list.length);
    }
    return sum;
  }
}
