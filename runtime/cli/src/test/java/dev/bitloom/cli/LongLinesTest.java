package dev.bitloom.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.bitloom.tests.support.Cli;
import dev.bitloom.tests.support.Exhaustive;
import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A long line among the first ones changes nothing about how the others are read. */
class LongLinesTest extends Workspace {
  /** Ends a line at each slash, and makes 1.2 MB of each tilde and underscore. */
  private static String text(String sketch) {
    return sketch
        .replace("/", "\n")
        .replace("_", " ".repeat(1_200_000))
        .replace("~", "x".repeat(1_200_000));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "~/0 1/1 2/ | --header 1",
        "~/0,1/1,2/ | ''",
        "~/~/~/a/b/c/d/7 7/0,1/1,2/ | --header 8",
        "a b/# ~/0 1/1 2/ | --header 1",
        "~/dst,src/1,0/2,1/ | ''",
        "~/a,b/_/1,0/2,1/ | --columns b,a",
        "# ~/src,dst/# ~/0,1/1,2/ | --names",
        "0_1/1 2/ | ''",
        "% ~/*Vertices 3/*Arcs/1 2/2 3/ | ''",
        "_/p sp 3 2/a 1 2 1/a 2 3 1/ | ''"
      })
  @Exhaustive(except = {1, 2})
  void inArcs(String sketch, String options) throws IOException {
    compressFile("in", text(sketch), options).ok();
    assertEquals("0 1;1 2;", arcs("g"));
  }

  @Test
  void inVerticesAndPreferences() throws IOException {
    Object vertices = write("v", text("# ~/id,name/0,a/1,b/"));
    compress("0 1\n", "--vertices", vertices).ok();
    assertEquals("a b;", arcs("g", "--names"));
    Object weights = write("p", text("node,weight/# ~/1,3/"));
    assertEquals("0\t0.0\n1\t1.0\n", Cli.run("pagerank", at("g"), "--preference", weights).ok());
  }

  @Test
  @Exhaustive
  void aHeaderTooLargeToKeepIsRefused() {
    compress(text("~/".repeat(30) + "0 1/"), "--header", 30).fails(1, "no arc starts within");
  }
}
