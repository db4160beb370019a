package dev.bitloom.processor.emit;

import com.palantir.javapoet.TypeSpec;
import dev.bitloom.processor.model.FamilyModel;
import java.util.ArrayList;
import java.util.List;

/** The graph classes: those of a family that declares BV codes, and the runtime's general ones. */
public final class BvClasses {
  /** What the general classes are generated from. It has no codes of its own. */
  public static final FamilyModel GENERAL = FamilyModel.withoutCodes("dev.bitloom.bv", "General");

  private BvClasses() {}

  static List<TypeSpec> of(FamilyModel family, BitOrder order) {
    ClassScope decoder = new ClassScope(family, order);
    ClassScope encoder = new ClassScope(family, order);
    return List.of(
        new BvDecoderEmitter(decoder, new DeclaredFields(decoder)).emit(true),
        new BvEncoderEmitter(encoder, new DeclaredFields(encoder)).emit());
  }

  /** Returns the classes that take their codes as tables, each of which looks at this many bits. */
  public static List<TypeSpec> general(int tableBits) {
    List<TypeSpec> types = new ArrayList<>();
    for (BitOrder order : BitOrder.values()) {
      for (boolean traced : List.of(false, true)) {
        ClassScope scope = new ClassScope(GENERAL, order);
        types.add(
            new BvDecoderEmitter(scope, new TabledFields(scope, tableBits, traced)).emit(!traced));
      }
    }
    ClassScope scope = new ClassScope(GENERAL, BitOrder.BIG);
    types.add(new BvEncoderEmitter(scope, new TabledFields(scope, tableBits, false)).emit());
    return types;
  }
}
