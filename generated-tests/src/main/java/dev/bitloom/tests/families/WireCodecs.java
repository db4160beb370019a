package dev.bitloom.tests.families;

import dev.bitloom.Code;
import dev.bitloom.CodecFamily;

/** The codes of docs/recipes.md, and one of each other shape. */
@CodecFamily(
    name = "Wire",
    include = {"leb128", "fibonacci", "unaryOnes", "bits(12)", "bits(64)", "uint64", "vlq"},
    codes = {
      @Code(name = "varint", alias = "leb128"),
      @Code(name = "sint64", alias = "leb128", sign = Code.Sign.NEGATIVE_FIRST),
      @Code(name = "vInt", alias = "leb128"),
      @Code(
          name = "quic",
          selector = "bits(2)",
          widths = {6, 14, 30, 62}),
      @Code(name = "ue", alias = "gamma"),
      @Code(name = "se", alias = "gamma", sign = Code.Sign.POSITIVE_FIRST),
      @Code(name = "residual", alias = "rice(11)", sign = Code.Sign.NEGATIVE_FIRST),
      @Code(name = "bip158", selector = "unaryOnes", sizes = 1 << 19),
      @Code(name = "bip158Example", selector = "unaryOnes", sizes = 4),
      @Code(
          name = "fixed",
          lengths = {
            8, 8, 8, 8, 8, 8, 8, 8, 8, 8, 8, 8, 8, 8, 8, 8, 8, 8, 8, 8, 8, 8, 8, 8, 8, 8, 8, 8, 8,
            8, 8, 8, 8, 8, 8, 8, 8, 8, 8, 8, 8, 8, 8, 8, 8, 8, 8, 8, 8, 8, 8, 8, 8, 8, 8, 8, 8, 8,
            8, 8, 8, 8, 8, 8, 8, 8, 8, 8, 8, 8, 8, 8, 8, 8, 8, 8, 8, 8, 8, 8, 8, 8, 8, 8, 8, 8, 8,
            8, 8, 8, 8, 8, 8, 8, 8, 8, 8, 8, 8, 8, 8, 8, 8, 8, 8, 8, 8, 8, 8, 8, 8, 8, 8, 8, 8, 8,
            8, 8, 8, 8, 8, 8, 8, 8, 8, 8, 8, 8, 8, 8, 8, 8, 8, 8, 8, 8, 8, 8, 8, 8, 8, 8, 8, 8, 9,
            9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9,
            9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9,
            9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9,
            9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 7, 7, 7, 7, 7,
            7, 7, 7, 7, 7, 7, 7, 7, 7, 7, 7, 7, 7, 7, 7, 7, 7, 7, 7, 8, 8, 8, 8, 8, 8, 8, 8
          }),
      @Code(
          name = "slot",
          lengths = {
            5, 5, 5, 5, 5, 5, 5, 5, 5, 5, 5, 5, 5, 5, 5, 5, 5, 5, 5, 5, 5, 5, 5, 5, 5, 5, 5, 5, 5, 5
          }),
      @Code(
          name = "distance",
          selector = "slot",
          sizes = {
            1, 1, 1, 1, 2, 2, 4, 4, 8, 8, 16, 16, 32, 32, 64, 64, 128, 128, 256, 256, 512, 512,
            1024, 1024, 2048, 2048, 4096, 4096, 8192, 8192
          }),
      @Code(
          name = "literal",
          lengths = {2, 0, 1, 2}),
      @Code(
          name = "vlc",
          codewords = {"11", "011", "", "0011"})
    },
    trace = true,
    tests = true)
interface WireCodecs {}
