package dev.bitloom.graph.internal.job;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.bitloom.bits.MalformedDataException;
import dev.bitloom.graph.BatchCursor;
import dev.bitloom.graph.Graph;
import dev.bitloom.graph.Progress;
import dev.bitloom.graph.distance.ExactDistances;
import dev.bitloom.graph.distance.HyperBall;
import dev.bitloom.graph.heap.NotEnoughHeapException;
import dev.bitloom.graph.rank.PageRank;
import dev.bitloom.graph.structure.DegreeCount;
import dev.bitloom.graph.structure.StrongComponents;
import dev.bitloom.graph.structure.WeakComponents;
import dev.bitloom.graph.transform.Permutations;
import dev.bitloom.graph.visit.BreadthFirstVisit;
import dev.bitloom.graph.visit.BreadthFirstVisit.Order;
import dev.bitloom.graph.visit.ParallelBreadthFirstVisit;
import dev.bitloom.graph.visit.ParallelScan;
import dev.bitloom.tests.support.Plain;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.LongStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** What every long job promises: progress, cancellation, failures as they were, early refusal. */
class LongJobsTest {
  private static final int NODES = 30_000;
  private static final long[] ROOTS = LongStream.range(0, NODES / 2).toArray();

  enum Job {
    SEQUENTIAL,
    PARALLEL,
    EXACT,
    HYPERBALL,
    ORDER,
    PAGERANK,
    STRONG,
    WEAK,
    DEGREES,
    SCAN;

    void run(Graph graph, Progress progress) {
      switch (this) {
        case SEQUENTIAL ->
            BreadthFirstVisit.of(graph)
                .order(Order.QUEUE)
                .progress(progress)
                .visit(ROOTS, (node, parent, distance) -> Optional.empty());
        case PARALLEL ->
            ParallelBreadthFirstVisit.of(graph)
                .threads(3)
                .progress(progress)
                .visit(ROOTS, (node, distance) -> {});
        case PAGERANK -> PageRank.of(graph).threads(3).progress(progress).run();
        case STRONG -> StrongComponents.of(graph).progress(progress).run();
        case WEAK -> WeakComponents.of(graph).threads(3).progress(progress).run();
        case DEGREES -> DegreeCount.of(graph).threads(3).progress(progress).run();
        case SCAN -> ParallelScan.of(graph).threads(3).progress(progress).run(BatchCursor::next);
        case ORDER -> Permutations.breadthFirst(graph, progress);
        case EXACT -> ExactDistances.of(graph).threads(3).progress(progress).run();
        case HYPERBALL -> HyperBall.of(graph).registers(16).threads(3).progress(progress).run();
      }
    }
  }

  private static long[] partner(long node) {
    return new long[] {(node + NODES / 2) % NODES};
  }

  private static Graph pairs() {
    return Plain.computed(NODES, NODES, LongJobsTest::partner);
  }

  private static boolean isWorker(Thread thread) {
    return thread.getName().startsWith("bitloom-worker");
  }

  private static void assertNoWorkers() {
    assertFalse(Thread.getAllStackTraces().keySet().stream().anyMatch(LongJobsTest::isWorker));
  }

  @ParameterizedTest
  @EnumSource
  void reportsEveryNodeOfEveryStage(Job job) {
    List<AtomicLong> stages = new ArrayList<>();
    job.run(
        pairs(),
        new Progress() {
          @Override
          public void start(String stage, String unit, long total) {
            assertTrue(total == NODES || total == UNKNOWN);
            stages.add(new AtomicLong());
          }

          @Override
          public void advance(long amount) {
            stages.get(stages.size() - 1).addAndGet(amount);
          }
        });
    assertEquals(List.of((long) NODES), stages.stream().map(AtomicLong::get).distinct().toList());
    assertNoWorkers();
  }

  @ParameterizedTest
  @EnumSource
  void anExceptionFromProgressEndsIt(Job job) {
    RuntimeException stop = new RuntimeException("stop");
    AtomicLong done = new AtomicLong();
    // HyperBall's first stage is on one thread.
    long limit = job == Job.HYPERBALL ? NODES : NODES / 4;
    Progress progress =
        amount -> {
          if (done.addAndGet(amount) > limit) {
            throw stop;
          }
        };
    assertSame(stop, assertThrows(RuntimeException.class, () -> job.run(pairs(), progress)));
    assertNoWorkers();
  }

  @ParameterizedTest
  @EnumSource
  void anInterruptEndsItAndStaysSet(Job job) {
    Thread caller = Thread.currentThread();
    AtomicLong done = new AtomicLong();
    long limit = job == Job.HYPERBALL ? NODES : 0;
    Progress progress =
        amount -> {
          if (done.addAndGet(amount) > limit) {
            caller.interrupt();
          }
        };
    try {
      assertThrows(CancellationException.class, () -> job.run(pairs(), progress));
    } finally {
      assertTrue(Thread.interrupted());
    }
    assertNoWorkers();
  }

  @ParameterizedTest
  @EnumSource(names = {"PARALLEL", "EXACT", "HYPERBALL"})
  void damageThatAWorkerMeetsReachesTheCallerAsItself(Job job) {
    MalformedDataException damage = new MalformedDataException("g.graph", "damaged");
    CountDownLatch met = new CountDownLatch(1);
    // The lists are decoded in pieces, and a worker needs one of its own.
    int nodes = job == Job.PARALLEL ? NODES : NodeRanges.TASK_SIZE;
    AtomicLong alone = new AtomicLong(job == Job.HYPERBALL ? nodes : 0);
    Graph graph =
        Plain.computed(
            nodes,
            nodes,
            node -> {
              if (isWorker(Thread.currentThread())) {
                met.countDown();
                throw damage;
              }
              try {
                assertTrue(alone.decrementAndGet() >= 0 || met.await(1, TimeUnit.MINUTES));
              } catch (InterruptedException e) {
                throw new AssertionError(e);
              }
              return partner(node);
            });
    assertSame(
        damage, assertThrows(MalformedDataException.class, () -> job.run(graph, Progress.NONE)));
    assertNoWorkers();
  }

  @ParameterizedTest
  @EnumSource(names = "SCAN", mode = EnumSource.Mode.EXCLUDE)
  void refusesWhatCannotFitBeforeReadingAnArc(Job job) {
    Graph huge =
        Plain.computed(
            1L << 50,
            0,
            node -> {
              throw new AssertionError("read node " + node);
            });
    Exception refusal =
        assertThrows(IllegalArgumentException.class, () -> job.run(huge, Progress.NONE));
    assertEquals(job != Job.EXACT, refusal instanceof NotEnoughHeapException);
    String message = refusal.getMessage();
    String expected = job == Job.EXACT ? ".* past the limit .*" : ".* needs [0-9.]+ GiB, .*-Xmx.*";
    assertTrue(message.matches(expected), message);
  }
}
