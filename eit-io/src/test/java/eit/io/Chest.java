package eit.io;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;

import eit.fem.Protocol;
import eit.io.internal.data.Rows;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import java.util.stream.IntStream;

/** The files of chest devices, written byte by byte from a lopsided disk that breathes. */
enum Chest {
  GET("a.get", 1024),
  HALF("half.get", 1024),
  RAW("a.RAW", 416),
  DRAEGER("draeger.eit", 5495),
  SWISSTOM("swisstom.eit", 8564);

  static final List<String> PATIENT = List.of("Mustermann", "29.02.1948", "X7731905");
  static final double PHASE = Math.toRadians(-63);
  static final double PERIOD = 0.02;

  private static final int[] FACTORS = {849, 213, 87, 45, 28, 21, 19, 21, 28, 45, 87, 213, 849};

  final String file;
  final int length;

  Chest(String file, int length) {
    this.file = file;
    this.length = length;
  }

  /** Returns the voltage that a frame has in a row of a device's protocol. */
  static double voltage(Protocol protocol, int row, int frame) {
    int[] drive = Rows.pair(Rows.currents(protocol, row));
    int[] reading = Rows.pair(Rows.weights(protocol, row));
    int count = protocol.electrodeCount();
    return voltage(count, Math.floorMod(drive[1] - drive[0], count), drive[0], reading[0], frame);
  }

  /** Returns where a frame begins. */
  int offset(int frame) {
    return header(0).length + frame * length;
  }

  byte[] bytes(int frames) {
    ByteBuffer bytes = ByteBuffer.allocate(offset(frames)).order(ByteOrder.LITTLE_ENDIAN);
    bytes.put(header(frames));
    for (int frame = 0; frame < frames; frame++) {
      ByteBuffer own = bytes.slice(offset(frame), length).order(ByteOrder.LITTLE_ENDIAN);
      switch (this) {
        case GET, HALF -> get(own, frame);
        case RAW -> raw(own, frame);
        case DRAEGER -> draeger(own, frame);
        case SWISSTOM -> swisstom(own, frame);
      }
    }
    return bytes.array();
  }

  private static double voltage(int count, int step, int source, int plus, int frame) {
    double disk =
        potential(count, source, plus)
            - potential(count, source + step, plus)
            - potential(count, source, plus + step)
            + potential(count, source + step, plus + step);
    double lopsided = Math.exp(0.4 * (Math.sin(source * source) + Math.sin(plus * plus)));
    return 0.1 * disk * lopsided * (1 + 0.02 * Math.sin(0.7 * frame + source + plus));
  }

  private static double potential(int count, int driven, int read) {
    return -Math.log(Math.max(Math.abs(Math.sin(Math.PI * (read - driven) / count)), 0.01));
  }

  private static double magnitude(int place, int frame) {
    return -voltage(16, 1, place / 13, (place / 13 + 2 + place % 13) % 16, frame);
  }

  private static boolean isFirstOfTwo(int place) {
    return place / 13 + 2 + place % 13 < 16;
  }

  private byte[] header(int frames) {
    if (this == DRAEGER) {
      String text =
          String.join(
              "\r\n",
              "",
              "*******************************",
              "---Draeger EIT-Software V1.20---",
              "Filename:  " + PATIENT.get(0) + "_01.eit",
              "Format:    51",
              "---------Patient Data----------",
              "Name                : " + PATIENT.get(0) + ", Erika",
              "Age / Date of Birth : " + PATIENT.get(1),
              "Patient ID          : " + PATIENT.get(2),
              "-----DataAnalysis Settings-----",
              "Framerate [Hz]:    50",
              "Amplitude [uA]:    9000",
              "Gains:             " + "146, 585, ".repeat(500),
              "*******************************\r\n\r\n\r\n");
      return ByteBuffer.allocate(12 + text.length())
          .order(ByteOrder.LITTLE_ENDIAN)
          .putInt(51)
          .putInt(4 + text.length())
          .putInt(0)
          .put(text.getBytes(ISO_8859_1))
          .array();
    } else if (this == SWISSTOM) {
      return ByteBuffer.allocate(2264)
          .putInt(0, 3)
          .putInt(20, frames)
          .put(24, String.join(" ", PATIENT).getBytes(UTF_16BE))
          .putFloat(2024, 50)
          .putFloat(2028, 3)
          .putInt(2040, 4)
          .putInt(2044, 32)
          .array();
    }
    return new byte[0];
  }

  private void get(ByteBuffer bytes, int frame) {
    for (int place = 0; place < 208; place++) {
      bytes.putFloat(this == GET || isFirstOfTwo(place) ? (float) magnitude(place, frame) : 0);
    }
    for (int drive = 0; drive < (this == GET ? 16 : 13); drive++) {
      bytes
          .putFloat(4 * (208 + drive), 0.9375f)
          .putFloat(4 * (224 + drive), 0.3f)
          .putFloat(4 * (240 + drive), -0.005f);
    }
  }

  private static void raw(ByteBuffer bytes, int frame) {
    IntStream.range(0, 208)
        .filter(Chest::isFirstOfTwo)
        .forEach(place -> bytes.putFloat((float) (magnitude(place, frame) / FACTORS[place % 13])));
  }

  /** Midnight comes after the third frame. */
  private static void draeger(ByteBuffer bytes, int frame) {
    bytes.putDouble(0, (1 + (frame - 2.5) * PERIOD / 86_400) % 1);
    for (int place = 0; place < 208; place++) {
      double a = magnitude(place, frame) / (0.00098242 + 0.2 * 0.00019607);
      bytes.putDouble(8 + 8 * place, a).putDouble(2584 + 8 * place, -0.2 * a);
    }
    bytes.put(5429, " ".repeat(30).getBytes(ISO_8859_1)).putInt(5483, 65_533 + frame);
  }

  /** The clock overflows after the third frame. */
  private static void swisstom(ByteBuffer bytes, int frame) {
    bytes.order(ByteOrder.BIG_ENDIAN).putLong(1_400_000_000_000L + 20L * frame).putInt(8552);
    bytes
        .order(ByteOrder.LITTLE_ENDIAN)
        .put("siwSmots".getBytes(ISO_8859_1))
        .putInt(28, 20_000 * frame - 50_000);
    for (int row = 0; row < 1024; row++) {
      double size = -voltage(32, 5, row / 32, row % 32, frame) / 1000 / (2.048 / 0x1p20 / 360_000);
      bytes.putInt(340 + 8 * row, (int) Math.round(size * Math.cos(PHASE)));
      bytes.putInt(344 + 8 * row, (int) Math.round(size * Math.sin(PHASE)));
    }
  }
}
