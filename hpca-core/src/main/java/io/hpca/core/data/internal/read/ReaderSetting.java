package io.hpca.core.data.internal.read;

/** The settings that messages name, each as a step of {@code MarketReader}. */
public enum ReaderSetting {
  BENCHMARK("benchmark"),
  BENCHMARK_FILE("benchmarkFile"),
  BENCHMARK_SHEET("benchmarkSheet"),
  DATE_ORDER("dateOrder"),
  DECIMAL_MARK("decimalMark"),
  ENCODING("encoding"),
  FREQUENCY("frequency"),
  FROM("from"),
  HOLIDAYS("holidays"),
  PERCENT("percent"),
  PRICE_COLUMN("priceColumn"),
  RETURNS("readReturns"),
  SEPARATOR("separator"),
  SHEET("sheet"),
  TO("to");

  private final String step;

  ReaderSetting(String step) {
    this.step = step;
  }

  @Override
  public String toString() {
    return "MarketReader." + step;
  }
}
