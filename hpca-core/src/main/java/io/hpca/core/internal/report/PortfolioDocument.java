package io.hpca.core.internal.report;

import io.hpca.core.backtest.TrackingForecast;
import io.hpca.core.data.Classification;
import io.hpca.core.data.Notice;
import io.hpca.core.internal.fit.Weights;
import io.hpca.core.orders.OrderPlan;
import io.hpca.core.report.PortfolioReport;
import io.hpca.core.tracking.Portfolio;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Consumer;

/** What the report of a portfolio holds. A step changes only a fresh copy before it shares it. */
public final class PortfolioDocument implements PortfolioReport {
  final Portfolio portfolio;
  final List<Classification> classifications = new ArrayList<>();
  final Map<String, Object> details = new LinkedHashMap<>();
  Optional<String> strategy = Optional.empty();
  Optional<TrackingForecast> forecast = Optional.empty();
  Map<String, Double> holdings = Map.of();
  Optional<OrderPlan> orders = Optional.empty();
  private final List<String> addedNotices = new ArrayList<>();

  public PortfolioDocument(Portfolio portfolio) {
    this.portfolio = Objects.requireNonNull(portfolio, "portfolio");
  }

  private PortfolioDocument with(Consumer<PortfolioDocument> change) {
    var copy = new PortfolioDocument(portfolio);
    copy.classifications.addAll(classifications);
    copy.details.putAll(details);
    copy.strategy = strategy;
    copy.forecast = forecast;
    copy.holdings = holdings;
    copy.orders = orders;
    copy.addedNotices.addAll(addedNotices);
    change.accept(copy);
    return copy;
  }

  @Override
  public PortfolioReport name(String strategy) {
    return with(copy -> copy.strategy = Optional.of(strategy));
  }

  @Override
  public PortfolioReport forecast(TrackingForecast forecast) {
    return with(copy -> copy.forecast = Optional.of(forecast));
  }

  @Override
  public PortfolioReport groups(Classification groups) {
    return with(copy -> copy.classifications.add(Objects.requireNonNull(groups, "groups")));
  }

  @Override
  public PortfolioReport holdings(Map<String, Double> weights) {
    return with(copy -> copy.holdings = weights.isEmpty() ? Map.of() : Weights.rounded(weights));
  }

  @Override
  public PortfolioReport orders(OrderPlan plan) {
    return with(copy -> copy.orders = Optional.of(plan));
  }

  @Override
  public PortfolioReport notices(List<String> notices) {
    return with(copy -> copy.addedNotices.addAll(List.copyOf(notices)));
  }

  @Override
  public PortfolioReport detail(String key, Object value) {
    return with(copy -> copy.details.put(Objects.requireNonNull(key, "key"), value));
  }

  List<String> allNotices() {
    Set<String> notices = new LinkedHashSet<>();
    orders.ifPresent(plan -> notices.addAll(plan.notices()));
    notices.addAll(portfolio.notices());
    forecast.ifPresent(present -> notices.addAll(present.notices()));
    portfolio
        .window()
        .ifPresent(window -> window.notices().stream().map(Notice::message).forEach(notices::add));
    notices.addAll(addedNotices);
    return List.copyOf(notices);
  }

  /** One-way, from the holdings. */
  OptionalDouble turnover() {
    return holdings.isEmpty()
        ? OptionalDouble.empty()
        : OptionalDouble.of(Weights.turnover(holdings, portfolio.weights()));
  }

  @Override
  public String html() {
    return PortfolioPage.of(this);
  }

  @Override
  public String json() {
    return PortfolioJson.of(this).indented();
  }

  @Override
  public String toString() {
    return "Report of " + portfolio.weights();
  }
}
