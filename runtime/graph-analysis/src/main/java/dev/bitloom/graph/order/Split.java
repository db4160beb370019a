package dev.bitloom.graph.order;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Cuts a part into halves that share few terms, as Dhulipala et al. (2016) do. Each round works out
 * what every node would gain on the other side, and cuts at the median of that, as Mackenzie et al.
 * (2021) do in place of a sort.
 */
final class Split {
  private static final int MAX_ROUNDS = 20;

  /** How much more a node must gain in each round to move, which damps swaps back and forth. */
  private static final int COOLING = LogGaps.BIT / 8;

  private static final int MAX_GAIN = (1 << 30) - 1;

  private final Part part;
  private final Crew crew;

  /** For each term, its nodes in the second half above 32 bits for those in the first. */
  private final long[] counts;

  /** Each node's half. Between {@link #cut} and {@link #move}, bit 1 says that it is to change. */
  private final byte[] sides;

  /**
   * How strongly each node is drawn to the second half, above 32 bits for its place in the part.
   */
  private final long[] keys;

  /** The threads that work on a split. */
  interface Crew {
    /** Runs on each chunk of a part, on the calling thread. */
    void inTurn(Part part, Job job);

    /** Runs on each chunk of a part, perhaps on several threads. */
    void sideBySide(Part part, Job job);
  }

  /** Work on a chunk. */
  @FunctionalInterface
  interface Job {
    /** Takes the chunk's ints, how many they are, and the place in the part of its first node. */
    void run(int[] ints, int length, int first);
  }

  Split(Part part, Crew crew) {
    this.part = part;
    this.crew = crew;
    this.counts = new long[part.terms];
    this.sides = new byte[part.nodes];
    this.keys = new long[part.nodes];
  }

  /** Finds the halves. */
  Split run() {
    Arrays.fill(sides, part.nodes / 2, part.nodes, (byte) 1);
    crew.inTurn(part, this::count);
    if (part.terms > 0) {
      chooseStart();
    }
    for (int round = 0; round < MAX_ROUNDS && part.terms > 0; round++) {
      int threshold = 1 + round * COOLING;
      crew.sideBySide(part, (ints, length, first) -> weigh(ints, length, first, threshold));
      if (!cut()) {
        break;
      }
      crew.inTurn(part, this::move);
    }
    return this;
  }

  /** Starts from the breadth-first order or from the given one, whichever saves more. */
  private void chooseStart() {
    long breadthFirst = saving();
    cut();
    crew.inTurn(part, this::move);
    if (saving() < breadthFirst) {
      for (int node = 0; node < sides.length; node++) {
        sides[node] |= (byte) (sides[node] == (node < part.nodes / 2 ? 0 : 1) ? 0 : 2);
      }
      crew.inTurn(part, this::move);
    }
  }

  private long saving() {
    long saving = 0;
    for (long both : counts) {
      saving += LogGaps.saving((int) both) + LogGaps.saving((int) (both >>> Integer.SIZE));
    }
    return saving;
  }

  /** Also makes the ids the first keys. */
  private void count(int[] ints, int length, int first) {
    for (int at = 0, node = first; at < length; at += Part.HEAD + ints[at + Part.LENGTH], node++) {
      keys[node] = ((long) ints[at + Part.ID] << Integer.SIZE) | node;
      addToTerms(ints, at, 1L << (Integer.SIZE * sides[node]));
    }
  }

  private void addToTerms(int[] ints, int at, long amount) {
    for (int i = at + Part.HEAD, end = i + ints[at + Part.LENGTH]; i < end; i++) {
      counts[ints[i]] += amount;
    }
  }

  private void weigh(int[] ints, int length, int first, int threshold) {
    long[] both = counts;
    for (int at = 0, node = first; at < length; node++) {
      int side = sides[node];
      int end = at + Part.HEAD + ints[at + Part.LENGTH];
      long gain = -threshold;
      for (at += Part.HEAD; at < end; at++) {
        long ownLow = Long.rotateLeft(both[ints[at]], Integer.SIZE * side);
        gain += LogGaps.step((int) (ownLow >>> Integer.SIZE) + 1) - LogGaps.step((int) ownLow);
      }
      long bounded = Math.max(-MAX_GAIN, Math.min(MAX_GAIN, gain));
      keys[node] = ((bounded * (1 - 2 * side)) << Integer.SIZE) | node;
    }
  }

  /**
   * Marks the nodes whose keys are on the other side of the median, and tells whether there are
   * any.
   */
  private boolean cut() {
    int half = keys.length / 2;
    Median.partition(keys, half);
    int any = 0;
    for (int i = 0; i < keys.length; i++) {
      int node = (int) keys[i];
      int changes = sides[node] ^ (i < half ? 0 : 1);
      sides[node] |= (byte) (changes << 1);
      any |= changes;
    }
    return any != 0;
  }

  private void move(int[] ints, int length, int first) {
    for (int at = 0, node = first; at < length; at += Part.HEAD + ints[at + Part.LENGTH], node++) {
      if (sides[node] > 1) {
        sides[node] ^= 3;
        addToTerms(ints, at, (2L * sides[node] - 1) * ((1L << Integer.SIZE) - 1));
      }
    }
  }

  /** Notes for each node which of the two leaves that the part has been cut into it is in. */
  void assign(int[] leaves) {
    crew.inTurn(
        part,
        (ints, length, first) -> {
          for (int at = 0, node = first;
              at < length;
              at += Part.HEAD + ints[at + Part.LENGTH], node++) {
            leaves[ints[at + Part.ID]] = 2 * part.index + sides[node];
          }
        });
  }

  /** Makes an empty part. */
  @FunctionalInterface
  interface Maker {
    Part make(int depth, int index, int terms, long ints);
  }

  /** Returns the two halves. The counts give way to each term's new numbers, or to -1. */
  List<Part> halves(Maker maker) {
    int[] terms = new int[2];
    long[] entries = new long[2];
    for (int term = 0; term < counts.length; term++) {
      long numbers = 0;
      for (int side = 0; side < 2; side++) {
        int count = (int) (counts[term] >>> (Integer.SIZE * side));
        numbers |= Integer.toUnsignedLong(count > 1 ? terms[side]++ : -1) << (Integer.SIZE * side);
        entries[side] += count > 1 ? count : 0;
      }
      counts[term] = numbers;
    }
    List<Part> halves =
        IntStream.of(0, 1)
            .mapToObj(
                side ->
                    maker.make(
                        part.depth + 1,
                        2 * part.index + side,
                        terms[side],
                        entries[side] + (long) Part.HEAD * ((part.nodes + side) / 2)))
            .toList();
    crew.inTurn(
        part,
        (ints, length, first) -> {
          for (int at = 0, node = first;
              at < length;
              at += Part.HEAD + ints[at + Part.LENGTH], node++) {
            copy(ints, at, sides[node], halves.get(sides[node]));
          }
        });
    halves.forEach(Part::seal);
    return halves;
  }

  private void copy(int[] ints, int at, int side, Part half) {
    int[] into = half.room(ints[at + Part.LENGTH]);
    int start = half.filled() + Part.HEAD;
    int end = start;
    for (int i = at + Part.HEAD, last = i + ints[at + Part.LENGTH]; i < last; i++) {
      int term = (int) (counts[ints[i]] >>> (Integer.SIZE * side));
      into[end] = term;
      end += ~term >>> 31;
    }
    half.add(ints[at + Part.ID], end - start);
  }
}
