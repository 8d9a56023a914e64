package io.hpca.core.data;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.text.DecimalFormat;
import java.text.DecimalFormatSymbols;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A random market, saved in a random dialect with the JDK's own formatters. */
final class SavedMarket {
  private static final List<String> NAMES =
      List.of(
          "NA",
          "LOW",
          "BRK.B",
          "7203",
          "Nestlé",
          "A, Inc",
          "T",
          "X",
          "^GSPC",
          "EURUSD=X",
          "AAPL US Equity",
          "say \"hi\"",
          "0700.HK");

  final List<String> names = new ArrayList<>();
  final List<LocalDate> dates = new ArrayList<>();

  /** By row, then by series. The first series is the benchmark. */
  final double[][] prices;

  private final Random random;
  private final DateTimeFormatter dateFormat;
  private final DecimalFormat numberFormat;
  private final String gap;
  private final boolean workbook;

  SavedMarket(long seed) {
    random = new Random(new SplittableRandom(seed).nextLong());
    names.addAll(NAMES);
    Collections.shuffle(names, random);
    names.subList(2 + random.nextInt(7), names.size()).clear();
    // The first day is past the 12th, so that the column shows its order.
    LocalDate date =
        LocalDate.of(1990 + random.nextInt(40), 1 + random.nextInt(12), 13 + random.nextInt(15));
    int step = pick(1, 7, 30);
    prices = new double[3 + random.nextInt(pick(5, 40, 200))][names.size()];
    for (double[] row : prices) {
      dates.add(date);
      date = date.plusDays(step);
      Arrays.setAll(
          row,
          i ->
              i > 0 && random.nextInt(10) == 0
                  ? Double.NaN
                  : (1 + random.nextInt(pick(999, 999_999, 999_999_999))) / 100.0);
    }
    workbook = random.nextInt(6) == 0;
    dateFormat =
        DateTimeFormatter.ofPattern(
            pick(
                "uuuu-MM-dd",
                "uuuu-MM-dd' 00:00:00-05:00'",
                "uuuu-MM-dd'T16:00:00Z'",
                "uuuuMMdd",
                "dd/MM/uuuu",
                "M/d/uuuu",
                "dd.MM.uuuu",
                "d MMM uuuu",
                "MMMM d, uuuu",
                "dd-MMM-uu",
                "g"),
            Locale.US);
    var symbols = new DecimalFormatSymbols(Locale.ROOT);
    String marks = workbook ? ".," : pick(".,", ".'", ",.", ", ", ",\u00a0");
    symbols.setDecimalSeparator(marks.charAt(0));
    symbols.setGroupingSeparator(marks.charAt(1));
    numberFormat =
        new DecimalFormat(
            pick("0.00", "0.0000", "#,##0.00", "$#,##0.00", "#,##0.00 €", "0.0#########E0"),
            symbols);
    gap = pick("", "NA", "NaN", "null", "#N/A", "#N/A N/A");
  }

  @SafeVarargs
  private <T> T pick(T... choices) {
    return choices[random.nextInt(choices.length)];
  }

  /** Saves the market below an empty folder, and returns the path to read. */
  Path save(Path folder) throws IOException {
    int layout = random.nextInt(6);
    if (layout == 0) {
      for (int i = 0; i < names.size(); i++) {
        int series = i;
        List<List<String>> body = rows(t -> List.of(date(t), "1", number(t, series), "0"));
        Files.write(
            folder.resolve(names.get(i) + (workbook ? ".xlsx" : ".csv")),
            bytes(List.of(List.of("Date", "Close", "Adj Close", "Volume")), body));
      }
      return folder;
    }
    return Files.write(
        folder.resolve("market"),
        layout == 1
            ? longTable()
            : layout == 2 ? twoHeaderRows() : layout == 3 ? datesAcross() : wide());
  }

  private byte[] datesAcross() throws IOException {
    var body = new ArrayList<List<String>>();
    for (int i = 0; i < names.size(); i++) {
      int series = i;
      body.add(
          joined(names.get(i), IntStream.range(0, dates.size()).mapToObj(t -> number(t, series))));
    }
    return bytes(
        List.of(joined("Ticker", IntStream.range(0, dates.size()).mapToObj(this::date))), body);
  }

  private byte[] wide() throws IOException {
    return bytes(
        List.of(joined(pick("Date", "DATE", "datum", ""), names.stream())),
        rows(t -> joined(date(t), IntStream.range(0, names.size()).mapToObj(i -> number(t, i)))));
  }

  private byte[] twoHeaderRows() throws IOException {
    List<String> tickers = joined("Ticker", names.stream().flatMap(name -> Stream.of(name, name)));
    List<String> fields =
        joined("Price", names.stream().flatMap(name -> Stream.of("Volume", "Close")));
    List<String> index = joined("Date", names.stream().flatMap(name -> Stream.of("", "")));
    return bytes(
        random.nextBoolean() ? List.of(tickers, fields, index) : List.of(fields, tickers, index),
        rows(
            t ->
                joined(
                    date(t),
                    IntStream.range(0, names.size())
                        .boxed()
                        .flatMap(i -> Stream.of("0", number(t, i))))));
  }

  private byte[] longTable() throws IOException {
    var order = new ArrayList<>(List.of(0, 1, 2));
    Collections.shuffle(order, random);
    UnaryOperator<List<String>> arrange = cells -> order.stream().map(cells::get).toList();
    var body = new ArrayList<List<String>>();
    IntStream.range(0, names.size())
        .forEach(
            i ->
                body.addAll(
                    rows(t -> arrange.apply(List.of(date(t), names.get(i), number(t, i))))));
    return bytes(
        List.of(
            arrange.apply(
                List.of(
                    pick("date", "Trade Date"),
                    pick("ticker", "SYMBOL"),
                    pick("close", "Price", "adj_close", "PX_LAST")))),
        body);
  }

  private static List<String> joined(String first, Stream<String> rest) {
    return Stream.concat(Stream.of(first), rest).toList();
  }

  private List<List<String>> rows(IntFunction<List<String>> row) {
    return IntStream.range(0, prices.length)
        .mapToObj(row)
        .collect(Collectors.toCollection(ArrayList::new));
  }

  private String date(int row) {
    String text = dateFormat.format(dates.get(row));
    // The pattern g gives the modified Julian day, which is 15,018 above the serial number.
    return text.matches("\\d{5}") ? String.valueOf(Integer.parseInt(text) - 15_018) : text;
  }

  private String number(int row, int series) {
    return Double.isNaN(prices[row][series]) ? gap : numberFormat.format(prices[row][series]);
  }

  private byte[] bytes(List<List<String>> header, List<List<String>> body) throws IOException {
    switch (random.nextInt(3)) {
      case 0 -> Collections.reverse(body);
      case 1 -> Collections.shuffle(body, random);
      default -> body.add(random.nextInt(body.size()), List.of());
    }
    var rows =
        new ArrayList<List<String>>(
            pick(
                List.of(),
                List.of(List.of("Prices, as saved"), List.of()),
                List.of(List.of("Source:", "a terminal"), List.of("Exported 2024-01-31"))));
    List<String> left = pick(List.of(), List.of(), List.of(""));
    List<String> right = pick(List.of(), List.of(), List.of("", ""));
    Stream.concat(header.stream(), body.stream())
        .forEach(row -> rows.add(Stream.of(left, row, right).flatMap(List::stream).toList()));
    rows.addAll(pick(List.of(), List.of(List.of(), List.of("End of report, page 1"))));
    if (workbook) {
      return Workbooks.of(rows);
    }
    String separator = pick(",", ";", "\t");
    String padding = pick("", "", " ");
    boolean quoteAll = random.nextInt(4) == 0;
    UnaryOperator<String> quote =
        cell ->
            quoteAll || cell.contains(separator) || cell.contains("\"")
                ? '"' + cell.replace("\"", "\"\"") + '"'
                : cell;
    String text =
        rows.stream()
                .map(
                    row -> row.stream().map(quote).collect(Collectors.joining(separator + padding)))
                .collect(Collectors.joining(pick("\n", "\r\n", "\r")))
            + pick("", "\n");
    String encoding = pick("UTF-8", "UTF-16LE", "UTF-16BE", "windows-1252");
    byte[] bytes =
        ((encoding.startsWith("UTF") && random.nextBoolean() ? "\ufeff" : "") + text)
            .getBytes(encoding);
    return random.nextInt(5) == 0 ? ReaderFixture.gzip(bytes) : bytes;
  }
}
