package io.hpca.core.data.internal.source;

/** The settings that messages name, each as a command-line option and as a step of the reader. */
public enum Setting {
  BENCHMARK("--benchmark", "benchmark"),
  BENCHMARK_FILE("--benchmark-file", "benchmarkFile"),
  BENCHMARK_SHEET("--benchmark-sheet", "benchmarkSheet"),
  DATE_ORDER("--date-order", "dateOrder"),
  DECIMAL_MARK("--decimal-mark", "decimalMark"),
  ENCODING("--encoding", "encoding"),
  FREQUENCY("--frequency", "frequency"),
  HOLIDAYS("--holidays", "holidays"),
  PERCENT("--percent", "percent"),
  PRICE_COLUMN("--price-column", "priceColumn"),
  RETURNS("--returns", "readReturns"),
  SEPARATOR("--separator", "separator"),
  SHEET("--sheet", "sheet");

  private final String option;
  private final String step;

  Setting(String option, String step) {
    this.option = option;
    this.step = step;
  }

  @Override
  public String toString() {
    return option + " (in Java, MarketReader." + step + ")";
  }
}
