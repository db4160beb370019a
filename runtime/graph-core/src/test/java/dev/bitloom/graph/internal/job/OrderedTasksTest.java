package dev.bitloom.graph.internal.job;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class OrderedTasksTest {
  @Test
  void aTaskThatOutgrowsItsShareIsDoneAloneInItsTurn() {
    long heap = Runtime.getRuntime().maxMemory();
    List<String> done = new ArrayList<>();
    try (OrderedTasks<String> tasks = new OrderedTasks<>(4, done::add)) {
      for (long bytes : new long[] {0, heap / 2, heap / 8}) {
        tasks.submit(
            () -> {
              OrderedTasks.checkShare(bytes);
              return "beside others";
            },
            0,
            () -> done.add("alone"));
      }
      tasks.drain();
    }
    assertEquals(List.of("beside others", "alone", "beside others"), done);
  }
}
