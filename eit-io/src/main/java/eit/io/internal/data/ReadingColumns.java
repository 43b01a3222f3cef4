package eit.io.internal.data;

import eit.fem.ElectrodeData;
import eit.fem.InvalidInputException;
import eit.fem.Protocol;
import eit.io.internal.Source;
import eit.io.internal.Units;
import eit.io.internal.text.Header;
import eit.io.internal.text.Table;
import eit.io.internal.text.Text;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The columns of a table of electrode data that hold what was measured: a voltage or a transfer
 * resistance, perhaps with its phase, its standard deviation, its unit and its time.
 */
final class ReadingColumns {
  /** How many numbers {@link #read} gives: the value, its deviation, its phase and its time. */
  static final int WIDTH = 4;

  private final Header header;
  private final Source source;
  private final Parts.Value value;
  private final Units kind;
  private final int deviation;
  private final int valid;
  private final TimeColumn time;
  private final int[] unitColumns;
  private final double unit;
  private final double deviationUnit;
  private double phaseUnit;

  ReadingColumns(Header header, Source source) {
    this.header = header;
    this.source = source;
    value = ElectrodeHeadings.findValues(header, source.quiet());
    int column =
        value.place() < 0 ? header.require("voltage", ElectrodeColumns.HEADER) : value.place();
    boolean resistance =
        ElectrodeHeadings.isResistance(header, column)
            || (header.name(column).matches("r|\\|z\\||(re|abs)?z(re|real|')?")
                && !header.hasUnit(column));
    if (resistance && source.options().voltageUnit != null) {
      throw new InvalidInputException("it holds resistances; leave out --voltage-unit");
    }
    kind = resistance ? Units.RESISTANCE : Units.VOLTAGE;
    unit = header.unit(column, kind, source.options().voltageUnit);
    deviation = header.find("std");
    valid = header.find("valid");
    time = TimeColumn.of(header);
    unitColumns =
        IntStream.range(0, header.size())
            .filter(j -> header.name(j).matches("(voltage|current)?units?"))
            .toArray();
    if (value.phase() < 0
        && IntStream.range(0, header.size())
            .anyMatch(j -> Parts.Kind.of(header.text(j)) == Parts.Kind.IMAGINARY)) {
      source.note(Setting.COMPLEX);
    }
    boolean stated = value.phase() >= 0 && header.hasUnit(value.phase());
    phaseUnit = stated ? header.unit(value.phase(), Units.PHASE, null) : Double.NaN;
    deviationUnit =
        deviation >= 0 && header.hasUnit(deviation)
            ? header.unit(deviation, kind, null)
            : Double.NaN;
  }

  boolean areResistances() {
    return kind == Units.RESISTANCE;
  }

  boolean hasDeviations() {
    return deviation >= 0;
  }

  /**
   * Returns the unit of a quantity that a row gives in a column of units, or else the usual one.
   */
  double unitOf(Table row, Units quantity, double usual) {
    for (int j : unitColumns) {
      String text = row.text(j);
      if (quantity.has(text)) {
        if (usual != 1 && usual != quantity.of(text)) {
          throw row.refusal(
              j, Text.quoted(text) + " contradicts the heading or the option; keep one");
        }
        return quantity.of(text);
      } else if (!text.isEmpty() && !kind.has(text) && !Units.CURRENT.has(text)) {
        throw row.refusal(
            j, Text.quoted(text) + " is no unit that eit knows here; use one such as mV");
      }
    }
    return usual;
  }

  /** Puts a row's numbers at the end of an array, with a resistance turned into a voltage. */
  void read(Table row, double current, double[] into) {
    int at = into.length - WIDTH;
    double own = unitOf(row, kind, unit);
    double amperes = areResistances() ? current : 1;
    boolean invalid =
        valid >= 0 && (row.is(valid, "0") || row.is(valid, "0.0") || row.is(valid, "false"));
    into[at] = invalid ? Double.NaN : amperes * own * row.numberOrMissing(value.place());
    into[at + 1] = Double.NaN;
    into[at + 2] = Double.NaN;
    into[at + 3] = time.read(row);
    if (Double.isNaN(into[at])) {
      return;
    }
    if (deviation >= 0) {
      into[at + 1] =
          Math.abs(amperes)
              * (Double.isNaN(deviationUnit) ? own : deviationUnit)
              * row.number(deviation);
      if (!(into[at + 1] > 0)) {
        throw row.refusal(deviation, "a standard deviation must be above 0; correct it");
      }
    }
    if (value.phase() >= 0 && (header.hasUnit(value.phase()) || row.isNumber(value.phase()))) {
      into[at + 2] = row.numberOrMissing(value.phase());
    }
  }

  /** Returns the frame that rows from {@link #read} make. */
  ElectrodeData frame(Protocol protocol, List<double[]> rows) {
    double[] voltages = column(rows, 0);
    double[] phases = column(rows, 2);
    // A column of words that is headed phase names a stage of the experiment.
    boolean numeric = DoubleStream.of(phases).anyMatch(Double::isFinite);
    if (numeric
        && Double.isNaN(phaseUnit)
        && DoubleStream.of(voltages).anyMatch(voltage -> voltage < 0)) {
      source.note(
          "its values have signs, so passed over the column of phases; a unit in its heading changes that");
    } else if (numeric) {
      source.note(Parts.POLAR);
      phaseUnit = Double.isNaN(phaseUnit) ? Parts.phaseUnit(phases, source) : phaseUnit;
      Arrays.setAll(voltages, row -> voltages[row] * Math.cos(phaseUnit * phases[row]));
    }
    ElectrodeData frame = ElectrodeData.of(protocol, voltages).withTime(column(rows, 3)[0]);
    return hasDeviations() ? frame.withDeviations(column(rows, 1)) : frame;
  }

  private static double[] column(List<double[]> rows, int offset) {
    return rows.stream().mapToDouble(row -> row[row.length - WIDTH + offset]).toArray();
  }
}
