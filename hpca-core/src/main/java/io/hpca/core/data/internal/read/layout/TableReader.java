package io.hpca.core.data.internal.read.layout;

import io.hpca.core.InvalidInputException;
import io.hpca.core.data.internal.clean.Join;
import io.hpca.core.data.internal.clean.NonPositivePrices;
import io.hpca.core.data.internal.read.Excerpts;
import io.hpca.core.data.internal.read.FileFormat;
import io.hpca.core.data.internal.read.Input;
import io.hpca.core.data.internal.read.NoticeSink;
import io.hpca.core.data.internal.read.OpenInput;
import io.hpca.core.data.internal.read.ReaderSetting;
import io.hpca.core.data.internal.read.Rows;
import io.hpca.core.data.internal.read.SizeLimits;
import io.hpca.core.data.internal.read.Sources;
import io.hpca.core.data.internal.read.cell.DateText;
import io.hpca.core.data.internal.read.cell.HeaderWords;
import io.hpca.core.data.internal.read.layout.Layout.Series;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * Reads files, streams, folders and archives into tables, each file in one pass. It serves one
 * thread.
 */
public final class TableReader {
  private final Dialect dialect;
  private final SizeLimits limits;
  private final NoticeSink notices;
  private final NonPositivePrices negatives;
  private final Map<String, DateText> dateCache = new HashMap<>();
  private final List<String> unadjusted = new ArrayList<>();
  private boolean someAdjusted;

  public TableReader(
      Dialect dialect, SizeLimits limits, NoticeSink notices, NonPositivePrices negatives) {
    this.dialect = dialect;
    this.limits = limits;
    this.notices = notices;
    this.negatives = negatives;
  }

  public FileTable read(Input input, FileFormat format) {
    unadjusted.clear();
    someAdjusted = false;
    FileTable table;
    try (OpenInput opened = OpenInput.of(input, limits)) {
      table =
          read(input, opened, format)
              .orElseThrow(
                  () ->
                      new InvalidInputException(
                          input.source()
                              + " has no rows of numbers: give a header and one row a date, or, if the cells were split wrongly, set "
                              + ReaderSetting.SEPARATOR
                              + "."));
    } catch (IOException e) {
      throw Sources.unreadable(input.source(), e);
    }
    if (someAdjusted && !unadjusted.isEmpty()) {
      notices.assumed(
          input.source()
              + ": read the adjusted close where there is one, and the plain close of "
              + Excerpts.list(unadjusted)
              + ".");
    }
    return table;
  }

  /** The input's table, or empty if it has no numbers at all. */
  private Optional<FileTable> read(Input input, OpenInput opened, FileFormat format)
      throws IOException {
    if (!opened.hasMembers()) {
      return table(opened.rows(format, notices), input.stem());
    }
    Optional<Input> only = opened.onlyTable();
    return only.isPresent()
        ? member(opened, only.get(), format)
        : Optional.of(folder(input.source(), opened, format));
  }

  private Optional<FileTable> member(OpenInput folder, Input member, FileFormat format) {
    try (OpenInput opened = folder.open(member)) {
      return read(member, opened, format);
    } catch (IOException e) {
      throw Sources.unreadable(member.source(), e);
    }
  }

  private FileTable folder(String source, OpenInput folder, FileFormat format) throws IOException {
    List<Input> members = folder.members();
    Set<Input> tables = Set.copyOf(Input.tablesAmong(members));
    var join = new Join(source, tables.size(), limits);
    for (Input member : members) {
      if (!tables.contains(member)) {
        notices.skipped(
            member.source()
                + " was skipped: a folder's tables are its .csv, .tsv, .txt, .xlsx and .gz files, or else its .parquet and .zip files.");
        continue;
      }
      FileTable file = member(folder, member, format).orElse(null);
      if (file == null) {
        notices.skipped(member.source() + " was skipped: it has no rows of numbers.");
      } else if (file.table().names().size() > 1) {
        join.add(file.table());
      } else if (file.benchmarkFirst() || file.namedAfterFile()) {
        join.add(file.table().withNames(List.of(member.stem())));
      } else if (dialect.isBenchmark(member.stem())) {
        join.addUnderFileName(file.table(), member.stem());
      } else {
        join.addUnderEitherName(file.table(), member.stem());
      }
    }
    if (join.isEmpty()) {
      throw new InvalidInputException(
          source + " holds no table: put one CSV or .xlsx file a ticker in it.");
    }
    return new FileTable(join.finish(), false, false);
  }

  private Optional<FileTable> table(Rows rows, String stem) throws IOException {
    var sample = new Sample(rows);
    var context =
        new TableContext(
            rows.source(), rows.separator(), dialect, limits, notices, negatives, dateCache);
    DatesDown table;
    try {
      if (!sample.findsNumbers()) {
        requireCalculated(sample);
        return Optional.empty();
      }
      Optional<DatesAcross> across = DatesAcross.find(context, sample.lines());
      if (across.isPresent()) {
        return Optional.of(across.get().read(sample));
      }
      table = new DatesDown(context, sample.lines(), stem);
    } catch (InvalidInputException e) {
      requireCalculated(sample);
      throw e;
    }
    for (Series each : table.series()) {
      if (HeaderWords.isAdjusted(each.field())) {
        someAdjusted = true;
      } else if (!each.field().isEmpty()) {
        unadjusted.add(each.name().isEmpty() ? rows.source() : each.name());
      }
    }
    return Optional.of(table.read(sample));
  }

  /** Formulas without results are the likely cause when the first rows show no table. */
  private static void requireCalculated(Sample sample) {
    sample.lines().forEach(line -> line.row.requireCalculated(column -> true));
  }
}
