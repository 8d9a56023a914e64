package io.hpca.core.data.internal.side;

import static io.hpca.core.data.internal.side.SideTable.NONE;

import io.hpca.core.InvalidInputException;
import io.hpca.core.data.internal.read.Excerpts;
import io.hpca.core.data.internal.side.NumberCells.Tiebreak;
import io.hpca.core.internal.check.NameMatcher;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * Reads scores: a column for each, a row for each with its name and value, or one score as a
 * matrix. An export has many columns that nobody asks for, so a faulty one is set aside with its
 * fault.
 */
public final class ScoresFile {
  private static final Pattern SCORE_NAME =
      Pattern.compile("score(name)?|factor|variable|field|metric|signal");
  private static final int BYTES_A_VALUE = 60;

  /** What a score takes for each asset and for each date that it has. */
  private static final int BYTES_A_KEY = 450;

  private final SideTable table;
  private final SideLayout layout;
  private final NumberCells numbers;
  private final Map<String, Snapshots.Builder> given = new LinkedHashMap<>();
  private final Map<String, String> spellings = new HashMap<>();
  private final Map<String, ScoreHistory> scores = new LinkedHashMap<>();
  private final Map<String, String> faults = new LinkedHashMap<>();

  /** {@code fileName} names a score that has no heading. */
  public ScoresFile(SideTable table, String fileName) {
    this.table = table;
    layout = new SideLayout(table);
    numbers = new NumberCells(table);
    if (layout.isMatrix()) {
      layout.visitMatrix((date, asset, row, column) -> add(fileName, date, asset, row, column));
    } else {
      readLong(fileName);
    }
    given.forEach(this::finish);
    if (scores.isEmpty()) {
      throw faults.isEmpty()
          ? table.lacks("scores", "asset,carbon,yield")
          : new InvalidInputException(faults.values().iterator().next());
    }
  }

  /** The scores by name, in the file's order. */
  public Map<String, ScoreHistory> scores() {
    return scores;
  }

  /** Why each other column of numbers is no score. */
  public Map<String, String> faults() {
    return faults;
  }

  private void readLong(String fileName) {
    table.requireNoOverhang();
    int[] columns =
        layout
            .otherColumns()
            .filter(column -> !table.has(column, ColumnRole.ASSET) && !table.holdsWords(column))
            .filter(column -> !table.mostly(column, DateCells::isDate))
            .toArray();
    int names =
        layout
            .otherColumns()
            .filter(column -> SCORE_NAME.matcher(ColumnRole.key(table.heading(column))).matches())
            .filter(table::holdsWords)
            .findFirst()
            .orElse(NONE);
    if (names != NONE && columns.length == 1) {
      layout.visitColumn(
          (date, asset, row, column) ->
              add(spelling(table.name(row, names)), date, asset, row, column),
          columns[0]);
      return;
    }
    Set<String> headings = new HashSet<>();
    String[] scoreOf = new String[columns.length];
    for (int i = 0; i < columns.length; i++) {
      boolean unnamed = table.isUnnamed(columns[i]) || table.heading(columns[i]).equals("0");
      scoreOf[i] = unnamed ? fileName : table.heading(columns[i]);
      if (!headings.add(scoreOf[i])) {
        faults.put(
            scoreOf[i],
            "%s has two columns named %s: rename one."
                .formatted(table.source(), Excerpts.quoted(scoreOf[i])));
      }
    }
    layout.visitDates(
        (date, row) -> {
          String asset = table.name(row, layout.assetColumn);
          for (int i = 0; i < columns.length && columns[i] < table.cells.width(row); i++) {
            add(scoreOf[i], date, asset, row, columns[i]);
          }
        });
  }

  private String spelling(String score) {
    return spellings.computeIfAbsent(NameMatcher.key(score), key -> score);
  }

  private void add(String score, LocalDate date, String asset, int row, int column) {
    if (faults.containsKey(score) || table.isMissing(row, column)) {
      return;
    }
    if (asset.isEmpty() || score.isEmpty()) {
      table.notices.skipped(table.cell(row, column) + " has no name, and was skipped.");
      return;
    }
    Snapshots.Builder values =
        given.computeIfAbsent(
            score, name -> new Snapshots.Builder(table.source() + ", " + Excerpts.of(name)));
    int keys = values.keyCount();
    try {
      values.add(date, asset, numbers.read(row, column, Tiebreak.NEITHER));
    } catch (InvalidInputException fault) {
      faults.put(score, String.valueOf(fault.getMessage()));
    }
    table.cells.reserve(BYTES_A_VALUE + (long) BYTES_A_KEY * (values.keyCount() - keys));
  }

  private void finish(String score, Snapshots.Builder values) {
    try {
      if (!faults.containsKey(score)) {
        scores.put(score, new ScoreHistory(values.build(table.notices)));
      }
    } catch (InvalidInputException fault) {
      faults.put(score, String.valueOf(fault.getMessage()));
    }
  }
}
