package dev.bitloom.tests.codes;

import static dev.bitloom.model.Endianness.LITTLE;
import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.bitloom.bits.BitReader;
import dev.bitloom.bits.BitSource;
import dev.bitloom.bits.RuntimeCode;
import dev.bitloom.model.TableCode;
import dev.bitloom.tests.families.WireFamily;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.function.LongSupplier;
import java.util.zip.DataFormatException;
import java.util.zip.Deflater;
import java.util.zip.Inflater;
import org.junit.jupiter.api.Test;

/** DEFLATE's Huffman codes (RFC 1951), against the JDK's Deflater and Inflater. */
class DeflateTest {
  private static final int END = 256;
  private static final int[] LENGTH_ORDER = {
    16, 17, 18, 0, 8, 7, 9, 6, 10, 5, 11, 4, 12, 3, 13, 2, 14, 1, 15
  };

  private static byte[] deflated(byte[] text) {
    Deflater deflater = new Deflater(Deflater.BEST_COMPRESSION, true);
    deflater.setInput(text);
    deflater.finish();
    byte[] bytes = new byte[text.length + 100];
    int count = deflater.deflate(bytes);
    deflater.end();
    return Arrays.copyOf(bytes, count);
  }

  private static String inflated(WireFamily.Writer out) throws DataFormatException {
    Inflater inflater = new Inflater(true);
    inflater.setInput(out.toByteArray());
    byte[] text = new byte[100];
    int count = inflater.inflate(text);
    assertTrue(inflater.finished());
    inflater.end();
    return new String(text, 0, count, US_ASCII);
  }

  private static String block(BitReader in, LongSupplier symbols, LongSupplier distances) {
    StringBuilder text = new StringBuilder();
    for (long symbol = symbols.getAsLong(); symbol != END; symbol = symbols.getAsLong()) {
      if (symbol < END) {
        text.append((char) symbol);
        continue;
      }
      int slot = (int) symbol - END - 1;
      int extra = Math.max(0, slot / 4 - 1);
      long length =
          slot == 28 ? 258 : 3 + (slot < 8 ? slot : (4L + slot % 4 << extra) + in.readBits(extra));
      int back = 1 + (int) distances.getAsLong();
      for (long i = 0; i < length; i++) {
        text.append(text.charAt(text.length() - back));
      }
    }
    return text.toString();
  }

  @Test
  void aFixedBlockIsRead() {
    String text = "to be or not to be, to be or not to be: \u00ff";
    WireFamily.Reader in =
        WireFamily.reader(
            BitSource.of(deflated(text.getBytes(StandardCharsets.ISO_8859_1))), LITTLE);
    assertEquals(0b011, in.readBits(3));
    assertEquals(text, block(in, in::readFixed, in::readDistance));
  }

  @Test
  void aFixedBlockIsWritten() throws DataFormatException {
    WireFamily.Writer out = WireFamily.writer(LITTLE);
    out.writeBits(0b011, 3);
    out.writeFixed("abcdefghijkl".chars().toArray(), 0, 12);
    out.writeFixed(END + 2);
    out.writeDistance(10);
    out.writeFixed(END);
    assertEquals("abcdefghijklbcde", inflated(out));
  }

  /** The declared code with a gap states the lengths of a dynamic block: 0, 2 and 3. */
  @Test
  void aDynamicBlockIsWritten() throws DataFormatException {
    int[] lengths = new int[END + 2];
    lengths['a'] = lengths['b'] = lengths['n'] = 2;
    lengths['!'] = lengths[END] = 3;
    List<Integer> declared = ((TableCode) WireFamily.INSTANCE.codes().get("literal")).lengths();
    WireFamily.Writer out = WireFamily.writer(LITTLE);
    out.writeBits(0b101, 3);
    out.writeBits(0, 10);
    out.writeBits(LENGTH_ORDER.length - 4, 4);
    for (int symbol : LENGTH_ORDER) {
      out.writeBits(symbol < declared.size() ? declared.get(symbol) : 0, 3);
    }
    out.writeLiteral(lengths, 0, lengths.length);
    RuntimeCode symbols = RuntimeCode.of(new TableCode(Arrays.stream(lengths).boxed().toList()));
    "banana!".chars().forEach(symbol -> out.write(symbols, symbol));
    out.write(symbols, END);
    assertEquals("banana!", inflated(out));
  }
}
