package eit.cli;

import static eit.cli.Run.eit;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import eit.fem.ElectrodeData;
import eit.fem.Mesh;
import eit.fem.Protocol;
import eit.fem.Simulator;
import eit.fem.TestMeshes;
import eit.io.EitReader;
import eit.io.EitWriter;
import eit.io.internal.device.GetWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Every command on a device's recording. */
class RecordingCommandsTest {
  @TempDir Path dir;
  private Path mesh;
  private Path recording;

  @BeforeEach
  void recordADiskThatGrowsResistive() throws IOException {
    Mesh disk = TestMeshes.disk(8, 16);
    Protocol protocol = Protocol.adjacent(16, 0.005);
    mesh = dir.resolve("disk.msh");
    recording = dir.resolve("breath.get");
    EitWriter.writeMesh(disk, mesh);
    try (OutputStream out = Files.newOutputStream(recording)) {
      GetWriter writer = new GetWriter(out, protocol);
      for (double conductivity : new double[] {0.5, 0.5, 0.48, 0.45}) {
        writer.write(
            Simulator.of(disk, disk.perElement(conductivity)).measure(protocol).voltages());
      }
      Files.writeString(dir.resolve("breath.prl"), writer.prl(8));
    }
  }

  @Test
  void infoTellsTheTimes() {
    eit("info", recording, "--mesh", mesh)
        .succeeds("is a Goe-MF II recording", "0 to 0.375 s, at 8 Hz");
    eit("info", recording, "--frame-rate", "2Hz", "--frames", "2-")
        .succeeds("0.5 to 1.5 s, at 2 Hz");
    eit("info", recording, "--json")
        .succeeds("\"goe-mf\"", "\"frameRate\": 8", "\"frameTimes\"", "0.375");
    eit("info", recording, "--frame-rate", 0).isRefused("frame rate");
    eit("info", recording, "--protocol", "opposite").isRefused("leave out --protocol");
  }

  @ParameterizedTest
  @ValueSource(strings = {"out.csv", "out.mat"})
  void convertKeepsTheTimes(String name) {
    eit("convert", recording, "--frames", "3-4", "--out", dir.resolve(name)).succeeds();
    eit("info", dir.resolve(name)).succeeds("208 voltages", "2: 3, 4", "0.25 to 0.375 s");
  }

  @Test
  void aSeriesListsTheTimes() throws IOException {
    Path out = dir.resolve("series");
    eit(
            "reconstruct",
            mesh,
            recording,
            "--frames=3-",
            "--reference-frames=1-2",
            "--write=csv",
            "--out",
            out)
        .succeeds();
    List<String> lines = Files.readAllLines(out.resolve("frames.csv"));
    assertEquals(
        List.of("time", "0.25", "0.375"),
        lines.stream().map(line -> line.substring(line.lastIndexOf(',') + 1)).toList());
  }

  @Test
  void aRecordingLendsItsProtocol() {
    Path data = dir.resolve("simulated.csv");
    eit("simulate", mesh, "--conductivity=0.5", "--protocol", recording, "--out", data)
        .succeeds("208 voltages");
    EitReader reader = EitReader.defaults();
    assertArrayEquals(
        ((ElectrodeData) reader.readMeasurements(data, null)).voltages(),
        ((ElectrodeData) reader.withFrames("1").readMeasurements(recording, null)).voltages(),
        1e-9);
    eit("diagnose", mesh, recording, "--json").succeeds("\"regions\"");
  }
}
