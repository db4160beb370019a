package dev.bitloom.graph.compress;

import dev.bitloom.bv.BvEncoder;
import dev.bitloom.bv.RecordFields;
import dev.bitloom.graph.Layout;

/** Takes the lists of consecutive nodes, chooses their references, and hands on their records. */
abstract sealed class ReferenceChooser permits GreedyChooser, SharingChooser, BeamChooser {
  /** Later links of a chain cost nothing, since whoever allows them wants the size. */
  private static final long CHARGED_LINKS = 3;

  /** A compact list refers to none that is longer than this many times its own, plus some. */
  private static final int MOST_LONGER = 8;

  private static final int NEVER_TOO_LONG = 1 << 10;

  final boolean compact;
  final int window;
  final int maxRefCount;
  final ListRing ring;

  /** The first node; no list refers to one before it. */
  final long first;

  private final BvEncoder encoder;
  private final Sink sink;
  private final int[] chains;
  private RecordFields fields;

  /** The reference with which {@link #fields} holds the next node's record already, or -1. */
  private int kept = -1;

  /** Receives finished records, in the order of their nodes. */
  interface Sink {
    /** Takes a record, the list it stands for, and the length of its chain of references. */
    void accept(long node, long[] list, RecordFields fields, int chain);
  }

  ReferenceChooser(BvOptions options, BvEncoder encoder, long first, Sink sink, int heldBack) {
    this.compact = options.layout() == Layout.COMPACT;
    this.window = options.windowSize();
    this.maxRefCount = options.maxRefCount();
    this.ring = new ListRing(window + heldBack + 1);
    this.first = first;
    this.encoder = encoder;
    this.sink = sink;
    this.fields = new RecordFields(window, options.minIntervalLength());
    this.chains = new int[ring.size()];
  }

  /** Returns a chooser that prices candidates with an encoder, but never writes with it. */
  static ReferenceChooser of(BvOptions options, BvEncoder encoder, long first, Sink sink) {
    // With no bound on chains, or no chains, nodes do not compete, and greedy is the optimum.
    boolean joint =
        options.effort() == Effort.BEST
            && options.windowSize() > 0
            && options.maxRefCount() > 0
            && options.maxRefCount() != BvOptions.UNBOUNDED;
    return joint
        ? new BeamChooser(options, encoder, first, sink)
        : options.layout() == Layout.COMPACT
            ? new SharingChooser(options, encoder, first, sink)
            : new GreedyChooser(options, encoder, first, sink);
  }

  /** Returns what a chain of so many links is charged, for the time that they add to a seek. */
  static long toll(long bitsPerLink, long links) {
    return bitsPerLink * Math.min(links, CHARGED_LINKS);
  }

  /** Takes the next node's list, which has been checked. */
  abstract void add(long node, long[] successors, int from, int degree);

  /** Hands on every record that is still held back. No list may follow. */
  abstract void finish();

  /** Returns the cost of a list that is not empty, with no reference, or at least the bound. */
  final long costAlone(long node, long bound) {
    long[] list = ring.list(node);
    return encoder.cost(node, list, ring.degree(node), 0, list, 0, bound);
  }

  /** Returns the cost of a list with a reference, or at least the bound if that cannot win. */
  final long cost(long node, int reference, long bound) {
    long[] list = ring.list(node);
    long[] referenced = ring.list(node - reference);
    int degree = ring.degree(node);
    int referencedDegree = ring.degree(node - reference);
    if (referencedDegree == 0
        || (compact && referencedDegree > (long) MOST_LONGER * degree + NEVER_TOO_LONG)
        || referenced[0] > list[degree - 1]
        || list[0] > referenced[referencedDegree - 1]) {
      return bound;
    }
    return encoder.cost(node, list, degree, reference, referenced, referencedDegree, bound);
  }

  /** Keeps the record of the next node that has just been priced below its bound. */
  final void keepPriced() {
    RecordFields priced = encoder.takePriced(fields);
    if (priced != fields) {
      fields = priced;
      kept = priced.reference();
    }
  }

  /** Returns the length of the chain of a node that has been handed on. */
  final int chain(long node) {
    return chains[ring.slot(node)];
  }

  final void emit(long node, int reference) {
    long[] list = ring.list(node);
    long referenced = node - reference;
    if (kept != reference) {
      fields.split(
          node, list, ring.degree(node), reference, ring.list(referenced), ring.degree(referenced));
    }
    kept = -1;
    int chain = reference == 0 ? 0 : chain(referenced) + 1;
    chains[ring.slot(node)] = chain;
    sink.accept(node, list, fields, chain);
  }
}
