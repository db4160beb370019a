package dev.bitloom.bench.compare;

import dev.bitloom.graph.compress.BvCompressor;
import dev.bitloom.graph.compress.BvOptions;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Random;
import java.util.stream.LongStream;

/** A seeded graph in the manner of a crawl: sites whose pages share a menu, and link about. */
final class SampleGraph {
  private SampleGraph() {}

  static void write(Path basename, int nodes) throws IOException {
    Random random = new Random(1);
    try (BvCompressor out =
        BvCompressor.create(basename, nodes, BvOptions.DEFAULT.withOverwrite(true))) {
      while (out.nextNode() < nodes) {
        long first = out.nextNode();
        long pages = Math.min(nodes - first, 1 + skewed(random, 400));
        long[] menu = random.longs(skewed(random, 40), first, first + pages).toArray();
        for (long page = first; page < first + pages; page++) {
          long[] list = random.nextInt(5) == 0 ? new long[0] : links(random, menu, page, nodes);
          out.add(list, list.length);
        }
      }
      out.finish();
    }
  }

  private static long[] links(Random random, long[] menu, long page, int nodes) {
    LongStream.Builder links = LongStream.builder();
    LongStream.of(menu).filter(entry -> random.nextInt(30) != 0).forEach(links);
    if (random.nextInt(6) == 0) {
      LongStream.range(page + 1, page + 4 + skewed(random, 30)).forEach(links);
    }
    for (long others = skewed(random, 6); others > 0; others--) {
      links.add(page + (random.nextBoolean() ? 1 : -1) * skewed(random, nodes));
    }
    return links.build().map(link -> Math.floorMod(link, nodes)).sorted().distinct().toArray();
  }

  /** Returns a number below the bound whose logarithm is uniform. */
  private static long skewed(Random random, int bound) {
    return (long) StrictMath.pow(bound, random.nextDouble()) - 1;
  }
}
