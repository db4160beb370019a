package dev.bitloom.cli;

import dev.bitloom.graph.job.Heap;
import dev.bitloom.graph.message.Remedy;
import java.util.Locale;

/** Puts the command line's options into the library's advice. */
final class Flags {
  private Flags() {}

  static String into(String message) {
    return Remedy.reword(message, Flags::flag)
        .replace(Heap.ENLARGE, "give Java more, as in JAVA_OPTS=-Xmx");
  }

  private static String flag(Remedy remedy, String argument) {
    String flag =
        switch (remedy) {
          case IMPORT -> "`bitloom compress`";
          case NAMES -> "--names";
          case NODES -> "--nodes";
          case HEADER_ROWS -> "--header";
          case FORMAT -> "--format";
          case COLUMNS -> "--columns";
          case SEPARATOR -> "--separator";
          case ENCODING -> "--encoding";
          case NO_QUOTES -> "--no-quotes";
          case NO_COMMENTS -> "--no-comments";
          case UNDIRECTED -> "--undirected";
          case BIPARTITE -> "--bipartite";
          case VERTICES -> "--vertices";
          case WEIGHTS -> "--weights";
          case MERGE -> "--merge";
          case NO_LABELS -> "--no-labels";
          case MAX_REF -> "--max-ref";
          case TEMP_DIR -> "--temp-dir";
          case INDEX -> "`bitloom index`";
          case REINDEX -> "`bitloom index --force`";
        };
    return argument.isEmpty() ? flag : flag + " " + argument.toLowerCase(Locale.ROOT);
  }
}
