package io.hpca.core.internal.report;

import io.hpca.core.data.Returns;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** A chart's words and numbers, which charts.js draws. */
public final class Chart {
  /** The colour of the benchmark; strategies count theirs from 0. */
  public static final int NEUTRAL = -1;

  /** How many colours report.css defines; further strategies repeat them. */
  static final int COLOURS = 10;

  /** How an axis writes its numbers. */
  public enum Unit {
    TIME,
    NUMBER,
    PERCENT
  }

  /** How a series is drawn. */
  public enum Mark {
    LINE,
    THIN,
    DASHED,
    DOTS,
    BARS
  }

  final String title;
  final String note;
  private final List<JsonObject> series = new ArrayList<>();
  private final JsonObject data = new JsonObject().put("series", series);

  private Chart(String title, String note, Unit xUnit, Unit yUnit) {
    this.title = title;
    this.note = note;
    data.put("xUnit", xUnit).put("yUnit", yUnit);
  }

  /** A chart with one point for the start of the common periods and one for the end of each. */
  public static Chart overTime(String title, String note, Unit unit) {
    return new Chart(title, note, Unit.TIME, unit);
  }

  /** A chart with one point for each period of a market. */
  public static Chart overMarket(String title, String note, Returns market, Unit unit) {
    Chart chart = overTime(title, note, unit);
    chart.data.put("timeline", timeline(market.labels(), market.dates()));
    return chart;
  }

  public static Chart over(
      String title, String note, String xName, Unit xUnit, double[] x, Unit yUnit) {
    var chart = new Chart(title, note, xUnit, yUnit);
    chart.data.put("xName", xName).put("x", rounded(x));
    return chart;
  }

  static JsonObject timeline(List<String> labels, Optional<List<LocalDate>> dates) {
    return new JsonObject()
        .put("labels", labels)
        .put("days", dates.map(all -> all.stream().map(LocalDate::toEpochDay).toList()));
  }

  /** A series with no point yet. */
  public static double[] blank(int points) {
    double[] values = new double[points];
    Arrays.fill(values, Double.NaN);
    return values;
  }

  /** Starts the vertical axis at 0. */
  public Chart fromZero() {
    data.put("fromZero", true);
    return this;
  }

  /** Adds a series, in which NaN marks a point that it does not have. */
  public Chart add(String name, int colour, Mark mark, double[] values) {
    series.add(
        new JsonObject()
            .put("name", name)
            .put("colour", colour % COLOURS)
            .put("mark", mark)
            .put("values", rounded(values)));
    return this;
  }

  JsonObject data() {
    return data;
  }

  private static List<?> rounded(double[] values) {
    return Arrays.stream(values)
        .mapToObj(value -> Optional.of(value).filter(Double::isFinite).map(Formats::brief))
        .toList();
  }
}
