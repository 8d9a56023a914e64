package io.hpca.core.data.internal.read.layout;

import io.hpca.core.data.internal.read.cell.CellKind;
import io.hpca.core.data.internal.read.cell.HeaderWords;
import io.hpca.core.data.internal.read.layout.Layout.Series;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Finds the columns that tell the series of a long table apart. */
final class KeyColumns {
  private final Outline outline;
  private final List<String> names;
  private final List<Integer> columns;

  /** {@code columns} are those that hold neither dates nor row numbers. */
  KeyColumns(Outline outline, List<String> names, List<Integer> columns) {
    this.outline = outline;
    this.names = names;
    this.columns = columns;
  }

  /** The keys, if some column may hold tickers. */
  Optional<Layout.Keys> find(Dialect dialect) {
    List<Integer> candidates =
        columns.stream()
            .filter(c -> !outline.mostly(c, CellKind.DECIMAL) && !outline.texts(c).isEmpty())
            .toList();
    List<Integer> id = permanentId();
    // The first stock of a CRSP file may have no ticker yet.
    List<Integer> named =
        (id.isEmpty() ? candidates : columns)
            .stream()
                .filter(this::isNamedTicker)
                .sorted(Comparator.comparing(c -> HeaderWords.tickerRank(names.get(c))))
                .toList();
    List<Integer> words =
        candidates.stream()
            .filter(c -> !named.contains(c) && outline.mostly(c, CellKind.TEXT))
            .toList();
    return Stream.of(
            named.stream(), id.stream(), words.stream().filter(c -> !outline.isConstant(c)))
        .flatMap(Function.identity())
        .findFirst()
        .map(
            ticker ->
                new Layout.Keys(
                    ticker,
                    Stream.concat(named.stream(), words.stream())
                        .filter(
                            c ->
                                !c.equals(ticker)
                                    && outline.texts(c).stream()
                                        .noneMatch(
                                            text -> text.length() > 4 && dialect.isField(text)))
                        .toList(),
                    id.equals(List.of(ticker)) ? List.of() : id,
                    columns.stream()
                        .filter(
                            c ->
                                !c.equals(ticker)
                                    && dialect.isBenchmark(names.get(c))
                                    && outline.hasNumbers(c))
                        .findFirst()
                        .map(c -> new Series(c, names.get(c), ""))));
  }

  /** SID and CODE are tickers too, and their columns hold prices. */
  private boolean isNamedTicker(int column) {
    return HeaderWords.isTicker(names.get(column))
        && !outline.mostly(column, CellKind.DECIMAL)
        && (outline.has(column, CellKind.TEXT)
            || outline.mostly(column, CellKind.WHOLE)
            || names.get(column).length() > 4);
  }

  /** Compustat's key is that of a company, and needs the number of the issue beside it. */
  private List<Integer> permanentId() {
    List<Integer> single = named(HeaderWords::isPermanentId);
    if (!single.isEmpty()) {
      return single.subList(0, 1);
    }
    List<Integer> company = named("gvkey"::equalsIgnoreCase);
    List<Integer> issue = named("iid"::equalsIgnoreCase);
    return company.isEmpty() || issue.isEmpty() ? List.of() : List.of(company.get(0), issue.get(0));
  }

  private List<Integer> named(Predicate<String> test) {
    return columns.stream()
        .filter(c -> test.test(names.get(c)) && !outline.texts(c).isEmpty())
        .toList();
  }
}
