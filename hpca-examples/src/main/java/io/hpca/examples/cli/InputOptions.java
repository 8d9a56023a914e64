package io.hpca.examples.cli;

import com.google.common.collect.ImmutableMap;
import com.google.common.collect.ImmutableSet;
import io.hpca.core.InvalidInputException;
import io.hpca.core.data.DateOrder;
import io.hpca.core.data.Frequency;
import io.hpca.core.data.Holidays;
import io.hpca.core.data.MarketReader;
import io.hpca.core.data.Notice;
import io.hpca.core.data.Prices;
import io.hpca.core.data.ReturnKind;
import io.hpca.core.data.Returns;
import io.hpca.core.internal.check.Require;
import io.hpca.core.internal.text.TextTable;
import java.io.PrintWriter;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.format.DateTimeParseException;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** The market file and how to read it. */
final class InputOptions {
  /** The kinds that depend on which periods are used. */
  private static final ImmutableSet<Notice.Kind> ON_PERIODS =
      ImmutableSet.of(
          Notice.Kind.POSSIBLE_SPLIT,
          Notice.Kind.LARGE_MOVES,
          Notice.Kind.STALE_PRICES,
          Notice.Kind.TOTAL_LOSS,
          Notice.Kind.INDEX_WEIGHTS);

  @Parameters(
      index = "0",
      paramLabel = "FILE",
      description =
          "Prices of a benchmark and its assets: CSV, .xlsx, Parquet, .gz, .zip, or a folder of such files.")
  private Path file;

  @Spec private CommandSpec spec;

  @Option(
      names = "--index-weights",
      order = 4,
      paramLabel = "FILE",
      description =
          "The index's weights, which also give its membership, and the benchmark if FILE has none.")
  private @Nullable Path indexWeights;

  @Option(
      names = "--all-notices",
      order = 16,
      description = "List the notices that are summed up in one line, such as large price moves.")
  private boolean allNotices;

  private MarketReader reader = MarketReader.create();
  private @Nullable ReturnKind kind;

  @Option(
      names = "--returns",
      order = 1,
      paramLabel = "log|simple",
      description = "FILE holds returns of this kind, not prices.")
  void returns(String name) {
    kind = choice("--returns", name, ReturnKind.values());
  }

  @Option(names = "--percent", order = 2, description = "With --returns: 1.5 means 1.5%%.")
  void percent(boolean percent) {
    reader = percent ? reader.percent() : reader;
  }

  @Option(
      names = "--benchmark",
      order = 3,
      paramLabel = "NAME",
      description = "The series to follow (default: the first column of values).")
  void benchmark(String name) {
    reader = reader.benchmark(name);
  }

  @Option(
      names = "--benchmark-file",
      order = 4,
      paramLabel = "FILE",
      description = "Take the benchmark from a file of its own.")
  void benchmarkFile(Path path) {
    reader = reader.benchmarkFile(path);
  }

  @Option(
      names = "--frequency",
      order = 5,
      paramLabel = "NAME",
      description = "Resample to daily, weekly, monthly, quarterly or yearly.")
  void frequency(String name) {
    reader = reader.frequency(choice("--frequency", name, Frequency.values()));
  }

  @Option(names = "--from", order = 6, paramLabel = "DATE", description = "The first date to read.")
  void from(String date) {
    reader = reader.from(date("--from", date));
  }

  @Option(names = "--to", order = 7, paramLabel = "DATE", description = "The last date to read.")
  void to(String date) {
    reader = reader.to(date("--to", date));
  }

  @Option(
      names = "--holidays",
      order = 8,
      paramLabel = "RULE",
      description = "Where an asset keeps its last price: none, missing-rows (default), all-gaps.")
  void holidays(String name) {
    reader = reader.holidays(choice("--holidays", name, Holidays.values()));
  }

  @Option(
      names = "--price-column",
      order = 9,
      paramLabel = "NAME",
      description = "The field to read (default: adjusted close, else close).")
  void priceColumn(String name) {
    reader = reader.priceColumn(name);
  }

  @Option(
      names = "--date-order",
      order = 10,
      paramLabel = "ORDER",
      description = "Settles 01/02/03: day-first, month-first or year-first.")
  void dateOrder(String name) {
    reader = reader.dateOrder(choice("--date-order", name, DateOrder.values()));
  }

  @Option(
      names = "--decimal-mark",
      order = 11,
      paramLabel = "MARK",
      description = "Settles 1.234: point or comma.")
  void decimalMark(String name) {
    reader =
        with(
            () ->
                reader.decimalMark(
                    character(
                        "--decimal-mark", name, ImmutableMap.of("point", '.', "comma", ','))));
  }

  @Option(
      names = "--separator",
      order = 12,
      paramLabel = "CHAR",
      description = "What stands between cells: comma, semicolon, tab, space or a character.")
  void separator(String name) {
    reader =
        with(
            () ->
                reader.separator(
                    character(
                        "--separator",
                        name,
                        ImmutableMap.of(
                            "comma", ',', "semicolon", ';', "tab", '\t', "space", ' '))));
  }

  @Option(
      names = "--encoding",
      order = 13,
      paramLabel = "NAME",
      description = "The text's encoding, such as windows-1251 or Shift_JIS.")
  void encoding(String name) {
    try {
      reader = reader.encoding(Charset.forName(name));
    } catch (IllegalArgumentException unknown) {
      throw refusal("--encoding", name, "a name such as UTF-8, windows-1251 or Shift_JIS");
    }
  }

  @Option(names = "--sheet", order = 14, paramLabel = "NAME", description = "The workbook's sheet.")
  void sheet(String name) {
    reader = reader.sheet(name);
  }

  @Option(
      names = "--benchmark-sheet",
      order = 15,
      paramLabel = "NAME",
      description = "The sheet of --benchmark-file.")
  void benchmarkSheet(String name) {
    reader = reader.benchmarkSheet(name);
  }

  /**
   * What a file held.
   *
   * @param returns its log-returns
   * @param prices its prices, unless it held returns
   */
  record Market(Returns returns, Optional<Prices> prices) {}

  /** The log-returns of another file, under the same options. Says on {@code err} what was read. */
  Returns read(Path path, PrintWriter err) {
    Returns returns = read(reader, path, err).returns();
    warnOf(returns, err);
    return returns;
  }

  /** FILE, for a command that uses all its periods. Says on {@code err} what was read. */
  Market market(PrintWriter err) {
    Market market = marketForOneWindow(err);
    warnOf(market.returns(), err);
    return market;
  }

  /**
   * FILE, without the notices on periods, which {@link #warnOf} prints once the window is known.
   */
  Market marketForOneWindow(PrintWriter err) {
    return read(
        indexWeights == null
            ? reader
            : reader.indexWeights(new SideFiles(spec).indexWeights(indexWeights)),
        file,
        err);
  }

  /** Prints the notices on the periods that are used, such as a likely split. */
  void warnOf(Returns used, PrintWriter err) {
    used.notices().stream()
        .filter(notice -> ON_PERIODS.contains(notice.kind()))
        .forEach(notice -> print(notice, err));
  }

  private void print(Notice notice, PrintWriter err) {
    if (allNotices && !notice.details().isEmpty()) {
      notice.details().forEach(each -> print(each, err));
    } else {
      err.println(
          "Notice: "
              + OptionNames.in(notice.message())
              + (notice.details().isEmpty() ? "" : " --all-notices lists them."));
    }
  }

  private Market read(MarketReader settings, Path path, PrintWriter err) {
    Optional<Prices> prices = Optional.empty();
    Returns returns;
    if (kind == null) {
      prices = Optional.of(settings.readPrices(path));
      returns = logReturns(prices.get()::logReturns, path);
    } else {
      returns = logReturns(settings.readReturns(path, kind)::logReturns, path);
    }
    String frequency =
        returns
            .dates()
            .map(
                dates ->
                    Frequency.of(dates).map(InputOptions::word).orElse("of no regular frequency"))
            .orElse("undated");
    err.println(
        TextTable.printable("Read " + path + ": benchmark " + returns + ", " + frequency + "."));
    returns.notices().stream()
        .filter(notice -> !ON_PERIODS.contains(notice.kind()))
        .forEach(notice -> print(notice, err));
    return new Market(returns, prices);
  }

  /** The reader makes sure that its table fits in the heap, and the returns take as much again. */
  private static Returns logReturns(Supplier<Returns> conversion, Path path) {
    try {
      return conversion.get();
    } catch (OutOfMemoryError e) {
      throw new InvalidInputException(
          path
              + " and its returns do not fit in Java's heap: raise it with -Xmx in JAVA_OPTS, to about 25 bytes a cell.",
          e);
    }
  }

  /** Picocli would wrap the reader's refusal in words about reflection. */
  private MarketReader with(Supplier<MarketReader> setting) {
    try {
      return setting.get();
    } catch (InvalidInputException e) {
      throw new ParameterException(spec.commandLine(), e.getMessage(), e);
    }
  }

  private static String word(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  private <E extends Enum<E>> E choice(String option, String name, E[] choices) {
    return Stream.of(choices)
        .filter(choice -> word(choice).equalsIgnoreCase(name))
        .findFirst()
        .orElseThrow(
            () ->
                refusal(
                    option,
                    name,
                    "one of "
                        + Stream.of(choices)
                            .map(InputOptions::word)
                            .collect(Collectors.joining(", "))));
  }

  private char character(String option, String name, Map<String, Character> named) {
    Character character =
        name.length() == 1
            ? Character.valueOf(name.charAt(0))
            : named.get(name.toLowerCase(Locale.ROOT));
    if (character == null) {
      throw refusal(option, name, "one of " + String.join(", ", named.keySet()));
    }
    return character;
  }

  private LocalDate date(String option, String text) {
    try {
      return LocalDate.parse(text);
    } catch (DateTimeParseException e) {
      throw refusal(option, text, "a date such as 2021-12-31");
    }
  }

  private ParameterException refusal(String option, String value, String remedy) {
    return new ParameterException(
        spec.commandLine(),
        Require.refusal(option, "'" + TextTable.printable(value) + "'", remedy).getMessage());
  }
}
