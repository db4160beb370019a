package dev.bitloom.webgraph;

import dev.bitloom.graph.Graph;
import dev.bitloom.graph.Layout;
import dev.bitloom.graph.compress.BvCompressor;
import dev.bitloom.graph.compress.BvOptions;
import dev.bitloom.graph.compress.CodeTuner;
import dev.bitloom.model.Endianness;
import java.io.IOException;
import java.nio.file.Path;

/** The kinds of files that WebGraph cannot read by itself. */
enum Stored {
  LITTLE_ENDIAN,
  FITTED,
  COMPACT;

  String write(Graph graph, Path basename) throws IOException {
    BvOptions plain = BvOptions.DEFAULT;
    BvOptions options =
        switch (this) {
          case LITTLE_ENDIAN -> plain.withEndianness(Endianness.LITTLE);
          case FITTED -> plain.withCodes(CodeTuner.measure(graph, plain).bestCodes());
          case COMPACT -> plain.withLayout(Layout.COMPACT);
        };
    BvCompressor.compress(graph, basename, options);
    return basename.toString();
  }
}
