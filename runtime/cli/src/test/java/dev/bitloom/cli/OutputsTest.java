package dev.bitloom.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.bitloom.bits.MalformedDataException;
import dev.bitloom.graph.sort.BuildOptions;
import dev.bitloom.graph.text.TextImport;
import dev.bitloom.tests.support.Cli;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Arrays;
import java.util.List;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Every option that names an output obeys the same rules. */
class OutputsTest extends Workspace {
  private static final String ARCS = "0 1;1 2;2 0;";

  @BeforeEach
  void writeGraph() {
    compress("0 1\n1 2\n2 0\n").ok();
  }

  private Object[] command(String template, Object file) {
    return Arrays.stream(template.split(" "))
        .map(
            word ->
                switch (word) {
                  case "FILE" -> file;
                  case "G" -> at("g");
                  case "OUT" -> at("out");
                  default -> word;
                })
        .toArray();
  }

  static List<String> templates() {
    return List.of(
        "export G FILE --force",
        "distances G --plot FILE --force",
        "distances G --centralities FILE --force",
        "permute G OUT --save-permutation FILE --force");
  }

  @ParameterizedTest
  @MethodSource("templates")
  void theInputGraphIsNeverOverwritten(String template) throws IOException {
    Files.createSymbolicLink(at("link"), at("g.offsets"));
    Files.createSymbolicLink(at("dangling"), at("g.ef"));
    Files.createSymbolicLink(at("here"), dir);
    for (String name : List.of("g.graph", "g.properties", "link", "dangling", "here/g.graph")) {
      Cli.run(command(template, at(name))).fails(1, "the graph's own files");
    }
    assertEquals(ARCS, arcs("g"));
  }

  @ParameterizedTest
  @MethodSource("templates")
  @DisabledOnOs(OS.WINDOWS)
  void gzipLinksAndModesAreHonoured(String template) throws IOException {
    Cli.run(command(template, at("plain"))).ok();
    Files.setPosixFilePermissions(
        write("target", "old"), PosixFilePermissions.fromString("rw-------"));
    Files.createSymbolicLink(at("link.gz"), Path.of("target"));
    Cli.run(command(template, at("link.gz"))).ok();
    assertTrue(Files.isSymbolicLink(at("link.gz")));
    assertEquals(
        "rw-------", PosixFilePermissions.toString(Files.getPosixFilePermissions(at("target"))));
    try (InputStream in = new GZIPInputStream(Files.newInputStream(at("target")))) {
      assertArrayEquals(Files.readAllBytes(at("plain")), in.readAllBytes());
    }
  }

  @Test
  void twoOutputsCannotShareAFile() throws IOException {
    Files.createSymbolicLink(at("link"), at("plot"));
    Cli.run("distances", at("g"), "--plot", at("plot"), "--centralities", at("link"), "--force")
        .fails(2, "its own file");
    Cli.run("permute", at("g"), at("out"), "--save-permutation", at("out.graph"))
        .fails(1, "one of the files of");
    assertFalse(Files.exists(at("out.graph")));
  }

  @Test
  void aClosedPipeDoesNotEndARunThatHasMoreToWrite() {
    OutputStream closed =
        new OutputStream() {
          @Override
          public void write(int value) throws IOException {
            throw new IOException("Broken pipe");
          }
        };
    String[] words = {"permute", at("g").toString(), at("p").toString(), "--save-permutation", "-"};
    assertEquals(
        0, Main.run(InputStream.nullInputStream(), closed, OutputStream.nullOutputStream(), words));
    assertEquals(ARCS, arcs("p"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"g.labels", "g.names", "g.labeloffsets"})
  void aTextThatOnlyLooksLikeAPartOfAGraphIsText(String name) throws IOException {
    Cli.run("compress", write(name, "5 6\n"), at("out")).ok();
    assertEquals("5 6;", arcs("out"));
  }

  @Test
  void aChangeOfFormatInPlaceIsNoted() {
    compress("0 1\n", "--endianness", "little", "--code", "residuals=delta", "--window", 3).ok();
    Cli run = Cli.run("transpose", at("g"), at("g"), "--force", "--window", 5);
    run.fails(0, "--endianness from little to big", "--code residuals from delta to zeta(3)");
    assertFalse(run.err().contains("--window"), run.err());
    assertFalse(
        Cli.run("transpose", at("g"), at("g"), "--force", "--window", 5).err().contains("changed"));
  }

  @ParameterizedTest
  @CsvSource({
    "compress, g.labels",
    "transpose, g.labels",
    "symmetrize, g.labels",
    "reorder, g.labels",
    "compress, g.names",
    "transpose, g-underlying.graph"
  })
  void damageNeverGetsAChecksumOfItsOwn(String command, String file) throws IOException {
    compress(
            "ant bee 200\nbee cat 100\n",
            "--names",
            "--weights",
            "column",
            "--label-code",
            "fixed(8)")
        .ok();
    byte[] bytes = Files.readAllBytes(at(file));
    int last = bytes.length - 1;
    bytes[
            file.endsWith("names")
                ? new String(bytes, ISO_8859_1).indexOf("cat") + 2
                : file.endsWith("labels") ? 0 : last] ^=
        1;
    Files.write(at(file), bytes);
    Cli.run(command, at("g"), at("h")).fails(1, file, "its checksum is");
    assertFalse(Files.exists(at("h.properties")));
  }

  @Test
  void aReplacementTellsOfLabelsAndNamesThatItDrops() {
    compress("ant bee 2\n", "--names", "--weights", "column").ok();
    assertFalse(Cli.run("transpose", at("g"), at("g"), "--force").err().contains("replaced had"));
    Cli.run("transpose", at("g-underlying"), at("g"), "--force").fails(0, "had labels and names");
  }

  @Test
  void reportsNameTheGraphAsTheUserDid() throws IOException {
    compress("0 1\n", "--weights", "count").ok();
    for (String template :
        List.of("info G", "info G --json", "distances G --json", "distances G --plot FILE")) {
      assertFalse(Cli.run(command(template, at("plot"))).ok().contains("underlying"), template);
    }
    assertTrue(Files.readString(at("plot")).contains("Distances in g<"));
  }

  @Test
  void whatWouldMisleadWebgraphRsIsWarnedOf() throws IOException {
    Cli.run("transpose", at("g"), at("g.t")).fails(0, "takes the basename g.t for g");
    write("g-labels.labels", "theirs");
    assertFalse(Cli.run("compress", at("g"), at("g"), "--force").err().contains("warning"));
    compress("0 2\n", "--quiet").fails(0, "warning", "g-labels.*");
    assertEquals("theirs", Files.readString(at("g-labels.labels")));
  }

  @Test
  void rebuildingOffsetsDropsTheCachesMadeOfTheOldOnes() throws IOException {
    write("g.ef", "sound");
    Files.delete(at("g.offsets"));
    Cli.run("index", at("g")).ok();
    assertTrue(Files.exists(at("g.ef")));
    write("g.obl", "stale");
    Cli.run("index", at("g"), "--force").ok();
    assertFalse(Files.exists(at("g.ef")) || Files.exists(at("g.obl")));
  }

  @Test
  void theLibraryAdvisesItsOwnCallsAndTheCommandLineItsFlags() {
    TextImport job =
        new TextImport().stream(new ByteArrayInputStream("0 1\nant bee\n".getBytes(UTF_8)), "text");
    String message =
        assertThrows(
                MalformedDataException.class, () -> job.compress(at("h"), BuildOptions.DEFAULT))
            .getMessage();
    assertTrue(message.endsWith("give TextImport.names()"), message);
    compress("0 1\nant bee\n").fails(1, "give --names");
  }

  @Test
  void labelsWhoseGraphWasDeletedAreWarnedOfWhenItsNameReturns() throws IOException {
    PeerLabels.GAMMA.store(new long[][] {{1}, {0}}, at("lab"));
    for (String part : List.of(".graph", ".offsets", ".properties")) {
      Files.delete(at("arcs" + part));
    }
    Cli.run("compress", write("text", "0 0\n1 1\n"), at("arcs"), "--quiet")
        .fails(0, "warning: the labels of " + at("lab"));
  }
}
