package io.hpca.examples.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * A chart's words and numbers, which report.js draws.
 *
 * @param spec what report.js reads besides the series
 */
record Chart(String title, String note, Fields spec, List<Fields> series) {
  /** The colour of the benchmark; strategies count theirs from 0. */
  static final int NEUTRAL = -1;

  /** How an axis writes its numbers. */
  enum Unit {
    TIME,
    NUMBER,
    PERCENT
  }

  /** How a series is drawn. */
  enum Mark {
    LINE,
    THIN,
    DASHED,
    DOTS,
    BARS
  }

  /** A chart with one point for the start of the common periods and one for the end of each. */
  static Chart overTime(String title, String note, Unit unit) {
    return new Chart(
        title, note, new Fields().put("xUnit", Unit.TIME).put("yUnit", unit), new ArrayList<>());
  }

  static Chart over(String title, String note, String xName, Unit xUnit, double[] x, Unit yUnit) {
    Fields spec =
        new Fields()
            .put("xName", xName)
            .put("xUnit", xUnit)
            .put("x", rounded(x))
            .put("yUnit", yUnit);
    return new Chart(title, note, spec, new ArrayList<>());
  }

  /** Starts the vertical axis at 0. */
  Chart fromZero() {
    spec.put("fromZero", true);
    return this;
  }

  /** Adds a series, in which NaN marks a point that it does not have. */
  Chart add(String name, int colour, Mark mark, double[] values) {
    series.add(
        new Fields()
            .put("name", name)
            .put("colour", colour)
            .put("mark", mark)
            .put("values", rounded(values)));
    return this;
  }

  Fields data() {
    return spec.put("series", series);
  }

  private static List<?> rounded(double[] values) {
    return Arrays.stream(values)
        .mapToObj(value -> Optional.of(value).filter(Double::isFinite).map(Figures::brief))
        .toList();
  }
}
