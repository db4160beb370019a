package dev.bitloom.tests.records;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.bitloom.bits.BitReader;
import dev.bitloom.bits.BitSource;
import dev.bitloom.bits.BitWriter;
import dev.bitloom.model.Endianness;
import example.formats.Ais;
import example.formats.AisBigEndianReader;
import example.formats.AisBigEndianWriter;
import java.lang.reflect.RecordComponent;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The AIS declarations in examples/formats, against gpsd's decoder on random messages. */
class AisTest {
  private static final Pattern MEMBER =
      Pattern.compile("\"(\\w+)\":(\"(?:\\\\.|[^\"\\\\])*\"|[^,}]+)");

  @TempDir Path dir;

  @ParameterizedTest
  @CsvSource({"1, 168,", "2, 168,", "3, 168,", "18, 168,", "5, 424,", "24, 160, 0", "24, 168, 1"})
  void everyFieldIsWhatGpsdReads(int type, int bits, Integer part) throws Exception {
    Random random = new Random(type);
    StringBuilder sentences = new StringBuilder();
    List<Map<String, String>> ours = new ArrayList<>();
    for (int i = 0; i < 200; i++) {
      BitWriter made = new BitWriter(Endianness.BIG);
      random.ints(bits, 0, 2).forEach(bit -> made.writeBits(bit, 1));
      made.patchBits(0, type, 6);
      if (part != null) {
        // An MMSI that starts with 98 would make gpsd take the dimensions for a mother ship.
        made.patchBits(8, random.nextInt(980_000_000), 30);
        made.patchBits(38, part, 2);
      }
      byte[] bytes = made.toByteArray();
      sentences.append(sentence(bytes));
      Ais.Message message = new AisBigEndianReader(BitSource.of(bytes)).readMessage();
      AisBigEndianWriter out = new AisBigEndianWriter();
      out.writeMessage(message);
      assertArrayEquals(bytes, out.toByteArray());
      Map<String, String> fields = new TreeMap<>(Map.of("type", "" + type));
      addFields(message, fields);
      ours.add(fields);
    }
    String json =
        Programs.run(dir, sentences.toString().getBytes(), "gpsdecode --unscaled --split24");
    List<String> theirs = json.lines().toList();
    assertEquals(ours.size(), theirs.size());
    for (int i = 0; i < ours.size(); i++) {
      assertEquals(fields(theirs.get(i)), ours.get(i));
    }
  }

  private static String sentence(byte[] message) {
    BitReader in =
        new BitReader(BitSource.of(Arrays.copyOf(message, message.length + 1)), Endianness.BIG);
    StringBuilder text = new StringBuilder("AIVDM,1,1,,A,");
    while (in.position() < 8 * message.length) {
      long six = in.readBits(6);
      text.append((char) (six + (six < 40 ? 48 : 56)));
    }
    text.append(',').append(in.position() - 8 * message.length);
    return "!%s*%02X\n".formatted(text, text.chars().reduce(0, (a, b) -> a ^ b));
  }

  /** Adds the components under gpsd's names, but for those that it does not print. */
  private static void addFields(Object record, Map<String, String> fields) throws Exception {
    for (RecordComponent component : record.getClass().getRecordComponents()) {
      Object value = component.getAccessor().invoke(record);
      String name =
          component
              .getName()
              .toLowerCase(Locale.ROOT)
              .replace("carriersense", "cs")
              .replace("message", "msg");
      if (value instanceof Ais.Eta eta) {
        fields.put(
            name,
            "%02d-%02dT%02d:%02dZ".formatted(eta.month(), eta.day(), eta.hour(), eta.minute()));
      } else if (value instanceof Record) {
        addFields(value, fields);
      } else if (!name.matches("spare|assigned")) {
        fields.put(name, value instanceof byte[] text ? Ais.text(text) : value.toString());
      }
    }
  }

  private static Map<String, String> fields(String json) {
    Map<String, String> fields = new TreeMap<>();
    MEMBER
        .matcher(json)
        .results()
        .filter(member -> !member.group(1).matches("class|device|scaled|part|.*_text"))
        .forEach(
            member ->
                fields.put(
                    member.group(1).replace("_", ""),
                    member.group(2).replaceAll("^\"|\"$|\\\\(.)", "$1")));
    // gpsd reads on through the model and the serial number, as older editions had it.
    fields.computeIfPresent(
        "vendorid", (name, id) -> id.substring(0, Math.min(3, id.length())).stripTrailing());
    return fields;
  }
}
