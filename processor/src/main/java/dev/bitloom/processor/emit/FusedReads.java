package dev.bitloom.processor.emit;

import static dev.bitloom.processor.emit.Expr.ofInt;
import static dev.bitloom.processor.emit.Expr.ofLong;
import static dev.bitloom.processor.emit.Reach.READ_BITS;

import dev.bitloom.model.SignedCode;
import dev.bitloom.processor.emit.WordDecoder.Decoded;
import dev.bitloom.processor.model.NamedCode;
import dev.bitloom.processor.model.Scalar;
import java.util.ArrayList;
import java.util.List;

/**
 * Emits the reading of neighbouring numbers, with one test of the limit.
 *
 * <p>If they are likely to fit in one word, that is tried first. Otherwise they come from a pair of
 * words that are loaded side by side, so a codeword waits for the length of the one before, and not
 * for a load after that. If anything is still in doubt, all of them are read again one by one,
 * which finds the error if there is one.
 */
final class FusedReads {
  private static final int PAIR_BITS = 2 * READ_BITS;

  /** The bits that are set aside in a pair for the codeword of a long, and of any other type. */
  private static final int FOR_LONG = 42;

  private static final int FOR_OTHER = 24;

  private final Body body;
  private final BitOrder order;
  private final boolean inOneWord;
  private final List<String> doubts = new ArrayList<>();

  /** Where the pair was loaded, and the bits taken from it: exactly, as planned, and at most. */
  private Expr at;

  private Expr taken = ofInt(0);
  private int planned;
  private int most;

  /** The next bits start {@code offset} into {@code word}, and {@code good} of them are certain. */
  private Expr word = ofLong(0);

  private int offset;
  private int good;

  /** The bits that follow 57 after the place from which {@code behind} have been taken. */
  private Expr further = ofLong(0);

  private Expr behind = ofInt(0);

  private FusedReads(Body body, Expr at, boolean inOneWord) {
    this.body = body;
    this.order = body.scope().order();
    this.inOneWord = inOneWord;
    this.at = at;
    load();
  }

  /** Reads some numbers, and returns the variables that hold them. */
  static List<Expr> read(Body body, List<Slot> slots) {
    Expr at = Expr.intTerm(body.fresh("at"));
    body.add("int ", at, " = cursor");
    List<Expr> numbers = slots.stream().map(slot -> Expr.longTerm(body.fresh("number"))).toList();
    numbers.forEach(number -> body.add("long ", number));
    Runnable singly =
        () -> {
          for (int i = 0; i < slots.size(); i++) {
            body.add(numbers.get(i), " = fields.read(", slots.get(i).descriptor(), ")");
          }
        };
    Runnable inPairs = () -> new FusedReads(body, at, false).attempt(slots, numbers, singly);
    if (Slot.bits(slots, Slot.LIKELY_BITS) <= READ_BITS
        && Slot.bits(slots, READ_BITS) > READ_BITS) {
      new FusedReads(body, at, true).attempt(slots, numbers, inPairs);
    } else {
      inPairs.run();
    }
    return numbers;
  }

  private void attempt(List<Slot> slots, List<Expr> numbers, Runnable otherwise) {
    for (int i = 0; i < slots.size(); i++) {
      Slot slot = slots.get(i);
      Expr number = numbers.get(i);
      body.add(
          number,
          " = ",
          slot.scalar().isFixed() ? fixed(slot.scalar(), number) : coded(slot, number));
    }
    Expr next = leavePair();
    doubts.add(next + " > limit");
    body.open("if (", String.join(" || ", doubts), ")");
    otherwise.run();
    body.orElse().add("cursor = ", next).close();
  }

  private Expr fixed(Scalar scalar, Expr number) {
    int width = scalar.width();
    Expr field =
        width <= READ_BITS
            ? field(width)
            : order.join(
                body.let("half", field(Integer.SIZE)),
                ofInt(Integer.SIZE),
                field(width - Integer.SIZE),
                ofInt(width - Integer.SIZE));
    if (width == Long.SIZE && !scalar.signed()) {
      doubts.add(number + " < 0");
    }
    doubtOutside(scalar, number, scalar.leastStored(), scalar.greatestStored());
    return scalar.signed() ? field.signExtended(width) : field;
  }

  private Expr field(int width) {
    if (good < width && taken.constant().isPresent()) {
      reload();
    }
    Expr field = order.field(next(width, width), ofInt(width));
    offset += width;
    advance(ofInt(width), width);
    return field;
  }

  private Expr coded(Slot slot, Expr number) {
    Scalar scalar = slot.scalar();
    NamedCode code = scalar.code().orElseThrow();
    int longest = slot.longest(READ_BITS);
    Expr front =
        body.let(
            "word",
            next(
                longest,
                Math.min(longest, scalar.kind() == Scalar.Kind.LONG ? FOR_LONG : FOR_OTHER)));
    Decoded decoded = new WordDecoder(body).guess(code, front);
    Expr length = body.let("length", decoded.length());
    if (!inOneWord || longest < READ_BITS) {
      doubts.add(length + " > " + longest);
    }
    long reach = Reach.largestWithin(code.natural(), longest);
    doubtOutside(scalar, number, code.definition() instanceof SignedCode ? -reach : 0, reach);
    word = body.let("word", order.skip(front, length));
    offset = 0;
    advance(length, longest);
    return Signs.fromNatural(body, code, decoded.value());
  }

  private void doubtOutside(Scalar scalar, Expr number, long least, long greatest) {
    if (scalar.min() == scalar.max()) {
      doubts.add(number + " != " + ofLong(scalar.min()));
      return;
    }
    if (least < scalar.min()) {
      doubts.add(number + " < " + ofLong(scalar.min()));
    }
    if (greatest > scalar.max()) {
      doubts.add(number + " > " + ofLong(scalar.max()));
    }
  }

  /** Returns a word that starts with at least so many of the next bits. */
  private Expr next(int needed, int likely) {
    if (!inOneWord && planned + likely > PAIR_BITS) {
      reload();
    } else if (!inOneWord && good < needed) {
      Expr rest = order.skip(word, ofInt(offset));
      word = body.let("word", rest.or(order.delay(further, ofInt(READ_BITS).minus(behind))));
      further = body.let("further", order.skip(further, behind));
      behind = ofInt(0);
      offset = 0;
      good = READ_BITS;
    }
    planned += likely;
    return order.skip(word, ofInt(offset));
  }

  private void advance(Expr length, int longest) {
    taken = body.let("taken", taken.plus(length));
    behind = body.let("behind", behind.plus(length));
    most += longest;
    good -= longest;
  }

  private Expr leavePair() {
    if (inOneWord) {
      // Four lengths of garbage can add up past the largest int.
      doubts.add(taken + " < 0 || " + taken + " > " + READ_BITS);
    } else if (most > PAIR_BITS) {
      doubts.add(taken + " > " + PAIR_BITS);
    }
    return body.let("next", at.plus(taken));
  }

  private void reload() {
    at = leavePair();
    load();
  }

  private void load() {
    word = body.let("word", order.peek(at));
    further = body.let("further", order.peek(at.plus(READ_BITS)));
    taken = ofInt(0);
    behind = ofInt(0);
    planned = 0;
    most = 0;
    offset = 0;
    good = READ_BITS;
  }
}
