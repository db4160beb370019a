package dev.bitloom.cli;

import dev.bitloom.graph.distance.NeighbourhoodFunction;
import java.util.stream.IntStream;

/** The distance distribution in bins of equal width, few enough to show. */
final class DistanceBins {
  private final double[] cumulative;
  private final int width;
  private final double largestShare;

  DistanceBins(NeighbourhoodFunction function, int maxBins) {
    cumulative = function.cumulativeDistribution();
    width = roundStep((double) cumulative.length / maxBins);
    largestShare = IntStream.range(0, count()).mapToDouble(this::share).max().orElseThrow();
  }

  /** Returns the least of 1, 2, 5, 10, 20, 50 and so on that is not below a number. */
  static int roundStep(double least) {
    for (int power = 1; ; power *= 10) {
      for (int digit : new int[] {1, 2, 5}) {
        if (digit * power >= least) {
          return digit * power;
        }
      }
    }
  }

  int count() {
    return (cumulative.length - 1) / width + 1;
  }

  int width() {
    return width;
  }

  int first(int bin) {
    return bin * width;
  }

  int last(int bin) {
    return Math.min(cumulative.length, first(bin) + width) - 1;
  }

  String label(int bin) {
    return first(bin) == last(bin) ? String.valueOf(first(bin)) : first(bin) + "-" + last(bin);
  }

  /** Returns the share of the reachable pairs in a bin. */
  double share(int bin) {
    return within(bin) - (bin == 0 ? 0 : within(bin - 1));
  }

  /** Returns the share of the reachable pairs in a bin and those before it. */
  double within(int bin) {
    return cumulative[last(bin)];
  }

  double largestShare() {
    return largestShare;
  }
}
