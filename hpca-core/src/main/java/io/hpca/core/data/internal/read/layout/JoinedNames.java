package io.hpca.core.data.internal.read.layout;

import io.hpca.core.data.internal.read.layout.Layout.Series;
import java.util.Comparator;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Takes a column's name apart into a ticker and a field. */
final class JoinedNames {
  private static final String JOINERS = "._ -:|/,";

  private JoinedNames() {}

  /** The split with the longest field, so that "AAPL Adj Close" is not the close of "AAPL Adj". */
  static Optional<Series> split(int column, String whole, Dialect dialect) {
    String name = whole.startsWith("('") ? whole.replaceAll("[()']", "").replace(", ", ",") : whole;
    if (name.length() > 100
        || name.chars().noneMatch(c -> JOINERS.indexOf(c) >= 0)
        || dialect.isField(name)) {
      return Optional.empty();
    }
    return IntStream.range(1, name.length() - 1)
        .filter(at -> JOINERS.indexOf(name.charAt(at)) >= 0)
        .boxed()
        .flatMap(
            at -> {
              String left = name.substring(0, at).strip();
              String right = name.substring(at + 1).strip();
              return Stream.of(new Series(column, left, right), new Series(column, right, left));
            })
        .filter(series -> dialect.isField(series.field()))
        .max(
            Comparator.comparingLong(
                series -> series.field().chars().filter(Character::isLetter).count()));
  }
}
