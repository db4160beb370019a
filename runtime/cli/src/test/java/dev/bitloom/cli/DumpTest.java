package dev.bitloom.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.bitloom.tests.support.Cli;
import dev.bitloom.tests.support.WebGraphPeer;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DumpTest {
  @Test
  void showsEachFieldWithItsBits(@TempDir Path dir) throws IOException {
    long[][] lists = new long[100][0];
    lists[1] = new long[] {20, 30, 40, 50, 70, 90};
    lists[2] = new long[] {0, 5, 6, 7, 8, 9, 20, 30, 50, 70, 90, 99};
    Path graph = WebGraphPeer.store(lists, dir.resolve("g"));
    assertEquals(
        Arrays.asList(
            "bit field code value bits meaning",
            "53 outdegrees gamma 12 0001101 node 2 has outdegree 12",
            "60 references unary 1 01 refers to node 1",
            "62 blockCounts gamma 2 011 blocks that follow",
            "65 blocks gamma 2 011 copy 2",
            "68 blocks gamma 0 1 skip 1, copy the rest",
            "69 intervalCounts gamma 1 010 intervals that follow",
            "72 intervalStarts gamma 6 00111 from successor 5",
            "77 intervalLengths gamma 1 010 to successor 9",
            "80 firstResiduals zeta(3) 3 1100 successor 0",
            "84 residuals zeta(3) 98 00100100011 successor 99"),
        Cli.run("dump", graph, 2)
            .ok()
            .lines()
            .map(line -> line.strip().replaceAll(" +", " "))
            .toList());

    Cli.run("compress", graph, dir.resolve("little"), "--endianness", "little").ok();
    assertTrue(Cli.run("dump", dir.resolve("little"), 2).ok().contains(" 0001101 "));
    assertTrue(Cli.run("dump", dir.resolve("little"), 2).ok().contains(" 00111000100 "));
    Cli.run("dump", graph, 100).fails(1, "no node 100");
  }
}
