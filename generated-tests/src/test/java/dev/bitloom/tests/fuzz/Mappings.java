package dev.bitloom.tests.fuzz;

import java.util.concurrent.atomic.AtomicInteger;

/** Only the collector unmaps files, and a process may have only so many mappings. */
final class Mappings {
  private static final AtomicInteger OPENED = new AtomicInteger();

  private Mappings() {}

  /** Notes that a graph is about to be opened. */
  static void note() {
    if (OPENED.incrementAndGet() % 2000 == 0) {
      System.gc();
    }
  }
}
