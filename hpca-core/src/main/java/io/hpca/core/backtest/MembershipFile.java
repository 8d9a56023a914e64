package io.hpca.core.backtest;

import com.google.common.collect.ImmutableListMultimap;
import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import io.hpca.core.InvalidInputException;
import io.hpca.core.backtest.Membership.Spell;
import java.io.IOException;
import java.nio.charset.CharacterCodingException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.format.DateTimeParseException;
import java.util.List;

/** Reads the file that {@link Membership#read} describes. */
final class MembershipFile {
  private static final String HEADER = "asset,from,to";
  private static final String BYTE_ORDER_MARK = "\uFEFF";

  private MembershipFile() {}

  static ImmutableListMultimap<String, Spell> read(Path file) {
    List<CsvRecord> lines = lines(file);
    if (lines.size() < 2 || !String.join(",", cells(lines.get(0))).equalsIgnoreCase(HEADER)) {
      throw new InvalidInputException(
          "%s is no membership file: start it with the header %s and add a line for each spell."
              .formatted(file, HEADER));
    }
    var spells = ImmutableListMultimap.<String, Spell>builder();
    for (CsvRecord line : lines.subList(1, lines.size())) {
      List<String> cells = cells(line);
      try {
        spells.put(cells.get(0), spell(cells));
      } catch (InvalidInputException e) {
        throw new InvalidInputException(
            file + ", line " + line.getStartingLineNumber() + ": " + e.getMessage(), e);
      }
    }
    return spells.build();
  }

  private static List<CsvRecord> lines(Path file) {
    String text = text(file);
    boolean semicolons = text.stripLeading().lines().limit(1).anyMatch(line -> line.contains(";"));
    try (CsvReader<CsvRecord> csv =
        CsvReader.builder()
            .fieldSeparator(semicolons ? ';' : ',')
            .allowExtraFields(true)
            .allowMissingFields(true)
            .ofCsvRecord(text)) {
      return csv.stream().filter(line -> !String.join("", line.getFields()).isBlank()).toList();
    } catch (IOException | CsvParseException e) {
      throw new InvalidInputException(file + " is not CSV: check its quotation marks.", e);
    }
  }

  private static String text(Path file) {
    try {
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

  private static List<String> cells(CsvRecord line) {
    return line.getFields().stream().map(String::strip).toList();
  }

  private static Spell spell(List<String> cells) {
    if (cells.size() != 3 || cells.get(0).isEmpty()) {
      throw new InvalidInputException(
          "The line reads '%s': give an asset and two dates, as in ALFA,2020-12-21, (open end)."
              .formatted(String.join(",", cells)));
    }
    return Spell.of(
        cells.get(0), date(cells.get(1), LocalDate.MIN), date(cells.get(2), LocalDate.MAX));
  }

  private static LocalDate date(String cell, LocalDate openEnd) {
    try {
      return cell.isEmpty() ? openEnd : LocalDate.parse(cell);
    } catch (DateTimeParseException e) {
      throw new InvalidInputException(
          "'" + cell + "' is no ISO date: write it like 2020-12-21, or leave it empty.", e);
    }
  }
}
