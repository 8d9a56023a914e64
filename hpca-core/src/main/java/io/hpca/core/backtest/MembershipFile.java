package io.hpca.core.backtest;

import com.google.common.collect.ImmutableListMultimap;
import io.hpca.core.InvalidInputException;
import io.hpca.core.backtest.Membership.Spell;
import io.hpca.core.internal.csv.SideFile;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.format.DateTimeParseException;
import java.util.List;

/** Reads the file that {@link Membership#read} describes. */
final class MembershipFile {
  private static final String HEADER = "asset,from,to";

  private MembershipFile() {}

  static ImmutableListMultimap<String, Spell> read(Path file) {
    List<SideFile.Line> lines = SideFile.read(file);
    if (lines.size() < 2 || !String.join(",", lines.get(0).cells()).equalsIgnoreCase(HEADER)) {
      throw new InvalidInputException(
          "%s is no membership file: start it with the header %s and add a line for each spell."
              .formatted(file, HEADER));
    }
    var spells = ImmutableListMultimap.<String, Spell>builder();
    for (SideFile.Line line : lines.subList(1, lines.size())) {
      List<String> cells = line.cells();
      try {
        spells.put(cells.get(0), spell(cells));
      } catch (InvalidInputException e) {
        throw new InvalidInputException(line.place() + ": " + e.getMessage(), e);
      }
    }
    return spells.build();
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
