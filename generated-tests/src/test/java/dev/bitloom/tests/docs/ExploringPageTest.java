package dev.bitloom.tests.docs;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.bitloom.tests.support.Cli;
import dev.bitloom.tests.support.Shared;
import dev.bitloom.tests.support.WebGraphPeer;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs every command of docs/exploring.md, on a download as WebGraph writes it. */
class ExploringPageTest {
  private static final String VERTICES =
      "0\tcom.shop\t3\n1\tedu.lab\t1\n2\tnet.blog\t1\n3\torg.example\t2\n";

  @TempDir Path dir;

  @Test
  void eachCommandGivesItsAnswer() throws IOException {
    WebGraphPeer.store(new long[][] {{1, 3}, {}, {1, 3}, {2}}, dir.resolve("web"));
    WebGraphPeer.store(new long[][] {{}, {0, 2}, {3}, {0, 2}}, dir.resolve("web-t"));
    try (OutputStream out =
        new GZIPOutputStream(Files.newOutputStream(dir.resolve("vertices.txt.gz")))) {
      out.write(VERTICES.getBytes(UTF_8));
    }
    Files.writeString(dir.resolve("hosts.txt"), "org.example\n");
    Files.writeString(dir.resolve("june.txt"), "com.shop\tedu.lab\nio.new\tcom.shop\n");
    Cli.runIn(dir, "compress @june.txt @june --names").ok();
    String printed =
        Files.readAllLines(Shared.root().resolve("docs/exploring.md")).stream()
            .filter(line -> line.startsWith("bitloom "))
            .map(
                line ->
                    line.replaceAll(
                        " (web(-t)?|ego|june|both|fresh|\\w+\\.txt(\\.gz)?)\\b", " @$1"))
            .map(line -> Cli.runIn(dir, line.substring("bitloom ".length())).ok())
            .collect(Collectors.joining());
    assertEquals(
        """
        com.shop org.example
        net.blog org.example
        com.shop 0
        org.example 1
        net.blog 2
        net.blog org.example
        org.example net.blog
        edu.lab
        org.example
        org.example net.blog
        - com.shop org.example
        - net.blog edu.lab
        - net.blog org.example
        - org.example net.blog
        + io.new com.shop
        """,
        printed.replace('\t', ' '));
    assertEquals(6, Cli.runIn(dir, "export @both").ok().lines().count());
    assertEquals("io.new\tcom.shop\n", Cli.runIn(dir, "export @fresh --names").ok());
  }
}
