package io.hpca.core.data;

import io.hpca.core.data.internal.read.SizeLimits;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/** The settings of a {@link MarketReader}, which changes only copies that nobody has seen yet. */
final class ReadSettings {
  @Nullable String benchmark;
  @Nullable Path benchmarkFile;
  @Nullable String benchmarkSheet;
  @Nullable Frequency frequency;
  LocalDate from = LocalDate.MIN;
  LocalDate to = LocalDate.MAX;
  Holidays holidays = Holidays.MISSING_ROWS;
  @Nullable DateOrder dateOrder;
  @Nullable Character decimalMark;
  @Nullable Character separator;
  @Nullable Charset encoding;
  @Nullable String sheet;
  @Nullable String priceColumn;
  @Nullable IndexWeights indexWeights;
  boolean percent;
  SizeLimits limits = SizeLimits.STANDARD;

  ReadSettings copy() {
    var copy = new ReadSettings();
    copy.benchmark = benchmark;
    copy.benchmarkFile = benchmarkFile;
    copy.benchmarkSheet = benchmarkSheet;
    copy.frequency = frequency;
    copy.from = from;
    copy.to = to;
    copy.holidays = holidays;
    copy.dateOrder = dateOrder;
    copy.decimalMark = decimalMark;
    copy.separator = separator;
    copy.encoding = encoding;
    copy.sheet = sheet;
    copy.priceColumn = priceColumn;
    copy.indexWeights = indexWeights;
    copy.percent = percent;
    copy.limits = limits;
    return copy;
  }
}
