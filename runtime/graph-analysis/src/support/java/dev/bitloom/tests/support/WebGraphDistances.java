package dev.bitloom.tests.support;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import it.unimi.dsi.webgraph.algo.NeighbourhoodFunction;

/** WebGraph's neighbourhood function and statistics. */
public final class WebGraphDistances {
  private WebGraphDistances() {}

  public static long[] count(long[][] lists) {
    return NeighbourhoodFunction.computeExact(WebGraphPeer.view(lists), 1, null);
  }

  public static void assertSameStatistics(
      dev.bitloom.graph.distance.NeighbourhoodFunction ours, double fraction) {
    double[] values = ours.toDoubles();
    assertArrayEquals(
        NeighbourhoodFunction.distanceCumulativeDistributionFunction(values),
        ours.cumulativeDistribution());
    assertArrayEquals(
        NeighbourhoodFunction.distanceProbabilityMassFunction(values), ours.probabilityMass());
    assertEquals(NeighbourhoodFunction.averageDistance(values), ours.averageDistance());
    assertEquals(NeighbourhoodFunction.medianDistance(values), ours.medianDistance());
    assertEquals(NeighbourhoodFunction.effectiveDiameter(values), ours.effectiveDiameter());
    assertEquals(
        NeighbourhoodFunction.effectiveDiameter(fraction, values),
        ours.effectiveDiameter(fraction));
    assertEquals(NeighbourhoodFunction.harmonicDiameter(values), ours.harmonicDiameter());
    assertEquals(NeighbourhoodFunction.spid(values), ours.spid());
  }
}
