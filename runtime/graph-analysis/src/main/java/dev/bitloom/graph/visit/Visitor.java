package dev.bitloom.graph.visit;

import java.util.Optional;

/**
 * Hears the events of a {@link BreadthFirstVisit}. An event that returns a value ends the visit at
 * once, with that value as its result; {@code Optional.empty()} lets it go on.
 *
 * @param <R> the type of the result
 */
@FunctionalInterface
public interface Visitor<R> {
  /** Comes first, unless every root is already visited or filtered out: then no event comes. */
  default void start() {}

  /**
   * Reports a node the first time that it is reached. Distances never decrease during a visit.
   *
   * @param parent the node whose arc led here; a root is its own parent
   * @param distance how many arcs lead here from the nearest root
   */
  Optional<R> discover(long node, long parent, long distance);

  /** Reports an arc from {@code parent} to a node that this visit or an earlier one has reached. */
  default Optional<R> revisit(long node, long parent) {
    return Optional.empty();
  }

  /** Comes last, unless an event has ended the visit early. */
  default void end() {}
}
