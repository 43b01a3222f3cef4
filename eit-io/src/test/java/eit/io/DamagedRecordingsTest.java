package eit.io;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.junit.jupiter.api.Assertions.assertAll;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import eit.fem.InvalidInputException;
import eit.io.internal.Options;
import eit.io.internal.Source;
import eit.io.internal.device.Recording;
import eit.io.internal.shapes.ShapeFiles;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Devices' files that are cut, have holes, or have clocks that jump. */
class DamagedRecordingsTest extends Recorded {
  @ParameterizedTest
  @EnumSource
  void aCutLastFrameIsLeftOut(Chest device) {
    try (Recording recording =
        open(device, Arrays.copyOf(device.bytes(4), device.offset(3) + 400))) {
      assertFrames(device, recording, 0, 1, 2);
      assertNoted(
          "offset " + device.offset(3) + ": its last 400 bytes are a frame that is cut short");
    }
  }

  @ParameterizedTest
  @EnumSource
  void aFileWithoutAWholeFrameIsRefused(Chest device) {
    byte[] bytes = device.bytes(1);
    for (int size : new int[] {device.offset(0) + 400, Math.max(200, device.offset(0) / 2)}) {
      assertRefused(
          () -> open(device, Arrays.copyOf(bytes, size)), device.file, "offset ", "again");
    }
  }

  @ParameterizedTest
  @EnumSource
  void blankAndGarbledFramesKeepTheirPlaces(Chest device) {
    ByteBuffer bytes = ByteBuffer.wrap(device.bytes(9)).order(ByteOrder.LITTLE_ENDIAN);
    byte[] junk = new byte[device.length];
    new Random(1).nextBytes(junk);
    bytes.put(device.offset(5), junk);
    Arrays.fill(bytes.array(), device.offset(0), device.offset(1), (byte) 0);
    Arrays.fill(bytes.array(), device.offset(2), device.offset(4), (byte) -1);
    Arrays.fill(bytes.array(), device.offset(7), device.offset(9), (byte) 0);
    try (Recording recording = open(device, bytes.array())) {
      assertFrames(device, recording, -1, 1, -1, -1, 4, -1, 6);
      assertNoted("offset " + device.offset(2) + " (frames 3-4)");
      assertNoted("offset " + device.offset(7) + ": its last");
    }
    Path file = folder.resolve(device.file);
    assertEquals(List.of("2", "5", "7"), frames(reader, file).stream().map(Frame::name).toList());
    assertRefused(() -> frames(reader.withFrames("3-4"), file), "all damaged");
  }

  /** Nothing marks where bytes were lost, so the frame before the damaged one may go too. */
  @ParameterizedTest
  @EnumSource
  void framesAfterLostOrAddedBytesAreFoundAgain(Chest device) {
    byte[] whole = device.bytes(8);
    Random random = new Random(2);
    for (int trial = 0; trial < 150; trial++) {
      int count = new int[] {1, 4, 8, 52, 104, 256}[trial % 6];
      int at =
          device.offset(3)
              + 8
              + (random.nextInt(device.length - count - 8) & (trial % 5 == 0 ? -1 : -8));
      boolean lost = trial % 7 > 0;
      notes.clear();
      try (Recording recording =
          open(device, lost ? spliced(whole, at, count) : spliced(whole, at, 0, new byte[count]))) {
        int[] found = identify(device, recording);
        String text =
            device
                + ", "
                + (lost ? -count : count)
                + " bytes at "
                + (at - device.offset(3))
                + ": "
                + Arrays.toString(found);
        assertTrue(text.matches(".*\\[0, 1, (2, )?(3, )?(-1, )+(3, )?4, 5, 6, 7]"), text);
        assertAll(text, () -> assertFrames(device, recording, found));
        assertNoted("no whole frames");
      }
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"RAW", "DRAEGER"})
  void bytesLostFromTheFirstFrameAreRefused(Chest device) {
    byte[] bytes = spliced(device.bytes(5), device.offset(0) + 80, 48);
    assertRefused(() -> open(device, bytes), "offset " + device.offset(1), "as if bytes were lost");
  }

  @ParameterizedTest
  @EnumSource(names = {"GET", "HALF"})
  void aGetFileMayStartWithinAFrame(Chest device) {
    for (int lost : new int[] {4, 13, 52, 1000}) {
      try (Recording recording = open(device, spliced(device.bytes(4), 0, lost))) {
        assertFrames(device, recording, 1, 2, 3);
        assertNoted("before offset " + (1024 - lost));
      }
    }
  }

  @Test
  void failingElectrodesAreNoDamage() {
    ByteBuffer bytes = ByteBuffer.wrap(Chest.GET.bytes(40)).order(ByteOrder.LITTLE_ENDIAN);
    Random random = new Random(3);
    for (int frame = 10; frame < 40; frame += 1 + random.nextInt(2)) {
      for (int place = 0; place < 208; place++) {
        if (place / 13 % 4 == 0 || (place / 13 + place % 13) % 4 == 0) {
          bytes.putFloat(1024 * frame + 4 * place, 0.01f + random.nextFloat());
        }
      }
    }
    bytes.putFloat(1024 + 4, Float.NaN);
    try (Recording recording = open(Chest.GET, bytes.array())) {
      double[] voltages = new double[40 * 208];
      recording.read(0, 40, voltages);
      assertEquals(1, DoubleStream.of(voltages).filter(Double::isNaN).count());
      assertNoted("frame 2: some readings");
    }
  }

  @Test
  void lostFramesLeaveAGapInTime() {
    Chest device = Chest.DRAEGER;
    try (Recording recording =
        open(device, spliced(device.bytes(12), device.offset(5), 3 * device.length))) {
      assertFrames(device, recording, 0, 1, 2, 3, 4, 8, 9, 10, 11);
      assertEquals(8 * Chest.PERIOD, recording.time(5), 1e-6);
      assertEquals(50, recording.frameRate().orElseThrow());
      assertNoted("before frame 6 (0.06 s): time is missing");
      assertNoted("frame 6: the device's counter");
    }
  }

  @Test
  void timeRunsOnWhenTheClockFailsOrIsSetBack() {
    ByteBuffer bytes = ByteBuffer.wrap(Chest.DRAEGER.bytes(16)).order(ByteOrder.LITTLE_ENDIAN);
    bytes
        .putDouble(Chest.DRAEGER.offset(0), 1e300)
        .putDouble(Chest.DRAEGER.offset(4), 0.25)
        .putDouble(Chest.DRAEGER.offset(7), Double.NaN);
    for (int frame = 10; frame < 16; frame++) {
      int at = Chest.DRAEGER.offset(frame);
      bytes.putDouble(at, bytes.getDouble(at) + 23 / 24.0);
    }
    bytes.putDouble(Chest.DRAEGER.offset(15), 1e200);
    try (Recording recording = open(Chest.DRAEGER, bytes.array())) {
      for (int frame = 0; frame < 16; frame++) {
        assertEquals(frame * Chest.PERIOD, recording.time(frame), 1e-6);
      }
      assertNoted("frame 2, frame 5, frame 11 and 1 more: the clock is out of step");
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"DRAEGER", "SWISSTOM"})
  void noMessageNamesThePatient(Chest device) throws IOException {
    byte[] whole = device.bytes(2);
    List<byte[]> files = new ArrayList<>(List.of(whole, packed(whole)));
    for (int at = 0; at < 300; at += at < 16 ? 1 : 11) {
      files.add(Arrays.copyOf(whole, at + 200));
      files.add(spliced(whole, 0, at));
      files.add(spliced(whole, 0, at, "1,2\n".repeat(at).getBytes(ISO_8859_1)));
      files.add(spliced(whole, at, 1, (byte) 'x'));
    }
    EitReader bare = reader.withProtocol("adjacent");
    List<Consumer<Path>> readings =
        List.of(
            file -> Recording.open(file, reader, null).close(),
            file -> frames(bare, file).forEach(frame -> notes.add(frame.name())),
            file -> frames(reader.withCurrents(file), file("bare.txt", "1 2 3\n")),
            file -> new Source(file, new Options()).read(() -> ShapeFiles.polygons(file, null)),
            reader::readMesh);
    for (byte[] bytes : files) {
      for (String name : List.of("a.eit", "a.csv")) {
        readings.forEach(reading -> listen(() -> reading.accept(file(name, bytes))));
      }
      listen(
          () ->
              bare.readFrames(new ByteArrayInputStream(bytes), "input", null).forEach(frame -> {}));
    }
    assertTrue(notes.size() > files.size());
    for (String note : notes) {
      String letters = note.replace(folder.toString(), "").replace("?", "");
      assertTrue(
          Chest.PATIENT.stream().noneMatch(secret -> letters.contains(secret.substring(3, 8))),
          note);
    }
  }

  private void listen(Runnable reading) {
    try {
      reading.run();
    } catch (InvalidInputException refusal) {
      notes.add(refusal.getMessage());
    }
  }

  private static byte[] packed(byte[] bytes) throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(packed)) {
      out.write(bytes);
    }
    return packed.toByteArray();
  }

  /** Returns which of the chest's first frames each one is by its first value, or −1. */
  private static int[] identify(Chest device, Recording recording) {
    double[] voltages = new double[recording.protocol().size()];
    double scale = device == Chest.SWISSTOM ? 1000 : 1;
    return IntStream.range(0, recording.frames())
        .map(
            k -> {
              recording.read(k, 1, voltages);
              return IntStream.range(0, 8)
                  .filter(
                      frame ->
                          Math.abs(
                                  scale
                                          * voltages[0]
                                          / Chest.voltage(recording.protocol(), 0, frame)
                                      - 1)
                              < 1e-6)
                  .findFirst()
                  .orElse(-1);
            })
        .toArray();
  }
}
