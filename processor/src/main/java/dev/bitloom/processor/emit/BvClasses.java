package dev.bitloom.processor.emit;

import com.palantir.javapoet.TypeSpec;
import dev.bitloom.processor.model.FamilyModel;
import java.util.ArrayList;
import java.util.List;

/** The graph classes: those of a family that declares BV codes, and the runtime's general ones. */
public final class BvClasses {
  /** What the general classes are generated from. It has no codes of its own. */
  public static final FamilyModel GENERAL = FamilyModel.withoutCodes("dev.bitloom.bv", "General");

  private static final FamilyModel COMPACT = FamilyModel.withoutCodes("dev.bitloom.bv", "Compact");

  private BvClasses() {}

  static List<TypeSpec> of(FamilyModel family, BitOrder order) {
    ClassScope decoder = new ClassScope(family, order);
    ClassScope encoder = new ClassScope(family, order);
    return List.of(
        new BvDecoderEmitter(decoder, new DeclaredFields(decoder)).emit(true),
        new BvEncoderEmitter(encoder, new DeclaredFields(encoder)).emit());
  }

  /**
   * Returns the classes that take their codes as tables, for both layouts.
   *
   * @param tableBits how many bits a narrow table looks at
   * @param wideBits how many a wide one does
   */
  public static List<TypeSpec> general(int tableBits, int wideBits) {
    List<TypeSpec> types = new ArrayList<>();
    for (boolean compact : List.of(false, true)) {
      FamilyModel family = compact ? COMPACT : GENERAL;
      for (BitOrder order : BitOrder.values()) {
        for (boolean traced : List.of(false, true)) {
          ClassScope scope = new ClassScope(family, order);
          FieldCodes codes = new TabledFields(scope, tableBits, wideBits, traced, compact);
          types.add(
              (compact
                      ? new CompactDecoderEmitter(scope, codes)
                      : new BvDecoderEmitter(scope, codes))
                  .emit(!traced));
        }
      }
      ClassScope scope = new ClassScope(family, BitOrder.BIG);
      FieldCodes codes = new TabledFields(scope, tableBits, wideBits, false, compact);
      types.add(new BvEncoderEmitter(scope, codes).emit());
    }
    return types;
  }
}
