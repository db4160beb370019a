package dev.bitloom.processor.model;

import com.palantir.javapoet.ClassName;
import java.util.List;
import java.util.Optional;

/** How one Java type is stored. */
public sealed interface Shape {
  /** Returns that type. */
  ClassName type();

  /** A record's components, in order, without any tag before them. */
  record Struct(ClassName type, List<Component> components) implements Shape {
    /** Returns the component that keeps the tag. */
    public Optional<Component> keptTag() {
      return components.stream()
          .filter(each -> each.content() instanceof Content.KeptTag)
          .findFirst();
    }
  }

  /** One component of a record. */
  record Component(String name, boolean aligned, Optional<Source> condition, Content content) {}

  /** A tag, and then one of some cases. A case that is used by its own type is a choice of one. */
  record Choice(ClassName type, Scalar tag, List<Case> cases) implements Shape {}

  /** The tags of one case, and the index of its shape. */
  record Case(List<Long> tags, int shape) {}
}
