package dev.bitloom.graph.compress;

import dev.bitloom.bv.BvEncoder;
import dev.bitloom.bv.BvFamily;
import dev.bitloom.bv.BvShape;
import dev.bitloom.bv.CompactFamily;
import dev.bitloom.codecs.BvFamilies;
import dev.bitloom.graph.Layout;
import dev.bitloom.graph.Progress;
import dev.bitloom.graph.internal.job.Workers;
import dev.bitloom.graph.internal.store.Reservation;
import dev.bitloom.model.BvCodeSet;
import dev.bitloom.model.BvField;
import dev.bitloom.model.Endianness;
import java.io.OutputStream;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** How to compress. Immutable: start from {@link #DEFAULT}, and each {@code with} gives a copy. */
@SuppressWarnings("exports") // The superclass has no member that a user could see.
public final class BvOptions extends Reservation.Carrier<BvOptions> {
  /** WebGraph's defaults, on one thread: the output is WebGraph's, bit for bit. */
  public static final BvOptions DEFAULT = new BvOptions(new Values());

  /** The {@link #maxRefCount()} that puts no bound on chains. */
  public static final int UNBOUNDED = Integer.MAX_VALUE;

  private final Values values;

  /** Changed only before an options object holds it. */
  private static final class Values implements Cloneable {
    /** Or -1 for the layout's default. */
    int window = -1;

    Layout layout = Layout.STANDARD;

    /** The codes of a compact graph, once they have been fitted. */
    @Nullable CompactFamily fitted;

    int maxRefCount = 3;
    int minInterval = 4;
    BvFamily family = BvFamilies.forCodes(BvCodeSet.DEFAULT);
    Endianness endianness = Endianness.BIG;
    Effort effort = Effort.FAST;
    int threads = 1;
    boolean overwrite;
    boolean offsets = true;
    Progress progress = Progress.NONE;
    @Nullable Reservation reservation;

    BvOptions with(Consumer<Values> change) {
      try {
        Values copy = (Values) clone();
        change.accept(copy);
        return new BvOptions(copy);
      } catch (CloneNotSupportedException e) {
        throw new AssertionError(e);
      }
    }
  }

  private BvOptions(Values values) {
    super(values.reservation, lent -> values.with(copy -> copy.reservation = lent));
    this.values = values;
  }

  private BvOptions with(Consumer<Values> change) {
    return values.with(change);
  }

  private static int within(String what, int value, int least, int most) {
    if (value < least || value > most) {
      throw new IllegalArgumentException(
          what + " must be from " + least + " to " + most + ", not " + value);
    }
    return value;
  }

  /**
   * Sets how the records are laid out. A compact graph has codes that are fitted to it in place of
   * those set here, and no {@code .offsets}. Unless it is added as one whole graph, it is first
   * written in the standard layout, to temporary files beside it.
   */
  public BvOptions withLayout(Layout layout) {
    return with(copy -> copy.layout = Objects.requireNonNull(layout));
  }

  /**
   * Sets how far back a list may refer; 0 turns references off. The default is 7, and 32 in the
   * compact layout.
   */
  public BvOptions withWindowSize(int size) {
    return with(copy -> copy.window = within("the window", size, 0, BvShape.MAX_WINDOW));
  }

  /** Sets the longest chain of references, which bounds the cost of a seek. The default is 3. */
  public BvOptions withMaxRefCount(int count) {
    return with(copy -> copy.maxRefCount = within("the chain limit", count, 0, UNBOUNDED));
  }

  /** Sets the length of the shortest interval; 0 turns intervals off. The default is 4. */
  public BvOptions withMinIntervalLength(int length) {
    return with(
        copy -> copy.minInterval = within("the shortest interval", length, 0, Integer.MAX_VALUE));
  }

  /** Sets the code of each field. A standard family's encoder is used if one has these codes. */
  public BvOptions withCodes(BvCodeSet codes) {
    return withFamily(BvFamilies.forCodes(codes, values.family));
  }

  /** Uses a generated family's codes, and its encoder. */
  public BvOptions withFamily(BvFamily family) {
    return with(copy -> copy.family = Objects.requireNonNull(family));
  }

  /** Sets the order of the bits. WebGraph reads only the default, big-endian. */
  public BvOptions withEndianness(Endianness endianness) {
    return with(copy -> copy.endianness = Objects.requireNonNull(endianness));
  }

  /** Sets how hard to look for references. The default is {@link Effort#FAST}. */
  public BvOptions withEffort(Effort effort) {
    return with(copy -> copy.effort = Objects.requireNonNull(effort));
  }

  /**
   * Sets the number of threads. With more than one, no list refers across the boundary of a range
   * of nodes; the output is then slightly larger, and the same for any such number.
   */
  public BvOptions withThreads(int threads) {
    return with(
        copy -> copy.threads = within("the number of threads", threads, 1, Workers.MAX_THREADS));
  }

  /** Sets whether an existing graph may be replaced. By default it may not. */
  public BvOptions withOverwrite(boolean overwrite) {
    return with(copy -> copy.overwrite = overwrite);
  }

  /**
   * Sets whether to write {@code .offsets} and {@code .labeloffsets}, as by default. Only the peers
   * need them, since Bitloom seeks with its index.
   */
  public BvOptions withOffsets(boolean offsets) {
    return with(copy -> copy.offsets = offsets);
  }

  /** Sets who hears of the progress. */
  public BvOptions withProgress(Progress progress) {
    return with(copy -> copy.progress = Objects.requireNonNull(progress));
  }

  /** Returns how the records are laid out. */
  public Layout layout() {
    return values.layout;
  }

  /** Returns how far back a list may refer. */
  public int windowSize() {
    return values.window >= 0 ? values.window : layout() == Layout.COMPACT ? 32 : 7;
  }

  /** Returns the longest chain of references. */
  public int maxRefCount() {
    return values.maxRefCount;
  }

  /** Returns the length of the shortest interval, or 0. */
  public int minIntervalLength() {
    return values.minInterval;
  }

  /** Returns the code of each field. */
  public BvCodeSet codes() {
    return values.family.bvCodes();
  }

  /** Returns the order of the bits. */
  public Endianness endianness() {
    return values.endianness;
  }

  /** Returns how hard to look for references. */
  public Effort effort() {
    return values.effort;
  }

  /** Returns the number of threads. */
  public int threads() {
    return values.threads;
  }

  /** Tells whether an existing graph may be replaced. */
  public boolean overwrite() {
    return values.overwrite;
  }

  /** Returns who hears of the progress. */
  public Progress progress() {
    return values.progress;
  }

  boolean offsets() {
    return values.offsets && layout() == Layout.STANDARD;
  }

  Optional<CompactFamily> fitted() {
    return Optional.ofNullable(values.fitted);
  }

  BvOptions withFitted(CompactFamily codes) {
    return with(copy -> copy.fitted = codes);
  }

  /**
   * Returns these options, or for a compact graph whose codes are not known, those of its draft.
   */
  BvOptions orDraft() {
    return layout() == Layout.COMPACT && values.fitted == null
        ? DEFAULT.withThreads(threads())
        : this;
  }

  BvEncoder newEncoder(OutputStream out) {
    return Objects.requireNonNullElse(values.fitted, values.family)
        .newEncoder(out, endianness(), windowSize(), minIntervalLength());
  }

  /** Returns all that a reader must agree on with the writer, as text. */
  String format() {
    StringBuilder text = new StringBuilder(endianness() + "-endian");
    text.append(", window ").append(windowSize()).append(", chain limit ").append(maxRefCount());
    text.append(", shortest interval ").append(minIntervalLength());
    for (BvField field : BvField.values()) {
      text.append(", ").append(field.key()).append(' ').append(codes().get(field));
    }
    return text.toString();
  }
}
