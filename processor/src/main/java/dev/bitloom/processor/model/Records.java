package dev.bitloom.processor.model;

import dev.bitloom.model.BucketCode;
import dev.bitloom.model.CodeDefinition;
import dev.bitloom.model.CodeKind;
import dev.bitloom.model.CodewordLengths;
import dev.bitloom.model.MinimalBinaryCode;
import dev.bitloom.model.SignedCode;
import dev.bitloom.model.TableCode;
import dev.bitloom.model.WidthCode;
import dev.bitloom.processor.model.Content.Custom;
import dev.bitloom.processor.model.Content.Nested;
import dev.bitloom.processor.model.Content.Sequence;
import dev.bitloom.processor.model.Shape.Choice;
import dev.bitloom.processor.model.Shape.Component;
import dev.bitloom.processor.model.Shape.Struct;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** A family's records, and what follows from how they contain each other. */
public final class Records {
  /** Those of a family that lists none. */
  public static final Records NONE = new Records(List.of(), List.of());

  /** Keeps a count times a length within a long. */
  private static final long MANY_BITS = 1 << 30;

  private static final long ENDLESS = Long.MAX_VALUE;

  private final List<Listed> listed;
  private final List<Shape> shapes;
  private final long[] fewestBits;
  private final List<BitSet> contained;

  /** A type that gets methods of its own, by its simple name and the index of its shape. */
  public record Listed(String name, int shape) {
    /** Returns the name as the start of an identifier or a path. */
    public String lowerName() {
      return name.substring(0, 1).toLowerCase(Locale.ROOT) + name.substring(1);
    }

    /** Returns the name as the end of an identifier. */
    public String upperName() {
      return name.substring(0, 1).toUpperCase(Locale.ROOT) + name.substring(1);
    }
  }

  /** Takes the listed types, and every shape that they reach. */
  public Records(List<Listed> listed, List<Shape> shapes) {
    this.listed = List.copyOf(listed);
    this.shapes = List.copyOf(shapes);
    this.fewestBits = new long[shapes.size()];
    Arrays.fill(fewestBits, ENDLESS);
    for (boolean shrank = true; shrank; ) {
      shrank = false;
      for (int i = shapes.size() - 1; i >= 0; i--) {
        long bits = fewestBits(shapes.get(i));
        shrank |= bits < fewestBits[i];
        fewestBits[i] = bits;
      }
    }
    this.contained = shapes.stream().map(shape -> new BitSet()).toList();
    for (int i = 0; i < shapes.size(); i++) {
      children(shapes.get(i)).forEach(contained.get(i)::set);
    }
    for (int via = 0; via < shapes.size(); via++) {
      for (BitSet inside : contained) {
        if (inside.get(via)) {
          inside.or(contained.get(via));
        }
      }
    }
  }

  /** Returns the types that get methods. */
  public List<Listed> listed() {
    return listed;
  }

  /** Returns all shapes. */
  public List<Shape> shapes() {
    return shapes;
  }

  /** Tells whether a shape can contain itself. */
  public boolean isRecursive(int shape) {
    return contained.get(shape).get(shape);
  }

  /** Tells whether it always does, so that no value of it has an end. */
  public boolean isEndless(int shape) {
    return fewestBits[shape] == ENDLESS && isRecursive(shape);
  }

  /** Tells whether a shape's length follows from its values, with no custom code or recursion. */
  public boolean isMeasurable(int shape) {
    return IntStream.concat(IntStream.of(shape), contained.get(shape).stream())
        .noneMatch(
            each ->
                isRecursive(each) || contents(shapes.get(each)).anyMatch(Custom.class::isInstance));
  }

  private static Stream<Content> contents(Shape shape) {
    return shape instanceof Struct struct
        ? struct.components().stream()
            .map(Component::content)
            .map(each -> each instanceof Sequence many ? many.element() : each)
        : Stream.of();
  }

  private static IntStream children(Shape shape) {
    return shape instanceof Choice choice
        ? choice.cases().stream().mapToInt(Shape.Case::shape)
        : contents(shape)
            .filter(Nested.class::isInstance)
            .mapToInt(each -> ((Nested) each).shape());
  }

  private long fewestBits(Shape shape) {
    if (shape instanceof Choice choice) {
      return plus(
          fewestBits(choice.tag()),
          children(shape).mapToLong(each -> fewestBits[each]).min().orElse(0));
    }
    return ((Struct) shape)
        .components().stream()
            .filter(each -> each.condition().isEmpty())
            .mapToLong(each -> fewestBits(each.content()))
            .reduce(0, Records::plus);
  }

  /** Returns a length that no value is below. */
  public long fewestBits(Content content) {
    if (content instanceof Scalar scalar) {
      return scalar.isFixed()
          ? scalar.width()
          : scalar.code().map(code -> shortest(code.definition())).orElse(0L);
    } else if (content instanceof Sequence many && many.fixedCount() > 0) {
      long each = fewestBits(many.element());
      return each == ENDLESS ? ENDLESS : Math.min(MANY_BITS, each * many.fixedCount());
    } else if (content instanceof Sequence many) {
      return many.storedCount().map(this::fewestBits).orElse(0L);
    }
    return content instanceof Nested nested ? fewestBits[nested.shape()] : 0;
  }

  private static long plus(long first, long second) {
    return first == ENDLESS || second == ENDLESS ? ENDLESS : Math.min(MANY_BITS, first + second);
  }

  private static long shortest(CodeDefinition code) {
    return switch (CodeKind.of(code)) {
      case PRIMITIVE, MINIMAL_BINARY -> CodewordLengths.of(code, 0);
      case TABLE ->
          ((TableCode) code)
              .lengths().stream().filter(length -> length > 0).min(Integer::compare).orElseThrow();
      case WIDTH -> shortest(((WidthCode) code).selector()) + ((WidthCode) code).width(0);
      case SIGNED -> shortest(((SignedCode) code).natural());
      case BUCKET -> {
        BucketCode buckets = (BucketCode) code;
        long smallest =
            LongStream.range(0, buckets.distinctBuckets()).map(buckets::size).min().orElseThrow();
        yield shortest(buckets.selector()) + MinimalBinaryCode.width(smallest);
      }
    };
  }
}
