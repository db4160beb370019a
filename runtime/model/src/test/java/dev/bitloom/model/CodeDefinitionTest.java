package dev.bitloom.model;

import static dev.bitloom.model.PrimitiveCode.UNARY;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.bitloom.tests.support.RandomCodes;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CodeDefinitionTest {
  @Test
  void textReadsBackAsTheSameCode() {
    for (CodeDefinition code : new RandomCodes(1, 2000).codes.values()) {
      CodeDefinition parsed = CodeDefinition.parse(code.toString());
      assertEquals(code, parsed);
      assertEquals(code.hashCode(), parsed.hashCode());
    }
  }

  @Test
  void eachClassOfCodeHasAKindOfItsOwn() {
    Map<Class<?>, CodeKind> kinds = new HashMap<>();
    new RandomCodes(1, 2000, true)
        .codes
        .values()
        .forEach(code -> kinds.put(code.getClass(), CodeKind.of(code)));
    assertEquals(Set.of(CodeDefinition.class.getPermittedSubclasses()), kinds.keySet());
    assertEquals(List.of(CodeKind.values()), kinds.values().stream().sorted().toList());
  }

  @Test
  void damagedTextIsParsedOrRefused() {
    Random random = new Random(2);
    int refused = 0;
    for (CodeDefinition code : new RandomCodes(2, 2000).codes.values()) {
      StringBuilder text = new StringBuilder(code.toString());
      text.setCharAt(random.nextInt(text.length()), "()[],09 -x".charAt(random.nextInt(10)));
      try {
        CodeDefinition parsed = CodeDefinition.parse(text.toString());
        assertEquals(parsed, CodeDefinition.parse(parsed.toString()));
      } catch (IllegalArgumentException e) {
        refused++;
      }
    }
    assertTrue(refused > 1000 && refused < 2000, "refused " + refused);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          zeta(1)                      | gamma                      | 9223372036854775806
          ' zeta ( 03 ) '              | zeta(3)                    | 9223372036854775806
          zeta(4)                      | zeta(4)                    | 1152921504606846974
          buckets(unary,[1,2,4],2)     | gamma                      | 9223372036854775806
          shiftedGamma                 | shiftedGamma               | 9223372036854775807
          golomb(4)                    | rice(2)                    | 9223372036854775807
          golomb(10)                   | golomb(10)                 | 9223372036854775799
          golomb(0)                    | minimalBinary(1)           | 0
          pi(2)                        | pi(2)                      | 9223372036854775806
          buckets(table(1,1),[3,5],7)  | buckets(table(1,1),[3,5],7) | 7
          """)
  void codesHaveTheirUsualNameAndRange(String text, String name, long largest) {
    assertEquals(name, CodeDefinition.parse(text).toString());
    assertEquals(largest, CodeDefinition.parse(text).maxValue());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          ''                                        | no code ""
          zeta                                      | zeta needs a parameter
          zeta(0)                                   | from 1 to 62, not 0
          rice(63)                                  | from 0 to 62, not 63
          gamma(2)                                  | expected the end at character 6
          golomb(9223372036854775808)               | a number from 0 to 2^63 - 1
          minimalBinary(0)                          | the bound must be at least 1
          table(1,1,1)                              | Kraft
          table(57)                                 | from 0 to 56, not 57
          buckets(unary,[0],1)                      | size must be at least 1
          buckets(unary,[1],0)                      | growth must be at least 1
          buckets(unary,[9223372036854775807,2],1)  | more than 2^63
          buckets(buckets(buckets(delta,[1],1),[1],1),[1],1) | stacked 4 deep
          """)
  void badTextIsRefusedWithItsCause(String text, String cause) {
    assertRefused(text, cause);
  }

  @Test
  void limitsAreExact() {
    assertEquals(4095, new TableCode(Collections.nCopies(4096, 12)).maxValue());
    assertRefused("table(" + "13,".repeat(4096) + "13)", "at most 4096 numbers");
    assertEquals(320, new BucketCode(UNARY, Collections.nCopies(320, 3L), 2).sizes().size());
    assertRefused("buckets(unary,[" + "3,".repeat(320) + "3],2)", "at most 320 numbers");
    assertRefused("buckets(".repeat(100_000), "stacked less deeply");
  }

  @Test
  void droppingImpliedSizesChangesNoBucket() {
    Random random = new Random(3);
    for (int i = 0; i < 2000; i++) {
      List<Long> sizes = random.longs(1 + random.nextInt(5), 1, 5).boxed().toList();
      long growth = 1 + random.nextInt(3);
      BucketCode code = new BucketCode(UNARY, sizes, growth);
      long size = 0;
      for (int bucket = 0; bucket < 8; bucket++) {
        size = bucket < sizes.size() ? sizes.get(bucket) : size * growth;
        assertEquals(size, code.size(bucket), sizes + " " + growth);
      }
    }
  }

  @Test
  void tableCodewordsAreCanonical() {
    assertArrayEquals(
        new long[] {0b110, 0b0, 0b111, 0b10}, new TableCode(List.of(3, 1, 3, 2)).codewords());
  }

  private static void assertRefused(String text, String cause) {
    String message =
        assertThrows(IllegalArgumentException.class, () -> CodeDefinition.parse(text)).getMessage();
    assertTrue(message.contains(cause), message);
  }
}
