package io.hpca.core.data.internal.side;

import com.google.common.base.Splitter;
import io.hpca.core.InvalidInputException;
import io.hpca.core.data.internal.read.Excerpts;
import io.hpca.core.data.internal.read.SizeLimits;
import io.hpca.core.data.internal.read.cell.DateText;
import io.hpca.core.data.internal.read.layout.DateColumn;
import java.time.LocalDate;
import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Reads the dates of a side table, all in one order of day, month and year. */
final class DateCells {
  private static final int BYTES_A_DATE = 900;
  private static final int LONGEST_TITLE = 300;
  private static final Pattern YEAR = Pattern.compile("(19|20)\\d\\d");

  /** A fund's title also has dates of other things, so the surest wording is tried first. */
  private static final List<Pattern> AS_OF =
      Stream.of(
              "(?:holdings?|weights?|constituents|positions?)\\W+(?:as.?(?:of|at)|per)",
              "\\b(?:as.?(?:of|at)(?:.date)?|stichtag|stand)",
              "^\\W*(?:(?:holdings?|effective|trade).)?(?:date|datum)",
              "(?:holdings?|weights?|constituents|positions?)(?: on| at| for)?")
          .map(lead -> Pattern.compile("(?i)" + lead + "\\b\\W*(.+)"))
          .toList();

  private final SideTable table;
  private final Map<String, Integer> positions = new HashMap<>();
  private final List<DateText> dates = new ArrayList<>();
  private final List<Supplier<String>> places = new ArrayList<>();
  private List<LocalDate> days = List.of();

  DateCells(SideTable table) {
    this.table = table;
  }

  /** Whether the text is a date that cannot be taken for a number. */
  static boolean isDate(String text) {
    return !NumberCells.isNumber(text) && DateText.parse(text) != null;
  }

  /** Whether the text can be a date, as 20210108 and a spreadsheet's 44204 can. */
  static boolean mayBeDate(String text) {
    return DateText.parse(text) != null || YEAR.matcher(text).matches();
  }

  /** Takes in a cell. All are added before the first is asked for. */
  void add(int row, int column) {
    add(table.cells.dateText(row, column), () -> table.cell(row, column));
  }

  private void add(String text, Supplier<String> place) {
    if (positions.containsKey(text)) {
      return;
    }
    // A year's figure is not known before the year ends.
    DateText date = DateText.parse(YEAR.matcher(text).matches() ? text + "-12-31" : text);
    if (date == null || !date.isPossible()) {
      date = anyIsoDate(text, place);
    }
    if (dates.size() == table.cells.limits.periods()) {
      throw SizeLimits.exceeded(table.source(), dates.size(), "dates", "keep at most one a day");
    }
    table.cells.reserve(BYTES_A_DATE);
    positions.put(text, dates.size());
    dates.add(date);
    places.add(place);
  }

  /** Databases write 0001-01-01 for a start that is not known. */
  private static DateText anyIsoDate(String text, Supplier<String> place) {
    try {
      LocalDate day = LocalDate.parse(text);
      return new DateText(day, day, day, DateText.Shape.EVIDENT);
    } catch (DateTimeParseException e) {
      throw new InvalidInputException(place.get() + " is no date: write it like 2020-12-21.", e);
    }
  }

  LocalDate get(int row, int column) {
    return get(table.cells.dateText(row, column));
  }

  private LocalDate get(String text) {
    if (days.isEmpty()) {
      days = resolve();
    }
    return days.get(Objects.requireNonNull(positions.get(text)));
  }

  /** The stated order may be that of another file, so it counts only where this one is silent. */
  private List<LocalDate> resolve() {
    var column = new DateColumn(dates, position -> places.get(position).get());
    try {
      return column.resolve(null);
    } catch (InvalidInputException open) {
      if (table.format.dateOrder() == null) {
        throw open;
      }
      return column.resolve(table.format.dateOrder());
    }
  }

  /** The date that a title or footer gives, as in "Holdings as of Mar 04, 2022". */
  static Optional<LocalDate> asOf(SideTable table) {
    List<String> lines = table.surroundingText();
    for (Pattern wording : AS_OF) {
      for (String line : lines) {
        Matcher found = wording.matcher(line);
        Optional<String> text =
            line.length() <= LONGEST_TITLE && found.find()
                ? leadingDate(found.group(1))
                : Optional.empty();
        if (text.isPresent()) {
          var cells = new DateCells(table);
          cells.add(text.get(), () -> table.source() + ": the date " + Excerpts.quoted(text.get()));
          return Optional.of(cells.get(text.get()));
        }
      }
    }
    return Optional.empty();
  }

  private static Optional<String> leadingDate(String text) {
    List<String> words = Splitter.on(' ').omitEmptyStrings().splitToList(text);
    for (int count = Math.min(words.size(), 5); count > 0; count--) {
      String start = String.join(" ", words.subList(0, count)).replaceFirst("[.,;)]$", "");
      if (isDate(start) || (start.length() == 8 && mayBeDate(start))) {
        return Optional.of(start);
      }
    }
    return Optional.empty();
  }
}
