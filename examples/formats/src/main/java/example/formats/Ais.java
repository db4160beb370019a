package example.formats;

import dev.bitloom.CodecFamily;
import dev.bitloom.fields.Bits;
import dev.bitloom.fields.Case;
import dev.bitloom.fields.Count;
import dev.bitloom.fields.Tag;

/** The position and static reports of ships, as in ITU-R M.1371. */
@CodecFamily(
    name = "Ais",
    records = {Ais.Message.class, Ais.Position.class})
@SuppressWarnings("ArrayRecordComponent")
public interface Ais {
  /** A message, once it is out of its NMEA sentences. */
  @Tag("bits(6)")
  sealed interface Message {}

  /** A class A position. Coordinates are in 1/10,000 minutes, and speed and course in tenths. */
  @Case({1, 2, 3})
  record Position(
      @Tag int type,
      @Bits(2) int repeat,
      @Bits(30) int mmsi,
      @Bits(4) int status,
      @Bits(value = 8, signed = true) int turn,
      @Bits(10) int speed,
      boolean accuracy,
      @Bits(value = 28, signed = true) int lon,
      @Bits(value = 27, signed = true) int lat,
      @Bits(12) int course,
      @Bits(9) int heading,
      @Bits(6) int second,
      @Bits(2) int maneuver,
      @Bits(3) int spare,
      boolean raim,
      @Bits(19) int radio)
      implements Message {}

  /** A class B position, in the same units. */
  @Case(18)
  record ClassBPosition(
      @Bits(2) int repeat,
      @Bits(30) int mmsi,
      @Bits(8) int reserved,
      @Bits(10) int speed,
      boolean accuracy,
      @Bits(value = 28, signed = true) int lon,
      @Bits(value = 27, signed = true) int lat,
      @Bits(12) int course,
      @Bits(9) int heading,
      @Bits(6) int second,
      @Bits(2) int regional,
      boolean carrierSense,
      boolean display,
      boolean dsc,
      boolean band,
      boolean message22,
      boolean assigned,
      boolean raim,
      @Bits(20) int radio)
      implements Message {}

  /** A class A ship and its voyage. The draught is in decimetres. */
  @Case(5)
  record Voyage(
      @Bits(2) int repeat,
      @Bits(30) int mmsi,
      @Bits(2) int aisVersion,
      @Bits(30) int imo,
      @Count(7) @Bits(6) byte[] callSign,
      @Count(20) @Bits(6) byte[] shipName,
      @Bits(8) int shipType,
      Dimensions dimensions,
      @Bits(4) int epfd,
      Eta eta,
      @Bits(8) int draught,
      @Count(20) @Bits(6) byte[] destination,
      @Bits(1) int dte,
      @Bits(1) int spare)
      implements Message {}

  /** Metres from the antenna. */
  record Dimensions(
      @Bits(9) int toBow, @Bits(9) int toStern, @Bits(6) int toPort, @Bits(6) int toStarboard) {}

  /** The estimated time of arrival, in UTC. */
  record Eta(@Bits(4) int month, @Bits(5) int day, @Bits(5) int hour, @Bits(6) int minute) {}

  /** Half of a class B ship's description. */
  @Case(24)
  record StaticData(@Bits(2) int repeat, @Bits(30) int mmsi, Part part) implements Message {}

  /** Either half. */
  @Tag("bits(2)")
  sealed interface Part {}

  /** The name. */
  @Case(0)
  record PartA(@Count(20) @Bits(6) byte[] shipName) implements Part {}

  /** The rest. An auxiliary craft has its mother ship's MMSI in the bits of the dimensions. */
  @Case(1)
  record PartB(
      @Bits(8) int shipType,
      @Count(3) @Bits(6) byte[] vendorId,
      @Bits(4) int model,
      @Bits(20) int serial,
      @Count(7) @Bits(6) byte[] callSign,
      Dimensions dimensions,
      @Bits(6) int spare)
      implements Part {}

  /** Returns six-bit characters as text, which ends at the first {@code @}. */
  static String text(byte[] characters) {
    StringBuilder text = new StringBuilder();
    for (int i = 0; i < characters.length && characters[i] != 0; i++) {
      text.append((char) (characters[i] < 32 ? characters[i] + 64 : characters[i]));
    }
    return text.toString().stripTrailing();
  }
}
