package io.hpca.core.data.internal.clean;

import io.hpca.core.InvalidInputException;
import io.hpca.core.data.internal.read.Excerpts;
import io.hpca.core.data.internal.read.ReaderSetting;
import io.hpca.core.data.internal.read.SizeLimits;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Puts the tables of several files side by side, on all the dates that any of them has. */
public final class Join {
  private static final double[] RELEASED = {};

  private final String source;
  private final Grid grid;
  private final Map<String, String> sourcesByName = new LinkedHashMap<>();
  private final Map<String, Integer> positions = new HashMap<>();
  private final List<String> labels = new ArrayList<>();
  private final List<LocalDate> dates = new ArrayList<>();

  public Join(String source, int expectedSeries, SizeLimits limits) {
    this.source = source;
    grid = new Grid(source, 0, limits);
    grid.expectWidth(expectedSeries);
  }

  /** Takes the table over. */
  public void add(SeriesTable table) {
    if (!labels.isEmpty()
        && (dates.isEmpty() || !table.isDated())
        && !labels.equals(table.labels())) {
      throw new InvalidInputException(
          "%s (%s) and %s cannot be matched row by row: give both dates, or the same labels."
              .formatted(table.source(), table.span(), sourcesByName.values().iterator().next()));
    }
    int firstColumn = sourcesByName.size();
    for (String name : table.names()) {
      String other = sourcesByName.putIfAbsent(name, table.source());
      if (other != null) {
        throw new InvalidInputException(
            "The name "
                + Excerpts.quoted(name)
                + " occurs twice, in "
                + other
                + " and in "
                + table.source()
                + ": keep one file a ticker, or, if the name is that of a quantity, say which to read with "
                + ReaderSetting.PRICE_COLUMN
                + ".");
      }
      grid.addColumn();
    }
    for (int row = 0; row < table.labels().size(); row++) {
      String label = table.labels().get(row);
      int position = positions.computeIfAbsent(label, unseen -> labels.size());
      if (position == labels.size()) {
        labels.add(label);
        if (table.isDated()) {
          dates.add(table.dates().get(row));
        }
      }
      double[] values = table.rows().set(row, RELEASED);
      System.arraycopy(values, 0, grid.row(position), firstColumn, values.length);
    }
  }

  public boolean isEmpty() {
    return labels.isEmpty();
  }

  public SeriesTable finish() {
    var table =
        new SeriesTable(source, List.copyOf(sourcesByName.keySet()), labels, dates, grid.finish());
    return table.isDated()
        ? table.withRows(
            IntStream.range(0, dates.size())
                .boxed()
                .sorted(Comparator.comparing(dates::get))
                .mapToInt(row -> row)
                .toArray())
        : table;
  }
}
