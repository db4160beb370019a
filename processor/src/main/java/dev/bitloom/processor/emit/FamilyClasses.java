package dev.bitloom.processor.emit;

import com.palantir.javapoet.TypeSpec;
import dev.bitloom.processor.model.FamilyModel;
import java.util.ArrayList;
import java.util.List;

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
      if (family.hasBv()) {
        types.addAll(BvClasses.of(family, order));
      }
    }
    return types;
  }
}
