package io.hpca.examples.cli;

import io.hpca.core.InvalidInputException;
import io.hpca.core.internal.check.Require;
import io.hpca.core.internal.csv.SideFile;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/** A small CSV file that gives each asset one value, such as its group or its weight. */
final class PairFile {
  /** One line, and where it stands. */
  record Pair(String asset, String value, String place) {}

  private PairFile() {}

  /**
   * Reads the lines below the header, which must be there so that no asset is taken for it.
   *
   * @param column the name of the second column
   */
  static List<Pair> read(Path file, String column) {
    List<Pair> pairs = new ArrayList<>();
    for (SideFile.Line line : SideFile.read(file)) {
      if (line.cells().size() != 2 || line.cells().contains("")) {
        throw new InvalidInputException(
            line.place() + ": give two cells, the asset and its " + column + ".");
      }
      pairs.add(new Pair(line.cells().get(0), line.cells().get(1), line.place()));
    }
    if (pairs.size() < 2 || !pairs.get(0).asset().equalsIgnoreCase("asset")) {
      throw new InvalidInputException(
          "%s must start with the header asset,%s and go on with a line for each asset."
              .formatted(file, column));
    }
    return pairs.subList(1, pairs.size());
  }

  /**
   * Reads one number for each asset.
   *
   * @param parser gives nothing for text that is not of the {@code form} that the message asks for
   */
  static <T> Map<String, T> numbers(
      Path file, String column, Function<String, Optional<T>> parser, String form) {
    var numbers = new LinkedHashMap<String, T>();
    for (Pair pair : read(file, column)) {
      T number =
          parser
              .apply(pair.value())
              .orElseThrow(
                  () -> Require.refusal(pair.place() + ": the " + column, pair.value(), form));
      if (numbers.put(pair.asset(), number) != null) {
        throw new InvalidInputException(
            pair.place() + ": " + pair.asset() + " occurs twice: give it once.");
      }
    }
    return numbers;
  }
}
