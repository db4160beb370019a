package dev.bitloom.processor.emit;

import dev.bitloom.processor.model.Content;
import dev.bitloom.processor.model.Content.Sequence;
import dev.bitloom.processor.model.Scalar;
import dev.bitloom.processor.model.Shape.Component;
import dev.bitloom.processor.model.Shape.Struct;
import dev.bitloom.processor.model.Source;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;

/**
 * Neighbouring components that are read or written together, under one condition: numbers that
 * share words, and then at most one component of another kind.
 */
record Step(List<Component> components) {
  // With these bounds, no method passes the 8,000 bytes that the JIT compiler will take.
  private static final int MOST_NUMBERS = 24;
  private static final int MOST_CODED = 4;
  private static final int WORDS_IN_METHOD = 1000;

  static List<Step> of(Struct struct) {
    List<Step> steps = new ArrayList<>();
    for (Component component : struct.components()) {
      if (steps.isEmpty() || !steps.get(steps.size() - 1).takes(component)) {
        steps.add(new Step(new ArrayList<>()));
      }
      steps.get(steps.size() - 1).components.add(component);
    }
    return steps;
  }

  /** Emits a record's steps into as many bodies as keep each one small. */
  static List<Body> emit(ClassScope scope, Struct struct, BiConsumer<Body, Step> emitter) {
    List<Body> bodies = new ArrayList<>(List.of(scope.body()));
    for (Step step : of(struct)) {
      if (bodies.get(bodies.size() - 1).words() > WORDS_IN_METHOD) {
        bodies.add(scope.body());
      }
      emitter.accept(bodies.get(bodies.size() - 1), step);
    }
    return bodies;
  }

  static boolean sharesWords(Content content) {
    return content instanceof Scalar scalar && scalar.sizedBy().isEmpty();
  }

  private boolean takes(Component next) {
    return other().isEmpty()
        && !next.aligned()
        && next.condition().equals(condition())
        && components.size() < MOST_NUMBERS
        && components.stream().filter(each -> !((Scalar) each.content()).isFixed()).count()
            < MOST_CODED;
  }

  Component first() {
    return components.get(0);
  }

  Optional<Source> condition() {
    return first().condition();
  }

  List<Component> numbers() {
    return components.stream().filter(each -> sharesWords(each.content())).toList();
  }

  Optional<Component> other() {
    return Optional.of(components.get(components.size() - 1))
        .filter(each -> !sharesWords(each.content()));
  }

  /** Returns the numbers that are stored: those of the components, and then any count. */
  List<Slot> slots(Descriptors descriptors) {
    List<Slot> slots = new ArrayList<>();
    numbers().forEach(each -> slots.add(descriptors.slot(each)));
    other()
        .filter(each -> each.content() instanceof Sequence)
        .flatMap(descriptors::count)
        .ifPresent(slots::add);
    return slots;
  }
}
