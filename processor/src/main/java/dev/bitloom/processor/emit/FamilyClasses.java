package dev.bitloom.processor.emit;

import com.palantir.javapoet.TypeSpec;
import dev.bitloom.processor.model.FamilyModel;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Which classes a family gets. */
public final class FamilyClasses {
  private FamilyClasses() {}

  /** Returns the classes, in a fixed order. */
  public static List<TypeSpec> of(FamilyModel family) {
    List<TypeSpec> types = new ArrayList<>();
    // Lengths are the same in both orders.
    types.add(new FamilyEmitter(new ClassScope(family, BitOrder.BIG)).emit());
    for (BitOrder order : BitOrder.values()) {
      types.add(new ReaderEmitter(new ClassScope(family, order)).emit());
      types.add(new WriterEmitter(new ClassScope(family, order)).emit());
      if (family.trace()) {
        TraceEmitter tracing = new TraceEmitter(new ClassScope(family, order));
        types.add(tracing.reader());
        types.add(tracing.writer());
      }
      if (family.hasBv()) {
        types.addAll(BvClasses.of(family, order));
      }
    }
    return types;
  }

  /** Returns the test class, if the family asks for one. */
  public static Optional<TypeSpec> test(FamilyModel family) {
    return family.tests() ? Optional.of(new TestEmitter(family).emit()) : Optional.empty();
  }
}
