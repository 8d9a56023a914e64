package io.hpca.examples.cli;

import io.hpca.core.backtest.Membership;
import io.hpca.core.data.AssetValues;
import io.hpca.core.data.Classification;
import io.hpca.core.data.DateOrder;
import io.hpca.core.data.IndexWeights;
import io.hpca.core.data.Notice;
import io.hpca.core.data.Returns;
import io.hpca.core.data.Scores;
import io.hpca.core.data.SideFileReader;
import io.hpca.core.internal.check.NameMatcher;
import io.hpca.core.internal.report.PortfolioJsonReader;
import io.hpca.core.internal.text.TextTable;
import io.hpca.core.report.SavedPortfolio;
import io.hpca.core.risk.RiskModel;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import picocli.CommandLine.Model.CommandSpec;

/**
 * Reads the files that options name, under the market's spelling of the assets, and prints their
 * notices. The options that settle the market file's dialect also settle what these leave open.
 */
final class SideFiles {
  private final CommandSpec command;
  private final Optional<DateOrder> dateOrder;
  private SideFileReader reader = SideFileReader.create();

  /** {@link InputOptions} has checked the options' values by now. */
  SideFiles(CommandSpec command) {
    this.command = command;
    dateOrder =
        given("--date-order")
            .map(name -> DateOrder.valueOf(name.toUpperCase(Locale.ROOT).replace('-', '_')));
    dateOrder.ifPresent(order -> reader = reader.dateOrder(order));
    given("--encoding").ifPresent(name -> reader = reader.encoding(Charset.forName(name)));
    given("--decimal-mark")
        .map(name -> name.equalsIgnoreCase("comma") || name.equals(",") ? ',' : '.')
        .ifPresent(mark -> reader = reader.decimalMark(mark));
  }

  private Optional<String> given(String option) {
    return Optional.ofNullable(command.findOption(option))
        .flatMap(found -> found.stringValues().stream().reduce((earlier, later) -> later));
  }

  /** Their notices come with those of the market to which they are attached. */
  IndexWeights indexWeights(Path file) {
    return reader.readIndexWeights(file);
  }

  /** Its notices come with those of the backtest. */
  Membership membership(Path file) {
    return dateOrder
        .map(order -> Membership.read(file, order))
        .orElseGet(() -> Membership.read(file));
  }

  /** Its notices come with those of each portfolio, as do those of a factor model. */
  RiskModel covariance(Path file) {
    return reader.readCovariance(file);
  }

  RiskModel factorModel(Path exposures, Path factorCovariance, Path specificRisk) {
    return reader.readFactorModel(exposures, factorCovariance, specificRisk);
  }

  Scores scores(Path file, Collection<String> assets) {
    Scores scores = reader.readScores(file);
    print(scores.notices(assets));
    return scores;
  }

  List<Classification> classifications(Path file, Collection<String> assets) {
    List<Classification> all =
        reader.readClassifications(file).stream().map(each -> each.matchedTo(assets)).toList();
    all.forEach(each -> print(each.notices()));
    return all;
  }

  /** Weights that sum to 1, from a table or from the JSON of a fit. */
  Map<String, Double> holdings(Path file, Returns history) {
    List<String> assets = history.assetNames();
    if (!PortfolioJsonReader.isJson(file)) {
      return matched(reader.readHoldings(file), assets);
    }
    SavedPortfolio portfolio = SavedPortfolio.read(file);
    String today = history.labels().get(history.periods() - 1);
    portfolio.asOf().filter(date -> !date.equals(today)).ifPresent(date -> noteAge(date, today));
    Map<String, Double> saved = portfolio.weights();
    Map<String, String> matches = NameMatcher.of(assets).matchAll(saved.keySet());
    NameMatcher.describeLoose(matches).ifPresent(loose -> print(file + ": read " + loose + "."));
    var weights = new LinkedHashMap<String, Double>();
    saved.forEach((name, weight) -> weights.put(matches.getOrDefault(name, name), weight));
    return weights;
  }

  private void noteAge(String saved, String today) {
    print(
        "The holdings were saved at %s, and are taken as the weights at %s without drift. Give --positions to value them at today's prices."
            .formatted(saved, today));
  }

  Map<String, Double> positions(Path file, Collection<String> assets) {
    return matched(reader.readPositions(file), assets);
  }

  /** {@code closes} is empty where the market file held returns. */
  Map<String, Double> lastPrices(Path file, Collection<String> assets, Map<String, Double> closes) {
    return matched(reader.readLastPrices(file, closes), assets);
  }

  private Map<String, Double> matched(AssetValues read, Collection<String> assets) {
    AssetValues values = read.matchedTo(assets);
    print(values.notices());
    return values.values();
  }

  private void print(List<Notice> notices) {
    notices.forEach(notice -> print(OptionNames.in(notice.message())));
  }

  private void print(String notice) {
    command.commandLine().getErr().println("Notice: " + TextTable.printable(notice));
  }
}
