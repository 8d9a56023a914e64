package io.hpca.core.data;

import io.hpca.core.data.internal.side.Snapshots.Snapshot;
import io.hpca.core.internal.check.NameMatcher;
import io.hpca.core.internal.text.Names;
import io.hpca.core.internal.text.TextTable;
import io.hpca.core.internal.time.Cadence;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.stat.StatUtils;

/** What a user should know of the index weights in a range of rows. */
final class IndexWeightChecks {
  /** Most indices are reconstituted each quarter, so older weights have missed one. */
  private static final int OLD_AFTER_DAYS = 100;

  /** The annualised tracking error past which weights do not reproduce their benchmark. */
  private static final double MISMATCH = 0.01;

  /** Earlier coverage is mentioned where it was worse by this share of the index. */
  private static final double NOTABLE_SHARE = 0.005;

  private static final int LEAST_PERIODS = 6;

  private final IndexDrift drift;
  private final int start;
  private final int end;
  private final BitSet selected = new BitSet();
  private final List<Notice> notices = new ArrayList<>();

  /** The range includes both rows. */
  IndexWeightChecks(IndexDrift drift, int start, int end, int[] columns) {
    this.drift = drift;
    this.start = start;
    this.end = end;
    Arrays.stream(columns).forEach(selected::set);
  }

  List<Notice> notices() {
    notices.addAll(drift.weights.notices());
    int known = drift.knownAt(end);
    if (known == 0) {
      noteAbsence();
      return notices;
    }
    NameMatcher.describeLoose(drift.matches)
        .ifPresent(
            loose ->
                notices.add(
                    new Notice(Notice.Kind.ASSUMED, "In the index weights, read " + loose + ".")));
    List<Snapshot> used =
        drift.weights.snapshots.all().subList(Math.max(0, drift.knownAt(start) - 1), known);
    checkCoverage(used);
    if (drift.weights.snapshots.isDated()) {
      checkAge(used);
    }
    checkBenchmark();
    return notices;
  }

  private void noteAbsence() {
    if (drift.weights.snapshots.isDated()) {
      add(
          "The index weights are not used, since they start on %s, after the last period, %s. Give earlier weights or later prices.",
          drift.snapshot(0).date(), label(end));
    } else {
      add(
          "The index weights are not used, since they have no date and so count as of %s, after the last period, %s. Give them a date.",
          label(drift.market.rows.length - 1), label(end));
    }
  }

  private void checkCoverage(List<Snapshot> used) {
    Snapshot latest = used.get(used.size() - 1);
    double listed = IndexWeights.listedShare(latest);
    if (listed < 1) {
      add(
          "The index weights%s sum to %s, and are scaled to 100%%.",
          latest.when(), TextTable.percent(listed));
    }
    double share = unpricedShare(latest, end);
    if (share > 0) {
      List<String> heaviestFirst =
          unpriced(latest, end)
              .boxed()
              .sorted(Comparator.comparingDouble(member -> -latest.values().get(member)))
              .map(member -> drift.weights.snapshots.names().get(latest.assets().get(member)))
              .toList();
      add(
          "%s of the index has no prices at %s: %s. The other members' weights are scaled to 100%%.",
          TextTable.percent(share), label(end), Names.some(heaviestFirst));
    }
    Snapshot worst = latest;
    double most = 1 - listed * (1 - share) + NOTABLE_SHARE;
    for (Snapshot snapshot : used) {
      double priced = 1 - unpricedShare(snapshot, Math.max(start, drift.rowOf(snapshot)));
      double earlier = 1 - IndexWeights.listedShare(snapshot) * priced;
      if (earlier > most) {
        worst = snapshot;
        most = earlier;
      }
    }
    if (!worst.date().equals(latest.date())) {
      add(
          "As much as %s of the index has no prices or no weight%s.",
          TextTable.percent(most), worst.when());
    }
  }

  private IntStream unpriced(Snapshot snapshot, int row) {
    return IntStream.range(0, snapshot.size())
        .filter(
            member -> {
              int column = drift.pricedColumn(snapshot, member, row);
              return column < 0 || !selected.get(column);
            });
  }

  private double unpricedShare(Snapshot snapshot, int row) {
    return unpriced(snapshot, row).mapToDouble(snapshot.values()::get).sum()
        / IndexWeights.total(snapshot);
  }

  private void checkAge(List<Snapshot> used) {
    Snapshot latest = used.get(used.size() - 1);
    long age = ChronoUnit.DAYS.between(latest.date(), drift.dates().get(end));
    if (age > OLD_AFTER_DAYS) {
      add(
          "The latest index weights, of %s, are %d days old at %s. They drift with prices, but miss later changes of members and shares: give newer weights.",
          latest.date(), age, label(end));
    }
    int widest = 0;
    long longest = OLD_AFTER_DAYS;
    for (int i = 1; i < used.size(); i++) {
      long days = ChronoUnit.DAYS.between(used.get(i - 1).date(), used.get(i).date());
      if (days > longest) {
        widest = i;
        longest = days;
      }
    }
    if (widest > 0) {
      add(
          "The index weights grow up to %d days old: there are none between %s and %s.",
          longest, used.get(widest - 1).date(), used.get(widest).date());
    }
  }

  /** Uses the periods since the first weights, and at least the last quarter. */
  private void checkBenchmark() {
    double periodsPerYear = Cadence.periodsPerYear(drift.market.timeline.dates());
    int quarter = Math.max(LEAST_PERIODS, (int) (periodsPerYear / 4));
    int from = Math.min(drift.rowOf(drift.snapshot(0)), end - quarter) + 1;
    double[] activeReturns =
        IntStream.rangeClosed(Math.max(Math.max(from, start), drift.growth.firstPeriod()), end)
            .mapToDouble(row -> drift.indexGrowth(row) - drift.growth.ofBenchmark(row))
            .filter(Double::isFinite)
            .toArray();
    if (activeReturns.length < LEAST_PERIODS) {
      return;
    }
    // The mean is left out: it is only the dividends that prices have and a price index lacks.
    double error = Math.sqrt(periodsPerYear * StatUtils.variance(activeReturns));
    if (error > MISMATCH) {
      add(
          "The index weights do not reproduce %s: holding them has an annualised tracking error of %s over %d periods. Check that they are this index's, and that prices are adjusted for splits.",
          TextTable.printable(drift.market.columns.benchmark()),
          TextTable.percent(error),
          activeReturns.length);
    }
  }

  private String label(int row) {
    return TextTable.printable(drift.market.timeline.labels().get(row));
  }

  @SuppressWarnings("AnnotateFormatMethod") // Error Prone's annotations are no dependency.
  private void add(String format, Object... values) {
    notices.add(new Notice(Notice.Kind.INDEX_WEIGHTS, format.formatted(values)));
  }
}
