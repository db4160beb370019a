package dev.bitloom.tests.support;

import dev.bitloom.graph.visit.Visitor;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Writes each event as the Rust harness does, and ends the visit at a given one. */
public final class VisitLog implements Visitor<String> {
  public final List<String> events = new ArrayList<>();
  private final String last;

  public VisitLog(String last) {
    this.last = last;
  }

  @Override
  public void start() {
    events.add("start");
  }

  @Override
  public Optional<String> discover(long node, long parent, long distance) {
    return add("discover " + node + " " + parent + " " + distance);
  }

  @Override
  public Optional<String> revisit(long node, long parent) {
    return add("revisit " + node + " " + parent);
  }

  @Override
  public void end() {
    events.add("end");
  }

  private Optional<String> add(String event) {
    events.add(event);
    return Optional.of(event).filter(last::equals);
  }
}
