package dev.bitloom.processor.emit;

import static dev.bitloom.processor.emit.Expr.ofInt;
import static dev.bitloom.processor.emit.Expr.ofLong;
import static dev.bitloom.processor.emit.Reach.WRITE_BITS;

import dev.bitloom.processor.emit.WordEncoder.Encoded;
import dev.bitloom.processor.model.NamedCode;
import dev.bitloom.processor.model.Scalar;
import java.util.ArrayList;
import java.util.List;

/**
 * Emits the writing of neighbouring numbers in as few appends as they fit in, or the sum of their
 * lengths. If any is in doubt, they go one by one, which finds the error if there is one.
 */
record FusedWrites(Body body, List<Slot> slots, List<Expr> numbers) {
  /** The bits that are set aside in an append for a codeword. */
  private static final int FOR_CODEWORD = 14;

  /**
   * Some bits, as one field.
   *
   * @param careful the statement that writes them if their length may say that there are none
   */
  private record Piece(Expr bits, Expr length, int planned, int longest, String careful) {
    boolean isFixed() {
      return length.constant().isPresent();
    }
  }

  /** Emits the writes one by one. */
  void writeSingly() {
    for (int i = 0; i < slots.size(); i++) {
      body.add(single(i));
    }
  }

  private String single(int index) {
    return "fields.write(" + slots.get(index).descriptor() + ", " + numbers.get(index) + ")";
  }

  void write() {
    unlessInDoubt(
        this::writeSingly,
        () -> {
          List<Piece> group = new ArrayList<>();
          for (Piece piece : pieces()) {
            if (group.stream().mapToInt(Piece::planned).sum() + piece.planned() > WRITE_BITS) {
              append(group);
              group.clear();
            }
            group.add(piece);
          }
          append(group);
        });
  }

  /** Adds the lengths to the variable {@code reached}. */
  void measure() {
    unlessInDoubt(() -> addLengths(true), () -> addLengths(false));
  }

  private void addLengths(boolean carefully) {
    Expr total = ofInt(0);
    for (int i = 0; i < slots.size(); i++) {
      Scalar scalar = slots.get(i).scalar();
      if (carefully
          || scalar.code().filter(code -> Reach.leavesValuesOut(code.natural())).isPresent()) {
        body.add("reached += ", slots.get(i).descriptor(), ".length(", numbers.get(i), ")");
      } else if (scalar.isFixed()) {
        total = total.plus(scalar.width());
      } else {
        NamedCode code = scalar.code().orElseThrow();
        total =
            total.plus(
                new WordEncoder(body)
                    .length(code.natural(), Signs.toNatural(body, code, numbers.get(i))));
      }
    }
    if (!total.is(0)) {
      body.add("reached += ", total);
    }
  }

  private void unlessInDoubt(Runnable careful, Runnable quick) {
    List<String> doubts = new ArrayList<>();
    for (int i = 0; i < slots.size(); i++) {
      Scalar scalar = slots.get(i).scalar();
      Expr number = numbers.get(i);
      long least = scalar.isFixed() ? Math.max(scalar.min(), scalar.leastStored()) : scalar.min();
      long greatest =
          scalar.isFixed() ? Math.min(scalar.max(), scalar.greatestStored()) : scalar.max();
      if (least > scalar.kind().min) {
        doubts.add(number + " < " + ofLong(least));
      }
      if (greatest < scalar.kind().max) {
        doubts.add(number + " > " + ofLong(greatest));
      }
      scalar
          .code()
          .ifPresent(
              code ->
                  doubts.add(
                      WordEncoder.outOfReach(code.natural(), Signs.toNatural(body, code, number))));
    }
    if (doubts.isEmpty()) {
      quick.run();
      return;
    }
    body.open("if (", String.join(" || ", doubts), ")");
    careful.run();
    body.orElse();
    quick.run();
    body.close();
  }

  /** Returns the codewords, and between them the fixed fields folded together. */
  private List<Piece> pieces() {
    BitOrder order = body.scope().order();
    List<Piece> pieces = new ArrayList<>();
    for (int i = 0; i < slots.size(); i++) {
      Scalar scalar = slots.get(i).scalar();
      Expr number = numbers.get(i);
      int width = scalar.width();
      if (!scalar.isFixed()) {
        NamedCode code = scalar.code().orElseThrow();
        Encoded encoded =
            new WordEncoder(body).encode(code.natural(), Signs.toNatural(body, code, number));
        int longest = slots.get(i).longest(WRITE_BITS);
        boolean sure = !Reach.leavesValuesOut(code.natural());
        Expr length = body.let("length", encoded.length());
        int planned = (int) length.constant().orElse(Math.min(longest, FOR_CODEWORD));
        pieces.add(
            new Piece(
                body.let("codeword", encoded.bits().toLong()),
                length,
                planned,
                sure ? longest : WRITE_BITS + 1,
                sure ? "" : single(i)));
      } else if (width <= WRITE_BITS) {
        addField(pieces, scalar.signed() ? number.and(ofLong(~(-1L << width))) : number, width);
      } else {
        int rest = width - Integer.SIZE;
        boolean big = order == BitOrder.BIG;
        addField(
            pieces,
            number.shiftRight(ofInt(big ? rest : 0)).and(ofLong(0xFFFFFFFFL)),
            Integer.SIZE);
        addField(
            pieces,
            number.shiftRight(ofInt(big ? 0 : Integer.SIZE)).and(ofLong(~(-1L << rest))),
            rest);
      }
    }
    return pieces;
  }

  private void addField(List<Piece> pieces, Expr bits, int width) {
    Piece field = new Piece(bits, ofInt(width), width, width, "");
    Piece last = pieces.isEmpty() ? field : pieces.get(pieces.size() - 1);
    if (!pieces.isEmpty() && last.isFixed() && last.planned() + width <= WRITE_BITS) {
      pieces.set(pieces.size() - 1, join(last, field));
    } else {
      pieces.add(field);
    }
  }

  private Piece join(Piece first, Piece second) {
    Expr bits =
        body.scope().order().join(first.bits(), first.length(), second.bits(), second.length());
    return new Piece(
        body.let("joined", bits.toLong()),
        body.let("total", first.length().plus(second.length())),
        first.planned() + second.planned(),
        first.longest() + second.longest(),
        "");
  }

  private void append(List<Piece> group) {
    Piece whole = group.stream().reduce(this::join).orElseThrow();
    if (whole.longest() <= WRITE_BITS) {
      body.add(appending(whole));
      return;
    }
    body.open("if (", whole.length(), " <= ", WRITE_BITS, ")").add(appending(whole)).orElse();
    group.forEach(
        piece -> body.add(piece.careful().isEmpty() ? appending(piece) : piece.careful()));
    body.close();
  }

  private String appending(Piece piece) {
    return "append"
        + body.scope().order().prefix()
        + "("
        + piece.bits()
        + ", "
        + piece.length()
        + ")";
  }
}
