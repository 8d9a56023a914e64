package io.hpca.core.risk;

import io.hpca.core.InvalidInputException;
import io.hpca.core.data.Returns;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/** Models by the day on which each became known. */
final class DatedRiskModel implements RiskModel {
  private static final int MONTHS_UNTIL_OLD = 3;

  private final NavigableMap<LocalDate, FactorModel> models;

  DatedRiskModel(Map<LocalDate, FactorModel> models) {
    if (models.isEmpty()) {
      throw new InvalidInputException("The risk model has no dates: give at least one model.");
    }
    this.models = new TreeMap<>(Map.copyOf(models));
  }

  @Override
  public FactorModel asOf(Returns window) {
    return latest(end(window)).getValue();
  }

  @Override
  public List<String> notices(Returns window) {
    LocalDate end = end(window);
    LocalDate date = latest(end).getKey();
    return date.plusMonths(MONTHS_UNTIL_OLD).isBefore(end)
        ? List.of(
            "The risk model of %s is used more than %d months after its date."
                .formatted(date, MONTHS_UNTIL_OLD))
        : List.of();
  }

  private static LocalDate end(Returns window) {
    List<LocalDate> dates =
        window
            .dates()
            .orElseThrow(
                () ->
                    new InvalidInputException(
                        "The risk model is dated, but the returns are not: give the returns dates,"
                            + " or use a model without dates."));
    return dates.get(dates.size() - 1);
  }

  private Map.Entry<LocalDate, FactorModel> latest(LocalDate end) {
    Map.Entry<LocalDate, FactorModel> latest = models.floorEntry(end);
    if (latest == null) {
      throw new InvalidInputException(
          "The risk model starts on %s, after the window ends on %s: add an earlier model, or start later."
              .formatted(models.firstKey(), end));
    }
    return latest;
  }

  @Override
  public String toString() {
    return "%d risk models from %s to %s"
        .formatted(models.size(), models.firstKey(), models.lastKey());
  }
}
