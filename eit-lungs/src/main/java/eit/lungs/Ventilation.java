package eit.lungs;

import eit.inverse.tomography.Doubt;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/**
 * What {@link Lungs} found. Every array is the caller's. Only we implement this, and later versions
 * may add methods.
 */
public interface Ventilation {
  /**
   * Returns the mean breath's rise of relative resistivity, row by row from the front, with the
   * subject's right in the first column. It is NaN outside, and everywhere if there was no breath.
   */
  double[][] tidalImage();

  /** Returns the sum of the pixels in each frame, one recording after another. */
  double[] curve();

  /** Returns each frame's seconds since the start of its recording. */
  double[] time();

  /**
   * Returns the measures of all breaths, named as in {@code run.json}; NaN where one is unknown.
   */
  Map<String, Double> measures();

  /** Returns the measures of each step of the PEEP trial, or else of each recording. */
  List<Map<String, Double>> steps();

  /** Returns the checks that failed. The result is sound if there are none. */
  List<Doubt> doubts();

  /** Writes the command's files into a folder, and replaces an earlier result only if allowed. */
  void write(Path folder, boolean replace);
}
