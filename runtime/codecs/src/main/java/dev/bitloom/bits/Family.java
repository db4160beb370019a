package dev.bitloom.bits;

import dev.bitloom.model.CodeDefinition;
import java.util.Map;

/** What a {@link dev.bitloom.CodecFamily} declared. Generated {@code ...Family} classes are one. */
public interface Family {
  /** Returns the declared name. */
  String name();

  /** Returns each code's definition under the name it was declared with, in that order. */
  Map<String, CodeDefinition> codes();
}
