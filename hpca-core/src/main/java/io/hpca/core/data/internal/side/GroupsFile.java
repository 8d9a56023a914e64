package io.hpca.core.data.internal.side;

import static io.hpca.core.data.internal.side.SideTable.NONE;

import io.hpca.core.data.internal.read.Excerpts;
import io.hpca.core.internal.check.NameMatcher;
import io.hpca.core.internal.text.Names;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Reads the columns of a table that put assets into groups. */
public final class GroupsFile {
  private static final String HEADER = "asset,group";
  private static final int MOST_GROUPS_COUNTED = 5000;
  private static final double LEAST_FILLED = 0.8;
  private static final double MOST_GROUPS_AN_ASSET = 0.6;
  private static final int BYTES_A_MEMBER = 200;

  private final SideTable table;
  private final SideLayout layout;

  public GroupsFile(SideTable table) {
    this.table = table;
    layout = new SideLayout(table);
    // Without a usual heading the first row may be an asset's, which would escape its group.
    if (layout.assetColumn == NONE
        || table.headerRow() == NONE
        || !(table.has(layout.assetColumn, ColumnRole.ASSET)
            || table.isUnnamed(layout.assetColumn)
            || layout.otherColumns().anyMatch(table::hasKnownHeading))) {
      throw table.lacks("assets", HEADER);
    }
    table.requireNoOverhang();
  }

  /** Each asset with its group, for each classification by its heading. */
  public Map<String, List<Map.Entry<String, String>>> all() {
    int[] others = layout.otherColumns().filter(table::isFilled).toArray();
    int[] columns = others.length == 1 && !holdsAmounts(others[0]) ? others : classifications();
    if (columns.length == 0) {
      throw table.lacks("groups", HEADER);
    }
    var all = new LinkedHashMap<String, List<Map.Entry<String, String>>>();
    for (int column : columns) {
      String name = table.isUnnamed(column) ? "group" : table.heading(column);
      if (all.put(name, members(column)) != null) {
        throw table.refusal("has two columns named " + Excerpts.quoted(name) + ": rename one");
      }
    }
    if (columns.length < others.length || columns.length > 1) {
      table.notices.assumed(
          table.source() + ": took the groups from " + Names.some(all.keySet()) + ".");
    }
    return all;
  }

  private boolean holdsAmounts(int column) {
    return table.holdsNumbers(column)
        && (table.has(column, ColumnRole.WEIGHT)
            || table.has(column, ColumnRole.PRICE)
            || table.has(column, ColumnRole.SHARES));
  }

  /** Each asset with its group in the column of that heading. */
  public List<Map.Entry<String, String>> headed(String heading) {
    List<String> headings = table.columns().mapToObj(table::heading).toList();
    String found =
        NameMatcher.of(headings)
            .find(heading)
            .orElseThrow(
                () ->
                    table.refusal(
                        "has no column %s: name one of %s"
                            .formatted(Excerpts.quoted(heading), Names.some(headings, 10))));
    return members(headings.indexOf(found));
  }

  /** The broadest sector, the country, and any column of words that has no other meaning. */
  private int[] classifications() {
    int sector = table.column(ColumnRole.SECTOR);
    IntStream unknown =
        layout
            .otherColumns()
            .filter(column -> !table.hasKnownHeading(column) && !table.isUnnamed(column))
            .filter(column -> table.holdsWords(column) && sharesGroups(column));
    int[] found =
        IntStream.concat(IntStream.of(sector, table.column(ColumnRole.COUNTRY)), unknown)
            .filter(column -> column != NONE)
            .toArray();
    // A bound on the one country of a domestic index could never be met.
    int[] dividing = Arrays.stream(found).filter(column -> groupCount(column) > 1).toArray();
    int assetClass = table.column(ColumnRole.ASSET_CLASS);
    if (found.length == 0 && assetClass != NONE) {
      return new int[] {assetClass};
    }
    return dividing.length > 0
        ? dividing
        : Arrays.stream(found).filter(table::hasKnownHeading).limit(1).toArray();
  }

  /** Whether nearly all assets have a group, and share it with others, as they do not a remark. */
  private boolean sharesGroups(int column) {
    long filled = Arrays.stream(table.rows()).filter(row -> !table.isMissing(row, column)).count();
    return filled >= LEAST_FILLED * table.rows().length
        && groupCount(column) <= Math.min(MOST_GROUPS_AN_ASSET * filled, MOST_GROUPS_COUNTED - 1);
  }

  private long groupCount(int column) {
    return Arrays.stream(table.rows())
        .filter(row -> !table.text(row, column).isEmpty())
        .mapToObj(row -> NameMatcher.key(table.text(row, column)))
        .distinct()
        .limit(MOST_GROUPS_COUNTED)
        .count();
  }

  private List<Map.Entry<String, String>> members(int column) {
    List<Map.Entry<String, String>> members = new ArrayList<>();
    List<String> incomplete = new ArrayList<>();
    for (int row : table.rows()) {
      table.cells.reserve(BYTES_A_MEMBER);
      String asset = table.name(row, layout.assetColumn);
      String group = table.name(row, column);
      if (asset.isEmpty() || group.isEmpty()) {
        incomplete.add(asset.isEmpty() ? "row " + table.cells.lineNumber(row) : Excerpts.of(asset));
      } else {
        members.add(Map.entry(asset, group));
      }
    }
    if (members.isEmpty()) {
      throw table.refusal("gives no asset a group: add a row for each asset");
    }
    if (!incomplete.isEmpty()) {
      table.notices.skipped(
          "%s: skipped lines without an asset or its %s: %s."
              .formatted(
                  table.source(), Excerpts.of(table.heading(column)), Names.some(incomplete)));
    }
    return members;
  }
}
