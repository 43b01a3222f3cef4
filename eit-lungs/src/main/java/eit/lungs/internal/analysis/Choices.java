package eit.lungs.internal.analysis;

import eit.fem.InvalidInputException;
import eit.fem.internal.meshing.Mounting;
import eit.io.EitReader;
import eit.io.MeshFile;
import eit.lungs.Lungs;
import eit.lungs.internal.imaging.Chest;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Polygon;

/** What the user has chosen. It is filled in once and then only read. */
public final class Choices {
  public EitReader reader = EitReader.defaults();
  public @Nullable Polygon outline;
  public @Nullable MeshFile mesh;
  public Lungs.@Nullable Belt belt;
  public Lungs.Method method = Lungs.Method.SMOOTH;
  public int pixels = 32;

  /** The part of each recording to use, in s since its first frame. */
  public double from;

  public double to = Double.POSITIVE_INFINITY;
  public @Nullable Path pressures;

  public Choices copy() {
    Choices copy = new Choices();
    copy.reader = reader;
    copy.outline = outline;
    copy.mesh = mesh;
    copy.belt = belt;
    copy.method = method;
    copy.pixels = pixels;
    copy.from = from;
    copy.to = to;
    copy.pressures = pressures;
    return copy;
  }

  /** Refuses what is out of range or at odds. */
  void check() {
    if (pixels < 8 || pixels > 128) {
      throw new InvalidInputException("--pixels cannot be %d; give 8 to 128", pixels);
    }
    if (!(from >= 0 && from < to)) {
      throw new InvalidInputException(
          "--from %s and --to %s hold no time; give seconds from 0 on, the smaller first",
          from, to);
    }
    if (outline != null && mesh != null) {
      throw new InvalidInputException("both an outline and a mesh were given; give one of them");
    }
  }

  /** Returns the mesh if it says where the electrodes are, or else null. */
  public @Nullable MeshFile meshWithElectrodes() {
    return mesh == null || mesh.mesh().electrodes().isEmpty() ? null : mesh;
  }

  Chest chest(int electrodes) {
    MeshFile belted = meshWithElectrodes();
    if (belted != null) {
      Chest own = Chest.of(belted);
      return belt == null ? own : own.numbered(belt == Lungs.Belt.LEFT);
    }
    if (mesh != null && mesh.mesh().dimension() == 3) {
      throw new InvalidInputException(
          "the 3D mesh has no electrodes; name their groups with --electrode-groups, or give --outline");
    }
    Polygon shape =
        mesh != null
            ? new Mounting(mesh.mesh()).outline()
            : outline != null ? outline : Chest.drawnOutline();
    return Chest.of(shape, electrodes, belt != Lungs.Belt.RIGHT);
  }
}
