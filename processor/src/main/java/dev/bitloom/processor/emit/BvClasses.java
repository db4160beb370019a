package dev.bitloom.processor.emit;

import com.palantir.javapoet.TypeSpec;
import dev.bitloom.processor.model.FamilyModel;
import java.util.List;

/** The graph classes of a family that declares BV codes. */
final class BvClasses {
  private BvClasses() {}

  static List<TypeSpec> of(FamilyModel family, BitOrder order) {
    return List.of(
        new BvDecoderEmitter(new ClassScope(family, order)).emit(),
        new BvEncoderEmitter(new ClassScope(family, order)).emit());
  }
}
