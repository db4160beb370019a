package dev.bitloom.graph.internal.store;

import static dev.bitloom.graph.internal.store.Kind.NEW;
import static dev.bitloom.graph.internal.store.Kind.OLD;
import static dev.bitloom.graph.internal.store.Kind.listing;
import static dev.bitloom.graph.internal.store.Kind.read;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.bitloom.bits.BitSource;
import dev.bitloom.bits.MalformedDataException;
import dev.bitloom.codecs.StandardBigEndianReader;
import dev.bitloom.codecs.StandardBigEndianWriter;
import dev.bitloom.graph.BvGraph;
import dev.bitloom.graph.Graph;
import dev.bitloom.graph.NodeCursor;
import dev.bitloom.graph.Progress;
import dev.bitloom.graph.compress.BvCompressor;
import dev.bitloom.graph.compress.BvOptions;
import dev.bitloom.graph.labels.LabelCodec;
import dev.bitloom.graph.labels.LabelledBvGraph;
import dev.bitloom.graph.sort.BuildOptions;
import dev.bitloom.graph.sort.GraphBuilder;
import dev.bitloom.graph.transform.Transforms;
import dev.bitloom.graph.verify.Verifier;
import dev.bitloom.graph.view.NodeSet;
import dev.bitloom.graph.view.Subgraph;
import dev.bitloom.model.Endianness;
import dev.bitloom.tests.support.Exhaustive;
import dev.bitloom.tests.support.Graphs;
import dev.bitloom.tests.support.WebGraphPeer;
import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class GraphStoreTest {
  private static final BvOptions FORCE = BvOptions.DEFAULT.withOverwrite(true);
  private static final BuildOptions BUILD = BuildOptions.DEFAULT.withCompression(FORCE);
  private static final Kind FULL = Kind.LABELLED_AND_NAMED;

  @TempDir Path dir;

  private Path at(String name) {
    return dir.resolve(name);
  }

  private static void assertRefused(Class<? extends Exception> type, Executable call, String text) {
    String message = assertThrows(type, call).getMessage();
    assertTrue(message.contains(text), message);
  }

  private void copyAll(String from, String to) throws IOException {
    for (String name : listing(dir)) {
      if (name.startsWith(from)) {
        Files.copy(at(name), at(to + name.substring(from.length())));
      }
    }
  }

  private void edit(String name, String pattern, String replacement) throws IOException {
    Files.writeString(at(name), Files.readString(at(name)).replaceAll(pattern, replacement));
  }

  @Test
  void aSecondWriterIsRefusedUntilTheFirstIsClosed() throws IOException {
    Files.createSymbolicLink(at("here"), dir);
    BvGraph open = BvGraph.open(Kind.PLAIN.write(at("g"), OLD));
    try (GraphBuilder first = GraphBuilder.create(at("g"), BUILD)) {
      first.add(0, 0);
      for (String name : List.of("g", "here/g", "./g", "g-underlying")) {
        assertRefused(
            FileSystemException.class,
            () -> BvCompressor.create(at(name), FORCE),
            "is being written");
      }
      assertRefused(
          FileSystemException.class, () -> open.writeOffsets(Progress.NONE), "is being written");
      Kind.PLAIN.write(at("h"), OLD);
      first.finish(1);
      assertEquals("0 0\n", read(at("g")));
    }
    assertEquals(Kind.PLAIN.expected(NEW), read(Kind.PLAIN.write(at("g"), NEW)));
    assertFalse(listing(dir).stream().anyMatch(name -> name.startsWith(".")));
  }

  @Test
  void offsetsAreNotWrittenForAGraphThatHasBeenReplaced() throws IOException {
    LabelledBvGraph old = LabelledBvGraph.open(FULL.write(at("g"), OLD));
    FULL.write(at("g"), NEW);
    assertRefused(FileSystemException.class, old::writeOffsets, "has been replaced");
    assertRefused(
        FileSystemException.class,
        () -> old.underlying().writeOffsets(Progress.NONE),
        "has been replaced");
    assertEquals(List.of(), Verifier.verify(at("g"), Progress.NONE).unchecked());
  }

  @Test
  void aCopyUnderAnotherNameKeepsItsOwnArcs() throws IOException {
    FULL.write(at("hosts"), OLD);
    copyAll("hosts", "backup");
    FULL.write(at("hosts"), NEW);
    assertEquals(FULL.expected(OLD), read(at("backup")));
    assertTrue(
        Verifier.verify(at("backup"), Progress.NONE)
            .unchecked()
            .get(0)
            .contains("set underlyinggraph=backup-underlying"));
    assertRefused(
        FileSystemException.class,
        () -> Kind.PLAIN.write(at("backup-underlying"), NEW),
        "depend on this graph");
    Files.delete(at("backup-underlying.properties"));
    assertRefused(
        MalformedDataException.class,
        () -> read(at("backup")),
        "has been replaced since these labels");
  }

  @Test
  void aCopyWithNoChecksumOfItsGraphIsRefusedOnceThatIsInDoubt() throws IOException {
    FULL.write(at("hosts"), OLD);
    edit("hosts.properties", "crc32c.underlying.*\n", "");
    copyAll("hosts", "backup");
    assertEquals(FULL.expected(OLD), read(at("backup")));
    FULL.write(at("hosts"), NEW);
    assertRefused(
        MalformedDataException.class,
        () -> read(at("backup")),
        "set this key to backup-underlying");
    edit("backup.properties", "hosts-", "backup-");
    assertEquals(FULL.expected(OLD), read(at("backup")));
  }

  @Test
  void labelsNoticeAGraphThatAPeerHasReplaced() throws IOException {
    FULL.write(at("g"), OLD);
    WebGraphPeer.store(new long[][] {{1}, {2}, {0}}, at("g-underlying"));
    assertEquals(FULL.expected(OLD), read(at("g")));
    WebGraphPeer.store(new long[][] {{2}, {0}, {1}}, at("g-underlying"));
    assertRefused(MalformedDataException.class, () -> read(at("g")), "has been replaced");
  }

  @ParameterizedTest
  @ValueSource(strings = {"lab-underlying", "base"})
  void aGraphUnderLabelsIsKnownHoweverTheyNameIt(String name) throws IOException {
    Files.createSymbolicLink(at("here"), dir);
    Kind.PLAIN.write(at(name), OLD);
    Files.write(at("lab.labels"), new byte[] {1, 2, 3});
    Files.writeString(
        at("lab.properties"),
        "graphclass="
            + Layer.LABELLED_CLASS
            + "\nunderlyinggraph="
            + at("here/" + name)
            + "\nlabelspec="
            + LabelCodec.fixedWidth("w", 8).spec());
    assertRefused(
        FileSystemException.class, () -> Kind.PLAIN.write(at(name), NEW), "the labels of");
    Graph other = Graphs.of(new long[][] {{0}, {1}, {2}});
    assertRefused(
        FileSystemException.class,
        () -> BvCompressor.compress(other, at(name), FORCE),
        "the labels of");
    if (name.equals("base")) {
      BvCompressor.compress(BvGraph.open(at(name)), at(name), FORCE.withWindowSize(0));
    }
    assertEquals("0 1 1\n1 2 2\n2 0 3\n", read(at("lab")));
  }

  @Test
  void aGraphWrittenOverItsOwnLabelsKeepsThemUnlessTheyWereLeftOut() throws IOException {
    Path graph = FULL.write(at("g"), OLD);
    BvCompressor.compress(BvGraph.open(graph), graph, FORCE.withEndianness(Endianness.LITTLE));
    assertEquals(FULL.expected(OLD), read(graph));
    Transforms.transpose(BvGraph.open(graph), graph, BUILD);
    assertEquals("v1-0 v1-2 7\nv1-1 v1-0 10\nv1-2 v1-1 7\n", read(graph));
    Transforms.transpose(BvGraph.open(graph), graph, BUILD);
    try (BvCompressor byHand = BvCompressor.create(graph, FORCE)) {
      assertRefused(
          IllegalArgumentException.class,
          () -> byHand.add(BvGraph.open(graph)),
          "would delete the labels");
    }
    assertEquals(graph, BvGraph.open(graph).givenBasename());
    BvCompressor.compress(LabelledBvGraph.open(graph).underlying(), graph, FORCE);
    assertEquals(Kind.NAMED.expected(OLD), read(graph));
  }

  @Test
  void aViewOrAHandMadeCopyLosesNothingInPlace() throws IOException {
    Graph view = Subgraph.of(BvGraph.open(FULL.write(at("g"), OLD)), NodeSet.of(3, 0, 1));
    assertRefused(
        IllegalArgumentException.class,
        () -> BvCompressor.compress(view, at("g"), FORCE),
        "would delete the labels");
    assertRefused(
        IllegalArgumentException.class,
        () -> Transforms.transpose(view, at("g"), BUILD),
        "would delete the labels");
    Graph named = BvGraph.open(Kind.NAMED.write(at("n"), OLD));
    try (BvCompressor byHand = BvCompressor.create(at("n"), FORCE)) {
      byHand.add(named);
      byHand.finish();
    }
    assertEquals(Kind.NAMED.expected(OLD), read(at("n")));
  }

  @Test
  void aGraphThatOnlyHasTheNameOfAnUnderlyingOneIsKept() throws IOException {
    FULL.write(at("g-underlying"), OLD);
    assertRefused(FileSystemException.class, () -> FULL.write(at("g"), NEW), "of its own");
    assertEquals(FULL.expected(OLD), read(at("g-underlying")));
  }

  @Test
  void replacingACopyRemovesTheGraphThatCameAlong() throws IOException {
    FULL.write(at("hosts"), OLD);
    copyAll("hosts", "g");
    Kind.PLAIN.write(at("g"), NEW);
    assertEquals(
        Kind.PLAIN.files(), listing(dir).stream().filter(name -> name.startsWith("g")).toList());
    assertEquals(FULL.expected(OLD), read(at("hosts")));
  }

  @Test
  void aSubgraphKeepsLabelsAndNames() throws IOException {
    Graph view = Subgraph.of(LabelledBvGraph.open(FULL.write(at("g"), NEW)), NodeSet.of(3, 0, 2));
    BvCompressor.compress(view, at("part"), FORCE);
    assertEquals("v2-0 v2-2 20\n", read(at("part")));
  }

  @ParameterizedTest
  @ValueSource(strings = {".ef", ".dcf", ".obl"})
  void aPeersCacheGoesOnlyWithLeaveToOverwrite(String cache) throws IOException {
    Path notes = Files.writeString(at("g" + cache), "my notes");
    Graph graph = Graphs.of(new long[1][0]);
    assertRefused(
        FileAlreadyExistsException.class,
        () -> BvCompressor.compress(graph, at("g"), BvOptions.DEFAULT),
        cache);
    assertEquals("my notes", Files.readString(notes));
    BvCompressor.compress(graph, at("g"), FORCE);
    assertEquals(Kind.PLAIN.files(), listing(dir));
  }

  @ParameterizedTest
  @ValueSource(strings = {"rw-------", "rw-rw----", "r--r--r--"})
  @DisabledOnOs(OS.WINDOWS)
  void everyNewFileHasTheModeOfTheOldGraph(String mode) throws IOException {
    Kind.PLAIN.write(at("g"), OLD);
    for (String name : listing(dir)) {
      Files.setPosixFilePermissions(at(name), PosixFilePermissions.fromString(mode));
    }
    FULL.write(at("g"), NEW);
    Files.delete(at("g-underlying.offsets"));
    BvGraph.open(at("g")).writeOffsets(Progress.NONE);
    for (String name : FULL.files()) {
      assertEquals(
          mode, PosixFilePermissions.toString(Files.getPosixFilePermissions(at(name))), name);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {" g", "\tg", "g ", "a=b:c", "#g", "g.names", "g-underlying"})
  void anyBasenameOpensAndIsReplacedWhole(String name) throws IOException {
    assertEquals(FULL.expected(OLD), read(FULL.write(at(name), OLD)));
    Kind.PLAIN.write(at(name), NEW);
    assertEquals(4, listing(dir).size(), listing(dir).toString());
  }

  @Test
  @Exhaustive
  void noFlippedBitInThePropertiesLosesAnythingUnnoticed() throws IOException {
    Path graph = FULL.write(at("g"), OLD);
    byte[] whole = Files.readAllBytes(at("g.properties"));
    int noticed = 0;
    for (int bit = 0; bit < whole.length * Byte.SIZE; bit++) {
      byte[] flipped = whole.clone();
      flipped[bit / Byte.SIZE] ^= (byte) (1 << bit % Byte.SIZE);
      Files.write(at("g.properties"), flipped);
      try {
        Verifier.Report report = Verifier.verify(graph, Progress.NONE);
        if (report.unchecked().stream().anyMatch(gap -> gap.contains("not decoded"))) {
          continue;
        }
      } catch (MalformedDataException | FileSystemException e) {
        noticed++;
        continue;
      }
      assertEquals(FULL.expected(OLD), read(graph), new String(flipped, UTF_8));
    }
    assertTrue(noticed > whole.length);
    Files.write(at("g.properties"), whole);
    edit("g.properties", "namesversion", "namesversiom");
    assertEquals(FULL.expected(OLD), read(graph));
    assertRefused(
        MalformedDataException.class, () -> Verifier.verify(graph, Progress.NONE), "namesversion");
  }

  @Test
  void recordsThatDoNotStartWhereTheOffsetsSayAreRefused() throws IOException {
    Path graph = Kind.PLAIN.write(at("g"), OLD);
    Files.writeString(
        at("g.graph"), "\u00FF" + Files.readString(at("g.graph"), ISO_8859_1), ISO_8859_1);
    StandardBigEndianReader old =
        new StandardBigEndianReader(BitSource.of(Files.readAllBytes(at("g.offsets"))));
    StandardBigEndianWriter shifted = new StandardBigEndianWriter();
    for (int node = 0; node <= 3; node++) {
      shifted.writeGamma(old.readGamma() + (node == 0 ? Byte.SIZE : 0));
    }
    Files.write(at("g.offsets"), shifted.toByteArray());
    assertRefused(
        MalformedDataException.class,
        () -> BvGraph.open(graph).cursor().seek(0),
        "the first offset is not 0");
    assertRefused(
        MalformedDataException.class,
        () -> BvGraph.open(graph).writeOffsets(Progress.NONE),
        "0 arcs");
    Files.delete(at("g.offsets"));
    NodeCursor cursor = BvGraph.open(graph).cursor();
    assertRefused(
        MalformedDataException.class, () -> LongStream.range(0, 3).forEach(cursor::seek), "0 arcs");
  }
}
