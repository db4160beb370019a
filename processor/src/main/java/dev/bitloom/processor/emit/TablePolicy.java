package dev.bitloom.processor.emit;

import dev.bitloom.CodecFamily;
import dev.bitloom.model.CodeDefinition;
import dev.bitloom.model.PrimitiveCode;

/** Decides which codes try a lookup table before their formula. */
final class TablePolicy {
  private TablePolicy() {}

  static boolean reads(CodecFamily.Tables option, CodeDefinition code) {
    return switch (option) {
      case ALWAYS -> true;
      case NEVER -> false;
      case AUTO -> code == PrimitiveCode.OMEGA;
    };
  }
}
