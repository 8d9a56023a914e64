package io.hpca.core.internal.csv;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import io.hpca.core.InvalidInputException;
import java.io.IOException;
import java.nio.charset.CharacterCodingException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;

/** Reads a list of assets whole: UTF-8, with commas or semicolons. */
public final class SideFile {
  /** One line's cells, stripped of spaces, and the file and line number for messages. */
  public record Line(List<String> cells, String place) {}

  private static final long LARGEST = 50_000_000;
  private static final String BYTE_ORDER_MARK = "\uFEFF";

  private SideFile() {}

  /** The lines that are not blank, the header included. */
  public static List<Line> read(Path file) {
    String text = text(file);
    boolean semicolons = text.stripLeading().lines().limit(1).anyMatch(line -> line.contains(";"));
    try (CsvReader<CsvRecord> csv =
        CsvReader.builder()
            .fieldSeparator(semicolons ? ';' : ',')
            .allowExtraFields(true)
            .allowMissingFields(true)
            .ofCsvRecord(text)) {
      return csv.stream()
          .filter(line -> !String.join("", line.getFields()).isBlank())
          .map(
              line ->
                  new Line(
                      line.getFields().stream().map(String::strip).toList(),
                      file + ", line " + line.getStartingLineNumber()))
          .toList();
    } catch (IOException | CsvParseException e) {
      throw new InvalidInputException(file + " is not CSV: check its quotation marks.", e);
    }
  }

  private static String text(Path file) {
    try {
      if (Files.size(file) > LARGEST) {
        throw new InvalidInputException(
            file + " is too large for a list of assets: check the path.");
      }
      String text = Files.readString(file);
      return text.startsWith(BYTE_ORDER_MARK) ? text.substring(1) : text;
    } catch (NoSuchFileException e) {
      throw new InvalidInputException("There is no file " + file + ": check the path.", e);
    } catch (CharacterCodingException e) {
      throw new InvalidInputException(file + " is not UTF-8 text: save it as UTF-8 CSV.", e);
    } catch (IOException e) {
      throw new InvalidInputException(
          "Cannot read " + file + " (" + e.getMessage() + "): name a readable file.", e);
    }
  }
}
