package io.hpca.core.internal.report;

import com.google.common.base.Suppliers;
import io.hpca.core.backtest.BacktestResult;
import io.hpca.core.backtest.Comparison;
import io.hpca.core.data.Classification;
import io.hpca.core.data.Notice;
import io.hpca.core.internal.check.Require;
import io.hpca.core.internal.text.TextTable;
import io.hpca.core.report.ComparisonReport;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** What the report of a comparison holds. A step changes only a fresh copy before it shares it. */
public final class ComparisonDocument implements ComparisonReport {
  private final Comparison comparison;
  final List<Classification> classifications = new ArrayList<>();
  final List<Supplement> supplements = new ArrayList<>();
  TurnoverCurves curves;
  Optional<Integer> k = Optional.empty();
  long seed = 1;
  boolean simulated;

  private final Supplier<NoiseTests> noiseTests =
      Suppliers.memoize(() -> new NoiseTests(comparison(), seed));

  private final Supplier<List<String>> dataNotices;

  public ComparisonDocument(Comparison comparison) {
    this.comparison = Objects.requireNonNull(comparison, "comparison");
    this.curves = TurnoverCurves.of(comparison);
    this.dataNotices = Suppliers.memoize(() -> dataNotices(comparison));
  }

  private static List<String> dataNotices(Comparison comparison) {
    return comparison.results().values().stream()
        .flatMap(result -> result.market().notices().stream())
        .map(Notice::message)
        .distinct()
        .toList();
  }

  private ComparisonDocument with(Consumer<ComparisonDocument> change) {
    var copy = new ComparisonDocument(comparison);
    copy.classifications.addAll(classifications);
    copy.supplements.addAll(supplements);
    copy.curves = curves;
    copy.k = k;
    copy.seed = seed;
    copy.simulated = simulated;
    change.accept(copy);
    return copy;
  }

  public ComparisonDocument supplement(Supplement supplement) {
    return with(copy -> copy.supplements.add(supplement));
  }

  @Override
  public ComparisonDocument groups(Classification groups) {
    Classification matched = groups.matchedTo(GroupHistory.widestMarket(comparison).assetNames());
    return with(copy -> copy.classifications.add(matched));
  }

  @Override
  public ComparisonDocument settings(String strategy, Map<String, BacktestResult> runs) {
    return with(copy -> copy.curves = curves.plus(strategy, runs));
  }

  @Override
  public ComparisonDocument k(int k) {
    return with(copy -> copy.k = Optional.of(Require.atLeast("k", k, 1)));
  }

  @Override
  public ComparisonDocument seed(long seed) {
    return with(copy -> copy.seed = seed);
  }

  @Override
  public ComparisonDocument simulated() {
    return with(copy -> copy.simulated = true);
  }

  @Override
  public Comparison comparison() {
    return comparison;
  }

  List<String> names() {
    return List.copyOf(comparison.results().keySet());
  }

  /** The first strategy's result, whose benchmark and periods stand for all. */
  BacktestResult first() {
    return comparison.results().values().iterator().next();
  }

  NoiseTests noiseTests() {
    return noiseTests.get();
  }

  List<GroupHistory> groupHistories() {
    return classifications.stream().map(groups -> new GroupHistory(groups, comparison)).toList();
  }

  /** The notices without those of the supplements, which show their own. */
  List<String> ownNotices() {
    var notices = new ArrayList<>(comparison.notices());
    noiseTests().notice().ifPresent(notices::add);
    // A page folds all but the first few, and the data may have many.
    notices.sort(Comparator.comparing(this::isAboutTheData));
    return notices;
  }

  /** Whether reading a market gave this notice. A comparison may have put names in front. */
  private boolean isAboutTheData(String notice) {
    return dataNotices.get().stream().anyMatch(notice::endsWith);
  }

  @Override
  public List<String> notices() {
    List<String> notices = ownNotices();
    supplements.forEach(supplement -> notices.addAll(supplement.notices()));
    return List.copyOf(notices);
  }

  @Override
  public String html() {
    return ComparisonPage.of(this);
  }

  @Override
  public String json() {
    return ComparisonJson.of(this).indented();
  }

  /** Every table after that of the measures. */
  public List<ReportTable<?>> tables() {
    List<ReportTable<?>> tables = new ArrayList<>();
    tables.add(noiseTests().table());
    if (curves.hasOtherSettings()) {
      tables.add(curves.table());
    }
    groupHistories().forEach(history -> tables.add(history.table()));
    supplements.forEach(supplement -> tables.addAll(supplement.tables()));
    return tables.stream().filter(ReportTable::hasBody).toList();
  }

  String title() {
    return "Tracking " + first().market().benchmarkName();
  }

  @Override
  public String toString() {
    String title = TextTable.printable(title()) + (simulated ? " (a simulated market)" : "");
    var text = new StringJoiner("\n\n").add(title + "\n" + comparison);
    tables().forEach(table -> text.add(table.text()));
    return text.toString();
  }
}
