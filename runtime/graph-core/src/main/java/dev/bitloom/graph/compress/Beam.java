package dev.bitloom.graph.compress;

import dev.bitloom.bv.BvEncoder;
import java.util.Arrays;

/**
 * The cheapest ways found so far to choose references.
 *
 * <p>A state is the chain length of each of the last {@code window} nodes, packed into words. A
 * state is dropped if a cheaper one has no longer chain anywhere. The length of a node that nobody
 * will refer to any more counts as 0, which lets many more states merge.
 */
final class Beam {
  private static final int WIDTH = 16;
  private static final int REFERENCE_BITS = 20;
  private static final int CHILD_BITS = 10;

  /** Each state has at most this many children, so that all fit in {@link #CHILD_BITS}. */
  private static final int MAX_CHILDREN = 40;

  private final int window;
  private final int maxRefCount;
  private final int linkBits;
  private final int words;
  private final long fieldMask;

  /** The spare top bit of every field, which a subtraction clears where it has to borrow. */
  private final long guards;

  private final int[] wordOf;
  private final int[] shiftOf;
  private final long[] kept;

  private long[] states;
  private long[] nextStates;
  private final long[] costs = new long[WIDTH];
  private int size = 1;

  /** Which field the next node's length goes in. */
  private int place;

  private final long[] order = new long[WIDTH * MAX_CHILDREN];
  private final int[] childMoves = new int[order.length];
  private final int[] childChains = new int[order.length];

  /** For each unsettled node and state, {@code parent << REFERENCE_BITS | reference}. */
  private final int[] moves;

  private int steps;

  Beam(int window, int maxRefCount, int linkBits, int maxSteps) {
    this.linkBits = linkBits;
    this.window = window;
    this.maxRefCount = maxRefCount;
    int bits = Integer.SIZE - Integer.numberOfLeadingZeros(maxRefCount) + 1;
    int perWord = Long.SIZE / bits;
    words = (window + perWord - 1) / perWord;
    fieldMask = ~(-1L << bits);
    long tops = 0;
    for (int field = 1; field <= perWord; field++) {
      tops |= 1L << (field * bits - 1);
    }
    guards = tops;
    wordOf = new int[window];
    shiftOf = new int[window];
    Arrays.setAll(wordOf, field -> field / perWord);
    Arrays.setAll(shiftOf, field -> field % perWord * bits);
    kept = new long[words];
    Arrays.fill(kept, -1);
    states = new long[WIDTH * words];
    nextStates = new long[WIDTH * words];
    moves = new int[maxSteps * WIDTH];
  }

  /** Packs a reference, or 0, with what the node's record would cost with it. */
  static long offer(long cost, int reference) {
    return Math.min(cost, BvEncoder.UNWRITABLE) << REFERENCE_BITS | reference;
  }

  static long costOf(long offer) {
    return offer >>> REFERENCE_BITS;
  }

  static int referenceOf(long offer) {
    return (int) offer & ~(-1 << REFERENCE_BITS);
  }

  /** Says that the coming node is the last that may refer this far back from it. */
  void forgetAfterStep(int reference) {
    int field = field(reference);
    kept[wordOf[field]] &= ~(fieldMask << shiftOf[field]);
  }

  private int field(int reference) {
    return place >= reference ? place - reference : place - reference + window;
  }

  /**
   * Extends every state by one node.
   *
   * @param wanted whether a later node may refer to this one
   */
  void step(long[] offers, boolean wanted) {
    if (referenceOf(offers[0]) == 0) {
      // No choice, and the node's field is already 0: its last owner has been forgotten.
      for (int state = 0; state < size; state++) {
        moves[steps * WIDTH + state] = state << REFERENCE_BITS;
      }
    } else {
      keepBest(expand(offers, wanted));
    }
    steps++;
    place = place + 1 == window ? 0 : place + 1;
  }

  /** Lists, for each state, its cheapest offer and each dearer one that has a shorter chain. */
  private int expand(long[] offers, boolean wanted) {
    int children = 0;
    for (int state = 0; state < size; state++) {
      int shortest = maxRefCount + 1;
      for (int i = 0; shortest > 0; i++) {
        int reference = referenceOf(offers[i]);
        int chain = 0;
        if (reference != 0) {
          int field = field(reference);
          chain = 1 + (int) (states[state * words + wordOf[field]] >>> shiftOf[field] & fieldMask);
        }
        if (chain < shortest) {
          shortest = wanted ? chain : 0;
          childMoves[children] = state << REFERENCE_BITS | reference;
          childChains[children] = shortest;
          long cost = costs[state] + costOf(offers[i]) + ReferenceChooser.toll(linkBits, chain);
          order[children] = cost << CHILD_BITS | children;
          children++;
        }
      }
    }
    return children;
  }

  private void keepBest(int children) {
    Arrays.sort(order, 0, children);
    long cheapest = order[0] >>> CHILD_BITS;
    int count = 0;
    for (int i = 0; i < children && count < WIDTH; i++) {
      int child = (int) order[i] & ~(-1 << CHILD_BITS);
      int parent = childMoves[child] >>> REFERENCE_BITS;
      for (int word = 0; word < words; word++) {
        nextStates[count * words + word] = states[parent * words + word] & kept[word];
      }
      nextStates[count * words + wordOf[place]] |= (long) childChains[child] << shiftOf[place];
      if (!isDominated(count)) {
        costs[count] = (order[i] >>> CHILD_BITS) - cheapest;
        moves[steps * WIDTH + count++] = childMoves[child];
      }
    }
    long[] previous = states;
    states = nextStates;
    nextStates = previous;
    size = count;
    Arrays.fill(kept, -1);
  }

  private boolean isDominated(int state) {
    for (int cheaper = 0; cheaper < state; cheaper++) {
      long noShorter = guards;
      for (int word = 0; word < words; word++) {
        noShorter &=
            (nextStates[state * words + word] | guards) - nextStates[cheaper * words + word];
      }
      if (noShorter == guards) {
        return true;
      }
    }
    return false;
  }

  /** Fixes the oldest steps as the cheapest state has them, and drops the states that differ. */
  void settle(int count, int[] references) {
    int ancestor = ancestor(0, count);
    int survivors = 0;
    for (int state = 0; state < size; state++) {
      if (ancestor(state, count) == ancestor) {
        System.arraycopy(states, state * words, states, survivors * words, words);
        costs[survivors] = costs[state];
        if (steps > count) {
          moves[(steps - 1) * WIDTH + survivors] = moves[(steps - 1) * WIDTH + state];
        }
        survivors++;
      }
    }
    size = survivors;
    for (int step = count - 1; step >= 0; step--) {
      references[step] = referenceOf(moves[step * WIDTH + ancestor]);
      ancestor = moves[step * WIDTH + ancestor] >>> REFERENCE_BITS;
    }
    steps -= count;
    System.arraycopy(moves, count * WIDTH, moves, 0, steps * WIDTH);
  }

  /** Returns the state that this one came from, as things stood after the first steps. */
  private int ancestor(int state, int count) {
    int ancestor = state;
    for (int step = steps - 1; step >= count; step--) {
      ancestor = moves[step * WIDTH + ancestor] >>> REFERENCE_BITS;
    }
    return ancestor;
  }
}
