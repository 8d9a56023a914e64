package io.hpca.examples.cli;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import io.hpca.core.InvalidInputException;
import java.io.IOException;
import java.nio.charset.CharacterCodingException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** A small CSV file that gives each asset one value, such as its group or its weight. */
final class PairFile {
  /** One line, and where it stands. */
  record Pair(String asset, String value, String place) {}

  private static final long LARGEST = 50_000_000;

  private PairFile() {}

  /**
   * Reads the lines below the header, which must be there so that no asset is taken for it.
   *
   * @param column the name of the second column
   */
  static List<Pair> read(Path file, String column) {
    List<Pair> pairs = new ArrayList<>();
    for (CsvRecord line : lines(file)) {
      String place = file + ", line " + line.getStartingLineNumber();
      List<String> cells = line.getFields().stream().map(String::strip).toList();
      if (cells.stream().allMatch(String::isEmpty)) {
        continue;
      }
      if (cells.size() != 2 || cells.contains("")) {
        throw new InvalidInputException(
            place + ": give two cells, the asset and its " + column + ".");
      }
      pairs.add(new Pair(cells.get(0), cells.get(1), place));
    }
    if (pairs.size() < 2 || !pairs.get(0).asset().equalsIgnoreCase("asset")) {
      throw new InvalidInputException(
          "%s must start with the header asset,%s and go on with a line for each asset."
              .formatted(file, column));
    }
    return pairs.subList(1, pairs.size());
  }

  private static List<CsvRecord> lines(Path file) {
    try {
      if (Files.size(file) > LARGEST) {
        throw new InvalidInputException(
            file + " is too large for a list of assets: check the path.");
      }
      String text = Files.readString(file).replace("\uFEFF", "");
      char separator = text.matches("(?s)\\s*[^\\n,]*;.*") ? ';' : ',';
      var format =
          CsvReader.builder()
              .fieldSeparator(separator)
              .allowExtraFields(true)
              .allowMissingFields(true);
      try (CsvReader<CsvRecord> csv = format.ofCsvRecord(text)) {
        return csv.stream().toList();
      }
    } catch (NoSuchFileException e) {
      throw new InvalidInputException("There is no file " + file + ": check the path.", e);
    } catch (CharacterCodingException | CsvParseException e) {
      throw new InvalidInputException(file + " is not UTF-8 CSV: save it as that.", e);
    } catch (IOException e) {
      throw new InvalidInputException(
          "Cannot read " + file + " (" + e.getMessage() + "): name a readable file.", e);
    }
  }
}
