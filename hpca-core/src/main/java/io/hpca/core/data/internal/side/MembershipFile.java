package io.hpca.core.data.internal.side;

import static io.hpca.core.data.internal.side.SideTable.NONE;

import com.google.common.base.CharMatcher;
import com.google.common.base.Splitter;
import io.hpca.core.InvalidInputException;
import io.hpca.core.data.internal.read.Excerpts;
import io.hpca.core.data.internal.side.NumberCells.Tiebreak;
import io.hpca.core.data.internal.side.Snapshots.Snapshot;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.BitSet;
import java.util.regex.Pattern;

/** Reads an index's members: as spells, as a list for each date, or as a matrix. */
public final class MembershipFile {
  /** Takes one spell in the index. Both days count, and an open end is the least or greatest. */
  public interface Spells {
    void add(String asset, LocalDate from, LocalDate to);
  }

  private static final String HEADER = "asset,from,to or date,tickers";
  private static final int BYTES_A_SPELL = 150;
  private static final int BYTES_A_MEMBER = 40;
  private static final Pattern OPEN_END =
      Pattern.compile(
          "(?i)present|current|now|today|open|ongoing|active|heute|.{0,6}(9999|2999|4712)\\b.{0,24}|99991231");
  private static final CharMatcher BETWEEN_TICKERS = CharMatcher.anyOf(",;|\n");
  private static final CharMatcher AROUND_TICKERS =
      CharMatcher.anyOf("[]{}'\"").or(CharMatcher.whitespace());

  private final SideTable table;
  private final SideLayout layout;
  private final Spells spells;
  private final NumberCells numbers;
  private final Snapshots.Builder lists;

  private MembershipFile(SideTable table, Spells spells) {
    this.table = table;
    this.spells = spells;
    layout = new SideLayout(table);
    numbers = new NumberCells(table);
    lists = new Snapshots.Builder(table.source());
  }

  public static void read(SideTable table, Spells spells) {
    new MembershipFile(table, spells).read();
  }

  private void read() {
    int from = table.columns(ColumnRole.FROM).findFirst().orElse(NONE);
    int to = table.columns(ColumnRole.TO).findFirst().orElse(NONE);
    if (layout.isMatrix() && layout.otherColumns().anyMatch(this::holdsMembership)) {
      readMatrix();
    } else if (layout.isMatrix() || !isHeaded(from, to)) {
      throw table.lacks("assets", HEADER);
    } else if (from != NONE || to != NONE) {
      readSpells(from, to);
    } else if (layout.dateColumn != NONE) {
      readLists();
    } else if (layout.otherColumns().noneMatch(column -> table.mostly(column, DateCells::isDate))) {
      table.notices.assumed(
          table.source() + " has no dates, so its assets are members at all times.");
      readSpells(NONE, NONE);
    } else {
      throw table.lacks("first or last days", HEADER);
    }
  }

  private boolean holdsMembership(int column) {
    return table.holdsNumbers(column) || layout.holdsFlags(column);
  }

  /** A list of changes, headed date,added,removed, is none of the forms. */
  private boolean isHeaded(int from, int to) {
    return table.has(layout.assetColumn, ColumnRole.ASSET)
        || table.isUnnamed(layout.assetColumn)
        || (from != NONE && to != NONE)
        || (layout.dateColumn != NONE && table.width() == 2);
  }

  private void readSpells(int from, int to) {
    table.requireNoOverhang();
    var dates = new DateCells(table);
    for (int row : table.rows()) {
      for (int column : new int[] {from, to}) {
        if (!isOpen(row, column)) {
          dates.add(row, column);
        }
      }
    }
    for (int row : table.rows()) {
      String asset = table.name(row, layout.assetColumn);
      LocalDate first = isOpen(row, from) ? LocalDate.MIN : dates.get(row, from);
      LocalDate last = isOpen(row, to) ? LocalDate.MAX : dates.get(row, to);
      if (asset.isEmpty()) {
        throw new InvalidInputException(
            table.place(row) + " has no asset: name it, or remove the row.");
      }
      if (last.isBefore(first)) {
        throw new InvalidInputException(
            "%s: the membership of %s runs from %s to %s: give the earlier date first."
                .formatted(table.place(row), Excerpts.of(asset), first, last));
      }
      add(asset, first, last);
    }
  }

  private boolean isOpen(int row, int column) {
    return table.isMissing(row, column) || OPEN_END.matcher(table.text(row, column)).matches();
  }

  private void readMatrix() {
    layout.visitMatrix(
        (date, asset, row, column) -> {
          if (!asset.isEmpty() && !SideLayout.isTotal(asset) && isMember(row, column)) {
            list(date, asset);
          }
        });
    spellsOfLists();
  }

  /** A flag or a weight. */
  private boolean isMember(int row, int column) {
    String text = table.text(row, column);
    return SideLayout.YES.matcher(text).matches()
        || (!SideLayout.NO.matcher(text).matches()
            && numbers.read(row, column, Tiebreak.WEIGHT) > 0);
  }

  /** A date's tickers share a cell, run on along its row, or have a row each. */
  private void readLists() {
    int tickers = layout.assetColumn;
    boolean runsOn = tickers == table.width() - 1;
    boolean plural = table.heading(tickers).matches("(?i).*s");
    int flag =
        layout
            .otherColumns()
            .filter(
                column ->
                    table.has(column, ColumnRole.WEIGHT)
                        || layout.holdsFlags(column)
                        || table.mostly(column, text -> text.matches("[01]")))
            .findFirst()
            .orElse(NONE);
    if (!runsOn) {
      table.requireNoOverhang();
    }
    layout.visitDates(
        (date, row) -> {
          int end = runsOn ? table.cells.width(row) : tickers + 1;
          for (int column = tickers;
              column < end && (flag == NONE || isMember(row, flag));
              column++) {
            String cell = table.text(row, column);
            boolean spaced =
                plural
                    && end == tickers + 1
                    && BETWEEN_TICKERS.matchesNoneOf(cell)
                    && !cell.endsWith(" Equity");
            Splitter.on(spaced ? CharMatcher.whitespace() : BETWEEN_TICKERS)
                .trimResults(AROUND_TICKERS)
                .omitEmptyStrings()
                .split(cell)
                .forEach(asset -> list(date, table.name(asset, row)));
          }
        });
    spellsOfLists();
  }

  private void list(LocalDate date, String asset) {
    table.cells.reserve(BYTES_A_MEMBER);
    lists.add(date, asset, 1);
  }

  /** A list holds from its date until the next one's. */
  private void spellsOfLists() {
    if (lists.isEmpty()) {
      throw table.lacks("members", HEADER);
    }
    Snapshots all = lists.build(table.notices);
    if (all.all().size() > 1
        && all.all().stream().mapToInt(Snapshot::size).sum() == all.names().size()) {
      throw table.refusal(
          "has each asset on one date only: head the dates 'from' if they are first days, or list all members on each date");
    }
    LocalDate[] since = new LocalDate[all.names().size()];
    Arrays.fill(since, LocalDate.MAX);
    var members = new BitSet();
    for (Snapshot list : all.all()) {
      var listed = new BitSet();
      list.assets().forEach(listed::set);
      members.xor(listed);
      members.stream()
          .forEach(
              changed -> {
                if (listed.get(changed)) {
                  since[changed] = list.date();
                } else {
                  add(all.names().get(changed), since[changed], list.date().minusDays(1));
                }
              });
      members = listed;
    }
    members.stream().forEach(asset -> add(all.names().get(asset), since[asset], LocalDate.MAX));
  }

  private void add(String asset, LocalDate from, LocalDate to) {
    table.cells.reserve(BYTES_A_SPELL);
    spells.add(asset, from, to);
  }
}
