package eit.lungs.internal.imaging;

import eit.fem.Protocol;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.locationtech.jts.geom.Coordinate;

/** A method, set up for one chest and one protocol. */
public final class Imager {
  /** Figures of merit are taken at these shares of the way from the centre to the right side. */
  private static final double[] OFFSETS = {0, 0.2, 0.4, 0.6, 0.75};

  /** The own variance of each reading in a test, as a share of the summed variances. */
  private static final double STRICT_NOISE = 3e-5;

  private final Chest chest;
  private final Protocol protocol;
  private final Grid grid;
  private final Modes modes;
  private final Moments prior;
  private final Wiring wiring;
  private final List<Merit> merits = new ArrayList<>();

  /** Sets up the default method, or GREIT. */
  public Imager(Chest chest, Protocol protocol, int pixels, boolean greit) {
    this.chest = chest;
    this.protocol = protocol;
    grid = new Grid(chest.outline(), pixels);
    Sensitivity sensitivity = new Sensitivity(chest, protocol);
    Sensitivity.Cells cells = sensitivity.cells(Double.POSITIVE_INFINITY);
    wiring = new Wiring(protocol, sensitivity.resistances());
    prior = SmoothPrior.moments(sensitivity, cells, grid);
    if (greit) {
      Sensitivity uniform = new Sensitivity(chest.uniformSolid(), protocol);
      cells = uniform.cells(Greit.REACH);
      Greit trained = new Greit(uniform, cells, grid);
      modes = new Modes(trained.moments, trained.noise);
    } else {
      modes = new Modes(prior, SmoothPrior.NOISE);
    }
    Coordinate centre = chest.outline().getCentroid().getCoordinate();
    double reach = centre.x - chest.outline().getEnvelopeInternal().getMinX();
    double response = Double.NaN;
    for (double offset : OFFSETS) {
      int cell = cells.nearest(new Coordinate(centre.x - offset * reach, centre.y));
      double[] image = modes.image(modes.amplitudes(cells.answers().get(cell))[0]);
      double size = cells.sizes().get(cell);
      // Amplitudes are relative to the central target's.
      response = offset == 0 ? Arrays.stream(image).sum() / size : response;
      merits.add(Merit.of(image, grid, cells.centres().get(cell), response * size));
    }
  }

  public Chest chest() {
    return chest;
  }

  public Grid grid() {
    return grid;
  }

  public Modes modes() {
    return modes;
  }

  public Wiring wiring() {
    return wiring;
  }

  /** Returns the covariance by which readings are tested, up to a factor. No method changes it. */
  public double[][] strictCovariance() {
    return prior.covariance(STRICT_NOISE);
  }

  /** Returns the covariance by which missing readings are predicted, likewise. */
  public double[][] broadCovariance() {
    return Nearness.broadened(prior, chest, protocol);
  }

  /** Returns the figures of merit, from the centre outwards, for small targets in the own model. */
  public List<Merit> merits() {
    return merits;
  }
}
