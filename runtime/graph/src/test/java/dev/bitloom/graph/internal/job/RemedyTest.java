package dev.bitloom.graph.internal.job;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RemedyTest {
  @Test
  void theCallsThatMessagesAdviseCompile(@TempDir Path dir) throws IOException {
    String calls =
        Stream.of(
                Remedy.NAMES.with(),
                Remedy.NODES.with(1L << 40),
                Remedy.HEADER_ROWS.with(1),
                Remedy.FORMAT.with("ARCS"),
                Remedy.COLUMNS.with(1, 2, 3),
                Remedy.SEPARATOR.with("::"),
                Remedy.ENCODING.with("windows-1252"),
                Remedy.NO_QUOTES.with(),
                Remedy.NO_COMMENTS.with(),
                Remedy.UNDIRECTED.with(),
                Remedy.BIPARTITE.with(),
                Remedy.VERTEX_COLUMNS.with(1, 2),
                Remedy.STRICT.with(),
                Remedy.WEIGHTS.with("COLUMN"),
                Remedy.MAX_REF.with(3))
            .map(
                advice ->
                    advice
                            .inJava()
                            .replaceFirst("^TextImport", "new TextImport()")
                            .replaceFirst("^BvOptions", "BvOptions.DEFAULT")
                        + ";")
            .collect(Collectors.joining());
    Path source =
        Files.writeString(
            dir.resolve("Advised.java"),
            "import dev.bitloom.graph.text.*; import dev.bitloom.graph.compress.*; import java.nio.charset.*; class Advised {{"
                + calls
                + "}}");
    ByteArrayOutputStream errors = new ByteArrayOutputStream();
    int status =
        ToolProvider.getSystemJavaCompiler()
            .run(
                null,
                errors,
                errors,
                "-proc:none",
                "-cp",
                System.getProperty("java.class.path"),
                source.toString());
    assertEquals(0, status, errors::toString);
  }
}
