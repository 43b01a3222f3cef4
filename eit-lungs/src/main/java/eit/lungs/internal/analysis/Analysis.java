package eit.lungs.internal.analysis;

import eit.fem.InvalidInputException;
import eit.fem.Protocol;
import eit.fem.internal.dense.Dense;
import eit.fem.internal.dense.Parallel;
import eit.inverse.internal.Vectors;
import eit.inverse.tomography.Doubt;
import eit.io.MeshFile;
import eit.io.internal.Options;
import eit.io.internal.Source;
import eit.io.internal.device.Recording;
import eit.lungs.Lungs;
import eit.lungs.internal.imaging.Chest;
import eit.lungs.internal.imaging.Imager;
import eit.lungs.internal.imaging.Ratios;
import eit.lungs.internal.measures.PeepTrial;
import eit.lungs.internal.screening.FaultSearch;
import eit.lungs.internal.screening.Probes;
import eit.lungs.internal.screening.Screening;
import eit.lungs.internal.signal.Breath;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** All that was found in some recordings of one chest. It holds no file open. */
public final class Analysis {
  private final Choices choices;
  private final Imager imager;
  private final List<Trace> traces = new ArrayList<>();
  private final List<Step> recordings;
  private final Step whole;
  private final List<Step> steps;
  private final @Nullable PeepTrial peepTrial;
  private final Checks checks;

  /** Analyses files, or refuses them with the file's name. */
  public static Analysis of(List<Path> files, Choices choices) {
    choices.check();
    if (files.isEmpty()) {
      throw new InvalidInputException("no recording was named; give at least one");
    }
    Source table =
        choices.pressures == null
            ? null
            : new Source(choices.pressures, Options.of(choices.reader));
    List<PressureTable.Row> rows =
        table == null ? List.of() : table.read(() -> PressureTable.read(table));
    List<Recording> open = new ArrayList<>();
    try {
      List<Clip> clips = new ArrayList<>();
      for (Path file : files) {
        Recording recording = Clip.open(file, choices);
        open.add(recording);
        clips.add(naming(file, () -> Clip.of(file, recording, choices)));
        if (!clips.get(clips.size() - 1).hasRowsOf(clips.get(0))) {
          throw new InvalidInputException(
                  "it has other readings than %s, so the two have no common reference; run each alone",
                  files.get(0))
              .in(file);
        }
      }
      return new Analysis(clips, choices, table, rows);
    } finally {
      open.forEach(Recording::close);
    }
  }

  private Analysis(
      List<Clip> clips, Choices choices, @Nullable Source table, List<PressureTable.Row> rows) {
    this.choices = choices;
    checks = new Checks(clips.size() > 1);
    Clip first = clips.get(0);
    Protocol protocol = first.recording().protocol();
    // The model is built while the first recording is read.
    Imager[] built = new Imager[1];
    Probes[] early = new Probes[1];
    Parallel.forEach(
        2,
        job -> {
          if (job == 0) {
            Chest chest = choices.chest(protocol.electrodeCount());
            built[0] =
                new Imager(chest, protocol, choices.pixels, choices.method == Lungs.Method.GREIT);
          } else {
            early[0] = first.probes();
          }
        });
    imager = built[0];
    MeshFile belted = choices.meshWithElectrodes();
    if (belted != null) {
      checks.belt(belted.mesh());
    }
    double[] common = {};
    for (Clip clip : clips) {
      Probes probes = traces.isEmpty() ? early[0] : clip.probes();
      Screening screening =
          naming(
              clip.file(), () -> new Screening(new FaultSearch(protocol, probes, imager), imager));
      Trace trace = new Trace(clip, screening, imager);
      double[] reference = Vectors.times(1 / clip.current(), screening.reference());
      checks.reference(trace.name(), reference, imager.wiring());
      checks.noise(trace, screening.roughness());
      if (traces.isEmpty()) {
        common = reference;
      } else {
        double[] change = Ratios.logarithms(reference, common);
        checks.level(trace.name(), change, screening.unexplained(change));
        trace.shift(imager.modes().amplitudes(screening.filled(change))[0]);
      }
      traces.add(trace);
    }
    List<Span> all = traces.stream().map(Span::whole).toList();
    List<Span> trial =
        table == null ? List.of() : table.read(() -> Schedule.of(rows, traces, table));
    zeroAtExpiration(
        Stream.concat(trial.stream(), all.stream())
            .filter(span -> !span.breaths().isEmpty())
            .findFirst()
            .orElse(all.get(0)));
    recordings =
        all.stream().map(span -> new Step(span.trace().name(), List.of(span), imager)).toList();
    recordings.forEach(step -> checks.recording(step, protocol.electrodeCount()));
    whole = all.size() == 1 ? recordings.get(0) : new Step("all", all, imager);
    List<PeepTrial.Pressures> pressures = rows.stream().map(PressureTable.Row::pressures).toList();
    steps =
        trial.isEmpty()
            ? recordings
            : IntStream.range(0, trial.size())
                .mapToObj(i -> new Step("Step " + (i + 1), List.of(trial.get(i)), imager))
                .toList();
    peepTrial =
        pressures.isEmpty()
            ? null
            : new PeepTrial(pressures, steps.stream().map(Step::tidal).toList());
    if (!trial.isEmpty()) {
      checks.doubts.addAll(TrialChecks.of(steps, pressures));
    }
  }

  public Choices choices() {
    return choices;
  }

  public Imager imager() {
    return imager;
  }

  public List<Trace> traces() {
    return traces;
  }

  /** Returns the mean breath of each recording. */
  public List<Step> recordings() {
    return recordings;
  }

  /** Returns the mean breath of all recordings. */
  public Step whole() {
    return whole;
  }

  /** Returns what is compared: the steps of the PEEP trial, or else the recordings. */
  public List<Step> steps() {
    return steps;
  }

  /** Returns the PEEP trial over the steps, if their pressures were given. */
  public Optional<PeepTrial> trial() {
    return Optional.ofNullable(peepTrial);
  }

  public List<Doubt> doubts() {
    return List.copyOf(checks.doubts);
  }

  /** Returns remarks on what was done. */
  public List<String> findings() {
    return List.copyOf(checks.findings);
  }

  /** Makes a span's mean end of expiration the reference of every frame. */
  private void zeroAtExpiration(Span span) {
    double[] mean = new double[imager.modes().count()];
    List<Breath> breaths = span.breaths();
    for (Breath breath : breaths) {
      Dense.addScaled(mean, -1.0 / breaths.size(), span.trace().amplitudes(breath.expired()));
    }
    traces.forEach(trace -> trace.shift(mean));
  }

  private static <T> T naming(Path file, Supplier<T> work) {
    try {
      return work.get();
    } catch (InvalidInputException refusal) {
      throw refusal.in(file);
    }
  }
}
