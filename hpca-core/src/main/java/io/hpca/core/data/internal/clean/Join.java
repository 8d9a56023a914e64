package io.hpca.core.data.internal.clean;

import io.hpca.core.InvalidInputException;
import io.hpca.core.data.internal.read.Excerpts;
import io.hpca.core.data.internal.read.ReaderSetting;
import io.hpca.core.data.internal.read.SizeLimits;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;

/** Puts the tables of several files side by side, on all the dates that any of them has. */
public final class Join {
  private static final double[] RELEASED = {};

  /** Stands for a column that keeps its file's name in any case. */
  private static final int RENAMED = -1;

  private final String source;
  private final Grid grid;
  private final List<String> names = new ArrayList<>();
  private final List<String> sources = new ArrayList<>();
  private final Map<String, Integer> positions = new HashMap<>();
  private final List<String> labels = new ArrayList<>();
  private final List<LocalDate> dates = new ArrayList<>();

  /**
   * By the name that a file gives its one series, the columns that bear their files' names for now.
   */
  private final Map<String, Set<Integer>> columnsByOwnName = new HashMap<>();

  public Join(String source, int expectedSeries, SizeLimits limits) {
    this.source = source;
    grid = new Grid(source, 0, limits);
    grid.expectWidth(expectedSeries);
  }

  /**
   * Takes over a table of one series. If other files give theirs the same name, that is a constant
   * such as the market and no ticker, and each takes its file's name. A_2020 and A_2021 remain two
   * files of A.
   */
  public void addUnderEitherName(SeriesTable table, String stem) {
    String name = table.names().get(0);
    if (Pattern.compile("(?i)(?<!\\p{L})" + Pattern.quote(name) + "(?!\\p{L})").matcher(stem).find()
        && !stem.endsWith("." + name)) {
      add(table);
    } else {
      columnsByOwnName.computeIfAbsent(name, unseen -> new HashSet<>()).add(names.size());
      add(table.withNames(List.of(stem)));
    }
  }

  /** Takes over a table of one series under its file's name, whatever its own. */
  public void addUnderFileName(SeriesTable table, String stem) {
    columnsByOwnName.computeIfAbsent(table.names().get(0), unseen -> new HashSet<>()).add(RENAMED);
    add(table.withNames(List.of(stem)));
  }

  /** Takes the table over. */
  public void add(SeriesTable table) {
    if (!labels.isEmpty()
        && (dates.isEmpty() || !table.isDated())
        && !labels.equals(table.labels())) {
      throw new InvalidInputException(
          "%s (%s) and %s cannot be matched row by row: give both dates, or the same labels."
              .formatted(table.source(), table.span(), sources.get(0)));
    }
    int firstColumn = names.size();
    for (String name : table.names()) {
      names.add(name);
      sources.add(table.source());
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

  private void settleNames() {
    // A name that just two of many files give is more likely one ticker saved twice.
    int most = columnsByOwnName.values().stream().mapToInt(Set::size).max().orElse(0);
    if (most < 2 || (most == 2 && names.size() > 4)) {
      columnsByOwnName.forEach(
          (name, columns) ->
              columns.stream()
                  .filter(column -> column != RENAMED)
                  .forEach(column -> names.set(column, name)));
    }
    var sourcesByName = new HashMap<String, String>();
    for (int column = 0; column < names.size(); column++) {
      String other = sourcesByName.putIfAbsent(names.get(column), sources.get(column));
      if (other != null) {
        throw new InvalidInputException(
            "The name "
                + Excerpts.quoted(names.get(column))
                + " occurs twice, in "
                + other
                + " and in "
                + sources.get(column)
                + ": keep one file a ticker, or, if the name is that of a quantity, say which to read with "
                + ReaderSetting.PRICE_COLUMN
                + ".");
      }
    }
  }

  public SeriesTable finish() {
    settleNames();
    var table = new SeriesTable(source, names, labels, dates, grid.finish());
    return table.isDated() ? table.sortedByDate() : table;
  }
}
