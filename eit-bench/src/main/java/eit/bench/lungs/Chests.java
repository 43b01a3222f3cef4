package eit.bench.lungs;

import eit.fem.Protocol;
import eit.fem.internal.dense.Dense;
import eit.inverse.internal.Vectors;
import eit.io.EitReader;
import eit.io.internal.Recordings;
import eit.io.internal.device.Recording;
import eit.lungs.Lungs;
import eit.lungs.Ventilation;
import eit.lungs.internal.analysis.Analysis;
import eit.lungs.internal.analysis.Trace;
import eit.lungs.internal.imaging.Imager;
import eit.lungs.internal.imaging.Ratios;
import eit.lungs.internal.report.LungResult;
import eit.lungs.internal.signal.Breath;
import eit.lungs.internal.simulation.Breathing;
import eit.lungs.internal.simulation.Thorax;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.ToLongFunction;
import org.apache.commons.math3.random.RandomGenerator;
import org.apache.commons.math3.random.Well19937c;

/**
 * Both methods on simulated chests, through their files and with no option. Four in five are
 * injured. Two in three have one or two failing electrodes, a third of those from start to end.
 */
final class Chests {
  static final int TUNING = 1;
  static final int CHECKING = 1001;

  private static final double SECONDS = 60;

  private static final List<String> METHODS =
      List.of("smooth", "greit", "greit, trained without the failing electrodes");

  private final double[][] errors = new double[METHODS.size()][3];
  private final double[] worstRates = new double[2];
  private int failing;
  private int found;
  private int falseAlarms;
  private int doubtful;

  private Chests() {}

  static void run(int first, int count, Path scratch) {
    Chests tally = new Chests();
    for (int seed = first; seed < first + count; seed++) {
      tally.add(seed, scratch.resolve("chest.get"));
    }
    System.out.println(
        "| Method | Error of the quadrants' shares | With negative pixels | Correlation |");
    System.out.println("|---|---|---|---|");
    for (int m = 0; m < METHODS.size(); m++) {
      double[] mean = Vectors.times(1.0 / count, tally.errors[m]);
      System.out.printf(
          Locale.ROOT, "| %s | %.2f | %.2f | %.3f |%n", METHODS.get(m), mean[0], mean[1], mean[2]);
    }
    System.out.printf(
        Locale.ROOT,
        "%nSeeds %d to %d: %d of %d failing electrodes found, %d sound ones named, %d results doubtful.%n"
            + "The worst rates are off by %.1f%% (breathing) and %.1f%% (heart).%n%n",
        first,
        first + count - 1,
        tally.found,
        tally.failing,
        tally.falseAlarms,
        tally.doubtful,
        100 * tally.worstRates[0],
        100 * tally.worstRates[1]);
  }

  private void add(int seed, Path file) {
    Thorax thorax = new Thorax(seed, seed % 5 != 0, 0.018);
    Breathing breathing = new Breathing(thorax, seed);
    List<Breathing.Failure> failures = failures(seed);
    breathing.write(file, SECONDS, 25, new double[] {5}, failures);
    Analysis ours = ((LungResult) Lungs.defaults().analyse(List.of(file))).analysis();
    Ventilation greit = Lungs.defaults().withMethod(Lungs.Method.GREIT).analyse(List.of(file));
    double[][] images = {
      ours.imager().grid().square(ours.whole().tidal()),
      Vectors.flatten(greit.tidalImage()),
      retrained(file, failures, ours)
    };
    double[] truth = thorax.tidalImage(32, 5);
    for (int m = 0; m < images.length; m++) {
      errors[m][0] += Images.quadrantError(images[m], truth, 0);
      errors[m][1] += Images.quadrantError(images[m], truth, Double.NEGATIVE_INFINITY);
      errors[m][2] += Images.correlation(images[m], truth);
    }
    Set<Integer> named = new HashSet<>();
    ours.traces().get(0).stretches().forEach(stretch -> named.addAll(stretch.electrodes()));
    failing += failures.size();
    found += (int) failures.stream().filter(failure -> named.remove(failure.electrode())).count();
    falseAlarms += named.size();
    doubtful += ours.doubts().isEmpty() ? 0 : 1;
    double[] rates = {
      ours.whole().breathingRate() / breathing.breathsAMinute(),
      ours.whole().heartRate() / breathing.beatsAMinute()
    };
    Arrays.setAll(worstRates, i -> Math.max(worstRates[i], Math.abs(rates[i] - 1)));
  }

  /**
   * Returns GREIT's image with none of our mending. It is told the faults, is trained without the
   * electrodes that never work, and takes only the breaths in which all others do, if there are
   * any.
   */
  private static double[] retrained(Path file, List<Breathing.Failure> failures, Analysis ours) {
    Trace trace = ours.traces().get(0);
    BiPredicate<Breathing.Failure, Breath> spoils =
        (failure, breath) ->
            failure.from() <= trace.time()[breath.peak()]
                && failure.to() > trace.time()[breath.start()];
    ToLongFunction<Breath> faults =
        breath -> failures.stream().filter(failure -> spoils.test(failure, breath)).count();
    Breath best = trace.breaths().stream().min(Comparator.comparingLong(faults)).orElseThrow();
    List<Integer> out =
        failures.stream()
            .filter(failure -> spoils.test(failure, best))
            .map(Breathing.Failure::electrode)
            .toList();
    try (Recording whole = Recording.open(file, EitReader.defaults(), null)) {
      Protocol all = whole.protocol();
      Recording part =
          Recordings.select(
              whole,
              row ->
                  out.stream().allMatch(l -> all.current(row, l) == 0 && all.weight(row, l) == 0));
      double[][] sums = new double[2][part.protocol().size()];
      double[] frame = new double[sums[0].length];
      for (Breath breath : trace.breaths()) {
        boolean sound =
            failures.stream()
                .noneMatch(
                    failure -> spoils.test(failure, breath) && !out.contains(failure.electrode()));
        for (int end = 0; sound && end < 2; end++) {
          part.read(end == 0 ? breath.start() : breath.peak(), 1, frame);
          Dense.addScaled(sums[end], 1, frame);
        }
      }
      Imager greit = new Imager(ours.imager().chest(), part.protocol(), 32, true);
      return greit
          .grid()
          .square(
              greit
                  .modes()
                  .image(greit.modes().amplitudes(Ratios.logarithms(sums[1], sums[0]))[0]));
    }
  }

  private static List<Breathing.Failure> failures(int seed) {
    RandomGenerator random = new Well19937c(new int[] {seed, seed * seed, 5});
    random.nextBytes(new byte[8192]);
    List<Breathing.Failure> failures = new ArrayList<>();
    int electrode = random.nextInt(16);
    for (int i = 0; i < seed % 3; i++) {
      boolean always = random.nextInt(3) == 0;
      double from = always ? 0 : SECONDS * (1.1 * random.nextDouble() - 0.2);
      double length = SECONDS * (always ? 1 : 0.25 + 0.35 * random.nextDouble());
      failures.add(new Breathing.Failure(electrode, from, from + length));
      electrode = (electrode + 1 + random.nextInt(15)) % 16;
    }
    return failures;
  }
}
