package eit.lungs;

import eit.io.EitReader;
import eit.io.MeshFile;
import eit.lungs.internal.analysis.Analysis;
import eit.lungs.internal.analysis.Choices;
import eit.lungs.internal.report.LungResult;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.locationtech.jts.geom.Polygon;

/**
 * Turns recordings of a chest into ventilation images and measures, as {@code eit lungs} does. For
 * research, and not for decisions on a patient. Immutable; each {@code with} method returns a copy.
 *
 * <pre>{@code
 * Ventilation result = Lungs.defaults().analyse(List.of(Path.of("breathing.get")));
 * double right = result.measures().get("shareRight");
 * }</pre>
 */
public final class Lungs {
  /** The subject's side to which the numbers run from electrode 1, at the breastbone. */
  public enum Belt {
    LEFT,
    RIGHT
  }

  /** How images are made. Later versions may add methods. */
  public enum Method {
    /** A smooth prior, with the chest's movement counted as an error of the data. */
    SMOOTH,
    /** GREIT at a noise figure of 0.5. */
    GREIT
  }

  private final Choices choices;

  private Lungs(Choices choices) {
    this.choices = choices;
  }

  /** Returns the defaults: a drawn adult's chest, a belt that runs to the left, 32 × 32 pixels. */
  public static Lungs defaults() {
    return new Lungs(new Choices());
  }

  /**
   * Analyses recordings of one chest against one reference.
   *
   * @throws eit.fem.InvalidInputException if a file or a choice is refused
   */
  public Ventilation analyse(List<Path> recordings) {
    return new LungResult(Analysis.of(recordings, choices));
  }

  /** Sets how the files are read, their frame rate included, and where remarks on them go. */
  public Lungs withReader(EitReader reader) {
    return with(copy -> copy.reader = reader);
  }

  /** Sets the chest's outline, in any unit, with the front at +y and the subject's left at +x. */
  public Lungs withOutline(Polygon outline) {
    return with(copy -> copy.outline = (Polygon) outline.copy());
  }

  /** Sets a 2D or 3D mesh of the chest, with z along the spine and electrode 1 at the front. */
  public Lungs withMesh(MeshFile mesh) {
    return with(copy -> copy.mesh = mesh);
  }

  /** Sets the belt's direction. Without it, a mesh's electrodes keep their own. */
  public Lungs withBelt(Belt belt) {
    return with(copy -> copy.belt = belt);
  }

  /** Sets the method. */
  public Lungs withMethod(Method method) {
    return with(copy -> copy.method = method);
  }

  /** Sets the pixels along each side, from 8 to 128. */
  public Lungs withPixels(int pixels) {
    return with(copy -> copy.pixels = pixels);
  }

  /** Uses only a part of each recording, in s since its first frame. The end may be infinite. */
  public Lungs withTimes(double from, double to) {
    return with(
        copy -> {
          copy.from = from;
          copy.to = to;
        });
  }

  /** Names the table of a PEEP trial, with the columns {@code from,to,peep,plateau}. */
  public Lungs withPressures(Path table) {
    return with(copy -> copy.pressures = table);
  }

  private Lungs with(Consumer<Choices> change) {
    Choices copy = choices.copy();
    change.accept(copy);
    return new Lungs(copy);
  }
}
