package io.hpca.examples.benchmark;

import com.google.common.io.MoreFiles;
import com.google.common.io.RecursiveDeleteOption;
import io.hpca.core.data.MarketReader;
import io.hpca.core.data.Prices;
import io.hpca.core.internal.text.TextTable;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** How fast, and in how little memory, large files are read. Each is read by a new JVM. */
final class ReadingSuite implements Suite {
  private static final int RUNS = 3;

  /** How the prices of a simulated market are saved. */
  private enum Form {
    WIDE("wide, 4 decimals"),
    FULL("wide, up to 17 digits"),
    GERMAN("wide, as 1.234,5678"),
    GZIP("wide, .gz"),
    ZIP("wide, .zip"),
    LONG("long"),
    FOLDER("one file a ticker");

    final String description;

    Form(String description) {
      this.description = description;
    }
  }

  @Override
  public void run(Workbench bench) throws IOException, InterruptedException {
    Workbench.header(
        "form",
        "assets × days",
        "heap limit",
        "text, MB",
        "first read, s",
        "MB/s",
        "best of " + RUNS + ", MB/s",
        "held, MB");
    for (Form form : Form.values()) {
      measure(form, 2_000, 2_500, 256);
    }
    measure(Form.WIDE, 500, 2_500, 512);
    measure(Form.WIDE, 20_000, 2_500, 1024);
  }

  private static void measure(Form form, int assets, int days, int heap)
      throws IOException, InterruptedException {
    Path folder = Files.createTempDirectory("hpca-reading");
    try {
      var market = new Saved(form, assets, days);
      Path path = market.write(folder);
      List<String> command = Workbench.java();
      command.addAll(List.of("-Xmx" + heap + "m", ReadingSuite.class.getName(), path.toString()));
      double[] figures =
          Stream.of(Workbench.output(new ProcessBuilder(command)).strip().split(" "))
              .mapToDouble(Double::parseDouble)
              .toArray();
      if (Math.abs(figures[3] / market.total - 1) > 1e-9) {
        throw new IllegalStateException(
            "The prices sum to " + market.total + ", but were read as " + figures[3]);
      }
      double megabytes = market.characters / 1e6;
      Workbench.row(
          form.description,
          String.format(Locale.ROOT, "%,d × %,d", assets, days),
          heap + " MB",
          TextTable.fixed(megabytes, 0),
          TextTable.fixed(figures[0], 2),
          TextTable.fixed(megabytes / figures[0], 0),
          TextTable.fixed(megabytes / figures[1], 0),
          TextTable.fixed(figures[2] / 1e6, 0));
    } finally {
      MoreFiles.deleteRecursively(folder, RecursiveDeleteOption.ALLOW_INSECURE);
    }
  }

  /** Prints the first and the best time in seconds, the bytes held and the sum of all prices. */
  public static void main(String[] args) {
    double[] seconds = new double[RUNS];
    String result = "";
    for (int run = 0; run < RUNS; run++) {
      long start = System.nanoTime();
      Prices prices = MarketReader.create().benchmark("S0").readPrices(Path.of(args[0]));
      seconds[run] = (System.nanoTime() - start) / 1e9;
      if (run == 0) {
        System.gc();
        long held = Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory();
        double assets =
            prices.assetNames().stream().map(prices::asset).flatMapToDouble(Arrays::stream).sum();
        result = held + " " + (assets + Arrays.stream(prices.benchmark()).sum());
      }
    }
    System.out.println(
        seconds[0] + " " + Arrays.stream(seconds).min().orElseThrow() + " " + result);
  }

  /** Random walks, saved in one form. */
  private static final class Saved {
    private final Form form;
    private final int series;
    private final List<String> dates;
    private final SplittableRandom random = new SplittableRandom(6);
    private final double[] prices;
    long characters;
    double total;

    Saved(Form form, int assets, int days) {
      this.form = form;
      series = assets + 1;
      dates =
          Stream.iterate(
                  LocalDate.of(2010, 1, 4),
                  day -> day.plusDays(day.getDayOfWeek() == DayOfWeek.FRIDAY ? 3 : 1))
              .limit(days)
              .map(LocalDate::toString)
              .toList();
      prices = random.doubles(series, Math.log(20), Math.log(2000)).map(Math::exp).toArray();
    }

    Path write(Path folder) throws IOException {
      if (form == Form.FOLDER) {
        for (int i = 0; i < series; i++) {
          var text = new StringBuilder("Date,Close\n");
          for (String date : dates) {
            appendNextPrice(text.append(date).append(','), i).append('\n');
          }
          characters += text.length();
          Files.writeString(folder.resolve("S" + i + ".csv"), text);
        }
        return folder;
      }
      Path file = folder.resolve("prices");
      String separator = form == Form.GERMAN ? ";" : ",";
      try (OutputStream plain = Files.newOutputStream(file);
          OutputStream out = packed(plain)) {
        var text =
            new StringBuilder(
                form == Form.LONG
                    ? "date,ticker,close\n"
                    : IntStream.range(0, series)
                        .mapToObj(i -> separator + "S" + i)
                        .collect(Collectors.joining("", "Date", "\n")));
        for (String date : dates) {
          for (int i = 0; i < series; i++) {
            text.append(form == Form.LONG ? date + ",S" + i : i == 0 ? date : "").append(separator);
            appendNextPrice(text, i).append(form == Form.LONG || i == series - 1 ? "\n" : "");
          }
          characters += text.length();
          out.write(text.toString().getBytes(StandardCharsets.US_ASCII));
          text.setLength(0);
        }
      }
      return file;
    }

    private OutputStream packed(OutputStream plain) throws IOException {
      if (form != Form.ZIP) {
        return form == Form.GZIP ? new GZIPOutputStream(plain, 1 << 16) : plain;
      }
      var zip = new ZipOutputStream(new BufferedOutputStream(plain));
      zip.putNextEntry(new ZipEntry("prices.csv"));
      return zip;
    }

    private StringBuilder appendNextPrice(StringBuilder text, int i) {
      prices[i] *= 1 + random.nextDouble(-0.02, 0.02);
      if (form == Form.FULL) {
        total += prices[i];
        return text.append(prices[i]);
      }
      long units = Math.round(prices[i] * 10_000);
      total += units / 1e4;
      text.append(units / 10_000);
      if (form == Form.GERMAN && units >= 10_000_000) {
        text.insert(text.length() - 3, '.');
      }
      int mark = text.length();
      text.append(10_000 + units % 10_000).setCharAt(mark, form == Form.GERMAN ? ',' : '.');
      return text;
    }
  }
}
