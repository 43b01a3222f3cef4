package eit.lungs.internal.simulation;

import org.apache.commons.math3.random.RandomGenerator;
import org.apache.commons.math3.random.Well19937c;

/** Random numbers from a seed. */
final class Draw {
  private final RandomGenerator random;

  /** Starts one of a seed's independent streams. */
  Draw(long seed, int stream) {
    random = new Well19937c(new int[] {(int) (seed >> 32), (int) seed, stream});
    // The generator's first numbers still resemble those of neighbouring seeds.
    random.nextBytes(new byte[8192]);
  }

  double between(double least, double most) {
    return least + (most - least) * random.nextDouble();
  }

  double normal(double deviation) {
    return deviation * random.nextGaussian();
  }

  int below(int count) {
    return random.nextInt(count);
  }
}
