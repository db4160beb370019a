package dev.bitloom.processor.model;

import com.palantir.javapoet.TypeName;
import java.util.Optional;

/** What a component or an element holds. */
public sealed interface Content
    permits Scalar, Content.Nested, Content.Sequence, Content.Custom, Content.KeptTag {
  /** Returns its type in Java. */
  TypeName type();

  /** Another record or choice, by its index among the family's shapes. */
  record Nested(TypeName type, int shape) implements Content {}

  /** What a sequence is in Java. */
  enum Container {
    ARRAY,
    LIST,
    TEXT
  }

  /**
   * An array, a list or a string.
   *
   * @param type its type
   * @param container which of them it is
   * @param element a scalar or a nested shape; bytes, for a string
   * @param storedCount the count, if it is stored first
   * @param countedBy what gives the count otherwise
   * @param fixedCount the count if there is neither
   * @param max the declared bound on the count, or -1
   */
  record Sequence(
      TypeName type,
      Container container,
      Content element,
      Optional<Scalar> storedCount,
      Optional<Source> countedBy,
      int fixedCount,
      int max)
      implements Content {
    /** Tells whether it is a string, or an array of whole bytes. */
    public boolean isOfBytes() {
      return element instanceof Scalar scalar
          && scalar.type().equals(TypeName.BYTE)
          && scalar.isFixed()
          && scalar.width() == Byte.SIZE
          && scalar.isUnbounded();
    }

    /** Returns what gives the elements' width, if the data does. */
    public Optional<Source> sizedBy() {
      return element instanceof Scalar scalar ? scalar.sizedBy() : Optional.empty();
    }
  }

  /** What the user's own methods read and write. */
  record Custom(TypeName type, Source read, Source write) implements Content {}

  /** The tag by which the record was chosen. */
  record KeptTag(Scalar scalar) implements Content {
    @Override
    public TypeName type() {
      return scalar.type();
    }
  }
}
