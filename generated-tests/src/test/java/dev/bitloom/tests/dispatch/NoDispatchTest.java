package dev.bitloom.tests.dispatch;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.lang.reflect.Modifier;
import java.util.List;
import java.util.function.LongSupplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class NoDispatchTest {
  private static final String HOT = "(read|write|skip|peek|copy|align|cost)([A-Z].*)?|.*Length";

  @ParameterizedTest
  @ValueSource(
      strings = {
        "codecs.Standard",
        "codecs.Zeta2",
        "codecs.Zeta4",
        "codecs.Zeta5",
        "codecs.Pi2",
        "codecs.Delta",
        "tests.families.Web"
      })
  void generatedClassesAndTheirHelpersMakeOnlyDirectCalls(String family) throws Exception {
    String prefix = "dev.bitloom." + family;
    assertEquals(List.of(), new DispatchAudit(Class.forName(prefix + "Family"), HOT).findings());
    for (String order : List.of("BigEndian", "LittleEndian")) {
      for (String kind : List.of("Reader", "Writer", "BvDecoder", "BvEncoder")) {
        Class<?> type = Class.forName(prefix + order + kind);
        assertTrue(Modifier.isFinal(type.getModifiers()));
        DispatchAudit audit = new DispatchAudit(type, HOT);
        assertEquals(List.of(), audit.findings());
        assertTrue(
            audit.reached(
                "Words." + (kind.matches("Writer|BvEncoder") ? "append" : "load") + order));
      }
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"BigEndianReader", "LittleEndianReader", "BigEndianWriter", "LittleEndianWriter"})
  void soDoTheCodesOfOtherFormats(String kind) throws Exception {
    Class<?> type = Class.forName("dev.bitloom.tests.families.Wire" + kind);
    assertTrue(Modifier.isFinal(type.getModifiers()) && type.getSuperclass().isSealed());
    assertEquals(List.of(), new DispatchAudit(type, HOT).findings());
  }

  @ParameterizedTest
  @ValueSource(strings = {"BigEndianBvDecoder", "LittleEndianBvDecoder", "BvEncoder"})
  void soDoTheGeneralAndTheCompactClasses(String kind) throws Exception {
    assertEquals(
        List.of(),
        new DispatchAudit(Class.forName("dev.bitloom.bv.Compact" + kind), HOT).findings());
    DispatchAudit audit = new DispatchAudit(Class.forName("dev.bitloom.bv.General" + kind), HOT);
    assertEquals(List.of(), audit.findings());
    assertTrue(audit.reached(kind.endsWith("Decoder") ? "WordCode.decode" : "WordCode.encode"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"BigEndianReader", "LittleEndianReader", "BigEndianWriter", "LittleEndianWriter"})
  void soDoRecordsButForTheirListsAndTheUsersOwnCode(String kind) throws Exception {
    DispatchAudit audit =
        new DispatchAudit(Class.forName("dev.bitloom.tests.families.Shapes" + kind), HOT);
    String allowed =
        ".*Writer.put_.* java/util/(List|Iterator)\\..*|.*Range.(read|write)Within: .*";
    assertEquals(
        List.of(), audit.findings().stream().filter(each -> !each.matches(allowed)).toList());
    assertTrue(audit.reached(kind.endsWith("Reader") ? "FieldReader.text" : "Range.writeWithin"));
  }

  @Test
  void theAuditFindsDispatchBehindHelpers() {
    String here = "dev/bitloom/tests/dispatch/NoDispatchTest$";
    assertEquals(
        List.of(
            here
                + "Dispatching.readDirectly: interface call to java/util/function/LongSupplier.getAsLong",
            here + "Helper.next: overridable call to " + here + "Helper.overridable"),
        new DispatchAudit(Dispatching.class, HOT).findings());
  }

  static final class Dispatching {
    long readDirectly(LongSupplier code) {
      return code.getAsLong();
    }

    long readThroughHelper(Helper helper) {
      return helper.next();
    }
  }

  static class Helper {
    final long next() {
      return overridable();
    }

    long overridable() {
      return 1;
    }
  }
}
